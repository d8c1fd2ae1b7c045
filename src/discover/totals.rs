//! Totals and subtotals: which lanes of each sum to claim, and how firmly.
//!
//! A sum that holds is always claimed. One that fails is claimed only where the lane was meant to add up.

use super::Kind;
use super::claim::{CellAt, Claim, Found, Relation, Term};
use super::grid::{Grid, Span};
use super::sums::{Balance, Basis, Part, Sum};
use super::view::View;
use super::words::{self, Role};
use crate::finding::Severity;
use crate::text::{Text, text};
use rustc_hash::{FxHashMap, FxHashSet};

pub const KIND: Kind = Kind {
    name: "totals",
    about: || text!("totals and subtotals against their parts, down and across", "合計・小計と内訳の一致（縦と横）"),
    find: |survey| survey.each_table(find),
};

/// Evidence that leaves no doubt that a line is a sum.
const CERTAIN: f64 = 40.0;

/// A sum, with its balance in every lane.
struct Tested<'a> {
    view: View<'a>,
    sum: &'a Sum,
    holding: Vec<Balance>,
    failing: Vec<Balance>,
}

/// What the other sums along one axis say.
struct Context {
    /// For each lane, the sums that hold there with figures large enough to tell, and the misses of those that fail.
    lanes: Vec<(usize, Vec<f64>)>,
    /// Holding and failing lanes, over the sums that have like-named parts.
    families: FxHashMap<(usize, String), [usize; 2]>,
    /// The lines that the document marks as totals, or that a marked total rests on.
    stated: FxHashSet<usize>,
    /// The excess of each failing sum that a cell takes part in.
    suspects: FxHashMap<CellAt, Vec<Span>>,
}

fn find(grid: &Grid) -> Found {
    let tested = grid.views().map(|view| view.sums().iter().map(|sum| Tested::new(view, sum)).collect::<Vec<_>>());
    let contexts = [0, 1].map(|axis| Context::new(grid.views()[axis], &tested[axis]));
    let all = || tested.iter().flatten();
    let habits = Habits {
        truncates: is_truncated(grid, all().flat_map(|sum| sum.holding.iter().chain(&sum.failing))),
        hides_figures: hides_figures(all()),
        excuses: words::excuses_totals(&grid.remarks),
    };
    let mut found = Found::default();
    for (axis, sums) in tested.iter().enumerate() {
        for sum in sums.iter().filter(|sum| !sum.is_a_change()) {
            let judge = Judge { tested: sum, own: &contexts[axis], crossing: &contexts[1 - axis], habits };
            found.relations.extend(judge.relations());
        }
    }
    found
}

impl<'a> Tested<'a> {
    fn new(view: View<'a>, sum: &'a Sum) -> Self {
        let balances = view.filled_lanes().filter_map(|lane| Balance::of(view, sum.total, &sum.parts, lane));
        let (holding, failing) = balances.partition(Balance::holds);
        Self { view, sum, holding, failing }
    }

    /// The same parts under another heading, such as the regions in each year of a long table.
    fn family(&self) -> (usize, String) {
        let [first, last] =
            [0, self.sum.parts.len() - 1].map(|part| &self.view.lines[self.sum.parts[part].line].levels);
        (self.sum.parts.len(), first.iter().zip(last).filter(|(a, b)| a != b).map(|(a, _)| a.as_str()).collect())
    }

    /// The new figure is the old one plus the change, but it is the change that was calculated.
    fn is_a_change(&self) -> bool {
        let is_change = |part: &Part| words::is_change(&self.view.lines[part.line].words);
        self.sum.basis == Basis::Numbers && matches!(&self.sum.parts[..], [a, b] if is_change(a) != is_change(b))
    }

    /// The failing lanes that are no rates or averages.
    fn faults(&self) -> impl Iterator<Item = &Balance> + Clone {
        self.failing.iter().filter(|balance| !self.view.lanes[balance.lane].is_rate && !balance.is_like_an_average())
    }
}

