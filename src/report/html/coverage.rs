//! The map of what was checked and what was not.

use super::{lines, within};
use crate::audit::{Audit, Tally, Traces};
use crate::figure::Place;
use crate::report::{Options, summary};
use crate::text::{Text, folded, text};
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// How many places are listed for one reason, unless all are asked for.
const LISTED: usize = 20;
/// The classes that style the kinds of [`summary::counts`], after its two totals.
const KINDS: [&str; 5] = ["reproduced", "within", "input", "discrepant", "unchecked"];

pub fn view(audit: &Audit, folder: &str, options: &Options) -> Value {
    let headings = summary::count_headings();
    let kinds = KINDS.iter().zip(&headings[2..]).map(|(class, name)| [class, name.get(options.language)]);
    let documents = audit.coverage.iter().map(|coverage| {
        json!({
            "total": line(within(folder, &coverage.document), coverage.tally()),
            "sections": coverage.sections.iter().map(|section| line(section.title.get(options.language), section.tally)).collect::<Value>(),

        })
    });
    json!({
        "kinds": kinds.collect::<Vec<_>>(),
        "total": line("", audit.tally()),
        "documents": documents.collect::<Value>(),
        "has_sections": audit.coverage.iter().any(|coverage| coverage.sections.len() > 1),
        "reasons": reasons(audit, folder, options),
    })
}

fn line(name: &str, tally: Tally) -> Value {
    let [read, checked, parts @ ..] = summary::counts(&tally);
    json!({"name": name, "read": read, "checked": checked, "parts": parts})
}

/// The unchecked figures by reason, and the untraced ones, the commonest first.
fn reasons(audit: &Audit, folder: &str, options: &Options) -> Value {
    let mut groups: BTreeMap<&Text, Vec<(&Place, &str)>> = BTreeMap::new();
    for figure in audit.coverage.iter().flat_map(|coverage| &coverage.unchecked) {
        groups.entry(&figure.reason).or_default().push((&figure.at, &figure.printed));
    }
    let untraced = text!("it was not traced to a source", "元データと照合できませんでした");
    for line in audit.traces.iter().flat_map(Traces::untraced_lines) {
        groups.entry(&untraced).or_default().push((&line.figure.at, &line.figure.printed));
    }
    let mut groups = Vec::from_iter(groups);
    groups.sort_by_key(|(_, figures)| std::cmp::Reverse(figures.len()));
    let group = |(reason, figures): (&Text, Vec<(&Place, &str)>)| {
        let places = folded(&figures, if options.list_unchecked { figures.len() } else { LISTED }, |(at, printed)| {
            let document =
                if audit.coverage.len() > 1 { format!("{} ", within(folder, &at.document)) } else { String::new() };
            text!("{printed} ({document}{at})", "{printed}（{document}{at}）"; at = at.position())
        });
        json!({"reason": reason.get(options.language), "count": figures.len(), "places": lines(&places, options.language)})
    };
    groups.into_iter().map(group).collect()
}
