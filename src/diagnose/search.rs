//! Looks for the fewest figures whose correction mends every fault.
//!
//! Corrections that mend several faults are taken first, the best before the rest. A fault that is left stays
//! with the figure that it calculates, unless the digits of another give that one away.

use super::causes::{self, Copies};
use super::proof::{Proof, Prover};
use super::solve::{Nomination, nominate};
use crate::evaluate::{Bound, Edit, Evaluation};
use crate::finding::Range;
use crate::model::{FigureId, Node, NodeId};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// Each round mends at least one fault in each knot of them, and real knots are small.
const ROUNDS: usize = 32;
/// How many other figures are tried for a fault whose own figure will not do.
const FALLBACKS: usize = 200;
/// A slip of the pen counts as evidence if chance would show one less often than this.
const COINCIDENCE: f64 = 0.1;

/// A variable whose figure was found wrong by what it takes part in.
pub struct Repair {
    pub needed: Range,
    /// The value that the closest check points to.
    pub best: f64,
    /// The faults that it mends, the most telling first.
    pub proofs: Vec<Proof>,
}

#[derive(Default)]
pub struct Outcome {
    pub repairs: BTreeMap<NodeId, Repair>,
    /// For a blamed variable, the figures that would have mended the same faults.
    pub rivals: BTreeMap<NodeId, Vec<FigureId>>,
}

/// One way to mend some faults.
#[derive(Clone)]
struct Candidate {
    variable: NodeId,
    needed: Range,
    /// The nominations that agree on `needed`.
    support: Vec<Nomination>,
    /// Wrong values after it, fewer than before.
    gain: isize,
    mends: Vec<NodeId>,
}

struct Search<'a, 'm> {
    state: &'a mut Evaluation<'m>,
    prover: &'a Prover,
    copies: &'a mut Copies<'m>,
    outcome: Outcome,
    settled: FxHashSet<NodeId>,
    /// Faults that a repair of this round has touched, so that their nominations are out of date.
    stale: FxHashSet<NodeId>,
    by_variable: BTreeMap<NodeId, Vec<Nomination>>,
}

pub fn search<'m>(state: &mut Evaluation<'m>, prover: &Prover, copies: &mut Copies<'m>) -> Outcome {
    let (outcome, settled, stale, by_variable) = Default::default();
    let mut search = Search { state, prover, copies, outcome, settled, stale, by_variable };
    for _ in 0..ROUNDS {
        let open: Vec<NodeId> =
            search.state.faults().keys().copied().filter(|it| !search.settled.contains(it)).collect();
        if open.is_empty() {
            break;
        }
        let nominations: Vec<Vec<Nomination>> = open.iter().map(|&fault| nominate(search.state, fault)).collect();
        search.stale.clear();
        search.by_variable.clear();
        for nomination in nominations.iter().flatten() {
            search.by_variable.entry(nomination.variable).or_default().push(*nomination);
        }
        if !search.mend_several() {
            open.into_iter().zip(nominations).for_each(|(fault, nominations)| search.mend_one(fault, &nominations));
        }
    }
    search.outcome
}

impl Search<'_, '_> {
    fn mend_several(&mut self) -> bool {
        let mut candidates: Vec<Candidate> = self.by_variable.values().map(|all| Candidate::agreed(all)).collect();
        candidates.retain_mut(|candidate| {
            let is_printed_otherwise = !self.state.dissenters(candidate.variable).is_empty();
            let hope = candidate.support.iter().map(|it| self.state.weight(it.fault)).sum::<usize>()
                + usize::from(is_printed_otherwise);
            hope > 1 && self.try_out(candidate, hope) && candidate.gain > 0
        });
        candidates.sort_by(|a, b| (b.gain, &a.mends).cmp(&(a.gain, &b.mends)));
        for tied in candidates.chunk_by(|a, b| a.gain == b.gain && a.mends == b.mends) {
            if tied[0].mends.iter().all(|fault| !self.stale.contains(fault) && !self.settled.contains(fault)) {
                let own = tied.iter().position(|candidate| self.is_own_step(candidate));
                let choice = self.betrayed(tied, own).unwrap_or_else(|| self.likeliest(tied, own));
                self.accept(&tied[choice], tied);
            }
        }
        !candidates.is_empty()
    }

