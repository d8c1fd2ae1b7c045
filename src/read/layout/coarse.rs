//! Tables whose whole numbers end in zeros that carry nothing: rounded to hundreds, or to significant figures.

use super::context::Context;
use crate::figure::{Decimal, Number, Place, Reading, Unit};
use crate::read::Cell;
use crate::read::number::{fold, last_significant_place, to_place};
use crate::text::{Text, text};
use regex::Regex;
use rustc_hash::FxHashSet;
use std::sync::LazyLock;

/// Fewer different figures may all be round by chance, or by choice.
const ENOUGH: usize = 20;
/// The rounding of a long table is told from so many rows.
pub const SAMPLED_ROWS: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// To a multiple of this power of ten.
    Place(i32),
    Significant(i32),
}

impl Rounding {
    /// The place that a value was rounded to, if it can have been rounded so.
    fn place(self, value: Decimal) -> Option<i32> {
        let place = match self {
            Self::Place(place) => place,
            Self::Significant(figures) => value.leading_place()? + 1 - figures,
        };
        (value.digits == 0 || last_significant_place(value) >= place).then_some(place)
    }

    /// A figure to the place that it was rounded to, if that is coarser than it is written.
    pub fn widen(self, value: Decimal, unit: Option<&Unit>) -> Option<Decimal> {
        let place = self.place(value).filter(|place| *place > value.exponent && is_amount(unit))?;
        Some(to_place(value, place))
    }
}

fn is_amount(unit: Option<&Unit>) -> bool {
    unit.is_none_or(|unit| unit.scale() >= 0 || !unit.is_ratio())
}

/// Widens the figures of a table that says it is rounded so, or plainly is. The latter is told to the user.
pub fn widen(body: &mut [Vec<Cell>], context: &Context, assumptions: &mut Vec<Text>) -> Option<Rounding> {
    let value = |cell: &Cell| Some(cell.figure.as_ref()?.reading.number()?.value);
    let lines = context.caption.iter().chain(context.notes.iter().map(|note| &note.text));
    let stated = lines.into_iter().find_map(|line| stated(line));
    let amounts = body.iter().take(SAMPLED_ROWS).flatten().filter(|cell| is_amount(cell.unit.as_ref()));
    let sample: FxHashSet<Decimal> = amounts.filter_map(value).filter(|value| value.digits != 0).take(10_000).collect();
    let rounding = stated.or_else(|| evident(&sample))?;
    let mut first = None;
    for cell in body.iter_mut().flatten() {
        let widened = value(cell).and_then(|value| rounding.widen(value, cell.unit.as_ref()));
        if let Some((figure, value)) = cell.figure.as_mut().zip(widened) {
            figure.reading = Reading::Number(Number::new(value));
            first.get_or_insert_with(|| cell.place.clone());
        }
    }
    assumptions.extend(first.filter(|_| stated.is_none()).map(|place| assumption(rounding, &place)));
    Some(rounding)
}

fn assumption(rounding: Rounding, place: &Place) -> Text {
    match rounding {
        Rounding::Place(power) => {
            let step = format!("1{}", "0".repeat(power as usize));
            text!(
                "{place}: this table was taken to be rounded to the nearest {step}; --exact takes its figures as they stand",
                "{place}: この表は {step} 単位に丸められているとみなしました。そのままの値として扱うには --exact を指定します"
            )
        }
        Rounding::Significant(figures) => text!(
            "{place}: this table was taken to be rounded to {figures} significant figures; --exact takes its figures as they stand",
            "{place}: この表は有効数字 {figures} 桁に丸められているとみなしました。そのままの値として扱うには --exact を指定します"
        ),
    }
}

fn stated(line: &str) -> Option<Rounding> {
    static STATEMENT: LazyLock<Regex> = LazyLock::new(|| {
        let significant = r"\b([1-6]|one|two|three|four) significant (?:figure|digit)|有効数字は? ?([1-6]) ?桁";
        let place = r"nearest (ten|hundred|thousand|1,?0{1,6})\b|([十百千万])[人円台件]?(?:未満|単位[でに])を?(?:四捨五入|丸め)";
        Regex::new(&format!("{significant}|{place}")).expect("the pattern is valid")
    });
    let line = fold(line).to_lowercase();
    let is_about_rounding =
        ["nearest", "significant", "有効数字", "四捨五入", "丸め"].iter().any(|word| line.contains(word));
    let found = is_about_rounding.then(|| STATEMENT.captures(&line))??;
    let (group, word) = (1..=4).find_map(|group| Some((group, found.get(group)?.as_str())))?;
    let named = |names: &[&str]| names.iter().position(|name| *name == word).map(|index| index as i32 + 1);
    Some(if group <= 2 {
        Rounding::Significant(word.parse().ok().or_else(|| named(&["one", "two", "three", "four"]))?)
    } else {
        let power = named(&["ten", "hundred", "thousand"]).or_else(|| named(&["十", "百", "千", "万"]));
        Rounding::Place(power.unwrap_or(word.matches('0').count() as i32))
    })
}

fn evident(values: &FxHashSet<Decimal>) -> Option<Rounding> {
    let count = |test: &dyn Fn(Decimal) -> bool| values.iter().filter(|value| test(**value)).count();
    let figures = |value: Decimal| value.leading_place().unwrap_or(0) + 1 - last_significant_place(value);
    // A mistyped figure must not hide the rounding of the rest.
    let fits = |rounding: &Rounding| count(&|value| rounding.place(value).is_some()) * 20 >= values.len() * 19;
    let is_measured = count(&|value| figures(value) >= 3) * 2 > values.len();
    let has_decimals = count(&|value| value.exponent < 0) >= 4;
    if values.len() < ENOUGH {
        return None;
    }
    let mut significant = (2..=4).filter(|most| is_measured || (*most == 2 && has_decimals)).map(Rounding::Significant);
    let widens =
        |rounding: &Rounding| count(&|value| rounding.place(value) > Some(value.exponent.max(0))) * 2 >= ENOUGH;
    let by_place = || (1..=6).rev().map(Rounding::Place).find(fits).filter(|_| is_measured);
    let by_figures = significant.find(fits).filter(widens);
    // Both may fit. The one that explains more zeros is the rounding.
    let zeros = |rounding: &Rounding| {
        values.iter().filter_map(|value| rounding.place(*value)).map(|place| place.max(0)).sum::<i32>()
    };
    by_figures.into_iter().chain(by_place()).max_by_key(zeros)
}
