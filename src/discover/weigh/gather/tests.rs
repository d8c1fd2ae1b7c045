//! What a sheet shows around a failure: its formats, its hidden rows, its name and the notes above its table.

use crate::discover::{KINDS, testing};
use crate::finding::Severity;
use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

const STAFF: &str = "Office|2021|2022|2023|2024
    North|1,204|1,150|1,311|1,420
    South|310|305|298|342
    West|845|790|802|777
    Total|2,359|2,245|2,411|2,939";

/// The lines of the errors and warnings of a sheet. Its numbers have one format, and `finish` may change it.
fn raised(rows: &str, format: &str, finish: impl Fn(&mut Worksheet)) -> Vec<u32> {
    let mut book = Workbook::new();
    let (sheet, format) = (book.add_worksheet(), Format::new().set_num_format(format));
    for (row, line) in (0..).zip(rows.lines()) {
        for (column, text) in (0..).zip(line.trim_start().split('|')) {
            match text.replace(',', "").parse::<f64>() {
                Ok(number) if !text.starts_with("202") => sheet.write_with_format(row, column, number, &format),
                _ => sheet.write(row, column, text),
            }
            .unwrap();
        }
    }
    finish(sheet);
    let document = crate::table::read_bytes("a.xlsx", &book.save_to_buffer().unwrap(), &Default::default()).unwrap();
    let findings = testing::findings(&[document], KINDS).into_iter();
    findings.filter(|finding| finding.severity > Severity::Note).map(|finding| finding.at.line).collect()
}

#[test]
fn a_note_above_the_table_counts_as_one_under_it_does() {
    let under = |note: &str| raised(&format!("{note}\n\nTable 1: Staff\n{STAFF}"), "#,##0", |_| {});
    assert!(under("Note: The total for 2024 includes staff on loan.").is_empty());
    assert_eq!(under("Note: The total for 2021 includes staff on loan."), [8]);
}

#[test]
fn a_total_that_shows_a_dash_may_not_be_given() {
    let rows = STAFF.replace("2,939", "0");
    assert!(raised(&rows, "#,##0;-#,##0;\"-\"", |_| {}).is_empty());
    assert_eq!(raised(&rows, "#,##0", |_| {}), [5]);
}

#[test]
fn shares_may_miss_100_in_digits_that_are_not_shown() {
    let rows = "Fuel|2021 (%)|2022 (%)|2023 (%)|2024 (%)
        Coal|41.213|39.034|36.652|35.147
        Gas|33.308|35.251|37.019|32.836
        Wind|25.479|25.715|26.329|32.317";
    assert!(raised(rows, "0", |_| {}).is_empty());
    assert_eq!(raised(rows, "0.000", |_| {}).len(), 1);
}

#[test]
fn an_oddity_in_a_hidden_row_is_a_working() {
    let years = [2020, 2021, 2022, 2023, 2024, 2024, 2026, 2027, 2028];
    let rows: String = (0..).zip(years).map(|(at, year)| format!("\n{year}|{}", 410 + at * at * 7)).collect();
    let with = |is_hidden: bool| {
        raised(&format!("Year|Catch{rows}"), "0", |sheet| {
            sheet.write(20, 0, Formula::new("=B2").set_result("410")).unwrap();
            is_hidden.then(|| sheet.set_row_hidden(6).unwrap());
        })
    };
    assert_eq!(with(false), [7]);
    assert!(with(true).is_empty());
}

#[test]
fn a_sheet_of_codes_has_no_figures_to_add() {
    let rows = STAFF.replace("2024", "2024|Kind").replace("1,420", "1,420|Shops").replace("342", "342|Mines");
    let named = |name: &str| raised(&rows, "0", |sheet| _ = sheet.set_name(name).unwrap());
    assert!(named("Industry codes").is_empty());
    assert_eq!(named("Staff by code"), [5]);
}
