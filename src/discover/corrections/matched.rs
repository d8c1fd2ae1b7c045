//! The rows and columns that corrections name.

use super::{Correction, KnownSum, LineAt};
use crate::discover::Survey;
use crate::problem::Problem;
use crate::table::{Axis, Grid, Part, View, lines_called};
use crate::text::text;
use rustc_hash::FxHashSet;

/// How many labels are compared with one that is not found, for a suggestion.
const MOST_SUGGESTED: usize = 1000;

#[derive(Default)]
pub struct Matched<'a> {
    pub(super) not_adding: FxHashSet<LineAt>,
    pub(super) not_calculated: FxHashSet<LineAt>,
    pub(super) sums: Vec<MatchedSum<'a>>,
    /// One for each name that is not found.
    pub problems: Vec<Problem>,
}

pub(super) struct MatchedSum<'a> {
    pub stated_by: &'a Correction,
    pub view: View<'a>,
    pub total: usize,
    pub parts: Vec<Part>,
}

impl<'a> Matched<'a> {
    pub fn new(corrections: &'a [Correction], survey: &'a Survey) -> Self {
        let mut matched = Self::default();
        for correction in corrections.iter().filter(|correction| !correction.is_no_table) {
            let grids: Vec<&Grid> = correction.tables(survey.documents).into_iter().map(|at| survey.grid(at)).collect();
            // An entry whose table is missing has been reported for that.
            if grids.is_empty() && correction.table.is_some() {
                continue;
            }
            let not_adding = matched.lines(correction, &grids, &correction.does_not_add_up);
            let not_calculated = matched.lines(correction, &grids, &correction.not_calculated);
            matched.not_adding.extend(not_adding);
            matched.not_calculated.extend(not_calculated);
            correction.sum.iter().for_each(|sum| matched.add_sums(correction, &grids, sum));
        }
        matched
    }

    fn lines(&mut self, correction: &Correction, grids: &[&Grid], names: &[String]) -> Vec<LineAt> {
        let mut all = Vec::new();
        for name in names {
            let found: Vec<LineAt> = grids.iter().flat_map(|grid| printed_lines(grid, name)).collect();
            self.problems.extend(found.is_empty().then(|| no_such_line(correction, grids, name)));
            all.extend(found);
        }
        all
    }

    fn add_sums(&mut self, correction: &'a Correction, grids: &[&'a Grid], sum: &KnownSum) {
        let known = self.sums.len();
        for grid in grids {
            let views = grid.wide_views().chain(grid.views());
            let found = views.map(|view| sums_in(view, sum, correction)).find(|sums| !sums.is_empty());
            self.sums.extend(found.into_iter().flatten());
        }
        if self.sums.len() > known {
            return;
        }
        let mut names = [&sum.total].into_iter().chain(&sum.parts).chain(&sum.less);
        let missing = names.find(|name| grids.iter().all(|grid| printed_lines(grid, name).is_empty()));
        self.problems.push(missing.map_or_else(
            || {
                correction.problem(text!(
                    "`{total}` and its parts are not different rows, or different columns, of one table",
                    "`{total}` とその内訳が、一つの表の別々の行、または別々の列になっていません";
                    total = crate::text::Text::verbatim(&sum.total)
                ))
            },
            |name| no_such_line(correction, grids, name),
        ));
    }
}

fn printed_lines(grid: &Grid, name: &str) -> Vec<LineAt> {
    let views = grid.views();
    let of_view = |(view, lines): (View, Vec<usize>)| {
        let before = if view.axis == Axis::Rows { grid.table.heading_rows } else { grid.table.label_columns };
        let (table, axis) = (grid.at, view.axis);
        lines.into_iter().map(move |line| LineAt { table, axis, position: before + line })
    };
    views.into_iter().zip(lines_called(&views, name)).flat_map(of_view).collect()
}

/// Labels may repeat, block after block. Each block in which all of them stand has the sum.
fn sums_in<'a>(view: View<'a>, sum: &KnownSum, stated_by: &'a Correction) -> Vec<MatchedSum<'a>> {
    let called = |name: &String| lines_called(&[view], name).remove(0);
    let totals = called(&sum.total);
    let signed = sum.parts.iter().map(|name| (name, false)).chain(sum.less.iter().map(|name| (name, true)));
    let choices: Vec<(Vec<usize>, bool)> = signed.map(|(name, is_subtracted)| (called(name), is_subtracted)).collect();
    // Totals close their blocks, unless one comes before all the parts.

    let totals_lead = choices.iter().flat_map(|(lines, _)| lines).min() > totals.first();
    let of_total = |(index, &total): (usize, &usize)| {
        let block = match totals_lead {
            _ if totals.len() == 1 => 0..usize::MAX,
            true => total..totals.get(index + 1).copied().unwrap_or(usize::MAX),
            false => index.checked_sub(1).map_or(0, |before| totals[before])..total,
        };
        let nearest = |(lines, is_subtracted): &(Vec<usize>, bool)| {
            let inside = &lines[lines.partition_point(|line| *line < block.start)..];
            let inside = inside.iter().take_while(|line| **line < block.end).filter(|line| **line != total);
            Some(Part { line: *inside.min_by_key(|line| line.abs_diff(total))?, is_subtracted: *is_subtracted })
        };
        let mut parts = choices.iter().map(nearest).collect::<Option<Vec<Part>>>()?;
        parts.sort();
        let are_distinct = parts.windows(2).all(|pair| pair[0].line != pair[1].line);
        are_distinct.then_some(MatchedSum { stated_by, view, total, parts })
    };
    totals.iter().enumerate().filter_map(of_total).collect()
}

fn no_such_line(correction: &Correction, grids: &[&Grid], name: &str) -> Problem {
    let views = grids.iter().flat_map(|grid| [Axis::Columns, Axis::Rows].map(|axis| grid.view(axis)));
    let known = views.flat_map(|view| view.filled_lines().map(move |line| view.name(line))).take(MOST_SUGGESTED);
    let message =
        text!("no row or column of figures has the label `{name}`", "見出しが `{name}` の数値の行や列はありません");
    correction.problem(message).suggesting(name, known)
}
