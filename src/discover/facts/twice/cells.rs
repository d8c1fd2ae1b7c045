//! A single figure that two tables print under the same informative label.
//!
//! With no neighbours to vouch for the pair, a difference counts only if its digits show a slip.

use super::tables::key;
use crate::claims::{Claim, Term};
use crate::discover::Survey;
use crate::discover::search::count_each;
use crate::discover::weigh::{Candidate, Evidence, HowStated, Test};
use crate::figure::Decimal;
use crate::lexicon::{Terms, without_asides};
use crate::table::{Axis, Line, View};
use crate::text::text;
use rustc_hash::FxHashMap;

/// Larger tables are compared line by line.
const MOST_CELLS: usize = 400;
/// Among more comparisons of two tables, or of one label, chance would show a slip.
const MOST_SHARED: usize = 3;
/// A label of fewer terms, such as "Total", names something else in each table.
const FEWEST_TERMS: usize = 3;

#[derive(Clone, Copy)]
struct LocatedCell<'a> {
    view: View<'a>,
    row: usize,
    column: usize,
}

pub fn find(survey: &Survey) -> Vec<Candidate> {
    let (mut seen, mut candidates) = (FxHashMap::<[Option<u64>; 2], LocatedCell>::default(), Vec::new());
    let mut uses = FxHashMap::<[Option<u64>; 2], usize>::default();
    for view in survey.grids.iter().map(|grid| grid.view(Axis::Rows)) {
        if view.lines.len() * view.lanes.len() > MOST_CELLS {
            continue;
        }
        let [rows, columns] = [view.lines, view.lanes].map(names);
        let mut pairs: Vec<[LocatedCell; 2]> = Vec::new();
        for (row, column) in view.filled_lines().flat_map(|row| view.filled_lanes().map(move |column| (row, column))) {
            let ((a, is_a_informative), (b, is_b_informative)) = (rows[row], columns[column]);
            if (is_a_informative || is_b_informative) && digits(view, row, column).is_some() {
                let count = uses.entry([a.min(b), a.max(b)]).or_default();
                *count += 1;
                if *count > MOST_SHARED {
                    continue;
                }
                let later = LocatedCell { view, row, column };
                let earlier = seen.insert([a.min(b), a.max(b)], later).filter(|it| it.view.grid.at != view.grid.at);
                pairs.extend(earlier.map(|earlier| [earlier, later]));
            }
        }
        let shared = count_each(pairs.iter().map(|[earlier, _]| earlier.view.grid.at));
        pairs.retain(|[earlier, _]| shared[&earlier.view.grid.at] <= MOST_SHARED);
        candidates.extend(pairs.into_iter().filter_map(candidate));
    }
    candidates
}

/// Each line's key, and whether it is informative. The only column of a list needs no name, unless that is informative or a year.
fn names(lines: &[Line]) -> Vec<(Option<u64>, bool)> {
    let is_alone = lines.iter().filter(|line| line.is_filled).count() == 1;
    let name = |line: &Line| {
        let is_informative = line.year.is_none() && Terms::of(&without_asides(&line.words)).len() >= FEWEST_TERMS;
        (key(line).filter(|_| !is_alone || is_informative || line.year.is_some()), is_informative)
    };
    lines.iter().map(name).collect()
}

/// A figure of at least four digits that count.
fn digits(view: View, row: usize, column: usize) -> Option<Decimal> {
    let value = view.number(row, column)?.value;
    (value.digits.abs().to_string().trim_end_matches('0').len() >= 4).then_some(value)
}

/// Two neighbouring digits are swapped, or one before the last two is wrong.
fn is_slip(a: Decimal, b: Decimal) -> bool {
    let [x, y] = [a, b].map(|value| { value.digits }.to_string().into_bytes());
    let differing: Vec<usize> = (0..x.len()).filter(|&at| y.get(at) != Some(&x[at])).collect();
    let is_slip = || match differing[..] {
        [at] => at + 2 < x.len(),
        [at, next] => next == at + 1 && x[at] == y[next] && x[next] == y[at],
        _ => false,
    };
    a.exponent == b.exponent && x.len() == y.len() && is_slip()
}

fn candidate([earlier, later]: [LocatedCell; 2]) -> Option<Candidate> {
    let [a, b] = [earlier, later].map(|it| digits(it.view, it.row, it.column));
    let [first, second] = [earlier, later].map(|it| it.view.cell(it.row, it.column));
    let [calculated, stated] = [earlier, later].map(|it| Term::at(it.view, it.row, it.column));
    let (label, place) = (later.view.label(later.row), &first.place());
    let spans = [earlier.view.span(earlier.row, earlier.column)?, later.view.span(later.row, later.column)?];
    (first.unit() == second.unit() && (a == b || is_slip(a?, b?))).then(|| {
        let ground = text!("{place} prints a figure under the same label.", "{place} に同じ見出しの数値があります。");
        let test = Test::comparing(0, Claim { calculated, stated }, spans, &Evidence::default());
        Candidate::new("printed-twice", label, HowStated::Hint, ground, vec![test])
    })
}
