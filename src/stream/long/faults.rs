//! Which failures place each other. Where sums along two dimensions miss by the same amount, the cell that they share is
//! the one to blame, and the diagnosis looks no further. It must try each figure of any other failure.

use super::classes::Fate;
use super::form::Form;
use super::outcomes::Outcome;
use crate::table::{Balance, Span};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// A sum of a form, in one lane.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Check {
    pub form: usize,
    pub sum: usize,
    pub lane: usize,
}

/// A row, and which of the columns of figures.
pub type Spot = (usize, usize);

pub struct Faults {
    /// The cells that several failures share.
    pub shared: Vec<Spot>,
    /// Those of them whose correction would mend several, each with that correction.
    pub placed: FxHashMap<Spot, Span>,
}

impl Check {
    /// Its cells, each with how it counts towards the parts less the total.
    pub fn cells(self, forms: &[Form]) -> impl Iterator<Item = (Spot, f64)> {
        let form = &forms[self.form];
        let sum = &form.sums[self.sum];
        let lines = sum.parts.iter().map(|part| (part.line, part.sign())).chain([(sum.total, -1.0)]);
        lines.filter_map(move |(line, sign)| Some(((form.row(line, self.lane)?, form.column(self.lane)), sign)))
    }

    pub fn balance(self, forms: &[Form]) -> Option<Balance> {
        forms[self.form].balance(self.sum, self.lane)
    }
}

/// Every check that a cell takes part in, with its sign there.
pub fn checks_through(forms: &[Form], (row, column): Spot) -> impl Iterator<Item = (Check, f64)> {
    forms.iter().enumerate().flat_map(move |(at, form)| {
        let (line, lane) = (form.crossing.line_of(row), form.crossing.group_of(row) * form.records.width + column);
        form.sums.iter().enumerate().filter_map(move |(index, sum)| {
            let part = sum.parts.binary_search_by_key(&line, |part| part.line).ok();
            let sign = part.map(|part| sum.parts[part].sign()).or((sum.total == line).then_some(-1.0))?;
            let is_tested = form.outcome(index, lane) != Outcome::Untested;
            is_tested.then_some((Check { form: at, sum: index, lane }, sign))
        })
    })
}

impl Faults {
    pub fn new(forms: &[Form], failures: &[Check]) -> Self {
        let mut spots: Vec<Spot> = failures.iter().flat_map(|check| check.cells(forms)).map(|(spot, _)| spot).collect();
        spots.sort_unstable();
        let shared = spots.chunk_by(PartialEq::eq).filter(|alike| alike.len() > 1).map(|alike| alike[0]);
        let shared: Vec<Spot> = shared.collect();
        let placed = shared.par_iter().filter_map(|&spot| Some((spot, correction(forms, spot)?))).collect();
        Self { shared, placed }
    }

    /// Whether a failure is gone once the placed cells are corrected.
    pub fn explain(&self, forms: &[Form], check: Check) -> bool {
        let corrections =
            check.cells(forms).filter_map(|(spot, sign)| Some(*self.placed.get(&spot)? * Span::point(sign)));
        let Some(change) = corrections.reduce(|a, b| a + b) else { return false };
        check.balance(forms).is_some_and(|balance| balance.total.meets(balance.sum + change))
    }
}

/// What must be added to a cell to mend several failures, if that breaks no sum that holds.
fn correction(forms: &[Form], spot: Spot) -> Option<Span> {
    let records = forms[0].records;
    let own = records.entry(spot.0, spot.1).value(records.precision).span()?.width() / 2.0;
    let (mut allowed, mut needs) = (Span::EVERYTHING, Vec::new());
    for (check, sign) in checks_through(forms, spot) {
        let form = &forms[check.form];
        let Some(balance) = check.balance(forms) else { continue };
        let (middle, slack) = (sign * balance.excess(), balance.tolerance() - own);
        let needed = Span { low: middle - slack, high: middle + slack };
        match form.outcome(check.sum, check.lane) {
            _ if form.classes.fate(form, check.sum, check.lane) == Fate::Unclaimed => {}
            Outcome::Fails => needs.push(needed),
            _ => allowed = common(allowed, needed)?,
        }
    }
    let agreed = |at: usize| {
        let first = common(allowed, needs[at])?;
        let all = needs[at + 1..].iter().fold(first, |all, &other| common(all, other).unwrap_or(all));
        needs[at + 1..].iter().any(|other| other.meets(first)).then_some(all)
    };
    (0..needs.len()).find_map(agreed)
}

fn common(a: Span, b: Span) -> Option<Span> {
    a.meets(b).then(|| Span { low: a.low.max(b.low), high: a.high.min(b.high) })
}
