//! Rows of four figures and their total, each rounded from its true value to three decimals.

use crate::Result;
use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufWriter, Write};

const SEED: u64 = 1;

/// SplitMix64, which gives the same file on every machine and in every year.
struct Random(u64);

impl Random {
    fn below(&mut self, end: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) % end
    }
}

/// Writes the file, and gives the lines that were made wrong, unless all were.
pub fn write(path: &str, rows: u32, wrong: u32, labelled: bool) -> Result<BTreeSet<u64>> {
    let (mut random, mut lines) = (Random(SEED), BTreeSet::new());
    while wrong < rows && lines.len() < wrong as usize {
        lines.insert(2 + random.below(rows.into()));
    }
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "{}a,b,c,d,total", if labelled { "site," } else { "" })?;
    for line in 2..u64::from(rows) + 2 {
        // In millionths, and then in thousandths.
        let parts = [(); 4].map(|()| random.below(1_000_000_000));
        let rounded = |value: u64| (value + 500) / 1000;
        let slip = if wrong == rows || lines.contains(&line) { 6 + random.below(1000) } else { 0 };
        if labelled {
            write!(file, "S{:07},", line - 1)?;
        }
        for part in parts.map(rounded) {
            write!(file, "{}.{:03},", part / 1000, part % 1000)?;
        }
        let total = rounded(parts.iter().sum()) + slip;
        writeln!(file, "{}.{:03}", total / 1000, total % 1000)?;
    }
    file.flush()?;
    Ok(lines)
}
