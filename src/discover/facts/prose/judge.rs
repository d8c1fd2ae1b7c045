//! Decides what is proposed of a statement: each figure that holds, and each that fails in its best tie.

use super::calculation::Agreement;
use super::claims::{Working, arithmetic, direction, rank};
use super::{Mention, Naming, Nearness, RULE, Records, Tie, Tied, cause, evidence, reason};
use crate::claims::{Claim, Term};
use crate::discover::Proposed;
use crate::discover::weigh::{Candidate, Evidence, Failure, HowStated, LaneResult, Sign, Test};
use std::sync::Arc;

/// The binary digits that figures must agree in to count as a quotation, for each way that the words fit.
const QUOTING_BITS: [f64; 4] = [9.0, 5.0, 0.0, 0.0];
/// What is added to that for a table that neither the words nor the place lead to.
const DISTANT_BITS: f64 = 4.0;

pub fn judge(tied: &Tied, records: &Records) -> Proposed {
    let mut found = Proposed::default();
    for (at, mention) in tied.statement.mentions.iter().enumerate() {
        let against = evidence::against(tied, at, records);
        // A sentence that names one line and has the figure of another is not borne out by that other.
        let is_misquoted = against.as_ref().is_some_and(|it| it.has(Sign::NamedExactly) && !it.any(Sign::explains));
        let support = support(tied, at).filter(|_| !is_misquoted);
        if let Some(tie) = support {
            claim(tied, tie, at, Evidence::default(), &mut found);
        }
        if let Some(evidence) = against {
            claim(tied, &tied.ties[0], at, evidence.with(Sign::FitsElsewhere, support.is_some()), &mut found);
            found.causes.extend(cause::find(&tied.ties[0], at, mention).map(|cause| (mention.quoted.clone(), cause)));
        }
        claim_own_arithmetic(tied, at, support.is_some(), &mut found);
    }
    found.suspicions.extend([direction::check(tied), rank::check(tied)].into_iter().flatten().map(Into::into));
    found
}

/// The best tie in which a figure holds by more than chance.
fn support<'a>(tied: &'a Tied, at: usize) -> Option<&'a Tie<'a>> {
    let is_believed = |tie: &&Tie| {
        let is_far = tie.nearness == Nearness::Distant && tie.naming < Naming::Exact;
        tie.bits() >= QUOTING_BITS[tie.naming as usize] + if is_far { DISTANT_BITS } else { 0.0 }
    };
    // Any figure is "more than" some cell.
    let is_bound = tied.statement.mentions[at].hedge.is_bound();
    let mut holding = tied.ties.iter().filter(|tie| tie.holding(at).is_some());
    holding.find(|tie| is_believed(tie) && (!is_bound || tie.naming >= Naming::Whole))
}

fn claim(tied: &Tied, tie: &Tie, at: usize, evidence: Evidence, found: &mut Proposed) {
    let (Some(reading), mention) = (&tie.readings[at], &tied.statement.mentions[at]) else { return };
    let formula = tie.series.source.label(reading.spots[0]);
    let ground = reason::of_tie(tied, tie, at, &formula);
    let tests = vec![test(reading, mention, found)];
    found.candidates.push(Candidate { evidence, ..Candidate::new(RULE, formula, HowStated::Numbers, ground, tests) });
}

/// `is_supported` says that a table bears the figure out.
fn claim_own_arithmetic(tied: &Tied, at: usize, is_supported: bool, found: &mut Proposed) {
    let (statement, mention) = (tied.statement, &tied.statement.mentions[at]);
    let Some(reading) = arithmetic::read(statement, at) else { return };
    if reading.holds() || reading.fit == Agreement::Fails {
        let evidence = Evidence::of(Sign::OwnArithmetic)
            .with(Sign::UnsureReading, !reading.holds() && !arithmetic::is_refutable(statement, at, &reading))
            .with(Sign::FitsElsewhere, is_supported);
        let (formula, ground) = (reason::own_formula(statement), reason::of_own_arithmetic(tied));
        let tests = vec![test(&reading, mention, found)];
        found.candidates.push(Candidate { evidence, ..Candidate::new(RULE, formula, HowStated::Hint, ground, tests) });
    }
}

/// A figure that holds only as it is hedged goes to the evaluator as that range.
fn test(reading: &Working, mention: &Mention, found: &mut Proposed) -> Test {
    let widened = mention.hedge.widen(&mention.quoted).filter(|_| reading.fit == Agreement::WithinHedge).map(Arc::new);
    found.quoted.extend(widened.clone());
    let stated = Term::Quoted(widened.unwrap_or_else(|| mention.quoted.clone()));
    let outcome = match reading.fit {
        Agreement::Fails => LaneResult::Fails(Failure::between(reading.calculation.span, mention.span()).into()),
        _ => LaneResult::HoldsIdly,
    };
    Test { lane: 0, claim: Claim { calculated: reading.calculation.term.clone(), stated }, outcome }
}
