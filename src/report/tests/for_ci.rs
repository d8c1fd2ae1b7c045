//! SARIF and JUnit, as other people's parsers read them.

use super::*;
use crate::figure::Place;
use junit_parser::TestStatus;
use serde_sarif::sarif::{ResultLevel, Sarif};

#[test]
fn sarif_points_at_the_file_to_edit() {
    let mut audit = sample::audit_with("表 1");
    audit.findings[2].stored_at = Some(Place::new("expected/a/figures.txt".into(), 40, Some(2)));
    let sarif: Sarif = serde_json::from_str(&written(&audit, Format::Sarif, &ENGLISH)).unwrap();
    assert_eq!(sarif.version, "2.1.0");
    let run = &sarif.runs[0];
    let (results, rules) = (run.results.as_ref().unwrap(), run.tool.driver.rules.as_ref().unwrap());
    let read = results.iter().map(|result| {
        assert_eq!(result.rule_id.as_ref(), Some(&rules[result.rule_index.unwrap() as usize].id));
        let place = result.locations.as_ref().unwrap()[0].physical_location.clone().unwrap();
        let (uri, line) = (place.artifact_location.unwrap().uri.unwrap(), place.region.unwrap().start_line.unwrap());
        (result.level.unwrap(), format!("{uri}:{line}"))
    });
    let expected = [
        (ResultLevel::Error, "expected/a/figures.txt:40".to_owned()),
        (ResultLevel::Error, "%E8%A1%A8%201.csv:3".to_owned()),
        (ResultLevel::Warning, "%E8%A1%A8%201.csv:10".to_owned()),
    ];
    assert_eq!(read.collect::<Vec<_>>(), expected);
    assert!(!run.invocations.as_ref().unwrap()[0].execution_successful);
}

#[test]
fn sarif_has_what_github_requires_and_keeps_to_its_limit() {
    let mut audit = sample::audit();
    audit.inputs.clear();
    audit.findings.resize(25_003, audit.findings[3].clone());
    let sarif: Value = serde_json::from_str(&written(&audit, Format::Sarif, &ENGLISH)).unwrap();
    let run = &sarif["runs"][0];
    let results = run["results"].as_array().unwrap();
    assert_eq!((results.len(), &results[0]["level"]), (25_000, &"error".into()));
    assert!(run["invocations"].to_string().contains("2 more findings are left out"));
    let related = results[0]["relatedLocations"].as_array().unwrap();
    assert!(!related.is_empty() && related.iter().all(|it| it["physicalLocation"]["region"]["startLine"].is_u64()));
    for rule in run["tool"]["driver"]["rules"].as_array().unwrap() {
        let lengths =
            ["shortDescription", "fullDescription", "help"].map(|key| rule[key]["text"].as_str().unwrap().len());
        assert!(lengths.iter().all(|length| (1..=1024).contains(length)), "{rule}");
    }
}

#[test]
fn sarif_has_no_field_outside_the_standard() {
    let report = written(&sample::audit_with(HOSTILE), Format::Sarif, &JAPANESE);
    // The parser's types come from the standard's schema, so a field that it does not know is lost on the way.
    let known = serde_json::to_value(serde_json::from_str::<Sarif>(&report).unwrap()).unwrap();
    assert_eq!(known, serde_json::from_str::<Value>(&report).unwrap());
}

#[test]
fn junit_fails_only_what_is_proved() {
    let audit = sample::audit_with(HOSTILE);
    let report = junit_parser::from_reader(Cursor::new(written(&audit, Format::Junit, &ENGLISH))).unwrap();
    assert_eq!((report.tests, report.failures, report.errors, report.skipped), (6, 2, 1, 2));
    let mut cases = report.suites.iter().flat_map(|suite| &suite.cases);
    let case = cases.find(|case| case.original_name == audit.findings[0].id).unwrap();
    let TestStatus::Failure(failure) = &case.status else { panic!("{case:?}") };
    assert!(failure.message.contains(&format!("{}.csv:3:3", printable(HOSTILE))), "{failure:?}");
    assert!(failure.text.contains("Change 21.5 to 12.5."), "{failure:?}");
}
