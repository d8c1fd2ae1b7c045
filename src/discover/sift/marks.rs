//! What sifting notes down about the rows and cells of each table.

use crate::diagnose::Verdict;
use crate::read::{Cell, Document, Table};
use crate::table::{CellAt, TableAt};

/// So many rows around one in doubt show where a shift starts and ends.
const ROWS_AROUND: usize = 2;
/// A finding cites the first terms of a long sum, and its last.
const ROWS_AT_THE_ENDS: usize = 100;

/// How much of a row the model needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Nothing,
    /// It holds an operand of a claim that is modelled, or may be what another row was copied from.
    Figures,
    /// A correction may be tried in it, which every claim through it must bear.
    Claims,
}

#[derive(Default)]
pub struct Marks(Vec<Vec<TableMarks>>);

struct TableMarks {
    /// One for each row of a long table, and one for the whole of another.
    needs: Vec<Need>,
    width: usize,
    /// Row by row, from the claims that are not modelled.
    verdicts: Vec<Verdict>,
}

impl Marks {
    pub fn new(documents: &[Document], long_table: usize) -> Self {
        let of_table = |table: &Table| TableMarks {
            needs: vec![Need::Nothing; if table.rows.len() > long_table { table.rows.len() } else { 1 }],
            width: table.width(),
            verdicts: vec![Verdict::Unchecked; table.rows.len() * table.width()],
        };
        Self(documents.iter().map(|document| document.tables.iter().map(of_table).collect()).collect())
    }

    fn of(&self, at: TableAt) -> &TableMarks {
        &self.0[at.document][at.table]
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_long(&self, table: TableAt) -> bool {
        self.of(table).needs.len() > 1
    }

    pub fn need(&self, table: TableAt, row: usize) -> Need {
        let needs = &self.of(table).needs;
        needs[row.min(needs.len() - 1)]
    }

    pub fn require(&mut self, at: CellAt, need: Need) {
        let needs = &mut self.0[at.table.document][at.table.table].needs;
        let row = at.row.min(needs.len() - 1);
        needs[row] = need.max(needs[row]);
    }

    /// Adds the rows around those in doubt, and the ends of their tables.
    pub fn widen(&mut self) {
        for needs in self.0.iter_mut().flatten().map(|table| &mut table.needs) {
            let count = needs.len();
            let in_doubt: Vec<usize> = (0..count).filter(|&row| needs[row] == Need::Claims).collect();
            for &row in &in_doubt {
                needs[row.saturating_sub(ROWS_AROUND)..count.min(row + ROWS_AROUND + 1)].fill(Need::Claims);
            }
            if !in_doubt.is_empty() {
                needs[..count.min(ROWS_AT_THE_ENDS)].fill(Need::Claims);
                needs[count.saturating_sub(ROWS_AT_THE_ENDS)..].fill(Need::Claims);
            }
        }
    }

    pub fn verdict(&self, at: CellAt) -> Verdict {
        let table = self.of(at.table);
        table.verdicts[at.row * table.width + at.column]
    }

    pub fn raise(&mut self, at: CellAt, verdict: Verdict) {
        let table = &mut self.0[at.table.document][at.table.table];
        let known = &mut table.verdicts[at.row * table.width + at.column];
        *known = verdict.max(*known);
    }

    /// The cells of those rows of a table that have just this need.
    pub fn cells<'a>(&self, at: TableAt, table: &'a Table, need: Need) -> impl Iterator<Item = (CellAt, &'a Cell)> {
        let rows = table.rows.iter().enumerate().filter(move |(row, _)| self.need(at, *row) == need);
        rows.flat_map(move |(row, cells)| {
            cells.iter().enumerate().map(move |(column, cell)| (at.cell(row, column), cell))
        })
    }
}
