//! Whether a table of the draft and a sheet with the same labels are about the same thing.

use super::tie::Record;
use crate::discover::reading::narrowing;
use crate::lexicon::normal;
use crate::reconcile::ledger::Sheet;
use crate::reconcile::value::Sureness;

/// Figures that agree to so many bits between them do not do so by chance.
const TELLING_BITS: f64 = 8.0;
/// Labels of so many words say what a figure is with no caption.
const TELLING_WORDS: usize = 6;
/// So few figures cannot show by their sizes whether they are another run of the same.
const FEW_FIGURES: isize = 2;

/// The greatest is the closest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kinship {
    None,
    /// Their captions are alike, or their figures near, and not both.
    Likely,
    /// Their captions agree, and most of their figures do not.
    Titled,
    /// Most of their figures agree.
    Shown,
    /// A rule says so.
    Stated,
}

impl Kinship {
    pub fn of(draft: &Sheet, source: &Sheet, record: Record) -> Self {
        if record.agree >= record.differ && record.bits >= TELLING_BITS {
            return Self::Shown;
        }
        let is_narrower =
            |one: &Sheet, other: &Sheet| narrowing(&normal(&one.title.printed)).keys().any(|key| !other.knows(key));
        if is_narrower(draft, source) || is_narrower(source, draft) {
            return Self::None;
        }
        let is_draft_within = source.lacks(&draft.title) == 0;
        let is_source_within = draft.lacks(&source.title) == 0;
        // A publication's title is all that names its quantity.
        let is_draft_within =
            is_draft_within && (is_source_within || !source.is_complete() || !draft.title.names.is_empty());
        let has_title = [draft, source].map(|sheet| !sheet.title.names.is_empty());
        let are_the_same = is_draft_within && is_source_within;
        let is_named_in_full =
            has_title[1] || draft.axes.iter().any(|lines| lines.iter().all(|it| it.words.len() >= TELLING_WORDS));
        let is_beyond_doubt =
            has_title == [true; 2] || (is_named_in_full && (source.is_complete() || record.count() <= FEW_FIGURES));
        match record.is_mostly_near() && record.count() > 0 {
            _ if are_the_same && is_beyond_doubt => Self::Titled,
            true if is_draft_within || is_source_within => Self::Titled,
            true if draft.title.shares_a_word_with(&source.around) => Self::Likely,
            _ => Self::None,
        }
    }

    pub fn sureness(self) -> Sureness {
        match self {
            Self::None => Sureness::Unsure,
            Self::Likely => Sureness::Likely,
            Self::Titled | Self::Shown | Self::Stated => Sureness::Sure,
        }
    }
}

/// Whether the draft says what tells one sheet from another, and not what tells the other from it:
/// it is headed "Men", and the other is the sheet of "Women".
pub fn is_named_over(draft: &Sheet, one: &Sheet, other: &Sheet) -> bool {
    let apart =
        |sheet: &Sheet, from: &Sheet| -> Vec<u64> { sheet.around.keys().filter(|key| !from.knows(*key)).collect() };
    let [own, others] = [apart(one, other), apart(other, one)];
    let is_said = |key: &u64| draft.around.has(*key);
    !own.is_empty() && own.iter().all(is_said) && !others.is_empty() && !others.iter().any(is_said)
}
