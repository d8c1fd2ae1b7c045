//! Finds what documents claim about themselves, and turns it into the checks that a person would write.
//!
//! Each kind of relation is a file, named in [`KINDS`]. A kind proposes in machine numbers; the evaluator proves.

mod changes;
mod claim;
mod counts;
mod export;
mod grid;
mod jumps;
mod lower;
#[cfg(test)]
mod measure;
mod multiples;
mod pairs;
mod products;
mod repeats;
mod separators;
mod shares;
mod sums;
mod survey;
#[cfg(test)]
mod testing;
mod totals;
mod trial;
mod view;
mod words;
mod years;

pub use export::{Export, export};
pub use words::normal as normal_label;

use crate::finding::Finding;
use crate::model::Model;
use crate::read::Document;
use crate::text::Text;
use claim::Found;
use rayon::prelude::*;
use survey::Survey;

/// One kind of relation or observation.
pub struct Kind {
    /// What selects it.
    pub name: &'static str,
    /// What it looks for.
    pub about: fn() -> Text,
    find: fn(&Survey) -> Found,
}

/// Every kind. Where two make the same claim, the earlier one is kept.
pub const KINDS: &[&Kind] = &[
    &changes::KIND,
    &totals::KIND,
    &shares::KIND,
    &products::KIND,
    &multiples::KIND,
    &counts::KIND,
    &repeats::KIND,
    &separators::KIND,
    &years::KIND,
    &jumps::KIND,
];

/// The checks that documents imply, and what was seen that needs no arithmetic.
pub struct Discovered {
    pub model: Model,
    pub observations: Vec<Finding>,
}

/// Runs some of [`KINDS`] on documents that are audited together.
pub fn discover(documents: &[Document], kinds: &[&Kind]) -> Discovered {
    let found = find(documents, kinds);
    let model = lower::lower(documents, &found).model;
    Discovered { model, observations: found.observations }
}

fn find(documents: &[Document], kinds: &[&Kind]) -> Found {
    let survey = Survey::new(documents);
    let found: Vec<Found> = kinds.par_iter().map(|kind| (kind.find)(&survey)).collect();
    found.into_iter().collect()
}
