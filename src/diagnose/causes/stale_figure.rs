//! A figure that the text quotes, and that was not updated with its table.

use crate::finding::Cause;
use crate::model::Figure;
use crate::text::text;

/// `used_again` says that the wrong value is repeated or calculated with, which a slip of the pen is not.
pub fn find(wrong: &Figure, right: Option<&Figure>, used_again: bool) -> Option<Cause> {
    (used_again && wrong.is_in_prose() && right.is_some_and(|right| !right.is_in_prose())).then(|| Cause {
        code: "stale-figure",
        explanation: text!(
            "the text keeps to this value, so it was likely not updated with the table",
            "本文ではこの値が繰り返し使われており、表の更新が反映されていないと考えられます"
        ),
    })
}
