//! The last resort: a line that says "total", and is the sum of nothing in any lane.

use super::{Nest, Pick, Side, Stage};
use crate::discover::sums::fit::{Fit, Proposal};
use crate::discover::sums::{Balance, Basis};
use crate::discover::words::Role;

/// A total that holds nowhere is still taken for the sum of its block if it is this near.
/// The more lanes it fails in, the less likely that is a slip.
const NEAR: [f64; 3] = [0.45, 0.2, 0.02];

impl Nest<'_> {
    /// A line that says "total" and holds nowhere is the sum of its block all the same, if it comes near it.
    pub(super) fn take_labels_at_their_word(&mut self) {
        let mut totals: Vec<usize> = self.view.filled_lines().filter(|&line| self.role(line).is_total()).collect();
        totals.sort_by_key(|&line| self.links[line].contains(&None));
        let mut names: Vec<&str> = self.sums.iter().map(|sum| self.view.lines[sum.total].marker()).collect();
        names.sort_unstable();
        for total in totals {
            for side in [Side::Before, Side::After] {
                self.resolve(total, side, Stage::Faulty);
            }
            let is_plain =
                self.role(total) == Role::Total || names.binary_search(&self.view.lines[total].marker()).is_ok();
            if is_plain {
                self.take_at_its_word(total);
            }
        }
    }

    pub(super) fn take_at_its_word(&mut self, total: usize) {
        if self.is_open[total] && self.sides[total].is_none() {
            let blocks = [Side::Before, Side::After].into_iter().flat_map(|side| self.blocks_beside(total, side));
            let near = blocks.filter_map(|(fit, side)| Some((self.miss(&fit)?, fit, side)));
            if let Some((_, fit, side)) = near.min_by(|a, b| a.0.total_cmp(&b.0)) {
                self.accept(fit, side, None);
            }
        }
    }

    /// The nearest runs that end where the layout does.
    fn blocks_beside(&self, total: usize, side: Side) -> Vec<(Fit, Side)> {
        let (mut parts, mut fits) = (Vec::new(), Vec::new());
        for part in self.candidates(total, side, Pick::AllButMemos) {
            parts.push(part);
            if parts.len() > 1 && self.ends_block(part.line, side) {
                let proposal = Proposal { total, parts: parts.clone(), basis: Basis::Label, cost: 0.0, may_copy: true };
                fits.push((proposal.weigh(self.view, &self.sample), side));
            }
            if fits.len() == 8 {
                break;
            }
        }
        fits
    }

    /// The worst miss of a fit in the lanes that should add up, if every one is near or is a slipped decimal point.
    pub(super) fn miss(&self, fit: &Fit) -> Option<f64> {
        let balances = self.sample.iter().filter_map(|&lane| Balance::of(self.view, fit.total, &fit.parts, lane));
        let is_amount =
            |balance: &Balance| !self.view.lanes[balance.lane].is_rate || balance.total.middle().round() == 100.0;
        let amounts: Vec<Balance> = balances.filter(is_amount).collect();
        let misses: Vec<f64> = amounts
            .iter()
            .filter_map(|balance| match balance.miss() {
                miss if miss <= 0.08 => Some(miss),
                _ if balance.is_one_slip(self.view, &fit.parts) => Some(0.01),
                // Subtotals that nothing marks are counted twice among the parts.
                _ if balance.sum.middle().abs() > 1.25 * balance.total.middle().abs() && balance.terms > 3 => {
                    (balance.total.middle().abs() > balance.largest()).then_some(1.0)
                }
                miss => (balance.total.middle().abs() > balance.largest()).then_some(miss),
            })
            .collect();
        // A total that is an average in most lanes is no sum in the rest.
        if amounts.len() > 2 * misses.len() {
            return None;
        }
        let widest = if fit.bits >= 4.0 { 1 } else { 2 };
        let near = NEAR[misses.len().checked_sub(1)?.min(widest)];
        misses.into_iter().reduce(f64::max).filter(|&miss| miss <= near)
    }
}
