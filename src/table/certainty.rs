//! How surely a table's cells are the ones on the page.

use super::Span;
use crate::read::{Cell, Table};

/// One figure with a letter in it is a misprint. So many are the work of character recognition.
const GARBLED_BY_OCR: usize = 2;
/// A total of four digits seldom holds by chance.
const TELLING_BITS: f64 = 10.0;
/// So many such totals vouch for a grid, and one more for every so many figures in it.
const FEWEST_SUMS: usize = 2;
const FIGURES_A_SUM: usize = 100;
const MOST_PARTS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    /// The format holds cells, or the page's rows and columns came out clean, or its sums vouch for them.
    Sure,
    /// A grid that was inferred from a page, with no headings or with words among its figures.
    Inferred,
    /// Any digit may have been misread.
    Ocr,
}

impl Certainty {
    pub fn of(table: &Table) -> Self {
        if table.is_from_ocr || garbled_figures(table) >= GARBLED_BY_OCR {
            Self::Ocr
        } else if is_paged(table) && (has_unheaded_column(table) || has_mixed_column(table)) && !is_vouched_for(table) {
            Self::Inferred
        } else {
            Self::Sure
        }
    }
}

pub fn is_paged(table: &Table) -> bool {
    table.cells().next().is_some_and(|cell| cell.page().number.is_some())
}

/// In a column with no figures, digits and letters make codes.
fn garbled_figures(table: &Table) -> usize {
    let columns = (table.label_columns..table.width()).filter(|&column| table.body_of(column).any(Cell::has_figure));
    columns.flat_map(|column| table.body_of(column)).filter(|&cell| is_garbled(cell)).take(GARBLED_BY_OCR).count()
}

/// Digits, with a letter among them that recognition takes for one: `1,2O4`, `l3.5`. `B12` and `12B` are codes.
fn is_garbled(cell: Cell) -> bool {
    let is_lookalike = |c: char| "oOlISB".contains(c);
    !cell.is_entry()
        && cell.text.chars().all(|c| c.is_ascii_digit() || ".,".contains(c) || is_lookalike(c))
        && cell.text.chars().filter(|&c| is_lookalike(c)).count() == 1
        && cell.text.chars().filter(char::is_ascii_digit).count() >= 2
        && !cell.text.starts_with(['S', 'B', 'I', 'O'])
        && (cell.text.contains(['.', ',']) || !cell.text.ends_with(['S', 'B']))
}

fn has_unheaded_column(table: &Table) -> bool {
    let has_figures = |column: usize| table.column(column).any(|cell| cell.is_entry() && !cell.text.is_empty());
    (table.label_columns..table.width()).any(|column| has_figures(column) && table.heading(column).is_empty())
}

/// A column of figures that also holds words shows that cells ran together, or that two tables did.
fn has_mixed_column(table: &Table) -> bool {
    (table.label_columns..table.width()).any(|column| {
        let cells = || table.body_of(column);
        let is_words = |cell: Cell| !cell.is_entry() && !cell.is_merged() && cell.text.contains(char::is_numeric);
        cells().any(is_words) && cells().any(|cell| cell.has_figure())
    })
}

/// Figures in the wrong cells would not add up. But sums that hold say nothing for a cell in which two figures ran together.
fn is_vouched_for(table: &Table) -> bool {
    let has_run_together = |cell: Cell| {
        let has_only_digits = cell.text.contains(char::is_numeric) && !cell.text.contains(char::is_alphabetic);
        has_only_digits && !cell.is_entry() && !cell.is_merged()
    };
    let down = (table.label_columns..table.width()).map(|column| telling_sums(table.body_of(column)));
    let across = table.body_rows().map(|row| telling_sums(table.row_from(row, table.label_columns)));
    let figures = table.body().filter(|cell| cell.has_figure()).count();
    !table.body().any(has_run_together) && down.chain(across).sum::<usize>() >= FEWEST_SUMS + figures / FIGURES_A_SUM
}

/// How many figures of a row or a column are the sum of those just before them, or just after.
fn telling_sums<'a>(cells: impl Iterator<Item = Cell<'a>>) -> usize {
    let spans = cells.filter(|cell| cell.number().is_some()).filter_map(|cell| Span::of(&cell.reading()?));
    let figures: Vec<Span> = spans.filter(|span| !span.has_zero()).collect();
    let is_total = |at: &usize| {
        let total = figures[*at];
        total.bits() >= TELLING_BITS
            && (is_sum_of_first(total, figures[..*at].iter().rev()) || is_sum_of_first(total, figures[at + 1..].iter()))
    };
    (0..figures.len()).filter(is_total).count()
}

/// Roundings mostly cancel, so only a few of them are allowed for.
fn is_sum_of_first<'a>(total: Span, parts: impl Iterator<Item = &'a Span>) -> bool {
    let sums = parts.take(MOST_PARTS).scan(0.0, |sum, part| {
        *sum += part.middle();
        Some(*sum)
    });
    sums.skip(1).any(|sum| (sum - total.middle()).abs() < 1.5 * total.width())
}
