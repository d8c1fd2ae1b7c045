//! Weighs a proposed sum against coincidence.

use super::runs::Parts;
use super::{Balance, Basis, Part, Sum};
use crate::table::{Line, Span, View, spread};
use rustc_hash::FxHashSet;

/// What a failing lane costs a proposal, in bits, against one that explains it.
const FAILURE: f64 = 20.0;
/// What a lane costs whose total looks like an average, though nothing says that it is one.
const AVERAGE: f64 = 1.5;
/// What the numbers alone must give, beyond the choice of a line.
const UNMARKED: f64 = 9.0;
/// What each failure adds to what the numbers alone must give, and what a marked sum must give for it.
const PER_FAILURE_UNMARKED: f64 = 3.0;
const PER_FAILURE_MARKED: f64 = 2.0;
/// Holding in so many lanes is worth a bit, however small the figures.
const LANES_PER_BIT: usize = 5;
/// A marked sum that holds in so many lanes is believed despite one failure.
const STEADY: usize = 3;
/// Another definition of a total needs this much evidence, in so many lanes where the first fails.
const RIVAL_BITS: f64 = 12.0;
pub const RIVAL_LANES: usize = 3;
/// How many parts show whether one lane is in proportion to another.
const PROFILE: usize = 8;
/// A part that is all but one twentieth of its total stands alone.
const LONE_SHARE: f64 = 20.0;
/// A lane that differs from another by one last digit gives this much new evidence, as odds.
const ODDS_PER_DIGIT: f64 = 4.0;
/// Counts add up to the last digit. So many lanes that all do show it, and then each is so many times as informative.
const SHOWS_COUNTS: usize = 5;
const EXACT_ODDS: f64 = 4.0;
const NO_SCATTER: f64 = 1e-6;
/// Enough to believe a marked sum that fails more often than it holds.
pub const OVERWHELMING: f64 = 24.0;

/// A proposed sum, and how it does in a sample of lanes.
#[derive(Clone, Debug)]
pub struct Fit {
    pub total: usize,
    pub parts: Parts,
    pub basis: Basis,
    /// The evidence, less the freedom that was taken in choosing the parts.
    pub bits: f64,
    /// The squares of the excesses where it holds, in units of the last digit.
    pub scatter: f64,
    pub holds: Vec<usize>,
    /// Lanes of rates and averages are left out, since they were never meant to add up.
    pub fails: Vec<usize>,
    /// In how many more lanes it fails with a total that lies among its parts.
    pub averages: usize,
    /// Other parts make up the total wherever these fail.
    pub has_rival: bool,
}

/// A proposal, before it is weighed.
pub struct Proposal {
    pub total: usize,
    pub parts: Parts,
    pub basis: Basis,
    /// The freedom taken, in bits.
    pub cost: f64,
    /// Whether it is evidence that the total equals its largest part. Otherwise that could be a mere copy.
    pub may_copy: bool,
}

impl Proposal {
    pub fn weigh(self, view: View, lanes: &[usize]) -> Fit {
        let Self { total, parts, basis, cost, may_copy } = self;
        // A lone part is printed just as its total is.
        let holds =
            |balance: &Balance| balance.holds() && (parts.len() > 1 || balance.excess().abs() <= balance.step / 2.0);
        let lane = |balance: &Balance| &view.lanes[balance.lane];
        // Any two lines can each be 100%.
        let says_nothing = |it: &Balance| parts.len() == 1 && lane(it).is_rate && it.total.meets(Span::point(100.0));
        let balances = lanes.iter().filter_map(|&lane| Balance::of(view, total, &parts, lane));
        let (holding, mut failing): (Vec<_>, Vec<_>) = balances.filter(|it| !says_nothing(it)).partition(holds);
        let has_amounts = holding.iter().any(|balance| !lane(balance).is_rate);
        let is_meant = |line: &Line| match line.is_rate {
            false => !line.is_apart,
            true => !has_amounts && (holding.is_empty() || holding.iter().any(|it| lane(it).measure == line.measure)),
        };
        failing.retain(|balance| is_meant(lane(balance)));
        let all = failing.len();
        failing.retain(|it| basis == Basis::Numbers || view.lanes[it.lane].year.is_some() || !it.is_like_an_average());
        // A lone part that moves with its total is no accident, however small the two are.
        let moves = holding
            .windows(2)
            .filter(|pair| {
                parts.len() == 1 && view.lanes[pair[0].lane].year.is_some() && pair[0].total != pair[1].total
            })
            .count();
        let mut informative = holding.clone();
        informative.retain(|balance| basis != Basis::Numbers || !only_cancels(view, &parts, balance));
        let averages = all - failing.len();
        let bits = evidence(view, &parts, &informative, may_copy) + moves as f64 - cost - AVERAGE * averages as f64;
        let scatter = holding.iter().map(|it| (it.excess() / it.step.max(f64::MIN_POSITIVE)).powi(2)).sum();
        let [holds, fails] = [holding, failing].map(|balances| balances.iter().map(|balance| balance.lane).collect());
        Fit { total, parts, basis, bits, scatter, holds, fails, averages, has_rival: false }
    }
}

