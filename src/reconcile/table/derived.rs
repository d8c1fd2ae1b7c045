//! Lines of shares and changes that a draft works out from its source's figures.

use super::Matches;
use super::candidates::Finder;
use super::tie::Record;
use crate::reconcile::ledger::{Label, Line, Sheet, Spot, Years};
use crate::reconcile::scale::{Scale, is_per_cent};
use crate::reconcile::value::{Match, SourceValue, Sureness};
use crate::table::{Measure, spread};
use std::sync::Arc;

/// How many of the nearest lines may be operands, and in how many lanes a formula is tried.
const MOST_OPERANDS: usize = 8;
const TRIED_LANES: usize = 8;
const MOST_WHOLES: usize = 4;
/// A formula that was searched for must hold to so many bits. One that the heading gives needs none.
const TELLING_BITS: f64 = 10.0;

/// A line that figures are taken from. It may be one that the draft does not print.
#[derive(Clone)]
struct Operand {
    line: Line,
    printed_at: Option<usize>,
}

/// Each number is a position among the operands, but for a whole's, which is among the wholes.
#[derive(Clone, Copy)]
enum Formula {
    Difference { now: usize, base: usize },
    Growth { now: usize, base: usize },
    ShareOfLine { part: usize, of: usize },
    ShareOfLane { part: usize, whole: usize },
}

/// The search for one line's formula in one sheet of the source.
struct Search<'a> {
    finder: &'a Finder<'a>,
    matches: &'a Matches,
    axis: usize,
    line: usize,
    operands: Vec<Operand>,
    wholes: Vec<Operand>,
    /// The value of each operand in each whole.
    in_wholes: Vec<Vec<Option<SourceValue>>>,
}

pub fn trace(draft: &Sheet, finders: &[Finder], matches: &mut Matches) {
    for axis in [1, 0] {
        let lanes = draft.axes[1 - axis].len();
        // In a long table each row is one figure, and no row shows a formula by itself.
        for line in (0..draft.axes[axis].len()).filter(|_| axis == 1 || lanes > 1) {
            if is_wanting(draft, matches, axis, line) {
                let found = finders.iter().find_map(|finder| Search::new(finder, matches, axis, line).run());
                found.into_iter().flatten().for_each(|(spot, found)| matches.set(spot, found));
            }
        }
    }
}

pub fn spot_of(axis: usize, line: usize, lane: usize) -> Spot {
    if axis == 0 { [line, lane] } else { [lane, line] }
}

fn is_in_per_cent(draft: &Sheet, axis: usize, line: usize) -> bool {
    let mut spots = (0..draft.axes[1 - axis].len()).map(|lane| spot_of(axis, line, lane));
    matches!(draft.axes[axis][line].measure, Measure::Share | Measure::Growth)
        || spots.all(|spot| draft.amount(spot).is_none() || draft.unit(spot).is_some_and(is_per_cent))
}

/// It may be worked out, and the source does not give most of it as it is.
fn is_wanting(draft: &Sheet, matches: &Matches, axis: usize, line: usize) -> bool {
    let spots = (0..draft.axes[1 - axis].len()).map(|lane| spot_of(axis, line, lane));
    let figures: Vec<Spot> = spots.filter(|&spot| draft.amount(spot).is_some()).collect();
    let traced = figures.iter().filter(|&&spot| matches.get(spot).is_some_and(Match::holds)).count();
    let own = &draft.axes[axis][line];
    let is_change = own.measure == Measure::Change || own.years.is_some_and(|years| years.only().is_none());
    2 * traced < figures.len() && (is_change || is_in_per_cent(draft, axis, line))
}

impl<'a> Search<'a> {
    fn new(finder: &'a Finder, matches: &'a Matches, axis: usize, line: usize) -> Self {
        let draft = finder.draft;
        let printed = |axis: usize, at: usize| Operand { line: draft.axes[axis][at].clone(), printed_at: Some(at) };
        let around = line.saturating_sub(MOST_OPERANDS)..draft.axes[axis].len().min(line + MOST_OPERANDS);
        let mut others: Vec<usize> = around.filter(|&other| other != line).collect();
        others.sort_by_key(|other| other.abs_diff(line));
        let mut operands = unprinted_operands(draft, axis, line);
        operands.extend(others.into_iter().take(MOST_OPERANDS).map(|other| printed(axis, other)));
        let total = Operand { line: Line::new(0, vec![Arc::new(Label::total())], Vec::new()), printed_at: None };
        let totals = (0..draft.axes[1 - axis].len()).filter(|&lane| draft.axes[1 - axis][lane].is_sum);
        let wholes = totals.take(MOST_WHOLES).map(|lane| printed(1 - axis, lane)).chain([total]).collect();
        let mut search = Self { finder, matches, axis, line, operands, wholes, in_wholes: Vec::new() };
        search.in_wholes = search.wholes.iter().map(|whole| search.values_in(whole)).collect();
        search
    }

    /// Each operand's value in a lane.
    fn values_in(&self, lane: &Operand) -> Vec<Option<SourceValue>> {
        let value = |operand: &Operand| match operand.printed_at.zip(lane.printed_at) {
            Some((line, lane)) => self.matches.get(spot_of(self.axis, line, lane)).map(|found| found.source.clone()),
            None if self.axis == 0 => self.finder.value_of([&operand.line, &lane.line]),
            None => self.finder.value_of([&lane.line, &operand.line]),
        };
        self.operands.iter().map(value).collect()
    }

