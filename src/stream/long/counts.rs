//! What the groups that are let go add to an audit: evidence for each sum, and a verdict for each figure.

use super::Layout;
use super::chosen::Choice;
use super::classes::Fate;
use super::entry::Entry;
use super::extract::{Extract, LET_GO};
use super::form::Form;
use super::outcomes::Holding;
use super::record::Records;
use crate::diagnose::{Tally, Verdict};
use crate::stream::LeftOut;
use crate::table::{Cut, Elsewhere, Excerpt, Pivot};
use rayon::prelude::*;

/// `places` is the table's row for each row that was kept.
pub fn excerpt(forms: &[Form], choice: &Choice, places: &[usize], layout: &Layout) -> Excerpt {
    let cut = |(at, form): (usize, &Form)| {
        let groups = &choice.groups[at];
        let kept = |&lane: &usize| {
            Some(groups.binary_search(&form.group(lane)).ok()? * form.records.width + form.column(lane))
        };
        let mut sums = form.sums.clone();
        for (index, sum) in sums.iter_mut().enumerate() {
            let peers = choice.peers.get(&(at, index)).map(|lanes| lanes.iter().filter_map(kept).collect());
            sum.elsewhere = Elsewhere { peers, ..Elsewhere::default() };
        }
        for (sum, _, holding) in claimed_elsewhere(form, groups) {
            let elsewhere = &mut sums[sum].elsewhere;
            elsewhere.holding += 1;
            elsewhere.telling += usize::from(holding.is_telling);
            elsewhere.bearing_out += usize::from(holding.bears_out);
        }
        Cut {
            pivot: Pivot::new(&form.crossing, groups, places, layout.figures.clone()),
            sample: form.sample.iter().filter_map(kept).collect(),
            filled_lines: form.filled_lines.clone(),
            sums,
        }
    };
    Excerpt { cuts: forms.par_iter().enumerate().map(cut).collect() }
}

/// Each sum that is claimed in a lane outside these groups, with that lane.
fn claimed_elsewhere(form: &Form, groups: &[usize]) -> impl Iterator<Item = (usize, usize, Holding)> {
    let mut is_kept = vec![false; form.crossing.groups.count()];
    groups.iter().for_each(|&group| is_kept[group] = true);
    let lanes = (0..form.lanes()).filter(move |&lane| !is_kept[form.group(lane)]);
    let checks = lanes.flat_map(|lane| (0..form.sums.len()).map(move |sum| (sum, lane)));
    let claimed = checks.filter(|&(sum, lane)| form.classes.fate(form, sum, lane) == Fate::Claimed);
    claimed.filter_map(|(sum, lane)| Some((sum, lane, form.outcome(sum, lane).holding()?)))
}

/// For each figure, row by row, what the sums of a form say of it outside these groups.
fn verdicts(form: &Form, groups: &[usize]) -> Vec<Verdict> {
    let mut verdicts = vec![Verdict::Unchecked; form.records.len() * form.records.width];
    for (sum, lane, holding) in claimed_elsewhere(form, groups) {
        let result = if holding.is_reproduced { Verdict::Reproduced } else { Verdict::WithinRounding };
        let parts = form.sums[sum].parts.iter().map(|part| (part.line, Verdict::Input));
        for (line, verdict) in parts.chain([(form.sums[sum].total, result)]) {
            if let Some(row) = form.row(line, lane) {
                let own = &mut verdicts[row * form.records.width + form.column(lane)];
                *own = verdict.max(*own);
            }
        }
    }
    verdicts
}

pub fn left_out(forms: &[Form], choice: &Choice, records: &Records, extract: &Extract, layout: &Layout) -> LeftOut {
    let (places, figures) = (&extract.places, extract.figures_left_out);
    let with_sums = forms.par_iter().zip(&choice.groups).filter(|(form, _)| !form.sums.is_empty());
    let by_form: Vec<Vec<Verdict>> = with_sums.map(|(form, groups)| verdicts(form, groups)).collect();
    let (mut left_out, mut tally) = (LeftOut::default(), Tally::default());
    for (column, &in_table) in layout.figures.iter().enumerate() {
        let position = Some(layout.position(in_table) as u32 + 1);
        for row in (0..records.len()).filter(|&row| matches!(records.entry(row, column), Entry::Number { .. })) {
            let verdicts = by_form.iter().map(|verdicts| verdicts[row * records.width + column]);
            match verdicts.max().unwrap_or(Verdict::Unchecked) {
                Verdict::Unchecked => {}
                verdict if places[row] != LET_GO => {
                    left_out.verdicts.insert((records.lines[records.records[row]], position), verdict);
                }
                Verdict::Reproduced => tally.reproduced += 1,
                Verdict::WithinRounding => tally.within_rounding += 1,
                _ => tally.inputs += 1,
            }
        }
    }
    left_out.tally = Tally { unchecked: figures - tally.checked(), ..tally };
    LeftOut { excerpt: Some(excerpt(forms, choice, places, layout)), ..left_out }
}
