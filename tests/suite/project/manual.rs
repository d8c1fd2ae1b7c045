//! The manual says what the program does.

use crate::common::{Folder, tieout};
use std::path::Path;

/// The fenced blocks of a page that are in one language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

#[test]
fn the_tutorial_runs_as_written() {
    let page = include_str!("../../../docs/tutorial.md");
    let folder = Folder::new();
    folder.write("releases.csv", blocks(page, "csv")[0]).write("checks.yaml", blocks(page, "yaml")[0]);
    for name in ["release-stale-sentence.docx", "release-tables.xlsx", "release-last-year.docx"] {
        folder.write(
            name,
            std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/source").join(name)).unwrap(),
        );
    }
    for line in blocks(page, "sh").into_iter().flat_map(str::lines) {
        let (command, status) = line.split_once("# exit ").unwrap_or((line, "0"));
        let (plain, quoted) = command.split_once('\'').unwrap_or((command, ""));
        let arguments: Vec<&str> = plain.split_whitespace().skip(1).chain(quoted.strip_suffix('\'')).collect();
        let run = folder.run(&arguments);
        assert_eq!(run.status.to_string(), status, "{line}\n{}{}", run.stdout, run.stderr);
    }
    let findings = folder.findings(&["releases.csv", "--rules", "checks.yaml", "--discover"]);
    let found: Vec<_> = findings.iter().map(|it| (it["printed"].as_str().unwrap(), it["expected"].as_str())).collect();
    assert_eq!(found, [("14.0", Some("1.4")), ("2.9", None)]);
}

#[test]
fn the_readme_shows_a_real_finding() {
    let report = tieout(&["audit"]).stdout;
    for line in blocks(include_str!("../../../README.md"), "")[0].lines() {
        assert!(report.contains(line), "{line}");
    }
}

#[test]
fn links_lead_to_files() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    for page in pages.chain([root.join("README.md"), root.join("CI.md")]).filter(|it| it.extension().unwrap() == "md") {
        for link in std::fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(
                target.contains("://") || page.with_file_name(target).exists() || target.is_empty(),
                "{}: {target}",
                page.display()
            );
        }
    }
}
