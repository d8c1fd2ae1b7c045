//! JSON for programs. Fields may be added; none is ever renamed or removed within a schema.

use super::excerpt::Sources;
use super::{Options, VERSION, ranking, summary};
use crate::audit::{Audit, Coverage, Tally};
use crate::figure::Place;
use crate::finding::{Citation, Finding, Range, Severity};
use crate::model::Labels;
use crate::problem::Problem;
use crate::text::{Language, Text};
use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer, ser::SerializeMap};
use serde_json::{Value, json};

/// It may list millions of places, so it is written as it is made.
pub struct Report<'a> {
    pub audit: &'a Audit,
    pub options: &'a Options,
}

/// A list whose items are made one at a time.
struct Each<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Each<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

impl Serialize for Report<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { audit, options: &Options { language, list_unchecked, .. } } = *self;
        let sources = Sources::new(audit, language);
        let numbers: FxHashMap<&str, usize> =
            ranking::ranked(audit).iter().map(|it| (&*it.finding.id, it.number)).collect();
        let findings = |accepted: bool| {
            let chosen = audit.findings.iter().filter(move |finding| finding.accepted.is_some() == accepted);
            chosen.map(|finding| JsonFinding::of(finding, numbers[&*finding.id], &sources))
        };
        let unchecked = || {
            let figures = audit.coverage.iter().flat_map(|coverage| &coverage.unchecked);
            figures.map(|it| json!({"at": it.at, "printed": it.printed, "reason": it.reason.get(language)}))
        };
        let unread = || {
            summary::unread(audit).map(|it| json!({"at": it.place, "text": it.text, "reason": it.reason.get(language)}))
        };
        let set_aside = || {
            let all = audit.set_aside.iter();
            all.map(|it| SetAside { label: &it.label, places: &it.places, reason: it.reason.get(language) })
        };

        let mut report = serializer.serialize_map(None)?;
        report.serialize_entry("schema", &1)?;
        report.serialize_entry("summary", &totals(audit))?;
        report.serialize_entry("findings", &Each(|| findings(false)))?;
        report.serialize_entry("accepted", &Each(|| findings(true)))?;
        report.serialize_entry("coverage", &Each(|| audit.coverage.iter().map(coverage)))?;
        if list_unchecked {
            report.serialize_entry("unchecked", &Each(unchecked))?;
        }
        if let Some(traces) = audit.traces.as_ref().filter(|_| list_unchecked) {
            let untraced =
                || traces.untraced_lines().map(|it| json!({"at": it.figure.at, "printed": it.figure.printed}));
            report.serialize_entry("untraced", &Each(untraced))?;
        }
        report.serialize_entry("unread", &Each(unread))?;
        report.serialize_entry("set_aside", &Each(set_aside))?;
        report.serialize_entry("remarks", &lines(&summary::caveats(audit), language))?;
        report.serialize_entry("problems", &Each(|| audit.problems.iter().map(|found| problem(found, language))))?;
        report.serialize_entry("inputs", &audit.inputs)?;
        report.serialize_entry("version", VERSION)?;
        report.end()
    }
}

fn totals(audit: &Audit) -> Value {
    let mut totals = tally(json!({}), audit.tally());
    totals["errors"] = audit.count(Severity::Error).into();
    totals["warnings"] = audit.count(Severity::Warning).into();
    totals["notes"] = audit.count(Severity::Note).into();
    totals["accepted"] = audit.findings.iter().filter(|finding| finding.accepted.is_some()).count().into();
    totals["prose"] = tally(json!({}), audit.prose_tally());
    totals["unread"] = summary::unread_count(audit).into();
    if let Some(traces) = &audit.traces {
        totals["traced"] = traces.traced().into();
        totals["untraced"] = traces.untraced.into();
    }
    totals
}

fn coverage(coverage: &Coverage) -> Value {
    let mut entry = tally(json!({"document": coverage.document}), coverage.tally());
    entry["unread"] = coverage.unread.into();
    entry["sections"] =
        coverage.sections.iter().map(|section| tally(json!({"name": section.name}), section.tally)).collect();
    entry
}

fn tally(mut entry: Value, tally: Tally) -> Value {
    let names = ["figures", "checked", "reproduced", "within_rounding", "inputs", "discrepant", "unchecked"];
    for (name, count) in names.into_iter().zip(summary::counts(&tally)) {
        entry[name] = count.into();
    }
    entry
}

#[derive(Serialize)]
struct SetAside<'a> {
    label: &'a str,
    places: &'a [Place],
    reason: &'a str,
}

/// A finding. An infinite end of a range becomes null.
#[derive(Serialize)]
struct JsonFinding<'a> {
    id: &'a str,
    rule: &'a str,
    severity: Severity,
    message: &'a str,
    cause: Option<&'a str>,
    at: &'a Place,
    printed: &'a str,
    expected: Option<&'a str>,
    evidence: &'a [Citation],
    also: &'a [Citation],
    unit: &'a str,
    arithmetic: Vec<&'a str>,
    explanation: Option<&'a str>,
    notes: Vec<&'a str>,
    printed_range: Option<[f64; 2]>,
    permitted_range: Option<[f64; 2]>,
    effect: Option<f64>,
    stored_at: Option<&'a Place>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    settled_by: &'a [String],
    number: usize,
    r#where: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
}

impl<'a> JsonFinding<'a> {
    fn of(finding: &'a Finding, number: usize, sources: &Sources<'a>) -> Self {
        let language = sources.language;
        let range = |range: Option<Range>| range.map(|Range { low, high }| [low, high]);
        Self {
            id: &finding.id,
            rule: &finding.rule,
            severity: finding.severity,
            message: finding.message.get(language),
            cause: finding.cause.as_ref().map(|cause| cause.code),
            at: &finding.at,
            printed: &finding.printed,
            expected: finding.expected.as_deref(),
            evidence: &finding.evidence,
            also: &finding.also,
            unit: &finding.unit,
            arithmetic: lines(&finding.arithmetic, language),
            explanation: finding.cause.as_ref().map(|cause| cause.explanation.get(language)),
            notes: lines(&finding.notes, language),
            printed_range: range(finding.printed_range),
            permitted_range: range(finding.permitted_range),
            effect: finding.effect,
            stored_at: finding.stored_at.as_ref(),
            settled_by: &finding.settled_by,
            number,
            r#where: sources.whereabouts(finding),
            reason: finding.accepted.as_deref(),
        }
    }
}

fn problem(problem: &Problem, language: Language) -> Value {
    json!({
        "file": problem.file(),
        "line": problem.line(),
        "message": problem.message().get(language),
        "help": problem.help().map(|help| help.get(language)),
    })
}

pub fn lines(texts: &[Text], language: Language) -> Vec<&str> {
    texts.iter().map(|text| text.get(language)).collect()
}

pub fn labels(labels: &Labels) -> Value {
    labels.iter().map(|(dimension, label)| (&**dimension, &**label)).collect()
}
