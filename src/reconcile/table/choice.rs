//! Where labels leave a cell several candidates, or units leave its scale open, the cells beside it decide.

use super::candidates::{Arrangement, Candidate, Finder};
use crate::reconcile::ledger::Spot;
use crate::reconcile::naming::Naming;
use crate::reconcile::scale::{Scale, apparent_power};
use crate::reconcile::value::{Amount, Derivation, Match, bits};
use rustc_hash::FxHashMap;

/// What a figure that is only near its candidate counts for, where one that agrees counts for 1.
const NEAR_VOTE: f64 = 0.1;
/// A cell's own agreement outweighs one other cell's, and not two.
const OWN_VOTE: f64 = 1.5;
/// A line in a less likely setting must do better by one figure, and not by nearness alone.
const RUNNER_UP_HANDICAP: f64 = 1.9;
/// A figure with no neighbour must agree to so many bits to show a scale that nobody printed.
const BITS_FOR_A_SCALE: f64 = 8.0;
/// And to so many, to speak for such a scale among others.
const BITS_FOR_A_VOTE: f64 = 4.0;
/// So few candidates seldom agree by chance.
const FEW_CANDIDATES: usize = 4;

/// A cell with the candidate that it was given.
#[derive(Clone)]
pub struct Chosen {
    pub found: Match,
    pub namings: [Naming; 2],
    pub scale: Scale,
    pub is_runner_up: bool,
    pub may_be_a_namesake: bool,
}

impl Chosen {
    pub fn naming(&self) -> Naming {
        self.namings[0].min(self.namings[1])
    }
}

/// Something that a line of the draft may have throughout.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Habit {
    /// It makes this choice along this axis of the source.
    Chooses(usize, u64),
    /// It has a figure that can agree or not.
    Any,
    /// It is so many powers of ten off what the units say.
    Power(i32),
}

/// By the axis and the line of the draft.
#[derive(Default)]
struct Votes(FxHashMap<(usize, usize, Habit), f64>);

struct Cell {
    spot: Spot,
    amount: Amount,
    arrangement: Arrangement,
    candidates: Vec<(Candidate, Scale)>,
}

/// One for each spot, or none where nothing in the source has its labels.
pub fn choose(finder: &Finder, spots: &[Spot]) -> Vec<Option<Chosen>> {
    let cells: Vec<Option<Cell>> = spots.iter().map(|&spot| Cell::new(finder, spot)).collect();
    let mut votes = Votes::default();
    cells.iter().flatten().for_each(|cell| votes.add(cell));
    let mut powers: Vec<i32> = votes
        .0
        .keys()
        .filter_map(|(.., habit)| if let Habit::Power(power) = habit { Some(*power) } else { None })
        .collect();
    powers.sort_unstable();
    powers.dedup();
    cells.into_iter().map(|cell| cell?.best(&votes, &powers)).collect()
}

impl Cell {
    fn new(finder: &Finder, spot: Spot) -> Option<Self> {
        let (amount, unit) = (finder.draft.amount(spot)?, finder.draft.unit(spot));
        let with_scale =
            |it: Candidate| Scale::between(finder.source, it.value.unit.as_ref(), unit).map(|scale| (it, scale));
        Some(Self {
            spot,
            amount,
            arrangement: finder.arrangement,
            candidates: finder.candidates(spot).into_iter().filter_map(with_scale).collect(),
        })
    }

    /// How many powers of ten off the units a candidate comes nearest, and what that counts for.
    fn echo(&self, candidate: &Candidate, scale: Scale) -> Option<(i32, f64)> {
        let power = apparent_power(candidate.value.amount.value, self.amount.value)?;
        let expected = candidate.value.amount.shifted(power);
        let is_likely = power == scale.power() || (power % 3 == 0 && !matches!(scale, Scale::Printed(_)));
        match expected.agreement(&self.amount).holds() {
            true => {
                (is_likely || bits(&expected, &self.amount) >= BITS_FOR_A_VOTE).then_some((power - scale.power(), 1.0))
            }
            false => (is_likely && expected.is_near(&self.amount)).then_some((power - scale.power(), NEAR_VOTE)),
        }
    }

    /// Whether each choice that the labels leave open is the one that the cell's row or column makes throughout.
    fn is_habitual(&self, candidate: &Candidate, votes: &Votes) -> bool {
        let is_habit = |axis: usize, own: usize| {
            let lies_on_it = self.arrangement == Arrangement::Recast || self.arrangement.counterpart(own) == axis;
            lies_on_it && votes.is_habit(own, self.spot[own], Habit::Chooses(axis, candidate.choices[axis]))
        };
        (0..2).all(|axis| !candidate.is_vague[axis] || is_habit(axis, 0) || is_habit(axis, 1))
    }

