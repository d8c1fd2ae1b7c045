//! A number stored as text, which a reader counts and `SUM` does not.

use super::cells::FormulaCells;
use crate::finding::Finding;
use crate::read::formulas::{Budget, CellExpression, CellValue, FilledCell, NoisyNumber};
use crate::text::text;
use std::collections::BTreeMap;

pub const RULE: &str = "sum-skips-text";

pub fn find(cells: &FormulaCells) -> Vec<Finding> {
    let mut budget = Budget::default();
    // The sums that skip the same cell have one cause.
    let mut by_cell: BTreeMap<_, Finding> = BTreeMap::new();
    for sum in cells.book.formulas().filter(|entry| entry.is_borne_out()) {
        let Some(expression) = sum.expression().filter(|it| is_one_call_of_sum(it)) else { continue };
        let inputs = cells.book.inputs(expression, sum.at, &mut budget);
        let skipped: Vec<_> = inputs.iter().filter_map(|&input| Some((input, number_in(cells, input)?))).collect();
        let number = sum.number().unwrap_or(0.0) + skipped.iter().map(|(_, number)| number).sum::<f64>();
        if skipped.is_empty() || sum.agrees_with(NoisyNumber::exactly(number)) {
            continue;
        }
        by_cell
            .entry(skipped[0].0.at)
            .and_modify(|finding| finding.also.push(cells.correct(sum, number)))
            .or_insert_with(|| report(cells, sum, number, &skipped));
    }
    by_cell.into_values().collect()
}

pub fn is_one_call_of_sum(expression: &CellExpression) -> bool {
    matches!(expression, CellExpression::Call(..)) && expression.is_sum()
}

/// Text in brackets or with a mark is often kept out of a sum on purpose.
fn number_in(cells: &FormulaCells, entry: &FilledCell) -> Option<f64> {
    let Some(CellValue::Text(text)) = &entry.value else { return None };
    let is_bare = text.chars().all(|c| c.is_numeric() || c.is_whitespace() || "-.,，．".contains(c));
    let number = cells.figure(entry.at).filter(|_| is_bare)?.cell().number()?;
    Some(number.value.to_f64()).filter(|number| *number != 0.0)
}

fn report(cells: &FormulaCells, sum: &FilledCell, number: f64, skipped: &[(&FilledCell, f64)]) -> Finding {
    let (printed, expected) = (cells.cite(sum).printed, sum.show(number));
    let (first, others) = (skipped[0].0.at, skipped.len() - 1);
    let message = text!(
        "{name} is {printed}, but with the numbers stored as text its range adds up to {expected}",
        "{name}は {printed} ですが、文字列として保存された数値を含めると、範囲の合計は {expected} です";
        name = cells.name(sum.at)
    );
    let mut finding = cells.finding(RULE, sum.at, cells.correct(sum, number), message);
    let explanation = if others == 0 {
        text!("{name} is stored as text, which SUM skips", "{name}が文字列のため、SUM に含まれていません"; name = cells.name(first))
    } else {
        text!(
            "{first} and {others} more are stored as text, which SUM skips",
            "{first} ほか {others} 個が文字列のため、SUM に含まれていません"
        )
    };
    finding.evidence = skipped.iter().map(|(entry, _)| cells.cite(entry)).collect();
    finding.caused_by("number-as-text", explanation)
}
