//! A workbook as its formulas see it: every filled cell with its stored value, whatever table it is in.

use super::address::{Address, Area};
use super::calculator::{Budget, Calculator};
use super::expression::{CellExpression, sheet_prefix};
use super::noise::NoisyNumber;
use super::value::{CellValue, Refusal};
use crate::figure::Place;
use crate::read::raw::FormatCode;
use crate::read::workbook::format::{Format, Shown};
use std::{ops::Range, sync::Arc};

/// Results that agree this closely, relative to themselves, differ by binary noise.
const NOISE: f64 = 1e-9;
/// A number that is this far from a result is not that result rounded, however few its digits.
const COARSEST_ROUNDING: f64 = 0.05;

#[derive(Debug, Default)]
pub struct Spreadsheet {
    pub sheet_names: Vec<Arc<str>>,
    /// One that has no formula, and that none refers to, is empty.
    sheets: Vec<SheetCells>,
    pub(super) settings: Settings,
}

/// What some formulas depend on, besides their cells.
#[derive(Debug, Default)]
pub struct Settings {
    /// Days are counted from 1904, not from 1900.
    pub from_1904: bool,
    /// Each run of hidden rows, with its sheet.
    pub hidden_rows: Vec<(usize, Range<u32>)>,
}

#[derive(Debug)]
struct SheetCells {
    /// Column by column, each from the top.
    entries: Vec<FilledCell>,
    /// Which of them each filled column has.
    columns: Vec<Range<usize>>,
}

#[derive(Debug)]
pub struct FilledCell {
    pub at: Address,
    /// `None` for a formula that has no saved result, and is not calculated.
    pub value: Option<CellValue>,
    /// The number format of a number or a formula.
    pub format: Option<FormatCode>,
    pub formula: Option<Box<CellFormula>>,
}

#[derive(Debug)]
pub struct CellFormula {
    /// Cells that were filled with one formula point to the same expression.
    pub expression: Option<Arc<CellExpression>>,
    pub state: FormulaState,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FormulaState {
    Unseen,
    /// It waits for the formulas that it needs.
    Started,
    /// Its inputs give its saved result.
    Holds,
    /// It had no saved result.
    Calculated,
    /// Its inputs give this, and not its saved result.
    Stale(f64),
    Refused(Refusal),
}

impl FilledCell {
    pub fn state(&self) -> Option<FormulaState> {
        self.formula.as_ref().map(|formula| formula.state)
    }

    pub fn expression(&self) -> Option<&Arc<CellExpression>> {
        self.formula.as_ref()?.expression.as_ref()
    }

    pub fn number(&self) -> Option<f64> {
        self.value.as_ref()?.number()
    }

    /// Its formula is understood, and gives its value.
    pub fn is_borne_out(&self) -> bool {
        matches!(self.state(), Some(FormulaState::Holds | FormulaState::Calculated))
    }

    /// A number as a finding would quote it from this cell, with the hidden digits that count.
    pub fn show(&self, number: f64) -> String {
        let Shown { text, unhidden, .. } = self.shown(number);
        unhidden.unwrap_or(text).trim().to_owned()
    }

    fn shown(&self, number: f64) -> Shown {
        Format::new(self.format.as_ref().map_or("General", FormatCode::as_str)).show(number)
    }

    /// Whether its number is this result, but for binary noise, rounding, or digits that it does not show.
    pub fn agrees_with(&self, outcome: NoisyNumber) -> bool {
        let Some(own) = self.number() else { return false };
        approx::relative_eq!(own, outcome.number, epsilon = outcome.noise, max_relative = NOISE)
            || is_rounded_from(own, outcome.number)
            || self.shown(own).text == self.shown(outcome.number).text
    }
}

fn is_rounded_from(short: f64, full: f64) -> bool {
    let decimals = short.to_string().split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let half_a_step = 0.5 * 10f64.powi(-(decimals as i32)) * (1.0 + NOISE);
    (short - full).abs() <= half_a_step.min(full.abs() * COARSEST_ROUNDING)
}

impl Spreadsheet {
    /// From the entries of each sheet. Of two at one address, the first is kept.
    pub(super) fn new(
        sheet_names: Vec<Arc<str>>,
        sheets: impl Iterator<Item = Vec<FilledCell>>,
        mut settings: Settings,
    ) -> Self {
        settings.hidden_rows.sort_by_key(|(sheet, rows)| (*sheet, rows.start));
        let columns = |mut entries: Vec<FilledCell>| {
            entries.sort_by_key(|entry| (entry.at.column, entry.at.row));
            entries.dedup_by_key(|entry| entry.at);
            let ends = entries.chunk_by(|a, b| a.at.column == b.at.column).scan(0, |end, column| {
                *end += column.len();
                Some(*end - column.len()..*end)
            });
            SheetCells { columns: ends.collect(), entries }
        };
        Self { sheet_names, sheets: sheets.map(columns).collect(), settings }
    }

