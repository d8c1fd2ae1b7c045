//! A comma where its column has a decimal point, or a point where its column parts thousands.

use crate::discover::{Kind, Proposed};
use crate::finding::{Citation, Finding};
use crate::table::{Axis, Grid, Measure, View};
use crate::text::text;

pub const KIND: Kind = Kind {
    name: "separators",
    about: || text!("a lone separator that differs from its column's", "列の中で一つだけ異なる小数点・桁区切り"),
    find: |survey| survey.each_table(find),
};

/// A figure's last separator, whatever it was read as.
#[derive(Clone, Copy)]
struct Shape {
    lane: usize,
    mark: Option<char>,
    /// The digits after the mark.
    places: usize,
    /// All the digits, as a whole number.
    digits: f64,
    /// Whether the mark cannot be one of thousands.
    is_decimal: bool,
}

impl Shape {
    fn of(view: View, line: usize, lane: usize) -> Option<Self> {
        let cell = view.cell(line, lane);
        // A workbook may keep more digits than it shows.
        let shown = cell.printed().filter(|text| cell.text.contains(text.as_str()));
        let text = shown.as_deref().unwrap_or(cell.text).trim_matches(['-', '%']);
        if !text.starts_with(|c: char| c.is_ascii_digit()) || !text.bytes().all(|c| b"0123456789.,".contains(&c)) {
            return None;
        }
        let last = text.rfind(['.', ',']);
        // A mark that stands twice parts digits, however they are grouped.
        let is_alone = last.is_some_and(|last| text.matches(&text[last..=last]).count() == 1);
        let places = last.map_or(0, |last| text.len() - last - 1);
        let digits =
            text.bytes().filter(u8::is_ascii_digit).fold(0.0, |all, digit| all * 10.0 + f64::from(digit - b'0'));
        let is_read_so = shown.is_some() && view.number(line, lane).is_some_and(|number| number.value.exponent < 0);
        let is_decimal = is_alone && (is_read_so || places != 3 || text.starts_with('0'));
        Some(Self { lane, mark: last.map(|last| char::from(text.as_bytes()[last])), places, digits, is_decimal })
    }
}

fn find(grid: &Grid) -> Proposed {
    if !grid.table.body().any(|cell| cell.text.contains(',')) {
        return Proposed::default();
    }
    let view = grid.view(Axis::Columns);
    let shapes = |line| view.filled_lanes().filter_map(move |lane| Shape::of(view, line, lane));
    let (mut decimal_points, mut decimal_commas, mut with_commas) = (0, 0, Vec::new());
    for (line, shape) in (0..view.lines.len()).flat_map(|line| shapes(line).map(move |shape| (line, shape))) {
        let is_comma = shape.mark == Some(',');
        *(if is_comma { &mut decimal_commas } else { &mut decimal_points }) += usize::from(shape.is_decimal);
        with_commas.extend((is_comma && with_commas.last() != Some(&line)).then_some(line));
    }
    let uses_points = 3 * decimal_points >= decimal_commas.max(9);
    let mut found = Proposed::default();
    for line in with_commas.into_iter().filter(|&line| view.lines[line].measure != Measure::Code) {
        let marked = shapes(line).filter(|shape| shape.mark.is_some());
        let (points, commas): (Vec<Shape>, Vec<Shape>) = marked.partition(|shape| shape.mark == Some('.'));
        let is_even = |all: &[Shape]| all.iter().all(|shape| shape.places == commas.first().map_or(0, |it| it.places));
        if !is_even(&points) || !is_even(&commas) {
            continue;
        }
        let is_proved = commas.iter().any(|comma| comma.is_decimal);
        let (stray, usual) = if (uses_points && is_proved) || commas_are_points(&commas, &points) {
            (commas, points)
        } else if points_are_commas(view, &points, &commas) {
            (points, commas)
        } else {
            continue;
        };
        let is_alike = |shape: &Shape| {
            usual.first().is_none_or(|other| view.cell(line, other.lane).unit() == view.cell(line, shape.lane).unit())
        };
        let stray: Vec<Shape> = stray.into_iter().filter(is_alike).collect();
        found.suspicions.extend(finding(view, line, &stray, &usual).map(Into::into));
    }
    found
}

/// As printed they are out of scale with the column, and with a point they would be in scale.
fn commas_are_points(commas: &[Shape], points: &[Shape]) -> bool {
    let all: f64 = points.iter().chain(commas).map(|shape| shape.digits).sum();
    let largest = points.iter().map(|point| point.digits).fold(0.0, f64::max);
    let fits = |comma: &Shape| comma.digits * 1000.0 > 10.0 * largest && comma.digits < 3.0 * (all - comma.digits);
    points.len() >= 4 && commas.iter().all(fits)
}

fn points_are_commas(view: View, points: &[Shape], commas: &[Shape]) -> bool {
    let least = commas.iter().map(|comma| comma.digits).fold(f64::INFINITY, f64::min);
    let fits = |point: &Shape| point.digits >= 1000.0 && point.digits > least / 3.0 && !view.lanes[point.lane].is_rate;
    commas.len() >= 4 * points.len() && !commas.iter().any(|comma| comma.is_decimal) && points.iter().all(fits)
}

fn finding(view: View, line: usize, stray: &[Shape], usual: &[Shape]) -> Option<Finding> {
    let first = stray.first()?;
    let cite = |shape: &Shape| {
        let at = view.cite(line, shape.lane);
        let [from, to] = if shape.mark == Some(',') { [",", "."] } else { [".", ","] };
        Citation { expected: at.printed.rsplit_once(from).map(|(head, tail)| [head, tail].join(to)), ..at }
    };
    let printed = cite(first).printed;
    let (message, explanation) = if first.mark == Some(',') {
        (
            text!(
                "{printed} has a comma where the figures around it have a decimal point",
                "{printed} は、周りの数値で小数点がある位置がカンマになっています"
            ),
            text!("a comma was printed for the decimal point", "小数点がカンマで印字されています"),
        )
    } else {
        (
            text!(
                "{printed} has a point where the figures around it have a thousands comma",
                "{printed} は、周りの数値で桁区切りのカンマがある位置が小数点になっています"
            ),
            text!("a point was printed for the thousands comma", "桁区切りのカンマが小数点で印字されています"),
        )
    };
    let identity = view.cell_identity(line, first.lane);
    let mut finding = Finding::unweighed("lone-separator", &identity, cite(first), message);
    finding.also = stray[1..].iter().map(cite).collect();
    finding.evidence = usual.iter().take(3).map(|other| view.cite(line, other.lane)).collect();
    Some(finding.caused_by("decimal-comma", explanation))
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
        assert_eq!(raised(&KIND, table), ["3:2"]);
    }

    #[test]
    fn a_column_of_commas_is_one_finding_but_a_table_of_them_is_none() {
        let table = "Region|Area|Release\nA|62.2|6,155\nB|13.0|1,283\nC|5.4|0,532\nD|21.3|2,110";
        assert_eq!(raised(&KIND, table), ["2:3"]);
        assert!(raised(&KIND, &table.replace('.', ",")).is_empty());
    }

    #[test]
    fn finds_a_lone_point_but_not_in_a_row_of_rates() {
        let table = "Region|Shops\nA|3,137\nB|8.753\nC|1,499\nD|2,243\nE|1,240";
        assert_eq!(raised(&KIND, table), ["3:2"]);
        assert!(raised(&KIND, &table.replace("B|", "Shops per town|")).is_empty());
    }
}
