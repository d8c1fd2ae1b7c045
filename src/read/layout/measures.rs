//! The unit that a table declares for each of its cells.

use super::Draft;
use super::context::Context;
use super::first_unit::FirstUnit;
use super::slot::Slot;
use super::wording::{is_japanese, names_ratio};
use crate::figure::Unit;
use crate::lexicon::normal;
use crate::read::units::{UNIT_HEADING, declared, is_per_cent, says_unit, whole};
use ecow::EcoString;
use rustc_hash::FxHashMap;

pub struct Measures {
    caption: Option<Unit>,
    /// Each column's unit, and whether it holds ratios.
    columns: Vec<(Option<Unit>, bool)>,
    rows: Vec<(Option<Unit>, bool)>,
    /// By column.
    first_units: Vec<Option<FirstUnit>>,
}

/// Whether a column of this heading gives each row's unit.
pub fn heads_units(heading: &str) -> bool {
    UNIT_HEADING.has(&normal(heading))
}

impl Measures {
    pub fn new(draft: &Draft, context: &Context) -> Self {
        let (headings, labels) = (&draft.rows[..draft.heading_rows], draft.label_columns);
        // `(g)` after a label is a footnote where `(a)` is one.
        let has_letters = draft
            .rows
            .iter()
            .flat_map(|row| row.iter().take(labels))
            .chain(headings.iter().flatten())
            .any(|slot| slot.text.ends_with("(a)"));
        let unit_in = |text: &str| {
            let is_footnote =
                has_letters && !is_japanese(text) && ["(g)", "(l)", "(m)"].iter().any(|mark| text.ends_with(mark));
            declared(text).filter(|_| !is_footnote)
        };
        let column_unit = |column: usize| {
            let mut cells = headings.iter().enumerate().rev().map(|(row, cells)| (row, &*cells[column].text));
            // In the top row, `t` or `m` is a name.
            cells.find_map(|(row, text)| {
                whole(text).filter(|unit| row > 0 || is_per_cent(unit)).or_else(|| unit_in(text))
            })
        };
        let columns: Vec<_> =
            (0..draft.width()).map(|column| (column_unit(column), names_ratio(&draft.heading(column)))).collect();
        let unit_column = (0..draft.width()).find(|column| heads_units(&draft.heading(*column)));
        let corner = || {
            headings
                .iter()
                .flat_map(|row| &row[..labels])
                .find_map(|slot| declared(&slot.text).filter(|unit| *unit != whole("yr").unwrap_or_default()))
        };
        let in_notes =
            || context.notes.iter().filter(|note| says_unit(&note.text)).find_map(|note| declared(&note.text));
        let in_caption = context.caption.iter().rev().find_map(|line| declared(line).or_else(|| whole(line)));
        let first_units: Vec<_> = (0..draft.width()).map(|column| FirstUnit::of(draft, column)).collect();
        let has_general_unit = in_caption.is_some() || first_units[labels..].iter().any(Option::is_some);
        let mut section = None;
        // A long table repeats a few labels a great many times.
        let mut known: FxHashMap<EcoString, (Option<Unit>, bool)> = FxHashMap::default();
        let mut read_label = |text: &EcoString| {
            let read = || (unit_in(text), has_general_unit && names_ratio(text));
            if labels > 1 { known.entry(text.clone()).or_insert_with(read).clone() } else { read() }
        };
        let mut row_unit = |row: &super::slot::Row| {
            let mut own = unit_column.and_then(|column| whole(&row[column].text));
            let mut is_ratio = false;
            for slot in row[..labels].iter().rev().filter(|slot| slot.is_word() || slot.merged) {
                let (unit, names_ratio) = read_label(&slot.text);
                own = own.or(unit);
                is_ratio |= names_ratio;
            }
            if !row[labels..].iter().any(|slot| slot.is_entry()) {
                section = own.clone().or_else(|| {
                    row[labels..].iter().find_map(|slot| whole(&slot.text).or_else(|| declared(&slot.text)))
                });
            }
            (own.or_else(|| section.clone()), is_ratio)
        };
        let rows = draft
            .rows
            .iter()
            .enumerate()
            .map(|(index, row)| if index < draft.heading_rows { (None, false) } else { row_unit(row) })
            .collect();
        Self { caption: in_caption.or_else(corner).or_else(in_notes), columns, rows, first_units }
    }

    fn first_unit(&self, row: usize, column: usize) -> Option<&FirstUnit> {
        self.first_units[column].as_ref().filter(|first| first.rows.contains(&row))
    }

    /// A cell that prints the unit of the bare figures around it, parted into such a figure and that unit.
    pub fn parted(&self, slot: &Slot, row: usize, column: usize) -> Option<(Slot, Unit)> {
        let first = self.first_unit(row, column)?;
        Some((first.stripped_from(slot)?, first.unit.clone()))
    }

    pub fn of(&self, row: usize, column: usize) -> Option<Unit> {
        let ((across, row_is_ratio), (down, column_is_ratio)) = (&self.rows[row], &self.columns[column]);
        let fits = |unit: &&Unit| {
            unit.is_ratio() && unit.scale() < 0 || unit.spelling().contains('/') || !(*row_is_ratio || *column_is_ratio)
        };
        let across_table = across.as_ref().filter(|unit| is_per_cent(unit) || !column_is_ratio);
        let per_cent = across.as_ref().filter(|unit| is_per_cent(unit));
        let general = self.first_unit(row, column).map(|first| &first.unit).or(self.caption.as_ref());
        per_cent.or(down.as_ref()).or(across_table).or(general.filter(fits)).cloned()
    }
}
