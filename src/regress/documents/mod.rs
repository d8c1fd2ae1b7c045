//! Compares two editions of a document: lines up their tables by label, and lists the revised figures, those
//! of its text too.

mod align;
mod prose;
mod sequence;
mod traced;

pub use traced::compare_with_publication;

use super::Thresholds;
use super::diff::{Change, Diff, EditionValue, Fold, UnmatchedFigure, gather};
use super::digits::to_f64;
use crate::figure::{Fraction, Reading, Unit};
use crate::finding::Citation;
use crate::lexicon::normal;
use crate::model::Labels;
use crate::read::{Cell, Document, Table};
use crate::table::{dimension_columns, pivots};
use crate::text::{Text, folded, grouped, listed, text};
use prose::TextFigures;
use rustc_hash::{FxHashMap, FxHashSet};

const REWORDINGS_LISTED: usize = 12;
const ASSUMPTIONS_LISTED: usize = 2;

/// A cell, or a figure in the text.
struct Compared {
    reading: Option<Reading>,
    unit: Option<Unit>,
    cited: Citation,
}

/// A table's body, with a name for each row and column.
struct TableBody<'a> {
    table: &'a Table,
    name: String,
    rows: Vec<String>,
    columns: Vec<String>,
    /// Where each of the columns stands in the table.
    figures: Vec<usize>,
    is_long: bool,
    /// The same names, numbered where they repeat.
    distinct: [Vec<String>; 2],
}

#[derive(Default)]
struct Comparison {
    diff: Diff,
    thresholds: Thresholds,
    /// By side.
    unmatched: [Vec<(Text, UnmatchedFigure)>; 2],
    rewordings: Vec<Text>,
    rounded_otherwise: usize,
}

pub fn compare_documents([old, new]: [&Document; 2], thresholds: Thresholds) -> Diff {
    let mut comparison = Comparison { thresholds, ..Comparison::default() };
    let sheets = [old, new].map(TableBody::all);
    let pairing = align::tables(&old.tables, &new.tables);
    for (previous, latest) in pairing.pairs() {
        let pair = [&sheets[0][previous], &sheets[1][latest]];
        let wide = [0, 1].map(|side| pair[side].wide_like(pair[1 - side]));
        let recast = [0, 1].map(|side| wide[side].as_ref().map(|table| TableBody::new(table, pair[side].name.clone())));
        comparison.compare([0, 1].map(|side| recast[side].as_ref().unwrap_or(pair[side])));
    }
    for (side, is_paired) in is_paired(&pairing).iter().enumerate() {
        for (sheet, _) in sheets[side].iter().zip(is_paired).filter(|(_, is_paired)| !**is_paired) {
            let name = &sheet.name;
            comparison.add_unmatched(side, sheet, |_, _| Some(text!("table “{name}”", "表「{name}」")));
        }
    }
    comparison.compare_text([old, new].map(TextFigures::of));
    comparison.finish([old, new])
}

fn is_paired(pairing: &align::Pairing) -> [Vec<bool>; 2] {
    [pairing.is_continued.clone(), pairing.old_of.iter().map(Option::is_some).collect()]
}

impl<'a> TableBody<'a> {
    fn all(document: &'a Document) -> Vec<Self> {
        let name = |table: &Table| {
            let sheet = table.sheet().map(|sheet| &**sheet);
            Some(table.caption.as_str()).filter(|caption| !caption.is_empty()).or(sheet).unwrap_or_default().to_owned()
        };
        let names = numbered(&document.tables.iter().map(name).collect::<Vec<_>>());
        document.tables.iter().zip(names).map(|(table, name)| Self::new(table, name)).collect()
    }

    fn new(table: &'a Table, name: String) -> Self {
        let dimensions = dimension_columns(table);
        let (labels, figures): (Vec<usize>, Vec<usize>) =
            (table.label_columns..table.width()).partition(|column| dimensions.contains(column));
        let label =
            |row: usize| labels.iter().fold(table.label(row), |all, &at| format!("{all} {}", table.cell(row, at).text));
        let rows: Vec<String> = table.body_rows().map(label).collect();
        let columns: Vec<String> = figures.iter().map(|&at| table.heading(at)).collect();
        let is_long = !dimensions.is_empty();
        Self { table, name, distinct: [numbered(&rows), numbered(&columns)], rows, columns, figures, is_long }
    }

    /// A long table in the wide form that has most of the headings of the other edition, if that one is wide.
    fn wide_like(&self, other: &Self) -> Option<Table> {
        let headings: FxHashSet<String> = other.columns.iter().map(|heading| normal(heading)).collect();
        let shared = |wide: &Table| {
            (wide.label_columns..wide.width()).filter(|&at| headings.contains(&normal(&wide.heading(at)))).count()
        };
        let forms = if self.is_long && !other.is_long { pivots(self.table) } else { Vec::new() };
        forms
            .iter()
            .map(|pivot| pivot.to_table(self.table))
            .max_by_key(shared)
            .filter(|wide| 2 * shared(wide) > headings.len())
    }

