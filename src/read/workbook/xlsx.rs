//! Excel workbooks. The XML is read directly, since raised footnote marks and formulas that were never calculated
//! must be told from figures.

use super::format::built_in;
use super::formulas::Source;
use super::package::{Node, Package, damaged};
use super::sheet::{Content, Sheets};
use crate::problem::Problem;
use crate::read::limits::CellBudget;
use crate::read::raw::{RawDocument, Stored};
use std::{collections::HashMap, sync::Arc};

pub const MAIN_PART: &str = "xl/workbook.xml";

#[derive(Default)]
struct Book {
    strings: Vec<String>,
    /// Each cell style's number format and indent.
    styles: Vec<(Arc<str>, u16)>,
    /// The program that wrote it left its formulas for Excel to calculate.
    uncalculated: bool,
}

pub fn read(name: &Arc<str>, package: &mut Package) -> Result<RawDocument, Problem> {
    let (mut book, mut sheets) = (Book::default(), Sheets::new(name));
    let mut listed = Vec::new();
    package.walk(MAIN_PART, |node| {
        match node {
            Node::Open("sheet", tag) => {
                listed.extend(tag.parsed::<String>("id").zip(tag.get("name").map(String::from)))
            }
            Node::Open("workbookPr", tag) => sheets.from_1904 |= is_true(tag.get("date1904").as_deref()),
            Node::Open("calcPr", tag) => book.uncalculated = is_true(tag.get("fullCalcOnLoad").as_deref()),
            _ => sheets.formulas.visit_names(&node),
        }
        Ok(())
    })?;
    let mut parts = HashMap::new();
    package.walk("xl/_rels/workbook.xml.rels", |node| {
        if let Node::Open("Relationship", tag) = node
            && let (Some(id), Some(kind), Some(target)) = (tag.get("Id"), tag.get("Type"), tag.get("Target"))
        {
            let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
            parts.insert(kind.rsplit('/').next().unwrap_or_default().to_owned(), path.clone());
            parts.insert(id.into_owned(), path);
        }
        Ok(())
    })?;
    if let Some(part) = parts.get("sharedStrings").filter(|part| package.has(part)) {
        book.strings = shared_strings(package, part)?;
    }
    if let Some(part) = parts.get("styles") {
        book.styles = styles(package, part)?;
    }
    for (id, sheet) in listed {
        cells(package, parts.get(&id).ok_or_else(|| damaged(&sheet))?, &book, &mut sheets)?;
        sheets.finish(&sheet);
    }
    sheets.into_document()
}

fn is_true(value: Option<&str>) -> bool {
    matches!(value, Some("1" | "true"))
}

/// Gathers a string's runs. Phonetic guides are left out, and raised runs are written `^{a}`.
#[derive(Default)]
struct RichText {
    text: String,
    in_text: bool,
    in_guide: bool,
    raised: bool,
}

impl RichText {
    fn visit(&mut self, node: &Node) {
        match node {
            Node::Open("rPh", _) | Node::Close("rPh") => self.in_guide = matches!(node, Node::Open(..)),
            Node::Open("vertAlign", tag) => self.raised = tag.get("val").as_deref() == Some("superscript"),
            Node::Open("t", _) if !self.in_guide => {
                self.in_text = true;
                self.text += if self.raised { "^{" } else { "" };
            }
            Node::Close("t") if self.in_text => {
                self.in_text = false;
                self.text += if std::mem::take(&mut self.raised) { "}" } else { "" };
            }
            Node::Text(text) if self.in_text => self.text += text,
            _ => {}
        }
    }

    fn take(&mut self) -> String {
        let text = std::mem::take(self).text;
        if text.contains("_x000D_") { text.replace("_x000D_", "") } else { text }
    }
}

fn shared_strings(package: &mut Package, part: &str) -> Result<Vec<String>, Problem> {
    let (mut strings, mut text, mut budget) = (Vec::new(), RichText::default(), CellBudget::default());
    package.walk(part, |node| {
        if let Node::Close("si") = node {
            budget.spend(1)?;
            strings.push(text.take());
        }
        text.visit(&node);
        Ok(())
    })?;
    Ok(strings)
}

