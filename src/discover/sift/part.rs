//! Gathers what the model of one part is made from.

use super::Sieve;
use super::needs::{Need, Needs};
use super::sorting::Sorted;
use super::standing::{self, Standing};
use crate::diagnose::Verdict;
use crate::discover::claim::{Claim, Found, Lump, Relation, Term};
use rustc_hash::FxHashMap;

/// The tables that figures may have been copied from add at most this share to a part.
const PART_PER_SOURCES: usize = 4;

impl Sieve<'_> {
    /// The claims of a part, and the rows that they need.
    pub(super) fn part(&mut self, part: u8, found: &Found, Sorted { division, kept }: &Sorted) -> (Found, Needs) {
        let mut is_own = vec![false; self.doubts.unit_count()];
        self.doubts.units(Need::Claims).for_each(|(unit, _)| is_own[unit] = division.part_of(unit) == part);
        let (mut own, mut needs) = (Found::default(), self.doubts.only(|unit| is_own[unit]));
        let never_read: FxHashMap<usize, usize> = found.tried_elsewhere.iter().copied().collect();
        for (index, (relation, kept)) in found.relations.iter().zip(kept).enumerate() {
            let claims = relation.claims.iter().zip(&kept.claims).filter(|(_, (_, parts))| parts & 1 << part != 0);
            let claims: Vec<Claim> =
                claims.map(|(claim, (standing, _))| self.fitted(claim, *standing, &needs)).collect();
            if claims.is_empty() {
                continue;
            }
            claims.iter().for_each(|claim| claim.each_cell(|at| needs.require(at, Need::Figures)));
            let elsewhere = kept.places - claims.len() + never_read.get(&index).unwrap_or(&0);
            own.tried_elsewhere.push((own.relations.len(), elsewhere));
            let (formula, reason) = (relation.formula.clone(), relation.reason.clone());
            own.relations.push(Relation { formula, reason, claims, ..*relation });
        }
        super::sources::add(self.documents, &mut needs, self.part_cells / PART_PER_SOURCES);
        (own, needs)
    }

    fn fitted(&mut self, claim: &Claim, standing: Standing, needs: &Needs) -> Claim {
        if standing == Standing::Unclear || !self.is_long_sum(&claim.calculated) {
            return claim.clone();
        }
        Claim { calculated: self.lumped(claim.calculated.in_full().operands(), needs), stated: claim.stated.clone() }
    }

    /// A sum of these terms, with all that the part does not doubt as one, in the place of the first.
    fn lumped(&mut self, terms: &[Term], needs: &Needs) -> Term {
        let (mut kept, mut lump, mut position) = (Vec::new(), Lump::default(), None);
        for term in terms {
            match (term, self.added_to(lump, term)) {
                (&Term::Cell(at), Some(larger)) if !needs.has_claims(at.table, at.row) => {
                    self.verdicts.raise(at, Verdict::Input);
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
}
