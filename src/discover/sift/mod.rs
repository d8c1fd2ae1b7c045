//! Keeps what plainly holds out of the model of a large audit.
//!
//! A model costs several times the memory of its documents, and is needed only to diagnose. So each claim is first
//! decided by itself. One that holds, and has no figure near one that fails, gives its verdicts and is let go.

mod marks;
mod standing;
#[cfg(test)]
mod tests;

use super::claim::{CellAt, Claim, Found, Lump, TableAt, Term};
use super::{lower::Lowered, survey};
use crate::diagnose::Verdict;
use crate::figure::Decimal;
use crate::model::RuleId;
use crate::read::{Cell, Document};
use marks::{Marks, Need};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use standing::Standing;

/// How many different values a table must share with those in doubt, to be what one of them was copied from.
const SHARED_BY_A_COPY: usize = 2;

/// What counts as large.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    /// An audit of more cells is sifted.
    pub cells: usize,
    /// A table of more rows is modelled in part. Another is modelled whole or not at all.
    pub rows: usize,
    /// In a sum of more terms, those in rows that are not modelled become one.
    pub terms: usize,
}

impl Default for Sizes {
    fn default() -> Self {
        Self { cells: 50_000, rows: 2000, terms: 1000 }
    }
}

impl Sizes {
    /// Nothing is sifted, so that other checks can be added to the model.
    pub const UNBOUNDED: Self = Self { cells: usize::MAX, rows: usize::MAX, terms: usize::MAX };
}

/// What the claims that were let go say of their figures.
#[derive(Default)]
pub struct Settled {
    marks: Marks,
    /// For each relation, how many claims were let go.
    counts: Vec<usize>,
    /// For each figure of the model.
    verdicts: Vec<Verdict>,
}

/// Takes the claims that need no model out of `found`.
pub fn sift(documents: &[Document], found: &mut Found, sizes: Sizes) -> Settled {
    let tables = documents.iter().flat_map(|document| &document.tables);
    if tables.map(|table| table.rows.len() * table.width()).sum::<usize>() <= sizes.cells {
        return Settled::default();
    }
    let claims: Vec<&Claim> = found.relations.iter().flat_map(|relation| &relation.claims).collect();
    let mut standings: Vec<Standing> = claims.par_iter().map(|claim| Standing::of(claim, documents)).collect();
    doubt_mutual_claims(&claims, &mut standings, documents);

    let mut sieve = Sieve { documents, sizes, marks: Marks::new(documents, sizes.rows) };
    sieve.mark_doubts(&claims, &standings);
    let (mut standings, mut counts) = (standings.into_iter(), Vec::new());
    for claims in found.relations.iter_mut().map(|relation| &mut relation.claims) {
        let all = claims.len();
        claims.retain_mut(|claim| standings.next().is_some_and(|standing| sieve.keeps(claim, standing)));
        claims.shrink_to_fit();
        counts.push(all - claims.len());
    }
    sieve.keep_sources_of_copies();
    Settled { marks: sieve.marks, counts, verdicts: Vec::new() }
}

/// Of `a = b` and `b = a`, a model checks only the first, so the verdicts are left to it.
fn doubt_mutual_claims(claims: &[&Claim], standings: &mut [Standing], documents: &[Document]) {
    let pair = |claim: &&Claim| {
        let Term::Cell(stated) = claim.stated else { return None };
        let (mut figures, mut last) = (0, stated);
        claim.calculated.each_cell(|at| {
            if standing::number(&Term::Cell(at), documents).is_some() {
                (figures, last) = (figures + 1, at);
            }
        });
        (figures == 1).then_some([last, stated])
    };
    let pairs: FxHashSet<[CellAt; 2]> = claims.par_iter().filter_map(pair).collect();
    if pairs.iter().any(|&[a, b]| pairs.contains(&[b, a])) {
        let is_mutual = |claim| pair(claim).is_some_and(|[a, b]| pairs.contains(&[b, a]));
        let mutual = claims.iter().zip(standings).filter(|(claim, _)| is_mutual(claim));
        mutual.for_each(|(_, standing)| *standing = Standing::Unclear);
    }
}

struct Sieve<'a> {
    documents: &'a [Document],
    sizes: Sizes,
    marks: Marks,
}

