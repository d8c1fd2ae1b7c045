//! What moved, what is new and what is gone since a baseline was recorded.

use super::Thresholds;
use super::baseline::{Baseline, RecordedEstimate, RecordedFinding};
use super::digits::ratio;
use crate::finding::Finding;
use std::collections::{BTreeMap, BTreeSet};

/// One id, as recorded and today. One of the two may be missing.
#[derive(serde::Serialize)]
pub struct Move<T> {
    pub id: String,
    pub old: Option<T>,
    pub new: Option<T>,
}

/// Of one publication.
pub struct Moves {
    pub publication: String,
    pub estimates: Vec<Move<RecordedEstimate>>,
    pub findings: Vec<Move<RecordedFinding>>,
    /// Today's findings, for their places and messages.
    pub found: Vec<Finding>,
    pub estimate_count: usize,
    pub within_thresholds: usize,
}

impl Moves {
    pub fn new(publication: &str, [old, new]: [&Baseline; 2], found: Vec<Finding>, thresholds: Thresholds) -> Self {
        let mut estimates = differing(&old.estimates, &new.estimates);
        let count = estimates.len();
        estimates.retain(|estimate| match (&estimate.old, &estimate.new) {
            (Some(old), Some(new)) if (&old.unit, &old.verdict) == (&new.unit, &new.verdict) => {
                old.number().zip(new.number()).is_none_or(|(old, new)| !thresholds.allow(&old, &new))
            }
            _ => true,
        });
        // Nations come before their prefectures, and then the largest relative move.
        estimates.sort_by_cached_key(|estimate| {
            let size = estimate.relative().map_or(f64::INFINITY, f64::abs);
            (estimate.id.matches('/').count(), std::cmp::Reverse(size.to_bits()))
        });
        Self {
            publication: publication.to_owned(),
            within_thresholds: count - estimates.len(),
            estimates,
            findings: differing(&old.findings, &new.findings),
            found,
            estimate_count: new.estimates.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.estimates.is_empty() && self.findings.is_empty()
    }
}

impl Move<RecordedEstimate> {
    pub fn relative(&self) -> Option<f64> {
        let (old, new) = (self.old.as_ref()?.number()?, self.new.as_ref()?.number()?);
        ratio(&(new - &old), &old)
    }
}

fn differing<T: Clone + PartialEq>(old: &BTreeMap<String, T>, new: &BTreeMap<String, T>) -> Vec<Move<T>> {
    let ids: BTreeSet<&String> = old.keys().chain(new.keys()).filter(|&id| old.get(id) != new.get(id)).collect();
    ids.into_iter().map(|id| Move { id: id.clone(), old: old.get(id).cloned(), new: new.get(id).cloned() }).collect()
}
