//! Whether a miss has the shape of a slip, and how unlikely it is to have that shape by chance.

use super::mend::Mend;
use crate::discover::weigh::{Evidence, Sign};
use crate::figure::Decimal;
use crate::read::Document;
use crate::table::{CellAt, Span};

/// Among more figures, some figure has any shape.
const MOST_FIGURES: usize = 100;
/// A figure with more digits was calculated, and not typed.
const MOST_TYPED_DIGITS: u32 = 13;
const MOST_SERIES_BITS: f64 = 3.0;
/// The choice of one of four neighbours, in bits.
const NEIGHBOURS_TRIED: f64 = 2.0;
const FARTHEST_POINT: i32 = 6;
/// A difference below this share of the last digit is the error of machine arithmetic.
const EXACT: f64 = 1e-3;

pub fn add(evidence: &mut Evidence, mends: &[Mend], documents: &[Document]) {
    let figures = || mends.iter().filter(|mend| mend.printed.digits != 0);
    evidence.bits(Sign::EndsAlike, figures().next().map_or(0.0, bits_of_ending));
    let choice = (mends.len() as f64).log2();
    for mend in figures().filter(|_| mends.len() <= MOST_FIGURES) {
        let (printed, neighbours) = (mend.printed.to_f64(), neighbours(mend, mends, documents));
        let bits = |meant: f64| bits_of_fit(mend, meant) - choice;
        let power = (mend.needed.middle() / printed).log10().round();
        if (1.0..=f64::from(FARTHEST_POINT)).contains(&power.abs()) {
            evidence.bits(Sign::PointMoved, bits(printed * 10f64.powf(power)));
        }
        evidence.bits(Sign::Negated, bits(-printed));
        retypings(mend.printed).for_each(|meant| evidence.bits(Sign::Retyped, bits(meant.to_f64())));
        let beside = neighbours.into_iter().flatten().flatten();
        let fitting = beside.filter(|it| it.digits != 0).map(|it| bits(it.to_f64()).min(bits_of_digits(it) - choice));
        evidence.bits(Sign::NeighbourFits, fitting.fold(0.0, f64::max) - NEIGHBOURS_TRIED);
        evidence.grade(Sign::BreaksSeries, (bits_of_series(mend, neighbours) - choice / 2.0).min(MOST_SERIES_BITS));
    }
}

/// How unlikely another figure is to have the same digits.
fn bits_of_digits(value: Decimal) -> f64 {
    (value.to_f64().abs() / last_digit(value)).log2()
}

/// The place value of the last digit that is no zero.
pub fn last_digit(mut value: Decimal) -> f64 {
    while value.digits != 0 && value.digits % 10 == 0 {
        value = Decimal { digits: value.digits / 10, exponent: value.exponent + 1 };
    }
    10f64.powi(value.exponent)
}

/// How far off a value may be and still fit as well as `meant` does. `None` if that does not fit.
fn leeway(mend: &Mend, meant: f64) -> Option<f64> {
    // Figures in whole thousands end alike whatever is wrong.
    let step = last_digit(mend.printed) * (meant / mend.printed.to_f64()).abs().min(1.0);
    let is_exact = (mend.needed.middle() - meant).abs() < EXACT * step;
    let fits = mend.needed.meets(Span { low: meant - step / 2.0, high: meant + step / 2.0 });
    fits.then(|| if is_exact { step } else { step + mend.needed.width() })
}

fn bits_of_fit(mend: &Mend, meant: f64) -> f64 {
    let gap = (meant - mend.printed.to_f64()).abs();
    // A figure that is tiny beside what is needed, or the reverse, fits with few digits of its own.
    leeway(mend, meant).map_or(0.0, |leeway| (gap.min(meant.abs()) / leeway).log2().min(bits_of_digits(mend.printed)))
}

/// The miss is a round number, of one digit or of two.
fn bits_of_ending(mend: &Mend) -> f64 {
    let printed = mend.printed.to_f64();
    let gap = mend.needed.middle() - printed;
    let leading = 10f64.powf(gap.abs().log10().floor());
    let bits_at = |place: f64| Some((place / leeway(mend, printed + (gap / place).round() * place)?).log2());
    [leading, leading / 10.0].into_iter().filter_map(bits_at).fold(0.0, f64::max)
}

/// The figure with two neighbouring digits swapped, with one left out, and with one doubled.
fn retypings(printed: Decimal) -> impl Iterator<Item = Decimal> {
    let size = printed.digits.abs();
    let length = Some(size.ilog10() + 1).filter(|&length| length <= MOST_TYPED_DIGITS).unwrap_or(0);
    let at_place = move |place: i128| {
        let (before, digit, after) = (size / place / 10, size / place % 10, size % place);
        let swapped = if before == 0 { size } else { size + 9 * place * (digit - before % 10) };
        let left_out = before * place + after;
        let doubled = (size / place * 10 + digit) * place + after;
        [swapped, left_out, doubled].map(|digits| Decimal { digits: digits * printed.digits.signum(), ..printed })
    };
    (0..length).map(|position| 10i128.pow(position)).flat_map(at_place)
}

/// The figures on both sides of one, down its column and along its row.
type Neighbours = [[Option<Decimal>; 2]; 2];

/// A figure of the same claim is none.
fn neighbours(mend: &Mend, mends: &[Mend], documents: &[Document]) -> Neighbours {
    let Some(at) = mend.cell else { return Default::default() };
    let table = at.table.of(documents);
    let figure = |[row, column]: [usize; 2]| {
        let is_outside = mends.iter().all(|other| other.cell != Some(CellAt { row, column, ..at }));
        (row < table.height() && column < table.width() && is_outside).then(|| table.cell(row, column).number())?
    };
    let down = [[at.row.wrapping_sub(1), at.column], [at.row + 1, at.column]];
    let across = [[at.row, at.column.wrapping_sub(1)], [at.row, at.column + 1]];
    [down, across].map(|sides| sides.map(|side| figure(side).map(|number| number.value)))
}

/// How much nearer the needed value lies to midway between the figure's neighbours than the printed one does.
fn bits_of_series(mend: &Mend, neighbours: Neighbours) -> f64 {
    let bits = |[before, after]: [Option<Decimal>; 2]| {
        let [before, after] = [before?, after?].map(Decimal::to_f64);
        let midway = (before + after) / 2.0;
        let usual = (after - before).abs() / 2.0 + mend.needed.width();
        Some(((mend.printed.to_f64() - midway).abs() / ((mend.needed.middle() - midway).abs() + usual)).log2())
    };
    neighbours.into_iter().filter_map(bits).fold(0.0, f64::max)
}
