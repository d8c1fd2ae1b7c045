//! Builds a table's hierarchy from the inside out. A sum that is found swallows its parts, so that its own total
//! then stands next to its siblings. Surer kinds of sum go first.

use super::fit::{self, Fit, Proposal};
use super::runs::{Run, Walk};
use super::{Balance, Basis, Part, Sum, outline};
use crate::discover::view::{View, spread};
use crate::discover::words::Role;
use rustc_hash::FxHashMap;

/// The lanes that proposals are tried in, and the fewer that a search with gaps is steered by.
const SAMPLE: usize = 32;
const PROBES: usize = 5;
/// How many lines a sum can span if no label marks it, and if it has gaps.
const UNMARKED_REACH: usize = 128;
const GAPPED_REACH: usize = 64;
/// How deep sums can nest in alternating directions.
const ROUNDS: usize = 6;
/// A total that holds nowhere is still taken for the sum of its block if it is this near.
const NEAR: f64 = 0.2;

/// Which of two rival definitions of a total to take.
#[derive(Clone, Copy, PartialEq)]
pub enum Prefer {
    Commoner,
    Rarer,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Stage {
    Faultless,
    Faulty,
    Gapped,
}

/// Where a total's parts are.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Before,
    After,
}

/// Which neighbours a run takes in.
#[derive(Clone, Copy, PartialEq)]
enum Pick {
    AllButMemos,
    All,
    Subtotals,
    /// Amounts for an amount and rates for a rate, where the two alternate.
    Alike,
}

struct Nest<'a> {
    view: View<'a>,
    prefer: Prefer,
    sample: Vec<usize>,
    has_negatives: Vec<bool>,
    /// The lines that are no part of a sum yet, each linked to the next such on either side.
    links: Vec<[Option<usize>; 2]>,
    is_open: Vec<bool>,
    /// The side that a total's first parts were found on.
    sides: Vec<Option<Side>>,
    /// How many breaks stand before each line.
    blocks: Vec<usize>,
    name_counts: FxHashMap<&'a str, usize>,
    picks: Vec<Pick>,
    /// Whether some subtotal stands before its parts, so that a line and its copy may be a heading and its one item.
    has_headings: bool,
    sums: Vec<Sum>,
}

pub fn find(view: View, prefer: Prefer) -> Vec<Sum> {
    let mut nest = Nest::new(view, prefer);
    nest.follow_outline();
    nest.settle(Stage::Faultless);
    nest.settle(Stage::Faulty);
    nest.settle(Stage::Gapped);
    nest.take_labels_at_their_word();
    nest.sums
}

impl<'a> Nest<'a> {
    fn new(view: View<'a>, prefer: Prefer) -> Self {
        let filled: Vec<usize> = view.filled_lines().collect();
        let mut links = vec![[None; 2]; view.lines.len()];
        for pair in filled.windows(2) {
            links[pair[0]][Side::After as usize] = Some(pair[1]);
            links[pair[1]][Side::Before as usize] = Some(pair[0]);
        }
        let is_negative = |line, lane| view.span(line, lane).is_some_and(|span| span.high < 0.0);
        let has_deductions = view.lines.iter().any(|line| line.role == Role::Deduction);
        let mut name_counts = FxHashMap::default();
        view.lines.iter().for_each(|line| *name_counts.entry(line.name()).or_default() += 1);
        let count_breaks = |count: &mut usize, is_break| Some(std::mem::replace(count, *count + usize::from(is_break)));
        let mut picks = vec![Pick::AllButMemos, Pick::Subtotals];
        picks.extend(view.lines.iter().any(|line| line.role == Role::Memo).then_some(Pick::All));
        picks.extend((filled.iter().filter(|&&line| view.lines[line].is_rate).count() > 1).then_some(Pick::Alike));
        Self {
            view,
            prefer,
            sample: spread(&view.filled_lanes().collect::<Vec<_>>(), SAMPLE),
            has_negatives: (0..view.lanes.len())
                .map(|lane| has_deductions || filled.iter().any(|&line| is_negative(line, lane)))
                .collect(),
            links,
            is_open: view.lines.iter().map(|line| line.is_filled).collect(),
            sides: vec![None; view.lines.len()],
            blocks: view.lines.iter().map(|line| line.is_break).scan(0, count_breaks).collect(),
            name_counts,
            picks,
            has_headings: false,
            sums: Vec::new(),
        }
    }

    fn role(&self, line: usize) -> Role {
        self.view.lines[line].role
    }

    fn neighbours(&self, line: usize, side: Side) -> impl Iterator<Item = usize> {
        std::iter::successors(self.links[line][side as usize], move |&line| self.links[line][side as usize])
    }

