//! One cause is one finding, at the cell to correct.

use crate::common::{Folder, shared};
use serde_json::Value;

/// Three kinds of release and their total, by region and for the nation, with a share of each total.
const TABLE: [[&str; 5]; 7] = [
    ["12.417", "45.902", "7.361", "65.680", "11.9"],
    ["31.058", "18.274", "64.925", "114.257", "20.7"],
    ["8.693", "27.146", "15.782", "51.621", "9.3"],
    ["54.329", "6.517", "38.204", "99.050", "17.9"],
    ["23.871", "72.635", "9.148", "105.654", "19.1"],
    ["41.236", "13.489", "61.573", "116.298", "21.0"],
    ["171.604", "183.963", "196.993", "552.560", "100.0"],
];

/// Audits the table after an edit. Row 0 is on line 1, and column 0 is cell 1.
fn findings(edit: impl FnOnce(&mut [[&'static str; 5]; 7])) -> Vec<Value> {
    let mut table = TABLE;
    edit(&mut table);
    let mut file = String::from(
        "== Releases\nname || release | release | release | release | share\nkind_of || a | b | c | * |\n\
         column || 1 | 2 | 3 | 4 | 5\nline | region ||\n",
    );
    for (line, (region, row)) in (1..).zip(["n", "e", "s", "w", "x", "y", "*"].iter().zip(table)) {
        file += &format!("{line} | {region} || {}\n", row.join(" | "));
    }
    let folder = Folder::new();
    folder.write("expected/table.txt", file);
    folder.write("rules/method.yaml", "quantities:\n  share: {is: 'sum(release, kind_of) / sum(release)', unit: '%'}");
    folder.findings(&[])
}

/// The line, column, right value and cause of the only finding.
fn only(findings: Vec<Value>) -> String {
    let [finding] = &findings[..] else {
        panic!("{:#?}", findings.iter().map(|it| &it["message"]).collect::<Vec<_>>())
    };
    format!("{}:{} {} {}", finding["at"]["line"], finding["at"]["column"], finding["expected"], finding["cause"])
        .replace('"', "")
}

#[test]
fn the_sound_table_has_no_finding() {
    assert_eq!(findings(|_| {}), Vec::<Value>::new());
}

#[test]
fn a_cell_is_blamed_where_its_row_and_column_cross() {
    assert_eq!(only(findings(|table| table[1][2] = "68.171")), "2:3 64.925 null");
    assert_eq!(only(findings(|table| table[1][2] = "64,925")), "2:3 64.925 decimal-comma");
    assert_eq!(only(findings(|table| table[1][2] = "649.25")), "2:3 64.925 power-of-ten");
    assert_eq!(only(findings(|table| table[1][2] = "69.425")), "2:3 64.925 swapped-digits");
    assert_eq!(only(findings(|table| table[1][2] = "64.125")), "2:3 64.925 wrong-digit");
    assert_eq!(only(findings(|table| table[1][2] = "-64.925")), "2:3 64.925 sign-lost");
}

#[test]
fn a_total_is_blamed_when_its_parts_agree_with_the_rest() {
    assert_eq!(only(findings(|table| table[3][3] = "104.003")), "4:4 99.050 null");
    assert_eq!(only(findings(|table| table[6][3] = "581.187")), "7:4 552.560 null");
}

#[test]
fn two_faults_in_one_row_are_two_findings() {
    let found = findings(|table| (table[2][0], table[2][1]) = ("9.972", "21.003"));
    let places: Vec<String> = found.into_iter().map(|finding| only(vec![finding])).collect();
    assert_eq!(places, ["3:1 8.693 null", "3:2 27.146 null"]);
}

#[test]
fn a_column_of_commas_is_one_finding() {
    let commas = ["45,902", "18,274", "27,146", "6,517", "72,635", "13,489", "183,963"];
    let found = findings(|table| table.iter_mut().zip(commas).for_each(|(row, comma)| row[1] = comma));
    assert_eq!(only(found), "1:2 45.902 decimal-comma");
}

#[test]
fn a_shifted_column_is_one_finding() {
    let found = findings(|table| (1..6).for_each(|row| table[row][4] = TABLE[row - 1][4]));
    assert_eq!(only(found), "2:5 null shifted");
}

#[test]
fn a_copied_column_is_one_finding() {
    let found = findings(|table| (0..6).for_each(|row| table[row][2] = TABLE[row][0]));
    assert_eq!(only(found), "1:3 7.361 copied");
}

#[test]
fn an_id_stays_when_lines_move() {
    let id_at = |line: u32| {
        let folder = Folder::new();
        folder
            .write("rules/r.yaml", "")
            .write("expected/f.txt", format!("== T\nline | name ||\n1 | x || 1.5\n{line} | x || 2.7"));
        folder.findings(&[])[0]["id"].clone()
    };
    assert_eq!(id_at(2), id_at(90));
}

/// The findings that an edit of the FY2002 report adds, and how many of its own it loses.
fn planted(file: &str, old: &str, new: &str) -> (Vec<Value>, usize) {
    let folder = Folder::with_copy_of("prtr-fy2002-ods");
    let before = folder.findings(&[]);
    let after = folder.edit(&format!("expected/prtr-fy2002-ods/{file}"), old, new).findings(&[]);
    let lacks = |list: &[Value], finding: &Value| list.iter().all(|other| other["id"] != finding["id"]);
    let lost = before.iter().filter(|finding| lacks(&after, finding)).count();
    (after.into_iter().filter(|finding| lacks(&before, finding)).collect(), lost)
}

#[test]
fn an_input_is_blamed_when_later_figures_bear_out_its_result() {
    let (added, lost) = planted("06-car-air-conditioners/2-equipment.txt", "%/yr || 4\n", "%/yr || 7\n");
    assert_eq!((added.len(), lost), (1, 0));
    // Nothing tells the two factors of the product apart, so the finding is at one and names the other.
    let other = 9989 + 9990 - added[0]["at"]["line"].as_u64().unwrap();
    assert!([9989, 9990].contains(&other) && added[0]["notes"].to_string().contains(&format!("at line {other}")));
}

#[test]
fn a_figure_with_a_decimal_comma_is_still_evidence_on_its_twin() {
    let (added, lost) = planted(
        "03-commercial-refrigeration/02-cfc-11-disposal.txt",
        " 28.3   | 4.1          | 3.270",
        " 28.3   | 4.1          | 3.273",
    );
    assert_eq!((only(added), lost), ("3991:4 3.270 null".to_owned(), 0));
}

#[test]
fn a_correction_keeps_the_multiplier_of_its_figure() {
    let table = "|Waste (thousand tonnes)|2021|2022|\n|-|-|-|\n|Recycling|1,310|1,377|\n|Incineration|1,954|1,968|\n\
                 |Landfill|881|828|\n|Total|4,145|4,173|\n";
    let folder = Folder::new();
    folder.write("waste.md", format!("In 2022 total waste was 4,095 thousand tonnes.\n\n{table}"));
    assert_eq!(only(folder.findings(&["waste.md"])), "1:null 4,173 thousand null");
}

#[test]
fn a_shift_names_both_its_ends_as_years_may_run_backwards() {
    let findings = Folder::new().findings(&["prtr-fy2002-ods"]);
    let shifts = findings.iter().filter(|it| it["cause"] == "shifted").map(|it| it["message"].to_string());
    let of_shares: Vec<String> = shifts.filter(|message| message.contains("low leakage")).collect();
    assert!(of_shares.len() == 1 && of_shares[0].contains("from 1995 to 1989,"), "{of_shares:?}");
}

#[test]
fn a_cell_that_was_computed_has_no_typing_slip() {
    let cause = |total: f64| {
        let mut workbook = rust_xlsxwriter::Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet.write_row(0, 0, ["Site", "a", "b", "total"]).unwrap().write(1, 0, "North").unwrap();
        let three_places = rust_xlsxwriter::Format::new().set_num_format("0.000");
        for (column, figure) in (1..).zip([10.123_456_7, 2.222_222_2, total]) {
            sheet.write_with_format(1, column, figure, &three_places).unwrap();
        }
        let folder = Folder::new();
        folder.write("t.xlsx", workbook.save_to_buffer().unwrap());
        only(folder.findings(&["t.xlsx", "--check", "a + b = total"]))
    };
    assert_eq!(cause(21.346), "2:4 12.346 swapped-digits");
    assert_eq!(cause(21.345_678_9), "2:4 12.345679 null");
}

#[test]
#[ignore = "reads ../shared"]
fn published_files_get_one_right_value_at_the_unconfirmed_figure() {
    let findings = |file: &str| Folder::new().findings(&[shared(file).to_str().unwrap()]);
    let inventory = findings("corpus/workbooks/crt_mlt_2022.xlsx");
    let at = |printed: &str| inventory.iter().find(|finding| finding["printed"] == printed).unwrap();
    assert!(at("-1.42116")["expected"] == "-1.25805" && at("-1.42116")["cause"].is_null());
    assert!(
        at("18.48281")["also"] == serde_json::json!([]) && at("18.48281")["evidence"].to_string().contains("29.05186")
    );
}
