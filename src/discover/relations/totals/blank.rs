//! A blank where two sums cross that both lack the same amount. It is the one cell that can mend both.

use super::Tested;
use crate::diagnose::unplaced;
use crate::figure::Place;
use crate::finding::{Citation, Finding};
use crate::table::{Axis, Balance, Part, Span, Value, View};
use crate::text::text;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// What a sum that fails would need in one of its blanks.
#[derive(Clone, Copy)]
struct Lack<'a> {
    view: View<'a>,
    total: usize,
    blank: usize,
    balance: &'a Balance,
    needed: Span,
}

/// These only propose. [`blame_blanks`] reports one in the place of its sums' findings.
pub(super) fn crossed(views: &[Vec<Tested>]) -> Vec<Finding> {
    let mut by_cell: BTreeMap<[usize; 2], Vec<Lack>> = BTreeMap::new();
    for tested @ &Tested { view, sum, .. } in views.iter().flatten() {
        for balance in tested.failing.iter().filter(|it| !view.lanes[it.lane].is_rate) {
            for (cell, part) in blanks(tested, balance) {
                let needed = (balance.total - balance.sum) * Span::point(part.sign());
                by_cell.entry(cell).or_default().push(Lack {
                    view,
                    total: sum.total,
                    blank: part.line,
                    balance,
                    needed,
                });
            }
        }
    }
    if by_cell.is_empty() {
        return Vec::new();
    }
    // A sum that holds through a blank shows that it is nothing.
    for tested in views.iter().flatten() {
        tested
            .holding
            .iter()
            .flat_map(|balance| blanks(tested, balance))
            .for_each(|(cell, _)| drop(by_cell.remove(&cell)));
    }
    let is_crossed = |lacks: &&Vec<Lack>| {
        let direction = |lack: &Lack| (lack.view.axis, lack.view.dimension());
        lacks.iter().any(|it| direction(it) != direction(&lacks[0]))
            && lacks.iter().all(|one| lacks.iter().all(|other| one.needed.meets(other.needed)))
    };
    by_cell.values().filter(is_crossed).filter_map(|lacks| proposal(lacks)).collect()
}

/// The parts of a sum that add nothing in one lane, each with its row and column.
fn blanks<'a>(tested: &'a Tested, balance: &Balance) -> impl Iterator<Item = ([usize; 2], Part)> + 'a {
    let (view, lane) = (tested.view, balance.lane);
    let parts = tested.parts_in(lane).iter().filter(move |part| view.value(part.line, lane) == Value::Nothing);
    parts.take(balance.absent).filter_map(move |&part| Some((view.position(part.line, lane)?, part)))
}

fn proposal(lacks: &[Lack]) -> Option<Finding> {
    let narrowest = lacks.iter().min_by(|a, b| a.needed.width().total_cmp(&b.needed.width()))?;
    let Lack { view, total, blank, balance, needed } = *narrowest;
    let decimals = usize::try_from(-view.number(total, balance.lane)?.value.exponent).unwrap_or(0);
    let (needed, count) = (format!("{:.decimals$}", needed.middle()), lacks.len());
    let labels = [view.label(blank), view.crossed().label(balance.lane)];
    let [row, column] = if view.axis == Axis::Rows { [&labels[0], &labels[1]] } else { [&labels[1], &labels[0]] };
    let message = text!(
        "“{row}” under “{column}” has no figure, but {count} checks need {needed}",
        "「{row}」の「{column}」に数値がありませんが、{count} 件の検算では {needed} が必要です"
    );
    let at = view.cite(blank, balance.lane).should_be(needed);
    let identity = format!("{}\n{row}\n{column}", view.grid.table.caption);
    let mut finding = Finding::unweighed(super::RULE, &identity, at, message);
    let explanation =
        text!("its totals include a figure that is not printed", "合計には、表に載っていない数値が含まれています");
    finding.evidence = lacks.iter().map(|lack| lack.view.cite(lack.total, lack.balance.lane)).collect();
    Some(finding.caused_by("missing-figure", explanation))
}

/// Where every sum through a blank was proved to fail, and no other cell is blamed or proposed for any, their findings
/// become one at the blank.
pub fn blame_blanks(proposals: Vec<Finding>, proved: &mut Vec<Finding>) {
    let mut totals: FxHashMap<Place, (usize, Vec<usize>)> = FxHashMap::default();
    proposals.iter().flat_map(|it| &it.evidence).for_each(|total| totals.entry(total.at.clone()).or_default().0 += 1);
    for (index, finding) in proved.iter().enumerate().filter(|(_, it)| it.rule == super::RULE && is_unplaced(it)) {
        totals.get_mut(&finding.at).into_iter().for_each(|(_, findings)| findings.push(index));
    }
    let mut is_replaced = vec![false; proved.len()];
    for proposal in proposals {
        let only_finding = |total: &Citation| match &totals[&total.at] {
            (1, findings) if findings.len() == 1 => Some(findings[0]),
            _ => None,
        };
        let Some(own) = proposal.evidence.iter().map(only_finding).collect::<Option<Vec<usize>>>() else { continue };
        own.iter().for_each(|&index| is_replaced[index] = true);
        proved.push(with_proofs(proposal, own.iter().map(|&index| proved[index].clone()).collect()));
    }
    let mut is_replaced = is_replaced.into_iter();
    proved.retain(|_| is_replaced.next() != Some(true));
}

fn is_unplaced(finding: &Finding) -> bool {
    finding.also.is_empty() && finding.notes.contains(&unplaced())
}

fn with_proofs(mut finding: Finding, of_sums: Vec<Finding>) -> Finding {
    for sum in &of_sums {
        finding.severity = finding.severity.max(sum.severity);
        finding.arithmetic.extend(sum.arithmetic.iter().cloned());
        finding.evidence.extend(sum.evidence.iter().cloned());
        finding.notes.extend(sum.notes.iter().filter(|note| **note != unplaced()).cloned());
    }
    Finding { stands_for: of_sums, ..finding }
}
