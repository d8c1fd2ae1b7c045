//! Word documents, with tracked changes accepted. A line is a paragraph with text, or a row of a table.

mod trace;

pub use trace::RunLetter;

use super::flow::{Flow, raised};
use super::symbol;
use crate::figure::Place;
use crate::problem::Problem;
use crate::read::Unread;
use crate::read::raw::RawDocument;
use crate::read::sites::{Site, Wanted};
use crate::read::workbook::package::{Node, Package, Tag};
use crate::text::text;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use trace::Trace;

pub const MAIN_PART: &str = "word/document.xml";
pub const PARTS: [&str; 3] = [MAIN_PART, "word/footnotes.xml", "word/endnotes.xml"];
const STYLES_PART: &str = "word/styles.xml";
/// Deleted and moved text, former formats, the spelling above a word, and the copy of a drawing for old readers.
const UNSHOWN: [&str; 9] =
    ["del", "moveFrom", "rt", "Fallback", "rPrChange", "pPrChange", "tcPrChange", "trPrChange", "tabs"];
const TWIPS_A_POINT: f64 = 20.0;

#[derive(Clone, Copy, Default)]
struct Style {
    is_raised: bool,
    is_hidden: bool,
    is_heading: bool,
    /// In points.
    indent: Option<f64>,
}

pub fn read(name: &Arc<str>, package: &mut Package) -> Result<RawDocument, Problem> {
    read_traced(name, package, None)
}

pub fn sites(name: &Arc<str>, package: &mut Package, is_wanted: Wanted) -> Result<Vec<Site<RunLetter>>, Problem> {
    let mut trace = Trace::default();
    let tagged = read_traced(name, package, Some(&mut trace))?;
    Ok(trace.sites(tagged, is_wanted))
}

fn read_traced(name: &Arc<str>, package: &mut Package, trace: Option<&mut Trace>) -> Result<RawDocument, Problem> {
    let mut body = Body {
        trace,
        name: name.clone(),
        styles: styles(package)?,
        flow: Flow::new(name),
        path: Vec::new(),
        unshown: 0,
        paragraph: Style::default(),
        run: Style::default(),
        lines: 0,
        unread: Vec::new(),
    };
    for (index, part) in PARTS.into_iter().enumerate() {
        if package.has(part) {
            package.walk(part, |node| body.visit(node, index))?;
        }
    }
    Ok(RawDocument { blocks: body.flow.finish()?, unread: body.unread, ..RawDocument::default() })
}

fn is_on(tag: &Tag) -> bool {
    !tag.get("val").is_some_and(|value| ["0", "false", "off"].contains(&&*value))
}

impl Style {
    fn set(&mut self, property: &str, tag: &Tag) {
        match property {
            "vertAlign" => self.is_raised = tag.get("val").is_some_and(|value| value == "superscript"),
            // In half points.
            "position" => self.is_raised |= tag.parsed::<i32>("val").is_some_and(|lift| lift >= 4),
            "vanish" | "strike" | "dstrike" => self.is_hidden |= is_on(tag),
            "outlineLvl" => self.is_heading = tag.parsed::<u8>("val").is_some_and(|level| level < 9),
            "ind" => {
                let twips = |name| tag.parsed::<f64>(name).unwrap_or(0.0);
                let sum = twips("left") + twips("start") + twips("firstLine") - twips("hanging");
                self.indent = Some(sum / TWIPS_A_POINT);
            }
            _ => {}
        }
    }
}

fn styles(package: &mut Package) -> Result<FxHashMap<String, Style>, Problem> {
    let mut styles: Vec<(String, Style)> = Vec::new();
    if package.has(STYLES_PART) {
        package.walk(STYLES_PART, |node| {
            match (node, styles.last_mut()) {
                (Node::Open("style", tag), _) => {
                    styles.push((tag.get("styleId").unwrap_or_default().into(), Style::default()))
                }
                (Node::Open(property, tag), Some((_, style))) => style.set(property, tag),
                _ => {}
            }
            Ok(())
        })?;
    }
    Ok(styles.into_iter().collect())
}

struct Body<'a> {
    trace: Option<&'a mut Trace>,
    name: Arc<str>,
    styles: FxHashMap<String, Style>,
    flow: Flow,
    /// The open elements.
    path: Vec<String>,
    /// How deep inside an element that is not shown.
    unshown: usize,
    paragraph: Style,
    run: Style,
    /// The lines that have been started.
    lines: u32,
    unread: Vec<Unread>,
}

