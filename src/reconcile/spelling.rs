//! A traced figure and its counterpart, as a report writes them.

use super::ledger::{Ledger, Sheet, Spot};
use super::sentence::Passage;
use super::value::{Agreement, Derivation, Match};
use crate::claims::Quoted;
use crate::diagnose::spell;
use crate::figure::{Decimal, Printed, Unit};
use crate::finding::Citation;
use crate::model::{Figure, TableId};
use crate::text::{Text, listed, text, with_unit};

const SHOWN_FIGURES: u32 = 6;

/// A figure of a draft, with what it was traced to.
pub struct DraftFigure<'a> {
    pub cited: Citation,
    pub found: &'a Match,
    printed: Printed,
    unit: Option<&'a Unit>,
    setting: Setting<'a>,
}

enum Setting<'a> {
    Table(&'a Sheet<'a>, Spot),
    Sentence(&'a Passage, &'a Quoted),
}

impl<'a> DraftFigure<'a> {
    pub(super) fn in_table(sheet: &'a Sheet, spot: Spot, found: &'a Match) -> Option<Self> {
        let (cited, printed) = (sheet.citation(spot)?, sheet.cell(spot)?.figure()?);
        Some(Self { cited, found, printed, unit: sheet.unit(spot), setting: Setting::Table(sheet, spot) })
    }

    pub(super) fn in_sentence(passage: &'a Passage, quoted: &'a Quoted, found: &'a Match) -> Self {
        let cited = Citation::new(quoted.place.clone(), &*quoted.printed.text);
        let setting = Setting::Sentence(passage, quoted);
        Self { cited, found, printed: quoted.printed.clone(), unit: quoted.unit.as_ref(), setting }
    }

    /// Its labels, or its sentence.
    pub fn name(&self) -> String {
        match self.setting {
            Setting::Table(sheet, spot) => sheet.name(spot).en,
            Setting::Sentence(passage, _) => passage.sentence.text.clone(),
        }
    }

    /// Its labels, or a few words of its sentence.
    pub fn label(&self) -> String {
        if let Setting::Sentence(_, quoted) = self.setting { quoted.label.clone() } else { self.name() }
    }

    /// Its table's caption. One in a sentence has none.
    pub fn caption(&self) -> Option<&str> {
        if let Setting::Table(sheet, _) = self.setting { Some(&sheet.title.printed) } else { None }
    }

    /// What it is a figure of, wherever its line moves.
    pub(super) fn identity(&self) -> String {
        match self.setting {
            Setting::Table(sheet, spot) => format!("{}\n{}", sheet.title.printed, sheet.name(spot)),
            Setting::Sentence(_, quoted) => quoted.label.clone(),
        }
    }

    /// What a message calls it.
    pub(super) fn subject(&self) -> Text {
        match self.setting {
            Setting::Table(..) => {
                let name = self.name();
                text!("“{name}”", "「{name}」")
            }
            Setting::Sentence(..) => text!("a figure in the text", "本文の数値"),
        }
    }

    pub fn unit(&self) -> &str {
        let is_in_the_text = self.printed.text.contains(['%', '％']);
        self.unit.filter(|_| !is_in_the_text).map_or("", Unit::spelling)
    }

    pub(super) fn with_unit(&self, number: &str) -> String {
        with_unit(number, self.unit())
    }

    pub fn number(&self) -> Option<Decimal> {
        self.printed.reading.number().map(|number| number.value)
    }

    pub fn value(&self) -> f64 {
        self.number().map_or(0.0, Decimal::to_f64)
    }

    /// As diagnosis takes a figure, at face value.
    pub(super) fn as_figure(&self) -> Figure {
        Figure::unnamed(self.printed.clone(), Unit::none(), self.cited.at.clone(), TableId(0))
    }

