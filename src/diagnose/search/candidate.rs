//! A correction to try, and what a trial shows of it.

use super::Search;
use crate::diagnose::solve::Nomination;
use crate::evaluate::{Bound, Edit, Fault};
use crate::finding::Range;
use crate::model::{FigureId, NodeId};

/// How many of a variable's disbelieved figures are tried as the right one.
const REVERSALS: usize = 8;

/// One way to mend some faults.
#[derive(Clone)]
pub struct Candidate {
    pub variable: NodeId,
    pub needed: Range,
    /// The nominations that agree on `needed`.
    pub support: Vec<Nomination>,
    /// Wrong values after it, fewer than before.
    pub gain: isize,
    pub mends: Vec<NodeId>,
}

impl Candidate {
    /// The value that most of one variable's nominations agree on.
    pub(super) fn agreed(nominations: &[Nomination]) -> Self {
        let mut ends: Vec<(f64, bool)> =
            nominations.iter().flat_map(|it| [(it.needed.low, false), (it.needed.high, true)]).collect();
        ends.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let (mut depth, mut deepest) = (0, (0, f64::NEG_INFINITY));
        for (value, closes) in ends {
            depth += if closes { -1 } else { 1 };
            if depth > deepest.0 {
                deepest = (depth, value);
            }
        }
        let mut support: Vec<Nomination> =
            nominations.iter().copied().filter(|it| it.needed.meets(Range::point(deepest.1))).collect();
        if support.is_empty() {
            support.push(nominations[0]);
        }
        let needed = support.iter().fold(support[0].needed, |needed, it| needed.intersection(it.needed));
        Self { variable: nominations[0].variable, needed, support, gain: 0, mends: Vec::new() }
    }
}

impl Search<'_, '_> {
    /// For each value printed otherwise elsewhere, that those figures are the right ones.
    pub(super) fn reversals(&self, variable: NodeId) -> Vec<Candidate> {
        let model = self.state.model;
        let allowed = model.operands(variable).first().map(|&definition| self.state.bounds(definition).range());
        let mut values: Vec<FigureId> = self.state.dissenters(variable).iter().copied().take(REVERSALS).collect();
        values.dedup_by(|a, b| model[*a].says_the_same_as(&model[*b]));
        let ranges = values.into_iter().map(|figure| self.state.near(Bound::Figure(figure)).range());
        let possible = ranges.filter(|&needed| allowed.is_none_or(|allowed| allowed.meets(needed)));
        possible.map(|needed| Candidate::agreed(&[Nomination { fault: variable, variable, needed }])).collect()
    }

    /// Measures what a candidate mends. It fails if it breaks a check, or spoils as many figures as `hope`.
    pub(super) fn try_out(&mut self, candidate: &mut Candidate, hope: usize) -> bool {
        let (model, variable) = (self.state.model, candidate.variable);
        let is_own_step = self.is_own_step(candidate);
        let edit = if is_own_step { Edit::Recalculated } else { Edit::Pin(candidate.needed) };
        let mut spoiled = 0;
        let trial = self.state.edit(vec![(variable, edit)], |node| {
            spoiled += usize::from(node != variable);
            model[node].is_relation() || spoiled >= hope
        });
        let change = |(node, before): &(NodeId, Option<Fault>)| {
            before.as_ref().map_or(0, |fault| fault.weight as isize) - self.state.weight(*node) as isize
        };
        candidate.gain = trial.faults.iter().map(change).sum();
        candidate.mends = trial.faults.iter().filter(|it| change(it) > 0).map(|(node, _)| *node).collect();
        if is_own_step || candidate.support[0].fault == variable {
            candidate.mends.insert(0, variable);
        }
        let holds = !trial.abandoned && !candidate.mends.is_empty();
        self.state.undo(trial);
        holds
    }
}
