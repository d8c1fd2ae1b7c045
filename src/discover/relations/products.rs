//! A line that is the product or the ratio of two others.

use crate::claims::Term;
use crate::discover::Kind;
use crate::discover::search::{PairOperation, nearby, pairs, trial};
use crate::discover::weigh::{HowStated, Proposal, Sign};
use crate::table::{Measure, View};
use crate::text::text;
use rustc_hash::FxHashSet;

pub const KIND: Kind = Kind {
    name: "products",
    about: || {
        text!(
            "a column or row that is the product or the ratio of two others",
            "他の二つの列（行）の積または比である列（行）"
        )
    },
    find: |survey| survey.propose(find),
};

/// How far from a rate the lines that it is made of may stand.
const RATE_REACH: usize = 16;

const PRODUCT: PairOperation = PairOperation {
    span: |a, b| a * b,
    term: Term::times,
    text: |a, b| format!("{a} × {b}"),
    powers: &[0, -2, -3, -4, -5, -6, -9, 3],
    takes_like_operands: false,
    is_ambiguous: |_, _| false,
};

const RATIO: PairOperation = PairOperation {
    span: |a, b| a / b,
    term: Term::over,
    text: |a, b| format!("{a} / {b}"),
    powers: &[0, 2, 3, 4, 5, 6, -3],
    takes_like_operands: false,
    is_ambiguous: |_, _| false,
};

fn find(view: View) -> Vec<Proposal> {
    let (mut found, mut known) = (Vec::new(), FxHashSet::default());
    let (is_sum, totals) = (view.totals(), view.crossed().totals());
    // One relation can be solved for any of its three lines. The last is most often the result.
    for target in view.filled_lines().rev() {
        let line = &view.lines[target];
        if line.year.is_some() && !line.is_rate || (is_sum[target] && !line.is_rate && !line.role.is_total()) {
            continue;
        }
        if !line.is_rate && view.lines.len() > trial::RECORDS {
            continue;
        }
        let is_named = matches!(line.measure, Measure::Share | Measure::Rate | Measure::Mean | Measure::Index);
        let lines = nearby(
            view,
            target,
            if line.is_rate && view.lines.len() <= trial::SHORT { RATE_REACH } else { trial::NEAR },
        );
        let bases =
            if line.measure == Measure::Index { pairs::against_bases(view, target, &lines) } else { Vec::new() };
        let Some(mut product) = pairs::search(view, target, &[&PRODUCT, &RATIO], &lines, bases, is_named) else {
            continue;
        };
        let is_ratio = product.form.powers == RATIO.powers;
        let is_of_amounts = product.operands.iter().all(|operand| !view.lines[operand.line].is_per_cent);
        let is_share = is_ratio && is_of_amounts && line.measure == Measure::Share && product.power == 2;
        let is_beside = product.operands.iter().all(|operand| operand.line.abs_diff(target) <= 2);
        let statement = match () {
            () if is_share && is_beside => HowStated::Label,
            () if is_share => HowStated::Searched,
            () if is_ratio && is_named && line.measure != Measure::Share => HowStated::Hint,
            () => HowStated::Numbers,
        };
        // A rise from below zero may be printed as a per cent of the base's size.
        let divisor = product.operands[1];
        product.trial.excuse_turned_sign(|lane| is_ratio && divisor.span(view, lane).is_some_and(|it| it.high < 0.0));
        let is_stated = statement > HowStated::Numbers;
        let mut members = [target, product.operands[0].line, product.operands[1].line];
        members.sort_unstable();
        if !product.trial.is_believed(is_stated) || !known.insert(members) {
            continue;
        }
        if !is_stated {
            // A total of products is no product of totals.
            product.trial.meant_only_for(|lane| !totals[lane]);
            product.trial.excuse_where_others_vary(&lines);
        }
        let rule = if is_share { "share-matches-figures" } else { "product-matches-factors" };
        let mut proposal = product.proposal(view, rule, statement);
        proposal.evidence.add(Sign::UnlikeOperands, is_share && !product.has_like_operands(view));
        found.push(proposal);
    }
    found
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::raised;

    #[test]
    fn finds_a_wrong_product_but_not_in_the_total() {
        let table = "Fuel|Use|Factor|Release
            A|1,200|2.31|2,772
            B|845|1.07|904
            C|3,310|0.56|1,854
            D|97|9.12|885
            E|2,468|3.33|8,218
            F|5,050|1.90|9,959
            G|731|4.75|3,472
            H|4,111|2.64|10,853
            I|222|1.45|322
            J|6,780|2.11|14,306
            Total|24,814|3.00|53,545";
        assert_eq!(raised(&KIND, table), ["7:4"]);
    }

    #[test]
    fn a_share_of_the_only_two_amounts_needs_few_rows() {
        let table =
            "Sex|Pupils|Boarders|Share of boarders (%)\nAll|2,430|390|16\nBoys|1,161|237|26\nGirls|1,269|153|12";
        assert_eq!(raised(&KIND, table), ["3:4"]);
    }

    #[test]
    fn a_mean_that_hardly_varies_is_checked_too() {
        let table = "Item|Ash|Elm|Fir|Oak
            Households|70,665|155,135|51,590|49,105
            Persons|178,710|368,005|123,720|120,185
            Average size|3.3|2.4|2.4|2.4";
        assert_eq!(raised(&KIND, table), ["4:2"]);
    }

    #[test]
    fn a_per_cent_of_a_negative_base_may_take_the_sign_of_the_change() {
        let table = "Item|2021|Increase|%
            Sales|81,200|20,310|25.01
            Costs|13,140|4,580|34.86
            Tax|9,530|-720|-7.56
            Wages|40,270|5,230|12.99
            Profit|-27,519|63,165|229.53";
        assert!(raised(&KIND, table).is_empty());
        assert_eq!(raised(&KIND, &table.replace("229.53", "292.53")), ["6:4"]);
    }
}
