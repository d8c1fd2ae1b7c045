//! What is decided for a whole table, in a form that serves one too long to hold.
//!
//! Those decisions rest only on how many figures have each [`Look`], so rows can be counted and let go.

use super::figures::is_garbled_word;
use super::marks::{ColumnMark, Vote};
use super::precision::{Sample, Zeros};
use super::slot::{Kind, classify, on_one_line};
use crate::figure::{Decimal, Reading, Scheme, Unit};
use crate::read::number;

/// How a table's figures are read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Habits {
    /// For each column.
    pub marks: Vec<ColumnMark>,
    pub zeros: Zeros,
    pub rounding: Option<Scheme>,
}

/// All that a figure tells of its table's habits: its column, its separators, and how many digits it has where.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Look(u64);

impl Look {
    /// `formatted` is as in [`Sample`].
    #[inline]
    pub fn new(column: usize, digits: i64, exponent: i8, vote: Vote, formatted: bool) -> Self {
        let (mut rest, mut zeros) = (digits.unsigned_abs(), 0);
        let length = rest.checked_ilog10().map_or(0, |power| power as u8 + 1);
        while rest % 10 == 0 && rest != 0 {
            (rest, zeros) = (rest / 10, zeros + 1);
        }
        Self::of_digits(column, [length, zeros], exponent, vote, formatted)
    }

    /// From how many digits a figure has from its first that is not 0, and how many zeros end them.
    #[inline]
    pub fn of_digits(column: usize, [length, zeros]: [u8; 2], exponent: i8, vote: Vote, formatted: bool) -> Self {
        let flags = (vote as u8) << 1 | u8::from(formatted);
        Self((column as u64) << 32 | u64::from(u32::from_le_bytes([length, zeros, exponent as u8, flags])))
    }

    /// A number below 2^`bits` that few other looks share.
    #[inline]
    pub fn slot(self, bits: u32) -> usize {
        (self.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - bits)) as usize
    }

    pub fn column(self) -> usize {
        (self.0 >> 32) as usize
    }

    pub fn vote(self) -> Vote {
        use Vote::{Comma, CommaOfThree, EitherComma, EitherPoint, Point, Whole};
        let votes = [Point, Comma, CommaOfThree, EitherComma, EitherPoint, Whole];
        votes.into_iter().find(|vote| *vote as u8 == self.0.to_le_bytes()[3] >> 1).unwrap_or(Vote::None)
    }

    /// Whether three digits follow its last separator, if it has one.
    pub(super) fn ends_in_three(self) -> bool {
        matches!(self.0.to_le_bytes()[2] as i8, 0 | -3)
    }

    /// A figure of this look that stands for `count` of them, if its last digit can be in doubt.
    pub(super) fn sample(self, count: usize) -> Option<Sample> {
        let [length, zeros, exponent, flags, ..] = self.0.to_le_bytes();
        let digits = 10i128.pow(length.into()) - 10i128.pow(zeros.into());
        let value = Decimal { digits, exponent: (exponent as i8).into() };
        (value.exponent <= 0).then_some(Sample {
            row: 0,
            column: self.column(),
            value,
            formatted: flags & 1 == 1,
            count,
        })
    }
}

/// What a cell of a row of figures holds, as far as it tells by itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Glance {
    Number {
        value: Decimal,
        unit: Option<Unit>,
        vote: Vote,
        formatted: bool,
        may_be_year: bool,
    },
    Nothing,
    Withheld,
    Word,
    /// It takes the rest of the table to tell, or it cannot be read.
    Other,
}

pub fn glance(text: &str, mark: ColumnMark) -> Glance {
    let text = text.trim();
    if text.contains(['\n', '\t']) {
        return glance(&on_one_line(text), mark);
    }
    let (kind, separators) = classify(text);
    match kind {
        Kind::Blank => return Glance::Nothing,
        Kind::Word if !is_garbled_word(text) && !["=", "×", "÷"].contains(&text) => return Glance::Word,
        Kind::Number | Kind::Year | Kind::Placeholder => {}
        _ => return Glance::Other,
    }
    let Some(written) = number::parse(text, mark.of(separators)).filter(|written| !written.has_aside) else {
        return Glance::Other;
    };
    match written.reading {
        Reading::Number(number) => Glance::Number {
            value: number.value,
            unit: written.unit,
            vote: if kind == Kind::Number { Vote::of(separators, text) } else { Vote::None },
            formatted: written.grouped || text.ends_with('%'),
            may_be_year: kind == Kind::Year,
        },
        Reading::Nothing => Glance::Nothing,
        Reading::Withheld => Glance::Withheld,
        Reading::Between { .. } => Glance::Other,
    }
}