    /// The source's value, as the draft would print it.
    pub fn correction(&self) -> Option<String> {
        let (figure, value) = (self.as_figure(), self.found.expected.value);
        let number = self.printed.reading.number()?;
        // A whole number's zeros may be rounding, or its own digits.
        let place =
            match self.printed.text.chars().all(|c| !c.is_alphabetic()) && number.precision == Default::default() {
                true => number.last_place.max(number.value.exponent).min(0),
                false => number.last_place.max(number.value.exponent),
            };
        let is_unseen = value != 0.0 && value.abs() < 10f64.powi(place) && self.found.agrees_rescaled.is_some();
        let place = if is_unseen { place - self.found.agrees_rescaled.unwrap_or(0) } else { place };
        let digits = spell::to_place(&figure, value, place)?;
        Some(match (digits.strip_prefix('-'), self.printed.text.chars().next()) {
            (Some(size), Some(sign @ ('△' | '▲' | '−'))) => format!("{sign}{size}"),
            (Some(size), Some('(')) => format!("({size})"),
            _ => digits,
        })
    }

    /// Its place, with its correction.
    pub(super) fn corrected(&self) -> Citation {
        Citation { expected: self.correction(), ..self.cited.clone() }
    }
}

/// What a source has for a figure.
#[derive(Clone, Debug)]
pub struct Counterpart {
    pub agreement: Agreement,
    /// The source, and the cell or the estimate in it.
    pub whereabouts: Text,
    /// With its unit.
    pub value: String,
    /// How the value is worked out, unless it is printed.
    pub working: Option<Text>,
    /// The first of the cells that it comes from.
    pub cells: Vec<Citation>,
}

impl Counterpart {
    pub(super) fn of(figure: &DraftFigure, ledger: &Ledger) -> Self {
        let source = &figure.found.source;
        let sheet = &ledger.sheets[source.sheet];
        let cells: Vec<Citation> = source.spots.iter().filter_map(|&spot| sheet.citation(spot)).collect();
        let is_printed = source.derivation == Derivation::Copied && !sheet.is_complete();
        let digits = if is_printed { cells[0].printed.clone() } else { shown(source.amount.value) };
        let unit = source.unit.as_ref().filter(|_| !digits.contains(['%', '％'])).map_or("", Unit::spelling);
        let places = match source.derivation {
            Derivation::Copied => sheet.position(source.spots[0]),
            Derivation::Sum(count) => {
                let others = count - 1;
                text!("{first} and {others} more", "{first} ほか {others} 件"; first = sheet.position(source.spots[0]))
            }
            _ => listed(source.spots.iter().map(|&spot| sheet.position(spot))),
        };
        let document = &sheet.document;
        Self {
            agreement: figure.found.agreement,
            whereabouts: text!("{document}, {places}", "{document} の {places}"; places),
            value: with_unit(&digits, unit),
            working: working(source.derivation),
            cells,
        }
    }

    /// Such as `releases.xlsx, Air!C4: 37.46 t`.
    pub fn line(&self) -> Text {
        let (whereabouts, value) = (&self.whereabouts, &self.value);
        match &self.working {
            Some(working) => {
                text!("{whereabouts}: {working} = {value}", "{whereabouts}: {working} = {value}"; whereabouts, working)
            }
            None => text!("{whereabouts}: {value}", "{whereabouts}: {value}"; whereabouts),
        }
    }
}

fn shown(value: f64) -> String {
    spell::plain(value, SHOWN_FIGURES)
}

fn working(derivation: Derivation) -> Option<Text> {
    Some(match derivation {
        Derivation::Copied => return None,
        Derivation::Sum(_) => text!("their sum", "その合計"),
        Derivation::Share([part, whole]) => Text::verbatim(format!("{} / {} × 100", shown(part), shown(whole))),
        Derivation::Difference([base, now]) => Text::verbatim(format!("{} − {}", shown(now), shown(base))),
        Derivation::Growth([base, now]) => Text::verbatim(format!("({} / {} − 1) × 100", shown(now), shown(base))),
    })
}
