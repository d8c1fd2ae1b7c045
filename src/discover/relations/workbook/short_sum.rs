//! A `SUM` whose range stops short of a figure in its list.

use super::breaks::{Break, FillDirection};
use super::cells::{FormulaCells, InTable};
use super::text_number::is_one_call_of_sum;
use crate::discover::weigh::Suspicion;
use crate::finding::Finding;
use crate::read::formulas::{Address, Area, Budget, FilledCell, NoisyNumber};
use crate::table::Role;
use crate::text::text;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

pub const RULE: &str = "sum-misses-figure";

/// A range that leaves out more than this was meant to.
const MOST_MISSED: u32 = 3;

/// A sum of one range that runs towards it.
struct Sum<'a> {
    entry: &'a FilledCell,
    range: Area,
    direction: FillDirection,
}

pub fn find(cells: &FormulaCells, breaks: &[Break]) -> Vec<Suspicion> {
    let added = std::cell::LazyCell::new(|| added_in_line(cells));
    let longer: FxHashSet<Address> = breaks.iter().filter(|it| is_cut_short(it)).map(|it| it.entry.at).collect();
    // The sums that miss the same row have one cause.
    let mut by_line: BTreeMap<_, Suspicion> = BTreeMap::new();
    for sum in cells.book.formulas().filter_map(Sum::of) {
        let missed = [sum.between(cells), sum.before(cells)].into_iter().flatten().find(|missed| {
            missed.iter().all(|entry| sum.is_like_a_part(cells, entry) && !added.contains(&(entry.at, sum.direction)))
        });
        let Some(missed) = missed else { continue };
        let number = missed.iter().chain([&sum.entry]).filter_map(|entry| entry.number()).sum();
        if sum.entry.agrees_with(NoisyNumber::exactly(number)) {
            continue;
        }
        let is_sure = longer.contains(&sum.entry.at) || sum.is_plain_total(cells);
        let lines = [sum.entry.at, missed[0].at].map(|at| sum.direction.position(at));
        by_line
            .entry((sum.entry.at.sheet, sum.direction == FillDirection::Down, lines))
            .and_modify(|known| known.finding.also.push(cells.correct(sum.entry, number)))
            .or_insert_with(|| super::of_break(report(cells, &sum, number, &missed), is_sure));
    }
    by_line.into_values().collect()
}

/// The sums beside it have ranges that hold its own, and more.
fn is_cut_short(it: &Break) -> bool {
    let ranges = Sum::of(it.entry).zip(it.run.areas(it.entry.at).next());
    let is_within = |(sum, usual): (Sum, Area)| usual.contains(sum.range.first) && usual.contains(sum.range.last);
    is_one_call_of_sum(it.run) && it.looks_like_a_slip() && ranges.is_some_and(is_within)
}

/// The cells that a sum in their own column, or in their own row, takes in.
fn added_in_line(cells: &FormulaCells) -> FxHashSet<(Address, FillDirection)> {
    let (mut added, mut budget) = (FxHashSet::default(), Budget::default());
    for entry in cells.book.formulas() {
        let Some(expression) = entry.expression() else { continue };
        for input in cells.book.inputs(expression, entry.at, &mut budget) {
            added.extend(direction_between(input.at, entry.at).map(|direction| (input.at, direction)));
        }
    }
    added
}

fn direction_between(one: Address, other: Address) -> Option<FillDirection> {
    let is_in_line =
        |direction: &FillDirection| direction.crossed().position(one) == direction.crossed().position(other);
    FillDirection::BOTH.into_iter().find(is_in_line).filter(|_| one.sheet == other.sheet)
}

impl<'a> Sum<'a> {
    fn of(entry: &'a FilledCell) -> Option<Self> {
        let expression = entry.expression().filter(|it| entry.is_borne_out() && is_one_call_of_sum(it))?;
        let [range] = expression.operands() else { return None };
        let range = range.area(entry.at).filter(|range| !range.is_one_cell() && range.last < entry.at)?;
        let direction = direction_between(range.first, entry.at)?;
        (direction_between(range.last, entry.at) == Some(direction)).then_some(Self { entry, range, direction })
    }

    /// The numbers between the end of the range and the sum.
    fn between<'c>(&self, cells: &FormulaCells<'c>) -> Option<Vec<&'c FilledCell>> {
        let gap = self.direction.position(self.entry.at) - self.direction.position(self.range.last) - 1;
        let steps = (1..=gap.min(MOST_MISSED) as i32).filter_map(|steps| self.direction.step(self.range.last, steps));
        let numbers: Vec<_> = steps.filter_map(|at| cells.book.entry(at)).filter(|it| it.number().is_some()).collect();
        (gap <= MOST_MISSED && !numbers.is_empty()).then_some(numbers)
    }

    /// The first figure of the table's column, where the range starts just below it.
    fn before<'c>(&self, cells: &FormulaCells<'c>) -> Option<Vec<&'c FilledCell>> {
        let first = cells.book.entry(self.direction.step(self.range.first, -1)?).filter(|it| it.number().is_some())?;
        let InTable { table, row, .. } = cells.figure(first.at)?;
        (self.direction == FillDirection::Down && row == table.heading_rows).then(|| vec![first])
    }

    /// It is made, shown and labelled as the figures in the range are.
    fn is_like_a_part(&self, cells: &FormulaCells, entry: &FilledCell) -> bool {
        let nearest = if entry.at < self.range.first { self.range.first } else { self.range.last };
        let (Some(own), Some(part)) = (cells.figure(entry.at), cells.figure(nearest)) else { return false };
        let is_made_alike = cells
            .book
            .entry(nearest)
            .is_some_and(|it| it.expression() == entry.expression() && it.format == entry.format);
        let is_set_alike = std::ptr::eq(own.table, part.table) && own.cell().unit() == part.cell().unit();
        let label = self.label(own);
        let is_apart = label.is_empty() || Role::of(&label) != Role::Plain;
        is_made_alike && is_set_alike && indents(own).eq(indents(part)) && !is_apart
    }

    /// It closes a list under a bare "Total".
    fn is_plain_total(&self, cells: &FormulaCells) -> bool {
        cells.figure(self.entry.at).is_some_and(|total| Role::of(&self.label(total)) == Role::Total)
    }

    fn label(&self, figure: InTable) -> String {
        crate::lexicon::normal(&if self.direction == FillDirection::Down { figure.label() } else { figure.heading() })
    }
}

fn indents(figure: InTable) -> impl Iterator<Item = (u16, bool)> {
    figure.table.row(figure.row).take(figure.table.label_columns).map(|label| (label.indent(), label.text.is_empty()))
}

fn report(cells: &FormulaCells, sum: &Sum, number: f64, missed: &[&FilledCell]) -> Finding {
    let (entry, at) = (sum.entry, sum.entry.at);
    let (printed, expected) = (cells.cite(entry).printed, entry.show(number));
    let names = crate::text::listed(missed.iter().map(|entry| cells.name(entry.at)));
    let message = text!(
        "{name} is {printed}, but with {names} the list adds up to {expected}",
        "{name}は {printed} ですが、{names}を含めると合計は {expected} です";
        name = cells.name(at), names = names
    );
    let mut finding = cells.finding(RULE, at, cells.correct(entry, number), message);
    let Area { first, last } = sum.range;
    let explanation = text!(
        "the formula adds {first}:{last}, which leaves out {names}",
        "数式の範囲 {first}:{last} に{names}が入っていません";
        names = names
    );
    finding.evidence = cells.cite_all(missed.iter().copied());
    finding.caused_by("range-too-short", explanation)
}
