//! Chooses the groups that the general path sees: those that fail, and those that it would look at to judge them.

use super::classes::{Class, Fate};
use super::faults::{Check, Faults, Spot, checks_through};
use super::form::Form;
use super::outcomes::Outcome;
use super::record::Records;
use super::withheld;
use crate::discover::Heard;
use crate::discover::reach::{FEW_FAILURES, PEERS, SERIES_REACH, USUAL_LANES};
use crate::stream::kept::NEIGHBOURS;
use crate::table::{Part, Span, spread};
use rustc_hash::FxHashMap;

/// How far away the sound lanes that show what is usual are sought.
const FURTHEST_USUAL: usize = 200;
/// In a sum of no more figures, each may be blamed, and so is shown with the rows beside it.
const SHORT_SUM: usize = 16;

pub struct Choice {
    /// For each form, in order.
    pub groups: Vec<Vec<usize>>,
    /// The records that are kept, in order.
    pub records: Vec<usize>,
    /// By form and sum, the lanes that a failure is compared with, where it matters which they are.
    pub peers: FxHashMap<(usize, usize), Vec<usize>>,
    pub may_have_findings: bool,
}

struct Chooser<'a> {
    forms: &'a [Form<'a>],
    records: &'a Records,
    /// For each form, by group.
    is_chosen: Vec<Vec<bool>>,
    /// By record.
    is_kept: Vec<bool>,
    peers: FxHashMap<(usize, usize), Vec<usize>>,
}

impl Choice {
    pub fn is_within(&self, other: &Self) -> bool {
        let is_within = |own: &[usize], others: &[usize]| own.iter().all(|item| others.binary_search(item).is_ok());
        self.groups.iter().zip(&other.groups).all(|(own, others)| is_within(own, others))
            && is_within(&self.records, &other.records)
    }
}

/// `None` if the failures alone take more than `most` rows.
pub fn choose(forms: &[Form], records: &Records, most: usize) -> Option<Choice> {
    let is_chosen = forms.iter().map(|form| vec![false; form.crossing.groups.count()]).collect();
    let is_kept = vec![false; records.lines.len()];
    let mut chooser = Chooser { forms, records, is_chosen, is_kept, peers: FxHashMap::default() };
    let (mut failures, mut has_suspects) = (Vec::new(), false);
    for (at, form) in forms.iter().enumerate() {
        form.crossing.label_rows().for_each(|row| chooser.is_kept[records.records[row]] = true);
        form.sample.iter().for_each(|&lane| chooser.add(at, lane));
        for sum in 0..form.sums.len() {
            failures.extend(chooser.add_classes(at, sum));
            has_suspects |= chooser.add_withheld(at, sum);
        }
    }
    if chooser.count() > most {
        return None;
    }
    let faults = Faults::new(forms, &failures);
    faults.shared.iter().for_each(|&spot| chooser.add_crossing(spot));
    faults.placed.keys().for_each(|&(row, _)| chooser.add_neighbours(row));
    for alike in failures.chunk_by(|a, b| (a.form, a.sum) == (b.form, b.sum)) {
        let fails = |check: &&Check| forms[check.form].outcome(check.sum, check.lane) == Outcome::Fails;
        let count = alike.iter().filter(fails).count();
        for &check in alike {
            chooser.add_lanes_beside(check);
            if !faults.explain(forms, check) {
                chooser.add_for_unplaced(check, count);
            }
        }
        chooser.add_witnesses(alike[0]);
    }
    (chooser.count() <= most).then(|| chooser.finish(has_suspects || !failures.is_empty()))
}

