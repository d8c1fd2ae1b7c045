//! Tells a file's format, from its content first and its name second, and calls that format's front end.

use super::markup::{docx, html, markdown};
use super::raw::RawDocument;
use super::workbook::package::Package;
use super::workbook::{ods, xls, xlsx};
use super::{Options, delimited, encoding, pdf, tabbed};
use crate::problem::Problem;
use crate::text::text;
use std::{path::Path, sync::Arc};

/// The endings of the files that are read from a folder.
pub const EXTENSIONS: [&str; 15] =
    ["csv", "tsv", "tab", "txt", "xlsx", "xlsm", "xls", "ods", "md", "markdown", "html", "htm", "xhtml", "docx", "pdf"];

pub const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";
/// The first record of an Excel 2, 3 or 4 file.
const EARLY_EXCEL: [&[u8]; 3] = [b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00"];
const IMAGES: [&[u8]; 5] = [b"\x89PNG", b"\xFF\xD8\xFF", b"GIF8", b"II*\0", b"MM\0*"];

pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn read(name: &Arc<str>, bytes: &[u8], options: &Options) -> Result<RawDocument, Problem> {
    if bytes.starts_with(ZIP) {
        return read_package(name, bytes);
    }
    if bytes.starts_with(COMPOUND_FILE) {
        return xls::read(name, bytes);
    }
    if EARLY_EXCEL.iter().any(|start| bytes.starts_with(start)) {
        return Err(Problem::new(text!(
            "this is a workbook of Excel 4 or earlier; save it as xlsx",
            "Excel 4 以前のブックです。xlsx で保存し直してください"
        )));
    }
    if pdf::is_pdf(bytes) {
        return pdf::read(name, bytes);
    }
    if IMAGES.iter().any(|start| bytes.starts_with(start)) {
        return Err(Problem::new(text!(
            "this is an image, and has no text to read",
            "画像ファイルのため、読み取れる文字がありません"
        )));
    }
    let mut assumptions = Vec::new();
    let options = Options { encoding: options.encoding.or_else(|| html::declared_encoding(bytes)), ..*options };
    let text = encoding::decode(bytes, &options, &mut assumptions)?;
    if text.trim().is_empty() {
        return Err(Problem::new(text!("the file is empty", "ファイルが空です")));
    }
    let mut document = read_text(name, &text)?;
    document.assumptions.extend(assumptions);
    Ok(document)
}

fn read_package(name: &Arc<str>, bytes: &[u8]) -> Result<RawDocument, Problem> {
    let mut package = Package::open(bytes)?;
    if package.has(xlsx::MAIN_PART) {
        xlsx::read(name, &mut package)
    } else if package.has(ods::MAIN_PART) {
        ods::read(name, &mut package)
    } else if package.has(docx::MAIN_PART) {
        docx::read(name, &mut package)
    } else {
        Err(Problem::new(text!(
            "this zip archive is no xlsx, ods or docx file",
            "この zip ファイルは xlsx、ods、docx のいずれでもありません"
        )))
    }
}

fn read_text(name: &Arc<str>, text: &str) -> Result<RawDocument, Problem> {
    let extension = extension(Path::new(&**name));
    let is_delimited = || {
        let fit = delimited::best_fit(text);
        // Prose has commas too, and a tab table may stand among paragraphs. R quotes its short heading row.
        let is_regular = if fit.separator == b'\t' {
            fit.regular + usize::from(text.starts_with('"')) >= fit.records
        } else {
            fit.regular * 2 > fit.records
        };
        is_regular
            && fit.regular >= 2
            && fit.numbers * 2 >= fit.regular
            && (fit.regular * 5 >= fit.records * 4 || !text.contains('。'))
    };
    match extension.as_str() {
        "md" | "markdown" => markdown::read(name, text),
        "html" | "htm" | "xhtml" => html::read(name, text),
        _ if html::is_html(text) => html::read(name, text),
        "csv" | "tsv" | "tab" => delimited::read(name, text),
        _ if markdown::has_table(text) => markdown::read(name, text),
        _ if is_delimited() => delimited::read(name, text),
        "xlsx" | "xlsm" | "xls" | "ods" | "docx" | "pdf" => Err(Problem::new(text!(
            "the content is not that of a .{extension} file, so it is damaged or misnamed",
            "内容が .{extension} ファイルのものではありません。壊れているか、拡張子が違います"
        ))),
        _ => tabbed::read(name, text),
    }
}
