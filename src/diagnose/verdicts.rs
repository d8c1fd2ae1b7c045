//! What the checks say of each figure.

use crate::evaluate::{Bound, Evaluation};
use crate::model::{FigureId, Node, NodeId, RuleId};
use rustc_hash::FxHashSet;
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

/// Figures by verdict. Each figure read is counted once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Results and repeats that agree to the last printed digit.
    pub reproduced: usize,
    /// Results that hold only within the rounding of their inputs.
    pub within_rounding: usize,
    /// Figures that a check rests on, and that nothing recalculates.
    pub inputs: usize,
    /// Figures that a finding blames, or lists as spoiled.
    pub discrepant: usize,
    /// Figures that no check reached.
    pub unchecked: usize,
}

impl Tally {
    /// The figures that took part in at least one check.
    pub fn checked(&self) -> usize {
        self.reproduced + self.within_rounding + self.inputs + self.discrepant
    }

    /// The figures read.
    pub fn figures(&self) -> usize {
        self.checked() + self.unchecked
    }
}

impl std::iter::Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::default(), |a, b| Self {
            reproduced: a.reproduced + b.reproduced,
            within_rounding: a.within_rounding + b.within_rounding,
            inputs: a.inputs + b.inputs,
            discrepant: a.discrepant + b.discrepant,
            unchecked: a.unchecked + b.unchecked,
        })
    }
}

/// A check compares nothing unless two of its sides are known.
pub fn working_rules(state: &Evaluation) -> FxHashSet<RuleId> {
    let is_known = |side: &&NodeId| !state.bounds(**side).is_everything();
    let checks = state.model.checks.iter();
    let working = checks.filter(|check| state.model.operands(check.node).iter().filter(is_known).count() >= 2);
    working.map(|check| check.rule).collect()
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
