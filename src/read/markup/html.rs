//! HTML, as browsers take it: end tags may be left out.

use super::flow::{Flow, raised};
use crate::problem::Problem;
use crate::read::raw::{Block, RawDocument};
use crate::text::text;
use encoding_rs::Encoding;
use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};
use regex::{Regex, bytes};
use std::sync::{Arc, LazyLock};

const BLOCKS: &str = "address article aside blockquote body br caption center dd details div dl dt figcaption figure \
    footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary ul";
/// Elements whose text is not shown, is struck out, or only spells the text beside it.
const UNSHOWN: &str = "script style template title svg select textarea iframe rt rp del s strike annotation";
/// Browsers allow no more.
const MOST_COLUMNS_SPANNED: usize = 1000;

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// Whether a text of any name is HTML, as are many downloads that are called `.xls`.
pub fn is_html(text: &str) -> bool {
    static START: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(
            r"(?is)\A\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<(!doctype\s+html|html|head|meta|body|table|div|style)[\s>]",
        )
        .expect("a valid pattern")
    });
    START.is_match(text)
}

/// The legacy encoding that a page declares, if its bytes bear that out. Pages are often saved anew under an old tag.
pub fn declared_encoding(content: &[u8]) -> Option<&'static Encoding> {
    static META: LazyLock<bytes::Regex> =
        LazyLock::new(|| bytes::Regex::new(r#"(?i-u)<meta[^>]*charset\s*=\s*["']?([\w-]+)"#).expect("a valid pattern"));
    let declared = Encoding::for_label_no_replacement(&META.captures(&content[..content.len().min(2048)])?[1])?;
    let fits = || declared.decode_without_bom_handling_and_without_replacement(content).is_some();
    (declared.is_ascii_compatible() && std::str::from_utf8(content).is_err() && fits()).then_some(declared)
}

pub fn read(name: &Arc<str>, text: &str) -> Result<RawDocument, Problem> {
    Ok(RawDocument { blocks: blocks(name, text, 1)?, ..RawDocument::default() })
}

/// The content of HTML that starts on a given line of its file.
pub fn blocks(name: &Arc<str>, text: &str, first_line: u32) -> Result<Vec<Block>, Problem> {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let mut page = Page::new(name);
    let (mut line, mut counted) = (first_line, 0);
    let mut line_at = |offset: usize| {
        let end = offset.clamp(counted, text.len());
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..end]).count() as u32;
        counted = end;
        line
    };
    for Ok(token) in Tokenizer::new_with_emitter(text, emitter) {
        match token {
            Token::StartTag(tag) => page.open(&String::from_utf8_lossy(&tag.name), &tag, line_at(tag.span.start))?,
            Token::EndTag(tag) => page.close(&String::from_utf8_lossy(&tag.name))?,
            Token::String(string) => page.write(&String::from_utf8_lossy(&string.value), line_at(string.span.start)),
            _ => {}
        }
    }
    if page.flow.in_table() {
        return Err(Problem::new(text!(
            "a table is never closed, so the file is cut off",
            "表が閉じられていません。ファイルが途中で切れています"
        )));
    }
    page.flow.finish()
}

struct Page {
    flow: Flow,
    /// The element whose content is passed over, and how many of its name are open.
    unshown: Option<(String, usize)>,
    /// The element that raises the text, and the text so far.
    raised: Option<(String, String)>,
    /// `thead`, `tbody` or `tfoot`.
    group: String,
    opens_group: bool,
    in_row: bool,
    is_preformatted: bool,
    line: u32,
}

fn attribute(tag: &StartTag<usize>, name: &str) -> Option<String> {
    tag.attributes.get(name.as_bytes()).map(|value| String::from_utf8_lossy(&value.value).to_lowercase())
}

/// How far a style moves text to the right, in points.
fn indent(style: &str) -> f64 {
    let points = |length: &str| {
        let units = [("rem", 12.0), ("em", 12.0), ("px", 0.75), ("pt", 1.0), ("in", 72.0), ("cm", 28.3), ("mm", 2.83)];
        units.iter().find_map(|(unit, size)| Some(length.strip_suffix(unit)?.parse::<f64>().ok()? * size))
    };
    let declarations = style.split(';').filter_map(|declaration| declaration.split_once(':'));
    let moves = declarations.filter(|(name, _)| ["padding-left", "margin-left", "text-indent"].contains(name));
    moves.filter_map(|(_, length)| points(length)).sum()
}

impl Page {
    fn new(name: &Arc<str>) -> Self {
        Self {
            flow: Flow::new(name),
            unshown: None,
            raised: None,
            group: String::new(),
            opens_group: false,
            in_row: false,
            is_preformatted: false,
            line: 1,
        }
    }

