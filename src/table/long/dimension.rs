//! Finds the columns whose labels, taken together, tell each row of a table from the others.

use crate::read::Table;
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// One row in so many may repeat the labels of another.
const ROWS_PER_REPEAT: usize = 50;

/// What the rows vary along. Rows are counted among those that hold figures.
#[derive(Clone)]
pub struct Dimension {
    /// Its own column, and those that only describe its labels, as a name does a code.
    pub columns: Vec<usize>,
    /// Each row's label, numbered in order of appearance.
    pub labels: Vec<u32>,
    /// For each label, the first row that has it, and how many do.
    uses: Vec<(usize, usize)>,
    blank: Option<u32>,
}

impl Dimension {
    fn new<T: Hash + Eq>(columns: Vec<usize>, keys: impl Iterator<Item = T>) -> Self {
        let (mut numbers, mut uses) = (FxHashMap::default(), Vec::new());
        let mut labels = Vec::new();
        for (row, key) in keys.enumerate() {
            let label = *numbers.entry(key).or_insert(uses.len());
            if label == uses.len() {
                uses.push((row, 0));
            }
            uses[label].1 += 1;
            labels.push(label as u32);
        }
        Self { columns, labels, uses, blank: None }
    }

    /// An outer label is often printed once, for all the rows under it.
    fn of_column(table: &Table, rows: &[usize], column: usize, is_outermost: bool) -> Self {
        let mut above = "";
        let mut text = |&row: &usize| {
            let own = &*table.rows[row][column].text;
            above = if own.is_empty() && is_outermost { above } else { own };
            above
        };
        let texts: Vec<&str> = rows.iter().map(&mut text).collect();
        let dimension = Self::new(vec![column], texts.iter());
        let blank = texts.iter().position(|text| text.is_empty()).map(|row| dimension.labels[row]);
        Self { blank, ..dimension }
    }

    pub fn constant(rows: usize) -> Self {
        Self::new(Vec::new(), std::iter::repeat_n((), rows))
    }

    pub fn crossed_with(&self, other: &Self) -> Self {
        Self::new([&self.columns[..], &other.columns].concat(), self.labels.iter().zip(&other.labels))
    }

    pub fn count(&self) -> usize {
        self.uses.len()
    }

    pub fn first_row(&self, label: usize) -> usize {
        self.uses[label].0
    }

    /// Whether a row's label here settles its label in another.
    fn determines(&self, other: &Self) -> bool {
        let first_alike = |label: &u32| other.labels[self.first_row(*label as usize)];
        self.labels.iter().map(first_alike).eq(other.labels.iter().copied())
    }

    pub fn is_odd(&self, row: usize) -> bool {
        self.blank == Some(self.labels[row]) || self.uses[self.labels[row] as usize].1 == 1
    }

    pub fn mostly_repeats(&self) -> bool {
        4 * (0..self.labels.len()).filter(|&row| self.is_odd(row)).count() <= self.labels.len()
    }
}

/// `None` if rows are records, which their labels do not tell apart, or if one column is enough.
pub fn find(table: &Table, rows: &[usize], keys: &[usize]) -> Option<Vec<Dimension>> {
    let mut dimensions: Vec<Dimension> = Vec::new();
    let mut together = Dimension::constant(rows.len());
    let is_complete = |together: &Dimension| together.count() + rows.len() / ROWS_PER_REPEAT >= rows.len();
    for &column in keys {
        let mut own = Dimension::of_column(table, rows, column, column == keys[0]);
        if own.count() < 2 {
            continue;
        } else if let Some(described) = dimensions.iter_mut().find(|known| known.determines(&own)) {
            described.columns.push(column);
        } else if !is_complete(&together) {
            together = together.crossed_with(&own);
            let grouping: Vec<Dimension> = dimensions.extract_if(.., |known| own.determines(known)).collect();
            own.columns.splice(..0, grouping.into_iter().flat_map(|known| known.columns));
            dimensions.push(own);
        }
    }
    (dimensions.len() > 1 && is_complete(&together)).then_some(dimensions)
}
