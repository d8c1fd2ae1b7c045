//! `--against` and `--previous`: a draft beside its source, and beside its last edition.

use crate::common::{Folder, shared, tieout};
use serde_json::Value;

const SOURCE: &str = "Emissions by sector (kt),,,\nSector,2022,2023,2024\nPower,5493.2,4412.7,3746.1\n\
    Domestic transport,11324.6,11193.4,11017.8\nBuildings,8281.9,7863.3,8192.5\nIndustry,5734.4,5371.8,4884.2\n\
    Other,1884.3,1852.6,1791.4\nTotal,32718.4,30693.8,29632.0\n";
const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/source");

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or("")
}

/// Each finding as `severity printed>expected`, and how many figures were traced.
fn against(source: &str, name: &str, draft: &str) -> (Vec<String>, u64) {
    let folder = Folder::new();
    folder.write("source.csv", source).write(name, draft);
    let run = folder.run(&["audit", name, "--against", "source.csv", "--format", "json"]);
    let brief = |it: &Value| format!("{} {}>{}", text(&it["severity"]), text(&it["printed"]), text(&it["expected"]));
    let findings = run.list("findings").into_iter().filter(|it| it["severity"] != "note");
    (findings.map(|it| brief(&it)).collect(), run.json()["summary"]["traced"].as_u64().unwrap())
}

/// The draft is silent with so many figures traced, and with one figure changed, that one is corrected.
#[track_caller]
fn assert_traced(source: &str, name: &str, draft: &str, traced: u64, [right, wrong]: [&str; 2]) {
    assert_eq!(against(source, name, draft), (Vec::new(), traced), "{draft}");
    assert_eq!(draft.matches(right).count(), 1, "{right}");
    let slipped = draft.replace(right, wrong);
    assert_eq!(against(source, name, &slipped).0, [format!("error {wrong}>{right}")], "{slipped}");
}

#[test]
fn a_draft_may_round_rescale_reorder_transpose_and_pick() {
    let draft = "Emissions (Mt),,,\nYear,Industry,Power,Buildings\n2024,4.88,3.75,8.19\n2022,5.73,5.49,8.28\n";
    assert_traced(SOURCE, "d.csv", draft, 6, ["3.75", "3.57"]);
}

#[test]
fn a_reworded_label_is_known_by_the_figures_beside_it() {
    let draft = "Sector,2022,2023,2024\nTransport,11325,11193,11018\nPower,5493,4413,3746\nIndustry,5734,5372,4884\n";
    assert_traced(SOURCE, "d.csv", draft, 9, ["11193", "11913"]);
}

#[test]
fn sums_shares_and_changes_are_worked_out_from_the_source() {
    let draft = "Sector,2024,Change 2022 to 2024 (%),Share of 2024 total (%)\nPower,3746,-31.8,12.6\n\
        Domestic transport,11018,-2.7,37.2\nBuildings and industry,13077,-6.7,44.1\nOther,1791,-4.9,6.0\n";
    assert_traced(SOURCE, "d.csv", draft, 12, ["-2.7", "-3.7"]);
    assert_traced(SOURCE, "d.csv", draft, 12, ["37.2", "32.7"]);
    assert_traced(SOURCE, "d.csv", draft, 12, ["13077", "13707"]);
}

#[test]
fn a_total_and_a_remainder_may_be_of_the_rows_that_were_picked() {
    let some = "Sector,2022,2023,2024\nPower,5493,4413,3746\nBuildings,8282,7863,8193\nIndustry,5734,5372,4884\nTotal,19510,17648,16823\n";
    assert_eq!(against(SOURCE, "d.csv", some), (Vec::new(), 12));
    let folded = "Sector,2022,2023,2024\nPower,5493,4413,3746\nBuildings,8282,7863,8193\nOther,18943,18418,17693\nTotal,32718,30694,29632\n";
    assert_eq!(against(SOURCE, "d.csv", folded), (Vec::new(), 12));
}

