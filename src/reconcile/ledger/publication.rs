//! A publication's quantities as sheets, recalculated from its inputs.

use super::{Body, Label, Line, Sheet, words_of};
use crate::evaluate::{Basis, Bound, Evaluation};
use crate::figure::Unit;
use crate::finding::{Citation, Range};
use crate::model::{Labels, Name, NodeId, TOTAL};
use crate::reconcile::value::Amount;
use crate::rules::Compiled;
use crate::table::{Measure, Span};
use crate::text::Text;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub struct Recalculated {
    pub amount: Amount,
    pub name: Text,
    pub published: Option<Citation>,
}

struct Recalculation<'a> {
    publication: &'a Compiled,
    at_face_value: Evaluation<'a>,
    within_inputs: Evaluation<'a>,
    labels: FxHashMap<(Name, Name), Arc<Label>>,
}

pub fn sheets(publication: &Compiled) -> Vec<Sheet<'_>> {
    let [at_face_value, within_inputs] =
        [Basis::FaceValue, Basis::Inputs].map(|basis| Evaluation::new(&publication.model, basis));
    let mut recalculation = Recalculation { publication, at_face_value, within_inputs, labels: FxHashMap::default() };
    publication.quantities.keys().filter_map(|name| recalculation.sheet(name)).collect()
}

fn in_each_language(name: &Text) -> Label {
    Label::known_as(&[&name.en, &name.ja])
}

impl<'a> Recalculation<'a> {
    fn sheet(&mut self, name: &Name) -> Option<Sheet<'a>> {
        let Compiled { id, book, model, quantities, unfounded, .. } = self.publication;
        let (array, names) = (&quantities[name], &model.names);
        let unit = array.unit.clone().unwrap_or_default();
        let (mut rows, mut values) = (Vec::new(), Vec::new());
        for (key, node) in array.values.cells.iter().filter(|(_, node)| !unfounded.contains(node)) {
            let Some((amount, published)) = self.value(*node, &unit) else { continue };
            let labels = array.values.labels(key);
            rows.push(self.row(rows.len(), &labels));
            values.push(Recalculated { amount, name: names.value(name, &labels), published });
        }
        if values.is_empty() {
            return None;
        }
        let dimensions = array.values.dimensions.iter().map(|dimension| names.dimension(dimension));
        let around: Vec<Label> =
            dimensions.chain(book.title.iter().map(|it| names.phrase(it))).map(|it| in_each_language(&it)).collect();
        let adds_up = unit.is_amount() || unit.is_plain();
        let column = Line { measure: if adds_up { Measure::Amount } else { Measure::Rate }, ..Line::default() };
        let (title, body) = (in_each_language(&names.quantity(name)), Body::Recalculated { unit, values });
        let sheet = Sheet::new(id.as_str().into(), title, words_of(&around), [rows, vec![column]], body);
        Some(Sheet { year: book.year(), ..sheet })
    }

    fn row(&mut self, index: usize, labels: &Labels) -> Line {
        let names = &self.publication.model.names;
        let mut own = Vec::new();
        for (dimension, label) in labels.iter().filter(|(_, label)| !label.is_empty()) {
            let shown = names.label(dimension, label);
            let read = || Arc::new(Label::known_as(&[label, &shown.en, &shown.ja]));
            let label = match &**label {
                TOTAL => Arc::new(Label::total()),
                _ => self.labels.entry((dimension.clone(), label.clone())).or_insert_with(read).clone(),
            };
            own.push(label);
        }
        let line = Line::new(index, own, Vec::new());
        Line { is_sum: line.says_total(), ..line }
    }

    /// What the publication itself prints of a value agrees with it too, unless its inputs rule that out.
    fn value(&mut self, node: NodeId, unit: &Unit) -> Option<(Amount, Option<Citation>)> {
        let model = &self.publication.model;
        let in_unit = |range: Range| {
            let Range { low, high } = range.in_scale(unit.scale());
            Span { low, high }
        };
        let face = in_unit(self.at_face_value.bounds(node).range());
        if !face.middle().is_finite() || model.absence(node).is_some() {
            return None;
        }
        let mut amount = Amount::within(face.middle(), face.padded());
        amount.possible = amount.span.hull(in_unit(self.within_inputs.bounds(node).range()).padded());
        if model.operands(node).is_empty() {
            // An input is a printed figure, and is known no better.
            let first = self.within_inputs.printings(node).first().map(|&figure| &model[figure]);
            let printed =
                first.and_then(|it| Some(Amount::of(&it.printed.reading)?.shifted(it.unit.scale() - unit.scale())));
            amount = printed.filter(|printed| printed.span.meets(amount.span)).unwrap_or(amount);
        }
        let mut published = None;
        for figure in self.within_inputs.printings(node).to_vec() {
            if self.within_inputs.meet(Bound::Node(node), Bound::Figure(figure)) {
                let printed = in_unit(self.within_inputs.near(Bound::Figure(figure)).range());
                amount.span = amount.span.hull(Span::point(printed.middle()).padded());
                amount.possible = amount.possible.hull(amount.span);
                published
                    .get_or_insert_with(|| Citation::new(model[figure].place.clone(), &*model[figure].printed.text));
            }
        }
        Some((amount, published))
    }
}
