//! What a table's caption and notes excuse, and for which rows or columns.

use super::marks::{carries, opening_mark};
use crate::lexicon::{Concept, normal};
use crate::read::{Column, Table};

static OVERLAP: Concept = Concept::new("parts-overlap");
static UNLISTED: Concept = Concept::new("parts-unlisted");
static NOT_ADDITIVE: Concept = Concept::new("not-additive");
static TOTAL_INCLUDES: Concept = Concept::new("total-includes");
static TOTAL_EXCLUDES: Concept = Concept::new("total-excludes");
static ROUNDING: Concept = Concept::new("rounding");
static LEFT_OUT: Concept = Concept::new("left-out-of-total");
static OTHER_BASIS: Concept = Concept::new("other-basis");

/// What notes allow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Excuses {
    /// Parts may add up to more than their total.
    pub overlap: bool,
    /// A total may count what no line shows.
    pub unlisted: bool,
    /// A line may be shown, and not be counted in the total.
    pub left_out: bool,
    /// A line may be reckoned otherwise than its neighbours.
    pub other_basis: bool,
}

impl Excuses {
    fn in_text(normal: &str) -> Self {
        let hinted = |sentence| Self {
            unlisted: UNLISTED.is_in(sentence),
            left_out: LEFT_OUT.is_in(sentence),
            other_basis: OTHER_BASIS.is_in(sentence),
            ..Self::default()
        };
        sentences(normal).map(hinted).fold(Self::said_outright(normal), Self::or)
    }

    /// What a text says in so many words of a total and its parts.
    pub(super) fn said_outright(normal: &str) -> Self {
        let in_sentence = |sentence| {
            // That figures do not add up because of rounding excuses nothing more.
            let does_not_add = NOT_ADDITIVE.is_in(sentence) && !ROUNDING.is_in(normal);
            let is_excluding = TOTAL_EXCLUDES.is_in(sentence);
            let overlap = is_excluding || OVERLAP.is_in(sentence);
            let unlisted = !is_excluding && TOTAL_INCLUDES.is_in(sentence);
            Self {
                overlap: overlap || (does_not_add && !unlisted && !UNLISTED.is_in(sentence)),
                unlisted: unlisted || (does_not_add && !overlap),
                ..Self::default()
            }
        };
        sentences(normal).map(in_sentence).fold(Self::default(), Self::or)
    }

    /// Whether they allow a total to exceed its parts by so much, or to fall short of them.
    pub fn allow(self, excess: f64) -> bool {
        if excess > 0.0 { self.unlisted } else { self.overlap || self.left_out }
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            overlap: self.overlap || other.overlap,
            unlisted: self.unlisted || other.unlisted,
            left_out: self.left_out || other.left_out,
            other_basis: self.other_basis || other.other_basis,
        }
    }
}

fn sentences(normal: &str) -> impl Iterator<Item = &str> {
    normal.split(['。', ';']).flat_map(|part| part.split(". "))
}

#[derive(Debug, Default)]
pub struct Notes {
    /// For every line of the table.
    pub general: Excuses,
    /// Those of them that a note gives in so many words.
    pub outright: Excuses,
    /// For the lines whose label carries the mark.
    marked: Vec<(String, Excuses)>,
}

impl Notes {
    pub fn of(table: &Table) -> Self {
        let corner = (0..table.label_columns).map(|column| table.heading(column));
        let titles = corner.chain([table.caption.clone()]).map(|title| Excuses::in_text(&normal(&title)));
        let mut notes = Self { general: titles.fold(Excuses::default(), Excuses::or), ..Self::default() };
        for note in &table.notes {
            let excuses = Excuses::in_text(&normal(&note.text));
            if excuses == Excuses::default() {
                continue;
            }
            match opening_mark(&note.text).filter(|(mark, _)| is_used(mark, table)) {
                Some((mark, _)) => notes.marked.push((mark, excuses)),
                None => {
                    notes.general = notes.general.or(excuses);
                    notes.outright = notes.outright.or(Excuses::said_outright(&normal(&note.text)));
                }
            }
        }
        // These speak of one line, and a note with no mark does not say of which.
        (notes.general.left_out, notes.general.other_basis) = (false, false);
        notes
    }

    /// What the notes that a label points to excuse.
    pub fn on(&self, label: &str) -> Excuses {
        let cited = self.marked.iter().filter(|(mark, _)| carries(label, mark));
        cited.fold(Excuses::default(), |all, (_, excuses)| all.or(*excuses))
    }
}

fn is_used(mark: &str, table: &Table) -> bool {
    let headings = (0..table.heading_rows).flat_map(|row| table.row(row));
    let labels = table.columns[..table.label_columns].iter().flat_map(Column::distinct_cells);
    headings.chain(labels).any(|cell| carries(cell.text, mark))
}
