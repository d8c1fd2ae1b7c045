//! Reads a document, and gives each figure the rounding of its table.

use super::{brackets, rounding};
use crate::figure::Scheme;
use crate::problem::Problem;
use crate::read::abridged::{Abridged, Habits};
use crate::read::{self, Document, Options};
use std::sync::Arc;

#[cfg(test)]
pub fn read_path(path: &std::path::Path, options: &Options) -> Result<Document, Problem> {
    read::read_path(path, options).map(|document| settled(document, options))
}

pub fn read_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Document, Problem> {
    read::read_bytes(name, bytes, options).map(|document| settled(document, options))
}

/// `declared` gives the rounding of each table whose rounding the user declares.
pub fn read_bytes_rounded(
    name: &str,
    bytes: &[u8],
    options: &Options,
    declared: &dyn Fn(&Document) -> Vec<Option<Scheme>>,
) -> Result<Document, Problem> {
    let document = read::read_bytes(name, bytes, options)?;
    let schemes = declared(&document);
    Ok(settled_with(document, options, &schemes))
}

/// `None` unless the lines are one table, whose rounding can be applied a row at a time.
pub fn read_abridged(
    lines: &Abridged,
    name: &Arc<str>,
    options: &Options,
) -> Result<Option<(Document, Habits)>, Problem> {
    let Some((document, habits)) = lines.read(name, options)? else { return Ok(None) };
    let document = settled(document, options);
    let rounding = document.tables[0].rounding;
    let is_row_wise = rounding.is_none_or(|scheme| scheme.only_drops_zeros());
    Ok(is_row_wise.then_some((document, Habits { rounding, ..habits })))
}

fn settled(document: Document, options: &Options) -> Document {
    settled_with(document, options, &[])
}

fn settled_with(mut document: Document, options: &Options, schemes: &[Option<Scheme>]) -> Document {
    document.is_from_ocr |= options.is_from_ocr;
    for (position, table) in document.tables.iter_mut().enumerate() {
        table.is_from_ocr = document.is_from_ocr;
        brackets::settle(table);
        if !options.exact {
            let declared = schemes.get(position).copied().flatten().or(options.rounding);
            document.assumptions.extend(rounding::settle(table, declared));
        }
    }
    document
}
