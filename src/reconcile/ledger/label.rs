//! One label, heading or caption, in the form in which a draft's are compared with a source's.

use crate::discover::reading::{Words, narrowing};
use crate::lexicon::{Concept, Glossary, is_spaced, normal, without_asides};
use crate::read::year_of;
use crate::table::Role;
use regex::{Captures, Regex};
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::sync::LazyLock;

static YEAR: Concept = Concept::new("year-in-label");
static MONTH: Concept = Concept::new("month-in-label");
static MONTH_NUMBER: Glossary<u8> = Glossary::new("month-in-date");
static QUARTER: Glossary<u8> = Glossary::new("quarter-in-label");
static ANY_VALUE: Concept = Concept::new("any-value");
static DERIVATION: Concept = Concept::new("names-derivation");
/// A year and what data files join to it: `2029q2`, `2024-03`, `2024m03`, `2023/24`.
static CODED_PERIOD: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"((?:19|20)[0-9]{2})(?:[ -]?([qh][1-4])|([/–m-])([0-9]{4}|[0-9]{1,2}))(?-u:\b)").expect("it is valid")
});

const MONTHS: u32 = 12;
/// A shorter run of Latin letters beside Japanese is a symbol, and no translation.
const SHORTEST_TRANSLATION: usize = 4;

/// One year, or the two that a change lies between.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Years {
    pub first: i32,
    pub last: i32,
}

impl Years {
    pub fn one(year: i32) -> Self {
        Self { first: year, last: year }
    }

    pub fn only(self) -> Option<i32> {
        (self.first == self.last).then_some(self.last)
    }

    pub fn earlier_by(self, years: i32) -> Self {
        Self { first: self.first - years, last: self.last - years }
    }

