//! The values of one sheet of a source that a draft's cell may be, by labels, period and unit.

use crate::reconcile::ledger::{Line, Sheet, Spot, Years};
use crate::reconcile::naming::{Description, Naming, Pick, are_contemporary, picks, unexplained};
use crate::reconcile::value::{Derivation, SourceValue};
use std::cell::OnceCell;

/// A cell with more candidates than this has too few labels to be traced.
const MOST_CANDIDATES: usize = 256;

/// How a draft's rows and columns lie on a source's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrangement {
    Straight,
    Transposed,
    /// Labels have moved between rows and columns, as from a long table to a wide one.
    Recast,
}

impl Arrangement {
    pub const ALL: [Self; 3] = [Self::Straight, Self::Transposed, Self::Recast];

    /// The axis of the source that an axis of the draft lies on, and the other way round.
    pub fn counterpart(self, axis: usize) -> usize {
        if self == Self::Transposed { 1 - axis } else { axis }
    }
}

#[derive(Clone)]
pub struct Candidate {
    pub value: SourceValue,
    /// How far the draft's row names it, and how far its column does.
    pub namings: [Naming; 2],
    /// What was chosen among the source's rows, and among its columns.
    pub choices: [u64; 2],
    pub is_vague: [bool; 2],
    /// The headings over the draft's line lead to another line of the same labels.
    pub is_runner_up: bool,
    /// Other lines have the same labels, or this one has more than the draft says.
    pub may_be_a_namesake: bool,
}

impl Candidate {
    pub fn naming(&self) -> Naming {
        self.namings[0].min(self.namings[1])
    }
}

pub struct Finder<'a> {
    pub draft: &'a Sheet<'a>,
    pub source: &'a Sheet<'a>,
    /// The source's position in its ledger.
    pub position: usize,
    pub arrangement: Arrangement,
    /// The source is asked for figures of so many years before the draft's.
    lag: i32,
    /// What each line of the draft picks by itself, once it has been asked.
    picked: [Vec<OnceCell<Vec<Pick>>>; 2],
}

impl<'a> Finder<'a> {
    pub fn new(draft: &'a Sheet, source: &'a Sheet, position: usize, arrangement: Arrangement, lag: i32) -> Self {
        let count = |axis: usize| if arrangement == Arrangement::Recast { 0 } else { draft.axes[axis].len() };
        let picked = [0, 1].map(|axis| vec![OnceCell::new(); count(axis)]);
        Self { draft, source, position, arrangement, lag, picked }
    }

    pub fn candidates(&self, spot: Spot) -> Vec<Candidate> {
        let lines = self.draft.lines_at(spot);
        if self.arrangement == Arrangement::Recast {
            return self.recast(lines);
        }
        let picked = |axis: usize| &**self.picked[axis][spot[axis]].get_or_init(|| self.picks_of(axis, lines[axis]));
        self.crossed(lines, [0, 1].map(|axis| picked(self.arrangement.counterpart(axis))))
    }

    /// The one value that two lines name. They need not be the draft's own.
    pub fn value_of(&self, lines: [&Line; 2]) -> Option<SourceValue> {
        let mut all = self.recast(lines);
        let is_sum = |candidate: &Candidate| matches!(candidate.value.derivation, Derivation::Sum(_));
        all.retain(|it| !it.is_runner_up);
        all.retain(|it| it.naming() > Naming::Vague || (it.naming() == Naming::Vague && is_sum(it)));
        let best = all.iter().map(Candidate::naming).max();
        all.retain(|it| Some(it.naming()) == best);
        all.pop().filter(|_| all.is_empty()).map(|candidate| candidate.value)
    }

