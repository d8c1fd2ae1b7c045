//! Exact decimal numbers, and the fractions that arithmetic on them gives.

use dashu_base::Abs;
use dashu_int::{IBig, UBig};

/// An exact fraction of any size.
pub type Fraction = dashu_ratio::RBig;

const SMALL_POWERS: [f64; 10] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/// `digits × 10^exponent`. Trailing zeros are kept: `3.100` is 3100 × 10⁻³.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
// Every figure holds one, and an `i128` would pad it from 20 bytes to 32.
#[repr(Rust, packed(4))]
pub struct Decimal {
    pub digits: i128,
    pub exponent: i32,
}

impl Decimal {
    pub const ZERO: Self = Self { digits: 0, exponent: 0 };
    /// Keeps products of several figures well inside the range of `f64`.
    const MAX_EXPONENT: u32 = 100;

    /// Reads `-12.50` or `1.2e-3`: no separators, no spaces, at most 38 digits.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i32>().ok()?),
            None => (text, 0),
        };
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let mut digits: i128 = 0;
        for byte in whole.bytes().chain(fraction.bytes()) {
            let digit = char::from(byte).to_digit(10)?;
            digits = digits.checked_mul(10)?.checked_add(i128::from(digit))?;
        }
        let exponent = exponent.checked_sub(i32::try_from(fraction.len()).ok()?)?;
        let digits = if mantissa.starts_with('-') { -digits } else { digits };
        (exponent.unsigned_abs() <= Self::MAX_EXPONENT).then_some(Self { digits, exponent })
    }

    /// This number times a power of ten.
    pub fn shifted(self, power: i32) -> Self {
        Self { exponent: self.exponent + power, ..self }
    }

    /// `None` if the sum has too many digits.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        let exponent = self.exponent.min(other.exponent);
        let digits = |of: Self| of.digits.checked_mul(10i128.checked_pow(of.exponent.abs_diff(exponent))?);
        Some(Self { digits: digits(self)?.checked_add(digits(other)?)?, exponent })
    }

    /// The power of ten of the first digit that is not zero.
    pub fn leading_place(self) -> Option<i32> {
        Some(self.exponent + self.digits.unsigned_abs().checked_ilog10()? as i32)
    }

    pub fn to_fraction(self) -> Fraction {
        let (digits, scale) = (IBig::from(self.digits), ten_to(self.exponent.unsigned_abs()));
        if self.exponent < 0 { Fraction::from_parts(digits, scale) } else { Fraction::from(digits * scale) }
    }

    /// The nearest `f64`, to within a few units in its last place.
    pub fn to_f64(self) -> f64 {
        // The processor converts 64 bits at once, and 128 only by a routine.
        let digits = i64::try_from(self.digits).map_or_else(|_| wide_to_f64(self.digits), |digits| digits as f64);
        let power = self.exponent.abs();
        let scale = SMALL_POWERS.get(power as usize).copied().unwrap_or_else(|| 10f64.powi(power));
        if self.exponent < 0 { digits / scale } else { digits * scale }
    }
}

#[cold]
#[inline(never)]
fn wide_to_f64(digits: i128) -> f64 {
    digits as f64
}

fn ten_to(power: u32) -> UBig {
    10u64.checked_pow(power).map_or_else(|| UBig::from(10u8).pow(power as usize), UBig::from)
}

pub fn power_of_ten(power: i32) -> Fraction {
    let magnitude = ten_to(power.unsigned_abs());
    if power < 0 { Fraction::from_parts(IBig::ONE, magnitude) } else { Fraction::from(magnitude) }
}

/// The power of ten of a fraction's first digit that is not zero.
fn leading_place(value: &Fraction) -> Option<i32> {
    if value.is_zero() {
        return None;
    }
    let magnitude = value.clone().abs();
    let length = |text: String| text.len() as i32;
    let guess = length(magnitude.numerator().to_string()) - length(magnitude.denominator().to_string());
    Some(if magnitude >= power_of_ten(guess) { guess } else { guess - 1 })
}

/// A way to round. Ties go away from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    /// To a multiple of this power of ten.
    Place(i32),
    /// To this many significant figures.
    Significant(u32),
}

impl Rounding {
    fn place(self, value: &Fraction) -> i32 {
        match self {
            Self::Place(place) => place,
            Self::Significant(figures) => leading_place(value).map_or(0, |leading| leading + 1 - figures as i32),
        }
    }

    pub fn apply(self, value: &Fraction) -> Fraction {
        let step = power_of_ten(self.place(value));
        Fraction::from((value / &step).round()) * step
    }

    /// The rounded value in plain digits, trailing zeros included.
    pub fn format(self, value: &Fraction) -> String {
        let place = self.place(value);
        let steps = (value / power_of_ten(place)).round();
        let sign = if steps < IBig::ZERO { "-" } else { "" };
        let digits = steps.abs().to_string();
        if place >= 0 {
            let zeros = if digits == "0" { 0 } else { place as usize };
            return format!("{sign}{digits}{}", "0".repeat(zeros));
        }
        let decimals = place.unsigned_abs() as usize;
        let padded = format!("{}{digits}", "0".repeat((decimals + 1).saturating_sub(digits.len())));
        let (whole, fraction) = padded.split_at(padded.len() - decimals);
        format!("{sign}{whole}.{fraction}")
    }
}

/// A fraction in plain digits: exact if `figures` significant figures hold it, else rounded to them.
pub fn to_decimal_string(value: &Fraction, figures: u32) -> String {
    let rounding = Rounding::Place(Rounding::Significant(figures).place(value).min(0));
    let text = rounding.format(value);
    if text.contains('.') && rounding.apply(value) == *value {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fraction(text: &str) -> Fraction {
        Decimal::parse(text).unwrap().to_fraction()
    }

    #[test]
    fn keeps_trailing_zeros() {
        assert_eq!(Decimal::parse("-3.100"), Some(Decimal { digits: -3100, exponent: -3 }));
        assert_eq!(Decimal::parse("1.5e3"), Some(Decimal { digits: 15, exponent: 2 }));
    }

    #[test]
    fn refuses_what_is_no_number() {
        for text in ["", "-", ".", "1.2.3", "1e", "1e999", "1e-2147483648", "--1", &"9".repeat(40)] {
            assert_eq!(Decimal::parse(text), None, "{text}");
        }
    }

    #[test]
    fn rounds_ties_away_from_zero() {
        assert_eq!(Rounding::Place(-3).format(&fraction("88.3905")), "88.391");
        assert_eq!(Rounding::Place(-1).format(&fraction("-0.05")), "-0.1");
        assert_eq!(Rounding::Significant(2).format(&fraction("1250")), "1300");
        assert_eq!(Rounding::Significant(2).format(&fraction("0.000999")), "0.00100");
    }

    #[test]
    fn writes_fractions_exactly_where_it_can() {
        assert_eq!(to_decimal_string(&fraction("1743.7500"), 12), "1743.75");
        assert_eq!(to_decimal_string(&(fraction("2") / fraction("3")), 9), "0.666666667");
        assert_eq!(to_decimal_string(&fraction("1200"), 2), "1200");
        assert_eq!(to_decimal_string(&Fraction::ZERO, 9), "0");
    }
}
