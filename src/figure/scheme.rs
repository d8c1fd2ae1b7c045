//! The ways in which a publisher rounds a whole table, beyond what each figure's last digit shows.

use super::{Decimal, Number, Precision, Unit};
use std::fmt;

/// Enough for the longest scale of steps that statistical offices use.
const MOST_TIERS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    Significant(u32),
    /// To the nearest multiple of a step.
    Nearest(u32),
    /// Up or down at random, to a multiple of a step.
    Random(u32),
    /// To the nearest multiple of a step that grows with the figure. Each tier is a step and the size that it starts at.
    Tiers([(u32, u32); MOST_TIERS]),
    Truncated,
    Exact,
}

impl Scheme {
    pub const EXAMPLES: &str =
        "`3 significant`, `nearest 100`, `random 5`, `nearest 10, 100 from 1000`, `whole`, `truncated`, `exact`";

    /// Reads any form in [`Self::EXAMPLES`].
    pub fn parse(text: &str) -> Option<Self> {
        let positive = |word: &str| word.parse().ok().filter(|&number| number > 0);
        match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["exact"] => Some(Self::Exact),
            ["truncated"] => Some(Self::Truncated),
            ["whole"] => Some(Self::Nearest(1)),
            [figures, "significant"] => positive(figures).filter(|&figures| figures <= 38).map(Self::Significant),
            ["random", step] => positive(step).map(Self::Random),
            ["nearest", step] => positive(step).map(Self::Nearest),
            _ => {
                let tier = |part: &str| {
                    let (step, from) = part.split_once(" from ").unwrap_or((part, "0"));
                    Some((positive(step.trim())?, from.trim().parse().ok()?))
                };
                Self::tiers(&text.trim().strip_prefix("nearest ")?.split(',').map(tier).collect::<Option<Vec<_>>>()?)
            }
        }
    }

    /// The first tier starts at 0, and each later one above the one before.
    pub fn tiers(tiers: &[(u32, u32)]) -> Option<Self> {
        let rises = tiers.is_sorted_by(|lower, upper| lower.1 < upper.1);
        let mut all = [(0, 0); MOST_TIERS];
        all.get_mut(..tiers.len())?.copy_from_slice(tiers);
        (rises && tiers.first()?.1 == 0).then_some(Self::Tiers(all))
    }

    /// What a figure stands for under this scheme. `None` if it cannot have been rounded so.
    pub fn read(self, number: Number, unit: Option<&Unit>) -> Option<Number> {
        let is_per_cent = unit.is_some_and(|unit| unit.is_ratio() && unit.scale() < 0);
        let value = number.value;
        match self {
            Self::Exact => Some(Number { precision: Precision::Exact, ..number }),
            Self::Truncated => Some(Number { precision: Precision::Truncated, ..number }),
            Self::Significant(figures) => {
                let place = value.leading_place()? + 1 - figures as i32;
                if place <= value.exponent { Some(number) } else { Some(Number::new(coarsened(value, place)?)) }
            }
            _ if is_per_cent => None,
            Self::Nearest(step) => in_steps(number, step, false),
            Self::Random(step) => in_steps(number, step, true),
            Self::Tiers(tiers) => {
                let reached = |(step, from): &&(u32, u32)| *step > 0 && value.to_f64().abs() >= f64::from(*from);
                in_steps(number, tiers.iter().rfind(reached)?.0, false)
            }
        }
    }

    /// Whether all that it does to a figure is to move its last digit.
    pub fn only_drops_zeros(self) -> bool {
        let is_power_of_ten = |step: u32| step == 0 || step == 10u32.pow(step.ilog10());
        match self {
            Self::Significant(_) => true,
            Self::Nearest(step) => is_power_of_ten(step),
            Self::Tiers(tiers) => tiers.iter().all(|tier| is_power_of_ten(tier.0)),
            Self::Random(_) | Self::Truncated | Self::Exact => false,
        }
    }
}

/// The same value with its last digit at a higher place, if only zeros are lost.
fn coarsened(value: Decimal, place: i32) -> Option<Decimal> {
    let divisor = 10i128.checked_pow(u32::try_from(place - value.exponent).ok()?)?;
    (value.digits % divisor == 0).then(|| Decimal { digits: value.digits / divisor, exponent: place })
}

fn in_steps(number: Number, step: u32, is_random: bool) -> Option<Number> {
    let zeros = (0..=step.ilog10()).rfind(|&zeros| step.is_multiple_of(10u32.pow(zeros))).unwrap_or(0);
    if number.value.exponent > zeros as i32 {
        return Some(number);
    }
    let (value, multiple) = (coarsened(number.value, zeros as i32)?, step / 10u32.pow(zeros));
    let precision = match (is_random, multiple) {
        (true, _) => Precision::Random(multiple),
        (false, 1) => Precision::Rounded,
        (false, _) => Precision::Multiple(multiple),
    };
    (value.digits % i128::from(multiple) == 0).then_some(Number { precision, ..Number::new(value) })
}

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Significant(figures) => write!(f, "{figures} significant"),
            Self::Nearest(step) => write!(f, "nearest {step}"),
            Self::Random(step) => write!(f, "random {step}"),
            Self::Truncated => f.write_str("truncated"),
            Self::Exact => f.write_str("exact"),
            Self::Tiers([first, later @ ..]) => {
                write!(f, "nearest {}", first.0)?;
                later.iter().filter(|tier| tier.0 > 0).try_for_each(|(step, from)| write!(f, ", {step} from {from}"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn margin(scheme: &str, figure: &str) -> Option<f64> {
        let number = Number::new(Decimal::parse(figure).unwrap());
        Some(Scheme::parse(scheme).unwrap().read(number, None)?.margins()[1].to_f64())
    }

    #[test]
    fn each_scheme_gives_its_margin() {
        assert_eq!(margin("3 significant", "161000"), Some(500.0));
        assert_eq!(margin("nearest 100", "1200"), Some(50.0));
        assert_eq!(margin("nearest 50", "1250"), Some(25.0));
        assert_eq!(margin("random 5", "245"), Some(5.0));
        assert_eq!(margin("random 10", "240"), Some(10.0));
        assert_eq!(margin("whole", "2392.0"), Some(0.5));
        assert_eq!(margin("nearest 10, 100 from 1000", "990"), Some(5.0));
        assert_eq!(margin("nearest 10, 100 from 1000", "1000"), Some(50.0));
    }

    #[test]
    fn a_figure_that_was_not_rounded_so_is_left_alone() {
        assert_eq!(margin("nearest 100", "1234"), None);
        assert_eq!(margin("random 3", "100"), None);
        assert_eq!(margin("2 significant", "123"), None);
    }

    #[test]
    fn a_scheme_is_written_as_it_is_read() {
        for text in ["3 significant", "nearest 100", "random 5", "nearest 10, 100 from 1000", "truncated"] {
            assert_eq!(Scheme::parse(text).unwrap().to_string(), text);
        }
        for text in ["nearest 0", "nearest 10, 100", "nearest 10 from 5", "0 significant", "random", ""] {
            assert_eq!(Scheme::parse(text), None, "{text}");
        }
    }
}
