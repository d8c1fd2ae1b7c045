//! Compares a document with a publication: each of its figures with the estimate that it is traced to.

use super::address;
use crate::figure::{Decimal, Unit};
use crate::read::Document;
use crate::reconcile::{DraftFigure, Drafts, Ledger, Pairs};
use crate::regress::Thresholds;
use crate::regress::diff::{Change, Diff, EditionValue};
use crate::rules::Compiled;
use crate::text::{grouped, text};

/// The digits of an estimate that are kept.
const DECIMALS: usize = 11;

/// The publication is the previous side. [`Diff::reversed`] makes it the latest.
pub fn compare_with_publication(publication: &Compiled, document: &Document, thresholds: Thresholds) -> Diff {
    let (documents, publications) = (std::slice::from_ref(document), std::slice::from_ref(publication));
    let (drafts, ledger) = (Drafts::new(documents), Ledger::new(&[], publications));
    let traced = drafts.trace(&ledger, &Pairs::default());
    let mut diff = Diff { of_documents: true, ..Diff::default() };
    for (_, figure) in traced.figures() {
        diff.compared += 1;
        let Some(change) = change(&figure).filter(|_| !figure.found.holds()) else { continue };
        match change.old.number.as_ref().zip(change.new.number.as_ref()) {
            Some((old, new)) if thresholds.allow(old, new) => diff.within_thresholds += 1,
            _ => diff.changes.push(change),
        }
    }
    diff.changes.sort_by_cached_key(|change| change.rank().1);
    let cells = document.tables.iter().flat_map(|table| table.cells()).filter(|cell| cell.has_figure());
    let untraced = (cells.count() + drafts.quoted().count()).saturating_sub(diff.compared);
    let (name, count) = (&document.name, grouped(untraced));
    diff.remarks.extend((untraced > 0).then(|| {
        text!(
            "{name}: figures that were traced to no estimate: {count}. `tieout audit --against … --unchecked` lists them.",
            "{name}: 推計値と照合できなかった数値が {count} 個あります（`tieout audit --against … --unchecked` で確認できます）。"
        )
    }));
    diff
}

fn change(figure: &DraftFigure) -> Option<Change> {
    let estimate = Decimal::parse(&format!("{:.DECIMALS$e}", figure.found.expected.value))?;
    let (name, sentence) = match figure.caption() {
        Some("") => ("#1", None),
        Some(caption) => (caption, None),
        None => (Diff::TEXT, Some(figure.name())),
    };
    let (id, labels) = address(name, &figure.label(), "");
    Some(Change {
        id,
        labels,
        name: name.to_owned(),
        unit: Unit::parse(figure.unit()).unwrap_or_default(),
        old: EditionValue { number: Some(estimate.to_fraction()), cell: None },
        new: EditionValue { number: Some(figure.number()?.to_fraction()), cell: Some(figure.cited.clone()) },
        sentence,
        has_moved: true,
        ..Change::default()
    })
}

impl Diff {
    /// For a comparison of a document with a publication, which has no parts and no causes.
    pub fn reversed(mut self) -> Self {
        self.changes.iter_mut().for_each(|change| std::mem::swap(&mut change.old, &mut change.new));
        self
    }
}
