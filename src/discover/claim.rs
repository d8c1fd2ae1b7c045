//! What a kind of discovery proposes, and what is left once that is weighed.

use crate::claims::{Claim, Claims, Quoted, Relation, Term};
use crate::discover::corrections::Suggestions;
use crate::discover::weigh::{Candidate, Suspicion};
use crate::figure::Place;
use crate::finding::{Cause, Citation, Finding};
use crate::problem::Problem;
use crate::read::Document;
use crate::text::{Text, text};
use std::sync::Arc;

/// A result that the document labels as one, and that was tried and is not claimed.
#[derive(Clone, Debug)]
pub struct SetAside {
    pub label: String,
    /// Its figures in the lanes concerned. There is at least one.
    pub places: Vec<Place>,
    pub reason: Text,
    /// A reader would expect it to be checked, and no note tells of it.
    pub is_caveat: bool,
}

impl SetAside {
    /// Why a total that is no sum is set aside.
    pub fn no_parts() -> Text {
        text!("No lines were found that add up to it.", "足し合わせてこの値になる内訳は見つかりません。")
    }

    /// A long sum whose total is not blamed for the many rows that fail in it.
    pub fn outnumbered(sum: &Relation, total: Place) -> Self {
        let reason = text!(
            "It misses, but so many of its rows fail too that they must be corrected first.",
            "一致しませんが、成り立たない行が非常に多いため、先にそれらを訂正する必要があります。"
        );
        Self { label: sum.formula.clone(), places: vec![total], reason, is_caveat: true }
    }

    pub fn sentence(&self) -> Text {
        let (label, place) = (&self.label, &self.places[0]);
        let more = match self.places.len() - 1 {
            0 => Text::default(),
            count => text!(" and {count} more", " ほか {count} 箇所"),
        };
        text!(
            "set aside: “{label}” at {place}{more}. {reason}", "保留: 「{label}」({place}{more})。{reason}";
            more = more, reason = self.reason
        )
    }
}

#[derive(Default)]
pub struct Proposed {
    pub candidates: Vec<Candidate>,
    pub suspicions: Vec<Suspicion>,
    /// Figures inside text that count as read, whether or not a claim uses them.
    pub quoted: Vec<Arc<Quoted>>,
    /// Why one of those is wrong, should it prove to be.
    pub causes: Vec<(Arc<Quoted>, Cause)>,
    /// Findings at blanks, for [`blame_blanks`](super::blame_blanks) to report if the sums through them are proved to fail.
    pub blanks: Vec<Finding>,
    pub set_aside: Vec<SetAside>,
    pub corrected: Corrected,
}

/// What a user's corrections add to what the kinds propose.
#[derive(Default)]
pub struct Corrected {
    /// These are not weighed.
    pub known: Vec<Relation>,
    pub problems: Vec<Problem>,
    pub suggestions: Suggestions,
}

impl Proposed {
    pub fn suspecting(suspicions: impl IntoIterator<Item = impl Into<Suspicion>>) -> Self {
        Self { suspicions: suspicions.into_iter().map(Into::into).collect(), ..Self::default() }
    }
}

impl FromIterator<Self> for Proposed {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut all = Self::default();
        for part in parts {
            all.candidates.extend(part.candidates);
            all.suspicions.extend(part.suspicions);
            all.causes.extend(part.causes);
            all.quoted.extend(part.quoted);
            all.blanks.extend(part.blanks);
            all.set_aside.extend(part.set_aside);
        }
        all
    }
}

/// What was [`Proposed`], once it is weighed.
pub struct Found {
    /// For the evaluator to prove.
    pub relations: Vec<Relation>,
    /// Findings that need no arithmetic proof.
    pub observations: Vec<Finding>,
    pub quoted: Vec<Arc<Quoted>>,
    pub causes: Vec<(Arc<Quoted>, Cause)>,
    pub blanks: Vec<Finding>,
    pub set_aside: Vec<SetAside>,
    /// The corrections that name no row or column.
    pub problems: Vec<Problem>,
    pub suggestions: Suggestions,
}

impl Found {
    pub fn claims(&self) -> Claims<'_> {
        Claims { relations: &self.relations, quoted: &self.quoted, causes: &self.causes }
    }
}

/// What `pick` makes of the first cell, quotation or constant that it takes. The stated side comes first.
pub fn find_in<T>(claim: &Claim, pick: impl Fn(&Term) -> Option<T>) -> Option<T> {
    let mut found = None;
    for side in [&claim.stated, &claim.calculated] {
        side.each_leaf(&mut |leaf| found = found.take().or_else(|| pick(leaf)));
    }
    found
}

/// A cell or a quotation, as it is printed.
pub fn citation_of(leaf: &Term, documents: &[Document]) -> Option<Citation> {
    match leaf {
        Term::Cell(at) => Some(Citation::new(at.of(documents).place(), at.of(documents).quoted())),
        Term::Quoted(quoted) => Some(Citation::new(quoted.place.clone(), &*quoted.printed.text)),
        _ => None,
    }
}

/// Where a cell or a quotation is printed.
pub fn place_of(leaf: &Term, documents: &[Document]) -> Option<Place> {
    match leaf {
        Term::Cell(at) => Some(at.of(documents).place()),
        Term::Quoted(quoted) => Some(quoted.place.clone()),
        _ => None,
    }
}
