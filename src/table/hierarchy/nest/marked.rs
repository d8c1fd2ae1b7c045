//! The sums that a table marks out by itself. They are taken before any search.

use super::{Nest, Side, Stage};
use crate::table::Role;
use crate::table::hierarchy::fit::{Fit, Proposal};
use crate::table::hierarchy::{Basis, Part, Sum, fit, outline};

/// An indent can also mean "of which", so a lone part must be the whole in so many lanes for each where it is not.
const LONE_PART_MARGIN: usize = 5;
/// With fewer bits than this, a family must hold twice as often as it fails.
const SOME_EVIDENCE: f64 = 3.0;
/// Repeated labels mark a sum if it holds in so many lanes, and so many times as often as it fails.
const STEADY_LANES: usize = 8;
const STEADY_MARGIN: usize = 4;

impl Nest<'_> {
    fn propose(&self, total: usize, lines: impl IntoIterator<Item = usize>, basis: Basis) -> Fit {
        let parts: Vec<Part> = lines.into_iter().map(|line| self.part(line)).collect();
        Proposal { total, parts: parts.into(), basis, cost: 0.0, may_copy: true }.weigh(self.view, &self.sample)
    }

    fn is_free(&self, fit: &Fit) -> bool {
        self.sides[fit.total].is_none() && fit.parts.iter().all(|part| self.is_open[part.line])
    }

    /// Gives back the families that fail as a slip would make them.
    pub(super) fn follow_outline(&mut self) -> Vec<Fit> {
        let mut failed = Vec::new();
        for (total, children) in outline::families(self.view) {
            let fit = self.propose(total, children, Basis::Outline);
            let margin = match () {
                () if fit.parts.len() == 1 => LONE_PART_MARGIN,
                () if fit.bits >= SOME_EVIDENCE => 1,
                () => 2,
            };
            if !self.is_free(&fit) {
                continue;
            } else if fit.holds.is_empty() || fit.is_among_its_parts() || fit.holds.len() < margin * fit.fails.len() {
                failed.push(fit);
            } else if !self.has_better_run(&fit) {
                self.accept(fit, Side::After, None);
            }
        }
        // With few lanes one slip spoils most of them, and only the other families show that indents mean sums.
        failed.retain(|fit| fit.parts.len() > 1);
        let is_usual = self.sums.len() >= failed.len();
        failed.retain(|fit| fit.fails.len() == 1 && self.miss(fit).is_some());
        for fit in failed.iter().filter(|_| is_usual) {
            if self.is_free(fit) && !self.has_better_run(fit) {
                self.accept(fit.clone(), Side::After, None);
            }
        }
        failed
    }

    /// A total that counts a family's members in place of their parent shows that they are all of it.
    pub(super) fn restore_parents(&mut self, failed: Vec<Fit>) {
        for fit in failed.into_iter().filter(|fit| self.is_open[fit.total] && self.sides[fit.total].is_none()) {
            let counts_members = |sum: &&mut Sum| fit.parts.iter().all(|part| sum.parts.binary_search(part).is_ok());
            let Some(outer) = self.sums.iter_mut().find(counts_members) else { continue };
            outer.parts.retain(|part| !fit.parts.contains(part));
            outer.parts.push(Part::added(fit.total));
            outer.parts.sort();
            self.sums.push(fit.into_sum(true));
        }
    }

    fn has_better_run(&self, fit: &Fit) -> bool {
        let is_better = |(run, _): (Fit, _)| run.fails.len() < fit.fails.len() && run.amends(fit);
        !fit.fails.is_empty()
            && self.is_open[fit.total]
            && self.search(fit.total, Side::After, Stage::Gapped).is_some_and(is_better)
    }

    pub(super) fn follow_repetitions(&mut self) {
        for (total, children) in outline::repetitions(self.view) {
            let fit = self.propose(total, children, Basis::Numbers);
            // Figures that are large enough speak for themselves.
            let is_steady =
                fit.holds.len() >= STEADY_LANES.max(STEADY_MARGIN * fit.fails.len()) && fit.bits < fit::OVERWHELMING;
            if self.role(total) == Role::Plain && self.is_free(&fit) && is_steady && !self.has_better_run(&fit) {
                self.accept(fit, Side::After, None);
            }
        }
    }

    /// A table's one total is tried against all its other lines, wherever it stands among them. If that holds, there
    /// is no room for subtotals that the numbers might suggest by chance.
    pub(super) fn take_all_other_lines(&mut self) {
        let Some(total) = self.only_total() else { return };
        let fit = self.of_all_other_lines(total);
        let is_usual = fit.fails.is_empty() || (fit.holds.len() >= fit.fails.len() && !self.has_faultless_run(total));
        if fit.parts.len() > 1 && is_usual && fit.is_believed(self.view) && fit.bits >= super::search::WHOLE_BLOCK {
            let side = if fit.parts[0].line < total { Side::Before } else { Side::After };
            return self.accept(fit, side, None);
        }
        self.resolve(total, Side::Before, Stage::Whole);
        self.resolve(total, Side::After, Stage::Whole);
    }

    fn has_faultless_run(&self, total: usize) -> bool {
        let runs = [Side::Before, Side::After].into_iter().filter_map(|side| self.search(total, side, Stage::Gapped));
        runs.into_iter().any(|(run, _)| run.fails.is_empty())
    }

    pub(super) fn only_total(&self) -> Option<usize> {
        let mut totals = self.view.filled_lines().filter(|&line| self.is_open[line] && self.role(line).is_total());
        totals.next().filter(|&total| self.sides[total].is_none() && totals.next().is_none())
    }

    pub(super) fn of_all_other_lines(&self, total: usize) -> Fit {
        let lines = self.view.lines;
        let is_part = |&line: &usize| {
            line != total
                && self.is_open[line]
                && lines[line].role != Role::Memo
                && lines[line].is_rate == lines[total].is_rate
        };
        let parts: Vec<usize> = self.view.filled_lines().filter(is_part).collect();
        let all = self.propose(total, parts.iter().copied(), Basis::Label);
        // A small line under the total is lost in the rounding of most lanes, and may be no part of it.
        let above = &parts[..parts.partition_point(|&line| line < total)];
        if all.fails.is_empty() || above.len() == parts.len() || 2 * above.len() <= parts.len() {
            return all;
        }
        let above = self.propose(total, above.iter().copied(), Basis::Label);
        if above.fails.len() < all.fails.len() && above.holds.len() > all.holds.len() { above } else { all }
    }
}
