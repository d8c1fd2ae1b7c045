//! What a source gives for a figure of a draft, and whether the two agree.

use super::ledger::{Sheet, Spot};
use super::scale::apparent_power;
use crate::figure::{Number, Precision, Reading, Unit};
use crate::table::Span;

/// How many of the cells behind a value are kept, to be cited.
const CITED_SPOTS: usize = 8;
/// Another run or edition of a figure mostly lies within this share of it.
const NEAR: f64 = 0.25;
/// Digits beyond so many bits are a computer's noise.
const MEANINGFUL_BITS: f64 = 39.0;
/// Two intervals that overlap by less than this share of their size may only touch.
const TOUCHING: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub struct Amount {
    /// At face value.
    pub value: f64,
    /// What agrees with it.
    pub span: Span,
    /// What the rounding of a method's inputs leaves possible. For a printed figure, the same.
    pub possible: Span,
    /// The number itself, if it is printed.
    pub number: Option<Number>,
}

impl Amount {
    pub fn of(reading: &Reading) -> Option<Self> {
        let number = reading.number()?;
        Some(Self { number: Some(*number), ..Self::within(number.value.to_f64(), Span::of(reading)?) })
    }

    pub fn within(value: f64, span: Span) -> Self {
        Self { value, span, possible: span, number: None }
    }

    pub fn plus(self, other: Self) -> Self {
        let possible = self.possible + other.possible;
        Self { possible, ..Self::within(self.value + other.value, self.span + other.span) }
    }

    pub fn negated(self) -> Self {
        let number = self.number.map(|mut number| {
            number.value.digits = -number.value.digits;
            number
        });
        Self { value: -self.value, span: -self.span, possible: -self.possible, number }
    }

    /// `None` if the divisor may be zero.
    fn per_cent_of(self, whole: Self) -> Option<Self> {
        let per_cent = |part: Span, whole: Span| part / whole * Span::point(100.0);
        let amount = Self::within(100.0 * self.value / whole.value, per_cent(self.span, whole.span));
        (!whole.span.has_zero()).then_some(Self { possible: per_cent(self.possible, whole.possible), ..amount })
    }

    pub fn shifted(self, power: i32) -> Self {
        let factor = 10f64.powi(power);
        let number =
            self.number.map(|it| Number { value: it.value.shifted(power), last_place: it.last_place + power, ..it });
        let [span, possible] = [self.span, self.possible].map(|span| span * Span::point(factor));
        Self { value: self.value * factor, span, possible, number }
    }

    pub fn is_near(&self, other: &Self) -> bool {
        (self.value - other.value).abs() <= NEAR * self.value.abs().max(other.value.abs())
            || self.span.meets(other.span)
    }

    /// How a draft's figure stands to this one.
    pub fn agreement(&self, draft: &Self) -> Agreement {
        let meets = draft.span.meets(self.span) && !self.only_touches(draft);
        if meets && draft.span.meets(Span::point(self.value)) {
            Agreement::Reproduced
        } else if meets {
            Agreement::WithinRounding
        } else if draft.span.meets(self.possible) && self.number.is_none() {
            Agreement::NotReproduced
        } else {
            Agreement::Differs
        }
    }

    /// 7,904 and 7,905 could both be 7,904.5, but nobody who copies the one writes the other.
    fn only_touches(&self, other: &Self) -> bool {
        let overlap = self.span.high.min(other.span.high) - self.span.low.max(other.span.low);
        if overlap > TOUCHING * self.value.abs().max(other.value.abs()) || self.span.bits() > MEANINGFUL_BITS {
            return false;
        }
        let rounded = |amount: &Self| amount.number.filter(|number| number.precision != Precision::Exact);
        let Some((own, other)) = rounded(self).zip(rounded(other)) else { return false };
        let [own, other] = [own, other].map(|number| Reading::Number(number).interval(0));
        own.low == other.high || own.high == other.low
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    Differs,
    /// It is the figure of a line with the same label, under another heading.
    Misplaced,
    /// The method does not give it, but could if its inputs had more digits than they show.
    NotReproduced,
    WithinRounding,
    Reproduced,
}

impl Agreement {
    pub fn holds(self) -> bool {
        self >= Self::WithinRounding
    }
}

/// How a value comes from a source's figures. The numbers are its operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Derivation {
    Copied,
    /// Of so many figures.
    Sum(usize),
    Share([f64; 2]),
    /// From the first to the second.
    Difference([f64; 2]),
    Growth([f64; 2]),
}

#[derive(Clone, Debug)]
pub struct SourceValue {
    pub amount: Amount,
    pub unit: Option<Unit>,
    pub derivation: Derivation,
    /// The position of its sheet in the ledger.
    pub sheet: usize,
    /// The first of the cells that it comes from.
    pub spots: Vec<Spot>,
}

