//! The cells that stated checks name.

use crate::read::{Cell, Document};
use crate::table::{CellAt, TableAt};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Portion {
    Row(usize),
    Column(usize),
    /// A label that a check calculates with is described by the last figure of its row.
    LastFigures,
    Whole,
}

#[derive(Default)]
pub struct Named(FxHashSet<(TableAt, Portion)>);

impl Named {
    pub fn add(&mut self, table: TableAt, portion: Portion) {
        self.0.insert((table, portion));
    }

    pub(super) fn has(&self, at: CellAt, documents: &[Document]) -> bool {
        let has = |portion| self.0.contains(&(at.table, portion));
        let is_last = || at.table.of(documents).rows[at.row].iter().rposition(Cell::has_figure) == Some(at.column);
        [Portion::Whole, Portion::Row(at.row), Portion::Column(at.column)].into_iter().any(has)
            || (has(Portion::LastFigures) && is_last())
    }

    /// How many figures no check names.
    pub(super) fn spares(&self, documents: &[Document]) -> usize {
        let cells_of = |at: TableAt| {
            let table = at.of(documents);
            (0..table.rows.len()).flat_map(move |row| (0..table.width()).map(move |column| at.cell(row, column)))
        };
        let figures = TableAt::all(documents).flat_map(cells_of).filter(|at| at.of(documents).has_figure());
        figures.filter(|&at| !self.has(at, documents)).count()
    }
}
