//! What a table's meaning says against a sum, in a lane where it fails.

use super::context::{Lanes, shows_adding};
use super::statement::Marks;
use super::{Tested, signs};
use crate::discover::doubt::Doubt;
use crate::table::{Axis, Balance, Gas, Line, Measure, Part, Span, View, spread};

/// How many of the lanes where a sum holds are compared with one where it fails.
const PEERS: usize = 64;
/// Where a sum holds in so many lanes for each where it fails, all its lanes are taken to be of one kind.
const ALL_ALIKE: usize = 12;
/// A total that misses by more than this share may be another kind of figure altogether.
const FAR: f64 = 0.3;
/// A total this near the sum of its parts is no mean of them, though one large part exceeds it.
const NEAR: f64 = 0.08;
/// With fewer lanes that hold, a search finds parts for any total, and with fewer than twice as many, signs too.
const BEARS_OUT_A_SEARCH: usize = 3;
/// A blank may hide a figure if its series has one within so many lanes, and within this factor of the shortfall.
const SERIES_REACH: usize = 2;
const SERIES_FACTOR: f64 = 3.0;
/// How many lanes and parts show that a lane is the ratio of two others.
const RATIO_SAMPLE: usize = 12;
const RATIO_SCALES: [f64; 4] = [1.0, 100.0, 1000.0, 1e5];

pub struct Doubts<'a> {
    tested: &'a Tested<'a>,
    view: View<'a>,
    lanes: &'a Lanes,
    marks: &'a Marks<'a>,
    /// Some lanes where the sum holds, with figures large enough to tell.
    peers: Vec<Balance>,
    /// The parts that no lane shows to count.
    unproven: Vec<Part>,
    is_always_above: bool,
}

impl<'a> Doubts<'a> {
    pub fn new(tested: &'a Tested<'a>, lanes: &'a Lanes, marks: &'a Marks<'a>) -> Self {
        let view = tested.view;
        let telling: Vec<Balance> = tested.holding.iter().copied().filter(Balance::is_telling).collect();
        let counts = |part: &Part, balance: &Balance| {
            let span = view.span(part.line, balance.lane);
            span.is_some_and(|span| !balance.without(span * Span::point(part.sign())).holds())
        };
        let doubted = tested.sum.parts.iter().filter(|_| !tested.failing.is_empty() && !telling.is_empty());
        let unproven = doubted.filter(|part| !telling.iter().any(|it| counts(part, it))).copied().collect();
        let amounts = || tested.failing.iter().filter(|it| !view.lanes[it.lane].is_rate);
        let is_always_above = amounts().nth(1).is_some() && amounts().all(|it| it.excess() > 0.0);
        Self { tested, view, lanes, marks, peers: spread(&telling, PEERS), unproven, is_always_above }
    }

    /// Amounts add up. Other measures do where this lane, or another of their kind, is seen to.
    pub fn adds_up(&self, lane: usize) -> bool {
        let line = &self.view.lanes[lane];
        let is_alike = |other: &Line| other.measure == line.measure && other.is_apart == line.is_apart;
        let holding = self.peers.iter().filter(|it| shows_adding(it) && is_alike(&self.view.lanes[it.lane])).count();
        let failing = self.tested.failing.iter().take(PEERS).filter(|it| is_alike(&self.view.lanes[it.lane])).count();
        let is_whole = line.measure == Measure::Share && self.is_hundred(lane);
        let is_borne_out = line.measure != Measure::ChainedVolume && holding > 0 && holding >= failing;
        (!line.is_rate && !line.is_apart) || is_whole || is_borne_out || self.lanes.adds_up(lane)
    }

    fn is_hundred(&self, lane: usize) -> bool {
        self.view.span(self.tested.sum.total, lane).is_some_and(|total| total.meets(Span::point(100.0)))
    }

