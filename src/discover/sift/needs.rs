//! Which rows a model needs. They are counted in units: each row of a long table, and the whole of any other.

use crate::read::{Document, Table};
use crate::table::{CellAt, TableAt};
use std::ops::Range;
use std::sync::Arc;

/// So many rows around one in doubt show where a shift starts and ends.
const ROWS_AROUND: usize = 2;
/// A finding cites the first terms of a long sum, and its last.
const ROWS_AT_THE_ENDS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Nothing,
    /// It holds an operand of a claim that is modelled, or may be what another row was copied from.
    Figures,
    /// A correction may be tried in it, which every claim through it must bear.
    Claims,
}

/// By default, everything is needed.
#[derive(Clone, Default)]
pub struct Needs {
    tables: Arc<Vec<Vec<Extent>>>,
    of_units: Vec<Need>,
}

struct Extent {
    units: Range<usize>,
    cells_each: usize,
}

impl Needs {
    pub(super) fn nothing(documents: &[Document], is_long: impl Fn(&Table) -> bool) -> Self {
        let mut end = 0;
        let mut extent = |table: &Table| {
            let [units, rows_each] = if is_long(table) { [table.rows.len(), 1] } else { [1, table.rows.len()] };
            end += units;
            Extent { units: end - units..end, cells_each: rows_each * table.width() }
        };
        let tables = documents.iter().map(|document| document.tables.iter().map(&mut extent).collect()).collect();
        Self { tables: Arc::new(tables), of_units: vec![Need::Nothing; end] }
    }

    /// The same tables, with all the claims of some units and nothing of the rest.
    pub(super) fn only(&self, has_unit: impl Fn(usize) -> bool) -> Self {
        let need = |unit| if has_unit(unit) { Need::Claims } else { Need::Nothing };
        Self { tables: self.tables.clone(), of_units: (0..self.of_units.len()).map(need).collect() }
    }

    pub fn is_everything(&self) -> bool {
        self.of_units.is_empty()
    }

    /// Whether some of its rows can be needed without the others.
    pub fn is_long(&self, table: TableAt) -> bool {
        !self.is_everything() && self.tables[table.document][table.table].units.len() > 1
    }

    pub fn has_figures(&self, table: TableAt, row: usize) -> bool {
        self.of(table, row) > Need::Nothing
    }

    pub fn has_claims(&self, table: TableAt, row: usize) -> bool {
        self.of(table, row) == Need::Claims
    }

    fn of(&self, table: TableAt, row: usize) -> Need {
        if self.is_everything() { Need::Claims } else { self.of_units[self.unit(table.cell(row, 0))] }
    }

    pub(super) fn unit(&self, at: CellAt) -> usize {
        let units = &self.tables[at.table.document][at.table.table].units;
        (units.start + at.row).min(units.end - 1)
    }

    pub(super) fn unit_count(&self) -> usize {
        self.of_units.len()
    }

    /// Each unit that has just this need, and how many cells it holds.
    pub(super) fn units(&self, need: Need) -> impl Iterator<Item = (usize, usize)> {
        let all = self.tables.iter().flatten().flat_map(|it| it.units.clone().map(|unit| (unit, it.cells_each)));
        all.filter(move |(unit, _)| self.of_units[*unit] == need)
    }

    pub(super) fn require(&mut self, at: CellAt, need: Need) {
        let unit = self.unit(at);
        self.of_units[unit] = need.max(self.of_units[unit]);
    }

    /// Adds the rows around those in doubt, and the ends of their tables.
    pub(super) fn widen(&mut self) {
        for table in self.tables.iter().flatten() {
            let needs = &mut self.of_units[table.units.clone()];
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
}
