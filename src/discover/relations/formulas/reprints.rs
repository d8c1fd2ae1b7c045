//! A number that a later table prints again, to carry figures over.

use super::binding::LocatedSeries;
use super::misprint::{self, CAUSE};
use super::numbering::Numbered;
use super::text::Marker;
use crate::claims::{Claim, Term};
use crate::discover::Proposed;
use crate::discover::weigh::{Candidate, Evidence, HowStated, Suspicion, Test};
use crate::finding::{Cause, Citation, Finding};
use crate::lexicon::{self, Terms};
use crate::table::Span;
use crate::text::text;

/// How unlikely it must be that two series agree by chance.
const LEAST_BITS: f64 = 24.0;
/// How many figures of two series are compared.
const SAMPLE: usize = 64;

pub fn find<'a>(table: &'a Numbered<'a>, tables: &'a [Numbered<'a>]) -> Proposed {
    let mut found = Proposed::default();
    if table.starts_again() {
        return found;
    }
    for series in table.series.iter().filter(|series| !series.is_calculated) {
        let later = LocatedSeries { table, series };
        let Some(mark) = series.number() else { continue };
        let Some(earlier) = later.earlier(&mark.key, tables) else { continue };
        match series.only {
            Some(_) => found.candidates.extend(carried_result(mark, earlier, later)),
            None => found.suspicions.extend(wrong_number(mark, earlier, later, tables).map(Suspicion::from)),
        }
    }
    found
}

/// A result that is printed again under its number and in much the same words.
fn carried_result(mark: &Marker, earlier: LocatedSeries, later: LocatedSeries) -> Option<Candidate> {
    let (from, to) = earlier.series.only.zip(later.series.only).filter(|_| earlier.series.is_calculated)?;
    let terms = |it: LocatedSeries, at: [usize; 2]| {
        let words = [0, 1].map(|axis| it.table.line(axis, at[axis]).map_or("", |line| &line.words));
        Terms::of(&lexicon::without_asides(&words.join(" ")))
    };
    let (before, after) = (terms(earlier, from), terms(later, to));
    let units = earlier.table.cell(from).unit().zip(later.table.cell(to).unit());
    let is_same = before.share_in(&after).max(after.share_in(&before)) >= 0.6
        && units.is_none_or(|(before, after)| before.scale() == after.scale());
    let number = &mark.spelling;
    let ground = text!(
        "{number} is calculated {there}, and this table carries it over.",
        "{number} は {there}で計算され、この表に転記されています。"; there = earlier.series.place.mention()
    );
    let claim = Claim { calculated: Term::Cell(earlier.at(from)), stated: Term::Cell(later.at(to)) };
    let spans = [earlier.table.value(from), later.table.value(to)].map(|it| it.span().unwrap_or(Span::EVERYTHING));
    let test = Test::comparing(0, claim, spans, &Evidence::default());
    is_same.then(|| Candidate::new("printed-twice", number.clone(), HowStated::Outright, ground, vec![test]))
}

/// How many figures of two series agree, how many do not, and how unlikely the agreement is by chance.
fn compare(earlier: LocatedSeries, later: LocatedSeries) -> (usize, usize, f64) {
    let (mut holds, mut fails, mut bits) = (0, 0, 0.0);
    for cell in later.series.positions().take(SAMPLE).filter(|_| earlier.series.only.is_none()) {
        let other = earlier.cell_for(later, cell, true).and_then(|bound| earlier.table.value(bound.position).span());
        match later.table.value(cell).span().filter(|span| !span.has_zero()).zip(other) {
            Some((own, other)) if own.meets(other) => (holds, bits) = (holds + 1, bits + own.bits().min(other.bits())),
            Some(_) => fails += 1,
            None => {}
        }
    }
    (holds, fails, bits)
}

/// A series that has the figures of one earlier number, and is marked with another.
fn wrong_number<'a>(
    mark: &Marker,
    earlier: LocatedSeries,
    later: LocatedSeries<'a>,
    tables: &'a [Numbered<'a>],
) -> Option<Finding> {
    let (holds, fails, _) = compare(earlier, later);
    if fails < 3.max(2 * holds) {
        return None;
    }
    let others = later.table.inherited.keys().filter_map(|key| later.earlier(key, tables));
    let mut matches = others.filter(|&other| matches!(compare(other, later), (4.., 0, bits) if bits >= LEAST_BITS));
    let meant = matches.next_back()?;
    let (printed, expected) = (&mark.spelling, &meant.series.mark.as_ref()?.spelling);
    let message = text!(
        "these figures are marked {printed}, but are those of {expected} {there}; {printed} is {elsewhere}",
        "{printed} と記されていますが、数値は {there}の {expected} のものです ({printed} は {elsewhere})";
        there = meant.series.place.mention(), elsewhere = earlier.series.place.mention()
    );
    let at = Citation::new(later.series.place.clone(), printed).should_be(expected);
    let mut finding = Finding::unweighed(super::RULE, &misprint::identity(later, printed), at, message);
    finding.cause = Some(Cause { code: CAUSE, explanation: super::repair::Slip::Reference.explanation() });
    finding.evidence = [(meant, expected), (earlier, printed)]
        .map(|(it, number)| Citation::new(it.series.place.clone(), number))
        .into();
    Some(finding)
}
