//! Whether a check takes a table's figures in their units or at face value.
//!
//! Units are read from headings, where a rule's author may not have counted on them. So a check that does its own
//! converting, or that meets figures with no unit, takes the numbers as they stand.

use super::uses::Uses;
use crate::figure::{Decimal, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measuring {
    /// `kg` converts to `t`.
    pub units: bool,
    /// `50%` is a half, and not 50.
    pub ratios: bool,
}

fn is_share(unit: &Unit) -> bool {
    unit.is_ratio() && unit.scale() < 0
}

fn power_of_ten(value: Decimal) -> Option<i32> {
    value
        .leading_place()
        .filter(|leading| 10i128.checked_pow((leading - value.exponent).unsigned_abs()) == Some(value.digits))
}

impl Measuring {
    /// `units` holds, for each name, the different units of its figures.
    pub fn choose(uses: &Uses, units: &[Vec<Option<Unit>>]) -> Self {
        let powers = || uses.constants.iter().filter_map(|value| power_of_ten(*value)).map(i32::abs);
        let all = || units.iter().flatten();
        let is_uniform = all().all(|unit| Some(unit) == all().next());
        let is_complete = all().all(Option::is_some);
        let is_linear = !uses.multiplies && uses.constants.is_empty();
        let is_sound =
            is_complete || (uses.multiplies && units.iter().all(|units| units.len() == 1 || !units.contains(&None)));
        let says_hundred = powers().any(|power| power == 2) || uses.has_bound;
        Self {
            units: uses.has_unit_constant && is_sound || is_sound && !is_uniform && !powers().any(|power| power >= 3),
            ratios: uses.has_unit_constant && !uses.multiplies
                || !says_hundred && !(is_linear && (is_uniform || !is_complete)),
        }
    }

    /// The unit that a figure is taken in.
    pub fn of(self, unit: Option<&Unit>) -> Unit {
        unit.filter(|unit| if is_share(unit) { self.ratios } else { self.units }).cloned().unwrap_or_default()
    }
}
