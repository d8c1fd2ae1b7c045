//! Traces one table of a draft.
//!
//! | step | module |
//! |---|---|
//! | labels, periods and units give each cell its candidates in a sheet | [`candidates`] |
//! | where they give several, the cells beside it choose | [`choice`] |
//! | the captions and the figures say whether that sheet is its source | [`kinship`], [`tie`] |
//! | what the source does not print is worked out | [`derived`], [`sums`] |

mod candidates;
mod choice;
mod derived;
mod kinship;
mod sums;
mod tie;

use super::ledger::{Ledger, Sheet, Spot};
use super::naming::Naming;
use super::value::Match;
use crate::table::spread;
use candidates::{Arrangement, Finder};
use kinship::{Kinship, is_named_over};
use std::cmp::Reverse;
use tie::{Record, Tie};

/// How many sheets are probed, and how many at most where their words are alike. This keeps the time linear.
const SHORTLIST: [usize; 2] = [8, 100];
const PROBES: usize = 12;
/// How many of those are then laid on in full: for the figures that agree, and for their words alone.
const MOST_ECHOING: usize = 6;
const MOST_NAMED: usize = 2;
/// A ledger of so few sheets is probed whole, as labels such as years have no word to lead to one.
const FEW_SHEETS: usize = 8;

/// What each cell of a table was traced to.
pub struct Matches {
    width: usize,
    cells: Vec<Option<Match>>,
}

impl Matches {
    pub fn get(&self, [row, column]: Spot) -> Option<&Match> {
        self.cells[row * self.width + column].as_ref()
    }

    fn set(&mut self, [row, column]: Spot, found: Match) {
        self.cells[row * self.width + column] = Some(found);
    }

    pub fn iter(&self) -> impl Iterator<Item = (Spot, &Match)> + Clone {
        let cells = self.cells.iter().enumerate();
        cells.filter_map(|(at, found)| Some(([at / self.width, at % self.width], found.as_ref()?)))
    }

    /// A tie whose cells are mostly traced already is to a like sheet, so what differs from it is no fault.
    fn add(&mut self, tie: Tie) {
        let both = self.cells.iter().zip(&tie.matches).filter(|(known, found)| known.is_some() && found.is_some());
        let is_second_best = 2 * both.count() > tie.matches.iter().flatten().count();
        for (known, found) in self.cells.iter_mut().zip(tie.matches).filter(|(known, _)| known.is_none()) {
            *known = found.filter(|found| found.holds() || !is_second_best);
        }
    }
}

/// `paired` has the sheets that the user names as its source, and `lag` the years by which they are taken to lie behind.
pub fn trace(draft: &Sheet, ledger: &Ledger, paired: &[usize], lag: i32) -> Matches {
    let shortlist = if paired.is_empty() { shortlist(draft, ledger, lag) } else { paired.to_vec() };
    let finders = finalists(draft, ledger, &shortlist, lag);
    let mut ties: Vec<Tie> = finders.iter().map(|finder| Tie::new(finder, !paired.is_empty())).collect();
    put_best_first(&mut ties, draft, ledger);
    let mut sheets: Vec<usize> = ties.iter().filter(|tie| tie.kinship > Kinship::None).map(|tie| tie.sheet).collect();
    if sheets.is_empty() {
        sheets.extend(shortlist.iter().take(MOST_NAMED));
    }
    let width = draft.axes[1].len();
    let mut matches = Matches { width, cells: vec![None; draft.axes[0].len() * width] };
    ties.into_iter().for_each(|tie| matches.add(tie));
    sums::trace(draft, &mut matches);
    let recast = |&at: &usize| Finder::new(draft, &ledger.sheets[at], at, Arrangement::Recast, lag);
    derived::trace(draft, &sheets.iter().take(MOST_NAMED).map(recast).collect::<Vec<_>>(), &mut matches);
    matches
}