impl Context {
    fn new(view: View, sums: &[Tested]) -> Self {
        let mut context = Self {
            lanes: vec![Default::default(); view.lanes.len()],
            families: FxHashMap::default(),
            stated: sums.iter().filter(|it| it.sum.basis != Basis::Numbers).map(|it| it.sum.total).collect(),
            suspects: FxHashMap::default(),
        };
        for tested in sums {
            for balance in tested.holding.iter().filter(|it| it.size - it.largest() > 4.0 * it.tolerance()) {
                context.lanes[balance.lane].0 += 1;
            }
            for balance in &tested.failing {
                context.lanes[balance.lane].1.push(balance.excess());
                for line in tested.sum.lines() {
                    context.suspects.entry(view.at(line, balance.lane)).or_default().push(balance.total - balance.sum);
                }
            }
            let family = context.families.entry(tested.family()).or_default();
            *family = [family[0] + tested.holding.len(), family[1] + tested.faults().count()];
        }
        let firm: FxHashMap<usize, &Sum> = sums
            .iter()
            .filter(|it| it.sum.is_nested && (it.sum.bits >= CERTAIN || it.sum.basis != Basis::Numbers))
            .map(|it| (it.sum.total, it.sum))
            .collect();
        let mut pending: Vec<&Sum> = sums.iter().map(|it| it.sum).filter(|sum| sum.basis == Basis::Label).collect();
        while let Some(sum) = pending.pop() {
            let inner = sum.parts.iter().filter_map(|part| firm.get(&part.line).copied());
            pending.extend(inner.filter(|inner| context.stated.insert(inner.total)));
        }
        context
    }
}

/// Ways of a whole table that make sums fail with nothing wrong.
#[derive(Clone, Copy)]
struct Habits {
    truncates: bool,
    hides_figures: bool,
    excuses: bool,
}

fn fits_truncation(balance: &Balance) -> bool {
    balance.excess().abs() < balance.sum.width() && (balance.excess() > 0.0 || balance.size > balance.sum.high)
}

/// Figures that are cut off leave totals above their parts, and never below.
fn is_truncated<'a>(grid: &Grid, balances: impl Iterator<Item = &'a Balance>) -> bool {
    let (mut above, mut below, mut all) = (0, 0, 0);
    for balance in balances.filter(|it| it.terms > 1 && it.excess().abs() < it.sum.width()) {
        above += usize::from(balance.excess() > balance.step / 2.0);
        below += usize::from(balance.excess() < -balance.step / 2.0);
        all += 1;
    }
    words::is_truncated(&grid.remarks) || (above >= 3 && 3 * above >= all && above > 10 * below)
}

fn may_hide_a_figure(balance: &Balance) -> bool {
    balance.absent > 0 && balance.excess() > 0.0
}

/// Whether blanks or dashes stand for figures that the totals include.
fn hides_figures<'a>(sums: impl Iterator<Item = &'a Tested<'a>>) -> bool {
    let (mut short, mut other) = (0, 0);
    for tested in sums {
        short += tested.faults().filter(|balance| may_hide_a_figure(balance)).count();
        other += tested.faults().filter(|balance| balance.absent > 0 && !may_hide_a_figure(balance)).count();
    }
    short >= 3 && short > 3 * other
}

struct Judge<'a> {
    tested: &'a Tested<'a>,
    own: &'a Context,
    crossing: &'a Context,
    habits: Habits,
}

