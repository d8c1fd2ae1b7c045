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

/// The documents in a folder and the folders inside it, in the order of their names.
///
/// Hidden files, Office's lock files and links to folders are passed over.
pub fn documents_in(folder: &Path) -> Result<Vec<PathBuf>, Problem> {
    let mut found = Vec::new();
    gather(folder, 0, &mut found)?;
    if found.is_empty() {
        let endings = format::EXTENSIONS.join(", ");
        let problem = Problem::new(text!("the folder holds no document", "フォルダーに文書がありません"));
        return Err(problem
            .in_file(folder.display())
            .with_help(text!("these are read: {endings}", "読み込む拡張子は {endings} です。")));
    }
    Ok(found)
}

fn gather(folder: &Path, depth: usize, found: &mut Vec<PathBuf>) -> Result<(), Problem> {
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
            found.push(path);
        }
    }
    Ok(())
}
