//! Discovery in some groups of a long table, whose other groups were judged and let go. Only its totals are sought.

pub use super::totals::{bears_out, shows_adding};

use super::claim::{Claim, Found, Term};
use super::doubt::Doubt;
use super::proposal::{Proposal, Test};
use super::survey::Survey;
use super::{KINDS, bounds, evidence, totals};
use crate::read::Document;
use crate::table::{Elsewhere, Excerpt, Grid, Sum, TableAt, View};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// What discovery makes of one wide form.
pub struct Hearing {
    pub sums: Vec<Sum>,
    /// Whether each lane holds a measure that does not add up of itself.
    pub rates: Vec<bool>,
    /// For each sum, in each lane.
    pub heard: Vec<Vec<Heard>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heard {
    Unclaimed,
    Holds,
    /// It fails, and will be a finding.
    Fails,
    /// It fails, as the lane's measure does not add up.
    NotAdditive,
    SetAside,
}

fn survey<'a>(documents: &'a [Document], document: usize, excerpt: &Excerpt, with_printed_form: bool) -> Survey<'a> {
    let at = TableAt { document, table: 0 };
    Survey { documents, grids: vec![Grid::of_excerpt(at, at.of(documents), excerpt, with_printed_form)] }
}

pub(super) fn find(documents: &[Document], document: usize, excerpt: &Excerpt) -> Found {
    let survey = survey(documents, document, excerpt, false);
    let mut found = [(totals::KIND.find)(&survey), bounds::of_totals(&survey)].into_iter().collect();
    survey.lower_to_ceilings(&mut found);
    found
}

/// Whether the table claims more than totals along its dimensions: a total across its columns, a share, a product.
pub fn has_other_relations(document: &Document, excerpt: &Excerpt) -> bool {
    let survey = survey(std::slice::from_ref(document), 0, excerpt, true);
    let others = KINDS.par_iter().filter(|kind| kind.name != totals::KIND.name);
    survey.grids[0].views().iter().any(|view| !view.sums().is_empty())
        || others.any(|kind| !(kind.find)(&survey).relations.is_empty())
}

/// One for each cut.
pub fn hear(document: &Document, excerpt: &Excerpt) -> Vec<Hearing> {
    let documents = std::slice::from_ref(document);
    let survey = survey(documents, 0, excerpt, false);
    let (proposals, _) = totals::propose(&survey.grids[0]);
    let views: Vec<View> = survey.grids[0].wide_views().collect();
    let mut hearings: Vec<Hearing> = views.iter().map(|&view| Hearing::new(view, &proposals)).collect();
    let found = evidence::weigh(proposals, documents);
    let mut claimed = FxHashSet::default();
    for claim in found.relations.iter().flat_map(|relation| &relation.claims) {
        claimed.extend(claim.fails(documents).then(|| cells(claim)));
    }
    for (hearing, &view) in hearings.iter_mut().zip(&views) {
        hearing.set_aside_all_but(&claimed, view);
    }
    hearings
}

/// The rows and columns of a claim's figures, in order. A sum has the same whichever way it is turned.
fn cells(claim: &Claim) -> Vec<[usize; 2]> {
    let mut cells = Vec::new();
    for side in [&claim.calculated, &claim.stated] {
        side.walk(&mut |term| {
            if let Term::Cell(at) = term {
                cells.push([at.row, at.column]);
            }
        });
    }
    cells.sort_unstable();
    cells
}

impl Hearing {
    fn new(view: View, proposals: &[Proposal]) -> Self {
        let mut heard = vec![vec![Heard::Unclaimed; view.lanes.len()]; view.sums().len()];
        for proposal in proposals.iter().filter(|proposal| proposal.view.dimension() == view.dimension()) {
            let Some(sum) = proposal.sum() else { continue };
            proposal.tests.iter().for_each(|test| heard[sum][test.lane] = Heard::of(test));
        }
        let rates = view.lanes.iter().map(|lane| lane.is_rate).collect();
        Self { sums: view.sums().to_vec(), rates, heard }
    }

    fn set_aside_all_but(&mut self, claimed: &FxHashSet<Vec<[usize; 2]>>, view: View) {
        for (sum, lanes) in self.sums.iter().zip(&mut self.heard) {
            for (lane, heard) in lanes.iter_mut().enumerate().filter(|(_, heard)| **heard == Heard::Fails) {
                let mut own: Vec<[usize; 2]> = sum.lines().filter_map(|line| view.position(line, lane)).collect();
                own.sort_unstable();
                if !claimed.contains(&own) {
                    *heard = Heard::SetAside;
                }
            }
        }
    }
}

impl Heard {
    fn of(test: &Test) -> Self {
        match test.failure().map(|failure| failure.doubt) {
            None => Self::Holds,
            Some(Some(Doubt::NotAdditive(_))) => Self::NotAdditive,
            Some(_) => Self::Fails,
        }
    }
}

impl Proposal<'_> {
    /// Which of its view's sums it is, if it is one.
    fn sum(&self) -> Option<usize> {
        let is_own = |sum: &Sum| sum.total == self.target && totals::family(self.view, sum) == self.family;
        self.view.dimension().and_then(|_| self.view.sums().iter().position(is_own))
    }

    pub(super) fn elsewhere(&self) -> Elsewhere {
        self.sum().map(|sum| self.view.sums()[sum].elsewhere.clone()).unwrap_or_default()
    }
}
