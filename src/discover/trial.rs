//! Tries a formula for a line in every lane, and decides what may be claimed of it.

use super::claim::{Claim, Relation, Term};
use super::grid::Span;
use super::view::{Line, View};
use crate::finding::Severity;
use crate::text::{Text, text};

/// More lines than this are records, which are not calculated from each other.
pub const RECORDS: usize = 500;

/// A formula's value beside the printed one.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub lane: usize,
    calculated: Span,
    printed: Span,
}

impl Outcome {
    /// By how many times the rounding they differ. Up to 1, it holds.
    fn miss(&self) -> f64 {
        2.0 * (self.calculated.middle() - self.printed.middle()).abs() / self.width()
    }

    fn width(&self) -> f64 {
        (self.calculated.width() + self.printed.width()).max(f64::MIN_POSITIVE)
    }
}

pub struct Trial<'a> {
    view: View<'a>,
    target: usize,
    pub holding: Vec<Outcome>,
    pub failing: Vec<Outcome>,
    /// How unlikely the fit is to be chance: 20 is one in a million.
    pub bits: f64,
}

impl<'a> Trial<'a> {
    pub fn new(view: View<'a>, target: usize, formula: impl Fn(usize) -> Option<Span>) -> Self {
        let outcome = |lane| {
            let printed = view.span(target, lane)?;
            Some(Outcome { lane, calculated: formula(lane).filter(|span| span.width().is_finite())?, printed })
        };
        let (mut holding, failing): (Vec<_>, Vec<_>) =
            view.filled_lanes().filter_map(outcome).partition(|it| it.calculated.meets(it.printed));
        // Each value counts by how far it stands from the one below, so zeros and repeats count for nothing.
        holding.sort_by(|a, b| a.printed.middle().abs().total_cmp(&b.printed.middle().abs()));
        let (mut bits, mut below) = (0.0, 0.0);
        for outcome in &holding {
            let value = outcome.printed.middle().abs();
            bits += ((value - below) / outcome.width()).clamp(1.0, 1e12).log2();
            below = value;
        }
        holding.sort_by_key(|outcome| outcome.lane);
        Self { view, target, holding, failing, bits }
    }

    /// `is_stated` says that the line's label names this kind of formula.
    pub fn is_believed(&self, is_stated: bool) -> bool {
        let (holds, fails) = (self.holding.len(), self.failing.len());
        let (lanes, bits) = if is_stated { (2, 9.0) } else { (4, 24.0) };
        holds >= lanes && holds >= 2 * fails && self.bits >= bits + 2.0 * fails as f64
    }

    /// Ranks the formulas for one line.
    pub fn beats(&self, other: &Self) -> bool {
        self.bits - 8.0 * self.failing.len() as f64 > other.bits - 8.0 * other.failing.len() as f64
    }

    /// Drops a failure if one of `others` is the same wherever the formula holds, and differs there: it is a factor too.
    pub fn excuse_where_others_vary(&mut self, others: &[usize]) {
        let Some(first) = self.holding.first().map(|outcome| outcome.lane) else { return };
        for &line in others {
            let is_usual = |outcome: &Outcome| self.view.value(line, outcome.lane) == self.view.value(line, first);
            if !self.failing.is_empty() && self.holding.iter().all(is_usual) {
                self.failing.retain(is_usual);
            }
        }
    }

    /// The failing lanes, if they look like slips. Many failures, or near ones, mean that the formula is only roughly right.
    fn slips(&self, is_stated: bool) -> Vec<usize> {
        let (holds, lanes) = (self.holding.len(), self.view.lanes);
        let holds_in_rates = self.holding.iter().any(|outcome| lanes[outcome.lane].is_rate);
        // A total may be compared with something else, as half a year is with the same half of the year before.
        let is_meant = |lane: &Line| (holds_in_rates || !lane.is_rate) && (holds >= 8 || !lane.role.is_total());
        let mut failing: Vec<&Outcome> = self.failing.iter().filter(|outcome| is_meant(&lanes[outcome.lane])).collect();
        // A zero is an exemption, or a line that does not apply, more often than a slip.
        failing.retain(|outcome| is_stated || !outcome.printed.has_zero());
        let (least_holds, per_failure) = if is_stated { (2, 8) } else { (6, 15) };
        let least_miss = if is_stated && holds >= 10 && failing.len() == 1 { 1.0 } else { 3.0 };
        let is_rare = holds >= least_holds && failing.len() <= (holds / per_failure).max(1);
        let are_slips = is_rare && failing.iter().all(|outcome| outcome.miss() > least_miss);
        failing.into_iter().filter(|_| are_slips).map(|outcome| outcome.lane).collect()
    }

    /// Claims the formula where it holds, and where it fails by a slip.
    pub fn relation(
        &self,
        rule: &'static str,
        is_stated: bool,
        formula: &str,
        term: impl Fn(usize) -> Term,
    ) -> Relation {
        let (view, label) = (self.view, self.view.label(self.target));
        let mut lanes = self.slips(is_stated);
        lanes.extend(self.holding.iter().map(|outcome| outcome.lane));
        lanes.sort_unstable();
        let (holds, all) = (self.holding.len(), lanes.len());
        let mark: Text = match is_stated {
            true => text!("The label “{label}” names this formula", "見出し「{label}」がこの計算を示しています"),
            false => text!("Only the numbers suggest this formula", "この計算式は数値だけからの推定です"),
        };
        Relation {
            rule,
            severity: if is_stated { Severity::Error } else { Severity::Warning },
            formula: format!("{formula} = {label}"),
            reason: text!(
                "{mark}, and it holds in {holds} of {all} {lane}s.",
                "{mark}。{all} {lane}中 {holds} {lane}で成り立ちます。";
                mark = mark, lane = view.axis.crossed().noun()
            ),
            claims: lanes
                .into_iter()
                .map(|lane| Claim { calculated: term(lane), stated: view.term(self.target, lane) })
                .collect(),
        }
    }
}

/// The filled lines within `reach` of a line, the nearest first, and those before it ahead of those after.
pub fn nearby(view: View, line: usize, reach: usize) -> Vec<usize> {
    let sides = (1..=reach).flat_map(|distance| [line.checked_sub(distance), Some(line + distance)]).flatten();
    sides.filter(|&other| view.lines.get(other).is_some_and(|other| other.is_filled)).collect()
}

/// A few lanes in which a line's figures are too precise to be matched by chance, the most precise first.
pub fn telling_lanes(view: View, line: usize, count: usize) -> Vec<usize> {
    let sample = (0..view.lanes.len()).step_by(view.lanes.len().div_ceil(64).max(1));
    let mut lanes: Vec<(f64, usize)> = sample
        .filter_map(|lane| view.span(line, lane).map(|span| (span.middle().abs() / span.width().max(1e-300), lane)))
        .filter(|(odds, _)| *odds >= 4.0)
        .collect();
    lanes.sort_by(|a, b| b.0.total_cmp(&a.0));
    lanes.dedup_by_key(|(odds, _)| *odds);
    lanes.into_iter().take(count).map(|(_, lane)| lane).collect()
}
