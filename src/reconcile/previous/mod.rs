//! What a draft has left over from its last edition, and what it has changed of that edition's years.

mod revisions;
mod stale_sentences;
mod stale_tables;

use super::sentence::edition;
use super::{Address, Drafts, Ledger};
use crate::figure::Place;
use crate::finding::{Cause, Finding};
use crate::read::Document;
use crate::text::{Text, text};
use rayon::prelude::*;

const STALE_RULE: &str = "moves-with-its-period";

/// What the rest of the audit makes of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// It agrees with the source that the user named.
    Confirmed,
    /// It holds in the draft's own checks.
    Consistent,
    Unknown,
}

/// A draft beside its last edition.
pub struct Editions<'a> {
    drafts: &'a Drafts<'a>,
    previous: &'a Drafts<'a>,
    /// The previous edition's tables, or its estimates.
    ledger: &'a Ledger<'a>,
    /// The years between the two.
    gap: i32,
    standing: &'a (dyn Fn(&Address) -> Standing + Sync),
}

#[derive(Default)]
pub struct Comparison {
    pub findings: Vec<Finding>,
    /// Figures that stand as they did in the last edition's sentences. That explains a fault that is found otherwise.
    pub left_over: Vec<LeftOver>,
    /// Some table or sentence of the one is in the other.
    pub is_related: bool,
}

pub struct LeftOver {
    pub at: Place,
    pub printed: String,
    pub cause: Cause,
    pub origin: Vec<crate::finding::Citation>,
}

/// `estimates` are those of an edition that is a publication.
pub fn compare<'a>(
    drafts: &'a Drafts,
    previous: &'a Drafts,
    estimates: Option<&'a Ledger>,
    standing: &'a (dyn Fn(&Address) -> Standing + Sync),
) -> Comparison {
    let ledger = estimates.unwrap_or(&previous.ledger);
    let years = year(drafts.documents, &drafts.ledger).zip(year(previous.documents, ledger));
    let gap = years.map_or(1, |(now, then)| now - then).max(1);
    let editions = Editions { drafts, previous, ledger, gap, standing };
    let tables: Vec<Comparison> = drafts.ledger.sheets.par_iter().map(|sheet| editions.of_table(sheet)).collect();
    let mut all = stale_sentences::find(&editions);
    for table in tables {
        all.is_related |= table.is_related;
        all.findings.extend(table.findings);
    }
    all
}

fn year(documents: &[Document], ledger: &Ledger) -> Option<i32> {
    documents.iter().find_map(edition).or_else(|| ledger.sheets.iter().filter_map(|sheet| sheet.latest_year()).max())
}

impl Editions<'_> {
    /// A table that is stale as a whole has revised nothing.
    fn of_table(&self, sheet: &super::ledger::Sheet) -> Comparison {
        let same_years = super::table::trace(sheet, self.ledger, &[], 0);
        let finding =
            stale_tables::find(self, sheet, &same_years).or_else(|| revisions::find(self, sheet, &same_years));
        let is_related = finding.is_some() || same_years.iter().next().is_some();
        Comparison { findings: Vec::from_iter(finding), is_related, ..Comparison::default() }
    }
}

/// `whereabouts` is where the last edition has it.
fn stale_edition(whereabouts: &Text) -> Cause {
    let explanation = text!(
        "it is left over from the last edition: {whereabouts}",
        "前の版の数値が残っています（{whereabouts}）";
        whereabouts
    );
    Cause { code: "stale-edition", explanation }
}
