//! Finds tables and lines by the names that a user gives them, in this edition or the next.

use super::footnotes::years_in;
use super::{Axis, View};
use crate::lexicon::{Concept, normal};
use crate::read::{Document, Table, year_of};
use regex::Regex;
use std::sync::LazyLock;

static YEAR: Concept = Concept::new("year-in-date");

/// How a name is compared.
#[derive(Clone, Copy, PartialEq)]
enum Comparison {
    /// But for case, spaces and punctuation.
    AsPrinted,
    /// But for years and footnote marks too, which change from one edition to the next.
    InAnyEdition,
}

impl Comparison {
    /// The second is tried only if the first finds nothing.
    const IN_TURN: [Self; 2] = [Self::AsPrinted, Self::InAnyEdition];

    /// The words of a text, each between spaces.
    fn words(self, text: &str) -> String {
        static WORD: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new(r"[0-9]+(?:\.[0-9]+)*|[\p{Latin}\p{Greek}\p{Cyrillic}]+|[\w%‰@<>+]")
                .expect("the pattern is valid")
        });
        let text = if self == Self::AsPrinted { normal(text) } else { timeless(&normal(text)) };
        let words: Vec<&str> = WORD.find_iter(&text).map(|word| word.as_str()).collect();
        format!(" {} ", if words.is_empty() { text.clone() } else { words.join(" ") })
    }
}

/// A text in [`normal`] form without its footnote marks, and with `@` for each year.
fn timeless(normal: &str) -> String {
    static MARK: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"\^\{[^}]*\}|[(\[][0-9a-z][0-9]?(?:, ?[0-9]{1,2})*[)\]]").expect("the pattern is valid")
    });
    static SPAN: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"@[-–/](?:[0-9]{2}|@)").expect("the pattern is valid"));
    let mut text = MARK.replace_all(normal, " ").into_owned();
    let years: Vec<_> = years_in(&text).map(|(_, bytes)| bytes).collect();
    years.into_iter().rev().for_each(|bytes| text.replace_range(bytes, "@"));
    SPAN.replace_all(&YEAR.anywhere().replace_all(&text, "fy@"), "@").into_owned()
}

/// The positions of the tables on the sheet of this name, or with these words in their caption. Failing both, of
/// those with the words among their headings.
pub fn tables_called(document: &Document, name: &str) -> Vec<usize> {
    type Test<'a> = &'a dyn Fn(&Table, Comparison, &str) -> bool;
    let on_sheet: Test = &|table, how, name| table.sheet().is_some_and(|sheet| how.words(sheet) == name);
    let in_caption: Test = &|table, how, name| how.words(&table.caption).contains(name);
    let in_heading: Test =
        &|table, how, name| (0..table.width()).any(|column| how.words(&table.heading(column)).contains(name));
    let found = |(test, how): (Test, Comparison)| {
        let name = how.words(name);
        let tables = document.tables.iter().enumerate();
        tables.filter(|(_, table)| !name.trim().is_empty() && test(table, how, &name)).map(|(at, _)| at).collect()
    };
    let by_title = Comparison::IN_TURN.into_iter().flat_map(|how| [(on_sheet, how), (in_caption, how)]);
    let tests = by_title.chain(Comparison::IN_TURN.map(|how| (in_heading, how)));
    tests.map(found).find(|tables: &Vec<usize>| !tables.is_empty()).unwrap_or_default()
}

/// For each of some views, the lines that have this label, whole or as one of its cells.
pub fn lines_called(views: &[View], printed_name: &str) -> Vec<Vec<usize>> {
    let found = |how: Comparison| -> Vec<Vec<usize>> {
        let name = how.words(printed_name);
        // A year alone names that year.
        let is_a_name = how == Comparison::AsPrinted || year_of(printed_name).is_none();
        let is_called = |view: View, line: usize| {
            let levels = view.lines[line].levels.iter().filter(|level| !level.is_empty());
            is_a_name
                && (levels.map(|level| how.words(level)).any(|own| own == name) || how.words(&view.name(line)) == name)
        };
        views.iter().map(|&view| view.filled_lines().filter(|&line| is_called(view, line)).collect()).collect()
    };
    let mut attempts = Comparison::IN_TURN.into_iter().map(found);
    attempts.find(|lines| lines.iter().any(|it| !it.is_empty())).unwrap_or_else(|| vec![Vec::new(); views.len()])
}

impl View<'_> {
    /// A line's label, or else its place as findings count it.
    pub fn name(self, line: usize) -> String {
        if !self.lines[line].words.is_empty() || self.lanes.is_empty() {
            return self.label(line);
        }
        let cell = self.cell(line, self.filled_lanes().next().unwrap_or(0));
        match self.axis {
            Axis::Rows => format!("line {}", cell.line),
            Axis::Columns => format!("column {}", cell.column().unwrap_or_default()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_outlives_its_year_and_its_marks() {
        let words = |text| Comparison::InAnyEdition.words(text);
        for (old, new) in [
            ("Releases, 2022-23", "Releases 2023/24 (1)"),
            ("Sales FY23", "Sales FY24^{a}"),
            ("令和元年度の排出量", "令和２年度の排出量"),
            ("平成30年 人口", "令和元年 人口"),
        ] {
            assert_eq!(words(old), words(new));
        }
        assert_ne!(words("Table 1"), words("Table 2"));
        assert!(!words("Table 1.5: Pupils").contains(&words("Table 1")));
    }
}
