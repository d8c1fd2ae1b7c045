//! A document's tables as they were read and understood, with the totals that were tried and set aside.

use super::{Survey, find};
use crate::discover::relations::totals;
use crate::read::Document;
use crate::text::Language;
use crate::{read, table};
use rustc_hash::FxHashSet;

pub fn show_tables(document: &Document, language: Language) -> String {
    let documents = std::slice::from_ref(document);
    let survey = Survey::new(documents);
    let set_aside = find(documents, &[&totals::KIND]).set_aside;
    read::show_tables(document, language, |index| {
        let grid = &survey.grids[index];
        let places: FxHashSet<_> = grid.table.cells().map(|cell| cell.place()).collect();
        let own = set_aside.iter().filter(|total| places.contains(&total.places[0]));
        table::meaning(grid).into_iter().chain(own.map(|total| total.sentence())).collect()
    })
}
