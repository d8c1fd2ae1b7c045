//! The published files that the weights are fitted to, with the faults that they are known to have.

use crate::finding::Citation;
use serde::Deserialize;
use std::error::Error;
use std::path::{Path, PathBuf};
use unicode_normalization::UnicodeNormalization;

/// The faults that the corpus's own labels lack, each with its proof.
const MORE_FAULTS: &str = "tests/corpus-faults.yaml";

#[derive(Deserialize)]
pub struct PublishedFile {
    pub file: String,
    /// A set of tables from many sources names none.
    publisher: Option<String>,
    #[serde(default)]
    faults: Vec<Fault>,
    #[serde(skip)]
    pub path: PathBuf,
}

#[derive(Clone, Deserialize)]
pub struct Fault {
    file: Option<String>,
    sheet: Option<String>,
    page: Option<u32>,
    printed: String,
    #[serde(default)]
    pub unsure: bool,
}

/// Each set is a folder with a `labels.json`.
pub fn files(corpus: &Path) -> Result<Vec<PublishedFile>, Box<dyn Error>> {
    let more: Vec<Fault> = serde_yaml::from_slice(&read(Path::new(MORE_FAULTS))?)?;
    let folders = corpus.read_dir().map_err(|error| format!("{}: {error}", corpus.display()))?;
    let mut sets: Vec<PathBuf> = folders.flatten().map(|entry| entry.path()).collect();
    sets.retain(|set| set.join("labels.json").is_file());
    sets.sort();
    let mut files = Vec::new();
    for set in sets {
        for mut file in serde_json::from_slice::<Vec<PublishedFile>>(&read(&set.join("labels.json"))?)? {
            file.path = set.join(&file.file);
            file.faults.extend(more.iter().filter(|fault| fault.file.as_ref() == Some(&file.file)).cloned());
            files.push(file);
        }
    }
    Ok(files)
}

pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))
}

impl PublishedFile {
    pub fn publisher(&self) -> &str {
        self.publisher.as_ref().unwrap_or(&self.file)
    }

    /// The position of a listed fault among some figures, with the fault. A sure one comes first.
    pub fn fault_among(&self, figures: &[Citation]) -> Option<(usize, &Fault)> {
        let cited = self.faults.iter().enumerate().filter(|(_, fault)| figures.iter().any(|it| fault.is_at(it)));
        cited.min_by_key(|(_, fault)| fault.unsure)
    }
}

impl Fault {
    /// Lines are not compared, as a better reader may count them differently.
    fn is_at(&self, Citation { at, printed, .. }: &Citation) -> bool {
        (at.sheet.as_deref(), at.page) == (self.sheet.as_deref(), self.page) && digits(printed) == digits(&self.printed)
    }
}

fn digits(printed: &str) -> String {
    printed.nfkc().filter(char::is_ascii_digit).collect()
}
