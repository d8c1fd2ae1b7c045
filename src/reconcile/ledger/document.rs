//! A document's tables as sheets.

use super::outline::{Stray, lines};
use super::{Body, Label, Line, Sheet, Years, words_of};
use crate::read::{Document, Outlines};
use crate::table::{Axis, Grid, Part, Sum, TableAt, View};
use rayon::prelude::*;

pub fn sheets(documents: &[Document]) -> Vec<Sheet<'_>> {
    let outlines = Outlines::new(documents.iter());
    let tables: Vec<TableAt> = TableAt::all(documents).collect();
    tables.par_iter().filter_map(|&at| sheet(at, documents, &outlines)).collect()
}

fn sheet<'a>(at: TableAt, documents: &'a [Document], outlines: &Outlines) -> Option<Sheet<'a>> {
    let table = at.of(documents);
    let first = table.cells().find(|cell| cell.has_figure())?;
    let grid = Grid::new(at, table);
    let strays = grid.views().map(Stray::labels_in);
    let axes = [0, 1].map(|axis| lines(grid.view(Axis::BOTH[axis]), &strays[axis], &strays[1 - axis]));
    if axes.iter().any(Vec::is_empty) {
        return None;
    }
    let sums = [0, 1].map(|axis| sums(grid.view(Axis::BOTH[axis]), &axes[axis]));
    let mut around = outlines.above(&first.place());
    around.extend(table.sheet().map(|sheet| sheet.to_string()));
    let named: Vec<Label> = around.iter().map(|text| Label::new(text)).collect();
    let corner: Vec<Label> = (0..table.label_columns).map(|column| Label::new(&table.heading(column))).collect();
    let (document, body) = (documents[at.document].name.clone(), Body::Printed { at, table, sums });
    let sheet = Sheet::new(document, Label::new(&table.caption), words_of(named.iter().chain(&corner)), axes, body);
    // A caption that spans several years leaves them to the lines.
    let nearest = [&sheet.title].into_iter().chain(named.iter().rev()).find_map(|label| label.years);
    Some(Sheet { year: nearest.and_then(Years::only), ..sheet })
}

/// The row or the column of the table that a line of a view is.
pub fn index(view: View, line: usize) -> usize {
    let table = view.grid.table;
    line + if view.axis == Axis::Rows { table.heading_rows } else { table.label_columns }
}

/// A view's sums, with their lines counted among those that hold figures.
fn sums(view: View, lines: &[Line]) -> Vec<Sum> {
    let position = |line: usize| lines.binary_search_by_key(&index(view, line), |line| line.index).ok();
    let mut sums = Vec::new();
    for sum in view.sums() {
        let Some(total) = position(sum.total) else { continue };
        let parts = sum.parts.iter().filter_map(|part| Some(Part { line: position(part.line)?, ..*part }));
        sums.push(Sum { total, parts: parts.collect(), rival: None, ..sum.clone() });
    }
    sums
}
