//! What the page or the workbook shows around a failure: how it was read, its formulas, its formats and its remarks.

use super::{Failed, first_cell};
use crate::claims::{Claim, Term};
use crate::discover::Survey;
use crate::discover::claim::find_in;
use crate::discover::relations::totals;
use crate::discover::weigh::{Candidate, Failure, LaneResult, Sign};
use crate::figure::Printed;
use crate::read::{Document, Table, figures_in, formulas::Calculation};
use crate::table::{Certainty, Remarks, Span, Value};

/// How many lanes are looked at for a workbook formula that bears a relation out.
const FORMULAS_SAMPLED: usize = 4;
/// A column holds remarks if most of so many rows on each side of one are empty.
const ROWS_BESIDE: usize = 4;
/// The roundings of so many figures may all go one way.
const ROUNDINGS_ADDED: f64 = 6.0;
/// A gap with fewer bits equals another figure by chance.
const DISTINCT_GAP: f64 = 3.0;

pub fn of_candidate(candidate: &mut Candidate, survey: &Survey) {
    let Some(first) = candidate.tests.first() else { return };
    let is_from_ocr = |leaf: &Term| match leaf {
        Term::Cell(at) => survey.grid(at.table).certainty == Certainty::Ocr,
        Term::Quoted(quoted) => survey.documents[quoted.document].is_from_ocr,
        _ => false,
    };
    let evidence = &mut candidate.evidence;
    evidence.add(Sign::Ocr, find_in(&first.claim, |leaf| is_from_ocr(leaf).then_some(())).is_some());
    if let Some(cell) = first_cell(&first.claim) {
        evidence.add(Sign::OnAPage, cell.of(survey.documents).page().number.is_some());
        evidence.add(Sign::InferredGrid, survey.grid(cell.table).certainty == Certainty::Inferred);
    }
    let holding = candidate.tests.iter().filter(|test| matches!(test.outcome, LaneResult::Holds));
    let mut sampled = holding.take(FORMULAS_SAMPLED);
    evidence.add(Sign::FormulasAgree, sampled.any(|it| is_calculated_so(&it.claim, survey.documents) == Some(true)));
}

pub fn of_failure(Failed { claim, failure, rule, .. }: &mut Failed, survey: &Survey) {
    if !failure.is_open() {
        return;
    }
    failure.evidence.add(Sign::Unshown, is_unshown(claim, failure, survey.documents));
    let Term::Cell(at) = claim.stated else { return };
    let (table, cell) = (at.table.of(survey.documents), at.of(survey.documents));
    failure.evidence.add(Sign::OwnFormula, is_calculated_so(claim, survey.documents) == Some(false));
    let is_dash = !cell.text.contains(char::is_numeric) && cell.number().is_some_and(|it| it.value.digits == 0);
    failure.evidence.add(Sign::DashForResult, is_dash);
    let book = survey.documents[at.table.document].formulas.as_ref();
    failure.evidence.add(Sign::InHiddenRow, book.is_some_and(|book| book.hides_row_of(&cell.place())));
    failure.evidence.add(Sign::FootnotedResult, cell.text.contains(['^', '*', '†', '※']));
    failure
        .evidence
        .add(Sign::FigureInHeading, cell.page().number.is_some() && heading_gives_gap(table, at.column, failure));
    if let Some(remark) = remark(table, at.row) {
        failure.evidence.add(Sign::Remarked, true);
        failure.evidence.add(Sign::RemarkGivesGap, gives_gap(remark, failure));
    }
    let Remarks { gives_gap, excuses } = survey.remarks_on(at, failure.excess);
    failure.evidence.add(Sign::RemarkGivesGap, gives_gap);
    // What a total includes says nothing of other relations, but that figures do not agree does.
    let is_excused = if *rule == totals::RULE {
        excuses.allow(failure.excess.middle())
    } else {
        excuses.unlisted && excuses.overlap
    };
    failure.evidence.add(Sign::NoteSinglesOut, is_excused);
}

/// Whether the result's formula uses every figure that the claim does. `None` if it has none on its own sheet.
fn is_calculated_so(claim: &Claim, documents: &[Document]) -> Option<bool> {
    let Term::Cell(result) = claim.stated else { return None };
    let book = documents[result.table.document].formulas.as_deref()?;
    let cell = Some(result.of(documents)).filter(|cell| cell.is_entry())?;
    let calculation = Calculation::at(book, &cell.place()).filter(Calculation::is_from_own_sheet)?;
    let mut uses_all = true;
    claim.calculated.each_leaf(&mut |leaf| {
        if let (Term::Cell(at), true) = (leaf, uses_all) {
            let is_nothing = Value::of(at.of(documents)).addend().is_some_and(Span::has_zero);
            uses_all = is_nothing || calculation.uses(&at.of(documents).place());
        }
    });
    Some(uses_all)
}

/// A workbook may miss only in digits that its format hides, so that the page is right as it stands.
fn is_unshown(claim: &Claim, failure: &Failure, documents: &[Document]) -> bool {
    // Shares that make 100 have no cell for a result, and are all shown alike.
    let Some(result) = first_cell(claim).filter(|_| !matches!(claim.stated, Term::Quoted(_))) else { return false };
    let mut hides_digits = result.of(documents).hides_digits();
    let mut figures: f64 = 1.0;
    claim.calculated.each_leaf(&mut |leaf| {
        figures += 1.0;
        hides_digits |= matches!(leaf, Term::Cell(at) if at.of(documents).hides_digits());
    });
    let shown = Printed::parse(result.of(documents).text).and_then(|shown| Span::of(&shown.reading));
    // The rounding of many figures mostly cancels. A 100 that is not printed has none.
    let is_printed = matches!(claim.stated, Term::Cell(_));
    let halves = if is_printed { (figures * figures.min(ROUNDINGS_ADDED)).sqrt() } else { 1.0 };
    hides_digits && shown.is_some_and(|shown| failure.excess.size() < halves * shown.width() / 2.0)
}

/// The first row of a list may have been taken for a heading.
fn heading_gives_gap(table: &Table, column: usize, failure: &Failure) -> bool {
    let mut headings = table.column(column).take(table.heading_rows);
    failure.excess.bits() >= DISTINCT_GAP && headings.any(|heading| gives_gap(heading.text, failure))
}

fn gives_gap(text: &str, failure: &Failure) -> bool {
    let mut amounts = figures_in(text).into_iter().filter_map(|figure| Span::of(&figure.printed.reading));
    amounts.any(|amount| amount.meets(failure.excess) || amount.meets(-failure.excess))
}

/// The words in a row's last column, where most of the rows around it have none.
fn remark(table: &Table, row: usize) -> Option<&str> {
    let column = table.width().checked_sub(1).filter(|&last| last > table.label_columns)?;
    let remark = Some(table.cell(row, column)).filter(|cell| !cell.is_entry() && !cell.text.is_empty())?;
    let around = row.saturating_sub(ROWS_BESIDE).max(table.heading_rows)..table.height().min(row + ROWS_BESIDE + 1);
    let empty = around.clone().filter(|&other| table.cell(other, column).text.is_empty()).count();
    (2 * empty > around.len()).then_some(remark.text)
}
