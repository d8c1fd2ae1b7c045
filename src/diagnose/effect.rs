//! How much a fault matters.

use crate::evaluate::{Evaluation, Trial};
use crate::model::{Node, NodeId};

/// The largest relative change in a published total, once `trial` has put the `wrong` value back.
pub fn on_totals(state: &mut Evaluation, trial: &Trial, wrong: NodeId) -> Option<f64> {
    let (mut own, mut totals) = (None, Vec::new());
    for (node, before) in &trial.moved {
        let change = (state.bounds(*node).range().middle() / before.range().middle() - 1.0).abs();
        if *node == wrong {
            own = Some(change);
        } else if is_published_total(state, *node) {
            totals.push(change);
        }
    }
    // The figure's own change counts only where it feeds no total.
    let own = own.filter(|_| totals.is_empty());
    totals.into_iter().chain(own).filter(|change| change.is_finite()).reduce(f64::max)
}

/// A sum that a figure prints or a check compares. `a + b` inside `a + b + c` is neither.
fn is_published_total(state: &mut Evaluation, node: NodeId) -> bool {
    let model = state.model;
    let is_printed = |node| model.variable(node).is_some_and(|variable| !variable.printings.is_empty());
    matches!(model[node], Node::Sum(_))
        && state.dependents(node).iter().any(|&user| model[user].is_relation() || is_printed(user))
}
