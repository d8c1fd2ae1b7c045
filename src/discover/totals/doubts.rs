//! What a table's meaning says against a sum, in a lane where it fails.

use super::context::{Lanes, fits_truncation, shows_adding};
use super::statement::Marks;
use super::{Tested, signs};
use crate::discover::doubt::Doubt;
use crate::discover::policy::Statement;
use crate::table::{Axis, Balance, Basis, Gas, Measure, Part, Role, Span, Value, View, spread};

/// How many of the lanes where a sum holds are compared with one where it fails.
const PEERS: usize = 64;
/// Where a sum holds in so many lanes for each where it fails, all its lanes are taken to be of one kind.
const ALL_ALIKE: usize = 5;
/// It takes twice as many where other sums fail in the lane too.
const ALL_ALIKE_AGAINST_OTHER_SUMS: usize = 2 * ALL_ALIKE;
/// A total that misses by more than this share may be another kind of figure altogether.
const FAR: f64 = 0.3;
/// Parts that miss by more than this factor are more likely the wrong parts than a slip.
const WILD: f64 = 5.0;
/// A total this near the sum of its parts is no mean of them, though one large part exceeds it.
const NEAR: f64 = 0.08;
/// With fewer lanes that hold, a search finds parts for any total, and with fewer than twice as many, signs too.
const BEARS_OUT_A_SEARCH: usize = 3;
/// Growth rates and the like add up in one sum by chance, so they must be seen to in this many.
const SHOWS_GROWTH_ADDING: usize = 2;
/// Where so many other sums hold in a lane, a total among its parts is no mean.
const SHOWS_A_LANE_OF_SUMS: usize = 2;
/// Lanes within this factor of each other may hold the same kind of figure.
const LIKE_SIZE: f64 = 100.0;
/// A blank may hide a figure if its series has one within so many lanes, and within this factor of the shortfall.
const SERIES_REACH: usize = 2;
const SERIES_FACTOR: f64 = 3.0;
/// How many lanes and parts show that a lane is the ratio of two others.
const RATIO_SAMPLE: usize = 12;
/// A total with fewer bits than this equals any ratio.
const RATIO_BITS: f64 = 2.0;
/// The bits that its lines must give together, beyond the choice of two lanes.
const RATIO_BITS_IN_ALL: f64 = 3.0;
const RATIO_SCALES: [f64; 4] = [1.0, 100.0, 1000.0, 1e5];

fn is_mean(balance: &Balance) -> bool {
    balance.is_like_an_average() && balance.miss() > NEAR
}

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
    /// In how many lanes it holds with figures large enough to tell.
    telling: usize,
    statement: Statement,
}

impl<'a> Doubts<'a> {
    pub fn new(tested: &'a Tested<'a>, lanes: &'a Lanes, marks: &'a Marks<'a>) -> Self {
        let view = tested.view;
        let telling: Vec<&Balance> = tested.holding.iter().filter(|it| it.is_telling()).collect();
        let counts = |part: &Part, balance: &Balance| {
            let span = view.span(part.line, balance.lane);
            span.is_some_and(|span| !balance.without(span * Span::point(part.sign())).holds())
        };
        let doubted = tested.sum.parts.iter().filter(|_| !tested.failing.is_empty() && !telling.is_empty());
        let unproven = doubted.filter(|part| !telling.iter().any(|it| counts(part, it))).copied().collect();
        let amounts = || tested.failing.iter().filter(|it| !view.lanes[it.lane].is_rate);
        let is_always_above = amounts().nth(1).is_some() && amounts().all(|it| it.excess() > 0.0);
        Self {
            tested,
            view,
            lanes,
            marks,
            peers: match &tested.sum.elsewhere.peers {
                Some(lanes) => telling.iter().copied().filter(|it| lanes.contains(&it.lane)).copied().collect(),
                None => spread(&telling, PEERS).into_iter().copied().collect(),
            },
            unproven,
            is_always_above,
            telling: telling.len() + tested.sum.elsewhere.telling,
            statement: marks.statement(tested.sum).0,
        }
    }

