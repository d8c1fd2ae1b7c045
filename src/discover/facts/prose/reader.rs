//! Follows a document as its reader does: what each paragraph is about, and of which period.

use super::claims::{direction, rank, reference};
use super::paragraph::TABLE_TITLE;
use super::sentence::{self};
use super::tie::ties;
use super::{Clause, Library, Outline, Paragraph, Period, Printing, Tie};
use crate::figure::Place;
use crate::lexicon::{Concept, normal};

/// A sentence that opens so goes on about the subject of the last.
static REFERS_BACK: Concept = Concept::new("refers-back");

/// A heading has no more bytes than this, and its period holds for so many paragraphs.
const LONGEST_HEADING: usize = 100;
const REACH_OF_HEADING: usize = 8;
/// The ties of a statement that are kept to judge it by.
const MOST_TIES: usize = 40;

pub struct ParsedPassage<'a> {
    pub place: &'a Place,
    pub sentences: Vec<Sentence<'a>>,
    /// The numbers of the tables that it refers to.
    cited: Vec<String>,
    /// Its own period, if it is a heading; and then that of the heading over it.
    pub period: Option<Period>,
}

pub struct Sentence<'a> {
    pub printing: Printing<'a>,
    pub normal: String,
    pub statements: Vec<Clause>,
    /// The period of the sentences before it in the paragraph.
    pub context: Option<Period>,
}

/// A statement, with the series that it may be about.
pub struct Tied<'a> {
    pub sentence: &'a Sentence<'a>,
    pub statement: &'a Clause,
    pub ties: Vec<Tie<'a>>,
    /// Its document has tables of its own.
    pub has_own_tables: bool,
}

pub fn parse<'a>(document: usize, paragraph: &'a Paragraph) -> ParsedPassage<'a> {
    let mut sentences: Vec<Sentence> = Vec::new();
    for printing in paragraph.sentences(document) {
        sentences.push(Sentence::new(printing, sentences.last()));
    }
    let is_heading = paragraph.text.len() <= LONGEST_HEADING && !paragraph.text.trim_end().ends_with(['.', '。']);
    let period = is_heading.then(|| Outline::of(&paragraph.text).periods(false).max()).flatten();
    let cited = sentences.iter().flat_map(|sentence| reference::numbers(&sentence.normal)).collect();
    ParsedPassage { place: paragraph.place(), sentences, cited, period }
}

/// Gives each paragraph the period of the heading over it.
pub fn carry_periods(paragraphs: &mut [ParsedPassage]) {
    let mut last = None;
    for (at, paragraph) in paragraphs.iter_mut().enumerate() {
        last = paragraph.period.map(|period| (at, period)).or(last);
        paragraph.period = last.filter(|(heading, _)| at - heading <= REACH_OF_HEADING).map(|(_, period)| period);
    }
}

impl<'a> Sentence<'a> {
    fn new(printing: Printing<'a>, last: Option<&Self>) -> Self {
        let normal = normal(printing.text);
        let mut statements = if TABLE_TITLE.is_in(&normal) && !reference::points(&normal) {
            Vec::new()
        } else if printing.figures.is_empty() {
            rank::statement(&normal).or_else(|| direction::statement(&normal)).into_iter().collect()
        } else {
            sentence::statements(&printing)
        };
        if let Some(first) = statements.first_mut() {
            first.is_borrowed = printing.is_fragment();
            first.borrow_subject(last.filter(|_| REFERS_BACK.is_in(&normal)));
        }
        let context = last.and_then(|last| last.statements.first().and_then(|first| first.now).or(last.context));
        Self { printing, normal, statements, context }
    }
}

impl Clause {
    fn borrow_subject(&mut self, last: Option<&Sentence>) {
        let Some([only]) = last.map(|last| &last.statements[..]) else { return };
        if self.subject.is_empty() {
            self.subject = only.subject.clone();
            self.narrowing.extend(&only.narrowing);
            self.is_borrowed = true;
        } else if self.is_part {
            self.inherited = only.subject.clone();
            self.now = self.now.or(only.now);
        }
    }
}

impl<'a> ParsedPassage<'a> {
    pub fn has_claims(&self) -> bool {
        self.sentences.iter().any(|sentence| !sentence.statements.is_empty())
    }

    pub fn tied(&'a self, document: usize, library: &'a Library<'a>) -> Vec<Tied<'a>> {
        let around = library.around(document, self.place, &self.cited);
        let has_own_tables = library.has_tables_of(document);
        let mut all = Vec::new();
        for sentence in &self.sentences {
            for statement in &sentence.statements {
                let reach = library.reach(&around, &statement.subject);
                let mut ties = ties(statement, &reach, sentence.context.or(self.period));
                ties.truncate(MOST_TIES);
                all.push(Tied { sentence, statement, ties, has_own_tables });
            }
        }
        all
    }
}
