//! Plain text, in which a run of lines with tabs is a table.

use super::raw::{Grid, RawCell, RawDocument};
use crate::figure::Place;
use crate::problem::Problem;
use std::sync::Arc;

pub fn read(name: &Arc<str>, text: &str) -> Result<RawDocument, Problem> {
    let mut document = RawDocument::default();
    let mut grid = Grid::default();
    for (line, text) in (1..).zip(text.lines().chain([""])) {
        if text.contains('\t') {
            let cell = |(column, text)| RawCell::new(Place::new(name.clone(), line, Some(column)), text);
            grid.rows.push((1..).zip(text.split('\t')).map(cell).collect());
            continue;
        }
        if !grid.rows.is_empty() {
            document.push_grid(std::mem::take(&mut grid));
        }
        document.push_prose(Place::new(name.clone(), line, None), text);
    }
    Ok(document)
}
