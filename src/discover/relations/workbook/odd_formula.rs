//! A formula that differs from the one on both sides of it, and gives another figure.

use super::breaks::{Break, has};
use super::cells::FormulaCells;
use crate::discover::weigh::Suspicion;
use crate::finding::Finding;
use crate::read::formulas::{CellExpression, Operator, Spreadsheet};
use crate::text::text;

pub const RULE: &str = "formula-breaks-run";

pub fn suspicion(cells: &FormulaCells, it: &Break) -> Option<Suspicion> {
    let own = it.entry.expression().filter(|_| it.entry.is_borne_out())?;
    if !it.is_inside() || !it.changes_the_figure() || it.is_of_another_sort() || runs_crosswise(cells.book, it) {
        return None;
    }
    let is_slip = has_slipped_a_reference(own, it) || has_a_number_added(own, it.run);
    if own.is_sum() && !it.run.is_sum() {
        return None;
    }
    Some(super::of_break(report(cells, it, own), is_slip && it.looks_like_a_slip()))
}

/// It belongs to a run of its own, as a subtotal does.
fn runs_crosswise(book: &Spreadsheet, it: &Break) -> bool {
    let mut beside = [-1, 1].into_iter().filter_map(|side| book.entry(it.direction.crossed().step(it.entry.at, side)?));
    it.entry.expression().is_some_and(|own| beside.any(|other| has(other, own)))
}

/// It is the run's formula, but for one cell that it takes from the row or column of a neighbour, while the run
/// takes it from its own.
fn has_slipped_a_reference(own: &CellExpression, it: &Break) -> bool {
    let at = it.entry.at;
    let is_alike = own.parts().count() == it.run.parts().count();
    let mut differing = own.parts().zip(it.run.parts()).filter(|(one, other)| !is_same_step(one, other, it));
    let (Some((wrong, right)), None, true) = (differing.next(), differing.next(), is_alike) else { return false };
    let (Some(wrong), Some(right)) = (wrong.area(at), right.area(at)) else { return false };
    let is_next_to_right = [-1, 1].into_iter().any(|side| it.direction.step(right.first, side) == Some(wrong.first));
    let has_own_line = it.run.areas(at).filter(|area| it.direction.position(area.first) == it.direction.position(at));
    is_next_to_right && has_own_line.count() >= 2
}

/// Whether two parts are the same, whatever their operands are.
fn is_same_step(one: &CellExpression, other: &CellExpression, it: &Break) -> bool {
    match (one, other) {
        (CellExpression::Reference(_), _) => one.area(it.entry.at) == other.area(it.entry.at),
        (CellExpression::Binary(one, _), CellExpression::Binary(other, _)) => one == other,
        (CellExpression::Call(one, _), CellExpression::Call(other, _)) => one == other,
        (CellExpression::Negated(_), CellExpression::Negated(_))
        | (CellExpression::PerCent(_), CellExpression::PerCent(_)) => true,
        _ => one == other,
    }
}

/// As in `=SUM(B2:B9)+250`.
fn has_a_number_added(own: &CellExpression, run: &CellExpression) -> bool {
    let CellExpression::Binary(Operator::Plus | Operator::Minus, pair) = own else { return false };
    pair[0] == *run && matches!(pair[1], CellExpression::Number(_))
}

fn report(cells: &FormulaCells, it: &Break, own: &CellExpression) -> Finding {
    let (entry, at) = (it.entry, it.entry.at);
    let (expected, printed) = (entry.show(it.outcome.number), cells.cite(entry).printed);
    let message = text!(
        "{name} is {printed} by a formula of its own, but that of the cells beside it gives {expected}",
        "{name}は独自の数式で {printed} ですが、隣のセルと同じ数式では {expected} になります";
        name = cells.name(at)
    );
    let mut finding = cells.finding(RULE, at, cells.correct(entry, it.outcome.number), message);
    let (own, usual) = (cells.book.written(own, at), cells.book.written(it.run, at));
    let explanation =
        text!("{at} has {own} where the run has {usual}", "{at} の数式は {own} ですが、並びに従えば {usual} です");
    finding.arithmetic.push(cells.working(entry, it.run, it.outcome.number));
    finding.evidence = cells.cite_all(it.neighbours());
    finding.caused_by("odd-formula", explanation)
}
