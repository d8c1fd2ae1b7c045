//! Settles the claims that hold far from any failure, and gives each of the others to the parts that need it.

use super::Sieve;
use super::division::{Division, PartSet};
use super::needs::{Need, Needs};
use super::standing::Standing;
use super::verdicts::Verdicts;
use crate::diagnose::Verdict;
use crate::discover::claim::{CellAt, Claim, Found, Relation, SetAside, Term};
use crate::text::text;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many claims of other rows may be modelled for one row in doubt. Every share may rest on one total.
const MOST_DRAWN_IN: usize = 1000;

/// The claims that a model must decide.
pub struct Sorted {
    pub division: Division,
    /// One for each relation.
    pub kept: Vec<Kept>,
}

pub struct Kept {
    /// In how many places the relation is claimed in all.
    pub places: usize,
    /// For each claim that is left.
    pub claims: Vec<(Standing, PartSet)>,
}

impl Sieve<'_> {
    /// Takes the claims that need no model out of `found`.
    pub(super) fn sort(&mut self, found: &mut Found) -> Sorted {
        let claims: Vec<&Claim> = found.relations.iter().flat_map(|relation| &relation.claims).collect();
        let mut standings: Vec<Standing> = claims.par_iter().map(|claim| Standing::of(claim, self.documents)).collect();
        self.doubt_mutual_claims(&claims, &mut standings);
        let all = || claims.iter().copied().zip(standings.iter().copied());
        let (long, knots): (Vec<_>, Vec<_>) = all()
            .filter(|(_, standing)| !standing.holds())
            .partition(|(claim, standing)| *standing == Standing::Fails && self.is_long_sum(&claim.calculated));
        knots.iter().for_each(|(claim, _)| claim.each_cell(|at| self.doubts.require(at, Need::Claims)));
        let failing = self.doubts.clone();
        if !long.is_empty() {
            let borne_out = self.borne_out(all().filter(|(_, standing)| standing.holds()).map(|(claim, _)| claim));
            long.iter().for_each(|(claim, _)| self.doubt_terms(claim, &borne_out));
        }
        self.doubts.widen();
        let division = Division::of(&self.doubts, knots.into_iter().map(|(claim, _)| claim), self.part_cells);
        drop(claims);

        let mut sorter = Sorter { sieve: self, division: &division, failing, drawn_in: FxHashMap::default() };
        let mut standings = standings.into_iter();
        let sort = |relation| sorter.sort(relation, &mut standings, &mut found.set_aside);
        let kept = found.relations.iter_mut().map(sort).collect();
        Sorted { division, kept }
    }

    /// Of `a = b` and `b = a`, a model checks only the first, so the verdicts are left to it.
    fn doubt_mutual_claims(&self, claims: &[&Claim], standings: &mut [Standing]) {
        let pair = |claim: &&Claim| {
            let Term::Cell(stated) = claim.stated else { return None };
            let (mut figures, mut last) = (0, stated);
            claim.calculated.each_cell(|at| {
                if at.of(self.documents).has_figure() {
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

    /// Whether it adds up a great many rows of a long table.
    pub(super) fn is_long_sum(&self, term: &Term) -> bool {
        let Some([first, last]) = term.ends_of_sum() else { return false };
        let many = self.sizes.terms.min(first.table.of(self.documents).rows.len() / 2);
        first.row != last.row && self.doubts.is_long(first.table) && term.summands() > many
    }

    /// The cells that a short sum bears out count as inputs.
    fn borne_out<'c>(&self, holding: impl Iterator<Item = &'c Claim>) -> Verdicts {
        let mut verdicts = Verdicts::unchecked(self.documents);
        for claim in holding.filter(|claim| claim.calculated.summands() > 0 && !self.is_long_sum(&claim.calculated)) {
            claim.each_cell(|at| verdicts.raise(at, Verdict::Input));
        }
        verdicts
    }

    /// A long sum that fails puts in doubt the terms that nothing bears out, as far as one part has room for them.
    fn doubt_terms(&mut self, claim: &Claim, borne_out: &Verdicts) {
        claim.stated.each_cell(|at| self.doubts.require(at, Need::Claims));
        let mut room = self.part_cells / 2;
        claim.calculated.each_cell(|at| {
            if room > 0 && borne_out.of(at) == Verdict::Unchecked && at.of(self.documents).has_figure() {
                self.doubts.require(at, Need::Claims);
                room = room.saturating_sub(at.table.of(self.documents).width());
            }
        });
    }
}

struct Sorter<'s, 'a> {
    sieve: &'s mut Sieve<'a>,
    division: &'s Division,
    /// The rows that fail by themselves.
    failing: Needs,
    /// For a unit, how many claims of others are modelled for its sake.
    drawn_in: FxHashMap<usize, usize>,
}

impl Sorter<'_, '_> {
    fn sort(
        &mut self,
        relation: &mut Relation,
        standings: &mut impl Iterator<Item = Standing>,
        set_aside: &mut Vec<SetAside>,
    ) -> Kept {
        let mut kept = Kept { places: relation.claims.len(), claims: Vec::new() };
        relation.claims.retain(|claim| {
            let standing = standings.next().unwrap_or(Standing::Unclear);
            let parts = match standing {
                Standing::Holds(verdict) => self.parts_or_settle(claim, verdict),
                Standing::Fails if self.sieve.is_long_sum(&claim.calculated) => self.part_of_long_sum(claim),
                _ => Some(self.parts_of(claim)).filter(|parts| *parts != 0).unwrap_or(1 << self.division.last()),
            };
            if parts != 0 {
                kept.claims.push((standing, parts));
            } else if let (Standing::Fails, Term::Cell(total)) = (standing, &claim.stated) {
                let reason = text!(
                    "It misses, but so many of its rows fail too that they must be corrected first.",
                    "一致しませんが、成り立たない行が非常に多いため、先にそれらを訂正する必要があります。"
                );
                let places = vec![total.of(self.sieve.documents).place()];
                set_aside.push(SetAside { label: relation.formula.clone(), places, reason });
            }
            parts != 0
        });
        relation.claims.shrink_to_fit();
        kept
    }

    fn parts_of(&self, claim: &Claim) -> PartSet {
        let of = |side| self.division.parts_of(side, &self.sieve.doubts);
        of(&claim.calculated) | of(&claim.stated)
    }

    /// A quotation has no cell to keep its verdict in, so its claim is always modelled.
    fn parts_or_settle(&mut self, claim: &Claim, verdict: Verdict) -> PartSet {
        let parts = self.parts_of(claim);
        if parts != 0 && claim.has_quotation() {
            return 1 << self.division.last();
        }
        if parts != 0 && self.is_worth_modelling(claim) {
            return parts;
        }
        claim.calculated.each_cell(|at| self.sieve.verdicts.raise(at, Verdict::Input));
        claim.stated.each_cell(|at| self.sieve.verdicts.raise(at, verdict));
        0
    }

    fn is_worth_modelling(&mut self, claim: &Claim) -> bool {
        let doubts = &self.sieve.doubts;
        let mut is_wanted = self.division.parts_of(&claim.stated, doubts) != 0;
        claim.calculated.each_cell(|at| {
            if !is_wanted && doubts.has_claims(at.table, at.row) {
                let count = self.drawn_in.entry(doubts.unit(at)).or_default();
                *count += 1;
                is_wanted = *count <= MOST_DRAWN_IN || !doubts.is_long(at.table);
            }
        });
        is_wanted
    }

    /// That of its total. It has none if rows of other parts fail, as the total would be blamed for them.
    fn part_of_long_sum(&self, claim: &Claim) -> PartSet {
        let own = match self.division.parts_of(&claim.stated, &self.sieve.doubts) {
            0 => 1 << self.division.last(),
            own => own,
        };
        let is_a_cell = matches!(claim.stated, Term::Cell(_));
        if is_a_cell && self.division.parts_of(&claim.calculated, &self.failing) & !own != 0 { 0 } else { own }
    }
}
