//! The one form in which text is compared with the lexicon, and labels with each other.

use unicode_normalization::UnicodeNormalization;

/// Lower case, half width, no footnote marks, and no spaces inside Japanese words.
pub fn normal(text: &str) -> String {
    let lower = if text.is_ascii() {
        text.to_ascii_lowercase()
    } else if let Some(lower) = text.chars().map(plainly_folded).collect() {
        lower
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

/// Most Japanese text has only such characters, whose normal form needs no tables and no neighbours.
fn plainly_folded(c: char) -> Option<char> {
    const TO_FULL_WIDTH: u32 = '！' as u32 - '!' as u32;
    match c {
        '\0'..='\x7f' => Some(c.to_ascii_lowercase()),
        '！'..='～' => char::from_u32(c as u32 - TO_FULL_WIDTH).map(|c| c.to_ascii_lowercase()),
        '\u{3000}' => Some(' '),
        '×' | '、'..='】' | 'ぁ'..='ゖ' | 'ァ'..='ー' | '一'..='鿿' => Some(c),
        _ => None,
    }
}

fn is_footnote_mark(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰'..='⁾' | '※' | '†' | '‡')
}

/// Latin, Greek and Cyrillic letters, and the signs between them, part their words by spaces.
pub fn is_spaced(c: char) -> bool {
    c < '\u{530}'
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_way_folds_as_the_tables_do() {
        for (c, folded) in ('\0'..='\u{ffff}').filter_map(|c| Some((c, plainly_folded(c)?))) {
            assert!([c].into_iter().nfkc().flat_map(char::to_lowercase).eq([folded]), "{c}");
            assert!(!is_footnote_mark(c) && !unicode_normalization::char::is_combining_mark(c), "{c}");
        }
    }
}
