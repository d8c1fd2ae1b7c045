//! Excel workbooks. The XML is read directly, since raised footnote marks and formulas that were never calculated
//! must be told from figures.

use super::drawings::{self, Drawn};
use super::format::built_in;
use super::formulas::FormulaText;
use super::package::{Node, Package, Tag, damaged};
use super::rich::RichText;
use super::sheet::{CellContent, CellStyle, Sheets};
use crate::problem::Problem;
use crate::read::limits::CellBudget;
use crate::read::markup::look::{Look, is_symbol_font};
use crate::read::raw::{FormatCode, RawDocument};
use std::{collections::HashMap, sync::Arc};

pub const MAIN_PART: &str = "xl/workbook.xml";

#[derive(Default)]
struct SharedParts {
    strings: Vec<RichText>,
    styles: Vec<CellStyle>,
    /// The program that wrote it left its formulas for Excel to calculate.
    uncalculated: bool,
}

pub fn read(name: &Arc<str>, package: &mut Package) -> Result<RawDocument, Problem> {
    read_with_charts(name, package).map(|(document, _)| document)
}

/// Also says where each chart stands.
pub fn read_with_charts(name: &Arc<str>, package: &mut Package) -> Result<(RawDocument, Vec<Drawn>), Problem> {
    let (mut book, mut sheets) = (SharedParts::default(), Sheets::new(name));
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
    let mut read = Vec::new();
    for (id, sheet) in listed {
        let part = parts.get(&id).ok_or_else(|| damaged(&sheet))?;
        cells(package, part, &book, &mut sheets)?;
        sheets.finish(&sheet);
        read.push((sheet, part.clone()));
    }
    let mut document = sheets.into_document()?;
    let charts = drawings::charts(name, &read, package);
    drawings::add(&charts, name, package, &mut document)?;
    Ok((document, charts))
}

fn is_true(value: Option<&str>) -> bool {
    matches!(value, Some("1" | "true"))
}

/// Sets one property of a font.
fn set_font(font: &mut Look, property: &str, tag: &Tag) {
    let value = tag.get("val");
    match property {
        "vertAlign" => font.is_raised = value.as_deref() == Some("superscript"),
        "strike" => font.is_struck = value.is_none() || is_true(value.as_deref()),
        "name" | "rFont" => font.is_symbol_font = value.is_some_and(|name| is_symbol_font(&name)),
        "color" => {
            let is_background =
                tag.parsed("theme") == Some(0) && tag.get("tint").is_none() || tag.parsed("indexed") == Some(9);
            font.is_white = is_background || tag.get("rgb").is_some_and(|colour| colour.ends_with("FFFFFF"));
        }
        _ => {}
    }
}

/// Gathers a string's runs. Phonetic guides are left out.
#[derive(Default)]
struct OpenString {
    text: RichText,
    /// The open run's own font.
    font: Option<Look>,
    in_text: bool,
    in_guide: bool,
}

impl OpenString {
    fn visit(&mut self, node: &Node) {
        match node {
            Node::Open("rPh", _) | Node::Close("rPh") => self.in_guide = matches!(node, Node::Open(..)),
            Node::Open("r", _) => self.font = self.text.has_runs().then(Look::default),
            Node::Open("rPr", _) => self.font = Some(Look::default()),
            Node::Open("t", _) if !self.in_guide => {
                self.in_text = true;
                self.font.take().into_iter().for_each(|font| self.text.start_run(font));
            }
            Node::Close("t") => self.in_text = false,
            Node::Open(property, tag) if let Some(font) = &mut self.font => set_font(font, property, tag),
            Node::Text(text) if self.in_text => self.text.push(text),
            _ => {}
        }
    }
}

fn shared_strings(package: &mut Package, part: &str) -> Result<Vec<RichText>, Problem> {
    let (mut strings, mut text, mut budget) = (Vec::new(), OpenString::default(), CellBudget::default());
    package.walk(part, |node| {
        if let Node::Close("si") = node {
            budget.spend(1)?;
            strings.push(std::mem::take(&mut text).text);
        }
        text.visit(&node);
        Ok(())
    })?;
    Ok(strings)
}

