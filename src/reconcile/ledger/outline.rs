//! The labels of each row and column of a table, and the labels that it stands under.

use super::document::index;
use super::{Label, Line};
use crate::read::year_of;
use crate::table::{Axis, View};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// How many cells show what a line holds.
const SAMPLED_CELLS: usize = 200;
/// Fewer counts may all look like years by chance.
const FEWEST_YEARS: usize = 3;
/// So many different ones are years in any order, whatever their heading.
const MANY_YEARS: usize = 6;
/// Years that are taken for figures stand among the first lines.
const LINES_WITH_YEARS: usize = 3;

/// A line of a table's body that holds labels of the lines across it.
#[derive(Clone, Copy, PartialEq)]
pub enum Stray {
    /// Years, ages or codes that were taken for figures, or headings that were taken for a row.
    Labels(usize),
    /// Names or remarks after the first figures. They may tell lines apart, and need not be repeated.
    Names(usize),
}

impl Stray {
    pub fn labels_in(view: View) -> Vec<Self> {
        let mut numbers: Vec<usize> =
            view.filled_lines().take(LINES_WITH_YEARS).filter(|&line| holds_years(view, line)).collect();
        let has_words = |line: &usize| !view.lines[*line].is_filled && different_words(view, *line) > 1;
        // Names elsewhere in the table tell its lanes apart, and leave its first numbers figures.
        if numbers.is_empty() && !(0..view.lines.len()).any(|line| has_words(&line)) {
            numbers.extend(view.filled_lines().next().filter(|&line| numbers_the_lanes(view, line)));
        }
        if numbers.len() == view.filled_lines().count() {
            numbers.clear();
        }
        let is_figures = |line: &usize| view.lines[*line].is_filled && !numbers.contains(line);
        let first = (0..view.lines.len()).find(is_figures).unwrap_or(0);
        let mut all: Vec<Self> = numbers.iter().copied().map(Self::Labels).collect();
        match view.axis {
            Axis::Rows => all.extend((0..first).filter(has_words).map(Self::Labels)),
            Axis::Columns => all.extend((first..view.lines.len()).filter(has_words).map(Self::Names)),
        }
        all
    }
}

fn texts<'a>(view: View<'a>, line: usize) -> impl Iterator<Item = &'a str> + Clone {
    view.filled_lanes().take(SAMPLED_CELLS).map(move |lane| view.cell(line, lane).text)
}

fn holds_years(view: View, line: usize) -> bool {
    let years: Option<Vec<i32>> =
        texts(view, line).filter(|text| text.starts_with(char::is_numeric)).map(year_of).collect();
    let Some(years) = years.filter(|years| !years.is_empty()) else { return false };
    let label = Label::new(view.lines[line].name());
    let is_in_order = years.is_sorted() || years.iter().rev().is_sorted();
    let are_many = years.iter().collect::<FxHashSet<_>>().len() >= MANY_YEARS;
    label.is_wordless() || are_many || (years.len() >= FEWEST_YEARS && (is_in_order || label.names.is_empty()))
}

/// The lanes' own labels do not tell them apart, and its whole numbers do.
fn numbers_the_lanes(view: View, line: usize) -> bool {
    let lanes = || view.filled_lanes().take(SAMPLED_CELLS);
    let labels: FxHashSet<&str> = lanes().map(|lane| view.lanes[lane].words.as_str()).collect();
    let is_plain = |text: &str| !text.is_empty() && !text.contains(['.', ',', '-']);
    let different: FxHashSet<&str> = texts(view, line).filter(|text| is_plain(text)).collect();
    labels.len() == 1 && different.len() > 1 && different.len() == lanes().count()
}

/// A blank counts as one.
fn different_words(view: View, line: usize) -> usize {
    let cells = view.filled_lanes().take(SAMPLED_CELLS).map(|lane| view.cell(line, lane));
    cells.map(|cell| if cell.is_entry() { "" } else { cell.text }).collect::<FxHashSet<&str>>().len()
}

