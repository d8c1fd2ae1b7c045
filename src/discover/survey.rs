//! The documents under audit, with what several kinds need worked out once.

use super::Proposed;
use crate::discover::weigh::{Proposal, proposal};
use crate::read::Document;
use crate::table::{Axis, CellAt, Footnotes, Grid, Remarks, Span, TableAt, View};
use rayon::prelude::*;
use std::sync::OnceLock;

pub struct Survey<'a> {
    pub documents: &'a [Document],
    /// Every table of every document, in reading order.
    pub grids: Vec<Grid<'a>>,
    /// Those of each grid, which are read when it first has a failure.
    footnotes: Vec<OnceLock<Footnotes>>,
}

impl<'a> Survey<'a> {
    pub fn new(documents: &'a [Document]) -> Self {
        let tables: Vec<TableAt> = TableAt::all(documents).collect();
        let grids = tables.par_iter().map(|&at| Grid::new(at, at.of(documents))).collect();
        Self { documents, grids, footnotes: tables.iter().map(|_| OnceLock::new()).collect() }
    }

    pub fn grid(&self, at: TableAt) -> &Grid<'a> {
        &self.grids[self.position(at)]
    }

    fn position(&self, at: TableAt) -> usize {
        self.grids.partition_point(|grid| grid.at < at)
    }

    /// What its table's notes say of a figure that is too large by `excess`.
    pub fn remarks_on(&self, at: CellAt, excess: Span) -> Remarks {
        let read = || Footnotes::of(&self.documents[at.table.document], at.table.table);
        self.footnotes[self.position(at.table)].get_or_init(read).on(self.grid(at.table), at, excess)
    }

    /// Runs a search that needs only one table at a time.
    pub fn each_table(&self, find: impl Fn(&Grid<'a>) -> Proposed + Send + Sync) -> Proposed {
        self.grids.par_iter().map(find).collect::<Vec<_>>().into_iter().collect()
    }

    /// Runs a search along the rows of each table, and then along its columns.
    pub fn each_view(&self, find: impl Fn(View) -> Proposed + Send + Sync) -> Proposed {
        self.each_table(|grid| grid.views().into_iter().map(&find).collect())
    }

    /// What a kind proposes along every dimension of every table.
    pub fn propose<'s>(&'s self, propose: impl Fn(View<'s>) -> Vec<Proposal<'s>> + Send + Sync) -> Proposed {
        let views = self.grids.par_iter().flat_map_iter(|grid| grid.all_views());
        let is_ordered = |view: &View| !view.grid.is_long() || view.dimension().is_some() || view.axis == Axis::Columns;
        proposal::proposed(views.filter(is_ordered).flat_map_iter(propose).collect(), self.documents)
    }

    /// The same for a relation between neighbouring rows, which a long table may print too.
    pub fn propose_in_any_order<'s>(
        &'s self,
        propose: impl Fn(View<'s>) -> Vec<Proposal<'s>> + Send + Sync,
    ) -> Proposed {
        let views = self.grids.par_iter().flat_map_iter(|grid| grid.all_views());
        proposal::proposed(views.flat_map_iter(propose).collect(), self.documents)
    }
}