    pub(super) fn hides(&self, at: Address) -> bool {
        let runs = &self.settings.hidden_rows;
        let started = runs.partition_point(|(sheet, rows)| (*sheet, rows.start) <= (at.sheet, at.row));
        runs[..started].last().is_some_and(|(sheet, rows)| *sheet == at.sheet && rows.contains(&at.row))
    }

    pub fn entry(&self, at: Address) -> Option<&FilledCell> {
        self.position(at).map(|position| &self.sheets[at.sheet].entries[position])
    }

    pub(super) fn entry_mut(&mut self, at: Address) -> Option<&mut FilledCell> {
        self.position(at).map(|position| &mut self.sheets[at.sheet].entries[position])
    }

    fn position(&self, at: Address) -> Option<usize> {
        let entries = &self.sheets.get(at.sheet)?.entries;
        entries.binary_search_by_key(&(at.column, at.row), |entry| (entry.at.column, entry.at.row)).ok()
    }

    pub fn expression(&self, at: Address) -> Option<&Arc<CellExpression>> {
        self.entry(at)?.expression()
    }

    pub fn has_formula_at(&self, place: &Place) -> bool {
        self.address(place).and_then(|at| self.entry(at)).is_some_and(|entry| entry.formula.is_some())
    }

    pub fn hides_row_of(&self, place: &Place) -> bool {
        self.address(place).is_some_and(|at| self.hides(at))
    }

    pub fn entries(&self) -> impl Iterator<Item = &FilledCell> {
        self.sheets.iter().flat_map(|sheet| &sheet.entries)
    }

    pub fn formulas(&self) -> impl Iterator<Item = &FilledCell> {
        self.entries().filter(|entry| entry.formula.is_some())
    }

    /// The filled cells of an area, column by column.
    pub fn entries_in(&self, area: Area) -> impl Iterator<Item = &FilledCell> {
        self.columns_in(area).flatten()
    }

    /// The steps that it takes to visit an area.
    pub fn cost_of(&self, area: Area) -> usize {
        self.columns_in(area).map(|entries| entries.len() + 1).sum()
    }

    fn columns_in(&self, Area { first, last }: Area) -> impl Iterator<Item = &[FilledCell]> {
        self.sheets.get(first.sheet).into_iter().flat_map(move |SheetCells { entries, columns }| {
            let columns = within(columns, [first.column, last.column], |column| entries[column.start].at.column);
            columns.iter().map(move |column| within(&entries[column.clone()], [first.row, last.row], |it| it.at.row))
        })
    }

    /// The filled cells that a formula at `own` refers to. There are none once the budget is spent.
    pub fn inputs(&self, expression: &CellExpression, own: Address, budget: &mut Budget) -> Vec<&FilledCell> {
        let areas = expression.areas(own).filter(|&area| budget.spend(1) && budget.spend(self.cost_of(area)));
        areas.flat_map(|area| self.entries_in(area)).collect()
    }

    /// The number that a formula would give at `own`, if that is certain.
    pub fn try_at(&self, expression: &CellExpression, own: Address, budget: &mut Budget) -> Option<NoisyNumber> {
        Calculator::new(self, own, budget).outcome(expression)
    }

    /// Whether a formula would give its saved result, if one cell held another number.
    pub fn would_hold(&self, formula: &FilledCell, (at, number): (Address, f64), budget: &mut Budget) -> bool {
        let value = CellValue::Number(number);
        let mut calculator = Calculator::new(self, formula.at, budget);
        calculator.supposed = Some((at, &value));
        let outcome = formula.expression().and_then(|expression| calculator.outcome(expression));
        outcome.is_some_and(|outcome| formula.agrees_with(outcome))
    }

    /// As in `=SUM(E2:E9)`.
    pub fn written(&self, expression: &CellExpression, own: Address) -> String {
        format!("={}", expression.written(own, &self.sheet_names))
    }

    /// A cell as a formula at `own` would name it.
    pub fn name_of(&self, at: Address, own: Address) -> String {
        if at.sheet == own.sheet {
            at.to_string()
        } else {
            format!("{}{at}", sheet_prefix(&self.sheet_names[at.sheet]))
        }
    }

    pub fn address(&self, place: &Place) -> Option<Address> {
        let sheet = self.sheet_names.iter().position(|name| Some(name) == place.sheet.as_ref())?;
        Some(Address { sheet, row: place.line.checked_sub(1)?, column: place.column?.checked_sub(1)? })
    }

    pub fn place(&self, document: &Arc<str>, at: Address) -> Place {
        let place = Place::new(document.clone(), at.row.saturating_add(1), Some(at.column.saturating_add(1)));
        Place { sheet: Some(self.sheet_names[at.sheet].clone()), ..place }
    }
}

fn within<T>(sorted: &[T], [first, last]: [u32; 2], position: impl Fn(&T) -> u32) -> &[T] {
    let rest = &sorted[sorted.partition_point(|item| position(item) < first)..];
    &rest[..rest.partition_point(|item| position(item) <= last)]
}