fn shortlist(draft: &Sheet, ledger: &Ledger, lag: i32) -> Vec<usize> {
    let years: Vec<i32> = draft.years().into_iter().map(|year| year - lag).collect();
    let mut sheets = ledger.shortlist(&draft.keys(), &years, SHORTLIST);
    if ledger.sheets.len() <= FEW_SHEETS {
        let others: Vec<usize> = (0..ledger.sheets.len()).filter(|sheet| !sheets.contains(sheet)).collect();
        sheets.extend(others);
    }
    sheets
}

/// How a few cells fared on one sheet.
struct Probe<'a> {
    finder: Finder<'a>,
    record: Record,
    named: usize,
}

/// The sheets worth laying the whole table on, each in the arrangement that suits it.
fn finalists<'a>(draft: &'a Sheet, ledger: &'a Ledger, shortlist: &[usize], lag: i32) -> Vec<Finder<'a>> {
    let spots = probed_spots(draft);
    let mut probes: Vec<Probe> = Vec::new();
    for &at in shortlist {
        let mut best: Option<Probe> = None;
        for arrangement in Arrangement::ALL {
            let probe = Probe::new(Finder::new(draft, &ledger.sheets[at], at, arrangement, lag), &spots);
            if best.as_ref().is_none_or(|best| probe.merit() > best.merit()) {
                best = Some(probe);
            }
            // Another arrangement cannot do better than one that names every cell and agrees throughout.
            if best.as_ref().is_some_and(|best| best.named == spots.len() && best.record.differ == 0) {
                break;
            }
        }
        probes.extend(best.filter(|probe| probe.named > 0 || probe.record.agree > 0));
    }
    probes.sort_by_key(|probe| Reverse(probe.named));
    let mut others = probes.split_off(MOST_NAMED.min(probes.len()));
    others.retain(|probe| probe.record.agree > 0);
    others.sort_by_key(|probe| Reverse(probe.merit()));
    probes.into_iter().chain(others.into_iter().take(MOST_ECHOING)).map(|probe| probe.finder).collect()
}

impl<'a> Probe<'a> {
    fn new(finder: Finder<'a>, spots: &[Spot]) -> Self {
        let (mut record, mut named) = (Record::default(), 0);
        for chosen in choice::choose(&finder, spots).into_iter().flatten() {
            record.add(&chosen.found, 1);
            named += usize::from(chosen.naming() > Naming::Vague);
            named = named.max(usize::from(chosen.naming() == Naming::Vague));
        }
        Self { finder, record, named }
    }

    fn merit(&self) -> (isize, usize, isize) {
        (self.record.agree, self.named, self.record.near)
    }
}

/// Figures along a diagonal, so that each lies in another row and column if it can.
fn probed_spots(draft: &Sheet) -> Vec<Spot> {
    let is_telling = |spot: &Spot| draft.amount(*spot).is_some_and(|amount| amount.value != 0.0);
    let mut all: Vec<Spot> = draft.spots().filter(is_telling).collect();
    if all.is_empty() {
        all.extend(draft.spots().filter(|spot| draft.amount(*spot).is_some()));
    }
    let [height, width] = draft.axes.each_ref().map(|lines| lines.len());
    // Down each column in turn, each from a little lower.
    all.sort_by_key(|[row, column]| (*column, (row + height - column * height / width) % height));
    spread(&all, PROBES)
}

/// Figures choose among sheets of like captions. They do not overrule a caption that names another sheet.
fn put_best_first(ties: &mut [Tie], draft: &Sheet, ledger: &Ledger) {
    let merit =
        |tie: &Tie| (tie.kinship, tie.record.agree, (100.0 * tie.record.share_that_agrees()) as u32, tie.record.near);
    ties.sort_by_key(|tie| Reverse(merit(tie)));
    let Some(first) = ties.first().map(|tie| &ledger.sheets[tie.sheet]) else { return };
    let is_meant = |tie: &Tie| tie.kinship >= Kinship::Titled && is_named_over(draft, &ledger.sheets[tie.sheet], first);
    if let Some(meant) = ties.iter().position(is_meant) {
        ties[..=meant].rotate_right(1);
    }
}