    fn lane(&self, at: usize) -> (Spot, Vec<Option<SourceValue>>) {
        let lane = Operand { line: self.finder.draft.axes[1 - self.axis][at].clone(), printed_at: Some(at) };
        (spot_of(self.axis, self.line, at), self.values_in(&lane))
    }

    fn run(&self) -> Option<Vec<(Spot, Match)>> {
        let draft = self.finder.draft;
        let has_figure = |lane: &usize| draft.amount(spot_of(self.axis, self.line, *lane)).is_some();
        let lanes: Vec<usize> = (0..draft.axes[1 - self.axis].len()).filter(has_figure).collect();
        let tried: Vec<_> = spread(&lanes, TRIED_LANES).into_iter().map(|lane| self.lane(lane)).collect();
        let mut best: Option<(Formula, Record)> = None;
        for formula in self.formulas() {
            let mut record = Record::default();
            tried
                .iter()
                .filter_map(|(spot, values)| self.compare(formula, *spot, values))
                .for_each(|it| record.add(&it, 1));
            let merit = |record: &Record| (record.agree, record.near);
            if best.as_ref().is_none_or(|(_, most)| merit(&record) > merit(most)) {
                best = Some((formula, record));
            }
        }
        let (formula, record) = best?;
        let sureness = match record.agree >= 2 * record.differ && record.bits >= TELLING_BITS {
            true => Sureness::Sure,
            false if self.is_given(formula) && record.near > 0 && record.is_mostly_near() => Sureness::Likely,
            false => return None,
        };
        let compared =
            |(spot, values): (Spot, Vec<_>)| Some((spot, Match { sureness, ..self.compare(formula, spot, &values)? }));
        Some(lanes.into_iter().map(|lane| self.lane(lane)).filter_map(compared).collect())
    }

    /// Those that the heading gives come first.
    fn formulas(&self) -> Vec<Formula> {
        let count = self.operands.len();
        let is_in_per_cent = is_in_per_cent(self.finder.draft, self.axis, self.line);
        let mut all = Vec::new();
        for first in 0..count {
            for second in (0..count).filter(|second| *second != first) {
                all.extend(is_in_per_cent.then_some(Formula::Growth { now: first, base: second }));
                all.push(Formula::Difference { now: first, base: second });
                all.extend(is_in_per_cent.then_some(Formula::ShareOfLine { part: first, of: second }));
            }
            let wholes = (0..self.wholes.len()).filter(|_| is_in_per_cent);
            all.extend(wholes.map(|whole| Formula::ShareOfLane { part: first, whole }));
        }
        // A heading that names its years is of no others.
        let years = self.finder.draft.axes[self.axis][self.line].years;
        all.retain(|formula| years.is_none_or(|years| self.is_of(*formula, years)));
        all
    }

    fn is_of(&self, formula: Formula, years: Years) -> bool {
        let is_in =
            |operand: usize, year: i32| self.operands[operand].line.years.is_none_or(|own| own == Years::one(year));
        match formula {
            Formula::Difference { now, base } | Formula::Growth { now, base } => match years.only() {
                Some(year) => is_in(now, year) || is_in(base, year),
                None => is_in(now, years.last) && is_in(base, years.first),
            },
            Formula::ShareOfLine { part, .. } | Formula::ShareOfLane { part, .. } => is_in(part, years.last),
        }
    }

    /// Whether the heading says that this is the formula.
    fn is_given(&self, formula: Formula) -> bool {
        let line = &self.finder.draft.axes[self.axis][self.line];
        match formula {
            Formula::Growth { now, base } => (now, base) == (0, 1) && line.measure == Measure::Growth,
            Formula::Difference { now, base } => (now, base) == (0, 1) && line.measure == Measure::Change,
            Formula::ShareOfLane { part, .. } => part == 0 && line.measure == Measure::Share,
            Formula::ShareOfLine { .. } => false,
        }
    }

    fn compare(&self, formula: Formula, spot: Spot, values: &[Option<SourceValue>]) -> Option<Match> {
        let value = |operand: usize| values[operand].as_ref();
        let worked = match formula {
            Formula::Difference { now, base } => value(now)?.difference_from(value(base)?),
            Formula::Growth { now, base } => value(now)?.growth_from(value(base)?),
            Formula::ShareOfLine { part, of } => value(part)?.share_of(value(of)?),
            Formula::ShareOfLane { part, whole } => value(part)?.share_of(self.in_wholes[whole][part].as_ref()?),
        }?;
        let draft = self.finder.draft;
        let power = Scale::between(self.finder.source, worked.unit.as_ref(), draft.unit(spot))?.power();
        Some(Match::new(worked, power, &draft.amount(spot)?))
    }
}

/// What a line is worked out from, by its own label: the same thing in its year, and in the year that it starts from.
fn unprinted_operands(draft: &Sheet, axis: usize, line: usize) -> Vec<Operand> {
    let own = &draft.axes[axis][line];
    let latest = draft.axes[axis].years.iter().map(|years| years.last).max().or(draft.year);
    let years = own.years.or(latest.map(Years::one));
    let base = years.map(|years| if years.only().is_some() { years.earlier_by(1) } else { Years::one(years.first) });
    let labels: Vec<Arc<Label>> = own.labels.iter().map(|label| Arc::new(label.without_derivation())).collect();
    let of_years = |years| Operand {
        line: Line { years, ..Line::new(0, labels.clone(), own.headings.clone()) },
        printed_at: None,
    };
    vec![of_years(years.map(|years| Years::one(years.last))), of_years(base)]
}
