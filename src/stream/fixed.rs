//! A program of linear checks, for rows whose figures have given decimals.

use super::linear::Linear;
use super::program::Value;
use crate::diagnose::Tally;
use std::ops::RangeInclusive;

/// With figures below 2²⁷, the sums stay inside an `i64`.
const HEAVIEST: u64 = 1 << 34;
const LARGEST_CONSTANT: u64 = 1 << 61;

pub struct FixedProgram {
    pub relations: Vec<FixedRelation>,
    /// That of a row whose results are all reproduced.
    pub tally: Tally,
}

/// The first side less the second, in halves of the finest last digit.
pub struct FixedRelation {
    constant: i64,
    /// By position.
    weights: Vec<(usize, i64)>,
    holding: RangeInclusive<i64>,
    /// The slack of its printed result, and a bit that tells that from the other results.
    stated_slack: u64,
    bit: u64,
}

impl FixedRelation {
    /// `values` gives the decimals. `holding` gives the differences that some slack allows.
    pub fn new(
        linear: &Linear,
        values: &[Value],
        bit: u64,
        holding: impl Fn(i128) -> RangeInclusive<i128>,
    ) -> Option<Self> {
        let mut values = values.to_vec();
        let cells = values.len() - 1;
        values[..cells].iter_mut().for_each(|value| value.digits = 0);
        let base = linear.difference(&values)?;
        let weight = |position: usize| {
            values[position].digits = 1;
            let middle = linear.difference(&values)?.middle;
            values[position].digits = 0;
            Some((position, i64::try_from(middle - base.middle).ok()?))
        };
        let mut weights: Vec<(usize, i64)> = (0..cells).map(weight).collect::<Option<_>>()?;
        weights.retain(|(_, weight)| *weight != 0);
        let constant = i64::try_from(base.middle).ok().filter(|it| it.unsigned_abs() < LARGEST_CONSTANT)?;
        let heaviness = weights.iter().fold(0u64, |all, (_, weight)| all.saturating_add(weight.unsigned_abs()));
        let [low, high] = <[i128; 2]>::from(holding(base.slack).into_inner()).map(|end| end.max(i64::MIN.into()));
        let (holding, stated_slack) =
            (low.try_into().ok()?..=high.try_into().ok()?, base.stated_slack.try_into().ok()?);
        (heaviness < HEAVIEST).then_some(Self { constant, weights, holding, stated_slack, bit })
    }
}

impl FixedProgram {
    /// How many results of a row hold only within the rounding of their inputs. `None` if a check fails.
    #[inline(always)]
    pub fn inexact_results(&self, digits: &[i64]) -> Option<usize> {
        let (mut inexact, mut count) = (0, 0);
        for relation in &self.relations {
            let terms = relation.weights.iter().map(|&(position, weight)| weight * digits[position]);
            let middle = relation.constant + terms.sum::<i64>();
            if middle < *relation.holding.start() || middle > *relation.holding.end() {
                return None;
            }
            let new = relation.bit & !inexact & u64::from(middle.unsigned_abs() > relation.stated_slack).wrapping_neg();
            (inexact, count) = (inexact | new, count + usize::from(new != 0));
        }
        Some(count)
    }

    /// Of rows that hold, with so many inexact results among them.
    pub fn tally(&self, rows: usize, inexact: usize) -> Tally {
        Tally {
            reproduced: rows * self.tally.reproduced - inexact,
            within_rounding: inexact,
            inputs: rows * self.tally.inputs,
            discrepant: 0,
            unchecked: rows * self.tally.unchecked,
        }
    }
}
