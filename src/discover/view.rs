//! A table's body seen along one axis, so that each search is written once for rows and for columns.
//!
//! A relation ties *lines* together and runs through *lanes*. In a total row, the lines are rows and the lanes columns.

use super::claim::{CellAt, Term};
use super::grid::{Grid, Span, Value};
use super::sums::Sum;
use super::words::{self, Role};
use crate::figure::{Number, Reading};
use crate::finding::Citation;
use crate::read::{Cell, Table, year_of};
use crate::text::{Text, text};

/// What the lines are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axis {
    Rows,
    Columns,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::Rows, Self::Columns];

    pub fn crossed(self) -> Self {
        if self == Self::Rows { Self::Columns } else { Self::Rows }
    }

    pub fn noun(self) -> Text {
        if self == Self::Rows { text!("row", "行") } else { text!("column", "列") }
    }
}

/// What the labels of a row, or the headings of a column, say.
#[derive(Debug, Default)]
pub struct Line {
    /// Each label cell, outermost first, in [`words::normal`] form.
    pub levels: Vec<String>,
    /// All of them together.
    pub words: String,
    pub role: Role,
    /// The level that gives the role.
    marked: usize,
    pub is_rate: bool,
    /// Its figures are all in per cent.
    pub is_per_cent: bool,
    pub year: Option<i32>,
    /// It holds a figure, if only a withheld one.
    pub is_filled: bool,
    /// It holds not even a placeholder: a heading inside the body, or a gap.
    pub is_break: bool,
}

impl Line {
    pub fn all(table: &Table, axis: Axis) -> Vec<Self> {
        let (top, left) = (table.heading_rows.min(table.rows.len()), table.label_columns.min(table.width()));
        let mut lines: Vec<Self> = match axis {
            Axis::Rows => {
                table.rows[top..].iter().map(|row| Self::new(row[..left].iter(), row[left..].iter())).collect()
            }
            Axis::Columns => (left..table.width())
                .map(|column| {
                    let cells = table.rows.iter().map(|row| &row[column]);
                    Self::new(cells.clone().take(top), cells.skip(top))
                })
                .collect(),
        };
        clear_group_roles(&mut lines);
        lines
    }

    fn new<'a>(labels: impl Iterator<Item = &'a Cell> + Clone, cells: impl Iterator<Item = &'a Cell> + Clone) -> Self {
        let year = labels.clone().filter_map(|cell| year_of(&cell.text)).last();
        let levels: Vec<String> = labels.map(|cell| words::normal(&cell.text)).collect();
        let mut named: Vec<&str> = levels.iter().map(String::as_str).filter(|level| !level.is_empty()).collect();
        named.dedup();
        let words = if named.len() == 1 { named[0].to_owned() } else { words::normal(&named.join(" ")) };
        let mut numbers = cells.clone().filter(|cell| cell.figure.as_ref().is_some_and(|it| it.reading.is_figure()));
        let in_per_cent = |cell: &Cell| cell.unit.as_ref().is_some_and(|unit| unit.spelling() == "%");
        let is_per_cent = numbers.next().is_some_and(in_per_cent) && numbers.all(in_per_cent);
        let mut figures = cells.filter_map(|cell| cell.figure.as_ref().filter(|_| !cell.text.is_empty()));
        let (role, marked) = role(&levels, &words);
        Self {
            role,
            marked,
            is_rate: words::is_rate(&words) || figures.clone().take(3).any(|figure| figure.text.ends_with(['%', '％'])),
            is_per_cent,
            year,
            is_break: figures.clone().next().is_none(),
            is_filled: figures.any(|figure| figure.reading != Reading::Nothing),
            levels,
            words,
        }
    }

    /// The label that gives the role.
    pub fn marker(&self) -> &str {
        self.levels.get(self.marked).map_or("", String::as_str)
    }

    /// The innermost label.
    pub fn name(&self) -> &str {
        self.levels.iter().rev().find(|level| !level.is_empty()).map_or("", String::as_str)
    }
}

/// The innermost label that has a role gives it, with its level. A word may also be split over cells.
fn role(levels: &[String], joined: &str) -> (Role, usize) {
    let mut named = levels.iter().enumerate().rev().filter(|(_, text)| !text.is_empty());
    let Some((innermost, name)) = named.next() else { return (Role::Plain, 0) };
    let own = words::role(name);
    if name != joined && words::role(joined) == Role::Total {
        return (Role::Total, innermost);
    }
    let outer = named.map(|(level, text)| (words::role(text), level));
    let outer = outer.map(|(role, level)| (if role == Role::Total { Role::TotalOfSomething } else { role }, level));
    [(own, innermost)]
        .into_iter()
        .chain(outer)
        .find(|(role, _)| *role != Role::Plain)
        .unwrap_or((Role::Plain, innermost))
}

