//! Edits XML in place, so that every byte which is not edited stays.

use crate::problem::Problem;
use crate::read::sites::damaged;
use quick_xml::events::{BytesStart, Event};
use std::ops::Range;

pub const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

/// An element, by its position in document order.
pub type Id = usize;
pub const ROOT: Id = 0;

pub struct Xml {
    text: String,
    elements: Vec<Element>,
    edits: Vec<(Range<usize>, String)>,
}

struct Element {
    open: Range<usize>,
    /// Empty if the opening tag closes itself.
    close: Range<usize>,
    parent: Option<Id>,
    /// The first element that is not inside it.
    next: Id,
}

/// Text as the content of an element or an attribute, less the characters that XML forbids.
pub fn escaped(text: &str) -> String {
    let is_allowed = |c: &char| (*c >= ' ' || "\n\t\r".contains(*c)) && !matches!(c, '\u{FFFE}' | '\u{FFFF}');
    quick_xml::escape::escape(text.chars().filter(is_allowed).collect::<String>()).into()
}

impl Xml {
    pub fn parse(mut text: String) -> Result<Self, Problem> {
        if text.starts_with('\u{FEFF}') {
            text.remove(0);
        }
        let mut reader = quick_xml::Reader::from_str(&text);
        let (mut elements, mut open) = (Vec::<Element>::new(), Vec::new());
        loop {
            let start = reader.buffer_position() as usize;
            let event = reader.read_event().map_err(damaged)?;
            let (end, id) = (reader.buffer_position() as usize, elements.len());
            match event {
                Event::Start(_) | Event::Empty(_) => {
                    elements.push(Element {
                        open: start..end,
                        close: end..end,
                        parent: open.last().copied(),
                        next: id + 1,
                    });
                    open.extend(matches!(event, Event::Start(_)).then_some(id));
                }
                Event::End(_) if let Some(closed) = open.pop() => {
                    (elements[closed].close, elements[closed].next) = (start..end, id);
                }
                Event::Eof if elements.is_empty() || !open.is_empty() => return Err(damaged("XML")),
                Event::Eof => return Ok(Self { text, elements, edits: Vec::new() }),
                _ => {}
            }
        }
    }

    /// What stands between the brackets of an opening tag.
    fn tag(&self, id: Id) -> &str {
        let tag = &self.text[self.elements[id].open.clone()];
        tag[1..tag.len() - 1].trim_end_matches('/')
    }

    pub fn qualified_name(&self, id: Id) -> &str {
        self.tag(id).split(char::is_whitespace).next().unwrap_or_default()
    }

    pub fn name(&self, id: Id) -> &str {
        &self.qualified_name(id)[self.prefix(id).len()..]
    }

    /// With its colon, or empty.
    pub fn prefix(&self, id: Id) -> &str {
        let name = self.qualified_name(id);
        &name[..name.find(':').map_or(0, |colon| colon + 1)]
    }

    /// The namespace of the root.
    pub fn namespace(&self) -> String {
        let prefix = self.prefix(ROOT).strip_suffix(':');
        let key = prefix.map_or("xmlns".to_owned(), |prefix| format!("xmlns:{prefix}"));
        self.attributes(ROOT).into_iter().find(|(name, _)| *name == key).unwrap_or_default().1
    }

    fn attributes(&self, id: Id) -> Vec<(String, String)> {
        let tag = BytesStart::from_content(self.tag(id), self.qualified_name(id).len());
        let mut attributes = tag.attributes();
        let pairs = attributes.with_checks(false).flatten().filter_map(|attribute| {
            let value = attribute.normalized_value(quick_xml::XmlVersion::Implicit1_0).ok()?;
            Some((attribute.key.into_inner().to_owned(), value.into_owned()))
        });
        pairs.collect()
    }

    /// An attribute, by its local name.
    pub fn get(&self, id: Id, name: &str) -> Option<String> {
        let found = self.attributes(id).into_iter().find(|(key, _)| key.rsplit(':').next() == Some(name));
        found.map(|(_, value)| value)
    }

