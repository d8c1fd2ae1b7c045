//! A sum that is off by one, in a table of counts whose other sums are all exact. Rounding would allow it, but
//! these figures were not rounded.

use crate::discover::weigh::{Sign, Suspicion};
use crate::discover::{Kind, Proposed, Survey};
use crate::finding::{Citation, Finding};
use crate::lexicon::Concept;
use crate::table::{self, Basis, CellAt, Grid, Remarks, Span, Sum, Value, View};
use crate::text::{Text, text};

static COUNT: Concept = Concept::new("count");
static ROUNDED: Concept = Concept::new("rounded-or-estimated");

pub const KIND: Kind = Kind {
    name: "counts",
    about: || text!("a sum that is off by one among exact counts", "端数のない計数表で 1 だけ合わない合計"),
    find: |survey| survey.each_table(|grid| find(grid, survey)),
};

pub const RULE: &str = "counts-add-up";

/// How seldom rounded figures may add up this exactly: with nothing else to go by, and if the table says that it counts.
const CHANCE: f64 = 1e-4;
const CHANCE_IF_COUNTS: f64 = 1e-2;
/// More misses than these, and one more for so many exact sums, are rounding.
const MOST_MISSES: usize = 4;
const SUMS_PER_MISS: usize = 200;
/// A sum that is off by more, and still within its rounding, has so many parts that they may be the wrong ones.
const SMALL_SLIP: i128 = 9;

struct Miss<'a> {
    view: View<'a>,
    sum: &'a Sum,
    lane: usize,
    excess: i128,
}

impl Miss<'_> {
    fn remarks(&self, survey: &Survey) -> Remarks {
        let excess = Span { low: self.excess as f64 - 0.5, high: self.excess as f64 + 0.5 };
        survey.remarks_on(self.view.at(self.sum.total, self.lane), excess)
    }

    fn has(&self, cell: CellAt) -> bool {
        let first = self.view.at(0, 0);
        let (row, column) = (cell.row - first.row, cell.column - first.column);
        let (line, lane) = if self.view.axis == table::Axis::Rows { (row, column) } else { (column, row) };
        lane == self.lane && self.sum.has(line)
    }
}

fn find(grid: &Grid, survey: &Survey) -> Proposed {
    let (mut misses, mut exact, mut log_chance, mut odds_of_a_miss) = (Vec::new(), 0, 0.0, 0.0);
    for view in grid.views() {
        for (sum, lane) in view.sums().iter().flat_map(|sum| view.filled_lanes().map(move |lane| (sum, lane))) {
            let Some(excess) = exact_excess(view, sum, lane) else { continue };
            if sum.balance(view, lane).is_none_or(|balance| !balance.holds()) {
                continue;
            }
            // The errors of n rounded figures cancel about this often. A zero may be a true one.
            let terms = sum.parts.iter().filter(|part| whole(view, part.line, lane) != Some(0)).count();
            let chance = (6.0 / (std::f64::consts::PI * (terms as f64 + 1.0))).sqrt();
            if terms > 1 {
                log_chance += chance.ln();
                odds_of_a_miss += (1.0 - chance) / chance;
            }
            match excess {
                0 => exact += 1,
                _ => misses.push(Miss { view, sum, lane, excess }),
            }
        }
    }
    if misses.is_empty() || misses.len() > MOST_MISSES + exact / SUMS_PER_MISS {
        return Proposed::default();
    }
    let faults = faults(&misses);
    // A slip in one cell spoils each sum through it, and so does that cell's rounding.
    let ways: f64 = (0..=faults.len()).map(|k| (1..=k).map(|i| odds_of_a_miss / i as f64).product::<f64>()).sum();
    let labels =
        || grid.views().into_iter().flat_map(|view| view.lines).map(|line| &*line.words).chain([&*grid.remarks]);
    let limit = if labels().any(|words| COUNT.is_in(words)) { CHANCE_IF_COUNTS } else { CHANCE };
    if log_chance + ways.ln() > limit.ln() || labels().any(|words| ROUNDED.is_in(words)) {
        return Proposed::default();
    }
    let suspicion = |&(miss, line): &(&Miss, usize)| {
        let crossing: Vec<&Miss> = misses.iter().filter(|other| other.has(miss.view.at(line, miss.lane))).collect();
        let mut suspicion = Suspicion::from(finding(miss, line, exact))
            .with(Sign::RemarkGivesGap, crossing.iter().any(|it| it.remarks(survey).gives_gap))
            .with(Sign::NoteSinglesOut, crossing.iter().any(|it| it.remarks(survey).excuses.allow(it.excess as f64)))
            .with(Sign::Unstated, miss.sum.basis == Basis::Numbers)
            .with(Sign::MayBeMeant, miss.excess.abs() > SMALL_SLIP)
            .with(Sign::NoteAllows, grid.notes.general != Default::default())
            .with(Sign::Crossed, crossing.len() > 1);
        suspicion.evidence.count(Sign::LooseTable, faults.len() - 1);
        suspicion
    };
    Proposed::suspecting(faults.iter().map(suspicion))
}

