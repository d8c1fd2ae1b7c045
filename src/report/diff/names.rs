//! A diff of publications in their display names, for the formats that a person reads.

use crate::figure::Unit;
use crate::model::{Labels, Names};
use crate::regress::{Change, Diff};
use crate::text::Language;

struct Naming<'a> {
    names: &'a Names,
    language: Language,
}

impl Diff {
    /// Ids and the text of changed rules stay as they are.
    pub fn in_display_names(mut self, language: Language) -> Self {
        let naming = Naming { names: &self.names, language };
        self.changes.iter_mut().for_each(|change| naming.change(change));
        for figure in self.only_old.iter_mut().chain(&mut self.only_new).flat_map(|group| &mut group.figures) {
            naming.figure(&mut figure.name, &mut figure.labels, &mut figure.unit);
        }
        self
    }
}

impl Naming<'_> {
    fn change(&self, change: &mut Change) {
        self.figure(&mut change.name, &mut change.labels, &mut change.unit);
        for cause in &mut change.causes {
            cause.name = self.names.formula(&cause.name).get(self.language).to_owned();
            cause.values.iter_mut().for_each(|(_, unit)| self.unit(unit));
        }
        change.parts.iter_mut().for_each(|part| self.change(part));
    }

    fn figure(&self, name: &mut String, labels: &mut Labels, unit: &mut Unit) {
        *name = self.names.quantity(name).get(self.language).to_owned();
        for (dimension, label) in labels {
            *label = self.names.label(dimension, label).get(self.language).into();
        }
        self.unit(unit);
    }

    fn unit(&self, unit: &mut Unit) {
        *unit = Unit::shown_as(self.names.unit(unit).get(self.language));
    }
}
