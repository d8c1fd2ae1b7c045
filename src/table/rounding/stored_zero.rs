//! A 0 that a workbook stores among values of many digits is as precise as they are.

use crate::figure::{Decimal, Number};
use crate::read::{Cell, Table};

/// Values with so many more decimals than the 0 were not rounded for print.
const MORE_DECIMALS: i32 = 3;

pub fn sharpen(table: &mut Table) {
    let is_workbook = table.rows.iter().flatten().next().is_some_and(|cell| cell.page().sheet.is_some());
    let of_table = usual_place(table.rows.iter().flatten().filter(|_| is_workbook));
    for column in (0..table.width()).filter(|_| is_workbook) {
        let Some(usual) = usual_place(table.rows.iter().map(|row| &row[column])).or(of_table) else { continue };
        for cell in table.rows.iter_mut().map(|row| &mut row[column]) {
            if let Some(zero) = cell.number()
                && zero.value.digits == 0
                && zero.last_place - usual >= MORE_DECIMALS
            {
                cell.set_number(Number { value: Decimal { digits: 0, exponent: usual }, last_place: usual, ..zero });
            }
        }
    }
}

/// The median last place of the figures that are not 0.
fn usual_place<'a>(cells: impl Iterator<Item = &'a Cell>) -> Option<i32> {
    let numbers = cells.filter_map(|cell| cell.number());
    let mut places: Vec<i32> = numbers.filter(|it| it.value.digits != 0).map(|it| it.last_place).collect();
    places.sort_unstable();
    places.get(places.len() / 2).copied()
}
