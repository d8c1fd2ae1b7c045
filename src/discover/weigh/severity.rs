//! The one place where belief becomes severity.

use super::weights::Weights;
use super::{Evidence, Sign};
use crate::finding::Severity;

/// The points that a warning and an error need. They are set so that, in files which the weights never saw, one warning
/// in three is real, and two errors in three.
pub const WARNING: f64 = 0.0;
pub const ERROR: f64 = 3.0;

/// `rule` is a key of [`Weights::rules`].
pub fn severity(rule: &str, evidence: &Evidence) -> Severity {
    match Weights::in_use().points(rule, evidence) {
        points if points >= ERROR && is_proof(evidence) => Severity::Error,
        points if points >= WARNING => Severity::Warning,
        _ => Severity::Note,
    }
}

/// An oddity proves nothing, and neither do digits that may have been misread.
fn is_proof(evidence: &Evidence) -> bool {
    (evidence.has(Sign::Fails) || evidence.has(Sign::Proved)) && !evidence.has(Sign::Ocr)
}
