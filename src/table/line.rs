//! What the labels of a row, or the headings of a column, say.

use super::notes::{Excuses, Notes};
use super::{Measure, Role};
use crate::figure::Reading;
use crate::lexicon::{Concept, bare, normal};
use crate::read::{Cell, year_of};
use ecow::EcoString;
use std::borrow::Cow;

static CO2: Concept = Concept::new("carbon-dioxide");
static OTHER_GAS: Concept = Concept::new("other-gas");
static CO2_EQUIVALENT: Concept = Concept::new("co2-equivalent");

/// A word of so many letters that ends in a digit carries a footnote. A shorter one may be a formula, as `ch4` is.
const SHORTEST_MARKED_WORD: usize = 4;
/// How many of a line's first figures are looked at for a per cent sign.
const SIGNS_SAMPLED: usize = 8;

/// What a line of emissions weighs. Gases add up only as CO2 equivalents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gas {
    Co2,
    /// Another gas, with no word of equivalents.
    Other,
    Equivalent,
}

#[derive(Clone, Debug, Default)]
pub struct Line {
    /// Each label cell, outermost first, in [`normal`] form.
    pub levels: Box<[EcoString]>,
    /// All of them together.
    pub words: EcoString,
    pub role: Role,
    /// The level that gives the role.
    marked: u16,
    pub measure: Measure,
    /// Its measure is one that does not add up unless the figures show that it does.
    pub is_rate: bool,
    /// Its figures are all in per cent.
    pub is_per_cent: bool,
    pub year: Option<i32>,
    pub excuses: Excuses,
    /// A column that has labels of its own beside it, and so belongs to another list than the first.
    pub is_apart: bool,
    /// It holds a figure, if only a withheld one.
    pub is_filled: bool,
    /// It holds not even a placeholder: a heading inside the body, or a gap.
    pub is_break: bool,
}

impl Line {
    pub(super) fn new<'a>(labels: &[&Cell], cells: impl Iterator<Item = &'a Cell> + Clone, notes: &Notes) -> Self {
        let levels: Box<[EcoString]> = labels.iter().map(|cell| normal(&cell.text).into()).collect();
        let mut named: Vec<&str> = levels.iter().map(EcoString::as_str).filter(|level| !level.is_empty()).collect();
        named.dedup();
        let words = if named.len() == 1 { named[0].into() } else { EcoString::from(normal(&named.join(" "))) };
        let mut numbers = cells.clone().filter(|cell| cell.has_figure());
        let is_per_cent = numbers.next().is_some_and(is_in_per_cent) && numbers.all(is_in_per_cent);
        let mut figures = cells.filter(|cell| cell.is_entry() && !cell.text.is_empty());
        let signs = || figures.clone().take(SIGNS_SAMPLED).map(|cell| cell.quoted().ends_with(['%', '％']));
        // Accounts print the sign on the first line only.
        let has_sign = signs().next() == Some(true) || 2 * signs().filter(|&has| has).count() > signs().count();
        let has_words = words.contains(|c: char| !c.is_ascii_digit());
        let (role, marked) = if has_words { role(&levels, &words) } else { (Role::Plain, 0) };
        let measure = if has_words || has_sign { Measure::named(&levels, has_sign) } else { Measure::Amount };
        Self {
            role,
            marked: marked as u16,
            measure,
            is_rate: !measure.adds_up(),
            is_per_cent,
            year: labels.iter().rev().find_map(|cell| year_of(cell.text.strip_suffix(".0").unwrap_or(&cell.text))),
            excuses: labels.iter().map(|cell| notes.on(&cell.text)).fold(Excuses::default(), Excuses::or),
            is_apart: false,
            is_break: figures.clone().next().is_none(),
            is_filled: figures.any(|cell| cell.reading() != Some(Reading::Nothing)),
            levels,
            words,
        }
    }

    pub(super) fn set_measure(&mut self, measure: Measure) {
        (self.measure, self.is_rate) = (measure, !measure.adds_up());
        self.is_filled &= measure != Measure::Code;
    }

    /// The label that gives the role.
    pub fn marker(&self) -> &str {
        self.levels.get(usize::from(self.marked)).map_or("", EcoString::as_str)
    }

    /// The innermost label.
    pub fn name(&self) -> &str {
        self.levels.iter().rev().find(|level| !level.is_empty()).map_or("", EcoString::as_str)
    }

    /// The innermost label without its asides, footnote marks and punctuation.
    pub fn bare_name(&self) -> String {
        bare(self.name().split('^').next().unwrap_or_default())
    }

    pub fn says(&self, concept: &Concept) -> bool {
        concept.is_in(&without_marks(&self.words))
    }

    pub fn gas(&self) -> Option<Gas> {
        let kinds = [(&CO2_EQUIVALENT, Gas::Equivalent), (&OTHER_GAS, Gas::Other), (&CO2, Gas::Co2)];
        kinds.into_iter().find(|(concept, _)| self.says(concept)).map(|(_, gas)| gas)
    }

    /// Whether its label may give a time.
    pub fn has_time(&self) -> bool {
        self.year.is_some() || self.words.contains(char::is_numeric)
    }

    /// Whether two lines are one quantity at different times.
    pub fn is_same_series_as(&self, other: &Self) -> bool {
        let letters = |line: &Self| line.name().chars().filter(|c| c.is_alphabetic()).collect::<String>();

        self.measure == other.measure
            && self.year.is_some() == other.year.is_some()
            && self.has_time()
            && other.has_time()
            && (letters(self) == letters(other) || [self, other].iter().all(|line| year_of(line.name()).is_some()))
    }
}

