//! The labels and values of every row of a long table, read on every core.

use super::Layout;
use super::entry::Entry;
use super::members::{self, Interner, Members};
use crate::diagnose::Tally;
use crate::figure::Precision;
use crate::lexicon::normal;
use crate::read::{Cell, Table};
use crate::stream::blocks::Block;
use crate::stream::kept::{Flag, Keeper, Kept, Scanned};
use crate::stream::plan::Role;
use crate::stream::reader::{Reader, Seen};
use crate::stream::scan::{Judge, Ruling, Scanner};
use crate::stream::sum::Partial;
use crate::stream::{Input, Limits, Stop, cells};
use crate::table::{self, Dimension, Long};

pub struct Pass {
    pub rows: Rows,
    /// The first and last rows, and the unusual ones.
    pub kept: Kept,
    pub sum: Option<Partial>,
}

/// Every record of the body. An unusual one is blank, until the general path has read it.
#[derive(Default)]
pub struct Rows {
    lines: Vec<u32>,
    keys: Vec<Members>,
    entries: Vec<Entry>,
    has_figures: Vec<bool>,
    unusual: Vec<usize>,
}

/// The rows that hold figures, which are all that a long table has.
pub struct Records {
    /// The line of every record of the body, and which of those each row is.
    pub lines: Vec<u32>,
    pub records: Vec<usize>,
    /// One for each key column.
    pub keys: Vec<Members>,
    entries: Vec<Entry>,
    /// How many columns of figures there are.
    pub width: usize,
    pub precision: Precision,
}

/// Notes the values of each row, and judges none.
pub struct Recorder {
    positions: Vec<usize>,
    entries: Vec<Entry>,
}

impl Judge for Recorder {
    #[inline(always)]
    fn judge(&mut self, row: &Reader, seen: Seen) -> Option<Ruling> {
        if !seen.has_amount && !seen.has_label {
            return None;
        }
        self.entries.extend(self.positions.iter().map(|&at| Entry::new(row.values[at], row.absences[at])));
        Some(Ruling { tally: Tally { unchecked: seen.figures, ..Tally::default() }, failed: None })
    }
}

/// What the rows of one block hold.
struct Piece {
    scanned: Scanned,
    keys: Vec<members::Piece>,
    rows: Rows,
}

/// What is noted of the cell at one position of a record.
#[derive(Clone, Copy)]
enum Noted {
    Key(usize),
    Figure,
    Nothing,
}

impl Layout {
    /// Where in a record a column of the table is.
    pub fn position(&self, column: usize) -> usize {
        self.plan.columns.iter().position(|it| it.role != Role::Blank && it.index == column).unwrap_or_default()
    }

    pub fn scanner<'a>(&'a self, limits: &'a Limits) -> Scanner<'a, Recorder> {
        let positions: Vec<usize> = self.figures.iter().map(|&column| self.position(column)).collect();
        // A scheme of rounding heeds units too.
        let takes_any_unit = !self.heeds_units && self.plan.habits.rounding.is_none();
        let reader = Reader::new(&self.plan, &positions, takes_any_unit);
        Scanner::new(reader, Recorder { positions, entries: Vec::new() }, limits)
    }

    fn noted(&self) -> Vec<Noted> {
        let mut noted = vec![Noted::Nothing; self.plan.columns.len()];
        self.keys.iter().enumerate().for_each(|(key, &column)| noted[self.position(column)] = Noted::Key(key));
        self.figures.iter().for_each(|&column| noted[self.position(column)] = Noted::Figure);
        noted
    }
}

pub fn pass(input: &Input, layout: &Layout) -> Result<Pass, Stop> {
    let noted = layout.noted();
    let scanner = || layout.scanner(input.limits);
    let work = |scanner: &mut Scanner<Recorder>, block: Block| Piece::read(scanner, block, layout, &noted);
    let rows = Rows { keys: layout.keys.iter().map(|_| Members::default()).collect(), ..Rows::default() };
    let take = |(keeper, rows): &mut (Keeper, Rows), piece: Piece| {
        rows.append(piece.rows, piece.keys);
        keeper.take(piece.scanned)
    };
    let pass = input.source.each_block(true, scanner, work, (Keeper::new(&layout.plan, input.limits), rows), take)?;
    let (keeper, rows) = pass.state;
    let kept = keeper.finish(pass.workers.into_iter().map(Scanner::into_looks), scanner(), pass.ends_in_newline);
    Ok(Pass { rows, kept, sum: pass.sum })
}

