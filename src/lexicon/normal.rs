//! The one form in which text is compared with the lexicon, and labels with each other.

use unicode_normalization::UnicodeNormalization;

/// Lower case, half width, no footnote marks, and no spaces inside Japanese words.
pub fn normal(text: &str) -> String {
    let lower = if text.is_ascii() {
        text.to_ascii_lowercase()
    } else {
        text.chars().filter(|&c| !is_footnote_mark(c)).nfkc().flat_map(char::to_lowercase).collect()
    };
    let mut joined = String::with_capacity(lower.len());
    for word in lower.split_whitespace() {
        let last = joined.chars().next_back();
        if last.is_some_and(|last| is_spaced(last) || word.starts_with(is_spaced)) {
            joined.push(' ');
        }
        joined.push_str(word);
    }
    joined
}

fn is_footnote_mark(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰'..='⁾' | '※' | '†' | '‡')
}

/// Latin, Greek and Cyrillic letters, and the signs between them, part their words by spaces.
pub fn is_spaced(c: char) -> bool {
    c < '\u{530}'
}