impl Chooser<'_> {
    fn add(&mut self, at: usize, lane: usize) {
        let (form, group) = (&self.forms[at], self.forms[at].group(lane));
        if !std::mem::replace(&mut self.is_chosen[at][group], true) {
            form.members(group)
                .iter()
                .for_each(|member| self.is_kept[self.records.records[member.row as usize]] = true);
        }
    }

    fn count(&self) -> usize {
        self.is_kept.iter().filter(|is_kept| **is_kept).count()
    }

    /// Adds the first lanes of each class, and all that cannot be let go. Gives those of them where the sum may fail.
    fn add_classes(&mut self, at: usize, sum: usize) -> Vec<Check> {
        let form = &self.forms[at];
        let (mut shown, mut failures) = (FxHashMap::<Class, usize>::default(), Vec::new());
        for lane in (0..form.lanes()).filter(|&lane| form.outcome(sum, lane) != Outcome::Untested) {
            let class = Class::of(form, sum, lane);
            let is_kept = class.is_none_or(|class| form.classes.fate_of(class) == Fate::Kept);
            let is_shown = class.is_some_and(|class| {
                let count = shown.entry(class).or_default();
                *count += 1;
                *count <= class.lanes_shown()
            });
            if is_kept || is_shown {
                self.add(at, lane);
            }
            let may_fail = is_kept && form.outcome(sum, lane).holding().is_none();
            failures.extend(may_fail.then_some(Check { form: at, sum, lane }));
        }
        failures
    }

    /// Says whether any lane is suspect.
    fn add_withheld(&mut self, at: usize, sum: usize) -> bool {
        let lanes = withheld::lanes(&self.forms[at], sum);
        lanes.evidence.iter().for_each(|&lane| self.add(at, lane));
        for &lane in &lanes.suspect {
            let check = Check { form: at, sum, lane };
            self.add_lanes_beside(check);
            self.add_for_each_figure(check);
        }
        !lanes.suspect.is_empty()
    }

    /// Any figure of the sum may be the wrong one.
    fn add_for_each_figure(&mut self, check: Check) {
        let is_short = self.forms[check.form].sums[check.sum].parts.len() < SHORT_SUM;
        for (spot, sign) in check.cells(self.forms) {
            self.add_crossing(spot);
            if is_short || sign < 0.0 {
                self.add_neighbours(spot.0);
            }
        }
    }

    /// The sums that bear a figure out, or that its correction mends.
    fn add_crossing(&mut self, spot: Spot) {
        checks_through(self.forms, spot).for_each(|(check, _)| self.add(check.form, check.lane));
    }

    /// A report shows them.
    fn add_neighbours(&mut self, row: usize) {
        let record = self.records.records[row];
        let end = self.is_kept.len().min(record + NEIGHBOURS + 1);
        self.is_kept[record.saturating_sub(NEIGHBOURS)..end].fill(true);
    }

    /// Failures that stand side by side have one cause, so two that do not must be seen apart.
    fn add_lanes_beside(&mut self, check: Check) {
        let (Check { form: at, sum, lane }, form) = (check, &self.forms[check.form]);
        let tested = (0..lane).rfind(|&other| form.outcome(sum, other) != Outcome::Untested);
        tested.into_iter().chain(lane.checked_sub(1)).for_each(|other| self.add(at, other));
        if self.is_short_beside_a_blank(check) {
            (lane.saturating_sub(SERIES_REACH)..form.lanes().min(lane + SERIES_REACH + 1))
                .for_each(|it| self.add(at, it));
        }
    }

    fn is_short_beside_a_blank(&self, check: Check) -> bool {
        check.balance(self.forms).is_some_and(|balance| balance.absent > 0 && balance.excess() > 0.0)
    }

    /// `failures` is how often its sum fails.
    fn add_for_unplaced(&mut self, check: Check, failures: usize) {
        let (Check { form: at, sum, lane }, form) = (check, &self.forms[check.form]);
        if form.heard.get(&(sum, lane)) == Some(&Heard::Fails) {
            self.add_for_each_figure(check);
        }
        if failures <= FEW_FAILURES {
            self.add_usual(check, (lane.saturating_sub(FURTHEST_USUAL)..lane).rev());
            self.add_usual(check, lane..form.lanes().min(lane + FURTHEST_USUAL));
        }
        if self.is_short_beside_a_blank(check) && !self.peers.contains_key(&(at, sum)) {
            let telling: Vec<usize> = (0..form.lanes()).filter(|&lane| form.outcome(sum, lane).is_telling()).collect();
            let peers = spread(&telling, PEERS);
            peers.iter().for_each(|&lane| self.add(at, lane));
            self.peers.insert((at, sum), peers);
        }
    }

    fn add_usual(&mut self, check: Check, lanes: impl Iterator<Item = usize>) {
        let (form, mut sound) = (&self.forms[check.form], 0);
        for lane in lanes {
            self.add(check.form, lane);
            let is_same_series = form.column(lane) == form.column(check.lane);
            sound += usize::from(is_same_series && form.outcome(check.sum, lane).is_telling());
            if sound == USUAL_LANES {
                break;
            }
        }
    }

    /// For each part of a sum, a lane that shows it to count, if any does.
    fn add_witnesses(&mut self, Check { form: at, sum, .. }: Check) {
        let form = &self.forms[at];
        let telling = (0..form.lanes()).filter(|&lane| form.outcome(sum, lane).is_telling());
        let (chosen, others): (Vec<usize>, Vec<usize>) =
            telling.partition(|&lane| self.is_chosen[at][form.group(lane)]);
        let mut unproven = form.sums[sum].parts.clone();
        for lane in chosen.into_iter().chain(others) {
            let signed = |part: &Part| Some(form.value(part.line, lane).span()? * Span::point(part.sign()));
            let has_any = unproven.iter().any(|part| signed(part).is_some_and(|span| !span.has_zero()));
            let Some(balance) = has_any.then(|| form.balance(sum, lane)).flatten() else { continue };
            let before = unproven.len();
            unproven.retain(|part| signed(part).is_none_or(|span| balance.without(span).holds()));
            if unproven.len() < before {
                self.add(at, lane);
            }
        }
    }

    fn finish(self, may_have_findings: bool) -> Choice {
        let groups = self.is_chosen.iter().map(|is_chosen| positions(is_chosen)).collect();
        Choice { groups, records: positions(&self.is_kept), peers: self.peers, may_have_findings }
    }
}

fn positions(is_in: &[bool]) -> Vec<usize> {
    (0..is_in.len()).filter(|&at| is_in[at]).collect()
}
