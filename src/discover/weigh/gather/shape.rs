//! Whether a miss has the shape of a slip, and how unlikely it is to have that shape by chance.

use super::mend::Mend;
use crate::discover::weigh::{Evidence, Sign};
use crate::figure::Decimal;
use crate::read::Document;
use crate::table::Span;

/// Among more figures, some figure has any shape.
const MOST_FIGURES: usize = 400;
/// A figure with more digits was calculated, and not typed.
const MOST_TYPED_DIGITS: u32 = 13;
const FARTHEST_POINT: i32 = 6;
/// A difference below this share of the last digit is the error of machine arithmetic.
const EXACT: f64 = 1e-3;

pub fn add(evidence: &mut Evidence, mends: &[Mend], documents: &[Document]) {
    // Figures that are all in whole thousands end alike whatever is wrong.
    let figures = mends.iter().filter(|mend| mend.printed.digits != 0);
    let Some(step) = figures.map(|mend| last_digit(mend.printed)).reduce(f64::min) else { return };
    evidence.bits(Sign::EndsAlike, bits_of_ending(&mends[0], step));
    let choice = (mends.len() as f64).log2();
    for mend in mends.iter().filter(|mend| mends.len() <= MOST_FIGURES && mend.printed.digits != 0) {
        let printed = mend.printed.to_f64();
        let bits = |meant: f64| bits_of_fit(mend, meant, step) - choice;
        let power = (mend.needed.middle() / printed).log10().round();
        if (1.0..=f64::from(FARTHEST_POINT)).contains(&power.abs()) {
            evidence.bits(Sign::PointMoved, bits(printed * 10f64.powf(power)));
        }
        evidence.bits(Sign::SignTurned, bits(-printed));
        retypings(mend.printed).for_each(|meant| evidence.bits(Sign::Retyped, bits(meant.to_f64())));
        if repeats_a_neighbour(mend, mends, documents) {
            evidence.bits(Sign::RepeatsNeighbour, (printed.abs() / last_digit(mend.printed)).log2() - choice);
        }
    }
}

/// The place value of the last digit that is no zero.
fn last_digit(mut value: Decimal) -> f64 {
    while value.digits != 0 && value.digits % 10 == 0 {
        value = Decimal { digits: value.digits / 10, exponent: value.exponent + 1 };
    }
    10f64.powi(value.exponent)
}

/// How far off a value may be and still fit as well as `meant` does. `None` if that does not fit.
fn leeway(mend: &Mend, meant: f64, step: f64) -> Option<f64> {
    let is_exact = (mend.needed.middle() - meant).abs() < EXACT * step;
    let fits = mend.needed.meets(Span { low: meant - step / 2.0, high: meant + step / 2.0 });
    fits.then(|| if is_exact { step } else { step + mend.needed.width() })
}

fn bits_of_fit(mend: &Mend, meant: f64, step: f64) -> f64 {
    let gap = (meant - mend.printed.to_f64()).abs();
    // A figure that is tiny beside what is needed, or the reverse, fits with few digits of its own.
    leeway(mend, meant, step).map_or(0.0, |leeway| (gap.min(meant.abs()) / leeway).log2())
}

/// The miss is a round number, of one digit or of two.
fn bits_of_ending(mend: &Mend, step: f64) -> f64 {
    let printed = mend.printed.to_f64();
    let gap = mend.needed.middle() - printed;
    let leading = 10f64.powf(gap.abs().log10().floor());
    let bits_at = |place: f64| Some((place / leeway(mend, printed + (gap / place).round() * place, step)?).log2());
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

/// It equals the figure on one side of it, as last year's does when it is left standing. A constant equals both.
fn repeats_a_neighbour(mend: &Mend, mends: &[Mend], documents: &[Document]) -> bool {
    let Some(at) = mend.cell else { return false };
    let table = at.table.of(documents);
    let is_same = |[row, column]: [usize; 2]| {
        row < table.height()
            && column < table.width()
            && table.cell(row, column).number().is_some_and(|number| number.value == mend.printed)
            && mends.iter().all(|other| other.cell != Some(at.table.cell(row, column)))
    };
    let down = [[at.row.wrapping_sub(1), at.column], [at.row + 1, at.column]];
    let across = [[at.row, at.column.wrapping_sub(1)], [at.row, at.column + 1]];
    [down, across].into_iter().any(|[before, after]| is_same(before) != is_same(after))
}
