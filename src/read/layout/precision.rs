//! Infers the precision of figures whose zeros a spreadsheet has padded or dropped.
//!
//! Taking a figure as finer than it is would raise a false error, so that needs its column and its row to agree.

use crate::figure::{Decimal, Number, Reading};
use crate::read::Cell;
use crate::read::number::{to_place, without_padding};

/// A program that writes this many digits is writing a binary fraction, whose last digits mean nothing.
const NOISY_DIGITS: i32 = 15;
const KEPT_DIGITS: i32 = 11;
/// So many figures do not all end in 0 by chance.
const SURELY_PADDED: usize = 8;
/// Among so many figures one would end in 0, had zeros been kept.
const SURELY_DROPPED: usize = 50;

/// A number whose last digit may not be the one that was published.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub row: usize,
    pub column: usize,
    pub value: Decimal,
    /// It has a thousands separator or a per cent sign, so Excel gave it a number format.
    pub formatted: bool,
}

impl Sample {
    fn written(&self) -> i32 {
        -self.value.exponent
    }

    fn needed(&self) -> i32 {
        -without_padding(self.value).exponent
    }

    fn ends_in_zero(&self) -> bool {
        self.written() > self.needed()
    }
}

/// `from_sheet` says that a spreadsheet may have saved the table.
pub fn infer(rows: &mut [Vec<Cell>], mut samples: Vec<Sample>, from_sheet: bool) {
    samples.retain(|sample| sample.value.exponent <= 0);
    if samples.iter().all(|sample| sample.value.exponent == 0) {
        return;
    }
    let width = rows.first().map_or(0, Vec::len);
    let padded = unpad(&mut samples, width);
    let decimals = samples.iter().filter(|sample| sample.written() > 0).count();
    let keeps_zeros = samples.iter().any(|sample| sample.ends_in_zero() && !(padded && sample.formatted));
    if !keeps_zeros && (from_sheet || padded || decimals >= SURELY_DROPPED) {
        restore_zeros(&mut samples, width);
    }
    for Sample { row, column, value, .. } in samples {
        let Some(Reading::Number(number)) = rows[row][column].figure.as_mut().map(|figure| &mut figure.reading) else {
            continue;
        };
        let noisy = value.leading_place().filter(|leading| leading - value.exponent + 1 >= NOISY_DIGITS);
        *number = match noisy.map(|leading| (leading + 1 - KEPT_DIGITS).min(-2)).filter(|place| *place > value.exponent)
        {
            Some(place) => Number::new(to_place(value, place)),
            None => Number { precision: number.precision, ..Number::new(value) },
        };
    }
}

/// Takes off zeros that a program added, and says whether Excel did.
fn unpad(samples: &mut [Sample], width: usize) -> bool {
    // Excel gives two decimals to any number typed with a decimal point and such a sign.
    let is_suspect = |sample: &Sample| sample.formatted && sample.written() == 2;
    let suspects = samples.iter().filter(|sample| is_suspect(sample)).count();
    let zeros = samples.iter().filter(|sample| is_suspect(sample) && sample.ends_in_zero()).count();
    let others = || samples.iter().filter(|sample| !is_suspect(sample));
    let is_padded = zeros > 0
        && zeros * 4 >= suspects * 3
        && !others().any(|sample| sample.written() == 2 && sample.ends_in_zero())
        && (zeros >= SURELY_PADDED || others().any(|sample| sample.written() == 1));
    for sample in samples.iter_mut().filter(|sample| is_padded && is_suspect(sample) && sample.ends_in_zero()) {
        sample.value = to_place(without_padding(sample.value), -1);
    }
    // Other programs give a whole column more decimals than any of its figures needs.
    let mut columns = vec![(0, 0, i32::MAX); width];
    for sample in samples.iter().filter(|sample| sample.value.digits != 0) {
        let (count, needed, written) = &mut columns[sample.column];
        (*count, *needed, *written) = (*count + 1, sample.needed().max(*needed), sample.written().min(*written));
    }
    let finest = columns.iter().filter(|column| column.1 >= column.2).map(|column| column.1).max();
    for sample in samples {
        let (count, needed, written) = columns[sample.column];
        if count >= SURELY_PADDED && needed < written && finest != Some(written) {
            sample.value = to_place(sample.value, -needed);
        }
    }
    is_padded
}

/// What the figures of a row or a column show.
#[derive(Clone, Debug, Default)]
struct Line {
    /// For each number of decimals, how many figures have it, and the largest one's leading place.
    by_decimals: Vec<(usize, Option<i32>)>,
}

impl Line {
    fn add(&mut self, sample: &Sample) {
        let decimals = sample.written() as usize;
        self.by_decimals.resize(self.by_decimals.len().max(decimals + 1), (0, None));
        let (count, largest) = &mut self.by_decimals[decimals];
        (*count, *largest) = (*count + 1, sample.value.leading_place().max(*largest));
    }

    fn with_at_least(&self, decimals: usize) -> usize {
        self.by_decimals.iter().skip(decimals).map(|(count, _)| count).sum()
    }

    /// The decimals that most of the figures have, or exceed.
    fn usual(&self) -> usize {
        let all = self.with_at_least(0);
        (1..self.by_decimals.len()).rfind(|decimals| self.with_at_least(*decimals) * 2 > all).unwrap_or(0)
    }

    fn largest(&self, decimals: usize) -> Option<i32> {
        self.by_decimals.iter().skip(decimals).filter_map(|(_, largest)| *largest).max()
    }
}

fn restore_zeros(samples: &mut [Sample], width: usize) {
    /// Beyond this, figures are unrounded results, and a short one among them was typed.
    const MOST_DECIMALS: usize = 4;
    let mut columns = vec![Line::default(); width];
    samples.iter().filter(|sample| sample.value.digits != 0).for_each(|sample| columns[sample.column].add(sample));
    let usual: Vec<usize> = columns.iter().map(Line::usual).collect();
    for row in samples.chunk_by_mut(|a, b| a.row == b.row) {
        let mut peers = Line::default();
        row.iter().filter(|sample| usual[sample.column] > 0).for_each(|sample| peers.add(sample));
        for sample in row.iter_mut().filter(|sample| usual[sample.column] <= MOST_DECIMALS) {
            let (column, wanted) = (&columns[sample.column], usual[sample.column]);
            let is_uniform =
                column.with_at_least(wanted) >= 3 && column.with_at_least(wanted) * 4 >= column.with_at_least(0) * 3;
            let decimals = match peers.with_at_least(0) {
                1 if is_uniform && column.with_at_least(wanted + 1) == 0 => wanted,
                _ => wanted.min(peers.by_decimals.len().saturating_sub(1)),
            };
            // A table rounded to significant figures gives its larger figures fewer decimals.
            let has_precedent = sample.value.leading_place() <= column.largest(decimals).max(peers.largest(decimals));
            if decimals as i32 > sample.written() && has_precedent {
                sample.value = to_place(sample.value, -(decimals as i32));
            }
        }
    }
}