    /// Amounts add up. Other measures do where this lane, or another of their kind, is seen to.
    pub fn adds_up(&self, lane: usize) -> bool {
        let line = &self.view.lanes[lane];
        // Chained volumes add up in their base year and the next, and in no other.
        if (!line.is_rate && !line.is_apart) || line.measure == Measure::ChainedVolume {
            return !line.is_rate;
        }
        let is_alike = |other: usize| {
            let kind =
                |lane: usize| (self.view.lanes[lane].measure, self.view.lanes[lane].is_apart, self.is_hundred(lane));
            kind(other) == kind(lane)
        };
        let holding = self.peers.iter().filter(|it| shows_adding(it) && is_alike(it.lane)).count();
        let failing = self.tested.failing.iter().take(PEERS).filter(|it| is_alike(it.lane)).count();
        let needed = if line.measure.may_add_up() && !line.is_apart { 1 } else { SHOWS_GROWTH_ADDING };
        let is_whole = line.measure == Measure::Share && self.is_hundred(lane);
        // Shares in different blocks are of different wholes.
        let is_shown_by_others =
            self.tested.sum.is_nested && self.lanes.adds_up(lane) && self.lanes.holds(lane) >= needed;
        is_whole || is_shown_by_others || (holding >= needed && holding >= failing)
    }

    fn is_hundred(&self, lane: usize) -> bool {
        self.view.span(self.tested.sum.total, lane).is_some_and(|total| total.meets(Span::point(100.0)))
    }

    /// Each part is 100% of its own.
    fn has_parts_that_are_wholes(&self, lane: usize) -> bool {
        let is_whole = |part: &&Part| self.view.span(part.line, lane).is_some_and(|it| it.meets(Span::point(100.0)));
        self.tested.sum.parts.iter().filter(is_whole).nth(1).is_some()
    }

    /// A series is defined in one way in some years, and in another in the rest.
    fn holds_with_rival_parts(&self, balance: &Balance) -> bool {
        let sum = self.tested.sum;
        let rival = sum.rival.as_ref().and_then(|parts| Balance::of(self.view, sum.total, parts, balance.lane));
        self.view.lanes[balance.lane].year.is_some() && rival.is_some_and(|it| it.holds() && it.is_telling())
    }

    pub fn about(&self, balance: &Balance, is_crossed: bool) -> Option<Doubt> {
        let is_known = is_crossed || self.is_known_to_add_up(balance);
        let of_lane = || if is_known { None } else { self.about_unknown_lane(balance) };
        self.explanation(balance, is_crossed).or_else(of_lane).or_else(|| self.about_parts(balance, is_crossed))
    }

    /// Why the figures need not add up at all.
    fn explanation(&self, balance: &Balance, is_crossed: bool) -> Option<Doubt> {
        let line = &self.view.lanes[balance.lane];
        let is_lane_of_sums = is_crossed || self.lanes.holds(balance.lane) >= SHOWS_A_LANE_OF_SUMS;
        let is_seldom_seen = self.peers.len() == 1 && self.statement < Statement::PlainList;
        match () {
            () if !self.adds_up(balance.lane) && line.is_apart => Some(Doubt::AnotherList),
            () if !self.adds_up(balance.lane) => Some(Doubt::NotAdditive(line.measure)),
            () if line.is_rate && is_mean(balance) && !self.lanes.adds_up(balance.lane) => {
                Some(Doubt::NotAdditive(line.measure))
            }
            () if is_mean(balance) && is_seldom_seen && !is_lane_of_sums => Some(Doubt::TotalAmongParts),
            () if line.is_rate && self.has_parts_that_are_wholes(balance.lane) => {
                Some(Doubt::NotAdditive(line.measure))
            }
            () if balance.size == 0.0 && balance.terms > 1 => Some(Doubt::NotBrokenDown),
            () if line.year.is_none() && self.is_a_ratio(balance.lane) => Some(Doubt::NotAdditive(Measure::Rate)),
            () if self.lanes.is_truncated && fits_truncation(balance) => Some(Doubt::Truncated),
            () if self.has_alternative_parts(balance) => Some(Doubt::AlternativeParts),
            () if self.adds_unlike_gases(balance) => Some(Doubt::UnlikeGases),
            () if self.adds_unlike_units(balance) => Some(Doubt::OtherUnits),
            () if self.has_a_turned_sign(balance) && self.is_a_difference(balance.lane) => Some(Doubt::SignConvention),
            () if self.is_only_equal_to_a_line() => Some(Doubt::OtherParts),
            () if self.peers.is_empty() && self.statement < Statement::PlainList && self.is_wild(balance) => {
                Some(Doubt::OtherParts)
            }
            () if self.statement <= Statement::Searched && self.has_unproven_part(balance) => Some(Doubt::OtherParts),
            () => None,
        }
    }

