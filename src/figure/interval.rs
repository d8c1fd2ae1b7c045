//! Closed intervals with exact ends.

use super::Fraction;

/// The values from `low` to `high`, both included. A missing end is unbounded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: Option<Fraction>,
    pub high: Option<Fraction>,
}

impl Interval {
    pub const EVERYTHING: Self = Self { low: None, high: None };

    pub fn new(low: Fraction, high: Fraction) -> Self {
        Self { low: Some(low), high: Some(high) }
    }

    /// Whether the two have a value in common.
    pub fn meets(&self, other: &Self) -> bool {
        let is_below = |a: &Self, b: &Self| matches!((&a.high, &b.low), (Some(high), Some(low)) if high < low);
        !is_below(self, other) && !is_below(other, self)
    }
}
