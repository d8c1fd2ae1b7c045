//! What every reader gives: tables and prose, each figure with its place.

use super::formulas::{Book, Calculation};
use crate::figure::{Page, Place, Printed, Scheme, Unit};
use crate::text::Text;
use ecow::EcoString;
use std::num::NonZeroU32;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub struct Document {
    /// A built-in's id, or a file's path as given.
    pub name: Arc<str>,
    pub tables: Vec<Table>,
    /// Every line outside the tables, in order. Captions and notes are here too.
    pub prose: Vec<Passage>,
    /// What looked like a figure, a row or a sheet, and could not be read.
    pub unread: Vec<Unread>,
    /// Readings taken where the file was ambiguous, each with how to choose the other.
    pub assumptions: Vec<Text>,
    /// A workbook's formulas, with the cells that they work on.
    pub formulas: Option<Arc<Book>>,
    /// Its text was recognised from pictures of its pages.
    pub is_from_ocr: bool,
}

/// A line or a paragraph of text.
#[derive(Clone, Debug)]
pub struct Passage {
    pub place: Place,
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct Unread {
    pub place: Place,
    pub text: String,
    pub reason: Text,
}

/// One table as it is meant: blocks, halves and continuations are joined, and each cell keeps its place.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub caption: String,
    /// Footnotes and source lines.
    pub notes: Vec<Passage>,
    /// A rectangle: every row has as many cells as the first.
    pub rows: Vec<Vec<Cell>>,
    /// How many rows at the top are headings.
    pub heading_rows: usize,
    /// How many columns at the left are labels.
    pub label_columns: usize,
    /// How its figures were rounded, where their last digits do not say.
    pub rounding: Option<Scheme>,
    /// If only some groups of a long table were kept for its checks, those groups as a wide table.
    pub wide_form: Option<Arc<Self>>,
    pub is_from_ocr: bool,
}

/// A document may have millions, so they share their page, and a short text takes no allocation.
#[derive(Clone, Debug)]
pub struct Cell {
    pub page: Arc<Page>,
    pub line: u32,
    pub column: Option<NonZeroU32>,
    /// As printed, trimmed, with its marks.
    pub text: EcoString,
    /// The number or placeholder that a body cell holds. Headings, labels and words have none.
    pub figure: Option<Printed>,
    /// The figure's unit, from the cell, its heading, its label or the caption.
    pub unit: Option<Unit>,
    /// How deep a label is indented. Only the order of depths has meaning.
    pub indent: u16,
    /// A merged cell above or to the left covers this one, which repeats its text and has no figure.
    pub merged: bool,
    /// The workbook formula that gives the figure, if it is understood and its inputs bear it out.
    pub calculation: Option<Arc<Calculation>>,
}

impl Cell {
    pub fn new(place: Place, text: &str) -> Self {
        Self::after(None, place, text.into())
    }

    /// A cell that shares the page of the one before it, if it is on that page.
    pub fn after(previous: Option<&Self>, place: Place, text: EcoString) -> Self {
        let (line, column) = (place.line, place.column.and_then(NonZeroU32::new));
        let page = previous.map(|cell| &cell.page).filter(|page| page.has(&place));
        let page = page.cloned().unwrap_or_else(|| Arc::new(Page::of(place)));
        Self { page, line, column, text, figure: None, unit: None, indent: 0, merged: false, calculation: None }
    }

    /// A placeholder is no figure.
    pub fn has_figure(&self) -> bool {
        self.figure.as_ref().is_some_and(|figure| figure.reading.is_figure())
    }

    pub fn column(&self) -> Option<u32> {
        self.column.map(NonZeroU32::get)
    }

    pub fn place(&self) -> Place {
        self.page.place(self.line, self.column())
    }
}

impl Table {
    pub fn sheet(&self) -> Option<&Arc<str>> {
        self.rows.iter().flatten().next()?.page.sheet.as_ref()
    }

    pub fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    /// A column's headings, top down, joined by spaces.
    pub fn heading(&self, column: usize) -> String {
        join_distinct(self.rows.iter().take(self.heading_rows).filter_map(|row| row.get(column)))
    }

    /// A row's labels, left to right, joined by spaces.
    pub fn label(&self, row: usize) -> String {
        join_distinct(self.rows.get(row).into_iter().flatten().take(self.label_columns))
    }
}

fn join_distinct<'a>(cells: impl Iterator<Item = &'a Cell>) -> String {
    let mut texts: Vec<&str> = cells.map(|cell| &*cell.text).filter(|text| !text.is_empty()).collect();
    texts.dedup();
    texts.join(" ")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_cell_stays_small() {
        assert!(size_of::<super::Cell>() <= 104, "{} bytes", size_of::<super::Cell>());
    }
}
