//! One sheet or file that sums another by a key that they share: counties to states, or sectors to countries.

mod keys;
#[cfg(test)]
mod tests;

use crate::claims::Term;
use crate::discover::search::{Arithmetic, Trial, count_each, power_between};
use crate::discover::weigh::{HowStated, Proposal, Sign, proposal};
use crate::discover::{Kind, Proposed, Survey};
use crate::table::{Axis, Line, Span, Value, View};
use crate::text::text;
use keys::{DetailGroups, KeyGroup, LabelledRows};
use rayon::prelude::*;

pub const KIND: Kind = Kind {
    name: "summaries",
    about: || {
        text!("a sheet or file that sums another by a shared key", "別のシートやファイルを共通の見出しごとに合計した表")
    },
    find,
};

const RULE: &str = "summary-matches-detail";
/// So many sums of several rows must hold, with so many bits against chance.
const FEWEST_SUMS: usize = 3;
const LEAST_BITS: f64 = 20.0;
/// Where headings differ, a column is tried against at most so many.
const COLUMNS_TRIED: usize = 8;
/// So many failures under one label show that it has another scope in each table.
const FAILURES_OF_A_SCOPE: usize = 3;

fn find(survey: &Survey) -> Proposed {
    if survey.grids.len() < 2 {
        return Proposed::default();
    }
    let tables: Vec<LabelledRows> =
        survey.grids.par_iter().map(|grid| LabelledRows::new(grid.view(Axis::Rows))).collect();
    let candidates = keys::candidates(&tables);
    let proposals = tables.par_iter().zip(candidates).flat_map_iter(|(summary, details)| {
        let pairs = details.into_iter().filter_map(|detail| SummaryAndDetail::new(summary, &tables[detail]));
        pairs.max_by_key(SummaryAndDetail::holds).map(SummaryAndDetail::proposals).unwrap_or_default()
    });
    proposal::proposed(proposals.collect(), survey.documents)
}

struct SummaryAndDetail<'a> {
    summary: View<'a>,
    detail: View<'a>,
    groups: DetailGroups<'a>,
    /// What a total of the summary adds up, where the detail has no rows of that label.
    everything: KeyGroup,
    columns: Vec<SummaryColumn<'a>>,
}

/// A column of the summary, tried against one of the detail.
struct SummaryColumn<'a> {
    own: usize,
    source: usize,
    /// The detail's unit is this power of ten times the summary's.
    power: i32,
    trial: Trial<'a>,
}

impl<'a> SummaryAndDetail<'a> {
    fn new(summary: &LabelledRows<'a>, detail: &LabelledRows<'a>) -> Option<Self> {
        let groups = DetailGroups::new(summary, detail)?;
        let mut pair =
            Self { summary: summary.view, detail: detail.view, everything: groups.all(), groups, columns: Vec::new() };
        pair.columns = pair.summary.filled_lanes().filter_map(|column| pair.best_source(column)).collect();
        let bits: f64 = pair.columns.iter().map(|column| column.trial.bits).sum();
        (pair.holds() >= FEWEST_SUMS && bits >= LEAST_BITS).then_some(pair)
    }

    /// How many sums of several figures hold.
    fn holds(&self) -> usize {
        let is_sum = |column: &SummaryColumn, row| {
            let rows = self.group(row, column.own).map_or(&[][..], |group| &group.rows);
            let is_figure = |row: &&usize| self.detail.is_nonzero(**row, column.source);
            rows.iter().filter(is_figure).nth(1).is_some()
        };
        self.columns.iter().map(|column| column.trial.holding.iter().filter(|it| is_sum(column, it.lane)).count()).sum()
    }

    fn group(&self, row: usize, column: usize) -> Option<&KeyGroup> {
        let is_grand_total = self.summary.lines[row].role.is_total() && !self.groups.is_pivot;
        self.groups.of(row, column).or(is_grand_total.then_some(&self.everything))
    }