    pub fn about(&self, balance: &Balance, is_crossed: bool) -> Option<Doubt> {
        self.explanation(balance, is_crossed).or_else(|| self.weakness(balance))
    }

    fn explanation(&self, balance: &Balance, is_crossed: bool) -> Option<Doubt> {
        let line = &self.view.lanes[balance.lane];
        let is_mean = balance.is_like_an_average() && balance.miss() > NEAR;
        match () {
            () if !self.adds_up(balance.lane) && line.is_apart => Some(Doubt::AnotherList),
            () if !self.adds_up(balance.lane) => Some(Doubt::NotAdditive(line.measure)),
            () if line.is_rate && is_mean && !self.lanes.adds_up(balance.lane) => {
                Some(Doubt::NotAdditive(line.measure))
            }
            () if balance.size == 0.0 && balance.terms > 1 => Some(Doubt::NotBrokenDown),
            () if self.adds_unlike_gases(balance) => Some(Doubt::UnlikeGases),
            () if line.measure == Measure::Change && self.has_a_turned_sign(balance) => Some(Doubt::SignConvention),
            () if is_crossed || self.is_known_to_add_up(balance) => None,
            () if self.is_a_ratio(balance.lane) => Some(Doubt::NotAdditive(Measure::Rate)),
            () if self.lanes.never_adds_up(balance.lane) && balance.miss() > NEAR => Some(Doubt::UnknownMeasure),
            () if is_mean && !balance.is_point_slip(self.view, &self.tested.sum.parts) && self.peers.len() < 3 => {
                Some(Doubt::TotalAmongParts)
            }
            () => None,
        }
    }

    fn weakness(&self, balance: &Balance) -> Option<Doubt> {
        let (sum, is_above) = (self.tested.sum, balance.excess() > 0.0);
        let is_point_slip = || balance.is_point_slip(self.view, &sum.parts);
        let searched = if sum.parts.iter().any(|part| part.is_subtracted) { 2 } else { 1 } * BEARS_OUT_A_SEARCH;
        match () {
            () if self.is_excused(balance) => Some(Doubt::NoteAllows),
            () if self.marks.restates_a_total(sum) => Some(Doubt::OtherBasis),
            () if is_above && self.may_hide_a_figure(balance) => Some(Doubt::BlankPart),
            () if is_above && self.may_be_cut() => Some(Doubt::CutTable),
            () if self.holds_without_unproven_part(balance) => Some(Doubt::UnprovenPart),
            () if is_point_slip() => None,
            () if is_above && (self.is_always_above || sum.parts.len() == 1) => Some(Doubt::UnlistedPart),
            () if self.peers.len() < searched && !self.marks.shows_parts(sum) => Some(Doubt::PartsNotMarked),
            () if self.is_known_to_add_up(balance) => None,
            () if balance.miss() > FAR || balance.is_like_an_average() => Some(Doubt::UnknownMeasure),
            () => None,
        }
    }

    /// Other sums hold in its lane, or this one holds for the same quantity at another time, or nearly everywhere.
    fn is_known_to_add_up(&self, balance: &Balance) -> bool {
        let line = &self.view.lanes[balance.lane];
        self.lanes.adds_up(balance.lane)
            || self.peers.iter().any(|peer| self.view.lanes[peer.lane].is_same_series_as(line))
            || self
                .tested
                .holding
                .iter()
                .filter(|it| it.is_telling())
                .nth(ALL_ALIKE * self.tested.failing.len())
                .is_some()
    }

    fn is_excused(&self, balance: &Balance) -> bool {
        let of_lines = self.tested.sum.lines().map(|line| self.view.lines[line].excuses);
        let excuses = of_lines.fold(self.view.grid.notes.general, |all, own| all.or(own));
        let excuses = excuses.or(self.view.lanes[balance.lane].excuses);
        if balance.excess() > 0.0 { excuses.unlisted } else { excuses.overlap || excuses.left_out }
    }

