//! The signs that a failure of any kind can show. Each module looks one step further out.

mod company;
mod conventions;
mod crossing;
mod mend;
mod record;
mod setting;
mod shape;

use super::{Candidate, Failure, LaneResult, Sign, Test};
use crate::claims::{Claim, Term};
use crate::discover::claim::find_in;
use crate::discover::{Proposed, Survey};
use crate::table::CellAt;
use conventions::Conventions;
use rayon::prelude::*;

/// A miss is narrow up to so many times its rounding, and the narrower the more so.
const NARROW: f64 = 10.0;
/// A miss is slight below this share of its figures, and more so with each of so many powers of ten.
const SLIGHT: f64 = 0.01;
const SLIGHTEST: f64 = 6.0;
/// A miss begins to be far at the first share of its figures, and is wholly so at the second.
const FAR: [f64; 2] = [0.25, 0.75];

/// A failure, among those of all the candidates.
struct Failed<'a> {
    /// The candidate's position.
    candidate: usize,
    lane: usize,
    claim: &'a Claim,
    /// The cell of its result, or else its first cell.
    cell: Option<CellAt>,
    failure: &'a mut Failure,
}

pub fn gather(proposed: &mut Proposed, survey: &Survey) {
    let candidates = &mut proposed.candidates;
    candidates.par_iter_mut().for_each(|candidate| setting::of_candidate(candidate, survey));
    let conventions: Vec<Conventions> = survey.documents.iter().map(Conventions::new).collect();
    let mut failures = failures(candidates);
    failures.par_iter_mut().for_each(|failed| {
        add_size(failed.failure);
        setting::of_failure(failed, survey);
        failed.cell.into_iter().for_each(|cell| conventions[cell.table.document].add(failed, survey.documents));
    });
    (0..).zip(&mut failures).for_each(|(position, failed)| failed.failure.cause = position);
    // A failure that the document explains says nothing about the others.
    failures.retain(|failed| failed.failure.is_open());
    let mends = failures.par_iter_mut().enumerate().flat_map_iter(|(position, failed)| {
        let mends = mend::mends(failed.claim, survey.documents);
        shape::add(&mut failed.failure.evidence, &mends, survey.documents);
        mends.into_iter().map(move |mend| crossing::Need::new(position, &mend))
    });
    let needs = mends.collect();
    crossing::add(&mut failures, needs);
    company::add(&mut failures, survey.documents);
    record::add(candidates);
    for suspicion in &mut proposed.suspicions {
        let document = survey.documents.iter().position(|it| it.name == suspicion.finding.at.document);
        document.into_iter().for_each(|document| conventions[document].add_to_suspicion(suspicion));
    }
}

fn failures(candidates: &mut [Candidate]) -> Vec<Failed<'_>> {
    let mut failures = Vec::new();
    for (candidate, own) in candidates.iter_mut().enumerate() {
        for Test { lane, claim, outcome } in &mut own.tests {
            if let LaneResult::Fails(failure) = outcome {
                failures.push(Failed { candidate, lane: *lane, cell: first_cell(claim), claim, failure });
            }
        }
    }
    failures
}

fn first_cell(claim: &Claim) -> Option<CellAt> {
    match claim.stated {
        Term::Cell(at) => Some(at),
        _ => find_in(claim, |leaf| if let Term::Cell(at) = leaf { Some(*at) } else { None }),
    }
}

fn add_size(Failure { miss, overshoot, evidence, .. }: &mut Failure) {
    evidence.grade(Sign::Narrow, (NARROW / *overshoot).log10().min(1.0));
    evidence.grade(Sign::Slight, (SLIGHT / *miss).log10().min(SLIGHTEST));
    evidence.grade(Sign::Far, ((*miss - FAR[0]) / (FAR[1] - FAR[0])).min(1.0));
}