fn whole(view: View, line: usize, lane: usize) -> Option<i128> {
    if view.value(line, lane) == Value::Nothing {
        return Some(0);
    }
    let number = view.number(line, lane).filter(|number| number.value.exponent == 0 && number.last_place == 0)?;
    Some(number.value.digits).filter(|digits| digits.unsigned_abs() < 1 << 50)
}

fn exact_excess(view: View, sum: &Sum, lane: usize) -> Option<i128> {
    if view.lanes[lane].is_rate || view.lines[sum.total].is_rate {
        return None;
    }
    sum.parts.iter().try_fold(whole(view, sum.total, lane)?, |left, part| {
        whole(view, part.line, lane).map(|value| if part.is_subtracted { left + value } else { left - value })
    })
}

/// Each miss with the line to blame: where it crosses another miss, or else its total.
fn faults<'a>(misses: &'a [Miss<'a>]) -> Vec<(&'a Miss<'a>, usize)> {
    let mut faults: Vec<(&Miss, usize)> = Vec::new();
    for miss in misses {
        if !faults.iter().any(|(other, line)| miss.has(other.view.at(*line, other.lane))) {
            let through =
                |&line: &usize| misses.iter().filter(|other| other.has(miss.view.at(line, miss.lane))).count();
            faults.push((miss, miss.sum.lines().max_by_key(through).unwrap_or(miss.sum.total)));
        }
    }
    faults
}

fn finding(miss: &Miss, line: usize, exact: usize) -> Finding {
    let Miss { view, sum, lane, excess } = *miss;
    let is_added = sum.parts.iter().any(|part| part.line == line && !part.is_subtracted);
    let expected = whole(view, line, lane).map(|value| if is_added { value + excess } else { value - excess });
    let at = view.cite(line, lane);
    let expected = expected.map(|value| written_like(value, &at.printed));
    let (label, by) = (view.label(sum.total), excess.abs());
    let message = text!(
        "“{label}” is off by {by}, in a table whose other {exact} sums are exact",
        "「{label}」が内訳の和と {by} 違います。この表の他の {exact} 個の合計は厳密に一致しています"
    );
    let identity = view.cell_identity(line, lane);
    let mut finding = Finding::unweighed(RULE, &identity, Citation { expected, ..at }, message);
    finding.arithmetic.push(Text::verbatim(format!("{} = {label}", table::formula(view, &sum.parts))));
    finding.notes.push(text!(
        "Rounding could explain it, but rounded figures would seldom add up so exactly elsewhere.",
        "四捨五入でも生じうる差ですが、丸めた数値なら他の合計がここまで一致することはまずありません。"
    ));
    let others = sum.lines().filter(|&other| other != line && view.number(other, lane).is_some());
    finding.evidence = others.map(|other| view.cite(other, lane)).collect();
    finding
}

fn written_like(value: i128, printed: &str) -> String {
    let mut text = value.to_string();
    let digits = text.trim_start_matches('-').len();
    let length = text.len();
    for place in (3..digits).step_by(3).filter(|_| printed.contains(',')) {
        text.insert(length - place, ',');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::raised;

    fn table(heading: &str, slips: &[(usize, usize)]) -> String {
        let count = |row: usize, column: usize| 20 + (row * 37 + column * column * 53 + row * column * 11) % 90;
        let mut lines = vec![format!("{heading}|A|B|C|D|Total")];
        for row in 0..12 {
            let cells =
                (0..4).map(|column| (count(row, column) + usize::from(slips.contains(&(row, column)))).to_string());
            let total: usize = (0..4).map(|column| count(row, column)).sum();
            lines.push(format!(
                "Ward {}|{}|{total}",
                char::from(b'a' + row as u8),
                cells.collect::<Vec<_>>().join("|")
            ));
        }
        let totals: Vec<usize> = (0..4).map(|column| (0..12).map(|row| count(row, column)).sum()).collect();
        let all: usize = totals.iter().sum();
        lines.push(format!("Total|{}|{}|{}|{}|{all}", totals[0], totals[1], totals[2], totals[3]));
        lines.join("\n")
    }

    #[test]
    fn places_a_count_that_is_off_by_one() {
        assert_eq!(raised(&KIND, &table("Number of beds", &[(3, 1)])), ["5:3"]);
    }

    #[test]
    fn rounded_figures_may_miss_by_one() {
        assert!(raised(&KIND, &table("Number of beds", &[(0, 0), (3, 1), (5, 2), (8, 1), (9, 3)])).is_empty());
        assert!(raised(&KIND, &table("Number of beds, in thousands", &[(3, 1)])).is_empty());
    }

    #[test]
    fn a_footnote_may_account_for_the_one() {
        let marked = table("Number of beds", &[(3, 1)]).replace("Ward d", "Ward d (1)");
        assert!(raised(&KIND, &format!("{marked}\n\n(1) 1 bed is shared by A and B.")).is_empty());
        assert_eq!(raised(&KIND, &format!("{marked}\n\n(1) 3 beds are new.")), ["5:3"]);
    }
}