#[test]
fn a_wide_table_is_summed_from_a_long_file() {
    let mut source = String::from("area,sex,year,pupils\n");
    for (at, area) in ["Arland", "Borvia", "Cestria"].into_iter().enumerate() {
        for (year, boys, girls) in [(2023, 4117, 3962), (2024, 4305, 4019)] {
            source += &format!("{area},boys,{year},{}\n{area},girls,{year},{}\n", boys + 611 * at, girls + 547 * at);
        }
    }
    let draft = "Pupils,,\nArea,2023,2024\nArland,8079,8324\nBorvia,9237,9482\nCestria,10395,10640\n";
    assert_traced(&source, "d.csv", draft, 6, ["9482", "9842"]);
}

#[test]
fn the_names_of_a_data_file_may_stand_after_its_first_figures() {
    let source = "Births,Area,Deaths\n5214,Northshire,4877\n3368,Lakeland,3542\n7905,Westvale,6731\n";
    assert_traced(source, "d.csv", "Area,Births,Deaths\nWestvale,7905,6731\nLakeland,3368,3542\n", 4, ["3368", "3386"]);
}

#[test]
fn either_language_of_the_source_names_a_row() {
    let source = "地域,Area,2023,2024\n北海道,Hokkaido,5183,5092\n青森県,Aomori,1204,1184\n岩手県,Iwate,1181,1163\n";
    assert_traced(source, "d.csv", "Area,2023,2024\nIwate,1181,1163\nAomori,1204,1184\n", 4, ["1163", "1136"]);
    assert_traced(source, "d.csv", "地域,令和5年,令和6年\n岩手県,1181,1163\n青森県,1204,1184\n", 4, ["1163", "1136"]);
}

#[test]
fn figures_under_the_wrong_labels_are_not_matched_by_value() {
    let swapped = "Sector,2022,2023,2024\nPower,5734,5372,4884\nIndustry,5493,4413,3746\nBuildings,8282,7863,8193\nOther,1884,1853,1791\n";
    let (findings, _) = against(SOURCE, "d.csv", swapped);
    assert_eq!(findings, ["error 5734>5493"]);
}

#[test]
fn a_table_of_something_else_with_the_same_labels_is_not_traced() {
    let folder = Folder::new();
    let draft = "Jobs by sector,,\nSector,2023,2024\nPower,212,198\nBuildings,1460,1512\nIndustry,2630,2571\n";
    folder.write("source.csv", SOURCE).write("d.csv", draft);
    let run = folder.run(&["audit", "d.csv", "--against", "source.csv"]);
    assert!(run.status == 2 && run.stderr.contains("source.csv") && !run.stdout.contains("error["), "{run:?}");
}

#[test]
fn a_rule_file_names_the_sheet_that_a_table_is_from() {
    let folder = Folder::new();
    let draft = "Main results,,\nSector,2023,2024\nPower,8825,7492\nBuildings,15727,16385\nIndustry,10744,9768\n";
    folder.write("source.csv", SOURCE).write("d.csv", draft);
    let arguments = ["d.csv", "--against", "source.csv", "--rules", "r.yaml"];
    folder.write("r.yaml", "tables:\n  - {table: Main results, source: Emissions by sector}\n");
    let findings = folder.findings(&arguments);
    assert!(matches!(&findings[..], [it] if it["severity"] == "error" && it["expected"] == "8193"), "{findings:?}");
    folder.edit("r.yaml", "Emissions by sector", "Removals");
    let run = folder.run(&[&["audit"], &arguments[..]].concat());
    assert!(run.status == 2 && run.stderr.contains("r.yaml:2"), "{run:?}");
}

