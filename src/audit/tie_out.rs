//! Compares the drafts of an audit with their sources and their last edition, and joins that to their own checks.

use super::Audit;
use super::references::{Named, References};
use crate::claims::Proved;
use crate::diagnose::Verdict;
use crate::discover::Correction;
use crate::figure::Place;
use crate::finding::{Cause, Citation, Finding, Severity};
use crate::problem::Problem;
use crate::read::Document;
use crate::reconcile::previous::{self, Standing};
use crate::reconcile::{Address, Agreement, Counterpart, DraftFigure, Drafts, Ledger, Pairs, Traced};
use crate::text::text;
use rustc_hash::{FxHashMap, FxHashSet};

/// The figures of the drafts that were traced to a source.
pub struct TieOut<'a> {
    traced: &'a Traced<'a>,
    figures: FxHashMap<Address, DraftFigure<'a>>,
    sentences: FxHashMap<Address, &'a str>,
}

/// A figure, as findings cite it.
type Cited = (Place, String);

fn cited(citation: &Citation) -> Cited {
    (citation.at.clone(), citation.printed.clone())
}

fn blamed_by(finding: &Finding) -> impl Iterator<Item = Cited> {
    [(finding.at.clone(), finding.printed.clone())].into_iter().chain(finding.also.iter().map(cited))
}

impl<'a> TieOut<'a> {
    pub fn new(traced: &'a Traced<'a>) -> Self {
        Self { traced, figures: traced.figures().collect(), sentences: traced.sentences().collect() }
    }

    /// Adds the findings. Those of the draft's own checks that have the same cause give way to them.
    pub fn add_findings(&self, drafts: &Drafts, sources: &References, audit: &mut Audit) {
        let mut found = self.traced.findings();
        let wrong: FxHashMap<Cited, usize> = found
            .iter()
            .enumerate()
            .flat_map(|(at, finding)| blamed_by(finding).map(move |figure| (figure, at)))
            .collect();
        let confirmed = self.figures.values().filter(|figure| figure.found.holds() && !wrong.is_empty());
        let confirmed: FxHashSet<Cited> = confirmed.map(|figure| cited(&figure.cited)).collect();
        audit.findings.retain(|own| {
            let figure = (own.at.clone(), own.printed.clone());
            // A check that fails may blame a figure that the source bears out, when another in it is the wrong one.
            let mut others = own.evidence.iter().chain(&own.also).filter(|_| confirmed.contains(&figure));
            let Some(&at) = wrong.get(&figure).or_else(|| others.find_map(|other| wrong.get(&cited(other)))) else {
                return true;
            };
            absorb(&mut found[at], own);
            false
        });
        audit.findings.extend(found);
        let reached = self.traced.sources_reached();
        let is_idle = |named: &&Named| !sources.names_in(named).iter().any(|name| reached.contains(name));
        let idle = sources.named.iter().filter(is_idle).filter(|named| !reaches_alone(drafts, sources, named));
        audit.problems.extend(idle.map(reaches_nothing));
    }

    /// What the source makes of a figure that the draft's own checks gave a verdict.
    pub fn verdict(&self, address: &Address, own: Verdict, is_blamed: bool) -> Verdict {
        match self.figures.get(address).map(|figure| figure.found.agreement) {
            None => own,
            Some(Agreement::Reproduced) if !is_blamed => Verdict::Reproduced,
            Some(Agreement::WithinRounding) if !is_blamed => Verdict::WithinRounding,
            Some(_) => Verdict::Discrepancy,
        }
    }

    pub fn agreement(&self, address: &Address) -> Option<Agreement> {
        self.figures.get(address).map(|figure| figure.found.agreement)
    }

    /// What a figure is of, and what the source has for it. `labels` names one that was not traced.
    pub fn describe(&self, address: &Address, labels: impl Fn() -> String) -> (String, Option<Counterpart>) {
        match self.figures.get(address) {
            Some(traced) => (traced.name(), Some(self.traced.counterpart(traced))),
            None => (self.sentences.get(address).map_or_else(labels, |sentence| sentence.to_string()), None),
        }
    }
}

/// The sheets that rule files name as the sources of tables. A name that no source has is a problem.
pub fn pairs(
    corrections: &[Correction],
    drafts: &[Document],
    sources: &References,
    ledger: &Ledger,
    audit: &mut Audit,
) -> Pairs {
    let mut pairs = Pairs::default();
    // The same rule file serves an audit with no source.
    for correction in corrections.iter().filter(|_| !sources.named.is_empty()) {
        let Some(name) = &correction.source else { continue };
        let sheets = ledger.sheets_called(name, &sources.documents);
        audit.problems.extend(sheets.is_empty().then(|| correction.no_such_table(name, &sources.documents)));
        correction.tables(drafts).into_iter().for_each(|table| pairs.entry(table).or_default().extend(&sheets));
    }
    pairs
}

