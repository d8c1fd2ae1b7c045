//! Discovery as a second pass, after rules that have blamed some places already.

use super::claim::{find_in, place_of};
use super::{Found, Kind, find};
use crate::claims::Claim;
use crate::figure::Place;
use crate::finding::{Finding, Severity};
use crate::read::Document;
use rustc_hash::FxHashSet;

/// What discovery found. It can be looked for while the rules are still being checked.
pub struct Beside {
    documents: Vec<Document>,
    found: Found,
}

impl Beside {
    pub fn find(documents: Vec<Document>, kinds: &[&Kind]) -> Self {
        Self { found: find(&documents, kinds), documents }
    }

    /// What concerns no blamed place: what is proved, and then what is observed.
    pub fn apart_from(self, blamed: &FxHashSet<&Place>) -> Vec<Finding> {
        let (documents, mut found) = (&self.documents, self.found);
        found.observations.retain(|finding| {
            if finding.severity == Severity::Note && found.relations.iter().any(|it| it.rule == finding.rule) {
                // The written rules are a better judge of a relation than a failure that was not believed.
                return false;
            }
            // A finding with a cause of its own stands, though some of its evidence is damaged too.
            let cited = finding.evidence.iter().filter(|_| finding.cause.is_none()).chain(&finding.also);
            !cited.map(|citation| &citation.at).chain([&finding.at]).any(|place| blamed.contains(place))
        });
        let is_blamed = |claim: &Claim| {
            find_in(claim, |leaf| place_of(leaf, documents).filter(|place| blamed.contains(place))).is_some()
        };
        found.relations.iter_mut().for_each(|relation| relation.claims.retain(|claim| !is_blamed(claim)));
        let mut findings = crate::claims::prove(documents, found.claims(), Default::default()).findings;
        findings.extend(found.observations);
        findings
    }
}
