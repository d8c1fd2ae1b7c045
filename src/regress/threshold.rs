//! How far a figure may move and still count as unchanged. No verdict depends on this.

use super::digits::{ratio, to_f64};
use crate::figure::{Decimal, Fraction};
use crate::problem::Problem;
use crate::text::text;
use approx::abs_diff_eq;

/// With neither, every difference counts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Thresholds {
    /// In the figure's own unit.
    absolute: Option<f64>,
    /// As a share of the previous value.
    relative: Option<f64>,
}

impl Thresholds {
    pub fn parse(absolute: Option<&str>, relative: Option<&str>) -> Result<Self, Problem> {
        let read = |option: &str, typed: &str, digits: &str, power: i32| {
            let number = Decimal::parse(digits.trim()).filter(|number| number.digits >= 0).ok_or_else(|| {
                Problem::new(text!("this is not a number of zero or more", "0 以上の数値ではありません"))
                    .with_help(text!(
                        "write it like `--absolute 0.001` or `--relative 0.5%`",
                        "`--absolute 0.001`、`--relative 0.5%` のように書きます。"
                    ))
                    .in_file(format!("{option} {typed}"))
            })?;
            Ok(to_f64(&number.shifted(power).to_fraction()))
        };
        let share = |typed: &str| match typed.strip_suffix('%') {
            Some(digits) => read("--relative", typed, digits, -2),
            None => read("--relative", typed, typed, 0),
        };
        Ok(Self {
            absolute: absolute.map(|typed| read("--absolute", typed, typed, 0)).transpose()?,
            relative: relative.map(share).transpose()?,
        })
    }

    /// Whether a move is within either threshold. It is subtracted exactly, so one on the threshold is within it.
    pub fn allow(&self, old: &Fraction, new: &Fraction) -> bool {
        let difference = new - old;
        let within = |size: Option<f64>, limit: Option<f64>| {
            size.zip(limit).is_some_and(|(size, limit)| limit > 0.0 && abs_diff_eq!(size, 0.0, epsilon = limit))
        };
        difference.is_zero()
            || within(Some(to_f64(&difference)), self.absolute)
            || within(ratio(&difference, old), self.relative)
    }
}
