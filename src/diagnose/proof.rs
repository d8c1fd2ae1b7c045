//! Shows why a check fails: its arithmetic, and the figures that it rests on.

use super::{naming, spell};
use crate::evaluate::{Bound, Evaluation};
use crate::figure::Unit;
use crate::model::{FigureId, Model, Node, NodeId, RuleId};
use crate::text::{Text, text};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// Enough for a column of a long table.
const MOST_CITED: usize = 64;
const SIDES_SHOWN: usize = 6;
/// A range so narrow, for its size, is one value with the error of machine numbers.
const EXACT: f64 = 1e-15;

#[derive(Clone, Debug)]
pub struct Proof {
    pub rule: RuleId,
    /// The figure that the check calculates or limits.
    pub subject: Option<FigureId>,
    /// What the subject is held against, in base units, with the figures as printed.
    pub calculated: Option<f64>,
    pub lines: Vec<Text>,
    pub evidence: Vec<FigureId>,
}

/// Knows the rule behind each relation.
pub struct Prover {
    rules: FxHashMap<NodeId, RuleId>,
}

impl Prover {
    pub fn new(model: &Model) -> Self {
        let mut rules: FxHashMap<NodeId, RuleId> = FxHashMap::default();
        for check in &model.checks {
            let rule = rules.entry(check.node).or_insert(check.rule);
            if model[check.rule].severity > model[*rule].severity {
                *rule = check.rule;
            }
        }
        Self { rules }
    }

    /// The rule that states a relation or defines a variable.
    pub fn rule(&self, model: &Model, node: NodeId) -> Option<RuleId> {
        self.rules.get(&node).copied().or_else(|| Some(model.variable(node)?.definition?.1))
    }

    /// For a relation or a defined variable. An input's figures contradict each other with no arithmetic.
    pub fn prove(&self, state: &Evaluation, fault: NodeId) -> Option<Proof> {
        self.prove_against(state, fault, state.dissenters(fault).first().copied())
    }

    /// The same, against one of the figures that print the variable wrongly.
    pub fn prove_against(&self, state: &Evaluation, fault: NodeId, wrong: Option<FigureId>) -> Option<Proof> {
        let model = state.model;
        let rule = self.rule(model, fault)?;
        let sides = model.operands(fault);
        let printed_side = || sides.iter().rev().find_map(|&side| state.believed(side).next());
        let (subject, unit) = match (&model[fault], wrong) {
            (_, Some(figure)) => (Some(figure), Some(&model[figure].unit)),
            (Node::Equal(sides), _) if sides.len() > 2 => (None, spell::unit_of(model, sides[0])),
            _ => (printed_side(), sides.iter().rev().find_map(|&side| spell::unit_of(model, side))),
        };
        let unit = unit.cloned().unwrap_or_default();
        let mut lines = vec![naming::formula(model, rule)];
        let shown = sides.iter().filter(|&&side| model.as_constant(side).is_none()).take(SIDES_SHOWN);
        lines.extend(shown.map(|&side| side_line(state, side, &unit)));
        lines.extend(wrong.map(|figure| stands_for(state, figure)));
        let other_side = match sides {
            [definition] => Some(definition),
            [_, _] => sides.iter().find(|&&side| state.believed(side).next() != subject),
            _ => None,
        };
        let calculated = other_side.map(|&side| state.bounds(side).range().middle()).filter(|value| value.is_finite());
        Some(Proof { rule, subject, calculated, lines, evidence: cited(state, sides) })
    }
}

fn side_line(state: &Evaluation, side: NodeId, unit: &Unit) -> Text {
    let is_input = state.model.variable(side).is_some_and(|variable| variable.definition.is_none());
    match state.believed(side).next().filter(|_| is_input) {
        Some(figure) => stands_for(state, figure),
        None => {
            let formula = state
                .model
                .variable(side)
                .and_then(|variable| variable.definition)
                .filter(|_| state.kept(side).is_none());
            let arithmetic = spell::arithmetic(state, formula.map_or(side, |(formula, _)| formula));
            text!("{arithmetic} gives {range}", "{arithmetic} は {range}"; arithmetic = arithmetic, range = spell::range(state.model, state.bounds(side).range(), unit))
        }
    }
}

pub fn stands_for(state: &Evaluation, id: FigureId) -> Text {
    let (figure, values) = (&state.model[id], state.near(Bound::Figure(id)).range());
    let (printed, range) = (spell::printed(state.model, figure), spell::range(state.model, values, &figure.unit));
    if values.width() <= EXACT * values.high.abs() {
        return text!("the printed {printed} is taken as exact", "記載の {printed} は丸めのない値として扱います"; printed = printed);
    }
    text!("the printed {printed} stands for {range}", "記載の {printed} が表す範囲は {range}"; printed = printed, range = range)
}

/// The nearest believed figures that some nodes are calculated from.
pub fn cited(state: &Evaluation, nodes: &[NodeId]) -> Vec<FigureId> {
    let model = state.model;
    let mut pending: VecDeque<NodeId> = nodes.iter().copied().collect();
    let mut seen: FxHashSet<NodeId> = nodes.iter().copied().collect();
    let mut figures = Vec::new();
    while let Some(node) = pending.pop_front().filter(|_| figures.len() < MOST_CITED) {
        match state.believed(node).next() {
            Some(figure) => figures.push(figure),
            None => {
                let operands = if let Node::Both([_, shorter]) = &model[node] {
                    std::slice::from_ref(shorter)
                } else {
                    model.operands(node)
                };
                pending.extend(operands.iter().filter(|&&operand| seen.insert(operand)));
            }
        }
    }
    figures
}
