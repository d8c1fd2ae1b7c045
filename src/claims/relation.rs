//! What discovery claims of the figures of some documents.

use super::term::{Quoted, Term};
use crate::finding::{Cause, Severity};
use crate::read::Document;
use crate::text::Text;
use std::sync::Arc;

/// `calculated` equals `stated`. If nothing else places a fault, `stated` is blamed.
#[derive(Clone, Debug)]
pub struct Claim {
    pub calculated: Term,
    pub stated: Term,
}

impl Claim {
    /// Whether it fails in machine numbers.
    pub fn fails(&self, documents: &[Document]) -> bool {
        !self.calculated.span(documents).meets(self.stated.span(documents))
    }
}

/// One relation, with a claim for each row or column that it runs through.
#[derive(Clone, Debug)]
pub struct Relation {
    /// The rule that its findings name, such as `parts-add-up`.
    pub rule: &'static str,
    /// Of its failures.
    pub severity: Severity,
    /// The relation in the document's own labels.
    pub formula: String,
    /// Why it is believed.
    pub reason: Text,
    pub claims: Vec<Claim>,
    /// In how many more rows or columns it was tried than it has claims.
    pub other_places: usize,
}

/// All that is claimed, with the figures inside text.
#[derive(Clone, Copy, Default)]
pub struct Claims<'a> {
    pub relations: &'a [Relation],
    /// They count as read, whether or not a claim uses them.
    pub quoted: &'a [Arc<Quoted>],
    /// Why one of those is wrong, should it prove to be.
    pub causes: &'a [(Arc<Quoted>, Cause)],
}

/// A relation's position, and that of one of its claims.
pub(super) type ClaimId = [u32; 2];

impl<'a> Claims<'a> {
    pub(super) fn ids(self) -> Vec<ClaimId> {
        let of_relation =
            |(index, relation): (u32, &Relation)| (0..relation.claims.len() as u32).map(move |it| [index, it]);
        (0..).zip(self.relations).flat_map(of_relation).collect()
    }

    pub(super) fn get(self, [relation, claim]: ClaimId) -> &'a Claim {
        &self.relations[relation as usize].claims[claim as usize]
    }
}
