//! A total for which no parts were found is not set aside where another kind of relation calculates it.

use super::{Found, SetAside};
use crate::claims::Term;
use crate::figure::Place;
use crate::read::Document;
use rustc_hash::FxHashSet;

pub fn drop_calculated_totals(found: &mut Found, documents: &[Document]) {
    let no_parts = SetAside::no_parts();
    let totals = found.set_aside.iter().filter(|total| total.reason == no_parts);
    let mut uncalculated: FxHashSet<Place> = totals.flat_map(|total| total.places.clone()).collect();
    if uncalculated.is_empty() {
        return;
    }
    for claim in found.relations.iter().flat_map(|relation| &relation.claims) {
        let is_a_repeat = matches!(claim.calculated, Term::Cell(_) | Term::Quoted(_));
        if let Term::Cell(at) = claim.stated
            && !is_a_repeat
        {
            uncalculated.remove(&at.of(documents).place());
        }
    }
    for total in found.set_aside.iter_mut().filter(|total| total.reason == no_parts) {
        total.places.retain(|place| uncalculated.contains(place));
    }
    found.set_aside.retain(|total| !total.places.is_empty());
}