    /// A lane that nothing shows to add up may hold another kind of figure, whatever its heading.
    fn about_unknown_lane(&self, balance: &Balance) -> Option<Doubt> {
        let is_plain = self.statement == Statement::PlainList;
        let is_borne_out = self.peers.len() >= BEARS_OUT_A_SEARCH && self.tested.failing.len() == 1;
        let is_far = balance.miss() > FAR || is_mean(balance);
        match () {
            () if balance.is_point_slip(self.view, &self.tested.sum.parts) => None,
            () if !is_plain && self.has_a_turned_sign(balance) => Some(Doubt::SignConvention),
            () if is_far && is_borne_out && self.is_of_usual_size(balance) => Some(Doubt::UnknownMeasure),
            () if is_mean(balance) => Some(Doubt::TotalAmongParts),
            () if is_far && !(is_plain && self.tested.failing.len() == 1) => Some(Doubt::UnknownKind),
            () if is_far => Some(Doubt::UnknownMeasure),
            () if self.lanes.never_adds_up(balance.lane) && balance.miss() > NEAR => Some(Doubt::UnknownKind),
            () if is_plain || is_borne_out => None,
            () if self.peers.is_empty() || !self.is_of_usual_size(balance) => Some(Doubt::UnknownKind),
            () => Some(Doubt::UnknownMeasure),
        }
    }

    /// Why the parts may not be all the parts, or not the right ones.
    fn about_parts(&self, balance: &Balance, is_crossed: bool) -> Option<Doubt> {
        let (sum, is_above) = (self.tested.sum, balance.excess() > 0.0);
        let searched = if sum.parts.iter().any(|part| part.is_subtracted) { 2 } else { 1 } * BEARS_OUT_A_SEARCH;
        match () {
            () if !is_crossed && self.may_be_cut(balance) => Some(Doubt::CutTable),
            () if self.has_a_withheld_part(balance.lane) => Some(Doubt::WithheldPart),
            () if is_above && self.statement >= Statement::Label && self.has_a_gap_in_a_series(balance) => {
                Some(Doubt::BlankPart)
            }
            () if !is_crossed && self.may_hide_a_figure(balance) => Some(Doubt::HiddenPart),
            () if self.is_excused(balance) => Some(Doubt::NoteAllows),
            () if self.holds_with_rival_parts(balance) => Some(Doubt::ChangedParts),
            () if self.marks.restates_a_total(sum) => Some(Doubt::OtherBasis),
            () if self.holds_without_unproven_part(balance) => Some(Doubt::UnprovenPart),
            () if balance.is_point_slip(self.view, &sum.parts) => None,
            () if !is_crossed && self.has_unproven_part(balance) => Some(Doubt::UnseenPart),
            () if (is_above && self.is_always_above) || sum.parts.len() == 1 => Some(Doubt::UnlistedPart),
            () if self.statement < Statement::PlainList && self.is_wild(balance) => Some(Doubt::PartsNotMarked),
            () if self.statement == Statement::Searched && self.peers.len() < searched => Some(Doubt::PartsNotMarked),
            () => None,
        }
    }

    /// Other sums hold in its lane, or this one holds for the same quantity at another time, in a total over all the
    /// lanes, or nearly everywhere.
    fn is_known_to_add_up(&self, balance: &Balance) -> bool {
        let line = &self.view.lanes[balance.lane];
        let is_total_over_it = |peer: usize| {
            let mut sums = self.view.crossed().sums_of(peer);
            !line.is_rate && sums.any(|sum| sum.parts.binary_search(&Part::added(balance.lane)).is_ok())
        };
        let vouches =
            |peer: &Balance| self.view.lanes[peer.lane].is_same_series_as(line) || is_total_over_it(peer.lane);
        let needed = if self.lanes.never_adds_up(balance.lane) { ALL_ALIKE_AGAINST_OTHER_SUMS } else { ALL_ALIKE };
        let is_nearly_everywhere = self.telling > needed * self.tested.failing.len();
        self.lanes.adds_up(balance.lane) || self.peers.iter().any(vouches) || is_nearly_everywhere
    }

