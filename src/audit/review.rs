//! What a reviewer and an author wrote about a finding.

use crate::text::{Text, text};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Review {
    /// The number that they know the finding by.
    pub number: Option<usize>,
    pub decision: Option<Decision>,
    pub reason: String,
    pub reply: String,
}

/// What a reviewer can decide about a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Accept,
    Correct,
    Ask,
}

impl Decision {
    pub const ALL: [Self; 3] = [Self::Accept, Self::Correct, Self::Ask];

    pub fn name(self) -> Text {
        match self {
            Self::Accept => text!("accept as it is", "修正不要"),
            Self::Correct => text!("correct it", "要修正"),
            Self::Ask => text!("ask the author", "要確認"),
        }
    }
}
