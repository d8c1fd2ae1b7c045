//! Faults in the figures or their headings that a formula shows up as a whole.

use super::attempt::{Attempt, FormulaConventions, FormulaPart, Tally, may_have_decimal_comma};
use super::binding::{LocatedSeries, OperandSource};
use super::numbering::{Numbered, StatedFormula};
use super::{RULE, misprint};
use crate::claims::Quoted;
use crate::discover::search::PrintedExpression;
use crate::finding::{Citation, Finding};
use crate::text::text;

/// Fewer failures than this are slips of their own.
const FEWEST_FAILURES: usize = 3;
/// How many rows of an operand are tried as the one that a column was calculated from.
const MOST_ROWS: usize = 64;

/// Whether a reading mends nearly all that failed. A total may be damaged in its own way.
fn mends(tally: &Tally, printed: &Tally) -> bool {
    tally.failing.len().saturating_sub(1) * 8 <= tally.holds() && tally.failing.len() * 2 < printed.failing.len()
}

/// A series whose commas the formula shows to be decimal points. Its own sums cannot show that.
pub fn decimal_commas<'a>(
    stated: &StatedFormula,
    attempt: &Attempt<'a>,
    expression: &PrintedExpression,
    printed: &Tally,
    tables: &'a [Numbered<'a>],
) -> Option<Finding> {
    let operands = (0..attempt.operands.len()).filter_map(|it| Some((FormulaPart::Operand(it), attempt.series(it)?)));
    let sides = [(FormulaPart::Result, attempt.target)].into_iter().chain(operands);
    sides.filter(|_| printed.failing.len() >= FEWEST_FAILURES).find_map(|(side, series)| {
        let cells = printings(series, tables).flat_map(|it| it.series.positions().map(move |at| it.table.cell(at)));
        let cells = cells.filter(|&cell| may_have_decimal_comma(cell));
        let mut citations = cells.filter_map(|cell| {
            let text = &cell.printed()?;
            let expected = text.rsplit_once(',').map(|(whole, decimals)| format!("{whole}.{decimals}"));
            Some(Citation { expected, ..Citation::new(cell.place(), &**text) })
        });
        let reading = FormulaConventions { comma: Some(side), ..FormulaConventions::default() };
        let first = citations.next().filter(|_| mends(&attempt.tally(expression, reading), printed))?;
        let (figure, formula) = (first.printed.clone(), &stated.formula.printed);
        let message = text!(
            "{formula} holds only if the comma in {figure} is a decimal point",
            "{formula} が成り立つのは、{figure} のカンマを小数点と読んだ場合だけです"
        );
        let mut finding = Finding::unweighed(RULE, &misprint::identity(series, &figure), first, message);
        let explanation = text!("a comma was printed for the decimal point", "小数点がカンマで印字されています");
        finding.also = citations.collect();
        finding.evidence.push(Citation::new(stated.place.clone(), formula));
        Some(finding.caused_by("decimal-comma", explanation))
    })
}

/// A series, after the earlier tables that its one figure was carried over from.
fn printings<'a>(series: LocatedSeries<'a>, tables: &'a [Numbered<'a>]) -> impl Iterator<Item = LocatedSeries<'a>> {
    let figure = |it: LocatedSeries<'a>| it.series.only.map(|at| it.table.cell(at).figure());
    let earlier = |later: &LocatedSeries<'a>| {
        let earlier = later.earlier(&later.series.mark.as_ref()?.key, tables)?;
        (figure(earlier)? == figure(*later)?).then_some(earlier)
    };
    std::iter::successors(Some(series), earlier).collect::<Vec<_>>().into_iter().rev()
}

/// A column whose heading names one row of an earlier table, while its figures follow from another.
pub fn wrong_heading(attempt: &Attempt, expression: &PrintedExpression, printed: &Tally) -> Option<Finding> {
    let (target, cell) = (attempt.target, printed.failing.get(FEWEST_FAILURES - 1)?.cell);
    (0..attempt.operands.len()).find_map(|operand| {
        let source = attempt.series(operand).filter(|it| !it.shares_table(target))?;
        let named = source.cell_for(target, cell, true)?.position;
        let is_named = |level: &usize| {
            let heading = crate::lexicon::normal(target.table.cell([*level, cell[1]]).text);
            source.table.names(0, named[0]).contains(&crate::lexicon::bare(&heading))
        };
        let heading = target.table.cell([(0..target.table.grid.table.heading_rows).find(is_named)?, cell[1]]);
        let fits = |&row: &usize| {
            let tally = attempt
                .tally(expression, FormulaConventions { fixed: Some((operand, [row, named[1]])), ..printed.reading });
            mends(&tally, printed) && tally.bits() >= 12.0
        };
        let row = source.series.extent[0].clone().take(MOST_ROWS).find(fits)?;
        let (name, meant) = (&heading.text, source.table.grid.table.label(row));
        let message = text!(
            "this column is headed “{name}”, but its figures follow from those of “{meant}”",
            "この列の見出しは「{name}」ですが、数値は「{meant}」のものから計算されています"
        );
        let at = Citation::new(heading.place(), &**name).should_be(meant);
        let mut finding = Finding::unweighed(RULE, &misprint::identity(target, name), at, message);
        finding.evidence.push(misprint::cite(source, [row, named[1]]));
        finding.also = printed.failing.iter().map(|outcome| misprint::cite(target, outcome.cell)).collect();
        Some(finding)
    })
}

/// Whether a formula quotes a column of its table wrongly, and the finding if so.
pub fn stale_quotation(attempt: &Attempt, source: &OperandSource) -> Option<Finding> {
    let (OperandSource::Quoted(quoted, Some(column)), target) = (source, attempt.target) else { return None };
    let (Quoted { place, printed, label, .. }, cell) = (&**quoted, [target.series.only?[0], *column]);
    let span = crate::table::Span::of(&printed.reading)?;
    target.table.value(cell).span().filter(|own| !own.meets(span))?;
    let table = misprint::cite(target, cell);
    let (wrong, right) = (&*printed.text, &table.printed);
    let message = text!(
        "the formula quotes “{label}” as {wrong}, but the table has {right}",
        "式は「{label}」を {wrong} としていますが、表では {right} です"
    );
    let at = Citation::new(place.clone(), wrong).should_be(right);
    let mut finding = Finding::unweighed("prose-matches-table", &misprint::identity(target, label), at, message);
    let explanation = text!(
        "the result follows from the table's figure, so the formula's is left from before",
        "計算結果は表の数値と合うため、式の数値が古いまま残っています"
    );
    finding.evidence.push(table);
    Some(finding.caused_by("stale-figure", explanation))
}