/// The figures that some error or warning blames.
pub fn blamed(audit: &Audit) -> FxHashSet<Cited> {
    audit.findings.iter().filter(|finding| finding.severity > Severity::Note).flat_map(blamed_by).collect()
}

/// A check of the draft's own that fails there too is a second witness.
fn absorb(finding: &mut Finding, own: &Finding) {
    let rule = &own.rule;
    let note =
        text!("The draft's own check `{rule}` fails there too.", "原稿内の検算 `{rule}` も同じ箇所で不成立です。");
    if !finding.notes.contains(&note) {
        finding.notes.push(note);
    }
    finding.severity = finding.severity.max(own.severity);
}

/// Of two sources with the same figures, only the first is traced to.
fn reaches_alone(drafts: &Drafts, sources: &References, named: &Named) -> bool {
    if sources.named.len() == 1 {
        return false;
    }
    let ledger =
        Ledger::new(&sources.documents[named.documents.clone()], &sources.publications[named.publications.clone()]);
    !drafts.trace(&ledger, &Pairs::default()).sources_reached().is_empty()
}

fn reaches_nothing(source: &Named) -> Problem {
    let message =
        text!("no figure of the draft could be traced to this source", "この元データと照合できた数値がありません");
    let help = text!(
        "figures are matched by their labels, years and units; --show-tables shows how each file is read",
        "数値は見出し、年、単位で対応づけます。各ファイルの読み取り結果は --show-tables で確認できます。"
    );
    Problem::new(message).with_help(help).in_file(source.path.display())
}

/// Adds what is left over from the last edition, and what was revised. A fault that is known already gains its cause.
pub fn add_previous(
    drafts: &Drafts,
    edition: &References,
    proved: &Proved,
    tie_out: Option<&TieOut>,
    audit: &mut Audit,
) {
    let Some(named) = edition.named.first() else { return };
    let quoted = (0..drafts.count()).flat_map(|document| proved.quotations(document));
    let sound = quoted.filter(|(_, verdict)| matches!(verdict, Verdict::Reproduced | Verdict::WithinRounding));
    let sound: FxHashSet<Address> = sound.map(|(quoted, _)| Address::of(quoted)).collect();
    let standing = |address: &Address| match tie_out.and_then(|tie_out| tie_out.agreement(address)) {
        Some(agreement) if agreement.holds() => Standing::Confirmed,
        None if sound.contains(address) => Standing::Consistent,
        _ => Standing::Unknown,
    };
    let estimates = (!edition.publications.is_empty()).then(|| Ledger::new(&[], &edition.publications));
    let comparison = previous::compare(drafts, &Drafts::new(&edition.documents), estimates.as_ref(), &standing);
    if !comparison.is_related {
        let path = named.path.display();
        audit.remarks.push(text!(
            "{path}: no table or sentence of it was found in the draft, so nothing was compared with it.",
            "{path}: 対応する表や文が見つからないため、比較していません。"
        ));
    }
    let mut known: FxHashMap<Cited, usize> = FxHashMap::default();
    for (at, finding) in audit.findings.iter().enumerate() {
        known.extend(blamed_by(finding).map(|figure| (figure, at)));
    }
    for figure in comparison.left_over {
        if let Some(&at) = known.get(&(figure.at, figure.printed)) {
            explain(&mut audit.findings[at], figure.cause, figure.origin);
        }
    }
    for finding in comparison.findings {
        match (known.get(&(finding.at.clone(), finding.printed.clone())), finding.cause.clone()) {
            (Some(&at), Some(cause)) if finding.also.iter().all(|other| known.contains_key(&cited(other))) => {
                let known = &mut audit.findings[at];
                known.severity = known.severity.max(finding.severity);
                explain(known, cause, finding.evidence);
            }
            (Some(&at), Some(_)) if audit.findings[at].severity <= finding.severity => audit.findings[at] = finding,
            _ => audit.findings.push(finding),
        }
    }
}

fn explain(finding: &mut Finding, cause: Cause, origin: Vec<Citation>) {
    finding.cause = Some(cause);
    let new: Vec<Citation> = origin.into_iter().filter(|cell| !finding.evidence.contains(cell)).collect();
    finding.evidence.extend(new);
}
