//! Withdraws what a user's corrections contradict, and claims the sums that they state.

use super::matched::{Matched, MatchedSum};
use super::{Footprint, LineAt, cells_of};
use crate::claims::{Claim, Relation};
use crate::discover::lints::counts;
use crate::discover::relations::totals;
use crate::discover::weigh::Test;
use crate::discover::{Proposed, SetAside};
use crate::figure::Place;
use crate::finding::{Finding, Severity};
use crate::read::Document;
use crate::table::{Axis, Balance, CellAt, formula};
use crate::text::text;
use rustc_hash::{FxHashMap, FxHashSet};

impl Matched<'_> {
    /// A sum that the user states is known, so its failure is an error.
    pub fn known_relations(&self) -> Vec<Relation> {
        self.sums.iter().map(|sum| self.relation(sum)).filter(|relation| !relation.claims.is_empty()).collect()
    }

    fn relation(&self, sum: &MatchedSum) -> Relation {
        let MatchedSum { stated_by, view, total, parts } = sum;
        let (file, line) = (&stated_by.file, stated_by.line);
        let claims = sum.lanes().map(|lane| totals::claim(*view, *total, parts, lane));
        let is_meant = |claim: &Claim| Footprint::of(claim).is_none_or(|it| !self.says_it_does_not_add(&it));
        Relation {
            rule: totals::RULE,
            severity: Severity::Error,
            formula: format!("{} = {}", formula(*view, parts), view.label(*total)),
            reason: text!("{file}:{line} states this sum.", "この合計は {file}:{line} で指定されています。"),
            claims: claims.filter(is_meant).collect(),
            other_places: 0,
        }
    }

    fn says_it_does_not_add(&self, footprint: &Footprint) -> bool {
        footprint.within.is_some_and(|line| self.not_adding.contains(&line))
    }

    /// A line that is calculated from no other may still have a total of its own.
    fn says_it_is_not_calculated(&self, footprint: &Footprint) -> bool {
        let lines = Axis::BOTH.map(|axis| LineAt::through(footprint.result, axis));
        lines.into_iter().any(|line| self.not_calculated.contains(&line) && footprint.within != Some(line))
    }

    pub fn withdraw_from(&self, proposed: &mut Proposed, documents: &[Document]) {
        if self.not_adding.is_empty() && self.not_calculated.is_empty() && self.sums.is_empty() {
            return;
        }
        let known_parts = self.known_parts();
        let is_contradicted = |rule: &str, claim: &Claim| {
            let Some(footprint) = Footprint::of(claim) else { return false };
            // The same total may be broken down in another way too, with none of these parts.
            let known = known_parts.get(&footprint.result).filter(|_| rule == totals::RULE);
            self.says_it_does_not_add(&footprint)
                || self.says_it_is_not_calculated(&footprint)
                || known.is_some_and(|parts| cells_of(claim).iter().any(|cell| parts.contains(cell)))
        };
        for candidate in &mut proposed.candidates {
            candidate.tests.retain(|Test { claim, .. }| !is_contradicted(candidate.rule, claim));
        }
        proposed.candidates.retain(|candidate| !candidate.tests.is_empty());

        let lines = self.not_adding.iter().chain(&self.not_calculated).flat_map(|line| cells_in(*line, documents));
        let settled: FxHashSet<Place> = lines.map(|cell| cell.of(documents).place()).collect();
        let totals: FxHashSet<Place> = known_parts.keys().map(|cell| cell.of(documents).place()).collect();
        let is_settled = |finding: &Finding| {
            let is_of_a_sum = [totals::RULE, counts::RULE].contains(&&*finding.rule);
            let has_known_total = finding.rule == totals::RULE && finding.places().any(|it| totals.contains(it));
            has_known_total || (is_of_a_sum && settled.contains(&finding.at))
        };
        proposed.suspicions.retain(|suspicion| !is_settled(&suspicion.finding));
        proposed.set_aside.iter_mut().for_each(|result| result.places.retain(|place| !settled.contains(place)));
        proposed.set_aside.retain(|result: &SetAside| !result.places.is_empty());
    }

    /// The cells of the parts, by the cell of their total.
    fn known_parts(&self) -> FxHashMap<CellAt, Vec<CellAt>> {
        let mut known: FxHashMap<CellAt, Vec<CellAt>> = FxHashMap::default();
        for MatchedSum { view, total, parts, .. } in &self.sums {
            for lane in view.filled_lanes().filter(|&lane| view.position(*total, lane).is_some()) {
                known.entry(view.at(*total, lane)).or_default().extend(parts.iter().map(|it| view.at(it.line, lane)));
            }
        }
        known
    }
}

impl MatchedSum<'_> {
    /// Those with figures to compare. Rates and means are not taken to add up unless they do, or make 100.
    fn lanes(&self) -> impl Iterator<Item = usize> {
        let Self { view, total, parts, .. } = self;
        let is_meant = |balance: &Balance| {
            !view.lanes[balance.lane].is_rate || balance.holds() || view.is_hundred(*total, balance.lane)
        };
        let balances = view.filled_lanes().filter_map(|lane| Balance::of(*view, *total, parts, lane));
        balances.filter(is_meant).map(|balance| balance.lane)
    }
}

fn cells_in(line: LineAt, documents: &[Document]) -> Vec<CellAt> {
    let table = line.table.of(documents);
    match line.axis {
        Axis::Rows => (0..table.width()).map(|column| line.table.cell(line.position, column)).collect(),
        Axis::Columns => table.body_rows().map(|row| line.table.cell(row, line.position)).collect(),
    }
}
