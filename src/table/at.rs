//! Addresses of tables and cells among the documents of an audit.

use crate::read::{Cell, Document, Table};

/// A table, by its position among the documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TableAt {
    pub document: usize,
    pub table: usize,
}

/// A cell, by its position in [`Table::rows`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CellAt {
    pub table: TableAt,
    pub row: usize,
    pub column: usize,
}

impl TableAt {
    /// Every table, in reading order.
    pub fn all(documents: &[Document]) -> impl Iterator<Item = Self> {
        let counts = documents.iter().map(|document| document.tables.len());
        counts.enumerate().flat_map(|(document, count)| (0..count).map(move |table| Self { document, table }))
    }

    pub fn of(self, documents: &[Document]) -> &Table {
        &documents[self.document].tables[self.table]
    }

    pub fn cell(self, row: usize, column: usize) -> CellAt {
        CellAt { table: self, row, column }
    }
}

impl CellAt {
    pub fn of(self, documents: &[Document]) -> &Cell {
        &self.table.of(documents).rows[self.row][self.column]
    }
}