    pub fn number(&self, id: Id, name: &str) -> Option<u32> {
        self.get(id, name)?.trim().parse().ok()
    }

    pub fn all(&self, name: &str) -> impl Iterator<Item = Id> {
        (0..self.elements.len()).filter(move |id| self.name(*id) == name)
    }

    pub fn children(&self, id: Id) -> impl Iterator<Item = Id> {
        let end = self.elements[id].next;
        let inside = move |child: Id| (child < end).then_some(child);
        std::iter::successors(inside(id + 1), move |child| inside(self.elements[*child].next))
    }

    pub fn child(&self, id: Id, name: &str) -> Option<Id> {
        self.children(id).find(|child| self.name(*child) == name)
    }

    /// The nearest first.
    pub fn ancestors(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(self.elements[id].parent, |id| self.elements[*id].parent)
    }

    pub fn outer(&self, id: Id) -> &str {
        &self.text[self.elements[id].open.start..self.elements[id].close.end]
    }

    pub fn inner(&self, id: Id) -> &str {
        &self.text[self.elements[id].open.end..self.elements[id].close.start]
    }

    /// The characters of an element that holds only text.
    pub fn text(&self, id: Id) -> Result<String, Problem> {
        let inner = self.inner(id).replace("\r\n", "\n");
        match inner.strip_prefix("<![CDATA[").and_then(|rest| rest.strip_suffix("]]>")) {
            Some(literal) => Ok(literal.to_owned()),
            None => quick_xml::escape::unescape(&inner).map(String::from).map_err(damaged),
        }
    }

    fn closes_itself(&self, id: Id) -> bool {
        self.elements[id].close.is_empty()
    }

    /// The opening tag with these attributes set.
    fn opening_with(&self, id: Id, changes: &[(&str, &str)]) -> String {
        let kept = self.attributes(id);
        let kept = kept.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        let kept = kept.filter(|(key, _)| changes.iter().all(|(changed, _)| changed != key));
        let attributes =
            kept.chain(changes.iter().copied()).map(|(key, value)| format!(" {key}=\"{}\"", escaped(value)));
        let end = if self.closes_itself(id) { "/>" } else { ">" };
        format!("<{}{}{end}", self.qualified_name(id), attributes.collect::<String>())
    }

    /// A copy of an element with these attributes set.
    pub fn outer_with(&self, id: Id, changes: &[(&str, &str)]) -> String {
        self.opening_with(id, changes) + &self.outer(id)[self.elements[id].open.len()..]
    }

    pub fn set(&mut self, id: Id, changes: &[(&str, &str)]) {
        self.edits.push((self.elements[id].open.clone(), self.opening_with(id, changes)));
    }

    pub fn replace(&mut self, id: Id, xml: String) {
        self.edits.push((self.elements[id].open.start..self.elements[id].close.end, xml));
    }

    pub fn insert_before(&mut self, id: Id, xml: String) {
        let at = self.elements[id].open.start;
        self.edits.push((at..at, xml));
    }

    pub fn insert_after(&mut self, id: Id, xml: String) {
        let at = self.elements[id].close.end;
        self.edits.push((at..at, xml));
    }

    /// Adds to the end of an element. One that closes itself takes one such edit, and no other.
    pub fn append(&mut self, id: Id, xml: String) {
        if self.closes_itself(id) {
            return self.replace(id, format!("<{}>{xml}</{}>", self.tag(id), self.qualified_name(id)));
        }
        let at = self.elements[id].close.start;
        self.edits.push((at..at, xml));
    }

    /// The text with its edits. Insertions at one point stand in the order in which they were made.
    pub fn finish(mut self) -> Result<String, Problem> {
        self.edits.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut edited, mut done) = (String::with_capacity(self.text.len()), 0);
        for (range, xml) in &self.edits {
            edited.push_str(self.text.get(done..range.start).ok_or_else(|| damaged("XML"))?);
            edited.push_str(xml);
            done = range.end;
        }
        Ok(edited + &self.text[done..])
    }
}
