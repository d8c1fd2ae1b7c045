//! A figure in a sentence, and the cell of a nearby table that the sentence names.

use super::sentence::{self, Mention};
use crate::discover::claim::{CellAt, Claim, Found, Quoted, Relation, Term};
use crate::discover::expression::Arithmetic;
use crate::discover::survey::Survey;
use crate::figure::{Place, Unit};
use crate::finding::Severity;
use crate::lexicon::Terms;
use crate::read::{Document, Passage, figures_in};
use crate::table::{Axis, Line};
use crate::table::{Grid, Span};
use crate::text::text;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

/// How many passages may lie between a sentence and the table that it quotes.
const REACH: usize = 12;
/// In a document of so few tables, a sentence may quote any of them.
const FEW_TABLES: usize = 6;
/// Prose does not quote from longer tables, and each of its figures is compared with every label.
const MOST_LINES: usize = 600;
/// A line of fewer bytes ends where its writer meant it to.
const SHORTEST_WRAPPED: usize = 50;
/// The share of a label's terms that a sentence must have.
const LEAST_SHARE: f64 = 0.75;

/// A table's labels, worked out when a sentence first needs them.
struct Labelled<'a> {
    grid: &'a Grid<'a>,
    labels: OnceLock<([Vec<Label>; 2], Terms)>,
}

struct Label {
    /// The terms of each level, and whether every line has that level.
    levels: Vec<(Terms, bool)>,
    year: Option<i32>,
}

/// A cell that a sentence may be quoting.
struct Candidate {
    at: CellAt,
    /// How many terms of its labels the figure's own clause has, and how many the sentence has.
    rank: (usize, usize),
    /// The sentence says nothing that the cell's labels do not.
    is_exact: bool,
    power: i32,
    holds: bool,
    is_near: bool,
    has_same_unit: bool,
}

pub fn find(survey: &Survey) -> Found {
    let of_document = |(index, document): (usize, &Document)| {
        let [first, end] = [index, index + 1].map(|it| survey.grids.partition_point(|grid| grid.at.document < it));
        let tables: Vec<_> =
            survey.grids[first..end].iter().map(|grid| Labelled { grid, labels: OnceLock::new() }).collect();
        let starts =
            tables.iter().enumerate().filter_map(|(at, it)| Some((&it.grid.table.rows.first()?.first()?.place, at)));
        let starts: BTreeMap<&Place, usize> = starts.collect();
        let sides = |passage: &Passage| {
            let sides = [
                starts.range::<&Place, _>(..&passage.place).next_back(),
                starts.range::<&Place, _>(&passage.place..).next(),
            ];
            sides.map(|side| side.filter(|(place, _)| place.sheet == passage.place.sheet).map(|(_, at)| *at))
        };
        let sides: Vec<[Option<usize>; 2]> = document.prose.iter().map(sides).collect();
        let of_passage = |at: usize| {
            let is_close = |other: Option<usize>| other.and_then(|it| sides.get(it)) != Some(&sides[at]);
            let close = [is_close(at.checked_sub(REACH)), is_close(Some(at + REACH))];
            let near: Vec<usize> =
                sides[at].into_iter().zip(close).filter_map(|(table, is_close)| table.filter(|_| is_close)).collect();
            let reached: Vec<usize> =
                if tables.len() <= FEW_TABLES { (0..tables.len()).collect() } else { near.clone() };
            let reached: Vec<_> = reached.into_iter().map(|it| (&tables[it], near.contains(&it))).collect();
            check(index, &document.prose, at, &reached)
        };
        (0..document.prose.len()).into_par_iter().map(of_passage).collect::<Vec<_>>()
    };
    survey.documents.iter().enumerate().flat_map(of_document).collect()
}

/// A passage with the lines before and after it that its sentences run on into, and where it starts in that text.
fn unwrapped(prose: &[Passage], at: usize) -> (String, usize) {
    let runs_on = |at: usize| {
        let (line, next) = (prose.get(at)?, prose.get(at + 1)?);
        let is_next = next.place.page == line.place.page && next.place.line == line.place.line + 1;
        let is_open = !line.text.trim_end().ends_with(['.', '。', ':', '!', '?']) && !line.text.starts_with('#');
        (is_next && is_open && line.text.len() >= SHORTEST_WRAPPED).then_some((&*line.text, &*next.text))
    };
    let before = at.checked_sub(1).and_then(runs_on).map_or("", |(line, _)| line);
    let after = runs_on(at).map_or("", |(_, next)| next);
    (format!("{before} {} {after}", prose[at].text), before.len() + 1)
}

