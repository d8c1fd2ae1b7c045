//! A sentence whose period moved on while its figures did not.

use super::{Comparison, Editions, LeftOver, STALE_RULE, Standing, stale_edition};
use crate::claims::Quoted;
use crate::discover::reading::{Clause, LIKENESS, Mention, Period, Words};
use crate::finding::{Citation, Finding, Severity};
use crate::lexicon::normal;
use crate::reconcile::ledger::quarter_word;
use crate::reconcile::sentence::Passage;
use crate::reconcile::value::{Match, Sureness};
use crate::reconcile::{Address, Counterpart, DraftFigure};
use crate::text::{Text, text};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Three digits, or two figures of two, are seldom the same a year later.
const TELLING_BITS: f64 = 6.7;
/// A figure that more sentences print is too common to lead to one.
const MOST_PRINTINGS: usize = 200;

/// The sentences of the last edition, by the figures that they print.
struct OldSentences<'a> {
    passages: &'a [Passage],
    words: Vec<Words>,
    by_value: FxHashMap<u64, Vec<usize>>,
}

/// Where the last edition has a figure.
struct Origin {
    whereabouts: Text,
    cells: Vec<Citation>,
    /// It is of an earlier period there.
    has_moved: bool,
}

type Traces = Vec<(Arc<Quoted>, Match)>;

pub fn find(editions: &Editions) -> Comparison {
    let old = OldSentences::new(&editions.previous.passages);
    let each: Vec<Comparison> =
        editions.drafts.passages.par_iter().map(|passage| of_passage(editions, &old, passage)).collect();
    let mut all = Comparison::default();
    for one in each {
        all.is_related |= one.is_related;
        all.findings.extend(one.findings);
        all.left_over.extend(one.left_over);
    }
    all
}

fn value_key(quoted: &Quoted) -> Option<u64> {
    Some(quoted.printed.reading.number()?.value.to_f64().to_bits())
}

impl<'a> OldSentences<'a> {
    fn new(passages: &'a [Passage]) -> Self {
        let mut by_value: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
        for (at, passage) in passages.iter().enumerate() {
            passage
                .sentence
                .figures
                .iter()
                .filter_map(|it| value_key(it))
                .for_each(|key| by_value.entry(key).or_default().push(at));
        }
        Self { passages, words: passages.par_iter().map(|it| it.sentence.words()).collect(), by_value }
    }

    /// The old sentence that is most like one with these words, and prints this figure.
    fn twin(&self, words: &Words, quoted: &Quoted) -> Option<&'a Passage> {
        let printings = self.by_value.get(&value_key(quoted)?)?.iter().take(MOST_PRINTINGS);
        let (at, likeness) =
            printings.map(|&at| (at, words.likeness(&self.words[at]))).max_by(|a, b| a.1.total_cmp(&b.1))?;
        (likeness >= LIKENESS).then(|| &self.passages[at])
    }
}

/// The period that a figure is said to be of. One that has none may be a constant.
fn period(passage: &Passage, statement: &Clause, mention: &Mention) -> Option<(i32, Option<u8>, Option<Words>)> {
    let own = mention.period.filter(|period| period.year().is_some()).or(statement.now);
    let is_relative = statement.compares() || matches!(own, Some(Period::Current | Period::Earlier));
    let of_text = passage.stated_year(statement).or(passage.edition).filter(|_| is_relative);
    Some((
        own.and_then(Period::year).or(of_text)?,
        own.and_then(Period::month),
        quarter_word(&normal(&passage.sentence.text)),
    ))
}

fn trace_of<'t>(traces: &'t Traces, mention: &Mention) -> Option<&'t Match> {
    traces.iter().find(|(quoted, _)| Arc::ptr_eq(quoted, &mention.quoted)).map(|(_, found)| found)
}

fn of_passage(editions: &Editions, old: &OldSentences, passage: &Passage) -> Comparison {
    let words = passage.sentence.words();
    let a_year_behind = passage.trace(editions.ledger, editions.gap);
    let mut comparison = Comparison::default();
    let mut in_own_tables: Option<Traces> = None;
    for statement in &passage.sentence.statements {
        let origin = |mention: &Mention| {
            in_sentence(old, &words, passage, statement, mention)
                .filter(|origin| origin.has_moved)
                .or_else(|| in_table(editions, passage, statement, mention, trace_of(&a_year_behind, mention)?))
                .or_else(|| in_sentence(old, &words, passage, statement, mention))
        };
        let mut stale: Vec<(&Mention, Origin)> =
            statement.mentions.iter().filter_map(|it| Some((it, origin(it)?))).collect();
        comparison.is_related |= !stale.is_empty() || !a_year_behind.is_empty();
        comparison.left_over.extend(stale.iter().map(|(mention, origin)| left_over(mention, origin)));
        // A writer who brought one figure of a statement up to date has looked at the others.
        let is_untouched = stale.len() == statement.mentions.len();
        stale.retain(|(_, origin)| origin.has_moved);
        if is_untouched && !stale.is_empty() {
            let own = in_own_tables.get_or_insert_with(|| passage.trace(&editions.drafts.ledger, 0));
            stale.retain(|(mention, _)| !is_borne_out(editions, mention, trace_of(own, mention)));
            comparison.findings.extend(finding(editions, passage, &stale, own));
        }
    }
    comparison
}

