//! Cells that interrupt a run of one formula, down a column or along a row.

use super::cells::FormulaCells;
use crate::discover::search::count_each;
use crate::read::formulas::{Address, Budget, CellExpression, FilledCell, NoisyNumber, Spreadsheet};
use std::hash::Hash;
use std::sync::Arc;

/// No reader sees a figure change by a smaller share.
const VISIBLE_CHANGE: f64 = 1e-4;

/// Fewer cells with one formula may have it by chance.
const SHORTEST_RUN: usize = 3;
/// How far a run is followed each way.
const REACH: usize = 12;
/// So many breaks side by side are a row or a column of another sort, such as data between two rows of results.
const OF_ANOTHER_SORT: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FillDirection {
    Down,
    Across,
}

impl FillDirection {
    pub const BOTH: [Self; 2] = [Self::Down, Self::Across];

    pub fn step(self, at: Address, steps: i32) -> Option<Address> {
        if self == Self::Down { at.moved(steps, 0) } else { at.moved(0, steps) }
    }

    pub fn crossed(self) -> Self {
        if self == Self::Down { Self::Across } else { Self::Down }
    }

    /// The coordinate that changes in this direction.
    pub fn position(self, at: Address) -> u32 {
        if self == Self::Down { at.row } else { at.column }
    }
}

pub struct Break<'a> {
    pub entry: &'a FilledCell,
    pub direction: FillDirection,
    /// The formula of the run, and what it would give here.
    pub run: &'a Arc<CellExpression>,
    pub outcome: NoisyNumber,
    /// The cells of the run before and after it, the nearest first.
    pub sides: [Vec<&'a FilledCell>; 2],
    /// How many breaks, with this one, stand in its row or column across the run.
    abreast: usize,
    /// The run has no other break, and no other sheet has one at this address.
    is_unique: bool,
}

impl<'a> Break<'a> {
    pub fn neighbours(&self) -> impl Iterator<Item = &'a FilledCell> {
        self.sides.iter().filter_map(|side| side.first().copied())
    }

    pub fn is_inside(&self) -> bool {
        self.sides.iter().all(|side| !side.is_empty())
    }

    pub fn is_of_another_sort(&self) -> bool {
        self.abreast >= OF_ANOTHER_SORT
    }

    pub fn changes_the_figure(&self) -> bool {
        !self.entry.agrees_with(self.outcome)
    }

    /// Each cell of the run is made from others of the same line, as in a series filled in between known years.
    pub fn is_in_a_chain(&self) -> bool {
        let (at, across) = (self.entry.at, self.direction.crossed());
        let mut areas = self.run.areas(at).filter(|area| area.first.sheet == at.sheet);
        areas.any(|area| [area.first, area.last].iter().all(|&end| across.position(end) == across.position(at)))
    }

    /// Nothing suggests that it was meant: it has no like, and neither it nor the run's result is a zero for "no data".
    pub fn looks_like_a_slip(&self) -> bool {
        let has_zero = self.outcome.number == 0.0 || self.entry.number() == Some(0.0);
        let is_visible =
            self.entry.number().is_some_and(|own| (own / self.outcome.number - 1.0).abs() > VISIBLE_CHANGE);
        self.is_unique
            && self.abreast == 1
            && self.changes_the_figure()
            && is_visible
            && !has_zero
            && !self.is_in_a_chain()
    }
}

/// A break with the run on both sides comes before one at a run's end.
pub fn find<'a>(cells: &FormulaCells<'a>) -> Vec<Break<'a>> {
    let mut budget = Budget::default();
    let mut breaks = Vec::new();
    for entry in cells.book.entries().filter(|entry| entry.number().is_some()) {
        breaks.extend(FillDirection::BOTH.into_iter().filter_map(|it| break_at(cells.book, entry, it, &mut budget)));
    }
    let abreast = tally(&breaks, |it| (it.entry.at.sheet, it.direction, it.direction.position(it.entry.at)));
    let at_address = tally(&breaks, |it| (it.direction, it.entry.at.row, it.entry.at.column));
    let in_run = tally(&breaks, |it| {
        let line = it.direction.crossed().position(it.entry.at);
        (it.entry.at.sheet, it.direction, line, Arc::as_ptr(it.run), it.is_inside())
    });
    for (index, it) in breaks.iter_mut().enumerate() {
        (it.abreast, it.is_unique) = (abreast[index], at_address[index] == 1 && in_run[index] == 1);
    }
    breaks.retain(|it| cells.figure(it.entry.at).is_some());
    breaks.sort_by_key(|it| (!it.is_inside(), it.abreast, it.entry.at));
    breaks
}

/// For each break, how many have its key.
fn tally<K: Hash + Eq>(breaks: &[Break], key: impl Fn(&Break) -> K) -> Vec<usize> {
    let counts = count_each(breaks.iter().map(&key));
    breaks.iter().map(|it| counts[&key(it)]).collect()
}

fn break_at<'a>(
    book: &'a Spreadsheet,
    entry: &'a FilledCell,
    direction: FillDirection,
    budget: &mut Budget,
) -> Option<Break<'a>> {
    let beside = [-1, 1].map(|side| book.entry(direction.step(entry.at, side)?).filter(|it| it.number().is_some()));
    let run = match beside {
        [Some(before), Some(after)] => before.expression().filter(|run| has(after, run))?,
        [Some(only), None] | [None, Some(only)] => only.expression()?,
        [None, None] => return None,
    };
    if has(entry, run) {
        return None;
    }
    let sides = [-1, 1].map(|side| {
        let cells = (1..).take(REACH).map_while(|steps| book.entry(direction.step(entry.at, side * steps)?));
        cells.take_while(|cell| has(cell, run)).collect::<Vec<_>>()
    });
    if sides[0].len() + sides[1].len() < SHORTEST_RUN {
        return None;
    }
    let outcome = book.try_at(run, entry.at, budget)?;
    let has_inputs = book.inputs(run, entry.at, budget).iter().any(|input| input.number().is_some());
    has_inputs.then_some(Break { entry, direction, run, outcome, sides, abreast: 0, is_unique: false })
}

pub fn has(entry: &FilledCell, formula: &Arc<CellExpression>) -> bool {
    entry.expression().is_some_and(|own| Arc::ptr_eq(own, formula))
}
