//! Numbered formulas that a document prints in its headings, cells and footnotes.

mod attempt;
mod binding;
mod causes;
mod judge;
mod misprint;
mod numbering;
mod outdated;
mod repair;
mod reprints;
#[cfg(test)]
mod tests;
mod text;
mod unbracketed;
mod worded;

pub use unbracketed::may_cite_columns;

use crate::discover::weigh::Suspicion;
use crate::discover::{Kind, Proposed};
use crate::figure::Place;
use crate::read::Document;
use crate::table::Grid;
use crate::text::text;
use binding::LocatedSeries;
use judge::Judgement;
use numbering::{Numbered, StatedFormula};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

const RULE: &str = "printed-formula-holds";

pub const KIND: Kind = Kind {
    name: "printed-formulas",
    about: || {
        text!(
            "numbered formulas, such as (7)=(4)×(6)/100, and formulas in words or lettered boxes",
            "(7)=(4)×(6)/100 のような番号付きの式と、言葉や記号付きの枠で書かれた式"
        )
    },
    find: |survey| {
        let start = |document: usize| survey.grids.partition_point(|grid| grid.at.document < document);
        let documents = survey.documents.iter().enumerate();
        documents.map(|(at, document)| find(document, &survey.grids[start(at)..start(at + 1)])).collect()
    },
};

fn find(document: &Document, grids: &[Grid]) -> Proposed {
    let mut tables = numbering::tables(grids);
    attach_footnotes(document, grids, &mut tables);
    for table in &mut tables {
        let targets = table.formulas.iter().flat_map(|stated| &stated.targets);
        targets.for_each(|&target| table.series[target].is_calculated = true);
    }
    let mut judgements: Vec<Judgement> = tables.par_iter().flat_map_iter(|table| judge_table(table, &tables)).collect();
    let omissions: Vec<_> = judgements.iter_mut().filter_map(|it| it.omits_hundred.take()).collect();
    let is_habit = judgements.iter().filter(|it| it.divides_per_cents).count() >= omissions.len();
    let mut found: Proposed = judgements.into_iter().map(|judgement| judgement.found).collect();
    found.suspicions.extend(omissions.into_iter().filter(|_| is_habit).map(Suspicion::from));
    found.suspicions.extend(outdated::find(&tables).into_iter().map(Suspicion::from));
    found.suspicions.extend(worded::find(document, &tables).into_iter().map(Suspicion::from));
    // A formula that serves several columns is wrong once.
    let mut seen = FxHashSet::default();
    found.suspicions.retain(|Suspicion { finding, .. }| seen.insert((finding.at.clone(), finding.printed.clone())));
    // So is a figure that several formulas quote.
    found.suspicions.dedup_by(|Suspicion { finding: next, .. }, Suspicion { finding: first, .. }| {
        let is_same = next.printed == first.printed && next.evidence == first.evidence;
        first.also.extend(is_same.then(|| next.citation()));
        is_same
    });
    found
}

fn judge_table<'a>(table: &'a Numbered<'a>, tables: &'a [Numbered<'a>]) -> Vec<Judgement> {
    let targets = table.formulas.iter().flat_map(|stated| stated.targets.iter().map(move |&target| (stated, target)));
    let judged =
        targets.map(|(stated, at)| judge::judge(stated, LocatedSeries { table, series: &table.series[at] }, tables));
    judged.chain([Judgement { found: reprints::find(table, tables), ..Judgement::default() }]).collect()
}

/// A formula in the text belongs to the table before it, or else to a nearer one after it, that prints its result.
fn attach_footnotes(document: &Document, grids: &[Grid], tables: &mut [Numbered]) {
    let equations: Vec<_> = document.prose.iter().filter(|passage| passage.text.contains(['=', '＝'])).collect();
    if tables.is_empty() || equations.is_empty() {
        return;
    }
    // A table that was joined from blocks has text between its parts.
    let mut rows: BTreeMap<Place, usize> = BTreeMap::new();
    for grid in grids {
        let table = grid.table;
        let ends = (0..table.height()).flat_map(|row| [0, table.width() - 1].map(|column| table.cell(row, column)));
        rows.extend(ends.map(|cell| (cell.place(), grid.at.table)));
    }
    for passage in equations {
        let place = &passage.place;
        let beside = [rows.range::<Place, _>(..place).next_back(), rows.range::<Place, _>(place..).next()];
        let distance =
            |row: Option<(&Place, _)>| row.map(|(it, _)| (it.page != place.page, it.line.abs_diff(place.line)));
        let count = if beside[0].is_none() || distance(beside[1]) < distance(beside[0]) { 2 } else { 1 };
        let beside = beside.into_iter().take(count).flatten().filter(|(other, _)| other.sheet == place.sheet);
        let beside: Vec<usize> =
            beside.filter_map(|(_, at)| tables.binary_search_by_key(at, |table| table.grid.at.table).ok()).collect();
        for formula in text::read(&passage.text).formulas {
            let Some(key) = formula.result.as_ref().map(|mark| &mark.key) else { continue };
            if let Some((at, targets)) = beside.iter().find_map(|&at| Some((at, tables[at].by_key.get(key)?.clone()))) {
                tables[at].formulas.push(StatedFormula { formula, place: place.clone(), targets });
            }
        }
    }
}