#[test]
fn the_caption_chooses_among_sheets_of_the_same_labels() {
    let table = |title: &str, rows: [[u32; 2]; 3]| {
        let [north, south, west] = rows.map(|[a, b]| format!("{a} | {b}"));
        format!(
            "\nTable 1: {title}\n\n| Area | 2023 | 2024 |\n|---|--:|--:|\n| North | {north} |\n| South | {south} |\n| West | {west} |\n"
        )
    };
    let (boys, girls) = ([[4117, 4305], [5228, 5391], [2764, 2702]], [[3962, 4019], [5046, 5187], [2655, 2598]]);
    let folder = Folder::new();
    folder.write("source.md", table("Boys at school", boys) + &table("Girls at school", girls));
    folder.write("right.md", table("Girls at school", girls)).write("wrong.md", table("Girls at school", boys));
    assert_eq!(folder.findings(&["right.md", "--against", "source.md"]), Vec::<Value>::new());
    let findings = folder.findings(&["wrong.md", "--against", "source.md"]);
    assert!(matches!(&findings[..], [it] if it["printed"] == "5391" && it["expected"] == "5187"), "{findings:?}");
}

#[test]
fn a_sentence_is_traced_by_its_words_and_its_year() {
    let draft = "# Emissions in 2024\n\nEmissions from buildings were 8.19 million tonnes in 2024.\n\n\
        Emissions from industry fell by 9.1% in 2024.\n\nPower accounted for 12.6% of total emissions in 2024.\n\n\
        Total emissions fell by 3.5% between 2023 and 2024, and were 9.4% lower than in 2022.\n";
    assert_traced(SOURCE, "d.md", draft, 5, ["8.19 million", "7.86 million"]);
    assert_traced(SOURCE, "d.md", draft, 5, ["9.1", "6.3"]);
    assert_traced(SOURCE, "d.md", draft, 5, ["12.6", "14.4"]);
    assert_traced(SOURCE, "d.md", draft, 5, ["9.4", "4.9"]);
}

#[test]
fn the_other_figures_of_a_sentence_show_what_its_looser_words_mean() {
    let draft = "Releases from heavy manufacturing industry fell from 5,372 kt in 2023 to 4,884 kt in 2024.\n";
    assert_traced(SOURCE, "d.md", draft, 2, ["4,884", "4,488"]);
}

#[test]
fn a_sentence_about_something_else_is_left_untraced() {
    let draft = "Emissions from power were 3,746 kt in 2024.\n\nEmissions from power are expected to be 3,100 kt in 2024.\n\n\
        Emissions from industry, excluding cement, were 4,210 kt in 2024.\n\nIndustry employed 4,700 people in 2024.\n\n\
        Emissions from buildings were 8,640 kt in 2019.\n";
    assert_eq!(against(SOURCE, "d.md", draft), (Vec::new(), 1));
}

#[test]
fn words_that_lead_several_figures_to_one_cell_or_stand_among_many_others_prove_nothing() {
    let contested = "Emissions were 27,410 kt in 2024.\n\nEmissions were 25,980 kt in 2024.\n";
    assert_eq!(against(SOURCE, "d.md", &format!("{contested}\nPower emitted 3,746 kt in 2024.\n")), (Vec::new(), 1));
    let narrowed =
        "Across the northern coastal districts we counted 412 plants, and emissions were 27,410 kt in 2024.\n";
    let (findings, _) = against(SOURCE, "d.md", &format!("{narrowed}\nPower emitted 3,746 kt in 2024.\n"));
    assert!(findings.iter().all(|finding| !finding.starts_with("error")), "{findings:?}");
}

#[test]
fn a_wrong_part_and_the_total_that_it_spoils_are_one_finding_and_the_source_is_not_blamed() {
    let [draft, source] =
        ["draft-figures-spoiled.docx", "draft-figures-reference.csv"].map(|it| format!("{CASES}/{it}"));
    let findings = Folder::new().findings(&[&draft, "--against", &source]);
    let [finding] = &findings[..] else { panic!("{findings:?}") };
    assert_eq!(
        [&finding["printed"], &finding["expected"], &finding["also"][0]["expected"]],
        ["7,904", "7,905", "21,586"]
    );
    let faulty = SOURCE.replace("29632.0", "26932.0");
    assert_eq!(against(&faulty, "d.csv", "Sector,2023,2024\nPower,4413,3746\nOther,1853,1791\n"), (Vec::new(), 4));
}

