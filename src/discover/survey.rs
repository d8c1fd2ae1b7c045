//! The documents under audit, with what several kinds need worked out once.

use super::claim::{Found, TableAt};
use super::grid::Grid;
use super::view::View;
use crate::read::Document;
use rayon::prelude::*;

pub struct Survey<'a> {
    pub documents: &'a [Document],
    /// Every table of every document, in reading order.
    pub grids: Vec<Grid<'a>>,
}

impl<'a> Survey<'a> {
    pub fn new(documents: &'a [Document]) -> Self {
        let tables: Vec<TableAt> = tables(documents).collect();
        Self { documents, grids: tables.par_iter().map(|&at| Grid::new(at, at.of(documents))).collect() }
    }

    /// Runs a search that needs only one table at a time.
    pub fn each_table(&self, find: impl Fn(&Grid<'a>) -> Found + Send + Sync) -> Found {
        self.grids.par_iter().map(find).collect::<Vec<_>>().into_iter().collect()
    }

    /// Runs a search along the rows of each table, and then along its columns.
    pub fn each_view(&self, find: impl Fn(View) -> Found + Send + Sync) -> Found {
        self.each_table(|grid| grid.views().into_iter().map(&find).collect())
    }
}

pub fn tables(documents: &[Document]) -> impl Iterator<Item = TableAt> {
    let counts = documents.iter().map(|document| document.tables.len());
    counts.enumerate().flat_map(|(document, count)| (0..count).map(move |table| TableAt { document, table }))
}
