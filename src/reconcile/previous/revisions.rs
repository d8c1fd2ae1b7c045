//! Earlier years that a table now gives otherwise than the last edition did.

use super::Editions;
use crate::finding::{Finding, Severity};
use crate::lexicon::{Concept, normal};
use crate::reconcile::ledger::{Sheet, Spot};
use crate::reconcile::table::Matches;
use crate::reconcile::value::{Agreement, Derivation, Match};
use crate::reconcile::{Counterpart, DraftFigure};
use crate::text::{Text, grouped, text};

static SAYS_REVISED: Concept = Concept::new("says-revised");
static MARKS_REVISED: Concept = Concept::new("marks-revised");

const RULE: &str = "revision-is-declared";
const CITED_FIGURES: usize = 40;

pub fn find(editions: &Editions, sheet: &Sheet, same_years: &Matches) -> Option<Finding> {
    let is_revised = |(spot, found): &(Spot, &Match)| {
        let old = &editions.ledger.sheets[found.source.sheet];
        let years = [sheet.years_of(sheet.lines_at(*spot)), old.years_of(old.lines_at(found.source.spots[0]))];
        let is_printed = matches!(found.source.derivation, Derivation::Copied | Derivation::Sum(_));
        found.agreement == Agreement::Differs
            && is_printed
            && years.iter().all(|years| !years.is_empty())
            && !is_of_other_season(sheet, old)
    };
    let revised = same_years.iter().filter(is_revised);
    let mut figures: Vec<DraftFigure> =
        revised.filter_map(|(spot, found)| DraftFigure::in_table(sheet, spot, found)).collect();
    let size = |figure: &DraftFigure| (figure.value() - figure.found.expected.value).abs();
    figures.sort_by(|a, b| size(b).total_cmp(&size(a)));
    let first = figures.first()?;
    let count = grouped(figures.len());
    let message = text!(
        "figures of earlier years that this table gives otherwise than the last edition: {count}",
        "この表では、過去の年の数値のうち {count} 個が前の版と異なります"
    );
    let (severity, note) = match is_declared(editions, sheet) {
        true => (Severity::Note, text!("The draft marks or mentions a revision.", "改定についての記載があります。")),
        false => (
            Severity::Warning,
            text!("The draft neither marks nor mentions a revision.", "改定についての記載がありません。"),
        ),
    };
    let mut finding = Finding::new(RULE, severity, &sheet.identity(), first.cited.clone(), message);
    finding.unit = first.unit().to_owned();
    finding.notes.push(note);
    finding.arithmetic = figures.iter().map(revision).collect();
    let origins = figures.iter().take(CITED_FIGURES).map(|figure| Counterpart::of(figure, editions.ledger));
    finding.evidence = origins.filter_map(|origin| origin.cells.into_iter().next()).collect();
    finding.also = figures.into_iter().skip(1).map(|figure| figure.cited).collect();
    Some(finding)
}

/// Only the captions date the two, and they give other months or quarters.
fn is_of_other_season(sheet: &Sheet, old: &Sheet) -> bool {
    sheet.title.seasons() != old.title.seasons() && sheet.axes.iter().all(|lines| lines.years.is_empty())
}

fn revision(figure: &DraftFigure) -> Text {
    let (name, was, is) = (figure.name(), figure.correction().unwrap_or_default(), &figure.cited.printed);
    text!("{name}: was {was}, is {is}", "{name}: {was} → {is}")
}

fn is_declared(editions: &Editions, sheet: &Sheet) -> bool {
    let Some((at, table)) = sheet.table() else { return false };
    let says_so = |text: &str| SAYS_REVISED.is_in(&normal(text));
    let is_marked = |text: &str| text.contains(['r', 'R', 'ʳ']) && MARKS_REVISED.is_in(&normal(text));
    editions.drafts.documents[at.document].prose.iter().any(|line| says_so(&line.text))
        || table.distinct_cells().any(|cell| is_marked(cell.text) || (!cell.has_figure() && says_so(cell.text)))
}
