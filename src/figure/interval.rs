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

    pub fn point(value: Fraction) -> Self {
        Self::new(value.clone(), value)
    }

    /// Both ends, if it has both.
    pub fn ends(&self) -> Option<[&Fraction; 2]> {
        Some([self.low.as_ref()?, self.high.as_ref()?])
    }

    /// Whether every value here is less than every value of `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        matches!((&self.high, &other.low), (Some(high), Some(low)) if high < low)
    }

    /// Whether the two have a value in common.
    pub fn meets(&self, other: &Self) -> bool {
        !self.is_below(other) && !other.is_below(self)
    }
}
