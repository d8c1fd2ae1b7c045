//! The hierarchy that codes draw: `1.A` over `1.A.1`, `07.2` over `07.21`, and `Energy` over `Energy|Coal`.

use super::outline::nested;
use crate::table::{Role, View};
use rustc_hash::FxHashMap;

/// A longer run of digits or letters is a year or a word, and no step of a code.
const LONGEST_STEP: usize = 3;
const MOST_ADDED_DIGITS: usize = 2;
const PATH_SEPARATORS: [&str; 3] = ["|", " > ", "::"];

/// Each line with the lines directly under it.
pub fn families(view: View) -> Vec<(usize, Vec<usize>)> {
    let separator = PATH_SEPARATORS.into_iter().find(|it| view.lines.iter().any(|line| line.name().contains(it)));
    let codes: Vec<Vec<&str>> = match separator {
        Some(separator) => {
            view.lines.iter().map(|line| line.name().split(separator).map(str::trim).collect()).collect()
        }
        None => codes_in_order(view.lines.iter().map(|line| line.words.as_str())),
    };
    let is_coded = |&line: &usize| !codes[line].is_empty() && view.lines[line].role != Role::Memo;
    let coded: Vec<usize> = (0..codes.len()).filter(is_coded).collect();
    let lines: FxHashMap<&[&str], usize> = coded.iter().map(|&line| (&codes[line][..], line)).collect();
    if lines.len() < coded.len() {
        // A code that is used again belongs to the nearest line above that it extends.
        let extends = |outer: &[&str], inner: &[&str]| inner.len() > outer.len() && inner.starts_with(outer);
        return nested(view, |outer, inner| !codes[outer].is_empty() && extends(&codes[outer], &codes[inner]));
    }
    let mut children: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for line in coded.into_iter().filter(|&line| view.lines[line].is_filled) {
        let mut ancestors = (1..codes[line].len()).rev().filter_map(|length| lines.get(&codes[line][..length]));
        if let Some(&parent) = ancestors.find(|&&parent| view.lines[parent].is_filled) {
            children.entry(parent).or_default().push(line);
        }
    }
    children.into_iter().collect()
}

/// A code that only adds digits to the one above it is a subclass, as `07.21` is straight after `07.2`. After `07.20` it
/// would be the next in line.
fn codes_in_order<'a>(labels: impl Iterator<Item = &'a str>) -> Vec<Vec<&'a str>> {
    let mut codes: Vec<Vec<&str>> = Vec::new();
    let mut classes: Vec<(&str, usize)> = Vec::new();
    for label in labels {
        let own = head(label);
        while classes.pop_if(|(class, _)| added_digits(class, own).is_none()).is_some() {}
        let subclass = classes.last().and_then(|&(class, line)| Some((line, added_digits(class, own)?)));
        codes.push(match subclass {
            Some((line, digits)) if !codes[line].is_empty() => [&codes[line][..], &[digits]].concat(),
            _ => steps(label),
        });
        classes.push((own, codes.len() - 1));
    }
    codes
}

fn added_digits<'a>(class: &str, code: &'a str) -> Option<&'a str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let added = code.strip_prefix(class).filter(|_| class.ends_with(is_digit))?;
    ((1..=MOST_ADDED_DIGITS).contains(&added.len()) && added.chars().all(is_digit)).then_some(added)
}

pub(super) fn head(normal: &str) -> &str {
    normal.split(|c: char| !c.is_ascii_alphanumeric() && c != '.').next().unwrap_or("")
}

/// The steps of a code that starts a label: `1.a.3.b road` gives 1, a, 3, b.
fn steps(normal: &str) -> Vec<&str> {
    let head = head(normal);
    let after_letters = head.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let has_prefix = head.len() - after_letters.len() <= LONGEST_STEP && after_letters.starts_with('.');
    let is_code = head.starts_with(|c: char| c.is_ascii_digit()) || (has_prefix && head.contains(char::is_numeric));
    if !is_code {
        return Vec::new();
    }
    let mut steps = Vec::new();
    for mut piece in head.split('.') {
        while let Some(first) = piece.chars().next() {
            let length = piece.find(|c: char| c.is_ascii_digit() != first.is_ascii_digit()).unwrap_or(piece.len());
            if length > LONGEST_STEP {
                return steps;
            }
            steps.push(&piece[..length]);
            piece = &piece[length..];
        }
    }
    steps
}

#[cfg(test)]
mod tests {
    use super::{codes_in_order, steps};

    #[test]
    fn added_digits_make_a_subclass_only_straight_after_its_class() {
        let last = |labels: &[&'static str]| codes_in_order(labels.iter().copied()).pop().unwrap();
        assert_eq!(last(&["07.2 ores", "07.21 uranium", "07.29 other"]), ["07", "2", "9"]);
        assert_eq!(last(&["62 care", "624 social", "6241 family"]), ["62", "4", "1"]);
        assert_eq!(last(&["1.1 rent", "1.9 fuel", "1.10 other"]), ["1", "10"]);
    }

    #[test]
    fn reads_codes() {
        assert_eq!(steps("1.a.3.b road"), ["1", "a", "3", "b"]);
        assert_eq!(steps("1a3 transport"), ["1", "a", "3"]);
        assert_eq!(steps("2.industry"), ["2"]);
        assert_eq!(steps("hc.3.1 care"), ["hc", "3", "1"]);
        assert!(steps("co2").is_empty() && steps("u.s. total").is_empty());
    }
}
