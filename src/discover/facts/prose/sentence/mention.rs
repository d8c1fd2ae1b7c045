//! A figure, with all that its sentence says of it.

use super::hedge::Hedge;
use super::outline::Trend;
use super::phrase::{FigureKind, Phrase, SentenceRole};
use crate::claims::Quoted;
use crate::discover::facts::prose::{Period, Words};
use crate::figure::Number;
use crate::table::Span;
use std::sync::Arc;

/// From this size on, zeros may stand for a table's thousands.
const LEAST_SPELLED_OUT: f64 = 10_000.0;
/// From this size on, a figure such as 2,000 may have only one digit that counts.
const LEAST_ROUND: f64 = 100.0;

#[derive(Clone, Debug)]
pub struct Mention {
    pub quoted: Arc<Quoted>,
    pub number: Number,
    pub hedge: Hedge,
    pub measure: FigureKind,
    pub role: SentenceRole,
    pub period: Option<Period>,
    /// The period that the words after it compare it with, and the way that the words beside it say it went.
    pub base: Option<Period>,
    pub direction: Option<Trend>,
    /// What it is a share of.
    pub whole: Option<Words>,
    /// It may be a figure of something else than its statement's subject. So it can hold, but not fail.
    pub is_unclear: bool,
}

impl Mention {
    pub fn of(phrase: &Phrase) -> Option<Self> {
        let dating = if phrase.tail.times.is_empty() { &phrase.head } else { &phrase.tail };
        let has_several_periods = phrase.listed_period.is_none() && dating.periods(false).count() > 1;
        // "From the 2018 figure for cement, …" may lead to a figure of either period.
        let may_be_earlier =
            phrase.role == SentenceRole::Level && phrase.period().is_none() && phrase.head.ends_with_base();
        Some(Self {
            quoted: phrase.quoted.clone(),
            number: *phrase.quoted.printed.reading.number()?,
            hedge: phrase.hedge,
            measure: phrase.measure,
            role: phrase.role,
            period: phrase.period(),
            base: phrase.tail.periods(true).next(),
            direction: phrase.direction(),
            whole: phrase.whole(),
            is_unclear: phrase.is_unclear || has_several_periods || may_be_earlier,
        })
    }

    pub fn value(&self) -> f64 {
        self.number.value.to_f64()
    }

    pub fn span(&self) -> Span {
        Span::of(&self.quoted.printed.reading).unwrap_or(Span::EVERYTHING)
    }

    /// What it can stand for if its writer cut it short, or rounded it to fit a sum.
    pub fn loose_span(&self) -> Span {
        let (size, step) = (self.value().abs(), 10f64.powi(self.number.last_place));
        let leading = 10f64.powf(size.log10().floor());
        let is_round = size >= LEAST_ROUND && size % leading == 0.0 && self.number.last_place > 0;
        let margin = if is_round && !self.quoted.printed.text.contains('.') { leading / 2.0 } else { step };
        Span { low: self.value() - margin, high: self.value() + margin }
    }

    pub fn is_level(&self) -> bool {
        matches!(self.role, SentenceRole::Level | SentenceRole::Earlier)
    }

    /// It has a word such as "million".
    pub fn has_multiplier(&self) -> bool {
        self.quoted.printed.text.contains(char::is_alphabetic)
    }

    /// Whether a table may print it in thousands or in millions.
    pub fn may_be_scaled(&self) -> bool {
        self.has_multiplier() || self.value().abs() >= LEAST_SPELLED_OUT && self.number.last_place > 0
    }
}
