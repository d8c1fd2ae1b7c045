//! Where a sum fails and no other places the slip, finds the part that breaks from its usual size by just that much.

use super::{Tested, claim, formula};
use crate::discover::weigh::Turned;
use crate::table::{Balance, Part, View, spread};
use crate::text::text;
use rustc_hash::FxHashSet;

/// How many sound lanes show what is usual for a figure.
const USUAL_LANES: usize = 12;
/// A sum that fails in more years than this, or in several lanes that are no years, has no single slip to place.
const FEW_FAILURES: usize = 8;
/// How much likelier a part must be than every other line, as a natural logarithm.
const MARGIN: f64 = 0.3;
/// The same where fewer sound lanes than these show what is usual.
const FEW_LANES: usize = 3;
const MARGIN_AMONG_FEW: f64 = 1.0;
/// How many lines show how one lane compares with another.
const LINES: usize = 24;
/// How far a figure is taken to stray from what is usual, as a logarithm, before its own series says otherwise.
const STRAY_IN_A_SERIES: f64 = 0.03;
const STRAY_OTHERWISE: f64 = 0.2;

pub fn find(tested: &Tested, balance: &Balance) -> Option<Turned> {
    let (view, sum) = (tested.view, tested.sum);
    let is_neighbour = |other: &Balance| {
        other.lane.abs_diff(balance.lane) == 1 && view.lanes[other.lane].is_same_series_as(&view.lanes[balance.lane])
    };
    let most = if view.lanes[balance.lane].year.is_some() { FEW_FAILURES } else { 1 };
    if tested.failing.iter().filter(|it| !view.lanes[it.lane].is_rate).nth(most).is_some()
        || tested.failing.iter().any(is_neighbour)
    {
        return None;
    }
    let is_misfit = |line: usize| view.grid.misfit().is_some_and(|at| view.position(line, balance.lane) == Some(at));
    if let Some(&part) = tested.parts_in(balance.lane).iter().find(|part| is_misfit(part.line)) {
        let label = view.label(part.line);
        let reason = text!(
            "Of its figures, “{label}” alone is not rounded as the rest of the table is.",
            "表のほかの数値と同じように丸められていないのは「{label}」だけです。"
        );
        return Some(Turned { reason, ..solved_for(tested, part, balance.lane) });
    } else if is_misfit(sum.total) {
        return None;
    }
    let usual = Usual::new(tested, balance.lane).filter(|_| !has_swapped_digits(view, sum.total, balance))?;
    let margin = if usual.sound.len() < FEW_LANES { MARGIN_AMONG_FEW } else { MARGIN };
    let parts = tested.parts_in(balance.lane);
    let linked = linked_sums(tested, balance.lane);
    let confirmed = Confirmed::new(view, &linked, balance);
    let gain = |line, change| if confirmed.has(line) { f64::NEG_INFINITY } else { usual.gain(line, change) };
    let mut gains: Vec<(f64, Part)> =
        parts.iter().map(|&part| (gain(part.line, part.sign() * balance.excess()), part)).collect();
    gains.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (best, part) = gains[0];
    // If the total cannot be the wrong figure, the likeliest part is a better guess than the first.
    let to_beat =
        if confirmed.has(sum.total) { f64::MIN } else { gain(sum.total, -balance.excess()).max(0.0) + margin };
    let is_shared =
        linked.iter().filter(|&&other| fails_through(view, &view.sums()[other], sum, balance)).nth(1).is_some();
    (best > to_beat && !is_shared).then(|| solved_for(tested, part, balance.lane))
}

/// The sums that share a line with one.
fn linked_sums(tested: &Tested, lane: usize) -> FxHashSet<usize> {
    let lines = tested.parts_in(lane).iter().map(|part| part.line).chain([tested.sum.total]);
    lines.flat_map(|line| tested.view.sums_through(line)).collect()
}

/// Other sums bear out every figure of one that fails, so that no one slip explains it.
pub fn is_each_confirmed(tested: &Tested, balance: &Balance) -> bool {
    let confirmed = Confirmed::new(tested.view, &linked_sums(tested, balance.lane), balance);
    let mut figures = tested.sum.lines().filter(|&line| tested.view.span(line, balance.lane).is_some());
    figures.all(|line| confirmed.has(line))
}

/// Another sum through one of the same figures fails too, so the two place the slip between them.
fn fails_through(view: View, other: &crate::table::Sum, sum: &crate::table::Sum, balance: &Balance) -> bool {
    let is_linked = other.has(sum.total) || sum.has(other.total);
    is_linked && other.balance(view, balance.lane).is_some_and(|it| !it.holds())
}

/// The total has the digits of the sum in another order, which gives it away.
fn has_swapped_digits(view: View, total: usize, balance: &Balance) -> bool {
    let sorted = |digits: u128| {
        let mut digits = digits.to_string().into_bytes();
        digits.sort_unstable();
        digits
    };
    view.number(total, balance.lane).is_some_and(|number| {
        let sum = (balance.sum.size() / 10f64.powi(number.value.exponent)).round() as u128;
        sorted(sum) == sorted(number.value.digits.unsigned_abs())
    })
}

/// A figure that another sum bears out is not the wrong one.
struct Confirmed<'a> {
    view: View<'a>,
    failing: &'a Balance,
    /// The sums that hold closely in its lane.
    sound: FxHashSet<usize>,
}