    fn among(years: &[i32]) -> Option<Self> {
        Some(Self { first: *years.iter().min()?, last: *years.iter().max()? })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Label {
    pub printed: String,
    /// The words that it names a thing by, in each language that it has. None is empty.
    pub names: Vec<Words>,
    /// Keys of its whole spelling and of every piece of it, by which like-named labels are told apart.
    pub details: Vec<u64>,
    pub spelling: u64,
    pub years: Option<Years>,
    pub is_total: bool,
}

impl Label {
    pub fn new(printed: &str) -> Self {
        if let Some(year) = year_of(printed).filter(|_| !goes_on_after_an_aside(printed)) {
            return Self { printed: printed.to_owned(), ..Self::of_year(year) };
        }
        let (text, years) = without_years(&with_periods_spelled_alike(&normal(printed).replace('_', " ")));
        let is_bare_total = Role::of(text.trim()) == Role::Total;
        // An aside that narrows the meaning is part of the name. Any other is a unit or a note.
        let named = if narrowing(&text).is_empty() { without_asides(&text) } else { text.clone() };
        let named = ANY_VALUE.anywhere().replace_all(named.split('^').next().unwrap_or_default(), " ");
        let mut names: Vec<Words> = languages(&named).into_iter().map(Words::of).collect();
        let is_total = is_bare_total || names.iter().any(Words::says_total);
        names.retain(|name| !name.is_empty() && !is_bare_total);
        let pieces = pieces(&text);
        let spelling = key(&pieces.concat());
        let details = pieces.iter().map(|piece| key(piece)).chain((!pieces.is_empty()).then_some(spelling)).collect();
        Self { printed: printed.to_owned(), names, details, spelling, years: Years::among(&years), is_total }
    }

    pub fn of_year(year: i32) -> Self {
        Self { printed: year.to_string(), years: Some(Years::one(year)), spelling: key(""), ..Self::default() }
    }

    pub fn total() -> Self {
        Self { is_total: true, ..Self::default() }
    }

    pub fn of_words(words: Words) -> Self {
        Self {
            is_total: words.says_total(),
            names: Vec::from_iter((!words.is_empty()).then_some(words)),
            ..Self::default()
        }
    }

    /// One label that goes by any of several names.
    pub fn known_as(names: &[&str]) -> Self {
        let mut label = Self::new(names[0]);
        for other in names[1..].iter().map(|name| Self::new(name)) {
            let new: Vec<Words> = other.names.into_iter().filter(|name| !label.names.contains(name)).collect();
            label.names.extend(new);
            label.details.extend(other.details);
        }
        label
    }

    /// What a label such as "Change in sales, 2023 to 2024 (%)" is worked out from: "sales".
    pub fn without_derivation(&self) -> Self {
        let (text, _) = without_years(&without_asides(&normal(&self.printed)));
        let rest = Self::new(&DERIVATION.anywhere().replace_all(&text, " "));
        // The total of "Share of total" is the whole, and not what has the share.
        Self { is_total: false, details: Vec::new(), ..rest }
    }

    /// The keys of the months and quarters that it gives.
    pub fn seasons(&self) -> Vec<u64> {
        let months = (1..=MONTHS).map(|month| format!("m{month}"));
        let keys = months.chain(QUARTER.all().iter().map(|(_, quarter)| format!("q{quarter}"))).map(|word| key(&word));
        keys.filter(|key| self.details.contains(key)).collect()
    }

    pub fn words(&self) -> Words {
        self.names.iter().fold(Words::default(), Words::with)
    }

    /// It is such as "US" or "%", and has only its spelling to go by.
    pub fn is_wordless(&self) -> bool {
        self.names.is_empty() && self.years.is_none() && !self.is_total && !self.details.is_empty()
    }

    /// How many words of its best-known name none of the others has.
    pub fn missing_from(&self, others: &[&Words]) -> usize {
        self.names.iter().map(|name| name.missing_from(others)).min().unwrap_or(0)
    }

    pub fn shares_a_word_with(&self, other: &Words) -> bool {
        self.names.iter().any(|name| name.found_in(other) > 0)
    }
}

pub fn words_of<'a>(labels: impl IntoIterator<Item = &'a Label>) -> Words {
    labels.into_iter().flat_map(|label| &label.names).fold(Words::default(), Words::with)
}

/// The word by which labels give a month.
pub fn month_word(month: u8) -> Words {
    Words::of(&format!("m{month}"))
}

/// The word by which labels give the quarter that a normal text names.
pub fn quarter_word(normal: &str) -> Option<Words> {
    QUARTER.all().iter().find(|(name, _)| normal.contains(name)).map(|(_, quarter)| Words::of(&format!("q{quarter}")))
}

/// "2023 (final) births" is more than a year.
fn goes_on_after_an_aside(printed: &str) -> bool {
    printed.split_once([')', '）']).is_some_and(|(_, rest)| rest.contains(char::is_alphabetic))
}

fn key(piece: &str) -> u64 {
    FxBuildHasher.hash_one(piece)
}

/// Words, numbers, and the signs that make `<5` another class than `5+`.
fn pieces(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.chain(text.matches(['<', '>', '≤', '≥', '+', '%', '=', '$', '£', '€'])).collect()
}

/// Every month becomes such as `m3`, and every quarter such as `q2`.
fn with_periods_spelled_alike(normal: &str) -> String {
    let mut text = CODED_PERIOD.replace_all(normal, uncoded).into_owned();
    for (name, quarter) in QUARTER.all().iter().filter(|(name, _)| normal.contains(name)) {
        text = text.replace(name, &format!(" q{quarter} "));
    }
    MONTH.anywhere().replace_all(&text, numbered_month).into_owned()
}

fn numbered_month(name: &Captures) -> String {
    let month = MONTH_NUMBER.all().iter().find(|(start, _)| name[0].trim_start_matches('0').starts_with(start));
    month.map_or_else(|| name[0].to_owned(), |(_, number)| format!(" m{number} "))
}

fn uncoded(period: &Captures) -> String {
    let year = &period[1];
    if let Some(part) = period.get(2) {
        return format!("{year} {}", part.as_str());
    }
    let next = year.parse::<u32>().unwrap_or_default() + 1;
    match (&period[3], period[4].parse::<u32>().unwrap_or_default()) {
        (_, month @ 1..=MONTHS) => format!("{year} m{month} "),
        // A financial year goes by the year in which it starts.
        (joint, end) if end == next % 100 || (joint == "/" && end == next) => year.to_owned(),
        _ => period[0].to_owned(),
    }
}

fn without_years(text: &str) -> (String, Vec<i32>) {
    let years = YEAR.anywhere().find_iter(text).filter_map(|found| year_of(&found.as_str().to_uppercase())).collect();
    (YEAR.anywhere().replace_all(text, " ").into_owned(), years)
}

/// The two halves of a label such as `北海道 hokkaido`, or else the whole.
fn languages(text: &str) -> Vec<&str> {
    let is_latin = |c: char| c.is_alphabetic() && is_spaced(c);
    let halves = text.split_at(text.find(is_latin).unwrap_or(0));
    let is_translated = halves.0.contains(|c: char| !is_spaced(c))
        && halves.0.ends_with([' ', '/'])
        && halves.1.chars().all(|c| is_spaced(c) && !c.is_ascii_digit())
        && halves.1.len() >= SHORTEST_TRANSLATION;
    if is_translated { vec![halves.0, halves.1] } else { vec![text] }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn are_alike(one: &str, other: &str) -> bool {
        let [one, other] = [one, other].map(Label::new);
        one.years == other.years && one.missing_from(&[&other.words()]) + other.missing_from(&[&one.words()]) == 0
    }

    #[test]
    fn a_period_is_the_same_however_it_is_spelled() {
        for (one, other) in [
            ("2029Q2", "second quarter of 2029"),
            ("2024-03", "Mar 2024"),
            ("2024M03", "令和6年3月"),
            ("2023/24", "FY2023"),
            ("平成15年度 (2003年度)", "2003"),
            ("北海道 Hokkaido", "Hokkaido"),
            ("Sales (thousand t) [note 3]", "sales"),
        ] {
            assert!(are_alike(one, other), "{one}");
        }
        for (one, other) in [
            ("2024-03", "April 2024"),
            ("2023 (final) births", "2023"),
            ("2029 Q2", "2029 Q3"),
            ("Sales (excluding tax)", "Sales"),
        ] {
            assert!(!are_alike(one, other), "{one}");
        }
    }
}
