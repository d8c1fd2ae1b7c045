//! A total that follows a subtotal and a few adjustments, which are printed with no sign: discount, shipping, tax.

use super::{Nest, Side};
use crate::lexicon::Concept;
use crate::table::Role;
use crate::table::hierarchy::fit::{self, Fit, Proposal};
use crate::table::hierarchy::{Basis, Part};

static SUBTOTAL: Concept = Concept::new("subtotal");
static REDUCTION: Concept = Concept::new("reduction");

const MOST_ADJUSTMENTS: usize = 6;
/// What it costs, in bits, to give an adjustment another sign than its words do.
const TURNED_SIGN: f64 = 3.0;

impl Nest<'_> {
    pub(super) fn adjust_subtotal(&mut self, total: usize) {
        let Some(worded) = self.subtotal_and_adjustments(total) else { return };
        // The subtotal is first, and keeps its sign.
        let turnings = (0..1u32 << worded.len()).step_by(2);
        let fits: Vec<Fit> = turnings.map(|turned| self.with_signs_turned(total, &worded, turned)).collect();
        let as_worded = &fits[0];
        let with_a_slip = || self.miss(as_worded).map(|_| as_worded);
        if let Some(fit) = fit::best(self.view, &fits).or_else(with_a_slip) {
            self.accept(fit.clone(), Side::Before, None);
        }
    }

    /// In the table's order, each with the sign that its words give it.
    fn subtotal_and_adjustments(&self, total: usize) -> Option<Vec<Part>> {
        let lines = self.view.lines;
        if !self.is_open[total] || self.sides[total].is_some() || lines[total].says(&SUBTOTAL) {
            return None;
        }
        let mut parts = Vec::new();
        for line in self.neighbours(total, Side::Before).take(MOST_ADJUSTMENTS + 1) {
            if lines[line].says(&SUBTOTAL) && !parts.is_empty() {
                parts.push(Part::added(line));
                parts.reverse();
                // After several subtotals, the total is of them all.
                let is_alone = self.neighbours(line, Side::Before).next().is_none_or(|it| !lines[it].says(&SUBTOTAL));
                return is_alone.then_some(parts);
            } else if lines[line].role.is_total() && !lines[line].says(&REDUCTION) {
                return None;
            } else if lines[line].role != Role::Memo && !lines[line].is_rate {
                parts.push(self.adjustment(line));
            }
        }
        None
    }

    fn adjustment(&self, line: usize) -> Part {
        let is_reduction = self.role(line) == Role::Deduction || self.view.lines[line].says(&REDUCTION);
        Part { line, is_subtracted: is_reduction && self.is_never_negative(line) }
    }

    /// Each bit of `turned` stands for one part.
    fn with_signs_turned(&self, total: usize, worded: &[Part], turned: u32) -> Fit {
        let mut parts = worded.to_vec();
        for (at, part) in parts.iter_mut().enumerate() {
            part.is_subtracted ^= turned >> at & 1 == 1;
        }
        let cost = TURNED_SIGN * f64::from(turned.count_ones());
        Proposal { total, parts: parts.into(), basis: Basis::Label, cost, may_copy: true }
            .weigh(self.view, &self.sample)
    }
}
