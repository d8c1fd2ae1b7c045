//! Rows and whole sheets whose numbers are codes.

use super::line::without_marks;
use super::measure::whole_number;
use super::{Line, Measure};
use crate::lexicon::{Concept, normal};
use crate::read::{Cell, Table};

static CODES: Concept = Concept::new("codes");
static BY: Concept = Concept::new("broken-down-by");

/// "Exports by code" has amounts.
fn names_codes(normal: &str) -> bool {
    CODES.is_in(&without_marks(normal)) && !BY.is_in(normal)
}

fn are_plain<'a>(cells: impl Iterator<Item = Cell<'a>>) -> bool {
    cells.filter(|cell| cell.has_figure()).all(|cell| whole_number(cell).is_some())
}

/// Its sheet is named for codes, and it has words among them.
pub fn is_code_list(table: &Table) -> bool {
    let is_words = |cell: Cell| !cell.is_entry() && !cell.text.is_empty();
    table.sheet().is_some_and(|sheet| names_codes(&normal(sheet)))
        && are_plain(table.body())
        && table.body().any(is_words)
}

/// Only the first row can give the codes of its columns. Further down, "Other codes" is an item.
pub fn mark_rows(table: &Table, figures_start: usize, lines: &mut [Line]) {
    let Some((line, row)) = lines.iter_mut().zip(table.body_rows()).find(|(line, _)| line.is_filled) else { return };
    let cells = table.row_from(row, figures_start);
    let mut lengths = cells.clone().filter(|cell| cell.has_figure()).map(|cell| cell.text.len());
    let is_even = lengths.next().is_some_and(|first| lengths.all(|length| length == first));
    if !line.role.is_total() && is_even && names_codes(&line.words) && are_plain(cells) {
        line.set_measure(Measure::Code);
    }
}