#[test]
fn what_is_not_traced_is_counted_apart_and_listed_on_request() {
    let folder = Folder::new();
    folder
        .write("source.csv", SOURCE)
        .write("d.csv", "Sector,2023,2024\nPower,4413,3746\nOther,1853,1791\nShipping,612,598\n");
    let report = folder.run(&["audit", "d.csv", "--against", "source.csv", "--unchecked", "--format", "json"]).json();
    assert_eq!([&report["summary"]["traced"], &report["summary"]["untraced"]], [4, 2]);
    assert_eq!([&report["untraced"][0]["printed"], &report["untraced"][1]["printed"]], ["612", "598"]);
}

#[test]
fn bad_sources_are_named_and_no_source_is_overwritten() {
    let folder = Folder::new();
    folder.write("source.csv", SOURCE).write("copy.csv", SOURCE).write("other.csv", "name,n\nx,11\ny,23\n");
    folder.write("d.csv", "Sector,2023,2024\nPower,4413,3746\nOther,1853,1791\n");
    assert_eq!(folder.run(&["audit", "d.csv", "--against", "source.csv", "--against", "copy.csv"]).status, 0);
    for (arguments, words) in [
        (&["d.csv", "--against", "source.csv", "--against", "other.csv"][..], "other.csv"),
        (&["d.csv", "--against", "gone.csv"], "no such file"),
        (&["d.csv", "--previous", "gone.csv"], "no such file"),
        (&["d.csv", "--against", "d.csv"], "with itself"),
        (&["nmvoc-converting", "--against", "source.csv"], "compare documents"),
        (&["d.csv", "--against", "source.csv", "--output", "source.csv"], "source.csv"),
    ] {
        let run = folder.run(&[&["audit"], arguments].concat());
        assert!(run.status == 2 && run.stderr.contains(words), "{run:?}");
    }
    assert_eq!(folder.read("source.csv"), SOURCE);
}

/// Each finding as `severity rule printed`.
fn after(previous: &str, draft: &str) -> Vec<String> {
    let folder = Folder::new();
    folder.write("old.md", previous).write("new.md", draft);
    let brief = |it: &Value| ["severity", "rule", "printed"].map(|key| text(&it[key])).join(" ");
    folder.findings(&["new.md", "--previous", "old.md"]).iter().map(brief).collect()
}

fn edition(year: u32, [north, south, west]: [[u32; 2]; 3]) -> String {
    let row = |name: &str, [before, now]: [u32; 2]| format!("| {name} | {before} | {now} |\n");
    let rows = row("North", north) + &row("South", south) + &row("West", west);
    format!("# Pupils, {year}\n\nTable 1: Pupils by area\n\n| Area | {} | {year} |\n|---|--:|--:|\n{rows}\n", year - 1)
}

const LAST_YEAR: [[u32; 2]; 3] = [[4117, 4305], [5228, 5391], [2764, 2702]];
const THIS_YEAR: [[u32; 2]; 3] = [[4305, 4466], [5391, 5480], [2702, 2651]];

#[test]
fn a_table_whose_years_moved_and_whose_figures_did_not_is_stale_unless_it_is_constant() {
    assert_eq!(after(&edition(2023, LAST_YEAR), &edition(2024, THIS_YEAR)), [""; 0]);
    assert_eq!(after(&edition(2023, LAST_YEAR), &edition(2024, LAST_YEAR)), ["warning moves-with-its-period 5391"]);
    let constant = [[4117, 4117], [5228, 5228], [2764, 2764]];
    let findings = after(&edition(2023, constant), &edition(2024, constant));
    assert!(findings.iter().all(|it| !it.contains("moves-with")), "{findings:?}");
}

