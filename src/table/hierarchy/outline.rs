//! The hierarchy that indents, label columns and category codes draw.

use super::{codes, padded};
use crate::table::{Axis, Role, View};
use rustc_hash::FxHashMap;

/// No classification has more levels.
const DEEPEST: usize = 16;
/// A label that only numbers its row, as `(iv)` does, is no longer.
const LONGEST_NUMBERING: usize = 4;

/// Each line that has lines under it, with those directly under it. Inner ones come first.
pub fn families(view: View) -> Vec<(usize, Vec<usize>)> {
    let mut all = codes::families(view);
    all.extend(padded::families(view));
    if view.axis == Axis::Rows {
        let depths: Vec<_> = (0..view.lines.len()).map(|line| depth(view, line)).collect();
        all.extend(nested(view, |outer, inner| depths[inner] > depths[outer]));
    }
    all.sort_by(|a, b| b.cmp(a));
    all.dedup();
    inner_first(all)
}

/// Codes may stand in any order, so a family waits for those of its members.
fn inner_first(families: Vec<(usize, Vec<usize>)>) -> Vec<(usize, Vec<usize>)> {
    let parents: FxHashMap<usize, usize> =
        families.iter().flat_map(|(parent, children)| children.iter().map(|&child| (child, *parent))).collect();
    let depth =
        |line: usize| std::iter::successors(Some(line), |line| parents.get(line).copied()).take(DEEPEST).count();
    let mut ordered = families;
    ordered.sort_by_cached_key(|(parent, _)| std::cmp::Reverse(depth(*parent)));
    ordered
}

/// Labels that stand once, each over the same labels as another: a sector over its fuels.
pub fn repetitions(view: View) -> Vec<(usize, Vec<usize>)> {
    let name = |line: usize| match view.lines[line].words.rsplit_once(' ') {
        Some((name, mark)) if mark.len() == 1 && mark.as_bytes()[0].is_ascii_lowercase() => name,
        _ => view.lines[line].words.as_str(),
    };
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    (0..view.lines.len()).for_each(|line| *counts.entry(name(line)).or_default() += 1);
    let mut families = nested(view, |outer, inner| counts[name(outer)] == 1 && counts[name(inner)] > 1);
    families.retain(|(_, children)| children.len() > 1);
    let mut starts: FxHashMap<[&str; 2], usize> = FxHashMap::default();
    families.iter().for_each(|(_, children)| *starts.entry([name(children[0]), name(children[1])]).or_default() += 1);
    families.retain(|(_, children)| starts[&[name(children[0]), name(children[1])]] > 1);
    families
}

pub(super) fn nested(view: View, holds: impl Fn(usize, usize) -> bool) -> Vec<(usize, Vec<usize>)> {
    let mut families = Vec::new();
    let mut ancestors: Vec<(usize, Vec<usize>)> = Vec::new();
    for line in
        (0..view.lines.len()).filter(|&line| !view.lines[line].words.is_empty() && view.lines[line].role != Role::Memo)
    {
        while let Some(family) = ancestors.pop_if(|(outer, _)| !holds(*outer, line)) {
            families.extend(Some(family).filter(|(_, children)| !children.is_empty()));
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
    let mut own = cells.filter(|(_, cell)| !cell.is_merged() && !cell.text.is_empty());
    let Some((mut level, mut cell)) = own.next() else { return (0, 0) };
    // A label with another beside it names a group that the row is in, unless it only numbers the row.
    let is_numbering = |text: &str| text.len() <= LONGEST_NUMBERING && text.ends_with(['.', ')']);
    for (inner, beside) in own {
        if inner != level + 1 || is_numbering(cell.text) {
            break;
        }
        (level, cell) = (inner, beside);
    }
    (level, cell.indent())
}