impl Judge<'_> {
    fn relations(&self) -> Vec<Relation> {
        let Tested { view, sum, holding, failing } = self.tested;
        let usual = if self.own.stated.contains(&sum.total) { Severity::Error } else { Severity::Warning };
        let doubt = self.doubt();
        let mut lanes: Vec<usize> = holding.iter().map(|balance| balance.lane).collect();
        let (mut doubtful, mut doubts) = (Vec::new(), Vec::new());
        for balance in failing.iter().filter(|balance| self.should_add_up(balance)) {
            match self.doubt_in(balance).or_else(|| doubt.clone()).filter(|_| !self.is_crossed(balance)) {
                None => lanes.push(balance.lane),
                Some(_) if usual == Severity::Warning && sum.rival.is_none() => {}
                Some(doubt) => {
                    doubtful.push(balance.lane);
                    doubts.push(doubt);
                }
            }
        }
        lanes.sort_unstable();
        let relation = |lanes: Vec<usize>, severity, reason| Relation {
            rule: "parts-add-up",
            severity,
            formula: format!("{} = {}", formula(*view, &sum.parts), view.label(sum.total)),
            reason,
            claims: lanes.into_iter().map(|lane| claim(*view, sum, lane)).collect(),
        };
        let reason = self.reason();
        let doubted = doubts.first().map(|doubt| text!("{why} {doubt}", "{why}{doubt}"; why = reason, doubt = doubt));
        let doubted = doubted.map(|reason| relation(doubtful, Severity::Warning, reason));
        (!lanes.is_empty()).then(|| relation(lanes, usual, reason)).into_iter().chain(doubted).collect()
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
        let (lane, (holds_here, misses_here)) = (&view.lanes[balance.lane], &self.own.lanes[balance.lane]);
        if self.habits.truncates && fits_truncation(balance) {
            return false;
        }
        let is_marginal = balance.excess().abs() < 2.0 * balance.tolerance();
        if sum.basis == Basis::Numbers && sum.bits < CERTAIN && is_marginal {
            return false;
        }
        let is_whole = |total: Span| total.meets(Span::point(100.0)) && balance.miss() < 0.25;
        let is_peer = |other: &Balance| {
            let other = &view.lanes[other.lane];
            other.year.is_some()
                && other.is_rate == lane.is_rate
                && (other.name() == lane.name() || words::year(lane.name()).is_some())
        };
        if *holds_here >= misses_here.len() || (lane.year.is_some() && holding.iter().any(is_peer)) {
            return true;
        }
        if lane.is_rate {
            return (is_whole(balance.total) && !balance.is_like_an_average())
                || (*holds_here > 0 && self.is_crossed(balance));
        }
        if self.is_crossed(balance) || balance.is_one_slip(*view, &sum.parts) {
            return true;
        }
        let differs = |miss: &f64| (miss.abs() - balance.excess().abs()).abs() > 2.0 * balance.tolerance();
        let never_adds_up = *holds_here == 0 && misses_here.iter().any(differs);
        let is_usual = holding.len() >= 4 * self.tested.faults().count().max(1);
        let is_plausible = match balance.is_like_an_average() {
            true => balance.miss() < 0.08,
            false => balance.miss() < 0.5 || (is_usual && balance.total.middle().abs() > balance.largest()),
        };
        is_plausible && !never_adds_up
    }

    fn doubt_in(&self, balance: &Balance) -> Option<Text> {
        if self.habits.hides_figures && may_hide_a_figure(balance) {
            Some(text!(
                "A blank or a dash may stand for a figure that the total includes.",
                "空欄やダッシュが、合計には含まれる数値を表している可能性があります。"
            ))
        } else if self.habits.excuses && (balance.excess() > 0.0 || self.tested.faults().nth(1).is_some()) {
            Some(text!(
                "The table's caption or notes allow a total to differ from its parts.",
                "表題または注記に、合計が内訳と一致しない場合がある旨の記載があります。"
            ))
        } else {
            None
        }
    }

    /// What speaks against the relation itself, where it fails too often for slips.
    fn doubt(&self) -> Option<Text> {
        let (faults, sum) = (self.tested.faults(), self.tested.sum);
        let [holds, fails] = self.own.families[&self.tested.family()];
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
        if is_unproven && is_above {
            return Some(unlisted());
        }
        if fails < 2 || 6 * fails <= holds {
            return None;
        }
        // Other sums break in just these lanes, and not all in the way that an unlisted part would break them.
        let is_shared = |balance: &Balance| {
            let misses = &self.own.lanes[balance.lane].1;
            misses.len() > 1 && misses.iter().any(|&miss| miss < 0.0)
        };
        if holds >= 3 && faults.clone().all(is_shared) {
            None
        } else if faults.clone().all(|balance| balance.excess().abs() < 3.0 * balance.tolerance()) {
            Some(text!(
                "The figures may be coarser than they are printed.",
                "数値の精度が、表示されている桁より粗い可能性があります。"
            ))
        } else if is_above {
            Some(unlisted())
        } else {
            (fails > holds || sum.rival.is_some())
                .then(|| text!("The parts may overlap.", "内訳に重複がある可能性があります。"))
        }
    }

    fn reason(&self) -> Text {
        let Tested { view, sum, holding, .. } = self.tested;
        let (label, holds, all) = (view.label(sum.total), holding.len(), holding.len() + self.tested.faults().count());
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

fn claim(view: View, sum: &Sum, lane: usize) -> Claim {
    let term = |part: &Part| {
        let term = view.term(part.line, lane);
        if part.is_subtracted { term.negated() } else { term }
    };
    Claim { calculated: Term::Sum(sum.parts.iter().map(term).collect()), stated: view.term(sum.total, lane) }
}

/// The parts by their labels, with the middle of a long list left out.
pub fn formula(view: View, parts: &[Part]) -> String {
    let signed = |part: &Part| format!("{} {}", if part.is_subtracted { '−' } else { '+' }, view.label(part.line));
    let terms: Vec<String> = match parts {
        [first, second, _, _, _, .., last] => vec![signed(first), signed(second), "+ …".to_owned(), signed(last)],
        _ => parts.iter().map(signed).collect(),
    };
    terms.join(" ").trim_start_matches("+ ").to_owned()
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::{claimed, raised};

    #[test]
    fn finds_a_slip_under_a_total_and_leaves_averages_alone() {
        let table = "Region|Farms|Hectares|Size
            North|120|4,510|37.6
            South|85|2,990|35.2
            West|40|1,015|25.4
            Total|245|8,915|34.8";
        assert_eq!(raised(&KIND, table), ["error 5:3"]);
    }

    #[test]
    fn a_subtotal_that_only_the_numbers_mark_is_a_warning() {
        let table = "Source|2016|2017|2018|2019|2020
            Transport|912.4|935.0|871.7|990.3|802.6
            Road|700.1|741.9|655.2|713.8|640.0
            Rail|212.3|193.1|216.5|236.5|162.6
            Bunkers|55.0|61.3|58.2|49.9|30.1";
        assert_eq!(raised(&KIND, table), ["warning 2:5"]);
    }

    #[test]
    fn a_total_vouches_for_the_subtotals_that_it_counts() {
        let table = "Source|2015|2016|2017|2018|2019|2020
            Transport|888.8|912.4|935.0|871.7|990.3|802.6
            Road|603.5|700.1|741.9|655.2|713.8|640.0
            Rail|285.3|212.3|193.1|216.5|236.5|162.6
            Bunkers|51.7|55.0|61.3|58.2|49.9|30.1
            Waste|70.2|71.9|80.4|66.0|64.3|61.2
            Total|959.0|984.3|1,015.4|937.7|1,054.6|863.8";
        assert_eq!(raised(&KIND, table), ["error 2:6"]);
    }

    #[test]
    fn leaves_out_of_which_and_subtracts_deductions() {
        let table = "区分|総数|男|女|うち高齢者
            東地区|5,210|2,580|2,630|1,204
            西地区|3,877|1,901|1,976|933
            南地区|4,402|2,150|2,152|1,310
            北地区|1,968|955|1,013|507";
        assert_eq!(raised(&KIND, table), ["error 4:2"]);
        let table = "Item|2019|2020|2021
            Production|812|790|845
            Imports|131|177|160
            Less: exports|95|88|120
            Total|848|879|858";
        assert_eq!(raised(&KIND, table), ["error 5:4"]);
    }

    #[test]
    fn codes_mark_subtotals() {
        let table = "Category|2020|2021
            1.A Combustion|61.0|64.2
            1.A.1 Power|40.2|41.0
            1.A.2 Industry|20.8|21.2
            1.B Fugitive|9.4|9.1
            1.B.1 Coal|3.3|3.0
            1.B.2 Gas|6.1|6.1";
        assert_eq!(raised(&KIND, table), ["error 2:3"]);
    }

    #[test]
    fn a_lone_column_is_taken_at_its_word_only_if_it_comes_near() {
        assert_eq!(raised(&KIND, "Item|Cost\nRent|1,200\nFood|450\nFuel|130\nTotal|1,870"), ["error 5:2"]);
        assert!(raised(&KIND, "Country|Exports\nChile|1,200\nPeru|450\nFiji|130\nTotal|9,870").is_empty());
    }

    #[test]
    fn unlisted_parts_and_truncation_are_no_errors() {
        let unlisted = "Age|2018|2019|2020|2021
            Young|3,100|3,040|2,987|2,950
            Old|1,422|1,519|1,604|1,688
            Total|4,522|4,559|4,630|4,701";
        assert_eq!(raised(&KIND, unlisted), ["warning 4:4", "warning 4:5"]);
        let truncated = "Item|A|B|C|D
            One|310|304|298|295
            Two|142|151|160|168
            Three|77|81|64|59
            Four|25|33|41|18
            Total|557|571|565|541";
        assert!(raised(&KIND, truncated).is_empty());
    }

    #[test]
    fn small_numbers_suggest_nothing() {
        assert_eq!(claimed(&KIND, "Ward|A|B|C|D|E\nOne|1|0|2|1|0\nTwo|1|1|0|2|0\nThree|2|1|2|3|4"), 0);
    }

    #[test]
    fn sums_cross_the_levels_of_headings() {
        let table = "Sex|Age|2019|2020|2021
            Total|Young|523|547|590
            Total|Old|810|795|772
            Male|Young|270|281|301
            Male|Old|388|379|360
            Female|Young|253|266|259
            Female|Old|422|416|412";
        assert_eq!(raised(&KIND, table), ["error 2:5"]);
    }
}
