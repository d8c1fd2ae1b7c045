//! The power of ten that takes a source's figure to a draft's unit.

use super::ledger::Sheet;
use crate::figure::Unit;

const LARGEST_POWER: i32 = 12;
const CURRENCY_SIGNS: [char; 5] = ['$', '€', '£', '¥', '円'];

/// What the units say of the power of ten that takes a source's figure to a draft's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// Both print their unit.
    Printed(i32),
    /// The likeliest power. Either may leave a "thousand" unsaid.
    Open(i32),
    /// The units do not convert, or one is misread. Such figures can agree, but prove nothing if they differ.
    Unlike,
}

impl Scale {
    /// `None` if one is a per cent, and the other measures something.
    pub fn between(sheet: &Sheet, source: Option<&Unit>, draft: Option<&Unit>) -> Option<Self> {
        let multiplier =
            |unit: Option<&Unit>| unit.filter(|unit| unit.is_ratio()).map_or(0, |unit| unit.scale().max(0));
        let Some((source, draft)) = source.zip(draft) else {
            return Some(Self::Open(multiplier(source) - multiplier(draft)));
        };
        let power = source.scale() - draft.scale();
        match () {
            // A publication's units are stated, and not read from a page.
            () if sheet.is_complete() && converts(source, draft) && prints_scale(draft) => Some(Self::Printed(power)),
            () if sheet.is_complete() && source.is_ratio() && !converts(source, draft) && prints_scale(draft) => None,
            // "Thousands" over a row of per cents, or the reverse, is a heading that reaches too far.
            () if is_per_cent(source) != is_per_cent(draft) && source.is_ratio() && draft.is_ratio() => {
                Some(Self::Unlike)
            }
            () if converts(source, draft) && prints_scale(source) && prints_scale(draft) => Some(Self::Printed(power)),
            () if converts(source, draft) => Some(Self::Open(power)),
            () if is_per_cent(source) || is_per_cent(draft) => None,
            () if source.is_ratio() || draft.is_ratio() => {
                Some(Self::Open(multiplier(Some(source)) - multiplier(Some(draft))))
            }
            () => Some(Self::Unlike),
        }
    }

    pub fn power(self) -> i32 {
        match self {
            Self::Printed(power) | Self::Open(power) => power,
            Self::Unlike => 0,
        }
    }
}

/// The power of ten, such as a unit or a per cent makes, that brings a source's figure nearest to a draft's.
pub fn apparent_power(source: f64, draft: f64) -> Option<i32> {
    let power = Some((draft / source).abs().log10().round()).filter(|power| power.is_finite())? as i32;
    let is_usual = power % 3 == 0 || power % 4 == 0 || power.abs() == 2;
    (is_usual && power.abs() <= LARGEST_POWER).then_some(power)
}

pub fn is_per_cent(unit: &Unit) -> bool {
    unit.is_ratio() && unit.scale() < 0
}

/// Writers often drop the "per year", or add it.
fn converts(one: &Unit, other: &Unit) -> bool {
    static YEAR: std::sync::LazyLock<Unit> = std::sync::LazyLock::new(|| Unit::parse("yr").unwrap_or_default());
    one.fits(other) || one.fits(&other.per(&YEAR)) || other.fits(&one.per(&YEAR))
}

/// A bare `$`, or a word for what is counted, is found in tables of thousands too.
fn prints_scale(unit: &Unit) -> bool {
    unit.scale() != 0 || !(unit.fits(&Unit::none()) || unit.spelling().contains(CURRENCY_SIGNS))
}
