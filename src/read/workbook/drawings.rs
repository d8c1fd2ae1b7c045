//! The charts of a workbook that hold figures of their own. Most only draw its cells, which are read where they stand.

use super::chart::Chart;
use super::package::{Node, Package};
use crate::figure::{Page, Place};
use crate::problem::Problem;
use crate::read::Unread;
use crate::read::limits::CellBudget;
use crate::read::raw::RawDocument;
use crate::text::text;
use std::sync::Arc;

/// A chart on a sheet.
pub struct Drawn {
    part: String,
    /// What its figures have for a sheet, as `Sales/chart1`. No sheet's name has a slash.
    pub name: Arc<str>,
    /// The cell under its top left corner. A chart that is a sheet by itself has none.
    pub anchor: Option<Place>,
}

/// `sheets` are the name and the part of each.
pub fn charts(document: &Arc<str>, sheets: &[(String, String)], package: &mut Package) -> Vec<Drawn> {
    let mut charts = Vec::new();
    for (sheet, part) in sheets {
        for (_, drawing) in package.related(part, "drawing") {
            let parts = package.related(&drawing, "chart");
            for (id, cell) in if parts.is_empty() { Vec::new() } else { anchors(package, &drawing) } {
                let Some(part) = parts.get(&id).cloned() else { continue };
                let stem = part.rsplit('/').next().unwrap_or_default().trim_end_matches(".xml");
                let place = |(line, column)| Place {
                    sheet: Some(sheet.as_str().into()),
                    ..Place::new(document.clone(), line, Some(column))
                };
                charts.push(Drawn { name: format!("{sheet}/{stem}").into(), anchor: cell.map(place), part });
            }
        }
    }
    charts
}

/// Each chart of a drawing, with its row and its column from 1.
fn anchors(package: &mut Package, drawing: &str) -> Vec<(String, Option<(u32, u32)>)> {
    let (mut anchors, mut corner, mut open) = (Vec::new(), None, String::new());
    let mut is_in_from = false;
    // What stands before a fault in the drawing is still read.
    let _ = package.walk(drawing, |node| {
        match node {
            Node::Open("absoluteAnchor", _) => corner = None,
            Node::Open("from", _) => (is_in_from, corner) = (true, Some((1, 1))),
            Node::Close("from") => is_in_from = false,
            Node::Open("chart", tag) => anchors.extend(tag.get("id").map(|id| (id.into_owned(), corner))),
            Node::Open(name, _) => open = name.to_owned(),
            Node::Text(text) if is_in_from => match (&*open, &mut corner, text.trim().parse::<u32>()) {
                ("row", Some((line, _)), Ok(row)) => *line = row.saturating_add(1),
                ("col", Some((_, column)), Ok(index)) => *column = index.saturating_add(1),
                _ => {}
            },
            _ => {}
        }
        Ok(())
    });
    anchors
}

pub fn add(
    charts: &[Drawn],
    name: &Arc<str>,
    package: &mut Package,
    document: &mut RawDocument,
) -> Result<(), Problem> {
    let mut budget = CellBudget::default();
    for drawn in charts {
        let sheet = Some(drawn.name.clone());
        match Chart::read(package, &drawn.part) {
            Ok(chart) if chart.draws_own_cells() => {}
            Ok(chart) => {
                let page = Arc::new(Page { document: name.clone(), sheet, number: None });
                document.blocks.extend(chart.blocks(&page, &mut 0, &mut budget)?);
            }
            Err(_) => document.unread.push(Unread {
                place: Place { sheet, ..Place::new(name.clone(), 1, None) },
                text: drawn.part.clone(),
                reason: text!("the chart is damaged", "グラフが壊れています"),
            }),
        }
    }
    Ok(())
}
