//! What the notes above and under a table say about one figure that misses: that it is meant to, or by how much.

use super::marks::{carries, marks_in, opening_mark};
use super::notes::Excuses;
use super::{CellAt, Grid, Span};
use crate::figure::Place;
use crate::lexicon::{Concept, Glossary, normal};
use crate::read::{Document, Passage, figures_in, year_of};
use regex::Regex;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

static SINCE: Concept = Concept::new("since-year");
static UNTIL: Concept = Concept::new("until-year");
static BETWEEN: Concept = Concept::new("between-years");
static INCLUDES: Concept = Concept::new("includes");
static EXCLUDES: Concept = Concept::new("excludes");
static SMALL_NUMBERS: Glossary<u8> = Glossary::new("small-number");

/// Lines further from a table, and any beyond so many, are no notes of it.
const REACH: u32 = 40;
const MOST_NOTES: usize = 100;
/// Where nothing points from a figure to a note, a gap with fewer bits equals one of its amounts by chance.
const DISTINCT_GAP: f64 = 5.0;
/// A note may write out "$24 million" under a table in millions.
const SCALES: [f64; 4] = [1.0, 1e3, 1e6, 1e9];

/// What notes say of a total that misses.
#[derive(Clone, Copy, Debug, Default)]
pub struct Remarks {
    /// One gives the amount that it misses by.
    pub gives_gap: bool,
    /// What those allow that single it out, by a mark or by its year.
    pub excuses: Excuses,
}

#[derive(Debug)]
pub struct Footnotes(Vec<Footnote>);

#[derive(Debug)]
struct Footnote {
    /// The one that it opens with, and the signs that it speaks of.
    marks: Vec<String>,
    years: Vec<RangeInclusive<i32>>,
    amounts: Vec<Span>,
    /// What it says outright of a total and its parts.
    of_totals: Excuses,
    /// What "includes" or "excludes" allow, if said of one figure alone.
    of_one_figure: Excuses,
}

/// How a note is tied to a figure.
#[derive(Clone, Copy, PartialEq)]
enum Tie {
    Cell,
    /// By the mark or the year of its row or column.
    Line,
    Table,
}

impl Footnotes {
    pub fn of(document: &Document, table: usize) -> Self {
        let own = document.tables[table].notes.iter();
        let lines = own.chain(around(document, table)).take(MOST_NOTES);
        Self(lines.map(|line| Footnote::read(&line.text)).filter(Footnote::says_anything).collect())
    }

    /// `excess` is by how much the figure exceeds what it should be.
    pub fn on(&self, grid: &Grid, at: CellAt, excess: Span) -> Remarks {
        let mut remarks = Remarks::default();
        if self.0.is_empty() {
            return remarks;
        }
        let (cell, labels) = (grid.table.cell(at.row, at.column).text, grid.labels_of(at));
        let years: Vec<Option<i32>> =
            labels.iter().map(|label| years_in(&normal(label)).next().map(|it| it.0)).collect();
        for note in &self.0 {
            let tie = note.tie(cell, &labels, &years);
            remarks.gives_gap |= note.gives(excess, tie);
            remarks.excuses = remarks.excuses.or(match tie {
                Tie::Cell => note.of_totals.or(note.of_one_figure),
                Tie::Line => note.of_totals,
                Tie::Table => Excuses::default(),
            });
        }
        remarks
    }
}

/// The lines that the reader did not give to the table: above it on its sheet, and marked ones further down.
fn around(document: &Document, table: usize) -> impl Iterator<Item = &Passage> {
    let own = &document.tables[table];
    let [first, last] = [0, own.height() - 1].map(|row| own.cell(row, 0).place());
    let heads_its_sheet = own.sheet().is_some() && (table == 0 || document.tables[table - 1].sheet() != own.sheet());
    let is_near = |line: &Place, end: &Place| {
        line.line.abs_diff(end.line) <= REACH && line.page == end.page && line.sheet == end.sheet
    };
    document.prose.iter().filter(move |line| {
        let is_above = line.place.line < first.line && is_near(&line.place, &first);
        let is_under = line.place.line > last.line && is_near(&line.place, &last);
        (is_above && heads_its_sheet) || (is_under && opening_mark(&line.text).is_some())
    })
}

impl Footnote {
    fn read(text: &str) -> Self {
        let words = normal(text);
        let opening = opening_mark(text);
        let after_mark = opening.as_ref().map_or(0, |(_, end)| *end);
        let figures = figures_in(&text[after_mark..]).into_iter();
        let figures = figures.filter(|figure| year_of(&figure.printed.text).is_none());
        let in_digits = figures.filter_map(|figure| Span::of(&figure.printed.reading));
        let in_words = words.split(' ').filter_map(|word| Some(Span::point(f64::from(*SMALL_NUMBERS.get(word)?))));
        let is_excluding = EXCLUDES.is_in(&words);
        Self {
            marks: opening.map(|(mark, _)| mark).into_iter().chain(marks_in(&text[after_mark..])).collect(),
            years: periods(&words),
            amounts: in_digits.chain(in_words.map(|count| count + Span { low: -0.5, high: 0.5 })).collect(),
            of_totals: Excuses::said_outright(&words),
            of_one_figure: Excuses {
                unlisted: INCLUDES.is_in(&words) && !is_excluding,
                overlap: is_excluding,
                ..Excuses::default()
            },
        }
    }

