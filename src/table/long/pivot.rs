//! The wide form of a long table along one dimension: a line for each of its labels, and a lane for all the rest.

use super::dimension::Dimension;
use super::figure_columns;
use crate::read::{Cell, Table, year_of};
use crate::table::columns::Columns;
use crate::table::line::{Line, clear_group_roles};
use crate::table::notes::Notes;

pub struct Pivot {
    /// The table's row for each line in each group, if it has one.
    rows: Vec<Option<u32>>,
    /// A row that prints each line's label, and the columns that hold it. The same for each group.
    line_labels: Labels,
    group_labels: Labels,
    /// The columns of figures. Each gives every group a lane.
    figures: Vec<usize>,
}

struct Labels {
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl Labels {
    fn cells<'a>(&self, table: &'a Table, at: usize) -> impl Iterator<Item = &'a Cell> {
        self.columns.iter().map(move |&column| &table.rows[self.rows[at]][column])
    }
}

impl Pivot {
    pub fn new(rows: &[usize], along: &Dimension, groups: &Dimension, table: &Table, columns: &Columns) -> Self {
        let order = printed_order(along, groups);
        let mut line_of = vec![0; order.len()];
        order.iter().enumerate().for_each(|(line, &label)| line_of[label] = line);
        let mut cells = vec![None; along.count() * groups.count()];
        for ((&row, &label), &group) in rows.iter().zip(&along.labels).zip(&groups.labels).rev() {
            cells[line_of[label as usize] * groups.count() + group as usize] = Some(row as u32);
        }
        let line_rows = order.iter().map(|&label| rows[along.first_row(label)]).collect();
        let group_rows = (0..groups.count()).map(|group| rows[groups.first_row(group)]).collect();
        Self {
            rows: cells,
            line_labels: Labels { rows: line_rows, columns: along.columns.clone() },
            group_labels: Labels { rows: group_rows, columns: groups.columns.clone() },
            figures: figure_columns(table, columns),
        }
    }

    /// The column whose labels the lines are.
    pub fn column(&self) -> usize {
        self.line_labels.columns[0]
    }

    fn line_count(&self) -> usize {
        self.line_labels.rows.len()
    }

    fn lane_count(&self) -> usize {
        self.group_labels.rows.len() * self.figures.len()
    }

    /// A lane's group, and its column of figures.
    fn split(&self, lane: usize) -> (usize, usize) {
        (lane / self.figures.len(), self.figures[lane % self.figures.len()])
    }

    /// The row and the column of a figure in the table.
    pub fn position(&self, line: usize, lane: usize) -> Option<[usize; 2]> {
        let (group, column) = self.split(lane);
        Some([self.rows[line * self.group_labels.rows.len() + group]? as usize, column])
    }

    /// Where a line's label is printed.
    pub fn label_position(&self, line: usize) -> [usize; 2] {
        [self.line_labels.rows[line], self.column()]
    }

    pub fn line_labels<'a>(&self, table: &'a Table, line: usize) -> Vec<&'a Cell> {
        self.line_labels.cells(table, line).collect()
    }

    pub fn lane_labels<'a>(&self, table: &'a Table, lane: usize) -> Vec<&'a Cell> {
        let (group, column) = self.split(lane);
        let headings = table.rows[..table.heading_rows].iter().map(|row| &row[column]);
        self.group_labels.cells(table, group).chain(headings).collect()
    }

    pub fn is_along_years(&self, table: &Table) -> bool {
        (0..self.line_count()).all(|line| self.line_labels.cells(table, line).any(|cell| year_of(&cell.text).is_some()))
    }

    pub fn lines(&self, table: &Table, notes: &Notes) -> [Vec<Line>; 2] {
        let cell = |line, lane| self.position(line, lane).map(|[row, column]| &table.rows[row][column]);
        let line = |line| {
            let cells = (0..self.lane_count()).filter_map(move |lane| cell(line, lane));
            Line::new(&self.line_labels(table, line), cells, notes)
        };
        let lane = |lane| {
            let cells = (0..self.line_count()).filter_map(move |line| cell(line, lane));
            Line::new(&self.lane_labels(table, lane), cells, notes)
        };
        let mut lines: Vec<Line> = (0..self.line_count()).map(line).collect();
        clear_group_roles(&mut lines);
        [lines, (0..self.lane_count()).map(lane).collect()]
    }

    /// As a table with a column for each line, and a row for each lane.
    pub fn to_table(&self, long: &Table) -> Table {
        // The heading of the only column of figures tells no row from another.
        let unneeded = if self.figures.len() == 1 { long.heading_rows } else { 0 };
        let label_columns = self.lane_labels(long, 0).len() - unneeded;
        let as_label = |cell: &Cell| Cell::new(cell.place(), &cell.text);
        let blank = |beside: &Cell| Cell::new(beside.place(), "");
        let heading_row = |&column: &usize| {
            let corner = std::iter::repeat_n(blank(&long.rows[0][column]), label_columns);
            corner.chain(self.line_labels.rows.iter().map(|&row| as_label(&long.rows[row][column]))).collect()
        };
        let body_row = |lane: usize| {
            let labels = self.lane_labels(long, lane);
            let cell = |line| match self.position(line, lane) {
                Some([row, column]) => long.rows[row][column].clone(),
                None => blank(labels[0]),
            };
            labels[..label_columns].iter().map(|cell| as_label(cell)).chain((0..self.line_count()).map(cell)).collect()
        };
        let rows = self.line_labels.columns.iter().map(heading_row).chain((0..self.lane_count()).map(body_row));
        Table {
            caption: long.caption.clone(),
            rows: rows.collect(),
            heading_rows: self.line_labels.columns.len(),
            label_columns,
            ..Table::default()
        }
    }
}

/// The labels in the order that the groups print them: one that an earlier group lacks goes after its predecessor.
fn printed_order(along: &Dimension, groups: &Dimension) -> Vec<usize> {
    let start = along.count();
    let mut next: Vec<Option<usize>> = vec![None; start + 1];
    let (mut last_in_group, mut last_new) = (vec![None; groups.count()], start);
    for (row, (&label, &group)) in along.labels.iter().zip(&groups.labels).enumerate() {
        let label = label as usize;
        let predecessor = last_in_group[group as usize].replace(label).unwrap_or(last_new);
        if along.first_row(label) == row {
            next[label] = next[predecessor].replace(label);
            last_new = label;
        }
    }
    std::iter::successors(next[start], |&label| next[label]).collect()
}
