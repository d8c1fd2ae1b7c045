//! The tables of an audit, and those of them that a statement may be quoting.

mod member;
mod pick;
mod series;
mod source;

pub use member::Member;
pub use pick::{Pick, Way, picks};
pub use series::{Naming, SeriesPoint, TableSeries};
pub use source::{BodyCell, SourceTable};

use super::words::Words;
use crate::figure::Place;
use crate::table::Grid;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// How many tables on each side of a paragraph are tried, whatever their words.
const NEIGHBOURS: usize = 2;
/// How many others are tried for their words. This and the next keep the time linear.
const MOST_DISTANT: usize = 8;
/// A word in more tables than this leads to none of them.
const COMMONEST_WORD: usize = 64;
/// How many pages, or lines where there are none, a table may be from the text that discusses it.
const PAGES_BESIDE: u32 = 1;
const LINES_BESIDE: u32 = 60;

/// Where a table stands for a paragraph, the farthest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nearness {
    Distant,
    /// No other table comes between them.
    Beside,
    /// The paragraph gives its number.
    Cited,
}

pub struct Library<'a> {
    sources: Vec<SourceTable<'a>>,
    by_place: BTreeMap<Place, usize>,
    by_word: FxHashMap<u64, Vec<usize>>,
    by_number: FxHashMap<(usize, String), Vec<usize>>,
}

impl<'a> Library<'a> {
    pub fn new(grids: &'a [Grid<'a>]) -> Self {
        let grids: Vec<&Grid> = grids.iter().filter(|grid| SourceTable::is_quotable(grid)).collect();
        let levels = member::Levels::of(&grids);
        let sources: Vec<SourceTable> = grids.par_iter().map(|grid| SourceTable::new(grid, &levels)).collect();
        let (mut by_place, mut by_word, mut by_number) = (BTreeMap::new(), FxHashMap::default(), FxHashMap::default());
        for (at, source) in sources.iter().enumerate() {
            let grid = source.view.grid;
            by_place.extend(grid.table.cells().next().map(|cell| (cell.place(), at)));
            for key in source.vocabulary.keys() {
                by_word.entry(key).or_insert_with(Vec::new).push(at);
            }
            if let Some(number) = &source.number {
                by_number.entry((grid.at.document, number.clone())).or_insert_with(Vec::new).push(at);
            }
        }
        Self { sources, by_place, by_word, by_number }
    }

    pub fn has_tables_of(&self, document: usize) -> bool {
        self.sources.binary_search_by_key(&document, |source| source.view.grid.at.document).is_ok()
    }

    /// The tables around a paragraph, and those whose numbers it gives.
    pub fn around(&self, document: usize, place: &Place, cited: &[String]) -> BTreeMap<usize, Nearness> {
        let before = self.by_place.range::<Place, _>(..place).rev().take(NEIGHBOURS).enumerate();
        let after = self.by_place.range::<Place, _>(place..).take(NEIGHBOURS).enumerate();
        let mut around = BTreeMap::new();
        for (between, (_, &at)) in before.chain(after).filter(|(_, (start, _))| start.document == place.document) {
            let is_beside = between == 0 && self.is_close(at, place);
            around.insert(at, if is_beside { Nearness::Beside } else { Nearness::Distant });
        }
        for number in cited {
            let numbered = self.by_number.get(&(document, number.clone())).into_iter().flatten();
            around.extend(numbered.take(MOST_DISTANT).map(|&at| (at, Nearness::Cited)));
        }
        around
    }

    fn is_close(&self, at: usize, place: &Place) -> bool {
        let table = self.sources[at].view.grid.table;
        let ends = [table.column(0).next(), table.column(0).next_back()].into_iter().flatten();
        ends.map(|cell| cell.place()).any(|end| match end.page.zip(place.page) {
            Some((page, other)) => page.abs_diff(other) <= PAGES_BESIDE,
            None => end.sheet == place.sheet && end.line.abs_diff(place.line) <= LINES_BESIDE,
        })
    }

    /// The tables `around`, and those of the whole audit that have most of a subject's words.
    pub fn reach(
        &'a self,
        around: &BTreeMap<usize, Nearness>,
        subject: &Words,
    ) -> Vec<(&'a SourceTable<'a>, Nearness)> {
        let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
        for tables in subject.keys().filter_map(|key| self.by_word.get(&key)) {
            for &at in tables.iter().filter(|_| tables.len() <= COMMONEST_WORD) {
                *counts.entry(at).or_default() += 1;
            }
        }
        let mut distant: Vec<(usize, usize)> = counts.into_iter().filter(|(at, _)| !around.contains_key(at)).collect();
        distant.sort_by_key(|(_, count)| Reverse(*count));
        let distant = distant.into_iter().take(MOST_DISTANT).map(|(at, _)| (at, Nearness::Distant));
        let all = around.iter().map(|(at, nearness)| (*at, *nearness)).chain(distant);
        all.map(|(at, nearness)| (&self.sources[at], nearness)).collect()
    }
}
