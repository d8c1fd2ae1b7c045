//! What is marked in a document, in which colour, and with which words.

use crate::audit::{Audit, TieOutLine};
use crate::figure::Place;
use crate::finding::{Citation, Finding, Severity};
use crate::report::excerpt::Sources;
use crate::report::{summary, words};
use crate::text::{Language, Text, folded, printable, text};

/// The lines of arithmetic in a note.
const MOST_STEPS: usize = 9;

/// Why a figure is marked. Where there are several reasons, the greatest gives the colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MarkRole {
    Checked,
    Evidence,
    Spoiled,
    Found(Severity),
}

pub struct Mark {
    pub at: Place,
    pub printed: String,
    pub role: MarkRole,
    pub note: String,
}

impl MarkRole {
    /// Red, green and blue. Black type reads well on each.
    pub fn colour(self) -> [u8; 3] {
        match self {
            Self::Checked => [0xD5, 0xF0, 0xD5],
            Self::Evidence => [0xFF, 0xF6, 0xC2],
            Self::Spoiled => [0xFF, 0xD9, 0xD6],
            Self::Found(Severity::Note) => [0xB3, 0xD9, 0xFF],
            Self::Found(Severity::Warning) => [0xFF, 0xC2, 0x4D],
            Self::Found(Severity::Error) => [0xFF, 0x94, 0x8C],
        }
    }

    pub fn hex_colour(self) -> String {
        self.colour().map(|part| format!("{part:02X}")).concat()
    }

    /// A comment on each piece of evidence would bury those that matter.
    pub fn takes_comment(self) -> bool {
        self != Self::Evidence
    }
}

/// The marks for every finding that is not accepted, and for the checked figures if the audit lists them.
pub fn on(document: &str, audit: &Audit, language: Language) -> Vec<Mark> {
    let sources = Sources::new(audit, language);
    let mut marks: Vec<Mark> = summary::open(audit).flat_map(|finding| of_finding(finding, &sources)).collect();
    marks.extend(audit.checked.iter().map(|figure| Mark::new(figure, MarkRole::Checked, String::new())));
    let traced = audit.traces.iter().filter(|_| audit.ticks).flat_map(|traces| &traces.lines);
    marks.extend(traced.filter_map(|line| tick(line, language)));
    marks.retain(|mark| *mark.at.document == *document);
    marks
}

/// Where a source is named, only what agrees with it is ticked.
fn tick(line: &TieOutLine, language: Language) -> Option<Mark> {
    let source = line.source.as_ref().filter(|source| source.agreement.holds())?;
    let note = text!("Agrees with {source}", "元データと一致: {source}"; source = source.line());
    Some(Mark::new(&line.figure, MarkRole::Checked, printable(note.get(language)).into()))
}

fn of_finding(finding: &Finding, sources: &Sources) -> Vec<Mark> {
    let language = sources.language;
    let blamed = Citation::new(finding.at.clone(), &finding.printed);
    let mut marks = vec![Mark::new(&blamed, MarkRole::Found(finding.severity), note(finding, language))];
    for spoiled in &finding.also {
        let note = spoiled_note(spoiled, &sources.citation(&blamed, &spoiled.at));
        marks.push(Mark::new(spoiled, MarkRole::Spoiled, printable(note.get(language)).into()));
    }
    for evidence in &finding.evidence {
        let blamed = sources.citation(&blamed, &evidence.at);
        let note = text!("Evidence for the finding at {blamed}.", "{blamed}への指摘の根拠です。"; blamed);
        marks.push(Mark::new(evidence, MarkRole::Evidence, printable(note.get(language)).into()));
    }
    marks
}

/// The evidence is not listed, as it is marked where it stands.
fn note(finding: &Finding, language: Language) -> String {
    let severity = words::severity(finding.severity);
    let mut lines = vec![text!("{severity}: {message}", "{severity}: {message}"; severity, message = finding.message)];
    lines.extend(words::correction(finding, language));
    lines.extend(folded(&finding.arithmetic, MOST_STEPS, Text::clone));
    lines.extend(finding.cause.iter().map(|cause| text!("Cause: {why}", "原因: {why}"; why = cause.explanation)));
    lines.extend(finding.notes.iter().cloned());
    lines.push(Text::verbatim(format!("[{}]", finding.id)));
    lines.iter().map(|line| printable(line.get(language))).collect::<Vec<_>>().join("\n")
}

fn spoiled_note(spoiled: &Citation, blamed: &Text) -> Text {
    let cause = text!("Spoiled by the same cause as {blamed}.", "{blamed}と同じ原因が波及しています。"; blamed);
    match &spoiled.expected {
        Some(expected) => text!("{cause} It should be {expected}.", "{cause}正しくは {expected} です。"; cause),
        None => cause,
    }
}

impl Mark {
    fn new(figure: &Citation, role: MarkRole, note: String) -> Self {
        Self { at: figure.at.clone(), printed: figure.printed.clone(), role, note }
    }
}
