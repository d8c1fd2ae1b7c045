//! The marks that tie a footnote to a label or a figure.

use crate::lexicon::Concept;
use regex::Regex;
use std::sync::LazyLock;

static NOTE: Concept = Concept::new("note-number");

fn narrow(c: char) -> char {
    const TO_FULL_WIDTH: u32 = '！' as u32 - '!' as u32;
    if ('！'..='～').contains(&c) { char::from_u32(c as u32 - TO_FULL_WIDTH).unwrap_or(c) } else { c }
}

fn is_sign(c: char) -> bool {
    "*†‡".contains(c)
}

/// The mark that a note opens with, and the byte after it.
pub fn opening_mark(note: &str) -> Option<(String, usize)> {
    static MARK: LazyLock<Regex> = LazyLock::new(|| {
        let before = format!(r"^\s*(?:\^\{{)?\s*[(（\[\\※]?\s*(?:(?i){}[)）]?\s*)?", NOTE.pattern());
        let mark = r"([0-9０-９]{1,2}|[a-z]|[*＊†‡]+|[¹²³⁴-⁹])(?:[^0-9０-９a-zA-Z,.]|[,.][^0-9]|$)";
        Regex::new(&(before + mark)).expect("the pattern is valid")
    });
    let mark = MARK.captures(note)?.get(1)?;
    Some((mark.as_str().chars().map(narrow).collect(), mark.end()))
}

/// The signs that a note speaks of, as in "years marked *".
pub fn marks_in(note: &str) -> Vec<String> {
    let note: String = note.chars().map(narrow).collect();
    note.split(|c| !is_sign(c)).filter(|signs| !signs.is_empty()).map(str::to_owned).collect()
}

/// Whether a label holds a footnote mark: raised, in brackets, or at one end.
pub fn carries(label: &str, mark: &str) -> bool {
    let label: String = label.trim().chars().map(narrow).collect();
    if mark.starts_with(is_sign) {
        return label.split(|c| !is_sign(c)).any(|signs| signs == mark);
    }
    let is_listed = |list: &str| {
        let list = NOTE.anywhere().replace_all(&list.to_lowercase(), "").into_owned();
        let mut marks = list.split(|c: char| ",() ".contains(c));
        marks.clone().all(|own| own.chars().count() <= 2) && marks.any(|own| own == mark)
    };
    let is_inside = |[opening, closing]: [&str; 2]| {
        label.split(opening).skip(1).filter_map(|rest| rest.split(closing).next()).any(is_listed)
    };
    let ends_in_it = label.strip_suffix(mark).is_some_and(|rest| match mark.chars().next() {
        Some('0'..='9') => rest.ends_with(|c: char| c.is_lowercase() || "\\※)".contains(c)),
        Some('a'..='z') => rest.ends_with(' '),
        _ => true,
    });
    ends_in_it || [["^{", "}"], ["(", ")"], ["[", "]"]].into_iter().any(is_inside)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_note_and_a_label_write_one_mark_in_many_ways() {
        for (note, label) in [
            ("(2) Revised.", "2012(1,2)"),
            ("Note 3: Revised.", "Total [note 3]"),
            ("（注） ４　改定値", "総数（注4）"),
            ("** Revised.", "17,026**"),
            ("a Revised.", "Total^{a}"),
        ] {
            assert!(carries(label, &opening_mark(note).unwrap().0), "{note}");
        }
        assert!(!carries("17,026**", "*"));
        assert!(!carries("Children (under 2 years)", "2"));
        assert_eq!(opening_mark("1,273 pupils were not recorded."), None);
    }
}
