//! Differences and per cent changes: between two lines, or from one lane of a line to the next.

use super::Kind;
use super::claim::{Found, Term};
use super::grid::Span;
use super::pairs::{self, Form, Operand};
use super::sums::{Basis, Sum};
use super::trial::nearby;
use super::view::View;
use super::words;
use crate::text::text;

pub const KIND: Kind = Kind {
    name: "changes",
    about: || text!("differences and per cent changes", "増減数と増減率"),
    find: |survey| survey.each_view(find),
};

const DIFFERENCE: Form = Form {
    span: |a, b| a - b,
    term: Term::minus,
    text: |a, b| format!("{a} − {b}"),
    powers: &[0],
    is_ambiguous: |_, _| false,
};

const CHANGE: Form = Form {
    span: |new, old| new / old - Span::point(1.0),
    term: |new, old| new.over(old).minus(Term::whole(1)),
    text: |new, old| format!("({new} / {old} − 1)"),
    powers: &[2, 0],
    is_ambiguous: |new, old| new.low < 0.0 || old.low < 0.0,
};

/// For a table that prints the difference in place of the old figure.
const CHANGE_BY_DIFFERENCE: Form = Form {
    span: |new, difference| difference / (new - difference),
    term: |new, difference| difference.clone().over(new.minus(difference)),
    text: |new, difference| format!("{difference} / ({new} − {difference})"),
    powers: &[2, 0],
    is_ambiguous: |new, difference| new.low < 0.0 || (new - difference).low < 0.0,
};

/// The lane before or after, and the same quarter or month a year before.
const LAGS: [isize; 4] = [1, -1, 4, 12];

fn find(view: View) -> Found {
    // A change over a whole series refers to its far end.
    let reach = if view.lines.len() <= 80 { 48 } else { 6 };
    let mut found = Found::default();
    for target in view.filled_lines() {
        let line = &view.lines[target];
        let is_stated = words::is_change(&line.words);
        let is_in_total =
            |sum: &Sum| sum.basis != Basis::Numbers && sum.parts.len() == 2 && sum.lines().any(|it| it == target);
        if !is_stated && !words::is_rate(&line.words) || view.sums().iter().any(is_in_total) {
            continue;
        }
        let lines = nearby(view, target, if is_stated { reach } else { 4 });
        let lagged = lines.iter().flat_map(|&line| LAGS.map(|lag| [Operand::level(line), Operand { line, lag }]));
        let forms: &[&Form] = &[&DIFFERENCE, &CHANGE, &CHANGE_BY_DIFFERENCE][usize::from(!is_stated)..];
        let Some(mut change) = pairs::search(view, target, forms, pairs::pairs_of(&lines).chain(lagged), is_stated)
        else {
            continue;
        };
        let old = change.operands[1];
        // Where years are skipped, the change is from a figure that the table does not show.
        let totals = view.crossed().totals();
        change.trial.failing.retain(|outcome| {
            let earlier = outcome.lane.wrapping_add_signed(-old.lag);
            let is_step = |[a, b]: [Option<i32>; 2]| a.zip(b).is_some_and(|(a, b)| a.abs_diff(b) == 1);
            let is_regular =
                is_step([outcome.lane, earlier].map(|lane| view.lanes[lane].year)) && !totals[outcome.lane];
            old.lag == 0 || is_regular
        });
        // In a statement of accounts, some pair of lines fits a balance in a few lanes by the way.
        let before: Vec<usize> = lines.iter().copied().filter(|&line| line < target).take(2).collect();
        let is_picked = !words::names_change(&line.words)
            && change.trial.holding.len() < 4
            && !change.operands.iter().all(|operand| before.contains(&operand.line))
            && !change.operands.iter().all(|operand| is_side(view, operand.line, target));
        found.relations.push(change.relation(view, "change-matches-figures", is_stated && !is_picked));
    }
    found
}

/// Whether a line is one of the last two totals before a balance, as revenue and spending are.
fn is_side(view: View, line: usize, balance: usize) -> bool {
    (0..balance).rev().filter(|&line| view.lines[line].role.is_total()).take(2).any(|total| total == line)
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::raised;

    #[test]
    fn finds_a_wrong_change_but_not_one_from_below_zero() {
        let table = "Item|2019|2020|Change|% change
            A|812.0|790.5|-21.5|-2.6
            B|131.4|177.2|45.8|34.9
            C|95.3|88.1|-7.2|-7.6
            D|402.7|455.0|52.3|15.0
            E|-50.0|-40.0|10.0|20.0
            F|66.6|99.0|23.4|48.6";
        assert_eq!(raised(&KIND, table), ["error 5:5", "error 7:4"]);
    }

    #[test]
    fn a_balance_is_the_difference_of_the_lines_before_it_and_of_no_others() {
        let (exports, imports) = ("Exports|8,120|9,455|10,302", "Imports|6,371|6,018|7,733");
        let (balance, other) = ("Balance|1,749|3,437|2,659", "Ships|52|61|77\nPorts|14|19|23");
        let table = |lines: [&str; 4]| format!("Item|2019|2020|2021\n{}", lines.join("\n"));
        assert_eq!(raised(&KIND, &table([exports, imports, balance, other])), ["error 4:4"]);
        assert!(raised(&KIND, &table([balance, exports, other, imports])).is_empty());
    }

    #[test]
    fn finds_a_wrong_change_on_the_year_but_not_across_a_gap() {
        let table = "Year|Output|Growth (%)
            2005|2,950|3.1
            2010|4,000|2.2
            2011|4,480|12.0
            2012|4,122|-8.0
            2013|4,988|21.0
            2014|5,237|7.0
            2015|6,075|16.0
            2016|6,290|3.5";
        assert_eq!(raised(&KIND, table), ["error 7:3"]);
    }
}