    fn mend_one(&mut self, fault: NodeId, nominations: &[Nomination]) {
        if self.stale.contains(&fault) || self.state.weight(fault) == 0 {
            return;
        }
        let mut candidates: Vec<Candidate> = nominations.iter().map(|it| Candidate::agreed(&[*it])).collect();
        candidates.retain(|candidate| !self.is_own_step(candidate) && self.state.pin(candidate.variable).is_none());
        let subject = self.subject(fault);
        let own = match self.state.dissenters(fault).first() {
            Some(_) => Some(Candidate::agreed(&[Nomination {
                fault,
                variable: fault,
                needed: self.state.bounds(fault).range(),
            }])),
            None => (candidates.iter().find(|candidate| Some(candidate.variable) == subject).cloned())
                .and_then(|mut own| self.try_out(&mut own, 1).then_some(own)),
        };
        candidates.retain(|candidate| Some(candidate.variable) != subject);
        candidates.truncate(FALLBACKS);
        // Trials are dear, so beside a fault's own figure only those with a telltale are tried.
        let has_own = own.is_some();
        candidates.retain_mut(|it| (!has_own || self.telltale(it).is_some()) && self.try_out(it, 1));
        let tied: Vec<Candidate> = own.into_iter().chain(candidates).collect();
        let own = has_own.then_some(0);
        let choice = self.betrayed_among(&tied, own, nominations.len()).or(own).or((tied.len() == 1).then_some(0));
        match choice {
            Some(choice) if Some(choice) == own => self.accept(&tied[choice], &[]),
            Some(choice) => self.accept(&tied[choice], &tied),
            None => {
                let rivals = tied.iter().filter_map(|candidate| self.accused(candidate)).collect();
                self.outcome.rivals.insert(fault, rivals);
                self.settled.insert(fault);
            }
        }
    }

    /// Measures what a candidate mends. It fails if it breaks a check, or spoils more than `hope`.
    fn try_out(&mut self, candidate: &mut Candidate, hope: usize) -> bool {
        let (model, variable) = (self.state.model, candidate.variable);
        let is_own_step = self.is_own_step(candidate);
        let mut spoiled = 0;
        let trial = self.state.edit(vec![(variable, Edit::Pin(candidate.needed))], |node| {
            spoiled += usize::from(node != variable);
            model[node].is_relation() || spoiled >= hope
        });
        let change = |(node, before): &(NodeId, Option<crate::evaluate::Fault>)| {
            before.as_ref().map_or(0, |fault| fault.weight as isize) - self.state.weight(*node) as isize
        };
        candidate.gain = trial.faults.iter().map(change).sum::<isize>() - isize::from(is_own_step);
        candidate.mends = trial.faults.iter().filter(|it| change(it) > 0).map(|(node, _)| *node).collect();
        let holds = !trial.abandoned && !candidate.mends.is_empty();
        self.state.undo(trial);
        holds
    }

    fn accept(&mut self, choice: &Candidate, tied: &[Candidate]) {
        let others = tied.iter().filter(|other| other.variable != choice.variable);
        self.outcome.rivals.insert(choice.variable, others.filter_map(|other| self.accused(other)).collect());
        if self.is_own_step(choice) || choice.support[0].fault == choice.variable {
            // The figure is disbelieved already, and what follows from it is folded into its finding later.
            self.settled.extend(choice.mends.iter().chain([&choice.variable]));
            return;
        }
        let mut support: Vec<&Nomination> =
            choice.support.iter().filter(|it| choice.mends.contains(&it.fault)).collect();
        support.sort_by(|a, b| a.needed.width().total_cmp(&b.needed.width()));
        let best = support.first().map_or(choice.needed, |closest| closest.needed).middle();
        let mut faults: Vec<NodeId> = support.iter().map(|it| it.fault).collect();
        faults.extend(choice.mends.iter().filter(|fault| !support.iter().any(|it| it.fault == **fault)));
        let mut proofs: Vec<Proof> =
            faults.into_iter().filter_map(|fault| self.prover.prove(self.state, fault)).collect();
        proofs.sort_by_key(|proof| Reverse(self.state.model[proof.rule].severity));
        let trial = self.state.edit(vec![(choice.variable, Edit::Pin(choice.needed))], |_| false);
        for (node, _) in trial.moved {
            self.stale.extend(self.state.dependents(node));
        }
        self.stale.extend(trial.faults.iter().map(|(node, _)| *node));
        self.settled.insert(choice.variable);
        let best = best.max(choice.needed.low).min(choice.needed.high);
        self.outcome.repairs.insert(choice.variable, Repair { needed: choice.needed, best, proofs });
    }

