//! Per cent shares: against the figures that they come from, and against 100.

use crate::claims::{Claim, Term};
use crate::discover::Kind;
use crate::discover::search::{Trial, informative_lanes, nearby, trial};
use crate::discover::weigh::{Evidence, HowStated, Proposal, Sign, Test, proposal};
use crate::lexicon::{Concept, normal};
use crate::table::{self, Measure, Part, Role, Span, View};
use crate::text::text;

static SHARE: Concept = Concept::new("share");
static PER_CENT: Concept = Concept::new("per-cent");

pub const KIND: Kind = Kind {
    name: "shares",
    about: || {
        text!(
            "shares against the figures that they come from, and against 100%",
            "構成比と元の数値の一致、および合計 100%"
        )
    },
    find: |survey| survey.propose_in_any_order(find),
};

const HUNDRED: Span = Span::point(100.0);
/// How far from a share its source may stand, how many lanes propose it, and how deep subtotals nest.
const REACH: usize = 40;
const PROBES: usize = 6;
const DEEPEST: usize = 16;
/// Per cents whose sum is further from 100 than this are no shares of one whole.
const NEAR: f64 = 25.0;
/// With no other line to show that they are, they must come this near.
const NEAR_IF_ALONE: f64 = 6.0;
/// So many lines that sum to 100 show that a table's per cents are shares.
const USUAL: usize = 3;

fn find(view: View) -> Vec<Proposal> {
    let mut parents = vec![None; view.lanes.len()];
    for sum in view.crossed().sums().iter().filter(|sum| sum.is_nested) {
        sum.parts.iter().for_each(|part| parents[part.line] = Some(sum.total));
    }
    let of_sources = view.filled_lines().filter_map(|target| {
        against_source(view, target, &parents).or_else(|| against_unprinted_whole(view, target, &parents))
    });
    of_sources.chain(against_hundred(view, &parents)).collect()
}

/// A share is of the nearest total that reads 100, or else of its own subtotal.
fn against_source<'a>(view: View<'a>, target: usize, parents: &[Option<usize>]) -> Option<Proposal<'a>> {
    let line = &view.lines[target];
    let is_stated = line.measure == Measure::Share;
    let reads_hundred = |lane: usize| view.is_hundred(target, lane);
    let mut wholes = view.filled_lanes().filter(|&lane| reads_hundred(lane));
    let (first, is_alone) = (wholes.next(), wholes.next().is_none());
    if !line.is_rate && first.is_none() {
        return None;
    }
    let of_whole = |lane: usize| {
        let mut ancestors = std::iter::successors(parents[lane], |&lane| parents[lane]).take(DEEPEST);
        let is_whole =
            |&lane: &usize| reads_hundred(lane) || (parents[lane].is_none() && view.span(target, lane).is_none());
        ancestors.find(is_whole).or(first.filter(|_| is_alone)).filter(|_| !reads_hundred(lane))
    };
    let of_parent = |lane: usize| parents[lane].filter(|_| !reads_hundred(lane));
    let bases: [&dyn Fn(usize) -> Option<usize>; 2] = [&of_whole, &of_parent];
    let probes = informative_lanes(view, target, PROBES);
    let mut best: Option<(Trial, usize, usize)> = None;
    for source in nearby(view, target, if view.lines.len() <= trial::SHORT { REACH } else { trial::NEAR }) {
        for (index, base) in bases.iter().enumerate() {
            let share = |lane| Some(view.span(source, lane)? / view.span(source, base(lane)?)? * HUNDRED);
            let holds = |&&lane: &&usize| view.fits(target, lane, share(lane));
            // Any line that reads 100 in the total is its own share.
            let is_itself = probes.iter().all(|&lane| view.span(source, lane) == view.span(target, lane));
            if probes.iter().filter(holds).count() < 2 || is_itself {
                continue;
            }
            let trial = Trial::new(view, target, share);
            if trial.is_believed(is_stated) && best.as_ref().is_none_or(|best| trial.beats(&best.0)) {
                best = Some((trial, source, index));
            }
        }
    }
    let (mut trial, source, base) = best?;
    // A row outside the total may be a share of anything, and a total of amounts may be 100 by chance.
    let is_flat = parents.iter().all(Option::is_none);
    trial.meant_only_for(|lane| line.is_rate && (is_flat || parents[lane].is_some()));
    trial.tried = bases.len() * source.abs_diff(target);
    let name = view.label(source);
    Some(trial.proposal(
        "share-matches-figures",
        if is_stated { HowStated::Label } else { HowStated::Numbers },
        &format!("{name} / Σ {name} × 100"),
        |lane| {
            let whole = bases[base](lane).unwrap_or(lane);
            Term::at(view, source, lane).over(Term::at(view, source, whole)).times(Term::whole(100))
        },
    ))
}

