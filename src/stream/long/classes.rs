//! Which lanes can be let go. A sum that holds for amounts is claimed, and one that fails for means is not. But that
//! is for discovery to say, so it is shown some lanes of each class, and the rest share their fate.

use super::form::Form;
use super::outcomes::{Outcome, is_hundred};
use crate::discover::Heard;
use crate::table::Measure;
use rustc_hash::FxHashMap;

/// How many lanes of a class are shown: where the sum holds, and where it fails.
const HOLDING_SHOWN: usize = 2;
const FAILING_SHOWN: usize = 16;
/// More sums than this say no more about whether their lane adds up.
const ENOUGH_SUMS: usize = 2;

/// All that decides whether a sum is meant in a lane.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Class {
    sum: usize,
    holds: bool,
    /// Amounts have none.
    rate: Option<Rate>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Rate {
    measure: Measure,
    is_hundred: bool,
    /// How many sums show that the lane adds up, and whether they outnumber those that fail.
    shown: usize,
    mostly_adds_up: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    /// Its figures count as checked.
    Claimed,
    Unclaimed,
    /// Each lane must go to the general path.
    Kept,
}

#[derive(Default)]
pub struct Classes(FxHashMap<Class, Fate>);

impl Class {
    /// `None` where nothing is tested, and for a failure that may be a slip.
    pub fn of(form: &Form, sum: usize, lane: usize) -> Option<Self> {
        let (outcome, measure) = (form.outcome(sum, lane), form.measures[lane]);
        let holds = outcome.holding().is_some();
        if measure.adds_up() {
            return holds.then_some(Self { sum, holds, rate: None });
        }
        let all = form.outcomes(lane);
        let shown = all.iter().filter(|it| it.holding().is_some_and(|it| it.shows_adding)).count();
        let failing = all.iter().filter(|it| **it == Outcome::Fails).count();
        let is_hundred = is_hundred(form, sum, lane);
        let rate = Rate { measure, is_hundred, shown: shown.min(ENOUGH_SUMS), mostly_adds_up: shown >= failing };
        (holds || outcome == Outcome::Fails).then_some(Self { sum, holds, rate: Some(rate) })
    }

    pub fn lanes_shown(self) -> usize {
        if self.holds { HOLDING_SHOWN } else { FAILING_SHOWN }
    }
}

impl Classes {
    /// What becomes of a sum in a lane, as far as is known.
    pub fn fate(&self, form: &Form, sum: usize, lane: usize) -> Fate {
        match Class::of(form, sum, lane) {
            Some(class) => self.fate_of(class),
            None if form.outcome(sum, lane) == Outcome::Untested => Fate::Unclaimed,
            None => Fate::Kept,
        }
    }

    pub fn fate_of(&self, class: Class) -> Fate {
        self.0.get(&class).copied().unwrap_or(if class.holds { Fate::Claimed } else { Fate::Unclaimed })
    }

    /// A class whose lanes are not all treated alike is kept.
    pub fn learn(&mut self, form: &Form, sum: usize, lanes: impl Iterator<Item = (usize, Heard)>) {
        for (lane, heard) in lanes {
            let Some(class) = Class::of(form, sum, lane) else { continue };
            let fate = match heard {
                Heard::Holds if class.holds => Fate::Claimed,
                Heard::Unclaimed | Heard::NotAdditive => Fate::Unclaimed,
                _ => Fate::Kept,
            };
            let known = self.0.entry(class).or_insert(fate);
            *known = if *known == fate { fate } else { Fate::Kept };
        }
    }
}