    fn open(&mut self, name: &str, tag: &StartTag<usize>, line: u32) -> Result<(), Problem> {
        self.line = line;
        if self.passes_over(name, isize::from(!tag.self_closing)) {
            return Ok(());
        }
        let style = attribute(tag, "style").unwrap_or_default().replace(char::is_whitespace, "");
        // A hidden table or row is one click away. A hidden word is a sort key or the like.
        let is_hidden = || style.contains("display:none") || attribute(tag, "hidden").is_some();
        if is_among(UNSHOWN, name) || is_among("span sup a small", name) && is_hidden() {
            self.unshown = (!tag.self_closing).then(|| (name.to_owned(), 1));
            return Ok(());
        }
        if is_among(BLOCKS, name) || is_among("table tr td th", name) {
            self.lower();
            self.flow.end_paragraph();
        }
        match name {
            "table" => {
                self.flow.open_table()?;
                (self.group, self.in_row) = (String::new(), false);
            }
            "thead" | "tbody" | "tfoot" => (self.group, self.opens_group, self.in_row) = (name.into(), true, false),
            "caption" => self.flow.close_cell(),
            "tr" => self.open_row()?,
            "td" | "th" => self.open_cell(name, tag)?,
            "pre" => self.is_preformatted = true,
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" if !self.flow.in_table() => self.flow.text(line).push_str("# "),
            _ if self.raised.is_none() && (name == "sup" || name == "span" && style.contains("align:super")) => {
                self.raised = Some((name.to_owned(), String::new()));
            }
            _ => {}
        }
        self.flow.indent(indent(&style));
        Ok(())
    }

    fn open_row(&mut self) -> Result<(), Problem> {
        self.flow.open_row()?;
        self.in_row = true;
        if let Some(row) = self.flow.row() {
            (row.is_heading, row.is_footer) = (self.group == "thead", self.group == "tfoot");
            row.opens_group = std::mem::take(&mut self.opens_group);
        }
        Ok(())
    }

    fn open_cell(&mut self, name: &str, tag: &StartTag<usize>) -> Result<(), Problem> {
        if !self.in_row {
            self.open_row()?;
        }
        self.flow.open_cell(self.line)?;
        let span = |name| attribute(tag, name).and_then(|count| count.trim().parse::<usize>().ok()).unwrap_or(1);
        if let Some(cell) = self.flow.cell() {
            cell.is_heading = name == "th";
            cell.columns = span("colspan").min(MOST_COLUMNS_SPANNED);
            cell.rows = if span("rowspan") == 0 { usize::MAX } else { span("rowspan") };
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), Problem> {
        if self.passes_over(name, -1) {
            return Ok(());
        }
        let is_raising = self.raised.as_ref().is_some_and(|(raising, _)| raising == name);
        if is_raising || is_among(BLOCKS, name) || is_among("table tr td th", name) {
            self.lower();
        }
        match name {
            "table" => {
                self.flow.close_table()?;
                (self.group, self.in_row) = (String::new(), true);
            }
            "body" | "html" => {
                while self.flow.in_table() {
                    self.flow.close_table()?;
                }
            }
            "thead" | "tbody" | "tfoot" => (self.group, self.opens_group, self.in_row) = (String::new(), true, false),
            "tr" | "td" | "th" => {
                self.flow.close_cell();
                self.in_row &= name != "tr";
            }
            _ if is_among(BLOCKS, name) => {
                self.flow.end_paragraph();
                self.is_preformatted &= name != "pre";
            }
            _ => {}
        }
        Ok(())
    }

    /// Whether a tag lies in unshown content. A word that is left open ends with its cell, paragraph or ruby.
    fn passes_over(&mut self, name: &str, step: isize) -> bool {
        let Some((unshown, depth)) = &mut self.unshown else {
            return false;
        };
        let is_left_open = is_among("table tr td th p ruby", name) && !is_among("template svg del", unshown);
        if unshown == name {
            *depth = depth.saturating_add_signed(step);
        }
        if *depth == 0 || is_left_open {
            self.unshown = None;
        }
        !is_left_open
    }

    fn lower(&mut self) {
        if let Some((_, text)) = self.raised.take() {
            raised(self.flow.text(self.line), text.trim().trim_start_matches('[').trim_end_matches(']'));
        }
    }

    fn write(&mut self, text: &str, line: u32) {
        if self.unshown.is_some() {
            return;
        }
        if let Some((_, raised)) = &mut self.raised {
            return raised.push_str(text);
        }
        for (line, part) in (line..).zip(text.split_inclusive('\n')) {
            let paragraph = self.flow.text(line);
            for c in part.chars().filter(|c| !matches!(c, '\u{AD}' | '\u{200B}' | '\u{2060}' | '\u{FEFF}')) {
                if !c.is_ascii_whitespace() {
                    paragraph.push(c);
                } else if !paragraph.is_empty() && !paragraph.ends_with(' ') {
                    paragraph.push(' ');
                }
            }
            if self.is_preformatted && part.ends_with('\n') {
                self.flow.end_paragraph();
            }
        }
    }
}
