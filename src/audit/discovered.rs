//! Runs the kinds of discovery that a publication's `discover` key names, on its figures and labels.

use super::rebuilt::{Rebuilt, Shared};
use crate::diagnose::examine;
use crate::discover::{Kind, discover_beside};
use crate::figure::Place;
use crate::finding::Finding;
use crate::model::TOTAL;
use crate::rules::Compiled;
use rustc_hash::FxHashSet;

/// What discovery finds that the rules, with the findings `known`, did not.
pub fn findings(publication: &Compiled, rebuilt: &Rebuilt, known: &[Finding]) -> Vec<Finding> {
    let kinds: &[&Kind] = &publication.book.discover;
    if kinds.is_empty() {
        return Vec::new();
    }
    let places = known.iter().flat_map(|it| it.also.iter().map(|also| &also.at).chain([&it.at]));
    let blamed: FxHashSet<&Place> = places.collect();
    let mut documents = rebuilt.documents(&labels_in_rules, |_| true);
    documents.extend(publication.documents.iter().cloned());
    let (model, observations) = discover_beside(&documents, kinds, &blamed);
    model.map_or_else(Vec::new, |model| examine(&model, &[]).findings).into_iter().chain(observations).collect()
}

/// Discovery matches rows and columns by these, so they are the same in every language.
fn labels_in_rules(shared: &Shared) -> String {
    let labels = shared.labels.iter().map(|(_, label)| if &**label == TOTAL { "total" } else { &**label });
    labels.collect::<Vec<_>>().join(" ")
}