    fn is_of_usual_size(&self, balance: &Balance) -> bool {
        self.peers.iter().any(|peer| (1.0 / LIKE_SIZE..LIKE_SIZE).contains(&(peer.size / balance.size)))
    }

    /// A "Total cost" may equal "Unit cost" in most rows, and is no sum of it.
    fn is_only_equal_to_a_line(&self) -> bool {
        let (sum, lines) = (self.tested.sum, self.view.lines);
        let mut counted = sum.parts.iter().filter(|part| self.unproven.binary_search(part).is_err());
        let is_one_plain_line = counted.next().is_some_and(|part| !lines[part.line].role.is_total());
        sum.basis == Basis::Label
            && lines[sum.total].role != Role::Total
            && is_one_plain_line
            && counted.next().is_none()
    }

    fn is_wild(&self, balance: &Balance) -> bool {
        !(1.0 / WILD..WILD).contains(&(balance.sum.middle() / balance.total.middle()))
            && !balance.is_point_slip(self.view, &self.tested.sum.parts)
    }

    fn has_a_withheld_part(&self, lane: usize) -> bool {
        self.tested.sum.parts.iter().any(|part| self.view.value(part.line, lane) == Value::Unknown)
    }

    fn has_unproven_part(&self, balance: &Balance) -> bool {
        let mut spans = self.unproven.iter().filter_map(|part| self.view.span(part.line, balance.lane));
        spans.any(|span| span.size() > balance.tolerance().max(balance.excess().abs() / 2.0))
    }

    fn adds_unlike_units(&self, balance: &Balance) -> bool {
        let unit = |line: usize| self.view.cell(line, balance.lane).unit.as_ref();
        let differs = |line: usize| {
            let is_figure = self.view.span(line, balance.lane).is_some_and(|span| !span.has_zero());
            is_figure && unit(line).zip(unit(self.tested.sum.total)).is_some_and(|(own, total)| !own.converts_to(total))
        };
        self.unproven.iter().any(|part| differs(part.line))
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
        self.tested.sum.lines().any(|line| gas(line) == Some(Gas::Equivalent)) && unseen.iter().any(is_mass)
    }

    fn holds_without_unproven_part(&self, balance: &Balance) -> bool {
        let spans = self.unproven.iter().filter_map(|part| self.view.span(part.line, balance.lane));
        spans.into_iter().any(|span| balance.without(span).holds())
    }

    /// Two lines give one part in two ways, as before and after a cap. Wherever the sum holds, one of them is blank.
    fn has_alternative_parts(&self, balance: &Balance) -> bool {
        let (view, parts) = (self.view, &self.tested.sum.parts);
        let has = |part: &Part, lane: usize| view.span(part.line, lane).is_some();
        let are_alternatives = |pair: &[Part]| {
            let is_one_too_many =
                |part: &Part| view.span(part.line, balance.lane).is_some_and(|it| balance.without(it).holds());
            pair.iter().all(|part| has(part, balance.lane))
                && pair.iter().any(is_one_too_many)
                && !self.peers.iter().any(|peer| pair.iter().all(|part| has(part, peer.lane)))
        };
        !self.peers.is_empty() && parts.windows(2).any(are_alternatives)
    }

    /// A series may start or end in a year after the total began to count it, or before it ceased to.
    fn has_a_gap_in_a_series(&self, balance: &Balance) -> bool {
        let (view, lane) = (self.view, balance.lane);
        let could_fill =
            |span: Span| (1.0 / SERIES_FACTOR..SERIES_FACTOR).contains(&(span.middle() / balance.excess()));
        let is_gap = |part: &Part| {
            let beside = lane.saturating_sub(SERIES_REACH)..view.lanes.len().min(lane + SERIES_REACH + 1);
            view.span(part.line, lane).is_none() && beside.filter_map(|it| view.span(part.line, it)).any(could_fill)
        };
        view.lanes[lane].year.is_some() && self.tested.sum.parts.iter().any(is_gap)
    }