    fn describe<'l>(&'l self, lines: &[&'l Line], years: Vec<Years>) -> Description<'l> {
        let years = years.into_iter().map(|years| years.earlier_by(self.lag)).collect();
        Description::of_lines(lines, &self.draft.around, years)
    }

    fn picks_of(&self, axis: usize, line: &Line) -> Vec<Pick> {
        let of_title = self.draft.year.filter(|_| self.draft.axes[1 - axis].years.is_empty()).map(Years::one);
        let description = self.describe(&[line], line.years.or(of_title).into_iter().collect());
        let axis = self.arrangement.counterpart(axis);
        let lines = &self.source.axes;
        // Its words are those of the other axis, or of none.
        let is_misplaced = lines[axis].len() > 1 || description.own.keys().any(|key| lines[1 - axis].knows(key));
        let is_known = |key: u64| lines[axis].knows(key) || self.source.around.has(key);
        if is_misplaced
            && !description.own.is_empty()
            && !description.says_total()
            && !description.own.keys().any(is_known)
        {
            return Vec::new();
        }
        picks(self.source, axis, &description, false)
    }

    fn recast(&self, lines: [&Line; 2]) -> Vec<Candidate> {
        if lines.iter().any(|line| self.describe(&[line], Vec::new()).is_foreign_to(self.source)) {
            return Vec::new();
        }
        let description = self.describe(&lines, self.draft.years_of(lines));
        let [rows, columns] = [0, 1].map(|axis| picks(self.source, axis, &description, true));
        self.crossed(lines, [&rows, &columns])
    }

    /// A candidate for each pick of the source's rows with each of its columns.
    fn crossed(&self, lines: [&Line; 2], [rows, columns]: [&[Pick]; 2]) -> Vec<Candidate> {
        let pairs = || rows.iter().flat_map(|row| columns.iter().map(move |column| [row, column]));
        let has_room = rows.len() * columns.len() <= MOST_CANDIDATES;
        let is_tried = |picks: &[&Pick; 2]| has_room || picks.iter().all(|pick| !pick.is_runner_up);
        if !(1..=MOST_CANDIDATES).contains(&pairs().filter(is_tried).count()) {
            return Vec::new();
        }
        let descriptions = lines.map(|line| self.describe(&[line], self.draft.years_of(lines)));
        let mut all: Vec<Candidate> =
            pairs().filter(is_tried).filter_map(|it| self.candidate(lines, &descriptions, it)).collect();
        let has_namesakes = all.len() > 1;
        all.iter_mut().for_each(|candidate| candidate.may_be_a_namesake |= has_namesakes);
        all
    }

    /// Its words are in the corner of the source or in a heading over it, and name none of its figures.
    fn is_only_in_the_margin(&self, description: &Description, picks: [&Pick; 2]) -> bool {
        let own = &description.own;
        let is_picked = picks.iter().any(|pick| own.found_in(&pick.words) > 0);
        let has_choice = self.source.axes.iter().all(|lines| lines.len() > 1);
        has_choice
            && !own.is_empty()
            && !is_picked
            && !description.says_total()
            && !self.source.title.shares_a_word_with(own)
    }

    fn candidate(&self, lines: [&Line; 2], descriptions: &[Description; 2], picks: [&Pick; 2]) -> Option<Candidate> {
        let years = self.source.years_of(self.source.lines_at(picks.map(|pick| pick.lines[0])));
        if !are_contemporary(&years, &descriptions[0].years) {
            return None;
        }
        let naming = |axis: usize| {
            // One undated figure cannot be each of several years'.
            let loses_its_year =
                years.is_empty() && lines[axis].years.is_some() && self.draft.axes[axis].years.len() > 1;
            let unexplained = unexplained(&descriptions[axis], self.source, picks) + usize::from(loses_its_year);
            let is_its_own =
                |at: usize| self.arrangement == Arrangement::Recast || at == self.arrangement.counterpart(axis);
            let naming = Naming::of(
                &descriptions[axis],
                unexplained,
                self.source,
                [0, 1].map(|at| is_its_own(at).then_some(picks[at])),
            );
            // Of several lines, one with no label may be any.
            let is_unlabelled =
                lines[axis].labels.is_empty() && (self.draft.axes[axis].len() > 1 || lines[1 - axis].labels.is_empty());
            let is_unlabelled =
                is_unlabelled || (naming > Naming::OneWay && self.is_only_in_the_margin(&descriptions[axis], picks));
            if is_unlabelled { naming.min(Naming::OneWay) } else { naming }
        };
        let namings = [0, 1].map(naming);
        if namings == [Naming::Loose; 2] {
            return None;
        }
        Some(Candidate {
            value: SourceValue::at(self.position, self.source, &picks[0].lines, &picks[1].lines)?,
            namings,
            choices: picks.map(|pick| pick.choice),
            may_be_a_namesake: picks.iter().any(|pick| pick.fit.unsaid > 0),
            is_runner_up: picks.iter().any(|pick| pick.is_runner_up),
            is_vague: picks.map(|pick| pick.is_vague),
        })
    }
}
