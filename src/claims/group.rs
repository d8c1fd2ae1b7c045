//! Groups the claims that fail by the rows that they share, and by their tables.
//!
//! Every limit here counts failures, or the terms of one sum. None counts the sound rows of a table.

use super::register::{Address, Register, Verdicts};
use super::relation::ClaimId;
use super::screen::{Claimant, FailedClaim};
use super::{Claims, Sets, StatedClaims, context, originals};
use crate::diagnose::Verdict;
use crate::table::{CellAt, Span};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// A claim with more figures is long. It puts only some of their rows in doubt.
const LONG: usize = 1000;
/// Those are the rows that fail by themselves, and so many of its first, its last and its largest figures.
const SAMPLED: usize = 100;
/// A long sum with more figures in rows that fail is outnumbered: it cannot tell which of them spoil it.
const MOST_CROSSINGS: usize = 200;
/// Once the failing rows of a group have so many cells, the next rows of the same tables start another group.
const MOST_CELLS: usize = 50_000;
/// Unless that would make more groups of them than this, as each goes through their long sums again.
const MOST_GROUPS: usize = 32;

pub const NO_GROUP: u32 = u32::MAX;

/// What one model is made of. Each list is in order.
#[derive(Default)]
pub struct Group {
    /// The first block of its tables. Groups that follow each other through the same tables have the same.
    pub tables: usize,
    /// The rows in doubt: those of its failures, and the rows around them. A correction may be tried in these.
    pub rows: Vec<u32>,
    /// The discovered claims that fail, and the sound ones that touch its rows.
    pub claims: Vec<ClaimId>,
    /// The stated claims that fail.
    pub stated: Vec<[u32; 2]>,
    /// The rows that its figures may have been copied from.
    pub originals: Vec<u32>,
}

#[derive(Default)]
pub struct Grouping {
    pub groups: Vec<Group>,
    /// The sums that are in no group, each with its total.
    pub outnumbered: Vec<(ClaimId, CellAt)>,
}

pub fn group(
    mut failures: Vec<FailedClaim>,
    claims: Claims,
    stated: &StatedClaims,
    register: &Register,
    verdicts: &Verdicts,
) -> Grouping {
    if failures.is_empty() {
        return Grouping::default();
    }
    let failing: Vec<ClaimId> = failures.iter().filter_map(FailedClaim::claim).collect();
    let outnumbered = shorten(&mut failures, claims, register, verdicts);
    let tables = linked_tables(&failures, claims, stated, register);
    let (mut groups, mut owners) = divide(&failures, tables, register);
    for failure in &failures {
        let group = &mut groups[owners[failure.result.row as usize] as usize];
        match failure.source {
            Claimant::Discovered(id) => group.claims.push(id),
            Claimant::Stated(id) => group.stated.push(id),
        }
    }
    originals::add(&mut groups, &owners, register);
    context::add_rows(&mut groups, &mut owners, &failures, register);
    context::add_claims(&mut groups, &owners, claims, &failing, register);
    Grouping { groups, outnumbered }
}

impl FailedClaim {
    fn claim(&self) -> Option<ClaimId> {
        if let Claimant::Discovered(id) = self.source { Some(id) } else { None }
    }

    fn figures(&self) -> impl Iterator<Item = Address> {
        self.operands.iter().copied().chain([self.result])
    }

    fn is_long(&self) -> bool {
        self.operands.len() > LONG
    }

    /// By how much its stated side exceeds the other.
    fn excess(&self, claims: Claims, register: &Register) -> Option<Span> {
        let claim = claims.get(self.claim()?);
        Some(claim.stated.span(register.documents) - claim.calculated.span(register.documents))
    }
}

