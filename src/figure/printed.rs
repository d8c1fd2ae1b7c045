//! A number as printed, and the true values that it can stand for.

use super::{Decimal, Fraction, Interval, Limit, power_of_ten};
use crate::lexicon::Spellings;
use ecow::EcoString;

static KEY_FOR_NOTHING: Spellings = Spellings::new("key-for-nothing");
static KEY_FOR_WITHHELD: Spellings = Spellings::new("key-for-withheld");

/// The text of a figure and what it says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Printed {
    pub text: EcoString,
    pub reading: Reading,
}

/// What a figure says, in its printed unit: `12%` reads as 12.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Number(Number),
    /// `<0.05`, `+` and the like. A missing end is unbounded.
    Between {
        low: Option<Limit>,
        high: Option<Limit>,
    },
    /// Blank, `-`, `NO`, `NA`, `IE`, `NE`: nothing to add to a sum, and no number elsewhere.
    Nothing,
    /// `C`, `X`, `…`: a number exists, but is not given.
    Withheld,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    pub value: Decimal,
    /// The power of ten of the last digit that carries information.
    pub last_place: i32,
    pub precision: Precision,
}

/// How the true value became the printed one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Precision {
    /// To the nearest last digit, ties either way.
    #[default]
    Rounded,
    /// Toward zero.
    Truncated,
    /// To the nearest, at this many significant figures.
    Significant(u32),
    /// To the nearest multiple of so many last digits.
    Multiple(u32),
    /// Up or down at random, to a multiple of so many last digits.
    Random(u32),
    Exact,
}

impl Precision {
    /// Reads `rounded`, `truncated`, `exact` or `3 significant`.
    pub fn parse(text: &str) -> Option<Self> {
        match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["rounded"] => Some(Self::Rounded),
            ["truncated"] => Some(Self::Truncated),
            ["exact"] => Some(Self::Exact),
            [figures, "significant"] => figures.parse().ok().filter(|n| (1..=38).contains(n)).map(Self::Significant),
            _ => None,
        }
    }
}

impl Number {
    /// A number rounded to its last written digit.
    pub fn new(value: Decimal) -> Self {
        Self { value, last_place: value.exponent, precision: Precision::Rounded }
    }

    /// How far below and above the printed value the true one can lie.
    pub fn margins(&self) -> [Decimal; 2] {
        let half = |place: i32| Decimal { digits: 5, exponent: place - 1 };
        let whole = Decimal { digits: 1, exponent: self.last_place };
        let [inward, outward] = match (self.precision, self.value.leading_place()) {
            (Precision::Exact, _) => [Decimal::ZERO; 2],
            (Precision::Truncated, None) => [whole; 2],
            (Precision::Truncated, Some(_)) => [Decimal::ZERO, whole],
            (Precision::Significant(figures), Some(leading)) => {
                let place = leading + 1 - figures as i32;
                // Below a power of ten the same number of figures reaches one place further.
                let is_power = self.value.digits.unsigned_abs() == 10u128.pow((leading - self.value.exponent) as u32);
                [half((place - i32::from(is_power)).max(self.last_place)), half(place.max(self.last_place))]
            }
            (Precision::Multiple(step), _) => [Decimal { digits: 5 * i128::from(step), ..half(self.last_place) }; 2],
            (Precision::Random(step), _) => [Decimal { digits: step.into(), ..whole }; 2],
            _ => [half(self.last_place); 2],
        };
        if self.value.digits < 0 { [outward, inward] } else { [inward, outward] }
    }
}

impl Reading {
    pub fn between(low: Option<Decimal>, high: Option<Decimal>) -> Self {
        Self::Between { low: low.map(Limit::lower), high: high.map(Limit::upper) }
    }

    /// The true values that it can stand for, each times `10^scale`.
    pub fn interval(&self, scale: i32) -> Interval {
        let exact = |decimal: Decimal| decimal.shifted(scale).to_fraction();
        match self {
            Self::Number(Number { value, precision: Precision::Exact, .. }) => {
                let value = exact(*value);
                Interval::new(value.clone(), value)
            }
            Self::Number(number) => {
                let [below, above] = number.margins().map(exact);
                let value = exact(number.value);
                Interval::new(&value - below, value + above)
            }
            Self::Between { low, high } => {
                let [low, high] = [low, high].map(|end| end.map(Limit::value).map(exact));
                Interval { low, high }
            }
            Self::Nothing | Self::Withheld => Interval::EVERYTHING,
        }
    }

