//! Which lines of a table are made up of which: from its labels, indents and codes, as far as its figures bear them out.
//!
//! Evidence is counted in bits: how unlikely a fit is to be chance. What a failing sum means is decided elsewhere.

mod balance;
mod codes;
mod distant;
mod fit;
mod groups;
mod nest;
mod outline;
mod padded;
mod runs;

pub use balance::Balance;
pub use fit::OVERWHELMING;

use super::{View, spread};

/// How many lanes a proposed sum is tried in.
const SAMPLE: usize = 32;

/// What marks a line as a total.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Label,
    /// Indents or category codes.
    Outline,
    Numbers,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Part {
    pub line: usize,
    pub is_subtracted: bool,
}

impl Part {
    pub fn added(line: usize) -> Self {
        Self { line, is_subtracted: false }
    }

    pub fn sign(self) -> f64 {
        if self.is_subtracted { -1.0 } else { 1.0 }
    }
}

/// One line that is the sum of others.
#[derive(Clone, Debug)]
pub struct Sum {
    pub total: usize,
    /// In the table's order.
    pub parts: Vec<Part>,
    pub basis: Basis,
    /// How unlikely its fit is to be chance: 20 is one in a million.
    pub bits: f64,
    /// Its parts belong to it in the table's hierarchy, as against being picked from all over.
    pub is_nested: bool,
    /// Other parts that make up the total in the lanes where these do not.
    pub rival: Option<Vec<Part>>,
}

impl Sum {
    pub fn balance(&self, view: View, lane: usize) -> Option<Balance> {
        Balance::of(view, self.total, &self.parts, lane)
    }

    /// Whether a line is its total or one of its parts.
    pub fn has(&self, line: usize) -> bool {
        line == self.total || self.parts.binary_search_by_key(&line, |part| part.line).is_ok()
    }

    pub fn lines(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().map(|part| part.line).chain([self.total])
    }
}

pub fn find(view: View) -> Vec<Sum> {
    if view.filled_lines().nth(1).is_none() {
        return Vec::new();
    }
    let mut sums = nest::find(view, nest::Prefer::Commoner);
    // Where a subtotal has two definitions, the right one is that which the totals above it agree with.
    if sums.iter().any(|sum| sum.rival.is_some()) {
        let other = nest::find(view, nest::Prefer::Rarer);
        if other.len() >= sums.len() && spoiled_lanes(view, &other) < spoiled_lanes(view, &sums) {
            sums = other;
        }
    }
    groups::add(view, &mut sums);
    sums.sort_by_key(|sum| sum.total);
    sums
}

/// Lanes of growth rates, extremes and the like show nothing about sums, and are tried only if there are no others.
fn sample(view: View) -> Vec<usize> {
    let mut lanes: Vec<usize> = view.filled_lanes().filter(|&lane| view.lanes[lane].measure.may_add_up()).collect();
    if lanes.is_empty() {
        lanes.extend(view.filled_lanes());
    }
    spread(&lanes, SAMPLE)
}

fn spoiled_lanes(view: View, sums: &[Sum]) -> usize {
    let fails = |sum: &Sum, lane| sum.balance(view, lane).is_some_and(|balance| !balance.holds());
    let amounts = view.filled_lanes().filter(|&lane| !view.lanes[lane].is_rate);
    amounts.filter(|&lane| sums.iter().any(|sum| fails(sum, lane))).count()
}

/// The parts by their labels, with the middle of a long list left out.
pub fn formula(view: View, parts: &[Part]) -> String {
    let sign = |part: &Part| if part.is_subtracted { '−' } else { '+' };
    let signed = |part: &Part| format!("{} {}", sign(part), view.label(part.line));
    let terms: Vec<String> = match parts {
        [first, second, third, _, _, .., last] => {
            vec![signed(first), signed(second), format!("{} …", sign(third)), signed(last)]
        }
        _ => parts.iter().map(signed).collect(),
    };
    terms.join(" ").trim_start_matches("+ ").to_owned()
}
