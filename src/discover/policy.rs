//! The one place where evidence becomes severity. A kind of relation only proposes, and says what it saw.
//!
//! A proof of arithmetic is worth as much as the relation behind it. Slips are rare and scattered, so a relation that
//! fails often was misunderstood, or is not meant there.

use super::doubt::Doubt;
use crate::finding::Severity;
use crate::table::Certainty;

/// Failures are slips while the relation holds so many times for each of them.
const HOLDS_PER_SLIP: usize = 6;
/// A relation that no word or layout states must hold so often before a failure is worth a warning.
const HOLDS_IF_UNSTATED: usize = 3;
/// In a table whose grid is in doubt, a relation must hold so often to show that its cells were read rightly.
const HOLDS_IF_INFERRED: usize = 3;

/// How a document states a relation, from the weakest way to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Statement {
    /// Only the numbers suggest it.
    Numbers,
    /// A label, an indent or a code says what kind of result it is, and the figures show of what.
    Label,
    /// A bare "Total" stands at one end of a plain list, with nothing else that it could be the total of.
    PlainList,
    /// It is written out, as a formula or a sentence.
    Outright,
}

/// In how many places a relation holds with figures large enough to tell, and in how many it fails.
#[derive(Clone, Copy, Debug, Default)]
pub struct Record {
    pub holds: usize,
    pub fails: usize,
}

/// All that is known about one failure.
#[derive(Clone, Copy, Debug)]
pub struct Evidence {
    pub statement: Statement,
    /// Of this relation.
    pub own: Record,
    /// Of it and its like: the same parts under another heading, or in another table.
    pub family: Record,
    /// Another relation fails with it, in a way that one wrong figure explains.
    pub is_corroborated: bool,
    /// It misses by far more than the relation's other failures.
    pub stands_out: bool,
    pub doubt: Option<Doubt>,
    pub certainty: Certainty,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ruling {
    Error,
    /// With what keeps it from being an error, unless that is only the want of a statement.
    Warning(Option<Doubt>),
    SetAside(Doubt),
}

pub fn judge(evidence: &Evidence) -> Ruling {
    let Evidence { statement, own, family, .. } = *evidence;
    let is_stated = statement > Statement::Numbers;
    let doubt = match evidence.doubt {
        Some(doubt) if doubt.explains_the_failure() => return Ruling::SetAside(doubt),
        _ if evidence.is_corroborated => None,
        Some(doubt) => Some(doubt),
        None if own.fails_often() || family.fails_often() => Some(Doubt::FailsOften),
        None if family.holds == 0 && statement < Statement::PlainList => Some(Doubt::HoldsNowhere),
        None => None,
    };
    match doubt.or_else(|| doubt_of_reading(evidence)) {
        None if is_stated => Ruling::Error,
        None if evidence.is_corroborated || family.holds >= HOLDS_IF_UNSTATED => Ruling::Warning(None),
        None => Ruling::SetAside(Doubt::HoldsSeldom),
        Some(doubt) if is_worth_a_warning(evidence, doubt) => Ruling::Warning(Some(doubt)),
        Some(doubt) => Ruling::SetAside(doubt),
    }
}

/// The severity of a relation that is made once, and so has no record.
pub fn severity(statement: Statement) -> Severity {
    if statement == Statement::Outright { Severity::Error } else { Severity::Warning }
}

/// Nothing is proved on text from OCR, whatever the relation.
pub fn ceiling(certainty: Certainty) -> Severity {
    if certainty == Certainty::Ocr { Severity::Warning } else { Severity::Error }
}

impl Record {
    fn fails_often(self) -> bool {
        self.fails > 1 && self.holds < HOLDS_PER_SLIP * self.fails
    }
}

fn doubt_of_reading(evidence: &Evidence) -> Option<Doubt> {
    match evidence.certainty {
        Certainty::Ocr => Some(Doubt::Ocr),
        Certainty::Inferred if evidence.own.holds < HOLDS_IF_INFERRED => Some(Doubt::Layout),
        Certainty::Inferred | Certainty::Sure => None,
    }
}

/// A failure in doubt is still worth a look if it is the exception, or if the document plainly claims the relation.
fn is_worth_a_warning(evidence: &Evidence, doubt: Doubt) -> bool {
    let Evidence { statement, own, family, .. } = *evidence;
    let is_exception = evidence.stands_out || !(own.fails_often() || family.fails_often());
    match statement {
        Statement::Numbers => is_exception && own.holds >= HOLDS_PER_SLIP,
        _ if is_exception => true,
        Statement::Label => doubt == Doubt::FailsOften && own.holds >= own.fails && family.holds >= family.fails,
        Statement::PlainList | Statement::Outright => doubt == Doubt::FailsOften,
    }
}
