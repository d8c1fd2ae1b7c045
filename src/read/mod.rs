//! Readers, a file per format, each giving the same [`Document`].
//!
//! A format's front end only finds lines and grids ([`raw`]). What they mean is decided once, in [`layout`].

pub mod abridged;
mod cell;
mod column;
mod delimited;
mod ditto;
mod document;
mod encoding;
mod files;
mod format;
mod guard;
mod layout;
mod limits;
mod markup;
mod number;
mod options;
mod outline;
mod pdf;
mod period;
mod prose;
mod raw;
mod show;
pub mod sites;
mod tabbed;
#[cfg(test)]
pub mod tests;
mod units;
mod workbook;

pub use cell::{Cell, NewCell};
pub use column::Column;
pub use document::{Document, Passage, Table, Unread};
pub use files::{Files, STANDARD_INPUT, content, content_of, documents_in, may_be_document, unreadable, without_dots};
pub use layout::is_note;
pub use options::{DecimalMark, Options, encoding_named};
pub use outline::Outlines;
pub use period::year_of;
pub use prose::{MULTIPLIER_AFTER_MONEY, ProseFigure, figures_in};
pub use raw::RawCell;
#[cfg(test)]
pub use raw::{FormatCode, Stored};
pub use show::show_tables;
pub use units::declared as declared_unit;
pub use workbook::formulas;

use crate::problem::Problem;
use crate::text::text;
use std::sync::Arc;

/// Reads a file, or standard input if the path is `-`. The document is named by the path as given.
#[cfg(test)]
pub fn read_path(path: &std::path::Path, options: &Options) -> Result<Document, Problem> {
    let name = path.to_string_lossy();
    read_bytes(&name, &files::content(path).map_err(|problem| problem.in_file(&name))?, options)
}

/// Reads a file's content. The format is told from the content first and from the name second.
pub fn read_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Document, Problem> {
    let name: Arc<str> = name.into();
    let read = || layout::assemble(&name, format::read(&name, bytes, options)?, options);
    let document = guard::guarded(read).map_err(|problem| problem.in_file(&name))?;
    if document.tables.is_empty() && document.prose.is_empty() && document.unread.is_empty() {
        let message = text!("the file has no text and no filled cell", "ファイルに文字もセルの値もありません");
        return Err(Problem::new(message).in_file(&name));
    }
    Ok(document)
}

/// Reads a workbook's sheets as they stand, with the number behind each cell.
pub fn read_sheets(name: &str, bytes: &[u8]) -> Result<Vec<Vec<Vec<RawCell>>>, Problem> {
    let name: Arc<str> = name.into();
    let read = || format::read(&name, bytes, &Options::default());
    let blocks = guard::guarded(read).map_err(|problem| problem.in_file(&name))?.blocks.into_iter();
    Ok(blocks.filter_map(|block| if let raw::Block::Grid(grid) = block { Some(grid.rows) } else { None }).collect())
}
