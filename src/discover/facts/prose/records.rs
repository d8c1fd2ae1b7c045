//! Which tables a document's text is about, going by the figures that hold.

use super::calculation::Agreement;
use super::{Naming, Tie, Tied};
use crate::discover::weigh::Record;
use crate::figure::Place;
use crate::table::TableAt;
use rustc_hash::{FxHashMap, FxHashSet};

/// The binary digits in which the statement's other figures must hold to anchor it, for each way that the words fit.
const ANCHORING_BITS: [f64; 4] = [9.0, 6.0, 4.5, 3.0];

/// How many statements of a document each table bears out, and how many that name it exactly it does not.
#[derive(Default)]
pub struct Records {
    tables: FxHashMap<TableAt, Record>,
    /// Each sentence, with a table that bears out a statement of it.
    sentences: FxHashSet<((Place, usize), TableAt)>,
}

impl Records {
    pub fn of(statements: &[Tied]) -> Self {
        let mut records = Self::default();
        for (tied, tie) in statements.iter().filter_map(|tied| Some((tied, tied.ties.first()?))) {
            records.sentences.extend(is_borne_out(tie).then(|| (tied.sentence.printing.identity(), tie.table())));
            let record = records.tables.entry(tie.table()).or_default();
            record.holds += usize::from(is_borne_out(tie));
            record.fails += usize::from(is_contradicted(tie));
        }
        records
    }

    /// Whether the tie's table bears out another statement of the same sentence.
    pub fn has_parallel(&self, tied: &Tied, tie: &Tie) -> bool {
        self.sentences.contains(&(tied.sentence.printing.identity(), tie.table()))
    }

    /// The record of a tie's table in the other statements.
    pub fn without(&self, tie: &Tie) -> Record {
        let all = self.tables.get(&tie.table()).copied().unwrap_or_default();
        Record {
            holds: all.holds - usize::from(is_borne_out(tie)),
            fails: all.fails - usize::from(is_contradicted(tie)),
        }
    }
}

pub fn anchoring_bits(naming: Naming) -> f64 {
    ANCHORING_BITS[naming as usize]
}

pub fn is_borne_out(tie: &Tie) -> bool {
    tie.bits() >= anchoring_bits(tie.naming)
}

fn is_contradicted(tie: &Tie) -> bool {
    let fails_surely = tie.readings.iter().flatten().any(|reading| reading.fit == Agreement::Fails && reading.is_sure);
    tie.naming == Naming::Exact && !is_borne_out(tie) && fails_surely
}
