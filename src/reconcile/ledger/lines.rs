//! The rows or the columns of a sheet, and which of them have some words.

use super::{Label, Years, words_of};
use crate::discover::reading::Words;
use crate::lexicon::{Concept, normal};
use crate::table::Measure;
use rustc_hash::FxHashMap;
use std::sync::Arc;

static REMAINDER: Concept = Concept::new("remainder");

#[derive(Clone, Debug, Default)]
pub struct Line {
    /// Its row or column in the table.
    pub index: usize,
    /// Outermost first.
    pub labels: Vec<Arc<Label>>,
    /// The labels that it stands under, and does not repeat.
    pub headings: Vec<Arc<Label>>,
    /// The words of both.
    pub words: Words,
    pub years: Option<Years>,
    pub measure: Measure,
    /// It is a total of other lines, by its label or by its figures.
    pub is_sum: bool,
}

impl Line {
    pub fn new(index: usize, labels: Vec<Arc<Label>>, headings: Vec<Arc<Label>>) -> Self {
        let all = || headings.iter().chain(&labels).map(|label| &**label);
        // A year by itself dates a line more surely than one in a name, such as "Smith (1998)".
        let by_itself = labels.iter().rev().filter(|label| label.names.is_empty()).find_map(|label| label.years);
        let years = by_itself.or_else(|| all().rev().find_map(|label| label.years));
        let words = words_of(all());
        Self { index, labels, headings, words, years, ..Self::default() }
    }

    pub fn says_total(&self) -> bool {
        self.labels.iter().any(|label| label.is_total)
    }

    pub fn is_remainder(&self) -> bool {
        self.labels.last().is_some_and(|label| REMAINDER.is_in(&normal(&label.printed)))
    }

    pub fn name(&self) -> String {
        let labels: Vec<&str> = self.labels.iter().flat_map(|label| label.printed.split_whitespace()).collect();
        labels.join(" ")
    }

    /// What it is looked up by. A line such as "US" or "%" has no word, and goes by its spelling.
    pub fn keys(&self) -> impl Iterator<Item = u64> {
        let wordless = self.labels.iter().filter(|label| label.is_wordless());
        self.words.keys().chain(wordless.map(|label| label.spelling))
    }
}

pub struct Lines {
    lines: Vec<Line>,
    /// The lines that have each word, in order.
    by_word: FxHashMap<u64, Vec<u32>>,
    by_years: FxHashMap<Option<Years>, Vec<u32>>,
    /// Each once, in order.
    pub years: Vec<Years>,
}

impl std::ops::Deref for Lines {
    type Target = [Line];

    fn deref(&self) -> &[Line] {
        &self.lines
    }
}

impl Lines {
    pub fn new(lines: Vec<Line>) -> Self {
        let mut by_word: FxHashMap<u64, Vec<u32>> = FxHashMap::default();
        let mut by_years: FxHashMap<Option<Years>, Vec<u32>> = FxHashMap::default();
        for (line, at) in lines.iter().zip(0..) {
            line.keys().for_each(|key| by_word.entry(key).or_default().push(at));
            by_years.entry(line.years).or_default().push(at);
        }
        by_word.values_mut().for_each(Vec::dedup);
        let mut years: Vec<Years> = by_years.keys().flatten().copied().collect();
        years.sort_unstable();
        Self { lines, by_word, by_years, years }
    }

    pub fn keys(&self) -> impl Iterator<Item = u64> {
        self.by_word.keys().copied()
    }

    pub fn knows(&self, key: u64) -> bool {
        self.by_word.contains_key(&key)
    }

    /// The lines that have the most of some words, and are of one of some years or of none.
    /// With no years, any will do. With no word that a line has, every line of those years is given.
    pub fn with_most_of(&self, keys: &[u64], years: &[Years]) -> Vec<usize> {
        let mut lists: Vec<&Vec<u32>> = keys.iter().filter_map(|key| self.by_word.get(key)).collect();
        lists.sort_by_key(|list| list.len());
        let Some((rarest, others)) = lists.split_first() else { return self.of_years(years) };
        let is_in_time = |line: &usize| years.is_empty() || self[*line].years.is_none_or(|own| years.contains(&own));
        let has_all =
            |line: &u32| others.iter().all(|list| list.len() == self.len() || list.binary_search(line).is_ok());
        if rarest.iter().any(has_all) {
            let in_time = rarest.iter().map(|line| *line as usize).filter(is_in_time);
            return in_time.filter(|line| has_all(&(*line as u32))).collect();
        }
        having_most(&lists).into_iter().map(|line| line as usize).filter(is_in_time).collect()
    }

    /// Those of some lines that have a word, if only some do.
    pub fn narrow(&self, lines: &mut Vec<usize>, key: u64) {
        let Some(having) = self.by_word.get(&key).filter(|having| having.len() < self.len()) else { return };
        let has_it = |line: &usize| having.binary_search(&(*line as u32)).is_ok();
        if lines.iter().any(has_it) {
            lines.retain(has_it);
        }
    }

    fn of_years(&self, years: &[Years]) -> Vec<usize> {
        if years.is_empty() {
            return (0..self.len()).collect();
        }
        let wanted = years.iter().copied().map(Some).chain([None]);
        let mut lines: Vec<usize> =
            wanted.filter_map(|years| self.by_years.get(&years)).flatten().map(|line| *line as usize).collect();
        lines.sort_unstable();
        lines.dedup();
        lines
    }
}

fn having_most(lists: &[&Vec<u32>]) -> Vec<u32> {
    let mut all: Vec<u32> = lists.iter().copied().flatten().copied().collect();
    all.sort();
    let runs = || all.chunk_by(u32::eq);
    let most = runs().map(<[u32]>::len).max();
    runs().filter(|run| Some(run.len()) == most).map(|run| run[0]).collect()
}