    fn best(self, votes: &Votes, powers: &[i32]) -> Option<Chosen> {
        let mut best: Option<(f64, Chosen)> = None;
        for (candidate, scale) in &self.candidates {
            let is_habitual = self.is_habitual(candidate, votes);
            // Among many candidates, one agrees by chance.
            if !is_habitual
                && self.candidates.len() > FEW_CANDIDATES
                && candidate.value.derivation == Derivation::Copied
            {
                continue;
            }
            let namings = candidate
                .namings
                .map(|naming| if naming == Naming::Vague && is_habitual { Naming::Worded } else { naming });
            let found = Match::new(candidate.value.clone(), self.power(candidate, *scale, votes, powers), &self.amount);
            let of_lines: f64 =
                (0..2).map(|axis| votes.of(self.spot, Habit::Chooses(axis, candidate.choices[axis]))).sum();
            let nearness = NEAR_VOTE * NEAR_VOTE / (1.0 + found.miss);
            let handicap = if candidate.is_runner_up { RUNNER_UP_HANDICAP } else { 0.0 };
            let score = of_lines - handicap + if found.holds() { OWN_VOTE } else { nearness };
            if best.as_ref().is_none_or(|(most, _)| score > *most) {
                let Candidate { is_runner_up, may_be_a_namesake, .. } = *candidate;
                best = Some((score, Chosen { found, namings, scale: *scale, is_runner_up, may_be_a_namesake }));
            }
        }
        best.map(|(_, chosen)| chosen)
    }

    /// One figure that is a thousand times off is a slip. A line of them is in thousands.
    fn power(&self, candidate: &Candidate, scale: Scale, votes: &Votes, powers: &[i32]) -> i32 {
        if let Scale::Printed(power) = scale {
            return power;
        }
        let own = self.echo(candidate, scale);
        let of_others = |power: i32| {
            let own = own.filter(|(at, _)| *at == power).map_or(0.0, |(_, weight)| 2.0 * weight);
            votes.of(self.spot, Habit::Power(power)) - own
        };
        let mut tried: Vec<i32> = powers.iter().copied().filter(|&power| of_others(power) > NEAR_VOTE / 2.0).collect();
        let source = candidate.value.amount.shifted(scale.power());
        if tried.is_empty() {
            let is_telling = |power: &i32| bits(&source.shifted(*power), &self.amount) >= BITS_FOR_A_SCALE;
            tried.extend([0].into_iter().chain(own.map(|(power, _)| power).filter(is_telling)));
        }
        tried.sort_by(|a, b| of_others(*b).total_cmp(&of_others(*a)));
        // One other cell is no habit.
        tried.extend((of_others(tried[0]) <= 1.0).then_some(0));
        let agrees = |power: &i32| source.shifted(*power).agreement(&self.amount).holds();
        // A small figure rounds to 0 in any scale that is large enough, so that shows none.
        let shown = tried.iter().copied().filter(|_| self.amount.value != 0.0).find(agrees);
        scale.power() + shown.unwrap_or(tried[0])
    }
}

impl Votes {
    fn add(&mut self, cell: &Cell) {
        let mut own: Vec<(Habit, f64)> = Vec::new();
        own.extend((cell.amount.value != 0.0 && !cell.candidates.is_empty()).then_some((Habit::Any, 1.0)));
        for (candidate, scale) in &cell.candidates {
            let Some((power, weight)) = cell.echo(candidate, *scale) else { continue };
            let habits =
                [Habit::Power(power), Habit::Chooses(0, candidate.choices[0]), Habit::Chooses(1, candidate.choices[1])];
            own.extend(habits.map(|habit| (habit, weight)));
        }
        // A cell has one vote for a habit, however many of its candidates show it.
        own.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        own.dedup_by_key(|(habit, _)| *habit);
        for (habit, weight) in own {
            (0..2).for_each(|axis| *self.0.entry((axis, cell.spot[axis], habit)).or_default() += weight);
        }
    }

    /// Whether most figures of a line, and more than one, agree with it.
    fn is_habit(&self, axis: usize, line: usize, habit: Habit) -> bool {
        let [some, all] = [habit, Habit::Any].map(|habit| self.0.get(&(axis, line, habit)).copied().unwrap_or(0.0));
        some >= 2.0 && 2.0 * some >= all
    }

    /// Those of a cell's row and its column together.
    fn of(&self, spot: Spot, habit: Habit) -> f64 {
        (0..2).filter_map(|axis| self.0.get(&(axis, spot[axis], habit))).sum()
    }
}
