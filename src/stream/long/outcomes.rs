//! Judges every sum of a form in every lane. A verdict is exact, and what it is worth as evidence is discovery's word.

use super::entry::Entry;
use super::form::Form;
use crate::discover::{bears_out, shows_adding};
use crate::figure::Precision;
use crate::stream::scaled::power;
use crate::table::{Part, Span, Sum};
use rayon::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// There is nothing to compare, or a part is withheld.
    Untested,
    Holds(Holding),
    Fails,
    /// Only the general path can tell.
    Irregular,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Holding {
    /// To the total's last digit.
    pub is_reproduced: bool,
    pub is_telling: bool,
    pub bears_out: bool,
    pub shows_adding: bool,
}

impl Outcome {
    pub fn holding(self) -> Option<Holding> {
        if let Self::Holds(holding) = self { Some(holding) } else { None }
    }

    pub fn is_telling(self) -> bool {
        self.holding().is_some_and(|holding| holding.is_telling)
    }
}

/// Lane by lane, one for each sum.
pub fn judge(form: &Form) -> Vec<Outcome> {
    let mut outcomes = vec![Outcome::Untested; form.lanes() * form.sums.len()];
    outcomes.par_chunks_mut(form.sums.len().max(1)).enumerate().for_each(|(lane, outcomes)| {
        outcomes.iter_mut().enumerate().for_each(|(sum, outcome)| *outcome = judge_one(form, sum, lane));
    });
    outcomes
}

/// Whether a sum's total is a hundred, as that of shares is.
pub fn is_hundred(form: &Form, sum: usize, lane: usize) -> bool {
    form.value(form.sums[sum].total, lane).span().is_some_and(|total| total.meets(Span::point(100.0)))
}

fn judge_one(form: &Form, at: usize, lane: usize) -> Outcome {
    let sum = &form.sums[at];
    let Some(balance) = form.balance(at, lane) else {
        let is_irregular = sum.lines().any(|line| form.entry(line, lane) == Entry::Irregular);
        return if is_irregular { Outcome::Irregular } else { Outcome::Untested };
    };
    match Difference::of(form, sum, lane) {
        None => Outcome::Irregular,
        Some(Difference { middle, slack, .. }) if middle.abs() > slack => Outcome::Fails,
        Some(Difference { middle, total_slack, .. }) => Outcome::Holds(Holding {
            is_reproduced: middle.abs() <= total_slack,
            is_telling: balance.is_telling(),
            bears_out: bears_out(sum, &balance),
            shows_adding: shows_adding(&balance),
        }),
    }
}

/// The parts less the total, in halves of the finest last digit.
struct Difference {
    middle: i128,
    /// How far rounding can move it either way, and the total's own part of that.
    slack: i128,
    total_slack: i128,
    exponent: i32,
}

impl Difference {
    /// `None` if the figures differ too much in their decimals.
    fn of(form: &Form, sum: &Sum, lane: usize) -> Option<Self> {
        let Entry::Number { digits, exponent } = form.entry(sum.total, lane) else { return None };
        let half = i128::from(form.records.precision != Precision::Exact);
        let mut difference = Self { middle: -2 * i128::from(digits), slack: half, total_slack: half, exponent };
        for &Part { line, is_subtracted } in &sum.parts {
            if let Entry::Number { digits, exponent } = form.entry(line, lane) {
                let twice = if is_subtracted { -2 } else { 2 } * i128::from(digits);
                difference.add(twice, half, exponent)?;
            }
        }
        Some(difference)
    }

    #[inline]
    fn add(&mut self, mut middle: i128, mut slack: i128, exponent: i32) -> Option<()> {
        if exponent < self.exponent {
            let factor = power(self.exponent - exponent)?;
            for own in [&mut self.middle, &mut self.slack, &mut self.total_slack] {
                *own = own.checked_mul(factor)?;
            }
            self.exponent = exponent;
        } else if exponent > self.exponent {
            let factor = power(exponent - self.exponent)?;
            (middle, slack) = (middle.checked_mul(factor)?, slack.checked_mul(factor)?);
        }
        (self.middle, self.slack) = (self.middle.checked_add(middle)?, self.slack.checked_add(slack)?);
        Some(())
    }
}
