//! One cell of a table. A document may have millions, so they share what they can, and a short text takes no allocation.

use crate::figure::{Number, PackedFigure, Page, Place, Printed, Reading, SharedPlace, Unit};
use ecow::EcoString;
use rustc_hash::FxHashSet;
use std::hash::{Hash, Hasher};
use std::num::NonZeroU32;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Cell {
    setting: Arc<Setting>,
    pub line: u32,
    column: Option<NonZeroU32>,
    /// As printed, trimmed, with its marks. Set it before the figure.
    pub text: EcoString,
    figure: PackedFigure,
}

/// What many cells of a table have in common.
#[derive(Clone, Debug)]
pub struct Setting {
    pub page: Arc<Page>,
    pub unit: Option<Unit>,
    pub indent: u16,
    pub is_merged: bool,
}

impl Setting {
    /// Units that measure the same are shown as they are spelled.
    fn key(&self) -> (Option<(&str, i32)>, u16, bool, Option<u32>) {
        let unit = self.unit.as_ref().map(|unit| (unit.spelling(), unit.scale()));
        (unit, self.indent, self.is_merged, self.page.number)
    }
}

impl PartialEq for Setting {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key() && self.unit == other.unit && self.page == other.page
    }
}

impl Eq for Setting {}

impl Hash for Setting {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// Makes cells that share their settings.
#[derive(Default)]
pub struct CellMaker(FxHashSet<Arc<Setting>>);

impl CellMaker {
    pub fn cell(&mut self, setting: Setting, line: u32, column: Option<u32>, text: EcoString) -> Cell {
        let setting = self.0.get(&setting).cloned().unwrap_or_else(|| {
            let new = Arc::new(setting);
            self.0.insert(new.clone());
            new
        });
        Cell { setting, line, column: column.and_then(NonZeroU32::new), text, figure: PackedFigure::default() }
    }
}

impl Cell {
    pub fn new(place: Place, text: &str) -> Self {
        let SharedPlace { page, line, column } = place.into();
        let setting = Setting { page, unit: None, indent: 0, is_merged: false }.into();
        Self { setting, line, column, text: text.into(), figure: PackedFigure::default() }
    }

    pub fn with_figure(mut self, figure: Option<Printed>, unit: Option<Unit>) -> Self {
        Arc::make_mut(&mut self.setting).unit = unit;
        figure.into_iter().for_each(|figure| self.set_figure(figure));
        self
    }

    /// The same place, covered by a merged cell with this text.
    pub fn covered_by(&self, text: &str) -> Self {
        let mut cell = Self::new(self.place(), text);
        Arc::make_mut(&mut cell.setting).is_merged = true;
        cell
    }

    pub fn set_figure(&mut self, figure: Printed) {
        self.figure = PackedFigure::new(figure, &self.text);
    }

    /// Reads its figure as another number. The text stays.
    pub fn set_number(&mut self, number: Number) {
        if let Some(text) = self.printed() {
            self.set_figure(Printed { text, reading: Reading::Number(number) });
        }
    }

    /// The number or placeholder that a body cell holds. Headings, labels and words have none.
    pub fn figure(&self) -> Option<Printed> {
        Some(Printed { text: self.printed()?, reading: self.reading()? })
    }

    #[inline]
    pub fn reading(&self) -> Option<Reading> {
        self.figure.reading()
    }

    #[inline]
    pub fn number(&self) -> Option<Number> {
        self.reading()?.number().copied()
    }

    /// The text of its figure, with the digits that count where a number format hides some.
    pub fn printed(&self) -> Option<EcoString> {
        self.figure.text(&self.text)
    }

    /// As a finding quotes it.
    pub fn quoted(&self) -> EcoString {
        self.printed().unwrap_or_else(|| self.text.clone())
    }

    pub fn hides_digits(&self) -> bool {
        self.figure.is_partly_hidden(&self.text)
    }

    /// It holds a figure or a placeholder.
    pub fn is_entry(&self) -> bool {
        !self.figure.is_none()
    }

    /// A placeholder is no figure.
    pub fn has_figure(&self) -> bool {
        self.reading().is_some_and(|reading| reading.is_figure())
    }

    /// The figure's unit, from the cell, its heading, its label or the caption.
    pub fn unit(&self) -> Option<&Unit> {
        self.setting.unit.as_ref()
    }

    /// How deep a label is indented. Only the order of depths has meaning.
    pub fn indent(&self) -> u16 {
        self.setting.indent
    }

    /// A merged cell above or to the left covers this one, which repeats its text and has no figure.
    pub fn is_merged(&self) -> bool {
        self.setting.is_merged
    }

    pub fn page(&self) -> &Arc<Page> {
        &self.setting.page
    }

    pub fn column(&self) -> Option<u32> {
        self.column.map(NonZeroU32::get)
    }

    pub fn place(&self) -> Place {
        self.page().place(self.line, self.column())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::{Options, read_bytes};

    #[test]
    fn a_cell_stays_small() {
        assert!(size_of::<Cell>() <= 48, "{} bytes", size_of::<Cell>());
    }

    #[test]
    fn cells_share_a_setting_only_if_their_units_are_spelled_alike() {
        let table = "Gas,2020,2021\nCO2 (kt),1.5,2.5\nCH4 (Gg),3.5,4.5\nN2O (kt),5.5,6.5\n";
        let document = read_bytes("a.csv", table.as_bytes(), &Options::default()).unwrap();
        let [first, second, third] = [1, 2, 3].map(|row| &document.tables[0].rows[row][1]);
        assert_eq!([first, second].map(|cell| cell.unit().unwrap().spelling()), ["kt", "Gg"]);
        assert!(Arc::ptr_eq(&first.setting, &third.setting));
    }
}
