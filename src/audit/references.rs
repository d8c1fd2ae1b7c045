//! Reads what the drafts of an audit are compared with: their sources, and their last edition.

use super::{Audit, Options, Targets, read_all};
use crate::problem::Problem;
use crate::read::{self, Document};
use crate::rules::{Changes, Compiled, compile};
use crate::text::text;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Documents and publications that are read, and never audited.
#[derive(Default)]
pub struct References {
    pub documents: Vec<Document>,
    pub publications: Vec<Compiled>,
    pub named: Vec<Named>,
}

/// One name on the command line, with the positions of what it stands for.
pub struct Named {
    pub path: PathBuf,
    pub documents: Range<usize>,
    pub publications: Range<usize>,
}

impl References {
    /// One that cannot be read is among the audit's problems.
    pub fn read(paths: &[PathBuf], drafts: &[PathBuf], options: &Options, audit: &mut Audit) -> Self {
        // How the draft was rounded says nothing of its source.
        let reading = read::Options { exact: false, rounding: None, is_from_ocr: false, ..options.reading };
        let drafts: Vec<_> = drafts.iter().map(|draft| options.files.canonical(draft)).collect();
        let is_draft = |name: &Path| drafts.contains(&options.files.canonical(name));
        let mut all = Self::default();
        for path in paths {
            if is_draft(path) {
                audit.problems.push(is_the_draft(path));
                continue;
            }
            let targets = Targets::among(&options.files, std::slice::from_ref(path));
            audit.problems.extend(targets.problems);
            let mut inputs = Vec::new();
            let mut documents =
                read_all(&targets.documents, &options.files, &reading, &mut inputs, &mut audit.problems);
            // A folder of sources may hold the draft too.
            documents.retain(|document| !is_draft(Path::new(&*document.name)));
            let mut publications: Vec<Compiled> =
                targets.publications.iter().map(|it| compile(it, &Changes::default())).collect();
            inputs.extend(publications.iter().flat_map(|publication| publication.inputs.iter().cloned()));
            inputs.retain(|input| audit.inputs.iter().all(|known| known.name != input.name));
            audit.inputs.extend(inputs);
            audit.problems.extend(publications.iter().flat_map(|publication| publication.problems.iter().cloned()));
            audit.remarks.extend(documents.iter().flat_map(|document| document.assumptions.iter().cloned()));
            all.named.push(Named {
                path: path.clone(),
                documents: all.documents.len()..all.documents.len() + documents.len(),
                publications: all.publications.len()..all.publications.len() + publications.len(),
            });
            all.documents.append(&mut documents);
            all.publications.append(&mut publications);
        }
        all.named.retain(|named| !named.documents.is_empty() || !named.publications.is_empty());
        all
    }

    /// The names that the figures of one of them are cited under.
    pub fn names_in(&self, named: &Named) -> Vec<&str> {
        let documents = self.documents[named.documents.clone()].iter().map(|document| &*document.name);
        documents.chain(self.publications[named.publications.clone()].iter().map(|it| it.id.as_str())).collect()
    }
}

fn is_the_draft(path: &Path) -> Problem {
    Problem::new(text!("a document cannot be compared with itself", "文書をそれ自身と照合することはできません"))
        .in_file(path.display())
}

pub fn no_draft() -> Problem {
    let message = text!(
        "--against and --previous compare documents, and a publication is checked by its own rules",
        "--against と --previous は文書を照合するものです。刊行物はそのルールで検算します"
    );
    Problem::new(message).with_help(text!(
        "name the draft first: `tieout audit DRAFT --against SOURCE`",
        "`tieout audit 原稿 --against 元データ` のように指定します。"
    ))
}
