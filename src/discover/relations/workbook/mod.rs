//! Faults in a workbook's own formulas. Working sheets are full of harmless breaks, so most of those are notes.

mod breaks;
mod cells;
mod odd_formula;
mod short_sum;
mod stale;
#[cfg(test)]
mod tests;
mod text_number;
mod typed_over;

use crate::discover::weigh::{Sign, Suspicion};
use crate::discover::{Kind, Proposed};
use crate::finding::Finding;
use crate::read::Document;
use crate::text::{grouped, text};
use cells::FormulaCells;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

pub const KIND: Kind = Kind {
    name: "workbook-formulas",
    about: || {
        text!(
            "a workbook's formula that is typed over, stale, out of line, or short of a figure",
            "ブックの数式の上書き、再計算漏れ、並びの乱れ、合計範囲の漏れ"
        )
    },
    find: |survey| Proposed::suspecting(survey.documents.par_iter().flat_map(find).collect::<Vec<_>>()),
};

/// More findings than this, of one rule and with the same signs in one workbook, are a habit, and are reported as one.
const MOST_APART: usize = 5;

fn find(document: &Document) -> Vec<Suspicion> {
    let Some(cells) = FormulaCells::of(document) else { return Vec::new() };
    let breaks = breaks::find(&cells);
    let mut suspicions = stale::find(&cells, &breaks);
    suspicions.extend(text_number::find(&cells).into_iter().map(Suspicion::from));
    suspicions.extend(short_sum::find(&cells, &breaks));
    suspicions.extend(breaks.iter().filter_map(|it| typed_over::suspicion(&cells, it)));
    suspicions.extend(breaks.iter().filter_map(|it| odd_formula::suspicion(&cells, it)));
    let mut reported = FxHashSet::default();
    suspicions.retain(|suspicion| reported.insert(suspicion.finding.at.clone()));
    let mut alike: BTreeMap<(String, Vec<Sign>), Vec<Suspicion>> = BTreeMap::new();
    for suspicion in suspicions {
        let signs = suspicion.evidence.signs().map(|(sign, _)| sign).collect();
        alike.entry((suspicion.finding.rule.clone(), signs)).or_default().push(suspicion);
    }
    alike.into_values().flat_map(folded).collect()
}

/// A break in a run of formulas is mostly meant, unless it has the marks of a slip.
fn of_break(finding: Finding, looks_like_a_slip: bool) -> Suspicion {
    Suspicion::from(finding).with(Sign::MayBeMeant, !looks_like_a_slip)
}

/// Where a proof blames a cell whose formula is at fault, the formula gives the cause, which the figures only suggest.
pub fn lend_causes(observed: &[Finding], proved: &mut [Finding]) {
    const RULES: [&str; 5] = [stale::RULE, typed_over::RULE, odd_formula::RULE, short_sum::RULE, text_number::RULE];
    for seen in observed.iter().filter(|seen| RULES.contains(&&*seen.rule)) {
        for finding in proved.iter_mut().filter(|finding| finding.at == seen.at) {
            finding.cause.clone_from(&seen.cause);
            finding.severity = finding.severity.max(seen.severity);
            finding.expected = finding.expected.take().or_else(|| seen.expected.clone());
        }
    }
}

fn folded(mut suspicions: Vec<Suspicion>) -> Vec<Suspicion> {
    if suspicions.len() > MOST_APART {
        let others = suspicions.split_off(1);
        let (first, count) = (&mut suspicions[0].finding, grouped(others.len()));
        first.notes.push(text!(
            "The same is so of {count} more cells of this workbook.",
            "このブックには、同様のセルがほかに {count} 個あります。"
        ));
        for Suspicion { finding: other, .. } in others {
            first.also.push(other.citation());
            first.also.extend(other.also);
        }
    }
    suspicions
}