impl Sieve<'_> {
    fn is_long_sum(&self, term: &Term) -> bool {
        term.summands() > self.sizes.terms
    }

    /// Any figure of a claim that may fail is in doubt. A long sum excepts those that a short one bears out.
    fn mark_doubts(&mut self, claims: &[&Claim], standings: &[Standing]) {
        let all = || claims.iter().copied().zip(standings.iter().copied());
        let (long, others): (Vec<_>, Vec<_>) = all()
            .filter(|(_, standing)| !standing.holds())
            .partition(|(claim, standing)| *standing == Standing::Fails && self.is_long_sum(&claim.calculated));
        for (claim, _) in others {
            claim.each_cell(|at| self.marks.require(at, Need::Claims));
        }
        if !long.is_empty() {
            let mut borne_out = Marks::new(self.documents, self.sizes.rows);
            let is_short_sum = |claim: &Claim| (1..=self.sizes.terms).contains(&claim.calculated.summands());
            for (claim, _) in all().filter(|(claim, standing)| standing.holds() && is_short_sum(claim)) {
                claim.each_cell(|at| borne_out.raise(at, Verdict::Input));
            }
            for (claim, _) in long {
                claim.stated.each_cell(|at| self.marks.require(at, Need::Claims));
                claim.calculated.each_cell(|at| {
                    if borne_out.verdict(at) == Verdict::Unchecked
                        && standing::number(&Term::Cell(at), self.documents).is_some()
                    {
                        self.marks.require(at, Need::Claims);
                    }
                });
            }
        }
        self.marks.widen();
    }

    fn is_in_doubt(&self, at: CellAt) -> bool {
        self.marks.need(at.table, at.row) == Need::Claims
    }

    /// A quotation has no cell to keep its verdict in.
    fn touches_the_model(&self, claim: &Claim) -> bool {
        let mut does = false;
        for side in [&claim.calculated, &claim.stated] {
            side.walk(&mut |term| match term {
                Term::Cell(at) => does |= self.is_in_doubt(*at),
                Term::Quoted(_) => does = true,
                _ => {}
            });
        }
        does
    }

    /// Settles a claim, or else notes what the model needs for it.
    fn keeps(&mut self, claim: &mut Claim, standing: Standing) -> bool {
        if let Standing::Holds(verdict) = standing
            && !self.touches_the_model(claim)
        {
            claim.calculated.each_cell(|at| self.marks.raise(at, Verdict::Input));
            claim.stated.each_cell(|at| self.marks.raise(at, verdict));
            return false;
        }
        if standing != Standing::Unclear && self.is_long_sum(&claim.calculated) {
            claim.calculated = self.lumped(claim.calculated.in_full().operands());
        }
        claim.each_cell(|at| self.marks.require(at, Need::Figures));
        true
    }

    /// A sum of these terms, with all that are beyond doubt as one, in the place of the first.
    fn lumped(&mut self, terms: &[Term]) -> Term {
        let (mut kept, mut lump, mut position) = (Vec::new(), Lump::default(), None);
        for term in terms {
            match (term, self.added_to(lump, term)) {
                (&Term::Cell(at), Some(larger)) if !self.is_in_doubt(at) => {
                    self.marks.raise(at, Verdict::Input);
                    position.get_or_insert(kept.len());
                    lump = larger;
                }
                _ => kept.push(term.clone()),
            }
        }
        position.inspect(|&position| kept.insert(position, Term::Lump(lump.into())));
        Term::Sum(kept)
    }

    /// The sum is one that could be decided, so a cell with no number adds nothing.
    fn added_to(&self, lump: Lump, term: &Term) -> Option<Lump> {
        standing::number(term, self.documents).map_or(Some(lump), |number| lump.plus(number))
    }

    fn keep_sources_of_copies(&mut self) {
        let values = |table: TableAt, need| {
            let cells = self.marks.cells(table, table.of(self.documents), need);
            let values = cells.filter_map(|(_, cell)| Some(cell.number()?.value));
            values.filter(|value| value.digits != 0)
        };
        let tables = || survey::tables(self.documents).filter(|&table| !self.marks.is_long(table));
        let in_doubt: FxHashSet<Decimal> = tables().flat_map(|table| values(table, Need::Claims)).collect();
        let is_source = |&table: &TableAt| {
            let shared = values(table, Need::Nothing).filter(|value| in_doubt.contains(value));
            shared.collect::<FxHashSet<_>>().len() >= SHARED_BY_A_COPY
        };
        let sources: Vec<TableAt> = tables().filter(is_source).collect();
        sources.into_iter().for_each(|table| self.marks.require(table.cell(0, 0), Need::Figures));
    }
}

impl Settled {
    pub(super) fn is_modelled(&self, table: TableAt, row: usize) -> bool {
        self.marks.is_empty() || self.marks.need(table, row) > Need::Nothing
    }

    /// Ties what was settled to the model of the rest, whose rules are the relations in order.
    pub(super) fn tie_to(&mut self, lowered: &mut Lowered) {
        if self.marks.is_empty() {
            return;
        }
        self.verdicts = vec![Verdict::Unchecked; lowered.model.figures.len()];
        lowered.cells().for_each(|(at, figure)| self.verdicts[figure.index()] = self.marks.verdict(at));
        for (rule, count) in (0..).map(RuleId).zip(self.counts.drain(..)).filter(|(_, count)| *count > 0) {
            *lowered.model.held_elsewhere.entry(rule).or_default() += count;
        }
    }

    /// Adds these verdicts to those that the model gave its own figures.
    pub fn raise(&self, verdicts: &mut [Verdict]) {
        verdicts.iter_mut().zip(&self.verdicts).for_each(|(verdict, settled)| *verdict = (*settled).max(*verdict));
    }

    /// The figures of a table that the model lacks.
    pub fn figures<'a>(&self, at: TableAt, documents: &'a [Document]) -> impl Iterator<Item = (&'a Cell, Verdict)> {
        let cells = (!self.marks.is_empty()).then(|| self.marks.cells(at, at.of(documents), Need::Nothing));
        let figures = cells.into_iter().flatten().filter(|(_, cell)| cell.has_figure());
        figures.map(|(at, cell)| (cell, self.marks.verdict(at)))
    }
}