    /// Whether it keeps a figure that its own formula contradicts, as the value that later steps used.
    fn is_own_step(&self, candidate: &Candidate) -> bool {
        self.state.believed(candidate.variable).next().is_none()
    }

    /// The figure that a candidate says is wrong.
    fn accused(&self, candidate: &Candidate) -> Option<FigureId> {
        let misses = |&figure: &FigureId| !self.state.near(Bound::Figure(figure)).range().meets(candidate.needed);
        let printings = self.state.printings(candidate.variable).iter().copied();
        if self.is_own_step(candidate) { printings.min() } else { printings.filter(misses).min() }
    }

    /// The variable that a relation calculates or limits.
    fn subject(&self, fault: NodeId) -> Option<NodeId> {
        let model = self.state.model;
        let is_printed = |side: &NodeId| self.state.believed(*side).next().is_some();
        match &model[fault] {
            Node::Equal(sides) if sides.len() > 2 => None,
            relation if relation.is_relation() => model.operands(fault).iter().copied().rfind(is_printed),
            _ => None,
        }
    }

    /// The rank of the cause that shows in a candidate's digits, and how often chance would show it.
    fn telltale(&mut self, candidate: &Candidate) -> Option<(usize, f64)> {
        let figure = self.accused(candidate)?;
        let faults = |variable: NodeId| self.by_variable.get(&variable).into_iter().flatten().map(|it| it.fault);
        if let Some(copy) = self.copies.of(figure) {
            let faults: BTreeSet<NodeId> = copy.variables.iter().flat_map(|&variable| faults(variable)).collect();
            if faults.len() >= 3.max(copy.variables.len() / 3) {
                return Some((0, 0.0));
            }
        }
        let needed =
            if self.is_own_step(candidate) { self.state.bounds(candidate.variable).range() } else { candidate.needed };
        causes::slip(&self.state.model[figure], needed).map(|slip| (slip.rank + 1, slip.chance))
    }

    fn betrayed(&mut self, tied: &[Candidate], own: Option<usize>) -> Option<usize> {
        self.betrayed_among(tied, own, tied.len())
    }

    /// The one candidate, of `searched`, whose digits give it away.
    fn betrayed_among(&mut self, tied: &[Candidate], own: Option<usize>, searched: usize) -> Option<usize> {
        let mut ranked = Vec::new();
        for (position, candidate) in tied.iter().enumerate() {
            let searched = if Some(position) == own { 1 } else { searched };
            let telltale = self.telltale(candidate).filter(|(_, chance)| chance * (searched as f64) < COINCIDENCE);
            ranked.extend(telltale.map(|(rank, _)| (rank, position)));
        }
        let best = ranked.iter().map(|(rank, _)| *rank).min()?;
        ranked.retain(|(rank, _)| *rank == best);
        match ranked[..] {
            [(_, only)] => Some(only),
            _ => own.filter(|own| ranked.contains(&(best, *own))),
        }
    }

    /// With no telltale: the one input that is printed only once, or else the step where the faults begin.
    fn likeliest(&self, tied: &[Candidate], own: Option<usize>) -> usize {
        let copies = |at: &usize| self.state.believed(tied[*at].variable).count();
        let lone: Vec<usize> = (0..tied.len()).filter(|at| copies(at) == 1).collect();
        let subject = |at: &usize| {
            tied[*at].mends.iter().filter(|&&fault| self.subject(fault) == Some(tied[*at].variable)).count()
        };
        match (&lone[..], own) {
            ([only], _) => *only,
            (_, Some(own)) => own,
            _ => (0..tied.len()).min_by_key(|at| (copies(at), Reverse(subject(at)))).unwrap_or(0),
        }
    }
}

impl Candidate {
    /// The value that most of one variable's nominations agree on.
    fn agreed(nominations: &[Nomination]) -> Self {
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
