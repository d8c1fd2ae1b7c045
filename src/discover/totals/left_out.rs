//! A part that is shown, and is left out of one lane's total by design, as CO2 from biomass is.

use super::Tested;
use crate::lexicon::{Concept, bare};
use crate::table::{Balance, Gas, Part, Span};
use rustc_hash::{FxHashMap, FxHashSet};

static BIOGENIC: Concept = Concept::new("biogenic");

/// With no word to say so, so many sums must leave out a part of one name in one lane.
const BY_DESIGN: usize = 2;

/// A part's name, and a lane.
type Key = (String, usize);

/// Tests each sum again, in each lane that leaves out one of its parts.
pub fn apply(sums: &mut [Tested]) {
    let mut omissions: FxHashMap<Key, usize> = FxHashMap::default();
    for tested in &*sums {
        for balance in &tested.failing {
            let omitted = figures(tested, balance.lane).filter(|(_, span)| balance.without(*span).holds());
            omitted.for_each(|(part, _)| *omissions.entry(key(tested, part, balance.lane)).or_default() += 1);
        }
    }
    omissions.retain(|(name, _), count| *count >= BY_DESIGN && !name.is_empty());
    let lanes: FxHashSet<usize> = omissions.keys().map(|(_, lane)| *lane).collect();
    for tested in &*sums {
        for balance in tested.holding.iter().filter(|balance| lanes.contains(&balance.lane)) {
            let counted = figures(tested, balance.lane).filter(|(_, span)| !balance.without(*span).holds());
            counted.for_each(|(part, _)| _ = omissions.remove(&key(tested, part, balance.lane)));
        }
    }
    sums.iter_mut().for_each(|tested| reduce(tested, &omissions));
}

fn figures<'a>(tested: &'a Tested, lane: usize) -> impl Iterator<Item = (Part, Span)> + 'a {
    let added = tested.sum.parts.iter().filter(|part| !part.is_subtracted);
    added.filter_map(move |&part| Some((part, tested.view.span(part.line, lane)?)))
}

fn key(tested: &Tested, part: Part, lane: usize) -> Key {
    let name = tested.view.lines[part.line].name();
    (bare(name.split('^').next().unwrap_or(name)), lane)
}

fn reduce(tested: &mut Tested, omissions: &FxHashMap<Key, usize>) {
    let view = tested.view;
    for balance in std::mem::take(&mut tested.failing) {
        let lane = balance.lane;
        let is_omitted = |part: &Part| !omissions.is_empty() && omissions.contains_key(&key(tested, *part, lane));
        let is_said_to_be = |part: &Part| {
            let line = &view.lines[part.line];
            line.excuses.left_out
                || (line.says(&BIOGENIC) && matches!(view.lanes[lane].gas(), Some(Gas::Co2 | Gas::Equivalent)))
        };
        let without = |is_out: &dyn Fn(&Part) -> bool| {
            let parts: Vec<Part> = tested.sum.parts.iter().copied().filter(|part| !is_out(part)).collect();
            let again = Balance::of(view, tested.sum.total, &parts, lane);
            (parts.len() < tested.sum.parts.len()).then_some((parts, again))
        };
        let as_said = without(&is_said_to_be).filter(|(_, again)| again.is_none_or(|again| again.holds()));
        match as_said.or_else(|| without(&is_omitted)) {
            None => tested.failing.push(balance),
            Some((_, None)) => {}
            Some((parts, Some(again))) => {
                tested.reduced.push((lane, parts));
                if again.holds() { tested.holding.push(again) } else { tested.failing.push(again) }
            }
        }
    }
}
