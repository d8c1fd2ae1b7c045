//! Which of a table's columns hold figures, and which only say what a row is about.

use super::line::{Line, clear_group_roles};
use super::measure::{Measure, are_codes, whole_number};
use super::notes::Notes;
use crate::read::{Cell, Table};
use rustc_hash::FxHashSet;

/// A column of words with fewer different ones holds units or flags, and names nothing.
const FEWEST_NAMES: usize = 4;
/// How many rows show what a column holds.
const SAMPLE: usize = 200;

pub struct Columns {
    /// One for each column after the labels.
    pub lines: Vec<Line>,
    /// The labels, and the names and codes that follow them before the first figures.
    pub stub: Vec<usize>,
    /// Every column of labels, words or codes, wherever it stands.
    pub keys: Vec<usize>,
}

impl Columns {
    pub fn of(table: &Table, notes: &Notes) -> Self {
        let first = table.label_columns.min(table.width());
        let mut lines: Vec<Line> = (first..table.width()).map(|column| line(table, column, notes)).collect();
        clear_group_roles(&mut lines);
        let is_key = |&column: &usize| {
            column < first || lines[column - first].measure == Measure::Code || holds_words(table, column)
        };
        let keys: Vec<usize> = (0..table.width()).filter(is_key).collect();
        let first_figures = first + lines.iter().position(|line| line.is_filled).unwrap_or(0);
        let (stub, later): (Vec<usize>, Vec<usize>) = keys.iter().partition(|&&column| column < first_figures);
        if let Some(names) = later.into_iter().find(|&column| holds_names(table, column)) {
            lines[names - first..].iter_mut().for_each(|line| line.is_apart = true);
        }
        Self { lines, stub, keys }
    }
}

fn body(table: &Table, column: usize) -> impl Iterator<Item = &Cell> + Clone {
    table.rows.iter().skip(table.heading_rows).map(move |row| &row[column])
}

fn line(table: &Table, column: usize, notes: &Notes) -> Line {
    let headings: Vec<&Cell> = table.rows.iter().take(table.heading_rows).map(|row| &row[column]).collect();
    let mut line = Line::new(&headings, body(table, column), notes);
    if line.is_filled && (are_codes(&line.words, body(table, column)) || numbers_the_names(table, column, &line)) {
        line.set_measure(Measure::Code);
    }
    line
}

/// Unheaded whole numbers between the labels and a column of names.
fn numbers_the_names(table: &Table, column: usize, line: &Line) -> bool {
    let precedes_names = (column + 1..table.width().min(column + 3)).any(|next| holds_names(table, next));
    let mut figures = body(table, column).filter(|cell| cell.figure.as_ref().is_some_and(|it| it.reading.is_figure()));
    column == table.label_columns
        && line.words.is_empty()
        && precedes_names
        && figures.all(|cell| whole_number(cell).is_some())
}

fn is_words(cell: &Cell) -> bool {
    cell.figure.is_none() && !cell.merged && !cell.text.is_empty()
}

fn holds_words(table: &Table, column: usize) -> bool {
    let count = |test: fn(&Cell) -> bool| body(table, column).take(SAMPLE).filter(|cell| test(cell)).count();
    count(is_words) > count(|cell| cell.figure.as_ref().is_some_and(|figure| figure.reading.is_figure()))
}

fn holds_names(table: &Table, column: usize) -> bool {
    let is_name = |cell: &&Cell| is_words(cell) && cell.text.chars().filter(|c| c.is_alphabetic()).count() > 3;
    let names: FxHashSet<&str> = body(table, column).take(SAMPLE).filter(is_name).map(|cell| &*cell.text).collect();
    names.len() >= FEWEST_NAMES && holds_words(table, column)
}
