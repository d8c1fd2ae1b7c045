//! A constant where the cells beside it have one formula.

use super::breaks::Break;
use super::cells::FormulaCells;
use crate::discover::weigh::Suspicion;
use crate::finding::Finding;
use crate::read::formulas::Budget;
use crate::text::text;

pub const RULE: &str = "typed-over-formula";

/// At a run's end a constant is often a first or a latest figure from another source. It takes a run this long, and
/// a figure within this factor of the formula's, to suggest that it stands for the same thing.
const LONG_RUN: usize = 6;
const SAME_THING: f64 = 2.0;

pub fn suspicion(cells: &FormulaCells, it: &Break) -> Option<Suspicion> {
    if it.entry.formula.is_some() || it.is_of_another_sort() {
        return None;
    }
    let is_in_the_run = it.is_inside() || ends_a_long_run(it);
    is_in_the_run.then(|| super::of_break(report(cells, it), it.looks_like_a_slip()))
}

fn ends_a_long_run(it: &Break) -> bool {
    let factor = it.entry.number().unwrap_or(0.0) / it.outcome.number;
    let is_near = (1.0 / SAME_THING..=SAME_THING).contains(&factor);
    is_near && it.sides.iter().any(|side| side.len() >= LONG_RUN) && !it.is_in_a_chain()
}

pub fn report(cells: &FormulaCells, it: &Break) -> Finding {
    let (entry, number) = (it.entry, it.outcome.number);
    let cited = if it.changes_the_figure() { cells.correct(entry, number) } else { cells.cite(entry) };
    let (printed, name) = (&cited.printed, cells.name(entry.at));
    let gives = match &cited.expected {
        Some(expected) => text!("gives {expected}", "{expected} になります"),
        None => text!("gives the same for now", "今のところ同じ値になります"),
    };
    let message = text!(
        "{name} is typed in as {printed}, but the formula of the cells beside it {gives}",
        "{name}には {printed} が直接入力されていますが、隣のセルと同じ数式では{gives}";
        name = name, gives = gives
    );
    let mut finding = cells.finding(RULE, entry.at, cited, message);
    let (at, formula) = (entry.at, cells.book.written(it.run, entry.at));
    let explanation = text!(
        "a number was typed in {at}, over the formula {formula}",
        "{at} の数式 {formula} が数値で上書きされています"
    );
    finding.arithmetic.push(cells.working(entry, it.run, number));
    finding.evidence = cells.cite_all(cells.book.inputs(it.run, entry.at, &mut Budget::default()));
    finding.caused_by("typed-over", explanation)
}
