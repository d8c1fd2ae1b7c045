//! A column whose figures have slid onto the wrong rows, or a row onto the wrong columns, as the sound one beside it shows.

use crate::finding::Cause;
use crate::model::{Figure, Model, Name, TableId};
use crate::text::text;
use rustc_hash::{FxHashMap, FxHashSet};

/// Figures this unlike count as unrelated: a factor of e.
const UNRELATED: f64 = 1.0;
/// Moving must take away this share of the two lanes' unlikeness. Unrelated lanes lose half of theirs by chance.
const MOST_OF_IT: f64 = 0.6;

pub struct Displaced {
    pub cause: Cause,
    /// The labels of the lines whose figures have moved.
    lines: FxHashSet<Name>,
}

/// A figure's label in one dimension, and in the other.
fn labels<'a>(figure: &'a Figure, dimension: &Name) -> Option<[&'a Name; 2]> {
    let [a, b] = &figure.labels[..] else { return None };
    Some(if a.0 == *dimension { [&a.1, &b.1] } else { [&b.1, &a.1] })
}

/// Compares the lane labelled `wrong` with the one labelled `sound`.
pub fn find(model: &Model, table: TableId, dimension: &Name, [wrong, sound]: [&Name; 2]) -> Option<Displaced> {
    let lane = |lane: &Name| -> Vec<(&Name, f64)> {
        let figures = model.figures.iter().filter(|figure| figure.table == table);
        let sized = figures.filter_map(|figure| {
            let [_, line] = labels(figure, dimension).filter(|[own, _]| *own == lane)?;
            let number = figure.printed.reading.number()?;
            Some((line, (number.value.to_f64().abs() + 10f64.powi(number.last_place)).ln()))
        });
        sized.collect()
    };
    let (reference, own): (_, FxHashMap<&Name, f64>) = (lane(sound), lane(wrong).into_iter().collect());
    let distance = |at: usize, by: isize| match (own.get(reference[at].0), reference.get(at.wrapping_add_signed(by))) {
        (Some(own), Some((_, other))) => (own - other).abs().min(UNRELATED),
        _ => UNRELATED / 2.0,
    };
    // The stretch of lines that gains most by being moved.
    let best_for = |by: isize| {
        let (mut best, mut start, mut gain) = ((0.0, 0, 0), 0, 0.0);
        for at in 0..reference.len() {
            if gain <= 0.0 {
                (start, gain) = (at, 0.0);
            }
            gain += distance(at, 0) - distance(at, by);
            if gain > best.0 {
                best = (gain, start, at + 1);
            }
        }
        (best, by)
    };
    let ((gain, start, end), by) =
        [1, -1, 2, -2, 3, -3].map(best_for).into_iter().max_by(|a, b| a.0.0.total_cmp(&b.0.0))?;
    let before: f64 = (0..reference.len()).map(|at| distance(at, 0)).sum();
    if gain < 2.5 * UNRELATED || gain < MOST_OF_IT * before {
        return None;
    }
    let [first, last] = [start, end - 1].map(|at| reference[at].0);
    let places = by.abs();
    let explanation = match by {
        1.. => text!(
            "from “{first}” to “{last}”, the figures sit {places} too early: beside {sound} they fit that many lines further on",
            "「{first}」から「{last}」までの数値が {places} つ前にずれています。{sound} と比べると、その分だけ後ろの項目に当てはまります"
        ),
        _ => text!(
            "from “{first}” to “{last}”, the figures sit {places} too late: beside {sound} they fit that many lines further back",
            "「{first}」から「{last}」までの数値が {places} つ後ろにずれています。{sound} と比べると、その分だけ前の項目に当てはまります"
        ),
    };
    let lines = reference[start..end].iter().map(|(line, _)| (*line).clone()).collect();
    Some(Displaced { cause: Cause { code: "shifted", explanation }, lines })
}

impl Displaced {
    /// The figures that have moved, in some lanes.
    pub fn figures<'a>(
        &self,
        model: &'a Model,
        table: TableId,
        dimension: &Name,
        lanes: &FxHashSet<&Name>,
    ) -> impl Iterator<Item = &'a Figure> {
        let has_moved = |[lane, line]: [&Name; 2]| lanes.contains(lane) && self.lines.contains(line);
        model
            .figures
            .iter()
            .filter(move |figure| figure.table == table && labels(figure, dimension).is_some_and(has_moved))
    }
}
