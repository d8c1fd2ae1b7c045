//! The one place where evidence becomes severity. A kind of relation only proposes, and says what it saw.
//!
//! A proof of arithmetic is worth as much as the relation behind it. Slips are rare and scattered, so a relation that
//! fails often was misunderstood, or is not meant there.

use super::doubt::Doubt;
use crate::finding::Severity;
use crate::table::Certainty;

/// Failures are slips while the relation holds so many times for each of them.
const HOLDS_PER_SLIP: usize = 6;
/// The same where a search picked the operands. A second failure then mostly shows that it picked the wrong ones.
const HOLDS_PER_SLIP_IF_SEARCHED: usize = 100;
/// A relation must hold so often before a failure is worth a warning, if nothing states it or its grid is in doubt.
const WELL_BORNE_OUT: usize = 3;
/// A relation that fails in more places than this, and often, is not one that the table means.
const LONGEST_STRETCH: usize = 40;

/// How a document states a relation, from the weakest way to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Statement {
    /// Only the numbers suggest it.
    Numbers,
    /// A label says that a line is a rate or the like, and not of what.
    Hint,
    /// A label says that a line is a total, and a search picked its parts.
    Searched,
    /// Labels, indents or codes say what kind of result it is, and mark out its operands.
    Label,
    /// A bare "Total" closes a plain list, with nothing else that it could be the total of.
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
    /// At the [`severity`] of its statement.
    Firm,
    Warning(Doubt),
    SetAside(Doubt),
}

pub fn judge(evidence: &Evidence) -> Ruling {
    let Evidence { statement, own, family, .. } = *evidence;
    let is_confirmed = evidence.is_corroborated && own.holds >= own.fails && statement >= Statement::Label;
    let doubt = match evidence.doubt {
        Some(doubt) if doubt.explains_the_failure() => return Ruling::SetAside(doubt),
        _ if is_confirmed => None,
        Some(doubt) => Some(doubt),
        None if evidence.fails_often() => Some(Doubt::FailsOften),
        None if evidence.is_corroborated => None,
        None if family.holds == 0 && statement < Statement::PlainList => Some(Doubt::HoldsNowhere),
        None if family.holds < WELL_BORNE_OUT && statement == Statement::Numbers => Some(Doubt::HoldsSeldom),
        None => None,
    };
    match doubt.or_else(|| doubt_of_reading(evidence.certainty)) {
        None => Ruling::Firm,
        Some(doubt) if is_worth_a_warning(evidence, doubt) => Ruling::Warning(doubt),
        Some(doubt) => Ruling::SetAside(doubt),
    }
}

/// The severity of a failure that nothing casts doubt on.
pub fn severity(statement: Statement) -> Severity {
    if statement >= Statement::Searched { Severity::Error } else { Severity::Warning }
}

/// Nothing is proved on text from OCR, whatever the relation.
pub fn ceiling(certainty: Certainty) -> Severity {
    if certainty == Certainty::Ocr { Severity::Warning } else { Severity::Error }
}

impl Evidence {
    fn fails_often(&self) -> bool {
        let is_searched = matches!(self.statement, Statement::Numbers | Statement::Searched);
        let is_often =
            |record: Record, holds_per_slip| record.fails > 1 && record.holds < holds_per_slip * record.fails;
        is_often(self.own, if is_searched { HOLDS_PER_SLIP_IF_SEARCHED } else { HOLDS_PER_SLIP })
            || is_often(self.family, HOLDS_PER_SLIP)
    }
}

fn doubt_of_reading(certainty: Certainty) -> Option<Doubt> {
    match certainty {
        Certainty::Ocr => Some(Doubt::Ocr),
        Certainty::Inferred => Some(Doubt::Layout),
        Certainty::Sure => None,
    }
}

/// A failure in doubt is worth a look if it is the exception, or if the document plainly claims what keeps failing.
fn is_worth_a_warning(evidence: &Evidence, doubt: Doubt) -> bool {
    let Evidence { statement, own, family, .. } = *evidence;
    let is_exception = evidence.stands_out || !evidence.fails_often();
    let is_borne_out = own.holds >= WELL_BORNE_OUT;
    match statement {
        Statement::Numbers => is_exception && own.holds >= HOLDS_PER_SLIP && evidence.certainty != Certainty::Inferred,
        Statement::PlainList | Statement::Outright if is_exception => true,
        _ if is_exception => is_borne_out || evidence.certainty != Certainty::Inferred,
        _ if doubt != Doubt::FailsOften || own.fails > LONGEST_STRETCH => false,
        Statement::Hint | Statement::Searched => false,
        Statement::Label => own.holds >= own.fails && family.holds >= family.fails,
        Statement::PlainList | Statement::Outright => true,
    }
}
