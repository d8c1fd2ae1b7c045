//! Margins of error that only a sign or a few letters name. The words that are sure of it are in [`Measure::named`].

use super::{Line, Measure};
use crate::lexicon::Concept;
use crate::read::Cell;

static ABBREVIATION: Concept = Concept::new("interval-abbreviation");

const PLUS_OR_MINUS: [&str; 3] = ["±", "+/-", "+/−"];
const ABBREVIATION_LENGTHS: std::ops::RangeInclusive<usize> = 2..=3;
/// Beside so many other short names, `CI` or `SE` is one more country or region.
const LIST_OF_CODES: usize = 2;

/// Whether each figure has a `±`, or the line's name is one. Over gains and losses, that name means a change.
pub fn is_plus_or_minus<'a>(name: &str, mut figures: impl Iterator<Item = Cell<'a>>) -> bool {
    let Some(first) = figures.next() else { return false };
    if first.text.starts_with('±') {
        return figures.all(|cell| cell.text.starts_with('±'));
    }
    PLUS_OR_MINUS.iter().any(|sign| name.contains(sign))
        && !name.contains(char::is_alphabetic)
        && !figures.chain([first]).any(has_sign)
}

fn has_sign(cell: Cell) -> bool {
    cell.text.starts_with('+') || cell.number().is_some_and(|number| number.value.digits < 0)
}

/// Gives their measure to the lines that are named `CV`, `2020 MOE` or the like.
pub fn mark_abbreviations(lines: &mut [Line]) {
    let mut margins = Vec::new();
    let mut other_names: Vec<&str> = Vec::new();
    for (at, line) in lines.iter().enumerate().filter(|(_, line)| line.is_filled) {
        let Some(name) = short_name(line) else { continue };
        if ABBREVIATION.is_all_of(name) {
            margins.push(at);
        } else if line.measure == Measure::Amount && !line.role.is_total() && !other_names.contains(&name) {
            other_names.push(name);
        }
        if other_names.len() >= LIST_OF_CODES {
            return;
        }
    }
    margins.into_iter().for_each(|at| lines[at].set_measure(Measure::Extreme));
}

/// The innermost label without the digits and signs around it, if only a few letters are left.
fn short_name(line: &Line) -> Option<&str> {
    let name = line.name().trim_matches(|c: char| !c.is_alphabetic());
    (ABBREVIATION_LENGTHS.contains(&name.len()) && name.is_ascii()).then_some(name)
}
