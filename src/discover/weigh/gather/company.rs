//! The other failures of a failure's table and of its document.

use super::Failed;
use crate::discover::weigh::proposal::family;
use crate::discover::weigh::{Failure, Sign};
use crate::read::Document;
use crate::table::CellAt;
use rustc_hash::FxHashMap;

/// A miss is small if it is under so many times its rounding, or under this share of its figures.
const NARROW: f64 = 5.0;
const SLIGHT: f64 = 0.002;
/// A miss with fewer bits equals another by chance.
const DISTINCT_MISS: f64 = 4.0;

pub fn add(failures: &mut [Failed], documents: &[Document]) {
    let cause = |failed: &Failed| u64::from(failed.failure.cause);
    let table = |failed: &Failed| failed.cell.map(|cell| family(cell.table));
    let any_table = |failed: &Failed| table(failed).unwrap_or_default();
    let if_small = |failed: &Failed| failed.cell.filter(|_| is_small(failed.failure));
    count(failures, Sign::LooseTable, |it| if_small(it).and(table(it)), cause);
    count(failures, Sign::LooseDocument, |it| if_small(it).map(|cell| family(cell.table.document)), any_table);
    count(failures, Sign::SameMiss, same_amount, cause);
    count(failures, Sign::SameMiss, same_share, cause);
    if documents.iter().any(|document| document.tables.len() > 1) {
        count(failures, Sign::Habit, |it| Some(same_position(it.cell?, it.failure, documents)), any_table);
        count(failures, Sign::Habit, |it| Some(same_labels(it.cell?, it.failure, documents)), any_table);
    }
    add_disorder(failures);
}

fn is_small(failure: &Failure) -> bool {
    failure.overshoot < NARROW || failure.miss < SLIGHT
}

/// Gives each failure a sign, as strong as there are other members of its group. One with no group has none.
fn count(failures: &mut [Failed], sign: Sign, group: impl Fn(&Failed) -> Option<u64>, member: impl Fn(&Failed) -> u64) {
    let groups: Vec<Option<u64>> = failures.iter().map(group).collect();
    let sizes = sizes(groups.iter().zip(&*failures).filter_map(|(group, it)| Some([(*group)?, member(it)])).collect());
    for (failed, group) in failures.iter_mut().zip(groups) {
        failed.failure.evidence.count(sign, group.map_or(0, |group| sizes[&group] - 1));
    }
}

/// How many different members each group has.
fn sizes(mut members: Vec<[u64; 2]>) -> FxHashMap<u64, usize> {
    members.sort_unstable();
    members.dedup();
    members.chunk_by(|a, b| a[0] == b[0]).map(|group| (group[0][0], group.len())).collect()
}

/// Rounds away the error of machine arithmetic, and little more.
fn to_four_digits(value: f64) -> u64 {
    const SPARE_BITS: u32 = 40;
    (value.to_bits() + (1 << (SPARE_BITS - 1))) >> SPARE_BITS
}

fn same_amount(Failed { candidate, failure, .. }: &Failed) -> Option<u64> {
    (failure.excess.bits() >= DISTINCT_MISS).then(|| family((candidate, to_four_digits(failure.excess.middle()))))
}

fn same_share(Failed { cell, failure, .. }: &Failed) -> Option<u64> {
    let document = cell.filter(|_| failure.excess.bits() >= DISTINCT_MISS)?.table.document;
    Some(family((document, to_four_digits(failure.miss))))
}

/// A large slip is no habit for standing where other tables miss a little.
fn same_position(cell: CellAt, failure: &Failure, documents: &[Document]) -> u64 {
    let table = cell.table.of(documents);
    family((cell.table.document, cell.row, cell.column, table.height(), table.width(), is_small(failure)))
}

fn same_labels(cell: CellAt, failure: &Failure, documents: &[Document]) -> u64 {
    let table = cell.table.of(documents);
    family((cell.table.document, table.label(cell.row), table.heading(cell.column), is_small(failure)))
}

/// Counts the other relations of the table that fail by more than a little, for causes that nothing places.
fn add_disorder(failures: &mut [Failed]) {
    let table_in_disorder = |failed: &Failed| {
        let is_unplaced = !is_small(failed.failure) && !failed.failure.evidence.has(Sign::Crossed);
        failed.cell.filter(|_| is_unplaced && !matches!(failed.claim.stated, crate::claims::Term::Quoted(_)))
    };
    let relations = failures.iter().filter_map(|it| Some([family(table_in_disorder(it)?.table), it.candidate as u64]));
    let sizes = sizes(relations.collect());
    for failed in failures {
        let all = failed.cell.and_then(|cell| sizes.get(&family(cell.table))).copied().unwrap_or(0);
        failed.failure.evidence.count(Sign::Disorder, all - usize::from(table_in_disorder(failed).is_some()));
    }
}
