//! Works out which lines of a table are sums of which. `totals` decides what a failing sum means.

mod balance;
mod fit;
mod groups;
mod nest;
mod outline;
mod runs;

pub use balance::Balance;
pub use fit::OVERWHELMING;

use super::view::View;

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
    fn added(line: usize) -> Self {
        Self { line, is_subtracted: false }
    }

    fn sign(self) -> f64 {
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

fn spoiled_lanes(view: View, sums: &[Sum]) -> usize {
    let fails =
        |sum: &Sum, lane| Balance::of(view, sum.total, &sum.parts, lane).is_some_and(|balance| !balance.holds());
    view.filled_lanes().filter(|&lane| sums.iter().any(|sum| fails(sum, lane))).count()
}
