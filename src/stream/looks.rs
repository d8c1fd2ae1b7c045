//! Counts figures by their look, with no search for one that was met lately.

use crate::read::abridged::{Look, Vote};
use rustc_hash::FxHashMap;

const SLOT_BITS: u32 = 11;

pub type Looks = FxHashMap<Look, usize>;

pub struct Counter {
    recent: Box<[(Look, usize); 1 << SLOT_BITS]>,
    earlier: Looks,
}

impl Default for Counter {
    fn default() -> Self {
        let unused = (Look::new(u32::MAX as usize, 0, 0, Vote::None, false), 0);
        Self { recent: Box::new([unused; 1 << SLOT_BITS]), earlier: Looks::default() }
    }
}

impl Counter {
    /// Whether the look may be a new one.
    #[inline(always)]
    pub fn add(&mut self, look: Look) -> bool {
        let slot = &mut self.recent[look.slot(SLOT_BITS)];
        if slot.0 == look {
            slot.1 += 1;
            return false;
        }
        let displaced = std::mem::replace(slot, (look, 1));
        self.put_by(displaced);
        true
    }

    #[cold]
    pub fn put_by(&mut self, (look, count): (Look, usize)) {
        if count > 0 {
            *self.earlier.entry(look).or_default() += count;
        }
    }

    pub fn finish(mut self) -> Looks {
        (0..self.recent.len()).for_each(|slot| self.put_by(self.recent[slot]));
        self.earlier
    }
}
