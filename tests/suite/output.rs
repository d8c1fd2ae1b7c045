//! `--output`, and what it must never harm.

use crate::common::Folder;
use std::fs;

const TABLE: &str = "site,a,b,total\nnorth,1.0,2.0,3.0\nsouth,1.5,2.5,9.0\n";
const RULES: &str = "checks:\n  - id: parts\n    assert: a + b = total\n";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("t.csv", TABLE).write("r.yaml", RULES);
    folder
}

#[test]
fn the_extension_picks_the_format_and_format_overrides_it() {
    let folder = folder();
    let starts = [
        ("r.html", "<!doctype html>"),
        ("r.xlsx", "PK"),
        ("r.md", "## tieout: 1 error"),
        ("r.csv", "\u{feff}id,"),
        ("r.json", "{\n  \"schema\": 1"),
        ("r.sarif", "{\n  \"$schema\""),
        ("r.xml", "<?xml"),
        ("r", "error["),
    ];
    for (file, start) in starts {
        let run = folder.run(&["audit", "t.csv", "--rules", "r.yaml", "--output", file]);
        assert_eq!((run.status, run.stdout.as_str()), (1, ""), "{run:?}");
        assert!(fs::read(folder.path(file)).unwrap().starts_with(start.as_bytes()), "{file}");
    }
    folder.run(&["audit", "t.csv", "--rules", "r.yaml", "--output", "r.html", "--format", "markdown"]);
    assert_eq!(folder.read("r.html"), folder.read("r.md"));
}

#[test]
fn an_unknown_extension_is_refused() {
    let folder = folder();
    let run = folder.run(&["audit", "t.csv", "--output", "report.pdf"]);
    assert!(run.status == 2 && run.stderr.contains("--format") && !folder.path("report.pdf").exists(), "{run:?}");
}

#[test]
fn no_input_is_overwritten_even_one_that_could_not_be_read() {
    let folder = folder();
    folder.write("broken.yaml", "checks: [").write("in/t.csv", TABLE).write("in/cut.xlsx", "PK\x03\x04");
    assert_eq!(folder.run(&["init", "prtr-manual-cleaning", "plant"]).status, 0);
    let rule_file =
        fs::read_dir(folder.path("plant/rules/prtr-manual-cleaning")).unwrap().map(|file| file.unwrap().path());
    let rule_file = rule_file.filter(|file| file.is_file()).min().unwrap();
    let cases: [(&[&str], &str); 6] = [
        (&["t.csv"], "./t.csv"),
        (&["t.csv", "--rules", "r.yaml"], "r.yaml"),
        (&["t.csv", "--rules", "broken.yaml"], "broken.yaml"),
        (&["in"], "in/t.csv"),
        (&["in"], "in/cut.xlsx"),
        (&["plant"], rule_file.to_str().unwrap()),
    ];
    for (arguments, output) in cases {
        let before = folder.read(output);
        let run = folder.run(&[&["audit", "--format", "csv", "--output", output], arguments].concat());
        assert!(run.status == 2 && run.stderr.contains("would overwrite"), "{output}: {run:?}");
        assert_eq!(folder.read(output), before);
    }
}

#[test]
fn a_run_that_reads_nothing_leaves_the_old_report() {
    let folder = folder();
    folder.write("r.html", "old");
    assert_eq!(folder.run(&["audit", "typo.csv", "--output", "r.html"]).status, 2);
    assert_eq!(folder.read("r.html"), "old");
    let run = folder.run(&["audit", "t.csv", "--output", "missing/r.html"]);
    assert!(run.status == 2 && run.stderr.contains("create its folder"), "{run:?}");
}