    fn says_anything(&self) -> bool {
        !self.amounts.is_empty() || self.of_totals.or(self.of_one_figure) != Excuses::default()
    }

    /// `years` has the year of each label.
    fn tie(&self, cell: &str, labels: &[&str], years: &[Option<i32>]) -> Tie {
        let is_marked = |text: &str| self.marks.iter().any(|mark| carries(text, mark));
        let is_named = |year: &i32| self.years.iter().any(|period| period.contains(year));
        // A note on a total that names some years leaves the total's other years as they are.
        let is_for_any_year = self.years.is_empty() || years.iter().all(Option::is_none);
        let points_here = |(label, year): (&&str, &Option<i32>)| {
            let is_only_a_mark = !label.contains(char::is_alphanumeric);
            (is_marked(label) && (is_for_any_year || year.is_some() || is_only_a_mark)) || year.iter().any(is_named)
        };
        match () {
            // The brackets of a negative figure hold no mark.
            () if is_marked(cell.trim_start_matches(['(', '$', ' '])) => Tie::Cell,
            () if labels.iter().zip(years).any(points_here) => Tie::Line,
            () => Tie::Table,
        }
    }

    fn gives(&self, excess: Span, tie: Tie) -> bool {
        let gap = if excess.middle() < 0.0 { -excess } else { excess };
        let is_gap = |amount: Span| {
            // Counts miss by just what the note says. Only rounded figures need their leeway.
            let is_near = amount.meets(if gap.bits() < DISTINCT_GAP { Span::point(gap.middle()) } else { gap });
            let is_distinct = amount.bits().min(gap.bits()) >= DISTINCT_GAP;
            is_near && (is_distinct || (tie != Tie::Table && amount.width() < 2.0 * gap.width().max(gap.size() / 10.0)))
        };
        self.amounts.iter().any(|&amount| {
            let amount = if amount.middle() < 0.0 { -amount } else { amount };
            let scales = SCALES.into_iter().filter(|&scale| scale == 1.0 || scale <= 100.0 * amount.width());
            scales.map(|scale| amount / Span::point(scale)).any(is_gap)
        })
    }
}

/// Each year of a text in [`normal`] form, with the bytes that it takes.
pub(super) fn years_in(words: &str) -> impl Iterator<Item = (i32, std::ops::Range<usize>)> {
    /// An era's name has two letters.
    static YEAR: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(\p{Han}{2} ?)?([0-9]+(?:[.,][0-9]+)*|元)").expect("the pattern is valid"));
    YEAR.captures_iter(words).filter_map(|found| {
        let [with_era, digits] = [found.get(0)?, found.get(2)?];
        [with_era, digits].into_iter().find_map(|it| Some((year_of(it.as_str())?, it.range())))
    })
}

/// The years that a note is about: "in 2005", "2003 to 2007", "since 2012".
fn periods(words: &str) -> Vec<RangeInclusive<i32>> {
    let years: Vec<_> = years_in(words).collect();
    let is_joined = |next: usize| {
        let Some(([earlier, later], _)) = years[next.saturating_sub(1)..].split_first_chunk() else { return false };
        next > 0 && BETWEEN.is_all_of(words[earlier.1.end..later.1.start].trim())
    };
    let period = |(index, (year, bytes)): (usize, &(i32, std::ops::Range<usize>))| {
        let in_place = format!("{}@{}", &words[..bytes.start], &words[bytes.end..]);
        match () {
            () if is_joined(index + 1) => *year..=years[index + 1].0,
            () if is_joined(index) => *year..=*year,
            () if SINCE.is_in(&in_place) => *year..=i32::MAX,
            () if UNTIL.is_in(&in_place) => i32::MIN..=*year,
            () => *year..=*year,
        }
    };
    years.iter().enumerate().take(MOST_NOTES).map(period).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_note_names_years_singly_and_in_spans() {
        for (note, expected) in [
            ("There were 1,998 pupils in 1996 and 2 in 2002.", vec![1996..=1996, 2002..=2002]),
            ("From 2003 to 2007, totals include boarders.", vec![2003..=2007, 2007..=2007]),
            ("Totals include boarders from 2012 onwards.", vec![2012..=i32::MAX]),
            ("平成23年までは外国人を含む", vec![i32::MIN..=2011]),
            ("ただし平成24年度以降の総数", vec![2012..=i32::MAX]),
        ] {
            assert_eq!(periods(&normal(note)), expected, "{note}");
        }
    }
}