    /// A part is blank that could fill the gap, and is not seen to be nothing when it is blank elsewhere. Or totals
    /// keep exceeding their parts a little beside a blank.
    fn may_hide_a_figure(&self, balance: &Balance) -> bool {
        let is_blank = |part: &Part, lane| self.view.value(part.line, lane) == Value::Nothing;
        // A line that has figures has a total, though none be printed.
        let is_total_lane = self.view.lanes[balance.lane].role.is_total();
        let is_unknown = |part: &Part| {
            part.sign() * balance.excess() > 0.0
                && is_blank(part, balance.lane)
                && (is_total_lane || !self.peers.iter().any(|peer| is_blank(part, peer.lane)))
        };
        let is_short = |it: &&Balance| it.absent > 0 && it.excess() > 0.0 && it.miss() < NEAR;
        let is_usual = is_short(&balance) && self.tested.failing.iter().filter(is_short).nth(1).is_some();
        is_usual || (!self.peers.is_empty() && self.tested.sum.parts.iter().any(is_unknown))
    }

    /// On a page, labels wrap and lists run on. So a sum that holds nowhere must be a plain list with both its ends in sight.
    fn may_be_cut(&self, balance: &Balance) -> bool {
        let (view, sum) = (self.view, self.tested.sum);
        let is_paged = view.axis == Axis::Rows && view.cell(sum.total, balance.lane).page.number.is_some();
        let starts_page = view.grid.may_be_cut() && view.filled_lines().next() == Some(sum.parts[0].line);
        let is_open_ended = starts_page && balance.excess() > 0.0;
        let is_guessed = self.statement < Statement::PlainList && self.peers.len() <= 1;
        is_paged && ((self.peers.is_empty() && is_open_ended) || is_guessed)
    }

    /// A lane of differences may print a fall in costs as a gain.
    fn is_a_difference(&self, lane: usize) -> bool {
        let (view, total) = (self.view, self.tested.sum.total);
        let is_between =
            |a: &Balance, b: &Balance| view.span(total, lane).is_some_and(|own| own.meets(a.total - b.total));
        let mut amounts = spread(&self.peers, RATIO_SAMPLE);
        amounts.retain(|peer| view.lanes[peer.lane].measure != Measure::Change);
        view.lanes[lane].measure == Measure::Change || amounts.iter().any(|a| amounts.iter().any(|b| is_between(a, b)))
    }

    /// The total and its parts are the same ratio of two other figures of their lines, whatever the lane is called.
    fn is_a_ratio(&self, lane: usize) -> bool {
        let (view, sum) = (self.view, self.tested.sum);
        let lines: Vec<usize> = sum.lines().filter(|&line| view.span(line, lane).is_some()).collect();
        let lines = spread(&lines, RATIO_SAMPLE);
        let is_precise = view.span(sum.total, lane).is_some_and(|total| total.bits() > RATIO_BITS);
        let amounts = spread(&self.peers, RATIO_SAMPLE);
        let needed = RATIO_BITS_IN_ALL + 2.0 * (amounts.len() as f64).log2();
        let fits = |[a, b]: [usize; 2], scale: f64, less: f64| {
            let ratio =
                |line| Some((view.span(line, a)? / view.span(line, b)? - Span::point(less)) * Span::point(scale));
            let bits_if_met = |&line: &usize| {
                let (ratio, own) = (ratio(line)?, view.span(line, lane)?);
                (ratio.width().is_finite() && ratio.meets(own)).then(|| ratio.bits().min(own.bits()))
            };
            let met = || lines.iter().filter_map(bits_if_met);
            is_precise
                && bits_if_met(&sum.total).is_some()
                && 3 * met().count() > 2 * lines.len()
                && met().sum::<f64>() >= needed
        };
        let mut pairs = amounts.iter().flat_map(|a| amounts.iter().map(move |b| [a.lane, b.lane]));
        pairs.any(|it| {
            it[0] != it[1] && (fits(it, 100.0, 1.0) || RATIO_SCALES.iter().any(|&scale| fits(it, scale, 0.0)))
        })
    }
}
