//! Where a sum fails in one year alone, finds the part that breaks from its own series by just that much.

use super::Tested;
use crate::discover::sums::{Balance, Part};
use crate::discover::view::View;

/// How much likelier a part must be than every other line, as a natural logarithm.
const MARGIN: f64 = 1.0;
/// The years on either side that show how smooth a series is.
const REACH: usize = 12;

pub fn find(tested: &Tested, balance: &Balance) -> Option<Part> {
    let (view, lane) = (tested.view, balance.lane);
    let is_near = |other: &Balance| other.lane != lane && other.lane.abs_diff(lane) <= 1;
    if view.lanes[lane].year.is_none() || tested.failing.len() > 8 || tested.failing.iter().any(is_near) {
        return None;
    }
    // A subtotal that its own parts confirm is not the wrong figure.
    let is_confirmed = |line: usize| {
        let mut others = view.sums().iter().filter(|other| other.lines().any(|it| it == line));
        others.any(|other| {
            Balance::of(view, other.total, &other.parts, lane)
                .is_some_and(|it| it.holds() && it.tolerance() < balance.excess().abs() / 2.0)
        })
    };
    let gain = |line, change| {
        smoothing(view, line, lane, change)
            .filter(|&gain| gain > 0.0 && !is_confirmed(line))
            .unwrap_or(f64::NEG_INFINITY)
    };
    let change = |part: &Part| if part.is_subtracted { -balance.excess() } else { balance.excess() };
    let mut gains: Vec<(f64, Part)> =
        tested.sum.parts.iter().map(|part| (gain(part.line, change(part)), *part)).collect();
    gains.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (best, part) = gains[0];
    let next = gains.get(1).map_or(0.0, |next| next.0).max(gain(tested.sum.total, -balance.excess())).max(0.0);
    // If the total cannot be the wrong figure, the likeliest part is a better guess than the first.
    (best > next + if is_confirmed(tested.sum.total) { 0.0 } else { MARGIN }).then_some(part)
}

/// How much better a figure fits between its neighbours once it is changed. The tails are heavy, since real series jump.
fn smoothing(view: View, line: usize, lane: usize, change: f64) -> Option<f64> {
    let is_next = |a: usize, b: usize| Some(view.lanes.get(a)?.year?.abs_diff(view.lanes.get(b)?.year?) == 1);
    let bend = |lane: usize| {
        let beside = [lane.wrapping_sub(1), lane + 1].into_iter().filter(|&other| is_next(lane, other) == Some(true));
        let values: Vec<f64> = beside.filter_map(|other| view.span(line, other)).map(|span| span.middle()).collect();
        let own = view.span(line, lane).filter(|_| !values.is_empty())?;
        Some(own.middle() - values.iter().sum::<f64>() / values.len() as f64)
    };
    let others =
        (lane.saturating_sub(REACH)..view.lanes.len().min(lane + REACH)).filter(|other| other.abs_diff(lane) > 1);
    let mut bends: Vec<f64> = others.filter_map(bend).map(f64::abs).collect();
    bends.sort_by(f64::total_cmp);
    let usual = bends.get(bends.len() / 2).filter(|_| bends.len() >= 3)? + view.span(line, lane)?.width();
    let surprise = |bend: f64| 2.0 * (1.0 + (bend / usual).powi(2) / 3.0).ln();
    bend(lane).map(|bend| surprise(bend) - surprise(bend + change))
}