fn styles(package: &mut Package, part: &str) -> Result<Vec<CellStyle>, Problem> {
    let mut codes: HashMap<u32, FormatCode> = HashMap::new();
    let mut styles: Vec<CellStyle> = Vec::new();
    let (mut fonts, mut in_fonts) = (Vec::new(), false);
    let (mut in_cell_styles, mut budget) = (false, CellBudget::default());
    package.walk(part, |node| {
        match node {
            Node::Open("numFmt", tag) => {
                codes.extend(tag.parsed("numFmtId").zip(tag.get("formatCode").map(FormatCode::new)))
            }
            Node::Open("fonts", _) | Node::Close("fonts") => in_fonts = matches!(node, Node::Open(..)),
            Node::Open("font", _) if in_fonts => fonts.push(Look::default()),
            Node::Open(property, tag) if in_fonts && let Some(font) = fonts.last_mut() => set_font(font, property, tag),
            Node::Open("cellXfs", _) | Node::Close("cellXfs") => in_cell_styles = matches!(node, Node::Open(..)),
            Node::Open("xf", tag) if in_cell_styles => {
                budget.spend(1)?;
                let id = tag.parsed("numFmtId").unwrap_or(0);
                let format = codes.entry(id).or_insert_with(|| FormatCode::new(built_in(id))).clone();
                let font = fonts.get(tag.parsed("fontId").unwrap_or(0)).copied().unwrap_or_default();
                styles.push(CellStyle { format, indent: 0, font });
            }
            Node::Open("alignment", tag) if in_cell_styles => {
                if let Some(style) = styles.last_mut() {
                    style.indent = tag.parsed("indent").unwrap_or(0);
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
    value: Option<String>,
    formula: Option<String>,
    source: FormulaText,
    inline: OpenString,
}

fn cells(package: &mut Package, part: &str, book: &SharedParts, sheets: &mut Sheets) -> Result<(), Problem> {
    let general = CellStyle::default();
    // A row or a cell that gives no position follows the one before it.
    let (mut row, mut column) = (0u32, 0u32);
    let mut cell = OpenCell::default();
    let (mut in_value, mut in_formula) = (false, false);
    package.walk(part, |node| {
        match &node {
            Node::Open("row", tag) => {
                row = tag.parsed::<u32>("r").map_or(row, |r| r.saturating_sub(1));
                column = 0;
                if is_true(tag.get("hidden").as_deref()) {
                    sheets.hide_rows(row, 1)?;
                }
            }
            Node::Close("row") => row = row.saturating_add(1),
            Node::Open("c", tag) => {
                (row, column) = tag.get("r").and_then(|reference| position(&reference)).unwrap_or((row, column));
                let (kind, style) = (tag.get("t").unwrap_or_default().into(), tag.parsed("s").unwrap_or(0));
                cell = OpenCell { kind, style, ..OpenCell::default() };
            }
            Node::Open("v", _) | Node::Close("v") => {
                in_value = matches!(node, Node::Open(..));
                cell.value.get_or_insert_default();
            }
            Node::Open("f", tag) => {
                (in_formula, cell.formula, cell.source) = (true, Some(String::new()), FormulaText::of_xlsx(tag))
            }
            Node::Close("f") => in_formula = false,
            Node::Text(text) if in_value => *cell.value.get_or_insert_default() += text,
            Node::Text(text) if in_formula => *cell.formula.get_or_insert_default() += text,
            Node::Close("c") => {
                let style = book.styles.get(cell.style).unwrap_or(&general);
                if let Some(text) = cell.formula.as_deref() {
                    sheets.put_formula(
                        row,
                        column,
                        FormulaText { text: text.into(), ..cell.source },
                        style.format.clone(),
                    )?;
                }
                let content = std::mem::take(&mut cell).content(book, style.font).ok_or_else(|| damaged(part))?;
                sheets.put(row, column, style, content)?;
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
    fn content(self, book: &SharedParts, font: Look) -> Option<CellContent> {
        let value = self.value.as_deref().unwrap_or_default().trim();
        Some(match (self.kind.as_str(), &self.formula) {
            ("inlineStr", _) => CellContent::text(&self.inline.text, font),
            (_, Some(formula)) if self.lacks_result(formula, book) => CellContent::no_result(formula),
            ("s", _) if !value.is_empty() => CellContent::text(book.strings.get(value.parse::<usize>().ok()?)?, font),
            ("b", _) => CellContent::plain(if value == "1" { "TRUE" } else { "FALSE" }),
            ("" | "n", _) if let Ok(value) = value.parse() => CellContent::Number(value),
            _ => CellContent::plain(self.value.unwrap_or_default()),
        })
    }

    /// Programs that do not calculate save nothing, an empty text or 0.
    fn lacks_result(&self, formula: &str, book: &SharedParts) -> bool {
        match (self.kind.as_str(), self.value.as_deref().map(str::trim)) {
            (_, None) => true,
            ("str", Some(text)) => {
                text.is_empty() && (gives_number(formula) || book.uncalculated && !formula.contains('"'))
            }
            (_, Some(number)) => number.is_empty() || book.uncalculated && number == "0",
        }
    }
}

/// Whether a formula is a sum or plain arithmetic, and so cannot give a text.
fn gives_number(formula: &str) -> bool {
    let formula = formula.trim_start_matches('+').replace("SUM(", "+(");
    let calls = formula.match_indices('(').any(|(at, _)| formula[..at].ends_with(char::is_alphanumeric));
    formula.contains(['+', '-', '*', '/']) && !calls && !formula.contains(['"', '\'', '&'])
}
