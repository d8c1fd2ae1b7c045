//! Cells sorted by what they hold, in a rectangle.

use super::affixes;
use crate::figure::{Reading, SharedPlace};
use crate::lexicon::Spellings;
use crate::problem::Problem;
use crate::read::limits::CellBudget;
use crate::read::markup::join_lines;
use crate::read::raw::{Grid, RawCell, Stored};
use crate::read::{DecimalMark, number, year_of};
use ecow::EcoString;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

pub static TRACE_KEY: Spellings = Spellings::new("trace-key");

/// Fewer rows are not worth another core.
const ROWS_PER_TASK: usize = 10_000;
/// Fewer cells side by side may be a title and its unit.
const CELLS_OF_A_ROW: usize = 3;

pub type Row = Vec<Slot>;

#[derive(Clone, Debug)]
pub struct Slot {
    pub place: SharedPlace,
    pub text: EcoString,
    pub indent: u16,
    /// A merged cell covers it. It repeats that cell's text, and is of kind `Blank`.
    pub merged: bool,
    pub kind: Kind,
    pub separators: Separators,
    pub stored: Option<Stored>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Blank,
    Word,
    Number,
    /// A number that may be a year.
    Year,
    /// `(4)`: a negative number, or a reference.
    Bracketed,
    Placeholder,
    /// `+`: too small to print.
    Trace,
    /// A spreadsheet's error, a formula with no result, or a figure that is cancelled.
    Broken,
}

/// What a number's separators say of the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separators {
    None,
    Only(DecimalMark),
    /// `1,234`
    EitherComma,
    /// `1.234`
    EitherPoint,
}

impl Slot {
    pub fn blank(place: SharedPlace) -> Self {
        Self {
            place,
            text: "".into(),
            indent: 0,
            merged: false,
            kind: Kind::Blank,
            separators: Separators::None,
            stored: None,
        }
    }

    fn new(raw: RawCell, known: &mut KnownLabels) -> Self {
        let spaces = raw.text.chars().take_while(|c| c.is_whitespace()).map(|c| if c == '\u{3000}' { 2 } else { 1 });
        let indent = raw.indent.saturating_add(spaces.take(100).sum());
        let (text, found) = known.read(raw.text);
        let (kind, separators) = match (found, &raw.stored) {
            (found, None) => found,
            ((Kind::Year, _), _) => (Kind::Year, Separators::None),
            ((Kind::Word, _), _) if is_date(&text) || year_of(&text).is_some() => (Kind::Word, Separators::None),
            _ => (Kind::Number, Separators::None),
        };
        let kind = if raw.is_cancelled && kind == Kind::Number { Kind::Broken } else { kind };
        Self { place: raw.place, text, indent, merged: false, kind, separators, stored: raw.stored }
    }

    pub fn is_filled(&self) -> bool {
        self.kind != Kind::Blank
    }

    pub fn is_word(&self) -> bool {
        self.kind == Kind::Word
    }

    /// A number, or what stands where one was meant to be calculated.
    pub fn is_value(&self) -> bool {
        matches!(self.kind, Kind::Number | Kind::Year | Kind::Bracketed | Kind::Broken)
    }

    /// A value, or a mark in place of one.
    pub fn is_entry(&self) -> bool {
        self.is_filled() && !self.is_word()
    }

    /// Takes another text, and the kind that goes with it.
    pub fn rewrite(&mut self, text: String) {
        (self.kind, self.separators) = classify(&text);
        self.text = text.into();
    }

    /// Repeats the text of the cell that covers this one.
    pub fn cover(&mut self, text: EcoString) {
        *self = Self { text, merged: true, ..Self::blank(self.place.clone()) };
    }
}

/// Each label on one line, with its kind. A long table repeats a few labels a great many times.
#[derive(Default)]
struct KnownLabels(FxHashMap<EcoString, (EcoString, (Kind, Separators))>);

impl KnownLabels {
    /// More are the labels of rows that each have their own.
    const MOST: usize = 1 << 16;

    fn read(&mut self, raw: EcoString) -> (EcoString, (Kind, Separators)) {
        if let Some(found) = classify_plain(&raw) {
            return (raw, found);
        }
        if let Some(known) = self.0.get(&raw) {
            return known.clone();
        }
        let text: EcoString = if raw.contains(char::is_whitespace) { on_one_line(&raw).into() } else { raw.clone() };
        let found = classify(&text);
        if self.0.len() < Self::MOST && found.0 != Kind::Number {
            self.0.insert(raw, (text.clone(), found));
        }
        (text, found)
    }
}

/// Two figures on two lines must not become one, as `12 345` would.
pub fn on_one_line(text: &str) -> String {
    const BREAKS: [char; 3] = ['\r', '\n', '\t'];
    let spaced = text.trim().replace(BREAKS, " ");
    let is_figure = |mark| number::parse(&spaced, mark).is_some();
    let may_fuse = text.contains(BREAKS) && [DecimalMark::Point, DecimalMark::Comma].into_iter().any(is_figure);
    if may_fuse { join_lines(text.trim().split(BREAKS)) } else { spaced }
}

fn is_date(text: &str) -> bool {
    number::DATE_ENDING.ends(text) && !text.contains(['/', '／'])
}