    fn cell(&self, row: usize, column: usize) -> Cell<'a> {
        self.table.cell(self.table.heading_rows + row, self.figures[column])
    }

    /// A cell's id and labels.
    fn address(&self, row: usize, column: usize) -> (String, Labels) {
        address(&self.name, &self.distinct[0][row], &self.distinct[1][column])
    }
}

fn address(table: &str, row: &str, column: &str) -> (String, Labels) {
    let names = [table, row, column];
    let labels = ["table", "row", "column"].into_iter().zip(names).map(|(key, name)| (key.into(), name.into()));
    (names.join("/"), labels.collect())
}

fn numbered(names: &[String]) -> Vec<String> {
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    let number = |name| {
        let count = uses.entry(name).or_default();
        *count += 1;
        if *count == 1 && !name.is_empty() {
            name.to_owned()
        } else {
            format!("{name} #{count}").trim_start().to_owned()
        }
    };
    names.iter().map(String::as_str).map(number).collect()
}

impl Comparison {
    fn compare(&mut self, [old, new]: [&TableBody; 2]) {
        // Rows and columns each help to place the other, so the columns get a second turn.
        let by_label = align::lines(&old.columns, &new.columns, |_, _| None).pairs();
        let rows = align::lines(&old.rows, &new.rows, |a, b| {
            distance(by_label.iter().map(|&(was, is)| [old.cell(a, was), new.cell(b, is)]))
        });
        let row_pairs = rows.pairs();
        let columns = align::lines(&old.columns, &new.columns, |a, b| {
            distance(row_pairs.iter().map(|&(was, is)| [old.cell(was, a), new.cell(is, b)]))
        });
        let column_pairs = columns.pairs();
        for &(was, is) in &row_pairs {
            let revised = column_pairs.iter().filter_map(|&(a, b)| {
                let change = self.revision_of_cells([old.cell(was, a), new.cell(is, b)])?;
                let (id, labels) = new.address(is, b);
                Some(Change { id, labels, name: new.name.clone(), ..change })
            });
            let mut revised: Vec<Change> = revised.collect();
            revised.sort_by_cached_key(|change| change.rank().1);
            let mut revised = revised.into_iter();
            if let Some(largest) = revised.next() {
                let parts = revised.map(|change| Change { fold: Some(Fold::SameRow), ..change }).collect();
                self.diff.changes.push(Change { parts, ..largest });
            }
        }
        for (pairs, [old, new]) in [(&row_pairs, [&old.rows, &new.rows]), (&column_pairs, [&old.columns, &new.columns])]
        {
            let reworded = pairs.iter().map(|&(a, b)| (&old[a], &new[b])).filter(|(a, b)| letters(a) != letters(b));
            self.rewordings.extend(reworded.map(|(was, is)| text!("“{was}” as “{is}”", "「{was}」→「{is}」")));
        }
        let (rows, columns) = (is_paired(&rows), is_paired(&columns));
        for (side, sheet) in [old, new].into_iter().enumerate() {
            self.add_unmatched(side, sheet, |row, column| {
                let (label, heading) = (&sheet.distinct[0][row], &sheet.distinct[1][column]);
                match (rows[side][row], columns[side][column]) {
                    (false, _) => Some(text!("row “{label}”", "行「{label}」")),
                    (_, false) => Some(text!("column “{heading}”", "列「{heading}」")),
                    _ => None,
                }
            });
        }
    }

    fn compare_text(&mut self, sides: [TextFigures; 2]) {
        let [old, new] = &sides;
        let pairing = old.pair_with(new);
        for (was, is) in pairing.pairs() {
            let (id, labels) = address(Diff::TEXT, &new.labels[is], "");
            let change = self.revision([&old.figures[was], &new.figures[is]]);
            let in_text = |change| Change {
                id,
                labels,
                name: Diff::TEXT.into(),
                sentence: Some(new.sentence(is).into()),
                ..change
            };
            self.diff.changes.extend(change.map(in_text));
        }
        for (side, unpaired) in pairing.free().into_iter().enumerate() {
            for at in unpaired {
                let figure = sides[side].figures[at].unmatched(address(Diff::TEXT, &sides[side].labels[at], ""));
                self.unmatched[side].push((text!("the text", "本文"), figure));
            }
        }
    }

    fn revision_of_cells(&mut self, cells: [Cell; 2]) -> Option<Change> {
        if cells.iter().all(|cell| !cell.is_entry() || cell.text.is_empty()) {
            return None;
        }
        self.revision(cells.map(Compared::of).each_ref())
    }

