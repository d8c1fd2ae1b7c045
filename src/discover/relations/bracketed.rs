//! A count with its per cent in the same cell: `14 (1.6%)`.

use crate::claims::{Claim, Quoted, Term};
use crate::discover::Kind;
use crate::discover::weigh::{Evidence, HowStated, Proposal, Sign, Test, proposal};
use crate::figure::{Printed, Unit};
use crate::table::{Axis, Span, View};
use crate::text::text;
use std::sync::Arc;

pub const KIND: Kind = Kind {
    name: "bracketed-shares",
    about: || text!("a count with its per cent in the same cell", "同じセルに実数と併記された割合"),
    find: |survey| survey.propose(find),
};

/// Per cents are of the total that so many of them fit, and twice as many as do not.
const FEWEST: usize = 2;
/// Per cents that are adjusted to add up miss by less than so many last digits.
const ADJUSTED: f64 = 1.5;

fn find(view: View) -> Vec<Proposal> {
    view.filled_lines().filter_map(|line| of_line(view, line)).collect()
}

/// The figure in brackets at the end of a cell.
fn per_cent(view: View, line: usize, lane: usize) -> Option<Quoted> {
    let cell = view.cell(line, lane);
    let (count, aside) = cell.text.strip_suffix([')', '）'])?.rsplit_once(['(', '（'])?;
    let printed =
        Printed::parse(aside.trim_end_matches(['%', '％', ' '])).filter(|it| it.reading.number().is_some())?;
    view.span(line, lane).filter(|_| !count.trim().is_empty())?;
    let [row, column] = if view.axis == Axis::Rows { [view, view.crossed()] } else { [view.crossed(), view] };
    let [own, other] = if view.axis == Axis::Rows { [line, lane] } else { [lane, line] };
    Some(Quoted {
        document: view.grid.at.document,
        place: cell.place(),
        offset: cell.text.len() - aside.len() - 1,
        printed,
        unit: Unit::parse("%"),
        label: format!("{} {}", row.label(own), column.label(other)),
    })
}

/// Each per cent of a line is of the total that its count is a part of.
fn of_line(view: View, line: usize) -> Option<Proposal> {
    let sums = view.crossed().sums().iter().filter(|sum| sum.is_nested);
    let test = |total: usize, lane: usize| {
        let quoted = per_cent(view, line, lane)?;
        let printed = Span::of(&quoted.printed.reading)?;
        let share = view.span(line, lane)? / view.span(line, total).filter(|it| !it.has_zero())? * Span::point(100.0);
        let is_adjusted = (share.middle() - printed.middle()).abs() < ADJUSTED * printed.width();
        let evidence = Evidence::default().with(Sign::RoughRatio, is_adjusted);
        let calculated = Term::at(view, line, lane).over(Term::at(view, line, total)).times(Term::whole(100));
        let claim = Claim { calculated, stated: Term::Quoted(Arc::new(quoted)) };
        Some(Test::comparing(lane, claim, [share, printed], &evidence))
    };
    let tests: Vec<Test> =
        sums.flat_map(|sum| sum.parts.iter().filter_map(|part| test(sum.total, part.line))).collect();
    let fails = Test::failing(&tests);
    let label = view.label(line);
    (tests.len() - fails >= FEWEST.max(FEWEST * fails)).then(|| Proposal {
        rule: "share-matches-figures",
        formula: format!("{label} / Σ {label} × 100 = (%)"),
        statement: HowStated::Label,
        ground: text!("Each count has its per cent beside it", "実数の後の括弧内は割合です"),
        aside: None,
        evidence: Evidence::default(),
        view,
        target: line,
        family: proposal::family((view.grid.at, view.axis, line)),
        tests,
    })
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::raised;

    #[test]
    fn finds_a_wrong_per_cent_beside_its_count() {
        let table = "Answer|People\nYes|212 (53.0%)\nNo|131 (32.8%)\nUnsure|57 (17.3%)\nTotal|400 (100.0%)";
        assert_eq!(raised(&KIND, table), ["4:2"]);
        assert!(raised(&KIND, &table.replace("17.3", "14.2")).is_empty());
    }
}
