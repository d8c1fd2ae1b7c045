//! Reads the figures of a table whose shape is known.

use super::Draft;
use super::context::Context;
use super::marks::ColumnMark;
use super::measures::Measures;
use super::precision::{self, Sample, Zeros};
use super::slot::{Kind, Slot, TRACE_KEY};
use super::wording::{is_japanese, says_absolute_value};
use crate::figure::{Decimal, Number, Precision, Printed, Reading};
use crate::read::cell::Setting;
use crate::read::column::ColumnBuilder;
use crate::read::number::{self, Written};
use crate::read::raw::{Extent, FormatCode};
use crate::read::workbook::format::Format;
use crate::read::{Column, NewCell, Table, Unread, figures_in, units, year_of};
use crate::text::{Text, text};
use rustc_hash::FxHashMap;

/// What a body cell turns out to hold.
enum Content {
    /// With its text in full, where a number format hides digits that count.
    Figure(Written, Digits, Option<String>),
    Trace,
    Words,
    Unreadable(Text),
}

/// How far a figure's last digit can be trusted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Digits {
    /// A spreadsheet may have padded or dropped its zeros.
    Loose,
    /// A number format fixes them.
    Fixed,
    /// It is a longer result, cut short here, and so is never exact.
    Cut,
}

struct Reader<'a> {
    marks: &'a [ColumnMark],
    /// The columns that hold figures.
    columns: Vec<bool>,
    /// The table numbers its rows or columns as `(4)`.
    has_references: bool,
    formats: FxHashMap<FormatCode, Format>,
}

pub fn read(
    draft: Draft,
    context: &Context,
    marks: &[ColumnMark],
    exact: bool,
    left_out: &[Sample],
    unread: &mut Vec<Unread>,
) -> (Table, Zeros) {
    let is_figure = |(column, is_figure): (usize, bool)| {
        is_figure && column >= draft.label_columns && !draft.is_reference_column(column)
    };
    let refers = |slot: &Slot| {
        let name = slot.text.strip_suffix(')').map(|rest| rest.trim_end_matches(|c: char| c.is_ascii_digit()));
        slot.is_word()
            && is_japanese(&slot.text)
            && name.is_some_and(|name| name.ends_with('(') && (2..=3).contains(&(slot.text.len() - name.len())))
    };
    let survey = || {
        let columns: Vec<bool> = draft.figure_columns().into_iter().enumerate().map(is_figure).collect();
        (columns, draft.rows.iter().flatten().filter(|slot| slot.text.ends_with(')')).any(refers))
    };
    let (measures, (columns, has_references)) = rayon::join(|| Measures::new(&draft, context), survey);
    let mut reader = Reader { marks, columns, has_references, formats: FxHashMap::default() };
    let keys: Vec<&str> = context.notes.iter().filter_map(|note| defined_key(&note.text)).collect();
    let Draft { rows: slots, heading_rows, label_columns, extent } = draft;
    let mut figures_by_column = vec![0; reader.columns.len()];
    for (column, slot) in slots.iter().flat_map(|row| row.iter().enumerate()) {
        figures_by_column[column] += usize::from(slot.is_value() && column >= label_columns);
    }
    let mut samples = Vec::with_capacity(figures_by_column.iter().sum());
    let mut builders: Vec<_> =
        figures_by_column.into_iter().map(|figures| ColumnBuilder::with_room(slots.len(), figures)).collect();
    let mut traces = Vec::new();
    for (row, slots) in slots.into_iter().enumerate() {
        let is_body = row >= heading_rows;
        let has_entries = is_body && slots[label_columns..].iter().any(Slot::is_entry);
        let is_formula = slots.iter().any(|slot| ["=", "×", "÷"].contains(&&*slot.text));
        for (column, slot) in slots.into_iter().enumerate() {
            let is_read = has_entries && column >= label_columns && !slot.merged && (!is_formula || slot.is_value());
            let (bare, printed_unit) = measures.parted(&slot, row, column).unzip();
            let content = if is_body && column >= label_columns && slot.is_word() && keys.contains(&&*slot.text) {
                Content::Figure(Written::bare(Reading::Withheld), Digits::Fixed, None)
            } else if is_read || (is_body && column >= label_columns && is_garbled(&slot)) {
                reader.content(bare.as_ref().unwrap_or(&slot), column)
            } else {
                Content::Words
            };
            let Slot { place, text, indent, merged, .. } = slot;
            let unit = match &content {
                Content::Figure(written, ..) => {
                    written.unit.clone().or(printed_unit).or_else(|| measures.of(row, column))
                }
                Content::Trace if text.ends_with('%') => units::whole("%"),
                Content::Trace => measures.of(row, column),
                Content::Words | Content::Unreadable(_) => None,
            };
            let mut report = |reason| unread.push(Unread { place: place.in_full(), text: text.to_string(), reason });
            let mut figure = None;
            match content {
                Content::Figure(mut written, digits, unhidden) => {
                    if written.has_aside {
                        report(text!(
                            "only the first figure of this cell is read",
                            "このセルは最初の数値だけを読みました"
                        ));
                    }
                    if let Some(number) = written.reading.number().filter(|_| digits == Digits::Loose) {
                        let formatted = written.grouped || text.ends_with('%');
                        samples.push(Sample { row, column, value: number.value, formatted, count: 1 });
                    }
                    if exact
                        && digits != Digits::Cut
                        && let Reading::Number(number) = &mut written.reading
                    {
                        number.precision = Precision::Exact;
                    }
                    let text = unhidden.map_or_else(|| text.clone(), Into::into);
                    figure = Some(Printed { text, reading: written.reading });
                }
                Content::Trace => traces.push((row, column)),
                Content::Unreadable(reason) => report(reason),
                Content::Words => {}
            }
            let setting = Setting { column: place.column(), page: place.page, unit, indent, is_merged: merged };
            builders[column].push(NewCell { setting, line: place.line, text, figure });
        }
    }
    let mut columns: Vec<Column> = builders.into_iter().map(ColumnBuilder::finish).collect();
    let zeros = precision::infer(&mut columns, samples, left_out, extent == Extent::Sheet);
    bound_traces(&mut columns, &traces, context);
    (
        Table {
            caption: context.caption.join(" "),
            notes: context.notes.clone(),
            columns,
            heading_rows,
            label_columns,
            ..Table::default()
        },
        zeros,
    )
}

