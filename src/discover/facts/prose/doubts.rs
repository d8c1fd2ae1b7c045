//! What can explain a figure that fails, other than a fault.

use super::calculation::Agreement;
use super::claims::{Working, arithmetic};
use super::records::is_borne_out;
use super::{Clause, Mention, Naming, SentenceRole, Tie, Tied, Way, Words, cause};
use crate::discover::weigh::{Evidence, Sign};
use crate::lexicon::normal;

/// The binary digits in which a statement's other figures must hold to make its tie certain.
const CERTAIN_BITS: f64 = 6.0;
/// A figure that equals a cell in so many binary digits may well be quoting it.
const INFORMATIVE_BITS: f64 = 5.0;
/// Ties whose words weigh within this of each other are named equally well.
const SAME_WEIGHT: f64 = 0.3;
const RIVAL_WEIGHT: f64 = 2.5;
/// How far it may be from a cell whose zeros may be rounding, and be right.
const FACTOR_OF_LEEWAY: f64 = 1.05;

/// The signs that the figure which fails in a statement's best tie is right all the same.
pub fn of_failure(tied: &Tied, at: usize, reading: &Working) -> Evidence {
    let (statement, tie) = (tied.statement, &tied.ties[0]);
    let mention = &statement.mentions[at];
    let is_anchored_level = is_borne_out(tie) && mention.is_level();
    let may_be_rounded = tie.series.source.view.grid.has_leeway() && reading.factor < FACTOR_OF_LEEWAY;
    Evidence::default()
        .with(Sign::UnsureReading, !reading.is_sure || mention.is_unclear || is_in_label(mention, tie))
        .with(Sign::RoundFigures, may_be_rounded)
        .with(Sign::OtherScope, is_narrowed(statement, tie) && !is_anchored_level)
        .with(Sign::OtherPeriod, may_mean_other_period(statement, tie, at) || is_out_of_step(statement, at, reading))
        .with(Sign::OthersDiffer, !is_the_fault(statement, tie, at))
        .with(Sign::FitsElsewhere, is_ambiguous(tied, at, reading) || is_found_elsewhere(tied, at))
}

fn has_own_period(tie: &Tie, mention: &Mention) -> bool {
    mention.period.is_some_and(|period| period.year().is_some()) && tie.series.has_years()
}

pub fn states_period(statement: &Clause, tie: &Tie, mention: &Mention) -> bool {
    has_own_period(tie, mention) || statement.now.is_some() || tie.series.points.len() == 1
}

fn may_mean_other_period(statement: &Clause, tie: &Tie, at: usize) -> bool {
    let mention = &statement.mentions[at];
    if has_own_period(tie, mention) && mention.is_level() {
        return false;
    }
    let is_dated = tie.frame.is_now_settled || is_borne_out(tie);
    let is_alone = statement.mentions.len() == 1 && !statement.is_borrowed;
    let is_dated_plainly = is_alone && states_period(statement, tie, mention);
    !is_dated || !is_dated_plainly && cause::other_period(tie, at, mention).is_some()
}

/// Words earlier in the sentence may narrow a statement too.
pub fn naming_in_sentence(statement: &Clause, tie: &Tie) -> Naming {
    let is_scope_known = statement.is_reason || statement.inherited.are_all_in(&tie.series.source.vocabulary);
    if is_scope_known { tie.naming } else { tie.naming.min(Naming::Whole) }
}

pub fn is_named_exactly(statement: &Clause, tie: &Tie) -> bool {
    naming_in_sentence(statement, tie) == Naming::Exact && !is_narrowed(statement, tie)
}

fn is_narrowed(statement: &Clause, tie: &Tie) -> bool {
    let said = [&statement.subject, &statement.inherited, &statement.narrowing];
    let is_table_narrower = tie.series.members().iter().any(|member| member.narrowing.missing_from(&said) > 0);
    is_table_narrower && !is_borne_out(tie)
        || statement.narrowing.missing_from(&tie.series.known(&statement.subject)) > 0
}

/// Whether the table has the figure among its words, as in "more than 40 hours".
fn is_in_label(mention: &Mention, tie: &Tie) -> bool {
    Words::of(&normal(&mention.quoted.printed.text)).are_all_in(&tie.series.source.vocabulary)
}

/// Whether another figure of the statement quotes this one's cell, so that their periods were misread.
fn is_out_of_step(statement: &Clause, at: usize, reading: &Working) -> bool {
    let mut others = statement.mentions.iter().enumerate().filter(|(other, _)| *other != at);
    others.any(|(_, other)| reading.calculation.fit(other) == Agreement::Holds)
}

/// Several figures that fail are of something else, unless they follow from one that is out of date.
fn is_the_fault(statement: &Clause, tie: &Tie, at: usize) -> bool {
    let holds_in_sentence = |at: usize| arithmetic::read(statement, at).is_some_and(|it| it.fit > Agreement::Fails);
    let is_sure = |at: usize| tie.readings[at].as_ref().is_some_and(|reading| reading.is_sure);
    let counts = |at: usize| {
        !statement.mentions[at].is_unclear && (is_sure(at) || statement.mentions[at].role != SentenceRole::Share)
    };
    let mut others = tie.failures().filter(|&other| other != at && counts(other)).peekable();
    let may_have_followers = tie.naming == Naming::Exact && tie.bits() >= CERTAIN_BITS;
    !holds_in_sentence(at) && (others.peek().is_none() || may_have_followers && others.all(holds_in_sentence))
}

/// Whether another series fits as well, and would give the figure another value.
fn is_ambiguous(tied: &Tied, at: usize, reading: &Working) -> bool {
    let least = tied.ties[0].weight() - SAME_WEIGHT;
    let rivals = tied.ties[1..].iter().take_while(|tie| tie.weight() >= least);
    let mut readings = rivals.filter_map(|tie| tie.readings[at].as_ref()).filter(|other| other.is_sure);
    readings.any(|other| !other.calculation.span.meets(reading.calculation.span))
}

/// Whether the figure is right for some other series that the sentence could mean.
fn is_found_elsewhere(tied: &Tied, at: usize) -> bool {
    let best = &tied.ties[0];
    let is_firm = best.naming == Naming::Exact || is_borne_out(best);
    tied.ties[1..].iter().any(|other| {
        let Some(reading) = other.readings[at].as_ref().filter(|reading| reading.fit > Agreement::Fails) else {
            return false;
        };
        let is_same_table = std::ptr::eq(other.series.source, best.series.source);
        let is_rival = other.weight_of_words() >= best.weight_of_words() - RIVAL_WEIGHT;
        let is_informative = reading.bits >= INFORMATIVE_BITS && (!is_firm || !is_same_table);
        let is_named_elsewhere = !is_same_table && other.naming >= Naming::Whole;
        is_rival
            || is_informative
            || is_named_elsewhere
            || is_same_table && is_other_measure(best, other, tied.statement, at)
    })
}

/// Whether a tie is of the same line as the best, under a heading that the sentence does not rule out.
fn is_other_measure(best: &Tie, other: &Tie, statement: &Clause, at: usize) -> bool {
    let is_shared = |axis: usize| best.series.picks[axis].member == other.series.picks[axis].member;
    let is_open = |axis: usize| best.series.picks[axis].way != Way::Named;
    let prints_change = other.series.is_change() && statement.mentions[at].role == SentenceRole::Change;
    (0..2).any(|axis| is_shared(axis) && !is_open(axis) && (is_open(1 - axis) || prints_change))
}
