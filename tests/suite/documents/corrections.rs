//! A rule file's `tables`, which correct what discovery understood.

use crate::common::{Folder, Run};
use serde_json::Value;

/// Visitors may go to several sites, so their total is less than its parts. Nothing in the table says so.
const VISITS: &str = "Table 3: Visits to parks, 2024

| Site | Visits | Tickets | Fees | Visitors in 2024 |
|---|---|---|---|---|
| North | 1,204 | 1,150 | 8,311 | 820 |
| South | 310 | 305 | 2,298 | 242 |
| West | 845 | 790 | 5,802 | 577 |
| Total | 2,359 | 2,245 | 16,411 | 1,339 |
";

const STAFF: &str = "Table 4: Staff

| Office | 2023 | 2024 |
|---|---|---|
| Head office | 412 | 433 |
| Branches | 1,290 | 1,351 |
| Trainees | 88 | 94 |
| Leavers | 61 | 75 |
| Strength | 1,641 | 1,709 |
";

fn audit(document: &str, entries: &str, more: &[&str]) -> Run {
    let folder = Folder::new();
    folder.write("draft.md", document).write("rules.yaml", format!("tables:\n{entries}\n"));
    let rules: &[&str] = if entries.is_empty() { &[] } else { &["--rules", "rules.yaml"] };
    folder.run(&[&["audit", "draft.md"], rules, more].concat())
}

fn findings(document: &str, entries: &str) -> Vec<Value> {
    audit(document, entries, &["--format", "json"]).list("findings")
}

fn graded(document: &str, entries: &str) -> Vec<String> {
    let describe = |it: &Value| format!("{} {}", it["severity"].as_str().unwrap(), it["printed"].as_str().unwrap());
    findings(document, entries).iter().map(describe).collect()
}

fn entry_for(document: &str) -> String {
    let found = findings(document, "");
    assert_eq!(found.len(), 1, "{found:?}");
    found[0]["settled_by"][0].as_str().unwrap().to_owned()
}

#[test]
fn the_line_that_a_finding_shows_settles_it_this_year_and_next() {
    let entry = entry_for(VISITS);
    assert_eq!(entry, "- {table: 'Visits to parks, 2024', does_not_add_up: [Visitors in 2024]}");
    assert!(audit(VISITS, "", &[]).stdout.contains(&entry));
    assert!(audit(VISITS, "", &["--lang", "ja"]).stdout.contains(&entry));
    assert!(findings(VISITS, &entry).is_empty());
    let next = VISITS.replace("2024", "2025").replace("Table 3", "Table 5").replace("1,339", "1,402");
    assert_eq!(findings(&next, "").len(), 1);
    assert!(findings(&next, &entry).is_empty());
}

#[test]
fn discovery_goes_on_beside_corrections() {
    let slipped = VISITS.replace("16,411", "16,141");
    assert_eq!(graded(&slipped, &entry_for(VISITS)), ["error 16,141"]);
    // With a check, only what is stated runs, as ever.
    let with_check = audit(&slipped, &entry_for(VISITS), &["--check", "Tickets <= Visits"]);
    assert_eq!(with_check.status, 0, "{}{}", with_check.stdout, with_check.stderr);
}

#[test]
fn findings_of_other_shapes_are_settled_by_their_lines_too() {
    let change = "| Item | 2019 | 2020 | It's up (%) change |\n|---|---|---|---|\n| A | 812.0 | 790.5 | -2.6 |\n\
                  | B | 131.4 | 177.2 | 34.9 |\n| C | 95.3 | 88.1 | -7.6 |\n| D | 402.7 | 455.0 | 15.0 |\n";
    let shares = "| Fuel | 2018 | 2019 | 2020 | 2021 |\n|---|---|---|---|---|\n| Coal | 41.2% | 39.0% | 36.6% | 35.1% |\n\
                  | Gas | 33.3% | 35.2% | 37.0% | 32.8% |\n| Wind | 25.6% | 25.8% | 26.4% | 27.1% |\n";
    let japanese = "表2 令和5年度の利用者数\n\n| 区分 | 男 | 女 | 計 |\n|---|---|---|---|\n| 北区 | 1,204 | 1,150 | 2,354 |\n\
                    | 南区 | 310 | 305 | 615 |\n| 西区 | 845 | 790 | 1,935 |\n| 東区 | 577 | 612 | 1,189 |\n";
    let unheaded = VISITS.replace("Visitors in 2024", "");
    for (document, expected) in [
        (change, "- {not_calculated: ['It''s up (%) change']}"),
        (shares, "- {does_not_add_up: ['2021']}"),
        (japanese, "- {table: 令和5年度の利用者数, does_not_add_up: [西区]}"),
        (&unheaded, "- {table: 'Visits to parks, 2024', does_not_add_up: [column 5]}"),
    ] {
        assert_eq!(entry_for(document), expected);
        assert!(findings(document, expected).is_empty(), "{expected}");
    }
    assert!(findings(&japanese.replace("令和5", "令和6"), &entry_for(japanese)).is_empty());
}

