//! The totals of a long table, in a file of any length.
//!
//! One pass [`record`]s each row's labels and values. The code that interprets any long table then finds its
//! dimensions, and the sums along each in a sample of its groups. Every group is judged by those sums in scaled integers
//! ([`outcomes`]). The groups that fail are [`chosen`], with those that bear on their diagnosis, and the general path
//! reads and diagnoses an excerpt of those. So no finding is made here.
//!
//! Discovery is heard on each excerpt. If it finds other sums there, or needs other groups, a further round follows.

mod chosen;
mod classes;
mod counts;
mod entry;
mod extract;
mod faults;
mod form;
mod members;
mod outcomes;
mod record;
#[cfg(test)]
mod tests;
mod withheld;

use super::plan::Plan;
use super::{Input, MOST_PASSES, Outcome, Stop, labels};
use crate::discover::{has_other_relations, hear};
use crate::read::Table;
use crate::table::keys_and_figures;
use form::Form;
use rayon::prelude::*;
use std::ops::ControlFlow::{self, Break, Continue};

/// A table with more columns of figures is a wide one, whose series deserve every kind of discovery.
const MOST_FIGURE_COLUMNS: usize = 8;
/// The sample, the failing groups, and the groups that cross them; and as many again if the sums change.
const MOST_ROUNDS: usize = 6;

/// How a long table's rows are read.
#[derive(PartialEq)]
struct Layout {
    plan: Plan,
    /// The columns of the table that say what a row is about, and those that hold its figures.
    keys: Vec<usize>,
    figures: Vec<usize>,
}

impl Layout {
    fn new(table: &Table, plan: Plan) -> Result<Self, Stop> {
        let [keys, figures] = keys_and_figures(table);
        let may_be_long = keys.len() > 1 && (1..=MOST_FIGURE_COLUMNS).contains(&figures.len());
        if may_be_long { Ok(Self { plan, keys, figures }) } else { Err(Stop::Unfit) }
    }
}

/// `first` is the table of the file's first rows.
pub fn stream(input: &Input, first: &Table, plan: Plan) -> Result<Outcome, Stop> {
    let mut layout = Layout::new(first, plan)?;
    for _ in 0..MOST_PASSES {
        match attempt(input, &layout)? {
            Break(outcome) => return Ok(outcome),
            Continue(other) => layout = other,
        }
    }
    Err(Stop::Unfit)
}

/// It goes on with another layout if more rows show that they are to be read otherwise.
fn attempt(input: &Input, layout: &Layout) -> Result<ControlFlow<Outcome, Layout>, Stop> {
    let pass = record::pass(input, layout)?;
    let (base, plan) = input.read(&pass.kept.abridged)?;
    let seen = Layout::new(&base.tables[0], plan)?;
    if seen != *layout {
        return Ok(Continue(seen));
    }
    let records = pass.rows.complete(&base.tables[0], layout)?;
    let long = records.long(layout).ok_or(Stop::Unfit)?;
    let label = |row, column| records.label(row, column, layout);
    let crossings: Vec<_> = long.crossings().filter(|crossing| crossing.may_have_totals(label)).collect();
    let form = |crossing| Form::new(crossing, &records, &base.tables[0], layout);
    let mut forms: Vec<Form> = crossings.into_par_iter().map(form).collect();

    let most = records.lines.len() * input.limits.most_kept / 100;
    let mut choice = chosen::choose(&forms, &records, most).ok_or(Stop::Unfit)?;
    for round in 0..MOST_ROUNDS {
        let (extract, plan) = extract::read(input, layout, &pass.kept.abridged, &records, &choice.records)?;
        if plan != layout.plan {
            return Ok(Continue(Layout::new(extract.table(), plan)?));
        }
        let places = extract.places(&records, layout)?;
        let excerpt = counts::excerpt(&forms, &choice, &places, layout);
        if round == 0 && has_other_relations(&extract.document, &excerpt) {
            break;
        }
        let has_new_sums = form::learn(&mut forms, hear(&extract.document, &excerpt), &choice)?;
        let next = chosen::choose(&forms, &records, most).ok_or(Stop::Unfit)?;
        if has_new_sums || !next.is_within(&choice) {
            choice = next;
            continue;
        }
        let mut left_out = counts::left_out(&forms, &choice, &records, &places, layout, extract.figures_left_out);
        if choice.may_have_findings {
            left_out.names = labels::row_names(extract.table(), &extract.listed, &layout.plan, &input.source)?;
        }
        let (document, left_out) = (extract.document, left_out.into());
        return Ok(Break(Outcome::Streamed { document, sha256: pass.sha256, left_out }));
    }
    Err(Stop::Unfit)
}
