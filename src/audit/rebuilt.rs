//! Rebuilds a publication's tables from its figures, so that a report can show a finding in its table.

use crate::figure::Place;
use crate::finding::Finding;
use crate::model::{Figure, Model};
use crate::read::{Cell, Document, Table};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// In a figure file, a title and headings lie between two blocks of a table.
const LINES_BETWEEN_BLOCKS: u32 = 3;

/// Only the tables that the findings cite.
pub fn document(id: &str, model: &Model, findings: &[Finding]) -> Document {
    let cited =
        findings.iter().flat_map(|it| it.evidence.iter().chain(&it.also).map(|citation| &citation.at).chain([&it.at]));
    let lines: FxHashSet<(&str, u32)> = cited.map(|place| (&*place.document, place.line)).collect();
    let is_same_block = |a: &Figure, b: &Figure| {
        a.table == b.table
            && a.stored_line.zip(b.stored_line).is_some_and(|(a, b)| a.abs_diff(b) <= LINES_BETWEEN_BLOCKS)
    };
    // A figure may share its place with a label that a finding quotes.
    let quoted: FxHashMap<&Place, &str> = findings.iter().map(|finding| (&finding.at, &*finding.printed)).collect();
    let is_cell =
        |it: &&Figure| !it.is_in_prose() && quoted.get(&it.place).is_none_or(|text| **text == *it.printed.text);
    let blocks = model.figures.chunk_by(is_same_block).map(|block| block.iter().filter(is_cell).collect::<Vec<_>>());
    let blocks =
        blocks.filter(|block| block.iter().any(|figure| lines.contains(&(&*figure.place.document, figure.place.line))));
    Document { name: id.into(), tables: blocks.map(|block| table(model, &block)).collect(), ..Document::default() }
}

fn table(model: &Model, figures: &[&Figure]) -> Table {
    let mut rows: BTreeMap<u32, Vec<&Figure>> = BTreeMap::new();
    figures.iter().for_each(|figure| rows.entry(figure.place.line).or_default().push(figure));
    let columns: BTreeSet<Option<u32>> = figures.iter().map(|figure| figure.place.column).collect();
    let in_column =
        |column: Option<u32>| figures.iter().copied().filter(|it| it.place.column == column).collect::<Vec<_>>();
    let everywhere = shared(figures);
    // Headings are ours and not the document's, so they have no place in it.
    let caption = |figures: &[&Figure], known: &[&str]| {
        let words: Vec<&str> = shared(figures).into_iter().filter(|word| !known.contains(word)).collect();
        Cell::new(Place { line: 0, column: None, ..figures[0].place.clone() }, &words.join(" "))
    };
    let known: &[&str] = if columns.len() > 1 { &everywhere } else { &everywhere[everywhere.len().min(1)..] };
    let headings = columns.iter().map(|&column| caption(&in_column(column), known));
    let headings: Vec<Cell> = [caption(figures, &everywhere)].into_iter().chain(headings).collect();
    let body = rows.values().map(|row| {
        let cell = |&column: &Option<u32>| match row.iter().find(|figure| figure.place.column == column) {
            Some(figure) => Cell {
                figure: Some(figure.printed.clone()),
                unit: Some(figure.unit.clone()),
                ..Cell::new(figure.place.clone(), &figure.printed.text)
            },
            None => Cell::new(Place { column, ..row[0].place.clone() }, ""),
        };
        let mut label = caption(row, &everywhere);
        if !columns.contains(&Some(1)) {
            label.place = Place { column: Some(1), ..row[0].place.clone() };
        }
        [label].into_iter().chain(columns.iter().map(cell)).collect()
    });
    let rows = [headings].into_iter().chain(body).collect();
    Table {
        caption: model[figures[0].table].title.clone(),
        rows,
        heading_rows: 1,
        label_columns: 1,
        ..Table::default()
    }
}

/// The name and the labels that all these figures have.
fn shared<'a>(figures: &[&'a Figure]) -> Vec<&'a str> {
    let first = figures[0];
    let name =
        Some(&*first.name).filter(|name| !name.is_empty() && figures.iter().all(|figure| *figure.name == **name));
    let labels = first.labels.iter().filter(|label| figures.iter().all(|figure| figure.labels.contains(label)));
    name.into_iter().chain(labels.map(|(_, label)| if &**label == "*" { "Σ" } else { &**label })).collect()
}
