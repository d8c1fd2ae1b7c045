//! SARIF 2.1.0, which code-scanning tools show at the line to correct.

use super::{Options, VERSION, json_bytes, printable, summary, words};
use crate::audit::Audit;
use crate::figure::Place;
use crate::finding::{Citation, Finding};
use crate::problem::Problem;
use crate::text::{Language, Text, text};
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// GitHub keeps no more related places of a result than this.
const RELATED: usize = 100;

pub fn render(audit: &Audit, options: &Options) -> Result<Vec<u8>, Problem> {
    let files = audit.inputs.iter().map(|input| input.name.as_str()).collect();
    let rules: BTreeSet<&str> = audit.findings.iter().map(|finding| finding.rule.as_str()).collect();
    let run = Run { files, rules: rules.into_iter().collect(), language: options.language };
    let rules = run.rules.iter().map(|rule| {
        let description = text!("The figures fail the check {rule}", "検算規則 {rule} に合わない数値");
        json!({"id": rule, "shortDescription": run.message(&description)})
    });
    let problems = audit.problems.iter().map(|problem| ("error", summary::problem_line(problem)));
    let caveats = summary::caveats(audit).into_iter().chain(summary::unread_lines(audit, RELATED));
    let notifications = problems
        .chain(caveats.map(|caveat| ("warning", caveat)))
        .map(|(level, text)| json!({"level": level, "message": run.message(&text)}));
    let artifacts: std::collections::BTreeMap<String, &str> =
        audit.inputs.iter().map(|input| (uri(&input.name), input.sha256.as_str())).collect();
    let artifacts =
        artifacts.iter().map(|(uri, sha256)| json!({"location": {"uri": uri}, "hashes": {"sha-256": sha256}}));
    json_bytes(&json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "tieout", "version": VERSION, "rules": rules.collect::<Value>()}},
            "language": if options.language == Language::Japanese { "ja-JP" } else { "en-US" },
            "invocations": [{
                "executionSuccessful": audit.problems.is_empty(),
                "toolExecutionNotifications": notifications.collect::<Value>(),
            }],
            "artifacts": artifacts.collect::<Value>(),
            "results": audit.findings.iter().map(|finding| run.result(finding)).collect::<Value>(),
        }],
    }))
}

struct Run<'a> {
    /// The documents that are files. A built-in's id is not one.
    files: BTreeSet<&'a str>,
    rules: Vec<&'a str>,
    language: Language,
}

impl Run<'_> {
    fn result(&self, finding: &Finding) -> Value {
        let spoiled = finding.also.iter().map(|citation| (text!("also", "波及先"), citation));
        let evidence = finding.evidence.iter().map(|citation| (text!("evidence", "根拠"), citation));
        let related = spoiled.chain(evidence).take(RELATED).enumerate();
        let related = related.map(|(id, (role, citation))| self.related(id, &role, citation, &finding.at));
        let mut result = json!({
            "ruleId": finding.rule,
            "ruleIndex": self.rules.partition_point(|rule| *rule < finding.rule.as_str()),
            "level": finding.severity,
            "message": {"text": literal(&words::explanation(finding, self.language))},
            "locations": [self.location(&finding.at, Some(finding.stored_at.as_ref().unwrap_or(&finding.at)))],
            "relatedLocations": related.collect::<Value>(),
            "partialFingerprints": {"tieout/v1": finding.id},
            "properties": {
                "printed": finding.printed,
                "expected": finding.expected,
                "cause": finding.cause.as_ref().map(|cause| cause.code),
            },
        });
        if let Some(reason) = &finding.accepted {
            result["suppressions"] = json!([{"kind": "external", "status": "accepted", "justification": reason}]);
        }
        result
    }

    fn related(&self, id: usize, role: &Text, citation: &Citation, from: &Place) -> Value {
        let at = &citation.at;
        let mut location = self.location(at, self.files.contains(&*at.document).then_some(at));
        location["id"] = id.into();
        let cited = words::citation(citation, from);
        location["message"] = self.message(&text!("{role}: {cited}", "{role}: {cited}"; role = role, cited = cited));
        location
    }

    /// SARIF counts columns in characters, so the sheet and the cell go in the logical location.
    fn location(&self, printed_at: &Place, file: Option<&Place>) -> Value {
        let name = words::position(printed_at);
        let mut location = json!({
            "logicalLocations": [{"name": name.get(self.language), "fullyQualifiedName": printed_at.to_string()}],
        });
        if let Some(file) = file {
            location["physicalLocation"] =
                json!({"artifactLocation": {"uri": uri(&file.document)}, "region": {"startLine": file.line.max(1)}});
        }
        location
    }

    fn message(&self, text: &Text) -> Value {
        json!({"text": literal(&printable(text.get(self.language)))})
    }
}

/// In a SARIF message, square brackets make a link and braces a placeholder.
fn literal(text: &str) -> String {
    text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}")
}

/// A path as a URI reference, relative if the path is.
fn uri(path: &str) -> String {
    let path = if cfg!(windows) { path.replace('\\', "/") } else { path.to_owned() };
    let has_drive = cfg!(windows) && path.as_bytes().get(1) == Some(&b':');
    let (scheme, rest) = match path.as_str() {
        path if has_drive => (format!("file:///{}", &path[..2]), &path[2..]),
        path if path.starts_with('/') => ("file://".to_owned(), path),
        path => (String::new(), path.trim_start_matches("./")),
    };
    let encoded = rest.bytes().map(|byte| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    });
    [scheme].into_iter().chain(encoded).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn paths_become_uris() {
        assert_eq!(super::uri("./data/表 1#a.csv"), "data/%E8%A1%A8%201%23a.csv");
        assert_eq!(super::uri("/srv/a.csv"), "file:///srv/a.csv");
    }
}