/// A row that later rows stand under.
struct Parent {
    labels: Vec<Arc<Label>>,
    indent: u16,
    has_figures: bool,
}

impl Parent {
    /// A heading with no figures reaches to the next, though its rows are not indented.
    fn is_over(&self, indent: u16, is_heading: bool) -> bool {
        self.indent < indent || (self.indent == indent && !self.has_figures && !is_heading)
    }
}

/// Goes down the rows, or along the columns.
struct Walk<'a> {
    view: View<'a>,
    /// Each label is read once, as a long table repeats a few of them very often.
    known: FxHashMap<&'a str, Arc<Label>>,
    parents: Vec<Parent>,
    /// The last label of each level, which holds for the blanks after it.
    last: Vec<Option<Arc<Label>>>,
}

/// The lines of a view that hold figures. `own` are its stray lines, and `across` those of the other axis.
pub fn lines(view: View, own: &[Stray], across: &[Stray]) -> Vec<Line> {
    let mut walk = Walk { view, known: FxHashMap::default(), parents: Vec::new(), last: Vec::new() };
    let totals = view.totals();
    let mut lines = Vec::new();
    for (at, line) in view.lines.iter().enumerate() {
        if own.contains(&Stray::Labels(at)) {
            continue;
        }
        let [mut labels, mut headings] = walk.step(at);
        if !line.is_filled {
            continue;
        }
        let has_own_labels = !labels.is_empty();
        for stray in across {
            match *stray {
                Stray::Names(lane) if !has_own_labels => {
                    labels.extend(walk.read(view.cell(at, lane).text).map(undated))
                }
                Stray::Labels(lane) => labels.extend(walk.read(view.cell(at, lane).text)),
                Stray::Names(lane) => headings.extend(walk.read(view.cell(at, lane).text).map(undated)),
            }
        }
        lines.push(Line { measure: line.measure, is_sum: totals[at], ..Line::new(index(view, at), labels, headings) });
    }
    lines
}

/// The year of a remark, such as that of a source, is not the line's.
fn undated(label: Arc<Label>) -> Arc<Label> {
    let is_remark = label.years.is_some() && !label.names.is_empty();
    if is_remark { Arc::new(Label { years: None, ..Label::clone(&label) }) } else { label }
}

impl<'a> Walk<'a> {
    fn read(&mut self, printed: &'a str) -> Option<Arc<Label>> {
        let printed = Some(printed).filter(|printed| !printed.is_empty())?;
        Some(self.known.entry(printed).or_insert_with(|| Arc::new(Label::new(printed))).clone())
    }

    /// A line's own labels, and those that it stands under.
    fn step(&mut self, at: usize) -> [Vec<Arc<Label>>; 2] {
        let (view, line) = (self.view, &self.view.lines[at]);
        let levels: Vec<_> = (0..line.levels.len()).map(|level| self.read(view.label_cell(at, level).text)).collect();
        let mut labels: Vec<Arc<Label>> = levels.iter().flatten().cloned().collect();
        labels.dedup_by(|a, b| Arc::ptr_eq(a, b));
        let outermost = levels.iter().position(Option::is_some);
        let indent = outermost.filter(|_| view.axis == Axis::Rows).map(|level| view.label_cell(at, level).indent());
        if let Some(indent) = indent {
            self.parents.retain(|parent| parent.is_over(indent, line.is_break));
        }
        // A column with no heading stands under the last. A row with no label is more often a total.
        let carried = outermost.unwrap_or(if view.axis == Axis::Columns { usize::MAX } else { 0 }).min(self.last.len());
        let over = self.parents.iter().flat_map(|parent| &parent.labels);
        let headings = over.chain(self.last[..carried].iter().flatten()).cloned().collect();
        if outermost.is_some() {
            self.last.truncate(carried);
            self.last.extend(levels.into_iter().skip(carried));
        }
        self.parents.extend(indent.map(|indent| Parent {
            labels: labels.clone(),
            indent,
            has_figures: !line.is_break,
        }));
        [labels, headings]
    }
}
