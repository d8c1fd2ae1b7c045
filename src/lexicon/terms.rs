//! Compares labels and sentences by the words that carry their meaning.
//!
//! Every function takes text in [`normal`](super::normal) form.

use super::Spellings;
use std::collections::BTreeSet;

static FILLERS: Spellings = Spellings::new("filler");

/// A text without what stands in brackets, and without the formula that it ends in.
pub fn without_asides(normal: &str) -> String {
    let mut depth = 0usize;
    let head = normal.split('=').next().unwrap_or(normal);
    let keep = |c: char| {
        depth += usize::from(matches!(c, '(' | '['));
        let is_aside = depth > 0;
        depth = depth.saturating_sub(usize::from(matches!(c, ')' | ']')));
        if is_aside { ' ' } else { c }
    };
    head.chars().map(keep).collect()
}

/// A label with nothing left in it that two printings could differ by: no asides, spaces or punctuation.
pub fn bare(normal: &str) -> String {
    without_asides(normal).chars().filter(|c| c.is_alphanumeric()).collect()
}

/// English words, and pairs of neighbouring kanji or katakana. Hiragana only joins them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Terms(BTreeSet<String>);

impl Terms {
    pub fn of(normal: &str) -> Self {
        #[derive(PartialEq)]
        enum Script {
            Latin,
            Japanese,
            Neither,
        }
        let script = |c: &char| match c {
            'ぁ'..='ゟ' => Script::Neither,
            'ァ'..='ヺ' | 'ー' | '一'..='鿿' | '々' => Script::Japanese,
            _ if c.is_alphanumeric() => Script::Latin,
            _ => Script::Neither,
        };
        let (characters, mut terms) = (normal.chars().collect::<Vec<_>>(), BTreeSet::new());
        for run in characters.chunk_by(|a, b| script(a) == script(b)) {
            let word: String = run.iter().collect();
            match script(&run[0]) {
                Script::Japanese if run.len() > 2 => terms.extend(run.windows(2).map(String::from_iter)),
                Script::Neither => {}
                _ if FILLERS.has(&word) => {}
                _ => terms.extend([word.strip_suffix('s').filter(|stem| stem.len() > 2).unwrap_or(&word).to_owned()]),
            }
        }
        Self(terms)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    pub fn has(&self, term: &str) -> bool {
        self.0.contains(term)
    }

    pub fn count_in(&self, other: &Self) -> usize {
        self.iter().filter(|term| other.has(term)).count()
    }

    /// The share of these terms that the other has too.
    pub fn share_in(&self, other: &Self) -> f64 {
        self.count_in(other) as f64 / self.len().max(1) as f64
    }
}