    fn best_source(&self, own: usize) -> Option<SummaryColumn<'a>> {
        let heading = &self.summary.lanes[own];
        let is_named = |&source: &usize| is_same_heading(heading, &self.detail.lanes[source]);
        let mut sources: Vec<usize> = self.detail.filled_lanes().filter(is_named).take(COLUMNS_TRIED).collect();
        if sources.is_empty() {
            sources = self.detail.filled_lanes().take(COLUMNS_TRIED).collect();
        }
        let columns = sources.into_iter().map(|source| self.column(own, source));
        columns
            .filter(|it| it.trial.holding.len() > it.trial.failing.len())
            .max_by(|a, b| a.trial.bits.total_cmp(&b.trial.bits))
    }

    fn column(&self, own: usize, source: usize) -> SummaryColumn<'a> {
        let power = power_between((self.detail.crossed(), source), (self.summary.crossed(), own));
        let sum = |row| {
            let mut addends = self.group(row, own)?.rows.iter().map(|&part| self.detail.value(part, source).addend());
            Some(addends.try_fold(Span::ZERO, |sum, addend| Some(sum + addend?))?.shifted(power))
        };
        SummaryColumn { own, source, power, trial: Trial::new(self.summary.crossed(), own, sum) }
    }

    fn proposals(mut self) -> Vec<Proposal<'a>> {
        let mut columns = std::mem::take(&mut self.columns);
        self.excuse(&mut columns);
        columns.iter().map(|column| self.proposal(column)).collect()
    }

    /// Marks the failures that a difference of scope, or a missing part, may explain.
    fn excuse(&self, columns: &mut [SummaryColumn<'a>]) {
        let failing = columns.iter().flat_map(|column| &column.trial.failing);
        let failures = count_each(failing.flat_map(|failure| self.groups.key(failure.lane)));
        let has_one_scope = |row| self.groups.key(row).iter().all(|label| failures[label] < FAILURES_OF_A_SCOPE);
        let holding = columns.iter().flat_map(|column| &column.trial.holding).map(|outcome| outcome.lane);
        let totals_that_hold: Vec<usize> = holding.filter(|&row| self.summary.lines[row].role.is_total()).collect();
        for column in columns.iter_mut() {
            let (own, source) = (column.own, column.source);
            let is_meant = |row| self.groups.of(row, own).is_some() || totals_that_hold.contains(&row);
            column.trial.meant_only_for(is_meant);
            column.trial.excuse(Sign::OtherBasis, |row| !has_one_scope(row));
            column.trial.excuse(Sign::BlankPart, |row| !self.is_complete(row, own, source));
        }
    }

    /// No part is in doubt. A blank may be a withheld figure, where the summary is the larger.
    fn is_complete(&self, row: usize, own: usize, source: usize) -> bool {
        let Some(group) = self.group(row, own).filter(|group| !group.has_other_rows) else { return false };
        let blanks = group.rows.iter().filter(|&&part| self.detail.value(part, source) == Value::Nothing).count();
        blanks == 0 || (blanks < group.rows.len() && self.holds_with_blanks(own, source))
    }

    /// Blanks are seen to add nothing in another row.
    fn holds_with_blanks(&self, own: usize, source: usize) -> bool {
        let has_blank =
            |group: &KeyGroup| group.rows.iter().any(|&part| self.detail.value(part, source) == Value::Nothing);
        self.column(own, source).trial.holding.iter().any(|it| self.group(it.lane, own).is_some_and(has_blank))
    }

    fn proposal(&self, column: &SummaryColumn<'a>) -> Proposal<'a> {
        let sum = |row| {
            let rows = self.group(row, column.own).map_or(&[][..], |group| &group.rows);
            Term::Sum(rows.iter().map(|&part| Term::at(self.detail, part, column.source)).collect())
                .shifted(column.power)
        };
        let (heading, place) = (self.detail.crossed().label(column.source), &self.detail.grid.table.cell(0, 0).place());
        Proposal {
            ground: text!(
                "The table at {place} has the same labels, in more detail",
                "{place} の表に、同じ見出しの内訳があります"
            ),
            family: proposal::family((self.summary.grid.at, self.detail.grid.at)),
            ..column.trial.proposal(RULE, HowStated::Numbers, &format!("Σ {heading}"), sum)
        }
    }
}

fn is_same_heading(one: &Line, other: &Line) -> bool {
    one.words == other.words || (one.year.is_some() && one.year == other.year)
}
