//! Formulas in words have no figures of their own, so they are held against what else the document says.

mod letters;
mod statement;
mod tables;

use super::RULE;
use super::misprint::CAUSE;
use super::numbering::Numbered;
use crate::discover::search::Token;
use crate::figure::Place;
use crate::finding::{Citation, Finding};
use crate::read::{Cell, Document};
use crate::text::{Text, text};
use statement::{Meaning, WordedFormula};
use std::collections::{BTreeMap, BTreeSet};

/// One other printing could as well be the wrong one.
const FEWEST_AGREEING: usize = 2;

/// Another printing of a formula, which shows what it should be.
struct Witness {
    sides: [Vec<Token>; 2],
    cited: Citation,
    reason: Text,
}

pub fn find<'a>(document: &Document, tables: &'a [Numbered<'a>]) -> Vec<Finding> {
    let statements = statements(document);
    if statements.is_empty() {
        return Vec::new();
    }
    let meanings: Vec<Option<Meaning>> = statements.iter().map(|it| it.meaning(&it.sides)).collect();
    let mut alike: BTreeMap<_, Vec<(&WordedFormula, Meaning)>> = BTreeMap::new();
    for (statement, meaning) in statements.iter().zip(&meanings) {
        alike.entry(subject(statement)).or_default().extend(meaning.map(|meaning| (statement, meaning)));
    }
    let worked = tables::Worked::new(tables);
    let mut findings = letters::find(document, &statements);
    for (statement, &meaning) in statements.iter().zip(&meanings) {
        let witness = match worked.witness(statement, meaning) {
            tables::TableVerdict::Agrees => None,
            tables::TableVerdict::Differs(witness) => Some(witness),
            tables::TableVerdict::NotWorkedOut => majority(statement, meaning, &alike[&subject(statement)]),
        };
        findings.extend(witness.map(|witness| misprint(statement, meaning, witness)));
    }
    findings
}

/// Each line of prose that is a formula, and each row that sets one out a box to a cell.
fn statements(document: &Document) -> Vec<WordedFormula> {
    let in_prose = document.prose.iter().filter_map(|passage| WordedFormula::read(&passage.text, &passage.place));
    let is_equals = |cell: Cell| matches!(cell.text, "=" | "＝");
    let tables = document.tables.iter().filter(|table| table.distinct_cells().any(is_equals));
    let rows = tables.flat_map(|table| (0..table.height()).map(|row| table.row(row)));
    let in_rows = rows.filter(|row| row.clone().any(is_equals)).filter_map(|mut row| {
        let boxes: Vec<&str> = row.clone().filter(|cell| !cell.is_merged()).map(|cell| cell.text).collect();
        WordedFormula::read(&boxes.join(" "), &Place { column: None, ..row.next()?.place() })
    });
    let mut statements: Vec<WordedFormula> = in_prose.chain(in_rows).collect();
    statements.sort_by(|a, b| a.place.cmp(&b.place));
    statements
}

/// Formulas for one result from the same terms should mean the same, however they are arranged.
fn subject(statement: &WordedFormula) -> (Option<&str>, BTreeSet<&str>) {
    (statement.result.as_deref(), statement.names().into_iter().collect())
}

/// A printing with the same terms in the same order, whose meaning has several printings and this one's has no other.
fn majority(
    statement: &WordedFormula,
    meaning: Option<Meaning>,
    alike: &[(&WordedFormula, Meaning)],
) -> Option<Witness> {
    let support = |meaning: Meaning| alike.iter().filter(|(_, other)| *other == meaning).count();
    if meaning.is_some_and(|meaning| support(meaning) > 1) {
        return None;
    }
    let mut twins = alike.iter().filter(|(other, _)| other.names() == statement.names());
    let (twin, meant) = twins.find(|(_, other)| support(*other) >= FEWEST_AGREEING)?;
    let count = support(*meant);
    let reason = text!(
        "{count} other formulas for the same thing agree with each other, and not with this one.",
        "同じ量を表すほかの {count} 個の式は互いに一致し、この式だけが異なります。"
    );
    let cited = Citation::new(twin.place.clone(), twin.spell(&twin.sides, &twin.terms));
    Some(Witness { sides: twin.sides.clone(), cited, reason })
}

fn misprint(statement: &WordedFormula, meaning: Option<Meaning>, Witness { sides, cited, reason }: Witness) -> Finding {
    let expected = statement.spell(&sides, &statement.terms);
    let [shown, meant] = [[&statement.sides, &sides], [&sides, &statement.sides]]
        .map(|[own, other]| statement.spell(&differing(own, other), &statement.terms));
    let message = text!(
        "the formula has {shown} here, but {meant} elsewhere",
        "この式では {shown} と記載されていますが、ほかの箇所では {meant} です"
    );
    let explanation = match meaning {
        Some(_) => text!("a sign or a bracket is wrong", "演算記号か括弧が違っています"),
        None => text!("a sign between two terms is lost", "項の間の演算記号が抜けています"),
    };
    let mut finding = finding(statement, expected, message, explanation);
    finding.evidence.push(cited);
    finding.notes.push(reason);
    finding
}

/// A side that both have alike is left out, as a balance can be long.
fn differing(own: &[Vec<Token>; 2], other: &[Vec<Token>; 2]) -> [Vec<Token>; 2] {
    [0, 1].map(|side| if own[side] == other[side] { Vec::new() } else { own[side].clone() })
}

fn finding(statement: &WordedFormula, expected: String, message: Text, explanation: Text) -> Finding {
    let identity = format!("{}|{}", statement.names().join("|"), statement.spell(&statement.sides, &statement.terms));
    let at = Citation::new(statement.place.clone(), &statement.printed).should_be(expected);
    Finding::unweighed(RULE, &identity, at, message).caused_by(CAUSE, explanation)
}
