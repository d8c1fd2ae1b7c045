//! A report of 200 pages, and the workbook of 200,000 figures that it is written from.

use crate::Result;
use crate::random::Random;
use crate::tables::letters;
use rust_xlsxwriter::{Format, Workbook};
use std::fmt::Write;

const SHEETS: usize = 100;
const SITES: usize = 99;
const YEARS: std::ops::Range<usize> = 2005..2025;
const PAGES: usize = 200;
/// What each page quotes.
const ROWS_A_PAGE: usize = 24;
const YEARS_A_PAGE: usize = 6;
const SENTENCES_A_PAGE: usize = 12;
/// The last figure of the first row is wrong on one page in so many.
const PAGES_PER_SLIP: usize = 10;
pub const SLIPS: u64 = (PAGES / PAGES_PER_SLIP) as u64;

/// Every sheet has the same labels, so only its caption and its figures tell it from the others.
pub fn write(report: &str, workbook: &str) -> Result<()> {
    let mut random = Random::seeded();
    let mut series = || YEARS.map(|_| 100.0 + random.below(900_000) as f64 / 1000.0).collect::<Vec<f64>>();
    let sheets: Vec<Vec<Vec<f64>>> = (0..SHEETS).map(|_| (0..SITES).map(|_| series()).collect()).collect();
    write_workbook(workbook, &sheets)?;
    let mut text = String::from("# Releases by site, 2024\n");
    for page in 0..PAGES {
        write_page(&mut text, page, &sheets[page % SHEETS])?;
    }
    Ok(std::fs::write(report, text)?)
}

fn substance(sheet: usize) -> String {
    format!("solvent X{}x", letters(sheet).to_lowercase())
}

fn site(row: usize) -> String {
    format!("Port Q{}q", letters(row).to_lowercase())
}

fn write_workbook(path: &str, sheets: &[Vec<Vec<f64>>]) -> Result<()> {
    let (mut workbook, hundredths) = (Workbook::new(), Format::new().set_num_format("#,##0.00"));
    for (at, rows) in sheets.iter().enumerate() {
        let sheet = workbook.add_worksheet();
        sheet.write(0, 0, format!("Releases of {} by site (t)", substance(at)))?;
        sheet.write_row(2, 0, ["Site".into()].into_iter().chain(YEARS.map(|year| year.to_string())))?;
        let totals: Vec<f64> = (0..YEARS.len()).map(|year| rows.iter().map(|row| row[year]).sum()).collect();
        for (row, figures) in rows.iter().chain([&totals]).enumerate() {
            sheet.write(row as u32 + 3, 0, if row < SITES { site(row) } else { "Total".into() })?;
            sheet.write_row_with_format(row as u32 + 3, 1, figures.iter().copied(), &hundredths)?;
        }
    }
    Ok(workbook.save(path)?)
}

fn write_page(text: &mut String, page: usize, rows: &[Vec<f64>]) -> Result<()> {
    let (name, first) = (substance(page % SHEETS), page / SHEETS * ROWS_A_PAGE);
    let years = YEARS.len() - YEARS_A_PAGE..YEARS.len();
    writeln!(text, "\n## Releases of {name}\n")?;
    for (row, figures) in rows.iter().enumerate().skip(first + 1).take(SENTENCES_A_PAGE) {
        let [before, now] = [figures[years.end - 2], figures[years.end - 1]];
        let way = if now > before { "rise" } else { "fall" };
        let (site, change) = (site(row), 100.0 * (now / before - 1.0).abs());
        writeln!(
            text,
            "Releases of {name} at {site} were {now:.1} t in 2024, a {way} of {change:.1}% on the previous year.\n"
        )?;
    }
    let headings: String = years.clone().map(|year| format!(" {} |", YEARS.start + year)).collect();
    writeln!(
        text,
        "Table {}: Releases of {name} by site (t)\n\n| Site |{headings}\n|---|{}",
        page + 1,
        "--:|".repeat(YEARS_A_PAGE)
    )?;
    for (row, figures) in rows.iter().enumerate().skip(first).take(ROWS_A_PAGE) {
        let has_slip = |year: usize| page.is_multiple_of(PAGES_PER_SLIP) && row == first && year + 1 == years.end;
        let cells =
            years.clone().map(|year| format!(" {:.1} |", figures[year] + if has_slip(year) { 30.0 } else { 0.0 }));
        writeln!(text, "| {} |{}", site(row), cells.collect::<String>())?;
    }
    Ok(())
}
