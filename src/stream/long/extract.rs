//! Has the general path read the rows that were chosen.

use super::entry::Entry;
use super::record::{Records, has_figures};
use super::{Layout, Recorded, Setback};
use crate::read::abridged::Abridged;
use crate::read::{Cell, Document, Table};
use crate::stream::blocks::Block;
use crate::stream::labels::{self, RowNames};
use crate::stream::looks::Looks;
use crate::stream::{Input, Stop, cells};

/// The place of a row that was let go.
pub const LET_GO: usize = usize::MAX;

pub struct Extract {
    pub document: Document,
    /// The line and the index of each record that it was made from.
    listed: Vec<(u32, usize)>,
    /// The table's row for each row of the records.
    pub places: Vec<usize>,
    pub figures_left_out: usize,
}

/// Reads these records, with the lines that are always kept.
pub fn read(recorded: &Recorded, wanted: &[usize]) -> Result<Extract, Setback> {
    let &Recorded { input, layout, base, records, .. } = recorded;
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
    if plan != layout.plan {
        return Err(Setback::OtherLayout(Layout::new(&document.tables[0], plan, layout.heeds_units)?.into()));
    }
    let listed = abridged.lines.iter().filter_map(|line| Some((*line, records.lines.binary_search(line).ok()?)));
    let figures_left_out = abridged.left_out.iter().map(|(_, count)| count).sum();
    let extract = Extract { document, listed: listed.collect(), places: Vec::new(), figures_left_out };
    Ok(Extract { places: extract.find_places(records, layout)?, ..extract })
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

    pub fn row_names(&self, recorded: &Recorded) -> Result<RowNames, Stop> {
        labels::row_names(self.table(), &self.listed, &recorded.layout.plan, &recorded.input.source)
    }

    /// Lets some rows of the records go after all. The places are then out of date.
    pub fn let_go(&mut self, is_unwanted: impl Fn(usize) -> bool) {
        let table = &mut self.document.tables[0];
        let unwanted = self.places.iter().enumerate().filter(|&(row, &place)| place != LET_GO && is_unwanted(row));
        let lines: Vec<u32> = unwanted.map(|(_, &place)| table.rows[place][0].line).collect();
        let is_figure = |cell: &Cell| cell.has_figure();
        let rows = table.rows.extract_if(.., |row| lines.binary_search(&row[0].line).is_ok());
        self.figures_left_out += rows.flatten().filter(is_figure).count();
        self.listed.retain(|(line, _)| lines.binary_search(line).is_err());
    }

    /// The file is unfit if the general path read any row otherwise.
    fn find_places(&self, records: &Records, layout: &Layout) -> Result<Vec<usize>, Stop> {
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
