//! Which lines of a source a draft's words name, and how fully. No figure is looked at here.

use super::fit::{Fit, Fitter, Setting};
use super::ledger::{Label, Line, Sheet, Years, words_of};
use crate::discover::reading::Words;
use crate::lexicon::{Concept, normal};
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

static JOINS: Concept = Concept::new("joins-labels");

/// More lines than this that fit equally well are only tried as a sum.
const MOST_TRIED: usize = 128;
/// In an axis of more lines, every word narrows the search, so that it stays quick.
const MOST_RANKED: usize = 200;

/// What a draft says of a figure, or of a line of figures.
#[derive(Clone)]
pub struct Description<'a> {
    /// Its own labels, or the subject of its sentence.
    pub labels: Vec<&'a Label>,
    pub own: Words,
    /// The words of the labels that it stands under.
    pub near: Words,
    /// The words of the caption and the headings around it.
    pub far: &'a Words,
    pub years: Vec<Years>,
}

impl<'a> Description<'a> {
    pub fn new(labels: Vec<&'a Label>, near: Words, far: &'a Words, years: Vec<Years>) -> Self {
        Self { own: words_of(labels.iter().copied()), labels, near, far, years }
    }

    pub fn of_lines(lines: &[&'a Line], far: &'a Words, years: Vec<Years>) -> Self {
        let labels = lines.iter().flat_map(|line| &line.labels).map(|label| &**label).collect();
        let near = words_of(lines.iter().flat_map(|line| &line.headings).map(|label| &**label));
        Self::new(labels, near, far, years)
    }

    pub fn says_total(&self) -> bool {
        self.labels.iter().any(|label| label.is_total)
    }

    fn wordless(&self) -> impl Iterator<Item = &Label> {
        self.labels.iter().copied().filter(|label| label.is_wordless())
    }

    /// It has words, and the sheet has none of them.
    pub fn is_foreign_to(&self, sheet: &Sheet) -> bool {
        !self.own.is_empty() && !self.says_total() && !self.own.keys().any(|key| sheet.knows(key))
    }
}

/// One line of a source, or several that are added up.
#[derive(Clone, Debug)]
pub struct Pick {
    pub lines: Vec<usize>,
    pub fit: Fit,
    /// Other lines fit as well, as the description leaves a label or the year unsaid.
    pub is_vague: bool,
    /// Another line of the same labels is in a setting more like the description's.
    pub is_runner_up: bool,
    /// The words that it has throughout.
    pub words: Words,
    /// A key of what was left unsaid. It is the same in the cells beside it, if this is the pick that is meant.
    pub choice: u64,
}

impl Pick {
    fn of_line(all: &[Line], at: usize, fit: Fit, is_vague: bool, description: &Description) -> Self {
        let line = &all[at];
        let choice = if is_vague { left_unsaid(line, description) } else { at as u64 };
        Self { lines: vec![at], fit, is_vague, is_runner_up: false, words: line.words.clone(), choice }
    }

