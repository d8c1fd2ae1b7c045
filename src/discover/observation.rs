//! What the kinds share to make a finding that needs no proof.

use crate::finding::{Cause, Citation, Finding, Severity};
use crate::text::Text;

impl Finding {
    /// It is a note until it is weighed.
    pub(super) fn unweighed(rule: &str, identity: &str, at: Citation, message: Text) -> Self {
        Self::new(rule, Severity::Note, identity, at, message)
    }

    /// At the first of some places, with the rest as those that it also spoils. `None` if there is no place.
    pub(super) fn at_each(
        rule: &str,
        identity: &str,
        places: impl IntoIterator<Item = Citation>,
        message: Text,
    ) -> Option<Self> {
        let mut places = places.into_iter();
        let first = Self::unweighed(rule, identity, places.next()?, message);
        Some(Self { also: places.collect(), ..first })
    }

    pub(super) fn caused_by(self, code: &'static str, explanation: Text) -> Self {
        Self { cause: Some(Cause { code, explanation }), ..self }
    }

    /// Its own place, for another finding to list.
    pub(crate) fn citation(&self) -> Citation {
        Citation { at: self.at.clone(), printed: self.printed.clone(), expected: self.expected.clone() }
    }
}

impl Citation {
    pub(super) fn should_be(self, expected: impl Into<String>) -> Self {
        Self { expected: Some(expected.into()), ..self }
    }
}
