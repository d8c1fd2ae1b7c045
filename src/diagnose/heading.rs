//! A column whose figures are right, under the heading of another.

use crate::figure::Place;
use crate::finding::{Citation, Finding, Shown};
use crate::model::{Figure, FigureId, Model};
use crate::text::{Language, Text, text};

/// How far above a column's first wrong figure its heading may stand.
const HEADING_LINES: u32 = 6;

/// Turns a finding on the figure `id` into one on its heading. `original` prints that figure under its right label.
pub fn correct(finding: &mut Finding, model: &Model, id: FigureId, original: FigureId) {
    let Some([wrong, right]) = differing_label(model, &model[id], &model[original]) else { return };
    finding.message = text!(
        "this column is headed “{wrong}”, but its figures are those of “{right}”",
        "この列の見出しは「{wrong}」ですが、数値は「{right}」のものです"; wrong = wrong, right = right
    );
    let in_language = |language| Some((printed_heading(model, &model[id].place, wrong.get(language))?, language));
    let Some((place, language)) = [Language::English, Language::Japanese].into_iter().find_map(in_language) else {
        return;
    };
    let figure = Citation::new(std::mem::replace(&mut finding.at, place.clone()), &finding.printed);
    finding.also.insert(0, figure);
    (finding.printed, finding.expected) = (wrong.get(language).to_owned(), Some(right.get(language).to_owned()));
    (finding.unit, finding.shown) = (String::new(), Shown::default());
    (finding.printed_range, finding.permitted_range) = (None, None);
}

/// The one label that tells two figures of a quantity apart, as each has it.
fn differing_label(model: &Model, figure: &Figure, original: &Figure) -> Option<[Text; 2]> {
    let mut differing = figure.labels.iter().filter_map(|(dimension, own)| {
        let (_, other) = original.labels.iter().find(|(known, other)| known == dimension && other != own)?;
        Some([own, other].map(|label| model.names.label(dimension, label)))
    });
    differing.next().filter(|_| differing.next().is_none())
}

/// A heading spans the columns to its right, so it is the last one that starts at or before the figure.
fn printed_heading<'a>(model: &'a Model, figure: &Place, text: &str) -> Option<&'a Place> {
    let is_above = |place: &Place| {
        let lines_above = figure.line.saturating_sub(place.line);
        (&place.document, &place.sheet) == (&figure.document, &figure.sheet)
            && (1..=HEADING_LINES).contains(&lines_above)
    };
    let headings = model.headings.iter().filter(|(place, printed)| printed == text && is_above(place));
    headings.map(|(place, _)| place).filter(|place| place.column <= figure.column).max_by_key(|place| place.column)
}