fn check(document: usize, prose: &[Passage], at: usize, tables: &[(&Labelled, bool)]) -> Found {
    let (passage, mut found) = (&prose[at], Found::default());
    // Figures in formulas are the concern of other kinds.
    if passage.text.contains(['=', '＝', '≈', '≒', '\\']) {
        return found;
    }
    let (text, start) = unwrapped(prose, at);
    let figures = figures_in(&text);
    for mention in if figures.is_empty() { Vec::new() } else { sentence::mentions(&text, &figures) } {
        let figure = &figures[mention.figure];
        let Some(offset) = figure.offset.checked_sub(start).filter(|it| *it < passage.text.len()) else { continue };
        let (mut printed, unit) = (figure.printed.clone(), figure.unit.clone());
        super::take_zeros_as_rounding(&mut printed);
        let label = mention.own.iter().take(6).collect::<Vec<_>>().join(" ");
        let quoted = Arc::new(Quoted { document, place: passage.place.clone(), offset, printed, unit, label });
        let mut candidates: Vec<Candidate> =
            tables.iter().flat_map(|(table, is_near)| table.candidates(&mention, &quoted, *is_near)).collect();
        let best = candidates.iter().map(|it| it.rank).max();
        let is_held = candidates.iter().any(|it| it.holds);
        candidates.retain(|it| if is_held { it.holds } else { Some(it.rank) == best });
        candidates.sort_by_key(|it| std::cmp::Reverse((it.rank, it.is_near)));
        let value = |it: &Candidate| {
            tables
                .iter()
                .find(|table| table.0.grid.at == it.at.table)
                .map(|table| table.0.grid.value(it.at.row, it.at.column))
        };
        if let Some(first) = candidates.first() {
            let is_sure =
                mention.is_plain && first.is_exact && candidates.iter().all(|other| value(other) == value(first));
            found.relations.extend((is_held || is_sure).then(|| relation(first, &quoted, tables)).flatten());
        }
        found.quoted.push(quoted);
    }
    found
}

fn relation(candidate: &Candidate, quoted: &Arc<Quoted>, tables: &[(&Labelled, bool)]) -> Option<Relation> {
    let Candidate { at, power, is_near, has_same_unit, .. } = *candidate;
    let table = tables.iter().find(|(table, _)| table.grid.at == at.table)?.0.grid.table;
    let label = format!("{} {}", table.label(at.row), table.heading(at.column)).trim().to_owned();
    Some(Relation {
        rule: "prose-matches-table",
        severity: if is_near && has_same_unit { Severity::Error } else { Severity::Warning },
        reason: text!("The sentence names the table's “{label}”.", "この文は表の「{label}」について述べています。"),
        formula: label,
        claims: vec![Claim { calculated: Term::Cell(at).shifted(power), stated: Term::Quoted(quoted.clone()) }],
    })
}

/// Whether a bare figure may be quoted from a label, as in "Schedule 6", and not from the cell under it.
fn may_quote(line: &Line, quoted: &Quoted) -> bool {
    let mut numbers = line.words.split(|c: char| !c.is_ascii_digit());
    quoted.unit.is_none() && numbers.any(|number| *number == *quoted.printed.text)
}

/// The power of ten that takes a cell's figure to the sentence's unit. Prose often drops the "per year".
fn conversion(cell: Option<&Unit>, prose: Option<&Unit>) -> Option<i32> {
    match (cell, prose) {
        (Some(cell), Some(prose)) => {
            let yearly = Unit::parse(&format!("{prose}/yr"));
            (cell.converts_to(prose) || yearly.is_some_and(|it| cell.converts_to(&it)))
                .then(|| cell.scale() - prose.scale())
        }
        (Some(unit), None) | (None, Some(unit)) if unit.spelling().starts_with('%') => None,
        // "1.2 million" has its scale in the number.
        (Some(cell), None) if cell.is_ratio() => Some(cell.scale()),
        _ => Some(0),
    }
}

impl Label {
    fn all(lines: &[Line]) -> Vec<Self> {
        let filled: Vec<&Line> = lines.iter().filter(|line| line.is_filled).collect();
        let is_common = |level: usize| filled.iter().all(|line| line.levels[level] == filled[0].levels[level]);
        let common: Vec<bool> = (0..lines.first().map_or(0, |line| line.levels.len())).map(is_common).collect();
        let label = |line: &Line| Self {
            levels: line.levels.iter().map(|level| sentence::terms(level)).zip(common.iter().copied()).collect(),
            year: line.year.or_else(|| <[i32; 1]>::try_from(sentence::years_in(&line.words)).ok().map(|[year]| year)),
        };
        lines.iter().map(label).collect()
    }

