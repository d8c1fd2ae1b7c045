//! The figures of some documents or publications, each under its labels: what a draft is traced to.

mod document;
mod label;
mod lines;
mod outline;
mod publication;

pub use label::{Label, Years, month_word, quarter_word, words_of};
pub use lines::{Line, Lines};

use super::value::Amount;
use crate::discover::reading::Words;
use crate::figure::{Reading, Unit};
use crate::finding::Citation;
use crate::read::{Cell, Document, Table};
use crate::rules::Compiled;
use crate::table::{Span, Sum, TableAt, tables_called};
use crate::text::{Text, text};
use publication::Recalculated;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub struct Ledger<'a> {
    pub sheets: Vec<Sheet<'a>>,
    /// The sheets that have each word.
    by_word: FxHashMap<u64, Vec<usize>>,
    by_year: FxHashMap<i32, Vec<usize>>,
}

/// A table of a document, or one quantity of a publication.
pub struct Sheet<'a> {
    /// A file's path, or a publication's id.
    pub document: Arc<str>,
    pub title: Label,
    /// The words of the title, the sheet's name, the corner, and the headings that it stands under.
    pub around: Words,
    /// The year of the figures whose lines give none.
    pub year: Option<i32>,
    /// The rows, and the columns.
    pub axes: [Lines; 2],
    body: Body<'a>,
}

enum Body<'a> {
    Printed { at: TableAt, table: &'a Table, sums: [Vec<Sum>; 2] },
    Recalculated { unit: Unit, values: Vec<Recalculated> },
}

/// A row and a column, by their positions among a sheet's lines.
pub type Spot = [usize; 2];

impl<'a> Ledger<'a> {
    pub fn new(documents: &'a [Document], publications: &'a [Compiled]) -> Self {
        let mut sheets = document::sheets(documents);
        sheets.extend(publications.iter().flat_map(publication::sheets));
        let mut by_word: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
        let mut by_year: FxHashMap<i32, Vec<usize>> = FxHashMap::default();
        for (at, sheet) in sheets.iter().enumerate() {
            sheet.keys().into_iter().for_each(|key| by_word.entry(key).or_default().push(at));
            sheet.years().into_iter().for_each(|year| by_year.entry(year).or_default().push(at));
        }
        Self { sheets, by_word, by_year }
    }

    /// The tables of its documents that a rule file calls so, and the quantities of its publications.
    pub fn sheets_called(&self, name: &str, documents: &[Document]) -> Vec<usize> {
        let tables: Vec<Vec<usize>> = documents.iter().map(|document| tables_called(document, name)).collect();
        let named = Label::new(name);
        let is_called = |sheet: &Sheet| match sheet.table() {
            Some((at, _)) => tables[at.document].contains(&at.table),
            None => named.names.iter().any(|name| sheet.title.names.contains(name)),
        };
        (0..self.sheets.len()).filter(|&at| is_called(&self.sheets[at])).collect()
    }

    /// The `count` sheets that have most of some words and years, and up to `most` where others have as many.
    /// A rare word counts for more.
    pub fn shortlist(&self, keys: &[u64], years: &[i32], [count, most]: [usize; 2]) -> Vec<usize> {
        let of_words = keys.iter().filter_map(|key| self.by_word.get(key));
        let mut scores: FxHashMap<usize, f64> = FxHashMap::default();
        for sheets in of_words.chain(years.iter().filter_map(|year| self.by_year.get(year))) {
            let rarity = (1.0 + self.sheets.len() as f64 / sheets.len() as f64).ln();
            sheets.iter().for_each(|&sheet| *scores.entry(sheet).or_default() += rarity);
        }
        let mut ranked: Vec<(usize, f64)> = scores.into_iter().collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        let least = ranked.get(count - 1).map_or(0.0, |(_, score)| *score);
        ranked.into_iter().take(most).take_while(|(_, score)| *score >= least).map(|(sheet, _)| sheet).collect()
    }
}

impl<'a> Sheet<'a> {
    fn new(document: Arc<str>, title: Label, around: Words, axes: [Vec<Line>; 2], body: Body<'a>) -> Self {
        let axes = axes.map(Lines::new);
        let around = around.with(&title.words());
        let year = title.years.and_then(Years::only);
        Self { document, title, around, year, axes, body }
    }

    /// The keys of all its words, each once. A label that has none goes by its spelling.
    pub fn keys(&self) -> Vec<u64> {
        let mut keys: Vec<u64> = self.axes.iter().flat_map(Lines::keys).chain(self.around.keys()).collect();
        keys.sort_unstable();
        keys.dedup();
        keys
    }

    /// Whether any of its labels, or the words around it, has a word.
    pub fn knows(&self, key: u64) -> bool {
        self.around.has(key) || self.axes.iter().any(|lines| lines.knows(key))
    }

