//! A figure that the text quotes, and that was not updated with its table.

use crate::finding::Cause;
use crate::model::Figure;
use crate::text::text;

/// `used_again` says that the wrong value is repeated or calculated with, which a slip of the pen is not.
pub fn find(wrong: &Figure, used_again: bool) -> Option<Cause> {
    (used_again && wrong.is_in_prose()).then(|| Cause {
        code: "stale-figure",
        explanation: text!(
            "the text keeps to this value, so it is likely left from an earlier draft",
            "本文ではこの値が繰り返し使われており、以前の稿の値が残っていると考えられます"
        ),
    })
}