fn styles(package: &mut Package, part: &str) -> Result<Vec<(Arc<str>, u16)>, Problem> {
    let mut codes: HashMap<u32, Arc<str>> = HashMap::new();
    let mut styles: Vec<(Arc<str>, u16)> = Vec::new();
    let (mut in_cell_styles, mut budget) = (false, CellBudget::default());
    package.walk(part, |node| {
        match node {
            Node::Open("numFmt", tag) => codes.extend(tag.parsed("numFmtId").zip(tag.get("formatCode").map(Arc::from))),
            Node::Open("cellXfs", _) | Node::Close("cellXfs") => in_cell_styles = matches!(node, Node::Open(..)),
            Node::Open("xf", tag) if in_cell_styles => {
                budget.spend(1)?;
                let id = tag.parsed("numFmtId").unwrap_or(0);
                styles.push((codes.entry(id).or_insert_with(|| built_in(id).into()).clone(), 0));
            }
            Node::Open("alignment", tag) if in_cell_styles => {
                if let Some(style) = styles.last_mut() {
                    style.1 = tag.parsed("indent").unwrap_or(0);
                }
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

/// The row and column of a reference such as `AB12`, from 0.
pub fn position(reference: &str) -> Option<(u32, u32)> {
    let (letters, digits) = reference.split_at(reference.find(|c: char| c.is_ascii_digit())?);
    let column =
        letters.chars().try_fold(0u32, |sum, c| sum.checked_mul(26)?.checked_add(c.to_digit(36)?.checked_sub(9)?))?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}

#[derive(Default)]
struct OpenCell {
    kind: String,
    style: usize,
    value: String,
    formula: Option<String>,
    source: Source,
    inline: RichText,
}

fn cells(package: &mut Package, part: &str, book: &Book, sheets: &mut Sheets) -> Result<(), Problem> {
    let general = (Arc::from("General"), 0);
    // A row or a cell that gives no position follows the one before it.
    let (mut row, mut column) = (0u32, 0u32);
    let mut cell = OpenCell::default();
    let (mut in_value, mut in_formula) = (false, false);
    package.walk(part, |node| {
        match &node {
            Node::Open("row", tag) => (row, column) = (tag.parsed::<u32>("r").map_or(row, |r| r.saturating_sub(1)), 0),
            Node::Close("row") => row = row.saturating_add(1),
            Node::Open("c", tag) => {
                (row, column) = tag.get("r").and_then(|reference| position(&reference)).unwrap_or((row, column));
                let (kind, style) = (tag.get("t").unwrap_or_default().into(), tag.parsed("s").unwrap_or(0));
                cell = OpenCell { kind, style, ..OpenCell::default() };
            }
            Node::Open("v", _) | Node::Close("v") => in_value = matches!(node, Node::Open(..)),
            Node::Open("f", tag) => {
                (in_formula, cell.formula, cell.source) = (true, Some(String::new()), Source::of_xlsx(tag))
            }
            Node::Close("f") => in_formula = false,
            Node::Text(text) if in_value => cell.value += text,
            Node::Text(text) if in_formula => *cell.formula.get_or_insert_default() += text,
            Node::Close("c") => {
                let (format, indent) = book.styles.get(cell.style).unwrap_or(&general);
                if let Some(text) = cell.formula.as_deref() {
                    sheets.put_formula(row, column, Source { text: text.into(), ..cell.source }, format.clone())?;
                }
                let content = std::mem::take(&mut cell).content(book, format).ok_or_else(|| damaged(part))?;
                sheets.put(row, column, *indent, content)?;
                column = column.saturating_add(1);
            }
            Node::Open("mergeCell", tag) => {
                let corners =
                    |range: &str| range.split_once(':').and_then(|(first, last)| position(first).zip(position(last)));
                if let Some((first, last)) = tag.get("ref").and_then(|range| corners(&range)) {
                    sheets.merge(first, last)?;
                }
            }
            _ => cell.inline.visit(&node),
        }
        Ok(())
    })
}

impl OpenCell {
    fn content(mut self, book: &Book, format: &Arc<str>) -> Option<Content> {
        let value = self.value.trim();
        let has_no_result = self.kind != "str" && (value.is_empty() || (book.uncalculated && value == "0"));
        Some(match (self.kind.as_str(), self.formula) {
            ("inlineStr", _) => Content::Text(self.inline.take()),
            (_, Some(formula)) if has_no_result => {
                Content::Text(format!("={}", if formula.is_empty() { "…" } else { &formula }))
            }
            ("s", _) if !value.is_empty() => Content::Text(book.strings.get(value.parse::<usize>().ok()?)?.clone()),
            ("b", _) => Content::Text(if value == "1" { "TRUE" } else { "FALSE" }.into()),
            ("" | "n", _) if let Ok(value) = value.parse() => Content::Number(Stored { value, format: format.clone() }),
            _ => Content::Text(self.value),
        })
    }
}