/// The total is a copy of one part, and what is subtracted is a copy of another.
fn only_cancels(view: View, parts: &[Part], balance: &Balance) -> bool {
    let is_the_total = |part: &Part| !part.is_subtracted && view.span(part.line, balance.lane) == Some(balance.total);
    parts.iter().any(|part| part.is_subtracted) && parts.iter().any(is_the_total)
}

/// Small numbers satisfy anything, and a lane that repeats another or is in proportion to it says nothing new.
fn evidence(view: View, parts: &[Part], holding: &[Balance], may_copy: bool) -> f64 {
    let is_exact = holding.len() >= SHOWS_COUNTS && parts.len() > 1 && holding.iter().all(Balance::is_exact);
    let exactness = if is_exact { EXACT_ODDS } else { 1.0 };
    let own = |balance: &Balance| {
        let scale = if may_copy { balance.size } else { balance.size - balance.largest() };
        scale / (2.0 * balance.excess().abs() + balance.step).max(balance.size * 1e-12).max(f64::MIN_POSITIVE)
    };
    let parts = spread(parts, PROFILE);
    let profile =
        |lane| parts.iter().map(|part| view.span(part.line, lane).map_or(0.0, Span::middle)).collect::<Vec<_>>();
    let mut lanes: Vec<_> =
        holding.iter().filter(|it| own(it) * exactness > 2.0).map(|it| (own(it), it, profile(it.lane))).collect();
    lanes.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut bits = 0.0;
    for (index, (odds, balance, values)) in lanes.iter().enumerate() {
        let is_lone = balance.size - balance.largest() <= balance.tolerance() + balance.size / LONE_SHARE;
        let distance = |(_, other, others): &(f64, &Balance, Vec<f64>)| {
            let factor = if is_lone && may_copy { 1.0 } else { balance.size / other.size };
            let gaps = values.iter().zip(others).map(|(value, other)| (value - other * factor).abs());
            gaps.fold(0.0, f64::max) / balance.step.max(f64::MIN_POSITIVE)
        };
        let novelty = lanes[..index].iter().map(|other| ODDS_PER_DIGIT * distance(other)).fold(*odds, f64::min);
        bits += (novelty * exactness / 2.0).max(1.0).log2();
    }
    bits
}

impl Fit {
    /// Ranks the proposals for one total.
    pub fn score(&self) -> f64 {
        self.bits - FAILURE * self.fails.len() as f64
    }

    /// It holds to the last digit, in enough lanes to show that its figures are counts.
    pub fn is_exact(&self) -> bool {
        self.holds.len() >= SHOWS_COUNTS && self.scatter < NO_SCATTER
    }

    /// Its total is mostly no larger than a part, and holds only where the figures are too small to tell.
    pub fn is_among_its_parts(&self) -> bool {
        self.bits < 0.0 && self.averages > self.holds.len()
    }

    pub fn is_believed(&self, view: View) -> bool {
        let (holds, fails) = (self.holds.len(), self.fails.len());
        match self.basis {
            _ if holds == 0 => false,
            Basis::Numbers => {
                let steadiness = if fails == 0 { (holds / LANES_PER_BIT) as f64 } else { 0.0 };
                let unexplained = if self.has_rival { 0 } else { fails };
                let needed = UNMARKED - steadiness
                    + (view.lines.len() as f64).log2()
                    + PER_FAILURE_UNMARKED * unexplained as f64;
                self.bits >= needed && holds >= 2 * unexplained && holds >= fails
            }
            _ if fails == 0 => self.bits >= 0.0,
            _ if fails <= holds => {
                self.bits >= PER_FAILURE_MARKED * fails as f64 || (self.bits >= 0.0 && holds >= STEADY && fails == 1)
            }
            _ => self.bits >= OVERWHELMING,
        }
    }

    /// Whether this has at least half of another's parts.
    pub fn amends(&self, other: &Self) -> bool {
        let own: FxHashSet<&Part> = self.parts.iter().collect();
        2 * other.parts.iter().filter(|part| own.contains(part)).count() >= other.parts.len()
    }

    /// Whether this holds in the many lanes where another fails.
    pub fn rivals(&self, other: &Self) -> bool {
        other.fails.len() >= RIVAL_LANES
            && self.bits >= RIVAL_BITS
            && other.fails.iter().all(|lane| self.holds.contains(lane))
    }

    pub fn into_sum(self, is_nested: bool) -> Sum {
        let Self { total, parts, basis, bits, .. } = self;
        let mut parts = parts.to_vec();
        parts.sort();
        Sum { total, parts, basis, bits, is_nested, rival: None }
    }
}

pub fn mark_rivals(fits: &mut [Fit]) {
    for index in 0..fits.len() {
        fits[index].has_rival = fits.iter().any(|other| other.rivals(&fits[index]));
    }
}

/// The best of some fits that is believed. Of equals, the first.
pub fn best<'a>(view: View, fits: impl IntoIterator<Item = &'a Fit>) -> Option<&'a Fit> {
    fits.into_iter().filter(|fit| fit.is_believed(view)).reduce(|a, b| if b.score() > a.score() { b } else { a })
}
