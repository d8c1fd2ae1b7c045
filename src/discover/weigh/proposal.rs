//! A formula for a line of a table, with how it fares in each lane.

use super::{Candidate, Evidence, Failure, HowStated, LaneResult, Sign, Test};
use crate::discover::Proposed;
use crate::read::Document;
use crate::table::{Span, View};
use crate::text::{Text, text};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

pub struct Proposal<'a> {
    /// The rule that its findings name.
    pub rule: &'static str,
    /// The relation in the document's own labels.
    pub formula: String,
    pub statement: HowStated,
    /// What in the document states or suggests it, as a clause.
    pub ground: Text,
    /// What else a reviewer should know about a failure.
    pub aside: Option<Text>,
    /// The signs that all its failures have.
    pub evidence: Evidence,
    pub view: View<'a>,
    /// The line that it calculates.
    pub target: usize,
    /// The same for its like: the same relation under another heading, or in another table.
    pub family: u64,
    pub tests: Vec<Test>,
}

pub fn family(names: impl std::hash::Hash) -> u64 {
    std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, names)
}

pub fn proposed(proposals: Vec<Proposal>, documents: &[Document]) -> Proposed {
    let candidates = proposals.into_par_iter().map(|proposal| proposal.into_candidate(documents));
    Proposed { candidates: candidates.collect(), ..Proposed::default() }
}

impl Proposal<'_> {
    fn into_candidate(mut self, documents: &[Document]) -> Candidate {
        self.fail_what_needs_leeway(documents);
        self.follow_into_totals();
        self.follow_along_records();
        Candidate {
            ground: self.ground_and_record(),
            label: self.view.label(self.target),
            family: Some(family((self.view.grid.at.document, self.rule, self.family))),
            rule: self.rule,
            formula: self.formula,
            statement: self.statement,
            evidence: self.evidence,
            tests: self.tests,
        }
    }

    /// What holds only by the leeway that round figures were given cannot be claimed of the figures as printed.
    fn fail_what_needs_leeway(&mut self, documents: &[Document]) {
        for test in self.tests.iter_mut().filter(|_| self.view.grid.has_leeway()) {
            if test.failure().is_none() && test.claim.fails(documents) {
                let evidence = Evidence::of(Sign::RoundFigures);
                let failure = Failure { evidence, holds_if_round: test.bears_out(), ..Failure::default() };
                test.outcome = LaneResult::Fails(failure.into());
            }
        }
    }

    /// A wrong figure that was carried into its total spoils the total's lane too, by as much.
    fn follow_into_totals(&mut self) {
        let excess = |test: &Test| Some((test.lane, test.failure().filter(|it| it.is_open())?.excess));
        let excesses: FxHashMap<usize, Span> = self.tests.iter().filter_map(excess).collect();
        let crossed = self.view.crossed();
        for test in self.tests.iter_mut().filter(|_| excesses.len() > 1) {
            let lane = test.lane;
            let Some(failure) = test.failure_mut() else { continue };
            let parts = crossed.sums_of(lane).flat_map(|sum| &sum.parts).map(|part| part.line);
            let mut spoiled = parts.filter(|part| excesses.get(part).is_some_and(|it| it.meets(failure.excess)));
            failure.follows = spoiled.next();
        }
    }

    /// The columns of figures in one row of a long table are one record, and miss together.
    fn follow_along_records(&mut self) {
        let mut first_lanes: FxHashMap<usize, usize> = FxHashMap::default();
        for test in self.tests.iter_mut().filter(|it| self.view.dimension().is_some() && it.failure().is_some()) {
            let Some([row, _]) = self.view.position(self.target, test.lane) else { continue };
            let first = *first_lanes.entry(row).or_insert(test.lane);
            test.failure_mut().into_iter().for_each(|failure| failure.follows = failure.follows.or(Some(first)));
        }
    }

    fn ground_and_record(&self) -> Text {
        let holds = self.tests.iter().filter(|test| test.failure().is_none_or(|it| it.holds_if_round)).count();
        let all = holds + self.tests.iter().filter_map(Test::failure).filter(|failure| failure.is_open()).count();
        let ground = match all {
            ..=1 => text!("{ground}.", "{ground}。"; ground = self.ground),
            _ => text!(
                "{ground}, and it holds in {holds} of {all} {lane}s.",
                "{ground}。{all} {lane}中 {holds} {lane}で成り立ちます。";
                ground = self.ground, lane = self.view.lane_noun()
            ),
        };
        self.aside.iter().fold(ground, Text::followed_by)
    }
}