#[test]
fn a_revision_is_a_warning_unless_the_draft_says_so() {
    let (old, new) = (edition(2023, LAST_YEAR), edition(2024, [[4350, 4466], [5395, 5480], [2702, 2651]]));
    assert_eq!(after(&old, &new), ["warning revision-is-declared 4350"]);
    assert_eq!(after(&old, &(new + "Figures for 2023 have been revised.\n")), ["note revision-is-declared 4350"]);
}

#[test]
fn a_sentence_is_stale_only_if_its_period_moved_and_no_table_bears_it_out() {
    let words = |year: u32| {
        format!(
            "Schools spent £48.7 million on meals in {year}.\n\nThe longest school route is 27.4 km.\n\nThe West had 2,702 pupils in {year}.\n"
        )
    };
    let same_in_the_west = [THIS_YEAR[0], THIS_YEAR[1], [2702, 2702]];
    let findings = after(&(edition(2023, LAST_YEAR) + &words(2023)), &(edition(2024, same_in_the_west) + &words(2024)));
    assert_eq!(findings, ["warning moves-with-its-period 48.7 million"]);
}

#[test]
fn a_publication_can_be_the_last_edition() {
    let draft = format!("{CASES}/fy2004-table.xlsx");
    let findings = Folder::new().findings(&[&draft, "--previous", "prtr-fy2003-dry-cleaning"]);
    assert!(
        matches!(&findings[..], [it] if it["cause"] == "stale-edition" && it["printed"] == "18.927"),
        "{findings:?}"
    );
}

#[test]
fn a_diff_gives_the_sentence_of_a_changed_figure_and_takes_a_publication_on_either_side() {
    let path = |name: &str| format!("{CASES}/{name}");
    let changes = |old: &str, new: &str| tieout(&["diff", &path(old), &path(new), "--format", "json"]).list("changes");
    let sentence = "Emissions from buildings rose by 4.2% in 2024, largely because of the weather.";
    let revised = changes("release-last-year.docx", "release-sound.docx");
    assert!(
        revised.iter().any(|it| it["sentence"] == sentence && it["old_cell"]["printed"] == "5.0" && it["new"] == "4.2"),
        "{revised:?}"
    );
    let [forward, backward] = [changes("fy2004", "fy2004-table.xlsx"), changes("fy2004-table.xlsx", "fy2004")];
    assert!(
        text(&forward[0]["old"]).starts_with("17.266") && text(&forward[0]["new"]).starts_with("18.927"),
        "{}",
        forward[0]
    );
    assert_eq!([&forward[0]["old"], &forward[0]["new"]], [&backward[0]["new"], &backward[0]["old"]]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_dry_cleaning_chapter_differs_from_its_method_in_two_figures_and_one_is_last_years() {
    let [draft, previous] =
        ["prtr-fy2003-dry-cleaning", "prtr-fy2002-ods"].map(|id| shared(&format!("sources/{id}.txt")));
    let [draft, previous] = [&draft, &previous].map(|path| path.to_str().unwrap());
    let mut findings =
        Folder::new().findings(&[draft, "--against", "prtr-fy2003-dry-cleaning", "--previous", previous]);
    findings.retain(|it| it["severity"] != "note" && it["rule"] != "printed-formula-holds");
    let found: Vec<_> =
        findings.iter().map(|it| ["severity", "rule", "printed", "expected"].map(|key| text(&it[key]))).collect();
    assert_eq!(found, [["error", "matches-source", "8.670", "3.100"], ["error", "matches-source", "13.366", "18.927"]]);
    assert!(
        findings[0]["cause"] == "stale-edition" && text(&findings[0]["explanation"]).contains("line 13364"),
        "{}",
        findings[0]
    );
}
