//! The wide form of a long table along one dimension, over all its rows, with what is known of its sums.
//!
//! Its lanes are numbered as a pivot's are: each group has one for each column of figures.

use super::Layout;
use super::chosen::Choice;
use super::classes::Classes;
use super::entry::Entry;
use super::outcomes::{self, Outcome};
use super::record::Records;
use crate::discover::{Heard, Hearing};
use crate::lexicon::normal;
use crate::read::{Cell, Table};
use crate::stream::Stop;
use crate::table::{Balance, Crossing, Measure, Sum, Value, lane_measure, sample_of};
use rustc_hash::FxHashMap;

pub struct Form<'a> {
    pub crossing: Crossing<'a>,
    pub records: &'a Records,
    /// The rows group by group, and where each group starts. Of two rows with the same labels, only the first.
    cells: Vec<Member>,
    starts: Vec<u32>,
    /// For each lane.
    pub measures: Vec<Measure>,
    pub sample: Vec<usize>,
    pub filled_lines: Vec<bool>,
    pub sums: Vec<Sum>,
    /// Lane by lane, one for each sum.
    outcomes: Vec<Outcome>,
    pub classes: Classes,
    /// What discovery made of the sums that do not plainly hold, by sum and lane.
    pub heard: FxHashMap<(usize, usize), Heard>,
}

/// A row of a group.
#[derive(Clone, Copy, Default)]
pub struct Member {
    pub line: u32,
    pub row: u32,
}

impl<'a> Form<'a> {
    pub fn new(crossing: Crossing<'a>, records: &'a Records, table: &Table, layout: &Layout) -> Self {
        let (cells, starts) = by_group(&crossing);
        let measures = measures(&crossing, records, table, layout);
        let (mut filled_lines, mut filled_lanes) = (vec![false; crossing.along.count()], vec![false; measures.len()]);
        for row in 0..records.len() {
            for column in (0..records.width).filter(|&column| records.entry(row, column) != Entry::Nothing) {
                filled_lines[crossing.line_of(row)] = true;
                filled_lanes[crossing.group_of(row) * records.width + column] = true;
            }
        }
        let sample = sample_of(measures.iter().copied().enumerate().filter(|(lane, _)| filled_lanes[*lane]));
        let (sums, outcomes, classes, heard) = Default::default();
        Self { crossing, records, cells, starts, measures, sample, filled_lines, sums, outcomes, classes, heard }
    }

    pub fn lanes(&self) -> usize {
        self.measures.len()
    }

    pub fn group(&self, lane: usize) -> usize {
        lane / self.records.width
    }

    /// Which of the columns of figures a lane is in.
    pub fn column(&self, lane: usize) -> usize {
        lane % self.records.width
    }

    /// In the order of their lines.
    pub fn members(&self, group: usize) -> &[Member] {
        &self.cells[self.starts[group] as usize..self.starts[group + 1] as usize]
    }

    pub fn row(&self, line: usize, lane: usize) -> Option<usize> {
        let members = self.members(self.group(lane));
        let is_full = members.len() == self.filled_lines.len();
        let at = if is_full { line } else { members.binary_search_by_key(&line, |it| it.line as usize).ok()? };
        Some(members[at].row as usize)
    }

    pub fn entry(&self, line: usize, lane: usize) -> Entry {
        self.row(line, lane).map_or(Entry::Nothing, |row| self.records.entry(row, self.column(lane)))
    }

    pub fn value(&self, line: usize, lane: usize) -> Value {
        self.entry(line, lane).value(self.records.precision)
    }

    pub fn balance(&self, sum: usize, lane: usize) -> Option<Balance> {
        let Sum { total, parts, .. } = &self.sums[sum];
        Balance::of_values(self.value(*total, lane).span()?, parts, lane, |line| self.value(line, lane))
    }

    /// How each sum fares in a lane.
    pub fn outcomes(&self, lane: usize) -> &[Outcome] {
        &self.outcomes[lane * self.sums.len()..][..self.sums.len()]
    }

    pub fn outcome(&self, sum: usize, lane: usize) -> Outcome {
        self.outcomes[lane * self.sums.len() + sum]
    }