fn in_sentence(
    old: &OldSentences,
    words: &Words,
    passage: &Passage,
    statement: &Clause,
    mention: &Mention,
) -> Option<Origin> {
    let twin = old.twin(words, &mention.quoted)?;
    let (then, printing) = twin.mentions().find(|(_, other)| value_key(&other.quoted) == value_key(&mention.quoted))?;
    let periods = period(passage, statement, mention).zip(period(twin, then, printing));
    let place = &printing.quoted.place;
    let document = &place.document;
    Some(Origin {
        whereabouts: text!("{document}, {position}", "{document} の {position}"; position = position(twin, printing)),
        cells: vec![Citation::new(place.clone(), &*printing.quoted.printed.text)],
        has_moved: periods.is_some_and(|(now, then)| now != then && now.0 >= then.0),
    })
}

/// A file that shows no lines is searched by its words.
fn position(passage: &Passage, mention: &Mention) -> Text {
    let (place, sentence) = (&mention.quoted.place, &passage.sentence.text);
    if place.shows_lines() || place.page.is_some() {
        place.position()
    } else {
        text!("“{sentence}”", "「{sentence}」")
    }
}

/// A sentence may be written anew around the figure that the last edition had for its own year.
fn in_table(
    editions: &Editions,
    passage: &Passage,
    statement: &Clause,
    mention: &Mention,
    found: &Match,
) -> Option<Origin> {
    let old = &editions.ledger.sheets[found.source.sheet];
    let lines = old.lines_at(found.source.spots[0]);
    let is_in_a_series = lines.iter().any(|line| line.years.is_some());
    let is_dated = period(passage, statement, mention).is_some() && !old.years_of(lines).is_empty();
    let Counterpart { whereabouts, cells, .. } =
        Counterpart::of(&DraftFigure::in_sentence(passage, &mention.quoted, found), editions.ledger);
    (found.holds() && (is_in_a_series || is_dated)).then_some(Origin { whereabouts, cells, has_moved: true })
}

fn left_over(mention: &Mention, origin: &Origin) -> LeftOver {
    let (at, printed) = (mention.quoted.place.clone(), mention.quoted.printed.text.to_string());
    LeftOver { at, printed, cause: stale_edition(&origin.whereabouts), origin: origin.cells.clone() }
}

fn is_borne_out(editions: &Editions, mention: &Mention, in_own_tables: Option<&Match>) -> bool {
    match ((editions.standing)(&Address::of(&mention.quoted)), in_own_tables) {
        (Standing::Confirmed, _) => true,
        (_, Some(found)) => found.holds(),
        (standing, None) => standing == Standing::Consistent,
    }
}

fn finding(
    editions: &Editions,
    passage: &Passage,
    stale: &[(&Mention, Origin)],
    in_own_tables: &Traces,
) -> Option<Finding> {
    let ((first, origin), others) = stale.split_first()?;
    if stale.iter().map(|(mention, _)| mention.span().bits()).sum::<f64>() < TELLING_BITS {
        return None;
    }
    let in_table = |mention: &'_ Mention| trace_of(in_own_tables, mention);
    let cite = |mention: &Mention| match in_table(mention) {
        Some(found) => DraftFigure::in_sentence(passage, &mention.quoted, found).corrected(),
        None => Citation::new(mention.quoted.place.clone(), &*mention.quoted.printed.text),
    };
    let printed = &first.quoted.printed.text;
    let message = text!(
        "this sentence is of a later period than the last edition's, and still has {printed}",
        "この文は前の版より新しい期間のものですが、数値が {printed} のままです"
    );
    // The last edition and this one's own table are two witnesses.
    let is_contradicted = in_table(first).is_some_and(|found| found.sureness == Sureness::Sure);
    let severity = if is_contradicted { Severity::Error } else { Severity::Warning };
    let mut finding = Finding::new(STALE_RULE, severity, &first.quoted.label, cite(first), message);
    finding.cause = Some(stale_edition(&origin.whereabouts));
    finding.unit = first.quoted.unit.as_ref().map(|unit| unit.spelling().to_owned()).unwrap_or_default();
    finding.evidence = stale.iter().flat_map(|(_, origin)| origin.cells.iter().cloned()).collect();
    finding.also = others.iter().map(|(mention, _)| cite(mention)).collect();
    if let Some(found) = in_table(first) {
        let own = Counterpart::of(&DraftFigure::in_sentence(passage, &first.quoted, found), &editions.drafts.ledger);
        finding.arithmetic.push(own.line());
        finding.evidence.extend(own.cells);
    }
    Some(finding)
}