    /// Counts a pair of figures, and gives their values if they differ.
    fn revision(&mut self, figures: [&Compared; 2]) -> Option<Change> {
        self.diff.compared += 1;
        let [was, is] = figures.map(|figure| figure.reading);
        let shift = shift(figures);
        let old = figures[0].value(shift);
        let new = figures[1].value(0);
        let is_same = match (was, is, &old.number, &new.number) {
            (Some(was @ Reading::Number(a)), Some(is @ Reading::Number(b)), Some(old), Some(new)) if old != new => {
                let is_rounding = a.last_place + shift != b.last_place && was.interval(shift).meets(&is.interval(0));
                let is_allowed = !is_rounding && self.thresholds.allow(old, new);
                self.rounded_otherwise += usize::from(is_rounding);
                self.diff.within_thresholds += usize::from(is_allowed);
                is_rounding || is_allowed
            }
            (_, _, Some(_), Some(_)) => true,
            _ => figures[0].cited.printed == figures[1].cited.printed,
        };
        let unit = figures[1].unit.as_ref().or(figures[0].unit.as_ref()).cloned().unwrap_or_default();
        (!is_same).then(|| Change { unit, old, new, has_moved: true, ..Change::default() })
    }

    /// Adds each figure of a table that has a title to go under.
    fn add_unmatched(&mut self, side: usize, sheet: &TableBody, title: impl Fn(usize, usize) -> Option<Text>) {
        for (row, column) in (0..sheet.rows.len()).flat_map(|row| (0..sheet.columns.len()).map(move |at| (row, at))) {
            let cell = sheet.cell(row, column);
            if let Some(title) = title(row, column).filter(|_| cell.is_entry() && !cell.text.is_empty()) {
                self.unmatched[side].push((title, Compared::of(cell).unmatched(sheet.address(row, column))));
            }
        }
    }

    fn finish(self, documents: [&Document; 2]) -> Diff {
        let [only_old, only_new] = self.unmatched.map(gather);
        let [old, new] = documents.map(|document| document.name.to_string());
        let mut diff = Diff { old, new, of_documents: true, only_old, only_new, ..self.diff };
        diff.changes.sort_by_cached_key(|change| change.rank().1);
        if !self.rewordings.is_empty() {
            let list = listed(folded(&self.rewordings, REWORDINGS_LISTED, Text::clone));
            diff.remarks
                .push(text!("Read as reworded: {list}.", "表記が変わったものとして対応づけました: {list}"; list));
        }
        if self.rounded_otherwise > 0 {
            let count = grouped(self.rounded_otherwise);
            diff.remarks.push(text!(
                "Printed to other digits, and the same within their rounding: {count}.",
                "桁数が変わっただけで、丸めの範囲内で一致する数値が {count} 個あります。"
            ));
        }
        for Document { name, unread, assumptions, .. } in documents {
            let count = grouped(unread.len());
            diff.remarks.extend((!unread.is_empty()).then(|| {
                text!(
                    "{name}: places that could not be read: {count}. `tieout audit` lists them.",
                    "{name}: 読み取れなかった箇所が {count} 件あります（`tieout audit` で確認できます）。"
                )
            }));
            diff.remarks.extend(folded(assumptions, ASSUMPTIONS_LISTED, Text::clone));
        }
        diff
    }
}

fn letters(label: &str) -> String {
    normal(label).replace(' ', "")
}

impl Compared {
    fn of(cell: Cell) -> Self {
        Self { reading: cell.reading(), unit: cell.unit().cloned(), cited: Citation::new(cell.place(), cell.text) }
    }

    fn number(&self, shift: i32) -> Option<Fraction> {
        Some(self.reading?.number()?.value.shifted(shift).to_fraction())
    }

    fn value(&self, shift: i32) -> EditionValue {
        EditionValue { number: self.number(shift), cell: Some(self.cited.clone()) }
    }

    fn unmatched(&self, (id, labels): (String, Labels)) -> UnmatchedFigure {
        UnmatchedFigure {
            id,
            name: String::new(),
            labels,
            unit: self.unit.clone().unwrap_or_default(),
            value: self.value(0),
        }
    }
}

/// The power of ten that brings the first figure into the unit of the second.
fn shift(figures: [&Compared; 2]) -> i32 {
    let units = figures[0].unit.as_ref().zip(figures[1].unit.as_ref());
    units.filter(|(old, new)| old.converts_to(new)).map_or(0, |(old, new)| old.scale() - new.scale())
}

/// From 0 to 1. Two blanks have none.
fn relative_difference(figures: [&Compared; 2]) -> Option<f64> {
    let [was, is] = figures.map(|figure| &figure.cited.printed);
    match [figures[0].number(shift(figures)), figures[1].number(0)] {
        [Some(old), Some(new)] if old == new => Some(0.0),
        [Some(old), Some(new)] => {
            let [old, new] = [&old, &new].map(to_f64);
            Some((old - new).abs() / (old.abs() + new.abs()))
        }
        _ if was.is_empty() && is.is_empty() => None,
        _ => Some(if was == is { 0.0 } else { 1.0 }),
    }
}

/// The mean relative difference of pairs of cells.
fn distance<'a>(pairs: impl Iterator<Item = [Cell<'a>; 2]>) -> Option<f64> {
    let apart = |cells: [Cell; 2]| relative_difference(cells.map(Compared::of).each_ref());
    let (sum, count) = pairs.filter_map(apart).fold((0.0, 0), |(sum, count), it| (sum + it, count + 1));
    (count > 0).then(|| sum / f64::from(count))
}
