//! Ways of a whole table that make sums fail with nothing wrong.

use super::Tested;
use crate::discover::grid::Grid;
use crate::discover::sums::{Balance, Sum};
use crate::discover::view::View;
use crate::discover::words;
use crate::figure::Number;
use std::cell::OnceCell;

/// So many figures do not all end in a zero by chance.
const ROUND_FIGURES: usize = 5;

pub struct Habits {
    pub truncates: bool,
    pub hides_figures: bool,
    pub excuses: bool,
    /// The [`coarseness`] of each line of each axis, worked out if a sum fails.
    coarseness: OnceCell<[Vec<f64>; 2]>,
}

impl Habits {
    pub fn of<'a>(grid: &Grid, sums: impl Iterator<Item = &'a Tested<'a>> + Clone) -> Self {
        Self {
            truncates: is_truncated(grid, sums.clone().flat_map(|sum| sum.holding.iter().chain(&sum.failing))),
            hides_figures: hides_figures(sums),
            excuses: words::excuses_totals(&grid.remarks),
            coarseness: OnceCell::new(),
        }
    }

    /// Whether a sum holds once the zeros that its figures end in are taken for rounding.
    pub fn is_within_coarser_rounding(&self, view: View, sum: &Sum, balance: &Balance) -> bool {
        let of_lines = self.coarseness.get_or_init(|| {
            let cells = view.grid.table.rows.iter().flatten();
            let of_table = coarseness(cells.filter_map(|cell| cell.figure.as_ref()?.reading.number()));
            view.grid.views().map(|view| {
                let of_line = |line| coarseness(view.filled_lanes().filter_map(|lane| view.number(line, lane)));
                (0..view.lines.len()).map(|line| of_line(line).max(of_table)).collect()
            })
        });
        let of_lane = of_lines[view.axis.crossed() as usize][balance.lane];
        let width =
            |line| Some(view.span(line, balance.lane)?.width() * of_lines[view.axis as usize][line].max(of_lane));
        let widths: f64 = sum.lines().filter_map(width).sum();
        balance.excess().abs() <= widths / 2.0
    }
}

/// The multiple of its last digit that every figure may be rounded to. The reader leaves this to a table with few
/// figures, and to one line of a table, such as a projection beside counts.
fn coarseness<'a>(numbers: impl Iterator<Item = &'a Number>) -> f64 {
    let digits: Vec<u128> =
        numbers.map(|number| number.value.digits.unsigned_abs()).filter(|&it| it > 0).take(64).collect();
    let fits = |&step: &u128| {
        let telling = digits.iter().filter(|&&it| it > 20 * step && !it.is_multiple_of(10 * step)).count();
        telling >= ROUND_FIGURES + usize::from(step == 5) && digits.iter().all(|it| it.is_multiple_of(step))
    };
    [1000, 100, 10, 5].into_iter().find(fits).map_or(1.0, |step| step as f64)
}

pub fn fits_truncation(balance: &Balance) -> bool {
    balance.excess().abs() < balance.sum.width() && (balance.excess() > 0.0 || balance.size > balance.sum.high)
}

/// Figures that are cut off leave totals above their parts, and never below.
fn is_truncated<'a>(grid: &Grid, balances: impl Iterator<Item = &'a Balance>) -> bool {
    let (mut above, mut below, mut all) = (0, 0, 0);
    for balance in balances.filter(|it| it.terms > 1 && it.excess().abs() < it.sum.width()) {
        above += usize::from(balance.excess() > balance.step / 2.0);
        below += usize::from(balance.excess() < -balance.step / 2.0);
        all += 1;
    }
    words::is_truncated(&grid.remarks) || (above >= 3 && 3 * above >= all && above > 10 * below)
}

pub fn may_hide_a_figure(balance: &Balance) -> bool {
    balance.absent > 0 && balance.excess() > 0.0
}

/// Whether blanks or dashes stand for figures that the totals include.
fn hides_figures<'a>(sums: impl Iterator<Item = &'a Tested<'a>>) -> bool {
    let faults = sums.flat_map(Tested::faults).filter(|balance| balance.absent > 0);
    let (mut short, other): (Vec<&Balance>, Vec<_>) = faults.partition(|balance| may_hide_a_figure(balance));
    // One slip spoils several sums, but all by the same amount.
    short.sort_by(|a, b| a.excess().total_cmp(&b.excess()));
    let amounts = short.chunk_by(|a, b| b.excess() - a.excess() < a.step / 2.0).count();
    amounts >= 3 && short.len() >= 4 && short.len() > 3 * other.len()
}
