//! A verdict for each cell, in a byte, kept apart from any model.

use crate::diagnose::Verdict;
use crate::read::{Document, Table};
use crate::table::CellAt;

/// For each document and table, its width and its cells row by row.
#[derive(Default)]
pub struct Verdicts(Vec<Vec<(usize, Vec<Verdict>)>>);

impl Verdicts {
    pub fn unchecked(documents: &[Document]) -> Self {
        let of_table = |table: &Table| (table.width(), vec![Verdict::Unchecked; table.rows.len() * table.width()]);
        Self(documents.iter().map(|document| document.tables.iter().map(of_table).collect()).collect())
    }

    pub fn of(&self, at: CellAt) -> Verdict {
        let (width, verdicts) = &self.0[at.table.document][at.table.table];
        verdicts[at.row * width + at.column]
    }

    pub fn raise(&mut self, at: CellAt, verdict: Verdict) {
        let (width, verdicts) = &mut self.0[at.table.document][at.table.table];
        let known = &mut verdicts[at.row * *width + at.column];
        *known = verdict.max(*known);
    }
}
