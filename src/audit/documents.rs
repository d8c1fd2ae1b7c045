//! Audits documents by discovery.

use super::{Audit, Input, Options, coverage};
use crate::checksum::sha256;
use crate::diagnose::examine;
use crate::discover::{Discovered, KINDS, discover};
use crate::problem::Problem;
use crate::read::{self, Document};
use crate::text::text;
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub fn audit(paths: &[PathBuf], options: &Options, audit: &mut Audit) {
    let mut documents = Vec::new();
    for result in paths.par_iter().map(|path| read_one(path, &options.reading)).collect::<Vec<_>>() {
        match result {
            Ok((document, input)) => {
                documents.push(document);
                audit.inputs.push(input);
            }
            Err(problem) => audit.problems.push(problem),
        }
    }
    let Discovered { model, observations } = discover(&documents, KINDS);
    let examination = examine(&model, &[]);
    audit.add_findings(examination.findings, observations);
    audit.problems.extend(examination.problems);
    let reason = Arc::new(text!("no relation was found for it", "この数値についての関係は見つかりませんでした"));
    for document in documents {
        let figures = model.figure_ids().filter(|&figure| model[figure].place.document == document.name);
        let mut coverage = coverage::count(&document.name, &model, figures, &examination.verdicts, |_| reason.clone());
        coverage.unread = document.unread.len();
        audit.coverage.push(coverage);
        audit.remarks.extend(document.assumptions.iter().cloned());
        audit.documents.push(document);
    }
}

fn read_one(path: &Path, options: &read::Options) -> Result<(Document, Input), Problem> {
    let document = read::read_path(path, options)?;
    let input = Input { name: document.name.to_string(), sha256: sha256(&std::fs::read(path).unwrap_or_default()) };
    Ok((document, input))
}
