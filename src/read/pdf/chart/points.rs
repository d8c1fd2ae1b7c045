//! The labels of a single line: one over each category, at about the height that the axis gives its value.

use super::axis::Axis;
use super::{Chart, Direction, Name, Pool, names};
use crate::read::pdf::geometry::AxisRange;
use crate::read::pdf::lines::Phrase;

const FEWEST: usize = 3;
/// A label is within so many ems of its point.
const FURTHEST_LABEL: f64 = 2.2;

pub fn chart(axis: &Axis, pool: &Pool) -> Option<Chart> {
    let plot = axis.plot.filter(|_| axis.direction == Direction::Up)?;
    let mut labels: Vec<(usize, &Phrase)> = pool.numbers().filter(|(_, it)| plot.holds(it.area().middle())).collect();
    labels.sort_by(|a, b| a.1.x.middle().total_cmp(&b.1.x.middle()));
    let is_at_its_value = |label: &Phrase| {
        let height = Direction::Up.along(label.area()).middle();
        label.value.is_some_and(|value| (axis.position_of(value) - height).abs() < FURTHEST_LABEL * label.size)
    };
    // One that is not may be the slip.
    let astray = labels.iter().filter(|(_, label)| !is_at_its_value(label)).count();
    let steps: Vec<f64> = labels.windows(2).map(|pair| pair[1].1.x.middle() - pair[0].1.x.middle()).collect();
    let are_even = steps.windows(2).all(|pair| (pair[1] / pair[0] - 1.0).abs() < 0.35);
    if labels.len() < FEWEST + astray || astray > 1 || !are_even {
        return None;
    }
    let slots: Vec<AxisRange> = labels.iter().map(|(_, label)| label.x).collect();
    let used: Vec<usize> = labels.iter().map(|(index, _)| *index).collect();
    let categories = names::categories(&slots, plot, Direction::Up, pool, &used)?;
    let labels = used.into_iter().map(|index| vec![Some(index)]).collect();
    Some(Chart { area: plot, categories, series: vec![Name::default()], labels })
}
