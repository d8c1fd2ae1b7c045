//! What the checks say of each figure.

use crate::evaluate::{Bound, Evaluation};
use crate::model::{FigureId, Node, NodeId};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Unchecked,
    /// A check rests on it, and nothing recalculates it.
    Input,
    Reproduced,
    WithinRounding,
    Discrepancy,
}

/// A verdict for each figure. `state` and `values` hold the corrections, and `wrong` the figures corrected.
pub fn verdicts(state: &Evaluation, values: &mut Evaluation, wrong: impl Iterator<Item = FigureId>) -> Vec<Verdict> {
    let model = state.model;
    let mut verdicts = vec![Verdict::Unchecked; model.figures.len()];
    let mut raise =
        |figure: FigureId, verdict: Verdict| verdicts[figure.index()] = verdict.max(verdicts[figure.index()]);
    let mut against = |figure: FigureId, value: NodeId| {
        let is_reproduced = values.bounds(value).is_bounded() && values.meet(Bound::Node(value), Bound::Figure(figure));
        if is_reproduced { Verdict::Reproduced } else { Verdict::WithinRounding }
    };
    let is_known = |node: &NodeId| !state.bounds(*node).is_everything();
    let mut reached = vec![false; model.node_count()];
    for node in model.node_ids().rev() {
        let (operands, printings) = (model.operands(node), state.printings(node));
        let is_recalculated = !printings.is_empty() && operands.iter().any(is_known);
        let is_relation = model[node].is_relation() && operands.iter().filter(|side| is_known(side)).count() >= 2;
        for (position, &figure) in printings.iter().enumerate() {
            if is_recalculated || position > 0 {
                raise(figure, against(figure, node));
            } else if reached[node.index()] || printings.len() > 1 {
                raise(figure, Verdict::Input);
            }
        }
        if let (Node::Equal(sides), true) = (&model[node], is_relation)
            && let Some(stated) =
                sides.iter().rposition(|&side| !state.printings(side).is_empty()).filter(|_| sides.len() == 2)
        {
            state.printings(sides[stated]).iter().for_each(|&figure| raise(figure, against(figure, sides[1 - stated])));
        }
        let feeds_a_check = reached[node.index()] && (printings.is_empty() || is_recalculated);
        if is_relation || is_recalculated || feeds_a_check {
            operands.iter().for_each(|operand| reached[operand.index()] = true);
        }
    }
    wrong.for_each(|figure| raise(figure, Verdict::Discrepancy));
    verdicts
}