    /// The one value to calculate with, times `10^scale`: the number, or the middle of a range.
    pub fn value(&self, scale: i32) -> Option<Fraction> {
        match self {
            Self::Number(number) => Some(number.value.shifted(scale).to_fraction()),
            Self::Between { low, high } => Some(
                ((*low)?.value().to_fraction() + (*high)?.value().to_fraction()) * power_of_ten(scale)
                    / Fraction::from(2),
            ),
            Self::Nothing | Self::Withheld => None,
        }
    }

    pub fn number(&self) -> Option<&Number> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    /// Whether it bounds a value, as against standing in for one.
    pub fn is_figure(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Between { .. })
    }

    /// Reads a notation key or a mark that stands in for a number.
    pub fn placeholder(text: &str) -> Option<Self> {
        const NOTHING: &[&str] = &["", "-", "－", "–", "—", "―", "‐", "−", "ー"];
        const WITHHELD: &[&str] = &["…", "...", "..", "***"];
        let mut reading = Self::Nothing;
        // Inventories join keys, as in `NO,IE`.
        for key in text.split(',').map(str::trim) {
            if WITHHELD.contains(&key) || KEY_FOR_WITHHELD.has(key) {
                reading = Self::Withheld;
            } else if !(NOTHING.contains(&key) || KEY_FOR_NOTHING.has(key)) || (key.is_empty() && !text.is_empty()) {
                return None;
            }
        }
        Some(reading)
    }
}

impl Printed {
    /// Reads a figure in the plain convention: a decimal point, and commas between thousands.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        let reading = if let Some(value) = plain_decimal(text) {
            Reading::Number(Number::new(value))
        } else if let Some(limit) = text.strip_prefix(['<', '≤']) {
            let high = plain_decimal(limit.trim_start())?;
            Reading::between((high.digits > 0).then_some(Decimal::ZERO), Some(high))
        } else if let Some(limit) = text.strip_prefix(['>', '≥']) {
            Reading::between(Some(plain_decimal(limit.trim_start())?), None)
        } else {
            Reading::placeholder(text)?
        };
        Some(Self { text: text.into(), reading })
    }

    pub fn set_precision(&mut self, precision: Precision) {
        if let Reading::Number(number) = &mut self.reading {
            number.precision = precision;
        }
    }
}

fn plain_decimal(text: &str) -> Option<Decimal> {
    if let Some(unsigned) = text.strip_prefix(['−', '△', '▲']) {
        let value = Decimal::parse(&without_separators(unsigned)?).filter(|value| value.digits >= 0)?;
        return Some(Decimal { digits: -value.digits, ..value });
    }
    if text.contains(',') { Decimal::parse(&without_separators(text)?) } else { Decimal::parse(text) }
}

/// Drops the commas, if they part the whole number into thousands.
fn without_separators(text: &str) -> Option<String> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let mut groups = whole.trim_start_matches(['-', '+']).split(',');
    let first_fits = !whole.contains(',') || (1..=3).contains(&groups.next()?.len());
    let rest_fit = !whole.contains(',') || groups.all(|group| group.len() == 3);
    (first_fits && rest_fit && !fraction.contains(',')).then(|| text.replace(',', ""))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::to_decimal_string;

    fn ends(text: &str, precision: Precision) -> [String; 2] {
        let mut printed = Printed::parse(text).unwrap();
        printed.set_precision(precision);
        let Interval { low, high } = printed.reading.interval(0);
        [low, high].map(|end| to_decimal_string(&end.unwrap(), 20))
    }

    #[test]
    fn each_precision_has_its_interval() {
        assert_eq!(ends("3.100", Precision::Rounded), ["3.0995", "3.1005"]);
        assert_eq!(ends("1,500", Precision::Exact), ["1500", "1500"]);
        assert_eq!(ends("2.7", Precision::Truncated), ["2.7", "2.8"]);
        assert_eq!(ends("△2.7", Precision::Truncated), ["-2.8", "-2.7"]);
        assert_eq!(ends("0", Precision::Truncated), ["-1", "1"]);
        assert_eq!(ends("1230", Precision::Significant(3)), ["1225", "1235"]);
        assert_eq!(ends("1000", Precision::Significant(2)), ["995", "1050"]);
        assert_eq!(ends("<0.05", Precision::Rounded), ["0", "0.05"]);
    }

    #[test]
    fn placeholders_are_not_zero() {
        assert_eq!(Printed::parse("NO,IE").unwrap().reading, Reading::Nothing);
        assert_eq!(Printed::parse("…").unwrap().reading, Reading::Withheld);
    }

    #[test]
    fn refuses_commas_that_part_no_thousands() {
        for text in ["1,5", "12,34.5", "1.234,5", ",", "1234,567", "3.1o0"] {
            assert_eq!(Printed::parse(text), None, "{text}");
        }
    }
}