impl<'a> Confirmed<'a> {
    fn new(view: View<'a>, linked: &FxHashSet<usize>, failing: &'a Balance) -> Self {
        let sound = linked.iter().copied().filter(|&sum| holds_closely(view, sum, failing.lane, failing));
        Self { view, failing, sound: sound.collect() }
    }

    fn has(&self, line: usize) -> bool {
        let crossed = self.view.crossed();
        self.view.sums_through(line).any(|sum| self.sound.contains(&sum))
            || crossed.sums_through(self.failing.lane).any(|sum| holds_closely(crossed, sum, line, self.failing))
    }
}

/// A sum holds, and would not if one of its figures were off by what another fails by.
fn holds_closely(view: View, sum: usize, lane: usize, failing: &Balance) -> bool {
    let sum = &view.sums()[sum];
    let balance = sum.balance(view, lane);
    balance.is_some_and(|it| it.holds() && it.tolerance() < failing.excess().abs() / 2.0)
}

/// What the sound lanes lead one to expect of the figures in another.
struct Usual<'a> {
    view: View<'a>,
    lane: usize,
    sound: Vec<usize>,
    lines: Vec<usize>,
    is_series: bool,
}

impl<'a> Usual<'a> {
    fn new(tested: &Tested<'a>, lane: usize) -> Option<Self> {
        let view = tested.view;
        let mut sound: Vec<usize> = tested.holding.iter().filter(|it| it.is_informative()).map(|it| it.lane).collect();
        let is_peer = |other: &usize| view.lanes[*other].is_same_series_as(&view.lanes[lane]);
        let is_series = sound.iter().any(is_peer);
        sound.retain(|other| !is_series || is_peer(other));
        sound.sort_by_key(|other| other.abs_diff(lane));
        sound.truncate(USUAL_LANES);
        let lines = spread(&tested.sum.lines().collect::<Vec<_>>(), LINES);
        (!sound.is_empty()).then_some(Self { view, lane, sound, lines, is_series })
    }

    fn size(&self, line: usize, lane: usize) -> Option<f64> {
        self.view.span(line, lane).filter(|span| !span.has_zero()).map(|span| span.size().ln())
    }

    /// How far a figure lies from what the lanes beside it give, once what all its lane's figures share is taken out.
    fn stray(&self, line: usize, lane: usize) -> Option<f64> {
        let mut others: Vec<usize> = self.sound.iter().copied().filter(|&other| other != lane).collect();
        others.sort_by_key(|other| other.abs_diff(lane));
        others.truncate(if self.is_series { 2 } else { USUAL_LANES });
        let step = |line: usize| {
            let sizes: Vec<f64> = others.iter().filter_map(|&other| self.size(line, other)).collect();
            (sizes.len() == others.len() && !sizes.is_empty())
                .then_some(self.size(line, lane)? - sizes.iter().sum::<f64>() / sizes.len() as f64)
        };
        let shared = self.lines.iter().filter(|&&other| other != line).filter_map(|&other| step(other));
        // In a series, that nothing changes is as good a guess as any one other line.
        let no_change = [0.0; 2].into_iter().filter(|_| self.is_series);
        Some(step(line)? - median(shared.chain(no_change).collect())?)
    }

    /// How much likelier a figure is once it is changed. The tails are heavy, since real series jump.
    fn gain(&self, line: usize, change: f64) -> f64 {
        let (Some(own), Some(stray)) = (self.view.span(line, self.lane), self.stray(line, self.lane)) else {
            return f64::MIN;
        };
        let factor = (own.middle() + change) / own.middle();
        if factor <= 0.0 {
            return f64::MIN;
        }
        let prior = if self.is_series { STRAY_IN_A_SERIES } else { STRAY_OTHERWISE };
        let seen = self.sound.iter().filter_map(|&lane| self.stray(line, lane)).map(f64::abs).chain([prior]);
        let scale = median(seen.collect()).unwrap_or(prior) + own.width() / own.size() + prior / 10.0;
        let surprise = |stray: f64| 2.0 * (1.0 + (stray / scale).powi(2) / 3.0).ln();
        // A slip seldom changes a figure out of recognition.
        surprise(stray) - surprise(stray + factor.ln()) - factor.ln().abs()
    }
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    Some((values.get(values.len() / 2)? + values[(values.len() - 1) / 2]) / 2.0)
}

/// The same sum in one lane, turned round so that a part is the figure to blame.
fn solved_for(tested: &Tested, part: Part, lane: usize) -> Turned {
    let (view, label) = (tested.view, tested.view.label(part.line));
    let others = tested.parts_in(lane).iter().filter(|other| **other != part);
    let turned = others.map(|other| Part { is_subtracted: other.is_subtracted == part.is_subtracted, ..*other });
    let parts: Vec<Part> = [Part { line: tested.sum.total, ..part }].into_iter().chain(turned).collect();
    Turned {
        claim: claim(view, part.line, &parts, lane),
        formula: format!("{} = {label}", formula(view, &parts)),
        reason: text!(
            "Of its figures, “{label}” fits those beside it best once it is changed by this amount.",
            "この差だけ直すと周りの数値に最もよく収まるのは「{label}」です。"
        ),
    }
}
