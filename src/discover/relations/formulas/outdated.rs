//! A column that cites its figures under a number which they had before the numbering changed.
//!
//! Such a column picks from the earlier one by year or by age, so only their values are compared, and not their rows.

use super::binding::LocatedSeries;
use super::misprint::{self, CAUSE};
use super::numbering::{Numbered, NumberedSeries};
use super::text::Marker;
use crate::finding::{Citation, Finding};
use crate::text::text;
use std::collections::BTreeMap;

/// How unlikely it must be that the values agree by chance.
const LEAST_BITS: f64 = 24.0;
const FEWEST_VALUES: usize = 4;
/// The share of a column's values that the number it means has, at least; and that its own number has, at most.
const MEANT_SHARE: f64 = 0.8;
const OWN_SHARE: f64 = 0.5;
/// These bound the search.
const MOST_ROWS: usize = 64;
const MOST_EARLIER: usize = 400;

/// One column of a numbered series.
struct SeriesColumn<'a> {
    series: LocatedSeries<'a>,
    mark: &'a Marker,
    /// Each value as printed, with how unlikely it is to recur by chance.
    values: BTreeMap<ecow::EcoString, f64>,
}

/// One finding for each number that is cited for another, however many tables do so.
pub fn find<'a>(tables: &'a [Numbered<'a>]) -> Vec<Finding> {
    let (mut findings, mut earlier): (Vec<Finding>, Vec<SeriesColumn>) = Default::default();
    // In a document with no formula, such numbers may be footnote marks.
    if tables.iter().all(|table| table.formulas.is_empty()) {
        return findings;
    }
    for table in tables {
        if table.starts_again() {
            earlier.clear();
        }
        let mut sound = Vec::new();
        for column in table.series.iter().flat_map(|series| SeriesColumn::all(table, series)) {
            match column.meant(&earlier[earlier.len().saturating_sub(MOST_EARLIER)..]) {
                Some(meant) => add(&mut findings, column.finding(meant)),
                None => sound.push(column),
            }
        }
        earlier.extend(sound);
    }
    findings
}

fn add(findings: &mut Vec<Finding>, new: Finding) {
    match findings.iter_mut().find(|known| (&known.printed, &known.expected) == (&new.printed, &new.expected)) {
        Some(known) => known.also.push(new.citation()),
        None => findings.push(new),
    }
}

impl<'a> SeriesColumn<'a> {
    fn all(table: &'a Numbered<'a>, series: &'a NumberedSeries) -> Vec<Self> {
        let Some(mark) = series.number() else {
            return Vec::new();
        };
        let [rows, columns] = series.extent.clone();
        let value = |cell| {
            let span = table.value(cell).span().filter(|span| !span.has_zero())?;
            Some((table.cell(cell).printed()?, span.bits()))
        };
        let values = |column| rows.clone().take(MOST_ROWS).filter_map(|row| value([row, column])).collect();
        columns.map(|column| Self { series: LocatedSeries { table, series }, mark, values: values(column) }).collect()
    }

    fn share_in(&self, other: &Self) -> f64 {
        self.values.keys().filter(|value| other.values.contains_key(*value)).count() as f64 / self.values.len() as f64
    }

    /// The earlier column that it has the values of, if that has another number and its own number has other values.
    fn meant<'e>(&self, earlier: &'e [Self]) -> Option<&'e Self> {
        let is_cited = !self.series.series.is_calculated && self.series.series.extent[1].len() == 1;
        let is_informative = self.values.len() >= FEWEST_VALUES && self.values.values().sum::<f64>() >= LEAST_BITS;
        let own = earlier.iter().filter(|other| is_cited && is_informative && other.mark.key == self.mark.key);
        own.map(|other| self.share_in(other)).reduce(f64::max).filter(|share| *share <= OWN_SHARE)?;
        let best = earlier.iter().rev().max_by(|a, b| self.share_in(a).total_cmp(&self.share_in(b)))?;
        (self.share_in(best) >= MEANT_SHARE).then_some(best)
    }

    fn finding(&self, meant: &Self) -> Finding {
        let (printed, expected, original) = (&self.mark.spelling, &meant.mark.spelling, &meant.series.series.place);
        let message = text!(
            "this column and the formulas that use it cite {printed}, but its figures are those of {expected} at {place}",
            "この列とそれを使う式は {printed} を参照していますが、数値は {place}の {expected} のものです";
            place = original.position()
        );
        let place = self.series.series.place.clone();
        let at = Citation::new(place, printed).should_be(expected);
        let identity = misprint::identity(self.series, printed);
        let mut finding = Finding::unweighed(super::RULE, &identity, at, message);
        let explanation = text!("it cites an outdated number", "参照している番号が古いままです");
        finding.evidence.push(Citation::new(original.clone(), expected));
        finding.caused_by(CAUSE, explanation)
    }
}
