//! Figures in machine numbers. These only propose relations: no verdict rests on them.

use crate::figure::{Decimal, Reading};
use crate::read::Cell;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The values that a figure, or arithmetic on figures, can stand for. An end may be infinite.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    pub const ZERO: Self = Self::point(0.0);
    pub const EVERYTHING: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };
    /// Covers the error of machine arithmetic, so that a tie meets.
    const SLACK: f64 = 1e-13;

    pub const fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// `None` for a placeholder.
    pub fn of(reading: &Reading) -> Option<Self> {
        match reading {
            Reading::Number(number) => {
                let (value, [below, above]) = (number.value.to_f64(), number.margins().map(Decimal::to_f64));
                let slack = value.abs() * Self::SLACK;
                Some(Self { low: value - below - slack, high: value + above + slack })
            }
            Reading::Between { low, high } => Some(Self {
                low: low.map_or(f64::NEG_INFINITY, |end| end.value().to_f64()),
                high: high.map_or(f64::INFINITY, |end| end.value().to_f64()),
            }),
            Reading::Nothing | Reading::Withheld => None,
        }
    }

    pub fn meets(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// With room for the error of machine arithmetic.
    pub fn padded(self) -> Self {
        Self { low: self.low - self.low.abs() * Self::SLACK, high: self.high + self.high.abs() * Self::SLACK }
    }

    /// The least span that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn middle(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// About how many binary digits of it are known, which is how unlikely another figure is to match it by chance.
    pub fn bits(self) -> f64 {
        (self.middle().abs() / self.width().max(f64::MIN_POSITIVE)).clamp(1.0, 1e12).log2()
    }

    pub fn size(self) -> f64 {
        self.middle().abs()
    }

    pub fn has_zero(self) -> bool {
        self.meets(Self::ZERO)
    }
}

impl Add for Span {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { low: self.low + other.low, high: self.high + other.high }
    }
}

impl Neg for Span {
    type Output = Self;

    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Sub for Span {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Span {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let corners = [self.low * other.low, self.low * other.high, self.high * other.low, self.high * other.high];
        if corners.iter().any(|corner| corner.is_nan()) {
            return Self::EVERYTHING;
        }
        Self {
            low: corners.into_iter().fold(f64::INFINITY, f64::min),
            high: corners.into_iter().fold(f64::NEG_INFINITY, f64::max),
        }
    }
}

impl Div for Span {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        if other.has_zero() { Self::EVERYTHING } else { self * Self { low: 1.0 / other.high, high: 1.0 / other.low } }
    }
}

/// What a cell gives to arithmetic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Figure(Span),
    /// It adds nothing to a sum.
    Nothing,
    /// A withheld figure, or words.
    Unknown,
}

/// A [`Value`] in the room of its span, as a grid holds one for each cell. No figure's span starts at infinity.
#[derive(Clone, Copy)]
pub struct Packed(Span);

impl Packed {
    const NOTHING: Span = Span { low: f64::INFINITY, high: 0.0 };
    const UNKNOWN: Span = Span { low: f64::INFINITY, high: 1.0 };

    pub fn new(value: Value) -> Self {
        Self(match value {
            Value::Figure(span) => span,
            Value::Nothing => Self::NOTHING,
            Value::Unknown => Self::UNKNOWN,
        })
    }

    #[inline]
    pub fn value(self) -> Value {
        match self.0 {
            span if span.low < f64::INFINITY => Value::Figure(span),
            span if span == Self::NOTHING => Value::Nothing,
            _ => Value::Unknown,
        }
    }
}

impl Value {
    pub fn of(cell: Cell) -> Self {
        match cell.reading() {
            Some(Reading::Nothing) => Self::Nothing,
            Some(reading) => Span::of(&reading).map_or(Self::Unknown, Self::Figure),
            None if cell.is_merged() || cell.text.is_empty() => Self::Nothing,
            None => Self::Unknown,
        }
    }

    /// What it adds to a sum, if that is known.
    pub fn addend(self) -> Option<Span> {
        if self == Self::Nothing { Some(Span::ZERO) } else { self.span() }
    }

    pub fn span(self) -> Option<Span> {
        match self {
            Self::Figure(span) => Some(span),
            _ => None,
        }
    }
}
