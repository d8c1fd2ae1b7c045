//! OpenDocument spreadsheets, which keep each cell's shown text beside its value.

use super::formulas::Source;
use super::package::{Node, Package, Tag, encrypted};
use super::sheet::{Content, Sheets};
use crate::problem::Problem;
use crate::read::raw::{RawDocument, Stored};
use crate::read::{DecimalMark, number};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

pub const MAIN_PART: &str = "content.xml";
const MANIFEST: &str = "META-INF/manifest.xml";

#[derive(Default)]
struct OpenCell {
    text: String,
    value: Option<f64>,
    per_cent: bool,
    formula: Option<Source>,
    style: Option<String>,
    repeats: u32,
    spans: (u32, u32),
}

/// What the styles say that bears on reading.
#[derive(Default)]
struct Styles {
    /// The style whose element is open.
    current: String,
    raised: HashSet<String>,
    indents: HashMap<String, u16>,
    /// Cell styles to number styles, and those to format codes.
    number_styles: HashMap<String, String>,
    codes: HashMap<String, Arc<str>>,
}

impl Styles {
    fn visit(&mut self, name: &str, tag: &Tag) {
        match name {
            "style" | "number-style" | "percentage-style" | "currency-style" => {
                self.current = tag.get("name").unwrap_or_default().into();
                self.number_styles.extend(tag.get("data-style-name").map(|name| (self.current.clone(), name.into())));
            }
            "text-properties"
                if tag.get("text-position").is_some_and(|at| !at.starts_with(['0', '-']) && !at.starts_with("sub")) =>
            {
                self.raised.insert(self.current.clone());
            }
            "paragraph-properties" => {
                let length = |margin: &str| margin.trim_end_matches(char::is_alphabetic).parse::<f32>().ok();
                let margin = tag.get("margin-left").and_then(|margin| {
                    Some(
                        length(&margin)?
                            * if margin.ends_with("in") {
                                7.2
                            } else if margin.ends_with("cm") {
                                2.8
                            } else {
                                0.28
                            },
                    )
                });
                self.indents.extend(margin.map(|steps| (self.current.clone(), steps.round() as u16)));
            }
            "number" => {
                let grouped = tag.get("grouping").as_deref() == Some("true");
                self.codes.extend(
                    tag.parsed("decimal-places").map(|decimals| (self.current.clone(), code(decimals, grouped).into())),
                );
            }
            _ => {}
        }
    }
}

fn code(decimals: usize, grouped: bool) -> String {
    format!(
        "{}0{}{}",
        if grouped { "#,##" } else { "" },
        if decimals > 0 { "." } else { "" },
        "0".repeat(decimals.min(30))
    )
}

