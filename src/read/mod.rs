//! Readers, a file per format, each giving the same [`Document`].
//!
//! A format's front end only finds lines and grids ([`raw`]). What they mean is decided once, in [`layout`].

mod document;
mod layout;
mod limits;
mod options;
mod raw;
mod tabbed;

pub use document::{Cell, Document, Passage, Table, Unread};
pub use options::{DecimalMark, Options};

use crate::problem::Problem;
use crate::text::text;
use std::{path::Path, sync::Arc};

/// Reads a file. The document is named by the path as given.
pub fn read_path(path: &Path, options: &Options) -> Result<Document, Problem> {
    let name = path.to_string_lossy();
    let bytes = std::fs::read(path)
        .map_err(|error| Problem::new(text!("cannot be read: {error}", "読み込めません: {error}")).in_file(&name))?;
    read_bytes(&name, &bytes, options)
}

/// Reads a file's content. The format is told from the content first and from the name second.
pub fn read_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Document, Problem> {
    let name: Arc<str> = name.into();
    let raw = tabbed::read(&name, &String::from_utf8_lossy(bytes))?;
    Ok(layout::assemble(&name, raw, options))
}
