//! Columns that point to notes or sources. Their `4`, `2,5` and `[3]` are no figures, and name no row either.

use crate::lexicon::{Concept, normal};
use crate::read::{Cell, Table};

static CITATION: Concept = Concept::new("citation");
static PERHAPS_CITATION: Concept = Concept::new("perhaps-citation");

/// How many rows show what a column holds.
const SAMPLE: usize = 200;
/// This many per cent of what the column holds must look like citations.
const CITING_PER_CENT: usize = 75;
/// Under a heading that may also name figures, this many per cent of the rows must have no plain number.
const GAPS_PER_CENT: usize = 10;
/// `12`, `4.11` and `7(b)` are citations, and `1,250` is none.
const MOST_DIGITS: usize = 2;

pub fn holds_citations(table: &Table, column: usize) -> bool {
    let Some(heading) = innermost_heading(table, column).filter(|_| column > 0) else { return false };
    let is_named = CITATION.is_all_of(&heading) || (PERHAPS_CITATION.is_all_of(&heading) && has_gaps(table, column));
    is_named && mostly_cites(table, column)
}

/// A "Source" over "Coal" and "Gas" heads no citations.
fn innermost_heading(table: &Table, column: usize) -> Option<String> {
    let mut headings = (0..table.heading_rows).map(|row| table.cell(row, column).text);
    headings.rfind(|text| text.contains(char::is_alphabetic)).map(normal)
}

/// A reference scenario has a figure wherever its neighbours do.
fn has_gaps(table: &Table, column: usize) -> bool {
    let has_figures = |&row: &usize| table.row(row).any(Cell::has_figure);
    let rows: Vec<usize> = table.body_rows().take(SAMPLE).filter(has_figures).collect();
    let cells = rows.iter().map(|&row| table.cell(row, column));
    let gaps = cells.filter(|cell| cell.text.is_empty() || (!cell.is_entry() && cell.text.contains([',', '['])));
    100 * gaps.count() >= GAPS_PER_CENT * rows.len()
}

fn mostly_cites(table: &Table, column: usize) -> bool {
    let texts = table.body_of(column).take(SAMPLE).filter(|cell| !cell.is_merged()).map(|cell| cell.text);
    let filled: Vec<&str> = texts.filter(|text| text.contains(char::is_alphanumeric)).collect();
    let citing = filled.iter().filter(|text| is_citation(text)).count();
    citing > 0 && 100 * citing >= CITING_PER_CENT * filled.len()
}

/// Short numbers and single letters, with any punctuation between them.
fn is_citation(text: &str) -> bool {
    let mut numbers = text.split(|c: char| !c.is_ascii_digit());
    let mut words = text.split(|c: char| !c.is_alphabetic());
    !text.starts_with('-')
        && !text.ends_with('%')
        && numbers.all(|number| number.len() <= MOST_DIGITS && !number.starts_with('0'))
        && words.all(|word| word.chars().count() <= 1)
}