    /// A deduction that is printed as a positive figure is subtracted.
    fn part(&self, line: usize) -> Part {
        let is_positive =
            || self.sample.iter().filter_map(|&lane| self.view.span(line, lane)).all(|span| span.high > 0.0);
        Part { line, is_subtracted: self.role(line) == Role::Deduction && is_positive() }
    }

    fn candidates(&self, total: usize, side: Side, pick: Pick) -> impl Iterator<Item = Part> {
        let lines = self.view.lines;
        let reach = if self.role(total).is_total() { usize::MAX } else { UNMARKED_REACH };
        let is_twin = move |line: usize| {
            lines[total].role.is_total() && self.sides[line].is_none() && lines[line].name() == lines[total].name()
        };
        let is_picked = move |&line: &usize| match pick {
            Pick::AllButMemos => lines[line].role != Role::Memo,
            Pick::All => true,
            Pick::Subtotals => self.sides[line].is_some(),
            Pick::Alike => lines[line].is_rate == lines[total].is_rate,
        };
        let within =
            self.neighbours(total, side).take(reach).take_while(move |&line| pick == Pick::Subtotals || !is_twin(line));
        within.filter(is_picked).map(|line| self.part(line))
    }

    /// Whether a run that ends at `last` ends where the table's layout does.
    fn ends_block(&self, last: usize, side: Side) -> bool {
        self.neighbours(last, side).find(|&line| self.role(line) != Role::Memo).is_none_or(|next| {
            self.blocks[next] != self.blocks[last]
                || (self.sides[last].is_none() && (self.sides[next].is_some() || self.role(next).is_total()))
        })
    }

    fn follow_outline(&mut self) {
        let mut failed = Vec::new();
        for (total, children) in outline::families(self.view) {
            let is_part = |line: &usize| self.role(*line) != Role::Memo;
            let parts: Vec<Part> = children.into_iter().filter(is_part).map(|line| self.part(line)).collect();
            if parts.is_empty() || self.sides[total].is_some() || parts.iter().any(|part| !self.is_open[part.line]) {
                continue;
            }
            let proposal = Proposal { total, parts, basis: Basis::Outline, cost: 0.0, may_copy: true };
            let fit = proposal.weigh(self.view, &self.sample);
            // An indent can also mean "of which", so a lone part must be the whole nearly everywhere.
            let margin = if fit.parts.len() == 1 {
                5
            } else if fit.bits >= 3.0 {
                1
            } else {
                2
            };
            if fit.holds.is_empty() || fit.holds.len() < margin * fit.fails.len() {
                failed.push(fit);
            } else if fit.fails.is_empty() || !self.has_better_run(&fit) {
                self.accept(fit, Side::After, None);
            }
        }
        // With few lanes one slip spoils most of them, and only the other families show that indents mean sums.
        if self.sums.len() >= 2 * failed.len() {
            for fit in failed {
                let is_free = self.sides[fit.total].is_none() && fit.parts.iter().all(|part| self.is_open[part.line]);
                if is_free
                    && fit.fails.len() == 1
                    && fit.parts.len() > 1
                    && self.miss(&fit).is_some()
                    && !self.has_better_run(&fit)
                {
                    self.accept(fit, Side::After, None);
                }
            }
        }
    }

    fn has_better_run(&self, fit: &Fit) -> bool {
        self.is_open[fit.total]
            && self
                .search(fit.total, Side::After, Stage::Gapped)
                .is_some_and(|(run, _)| run.fails.len() < fit.fails.len())
    }

    fn settle(&mut self, stage: Stage) {
        let count = self.view.lines.len();
        for _ in 0..ROUNDS {
            let found = self.sums.len();
            (0..count).for_each(|line| self.resolve(line, Side::Before, stage));
            (0..count).rev().for_each(|line| self.resolve(line, Side::After, stage));
            if self.sums.len() == found {
                break;
            }
        }
    }

    /// A total may be broken down more than once: by sex, then by age.
    fn resolve(&mut self, total: usize, side: Side, stage: Stage) {
        while self.is_open[total]
            && let Some(mut found) = self.search(total, side, stage)
        {
            if self.widen_sample(&found.0) {
                let Some(again) = self.search(total, side, stage) else { return };
                found = again;
            }
            let fit = self.extended(found.0, side);
            self.accept(fit, side, found.1);
        }
    }

    /// Adds lanes where a fit fails that the sample missed, since other parts might explain them.
    fn widen_sample(&mut self, fit: &Fit) -> bool {
        let size = self.sample.len();
        if (SAMPLE..2 * SAMPLE).contains(&size) {
            let fails =
                |&lane: &usize| Balance::of(self.view, fit.total, &fit.parts, lane).is_some_and(|it| !it.holds());
            let missed = self.view.filled_lanes().filter(|lane| !self.sample.contains(lane)).filter(fails);
            self.sample.extend(missed.take(3).collect::<Vec<_>>());
        }
        self.sample.len() > size
    }