impl Piece {
    fn read(scanner: &mut Scanner<Recorder>, block: Block, layout: &Layout, noted: &[Noted]) -> Result<Self, Stop> {
        scanner.judge.entries.clear();
        let scanned = scanner.scan(block)?;
        let unusual = scanned.candidates.iter().filter(|row| row.flag == Flag::Unusual).map(|row| row.index);
        let mut rows = Rows { unusual: unusual.collect(), lines: lines(block, &scanner.starts), ..Rows::default() };
        let mut keys: Vec<Interner> = layout.keys.iter().map(|_| Interner::default()).collect();
        let mut entries = scanner.judge.entries.chunks(layout.figures.len());
        let mut unusual = rows.unusual.iter().peekable();
        for (index, &start) in scanner.starts[..scanned.rows].iter().enumerate() {
            if unusual.next_if_eq(&&index).is_some() {
                keys.iter_mut().for_each(|key| key.push(""));
                rows.entries.extend(layout.figures.iter().map(|_| Entry::Nothing));
                rows.has_figures.push(false);
                continue;
            }
            let (mut at, mut has_figures) = (start as usize, false);
            for noted in noted {
                let (cell, end) = cells::cell(block.text, at, layout.plan.separator).ok_or(Stop::Unfit)?;
                match *noted {
                    Noted::Key(key) => keys[key].push(cell),
                    Noted::Figure => has_figures |= !cell.trim_start().is_empty(),
                    Noted::Nothing => {}
                }
                at = end + 1;
            }
            rows.entries.extend(entries.next().unwrap_or_default());
            rows.has_figures.push(has_figures);
        }
        Ok(Self { scanned, keys: keys.into_iter().map(Interner::finish).collect(), rows })
    }
}

/// The line of each record. `starts` ends with the end of the block.
fn lines(Block { text, mut line }: Block, starts: &[u32]) -> Vec<u32> {
    let mut line_ends = memchr::memchr_iter(b'\n', text.as_bytes()).peekable();
    let line_at = |&start: &u32| {
        while line_ends.next_if(|&end| end < start as usize).is_some() {
            line += 1;
        }
        line
    };
    starts[..starts.len() - 1].iter().map(line_at).collect()
}

impl Rows {
    fn append(&mut self, more: Self, keys: Vec<members::Piece>) {
        self.unusual.extend(more.unusual.iter().map(|index| self.lines.len() + index));
        self.lines.extend(more.lines);
        self.entries.extend(more.entries);
        self.has_figures.extend(more.has_figures);
        self.keys.iter_mut().zip(keys).for_each(|(members, piece)| members.append(piece));
    }

    /// Takes the unusual rows from a table that has them, and drops the rows that hold no figure.
    pub fn complete(mut self, table: &Table, layout: &Layout) -> Result<Records, Stop> {
        let precision = if layout.plan.exact { Precision::Exact } else { Precision::Rounded };
        let (body, width) = (&table.rows[table.heading_rows..], layout.figures.len());
        for &record in &self.unusual {
            let Ok(row) = body.binary_search_by_key(&self.lines[record], |row| row[0].line) else { continue };
            for (members, &column) in self.keys.iter_mut().zip(&layout.keys) {
                members.codes[record] = members.code(&body[row][column].text);
            }
            for (entry, &column) in self.entries[record * width..].iter_mut().zip(&layout.figures) {
                *entry = Entry::of_cell(&body[row][column], precision);
            }
            self.has_figures[record] = has_figures(&body[row], layout);
        }
        let Self { lines, mut keys, mut entries, has_figures, .. } = self;
        if has_figures.contains(&false) {
            keys.iter_mut().for_each(|members| retain_rows(&mut members.codes, 1, &has_figures));
            retain_rows(&mut entries, width, &has_figures);
        }
        // A blank first label repeats the one above, which may be let go.
        if keys[0].blank().is_some_and(|blank| keys[0].codes.contains(&blank)) {
            return Err(Stop::Unfit);
        }
        let records = (0..lines.len()).filter(|&record| has_figures[record]).collect();
        Ok(Records { lines, records, keys, entries, width, precision })
    }
}

pub fn has_figures(row: &[Cell], layout: &Layout) -> bool {
    layout.figures.iter().any(|&column| row[column].is_entry() && !row[column].text.is_empty())
}

fn retain_rows<T>(items: &mut Vec<T>, width: usize, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter().flat_map(|&is_kept| std::iter::repeat_n(is_kept, width));
    items.retain(|_| is_kept.next() == Some(true));
}

impl Records {
    pub fn len(&self) -> usize {
        self.records.len()
    }

    #[inline]
    pub fn entry(&self, row: usize, column: usize) -> Entry {
        self.entries[row * self.width + column]
    }

    /// What a row prints in a key column of the table.
    pub fn label(&self, row: usize, column: usize, layout: &Layout) -> &str {
        layout.keys.binary_search(&column).map_or("", |key| self.keys[key].text(row))
    }

    /// `None` unless the rows are a long table, whose sums do not depend on their order.
    pub fn long(&self, layout: &Layout) -> Option<Long> {
        let key = |(members, &column): (&Members, &usize)| Dimension::of_codes(column, &members.codes, members.blank());
        let long = Long::of_keys(&self.records, self.keys.iter().zip(&layout.keys).map(key))?;
        (!long.dimensions().iter().any(|dimension| self.has_stray_total(dimension, layout))).then_some(long)
    }

    /// A row with a blank label, or a lone one that says "total", may total the rows beside it.
    fn has_stray_total(&self, dimension: &Dimension, layout: &Layout) -> bool {
        let may_total = |label: &str| label.is_empty() || table::Role::of(&normal(label)).is_total();
        let mut odd =
            (0..dimension.count()).map(|label| dimension.first_row(label)).filter(|&row| dimension.is_odd(row));
        odd.any(|row| dimension.columns.iter().any(|&column| may_total(self.label(row, column, layout))))
    }
}
