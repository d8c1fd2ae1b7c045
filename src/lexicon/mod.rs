//! Every word that the product understands. Each language is one file in `languages/`, and all are used at once.
//!
//! Code names an entry where it needs it, and holds no word itself:
//!
//! ```text
//! static MEMO: Concept = Concept::new("memo");
//! MEMO.is_in(&normal("Of which: imports"))
//! ```

mod literal;
mod normal;
mod terms;
#[cfg(test)]
mod tests;

pub use normal::{is_spaced, normal};
pub use terms::{Terms, bare, without_asides};

use include_dir::{Dir, include_dir};
use regex::{Captures, Match, Regex};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::{LazyLock, OnceLock};

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/src/lexicon/languages");
static LANGUAGES: LazyLock<Vec<Language>> = LazyLock::new(|| FILES.files().map(Language::parse).collect());

/// Anywhere but between two Latin letters or digits, so that scripts with no spaces need no other rule.
const WORD_EDGE: &str = r"(?-u:\b{start-half}|\b{end-half})";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Language {
    /// Patterns, for [`Concept`].
    #[serde(default)]
    concepts: BTreeMap<String, Vec<String>>,
    /// Literal spellings, for [`Spellings`].
    #[serde(default)]
    spellings: BTreeMap<String, Vec<String>>,
    /// Literal spellings with what each stands for, for [`Glossary`].
    #[serde(default)]
    glossaries: BTreeMap<String, BTreeMap<String, String>>,
}

impl Language {
    fn parse(file: &include_dir::File) -> Self {
        serde_yaml::from_slice(file.contents()).expect("a test reads every language file")
    }
}

/// An idea that text can express, such as "total". Its patterns match whole words of [`normal`] text.
pub struct Concept {
    name: &'static str,
    anywhere: OnceLock<Regex>,
    whole: OnceLock<Regex>,
}

impl Concept {
    pub const fn new(name: &'static str) -> Self {
        Self { name, anywhere: OnceLock::new(), whole: OnceLock::new() }
    }

    /// The patterns of every language as one group, to build a larger pattern from.
    pub fn pattern(&self) -> String {
        let patterns = LANGUAGES.iter().filter_map(|language| language.concepts.get(self.name)).flatten();
        let mut groups: Vec<String> = patterns.map(|pattern| format!("(?:{pattern})")).collect();
        // The first to match wins, and one language's short form must not cut another's long one short.
        groups.sort_by_key(|group| group.is_ascii());
        format!("(?:{})", groups.join("|"))
    }

    pub fn is_in(&self, normal: &str) -> bool {
        self.anywhere().is_match(normal)
    }

    /// The text says this and nothing else.
    pub fn is_all_of(&self, normal: &str) -> bool {
        self.whole.get_or_init(|| compile(&format!("^{}$", self.pattern()))).is_match(normal)
    }

    pub fn find<'t>(&self, normal: &'t str) -> Option<Match<'t>> {
        self.anywhere().find(normal)
    }

    /// What the groups in brackets matched, in order, leaving out those of the patterns that did not match.
    pub fn groups<'t>(&self, normal: &'t str) -> Option<Vec<&'t str>> {
        let matched = |all: Captures<'t>| all.iter().skip(1).flatten().map(|group| group.as_str()).collect();
        self.anywhere().captures(normal).map(matched)
    }

    pub fn anywhere(&self) -> &Regex {
        self.anywhere.get_or_init(|| compile(&format!("{WORD_EDGE}{}{WORD_EDGE}", self.pattern())))
    }
}

fn compile(pattern: &str) -> Regex {
    Regex::new(pattern).expect("a test compiles every pattern")
}

/// Words that are compared letter for letter, such as the keys `NO` and `IE`.
pub struct Spellings {
    name: &'static str,
    all: OnceLock<Vec<&'static str>>,
}

impl Spellings {
    pub const fn new(name: &'static str) -> Self {
        Self { name, all: OnceLock::new() }
    }

    /// The longest first, so that a search by prefix takes the whole word.
    pub fn all(&self) -> &[&'static str] {
        self.all.get_or_init(|| {
            let lists = LANGUAGES.iter().filter_map(|language| language.spellings.get(self.name));
            let mut all: Vec<&str> = lists.flatten().map(String::as_str).collect();
            all.sort_by_key(|word| std::cmp::Reverse(word.len()));
            all
        })
    }

    pub fn has(&self, word: &str) -> bool {
        self.all().contains(&word)
    }
}

/// Words that each stand for a value, as "million" does for 6.
pub struct Glossary<T> {
    name: &'static str,
    all: OnceLock<Vec<(&'static str, T)>>,
}

impl<T: std::str::FromStr> Glossary<T> {
    pub const fn new(name: &'static str) -> Self {
        Self { name, all: OnceLock::new() }
    }

    /// The longest first, so that a search by prefix takes the whole word.
    pub fn all(&self) -> &[(&'static str, T)] {
        self.all.get_or_init(|| {
            let entries = LANGUAGES.iter().filter_map(|language| language.glossaries.get(self.name)).flatten();
            let parsed = entries.filter_map(|(word, value)| Some((word.as_str(), value.parse().ok()?)));
            let mut all: Vec<(&str, T)> = parsed.collect();
            all.sort_by_key(|(word, _)| std::cmp::Reverse(word.len()));
            all
        })
    }

    pub fn get(&self, word: &str) -> Option<&T> {
        self.all().iter().find(|(known, _)| *known == word).map(|(_, value)| value)
    }
}
