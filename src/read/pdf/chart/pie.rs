//! A pie or a ring: wedges of several fills in a square, with per cents in and around it.

use super::{Chart, Name, Pool};
use crate::read::pdf::content::Shape;
use crate::read::pdf::geometry::{Area, AxisRange};
use crate::read::pdf::lines::Phrase;

/// In points.
const SMALLEST: f64 = 40.0;
/// A label is within so many ems of the disc.
const FURTHEST_LABEL: f64 = 3.5;
/// What its labels may add up to, if one of them is wrong.
const WHOLE: AxisRange = AxisRange { start: 75.0, end: 125.0 };

pub struct Pie {
    disc: Area,
    pub labels: Vec<usize>,
}

/// The wedges of a pie are drawn one after another, and each touches those before it.
pub fn discs(shapes: &[Shape]) -> Vec<Area> {
    let mut groups: Vec<(Area, Vec<u64>)> = Vec::new();
    for shape in shapes.iter().filter(|shape| !shape.is_rectangle) {
        match groups.last_mut().filter(|(area, _)| area.widened(1.0).meets(shape.area)) {
            Some((area, fills)) => {
                *area = area.with(shape.area);
                fills.push(shape.fill);
            }
            None => groups.push((shape.area, vec![shape.fill])),
        }
    }
    let is_disc = |(area, fills): &(Area, Vec<u64>)| {
        let is_square = (area.x.length() / area.y.length() - 1.0).abs() < 0.2;
        is_square && area.x.length() > SMALLEST && fills.iter().any(|fill| *fill != fills[0])
    };
    groups.into_iter().filter(is_disc).map(|(area, _)| area).collect()
}

impl Pie {
    /// Per cents that stand in a column are a table or a legend, and are read as one.
    pub fn around(disc: Area, pool: &Pool) -> Option<Self> {
        let is_near = |it: &Phrase| disc.widened(FURTHEST_LABEL * it.size).holds(it.area().middle());
        let labels: Vec<(usize, &Phrase)> =
            pool.numbers().filter(|(_, it)| it.text.ends_with(['%', '％']) && is_near(it)).collect();
        let sum: f64 = labels.iter().filter_map(|(_, label)| label.value).sum();
        let is_column = labels.windows(2).all(|pair| pair[0].1.x.overlap(pair[1].1.x) > 0.0);
        (WHOLE.holds(sum) && !is_column)
            .then(|| Self { disc, labels: labels.iter().map(|(index, _)| *index).collect() })
    }

    /// Each per cent must have its name just over it, or before it.
    pub fn chart(&self, pool: &Pool) -> Option<Chart> {
        let categories: Vec<Name> =
            self.labels.iter().map(|it| name(pool.phrases[*it], pool)).collect::<Option<_>>()?;
        let mut sources: Vec<usize> = categories.iter().map(|name| name.sources[0]).collect();
        sources.sort_unstable();
        sources.dedup();
        let labels = self.labels.iter().map(|index| vec![Some(*index)]).collect();
        (sources.len() == categories.len()).then(|| Chart {
            area: self.disc,
            categories,
            series: vec![Name::default()],
            labels,
        })
    }
}

fn name(label: &Phrase, pool: &Pool) -> Option<Name> {
    let words = || pool.free().filter(|(_, it)| !it.is_figure && !it.is_running);
    let is_over = |upper: &Phrase, lower: &Phrase| {
        (0.7..1.6).contains(&((lower.y - upper.y) / lower.size))
            && (upper.x.middle() - lower.x.middle()).abs() < lower.size
    };
    let is_before = |it: &Phrase| {
        (it.y - label.y).abs() < 0.2 * label.size && (0.0..label.size).contains(&(label.x.start - it.x.end))
    };
    let (index, last) = words().find(|(_, it)| is_before(it)).or_else(|| words().find(|(_, it)| is_over(it, label)))?;
    let mut name = Name::of(index, pool);
    if let Some((index, first)) = words().find(|(_, it)| is_over(it, last)) {
        name.text.insert(0, first.clone());
        name.sources.push(index);
    }
    Some(name)
}