    /// The best sum for a line, and its rival if it has one.
    fn search(&self, total: usize, side: Side, stage: Stage) -> Option<(Fit, Option<Vec<Part>>)> {
        let (view, is_marked) = (self.view, self.role(total).is_total());
        self.links[total][side as usize]?;
        let potential: f64 =
            self.sample.iter().filter_map(|&lane| view.span(total, lane)).map(|span| span.bits()).sum();
        let is_year = view.lines[total].year.is_some() && view.lines[total].levels.len() == 1;
        if !is_marked && (potential < 10.0 || is_year) {
            return None;
        }
        let mut walk = Walk::new(view, total, &self.sample, &self.has_negatives, if is_marked { 0.0 } else { 0.2 });
        let mut fits = Vec::new();
        for &pick in self.picks.iter().filter(|&&pick| pick != Pick::Subtotals || !self.sums.is_empty()) {
            let cost = if pick == Pick::AllButMemos { 0.0 } else { 2.0 };
            let runs = walk.plain(self.candidates(total, side, pick));
            fits.extend(runs.into_iter().filter_map(|run| self.weigh(total, side, Run { cost, ..run })));
        }
        let plain = fit::best(view, &fits).cloned();
        match (&plain, stage) {
            (Some(fit), _) if fit.fails.is_empty() => return plain.map(|fit| (fit, None)),
            (_, Stage::Faultless) | (None, Stage::Faulty) => return None,
            (None, _) if !is_marked && (potential < 30.0 || self.sides[total].is_some()) => return None,
            _ => {}
        }
        let plain_count = fits.len();
        self.search_gaps(total, side, plain.as_ref(), &mut fits);
        let best = fit::best(view, &fits)?;
        let explains = |other: &&Fit| best.fails.len() >= 3 && best.fails.iter().all(|lane| other.holds.contains(lane));
        Some(match fits[..plain_count].iter().rfind(explains).filter(|rival| rival.bits >= 12.0) {
            Some(rival) if self.prefer == Prefer::Rarer && !is_marked => (rival.clone(), Some(best.parts.clone())),
            rival => (best.clone(), rival.map(|rival| rival.parts.clone())),
        })
    }

    /// Adds runs that leave lines out or subtract them, the simplest first, until one is faultless.
    fn search_gaps(&self, total: usize, side: Side, plain: Option<&Fit>, fits: &mut Vec<Fit>) {
        let is_marked = self.role(total).is_total();
        let is_telling = |lane: &usize| self.view.span(total, *lane).is_some_and(|span| span.bits() > 2.0);
        let mut lanes: Vec<usize> = self.sample.iter().copied().filter(is_telling).collect();
        if lanes.iter().any(|&lane| !self.view.lanes[lane].is_rate) {
            lanes.retain(|&lane| !self.view.lanes[lane].is_rate);
        }
        let (probes, quorum) = match plain {
            Some(fit) => ([spread(&fit.fails, 3), spread(&fit.holds, 2)].concat(), 1.0),
            None => (spread(&lanes, PROBES), 0.6),
        };
        let (reach, most) = if is_marked || plain.is_some() { (GAPPED_REACH, 3) } else { (16, 1) };
        let lines: Vec<Part> = self.candidates(total, side, Pick::AllButMemos).take(reach).collect();
        let mut walk = Walk::new(self.view, total, &probes, &self.has_negatives, quorum);
        let place = (lines.len() as f64).log2();
        for liberties in 1..=most {
            let runs = walk.with_liberties(&lines, liberties).into_iter().filter(|run| run.parts.len() > 1);
            let runs = runs.map(|run| Run { cost: run.cost + place * liberties as f64, ..run });
            fits.extend(runs.filter_map(|run| self.weigh(total, side, run)));
            if fit::best(self.view, &*fits).is_some_and(|fit| fit.fails.is_empty()) {
                break;
            }
        }
    }

    fn weigh(&self, total: usize, side: Side, run: Run) -> Option<Fit> {
        let (last, is_first) = (run.parts.last()?.line, self.sides[total].is_none());
        let has_memo = run.parts.iter().any(|part| self.role(part.line) == Role::Memo);
        let is_marked = self.role(total).is_total() && !has_memo;
        let is_heading = side == Side::After && self.has_headings && !self.role(last).is_total();
        let may_copy = is_first && (is_marked || is_heading);
        if run.parts.len() == 1 && !may_copy {
            return None;
        }
        let mut cost = run.cost;
        if is_marked {
            cost += if self.ends_block(last, side) { 0.0 } else { 3.0 } + if is_first { 0.0 } else { 4.0 };
        }
        let basis = if is_marked { Basis::Label } else { Basis::Numbers };
        let fit = Proposal { total, parts: run.parts, basis, cost, may_copy }.weigh(self.view, &self.sample);
        // A total that equals its neighbour here and there has other parts, which are nothing there.
        (fit.parts.len() > 1 || fit.holds.len() >= 4 * fit.fails.len() || (!is_marked && fit.fails.len() >= 3))
            .then_some(fit)
    }