    /// The words of a label that it has nowhere, in the language that it knows best.
    pub fn lacks(&self, label: &Label) -> usize {
        let lacking = |name: &Words| name.missing_from(&[&name.clone().retained(|key| self.knows(key))]);
        label.names.iter().map(lacking).min().unwrap_or(0)
    }

    /// Every year that it has figures for, in order.
    pub fn years(&self) -> Vec<i32> {
        let mut years: Vec<i32> = self.axes.iter().flat_map(|lines| &lines.years).map(|years| years.last).collect();
        years.extend(self.year.filter(|_| years.is_empty()));
        years.sort_unstable();
        years.dedup();
        years
    }

    pub fn latest_year(&self) -> Option<i32> {
        self.axes.iter().filter_map(|lines| lines.years.last()).map(|years| years.last).max().or(self.year)
    }

    pub fn lines_at(&self, [row, column]: Spot) -> [&Line; 2] {
        [&self.axes[0][row], &self.axes[1][column]]
    }

    /// The years that a figure's lines give it, or else the title.
    pub fn years_of(&self, lines: [&Line; 2]) -> Vec<Years> {
        let mut years: Vec<Years> = lines.iter().filter_map(|line| line.years).collect();
        years.extend(self.year.filter(|_| years.is_empty()).map(Years::one));
        years
    }

    pub fn spots(&self) -> impl Iterator<Item = Spot> + use<> {
        let width = self.axes[1].len();
        (0..self.axes[0].len()).flat_map(move |row| (0..width).map(move |column| [row, column]))
    }

    pub fn table(&self) -> Option<(TableAt, &'a Table)> {
        match self.body {
            Body::Printed { at, table, .. } => Some((at, table)),
            Body::Recalculated { .. } => None,
        }
    }

    /// A publication has every part of a total. A document may print only some.
    pub fn is_complete(&self) -> bool {
        matches!(self.body, Body::Recalculated { .. })
    }

    /// The lines of an axis that are sums of others.
    pub fn sums(&self, axis: usize) -> &[Sum] {
        match &self.body {
            Body::Printed { sums, .. } => &sums[axis],
            Body::Recalculated { .. } => &[],
        }
    }

    pub fn cell(&self, spot: Spot) -> Option<Cell<'a>> {
        let [row, column] = self.lines_at(spot);
        Some(self.table()?.1.cell(row.index, column.index))
    }

    /// `None` where there is no number.
    pub fn amount(&self, spot: Spot) -> Option<Amount> {
        match &self.body {
            Body::Printed { .. } => Amount::of(&self.cell(spot)?.reading()?),
            Body::Recalculated { values, .. } => Some(values[spot[0]].amount),
        }
    }

    /// What a figure adds to a sum. `None` if it is withheld.
    pub fn addend(&self, spot: Spot) -> Option<Amount> {
        let is_nothing = |cell: Cell| cell.text.is_empty() || cell.reading() == Some(Reading::Nothing);
        self.amount(spot).or_else(|| self.cell(spot).is_some_and(is_nothing).then(|| Amount::within(0.0, Span::ZERO)))
    }

    pub fn unit(&self, spot: Spot) -> Option<&Unit> {
        match &self.body {
            Body::Printed { .. } => self.cell(spot)?.unit(),
            Body::Recalculated { unit, .. } => Some(unit),
        }
    }

    /// An estimate that its publication does not print has none.
    pub fn citation(&self, spot: Spot) -> Option<Citation> {
        match &self.body {
            Body::Printed { .. } => self.cell(spot).map(|cell| Citation::new(cell.place(), cell.quoted())),
            Body::Recalculated { values, .. } => values[spot[0]].published.clone(),
        }
    }

    /// A figure's labels, as printed.
    pub fn name(&self, spot: Spot) -> Text {
        match &self.body {
            Body::Printed { .. } => {
                let mut names = self.lines_at(spot).map(Line::name).to_vec();
                names.retain(|name| !name.is_empty());
                Text::verbatim(names.join(" / "))
            }
            Body::Recalculated { values, .. } => values[spot[0]].name.clone(),
        }
    }

    /// Names the table wherever it moves.
    pub fn identity(&self) -> String {
        format!("{}\n{}", self.title.printed, self.name([0, 0]))
    }

    /// Where a person finds a figure in its document.
    pub fn position(&self, spot: Spot) -> Text {
        match self.cell(spot).map(Cell::place) {
            Some(place) if place.shows_lines() => place.position(),
            Some(place) => {
                let page = place.page.map(|page| text!("page {page}, ", "{page} ページ ")).unwrap_or_default();
                let title = &self.title.printed;
                text!("{page}{title} “{name}”", "{page}{title}「{name}」"; page, name = self.name(spot))
            }
            None => self.name(spot),
        }
    }
}