impl Body<'_> {
    fn visit(&mut self, node: Node, part: usize) -> Result<(), Problem> {
        if let (Node::Open("t", _), Some(trace)) = (&node, &mut self.trace) {
            trace.open_element(part);
        }
        match node {
            Node::Open(..) if self.unshown > 0 => self.unshown += 1,
            Node::Close(_) if self.unshown > 0 => self.unshown -= 1,
            Node::Open(name, _) if UNSHOWN.contains(&name) => {
                let is_of_row = name == "del" && self.is_in("trPr");
                self.flow.row().into_iter().for_each(|row| row.is_deleted |= is_of_row);
                self.unshown = 1;
            }
            Node::Open(name, tag) => {
                self.open(name, tag)?;
                self.path.push(name.to_owned());
            }
            Node::Close(name) => {
                self.path.pop();
                self.close(name)?;
            }
            Node::Text(text) if self.unshown == 0 && self.is_in("t") => {
                let tag = self.trace.as_mut().map(|trace| trace.tag(text)).unwrap_or_default();
                self.write(&(tag + text));
            }
            Node::Text(_) => {}
        }
        Ok(())
    }

    fn is_in(&self, parent: &str) -> bool {
        self.path.last().is_some_and(|name| name == parent)
    }

    fn style(&self, tag: &Tag) -> Style {
        tag.get("val").and_then(|id| self.styles.get(&*id).copied()).unwrap_or_default()
    }

    fn open(&mut self, name: &str, tag: &Tag) -> Result<(), Problem> {
        match name {
            "tbl" => self.flow.open_table()?,
            "tr" => {
                self.lines += 1;
                self.flow.open_row()?;
            }
            "tblHeader" => self.flow.row().into_iter().for_each(|row| row.is_heading = is_on(tag)),
            "tc" => self.flow.open_cell(self.lines)?,
            "gridBefore" | "gridSpan" => {
                let columns = tag.parsed("val").unwrap_or(0);
                if name == "gridBefore" && columns > 0 {
                    self.flow.open_cell(self.lines)?;
                }
                self.flow.cell().into_iter().for_each(|cell| cell.columns = columns);
            }
            "vMerge" => {
                let continues = tag.get("val").is_none_or(|value| value == "continue");
                self.flow.cell().into_iter().for_each(|cell| cell.continues = continues);
            }
            "p" => {
                self.flow.end_paragraph();
                self.paragraph = Style::default();
            }
            "r" => self.run = Style::default(),
            "pStyle" => self.paragraph = self.style(tag),
            "rStyle" => self.run = self.style(tag),
            "br" | "cr" if self.flow.in_table() => self.flow.end_paragraph(),
            "br" | "cr" | "tab" | "ptab" => self.write(" "),
            "noBreakHyphen" => self.write("-"),
            "sym" => {
                // An unknown symbol must not vanish from a figure.
                let code = tag.get("char").and_then(|code| u16::from_str_radix(&code, 16).ok());
                let known = code.filter(|_| tag.get("font").is_some_and(|font| font == "Symbol"));
                self.write(&known.and_then(|code| symbol(code as u8)).unwrap_or('\u{FFFD}').to_string());
            }
            "footnoteReference" | "endnoteReference" => {
                self.run.is_raised = true;
                self.write("*");
            }
            "OLEObject" | "chart" | "altChunk" => self.unread.push(Unread {
                place: Place::new(self.name.clone(), self.lines.max(1), None),
                text: tag.get("ProgID").map_or_else(|| name.to_owned(), Into::into),
                reason: text!("an embedded object is not read", "埋め込みオブジェクトは読み取れません"),
            }),
            // The parts of an equation, in the notation that prose uses.
            "num" | "d" => self.write_sign("("),
            "den" => self.write_sign("/("),
            "sup" => self.write_sign("^{"),
            "sub" => self.write_sign("_{"),
            _ if self.is_in("pPr") => self.paragraph.set(name, tag),
            _ if self.is_in("rPr") => self.run.set(name, tag),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), Problem> {
        match name {
            "tbl" => self.flow.close_table()?,
            "tc" => self.flow.close_cell(),
            "p" => self.flow.end_paragraph(),
            "pPr" => self.flow.indent(self.paragraph.indent.unwrap_or(0.0)),
            "num" | "den" | "d" => self.write_sign(")"),
            "sup" | "sub" => self.write_sign("}"),
            _ => {}
        }
        Ok(())
    }

    fn write_sign(&mut self, sign: &str) {
        self.run = Style::default();
        self.write(sign);
    }

    fn write(&mut self, text: &str) {
        if self.run.is_hidden {
            return;
        }
        let starts_line = !self.flow.in_table() && !self.flow.has_text() && !text.trim().is_empty();
        self.lines += u32::from(starts_line);
        if starts_line {
            *self.flow.text(self.lines) = if self.paragraph.is_heading { "# " } else { "" }.into();
        }
        let paragraph = self.flow.text(self.lines);
        if self.run.is_raised { raised(paragraph, text) } else { paragraph.push_str(text) }
    }
}
