//! A long table has a row for each combination of labels. It is the same table as its wide form, in any row order.

mod dimension;
mod pivot;

pub use pivot::Pivot;

use super::columns::Columns;
use super::grid::Form;
use super::notes::Notes;
use crate::read::Table;
use dimension::Dimension;

/// Fewer rows show no pattern of labels.
const FEWEST_ROWS: usize = 6;
/// The share of all combinations that must be there for labels to count as crossed.
const CROSSED: f64 = 0.4;
/// A wide form that is emptier than this is not worth its cells.
const SPARSEST: f64 = 0.06;

pub struct Long {
    /// The rows that hold figures, by their place in the table.
    rows: Vec<usize>,
    dimensions: Vec<Dimension>,
    /// The rows of the body that have a blank label, or one that no other row has.
    odd_rows: Vec<usize>,
}

impl Long {
    pub fn of(table: &Table, columns: &Columns) -> Option<Self> {
        let figures = figure_columns(table, columns);
        let has_figures = |&row: &usize| {
            figures.iter().map(|&column| &table.rows[row][column]).any(|it| it.figure.is_some() && !it.text.is_empty())
        };
        if columns.keys.len() < 2 {
            return None;
        }
        let rows: Vec<usize> = (table.heading_rows..table.rows.len()).filter(has_figures).collect();
        let dimensions = dimension::find(table, &rows, &columns.keys).filter(|_| rows.len() >= FEWEST_ROWS)?;
        let is_odd = |&at: &usize| dimensions.iter().any(|dimension| dimension.is_odd(at));
        let odd_rows = (0..rows.len()).filter(is_odd).map(|at| rows[at] - table.heading_rows).collect();
        let long = Self { rows, dimensions, odd_rows };
        let is_crossed = |&at: &usize| long.dimensions[at].mostly_repeats() && long.density(at) >= CROSSED;
        (0..long.dimensions.len()).filter(is_crossed).nth(1).is_some().then_some(long)
    }

    /// How full the wide form along one dimension is.
    fn density(&self, along: usize) -> f64 {
        self.rows.len() as f64 / (self.dimensions[along].count() * self.groups(along).count()) as f64
    }

    /// All the other dimensions as one.
    fn groups(&self, along: usize) -> Dimension {
        let others = self.dimensions.iter().enumerate().filter(|(at, _)| *at != along);
        others.fold(Dimension::constant(self.rows.len()), |all, (_, other)| all.crossed_with(other))
    }

    fn pivots<'a>(&'a self, table: &'a Table, columns: &'a Columns) -> impl Iterator<Item = Pivot> + 'a {
        let wanted = (0..self.dimensions.len()).filter(|&along| self.density(along) >= SPARSEST);
        wanted.map(|along| Pivot::new(&self.rows, &self.dimensions[along], &self.groups(along), table, columns))
    }

    /// Years alone have no hierarchy, so they get no wide form.
    pub(super) fn forms(&self, table: &Table, columns: &Columns, notes: &Notes) -> Vec<Form> {
        let pivots = self.pivots(table, columns).filter(|pivot| !pivot.is_along_years(table));
        pivots.map(|pivot| Form { lines: pivot.lines(table, notes), pivot: Some(pivot), ..Form::default() }).collect()
    }

    pub fn has_odd_rows(&self) -> bool {
        !self.odd_rows.is_empty()
    }

    pub fn is_odd_row(&self, line: usize) -> bool {
        self.odd_rows.binary_search(&line).is_ok()
    }
}

fn figure_columns(table: &Table, columns: &Columns) -> Vec<usize> {
    let is_figures = |&column: &usize| {
        columns.lines[column - table.label_columns].is_filled && columns.keys.binary_search(&column).is_err()
    };
    (table.label_columns..table.width()).filter(is_figures).collect()
}

/// A long table once for each dimension, with that dimension's labels as its headings. Each cell keeps its place.
pub fn wide_forms(table: &Table) -> Vec<Table> {
    let columns = Columns::of(table, &Notes::default());
    let long = Long::of(table, &columns);
    long.iter().flat_map(|long| long.pivots(table, &columns)).map(|pivot| pivot.to_table(table)).collect()
}

/// The columns whose labels tell the rows of a long table apart, wherever they stand. Any other table has none.
pub fn dimension_columns(table: &Table) -> Vec<usize> {
    let long = Long::of(table, &Columns::of(table, &Notes::default()));
    let mut columns: Vec<usize> = long.into_iter().flat_map(|long| long.dimensions).flat_map(|it| it.columns).collect();
    columns.sort_unstable();
    columns
}
