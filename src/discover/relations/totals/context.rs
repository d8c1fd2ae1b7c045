//! What a table's other sums say about one that fails.

use super::Tested;
use crate::table::{Balance, View};
use rustc_hash::FxHashMap;

/// A sum shows that its lane adds up if its lesser parts are so many times its rounding.
const VISIBLE_PARTS: f64 = 4.0;
/// So many totals, and one in so many, must lie above their parts to show truncation, and hardly any below.
const SHOWS_TRUNCATION: usize = 3;
const ABOVE_FOR_EACH_BELOW: usize = 10;

/// For each lane of a view, how its sums fare.
pub struct Lanes {
    pub is_truncated: bool,
    holds: Vec<usize>,
    excesses: FxHashMap<usize, Vec<f64>>,
}

impl Lanes {
    /// `is_truncated` is what the whole document shows.
    pub fn of(view: View, sums: &[Tested], is_truncated: bool) -> Self {
        let mut leanings = Leanings::default();
        leanings.add(sums);
        let is_truncated = is_truncated || leanings.show_truncation();
        let mut lanes = Self { is_truncated, holds: vec![0; view.lanes.len()], excesses: FxHashMap::default() };
        for tested in sums {
            tested.holding.iter().filter(|it| shows_adding(it)).for_each(|it| lanes.holds[it.lane] += 1);
            tested.failing.iter().for_each(|it| lanes.excesses.entry(it.lane).or_default().push(it.excess()));
        }
        lanes
    }

    /// Whether sums mostly hold in a lane, but for one slip and the two sums that it can spoil.
    pub fn adds_up(&self, lane: usize) -> bool {
        self.holds[lane] > 0 && self.holds[lane] >= self.faults(lane)
    }

    pub fn holds(&self, lane: usize) -> usize {
        self.holds[lane]
    }

    /// Whether no sum holds in a lane, and they fail by different amounts.
    pub fn never_adds_up(&self, lane: usize) -> bool {
        self.holds[lane] == 0 && self.faults(lane) > 1
    }

    fn excesses(&self, lane: usize) -> &[f64] {
        self.excesses.get(&lane).map_or(&[], Vec::as_slice)
    }

    fn faults(&self, lane: usize) -> usize {
        match *self.excesses(lane) {
            [a, b] if is_same_size(a, b) => 1,
            ref all => all.len(),
        }
    }
}

pub fn fits_truncation(balance: &Balance) -> bool {
    balance.excess().abs() < balance.sum.width() && (balance.excess() > 0.0 || balance.size > balance.sum.high)
}

/// Which way some totals lean from their parts, where the two are near.
#[derive(Clone, Copy, Default)]
pub struct Leanings {
    near: usize,
    above: usize,
    below: usize,
}

impl Leanings {
    pub fn add(&mut self, sums: &[Tested]) {
        let balances = sums.iter().flat_map(|tested| tested.holding.iter().chain(&tested.failing));
        // Parts with both signs lean either way, however they were rounded.
        let is_plain = |it: &&Balance| it.terms > 1 && it.size <= it.sum.high;
        for balance in balances.filter(is_plain).filter(|it| it.excess().abs() < it.sum.width()) {
            self.near += 1;
            self.above += usize::from(balance.excess() > balance.step / 2.0);
            self.below += usize::from(balance.excess() < -balance.step / 2.0);
        }
    }

    /// Totals keep lying a little above their parts and hardly ever below, as they do when figures are cut off.
    pub fn show_truncation(self) -> bool {
        self.above >= SHOWS_TRUNCATION
            && SHOWS_TRUNCATION * self.above >= self.near
            && self.above > ABOVE_FOR_EACH_BELOW * self.below
    }
}

pub fn shows_adding(balance: &Balance) -> bool {
    balance.size - balance.largest() > VISIBLE_PARTS * balance.tolerance()
}

fn is_same_size(a: f64, b: f64) -> bool {
    const ROUNDING_SHARE: f64 = 0.1;
    (a.abs() - b.abs()).abs() <= ROUNDING_SHARE * a.abs()
}