/// Shares of figures whose total is not printed.
fn against_unprinted_whole<'a>(view: View<'a>, target: usize, parents: &[Option<usize>]) -> Option<Proposal<'a>> {
    if view.lines[target].measure != Measure::Share || view.lanes.len() > trial::RECORDS {
        return None;
    }
    let parts = outermost(view, parents)?;
    let try_source = |source: usize| {
        let whole = parts.iter().try_fold(Span::ZERO, |sum, &lane| Some(sum + view.value(source, lane).addend()?))?;
        let trial = Trial::new(view, target, |lane| Some(view.span(source, lane)? / whole * HUNDRED));
        (!view.lines[source].is_rate && trial.is_believed(true)).then_some((source, trial))
    };
    let (source, trial) = nearby(view, target, trial::NEAR).into_iter().find_map(try_source)?;
    let name = view.label(source);
    Some(trial.proposal("share-matches-figures", HowStated::Label, &format!("{name} / Σ {name} × 100"), |lane| {
        let whole = Term::Sum(parts.iter().map(|&part| Term::at(view, source, part)).collect());
        Term::at(view, source, lane).over(whole).times(Term::whole(100))
    }))
}

/// Shares with no total printed under them.
fn against_hundred<'a>(view: View<'a>, parents: &[Option<usize>]) -> Option<Proposal<'a>> {
    let parts = outermost(view, parents)?;
    let caption = normal(&view.grid.table.caption);
    let all_per_cent = parts.iter().all(|&lane| view.lanes[lane].is_rate) || PER_CENT.is_in(&caption);
    let sum_of = |line: usize| {
        let sum = parts.iter().try_fold(Span::ZERO, |sum, &lane| Some(sum + view.value(line, lane).addend()?))?;
        (sum.width() < NEAR && sum.low > 0.0).then_some((line, sum))
    };
    let is_share =
        |&line: &usize| view.lines[line].measure == Measure::Share || (all_per_cent && !view.lines[line].is_rate);
    let mut sums: Vec<(usize, Span)> = view.filled_lines().filter(is_share).filter_map(sum_of).collect();
    // One figure of 100 beside zeros is no sum.
    let is_split = |&&(line, sum): &&(usize, Span)| {
        parts.iter().filter(|&&lane| view.span(line, lane).is_some_and(|it| it.size() > sum.width())).count() > 1
    };
    let whole = || sums.iter().filter(|(_, sum)| sum.meets(HUNDRED));
    let holds = whole().filter(is_split).count();
    let idle = whole().count() - holds;
    let is_usual = holds >= 2 && 2 * holds > sums.len() - idle;
    let is_named = |line: usize| view.lines[line].says(&SHARE) || SHARE.is_in(&caption);
    let is_alone = sums.len() == 1 && parts.len() > 2;
    sums.retain(|&(line, sum)| match (sum.middle() - 100.0).abs() {
        miss if is_usual => miss < NEAR,
        miss => is_named(line) && (sum.meets(HUNDRED) || (is_alone && miss < NEAR_IF_ALONE)),
    });
    // One line that falls short beside a blank shows that blanks hide shares.
    let hides_shares = sums.iter().any(|&(line, sum)| sum.high < 100.0 && has_blank(view, line, &parts));
    let test = |&(line, sum): &(usize, Span)| {
        let calculated = Term::Sum(parts.iter().map(|&lane| Term::at(view, line, lane)).collect());
        let evidence = evidence(view, line, &parts, sum).with(Sign::AboveParts, hides_shares);
        Test::comparing(line, Claim { calculated, stated: Term::whole(100) }, [sum, HUNDRED], &evidence)
    };
    let shares: Vec<Part> = parts.iter().copied().map(Part::added).collect();
    let formula = format!("{} = 100", table::formula(view.crossed(), &shares));
    let is_stated = holds >= USUAL || sums.iter().all(|(line, _)| is_named(*line));
    (!sums.is_empty()).then(|| Proposal {
        rule: "shares-sum-to-100",
        family: proposal::family((view.grid.at, &formula)),
        formula,
        statement: if is_stated { HowStated::Label } else { HowStated::Hint },
        ground: text!(
            "The figures are per cent shares, which sum to 100",
            "数値は構成比（%）で、合計は 100 になるはずです"
        ),
        aside: None,
        evidence: Evidence::default(),
        view: view.crossed(),
        target: parts[0],
        tests: sums.iter().map(test).collect(),
    })
}