    /// Takes in the lines at the end of a block that are too small to matter.
    fn extended(&self, mut fit: Fit, side: Side) -> Fit {
        let Some(&Part { line: last, .. }) = fit.parts.last() else { return fit };
        let recurs = |line: usize| self.name_counts[self.view.lines[line].name()] > 1;
        let all_recur = fit.parts.len() > 1 && fit.parts.iter().all(|part| recurs(part.line));
        for next in self.neighbours(last, side).take(UNMARKED_REACH) {
            let is_sibling = self.role(next) == Role::Plain && self.sides[next].is_some() == self.sides[last].is_some();
            if !is_sibling || self.blocks[next] != self.blocks[last] || (all_recur && !recurs(next)) {
                break;
            }
            let parts = [&fit.parts[..], &[Part::added(next)]].concat();
            let longer = Proposal { total: fit.total, parts, basis: fit.basis, cost: 0.0, may_copy: true };
            let longer = longer.weigh(self.view, &self.sample);
            if fit.holds.iter().any(|lane| !longer.holds.contains(lane)) {
                break;
            }
            fit = Fit { bits: fit.bits, ..longer };
        }
        fit
    }

    /// A line that says "total" and holds nowhere is the sum of its block all the same, if it comes near it.
    fn take_labels_at_their_word(&mut self) {
        let mut totals: Vec<usize> = self.view.filled_lines().filter(|&line| self.role(line).is_total()).collect();
        totals.sort_by_key(|&line| self.links[line].contains(&None));
        let mut names: Vec<&str> = self.sums.iter().map(|sum| self.view.lines[sum.total].name()).collect();
        names.sort_unstable();
        for total in totals {
            for side in [Side::Before, Side::After] {
                self.resolve(total, side, Stage::Faulty);
            }
            let is_plain =
                self.role(total) == Role::Total || names.binary_search(&self.view.lines[total].name()).is_ok();
            if !is_plain || !self.is_open[total] || self.sides[total].is_some() {
                continue;
            }
            let blocks = [Side::Before, Side::After].into_iter().flat_map(|side| self.blocks_beside(total, side));
            let near = blocks.filter_map(|(fit, side)| Some((self.miss(&fit)?, fit, side)));
            if let Some((_, fit, side)) = near.min_by(|a, b| a.0.total_cmp(&b.0)) {
                self.accept(fit, side, None);
            }
        }
    }

    /// The nearest runs that end where the layout does.
    fn blocks_beside(&self, total: usize, side: Side) -> Vec<(Fit, Side)> {
        let (mut parts, mut fits) = (Vec::new(), Vec::new());
        for part in self.candidates(total, side, Pick::AllButMemos) {
            parts.push(part);
            if parts.len() > 1 && self.ends_block(part.line, side) {
                let proposal = Proposal { total, parts: parts.clone(), basis: Basis::Label, cost: 0.0, may_copy: true };
                fits.push((proposal.weigh(self.view, &self.sample), side));
            }
            if fits.len() == 8 {
                break;
            }
        }
        fits
    }

    /// The worst miss of a fit in the lanes that should add up, if every one is near or is a slipped decimal point.
    fn miss(&self, fit: &Fit) -> Option<f64> {
        let balances = self.sample.iter().filter_map(|&lane| Balance::of(self.view, fit.total, &fit.parts, lane));
        let is_amount =
            |balance: &Balance| !self.view.lanes[balance.lane].is_rate || balance.total.middle().round() == 100.0;
        let misses = balances.filter(is_amount).filter_map(|balance| match balance.miss() {
            miss if miss <= NEAR => Some(miss),
            _ if balance.is_one_slip(self.view, &fit.parts) => Some(NEAR / 10.0),
            miss => (balance.total.middle() > balance.largest()).then_some(miss),
        });
        misses.reduce(f64::max).filter(|&miss| miss <= NEAR)
    }

    fn accept(&mut self, fit: Fit, side: Side, rival: Option<Vec<Part>>) {
        for &Part { line, .. } in &fit.parts {
            let [before, after] = self.links[line];
            if let Some(before) = before {
                self.links[before][Side::After as usize] = after;
            }
            if let Some(after) = after {
                self.links[after][Side::Before as usize] = before;
            }
            self.is_open[line] = false;
        }
        self.sides[fit.total].get_or_insert(side);
        self.has_headings |= side == Side::After && fit.basis != Basis::Label;
        self.sums.push(Sum { rival, ..fit.into_sum(true) });
    }
}