    fn terms(&self) -> impl Iterator<Item = &Terms> {
        self.levels.iter().map(|(terms, _)| terms)
    }

    /// Whether a sentence tells this line from the others. `None` if it speaks of another year.
    fn is_named(&self, mention: &Mention) -> Option<bool> {
        if self.year.is_some_and(|year| !mention.years.is_empty() && !mention.years.contains(&year)) {
            return None;
        }
        let mut telling = self.levels.iter().filter(|(terms, is_common)| !is_common && !terms.is_empty()).peekable();
        let has_words = telling.peek().is_some();
        let is_dated = self.year.is_some() && !mention.years.is_empty();
        Some((has_words || is_dated) && telling.all(|(terms, _)| terms.share_in(&mention.all) >= LEAST_SHARE))
    }
}

impl Labelled<'_> {
    fn candidates(&self, mention: &Mention, quoted: &Quoted, is_near: bool) -> Vec<Candidate> {
        let (grid, view) = (self.grid, self.grid.view(Axis::Rows));
        let Some(stated) =
            Span::of(&quoted.printed.reading).filter(|_| view.lines.len() + view.lanes.len() <= MOST_LINES)
        else {
            return Vec::new();
        };
        let (labels, caption) = self.labels.get_or_init(|| {
            let corner = (0..grid.table.label_columns)
                .fold(grid.table.caption.clone(), |all, it| all + " " + &grid.table.heading(it));
            // The sentence itself may have been taken for the caption.
            let is_title = !corner.contains('。') && !grid.table.caption.ends_with('.');
            let caption = if is_title { sentence::terms(&crate::lexicon::normal(&corner)) } else { Terms::default() };
            ([view.lines, view.lanes].map(Label::all), caption)
        });
        let [rows, columns] = [0, 1].map(|axis| {
            let lines = [view.lines, view.lanes][axis];
            let named = labels[axis].iter().enumerate().filter(|(at, _)| lines[*at].is_filled);
            named.filter_map(|(at, label)| Some((at, label.is_named(mention)?))).collect::<Vec<_>>()
        });
        let power = |row, column| {
            view.span(row, column)?;
            conversion(view.cell(row, column).unit.as_ref(), quoted.unit.as_ref())
        };
        // A line that the sentence does not name will do if it is the only one in the sentence's unit.
        let choose = |lines: &[(usize, bool)], fits: &dyn Fn(usize) -> bool| {
            let fitting: Vec<_> = lines.iter().filter(|(at, _)| fits(*at)).collect();
            fitting
                .iter()
                .filter(|(_, is_named)| *is_named || fitting.len() == 1)
                .map(|(at, _)| *at)
                .take(8)
                .collect::<Vec<_>>()
        };
        let mut candidates = Vec::new();
        for row in choose(&rows, &|_| true) {
            for column in choose(&columns, &|column| power(row, column).is_some()) {
                let (Some(power), Some(span)) = (power(row, column), view.span(row, column)) else { continue };
                let own = || labels[0][row].terms().chain(labels[1][column].terms());
                let count = |terms: &Terms| terms.iter().filter(|term| own().any(|it| it.has(term))).count();
                let is_known = |term: &str| caption.has(term) || own().any(|it| it.has(term));
                let is_named = own().chain([caption]).any(|it| it.share_in(&mention.all) >= LEAST_SHARE);
                let is_dated = [&labels[0][row], &labels[1][column]].iter().any(|label| label.year.is_some());
                let is_same_year = mention.years.is_empty() || is_dated && mention.years.len() == 1 || {
                    let years = sentence::years_in(&grid.remarks);
                    years == mention.years || years.is_empty() && is_near
                };
                let has_same_unit = quoted.unit.is_some() && view.cell(row, column).unit.is_some();
                let span = span.shifted(power);
                let is_alike = has_same_unit || (0.2..5.0).contains(&(span.middle() / stated.middle()));
                let (holds, rank) = (span.meets(stated), (count(&mention.own), count(&mention.all)));
                let is_label = [&view.lines[row], &view.lanes[column]].iter().any(|line| may_quote(line, quoted));
                let is_exact = is_named && is_same_year && is_alike && !is_label && mention.all.iter().all(is_known);
                if is_named || holds && stated.bits() >= 8.0 {
                    candidates.push(Candidate {
                        at: view.at(row, column),
                        rank,
                        is_exact,
                        power,
                        holds,
                        is_near,
                        has_same_unit,
                    });
                }
            }
        }
        candidates
    }
}
