//! A figure that leaps out of an otherwise smooth time series. It may well be true.

use crate::discover::weigh::{Sign, Suspicion};
use crate::discover::{Kind, Proposed};
use crate::finding::Finding;
use crate::table::View;
use crate::text::text;

pub const KIND: Kind = Kind {
    name: "jumps",
    about: || text!("a jump in an otherwise smooth time series", "なだらかな時系列の中の急な変化"),
    find: |survey| survey.each_view(find),
};

/// A jump is by at least this factor, where no other step is by more than the second.
const JUMP: f64 = 4.0;
const SMOOTH: f64 = 1.5;
const SHORTEST_SERIES: usize = 6;
/// A table of volatile series would bury its reader.
const NOTES_A_TABLE: usize = 3;

fn find(view: View) -> Proposed {
    let years: Vec<usize> = view.filled_lanes().filter(|&lane| view.lanes[lane].year.is_some()).collect();
    let is_next = |&a: &usize, &b: &usize| {
        let [a, b] = [a, b].map(|lane| &view.lanes[lane]);
        // In a long table, the next row may be of another series.
        let other_labels = a.levels.iter().zip(&b.levels).filter(|(a, b)| a != b).count();
        a.year.zip(b.year).is_some_and(|(a, b)| a.abs_diff(b) == 1) && (other_labels <= 1 || !view.grid.is_long())
    };
    let mut jumps = Vec::new();
    for run in years.chunk_by(is_next).filter(|run| run.len() >= SHORTEST_SERIES) {
        jumps.extend(
            view.filled_lines().filter_map(|line| jump(view, line, run).map(|(factor, at)| (factor, line, at))),
        );
    }
    jumps.sort_by(|a, b| b.0.total_cmp(&a.0));
    let notes = jumps.into_iter().take(NOTES_A_TABLE).map(|(factor, line, lanes)| finding(view, line, lanes, factor));
    Proposed::suspecting(notes.map(|finding| Suspicion::from(finding).with(Sign::MayBeMeant, true)))
}

/// The factor of a series' one jump, with the lanes before and after it. It may jump back at once.
fn jump(view: View, line: usize, run: &[usize]) -> Option<(f64, [usize; 2])> {
    let value =
        |lane| view.span(line, lane).filter(|span| span.low > 0.0 && span.bits() > 2.0).map(|span| span.middle());
    let factors: Vec<f64> = run
        .windows(2)
        .map(|pair| Some(value(pair[1])? / value(pair[0])?).map(|it| it.max(1.0 / it)))
        .collect::<Option<_>>()?;
    let rough: Vec<usize> = (0..factors.len()).filter(|&step| factors[step] > SMOOTH).collect();
    let step = match rough[..] {
        [step] => step,
        [step, back] if back == step + 1 => step,
        _ => return None,
    };
    let lanes = if rough == [0] { [run[1], run[0]] } else { [run[step], run[step + 1]] };
    (factors[step] >= JUMP).then_some((factors[step], lanes))
}

fn finding(view: View, line: usize, [from, to]: [usize; 2], factor: f64) -> Finding {
    let (label, year, before, at) =
        (view.label(line), view.crossed().label(to), view.cite(line, from), view.cite(line, to));
    let (old, new) = (&before.printed, &at.printed);
    let message = text!(
        "“{label}” jumps from {old} to {new} in {year}, by a factor of {factor:.1}",
        "「{label}」が {year} に {old} から {new} へ、{factor:.1} 倍の幅で急変しています"
    );
    let mut finding = Finding::unweighed("series-jumps", &view.cell_identity(line, to), at, message);
    finding.evidence.push(before);
    finding.notes.push(text!("The rest of the series is smooth.", "系列の他の部分はなだらかです。"));
    finding
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::{graded, raised};

    #[test]
    fn notes_a_spike_but_not_a_volatile_series() {
        let table = "Source|2015|2016|2017|2018|2019|2020
            Cement|40.1|41.0|403.5|39.2|40.9|40.7
            Fires|2.5|31.0|8.8|45.1|3.3|19.0";
        assert_eq!(graded(&KIND, table), ["note 2:4"]);
    }

    #[test]
    fn neighbouring_rows_of_a_long_table_may_be_of_two_series() {
        let row = |town: &str, year: i32, size: i32| format!("\n{town}|{year}|{}", size + 3 * (year - 2000));
        let turns =
            [("Ash", 2001..2004, 100), ("Elm", 2004..2007, 900), ("Ash", 2004..2007, 100), ("Elm", 2001..2004, 900)];
        let rows = turns.into_iter().flat_map(|(town, years, size)| years.map(move |year| row(town, year, size)));
        assert!(raised(&KIND, &format!("Town|Year|Trees{}", rows.collect::<String>())).is_empty());
    }
}