/// The lanes that are no part of a subtotal, unless a total stands among them. Counts may stand beside their shares.
fn outermost(view: View, parents: &[Option<usize>]) -> Option<Vec<usize>> {
    let is_outermost = |&lane: &usize| parents[lane].is_none() && view.lanes[lane].role != Role::Memo;
    let mut lanes: Vec<usize> = view.filled_lanes().filter(is_outermost).collect();
    let rates = lanes.iter().filter(|&&lane| view.lanes[lane].is_rate).count();
    lanes.retain(|&lane| rates < 2 || view.lanes[lane].is_rate);
    (lanes.len() > 1 && !lanes.iter().any(|&lane| view.lanes[lane].role.is_total())).then_some(lanes)
}

fn has_blank(view: View, line: usize, parts: &[usize]) -> bool {
    parts.iter().any(|&lane| view.span(line, lane).is_none())
}

fn evidence(view: View, line: usize, parts: &[usize], sum: Span) -> Evidence {
    let excuses = view.grid.notes.general.or(view.lines[line].excuses);
    let is_short = sum.middle() < 100.0;
    Evidence::default()
        .with(Sign::NoteAllows, if is_short { excuses.unlisted } else { excuses.overlap })
        .with(Sign::BlankPart, is_short && has_blank(view, line, parts))
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::raised;

    #[test]
    fn finds_a_wrong_share_among_shares_that_do_not_sum_to_100() {
        let table = "Region|Shops|Share (%)
            Total|9,000|100
            A|3,004|33.4
            B|2,003|22.3
            C|1,499|16.7
            D|1,229|13.7
            E|815|9.7
            F|450|5.0";
        assert_eq!(raised(&KIND, table), ["error 7:3"]);
        assert!(raised(&KIND, &table.replace("9.7", "9.1")).is_empty());
    }

    #[test]
    fn shares_with_no_total_sum_to_100_but_rates_need_not() {
        let table = "Fuel|2018|2019|2020|2021
            Coal|41.2%|39.0%|36.6%|35.1%
            Gas|33.3%|35.2%|37.0%|32.8%
            Wind|25.6%|25.8%|26.4%|27.1%";
        assert_eq!(raised(&KIND, table), ["error 2:5"]);
        let lone = "Policy|Rate|Bonus (%)|Price\nA|0.0|0.0|100.0\nB|0.0|0.0|100.0\nC|0.0|0.0|100.0\nD|0.0|0.0|118.4";
        assert!(raised(&KIND, lone).is_empty());
        assert!(raised(&KIND, "Plant|Load (%)\nA|41.2\nB|33.3\nC|22.0").is_empty());
    }
}
