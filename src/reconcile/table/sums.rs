//! Totals and remainders that a draft makes of the lines that it picks, and that its source need not have.

use super::Matches;
use super::derived::spot_of;
use crate::reconcile::ledger::{Sheet, Spot};
use crate::reconcile::value::{Match, SourceValue, Sureness};
use crate::table::{Part, Sum};

pub fn trace(draft: &Sheet, matches: &mut Matches) {
    for axis in 0..2 {
        // A subtotal has fewer parts than the total above it, and is needed first.
        let mut sums: Vec<&Sum> = draft.sums(axis).iter().collect();
        sums.sort_by_key(|sum| sum.parts.len());
        for sum in sums {
            if let Some(remainder) =
                sum.parts.iter().find(|part| draft.axes[axis][part.line].is_remainder() && !part.is_subtracted)
            {
                let others = sum.parts.iter().filter(|part| *part != remainder);
                let taken = others.map(|part| Part { is_subtracted: !part.is_subtracted, ..*part });
                let terms: Vec<Part> = [Part::added(sum.total)].into_iter().chain(taken).collect();
                trace_line(draft, matches, axis, remainder.line, &terms);
            }
            trace_line(draft, matches, axis, sum.total, &sum.parts);
        }
    }
}

/// Takes a line as the sum of some others' figures in the source, if it agrees with that more often than with its own.
fn trace_line(draft: &Sheet, matches: &mut Matches, axis: usize, line: usize, terms: &[Part]) {
    let mut summed: Vec<(Spot, Match)> = Vec::new();
    let mut lead: isize = 0;
    for lane in 0..draft.axes[1 - axis].len() {
        let spot = spot_of(axis, line, lane);
        let own = matches.get(spot);
        let Some(found) =
            sum_of(draft, matches, terms.iter().map(|term| (spot_of(axis, term.line, lane), *term)), spot)
        else {
            continue;
        };
        // Where the source's own figure is this sum, it is the more exact.
        if own.is_none_or(|own| !own.expected.span.meets(found.expected.span)) {
            lead += isize::from(found.holds() && found.is_informative()) - isize::from(own.is_some_and(Match::holds));
            summed.extend(own.is_none_or(|own| !own.holds()).then_some((spot, found)));
        }
    }
    // A figure differs from this sum only if the line is plainly this sum.
    let failures = summed.iter().filter(|(_, found)| !found.holds()).count() as isize;
    summed.retain(|(_, found)| found.holds() || lead >= 2 * failures);
    if lead > 0 {
        summed.into_iter().for_each(|(spot, found)| matches.set(spot, found));
    }
}

fn sum_of(draft: &Sheet, matches: &Matches, terms: impl Iterator<Item = (Spot, Part)>, at: Spot) -> Option<Match> {
    let mut total: Option<(SourceValue, _)> = None;
    let mut sureness = Sureness::Sure;
    for (spot, term) in terms.filter(|(spot, _)| draft.amount(*spot).is_some()) {
        let found = matches.get(spot).filter(|_| draft.unit(spot) == draft.unit(at))?;
        let (source, expected) = match term.is_subtracted {
            true => (found.source.negated(), found.expected.negated()),
            false => (found.source.clone(), found.expected),
        };
        sureness = sureness.min(found.sureness);
        total = Some(match total {
            Some((sum, amount)) => (sum.plus(&source)?, expected.plus(amount)),
            None => (source, expected),
        });
    }
    let (source, expected) = total?;
    Some(Match { sureness, ..Match::of_expected(source, expected, &draft.amount(at)?) })
}
