//! One figure that is not rounded as all the other amounts of its table are. It is mistyped, or it gives away what the
//! rounding should hide.

use crate::discover::{Kind, Proposed};
use crate::finding::Finding;
use crate::table::{Grid, View, describe_rounding};
use crate::text::text;

pub const KIND: Kind = Kind {
    name: "unrounded",
    about: || text!("one figure that is not rounded as the rest of its table", "表の中で一つだけ丸められていない数値"),
    find: |survey| survey.each_table(find),
};

fn find(grid: &Grid) -> Proposed {
    Proposed::suspecting(finding(grid))
}

fn finding(grid: &Grid) -> Option<Finding> {
    let rounding = grid.rounding?;
    let [row, column] = rounding.misfit?;
    let down = grid.all_views().next()?;
    let across = down.crossed();
    let (line, lane) = (row - grid.table.heading_rows, column - grid.table.label_columns);
    // Round figures may have been chosen, but then their total would not be round. A sum that fails is reported itself.
    let sums: Vec<bool> = sums_hold(down, line, lane).chain(sums_hold(across, lane, line)).collect();
    if sums.is_empty() || sums.contains(&false) {
        return None;
    }
    let at = down.cite(line, lane);
    let (label, heading, printed) = (down.label(line), across.label(lane), &at.printed);
    let message = text!(
        "“{label}” under “{heading}” is printed as {printed}, but the table's other amounts are all {how}",
        "「{heading}」の「{label}」は {printed} ですが、表のほかの実数はすべて{how}とみられます";
        how = describe_rounding(rounding.scheme)
    );
    let identity = down.cell_identity(line, lane);
    Some(Finding::unweighed("unrounded-figure", &identity, at, message))
}

/// For each sum that a figure takes part in, whether it holds.
fn sums_hold(view: View, line: usize, lane: usize) -> impl Iterator<Item = bool> {
    let sums = view.sums().iter().filter(move |sum| sum.parts.len() > 1 && sum.has(line));
    sums.filter_map(move |sum| Some(sum.balance(view, lane)?.holds()))
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::raised;

    const TABLE: &str = "Age|North|South|East|West
        Under 20|345|1,120|85|560
        20 to 39|610|1,975|140|835
        40 to 59|575|1,730|165|790
        60 to 79|320|905|95|455
        80 and over|65|210|25|130
        Total|1,920|5,935|505|2,775";

    #[test]
    fn finds_the_one_figure_that_is_no_multiple_of_five() {
        assert!(raised(&KIND, TABLE).is_empty());
        assert_eq!(raised(&KIND, &TABLE.replace("|165|", "|153|")), ["4:4"]);
    }

    #[test]
    fn a_figure_that_its_total_carries_was_not_rounded() {
        assert!(raised(&KIND, &TABLE.replace("|165|", "|153|").replace("|505|", "|498|")).is_empty());
    }
}
