//! A table whose period moved on while its figures did not.

use super::{Editions, STALE_RULE, Standing, stale_edition};
use crate::finding::{Finding, Severity};
use crate::reconcile::ledger::{Sheet, Spot};
use crate::reconcile::table::{self, Matches};
use crate::reconcile::value::{Derivation, Match};
use crate::reconcile::{Address, Counterpart, DraftFigure};
use crate::text::{grouped, text};

/// So many of ten figures must be the same, and to so many bits between them.
const SAME_IN_TEN: usize = 9;
const TELLING_BITS: f64 = 16.0;
const CITED_FIGURES: usize = 40;

/// `same_years` has what the last edition prints for the table's own years.
pub fn find(editions: &Editions, sheet: &Sheet, same_years: &Matches) -> Option<Finding> {
    let latest = sheet.latest_year()?;
    let is_latest = |spot: Spot| sheet.years_of(sheet.lines_at(spot)).iter().any(|years| years.last == latest);
    let moved = table::trace(sheet, editions.ledger, &[], editions.gap);
    let matches = if moved.iter().next().is_none() && has_other_season(editions, sheet, same_years) {
        same_years
    } else {
        &moved
    };
    let is_dated = |found: &Match| {
        let old = &editions.ledger.sheets[found.source.sheet];
        !old.years_of(old.lines_at(found.source.spots[0])).is_empty()
    };
    let compared: Vec<(Spot, &Match)> =
        matches.iter().filter(|(spot, found)| is_latest(*spot) && found.is_informative() && is_dated(found)).collect();
    let mut same: Vec<(Spot, &Match)> = compared.iter().copied().filter(|(_, found)| found.holds()).collect();
    if same.is_empty() || 10 * same.len() < SAME_IN_TEN * compared.len() {
        return None;
    }
    // What was the same the year before too is a constant, and what the source bears out is right.
    let earlier = table::trace(sheet, editions.ledger, &[], editions.gap + 1);
    same.retain(|(spot, _)| !earlier.get(*spot).is_some_and(Match::holds) && !is_confirmed(editions, sheet, *spot));
    let printed = same.iter().filter(|(_, found)| matches!(found.source.derivation, Derivation::Copied));
    (printed.map(|(_, found)| found.bits).sum::<f64>() >= TELLING_BITS)
        .then(|| finding(editions, sheet, &same))
        .flatten()
}

fn is_confirmed(editions: &Editions, sheet: &Sheet, spot: Spot) -> bool {
    Address::in_sheet(sheet, spot).is_some_and(|address| (editions.standing)(&address) == Standing::Confirmed)
}

/// The two captions give one year, and other months or quarters of it.
fn has_other_season(editions: &Editions, sheet: &Sheet, same_years: &Matches) -> bool {
    let Some((_, found)) = same_years.iter().next() else { return false };
    let [own, old] = [sheet, &editions.ledger.sheets[found.source.sheet]].map(|sheet| sheet.title.seasons());
    !own.is_empty() && !old.is_empty() && own != old && sheet.axes.iter().all(|lines| lines.years.is_empty())
}

fn finding(editions: &Editions, sheet: &Sheet, same: &[(Spot, &Match)]) -> Option<Finding> {
    let mut figures: Vec<DraftFigure> =
        same.iter().filter_map(|(spot, found)| DraftFigure::in_table(sheet, *spot, found)).collect();
    let largest = (0..figures.len()).max_by(|a, b| figures[*a].value().abs().total_cmp(&figures[*b].value().abs()))?;
    figures[..=largest].rotate_right(1);
    let count = grouped(figures.len());
    let message = text!(
        "this table is of a later period than the last edition's, and has the same {count} figures",
        "この表は前の版より新しい期間のものですが、{count} 個の数値が前の版と同じです"
    );
    let mut finding = Finding::new(STALE_RULE, Severity::Warning, &sheet.identity(), figures[0].cited.clone(), message);
    let origins: Vec<Counterpart> =
        figures.iter().take(CITED_FIGURES).map(|it| Counterpart::of(it, editions.ledger)).collect();
    finding.cause = Some(stale_edition(&origins[0].whereabouts));
    finding.unit = figures[0].unit().to_owned();
    finding.evidence = origins.into_iter().filter_map(|origin| origin.cells.into_iter().next()).collect();
    finding.also = figures.into_iter().skip(1).map(|figure| figure.cited).collect();
    Some(finding)
}
