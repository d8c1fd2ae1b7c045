//! Word documents, with tracked changes accepted. A line is a paragraph with text, or a row of a table.

mod equation;
mod styles;
mod trace;

pub use trace::RunLetter;

use super::flow::Flow;
use super::look::{Look, Pen};
use super::symbol;
use crate::figure::{Page, Place};
use crate::problem::Problem;
use crate::read::Unread;
use crate::read::limits::CellBudget;
use crate::read::raw::{Block, RawDocument};
use crate::read::sites::{Site, Wanted};
use crate::read::workbook::chart::Chart;
use crate::read::workbook::package::{Node, Package, Tag};
use crate::text::text;
use equation::Equation;
use std::collections::BTreeMap;
use std::sync::Arc;
use styles::{DocxStyle, DocxStyles, is_on};
use trace::Trace;

pub const MAIN_PART: &str = "word/document.xml";
pub const PARTS: [&str; 3] = [MAIN_PART, "word/footnotes.xml", "word/endnotes.xml"];
/// Deleted and moved text, former formats, the spelling above a word, and the copy of a drawing for old readers.
const UNSHOWN: [&str; 9] =
    ["del", "moveFrom", "rt", "Fallback", "rPrChange", "pPrChange", "tcPrChange", "trPrChange", "tabs"];

pub fn read(name: &Arc<str>, package: &mut Package) -> Result<RawDocument, Problem> {
    read_traced(name, package, None)
}

pub fn sites(name: &Arc<str>, package: &mut Package, is_wanted: Wanted) -> Result<Vec<Site<RunLetter>>, Problem> {
    let mut trace = Trace::default();
    let tagged = read_traced(name, package, Some(&mut trace))?;
    Ok(trace.sites(tagged, is_wanted))
}

fn read_traced(name: &Arc<str>, package: &mut Package, trace: Option<&mut Trace>) -> Result<RawDocument, Problem> {
    let styles = DocxStyles::read(package)?;
    let parts = package.related(MAIN_PART, "chart").into_iter();
    let charts = parts.filter_map(|(id, part)| Some((id, Chart::read(package, &part).ok()?))).collect();
    let mut body = Body { trace, name: name.clone(), styles, charts, flow: Flow::new(name), ..Body::default() };
    for (index, part) in PARTS.into_iter().enumerate() {
        if package.has(part) {
            package.walk(part, |node| body.visit(node, index))?;
        }
    }
    body.add_charts()?;
    Ok(RawDocument { blocks: body.flow.finish()?, unread: body.unread, ..RawDocument::default() })
}

#[derive(Default)]
struct Body<'a> {
    trace: Option<&'a mut Trace>,
    name: Arc<str>,
    styles: DocxStyles,
    flow: Flow,
    pen: Pen,
    equation: Equation,
    /// For each open text box, what it interrupts if it is in a table.
    hosts: Vec<Option<Host>>,
    /// The content of text boxes, which follows the table that they are in.
    boxed: Vec<Block>,
    /// The charts of the body that could be read, by the id that refers to each.
    charts: BTreeMap<String, Chart>,
    /// How many `chart` elements there have been.
    charts_met: usize,
    /// The charts that follow the open paragraph or table, each with its number among those elements.
    waiting_charts: Vec<(usize, Chart)>,
    chart_cells: CellBudget,
    /// The open cell is merged into the one before it.
    merges_left: bool,
    /// The open elements.
    path: Vec<String>,
    /// How deep inside an element that is not shown.
    unshown: usize,
    paragraph: DocxStyle,
    run: DocxStyle,
    /// The lines that have been started.
    lines: u32,
    unread: Vec<Unread>,
}

struct Host {
    flow: Flow,
    paragraph: DocxStyle,
    lines: u32,
}

