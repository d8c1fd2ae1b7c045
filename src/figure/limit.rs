//! An end of a printed range, such as `<0.05`.

use super::Decimal;

/// A decimal of up to 18 digits, so that two of them take no more room than one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(Rust, packed(2))]
pub struct Limit {
    digits: i64,
    exponent: i16,
}

impl Limit {
    /// A longer number is rounded down, so that its range loses no value.
    pub(super) fn lower(value: Decimal) -> Self {
        Self::shortened(value, |digits| digits.div_euclid(10))
    }

    /// A longer number is rounded up.
    pub(super) fn upper(value: Decimal) -> Self {
        Self::shortened(value, |digits| -(-digits).div_euclid(10))
    }

    fn shortened(mut value: Decimal, drop_digit: fn(i128) -> i128) -> Self {
        while i64::try_from(value.digits).is_err() {
            value = Decimal { digits: drop_digit(value.digits), exponent: value.exponent + 1 };
        }
        Self { digits: value.digits as i64, exponent: value.exponent as i16 }
    }

    pub fn value(self) -> Decimal {
        Decimal { digits: self.digits.into(), exponent: self.exponent.into() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_is_kept_as_printed_or_moved_outward() {
        let ends = |text| {
            let value = Decimal::parse(text).unwrap();
            [Limit::lower(value), Limit::upper(value)].map(Limit::value)
        };
        let parsed = |texts: [&str; 2]| texts.map(|text| Decimal::parse(text).unwrap());
        assert_eq!(ends("0.050"), parsed(["0.050", "0.050"]));
        assert_eq!(ends("1.000000000000000000001"), parsed(["1.000000000000000000", "1.000000000000000001"]));
        assert_eq!(ends("-1.000000000000000000001"), parsed(["-1.000000000000000001", "-1.000000000000000000"]));
    }
}