/// Nearly every cell of a large file is such a number, so it is told without parsing.
fn classify_plain(text: &str) -> Option<(Kind, Separators)> {
    let is_digits = |part: &str| (1..=18).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    match unsigned.split_once('.') {
        None if text.len() == 4 && ("1800"..="2200").contains(&text) && is_digits(text) => {
            Some((Kind::Year, Separators::None))
        }
        None => is_digits(unsigned).then_some((Kind::Number, Separators::None)),
        Some((whole, decimals)) => {
            let may_group = decimals.len() == 3 && whole.len() <= 3 && !whole.starts_with('0');
            let separators = if may_group { Separators::EitherPoint } else { Separators::Only(DecimalMark::Point) };
            (is_digits(whole) && is_digits(decimals)).then_some((Kind::Number, separators))
        }
    }
}

pub fn classify(text: &str) -> (Kind, Separators) {
    if let Some(found) = classify_plain(text) {
        return found;
    }
    let plain = |kind| (kind, Separators::None);
    let is_formula = text
        .strip_prefix('=')
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_alphanumeric() || "…$[(".contains(c)));
    match text {
        "" => return plain(Kind::Blank),
        "+" | "＋" | "(+)" | "+%" => return plain(Kind::Trace),
        _ if TRACE_KEY.has(text) => return plain(Kind::Trace),
        _ if number::is_error(text) || is_formula => return plain(Kind::Broken),
        _ if is_date(text) => return plain(Kind::Word),
        _ => {}
    }
    let point = number::parse(text, DecimalMark::Point).map(|written| written.reading);
    let comma = if text.contains(['.', ',', '．', '，']) {
        number::parse(text, DecimalMark::Comma).map(|w| w.reading)
    } else {
        point
    };
    match (point, comma) {
        (None, None) => plain(Kind::Word),
        (Some(Reading::Nothing | Reading::Withheld), _) => plain(Kind::Placeholder),
        (Some(_), None) => (Kind::Number, Separators::Only(DecimalMark::Point)),
        (None, Some(_)) => (Kind::Number, Separators::Only(DecimalMark::Comma)),
        _ if point != comma && text.contains([',', '，']) => (Kind::Number, Separators::EitherComma),
        _ if point != comma => (Kind::Number, Separators::EitherPoint),
        _ if text.len() >= 4 && year_of(text).is_some() => plain(Kind::Year),
        _ if text.starts_with(['(', '（']) && text.chars().count() <= 5 && !text.contains('%') => {
            plain(Kind::Bracketed)
        }
        _ => plain(Kind::Number),
    }
}

/// A grid's cells with its merges applied, every row as long as the longest. A row that is blank is left empty.
pub fn rectangle(grid: Grid, budget: &mut CellBudget) -> Result<Vec<Row>, Problem> {
    let read =
        |known: &mut KnownLabels, row: Vec<RawCell>| row.into_iter().map(|cell| Slot::new(cell, known)).collect();
    let mut rows: Vec<Row> =
        grid.rows.into_par_iter().with_min_len(ROWS_PER_TASK).map_init(KnownLabels::default, read).collect();
    let mut merged_into = vec![0; rows.len()];
    for merge in grid.merges {
        let Some(text) = rows.get(merge.row).and_then(|row| row.get(merge.column)).map(|slot| slot.text.clone()) else {
            continue;
        };
        for (down, row) in rows.iter_mut().skip(merge.row).take(merge.rows).enumerate() {
            let covered = row.iter_mut().skip(merge.column).take(merge.columns).skip(usize::from(down == 0));
            covered.for_each(|slot| slot.cover(text.clone()));
            merged_into[merge.row + down] += usize::from(down > 0 && !text.is_empty());
        }
    }
    // A reader sees no gap in a row that only extends the cells above it.
    let mut extends = merged_into.into_iter().map(|cells| cells >= CELLS_OF_A_ROW);
    rows.retain(|row| extends.next() == Some(false) || row.iter().any(Slot::is_filled));
    rows.iter_mut().filter(|row| !row.iter().any(Slot::is_filled)).for_each(Vec::clear);
    let width = rows
        .iter()
        .filter_map(|row| row.iter().rposition(|slot| !slot.text.is_empty()))
        .max()
        .map_or(0, |last| last + 1);
    budget.spend(rows.iter().filter(|row| !row.is_empty()).count().saturating_mul(width))?;
    for row in &mut rows {
        row.truncate(width);
        while let Some(last) = row.last().filter(|_| row.len() < width) {
            let column = last.place.column.map(|column| column.saturating_add(1));
            row.push(Slot::blank(SharedPlace { column, ..last.place.clone() }));
        }
    }
    affixes::rejoin(&mut rows, width);
    find_lettered_labels(&mut rows, width);
    Ok(rows)
}

/// `X` or `NO` at the start of a row is its label, unless numbers stand in that column.
fn find_lettered_labels(rows: &mut [Row], width: usize) {
    let (mut has_numbers, mut words) = (vec![false; width], vec![0; width]);
    for (column, slot) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        has_numbers[column] |= slot.kind == Kind::Number;
        words[column] += usize::from(slot.is_word());
    }
    for (column, first) in
        rows.iter_mut().filter_map(|row| row.iter_mut().enumerate().find(|(_, slot)| slot.is_filled()))
    {
        if first.kind == Kind::Placeholder
            && !has_numbers[column]
            && first.text.starts_with(char::is_alphabetic)
            && (first.text.len() == 1 || words[column] > 1)
        {
            first.kind = Kind::Word;
        }
    }
}

pub fn width(rows: &[Row]) -> usize {
    rows.iter().map(Vec::len).max().unwrap_or(0)
}

pub fn filled(row: &[Slot]) -> impl Iterator<Item = &Slot> + Clone {
    row.iter().filter(|slot| slot.is_filled())
}
