//! Documents audited with no rules, and the publications that `init` makes of them.

use crate::common::{Folder, shared};
use serde_json::{Value, json};

/// The figures of 2018 to 2020 have slid up by two rows from "Rail" on.
const SLID: &str = "\
Mode,2013,2014,2015,2016,2017,2018,2019,2020
Land,912.4,935.0,871.7,890.3,902.6,915.5,921.8,930.0
  Road,700.1,741.9,655.2,673.8,690.0,702.4,711.1,716.9
  Rail,210.2,191.1,214.6,214.3,210.3,15.2,15.9,16.1
  Cable,2.1,2.0,1.9,2.2,2.3,14.4,15.0,15.3
Water,13.5,14.1,13.9,14.6,14.8,0.8,0.9,0.8
  Sea,12.9,13.4,13.1,13.9,14.0,930.7,937.7,946.1
  River,0.6,0.7,0.8,0.7,0.8,0.8,0.9,0.8
Total,925.9,949.1,885.6,904.9,917.4,930.7,937.7,946.1
";

/// A slip, a share with no decimals of its own, a threshold, and a doubled year.
const MIXED: &str = "\
Table 1: Releases (t)

Year\tAir\tWater, fresh\tSoil; other\tWaste\tTotal\tAir (%)
2015\t1,204.5\t310.2\t+\t88.1\t1,602.8\t75.1%
2016\t1,188.0\t295.7\t+\t91.4\t1,575.1\t75.4%
2016\t1,240.9\t301.3\t0.4\t79.9\t1,622.5\t76.5%
2018\t1,101.6\t288.8\t-\t95.0\t1,584.4\t74.2%
2019\t1,050.2\t270.1\t0.2\t99.3\t1,419.8\t74.0%
2020\t987.7\t244.6\t0.3\t70.5\t1,303.1\t75.8%

+ Does not exceed 0.05 t.
";

fn essentials(findings: Vec<Value>) -> Vec<Value> {
    let fields = ["rule", "severity", "cause", "at", "printed", "expected", "also"];
    findings.iter().map(|finding| fields.iter().map(|&field| finding[field].clone()).collect()).collect()
}

fn places(findings: &[Value], severity: &str) -> Vec<Value> {
    let chosen = findings.iter().filter(|finding| finding["severity"] == severity);
    chosen.map(|finding| json!([finding["at"]["line"], finding["at"]["column"]])).collect()
}

fn assert_init_keeps_findings(folder: &Folder, document: &str) {
    assert_eq!(folder.run(&["init", document, "made"]).status, 0);
    assert_eq!(essentials(folder.findings(&["made"])), essentials(folder.findings(&[document])), "{document}");
}

#[test]
fn figures_on_the_wrong_rows_are_one_finding() {
    let findings = Folder::new().write("slid.csv", SLID).findings(&["slid.csv"]);
    assert_eq!([places(&findings, "error"), places(&findings, "warning")].concat(), [json!([4, 7])]);
    assert_eq!(findings[0]["cause"], "shifted");
}

#[test]
fn slips_that_rows_and_columns_place_stay_apart() {
    let table = "Area,A,B,C,Total\nNorth,517,233,148,848\nSouth,302,691,277,1210\nEast,129,384,975,1418\nTotal,898,1248,1330,3476\n";
    let findings = Folder::new().write("t.csv", table).findings(&["t.csv"]);
    assert_eq!(places(&findings, "error"), [json!([2, 2]), json!([3, 3]), json!([4, 4])]);
}

#[test]
fn init_gives_a_publication_with_the_same_findings() {
    for (name, text) in [("slid.csv", SLID), ("mixed.txt", MIXED)] {
        assert_init_keeps_findings(Folder::new().write(name, text), name);
    }
}

#[test]
fn correcting_the_publication_clears_its_error() {
    let folder = Folder::new();
    folder.write("mixed.txt", MIXED).run(&["init", "mixed.txt", "."]);
    let findings = folder.findings(&[]);
    assert_eq!((places(&findings, "error"), places(&findings, "warning")), (vec![json!([7, 6])], vec![json!([6, 1])]));
    folder.edit("expected/mixed/figures.txt", "1,584.4", "1,485.4");
    assert_eq!(folder.run(&["audit"]).status, 0);
}

#[test]
fn correcting_an_observed_figure_clears_its_warning() {
    let folder = Folder::new();
    folder.write("t.txt", "Region\tRelease\nA\t31.370\nB\t8,753\nC\t14.992\nD\t22.434\nE\t12.404\n");
    folder.run(&["init", "t.txt", "."]);
    assert_eq!(places(&folder.findings(&[]), "warning"), [json!([3, 2])]);
    assert!(folder.edit("expected/t/figures.txt", "8,753", "8.753").findings(&[]).is_empty());
}

#[test]
fn init_refuses_a_document_with_no_figures() {
    let run = Folder::new().write("empty.txt", "Only words.\n").run(&["init", "empty.txt", "made"]);
    assert!(run.status == 2 && run.stderr.contains("no figure"), "{}", run.stderr);
}

#[test]
#[ignore = "needs ../shared"]
fn real_tables_give_their_inconsistencies_and_nothing_else() {
    for group in ["epa-2021", "epa-editions", "japan", "other", "pdf"] {
        for file in shared("real-tables").join(group).read_dir().unwrap().flatten() {
            let (folder, path) = (Folder::new(), file.path().to_string_lossy().into_owned());
            let expected = match file.file_name().to_str().unwrap() {
                // It fails by an amount that a footnote explains, so it is not proved.
                "census_c01_sjis.csv" => json!([[], [[386, 7]]]),
                // 18,561 members for each of 647 co-operatives are 12,009,129, and not 12,099,129.
                "mhlw_coop_2-1.xlsx" => json!([[], [[10, 11]]]),
                // The figures of 2015 to 2019 sit two rows above their labels.
                "Table_3-104.csv" => json!([[], [[6, 28]]]),
                "12s0324.pdf" => json!([[[16, 8], [24, 8], [34, 3], [35, 2], [39, 2]], []]),
                _ => json!([[], []]),
            };
            let findings = folder.findings(&[&path]);
            assert_eq!(json!([places(&findings, "error"), places(&findings, "warning")]), expected, "{path}");
            assert_init_keeps_findings(&folder, &path);
        }
    }
    // It fails for years on end, which is likelier to be a part that is not listed.
    let path = shared("real-tables/epa-2021/Table_3-13.csv");
    assert!(places(&Folder::new().findings(&[path.to_str().unwrap()]), "note").contains(&json!([47, 25])));
}
