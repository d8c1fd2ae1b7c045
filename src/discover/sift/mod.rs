//! Keeps the model of a large audit small.
//!
//! A model costs twenty times the memory of its cells, and is needed only to diagnose. So each claim is first decided
//! by itself. One that holds, and has no figure near one that fails, gives its verdicts and is let go. If much is in
//! doubt, it is modelled a part at a time.

mod division;
mod named;
mod needs;
mod part;
mod sorting;
mod sources;
mod standing;
#[cfg(test)]
mod tests;
mod verdicts;

pub use named::{Named, Portion};
pub use needs::Needs;

use super::claim::{Found, TableAt};
use super::lower::{CellFigures, TableLabels, lower_cells, lower_rows};
use crate::diagnose::Verdict;
use crate::model::Model;
use crate::read::{Cell, Document, Table};
use needs::Need;
use rustc_hash::FxHashSet;
use verdicts::Verdicts;

/// A part may hold this share of an audit's cells, so that there are never many.
const CELLS_PER_PART_CELL: usize = 24;
/// A table that is larger than a part is long with so many times fewer rows.
const FEWER_ROWS_IF_WIDE: usize = 8;

/// What counts as large.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    /// An audit of more cells is sifted.
    pub cells: usize,
    /// A table of more rows is long, and is modelled row by row. Another is modelled whole or not at all.
    pub rows: usize,
    /// In a sum of more terms, those in rows that are not modelled become one.
    pub terms: usize,
    /// So many cells can always be in one model.
    pub part: usize,
    /// Checks across rows get a model apart from discovery's if that spares more figures than this.
    pub spared: usize,
}

impl Default for Sizes {
    fn default() -> Self {
        Self { cells: 50_000, rows: 2000, terms: 1000, part: 100_000, spared: 2_000_000 }
    }
}

impl Sizes {
    /// Nothing is sifted.
    pub const UNBOUNDED: Self =
        Self { cells: usize::MAX, rows: usize::MAX, terms: usize::MAX, part: usize::MAX, spared: usize::MAX };
}

pub struct Sieve<'a> {
    documents: &'a [Document],
    sizes: Sizes,
    /// The most that a part should hold.
    part_cells: usize,
    /// Everything, if nothing is sifted.
    doubts: Needs,
    verdicts: Verdicts,
    labels: TableLabels,
}

/// The last model of an audit, and the verdicts of all.
pub struct Sifted {
    pub model: Model,
    /// One for each figure of the model.
    pub verdicts: Vec<Verdict>,
    needs: Needs,
    of_cells: Verdicts,
}

impl<'a> Sieve<'a> {
    pub fn new(documents: &'a [Document], sizes: Sizes) -> Self {
        let cells_of = |table: &Table| table.rows.len() * table.width();
        let cells: usize = documents.iter().flat_map(|document| &document.tables).map(cells_of).sum();
        let part_cells = sizes.part.max(cells / CELLS_PER_PART_CELL);
        let is_long = |table: &Table| {
            table.rows.len() > if cells_of(table) > part_cells { sizes.rows / FEWER_ROWS_IF_WIDE } else { sizes.rows }
        };
        let (doubts, verdicts) = match cells > sizes.cells {
            true => (Needs::nothing(documents, is_long), Verdicts::unchecked(documents)),
            false => Default::default(),
        };
        Self { documents, sizes, part_cells, doubts, verdicts, labels: TableLabels::default() }
    }

    pub fn sifts(&self) -> bool {
        !self.doubts.is_everything()
    }