    fn of_sum(all: &[Line], lines: Vec<usize>, fit: Fit, description: &Description) -> Self {
        let words =
            lines.iter().fold(all[lines[0]].words.clone(), |common, &line| common.shared_with(&all[line].words));
        let choice = lines.iter().map(|&line| left_unsaid(&all[line], description)).fold(0, u64::wrapping_add);
        Self { lines, fit, is_vague: true, is_runner_up: false, words, choice }
    }
}

fn left_unsaid(line: &Line, description: &Description) -> u64 {
    let is_unsaid = |label: &&Arc<Label>| label.missing_from(&[&description.own, &description.near]) > 0;
    let mut hasher = FxHasher::default();
    for label in line.headings.iter().chain(&line.labels).filter(is_unsaid) {
        label.spelling.hash(&mut hasher);
    }
    line.years.filter(|_| description.years.is_empty()).hash(&mut hasher);
    hasher.finish()
}

/// The picks of one axis that fit a description best. `is_shared` says that it describes the other axis too.
pub fn picks(sheet: &Sheet, axis: usize, description: &Description, is_shared: bool) -> Vec<Pick> {
    let Best { fit, lines, runners_up } = best_lines(sheet, axis, description, is_shared);
    let all = &sheet.axes[axis];
    let Some(&first) = lines.first() else { return Vec::new() };
    let fit = if all.len() == 1 { fit.as_if_said() } else { fit };
    let spans_years = lines.iter().any(|&line| all[line].years != all[first].years);
    let is_vague = lines.len() > 1 && (fit.unsaid > 0 || spans_years);
    let mut picks = Vec::new();
    if lines.len() <= MOST_TRIED {
        picks.extend(lines.iter().map(|&line| Pick::of_line(all, line, fit, is_vague, description)));
    }
    if !is_vague && lines.len() + runners_up.len() <= MOST_TRIED {
        let pick = |line: usize| Pick { is_runner_up: true, ..Pick::of_line(all, line, fit, false, description) };
        picks.extend(runners_up.into_iter().map(pick));
    }
    let parts: Vec<usize> = lines.into_iter().filter(|&line| !all[line].is_sum).collect();
    if is_vague && !spans_years && !fit.is_partial && parts.len() > 1 && add_up(sheet, axis, &parts) {
        picks.push(Pick::of_sum(all, parts, fit, description));
    }
    let is_whole = description.own.keys().all(|key| all[first].words.has(key) || !all.knows(key));
    picks.extend(if is_whole { None } else { joined(sheet, axis, description, is_shared) });
    picks
}

fn add_up(sheet: &Sheet, axis: usize, lines: &[usize]) -> bool {
    let is_amount = |line: &Line| line.measure.adds_up();
    lines.iter().all(|&line| is_amount(&sheet.axes[axis][line])) && sheet.axes[1 - axis].iter().any(is_amount)
}

/// The lines whose own labels fit best: those in the best setting, and the others.
struct Best {
    fit: Fit,
    lines: Vec<usize>,
    runners_up: Vec<usize>,
}

fn best_lines(sheet: &Sheet, axis: usize, description: &Description, is_shared: bool) -> Best {
    let all = &sheet.axes[axis];
    // A word that the title or the other axis has may be meant for that.
    let is_spare = |key: &u64| sheet.around.has(*key) || (is_shared && sheet.axes[1 - axis].knows(*key));
    let keys = description.own.keys().chain(description.wordless().map(|label| label.spelling));
    let keys: Vec<u64> = keys.filter(|key| all.len() > MOST_RANKED || !is_spare(key)).collect();
    let lines = all.with_most_of(&keys, &description.years);
    if lines.len() > MOST_TRIED {
        // The words around the description mostly settle it, and spare the ranking of very many.
        let mut narrowed = lines.clone();
        description.near.keys().chain(description.far.keys()).for_each(|key| all.narrow(&mut narrowed, key));
        let best = (narrowed.len() < lines.len()).then(|| ranked(narrowed, sheet, axis, description));
        if let Some(best) = best.filter(|best| best.fit.is_full()) {
            return best;
        }
    }
    ranked(lines, sheet, axis, description)
}

fn ranked(lines: Vec<usize>, sheet: &Sheet, axis: usize, description: &Description) -> Best {
    let all = &sheet.axes[axis];
    let mut fitter = Fitter::new(description, sheet);
    let fits: Vec<(Fit, Setting)> = lines.iter().map(|&line| fitter.fit(&all[line])).collect();
    let (fit, setting) = fits.iter().copied().min().unwrap_or_default();
    let mut best = Best { fit, lines: Vec::new(), runners_up: Vec::new() };
    for (line, (_, own)) in lines.into_iter().zip(fits).filter(|(_, (own, _))| *own == fit) {
        if own == setting { &mut best.lines } else { &mut best.runners_up }.push(line);
    }
    best
}

/// The lines that a label such as "Buildings and industry" names one by one.
fn joined(sheet: &Sheet, axis: usize, description: &Description, is_shared: bool) -> Option<Pick> {
    let texts = description.labels.iter().map(|label| normal(&label.printed));
    let (at, text) = texts.enumerate().rfind(|(_, text)| JOINS.is_in(text))?;
    let mut lines = Vec::new();
    for piece in JOINS.anywhere().split(&text).map(Label::new).filter(|piece| !piece.names.is_empty()) {
        let mut labels = description.labels.clone();
        labels[at] = &piece;
        let part = Description::new(labels, description.near.clone(), description.far, description.years.clone());
        let Best { fit, lines: found, .. } = best_lines(sheet, axis, &part, is_shared);
        let [line] = found[..] else { return None };
        if fit.is_partial || fit.unsaid > 0 || lines.contains(&line) {
            return None;
        }
        lines.push(line);
    }
    let words = lines.iter().fold(Words::default(), |words, &line| words.with(&sheet.axes[axis][line].words));
    (lines.len() > 1 && add_up(sheet, axis, &lines)).then(|| Pick {
        choice: lines[0] as u64,
        lines,
        fit: Fit::default(),
        is_vague: false,
        is_runner_up: false,
        words,
    })
}

/// How far a description goes to name a figure. The greatest is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    /// Each has words that the other lacks.
    Loose,
    /// One has all the words of the other, and more.
    OneWay,
    /// The words are the same, and leave open which of several figures is meant.
    Vague,
    Worded,
    /// Letter for letter.
    Spelled,
}

