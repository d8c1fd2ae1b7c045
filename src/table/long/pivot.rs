//! The wide form of a long table along one dimension: a line for each of its labels, and a lane for all the rest.

use super::Crossing;
use crate::read::{Cell, Table};
use crate::table::Measure;
use crate::table::grid::Form;
use crate::table::line::{Line, clear_group_roles};
use crate::table::notes::Notes;

#[derive(Clone)]
pub struct Pivot {
    /// The table's row for each line in each group, if it has one.
    rows: Vec<Option<u32>>,
    /// A row that prints each line's label, and the columns that hold it. The same for each group.
    line_labels: Labels,
    group_labels: Labels,
    /// The columns of figures. Each gives every group a lane.
    figures: Vec<usize>,
}

#[derive(Clone)]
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
    /// With a lane for each of these groups. `rows` gives the table's row for each row of theirs, and for each label's first.
    pub fn new(crossing: &Crossing, groups: &[usize], rows: &[usize], figures: Vec<usize>) -> Self {
        let mut places = vec![None; crossing.groups.count()];
        groups.iter().enumerate().for_each(|(place, &group)| places[group] = Some(place as u32));
        let mut cells = vec![None; crossing.along.count() * groups.len()];
        // Of two rows with the same labels, the first counts.
        for row in (0..rows.len()).rev() {
            if let Some(place) = places[crossing.group_of(row)] {
                cells[crossing.line_of(row) * groups.len() + place as usize] = Some(rows[row] as u32);
            }
        }
        let line_rows = crossing.label_rows().map(|row| rows[row]).collect();
        let group_rows = groups.iter().map(|&group| rows[crossing.groups.first_row(group)]).collect();
        Self {
            rows: cells,
            line_labels: Labels { rows: line_rows, columns: crossing.along.columns.clone() },
            group_labels: Labels { rows: group_rows, columns: crossing.groups.columns.clone() },
            figures,
        }
    }

    pub(in crate::table) fn into_form(self, table: &Table, notes: &Notes) -> Form {
        Form { lines: self.lines(table, notes), pivot: Some(self), ..Form::default() }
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

    fn lines(&self, table: &Table, notes: &Notes) -> [Vec<Line>; 2] {
        let cell = |line, lane| self.position(line, lane).map(|[row, column]| &table.rows[row][column]);
        let line = |line| {
            let cells = (0..self.lane_count()).filter_map(move |lane| cell(line, lane));
            Line::new(&self.line_labels(table, line), cells, notes)
        };
        let lane_line = |lane| {
            let cells = (0..self.line_count()).filter_map(move |line| cell(line, lane));
            self::lane(&self.lane_labels(table, lane), table.heading_rows, self.figures.len() == 1, cells, notes)
        };
        let mut lines: Vec<Line> = (0..self.line_count()).map(line).collect();
        clear_group_roles(&mut lines);
        [lines, (0..self.lane_count()).map(lane_line).collect()]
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

/// What a lane's labels and figures say. One heading over all the figures, such as "Value", says less than the labels.
fn lane<'a>(
    labels: &[&Cell],
    headings: usize,
    is_only: bool,
    cells: impl Iterator<Item = &'a Cell> + Clone,
    notes: &Notes,
) -> Line {
    let mut line = Line::new(labels, cells, notes);
    if is_only && line.measure == Measure::Amount {
        line.set_measure(Measure::named(&line.levels[..labels.len() - headings], false));
    }
    line
}

/// The measure of a lane that has these labels, and figures like this one.
pub fn lane_measure(labels: &[&Cell], headings: usize, is_only: bool, figure: Option<&Cell>) -> Measure {
    lane(labels, headings, is_only, figure.into_iter(), &Notes::default()).measure
}
