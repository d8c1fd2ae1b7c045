//! How well what a draft says fits one line of a source.

use super::ledger::{Label, Line, Sheet};
use super::naming::Description;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// How well a description fits a line's own labels. The least is the best.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    /// Some label of the line is said only in part.
    pub is_partial: bool,
    /// How many of its labels are not said at all. A total need not be.
    pub unsaid: usize,
    /// How many of its words are said.
    said: Reverse<usize>,
    /// Some label is finished by the words around the description: "New students", for "Students" under "New arrivals".
    pub is_eked_out: bool,
    is_undated: bool,
    pub differs_on_total: bool,
}

impl Fit {
    pub fn is_full(&self) -> bool {
        !self.is_partial && self.unsaid == 0 && !self.is_eked_out
    }

    pub fn has_nothing_said(&self) -> bool {
        self.unsaid > 0 && self.said == Reverse(0)
    }

    /// For the only line of an axis. That is as a title, which need not be repeated.
    pub fn as_if_said(self) -> Self {
        Self { is_partial: false, unsaid: 0, ..self }
    }
}

/// What tells lines of the same labels apart. The least is the best.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Setting {
    /// How many of the labels over it are said by the description or by the labels over that.
    said_nearby: Reverse<usize>,
    is_said_by_caption: Reverse<bool>,
    /// How many pieces of the description's spelling the line lacks.
    respelled: usize,
}

/// How much of one label of the source a description says.
#[derive(Clone, Copy)]
struct Saying {
    is_partial: bool,
    is_unsaid: bool,
    is_eked_out: bool,
    /// It is said in full by the description and the labels over it, or else by its caption.
    is_said_nearby: bool,
    is_said_by_caption: bool,
}

impl Saying {
    fn of(label: &Label, description: &Description, sheet: &Sheet) -> Self {
        let Description { own, near, far, .. } = description;
        let is_begun = label.shares_a_word_with(own);
        // A source's label may repeat its own title, and a draft need not.
        let is_said = label.is_total
            || label.missing_from(&[own, near, far]) == 0
            || (is_begun && label.missing_from(&[own, near, far, &sheet.around]) == 0);
        let is_said_nearby = !label.names.is_empty() && label.missing_from(&[own, near]) == 0;
        Self {
            is_partial: !is_said && is_begun,
            is_unsaid: !is_said && !is_begun,
            is_eked_out: is_said && is_begun && label.missing_from(&[own]) > 0,
            is_said_nearby,
            is_said_by_caption: !label.names.is_empty() && !is_said_nearby && label.missing_from(&[own, far]) == 0,
        }
    }
}

/// Fits one description to many lines, which share most of their labels.
pub struct Fitter<'a> {
    description: &'a Description<'a>,
    sheet: &'a Sheet<'a>,
    known: FxHashMap<*const Label, Saying>,
}

impl<'a> Fitter<'a> {
    pub fn new(description: &'a Description, sheet: &'a Sheet) -> Self {
        Self { description, sheet, known: FxHashMap::default() }
    }

    fn saying(&mut self, label: &Label) -> Saying {
        *self.known.entry(label).or_insert_with(|| Saying::of(label, self.description, self.sheet))
    }

    pub fn fit(&mut self, line: &Line) -> (Fit, Setting) {
        let description = self.description;
        let all = || line.labels.iter().chain(&line.headings);
        let is_said = |key: &u64| line.labels.iter().any(|label| label.names.iter().any(|name| name.has(*key)));
        let mut fit = Fit {
            is_undated: line.years.is_none() && !description.years.is_empty(),
            differs_on_total: line.says_total() != description.says_total(),
            said: Reverse(description.own.keys().filter(is_said).count()),
            ..Fit::default()
        };
        let details = description.labels.iter().flat_map(|label| &label.details);
        let respelled = details.filter(|detail| !all().any(|label| label.details.contains(detail))).count();
        let mut setting = Setting { respelled, ..Setting::default() };
        for (at, label) in all().enumerate() {
            let saying = self.saying(label);
            if at < line.labels.len() {
                fit.is_partial |= saying.is_partial;
                fit.unsaid += usize::from(saying.is_unsaid);
                fit.is_eked_out |= saying.is_eked_out;
            }
            setting.said_nearby.0 += usize::from(saying.is_said_nearby);
            setting.is_said_by_caption.0 |= saying.is_said_by_caption;
        }
        (fit, setting)
    }
}
