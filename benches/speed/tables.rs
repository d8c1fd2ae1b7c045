//! Tables for discovery to read whole: labelled rows, with a Total column and a Total row.

use crate::Result;
use crate::random::Random;
use rust_xlsxwriter::{Format, Formula, Workbook, cell_range};
use std::fs::File;
use std::io::{BufWriter, Write};

/// One row in so many is wrong.
const ROWS_PER_SLIP: u64 = 20;
/// In tenths. It is more than the rounding of a row explains.
const LEAST_SLIP: u64 = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    None,
    /// One figure is too large in 5% of the rows.
    Scattered,
    /// The figures of the second column stand one row too low, from a tenth of the way down.
    ShiftedColumn,
}

pub fn write(path: &str, rows: usize, parts: usize, fault: Fault) -> Result<()> {
    let mut random = Random::seeded();
    let mut table = sound(rows, parts, &mut random);
    match fault {
        Fault::None => {}
        Fault::Scattered => {
            for line in random.lines(rows as u64 / ROWS_PER_SLIP, rows as u64) {
                let column = random.below(parts as u64 + 1) as usize;
                table[line as usize - 2][column] += LEAST_SLIP + random.below(1000);
            }
        }
        Fault::ShiftedColumn => (rows / 10..rows).rev().for_each(|row| table[row][1] = table[row - 1][1]),
    }
    let mut file = BufWriter::new(File::create(path)?);
    let headings: Vec<String> = (0..parts).map(|column| format!("Fuel {}", letters(column))).collect();
    writeln!(file, "Site,{},Total", headings.join(","))?;
    for (row, figures) in table.iter().enumerate() {
        if row == rows {
            write!(file, "Total")?
        } else {
            write!(file, "Site {}", letters(row))?
        }
        for tenths in figures {
            write!(file, ",{}.{}", tenths / 10, tenths % 10)?;
        }
        writeln!(file)?;
    }
    Ok(file.flush()?)
}

/// A sound table whose totals are formulas, with their results saved.
pub fn write_workbook(path: &str, rows: usize, parts: u16) -> Result<()> {
    let (mut workbook, mut random) = (Workbook::new(), Random::seeded());
    let (sheet, tenths) = (workbook.add_worksheet(), Format::new().set_num_format("#,##0.0"));
    let fuels = (0..parts.into()).map(|column| format!("Fuel {}", letters(column)));
    sheet.write_row(0, 0, ["Site".into()].into_iter().chain(fuels).chain(["Total".into()]))?;
    for row in 1..=rows as u32 {
        let figures: Vec<f64> = (0..parts).map(|_| random.below(1_000_000) as f64 / 1000.0).collect();
        let sum = Formula::new(format!("=SUM({})", cell_range(row, 1, row, parts)));
        sheet.write(row, 0, format!("Site {}", letters(row as usize)))?;
        sheet.write_with_format(row, parts + 1, sum.set_result(figures.iter().sum::<f64>().to_string()), &tenths)?;
        sheet.write_row_with_format(row, 1, figures, &tenths)?;
    }
    Ok(workbook.save(path)?)
}

/// In tenths, each rounded from its true value.
fn sound(rows: usize, parts: usize, random: &mut Random) -> Vec<Vec<u64>> {
    let mut table: Vec<Vec<u64>> = Vec::new();
    for _ in 0..rows {
        let mut row: Vec<u64> = (0..parts).map(|_| random.below(1_000_000)).collect();
        row.push(row.iter().sum());
        table.push(row);
    }
    table.push((0..=parts).map(|column| table.iter().map(|row| row[column]).sum()).collect());
    table.iter_mut().flatten().for_each(|value| *value = (*value + 50) / 100);
    table
}

/// A name that is no code, no year and no word.
pub fn letters(index: usize) -> String {
    let places = (index.max(1).ilog(26) + 1).max(4);
    let letter = |place: u32| char::from(b'a' + (index / 26usize.pow(place) % 26) as u8);
    ['Q'].into_iter().chain((0..places).rev().map(letter)).collect()
}
