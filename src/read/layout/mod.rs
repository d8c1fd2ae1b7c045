//! From raw grids to tables as they are meant.

use super::raw::{Block, Grid, RawDocument};
use super::{Cell, Document, Options, Table};
use crate::figure::{Place, Printed};
use std::sync::Arc;

pub fn assemble(name: &Arc<str>, raw: RawDocument, _options: &Options) -> Document {
    let RawDocument { blocks, unread, assumptions } = raw;
    let mut document = Document { name: name.clone(), unread, assumptions, ..Document::default() };
    for block in blocks {
        match block {
            Block::Prose(passage) => document.prose.push(passage),
            Block::Grid(grid) => document.tables.push(table(&grid)),
        }
    }
    document
}

fn table(grid: &Grid) -> Table {
    let width = grid.rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut table = Table { heading_rows: grid.heading_rows.unwrap_or(1), label_columns: 1, ..Table::default() };
    for (index, raw) in grid.rows.iter().filter(|row| !row.is_empty()).enumerate() {
        let mut row: Vec<Cell> = raw.iter().map(|cell| Cell::new(cell.place.clone(), cell.text.trim())).collect();
        let blank = |column| Cell::new(Place { column: Some(column as u32 + 1), ..raw[0].place.clone() }, "");
        row.extend((raw.len()..width).map(blank));
        if index >= table.heading_rows {
            row[1..].iter_mut().for_each(|cell| cell.figure = Printed::parse(&cell.text));
        }
        table.rows.push(row);
    }
    table
}