    fn has_a_turned_sign(&self, balance: &Balance) -> bool {
        self.tested.sum.parts.iter().any(|part| signs::holds_with_other_sign(self.tested, balance, part))
    }

    fn adds_unlike_gases(&self, balance: &Balance) -> bool {
        let gas = |line: usize| self.view.lines[line].gas();
        let is_mass = |part: &Part| {
            gas(part.line) == Some(Gas::Other)
                && self.view.span(part.line, balance.lane).is_some_and(|it| it.size() > 0.0)
        };
        let unseen = if self.peers.is_empty() { &self.tested.sum.parts } else { &self.unproven };
        gas(self.tested.sum.total) == Some(Gas::Equivalent) && unseen.iter().any(is_mass)
    }

    fn holds_without_unproven_part(&self, balance: &Balance) -> bool {
        let spans = self.unproven.iter().filter_map(|part| self.view.span(part.line, balance.lane));
        spans.into_iter().any(|span| balance.without(span).holds())
    }

    /// A series may start or end in a year after the total began to count it, or before it ceased to.
    fn may_hide_a_figure(&self, balance: &Balance) -> bool {
        let (view, lane) = (self.view, balance.lane);
        let could_fill =
            |span: Span| (1.0 / SERIES_FACTOR..SERIES_FACTOR).contains(&(span.middle() / balance.excess()));
        let is_gap = |part: &Part| {
            let beside = lane.saturating_sub(SERIES_REACH)..view.lanes.len().min(lane + SERIES_REACH + 1);
            view.span(part.line, lane).is_none() && beside.filter_map(|it| view.span(part.line, it)).any(could_fill)
        };
        let is_short = |it: &&Balance| it.absent > 0 && it.excess() > 0.0;
        let is_usual = self.tested.failing.iter().filter(is_short).nth(1).is_some() && balance.miss() < NEAR;
        balance.absent > 0
            && (is_usual || (view.lanes[lane].year.is_some() && self.tested.sum.parts.iter().any(is_gap)))
    }

    /// The parts run up to where a page's table starts with no headings, or down to where it ends.
    fn may_be_cut(&self) -> bool {
        let (view, sum) = (self.view, self.tested.sum);
        let is_paged = view.cell(sum.total, 0).place.page.is_some();
        let starts_page = view.grid.may_be_cut() && view.filled_lines().next() == Some(sum.parts[0].line);
        let ends_page =
            view.filled_lines().next_back() == sum.parts.last().map(|part| part.line) && self.peers.is_empty();
        view.axis == Axis::Rows && is_paged && (starts_page || ends_page)
    }

    /// The total and its parts are the same ratio of two other figures of their lines, whatever the lane is called.
    fn is_a_ratio(&self, lane: usize) -> bool {
        let (view, sum) = (self.view, self.tested.sum);
        let lines: Vec<usize> = sum.lines().filter(|&line| view.span(line, lane).is_some()).collect();
        let lines = spread(&lines, RATIO_SAMPLE);
        let fits = |[a, b]: [usize; 2], scale: f64, less: f64| {
            let ratio =
                |line| Some((view.span(line, a)? / view.span(line, b)? - Span::point(less)) * Span::point(scale));
            let is_met = |line: usize| {
                ratio(line).zip(view.span(line, lane)).is_some_and(|(it, own)| it.width().is_finite() && it.meets(own))
            };
            is_met(sum.total) && 3 * lines.iter().filter(|&&line| is_met(line)).count() > 2 * lines.len()
        };
        let amounts = spread(&self.peers, RATIO_SAMPLE);
        let mut pairs = amounts.iter().flat_map(|a| amounts.iter().map(move |b| [a.lane, b.lane]));
        pairs.any(|it| {
            it[0] != it[1] && (fits(it, 100.0, 1.0) || RATIO_SCALES.iter().any(|&scale| fits(it, scale, 0.0)))
        })
    }
}
