//! Counts figures by section and verdict.

use super::{Coverage, Section, Unchecked};
use crate::diagnose::{Tally, Verdict};
use crate::finding::Citation;
use crate::model::{FigureId, Model};
use crate::text::Text;
use std::sync::Arc;

/// A placeholder is no figure, and is not counted.
pub fn count(
    document: &str,
    model: &Model,
    figures: impl Iterator<Item = FigureId>,
    verdicts: &[Verdict],
    reason: impl Fn(FigureId) -> Arc<Text>,
) -> Coverage {
    let mut coverage = Coverage { document: document.to_owned(), ..Coverage::default() };
    for id in figures.filter(|&id| model[id].printed.reading.is_figure()) {
        let (figure, name) = (&model[id], &*model[model[id].table].section);
        let position = coverage.sections.iter().rposition(|section| section.name == name).unwrap_or_else(|| {
            coverage.sections.push(Section {
                name: name.to_owned(),
                title: model.names.phrase(name),
                ..Section::default()
            });
            coverage.sections.len() - 1
        });
        let verdict = verdicts[id.index()];
        add(&mut coverage.sections[position].tally, verdict);
        if figure.is_in_prose() && figure.stored_line.is_none() {
            add(&mut coverage.prose, verdict);
        }
        if verdict == Verdict::Unchecked {
            let (at, printed) = (figure.place.clone(), figure.printed.text.to_string());
            coverage.unchecked.push(Unchecked { at, printed, reason: reason(id) });
        }
    }
    coverage.unchecked.sort_by(|a, b| a.at.cmp(&b.at));
    coverage
}

fn add(tally: &mut Tally, verdict: Verdict) {
    *match verdict {
        Verdict::Reproduced => &mut tally.reproduced,
        Verdict::WithinRounding => &mut tally.within_rounding,
        Verdict::Input => &mut tally.inputs,
        Verdict::Discrepancy => &mut tally.discrepant,
        Verdict::Unchecked => &mut tally.unchecked,
    } += 1;
}

/// The figures that a check reached, and that no finding blames.
pub fn sound(model: &Model, verdicts: &[Verdict]) -> Vec<Citation> {
    let is_sound = |id: &FigureId| !matches!(verdicts[id.index()], Verdict::Unchecked | Verdict::Discrepancy);
    let figures = model.figure_ids().filter(is_sound).map(|id| &model[id]);
    let printed = figures.filter(|figure| figure.printed.reading.is_figure());
    printed.map(|figure| Citation::new(figure.place.clone(), &*figure.printed.text)).collect()
}
