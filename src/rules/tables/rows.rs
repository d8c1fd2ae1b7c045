//! The rows of a table that checks run on, where a large audit is modelled a part at a time.

use super::binding::Binding;
use super::names::Axis;
use super::uses::Uses;
use crate::discover::{Named, Needs, Portion};
use crate::read::Cell;
use crate::table::TableAt;

#[derive(Clone, Copy)]
pub enum Rows<'a> {
    /// The model has every table.
    All,
    /// It has this table whole, or not at all.
    Together(TableAt, bool),
    /// It has some rows of this long table.
    Some(TableAt, &'a Needs),
    /// The same, in a form whose rows are not those.
    Scattered(TableAt),
}

impl<'a> Rows<'a> {
    pub fn of(table: TableAt, needs: &'a Needs) -> Self {
        match () {
            () if needs.is_everything() => Self::All,
            () if needs.is_long(table) => Self::Some(table, needs),
            () => Self::Together(table, needs.has_claims(table, 0)),
        }
    }

    pub fn in_other_order(self) -> Self {
        if let Self::Some(table, _) = self { Self::Scattered(table) } else { self }
    }

    pub fn has(self, row: usize) -> bool {
        !matches!(self, Self::Some(table, needs) if !needs.has_claims(table, row))
    }
}

/// Whether a check gives on the rows of each model what it would give on them among all the others.
pub fn suffice_for(uses: &Uses, bindings: &[Binding]) -> bool {
    let is_enough = |binding: &Binding| {
        let Binding { names, axis, .. } = *binding;
        let is_one_table = std::ptr::eq(names, bindings[0].names);
        // A label that a check calculates with is counted only by the model that it is in.
        let is_label = binding.is_label();
        match names.rows {
            Rows::All => true,
            _ if !is_one_table || is_label => false,
            Rows::Together(..) => true,
            Rows::Some(..) => axis == Axis::Columns && !uses.may_cross_lanes && has_one_unit(binding),
            Rows::Scattered(_) => false,
        }
    };
    bindings.iter().all(is_enough)
}

/// Notes the cells that a model would need for this name.
pub fn add_named(binding: &Binding, named: &mut Named) {
    let (table, portion) = match (binding.names.rows, binding.axis) {
        (Rows::All, _) => return,
        // Either may be a wide form, whose positions are not those of the table.
        (Rows::Together(table, _) | Rows::Scattered(table), _) => (table, Portion::Whole),
        (Rows::Some(table, _), Axis::Rows) => (table, Portion::Row(binding.position)),
        (Rows::Some(table, _), Axis::Columns) => {
            if binding.is_label() {
                named.add(table, Portion::LastFigures);
            }
            (table, Portion::Column(binding.position))
        }
    };
    named.add(table, portion);
}

/// Another unit in one row can change how every row is measured.
fn has_one_unit(&Binding { names, position, .. }: &Binding) -> bool {
    let mut units = names.table.rows.iter().map(|row| &row[position]).filter(|cell| cell.has_figure()).map(Cell::unit);
    units.next().is_none_or(|first| units.all(|unit| unit == first))
}
