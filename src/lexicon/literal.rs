//! Finds literal spellings at either end of a text, with no pattern and no copy, as reading a cell must.

use super::Spellings;

impl Spellings {
    /// The text after the spelling that it starts with.
    pub fn strip_prefix<'t>(&self, text: &'t str) -> Option<&'t str> {
        self.all().iter().find_map(|word| text.strip_prefix(word))
    }

    pub fn starts(&self, text: &str) -> bool {
        self.strip_prefix(text).is_some()
    }

    pub fn ends(&self, text: &str) -> bool {
        self.all().iter().any(|word| text.ends_with(word))
    }

    /// For spellings that are given in lower case.
    pub fn has_in_any_case(&self, text: &str) -> bool {
        self.all().iter().any(|word| is_in_any_case(text, word))
    }

    /// Whether the text ends with a whole word of these, which are given in lower case.
    pub fn is_last_word_of(&self, text: &str) -> bool {
        self.all().iter().any(|word| {
            let parts = text.len().checked_sub(word.len()).and_then(|at| text.split_at_checked(at));
            parts.is_some_and(|(before, last)| is_in_any_case(last, word) && !runs_on(before, last))
        })
    }
}

/// Whether a text that follows another at once makes one word with it.
fn runs_on(first: &str, second: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() && super::is_spaced(c);
    first.ends_with(is_letter) && second.starts_with(is_letter)
}

fn is_in_any_case(text: &str, lower: &str) -> bool {
    text.len() == lower.len() && text.chars().flat_map(char::to_lowercase).eq(lower.chars())
}
