//! A workbook's own formulas are checks too, and count towards its coverage.

use crate::diagnose::Verdict;
use crate::discover::{Kind, WORKBOOK_FORMULAS};
use crate::model::Model;
use crate::read::Document;
use crate::read::formulas::{Budget, State};
use rustc_hash::FxHashMap;

pub fn is_asked_for(kinds: &[&Kind]) -> bool {
    kinds.iter().any(|kind| kind.name == WORKBOOK_FORMULAS.name)
}

/// Gives a verdict to the figures that only a formula with a saved result reaches.
pub fn add_verdicts(document: &Document, model: &Model, verdicts: &mut [Verdict]) {
    let Some(book) = &document.formulas else { return };
    let (mut reached, mut budget) = (FxHashMap::default(), Budget::default());
    for entry in book.formulas() {
        let verdict = match entry.state() {
            Some(State::Holds) => Verdict::Reproduced,
            Some(State::Stale(_)) => Verdict::Discrepancy,
            _ => continue,
        };
        let Some(expression) = entry.expression() else { continue };
        let inputs = book.inputs(expression, entry.at, &mut budget);
        if !inputs.is_empty() {
            reached.insert(entry.at, verdict);
        }
        // A look-up or a condition rests on only some of the cells that it names.
        if expression.is_arithmetic() {
            inputs.iter().for_each(|input| _ = reached.entry(input.at).or_insert(Verdict::Input));
        }
    }
    for figure in model.figure_ids().filter(|&figure| model[figure].place.document == document.name) {
        if verdicts[figure.index()] == Verdict::Unchecked
            && let Some(&verdict) = book.address(&model[figure].place).and_then(|at| reached.get(&at))
        {
            verdicts[figure.index()] = verdict;
        }
    }
}
