//! Carries out the ruling on each failure. What is believed becomes a relation to prove, with its weightiest reasons.

use super::severity::severity;
use super::unbelieved::{self, Unbelieved};
use super::weights::Weights;
use super::{Candidate, Evidence, LaneResult, Sign, Suspicion, Test};
use crate::claims::{Claim, Relation, Term};
use crate::discover::{Corrected, Found, Proposed};
use crate::finding::{Finding, Severity};
use crate::read::Document;
use crate::text::Text;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// How many reasons a finding gives, beside what states its relation and how often that holds.
const REASONS: usize = 2;
const SHORTEST_STRETCH: usize = 3;

pub fn settle(proposed: Proposed, documents: &[Document]) -> Found {
    let Proposed { candidates, suspicions, quoted, causes, blanks, mut set_aside, corrected } = proposed;
    let Corrected { known, problems, suggestions } = corrected;
    let believed: FxHashSet<u32> = candidates.par_iter().flat_map_iter(believed_causes).collect();
    let (relations, unbelieved): (Vec<Vec<Relation>>, Vec<Unbelieved>) =
        candidates.into_par_iter().map(|candidate| sort(candidate, &believed)).unzip();
    set_aside.extend(unbelieved.iter().flat_map(|it| it.set_aside(documents)));
    let observations = suspicions.into_iter().map(ruled).chain(unbelieved::notes(&unbelieved, documents)).collect();
    let relations = known.into_iter().chain(relations.into_iter().flatten()).collect();
    Found { relations, observations, quoted, causes, blanks, set_aside, problems, suggestions }
}

fn ruled(suspicion: Suspicion) -> Finding {
    let severity = severity(&suspicion.rule(), &suspicion.evidence);
    let Suspicion { mut finding, evidence } = suspicion;
    finding.notes.extend(Weights::in_use().reasons(&evidence).take(REASONS).map(|(reason, _)| reason));
    Finding { severity, ..finding }
}

fn believed_causes(candidate: &Candidate) -> impl Iterator<Item = u32> {
    let failures = candidate.tests.iter().filter_map(Test::failure);
    failures.filter(|it| severity(candidate.rule, &it.evidence) > Severity::Note).map(|failure| failure.cause)
}

/// Claims that are reported alike, with the signs that all their failures share.
#[derive(Default)]
struct Batch {
    claims: Vec<Claim>,
    shared: Option<Evidence>,
}

impl Batch {
    fn add_failure(&mut self, claim: Claim, evidence: &Evidence) {
        self.shared.get_or_insert_with(|| evidence.clone()).keep_shared(evidence);
        self.claims.push(claim);
    }
}

fn sort(mut candidate: Candidate, believed: &FxHashSet<u32>) -> (Vec<Relation>, Unbelieved) {
    let tests = std::mem::take(&mut candidate.tests);
    // A failure that crosses a believed one goes on however weak it is, as it helps to place that slip.
    let ruling = |test: &Test| {
        let failure = test.failure()?;
        let is_witness = believed.contains(&failure.cause) && failure.evidence.has(Sign::Crossed);
        let least = if is_witness { Severity::Warning } else { Severity::Note };
        Some(severity(candidate.rule, &failure.evidence).max(least))
    };
    let mut rulings: Vec<Option<Severity>> = tests.iter().map(ruling).collect();
    rule_stretches_alike(&mut rulings);
    // The lanes that hold stay beside the worst failures, so that the diagnosis sees which of those follow one another.
    let worst = rulings.iter().flatten().copied().max().filter(|&worst| worst > Severity::Note);
    let worst = worst.unwrap_or_else(|| severity(candidate.rule, &candidate.evidence).max(Severity::Warning));
    let places = tests.len();
    let mut main = Batch { claims: Vec::with_capacity(places), shared: None };
    let (mut lesser, mut turned_round, mut unbelieved) = (Batch::default(), Vec::new(), Vec::new());
    for (test, ruled) in tests.into_iter().zip(rulings) {
        let (LaneResult::Fails(mut failure), Some(ruled)) = (test.outcome, ruled) else {
            // A bound that holds says little about a figure.
            main.claims.extend(Some(test.claim).filter(|claim| !matches!(claim.stated, Term::AtMost(_))));
            continue;
        };
        // A crossing relation places the slip better than a figure's neighbours do.
        match failure.turned.take().filter(|_| !failure.evidence.has(Sign::Crossed)) {
            _ if ruled == Severity::Note => unbelieved.push((test.claim, failure)),
            Some(turned) => {
                let batch = Batch { claims: vec![turned.claim], shared: Some(failure.evidence) };
                let own = relation(&candidate, batch, ruled, 1);
                let reason = own.reason.clone().followed_by(&turned.reason);
                turned_round.push(Relation { formula: turned.formula, reason, ..own });
            }
            None if ruled == worst => main.add_failure(test.claim, &failure.evidence),
            None => lesser.add_failure(test.claim, &failure.evidence),
        }
    }
    let batches = [(main, worst), (lesser, Severity::Warning)].into_iter().filter(|(it, _)| !it.claims.is_empty());
    let relations = batches.map(|(batch, severity)| relation(&candidate, batch, severity, places));
    (relations.chain(turned_round).collect(), Unbelieved { candidate, failures: unbelieved })
}

/// Failures side by side have one cause, so none is ruled below the middling one of them.
fn rule_stretches_alike(rulings: &mut [Option<Severity>]) {
    for stretch in rulings.split_mut(Option::is_none).filter(|stretch| stretch.len() >= SHORTEST_STRETCH) {
        let mut in_order = stretch.to_vec();
        let middling = *in_order.select_nth_unstable(stretch.len() / 2).1;
        stretch.iter_mut().for_each(|ruling| *ruling = middling.max(*ruling));
    }
}

fn relation(candidate: &Candidate, batch: Batch, severity: Severity, places: usize) -> Relation {
    let reasons = batch.shared.iter().flat_map(|evidence| Weights::in_use().reasons(evidence)).take(REASONS);
    Relation {
        rule: candidate.rule,
        severity,
        formula: candidate.formula.clone(),
        reason: reasons.fold(candidate.ground.clone(), |all: Text, (reason, _)| all.followed_by(&reason)),
        other_places: places - batch.claims.len(),
        claims: batch.claims,
    }
}
