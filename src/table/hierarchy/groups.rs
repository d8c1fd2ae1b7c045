//! Sums whose parts are scattered: lines that share a label, runs away from their total, and pairs or triples from
//! anywhere in a small table.

use super::fit::{Fit, Proposal};
use super::{Balance, Basis, Part, Sum, distant, fit};
use crate::table::{Role, Span, View, spread};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// The evidence that scattered parts need, in bits, beyond the freedom taken in picking them.
const FIRM: f64 = 4.0;
/// Among more names than this, a line is compared only with its namesakes.
const FEW_NAMES: usize = 16;
/// In a longer table, no line is tried as the sum of like-named parts.
const LONG: usize = 2000;
/// A total must be known to so many bits to steer a search, and a part must be so many times its rounding.
const PROBE_BITS: f64 = 5.0;
const VISIBLE_PART: f64 = 8.0;
const MOST_CHOICES: usize = 8;
/// Beyond this many lines, a search of every triple is slow and finds coincidences.
const SMALL: usize = 40;
/// A run that only its figures tie to a total must hold in so many lanes for each in which it fails.
const DISTANT_MARGIN: usize = 4;
/// How many lanes choose between runs that differ by lines that are mostly zero.
const WIDE_SAMPLE: usize = 1000;

struct Groups<'a, 'b> {
    view: View<'a>,
    sample: Vec<usize>,
    known: FxHashSet<Vec<usize>>,
    is_total: Vec<bool>,
    sums: &'b mut Vec<Sum>,
}

pub fn add(view: View, sums: &mut Vec<Sum>) {
    let mut is_total = vec![false; view.lines.len()];
    sums.iter().for_each(|sum| is_total[sum.total] = true);
    let sample = super::sample(view);
    let mut groups = Groups { view, sample, known: sums.iter().map(members).collect(), is_total, sums };
    groups.across_one_level();
    groups.of_one_name();
    groups.of_any_few();
    groups.of_distant_runs();
}

fn members(sum: &Sum) -> Vec<usize> {
    let mut lines: Vec<usize> = sum.lines().collect();
    lines.sort_unstable();
    lines
}

impl Groups<'_, '_> {
    fn weigh(&self, total: usize, lines: Vec<usize>, basis: Basis, cost: f64) -> Fit {
        let parts: Vec<Part> = lines.into_iter().map(Part::added).collect();
        Proposal { total, parts: parts.into(), basis, cost, may_copy: false }.weigh(self.view, &self.sample)
    }

    fn offer(&mut self, total: usize, choices: impl IntoIterator<Item = Vec<usize>>, basis: Basis, cost: f64) {
        let choices = choices.into_iter().filter(|lines| lines.len() > 1);
        let fits: Vec<Fit> = choices.map(|lines| self.weigh(total, lines, basis, cost)).collect();
        let is_firm = |fit: &&Fit| fit.bits >= FIRM && fit.holds.len() >= 2 * fit.fails.len();
        if let Some(fit) = fit::best(self.view, fits.iter().filter(is_firm)) {
            self.accept(fit.clone());
        }
    }

    fn accept(&mut self, fit: Fit) {
        let sum = fit.into_sum(false);
        if self.known.insert(members(&sum)) {
            self.is_total[sum.total] = true;
            self.sums.push(sum);
        }
    }

    /// "Total, under 18" is "Male, under 18" and "Female, under 18".
    fn across_one_level(&mut self) {
        let lines = self.view.lines;
        let depth = lines[0].levels.len();
        if depth < 2 || !lines.iter().any(|line| Role::of(line.marker()).is_total()) {
            return;
        }
        // An outer label is often printed once, for all the lines under it.
        let mut labels: Vec<Vec<&str>> = Vec::with_capacity(lines.len());
        for line in lines {
            let own = line.levels.iter().position(|level| !level.is_empty()).unwrap_or(0);
            let outer = labels.last().map_or(vec![""; own], |above| above[..own].to_vec());
            labels.push(outer.into_iter().chain(line.levels[own..].iter().map(|level| level.as_str())).collect());
        }
        for level in 0..depth {
            let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
            for line in self.view.filled_lines() {
                groups.entry((&labels[line][..level], &labels[line][level + 1..])).or_default().push(line);
            }
            for group in groups.into_values().filter(|group| group.len() > 2) {
                let role = |line: usize| Role::of(labels[line][level]);
                let (totals, mut parts): (Vec<usize>, Vec<usize>) =
                    group.iter().partition(|&&line| role(line).is_total());
                parts.retain(|&line| role(line) != Role::Memo);
                // An outer label may be printed halfway down its group, which the hierarchy is not misled by.
                if let [total] = totals[..]
                    && !(level == depth - 1 && self.is_total[total])
                {
                    self.offer(total, [parts], Basis::Label, 0.0);
                }
            }
        }
    }

