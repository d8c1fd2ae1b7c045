//! Brackets that set a figure aside, as an "of which", and are no minus sign.

use crate::figure::{Decimal, Number};
use crate::lexicon::{Concept, normal};
use crate::read::{Cell, Table};

static ASIDES: Concept = Concept::new("brackets-are-asides");

const TRIANGLES: [char; 2] = ['△', '▲'];

pub fn is_bracketed(cell: Cell) -> bool {
    cell.text.starts_with(['(', '（']) && cell.has_figure()
}

/// The table has another minus sign, or says what its brackets hold.
pub fn are_asides(table: &Table) -> bool {
    let mut remarks = table.notes.iter().map(|note| &note.text).chain([&table.caption]);
    table.distinct_cells().any(is_bracketed)
        && (table.distinct_cells().any(|cell| cell.has_figure() && cell.text.contains(TRIANGLES))
            || remarks.any(|remark| ASIDES.is_in(&normal(remark))))
}

/// Takes back the minus that such brackets were read as.
pub fn settle(table: &mut Table) {
    if !are_asides(table) {
        return;
    }
    let has_own_minus = |cell: Cell| cell.text.contains(TRIANGLES) || cell.text.contains(['-', '−', '－']);
    for column in 0..table.width() {
        for row in table.body_rows() {
            let cell = table.cell(row, column);
            if let Some(number) = cell.number().filter(|_| is_bracketed(cell) && !has_own_minus(cell)) {
                let value = Decimal { digits: number.value.digits.abs(), ..number.value };
                table.columns[column].set_number(row, Number { value, ..number });
            }
        }
    }
}