fn is_in_per_cent(cell: &Cell) -> bool {
    cell.unit().is_some_and(|unit| unit.spelling() == "%")
}

/// A label with its words set free: `total_doses` as `total doses`, and `share1` as `share`.
pub(super) fn without_marks(normal: &str) -> Cow<'_, str> {
    if !normal.contains(|c: char| c == '_' || c.is_ascii_digit()) {
        return normal.into();
    }
    let (mut freed, mut letters) = (String::with_capacity(normal.len()), 0);
    for c in normal.chars() {
        if !c.is_ascii_digit() || letters < SHORTEST_MARKED_WORD {
            freed.push(if c == '_' { ' ' } else { c });
            letters = if c.is_ascii_alphabetic() { letters + 1 } else { 0 };
        }
    }
    freed.into()
}

/// The innermost label that has a role gives it, with its level. A word may also be split over cells.
fn role(levels: &[EcoString], joined: &str) -> (Role, usize) {
    let mut named = levels.iter().enumerate().rev().filter(|(_, text)| !text.is_empty());
    let Some((innermost, name)) = named.next() else { return (Role::Plain, 0) };
    if name != joined && Role::of(joined) == Role::Total {
        return (Role::Total, innermost);
    }
    let outer = named.map(|(level, text)| (Role::of(text), level));
    let outer = outer.map(|(role, level)| (if role == Role::Total { Role::TotalOfSomething } else { role }, level));
    let mut roles = [(Role::of(name), innermost)].into_iter().chain(outer);
    roles.find(|(role, _)| *role != Role::Plain).unwrap_or((Role::Plain, innermost))
}

/// A "Total" that spans several lines names their group, and does not make each of them a total.
pub(super) fn clear_group_roles(lines: &mut [Line]) {
    let is_outer = |line: &Line| line.role.is_total() && line.marker() != line.name();
    let spans = |line: &Line, at: usize| {
        lines.get(at).is_some_and(|other| other.levels[usize::from(line.marked)] == line.marker())
    };
    let is_grouped =
        |&at: &usize| is_outer(&lines[at]) && (spans(&lines[at], at.wrapping_sub(1)) || spans(&lines[at], at + 1));
    let grouped: Vec<usize> = (0..lines.len()).filter(is_grouped).collect();
    grouped.into_iter().for_each(|at| lines[at].role = Role::Plain);
}