/// The notation key that a note explains, as in `M (Mixture of gases)` or `LO - not listed`.
fn defined_key(note: &str) -> Option<&str> {
    let (key, meaning) = note.trim().split_once(' ')?;
    let is_key = key.len() <= 3 && key.bytes().all(|byte| byte.is_ascii_uppercase());
    (is_key && meaning.trim_start().starts_with(['(', '-', '–', '='])).then_some(key)
}

/// Whether a cell was meant as a number and is none, such as `1.2.3` or `3.1o0`.
fn is_garbled(slot: &Slot) -> bool {
    slot.is_word() && is_garbled_word(&slot.text)
}

pub fn is_garbled_word(text: &str) -> bool {
    let is_part = |c: char| c.is_ascii_digit() || ".,oOlI".contains(c);
    let is_date = || text.matches('.').count() == 2 && text.split('.').any(|part| year_of(part).is_some());
    text.starts_with(|c: char| c.is_ascii_digit()) && text.chars().all(is_part) && !is_date()
}

impl Reader<'_> {
    fn content(&mut self, slot: &Slot, column: usize) -> Content {
        let (mark, is_expected) = (self.marks[column].of(slot.separators), self.columns[column] || is_garbled(slot));
        if let Some(stored) = slot.stored.as_ref().filter(|_| !slot.is_word() && slot.kind != Kind::Broken) {
            let shown = self
                .formats
                .entry(stored.format.clone())
                .or_insert_with(|| Format::new(stored.format.as_str()))
                .show(stored.value);
            let Some(value) = shown.value else {
                return Content::Words;
            };
            let written = Written {
                reading: Reading::Number(Number::new(value)),
                unit: shown.unit,
                grouped: false,
                has_aside: false,
            };
            let kept = if shown.drops_zeros { Digits::Loose } else { Digits::Fixed };
            return Content::Figure(written, if shown.is_whole_value { kept } else { Digits::Cut }, shown.unhidden);
        }
        match slot.kind {
            Kind::Bracketed if self.has_references => Content::Words,
            Kind::Blank | Kind::Word | Kind::Placeholder | Kind::Bracketed | Kind::Trace if !is_expected => {
                Content::Words
            }
            Kind::Trace => Content::Trace,
            Kind::Broken if slot.text.starts_with('=') => Content::Unreadable(text!(
                "this formula has no saved result; open the file in a spreadsheet and save it",
                "この数式には計算結果が保存されていません。表計算ソフトで開いて保存し直してください"
            )),
            Kind::Broken if number::is_error(&slot.text) => {
                Content::Unreadable(text!("this cell holds a spreadsheet's error", "このセルは表計算のエラー値です"))
            }
            Kind::Broken => Content::Unreadable(text!(
                "this figure is struck out, or hidden by its format",
                "この数値は取り消し線で消されているか、表示形式で隠されています"
            )),
            _ => match number::parse(&slot.text, mark).or_else(|| number::parse_range(&slot.text, mark)) {
                Some(written) => Content::Figure(written, Digits::Loose, None),
                None if slot.is_word() => Content::Unreadable(text!(
                    "this is no number, in a column of numbers",
                    "数値の列にありますが、数値として読めません"
                )),
                None => Content::Unreadable(text!(
                    "its separators differ from those of its column",
                    "区切り記号の使い方が同じ列のほかの数値と違います"
                )),
            },
        }
    }
}

/// `+` lies below the threshold that a note gives, or else below what its column can print.
fn bound_traces(columns: &mut [Column], traces: &[(usize, usize)], context: &Context) {
    if traces.is_empty() {
        return;
    }
    let note = context.notes.iter().map(|note| note.text.trim()).find(|note| note.starts_with(['+', '＋']));
    let stated = note.map(figures_in).unwrap_or_default();
    let either_sign = note.is_some_and(says_absolute_value);
    let coarsest: Vec<Option<i32>> = columns.iter().map(coarsest_place).collect();
    for &(row, column) in traces {
        let cell = columns[column].cell(row);
        let noted = stated.iter().find(|figure| figure.unit.as_ref() == cell.unit()).or(stated.first());
        let place = coarsest[column].or_else(|| coarsest.iter().copied().max().flatten()).unwrap_or(0);
        let high = noted
            .and_then(|figure| figure.printed.reading.number())
            .map_or(Decimal { digits: 5, exponent: place - 1 }, |number| number.value);
        let low = Decimal { digits: -high.digits, ..high };
        let (low, high) = match cell.text {
            "(+)" => (low, Decimal::ZERO),
            text if either_sign || TRACE_KEY.has(text) => (low, high),
            _ => (Decimal::ZERO, high),
        };
        let figure = Printed { text: cell.text.into(), reading: Reading::between(Some(low), Some(high)) };
        columns[column].set_figure(row, figure);
    }
}

fn coarsest_place(column: &Column) -> Option<i32> {
    column.distinct_cells().filter_map(|cell| Some(cell.number()?.last_place)).max()
}
