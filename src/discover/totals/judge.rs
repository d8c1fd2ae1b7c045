//! Whether a lane in which a sum fails was meant to add up, and how sure that is.

use super::habits::{Habits, fits_truncation, may_hide_a_figure};
use super::{CERTAIN, Context, Tested, claim, formula, layout, suspect};
use crate::discover::claim::Relation;
use crate::discover::grid::Span;
use crate::discover::sums::{Balance, Basis, OVERWHELMING, Part, Sum};
use crate::discover::view::spread;
use crate::discover::words::{self, Role};
use crate::finding::Severity;
use crate::text::{Text, text};

const RULE: &str = "parts-add-up";
/// How many of the lanes where a sum holds are compared with one where it fails.
const PEERS: usize = 256;

pub struct Judge<'a> {
    pub tested: &'a Tested<'a>,
    pub own: &'a Context,
    pub crossing: &'a Context,
    pub habits: &'a Habits,
}

impl Judge<'_> {
    pub fn relations(&self) -> Vec<Relation> {
        let Tested { view, sum, holding, failing, .. } = self.tested;
        let usual = if self.own.stated.contains(&sum.total) { Severity::Error } else { Severity::Warning };
        let mut accused: Vec<&Balance> = failing.iter().filter(|balance| self.should_add_up(balance)).collect();
        if (1..accused.len()).contains(&holding.len()) && sum.bits < OVERWHELMING {
            accused.retain(|balance| self.is_crossed(balance));
        }
        // Many near misses mean that the figures are coarser than printed, or that a tiny part was misjudged.
        let is_near = |balance: &Balance| balance.excess().abs() < 3.0 * balance.tolerance();
        let near = accused.iter().filter(|balance| is_near(balance)).count();
        if near >= 2 && 6 * near > self.own.families[&self.tested.family()][0] {
            accused.retain(|balance| !is_near(balance) || self.is_crossed(balance) || sum.rival.is_some());
        }
        let doubt = self.doubt(&accused);
        let mut lanes: Vec<usize> = holding.iter().map(|balance| balance.lane).collect();
        let (mut doubtful, mut doubts, mut traced) = (Vec::new(), Vec::new(), Vec::new());
        for &balance in &accused {
            match self.doubt_in(balance).or_else(|| doubt.clone()).filter(|_| !self.is_crossed(balance)) {
                None => match suspect::find(self.tested, balance).filter(|_| !self.is_crossed(balance)) {
                    Some(part) => traced.push((part, balance.lane)),
                    None => lanes.push(balance.lane),
                },
                Some(_) if usual == Severity::Warning && sum.rival.is_none() => {}
                Some(doubt) => {
                    doubtful.push(balance.lane);
                    doubts.push(doubt);
                }
            }
        }
        lanes.sort_unstable();
        let relation = |lanes: Vec<usize>, severity, reason| Relation {
            rule: RULE,
            severity,
            formula: format!("{} = {}", formula(*view, &sum.parts), view.label(sum.total)),
            reason,
            claims: lanes.into_iter().map(|lane| claim(*view, sum, lane)).collect(),
        };
        let reason = self.reason(accused.len());
        let doubted = doubts.first().map(|doubt| text!("{why} {doubt}", "{why}{doubt}"; why = reason, doubt = doubt));
        let doubted = doubted.map(|reason| relation(doubtful, Severity::Warning, reason));
        let traced: Vec<Relation> =
            traced.into_iter().map(|(part, lane)| self.solved_for(part, lane, usual, &reason)).collect();
        (!lanes.is_empty()).then(|| relation(lanes, usual, reason)).into_iter().chain(doubted).chain(traced).collect()
    }

    /// The same sum in one lane, turned round so that a part is the figure to blame.
    fn solved_for(&self, part: Part, lane: usize, severity: Severity, reason: &Text) -> Relation {
        let Tested { view, sum, .. } = *self.tested;
        let others = sum.parts.iter().filter(|other| **other != part);
        let turned = others.map(|other| Part { is_subtracted: other.is_subtracted == part.is_subtracted, ..*other });
        let parts = [Part { line: sum.total, ..part }].into_iter().chain(turned).collect();
        let (solved, label) = (Sum { total: part.line, parts, ..sum.clone() }, view.label(part.line));
        Relation {
            rule: RULE,
            severity,
            formula: format!("{} = {label}", formula(view, &solved.parts)),
            reason: text!("{why} Of its figures, “{label}” fits its series best once it is changed by this amount.", "{why}この差だけ直すと前後の年に最もよく収まるのは「{label}」です。"; why = reason),
            claims: vec![claim(view, &solved, lane)],
        }
    }

    /// A sum along the other axis fails by the same amount, through one of the same cells.
    fn is_crossed(&self, balance: &Balance) -> bool {
        let Tested { view, sum, .. } = self.tested;
        let excess = balance.total - balance.sum;
        let mut others =
            sum.lines().filter_map(|line| self.crossing.suspects.get(&view.at(line, balance.lane))).flatten();
        others.any(|&other| other.meets(excess) || other.meets(-excess))
    }

    fn should_add_up(&self, balance: &Balance) -> bool {
        let Tested { view, sum, holding, .. } = self.tested;
        if self.is_explained(balance) {
            return false;
        }
        if self.has_peer(balance) {
            return true;
        }
        let (holds_here, misses_here) = &self.own.lanes[balance.lane];
        let is_near = balance.miss() < 0.25;
        if view.lanes[balance.lane].is_rate {
            let is_whole = balance.total.meets(Span::point(100.0)) && !balance.is_like_an_average();
            // Shares show parts that are too small to show among the amounts, so they may fail for want of one.
            let only_rates = holding.iter().take(PEERS).all(|other| view.lanes[other.lane].is_rate);
            let adds_up =
                (only_rates && *holds_here >= 2 * misses_here.len()) || (*holds_here > 0 && self.is_crossed(balance));
            return is_near && (is_whole || adds_up);
        }
        let others_hold = *holds_here >= misses_here.len();
        if (others_hold && (is_near || !balance.is_like_an_average())) || self.is_crossed(balance) {
            return true;
        }
        let differs = |miss: &f64| (miss.abs() - balance.excess().abs()).abs() > 2.0 * balance.tolerance();
        let never_adds_up = *holds_here == 0 && misses_here.iter().any(differs);
        // The more lanes add up, the likelier it is that they are all of one kind.
        let holds_per_fault = self.tested.telling_count / self.tested.fault_count.max(1);
        let is_plausible = match balance.is_like_an_average() {
            true => balance.miss() < 0.08 || holding.len() >= 40 * self.tested.failing.len(),
            false if balance.total.middle().abs() > balance.largest() => balance.miss() < 0.5 || holds_per_fault >= 4,
            false => balance.miss() < 0.5 || (holds_per_fault >= 12 && !balance.total.has_zero()),
        };
        !never_adds_up && (is_plausible || balance.is_one_slip(*view, &sum.parts))
    }

    /// The sum holds for the same quantity in another year.
    fn has_peer(&self, balance: &Balance) -> bool {
        let Tested { view, holding, .. } = self.tested;
        let lane = &view.lanes[balance.lane];
        let Some(level) = view.crossed().year_level(balance.lane) else { return false };
        // A rate that lies among its parts is their average, though it may equal their sum in a year with one part.
        if lane.is_rate && balance.is_like_an_average() {
            return false;
        }
        holding.iter().take(PEERS).filter(|it| it.is_telling()).map(|other| &view.lanes[other.lane]).any(|other| {
            let is_alike = lane.levels[level] == lane.name() || other.name() == lane.name();
            other.year.is_some() && other.is_rate == lane.is_rate && is_alike
        })
    }

    /// Whether it can fail with every figure right.
    fn is_explained(&self, balance: &Balance) -> bool {
        let Tested { view, sum, .. } = self.tested;
        let is_not_broken_down = balance.size == 0.0 && balance.terms > 1;
        // Rates of change add up nearly, by the way of logarithms.
        let is_rough = (sum.basis == Basis::Numbers && sum.bits < CERTAIN)
            || (view.lanes[balance.lane].is_rate && sum.parts.iter().any(|part| part.is_subtracted));
        is_not_broken_down
            || (is_rough && balance.excess().abs() < 2.0 * balance.tolerance())
            || self.habits.is_within_coarser_rounding(*view, sum, balance)
            || (self.habits.hides_figures && may_hide_a_figure(balance) && balance.miss() < 0.2)
            || (self.habits.truncates && fits_truncation(balance))
            || self.has_an_alternative(balance)
            || self.has_a_doubtful_part(balance)
            || self.is_a_ratio(balance.lane)
    }

    /// The total and its parts are the same ratio of two other figures of their lines, whatever the lane is called.
    fn is_a_ratio(&self, lane: usize) -> bool {
        let Tested { view, sum, holding, .. } = self.tested;
        let Some(total) = view.span(sum.total, lane).filter(|_| view.lanes[lane].year.is_none()) else { return false };
        let parts: Vec<(usize, Span)> =
            sum.parts.iter().filter_map(|part| Some((part.line, view.span(part.line, lane)?))).take(12).collect();
        let fits = |[a, b]: [usize; 2], scale: f64| {
            let ratio = |line| Some(view.span(line, a)? / view.span(line, b)? * Span::point(scale));
            let is_met = |&&(line, own): &&(usize, Span)| ratio(line).is_some_and(|ratio| ratio.meets(own));
            ratio(sum.total).is_some_and(|ratio| ratio.meets(total) && ratio.bits().min(total.bits()) > 2.0)
                && 3 * parts.iter().filter(is_met).count() > 2 * parts.len()
        };
        let amounts = spread(holding, 16);
        let mut pairs = amounts.iter().flat_map(|a| amounts.iter().map(move |b| [a.lane, b.lane]));
        pairs.any(|pair| pair[0] != pair[1] && [1.0, 100.0, 1000.0, 1e5].into_iter().any(|scale| fits(pair, scale)))
    }

    /// A line that the sum holds without, here and everywhere else, may be no part: the same gas in another unit.
    fn has_a_doubtful_part(&self, balance: &Balance) -> bool {
        let Tested { view, sum, holding, .. } = self.tested;
        let holds_without = |part: &Part, balance: &Balance| {
            let Some(span) = view.span(part.line, balance.lane) else { return balance.holds() };
            balance.total.meets(Span { low: balance.sum.low - span.low, high: balance.sum.high - span.high })
        };
        let mut spare = sum.parts.iter().filter(|part| !part.is_subtracted && holds_without(part, balance));
        holding.len() >= 3 && spare.any(|part| holding.iter().take(PEERS).all(|other| holds_without(part, other)))
    }

    /// Of two lines that are otherwise never printed together, one stands in for the other, as a capped figure does.
    fn has_an_alternative(&self, balance: &Balance) -> bool {
        let Tested { view, sum, holding, .. } = self.tested;
        let has = |line, lane| view.span(line, lane).is_some();
        let figures = || sum.parts.iter().filter_map(|part| Some((part.line, view.span(part.line, balance.lane)?)));
        let are_apart =
            |a, b| a != b && holding.iter().take(PEERS).all(|other| !(has(a, other.lane) && has(b, other.lane)));
        let mut spare = figures().filter(|&(_, span)| balance.total.meets(balance.sum - span)).take(2);
        !holding.is_empty() && spare.any(|(spare, _)| figures().any(|(other, _)| are_apart(spare, other)))
    }

    fn doubt_in(&self, balance: &Balance) -> Option<Text> {
        let Tested { view, sum, .. } = self.tested;
        // A series may start or end in a year after the total began to count it, or before it ceased to.
        let is_blank = |part: &Part| {
            let beside = balance.lane.saturating_sub(2)..view.lanes.len().min(balance.lane + 3);
            let could_fill = |span: Span| (span.middle() / balance.excess()).log2().abs() < 1.6;
            view.span(part.line, balance.lane).is_none()
                && beside.filter_map(|lane| view.span(part.line, lane)).any(could_fill)
        };
        let has_gap = view.lanes[balance.lane].year.is_some() && sum.parts.iter().any(is_blank);
        if (self.habits.hides_figures || has_gap) && may_hide_a_figure(balance) {
            Some(text!(
                "A blank or a dash may stand for a figure that the total includes.",
                "空欄やダッシュが、合計には含まれる数値を表している可能性があります。"
            ))
        } else if self.habits.excuses && (balance.excess() > 0.0 || self.tested.fault_count > 1) {
            Some(text!(
                "The table's caption or notes allow a total to differ from its parts.",
                "表題または注記に、合計が内訳と一致しない場合がある旨の記載があります。"
            ))
        } else {
            None
        }
    }

    /// What speaks against the relation itself, where it fails too often for slips.
    fn doubt(&self, accused: &[&Balance]) -> Option<Text> {
        let (faults, sum) = (accused.iter().copied(), self.tested.sum);
        let [holds, fails] = self.own.families[&self.tested.family()];
        let fails = fails.saturating_sub(self.tested.fault_count) + accused.len();
        let unlisted = || {
            text!(
                "The total may include something that is not listed.",
                "合計に、表にない項目が含まれている可能性があります。"
            )
        };
        let is_above = faults.clone().all(|balance| balance.excess() > 0.0);
        let is_unproven = match sum.basis {
            Basis::Outline => holds == 0 || (holds == 1 && self.tested.view.sums().len() == 1),
            _ => holds == 0 && self.tested.view.lines[sum.total].role != Role::Total,
        };
        let is_far = |balance: &Balance| balance.miss() > 0.2 && !balance.is_one_slip(self.tested.view, &sum.parts);
        let overlap = || text!("The parts may overlap.", "内訳に重複がある可能性があります。");
        if holds == 0 && faults.clone().any(is_far) {
            return Some(if is_above { unlisted() } else { overlap() });
        }
        let is_unlike_its_one_part = |balance: &Balance| balance.excess() > 0.0 || balance.total.has_zero();
        let is_unproven = is_unproven || layout::may_lack_parts(self.tested.view, sum);
        if (is_unproven && is_above) || (sum.parts.len() == 1 && faults.clone().all(is_unlike_its_one_part)) {
            return Some(unlisted());
        }
        if self.guesses_a_subtraction() {
            return Some(text!(
                "No label says that a part is to be subtracted.",
                "差し引く項目があることを示す見出しはありません。"
            ));
        }
        if !accused.is_empty() && self.tested.holding.len() < 3 && !layout::shows_parts(self.tested.view, sum) {
            return Some(text!(
                "The layout does not say which lines make up this total.",
                "どの行がこの合計の内訳であるかは、表の体裁からは分かりません。"
            ));
        }
        let are_slips =
            accused.len() <= 8 && faults.clone().all(|balance| balance.is_one_slip(self.tested.view, &sum.parts));
        if fails < 2 || 6 * fails <= holds || are_slips {
            return None;
        }
        // Other sums break in just these lanes, and not all in the way that an unlisted part would break them.
        let is_shared = |balance: &Balance| {
            let misses = &self.own.lanes[balance.lane].1;
            misses.len() > 1 && misses.iter().any(|&miss| miss < 0.0)
        };
        if holds >= 3 && faults.clone().all(is_shared) {
            None
        } else if is_above {
            Some(unlisted())
        } else {
            (fails > holds || (fails >= 8 && 3 * fails > holds) || sum.rival.is_some()).then(overlap)
        }
    }

    /// Among a few lanes, some choice of signs fits by chance.
    fn guesses_a_subtraction(&self) -> bool {
        let Tested { view, sum, holding, .. } = self.tested;
        let is_guessed = |part: &Part| part.is_subtracted && view.lines[part.line].role != Role::Deduction;
        holding.len() < 6 && !words::is_change(&view.lines[sum.total].words) && sum.parts.iter().any(is_guessed)
    }

    fn reason(&self, fails: usize) -> Text {
        let Tested { view, sum, holding, .. } = self.tested;
        let (label, holds, all) = (view.label(sum.total), holding.len(), holding.len() + fails);
        let mark = match sum.basis {
            Basis::Label => text!("“{label}” is labelled as a total", "「{label}」は合計を表す見出しです"),
            Basis::Outline => text!(
                "Indents or codes put the parts under “{label}”",
                "字下げまたは分類コードから、内訳は「{label}」に属します"
            ),
            Basis::Numbers if self.own.stated.contains(&sum.total) => text!(
                "The table's total counts “{label}” in place of these parts",
                "表の合計は、これらの内訳の代わりに「{label}」を数えています"
            ),
            Basis::Numbers => {
                text!("Only the numbers mark “{label}” as a sum", "「{label}」が合計であることは数値だけからの推定です")
            }
        };
        let reason = text!(
            "{mark}, and the sum holds in {holds} of {all} {lane}s.",
            "{mark}。この和は {all} {lane}中 {holds} {lane}で成り立ちます。";
            mark = mark, lane = view.axis.crossed().noun()
        );
        let Some(rival) = &sum.rival else { return reason };
        let differing = |a: &[Part], b: &[Part]| {
            a.iter().filter(|part| !b.contains(part)).map(|part| view.label(part.line)).collect::<Vec<_>>().join(", ")
        };
        match (differing(rival, &sum.parts), differing(&sum.parts, rival)) {
            (more, _) if !more.is_empty() => {
                text!("{why} In the others it also counts “{more}”.", "{why}残りでは「{more}」も合計に含まれています。"; why = reason)
            }
            (_, less) => {
                text!("{why} In the others it leaves out “{less}”.", "{why}残りでは「{less}」が合計から漏れています。"; why = reason)
            }
        }
    }
}
