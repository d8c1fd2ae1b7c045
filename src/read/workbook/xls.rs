//! Excel 97-2003 workbooks. calamine gives the values; the number formats, which it drops, are read from the records.

use super::format::built_in;
use super::package::{damaged, encrypted};
use super::sheet::{Content, Sheets};
use crate::problem::Problem;
use crate::read::raw::{RawDocument, Stored};
use crate::text::text;
use calamine::{Data, Reader, Xls, XlsError};
use std::io::{Cursor, Read};
use std::{collections::HashMap, sync::Arc};

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000A;
const SHEET: u16 = 0x0085;
const PACKED_NUMBERS: u16 = 0x00BD;
const STYLE: u16 = 0x00E0;
const SHARED_STRING: u16 = 0x00FD;
const NUMBER: u16 = 0x0203;
const PACKED_NUMBER: u16 = 0x027E;
const FORMAT: u16 = 0x041E;
const START: u16 = 0x0809;
const EXCEL_97: u16 = 0x0600;

pub fn read(name: &Arc<str>, bytes: &[u8]) -> Result<RawDocument, Problem> {
    let stream = workbook_stream(bytes)?;
    let mut book: Xls<_> = Xls::new(Cursor::new(bytes)).map_err(|error| match error {
        XlsError::Password => encrypted(),
        error => damaged(error),
    })?;
    let (styles, starts) = globals(&stream);
    let mut sheets = Sheets::new(name);
    sheets.from_1904 = book.has_1904_epoch();
    let general = (Arc::from("General"), 0);
    for (index, sheet) in book.sheet_names().into_iter().enumerate() {
        let range = book.worksheet_range(&sheet).map_err(damaged)?;
        let styled = cell_styles(starts.get(index).and_then(|start| stream.get(*start..)).unwrap_or_default());
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            let (row, column) = (top + row as u32, left + column as u32);
            let (format, indent) = styled.get(&(row, column)).and_then(|style| styles.get(*style)).unwrap_or(&general);
            let number = |value| Content::Number(Stored { value, format: format.clone() });
            let content = match data {
                Data::Float(value) => number(*value),
                Data::Int(value) => number(*value as f64),
                Data::DateTime(value) => number(value.as_f64()),
                other => Content::Text(other.to_string()),
            };
            sheets.put(row, column, *indent, content)?;
        }
        for merge in book.merge_cells_by_sheet_name(&sheet).map_err(damaged)? {
            sheets.merge(merge.start, merge.end)?;
        }
        sheets.finish(&sheet);
    }
    sheets.into_document()
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, Problem> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.exists("EncryptedPackage") {
        return Err(encrypted());
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)).ok_or_else(|| {
        Problem::new(text!(
            "this is an old Office file but no workbook; save it as docx or PDF",
            "ブックではない旧形式の Office ファイルです。docx か PDF で保存し直してください"
        ))
    })?;
    let mut stream = Vec::new();
    file.open_stream(name).and_then(|part| part.take(bytes.len() as u64).read_to_end(&mut stream)).map_err(damaged)?;
    Ok(stream)
}

fn word(data: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes([*data.get(at)?, *data.get(at + 1)?]))
}

/// The records of one part of the stream, each as its type and its data. A chart inside a sheet is skipped.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let mut depth = 0;
    std::iter::from_fn(move || {
        loop {
            let (kind, length) = (word(stream, 0)?, usize::from(word(stream, 2)?));
            let (data, rest) = stream[4..].split_at_checked(length)?;
            stream = rest;
            depth += i32::from(kind == START) - i32::from(kind == END);
            if depth <= 1 {
                return (depth == 1).then_some((kind, data));
            }
        }
    })
}

/// Each style's number format and indent, and where each sheet starts.
fn globals(stream: &[u8]) -> (Vec<(Arc<str>, u16)>, Vec<usize>) {
    let is_97 = word(stream, 4) == Some(EXCEL_97);
    let (mut codes, mut styles, mut starts) = (HashMap::new(), Vec::new(), Vec::new());
    for (kind, data) in records(stream) {
        match kind {
            FORMAT => codes.extend(word(data, 0).zip(format_code(data, is_97))),
            STYLE => {
                styles.push((word(data, 2).unwrap_or(0), word(data, 8).filter(|_| is_97).map_or(0, |bits| bits & 0xF)))
            }
            SHEET => starts.extend(data.first_chunk().map(|start| u32::from_le_bytes(*start) as usize)),
            _ => {}
        }
    }
    let code = |id: u16| codes.get(&id).cloned().unwrap_or_else(|| built_in(id.into()).into());
    (styles.into_iter().map(|(id, indent)| (code(id), indent)).collect(), starts)
}

fn format_code(data: &[u8], is_97: bool) -> Option<Arc<str>> {
    let text = data.get(if is_97 { 5 } else { 3 }..)?;
    let is_wide = is_97 && data[4] & 1 == 1;
    let encoding = if is_wide { encoding_rs::UTF_16LE } else { encoding_rs::WINDOWS_1252 };
    Some(encoding.decode_without_bom_handling(text).0.into())
}

fn cell_styles(sheet: &[u8]) -> HashMap<(u32, u32), usize> {
    let mut styles = HashMap::new();
    for (kind, data) in records(sheet) {
        let cells = match kind {
            FORMULA | NUMBER | PACKED_NUMBER | SHARED_STRING => 1,
            PACKED_NUMBERS => data.len().saturating_sub(6) / 6,
            _ => continue,
        };
        for index in 0..cells {
            if let (Some(row), Some(first), Some(style)) = (word(data, 0), word(data, 2), word(data, 4 + 6 * index)) {
                styles.insert((row.into(), u32::from(first) + index as u32), style.into());
            }
        }
    }
    styles
}
