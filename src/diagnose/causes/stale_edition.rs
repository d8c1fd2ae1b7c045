//! A figure left over from another edition: the same quantity, under the same labels, is printed so there.

use crate::finding::Cause;
use crate::model::{Figure, Model, Variable};
use crate::text::text;

/// Fewer digits than this agree by chance.
const FEWEST_DIGITS: i128 = 10;

pub fn find<'a>(variable: &Variable, figure: &Figure, others: &[&'a Model]) -> Option<(Cause, &'a Figure)> {
    figure.printed.reading.number().filter(|number| number.value.digits.abs() >= FEWEST_DIGITS)?;
    let is_alike = |other: &Variable| {
        other.name == variable.name
            && variable.labels.iter().all(|label| other.labels.contains(label) || label.1.is_empty())
    };
    let old = others.iter().find_map(|&model| {
        let printings = model.variables.iter().filter(|other| is_alike(other)).flat_map(|other| &other.printings);
        printings.map(|&id| &model[id]).find(|old| old.says_the_same_as(figure))
    })?;
    let place = old.place.position();
    let explanation = text!(
        "it is left over from another edition, which prints it for the same quantity at {place}",
        "別の版の数値が残っています (その版の {place}に同じ量の値として記載)"; place = place
    );
    Some((Cause { code: "stale-edition", explanation }, old))
}