    /// Says whether the sums are new. `groups` is those that the hearing's lanes are of.
    fn learn(&mut self, hearing: Hearing, groups: &[usize]) -> Result<bool, Stop> {
        let width = self.records.width;
        let lanes: Vec<usize> = groups.iter().flat_map(|group| group * width..(group + 1) * width).collect();
        if lanes.iter().zip(&hearing.rates).any(|(&lane, &is_rate)| self.measures[lane].adds_up() == is_rate) {
            return Err(Stop::Unfit);
        }
        let is_known = |(found, known): (&Sum, &Sum)| found.is_same_as(known);
        let is_new = hearing.sums.len() != self.sums.len() || !hearing.sums.iter().zip(&self.sums).all(is_known);
        if is_new {
            self.sums = hearing.sums;
            self.outcomes = outcomes::judge(self);
            (self.classes, self.heard) = Default::default();
            return Ok(true);
        }
        let mut classes = std::mem::take(&mut self.classes);
        for (sum, heard) in hearing.heard.iter().enumerate() {
            classes.learn(self, sum, lanes.iter().copied().zip(heard.iter().copied()));
            let remarkable = lanes.iter().zip(heard).filter(|(_, heard)| **heard != Heard::Holds);
            self.heard.extend(remarkable.map(|(&lane, &heard)| ((sum, lane), heard)));
        }
        self.classes = classes;
        Ok(false)
    }
}

/// Takes in what discovery made of an excerpt, and says whether any sums are new.
pub fn learn(forms: &mut [Form], hearings: Vec<Hearing>, choice: &Choice) -> Result<bool, Stop> {
    let mut has_new_sums = false;
    for ((form, hearing), groups) in forms.iter_mut().zip(hearings).zip(&choice.groups) {
        has_new_sums |= form.learn(hearing, groups)?;
    }
    Ok(has_new_sums)
}

fn by_group(crossing: &Crossing) -> (Vec<Member>, Vec<u32>) {
    let (rows, groups) = (crossing.groups.labels.len(), crossing.groups.count());
    let mut next = vec![0; groups + 1];
    (0..rows).for_each(|row| next[crossing.group_of(row) + 1] += 1);
    (0..groups).for_each(|group| next[group + 1] += next[group]);
    let mut all = vec![Member::default(); rows];
    for row in 0..rows {
        let place = &mut next[crossing.group_of(row)];
        all[*place] = Member { line: crossing.line_of(row) as u32, row: row as u32 };
        *place += 1;
    }
    let (mut starts, mut start, mut kept) = (vec![0], 0, 0);
    for &end in &next[..groups] {
        all[start..end].sort_unstable_by_key(|member| (member.line, member.row));
        for at in start..end {
            if at == start || all[at].line != all[kept - 1].line {
                (all[kept], kept) = (all[at], kept + 1);
            }
        }
        starts.push(kept as u32);
        start = end;
    }
    all.truncate(kept);
    (all, starts)
}

/// Each lane's measure. It is worked out once for all the groups in which the same labels name one.
fn measures(crossing: &Crossing, records: &Records, table: &Table, layout: &Layout) -> Vec<Measure> {
    let columns = &crossing.groups.columns;
    let keys = columns.iter().filter_map(|column| Some(&records.keys[layout.keys.binary_search(column).ok()?]));
    let names_measure = |text: &str| Measure::named(&[normal(text).into()], false) != Measure::Amount;
    let keys = keys.map(|members| (members, members.texts().map(names_measure).collect::<Vec<bool>>()));
    let naming: Vec<_> = keys.filter(|(_, names)| names.contains(&true)).collect();
    let of_row = |row: usize, column: usize| {
        let label = |&key: &usize| Cell::new(table.rows[0][key].place(), records.label(row, key, layout));
        let labels: Vec<Cell> = columns.iter().map(label).collect();
        let (headings, body) = table.rows.split_at(table.heading_rows);
        let labels: Vec<&Cell> = labels.iter().chain(headings.iter().map(|cells| &cells[column])).collect();
        let mut cells = body.iter().map(|cells| &cells[column]);
        let figure = cells.find(|cell| cell.has_figure());
        lane_measure(&labels, headings.len(), records.width == 1, figure)
    };
    let mut known: FxHashMap<Vec<Option<u32>>, Vec<Measure>> = FxHashMap::default();
    let (mut measures, mut names) = (Vec::new(), Vec::new());
    for row in (0..crossing.groups.count()).map(|group| crossing.groups.first_row(group)) {
        names.clear();
        names.extend(naming.iter().map(|(members, names)| Some(members.codes[row]).filter(|&it| names[it as usize])));
        if !known.contains_key(&names) {
            known.insert(names.clone(), layout.figures.iter().map(|&column| of_row(row, column)).collect());
        }
        measures.extend(&known[&names]);
    }
    measures
}
