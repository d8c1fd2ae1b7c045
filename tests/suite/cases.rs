//! Runs the cases in `tests/cases/`, whose README explains them.

use regex::Regex;
use serde::Deserialize;
use serde_json::Value;
use std::path::Path;
use std::process::Command;

/// A fault may be reported at its figure, and once more for what follows from it.
const MOST_FINDINGS: usize = 2;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    run: Vec<String>,
    why: String,
    want: Option<Want>,
    blames: Option<String>,
    expected: Option<String>,
    cites: Option<String>,
    most: Option<usize>,
    exit: Option<i32>,
    says: Option<String>,
    never: Option<String>,
}

#[derive(Deserialize, PartialEq)]
enum Want {
    #[serde(rename = "silent")]
    Silent,
    #[serde(rename = "no error")]
    NoError,
}

fn require(holds: bool, otherwise: impl Into<String>) -> Result<(), String> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

/// The digits of the first number in a text.
fn digits(text: &str) -> String {
    let number = text.chars().skip_while(|c| !c.is_ascii_digit()).take_while(|c| "0123456789.,".contains(*c));
    number.filter(char::is_ascii_digit).collect()
}

fn digits_of(value: &Value) -> String {
    digits(value.as_str().unwrap_or_default())
}

impl Case {
    /// The exit status, the standard output and the standard error.
    fn output(&self, folder: &Path, more: &[&str]) -> (Option<i32>, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tieout"));
        let output = command.args(&self.run).args(more).current_dir(folder).env("NO_COLOR", "1").output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        (output.status.code(), stdout, stderr)
    }

    fn check(&self, folder: &Path) -> Result<(), String> {
        let has_text = self.exit.is_some() || self.says.is_some() || self.never.is_some();
        let has_findings = self.want.is_some() || self.blames.is_some() || self.cites.is_some();
        require(has_text || has_findings, "expects nothing")?;
        if has_text {
            self.check_text(folder)?;
        }
        if has_findings { self.check_findings(folder) } else { Ok(()) }
    }

    fn check_text(&self, folder: &Path) -> Result<(), String> {
        let (status, stdout, stderr) = self.output(folder, &[]);
        let text = stdout + &stderr;
        let matches = |pattern: &String| Regex::new(pattern).unwrap().is_match(&text);
        require(self.exit.is_none() || status == self.exit, format!("exits with {status:?}:\n{text}"))?;
        require(self.says.as_ref().is_none_or(matches), format!("does not say what it should:\n{text}"))?;
        require(!self.never.as_ref().is_some_and(matches), format!("says what it should not:\n{text}"))
    }

    fn check_findings(&self, folder: &Path) -> Result<(), String> {
        let (status, stdout, stderr) = self.output(folder, &["--format", "json"]);
        require(matches!(status, Some(0 | 1)), stderr)?;
        let report: Value = serde_json::from_str(&stdout).unwrap();
        let (summary, all) = (&report["summary"], report["findings"].as_array().unwrap());
        let findings: Vec<&Value> = all.iter().filter(|finding| finding["severity"] != "note").collect();
        let got = format!("gives {:?}", findings.iter().map(|it| &it["message"]).collect::<Vec<_>>());
        require(self.want.is_none() || summary["errors"] == 0, &got)?;
        require(self.want != Some(Want::Silent) || (findings.is_empty() && summary["checked"] != 0), &got)?;
        let is_about_a_fault = self.blames.is_some() || self.cites.is_some();
        require(!is_about_a_fault || findings.len() <= self.most.unwrap_or(MOST_FINDINGS), &got)?;
        if let Some(figure) = &self.blames {
            let blaming = findings.iter().find(|it| digits_of(&it["printed"]) == digits(figure)).ok_or(&got)?;
            require(self.expected.as_ref().is_none_or(|it| digits(it) == digits_of(&blaming["expected"])), &got)?;
        }
        let others =
            |finding: &&Value| ["evidence", "also"].map(|key| finding[key].as_array().unwrap().clone()).concat();
        let mut cited = findings.iter().flat_map(others).chain(findings.iter().map(|&it| it.clone()));
        require(
            self.cites.as_ref().is_none_or(|figure| cited.any(|it| digits_of(&it["printed"]) == digits(figure))),
            got,
        )
    }
}

#[test]
fn every_case_holds() {
    let groups = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").read_dir().unwrap();
    let (mut count, mut failures) = (0, Vec::new());
    for folder in groups.map(|entry| entry.unwrap().path()).filter(|path| path.is_dir()) {
        let cases: Vec<Case> = serde_json::from_slice(&std::fs::read(folder.join("cases.json")).unwrap()).unwrap();
        count += cases.len();
        for case in cases {
            let failure = case.check(&folder).err();
            failures.extend(failure.map(|failure| format!("{} ({}): {failure}", case.run.join(" "), case.why)));
        }
    }
    assert!(count > 0 && failures.is_empty(), "{}", failures.join("\n"));
}
