//! One dimension of a long table against all the others: the rows that differ only in it make a group.

use super::dimension::Dimension;
use crate::read::year_of;

pub struct Crossing<'a> {
    pub along: &'a Dimension,
    pub groups: &'a Dimension,
    /// The label of each line of the wide form, and the line of each label.
    labels: Vec<usize>,
    lines: Vec<usize>,
}

impl<'a> Crossing<'a> {
    pub(super) fn new(along: &'a Dimension, groups: &'a Dimension) -> Self {
        let labels = printed_order(along, groups);
        let mut lines = vec![0; labels.len()];
        labels.iter().enumerate().for_each(|(line, &label)| lines[label] = line);
        Self { along, groups, labels, lines }
    }

    pub fn line_of(&self, row: usize) -> usize {
        self.lines[self.along.labels[row] as usize]
    }

    pub fn group_of(&self, row: usize) -> usize {
        self.groups.labels[row] as usize
    }

    /// Years alone have no hierarchy. `label` gives what a row prints in a column.
    pub fn may_have_totals<'t>(&self, label: impl Fn(usize, usize) -> &'t str) -> bool {
        let is_year = |row: usize| self.along.columns.iter().any(|&column| year_of(label(row, column)).is_some());
        !self.label_rows().all(is_year)
    }

    /// For each line, the first row that prints its label.
    pub fn label_rows(&self) -> impl Iterator<Item = usize> {
        self.labels.iter().map(|&label| self.along.first_row(label))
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