/// How many words of a description some picks and their sheet do not have.
pub fn unexplained(description: &Description, sheet: &Sheet, picks: [&Pick; 2]) -> usize {
    let lines = || (0..2).map(|axis| &sheet.axes[axis][picks[axis].lines[0]]);
    let known = [&picks[0].words, &picks[1].words, &sheet.around];
    let has_spelling = |label: &Label| lines().any(|line| line.keys().any(|key| key == label.spelling));
    // A line that has only a label such as "US" is not named without it.
    let is_nameless = description.own.is_empty() && description.labels.iter().all(|label| label.is_wordless());
    let is_misspelled = is_nameless && description.wordless().any(|label| !has_spelling(label));
    description.labels.iter().map(|label| label.missing_from(&known)).sum::<usize>() + usize::from(is_misspelled)
}

impl Naming {
    /// `picks` are those that the description chose.
    pub fn of(description: &Description, unexplained: usize, sheet: &Sheet, picks: [Option<&Pick>; 2]) -> Self {
        let chosen = || picks.iter().flatten();
        let lines = (0..2).filter_map(|axis| Some(&sheet.axes[axis][picks[axis]?.lines[0]]));
        let is_spelled = |label: &&Label| {
            let mut own = lines.clone().flat_map(|line| &line.labels);
            label.details.is_empty() || own.any(|other| other.details.contains(&label.spelling))
        };
        // One line is left, and nothing of it was said.
        let is_guessed = |pick: &&Pick| pick.fit.has_nothing_said() && pick.lines.len() == 1;
        // A publication's title is all that names its quantity.
        let is_other_quantity = || {
            sheet.is_complete() && sheet.title.missing_from(&[&description.own, &description.near, description.far]) > 0
        };
        match (unexplained > 0, chosen().any(|pick| pick.fit.is_partial)) {
            (true, _) if unexplained >= description.own.len() || is_other_quantity() => Self::Loose,
            (true, true) => Self::Loose,
            (true, false) if chosen().any(|pick| pick.is_vague || is_guessed(pick)) => Self::Loose,
            (true, false) | (false, true) => Self::OneWay,
            _ if chosen().any(|pick| pick.is_vague) => Self::Vague,
            _ if chosen().all(|pick| pick.fit.unsaid == 0) && description.labels.iter().all(is_spelled) => {
                Self::Spelled
            }
            _ => Self::Worded,
        }
    }
}

/// Whether two figures can be of the same time. One that gives no year can be of any.
pub fn are_contemporary(one: &[Years], other: &[Years]) -> bool {
    one.iter().all(|years| other.contains(years)) || other.iter().all(|years| one.contains(years))
}