/// A "Total" that spans several lines names their group, and does not make each of them a total.
fn clear_group_roles(lines: &mut [Line]) {
    let is_outer = |line: &Line| line.role.is_total() && line.marker() != line.name();
    let shares =
        |line: &Line, other: Option<&Line>| other.is_some_and(|other| other.levels[line.marked] == line.marker());
    let grouped: Vec<usize> = (0..lines.len())
        .filter(|&at| {
            is_outer(&lines[at]) && [at.wrapping_sub(1), at + 1].iter().any(|&it| shares(&lines[at], lines.get(it)))
        })
        .collect();
    grouped.into_iter().for_each(|at| lines[at].role = Role::Plain);
}

/// Lines and lanes are counted from the first of the body.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub grid: &'a Grid<'a>,
    pub axis: Axis,
    pub lines: &'a [Line],
    pub lanes: &'a [Line],
}

impl<'a> View<'a> {
    pub fn crossed(self) -> Self {
        self.grid.view(self.axis.crossed())
    }

    /// The lines that are sums of other lines.
    pub fn sums(self) -> &'a [Sum] {
        self.grid.sums(self.axis)
    }

    pub fn at(self, line: usize, lane: usize) -> CellAt {
        let (row, column) = if self.axis == Axis::Rows { (line, lane) } else { (lane, line) };
        self.grid.at.cell(row + self.grid.table.heading_rows, column + self.grid.table.label_columns)
    }

    pub fn value(self, line: usize, lane: usize) -> Value {
        let at = self.at(line, lane);
        self.grid.value(at.row, at.column)
    }

    /// A figure with both ends known.
    pub fn span(self, line: usize, lane: usize) -> Option<Span> {
        self.value(line, lane).span().filter(|span| span.width().is_finite())
    }

    pub fn cell(self, line: usize, lane: usize) -> &'a Cell {
        let at = self.at(line, lane);
        &self.grid.table.rows[at.row][at.column]
    }

    pub fn number(self, line: usize, lane: usize) -> Option<&'a Number> {
        self.cell(line, lane).figure.as_ref()?.reading.number()
    }

    pub fn term(self, line: usize, lane: usize) -> Term {
        Term::Cell(self.at(line, lane))
    }

    pub fn cite(self, line: usize, lane: usize) -> Citation {
        let cell = self.cell(line, lane);
        Citation::new(cell.place.clone(), cell.figure.as_ref().map_or(&*cell.text, |figure| &*figure.text))
    }

    /// The cell of one of a line's [`Line::levels`].
    pub fn label_cell(self, line: usize, level: usize) -> &'a Cell {
        let (at, rows) = (self.at(line, 0), &self.grid.table.rows);
        if self.axis == Axis::Rows { &rows[at.row][level] } else { &rows[level][at.column] }
    }

    /// The level of the label that is a line's year.
    pub fn year_level(self, line: usize) -> Option<usize> {
        (0..self.lines[line].levels.len()).rfind(|&level| year_of(&self.label_cell(line, level).text).is_some())
    }

    /// A line's label as printed, or its position if it has none.
    pub fn label(self, line: usize) -> String {
        let (at, table) = (self.at(line, 0), self.grid.table);
        let (label, position) = match self.axis {
            Axis::Rows => (table.label(at.row), at.row),
            Axis::Columns => (table.heading(at.column), at.column),
        };
        let label = label.split_whitespace().collect::<Vec<_>>().join(" ");
        if label.is_empty() { format!("#{}", position + 1) } else { label }
    }

    /// Names a line wherever the table moves.
    pub fn identity(self, line: usize) -> String {
        format!("{}\n{}", self.grid.table.caption, self.label(line))
    }

    pub fn filled_lines(self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<'a> {
        (0..self.lines.len()).filter(move |&line| self.lines[line].is_filled)
    }

    pub fn filled_lanes(self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<'a> {
        self.crossed().filled_lines()
    }

    /// Whether each line is a total, by its label or by its figures.
    pub fn totals(self) -> Vec<bool> {
        let mut totals: Vec<bool> = self.lines.iter().map(|line| line.role.is_total()).collect();
        self.sums().iter().for_each(|sum| totals[sum.total] = true);
        totals
    }
}

/// At most `count` of the items, evenly spaced, the first and last among them.
pub fn spread<T: Copy>(items: &[T], count: usize) -> Vec<T> {
    if items.len() <= count {
        return items.to_vec();
    }
    (0..count).map(|index| items[index * (items.len() - 1) / (count - 1).max(1)]).collect()
}
