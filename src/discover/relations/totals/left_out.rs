//! Parts that count in some lanes only: one that is left out by design, as CO2 from biomass is, and one that is
//! nothing everywhere else.

use super::Tested;
use crate::lexicon::Concept;
use crate::table::{Balance, Gas, Part, Role, Span, is_bracketed};
use rustc_hash::{FxHashMap, FxHashSet};

static BIOGENIC: Concept = Concept::new("biogenic");

/// With no word to say so, so many sums must leave out a part of one name in one lane.
const BY_DESIGN: usize = 2;
/// How far from a sum a missing term is looked for, and how many times the rounding it must be, to be no chance.
const REACH: usize = 30;
const INFORMATIVE: f64 = 4.0;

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
    for tested in sums {
        reduce(tested, &omissions);
        extend(tested);
        subtract_negative_deductions(tested);
    }
}

/// Takes in a line that is nothing wherever the sum holds, and is just what it lacks in another lane.
fn extend(tested: &mut Tested) {
    let (view, sum) = (tested.view, tested.sum);
    let is_nothing = |line, lane| view.value(line, lane).addend().is_some_and(Span::has_zero);
    let is_idle = |&line: &usize| {
        view.lines[line].role != Role::Memo
            && !sum.has(line)
            && tested.holding.iter().all(|balance| is_nothing(line, balance.lane))
    };
    if tested.failing.is_empty() || tested.holding.is_empty() {
        return;
    }
    let reach = sum.lines().min().unwrap_or(0).saturating_sub(REACH)..sum.lines().max().unwrap_or(0) + REACH;
    let idle: Vec<usize> =
        reach.filter(|&line| view.lines.get(line).is_some_and(|it| it.is_filled)).filter(is_idle).collect();
    for balance in std::mem::take(&mut tested.failing) {
        let signed = idle.iter().flat_map(|&line| [false, true].map(|is_subtracted| Part { line, is_subtracted }));
        let lacks = |part: &Part| {
            let span =
                view.span(part.line, balance.lane).filter(|span| span.size() > INFORMATIVE * balance.tolerance());
            span.is_some_and(|span| balance.total.meets(balance.sum + span * Span::point(part.sign())))
        };
        let parts = signed.into_iter().find(lacks).map(|part| [tested.parts_in(balance.lane), &[part]].concat());
        match parts.and_then(|parts| Some((Balance::of(view, sum.total, &parts, balance.lane)?, parts))) {
            Some((again, parts)) => {
                tested.amended.insert(balance.lane, parts);
                tested.holding.push(again);
            }
            None => tested.failing.push(balance),
        }
    }
}

/// "Less: (10)" may take ten away or add it back. Where no lane shows which, it is the one that holds.
fn subtract_negative_deductions(tested: &mut Tested) {
    let (view, sum) = (tested.view, tested.sum);
    let is_undecided = |part: &&Part| {
        let shows_its_sign =
            |it: &Balance| view.span(part.line, it.lane).is_some_and(|span| span.size() > it.tolerance());
        view.lines[part.line].role == Role::Deduction
            && !part.is_subtracted
            && !tested.holding.iter().any(shows_its_sign)
    };
    let Some(&deduction) = sum.parts.iter().find(is_undecided) else { return };
    let turned = |&part: &Part| Part { is_subtracted: part.is_subtracted || part == deduction, ..part };
    for balance in std::mem::take(&mut tested.failing) {
        let parts: Vec<Part> = tested.parts_in(balance.lane).iter().map(turned).collect();
        match Balance::of(view, sum.total, &parts, balance.lane).filter(Balance::holds) {
            Some(again) => {
                tested.amended.insert(balance.lane, parts);
                tested.holding.push(again);
            }
            None => tested.failing.push(balance),
        }
    }
}

fn figures<'a>(tested: &'a Tested, lane: usize) -> impl Iterator<Item = (Part, Span)> + 'a {
    let added = tested.sum.parts.iter().filter(|part| !part.is_subtracted);
    added.filter_map(move |&part| Some((part, tested.view.span(part.line, lane)?)))
}

fn key(tested: &Tested, part: Part, lane: usize) -> Key {
    (tested.view.lines[part.line].bare_name(), lane)
}

fn reduce(tested: &mut Tested, omissions: &FxHashMap<Key, usize>) {
    let view = tested.view;
    for balance in std::mem::take(&mut tested.failing) {
        let lane = balance.lane;
        let is_omitted = |part: &Part| !omissions.is_empty() && omissions.contains_key(&key(tested, *part, lane));
        let is_said_to_be = |part: &Part| {
            let line = &view.lines[part.line];
            line.excuses.left_out
                || (view.grid.brackets_are_asides && is_bracketed(view.cell(part.line, lane)))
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
                tested.amended.insert(lane, parts);
                if again.holds() { tested.holding.push(again) } else { tested.failing.push(again) }
            }
        }
    }
}
