//! JSON for programs. Fields may be added; none is ever renamed or removed within a schema.

use super::excerpt::Sources;
use super::{Options, VERSION, json_bytes, ranking, summary};
use crate::audit::{Audit, Tally};
use crate::finding::{Finding, Range, Severity};
use crate::problem::Problem;
use crate::text::{Language, Text};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

pub fn render(audit: &Audit, options: &Options) -> Result<Vec<u8>, Problem> {
    let language = options.language;
    let sources = Sources::new(audit, language);
    let numbers: FxHashMap<&str, usize> =
        ranking::ranked(audit).iter().map(|it| (&*it.finding.id, it.number)).collect();
    let findings = |accepted: bool| -> Vec<Value> {
        let chosen = audit.findings.iter().filter(|finding| finding.accepted.is_some() == accepted);
        chosen.map(|found| finding(found, numbers[&*found.id], &sources)).collect()
    };
    let accepted = findings(true);
    let mut totals = tally(json!({}), audit.tally());
    totals["errors"] = audit.count(Severity::Error).into();
    totals["warnings"] = audit.count(Severity::Warning).into();
    totals["notes"] = audit.count(Severity::Note).into();
    totals["accepted"] = accepted.len().into();
    totals["prose"] = tally(json!({}), audit.prose_tally());
    totals["unread"] = summary::unread_count(audit).into();
    let coverage = audit.coverage.iter().map(|coverage| {
        let mut entry = tally(json!({"document": coverage.document}), coverage.tally());
        entry["unread"] = coverage.unread.into();
        entry["sections"] =
            coverage.sections.iter().map(|section| tally(json!({"name": section.name}), section.tally)).collect();
        entry
    });
    let mut report = json!({"schema": 1, "summary": totals});
    report["findings"] = findings(false).into();
    report["accepted"] = accepted.into();
    report["coverage"] = coverage.collect();
    if options.list_unchecked {
        let unchecked = audit.coverage.iter().flat_map(|coverage| &coverage.unchecked);
        report["unchecked"] = unchecked
            .map(|figure| json!({"at": figure.at, "printed": figure.printed, "reason": figure.reason.get(language)}))
            .collect();
    }
    report["unread"] = summary::unread(audit)
        .map(|unread| json!({"at": unread.place, "text": unread.text, "reason": unread.reason.get(language)}))
        .collect();
    report["set_aside"] = (audit.set_aside.iter())
        .map(|it| json!({"label": it.label, "places": it.places, "reason": it.reason.get(language)}))
        .collect();
    report["remarks"] = lines(&summary::caveats(audit), language);
    report["problems"] = audit.problems.iter().map(|found| problem(found, language)).collect();
    report["inputs"] = audit.inputs.iter().map(|input| json!({"name": input.name, "sha256": input.sha256})).collect();
    report["version"] = VERSION.into();
    json_bytes(&report)
}

fn tally(mut entry: Value, tally: Tally) -> Value {
    let names = ["figures", "checked", "reproduced", "within_rounding", "inputs", "discrepant", "unchecked"];
    for (name, count) in names.into_iter().zip(summary::counts(&tally)) {
        entry[name] = count.into();
    }
    entry
}

fn finding<'a>(finding: &'a Finding, number: usize, sources: &Sources<'a>) -> Value {
    let language = sources.language;
    // An infinite end becomes null.
    let range = |range: Option<Range>| range.map(|Range { low, high }| [low, high]);
    let mut entry = json!({
        "id": finding.id,
        "rule": finding.rule,
        "severity": finding.severity,
        "message": finding.message.get(language),
        "cause": finding.cause.as_ref().map(|cause| cause.code),
        "at": finding.at,
        "printed": finding.printed,
        "expected": finding.expected,
        "evidence": finding.evidence,
        "also": finding.also,
        "unit": finding.unit,
        "arithmetic": lines(&finding.arithmetic, language),
        "explanation": finding.cause.as_ref().map(|cause| cause.explanation.get(language)),
        "notes": lines(&finding.notes, language),
        "printed_range": range(finding.printed_range),
        "permitted_range": range(finding.permitted_range),
        "effect": finding.effect,
        "stored_at": finding.stored_at,
        "number": number,
        "where": sources.whereabouts(finding),
    });
    if let Some(reason) = &finding.accepted {
        entry["reason"] = reason.as_str().into();
    }
    entry
}

fn problem(problem: &Problem, language: Language) -> Value {
    json!({
        "file": problem.file(),
        "line": problem.line(),
        "message": problem.message().get(language),
        "help": problem.help().map(|help| help.get(language)),
    })
}

fn lines(texts: &[Text], language: Language) -> Value {
    texts.iter().map(|text| text.get(language)).collect()
}
