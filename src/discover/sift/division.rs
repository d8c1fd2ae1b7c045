//! Divides what is in doubt into parts that are modelled one after another. The rows of one failure stay together.

use super::needs::{Need, Needs};
use crate::discover::claim::{Claim, Term};
use crate::table::CellAt;

/// Some parts, a bit for each.
pub type PartSet = u64;

/// By default, there is one part.
#[derive(Default)]
pub struct Division {
    /// Only the entries of the units in doubt have a meaning.
    part_of_unit: Vec<u8>,
    /// It also has the figures in text.
    last: u8,
}

impl Division {
    /// `knots` may fail, so each must be in one part. A part has at most `most` cells, unless its knots need more.
    pub fn of<'a>(doubts: &Needs, knots: impl Iterator<Item = &'a Claim>, most: usize) -> Self {
        let in_doubt = || doubts.units(Need::Claims);
        if in_doubt().map(|(_, cells)| cells).sum::<usize>() <= most {
            return Self::default();
        }
        let text = doubts.unit_count();
        let mut groups = Groups((0..=text as u32).collect());
        for claim in knots {
            let mut first = claim.has_quotation().then_some(text);
            claim.each_cell(|at| groups.join(*first.get_or_insert(doubts.unit(at)), doubts.unit(at)));
        }
        let mut cells_of_group = vec![0u32; text + 1];
        in_doubt().for_each(|(unit, cells)| cells_of_group[groups.first(unit)] += cells as u32);

        let (mut division, of_text) = (Self { part_of_unit: vec![0; text], last: 0 }, groups.first(text));
        let (mut filled, mut next_in_run) = (0, 0);
        for (unit, _) in in_doubt() {
            let cells = cells_of_group[unit] as usize;
            // Neighbours may have one cause, so a part ends between them only when it is full.
            let room = if unit == next_in_run { most } else { most / 2 };
            if cells > 0 && filled > 0 && filled + cells > room && u32::from(division.last) + 1 < PartSet::BITS {
                (division.last, filled) = (division.last + 1, 0);
            }
            division.part_of_unit[unit] = division.last;
            (filled, next_in_run) = (filled + cells, unit + 1);
        }
        for (unit, _) in in_doubt() {
            let first = groups.first(unit);
            division.part_of_unit[unit] = if first == of_text { division.last } else { division.part_of_unit[first] };
        }
        division
    }

    pub fn last(&self) -> u8 {
        self.last
    }

    pub fn part_of(&self, unit: usize) -> u8 {
        self.part_of_unit.get(unit).copied().unwrap_or(0)
    }

    /// The parts that have a figure of a term in doubt.
    pub fn parts_of(&self, term: &Term, doubts: &Needs) -> PartSet {
        let mut parts = 0;
        term.walk(&mut |term| match *term {
            Term::Cell(at @ CellAt { table, row, .. }) if doubts.has_claims(table, row) => {
                parts |= 1 << self.part_of(doubts.unit(at));
            }
            Term::Quoted(_) => parts |= 1 << self.last,
            _ => {}
        });
        parts
    }
}

/// Units that belong together. Each points to an earlier one of its group, or else to itself.
struct Groups(Vec<u32>);

impl Groups {
    fn first(&mut self, mut unit: usize) -> usize {
        while self.0[unit] as usize != unit {
            self.0[unit] = self.0[self.0[unit] as usize];
            unit = self.0[unit] as usize;
        }
        unit
    }

    fn join(&mut self, one: usize, other: usize) {
        let [one, other] = [one, other].map(|unit| self.first(unit));
        self.0[one.max(other)] = one.min(other) as u32;
    }
}
