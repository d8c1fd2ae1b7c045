//! Checks what the text says against the tables.
//!
//! | step | module |
//! |---|---|
//! | lines become paragraphs and sentences | [`paragraph`] |
//! | a sentence becomes statements: a subject and its figures | [`sentence`] |
//! | tables become series: a quantity through its periods | [`tables`] |
//! | a statement is tied to each series that it may be about | [`tie`] |
//! | each figure is worked out from that series | [`claims`] |
//! | what holds is claimed, and what fails is proposed with its evidence | [`judge`], [`evidence`], [`doubts`] |

mod calculation;
mod cause;
mod claims;
mod doubts;
mod evidence;
mod frame;
mod judge;
#[cfg(test)]
mod measure;
mod naming;
mod paragraph;
mod period;
mod reader;
pub mod reading;
mod reason;
mod records;
mod sentence;
mod tables;
#[cfg(test)]
mod tests;
mod tie;
mod words;

use crate::discover::{Kind, Proposed, Survey};
use crate::read::Document;
use crate::text::text;
use calculation::Calculation;
use doubts::is_named_exactly;
use paragraph::{Paragraph, Printing};
use period::Period;
use rayon::prelude::*;
use reader::{ParsedPassage, Sentence, Tied};
use records::Records;
use sentence::{Clause, FigureKind, Mention, Outline, SentenceRole, Trend};
use tables::{BodyCell, Library, Member, Naming, Nearness, SeriesPoint, TableSeries, Way};
use tie::Tie;
use words::Words;

pub const KIND: Kind = Kind {
    name: "prose-and-table",
    about: || {
        text!(
            "what a sentence says of a table: a figure, a change, a share, a direction or a rank",
            "本文が表について述べている数値・増減・割合・順位"
        )
    },
    find,
};

pub const RULE: &str = "prose-matches-table";

fn find(survey: &Survey) -> Proposed {
    let library = std::sync::OnceLock::new();
    // Most workbooks have no sentence to check, and are spared the work.
    let library = || library.get_or_init(|| Library::new(&survey.grids));
    let documents = survey.documents.iter().enumerate();
    documents.map(|(index, document)| check(index, document, &library)).collect()
}

fn check<'a>(index: usize, document: &Document, library: &impl Fn() -> &'a Library<'a>) -> Proposed {
    let paragraphs: Vec<Paragraph> = paragraph::paragraphs(&document.prose).collect();
    let mut parsed: Vec<_> = paragraphs.par_iter().map(|paragraph| reader::parse(index, paragraph)).collect();
    reader::carry_periods(&mut parsed);
    let references = claims::reference::check(document, &parsed);
    let mut found = Proposed::default();
    if parsed.iter().any(reader::ParsedPassage::has_claims) {
        let library = library();
        let tied: Vec<_> = parsed.par_iter().flat_map_iter(|parsed| parsed.tied(index, library)).collect();
        let records = Records::of(&tied);
        found = tied.par_iter().map(|tied| judge::judge(tied, &records)).collect::<Vec<_>>().into_iter().collect();
    }
    let figures = parsed.iter().flat_map(|parsed| &parsed.sentences).flat_map(|sentence| &sentence.printing.figures);
    found.quoted.extend(figures.map(|figure| figure.quoted.clone()));
    found.suspicions.extend(references);
    found
}
