//! Whether a table's layout says which lines a total is of, or a search picked them.

use crate::discover::sums::{Basis, Sum};
use crate::discover::view::{Axis, View};
use crate::discover::words::Role;
use rustc_hash::{FxHashMap, FxHashSet};

/// A table with so many totals is a statement, in which many runs of lines fit some total in a lane or two.
const MANY_TOTALS: usize = 4;

pub fn shows_parts(view: View, sum: &Sum) -> bool {
    let totals = view.lines.iter().filter(|line| line.role.is_total() && line.is_filled);
    if !sum.is_nested || sum.basis == Basis::Outline || view.lines[sum.total].role == Role::Total {
        return true;
    }
    let follows = |sum: &Sum| sum.parts[0].line < sum.total;
    let marked = || view.sums().iter().filter(|other| other.basis != Basis::Numbers && other.parts.len() > 1);
    let is_usual_side = 2 * marked().filter(|other| follows(other) == follows(sum)).count() >= marked().count();
    let mut parts_of: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for other in view.sums() {
        parts_of.entry(other.total).or_default().extend(other.parts.iter().map(|part| part.line));
    }
    leaves_no_gap(view, sum, &parts_of)
        && (totals.count() < MANY_TOTALS || is_usual_side && stays_in_section(view, sum, &parts_of))
}

/// A table with no headings, on a page, may be the rest of one that a break cut, and the sum runs up to the cut.
pub fn may_lack_parts(view: View, sum: &Sum) -> bool {
    let table = view.grid.table;
    let is_paged = table.rows.first().and_then(|row| row.first()).is_some_and(|cell| cell.place.page.is_some());
    let first = view.filled_lines().next();
    view.axis == Axis::Rows && table.heading_rows == 0 && is_paged && first == Some(sum.parts[0].line)
}

fn between(a: usize, b: usize) -> std::ops::Range<usize> {
    a.min(b) + 1..a.max(b)
}

/// Every line between the total and its parts is counted, by itself or in a subtotal.
fn leaves_no_gap(view: View, sum: &Sum, parts_of: &FxHashMap<usize, Vec<usize>>) -> bool {
    let mut counted: FxHashSet<usize> = FxHashSet::default();
    let mut pending: Vec<usize> = sum.parts.iter().map(|part| part.line).collect();
    while let Some(line) = pending.pop() {
        if counted.insert(line) {
            pending.extend(parts_of.get(&line).into_iter().flatten());
        }
    }
    let mut lines =
        [&sum.parts[0], &sum.parts[sum.parts.len() - 1]].into_iter().flat_map(|end| between(end.line, sum.total));
    lines.all(|line| counted.contains(&line) || !view.lines[line].is_filled || view.lines[line].role == Role::Memo)
}

/// No heading stands between the total and a part, unless that part is a subtotal.
fn stays_in_section(view: View, sum: &Sum, parts_of: &FxHashMap<usize, Vec<usize>>) -> bool {
    let items = || sum.parts.iter().map(|part| part.line).filter(|line| !parts_of.contains_key(line));
    let ends = items().next().into_iter().chain(items().next_back());
    !ends.flat_map(|end| between(end, sum.total)).any(|line| view.lines[line].is_break)
}