pub fn read(name: &Arc<str>, package: &mut Package) -> Result<RawDocument, Problem> {
    if package.has(MANIFEST) {
        package.walk(
            MANIFEST,
            |node| {
                if let Node::Open("encryption-data", _) = node { Err(encrypted()) } else { Ok(()) }
            },
        )?;
    }
    let (mut sheets, mut styles) = (Sheets::new(name), Styles::default());
    let (mut sheet, mut row, mut column, mut rows) = (String::new(), 0u32, 0u32, 1u32);
    let mut cell = OpenCell::default();
    let (mut paragraphs, mut in_comment, mut raised) = (0usize, false, Vec::new());
    let count = |tag: &Tag, name| tag.parsed::<u32>(name).unwrap_or(1).max(1);
    package.walk(MAIN_PART, |node| {
        sheets.formulas.visit_names(&node);
        match node {
            Node::Open("annotation", _) | Node::Close("annotation") => in_comment = matches!(node, Node::Open(..)),
            _ if in_comment => {}
            Node::Open("table", tag) => (sheet, row) = (tag.get("name").unwrap_or_default().into(), 0),
            Node::Close("table") => sheets.finish(&sheet),
            Node::Open("table-row", tag) => (rows, column) = (count(tag, "number-rows-repeated"), 0),
            Node::Close("table-row") => row = row.saturating_add(rows),
            Node::Open("table-cell" | "covered-table-cell", tag) => {
                cell = OpenCell {
                    text: String::new(),
                    value: tag.parsed("value"),
                    per_cent: tag.get("value-type").as_deref() == Some("percentage"),
                    formula: Source::of_ods(tag),
                    style: tag.get("style-name").map(String::from),
                    repeats: count(tag, "number-columns-repeated"),
                    spans: (count(tag, "number-rows-spanned"), count(tag, "number-columns-spanned")),
                };
            }
            Node::Close("table-cell" | "covered-table-cell") => {
                if cell.spans.0 > 1 || cell.spans.1 > 1 {
                    sheets.merge(
                        (row, column),
                        (row.saturating_add(cell.spans.0 - 1), column.saturating_add(cell.spans.1 - 1)),
                    )?;
                }
                let columns = column..column.saturating_add(cell.repeats);
                column = columns.end;
                if let Some(content) = cell.content(&styles) {
                    sheets.expect((rows as usize).saturating_mul(columns.len()))?;
                    let indent = cell.style.as_ref().and_then(|style| styles.indents.get(style)).copied().unwrap_or(0);
                    for row in row..row.saturating_add(rows) {
                        if let Some(source) = &cell.formula {
                            let format = cell.format(&content, &styles);
                            columns
                                .clone()
                                .try_for_each(|at| sheets.put_formula(row, at, source.clone(), format.clone()))?;
                        }
                        columns.clone().try_for_each(|column| sheets.put(row, column, indent, content.clone()))?;
                    }
                }
            }
            Node::Open("p", _) => {
                paragraphs += 1;
                cell.text += if cell.text.is_empty() { "" } else { "\n" };
            }
            Node::Close("p") => paragraphs = paragraphs.saturating_sub(1),
            Node::Open("s" | "tab" | "line-break", tag) => cell.text += &" ".repeat(count(tag, "c").min(16) as usize),
            Node::Open("span", tag) => {
                raised.push(tag.get("style-name").is_some_and(|style| styles.raised.contains(&*style)));
                cell.text += if raised.last() == Some(&true) { "^{" } else { "" };
            }
            Node::Close("span") => cell.text += if raised.pop() == Some(true) { "}" } else { "" },
            Node::Text(text) if paragraphs > 0 => cell.text += text,
            Node::Open(name, tag) => styles.visit(name, tag),
            _ => {}
        }
        Ok(())
    })?;
    sheets.into_document()
}

impl OpenCell {
    fn content(&self, styles: &Styles) -> Option<Content> {
        let Some(value) = self.value.filter(|_| !self.text.starts_with('#')) else {
            let uncalculated = self
                .formula
                .as_ref()
                .map(|formula| format!("={}", formula.text.split_once('=').map_or("…", |(_, rest)| rest)));
            return if self.text.trim().is_empty() { uncalculated } else { Some(self.text.clone()) }.map(Content::Text);
        };
        let styled = || Some(styles.codes.get(styles.number_styles.get(self.style.as_ref()?)?)?.to_string());
        let code = styled().or_else(|| self.code_of_text(value)).unwrap_or_else(|| "General".into());
        Some(Content::Number(Stored {
            value,
            format: format!("{code}{}", if self.per_cent { "%" } else { "" }).into(),
        }))
    }

    /// The format of a formula's result, whether or not that is saved.
    fn format(&self, content: &Content, styles: &Styles) -> Arc<str> {
        let styled = || styles.codes.get(styles.number_styles.get(self.style.as_ref()?)?).cloned();
        match content {
            Content::Number(stored) => stored.format.clone(),
            Content::Text(_) => styled().unwrap_or_else(|| "General".into()),
        }
    }

    /// The format that gives the shown text, unless `General` does.
    fn code_of_text(&self, value: f64) -> Option<String> {
        let value = value * if self.per_cent { 100.0 } else { 1.0 };
        [DecimalMark::Point, DecimalMark::Comma].into_iter().find_map(|mark| {
            let written = number::parse(&self.text, mark)?;
            let shown = written.reading.number()?.value;
            let error = (shown.to_f64() - value).abs();
            let is_general = !written.grouped && shown == number::without_padding(shown) && error <= value.abs() * 1e-9;
            let fits = error <= 0.51 * 10f64.powi(shown.exponent);
            (fits && !is_general).then(|| code(shown.exponent.min(0).unsigned_abs() as usize, written.grouped))
        })
    }
}