impl SourceValue {
    /// The figure at one spot, or the sum of those at several. `None` if they are no like numbers.
    pub fn at(position: usize, sheet: &Sheet, rows: &[usize], columns: &[usize]) -> Option<Self> {
        let spots = || rows.iter().flat_map(|&row| columns.iter().map(move |&column| [row, column]));
        let mut numbers = spots().filter(|&spot| sheet.amount(spot).is_some());
        let first = numbers.next()?;
        let unit = sheet.unit(first);
        let (amount, derivation) = match rows.len() * columns.len() {
            1 => (sheet.amount(first)?, Derivation::Copied),
            _ if numbers.any(|spot| sheet.unit(spot) != unit) => return None,
            count => {
                let addends: Option<Vec<Amount>> = spots().map(|spot| sheet.addend(spot)).collect();
                (addends?.into_iter().reduce(Amount::plus)?, Derivation::Sum(count))
            }
        };
        Some(Self {
            amount,
            unit: unit.cloned(),
            derivation,
            sheet: position,
            spots: spots().take(CITED_SPOTS).collect(),
        })
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        (self.sheet, &self.spots, self.derivation) == (other.sheet, &other.spots, other.derivation)
    }

    fn count(&self) -> usize {
        if let Derivation::Sum(count) = self.derivation { count } else { 1 }
    }

    /// `None` unless the two are of one sheet and one unit.
    fn with(&self, other: &Self, amount: Amount, derivation: Derivation) -> Option<Self> {
        let spots = self.spots.iter().chain(&other.spots).take(CITED_SPOTS).copied().collect();
        let are_alike = self.sheet == other.sheet && self.unit == other.unit;
        are_alike.then(|| Self { amount, unit: self.unit.clone(), derivation, sheet: self.sheet, spots })
    }

    fn in_per_cent(self) -> Self {
        Self { unit: Unit::parse("%"), ..self }
    }

    pub fn negated(&self) -> Self {
        Self { amount: self.amount.negated(), ..self.clone() }
    }

    pub fn plus(&self, other: &Self) -> Option<Self> {
        self.with(other, self.amount.plus(other.amount), Derivation::Sum(self.count() + other.count()))
    }

    pub fn share_of(&self, whole: &Self) -> Option<Self> {
        let derivation = Derivation::Share([self.amount.value, whole.amount.value]);
        self.with(whole, self.amount.per_cent_of(whole.amount)?, derivation).map(Self::in_per_cent)
    }

    pub fn difference_from(&self, base: &Self) -> Option<Self> {
        let derivation = Derivation::Difference([base.amount.value, self.amount.value]);
        self.with(base, self.amount.plus(base.amount.negated()), derivation)
    }

    /// Publishers differ on the growth from a negative base, so that has none.
    pub fn growth_from(&self, base: &Self) -> Option<Self> {
        let hundred = Amount::within(-100.0, Span::point(-100.0));
        let growth = self.amount.per_cent_of(base.amount).filter(|_| base.amount.value > 0.0)?.plus(hundred);
        self.with(base, growth, Derivation::Growth([base.amount.value, self.amount.value])).map(Self::in_per_cent)
    }
}

/// How sure it is that a figure of the draft is meant to be a value of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sureness {
    Unsure,
    Likely,
    Sure,
}

/// A figure of the draft, set beside the source.
#[derive(Clone, Debug)]
pub struct Match {
    pub source: SourceValue,
    /// The source's value, in the unit and with the sign of the draft's.
    pub expected: Amount,
    pub agreement: Agreement,
    pub sureness: Sureness,
    /// How unlikely the two were to agree by chance.
    pub bits: f64,
    pub is_near: bool,
    /// How far apart the two are, in the draft's unit.
    pub miss: f64,
    /// They would agree if the draft were in a unit of so many more powers of ten.
    pub agrees_rescaled: Option<i32>,
}

impl Match {
    pub fn new(source: SourceValue, power: i32, draft: &Amount) -> Self {
        let expected = source.amount.shifted(power);
        Self::of_expected(source, expected, draft)
    }

    pub fn of_expected(source: SourceValue, expected: Amount, draft: &Amount) -> Self {
        let other_power = apparent_power(expected.value, draft.value).filter(|power| *power != 0);
        let agrees_rescaled = other_power.filter(|power| expected.shifted(*power).agreement(draft).holds());
        Self {
            agreement: expected.agreement(draft),
            agrees_rescaled,
            bits: bits(&expected.shifted(agrees_rescaled.unwrap_or(0)), draft),
            miss: (expected.value - draft.value).abs(),
            is_near: expected.is_near(draft),
            sureness: Sureness::Unsure,
            source,
            expected,
        }
    }

    pub fn holds(&self) -> bool {
        self.agreement.holds()
    }

    /// As against near the range that a hedge gives the draft's figure.
    pub fn is_near_at_face_value(&self, draft: &Amount) -> bool {
        self.expected.is_near(&Amount::within(draft.value, Span::point(draft.value)))
    }

    /// Two zeros agree whatever they are of.
    pub fn is_informative(&self) -> bool {
        !self.holds() || self.bits > 0.0
    }
}

/// How unlikely two figures are to agree by chance.
pub fn bits(one: &Amount, other: &Amount) -> f64 {
    if one.value == 0.0 || other.value == 0.0 { 0.0 } else { one.span.bits().min(other.span.bits()).max(1.0) }
}