/// Leaves each long failure the figures that it puts in doubt, and takes out the sums that are outnumbered.
fn shorten(
    failures: &mut Vec<FailedClaim>,
    claims: Claims,
    register: &Register,
    verdicts: &Verdicts,
) -> Vec<(ClaimId, CellAt)> {
    let long = failures.iter().filter(|failure| failure.is_long());
    let mut through_totals: FxHashMap<Address, Vec<Span>> = long.map(|failure| (failure.result, Vec::new())).collect();
    let mut is_crossed = vec![false; register.cell_count()];
    for failure in failures.iter().filter(|failure| !failure.is_long()) {
        for address in failure.figures() {
            is_crossed[register.index(address)] = true;
            through_totals.get_mut(&address).into_iter().for_each(|it| it.extend(failure.excess(claims, register)));
        }
    }
    let mut outnumbered = Vec::new();
    failures.retain_mut(|failure| {
        if !failure.is_long() {
            return true;
        }
        let mut crossed = failure.operands.clone();
        crossed.retain(|&address| is_crossed[register.index(address)]);
        if crossed.len() > MOST_CROSSINGS {
            crossed.clear();
            // It still shows that its total is wrong, if another claim through the total fails by as much.
            let is_echoed =
                |own: Span| through_totals[&failure.result].iter().any(|it| it.meets(own) || it.meets(-own));
            if let Some(id) = failure.claim().filter(|_| !failure.excess(claims, register).is_some_and(is_echoed)) {
                outnumbered.extend(register.cell_at(failure.result).map(|total| (id, total)));
                return false;
            }
        }
        failure.operands.iter().for_each(|&address| verdicts.raise(register, address, Verdict::Input));
        failure.operands = [sample(std::mem::take(&mut failure.operands), register), crossed].concat();
        true
    });
    outnumbered
}

/// A finding cites the first and the last terms of a sum. A figure that is a thousand times too large is among the largest.
fn sample(mut figures: Vec<Address>, register: &Register) -> Vec<Address> {
    let ends = [&figures[..SAMPLED], &figures[figures.len() - SAMPLED..]].concat();
    let size = |address: &Address| Span::of(&register.reading(*address)).map_or(0.0, Span::size);
    figures.select_nth_unstable_by(SAMPLED, |a, b| size(b).total_cmp(&size(a)).then(a.cmp(b)));
    [&ends, &figures[..SAMPLED]].concat()
}

/// Joins the blocks that have failures, where any claim runs from one to another.
fn linked_tables(failures: &[FailedClaim], claims: Claims, stated: &StatedClaims, register: &Register) -> Sets {
    let mut has_failure = vec![false; register.blocks.len()];
    failures.iter().flat_map(FailedClaim::figures).for_each(|address| has_failure[address.block as usize] = true);
    let mut tables = Sets::new(register.blocks.len());
    if has_failure.iter().filter(|has| **has).count() < 2 {
        return tables;
    }
    let mut link = |first: &mut Option<u32>, block: u32| {
        if has_failure[block as usize] {
            tables.join(*first.get_or_insert(block), block);
        }
    };
    for claim in claims.relations.iter().flat_map(|relation| &relation.claims) {
        let mut first = None;
        register.each_address(&claim.stated, |address| link(&mut first, address.block));
        register.each_address(&claim.calculated, |address| link(&mut first, address.block));
    }
    for blocks in stated.blocks(register) {
        let mut first = None;
        blocks.for_each(|block| link(&mut first, block));
    }
    tables
}

/// The groups with their failing rows, and the group of every row. The rows of one failure are in one group.
fn divide(failures: &[FailedClaim], mut tables: Sets, register: &Register) -> (Vec<Group>, Vec<u32>) {
    let mut rows = Sets::new(register.row_count());
    let mut is_failing = vec![false; register.row_count()];
    for failure in failures {
        for address in failure.figures() {
            is_failing[address.row as usize] = true;
            rows.join(failure.result.row, address.row);
        }
    }
    // For each set of tables, each set of rows, with how many cells it has.
    let mut sets: BTreeMap<u32, BTreeMap<u32, usize>> = BTreeMap::new();
    for (index, block) in (0..).zip(&register.blocks) {
        for row in block.rows.clone().filter(|&row| is_failing[row as usize]) {
            *sets.entry(tables.first(index)).or_default().entry(rows.first(row)).or_default() += block.width;
        }
    }
    let mut groups: Vec<Group> = Vec::new();
    let mut owners = vec![NO_GROUP; register.row_count()];
    for (tables, sets) in sets {
        let room = MOST_CELLS.max(sets.values().sum::<usize>() / MOST_GROUPS);
        let mut filled = room;
        for (first_row, cells) in sets {
            if filled >= room {
                groups.push(Group { tables: tables as usize, ..Group::default() });
                filled = 0;
            }
            owners[first_row as usize] = groups.len() as u32 - 1;
            filled += cells;
        }
    }
    for row in (0..register.row_count() as u32).filter(|&row| is_failing[row as usize]) {
        owners[row as usize] = owners[rows.first(row) as usize];
        groups[owners[row as usize] as usize].rows.push(row);
    }
    (groups, owners)
}