    /// Has other checks run on every row, some rows at a time. `check` gives a discrepancy for each figure that needs
    /// a diagnosis, or the cells that it names if it cannot work so.
    pub fn screen(&mut self, mut check: impl FnMut(Model, &Needs) -> Result<Vec<Verdict>, Named>) -> Result<(), Named> {
        let (mut starts, mut filled) = (vec![0], 0);
        for (unit, cells) in self.doubts.units(Need::Nothing) {
            if filled > 0 && filled + cells > self.part_cells / 2 {
                starts.push(unit);
                filled = 0;
            }
            filled += cells;
        }
        for (&start, &end) in starts.iter().zip(starts[1..].iter().chain([&usize::MAX])) {
            let needs = self.doubts.only(|unit| (start..end).contains(&unit));
            let (model, cells) = lower_rows(self.documents, &Found::default(), &needs, &mut self.labels);
            let verdicts = check(model, &needs).inspect_err(|_| *self = Self::new(self.documents, self.sizes))?;
            let verdicts = || cells.iter().map(|(at, figure)| (at, verdicts[figure.index()]));
            let wrong = || verdicts().filter(|(_, verdict)| *verdict == Verdict::Discrepancy).map(|(at, _)| at);
            wrong().for_each(|at| self.doubts.require(at, Need::Claims));
            let failing: FxHashSet<usize> = wrong().map(|at| needs.unit(at)).collect();
            let sound = verdicts().filter(|(at, _)| !failing.contains(&needs.unit(*at)));
            sound.for_each(|(at, verdict)| self.verdicts.raise(at, verdict));
        }
        Ok(())
    }

    /// Shows `examine` a model of the named cells alone, and says so. If that would spare little, it sifts nothing
    /// from now on, as a diagnosis is better for every figure and claim that it sees.
    pub fn set_apart(&mut self, named: &Named, examine: impl FnOnce(&mut Model) -> Vec<Verdict>) -> bool {
        if named.spares(self.documents) <= self.sizes.spared {
            *self = Self::new(self.documents, Sizes::UNBOUNDED);
            return false;
        }
        self.labels = TableLabels::default();
        let (mut model, cells) = lower_cells(self.documents, &|at| named.has(at, self.documents));
        self.take(&cells, &mut examine(&mut model));
        true
    }

    /// Shows the model of each part to `examine`, which gives a verdict for each figure. It takes the claims of `found`.
    pub fn run(mut self, found: &mut Found, mut examine: impl FnMut(&mut Model, &Needs) -> Vec<Verdict>) -> Sifted {
        if !self.sifts() {
            let (mut model, _) = lower_rows(self.documents, found, &self.doubts, &mut self.labels);
            found.relations.clear();
            let verdicts = examine(&mut model, &self.doubts);
            return Sifted { model, verdicts, needs: self.doubts, of_cells: self.verdicts };
        }
        let sorted = self.sort(found);
        for part in 0..sorted.division.last() {
            let (own, needs) = self.part(part, found, &sorted);
            let (mut model, cells) = lower_rows(self.documents, &own, &needs, &mut self.labels);
            drop(own);
            self.take(&cells, &mut examine(&mut model, &needs));
        }
        let (mut own, needs) = self.part(sorted.division.last(), found, &sorted);
        (own.quoted, own.causes) = (std::mem::take(&mut found.quoted), std::mem::take(&mut found.causes));
        found.relations.clear();
        let (mut model, cells) = lower_rows(self.documents, &own, &needs, &mut std::mem::take(&mut self.labels));
        drop(own);
        let mut verdicts = examine(&mut model, &needs);
        self.take(&cells, &mut verdicts);
        Sifted { model, verdicts, needs, of_cells: self.verdicts }
    }

    /// Gives each cell of a model, and its figure there, the higher of their verdicts.
    fn take(&mut self, cells: &CellFigures, verdicts: &mut [Verdict]) {
        for (at, figure) in cells.iter() {
            self.verdicts.raise(at, verdicts[figure.index()]);
            verdicts[figure.index()] = self.verdicts.of(at);
        }
    }
}

impl Sifted {
    /// The figures of a table that the model lacks.
    pub fn others<'a>(&self, at: TableAt, documents: &'a [Document]) -> impl Iterator<Item = (&'a Cell, Verdict)> {
        let rows = at.of(documents).rows.iter().enumerate().filter(move |(row, _)| !self.needs.has_figures(at, *row));
        rows.flat_map(move |(row, cells)| {
            let figures = cells.iter().enumerate().filter(|(_, cell)| cell.has_figure());
            figures.map(move |(column, cell)| (cell, self.of_cells.of(at.cell(row, column))))
        })
    }
}