    /// A line outside the hierarchy that gathers the like-named parts of several subtotals.
    fn of_one_name(&mut self) {
        let mut groups: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        let mut is_part = vec![false; self.view.lines.len()];
        for part in self.sums.iter().filter(|sum| sum.is_nested).flat_map(|sum| &sum.parts) {
            groups.entry(self.view.lines[part.line].name()).or_default().push(part.line);
            is_part[part.line] = true;
        }
        groups.retain(|_, group| group.len() > 1);
        if groups.is_empty() || self.view.lines.len() > LONG {
            return;
        }
        let cost = (groups.len() as f64).log2();
        let few = groups.len() <= FEW_NAMES;
        for total in self.view.filled_lines() {
            let own = groups.get(self.view.lines[total].name());
            if self.is_total[total] {
                continue;
            } else if few && !is_part[total] {
                self.offer(total, groups.values().cloned(), Basis::Numbers, cost);
            } else if let Some(own) = own.filter(|own| own.first() == Some(&total) || own.last() == Some(&total)) {
                self.offer(total, [own.iter().copied().filter(|&line| line != total).collect()], Basis::Numbers, cost);
            }
        }
    }

    fn of_any_few(&mut self) {
        let view = self.view;
        let lines: Vec<usize> = view.filled_lines().filter(|&line| view.lines[line].year.is_none()).collect();
        if lines.len() > SMALL || self.sample.len() < 3 {
            return;
        }
        for &total in &lines {
            let is_informative = |lane: &usize| view.span(total, *lane).is_some_and(|span| span.bits() > PROBE_BITS);
            let probes = spread(&self.sample.iter().copied().filter(is_informative).collect::<Vec<_>>(), 3);
            if self.is_total[total] || probes.len() < 3 {
                continue;
            }
            let choices = few_that_fit(view, total, &lines, [probes[0], probes[1], probes[2]]);
            self.offer(total, choices, Basis::Numbers, 3.0 * (lines.len() as f64).log2());
        }
    }

    fn of_distant_runs(&mut self) {
        let view = self.view;
        // The total, the two ends and the stride were free.
        let cost = 4.0 * (view.lines.len() as f64).log2();
        for (total, runs) in distant::runs(view) {
            if self.is_total[total] || view.lines[total].year.is_some() || view.lines[total].is_rate {
                continue;
            }
            let fits = runs.into_iter().map(|run| self.weigh(total, run, Basis::Numbers, cost));
            let believed = fits.filter(|fit| fit.is_exact() && fit.is_believed(view));
            let steady = believed.filter(|fit| fit.holds.len() >= DISTANT_MARGIN * fit.fails.len());
            if let Some(fit) = steady.min_by_key(|fit| (failing_lanes(view, fit), fit.parts.len())) {
                self.accept(fit);
            }
        }
    }
}

fn failing_lanes(view: View, fit: &Fit) -> usize {
    let lanes = view.filled_lanes().step_by(view.lanes.len().div_ceil(WIDE_SAMPLE));
    lanes.filter_map(|lane| Balance::of(view, fit.total, &fit.parts, lane)).filter(|it| !it.is_exact()).count()
}

/// The pairs, or else the triples, that make up a total in two of three lanes.
fn few_that_fit(view: View, total: usize, lines: &[usize], probes: [usize; 3]) -> Vec<Vec<usize>> {
    let spans = |line| Some([view.span(line, probes[0])?, view.span(line, probes[1])?, view.span(line, probes[2])?]);
    let Some(whole) = spans(total) else { return Vec::new() };
    let matters = |part: &[Span; 3]| (0..3).any(|lane| part[lane].size() > VISIBLE_PART * whole[lane].width());
    let others = lines.iter().filter(|&&line| line != total).filter_map(|&line| Some((line, spans(line)?)));
    let others: Vec<(usize, [Span; 3])> = others.filter(|(_, part)| matters(part)).collect();
    let less = |left: &[Span; 3], part: &[Span; 3]| [left[0] - part[0], left[1] - part[1], left[2] - part[2]];
    let fits = |left: &[Span; 3], part: &[Span; 3]| (0..3).filter(|&lane| left[lane].meets(part[lane])).count() >= 2;
    let (mut pairs, mut triples) = (Vec::new(), Vec::new());
    for (first, (a, part)) in others.iter().enumerate() {
        let left = less(&whole, part);
        for (second, (b, part)) in others.iter().enumerate().skip(first + 1) {
            pairs.extend(fits(&left, part).then(|| vec![*a, *b]));
            let left = less(&left, part);
            triples.extend(
                others[second + 1..].iter().filter(|(_, part)| fits(&left, part)).map(|(c, _)| vec![*a, *b, *c]),
            );
        }
    }
    let mut choices = if pairs.is_empty() { triples } else { pairs };
    choices.truncate(MOST_CHOICES);
    choices
}
