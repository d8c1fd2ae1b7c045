//! Counts figures by section and verdict.

use super::{Coverage, Section, Unchecked};
use crate::diagnose::{Tally, Verdict};
use crate::figure::Place;
use crate::model::{FigureId, Model};
use crate::text::Text;
use std::sync::Arc;

/// Works out the coverage of one target.
pub struct Counter<'a> {
    model: &'a Model,
    lists_unchecked: bool,
    coverage: Coverage,
}

impl<'a> Counter<'a> {
    pub fn new(document: &str, model: &'a Model, lists_unchecked: bool) -> Self {
        Self { model, lists_unchecked, coverage: Coverage { document: document.to_owned(), ..Coverage::default() } }
    }

    /// A section's position. They stand in the order in which they are first asked for.
    pub fn section(&mut self, name: &str) -> usize {
        let sections = &mut self.coverage.sections;
        sections.iter().rposition(|section| section.name == name).unwrap_or_else(|| {
            sections.push(Section {
                name: name.to_owned(),
                title: self.model.names.phrase(name),
                ..Section::default()
            });
            sections.len() - 1
        })
    }

    /// Counts a figure of the model. A placeholder is no figure, and is not counted.
    pub fn add_figure(&mut self, id: FigureId, verdict: Verdict, reason: impl FnOnce() -> Arc<Text>) {
        let (model, figure) = (self.model, &self.model[id]);
        if figure.printed.reading.is_figure() {
            let section = self.section(&model[figure.table].section);
            self.add(section, &figure.place, &figure.printed.text, verdict, reason);
            if figure.is_in_prose() && figure.stored_line.is_none() {
                add(&mut self.coverage.prose, verdict);
            }
        }
    }

    pub fn add(
        &mut self,
        section: usize,
        at: &Place,
        printed: &str,
        verdict: Verdict,
        reason: impl FnOnce() -> Arc<Text>,
    ) {
        add(&mut self.coverage.sections[section].tally, verdict);
        if verdict == Verdict::Unchecked && self.lists_unchecked {
            self.coverage.unchecked.push(Unchecked { at: at.clone(), printed: printed.to_owned(), reason: reason() });
        }
    }

    pub fn finish(mut self) -> Coverage {
        self.coverage.unchecked.sort_by(|a, b| a.at.cmp(&b.at));
        self.coverage
    }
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
