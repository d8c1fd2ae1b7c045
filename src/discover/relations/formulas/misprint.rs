//! The finding for a formula that is misprinted while its figures are right.

use super::RULE;
use super::attempt::{Attempt, CellComparison, Tally};
use super::binding::LocatedSeries;
use super::numbering::{Position, StatedFormula};
use super::repair::Slip;
use crate::discover::search::Token;
use crate::finding::{Cause, Citation, Finding};
use crate::text::{Text, text};

pub const CAUSE: &str = "misprinted-formula";

pub fn of_formula(stated: &StatedFormula, attempt: &Attempt, tokens: &[Token], slip: Slip, tally: &Tally) -> Finding {
    let (printed, expected) = (&stated.formula.printed, stated.formula.spell(tokens, &attempt.operands));
    let shown = stated.formula.spell(&stated.formula.tokens, &stated.formula.operands);
    let message = match tally.holding.len() {
        1 => text!(
            "the formula is printed as {shown}, but its figure follows {expected}",
            "式は {shown} と記載されていますが、数値は {expected} で計算されています"
        ),
        count => text!(
            "the formula is printed as {shown}, but {count} figures follow {expected}",
            "式は {shown} と記載されていますが、{count} 個の数値は {expected} で計算されています"
        ),
    };
    let at = Citation::new(stated.place.clone(), printed).should_be(expected);
    let mut finding = Finding::unweighed(RULE, &identity(attempt.target, &shown), at, message);
    finding.cause = Some(Cause { code: CAUSE, explanation: slip.explanation() });
    finding.evidence = evidence(attempt, &tally.holding);
    finding
}

/// Names a finding about a series wherever its table moves.
pub fn identity(series: LocatedSeries, about: &str) -> String {
    let (table, [rows, columns]) = (series.table.grid.table, &series.series.extent);
    format!("{}\n{}\n{}\n{about}", table.caption, table.label(rows.start), table.heading(columns.start))
}

pub fn cite(series: LocatedSeries, cell: Position) -> Citation {
    let cell = series.table.cell(cell);
    Citation::new(cell.place(), cell.quoted())
}

/// The first few figures that are not zero.
pub fn evidence(attempt: &Attempt, outcomes: &[CellComparison]) -> Vec<Citation> {
    let informative = outcomes.iter().filter(|outcome| !outcome.printed.has_zero());
    informative.take(3).map(|outcome| cite(attempt.target, outcome.cell)).collect()
}

/// One figure beside what the printed formula gives, and what the repaired one does.
pub fn arithmetic(attempt: &Attempt, printed: &Tally, repaired: &Tally) -> Vec<Text> {
    let Some(wrong) = printed.failing.first() else { return Vec::new() };
    let figure = cite(attempt.target, wrong.cell);
    let (there, figure) = (figure.at.mention(), figure.printed);
    let decimals = figure.rsplit_once('.').map_or(0, |(_, decimals)| decimals.len()) + 1;
    let range =
        |it: &CellComparison| match [it.calculated.low, it.calculated.high].map(|end| format!("{end:.decimals$}")) {
            [low, high] if low == high => Text::verbatim(low),
            [low, high] => text!("{low} to {high}", "{low}～{high}"),
        };
    let as_printed = text!(
        "{figure} stands {there}, where the printed formula gives {value}",
        "{there}の数値は {figure} ですが、記載の式では {value} になります"; there = there, value = range(wrong)
    );
    let right = repaired.holding.iter().find(|outcome| outcome.cell == wrong.cell).map(range);
    let as_repaired = right
        .map(|value| text!("the corrected formula gives {value}", "修正した式では {value} になります"; value = value));
    [as_printed].into_iter().chain(as_repaired).collect()
}
