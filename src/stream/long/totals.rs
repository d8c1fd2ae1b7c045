//! The totals along each dimension of a long table.
//!
//! Discovery finds the sums in a sample of groups, and every group is judged by them. The groups that it must see are
//! [`chosen`], and it is heard on those. If it finds other sums there, or needs other groups, a further round follows.

use super::form::{self, Form};
use super::{Recorded, Setback, UNFIT, chosen, counts, extract};
use crate::discover::{has_other_relations, hear};
use crate::read::Document;
use crate::stream::LeftOut;
use rayon::prelude::*;

/// The sample, the failing groups, and the groups that cross them; and as many again if the sums change.
const MOST_ROUNDS: usize = 6;

pub fn check(recorded: &Recorded) -> Result<(Document, LeftOut), Setback> {
    let &Recorded { layout, table, records, long, .. } = recorded;
    let label = |row, column| records.label(row, column, layout);
    let crossings: Vec<_> = long.crossings().filter(|crossing| crossing.may_have_totals(label)).collect();
    let mut forms: Vec<Form> = crossings.into_par_iter().map(|it| Form::new(it, records, table, layout)).collect();
    let mut choice = chosen::choose(&forms, records, recorded.most_kept()).ok_or(UNFIT)?;
    for round in 0..MOST_ROUNDS {
        let extract = extract::read(recorded, &choice.records)?;
        let excerpt = counts::excerpt(&forms, &choice, &extract.places, layout);
        if round == 0 && has_other_relations(&extract.document, &excerpt) {
            break;
        }
        let has_new_sums = form::learn(&mut forms, hear(&extract.document, &excerpt), &choice)?;
        let next = chosen::choose(&forms, records, recorded.most_kept()).ok_or(UNFIT)?;
        if has_new_sums || !next.is_within(&choice) {
            choice = next;
            continue;
        }
        let mut left_out = counts::left_out(&forms, &choice, records, &extract, layout);
        if choice.may_have_findings {
            left_out.names = extract.row_names(recorded)?;
        }
        return Ok((extract.document, left_out));
    }
    Err(UNFIT)
}
