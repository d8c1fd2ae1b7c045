//! An audit, and its reports.

use super::{Outcome, reading};
use crate::audit::{self, Audit, Targets};
use crate::problem::Problem;
use crate::read::{self, Files};
use crate::text::{Language, printable, text};
use std::path::PathBuf;

/// What `tieout audit` does. The [crate's page](crate) has an example.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AuditRequest {
    /// Where the paths lead.
    pub files: Files,
    /// Built-ins' ids, folders that hold `expected/` and `rules/`, documents, and folders of documents.
    /// With none, as in every request, it is the current folder if that holds both, and else every built-in.
    pub targets: Vec<PathBuf>,
    /// Relations such as `a + b = total`. With any of these or of `rules`, nothing else is sought in a document.
    pub checks: Vec<String>,
    /// Rule files, and folders of them.
    pub rules: Vec<PathBuf>,
    /// Relations are discovered beside those that are stated.
    pub discover: bool,
    /// Where the documents' figures come from: workbooks, data files, other documents, or publications whose
    /// estimates are recalculated. A figure that differs from its source is an error.
    pub against: Vec<PathBuf>,
    /// The last edition, as a document or a publication, to find what is left over from it and what was revised.
    pub previous: Option<PathBuf>,
    /// Every figure is exact, as counts and money are. `rounding` then has no effect.
    pub exact: bool,
    /// How the figures were rounded, such as `3 significant`, if their notes and digits are not to decide.
    pub rounding: Option<String>,
    /// The text comes from character recognition, so that discovery proves nothing on it.
    pub ocr: bool,
    /// The encoding of text files, such as `shift_jis`, if it is not to be detected.
    pub encoding: Option<String>,
    /// The decimal mark, `point` or `comma`, if it is not to be detected.
    pub decimal: Option<String>,
    /// A cell, page, sheet or file that could not be read is among the [problems](Audit::problems).
    pub fail_on_unread: bool,
    /// A [marked copy](Audit::marked) also ticks every figure that was checked, or with a source, traced.
    pub tick: bool,
    /// Unchecked figures are only counted. That saves memory, but no report can then list them, as HTML does,
    /// and a workbook has no tie-out sheet.
    pub only_count_unchecked: bool,
}

impl AuditRequest {
    /// Fails only on a wrong option. A target that cannot be read is among [`Audit::problems`].
    pub fn run(&self) -> Result<Audit, Problem> {
        let options = audit::Options {
            files: self.files.afresh(),
            reading: self.reading()?,
            checks: self.checks.clone(),
            rules: self.rules.clone(),
            discover: self.discover,
            against: self.against.clone(),
            previous: self.previous.clone(),
            lists_checked: self.tick,
            only_counts_unchecked: self.only_count_unchecked,
            ..Default::default()
        };
        let mut targets = Targets::among(&options.files, &self.targets);
        // Stated rules are not meant for every built-in at once. They may name their own documents.
        if self.targets.is_empty() && options.states_rules() {
            targets.publications.retain(|publication| publication.root.is_some());
        }
        let mut audit = audit::run(&targets, &options);
        if self.fail_on_unread {
            audit.refuse_unread();
        }
        Ok(audit)
    }

    /// The targets that are documents or folders of them, and no publications.
    pub fn document_targets(&self) -> Vec<PathBuf> {
        Targets::among(&self.files, &self.targets).documents
    }

    /// The tables of the documents as they were understood, in text. Nothing is checked.
    pub fn show_tables(&self, language: Language) -> Outcome {
        Outcome::of(&self.files, |files, outcome| {
            let reading = self.reading()?;
            let targets = Targets::among(files, &self.targets);
            outcome.problems = targets.problems;
            for document in audit::read_all(&targets.documents, files, &reading, &mut Vec::new(), &mut outcome.problems)
            {
                for line in crate::discover::show_tables(&document, language).lines() {
                    outcome.report.get_or_insert_default().extend(format!("{}\n", printable(line)).bytes());
                }
            }
            if targets.publications.is_empty() {
                return Ok(());
            }
            Err(Problem::new(text!(
                "--show-tables takes documents, not publications",
                "--show-tables には刊行物ではなく文書を指定します"
            )))
        })
    }

    fn reading(&self) -> Result<read::Options, Problem> {
        Ok(read::Options {
            exact: self.exact,
            rounding: self.rounding.as_deref().map(crate::table::scheme_named).transpose()?,
            is_from_ocr: self.ocr,
            ..reading(self.encoding.as_deref(), self.decimal.as_deref())?
        })
    }
}

impl Audit {
    /// What was audited: each document's path, and each publication's id.
    pub fn documents(&self) -> Vec<&str> {
        self.coverage.iter().map(|coverage| coverage.document.as_str()).collect()
    }

    /// The files that were read, or failed to be, with rule files and all that those name. No output should replace one.
    pub fn inputs(&self) -> Vec<PathBuf> {
        self.files.inputs()
    }
}
