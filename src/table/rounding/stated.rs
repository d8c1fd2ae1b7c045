//! The rounding that a caption or a note states.

use super::numbers;
use crate::figure::Scheme;
use crate::lexicon::{Concept, Glossary, normal};
use crate::read::Table;

static SIGNIFICANT: Concept = Concept::new("significant-figures");
static NEAREST: Concept = Concept::new("rounded-to-nearest");
static IN_OTHER_UNITS: Concept = Concept::new("rounded-in-other-units");
static RANDOM: Concept = Concept::new("randomly-rounded");
static TRUNCATED: Concept = Concept::new("truncated");
static TIER_LIMIT: Concept = Concept::new("tier-limit");
static NUMBER_WORDS: Glossary<u32> = Glossary::new("rounding-number");

/// The multiples that censuses round to at random, the largest first.
const RANDOM_STEPS: [u32; 3] = [10, 5, 3];
/// A stated step may leave out a few figures, such as rates.
const FITTING_PER_MISFIT: usize = 3;

pub fn scheme(table: &Table) -> Option<Scheme> {
    let lines = [&table.caption].into_iter().chain(table.notes.iter().map(|note| &note.text));
    lines.map(|line| normal(line)).filter(|line| !is_key_to_zero(line)).find_map(|line| in_line(&line, table))
}

/// A note that starts with `0.00` says what that sign means, and nothing about other figures.
fn is_key_to_zero(line: &str) -> bool {
    line.split_whitespace()
        .next()
        .is_some_and(|word| word.starts_with('0') && word.chars().all(|c| "0.,:=".contains(c)))
}

fn in_line(line: &str, table: &Table) -> Option<Scheme> {
    if RANDOM.is_in(line) {
        return RANDOM_STEPS.into_iter().map(Scheme::Random).find(|&scheme| fits_most(scheme, table));
    }
    if let [figures, ..] = quantities(&SIGNIFICANT, line)[..] {
        return Some(Scheme::Significant(figures));
    }
    match quantities(&NEAREST, &IN_OTHER_UNITS.anywhere().replace_all(line, "")) {
        steps if steps.len() > 1 => Some(tiers(steps, quantities(&TIER_LIMIT, line))),
        steps if steps.len() == 1 => Some(Scheme::Nearest(steps[0])),
        _ => TRUNCATED.is_in(line).then_some(Scheme::Truncated),
    }
}

/// Coarser steps go with larger figures. Where the limits are not clear, the finest step is all that is known.
fn tiers(mut steps: Vec<u32>, mut limits: Vec<u32>) -> Scheme {
    for list in [&mut steps, &mut limits] {
        list.sort_unstable();
        list.dedup();
    }
    let tiers: Vec<(u32, u32)> = steps.iter().copied().zip([0].into_iter().chain(limits)).collect();
    Scheme::tiers(&tiers).filter(|_| tiers.len() == steps.len() && tiers.len() > 1).unwrap_or(Scheme::Nearest(steps[0]))
}

/// The number that each mention of a concept holds, in digits or in a word.
fn quantities(concept: &Concept, line: &str) -> Vec<u32> {
    let mentions = concept.anywhere().captures_iter(line);
    let words = mentions.filter_map(|groups| groups.iter().skip(1).flatten().next());
    let number = |word: &str| NUMBER_WORDS.get(word).copied().or_else(|| word.replace([',', ' '], "").parse().ok());
    words.filter_map(|word| number(word.as_str())).filter(|&number| number > 0).collect()
}

fn fits_most(scheme: Scheme, table: &Table) -> bool {
    let whole = numbers(table).filter(|(number, _)| number.value.exponent >= 0 && number.value.digits != 0);
    let (fitting, others): (Vec<_>, Vec<_>) = whole.partition(|&(number, unit)| scheme.read(number, unit).is_some());
    fitting.len() > FITTING_PER_MISFIT * others.len()
}
