//! A table of the draft laid on one sheet of a source, and how sure each cell's counterpart is.

use super::candidates::{Arrangement, Finder};
use super::choice::{Chosen, choose};
use super::kinship::Kinship;
use crate::reconcile::ledger::Spot;
use crate::reconcile::naming::Naming;
use crate::reconcile::scale::Scale;
use crate::reconcile::value::{Agreement, Match, Sureness};
use rustc_hash::{FxHashMap, FxHashSet};

/// The figures of a line that agree to so many bits between them show what the line is.
const BITS_FOR_A_LINE: f64 = 5.0;
/// A figure that agrees to so many bits needs no neighbour, if its labels are nearly the source's.
const BITS_FOR_A_FIGURE: f64 = 6.0;
/// So many times as many figures must agree as differ, for a line to be known by them.
const FIRM_MAJORITY: isize = 5;

pub struct Tie {
    /// The position of the sheet in its ledger.
    pub sheet: usize,
    pub kinship: Kinship,
    /// Of the named cells.
    pub record: Record,
    /// One for each spot of the draft.
    pub matches: Vec<Option<Match>>,
}

/// How some cells fared.
#[derive(Clone, Copy, Debug, Default)]
pub struct Record {
    pub agree: isize,
    pub differ: isize,
    /// Those of both that are near the source's figure.
    pub near: isize,
    pub bits: f64,
    /// The source's last figure. The same again tells nothing more.
    last: f64,
}

/// What the other cells of a line say of the line that it was laid on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Witness {
    /// Nearly all agree.
    For,
    /// Most agree.
    Divided,
    Silent,
    Against,
}

impl Record {
    /// Figures that differ only by their unit are the same figures.
    pub fn add(&mut self, found: &Match, times: isize) {
        if !found.is_informative() {
            return;
        }
        let is_same = found.holds() || (found.agrees_rescaled.is_some() && found.bits >= BITS_FOR_A_FIGURE);
        *(if is_same { &mut self.agree } else { &mut self.differ }) += times;
        self.near += times * isize::from(is_same || found.is_near);
        let is_new = times < 0 || found.expected.value != self.last;
        self.bits += if is_same && is_new { times as f64 * found.bits } else { 0.0 };
        self.last = if is_same { found.expected.value } else { self.last };
    }

    pub fn count(&self) -> isize {
        self.agree + self.differ
    }

    pub fn share_that_agrees(&self) -> f64 {
        self.agree as f64 / self.count().max(1) as f64
    }

    pub fn is_mostly_near(&self) -> bool {
        3 * self.near >= 2 * self.count()
    }

    fn witness(mut self, of: &Match) -> Witness {
        self.add(of, -1);
        match () {
            () if self.differ > self.agree => Witness::Against,
            () if self.bits >= BITS_FOR_A_LINE && self.agree >= FIRM_MAJORITY * self.differ => Witness::For,
            () if self.bits >= BITS_FOR_A_LINE => Witness::Divided,
            () => Witness::Silent,
        }
    }
}

impl Tie {
    /// `is_paired` says that the user named this sheet as the table's source.
    pub fn new(finder: &Finder, is_paired: bool) -> Self {
        let spots: Vec<Spot> = finder.draft.spots().collect();
        let chosen = choose(finder, &spots);
        let mut of_lines = finder.draft.axes.each_ref().map(|lines| vec![Record::default(); lines.len()]);
        let mut record = Record::default();
        for (spot, chosen) in spots.iter().zip(&chosen).filter_map(|(spot, chosen)| Some((spot, chosen.as_ref()?))) {
            // A line that the source lacks tells nothing of the lines that cross it.
            let is_telling = |axis: &usize| chosen.namings[1 - axis] >= chosen.namings[*axis].min(Naming::Vague);
            for axis in (0..2).filter(|axis| is_telling(axis) || chosen.found.holds()) {
                of_lines[axis][spot[axis]].add(&chosen.found, 1);
            }
            if chosen.naming() >= Naming::Vague {
                record.add(&chosen.found, 1);
            }
        }
        let kinship = if is_paired { Kinship::Stated } else { Kinship::of(finder.draft, finder.source, record) };
        let contested = contested(finder, &spots, &chosen);
        let judged = |(spot, chosen): (Spot, Option<Chosen>)| {
            let chosen = chosen?;
            let witnesses = [0, 1].map(|axis| of_lines[axis][spot[axis]].witness(&chosen.found));
            let is_taken = matches!(chosen.found.source.spots[..], [only] if contested.contains(&only));
            let sureness = Hearing { finder, kinship, spot, chosen: &chosen, witnesses, is_taken }.sureness();
            let is_misplaced = chosen.is_runner_up && chosen.found.holds() && chosen.found.is_informative();
            let agreement = if is_misplaced { Agreement::Misplaced } else { chosen.found.agreement };
            (sureness > Sureness::Unsure).then_some(Match { sureness, agreement, ..chosen.found })
        };
        Self { sheet: finder.position, kinship, record, matches: spots.into_iter().zip(chosen).map(judged).collect() }
    }
}

