//! Runs the kinds of discovery that a publication's `discover` key names, on its figures and labels.

use crate::diagnose::examine;
use crate::discover::{Kind, discover_beside};
use crate::figure::Place;
use crate::finding::Finding;
use crate::model::Figure;
use crate::read::{Cell, Document, Passage, Table};
use crate::rules::Compiled;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// How far above its first figure a table's headings may start.
const HEADING_LINES: u32 = 3;

/// One line of a table, by column.
#[derive(Default)]
struct Row<'a> {
    figures: BTreeMap<u32, &'a Figure>,
    labels: BTreeMap<u32, Vec<&'a str>>,
}

type Rows<'a> = [(Place, Row<'a>)];

/// What discovery finds that the rules, with the findings `known`, did not.
pub fn findings(publication: &Compiled, known: &[Finding]) -> Vec<Finding> {
    let kinds: &[&Kind] = &publication.book.discover;
    if kinds.is_empty() {
        return Vec::new();
    }
    let places = known.iter().flat_map(|it| it.also.iter().map(|also| &also.at).chain([&it.at]));
    let blamed: FxHashSet<&Place> = places.collect();
    let mut documents = documents(publication);
    documents.extend(publication.documents.iter().cloned());
    let (model, observations) = discover_beside(&documents, kinds, &blamed);
    model.map_or_else(Vec::new, |model| examine(&model, &[]).findings).into_iter().chain(observations).collect()
}

/// Lays figures and labels out again by their places.
fn documents(publication: &Compiled) -> Vec<Document> {
    let mut rows: BTreeMap<Place, Row> = BTreeMap::new();
    let line = |place: &Place| Place { column: None, ..place.clone() };
    for figure in publication.model.figures.iter().filter(|figure| figure.stored_line.is_some()) {
        if let Some(column) = figure.place.column {
            rows.entry(line(&figure.place)).or_default().figures.insert(column, figure);
        }
    }
    let mut documents: BTreeMap<_, Document> = BTreeMap::new();
    for label in &publication.figures.labels {
        let (place, text) = (label.place.clone(), label.text.clone());
        match place.column {
            Some(column) => rows.entry(line(&place)).or_default().labels.entry(column).or_default().push(&label.text),
            None => documents.entry(place.document.clone()).or_default().prose.push(Passage { place, text }),
        }
    }
    let rows: Vec<(Place, Row)> = rows.into_iter().collect();
    for block in rows.chunk_by(continues) {
        documents.entry(block[0].0.document.clone()).or_default().tables.extend(table(block, publication));
    }
    documents.into_iter().map(|(name, document)| Document { name, ..document }).collect()
}

fn continues((above, upper): &(Place, Row), (below, lower): &(Place, Row)) -> bool {
    let table = |row: &Row| row.figures.values().next().map(|figure| figure.table);
    let reach = match (table(upper), table(lower)) {
        (None, _) => HEADING_LINES,
        (Some(upper), Some(lower)) if upper == lower => 2,
        _ => 1,
    };
    (&above.document, &above.sheet, above.page) == (&below.document, &below.sheet, below.page)
        && below.line - above.line <= reach
}

fn table(rows: &Rows, publication: &Compiled) -> Option<Table> {
    let headings = rows.iter().position(|(_, row)| !row.figures.is_empty())?;
    let figures: Vec<&Figure> = rows.iter().flat_map(|(_, row)| row.figures.values().copied()).collect();
    let mut columns: Vec<u32> =
        rows.iter().flat_map(|(_, row)| row.figures.keys().chain(row.labels.keys()).copied()).collect();
    columns.sort_unstable();
    columns.dedup();
    let in_column =
        |column: &u32| rows.iter().filter_map(|(_, row)| row.figures.get(column).copied()).collect::<Vec<_>>();
    let by_column: Vec<Vec<&Figure>> = columns.iter().map(in_column).collect();
    // The first row and the first column hold the labels of the figures, which are ours and have no place.
    let everywhere = shared(&figures, &[]);
    let ours = |place: &Place, figures: &[&Figure]| Cell::new(place.clone(), &shared(figures, &everywhere).join(" "));
    let top = [&[][..]].into_iter().chain(by_column.iter().map(Vec::as_slice)).map(|it| ours(&rows[0].0, it));
    let labels_of = |row: &Row| row.figures.values().map(|figure| figure.labels.len()).max().unwrap_or(0);
    let most_labels = rows.iter().map(|(_, row)| labels_of(row)).max().unwrap_or(0);
    let mut cells = vec![top.collect::<Vec<Cell>>()];
    for (index, (place, row)) in rows.iter().enumerate() {
        let mut line = vec![ours(place, &row.figures.values().copied().collect::<Vec<_>>())];
        // A figure that leaves out a dimension is the total over it.
        if !row.figures.is_empty()
            && line[0].text.is_empty()
            && rows.len() > headings + 2
            && labels_of(row) < most_labels
        {
            line[0].text = "total".into();
        }
        for (at, column) in columns.iter().enumerate() {
            let (figure, labels) = (row.figures.get(column), row.labels.get(column).into_iter().flatten().copied());
            let text: Vec<&str> = figure.map(|it| &*it.printed.text).into_iter().chain(labels).collect();
            let mut cell = Cell::new(Place { column: Some(*column), ..place.clone() }, &text.join(" "));
            (cell.figure, cell.unit) = figure.map(|it| (it.printed.clone(), it.unit.clone())).unzip();
            // A heading spans the columns to its right that print the same quantity.
            let name = |at: usize| by_column[at].first().map(|figure| &figure.name);
            if index < headings && text.is_empty() && at > 0 && name(at).is_some() && name(at) == name(at - 1) {
                (cell.text, cell.merged) = (line[at].text.clone(), true);
            }
            line.push(cell);
        }
        cells.push(line);
    }
    Some(Table {
        caption: publication.model[figures[0].table].title.clone(),
        rows: cells,
        heading_rows: headings + 1,
        label_columns: 1 + by_column.iter().take_while(|figures| figures.is_empty()).count(),
        ..Table::default()
    })
}

/// The labels that all these figures have, but for those `known`.
fn shared<'a>(figures: &[&'a Figure], known: &[&str]) -> Vec<&'a str> {
    let labels = figures.first().into_iter().flat_map(|first| &first.labels);
    let labels = labels.filter(|label| figures.iter().all(|figure| figure.labels.contains(label)));
    labels
        .map(|(_, label)| if &**label == "*" { "total" } else { &**label })
        .filter(|label| !known.contains(label))
        .collect()
}
