//! A comma where its column has a decimal point, or a point where its column parts thousands.

use super::Kind;
use super::claim::Found;
use super::grid::Grid;
use super::view::{Axis, View};
use crate::finding::{Cause, Citation, Finding, Severity};
use crate::text::text;

pub const KIND: Kind = Kind {
    name: "separators",
    about: || text!("a lone separator that differs from its column's", "列の中で一つだけ異なる小数点・桁区切り"),
    find: |survey| survey.each_table(find),
};

/// What stands before a figure's last three digits.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Point,
    Comma,
    /// A whole number below 1,000, or a zero.
    Neither,
    Other,
}

fn mark(view: View, line: usize, lane: usize) -> Option<Mark> {
    let value = view.number(line, lane)?.value;
    let text = &view.cell(line, lane).figure.as_ref()?.text;
    let digits = text.trim_end_matches(|c: char| !c.is_ascii_digit()).as_bytes();
    Some(match (digits.len().checked_sub(4).map(|index| digits[index]), value.exponent) {
        (Some(b'.'), -3) => Mark::Point,
        (Some(b','), 0) => Mark::Comma,
        (_, 0) if value.digits.abs() < 1000 => Mark::Neither,
        _ => Mark::Other,
    })
}

fn find(grid: &Grid) -> Found {
    let (view, mut found) = (grid.view(Axis::Columns), Found::default());
    for line in view.filled_lines() {
        let marks: Vec<(usize, Mark)> =
            view.filled_lanes().filter_map(|lane| Some((lane, mark(view, line, lane)?))).collect();
        let lanes = |mark| marks.iter().filter(move |it| it.1 == mark).map(|it| it.0);
        let [points, commas, others] = [Mark::Point, Mark::Comma, Mark::Other].map(|mark| lanes(mark).count());
        let (usual, lone) = if points > commas { (Mark::Point, Mark::Comma) } else { (Mark::Comma, Mark::Point) };
        if others > 0 || points.min(commas) == 0 || points.max(commas) < 4 * points.min(commas) {
            continue;
        }
        let sizes = || lanes(usual).filter_map(|lane| view.span(line, lane)).map(|span| span.middle().abs());
        let (least, all) = (sizes().fold(f64::INFINITY, f64::min), sizes().sum::<f64>());
        for lane in lanes(lone).filter(|&lane| !is_rows_habit(view, line, lane, lone)) {
            let size = view.span(line, lane).map_or(0.0, |span| span.middle().abs());
            // As printed it is out of scale, and with the other mark it is in scale.
            let fits = match lone {
                Mark::Comma => size > 3.0 * all && size / 1000.0 < 3.0 * all,
                _ => size >= 1.0 && size < least && size * 1000.0 > least / 3.0 && !view.lanes[lane].is_rate,
            };
            let usual_unit = lanes(usual).next().map(|other| &view.cell(line, other).unit);
            if fits && usual_unit == Some(&view.cell(line, lane).unit) {
                found.observations.push(finding(view, line, lane, lone, lanes(usual).collect()));
            }
        }
    }
    found
}

/// In a table with a quantity a row, each row has its own format.
fn is_rows_habit(view: View, line: usize, lane: usize, lone: Mark) -> bool {
    let beside = [line.wrapping_sub(1), line + 1].into_iter().filter(|&other| other < view.lines.len());
    beside.filter(|&other| mark(view, other, lane) == Some(lone)).any(|other| {
        let alike = view.filled_lanes().filter(|&lane| mark(view, other, lane) == Some(lone));
        2 * alike.count() < view.filled_lanes().count()
    })
}

fn finding(view: View, line: usize, lane: usize, lone: Mark, usual: Vec<usize>) -> Finding {
    let (at, count) = (view.cite(line, lane), usual.len());
    let (from, to) = if lone == Mark::Comma { (',', ".") } else { ('.', ",") };
    let expected = at.printed.rsplit_once(from).map(|(head, tail)| [head, tail].join(to));
    let printed = &at.printed;
    let (message, code, explanation) = match lone {
        Mark::Comma => (
            text!(
                "{printed} has a comma where the {count} other figures of its column have a decimal point",
                "{printed} は、同じ列の他の {count} 個の数値で小数点がある位置がカンマになっています"
            ),
            "decimal-comma",
            text!("a comma was printed for the decimal point", "小数点がカンマで印字されています"),
        ),
        _ => (
            text!(
                "{printed} has a point where the {count} other figures of its column have a thousands comma",
                "{printed} は、同じ列の他の {count} 個の数値で桁区切りのカンマがある位置が小数点になっています"
            ),
            "thousands-point",
            text!("a point was printed for the thousands comma", "桁区切りのカンマが小数点で印字されています"),
        ),
    };
    let identity = format!("{}\n{}", view.identity(line), view.crossed().label(lane));
    let mut finding =
        Finding::new("lone-separator", Severity::Warning, &identity, Citation { expected, ..at }, message);
    finding.cause = Some(Cause { code, explanation });
    finding.evidence = usual.into_iter().take(3).map(|other| view.cite(line, other)).collect();
    finding
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::raised;

    #[test]
    fn finds_a_lone_comma_but_not_a_large_figure() {
        let table = "Region|Release|Stock
            A|31.370|1,204.500
            B|8,753|88.100
            C|14.992|70.250
            D|22.434|3,632.554
            E|12.404|15.000";
        assert_eq!(raised(&KIND, table), ["warning 3:2"]);
    }

    #[test]
    fn finds_a_lone_point_but_not_in_a_row_of_rates() {
        let table = "Region|Shops\nA|3,137\nB|8.753\nC|1,499\nD|2,243\nE|1,240";
        assert_eq!(raised(&KIND, table), ["warning 3:2"]);
        assert!(raised(&KIND, &table.replace("B|", "Shops per town|")).is_empty());
    }
}
