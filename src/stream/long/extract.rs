//! Has the general path read the rows that were chosen.

use super::Layout;
use super::entry::Entry;
use super::record::{Records, has_figures};
use crate::read::abridged::Abridged;
use crate::read::{Cell, Document, Table};
use crate::stream::blocks::Block;
use crate::stream::looks::Looks;
use crate::stream::plan::Plan;
use crate::stream::{Input, Stop, cells};

/// The place of a row that was let go.
pub const LET_GO: usize = usize::MAX;

pub struct Extract {
    pub document: Document,
    /// The line and the index of each record that it was made from.
    pub listed: Vec<(u32, usize)>,
    pub figures_left_out: usize,
}

/// `base` is the lines that are always kept. Also gives the plan that the rows show.
pub fn read(
    input: &Input,
    layout: &Layout,
    base: &Abridged,
    records: &Records,
    wanted: &[usize],
) -> Result<(Extract, Plan), Stop> {
    let lines = wanted.iter().map(|&record| records.lines[record]);
    let lines: Vec<u32> = lines.filter(|line| base.lines.binary_search(line).is_err()).collect();
    let added = fetch(input, &lines)?;
    let mut scanner = layout.scanner(input.limits);
    for (_, text) in &added {
        scanner.row(text, 0).ok_or(Stop::Unfit)?;
    }
    let mut left_out: Looks = base.left_out.iter().copied().collect();
    for (look, count) in scanner.into_looks() {
        let others = left_out.entry(look).or_default();
        *others = others.checked_sub(count).ok_or(Stop::Unfit)?;
    }
    let mut pieces: Vec<(u32, &str)> = base.lines.iter().copied().zip(base.text.split_inclusive('\n')).collect();
    pieces.extend(added.iter().map(|(line, text)| (*line, &**text)));
    pieces.sort_by_key(|(line, _)| *line);
    let mut abridged =
        Abridged { left_out: left_out.into_iter().filter(|it| it.1 > 0).collect(), ..Abridged::default() };
    pieces.into_iter().for_each(|(line, text)| abridged.push(line, text));

    let (document, plan) = input.read(&abridged)?;
    let listed = abridged.lines.iter().filter_map(|line| Some((*line, records.lines.binary_search(line).ok()?)));
    let figures_left_out = abridged.left_out.iter().map(|(_, count)| count).sum();
    Ok((Extract { document, listed: listed.collect(), figures_left_out }, plan))
}

/// The records that start on these lines.
fn fetch(input: &Input, lines: &[u32]) -> Result<Vec<(u32, Box<str>)>, Stop> {
    let pick = |(): &mut (), Block { text, line: first }: Block| {
        let mut wanted = lines[lines.partition_point(|line| *line < first)..].iter().peekable();
        let starts = [0].into_iter().chain(memchr::memchr_iter(b'\n', text.as_bytes()).map(|end| end + 1));
        let mut picked = Vec::new();
        for (line, start) in (first..).zip(starts).filter(|(_, start)| *start < text.len()) {
            if wanted.next_if_eq(&&line).is_some() {
                let end = cells::record_end(text.as_bytes(), start, input.source.separator).ok_or(Stop::Unfit)?;
                picked.push((line, text[start..end].into()));
            }
        }
        Ok(picked)
    };
    let take = |all: &mut Vec<_>, picked: Vec<_>| {
        all.extend(picked);
        Ok(())
    };
    Ok(input.source.each_block(false, || (), pick, Vec::new(), take)?.state)
}

impl Extract {
    pub fn table(&self) -> &Table {
        &self.document.tables[0]
    }

    /// The table's row for each row of the records. The file is unfit if the general path read any of them otherwise.
    pub fn places(&self, records: &Records, layout: &Layout) -> Result<Vec<usize>, Stop> {
        let (table, mut places) = (self.table(), vec![LET_GO; records.len()]);
        let row_at = |line: u32| records.records.binary_search(&records.lines.binary_search(&line).ok()?).ok();
        let mut placed = 0;
        for (place, cells) in table.rows.iter().enumerate().skip(table.heading_rows) {
            match row_at(cells[0].line) {
                Some(row) if is_read_alike(cells, row, records, layout) => (places[row], placed) = (place, placed + 1),
                None if !has_figures(cells, layout) => {}
                _ => return Err(Stop::Unfit),
            }
        }
        let expected = self.listed.iter().filter(|(_, record)| records.records.binary_search(record).is_ok());
        if placed == expected.count() { Ok(places) } else { Err(Stop::Unfit) }
    }
}

fn is_read_alike(cells: &[Cell], row: usize, records: &Records, layout: &Layout) -> bool {
    let mut labels = layout.keys.iter().zip(&records.keys);
    let mut entries = layout.figures.iter().map(|&column| Entry::of_cell(&cells[column], records.precision));
    labels.all(|(&column, members)| *cells[column].text == *members.text(row))
        && (0..records.width).all(|column| entries.next() == Some(records.entry(row, column)))
}
