//! SplitMix64, which gives the same files on every machine and in every year.

use std::collections::BTreeSet;

const SEED: u64 = 1;

pub struct Random(u64);

impl Random {
    pub fn seeded() -> Self {
        Self(SEED)
    }

    pub fn below(&mut self, end: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) % end
    }

    /// Some lines of a file that has one heading line above its rows.
    pub fn lines(&mut self, count: u64, rows: u64) -> BTreeSet<u64> {
        let mut lines = BTreeSet::new();
        while (lines.len() as u64) < count {
            lines.insert(2 + self.below(rows));
        }
        lines
    }
}
