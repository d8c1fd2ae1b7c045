//! Per cent shares: against the figures that they come from, and against 100.

use super::Kind;
use super::claim::{Claim, Found, Relation, Term};
use super::grid::Span;
use super::sums::Part;
use super::totals;
use super::trial::{Trial, nearby, telling_lanes};
use super::view::View;
use super::words::{self, Role};
use crate::finding::Severity;
use crate::text::text;

pub const KIND: Kind = Kind {
    name: "shares",
    about: || {
        text!(
            "shares against the figures that they come from, and against 100%",
            "構成比と元の数値の一致、および合計 100%"
        )
    },
    find: |survey| survey.each_view(find),
};

const HUNDRED: Span = Span::point(100.0);

fn find(view: View) -> Found {
    let mut parents = vec![None; view.lanes.len()];
    for sum in view.crossed().sums().iter().filter(|sum| sum.is_nested) {
        sum.parts.iter().for_each(|part| parents[part.line] = Some(sum.total));
    }
    let mut found = Found::default();
    found.relations.extend(view.filled_lines().filter_map(|target| against_source(view, target, &parents)));
    found.relations.extend(against_hundred(view, &parents));
    found
}

/// A share is of the nearest total that reads 100, or else of its own subtotal.
fn against_source(view: View, target: usize, parents: &[Option<usize>]) -> Option<Relation> {
    let line = &view.lines[target];
    let is_stated = line.is_rate && (words::is_share(&line.words) || words::is_per_cent(&line.words));
    let reads_hundred = |lane: usize| view.span(target, lane).is_some_and(|span| span.meets(HUNDRED));
    let mut wholes = view.filled_lanes().filter(|&lane| reads_hundred(lane));
    let (first, is_alone) = (wholes.next(), wholes.next().is_none());
    if !line.is_rate && first.is_none() {
        return None;
    }
    let of_whole = |lane: usize| {
        let mut ancestors = std::iter::successors(parents[lane], |&lane| parents[lane]).take(16);
        let is_whole =
            |&lane: &usize| reads_hundred(lane) || (parents[lane].is_none() && view.span(target, lane).is_none());
        ancestors.find(is_whole).or(first.filter(|_| is_alone)).filter(|_| !reads_hundred(lane))
    };
    let of_parent = |lane: usize| parents[lane].filter(|_| !reads_hundred(lane));
    let bases: [&dyn Fn(usize) -> Option<usize>; 2] = [&of_whole, &of_parent];
    let probes = telling_lanes(view, target, 6);
    let mut best: Option<(Trial, usize, usize)> = None;
    for source in nearby(view, target, if view.lines.len() <= 80 { 40 } else { 4 }) {
        for (index, base) in bases.iter().enumerate() {
            let share = |lane| Some(view.span(source, lane)? / view.span(source, base(lane)?)? * HUNDRED);
            let holds = |&&lane: &&usize| share(lane).zip(view.span(target, lane)).is_some_and(|(a, b)| a.meets(b));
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
    trial.failing.retain(|outcome| line.is_rate && (is_flat || parents[outcome.lane].is_some()));
    let name = view.label(source);
    Some(trial.relation("share-matches-figures", is_stated, &format!("{name} / Σ {name} × 100"), |lane| {
        let whole = bases[base](lane).unwrap_or(lane);
        view.term(source, lane).over(view.term(source, whole)).times(Term::whole(100))
    }))
}

/// Shares with no total printed under them.
fn against_hundred(view: View, parents: &[Option<usize>]) -> Vec<Relation> {
    let is_outermost = |&lane: &usize| parents[lane].is_none() && view.lanes[lane].role != Role::Memo;
    let mut lanes: Vec<usize> = view.filled_lanes().filter(is_outermost).collect();
    // Counts may stand beside their shares.
    let rates = lanes.iter().filter(|&&lane| view.lanes[lane].is_rate).count();
    lanes.retain(|&lane| rates < 2 || view.lanes[lane].is_rate);
    if lanes.len() < 2 || lanes.iter().any(|&lane| view.lanes[lane].role.is_total()) {
        return Vec::new();
    }
    let caption = words::normal(&view.grid.table.caption);
    let all_per_cent = rates >= 2 || words::is_per_cent(&caption);
    let sum_of = |line: usize| {
        let mut values = lanes.iter().map(|&lane| view.value(line, lane));
        values
            .try_fold(Span::ZERO, |sum, value| Some(sum + value.addend()?))
            .filter(|sum| sum.width() < 20.0 && sum.low > 0.0)
    };
    let lines = view
        .filled_lines()
        .filter(|&line| all_per_cent || words::is_per_cent(&view.lines[line].words) || view.lines[line].is_rate);
    let sums: Vec<(usize, Span)> = lines.filter_map(|line| Some((line, sum_of(line)?))).collect();
    let holds = sums.iter().filter(|(_, sum)| sum.meets(HUNDRED)).count();
    let is_near = |sum: Span| (sum.middle() - 100.0).abs() < 25.0;
    let near = sums.iter().filter(|(_, sum)| is_near(*sum)).count();
    let is_usual = holds >= 2 && holds >= 3 * (near - holds) && 2 * holds > sums.len();
    let parts: Vec<Part> = lanes.iter().map(|&line| Part { line, is_subtracted: false }).collect();
    let formula = format!("{} = 100", totals::formula(view.crossed(), &parts));
    let (mut sure, mut likely) = (Vec::new(), Vec::new());
    for (line, sum) in sums {
        let is_share = words::is_share(&view.lines[line].words) || words::is_share(&caption);
        let is_whole =
            lanes.iter().all(|&lane| view.span(line, lane).is_some()) && !words::excuses_totals(&view.grid.remarks);
        if sum.meets(HUNDRED) && (is_usual || is_share)
            || (is_usual && is_near(sum) && (is_whole || sum.low > 100.0) && holds >= 3)
        {
            sure.push(line);
        } else if is_whole
            && is_near(sum)
            && (is_usual || (is_share && lanes.len() > 2 && (sum.middle() - 100.0).abs() < 6.0 && near == 1))
        {
            likely.push(line);
        }
    }
    let claim = |line: usize| Claim {
        calculated: Term::Sum(lanes.iter().map(|&lane| view.term(line, lane)).collect()),
        stated: Term::whole(100),
    };
    let relation = |(lines, severity): (Vec<usize>, Severity)| Relation {
        rule: "shares-sum-to-100",
        severity,
        formula: formula.clone(),
        reason: text!(
            "The figures are per cent shares, and they sum to 100 in {holds} of {near} {line}s.",
            "数値は構成比（%）で、{near} {line}中 {holds} {line}で合計が 100 になります。";
            line = view.axis.noun()
        ),
        claims: lines.into_iter().map(claim).collect(),
    };
    [(sure, Severity::Error), (likely, Severity::Warning)]
        .into_iter()
        .filter(|it| !it.0.is_empty())
        .map(relation)
        .collect()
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
        assert!(raised(&KIND, "Plant|Load (%)\nA|41.2\nB|33.3\nC|22.0").is_empty());
    }
}
