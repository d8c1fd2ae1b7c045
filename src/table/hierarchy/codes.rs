//! The hierarchy that codes draw: `1.A` over `1.A.1`, `HC.3` over `HC.3.1`, and `Energy` over `Energy|Coal`.

use super::outline::nested;
use crate::table::{Role, View};
use rustc_hash::FxHashMap;

/// A longer run of digits or letters is a year or a word, and no step of a code.
const LONGEST_STEP: usize = 3;
const PATH_SEPARATORS: [&str; 3] = ["|", " > ", "::"];

/// Each line with the lines directly under it.
pub fn families(view: View) -> Vec<(usize, Vec<usize>)> {
    let separator = PATH_SEPARATORS.into_iter().find(|it| view.lines.iter().any(|line| line.name().contains(it)));
    let codes: Vec<Vec<&str>> = match separator {
        Some(separator) => {
            view.lines.iter().map(|line| line.name().split(separator).map(str::trim).collect()).collect()
        }
        None => view.lines.iter().map(|line| steps(&line.words)).collect(),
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

/// The steps of a code that starts a label: `1.a.3.b road` gives 1, a, 3, b.
fn steps(normal: &str) -> Vec<&str> {
    let head = normal.split(|c: char| !c.is_ascii_alphanumeric() && c != '.').next().unwrap_or("");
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
    use super::steps;

    #[test]
    fn reads_codes() {
        assert_eq!(steps("1.a.3.b road"), ["1", "a", "3", "b"]);
        assert_eq!(steps("1a3 transport"), ["1", "a", "3"]);
        assert_eq!(steps("2.industry"), ["2"]);
        assert_eq!(steps("hc.3.1 care"), ["hc", "3", "1"]);
        assert!(steps("co2").is_empty() && steps("u.s. total").is_empty());
    }
}
