//! The units of whole lines, for a claim that must convert between two of them.

use crate::figure::Unit;
use crate::table::View;

/// What the first line's figures are multiplied by, as a power of ten, to be in the second's unit. It is 0 unless
/// both have units that convert.
pub fn power_between(from: (View, usize), to: (View, usize)) -> i32 {
    conversion(unit(from), unit(to))
}

/// The same for two figures.
pub fn conversion(from: Option<&Unit>, to: Option<&Unit>) -> i32 {
    let units = from.zip(to).filter(|(from, to)| from.converts_to(to));
    units.map_or(0, |(from, to)| from.scale() - to.scale())
}

/// Two lines have units that convert, as far as they have any.
pub fn are_alike(one: (View, usize), other: (View, usize)) -> bool {
    unit(one).zip(unit(other)).is_none_or(|(one, other)| one.converts_to(other))
}

fn unit<'a>((view, line): (View<'a>, usize)) -> Option<&'a Unit> {
    let lane = view.filled_lanes().find(|&lane| view.span(line, lane).is_some())?;
    view.cell(line, lane).unit()
}
