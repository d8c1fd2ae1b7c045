//! An audit from end to end: targets in, findings out.

mod calculated;
mod census;
mod coverage;
mod discovered;
mod documents;
mod excerpts;
mod inputs;
mod outcome;
mod own_reports;
mod publications;
mod rebuilt;
mod references;
mod review;
mod stated;
mod streamed;
mod target;
mod tie_out;

pub use crate::{checksum::Input, diagnose::Tally};
pub use inputs::{read_all, read_one};
pub use outcome::{Audit, Coverage, Section, TieOutLine, Traces, Unchecked};
pub use review::{Decision, Review};
pub use target::Targets;

use crate::finding::Finding;
use crate::read;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub files: read::Files,
    pub reading: read::Options,
    /// Checks and rule files. They replace discovery in a document, and add to a publication's own rules.
    pub checks: Vec<String>,
    pub rules: Vec<std::path::PathBuf>,
    /// Discovery runs beside them all the same.
    pub discover: bool,
    /// What the documents are compared with: their sources, and their last edition.
    pub against: Vec<std::path::PathBuf>,
    pub previous: Option<std::path::PathBuf>,
    /// The checked figures of documents are listed, and not only counted.
    pub lists_checked: bool,
    /// Their unchecked figures are not listed, as the report will not show them.
    pub only_counts_unchecked: bool,
    pub streaming: crate::stream::Limits,
}

impl Options {
    pub fn compares(&self) -> bool {
        !self.against.is_empty() || self.previous.is_some()
    }

    pub fn states_rules(&self) -> bool {
        !self.checks.is_empty() || !self.rules.is_empty()
    }
}

pub fn run(targets: &Targets, options: &Options) -> Audit {
    let mut audit = Audit { problems: targets.problems.clone(), files: options.files.clone(), ..Audit::default() };
    audit.ticks = options.lists_checked;
    if options.compares() && !targets.publications.is_empty() {
        audit.problems.push(references::no_draft());
        return audit;
    }
    let stated = options.states_rules().then(|| stated::Stated::load(&options.checks, &options.rules, &options.files));
    publications::audit(&targets.publications, stated.as_ref(), options.reading.exact, &mut audit);
    if !targets.documents.is_empty() || (targets.publications.is_empty() && targets.problems.is_empty()) {
        documents::audit(&targets.documents, stated, options, &mut audit);
    }
    audit.finish()
}

/// A model is very many small allocations, and the report need not wait for them to be freed.
fn drop_later(value: impl Send + 'static) {
    rayon::spawn(move || drop(value));
}

impl Audit {
    /// Adds what was proved, and what was observed of figures that no proof blames.
    fn add_findings(&mut self, mut proved: Vec<Finding>, mut observed: Vec<Finding>) {
        crate::discover::lend_causes(&observed, &mut proved);
        let blamed: FxHashSet<_> = proved.iter().map(|finding| (&finding.at, &finding.printed)).collect();
        observed.retain(|finding| !blamed.contains(&(&finding.at, &finding.printed)));
        self.findings.extend(proved.into_iter().chain(observed));
    }

    /// Puts the findings in order, and makes their ids differ.
    fn finish(mut self) -> Self {
        self.findings.sort_by(|a, b| (&a.at, &a.id).cmp(&(&b.at, &b.id)));
        let mut uses: FxHashMap<String, usize> = FxHashMap::default();
        for finding in &mut self.findings {
            let count = uses.entry(finding.id.clone()).or_default();
            *count += 1;
            if *count > 1 {
                finding.id = format!("{}-{count}", finding.id);
            }
        }
        self
    }
}
