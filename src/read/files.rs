//! Files, folders and standard input.

use super::{format, limits};
use crate::problem::Problem;
use crate::text::text;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The path that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

pub fn unreadable(error: &io::Error) -> Problem {
    Problem::new(match error.kind() {
        io::ErrorKind::NotFound => text!("there is no such file", "ファイルが見つかりません"),
        _ => text!("cannot be read: {error}", "読み込めません: {error}"),
    })
}

pub fn content(path: &Path) -> Result<Vec<u8>, Problem> {
    if path == Path::new(STANDARD_INPUT) {
        return within_limit(io::stdin().lock(), 0);
    }
    content_of(&std::fs::File::open(path).map_err(|error| unreadable(&error))?)
}

pub fn content_of(file: &std::fs::File) -> Result<Vec<u8>, Problem> {
    let size = file.metadata().map_err(|error| unreadable(&error))?.len();
    if size > limits::FILE_BYTES { Err(limits::file_too_large()) } else { within_limit(file, size) }
}

fn within_limit(source: impl Read, size: u64) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::with_capacity(size as usize);
    source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| unreadable(&error))?;
    if bytes.len() as u64 > limits::FILE_BYTES { Err(limits::file_too_large()) } else { Ok(bytes) }
}

/// The files in a folder and the folders inside it, in the order of their names.
///
/// Hidden files and Office's lock files are in neither list.
#[derive(Debug, Default)]
pub struct Listing {
    pub documents: Vec<PathBuf>,
    /// Files whose names end as no document's does, and links to folders.
    pub passed_over: Vec<PathBuf>,
}

pub fn documents_in(folder: &Path) -> Result<Listing, Problem> {
    let mut found = Listing::default();
    gather(folder, 0, &mut found)?;
    if found.documents.is_empty() {
        let endings = format::EXTENSIONS.join(", ");
        let others: String = found.passed_over.iter().map(|path| format!("; {}", path.display())).collect();
        let problem = Problem::new(match others.strip_prefix("; ") {
            None => text!("the folder holds no document", "フォルダーに文書がありません"),
            Some(others) => text!(
                "the folder holds no document, only {others}",
                "フォルダーに文書がありません。あるのは {others} だけです"
            ),
        });
        return Err(problem
            .in_file(folder.display())
            .with_help(text!("these are read: {endings}", "読み込む拡張子は {endings} です。")));
    }
    Ok(found)
}

/// Whether a file that is passed over may hold figures. Rules, baselines and the trimmings of a page do not.
pub fn may_be_document(path: &Path) -> bool {
    !["yaml", "yml", "css", "js", "png", "jpg", "jpeg", "gif", "svg", "ico"].contains(&format::extension(path).as_str())
}

fn gather(folder: &Path, depth: usize, found: &mut Listing) -> Result<(), Problem> {
    if depth > limits::NESTING {
        return Err(limits::too_deep().in_file(folder.display()));
    }
    let entries = std::fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(|error| unreadable(&error).in_file(folder.display()))?;
    entries.retain(|entry| ![".", "~$"].iter().any(|start| entry.file_name().to_string_lossy().starts_with(start)));
    entries.sort_by_key(std::fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            gather(&path, depth + 1, found)?;
        } else if format::EXTENSIONS.contains(&format::extension(&path).as_str()) && (path.is_file() || !path.exists())
        {
            found.documents.push(path);
        } else {
            found.passed_over.push(path);
        }
    }
    Ok(())
}
