//! Lanes in which a part is withheld. The sum proves nothing there, unless the known parts exceed their total, or fall
//! short of it by more than the withheld ones ever are. Discovery weighs such a lane against all the others of its kind.

use super::entry::Entry;
use super::form::Form;
use super::outcomes::Outcome;
use crate::table::{Balance, Part, Value};

#[derive(Default)]
pub struct Withheld {
    pub suspect: Vec<usize>,
    /// The lanes that those are weighed against.
    pub evidence: Vec<usize>,
}

/// What a part is at its least and at its greatest size, each with its lane.
#[derive(Clone, Copy)]
struct Extremes {
    least: (f64, usize),
    largest: (f64, usize),
}

pub fn lanes(form: &Form, sum: usize) -> Withheld {
    let parts = &form.sums[sum].parts;
    let is_unknown = |part: &Part, lane| matches!(form.entry(part.line, lane), Entry::Withheld | Entry::Irregular);
    let undecided =
        (0..form.lanes()).filter(|&it| matches!(form.outcome(sum, it), Outcome::Untested | Outcome::Irregular));
    let mut evidence: Vec<usize> = undecided.filter(|&lane| parts.iter().any(|part| is_unknown(part, lane))).collect();
    if evidence.is_empty() {
        return Withheld::default();
    }
    let extremes: Vec<Option<Extremes>> = parts.iter().map(|part| Extremes::of(form, part.line)).collect();
    let negative = extremes.iter().flatten().map(|it| it.least).find(|(least, _)| *least < 0.0).map(|(_, lane)| lane);
    let is_suspect = |&lane: &usize| {
        let unknown = parts.iter().zip(&extremes).filter(|(part, _)| is_unknown(part, lane));
        let most: Option<f64> = unknown.map(|(_, extremes)| Some(extremes.as_ref()?.largest.0)).sum();
        let missed = of_known_parts(form, sum, lane).filter(|balance| !balance.holds()).map(|it| it.excess());
        missed.is_some_and(|excess| (excess < 0.0 && negative.is_none()) || most.is_some_and(|most| excess > most))
    };
    let suspect: Vec<usize> =
        evidence.iter().copied().filter(|&it| form.measures[it].adds_up()).filter(is_suspect).collect();
    if suspect.is_empty() {
        return Withheld { suspect, evidence: negative.into_iter().collect() };
    }
    let is_ever_unknown = |(part, _): &(&Part, _)| suspect.iter().any(|&lane| is_unknown(part, lane));
    let largest =
        parts.iter().zip(&extremes).filter(is_ever_unknown).filter_map(|(_, it)| Some(it.as_ref()?.largest.1));
    evidence.extend(largest.chain(negative));
    Withheld { suspect, evidence }
}

fn of_known_parts(form: &Form, sum: usize, lane: usize) -> Option<Balance> {
    let known = |line: usize| form.value(line, lane).span().map_or(Value::Nothing, Value::Figure);
    Balance::of_values(form.value(form.sums[sum].total, lane).span()?, &form.sums[sum].parts, lane, known)
}

impl Extremes {
    fn of(form: &Form, line: usize) -> Option<Self> {
        let spans = (0..form.lanes()).filter_map(|lane| Some((form.value(line, lane).span()?, lane)));
        let each = spans.map(|(span, lane)| Self { least: (span.high, lane), largest: (span.size(), lane) });
        each.reduce(|a, b| Self {
            least: if b.least.0 < a.least.0 { b.least } else { a.least },
            largest: if b.largest.0 > a.largest.0 { b.largest } else { a.largest },
        })
    }
}
