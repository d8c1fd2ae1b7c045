//! How much a fault matters: how far off it puts a published result.

use super::blame::Blame;
use crate::evaluate::{Evaluation, Trial};
use crate::model::{Model, Node, NodeId};

#[derive(Clone, Copy, Debug, Default)]
pub struct Effect {
    /// The largest relative error of a result.
    pub size: Option<f64>,
    /// Whether a result was worked out wrongly, and not just misprinted.
    pub spoils_result: bool,
}

impl Effect {
    pub fn and(self, other: Self) -> Self {
        let size = self.size.into_iter().chain(other.size).reduce(f64::max);
        Self { size, spoils_result: self.spoils_result || other.spoils_result }
    }
}

/// `trial` has put the blame's wrong value back. What that would move, but no figure follows, is no effect.
pub fn of(blame: &Blame, state: &mut Evaluation, trial: &Trial) -> Effect {
    let model = state.model;
    let mut passed_on: Vec<f64> =
        blame.carried.iter().filter_map(|&it| carried_error(model, state, trial, it)).collect();
    for consequence in &blame.consequences {
        passed_on.extend(error(model, consequence).filter(|_| is_result(state, consequence.variable)));
    }
    let passed_on = passed_on.into_iter().reduce(f64::max);
    // A sentence or a footnote only quotes a result, which its table still has right.
    let is_in_table = blame.figures.iter().any(|&figure| !model[figure].is_in_prose());
    let own = error(model, blame).filter(|_| is_in_table && is_result(state, blame.variable));
    let own = Effect { size: own, spoils_result: own.is_some() && blame.slip.is_none() };
    // Nobody calculates with a comma for a point: a result that shows it too was misprinted too.
    let is_comma = blame.slip.as_ref().is_some_and(|slip| slip.cause.code == "decimal-comma");
    own.and(Effect { size: passed_on, spoils_result: passed_on.is_some() && !is_comma })
}

fn relative(wrong: f64, right: f64) -> Option<f64> {
    Some((wrong / right - 1.0).abs()).filter(|error| error.is_finite())
}

/// A slip gives the right value to the digit, so that one slip has one size wherever it is made.
fn error(model: &Model, blame: &Blame) -> Option<f64> {
    let figure = &model[blame.figures[0]];
    let permitted = blame.permitted.in_scale(figure.unit.scale()).middle();
    let right = blame.slip.as_ref().map_or(permitted, |slip| slip.number.value.to_f64());
    relative(figure.printed.reading.number()?.value.to_f64(), right)
}

/// The error of a total that was added up with the wrong value.
fn carried_error(model: &Model, state: &Evaluation, trial: &Trial, relation: NodeId) -> Option<f64> {
    let is_its_sum = |node: &NodeId| matches!(model[*node], Node::Sum(_)) && model.operands(relation).contains(node);
    let (sum, right) = trial.moved.iter().find(|(node, _)| is_its_sum(node))?;
    relative(state.bounds(*sum).range().middle(), right.range().middle())
}

/// In a publication, a calculated value in the unit of an estimate. Elsewhere, a total.
fn is_result(state: &mut Evaluation, node: NodeId) -> bool {
    let model = state.model;
    let Some(variable) = model.variable(node) else { return false };
    if !model.result_units.is_empty() {
        return variable.definition.is_some() && model.result_units.iter().any(|it| it.converts_to(&variable.unit));
    }
    let is_sum = |side: &NodeId| matches!(model[*side], Node::Sum(_));
    let equates_with_sum = |user: &NodeId| matches!(&model[*user], Node::Equal(sides) if sides.iter().any(is_sum));
    model.operands(node).iter().any(is_sum) || state.dependents(node).iter().any(equates_with_sum)
}
