//! The hierarchy that indents, label columns and category codes draw.

use crate::discover::view::{Axis, View};
use crate::discover::words;

/// Each line that has lines under it, with those directly under it. Inner ones come first.
pub fn families(view: View) -> Vec<(usize, Vec<usize>)> {
    if view.axis == Axis::Columns {
        return Vec::new();
    }
    let depths: Vec<_> = (0..view.lines.len()).map(|line| depth(view, line)).collect();
    let codes: Vec<Vec<&str>> = view.lines.iter().map(|line| words::code(&line.words)).collect();
    let extends =
        |outer: &[&str], inner: &[&str]| !outer.is_empty() && inner.len() > outer.len() && inner.starts_with(outer);
    let mut all = nested(view, |outer, inner| depths[inner] > depths[outer]);
    all.extend(nested(view, |outer, inner| extends(&codes[outer], &codes[inner])));
    all.sort_by(|a, b| b.cmp(a));
    all.dedup();
    all
}

fn nested(view: View, holds: impl Fn(usize, usize) -> bool) -> Vec<(usize, Vec<usize>)> {
    let mut families = Vec::new();
    let mut ancestors: Vec<(usize, Vec<usize>)> = Vec::new();
    for line in (0..view.lines.len()).filter(|&line| !view.lines[line].words.is_empty()) {
        while let Some(family) = ancestors.pop_if(|(outer, _)| !holds(*outer, line)) {
            families.push(family);
        }
        if view.lines[line].is_filled
            && let Some((_, children)) = ancestors.last_mut()
        {
            children.push(line);
        }
        ancestors.push((line, Vec::new()));
    }
    families.extend(ancestors);
    families.retain(|(parent, children)| view.lines[*parent].is_filled && !children.is_empty());
    families
}

/// The label column that a row's own text starts in, and its indent there.
fn depth(view: View, line: usize) -> (usize, u16) {
    let cells = (0..view.lines[line].levels.len()).map(|level| (level, view.label_cell(line, level)));
    let mut own = cells.filter(|(_, cell)| !cell.merged && !cell.text.is_empty());
    own.next().map_or((0, 0), |(level, cell)| (level, cell.indent))
}