/// The cells of the source for which the draft has more than one figure.
fn contested(finder: &Finder, spots: &[Spot], chosen: &[Option<Chosen>]) -> FxHashSet<Spot> {
    let mut first: FxHashMap<Spot, Option<f64>> = FxHashMap::default();
    let mut contested = FxHashSet::default();
    for (spot, chosen) in spots.iter().zip(chosen).filter_map(|(spot, chosen)| Some((spot, chosen.as_ref()?))) {
        // A cell that is hardly named has a claim only if it agrees.
        let has_claim = chosen.found.holds() || chosen.naming() > Naming::Loose;
        if let ([source], true) = (&chosen.found.source.spots[..], has_claim) {
            let value = finder.draft.amount(*spot).map(|amount| amount.value);
            contested.extend((*first.entry(*source).or_insert(value) != value).then_some(*source));
        }
    }
    contested
}

/// All that bears on whether one cell is its counterpart's figure.
struct Hearing<'a> {
    finder: &'a Finder<'a>,
    kinship: Kinship,
    spot: Spot,
    chosen: &'a Chosen,
    witnesses: [Witness; 2],
    /// Another cell of the table gives another figure for the same counterpart.
    is_taken: bool,
}

impl Hearing<'_> {
    fn sureness(&self) -> Sureness {
        let Chosen { found, scale, .. } = self.chosen;
        let of_table = if self.witnesses == [Witness::For; 2] { Sureness::Sure } else { self.kinship.sureness() };
        if found.holds() {
            let is_borne_out = |axis: usize| matches!(self.witnesses[axis], Witness::For | Witness::Divided);
            let is_akin = of_table > Sureness::Unsure || is_borne_out(0) || is_borne_out(1);
            let is_telling = found.bits >= BITS_FOR_A_FIGURE && !self.witnesses.contains(&Witness::Against);
            let is_named = |axis: usize| match self.chosen.namings[axis] {
                Naming::Loose => self.witnesses[axis] == Witness::For,
                Naming::OneWay | Naming::Vague => is_borne_out(axis) || is_telling,
                Naming::Worded | Naming::Spelled => true,
            };
            return if (is_akin || is_telling) && is_named(0) && is_named(1) {
                Sureness::Sure
            } else {
                Sureness::Unsure
            };
        }
        // Two cells go by one name, so their labels do not say all that tells them apart.
        if self.is_taken && self.witnesses != [Witness::For; 2] {
            return Sureness::Unsure;
        }
        let of_units = if *scale == Scale::Unlike && self.witnesses != [Witness::For; 2] {
            Sureness::Unsure
        } else {
            Sureness::Sure
        };
        of_table.min(of_units).min(self.of_line(0)).min(self.of_line(1))
    }

    /// How sure it is that a figure which differs stands in the line that its label led to.
    fn of_line(&self, axis: usize) -> Sureness {
        let Chosen { found, namings, .. } = self.chosen;
        let is_recast = self.finder.arrangement == Arrangement::Recast;
        let is_crossed_soundly = self.witnesses[1 - axis] == Witness::For;
        match (namings[axis], self.witnesses[axis]) {
            // The other cells of its line agree by other choices.
            (Naming::Vague, Witness::For) if !found.is_near => Sureness::Unsure,
            (Naming::Vague, Witness::For) => Sureness::Likely,
            // Each cell of a recast table finds its own line, so the others do not vouch for a far one.
            (Naming::Loose | Naming::OneWay, _) if is_recast && !found.is_near => Sureness::Unsure,
            (_, Witness::For) => Sureness::Sure,
            (Naming::Spelled | Naming::Worded, Witness::Against) if self.may_have_other_parts(axis) => Sureness::Unsure,
            (Naming::Spelled | Naming::Worded, Witness::Against | Witness::Divided)
                if self.chosen.may_be_a_namesake && self.kinship == Kinship::Shown =>
            {
                Sureness::Likely
            }
            (Naming::Spelled, _) | (Naming::Worded, Witness::Silent | Witness::Divided) => Sureness::Sure,
            (Naming::Worded, Witness::Against) if found.is_near => Sureness::Sure,
            (Naming::Vague, _)
                if found.is_near && (self.kinship == Kinship::Titled || self.kinship == Kinship::Stated) =>
            {
                Sureness::Likely
            }
            (Naming::Vague | Naming::OneWay, Witness::Silent) if is_crossed_soundly && found.is_near => {
                Sureness::Likely
            }
            _ => Sureness::Unsure,
        }
    }

    /// In a draft that picks some of its source's lines, "Total" and "Other" may be of those alone.
    fn may_have_other_parts(&self, axis: usize) -> bool {
        let Finder { draft, source, .. } = self.finder;
        let line = &draft.axes[axis][self.spot[axis]];
        let size = |sheet: &crate::reconcile::ledger::Sheet| sheet.axes[0].len() * sheet.axes[1].len();
        let are_parts_sound = self.witnesses[1 - axis] != Witness::Against;
        (line.says_total() || line.is_remainder()) && are_parts_sound && size(draft) < size(source)
    }
}