#[test]
fn a_stated_sum_is_known_so_its_failure_is_an_error() {
    let entry = "- {table: Staff, total: Strength, parts: [Head office, Branches], less: [Leavers]}";
    let sound = audit(STAFF, entry, &["--format", "json"]);
    assert_eq!((sound.status, &sound.json()["summary"]["checked"]), (0, &Value::from(8)));
    // It now holds nowhere, and misses the same way, which discovery would never believe.
    let wrong = STAFF.replace("1,641", "1,645").replace("1,709", "1,719");
    assert!(graded(&wrong, "").iter().all(|finding| !finding.starts_with("error")));
    let found = findings(&wrong, entry);
    assert!(!found.is_empty());
    for finding in found {
        assert_eq!(finding["severity"], "error");
        assert!(finding["notes"][0].as_str().unwrap().contains("rules.yaml:2"), "{finding}");
        assert!(finding["settled_by"].is_null());
    }
}

#[test]
fn stated_parts_replace_those_that_were_taken() {
    let table = "| Item | 2022 | 2023 | 2024 |\n|---|---|---|---|\n| Goods | 4,120 | 4,355 | 4,610 |\n\
                 | Services | 1,290 | 1,351 | 1,422 |\n| Gifts | 0 | 0 | 0 |\n| Total | 5,410 | 5,706 | 6,032 |\n";
    let with_gifts = table.replace("0 | 0 | 0 |", "1 | 0 | 75 |");
    let entry = "- {total: Total, parts: [Goods, Services]}";
    assert!(findings(&with_gifts, entry).is_empty());
    assert_eq!(graded(&table.replace("0 | 0 | 0 |", "0 | 0 | 75 |").replace("6,032", "6,107"), entry), ["error 6,107"]);
}

#[test]
fn a_stated_sum_runs_in_each_block_and_along_a_long_table() {
    let rows = |year: usize| {
        format!(
            "| {year} | Men | {} |\n| {year} | Women | 35{} |\n| {year} | Staff | {} |\n",
            year - 1600,
            year % 10,
            year - 1250 + year % 10
        )
    };
    let table = format!("| Year | Group | Count |\n|---|---|---|\n{}", (2020..2024).map(rows).collect::<String>());
    let entry = "- {total: Staff, parts: [Men, Women]}";
    assert!(findings(&table, entry).is_empty());
    let slipped = findings(&table.replace("| 774 |", "| 779 |"), entry);
    assert_eq!((slipped.len(), &slipped[0]["severity"]), (1, &Value::from("error")));
}

#[test]
fn a_rounding_holds_for_its_own_table_alone() {
    let table = |title: &str| {
        format!(
            "{title}\n\n| Site | Visits |\n|---|---|\n| North | 1,204 |\n| South | 310 |\n| West | 845 |\n| Total | 2,359 |\n\n"
        )
    };
    let coarse = table("Table 1: Estimates").replace("1,204", "1,200").replace("845", "850").replace("2,359", "2,350");
    let document = coarse + &table("Table 2: Counts").replace("2,359", "2,369").replace("North", "East");
    let sums = "- {total: Total, parts: [South, West, North]}\n- {total: Total, parts: [South, West, East]}\n";
    assert_eq!(graded(&document, sums), ["error 2,350", "error 2,369"]);
    assert_eq!(graded(&document, &format!("{sums}- {{table: Estimates, rounding: nearest 10}}")), ["error 2,369"]);
}

#[test]
fn a_block_that_is_no_table_is_neither_checked_nor_counted() {
    let run = audit(&format!("{VISITS}\n{STAFF}"), "- {table: Visits to parks, no_table: true}", &["--format", "json"]);
    assert!(run.list("findings").is_empty());
    assert_eq!(run.json()["summary"]["figures"], audit(STAFF, "", &["--format", "json"]).json()["summary"]["figures"]);
}

#[test]
fn an_entry_that_no_longer_matches_is_reported_at_its_line() {
    for (entry, message) in [
        ("{table: Visits to zoos, source: Parks}", "no table has the sheet or the caption `Visits to zoos`"),
        ("{table: Table 30, no_table: true}", "no table has the sheet or the caption `Table 30`"),
        ("{table: Visits, does_not_add_up: [Ticket]}", "has the label `Ticket`"),
        ("{not_calculated: ['2023']}", "has the label `2023`"),
        ("{total: Total, parts: [North, East]}", "has the label `East`"),
        ("{total: Total, parts: [North, Fees]}", "are not different rows, or different columns"),
        ("{total: Total}", "a sum needs both `total` and `parts`"),
        ("{table: Visits}", "says nothing of its table"),
        ("{table: Visits, rounding: roughly}", "`roughly` is no way of rounding"),
        ("{table: Visits, no_table: true, source: Parks}", "nothing else can be said"),
    ] {
        let run = audit(VISITS, &format!("- {{does_not_add_up: [Fees]}}\n- {entry}"), &[]);
        assert_eq!(run.status, 2, "{entry}");
        assert!(run.stderr.contains(message) && run.stderr.contains("rules.yaml:3"), "{}", run.stderr);
        assert!(run.stdout.contains("1,339"), "the rest is still audited: {entry}");
    }
}

#[test]
fn a_publication_takes_no_corrections() {
    let folder = Folder::new();
    folder.write("rules.yaml", "tables:\n- {does_not_add_up: [Fees]}\n");
    let run = folder.run(&["audit", "nmvoc-converting", "--rules", "rules.yaml"]);
    assert!(run.status == 2 && run.stderr.contains("`tables` is for documents"), "{}", run.stderr);
}
