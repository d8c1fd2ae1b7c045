//! Runs one kind on a small table, written with `|` between its cells.

use super::claim::{find_in, place_of};
use super::{Found, Kind, find};
use crate::claims::Claim;
use crate::figure::Place;
use crate::read::{self, Document};

pub const RELEASES: &str = "Sector|2019 (kt)|2020 (kt)
    Road transport|1,204.6|1,150.2
    Waste|310.4|305.9
    Cement|845.0|790.3";

pub fn document(text: &str) -> Document {
    let lines: Vec<String> = text.lines().map(|line| line.trim_start().replace('|', "\t")).collect();
    crate::table::read_bytes("table.txt", lines.join("\n").as_bytes(), &read::Options::default()).unwrap()
}

/// The line and column of each error and warning. Which of the two it is follows from the fitted weights.
pub fn raised(kind: &Kind, text: &str) -> Vec<String> {
    let place = |graded: String| graded.split_once(' ').filter(|it| it.0 != "note").map(|it| it.1.to_owned());
    graded(kind, text).into_iter().filter_map(place).collect()
}

/// The severity, line and column of each observation, and of the stated figure of each claim that fails.
pub fn graded(kind: &Kind, text: &str) -> Vec<String> {
    let documents = [document(text)];
    let Found { relations, observations, .. } = find(&documents, &[kind]);
    let mut raised: Vec<_> = observations.into_iter().map(|finding| (finding.at, finding.severity)).collect();
    for relation in relations {
        let failing = relation.claims.iter().filter(|claim| claim.fails(&documents));
        raised.extend(failing.filter_map(|claim| Some((place(claim, &documents)?, relation.severity))));
    }
    raised.sort();
    let describe =
        |(at, severity): (Place, _)| format!("{severity:?} {}:{}", at.line, at.column.unwrap_or(0)).to_lowercase();
    raised.into_iter().map(describe).collect()
}

/// How many claims a kind makes.
pub fn claimed(kind: &Kind, text: &str) -> usize {
    find(&[document(text)], &[kind]).relations.iter().map(|relation| relation.claims.len()).sum()
}

pub fn place(claim: &Claim, documents: &[Document]) -> Option<Place> {
    find_in(claim, |leaf| place_of(leaf, documents))
}

/// What is proved and what is observed.
pub fn findings(documents: &[Document], kinds: &[&Kind]) -> Vec<crate::finding::Finding> {
    let found = find(documents, kinds);
    let proved = crate::claims::prove(documents, found.claims(), Default::default()).findings;
    proved.into_iter().chain(found.observations).collect()
}
