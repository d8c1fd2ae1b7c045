//! Finds which estimates are parts of which, by their labels and by whether they add up.

use super::address;
use crate::estimate::Estimate;
use crate::figure::{Fraction, Unit, power_of_ten};
use crate::model::{Labels, Name};
use crate::regress::diff::{Change, Fold};
use crate::regress::digits::ratio;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Folds prefectures under their sector or nation, and sectors under their nation. Leaves out what has not moved.
pub fn fold(mut changes: Vec<Change>) -> Vec<Change> {
    for (dimension, fold) in [("prefecture", Fold::Prefecture), ("sector", Fold::Sector)] {
        let mut by_labels: FxHashMap<Labels, Vec<usize>> = FxHashMap::default();
        let mut groups: BTreeMap<(String, Labels), Vec<usize>> = BTreeMap::new();
        for (position, change) in changes.iter().enumerate() {
            let mut labels = address(&change.labels);
            labels.retain(|(known, _)| &**known != dimension);
            if labels.len() == change.labels.len() {
                by_labels.entry(labels).or_default().push(position);
            } else {
                groups.entry((change.name.clone(), labels)).or_default().push(position);
            }
        }
        for ((_, labels), mut parts) in groups {
            let candidates = by_labels.get(&labels).filter(|_| parts.iter().any(|&at| is_listed(&changes[at])));
            let Some(&whole) = candidates.into_iter().flatten().find(|&&at| adds_up(&changes, &parts, &changes[at]))
            else {
                continue;
            };
            parts.retain(|&at| is_listed(&changes[at]));
            parts.sort_by_cached_key(|&at| changes[at].rank());
            for at in parts {
                let part = Change { fold: Some(fold), ..std::mem::take(&mut changes[at]) };
                changes[whole].parts.push(part);
            }
        }
    }
    changes.retain(is_listed);
    changes.sort_by_cached_key(Change::rank);
    changes
}

fn is_listed(change: &Change) -> bool {
    change.has_moved || !change.parts.is_empty()
}

/// One side is enough, since the other may have parts that are not compared.
fn adds_up(changes: &[Change], parts: &[usize], whole: &Change) -> bool {
    let sides: [fn(&Change) -> Option<&Fraction>; 2] = [|it| it.old.number.as_ref(), |it| it.new.number.as_ref()];
    let unit = &changes[parts[0]].unit;
    unit.converts_to(&whole.unit)
        && sides.into_iter().any(|side| {
            let sum = parts.iter().filter_map(|&at| side(&changes[at])).fold(Fraction::ZERO, |sum, part| sum + part);
            !sum.is_zero() && side(whole) == Some(&(sum * power_of_ten(unit.scale() - whole.unit.scale())))
        })
}

/// One side's `total`, added up by any dimensions.
pub struct Total {
    parts: Vec<Estimate>,
    sums: FxHashMap<Vec<Name>, FxHashMap<Labels, Fraction>>,
}

impl Total {
    pub fn new(parts: Vec<Estimate>) -> Self {
        Self { parts, sums: FxHashMap::default() }
    }

    /// The part of it that has these labels, in this unit.
    fn at(&mut self, labels: &Labels, unit: &Unit) -> Option<Fraction> {
        let scale = self.parts.first().filter(|part| part.unit.converts_to(unit))?.unit.scale();
        let labels = address(labels);
        let dimensions = labels.iter().map(|(dimension, _)| dimension.clone()).collect();
        let sums = self.sums.entry(dimensions).or_insert_with_key(|dimensions: &Vec<Name>| {
            let mut sums: FxHashMap<Labels, Fraction> = FxHashMap::default();
            for part in &self.parts {
                let mut labels = address(&part.labels);
                labels.retain(|(dimension, _)| dimensions.contains(dimension));
                *sums.entry(labels).or_default() += &part.value;
            }
            sums
        });
        Some(sums.get(&labels)? * power_of_ten(scale - unit.scale()))
    }
}

/// The difference over the previous total of the same year. Only a part of each of the totals has one.
pub fn effect(change: &Change, totals: &mut [Total]) -> Option<f64> {
    let is_part = (totals.iter_mut().zip([&change.old, &change.new]))
        .all(|(total, value)| total.at(&change.labels, &change.unit) == value.number);
    let year: Labels = change.labels.iter().filter(|(dimension, _)| &**dimension == "year").cloned().collect();
    ratio(&change.difference().filter(|_| is_part)?, &totals[0].at(&year, &change.unit)?)
}