impl Body<'_> {
    fn visit(&mut self, node: Node, part: usize) -> Result<(), Problem> {
        if let (Node::Open("t", _), Some(trace)) = (&node, &mut self.trace) {
            trace.open_element(part);
        }
        self.charts_met += usize::from(matches!(node, Node::Open("chart", _)));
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
            Node::Text(text) if self.unshown == 0 && self.is_in("t") => self.write_traced(text),
            Node::Text(_) => {}
        }
        Ok(())
    }

    fn is_in(&self, parent: &str) -> bool {
        self.path.last().is_some_and(|name| name == parent)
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
            "hMerge" => self.merges_left = tag.get("val").is_none_or(|value| value == "continue"),
            "txbxContent" => self.open_text_box(),
            "p" => {
                self.flow.end_paragraph();
                self.paragraph = DocxStyle::default();
            }
            "r" => self.run = DocxStyle::default(),
            "pStyle" => self.paragraph = self.styles.named_by(tag),
            "rStyle" => self.run = self.styles.named_by(tag),
            "br" | "cr" if self.flow.in_table() => self.flow.end_paragraph(),
            "br" | "cr" | "tab" | "ptab" => self.write(" "),
            "noBreakHyphen" => self.write("-"),
            "sym" => {
                // An unknown symbol must not vanish from a figure.
                let code = tag.get("char").and_then(|code| u16::from_str_radix(&code, 16).ok());
                self.run.look.is_symbol_font = Some(false);
                let known = code.filter(|_| tag.get("font").is_some_and(|font| font == "Symbol"));
                self.write(&known.and_then(|code| symbol(code as u8)).unwrap_or('\u{FFFD}').to_string());
            }
            "footnoteReference" | "endnoteReference" => {
                self.run.look.is_raised = Some(true);
                self.write("*");
            }
            "chart" if let Some(chart) = self.take_chart(tag) => self.waiting_charts.push((self.charts_met - 1, chart)),
            "OLEObject" | "chart" | "altChunk" => self.unread.push(Unread {
                place: Place::new(self.name.clone(), self.lines.max(1), None),
                text: tag.get("ProgID").map_or_else(|| name.to_owned(), Into::into),
                reason: text!("an embedded object is not read", "埋め込みオブジェクトは読み取れません"),
            }),
            _ if self.is_in("pPr") => self.paragraph.set(name, tag),
            _ if self.is_in("rPr") => self.run.set(name, tag),
            _ => {
                let sign = self.equation.open(name, tag);
                self.write_sign(&sign);
            }
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), Problem> {
        match name {
            "tbl" => {
                self.flow.close_table()?;
                if !self.flow.in_table() {
                    self.flow.extend(self.boxed.drain(..));
                    self.add_charts()?;
                }
            }
            "tc" => {
                self.flow.close_cell();
                if std::mem::take(&mut self.merges_left) {
                    self.flow.merge_left();
                }
            }
            "txbxContent" => self.close_text_box()?,
            "p" => {
                self.flow.end_paragraph();
                self.add_charts()?;
            }
            "pPr" => self.flow.indent(self.paragraph.indent.unwrap_or(0.0)),
            _ => {
                let sign = self.equation.close(name);
                self.write_sign(&sign);
            }
        }
        Ok(())
    }

    /// The notes have ids of their own, so a chart in one is not read.
    fn take_chart(&mut self, tag: &Tag) -> Option<Chart> {
        let is_in_body = self.path.first().is_some_and(|root| root == "document");
        self.charts.remove(&*tag.get("id").filter(|_| is_in_body)?).filter(|chart| !chart.is_empty())
    }

    /// A chart's title and rows are counted as lines, after the paragraph or the table that it is anchored in.
    fn add_charts(&mut self) -> Result<(), Problem> {
        if self.flow.in_table() || !self.hosts.is_empty() {
            return Ok(());
        }
        for (element, chart) in std::mem::take(&mut self.waiting_charts) {
            let mut blocks = chart.blocks(&Page::only(&self.name), &mut self.lines, &mut self.chart_cells)?;
            self.trace.iter_mut().for_each(|trace| trace.tag_chart(element, &mut blocks));
            self.flow.extend(blocks);
        }
        Ok(())
    }

    /// A text box floats over the cell that it is anchored in, and is no part of it.
    fn open_text_box(&mut self) {
        let host = self.flow.in_table().then(|| {
            let flow = std::mem::replace(&mut self.flow, Flow::new(&self.name));
            Host { flow, paragraph: self.paragraph, lines: self.lines }
        });
        self.lines -= u32::from(host.is_some() && self.lines > 0);
        self.hosts.push(host);
    }

    fn close_text_box(&mut self) -> Result<(), Problem> {
        if let Some(Host { flow, paragraph, lines }) = self.hosts.pop().flatten() {
            self.boxed.extend(std::mem::replace(&mut self.flow, flow).finish()?);
            (self.paragraph, self.lines) = (paragraph, lines);
        }
        Ok(())
    }

    fn write_sign(&mut self, sign: &str) {
        if !sign.is_empty() {
            self.run = DocxStyle::default();
            self.write(sign);
        }
    }

    fn look(&self) -> Look {
        Look::default().with(self.run.look.over(self.paragraph.look))
    }

    /// The text of a `t` element.
    fn write_traced(&mut self, text: &str) {
        let tag = self.trace.as_mut().map(|trace| trace.tag(text)).unwrap_or_default();
        self.write(&(tag + text));
    }

    fn write(&mut self, text: &str) {
        let look = self.look();
        if look.is_left_out() {
            return;
        }
        let starts_line = !self.flow.in_table() && !self.flow.has_text() && !text.trim().is_empty();
        self.lines += u32::from(starts_line);
        if starts_line {
            *self.flow.text(self.lines) = if self.paragraph.is_heading == Some(true) { "# " } else { "" }.into();
        }
        self.pen.write(self.flow.text(self.lines), text, look);
    }
}
