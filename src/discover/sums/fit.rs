//! Weighs a proposed sum against coincidence.

use super::{Balance, Basis, Part, Sum};
use crate::discover::view::View;

/// What a failing lane costs a proposal, in bits, against one that explains it.
const FAILURE: f64 = 8.0;
/// What the numbers alone must give, beyond the choice of a line.
const UNMARKED: f64 = 9.0;
/// Enough to believe a marked sum that fails more often than it holds.
const OVERWHELMING: f64 = 24.0;

/// A proposed sum, and how it does in a sample of lanes.
#[derive(Clone, Debug)]
pub struct Fit {
    pub total: usize,
    pub parts: Vec<Part>,
    pub basis: Basis,
    /// The evidence, less the freedom that was taken in choosing the parts.
    pub bits: f64,
    pub holds: Vec<usize>,
    /// Lanes of rates and averages are left out, since they were never meant to add up.
    pub fails: Vec<usize>,
}

/// A proposal, before it is weighed.
pub struct Proposal {
    pub total: usize,
    pub parts: Vec<Part>,
    pub basis: Basis,
    /// The freedom taken, in bits.
    pub cost: f64,
    /// Whether it is evidence that the total equals its largest part. Otherwise that could be a mere copy.
    pub may_copy: bool,
}

impl Proposal {
    pub fn weigh(self, view: View, lanes: &[usize]) -> Fit {
        let Self { total, parts, basis, cost, may_copy } = self;
        let (mut holding, mut fails) = (Vec::new(), Vec::new());
        for balance in lanes.iter().filter_map(|&lane| Balance::of(view, total, &parts, lane)) {
            // A lone part is printed just as its total is.
            let is_alike = parts.len() > 1 || balance.excess().abs() <= balance.step / 2.0;
            if balance.holds() && is_alike {
                holding.push(balance);
            } else if !view.lanes[balance.lane].is_rate && (basis == Basis::Numbers || !balance.is_like_an_average()) {
                fails.push(balance.lane);
            }
        }
        let bits = evidence(&holding, may_copy) - cost;
        Fit { total, parts, basis, bits, holds: holding.iter().map(|balance| balance.lane).collect(), fails }
    }
}

/// Small numbers satisfy anything, and a lane that repeats another or is in proportion to it says nothing new.
fn evidence(holding: &[Balance], may_copy: bool) -> f64 {
    let own = |balance: &Balance| {
        let scale = if may_copy { balance.size } else { balance.size - balance.largest() };
        scale / (2.0 * balance.excess().abs() + balance.step).max(balance.size * 1e-12).max(f64::MIN_POSITIVE)
    };
    let mut lanes: Vec<(f64, &Balance)> = holding.iter().map(|balance| (own(balance), balance)).collect();
    lanes.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut bits = 0.0;
    for (index, &(odds, balance)) in lanes.iter().enumerate().take_while(|(_, lane)| lane.0 > 2.0) {
        let distance = |other: &Balance| {
            let is_lone = balance.size - balance.largest() <= balance.tolerance();
            let foretold = if is_lone { other.largest() } else { other.largest() / other.size * balance.size };
            (balance.largest() - foretold).abs() / balance.step.max(f64::MIN_POSITIVE)
        };
        let novelty = lanes[..index].iter().map(|(_, other)| 4.0 * distance(other)).fold(odds, f64::min);
        bits += (novelty / 2.0).max(1.0).log2();
    }
    bits
}

impl Fit {
    /// Ranks the proposals for one total.
    pub fn score(&self) -> f64 {
        self.bits - FAILURE * self.fails.len() as f64
    }

    pub fn is_believed(&self, view: View) -> bool {
        let (holds, fails) = (self.holds.len(), self.fails.len());
        match self.basis {
            _ if holds == 0 => false,
            Basis::Numbers => {
                let needed = UNMARKED + (view.lines.len() as f64).log2() + 3.0 * fails as f64;
                self.bits >= needed && holds >= 2 * fails
            }
            _ if fails == 0 => self.bits >= 0.0,
            _ if fails <= holds => self.bits >= 2.0 || (self.bits >= 0.0 && holds >= 3 * fails),
            _ => self.bits >= OVERWHELMING,
        }
    }

    pub fn into_sum(self, is_nested: bool) -> Sum {
        let Self { total, mut parts, basis, bits, .. } = self;
        parts.sort();
        Sum { total, parts, basis, bits, is_nested, rival: None }
    }
}

/// The best of some fits that is believed. Of equals, the first.
pub fn best<'a>(view: View, fits: impl IntoIterator<Item = &'a Fit>) -> Option<&'a Fit> {
    fits.into_iter().filter(|fit| fit.is_believed(view)).reduce(|a, b| if b.score() > a.score() { b } else { a })
}
