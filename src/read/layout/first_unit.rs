//! A unit that a column prints on its first figure only, as `734,461千円` is above `3,150,304`.

use super::Draft;
use super::slot::{Kind, Slot, classify};
use crate::figure::Unit;
use crate::read::units;
use ecow::EcoString;
use std::ops::Range;

pub struct FirstUnit {
    pub unit: Unit,
    spelling: EcoString,
    /// Down to the first figure that has another unit.
    pub rows: Range<usize>,
}

impl FirstUnit {
    pub fn of(draft: &Draft, column: usize) -> Option<Self> {
        let body = draft.rows.iter().map(|row| &row[column]).enumerate().skip(draft.heading_rows);
        let mut entries = body.filter(|(_, slot)| slot.is_entry());
        let (start, first) = entries.next()?;
        let (figure, spelling) = split(&first.text)?;
        // A lone multiplier belongs to its figure, as in `1.2 million` above `850,000`.
        let unit = units::whole(spelling).filter(|unit| !unit.is_ratio())?;
        if classify(figure).0 == Kind::Word || figure.starts_with(CURRENCY_SIGNS) {
            return None;
        }
        let other = entries.clone().find(|(_, slot)| slot.is_value() && has_other_unit(&slot.text, spelling));
        let rows = start..other.map_or(draft.rows.len(), |(row, _)| row);
        let mut within = entries.take_while(|(row, _)| rows.contains(row));
        let has_bare_figure = within.any(|(_, slot)| slot.is_value() && split(&slot.text).is_none());
        has_bare_figure.then(|| Self { unit, spelling: spelling.into(), rows })
    }

    /// The cell without this unit, if it prints it. Its figure is then in the same scale as the bare ones.
    pub fn stripped_from(&self, slot: &Slot) -> Option<Slot> {
        let figure = slot.text.strip_suffix(self.spelling.as_str()).filter(|_| slot.stored.is_none())?;
        let mut bare = slot.clone();
        bare.rewrite(figure.trim_end().to_owned());
        Some(bare)
    }
}

const CURRENCY_SIGNS: [char; 5] = ['$', '€', '£', '¥', '￥'];

/// A cell's figure, and all from the first letter after it.
fn split(text: &str) -> Option<(&str, &str)> {
    let (figure, unit) = text.split_at(text.find(char::is_alphabetic)?);
    (!figure.is_empty()).then(|| (figure.trim_end(), unit))
}

fn has_other_unit(text: &str, spelling: &str) -> bool {
    text.contains(['%', '％'])
        || text.starts_with(CURRENCY_SIGNS)
        || split(text).is_some_and(|(_, unit)| unit != spelling && units::whole(unit).is_some())
}
