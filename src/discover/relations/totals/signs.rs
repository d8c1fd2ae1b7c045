//! A part that changes its sign convention partway through a series. No figure is wrong, so none is corrected.

use super::Tested;
use crate::discover::weigh::{Proposal, Sign, Test};
use crate::finding::{Cause, Finding};
use crate::table::{Balance, Part, Span};
use crate::text::text;
use rustc_hash::FxHashSet;

/// One lane with the other sign is a lost minus.
const FEWEST_LANES: usize = 2;
/// Among many parts, some fit by chance. A part must be as large as the rounding of the sum, once for each so many.
const PARTS_PER_ROUNDING: f64 = 4.0;

pub fn holds_with_other_sign(tested: &Tested, balance: &Balance, part: &Part) -> bool {
    let signed = tested.view.span(part.line, balance.lane).map(|span| span * Span::point(part.sign()));
    let least = balance.tolerance() * balance.terms as f64 / PARTS_PER_ROUNDING;
    signed
        .filter(|span| span.size() >= least)
        .is_some_and(|span| !span.has_zero() && balance.total.meets(balance.without(span).sum - span))
}

/// Marks such lanes in a proposal, and gives one finding for them if they are years.
pub fn change_of_convention(tested: &Tested, proposal: &mut Proposal) -> Option<Finding> {
    let view = tested.view;
    let turned_in = |part: &Part| -> Vec<usize> {
        tested.failing.iter().filter(|it| holds_with_other_sign(tested, it, part)).map(|it| it.lane).collect()
    };
    let candidates = tested.sum.parts.iter().filter(|_| tested.failing.len() >= FEWEST_LANES);
    let (part, lanes) =
        candidates.map(|part| (part, turned_in(part))).find(|(_, lanes)| lanes.len() >= FEWEST_LANES)?;
    let turned: FxHashSet<usize> = lanes.iter().copied().collect();
    let tests = proposal.tests.iter_mut().filter(|test| turned.contains(&test.lane));
    tests.filter_map(Test::failure_mut).for_each(|failure| failure.evidence.add(Sign::OtherConvention, true));
    let is_one_stretch = lanes.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    if !is_one_stretch || !lanes.iter().all(|&lane| view.lanes[lane].year.is_some()) {
        return None;
    }
    let (label, total) = (view.label(part.line), view.label(tested.sum.total));
    let [first, last] = [lanes[0], lanes[lanes.len() - 1]].map(|lane| view.crossed().label(lane));
    let message = text!(
        "“{label}” has the opposite sign from {first} to {last}: “{total}” holds there only if it is turned round",
        "「{label}」は {first} から {last} まで符号が逆です。符号を逆にしなければ「{total}」が合いません"
    );
    let identity = format!("{}\n{label}\n{first}", view.grid.table.caption);
    let mut finding = Finding::unweighed(super::RULE, &identity, view.cite(part.line, lanes[0]), message);
    let explanation = text!("the series changes its sign convention", "系列の途中で符号の付け方が変わっています");
    finding.cause = Some(Cause { code: "sign-convention", explanation });
    finding.also = lanes[1..].iter().map(|&lane| view.cite(part.line, lane)).collect();
    finding.evidence = lanes.iter().map(|&lane| view.cite(tested.sum.total, lane)).collect();
    Some(finding)
}
