//! What a cell of a long table gives to a sum.

use crate::figure::{Decimal, Number, Precision, Reading};
use crate::model::Absence;
use crate::read::Cell;
use crate::stream::program;
use crate::table::{Span, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Number {
        digits: i64,
        exponent: i32,
    },
    Nothing,
    Withheld,
    /// A bound, a word, or a number of another precision. Its groups are left to the general path.
    Irregular,
}

impl Entry {
    pub fn new(value: program::Value, absence: Option<Absence>) -> Self {
        match absence {
            None => Self::Number { digits: value.digits, exponent: value.exponent },
            Some(Absence::Nothing) => Self::Nothing,
            Some(Absence::Withheld) => Self::Withheld,
        }
    }

    /// As a program takes it. `None` if it is irregular.
    pub fn for_program(self) -> Option<(program::Value, Option<Absence>)> {
        match self {
            Self::Number { digits, exponent } => Some((program::Value { digits, exponent }, None)),
            Self::Nothing => Some((program::Value::BLANK, Some(Absence::Nothing))),
            Self::Withheld => Some((program::Value::BLANK, Some(Absence::Withheld))),
            Self::Irregular => None,
        }
    }

    /// `precision` is that of the table's plain numbers.
    pub fn of_cell(cell: &Cell, precision: Precision) -> Self {
        let is_plain = |number: &Number| *number == Number { precision, ..Number::new(number.value) };
        match cell.reading() {
            Some(Reading::Number(number)) if is_plain(&number) => {
                program::Value::of(number.value).map_or(Self::Irregular, |value| Self::new(value, None))
            }
            Some(Reading::Withheld) => Self::Withheld,
            _ if Value::of(cell) == Value::Nothing => Self::Nothing,
            _ => Self::Irregular,
        }
    }

    pub fn value(self, precision: Precision) -> Value {
        match self {
            Self::Number { digits, exponent } => {
                let number = Number { precision, ..Number::new(Decimal { digits: digits.into(), exponent }) };
                Span::of(&Reading::Number(number)).map_or(Value::Unknown, Value::Figure)
            }
            Self::Nothing => Value::Nothing,
            Self::Withheld | Self::Irregular => Value::Unknown,
        }
    }
}
