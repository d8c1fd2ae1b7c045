//! Exact numbers in machine integers, as ends of intervals.

use crate::evaluate::End;
use crate::figure::{Decimal, Fraction, Rounding};
use std::cmp::Ordering;

/// `digits × 10^exponent / divisor`. Only a division makes the divisor more than 1.
///
/// What overflows, or is infinite, has the divisor 0. It spreads to every result, and compares with nothing.
#[derive(Clone, Copy, Debug)]
pub struct Scaled {
    digits: i128,
    divisor: i128,
    exponent: i32,
}

const POWERS: [i128; 39] = {
    let (mut powers, mut at) = ([1; 39], 1);
    while at < powers.len() {
        powers[at] = powers[at - 1] * 10;
        at += 1;
    }
    powers
};

#[inline]
pub fn power(exponent: i32) -> Option<i128> {
    POWERS.get(usize::try_from(exponent).ok()?).copied()
}

/// Most factors fit 64 bits, and their product needs no check.
#[inline]
fn product(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

/// A fraction as a decimal, if it is a short one.
pub fn decimal(value: &Fraction) -> Option<Decimal> {
    let (digits, divisor) = (i128::try_from(value.numerator()).ok()?, i128::try_from(value.denominator()).ok()?);
    let places = POWERS.iter().position(|power| power % divisor == 0)?;
    Some(Decimal { digits: digits.checked_mul(POWERS[places] / divisor)?, exponent: -(places as i32) })
}

impl Scaled {
    const VOID: Self = Self { digits: 0, divisor: 0, exponent: 0 };

    #[inline]
    pub fn of_decimal(Decimal { digits, exponent }: Decimal) -> Self {
        Self { digits, divisor: 1, exponent }
    }

    /// The digits of both over one divisor and to one exponent, and that exponent.
    #[inline]
    fn aligned(&self, other: &Self) -> Option<(i128, i128, i32)> {
        if self.is_infinite() || other.is_infinite() {
            return None;
        }
        let (mut a, mut b) = (self.digits, other.digits);
        if self.divisor != other.divisor {
            (a, b) = (product(a, other.divisor)?, product(b, self.divisor)?);
        }
        match self.exponent - other.exponent {
            0 => Some((a, b, self.exponent)),
            ahead @ 1.. => Some((product(a, power(ahead)?)?, b, other.exponent)),
            behind => Some((a, product(b, power(-behind)?)?, self.exponent)),
        }
    }
}

impl End for Scaled {
    const ZERO: Self = Self { digits: 0, divisor: 1, exponent: 0 };
    const LOWEST: Self = Self::VOID;
    const HIGHEST: Self = Self::VOID;

    fn of(value: &Fraction) -> Self {
        let parts = i128::try_from(value.numerator()).ok().zip(i128::try_from(value.denominator()).ok());
        let fraction = || parts.map_or(Self::VOID, |(digits, divisor)| Self { digits, divisor, exponent: 0 });
        decimal(value).map_or_else(fraction, Self::of_decimal)
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.divisor == 0
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let sum = || {
            let (a, b, exponent) = self.aligned(other)?;
            let divisor =
                if self.divisor == other.divisor { self.divisor } else { product(self.divisor, other.divisor)? };
            Some(Self { digits: a.checked_add(b)?, divisor, exponent })
        };
        sum().unwrap_or(Self::VOID)
    }

    #[inline]
    fn negated(&self) -> Self {
        self.digits.checked_neg().map_or(Self::VOID, |digits| Self { digits, ..*self })
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let exponent = Some(self.exponent + other.exponent).filter(|exponent| exponent.abs() < 1000);
        let (digits, divisor) = (product(self.digits, other.digits), product(self.divisor, other.divisor));
        match (digits, divisor, exponent) {
            (Some(digits), Some(divisor), Some(exponent)) => Self { digits, divisor, exponent },
            _ => Self::VOID,
        }
    }

    #[inline]
    fn inverse(&self) -> Self {
        let divisor = self.digits.checked_abs().filter(|_| !self.is_infinite()).unwrap_or(0);
        Self { digits: if self.digits < 0 { -self.divisor } else { self.divisor }, divisor, exponent: -self.exponent }
    }

    #[inline]
    fn least(&self, other: &Self) -> Self {
        self.compare(other).map_or(Self::VOID, |order| if order.is_gt() { *other } else { *self })
    }

    #[inline]
    fn greatest(&self, other: &Self) -> Self {
        self.compare(other).map_or(Self::VOID, |order| if order.is_lt() { *other } else { *self })
    }

    #[inline]
    fn compare(&self, other: &Self) -> Option<Ordering> {
        self.aligned(other).map(|(a, b, _)| a.cmp(&b))
    }

    fn square_root(&self) -> Option<[Self; 2]> {
        None
    }

    fn rounded(&self, rounding: Rounding) -> Option<Self> {
        let Rounding::Place(exponent) = rounding else { return None };
        let (value, step, _) = self.aligned(&Self { digits: 1, divisor: 1, exponent })?;
        let away = (value % step).unsigned_abs() * 2 >= step.unsigned_abs();
        Some(Self { digits: value / step + i128::from(away) * value.signum(), divisor: 1, exponent })
    }
}
