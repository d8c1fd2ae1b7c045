//! Traces the figures of a draft's sentences.
//!
//! A figure is tied to the source by its words, its year and its unit ([`subject`]), worked out as its sentence says
//! ([`readings`]), and only then compared.

mod readings;
mod subject;

use super::ledger::{Label, Ledger, words_of};
use super::naming::Naming;
use super::value::{Match, Sureness};
use crate::claims::Quoted;
use crate::discover::reading::{self, Clause, Mention, Period, Sentence, Words};
use crate::read::{Document, Outlines};
use rayon::prelude::*;
use readings::Reading;
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::discriminant;
use std::sync::Arc;
use subject::Subject;

/// A document's year is given in one of its first lines.
const OPENING_LINES: usize = 3;
/// How many bits a figure must agree to, to be traced where its words are of each kind of [`Naming`].
const BITS_TO_TRACE: [f64; 5] = [9.0, 4.0, 5.0, 0.0, 0.0];
/// One that agrees so well shows what the other figures of its statement are of.
const BITS_TO_VOUCH: f64 = 6.0;
/// One that agrees so well with another value than its words lead to is in doubt, and not wrong.
const BITS_TO_DOUBT: f64 = 8.0;
const MUCH_NEARER: f64 = 10.0;

/// A sentence, with what its reader has in mind.
pub struct Passage {
    pub sentence: Sentence,
    /// Its own words, up to any explanation.
    pub words: Words,
    /// The words of the heading just over it.
    pub heading: Words,
    /// The words of all the headings over it, and of the document's title.
    pub topic: Words,
    /// The year that the document is about.
    pub edition: Option<i32>,
}

/// The sentences of a document that have figures. `index` is its position in the audit.
pub fn passages(index: usize, document: &Document) -> Vec<Passage> {
    let outlines = Outlines::new([document].into_iter());
    let title = document.prose.first().map(|line| Label::new(&line.text)).unwrap_or_default();
    let edition = edition(document);
    let read = |sentence: Sentence| {
        let headings: Vec<Label> = outlines.above(&sentence.place).iter().map(|heading| Label::new(heading)).collect();
        let is_its_own_title = document.prose.first().is_some_and(|line| line.place == sentence.place);
        let topic = words_of(headings.iter().chain((!is_its_own_title).then_some(&title)));
        Passage { words: sentence.leading_words(), heading: words_of(headings.last()), topic, edition, sentence }
    };
    reading::sentences(index, document).into_par_iter().map(read).collect()
}

/// The year that a document is about.
pub fn edition(document: &Document) -> Option<i32> {
    document.prose.iter().take(OPENING_LINES).find_map(|line| reading::latest_year_in(&line.text))
}

impl Passage {
    pub fn mentions(&self) -> impl Iterator<Item = (&Clause, &Mention)> {
        let statements = self.sentence.statements.iter();
        statements.flat_map(|statement| statement.mentions.iter().map(move |mention| (statement, mention)))
    }

    /// The year that a statement or its paragraph gives.
    pub fn stated_year(&self, statement: &Clause) -> Option<i32> {
        statement.now.and_then(Period::year).or(self.sentence.context.and_then(Period::year))
    }

    /// `lag` is the years by which the ledger is taken to lie behind.
    pub fn trace(&self, ledger: &Ledger, lag: i32) -> Vec<(Arc<Quoted>, Match)> {
        let mut traced = Vec::new();
        for statement in &self.sentence.statements {
            let subject = Subject::new(self, statement, ledger, lag);
            let mut readings: Vec<_> =
                statement.mentions.iter().map(|mention| readings::of(&subject, mention)).collect();
            let_figures_vouch(&mut readings);
            for (mention, readings) in statement.mentions.iter().zip(readings) {
                traced.extend(best(readings).map(|found| (mention.quoted.clone(), found)));
            }
        }
        traced
    }
}

/// Where the words leave a doubt, the statement's other figures can show which quantity it is about.
fn let_figures_vouch(readings: &mut [Vec<Reading>]) {
    let mut witnesses: Vec<(usize, Reading)> = Vec::new();
    for (mention, own) in readings.iter().enumerate() {
        let is_telling = |it: &&Reading| it.found.holds() && it.is_meant && it.found.bits >= BITS_TO_VOUCH;
        witnesses.extend(own.iter().filter(is_telling).map(|reading| (mention, reading.clone())));
    }
    for (mention, own) in readings.iter_mut().enumerate() {
        let others = || witnesses.iter().filter(|(other, _)| *other != mention).map(|(_, witness)| witness);
        for reading in own {
            if others().any(|witness| witness.found.source.is_same_as(&reading.found.source)) {
                // Two figures of one statement are not one value of the source.
                reading.found.sureness = Sureness::Unsure;
            } else if reading.found.is_near && others().any(|witness| witness.series == reading.series) {
                reading.found.sureness = reading.if_tied;
                reading.naming = reading.naming.max(Naming::Worded);
            }
        }
    }
}

/// Where several sentences give other figures for one value of the source, their words do not say what they are of.
pub fn drop_contested(traces: &mut [Vec<(Arc<Quoted>, Match)>]) {
    let key = |found: &Match| (found.source.sheet, found.source.spots.clone(), discriminant(&found.source.derivation));
    let mut given: FxHashMap<_, FxHashSet<u64>> = FxHashMap::default();
    for (quoted, found) in traces.iter().flatten().filter(|(_, found)| !found.holds()) {
        let value = quoted.printed.reading.number().map_or(0.0, |number| number.value.to_f64());
        // One wrong figure may be given to more or fewer digits.
        given.entry(key(found)).or_default().insert((100.0 * value / found.expected.value).round().to_bits());
    }
    for traces in traces {
        traces.retain(|(_, found)| found.holds() || given[&key(found)].len() == 1);
    }
}

fn best(readings: Vec<Reading>) -> Option<Match> {
    let (holding, failing): (Vec<Reading>, Vec<Reading>) = readings.into_iter().partition(|it| it.found.holds());
    let least_miss = failing.iter().map(|it| it.found.miss).fold(f64::INFINITY, f64::min);
    // A doubtful tie gives way to a more doubtful one that is much nearer.
    let is_outdone = |it: &Reading| it.found.sureness == Sureness::Likely && it.found.miss > MUCH_NEARER * least_miss;
    let failures = failing.into_iter().filter(|it| it.found.sureness > Sureness::Unsure && !is_outdone(it));
    let failure = failures.max_by_key(Reading::merit);
    let least = match failure.as_ref().map(|failure| failure.found.sureness) {
        Some(Sureness::Sure) => Naming::Vague,
        _ => Naming::Loose,
    };
    let is_in_doubt =
        holding.iter().any(|it| it.found.bits >= BITS_TO_DOUBT || (it.is_meant && it.naming >= Naming::Vague));
    let vouches =
        |it: &Reading| it.is_meant && it.naming >= least && it.found.bits >= BITS_TO_TRACE[it.naming as usize];
    match holding.into_iter().filter(vouches).max_by_key(Reading::merit) {
        Some(reading) => Some(Match { sureness: Sureness::Sure, ..reading.found }),
        None => failure.filter(|_| !is_in_doubt).map(|failure| failure.found),
    }
}
