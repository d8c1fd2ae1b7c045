//! A zip archive of XML parts, read within the limits.

use crate::problem::Problem;
use crate::read::limits;
use crate::text::text;
use quick_xml::events::{BytesStart, Event};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{BufReader, Cursor, Read};

pub struct Package<'a> {
    archive: zip::ZipArchive<Cursor<&'a [u8]>>,
    /// How much more may be unpacked, whatever sizes the archive claims.
    allowance: u64,
}

pub enum Node<'a> {
    /// An element's local name, and its tag.
    Open(&'a str, &'a Tag<'a>),
    Close(&'a str),
    Text(&'a str),
}

pub struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    /// An attribute, by its local name.
    pub fn get(&self, name: &str) -> Option<Cow<'_, str>> {
        let mut attributes = self.0.attributes();
        let found = attributes
            .with_checks(false)
            .flatten()
            .find(|attribute| attribute.key.local_name().into_inner() == name)?;
        found.normalized_value(quick_xml::XmlVersion::Implicit1_0).ok()
    }

    pub fn parsed<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.get(name)?.trim().parse().ok()
    }
}

pub fn damaged(cause: impl Display) -> Problem {
    Problem::new(text!(
        "the file is damaged or cut off: {cause}",
        "ファイルが壊れているか、途中で切れています: {cause}"
    ))
}

pub fn encrypted() -> Problem {
    Problem::new(text!(
        "the file is encrypted; save a copy without a password",
        "ファイルが暗号化されています。パスワードなしで保存し直してください"
    ))
}

/// The part that a path from a folder leads to.
fn resolved(folder: &str, path: &str) -> String {
    let mut steps: Vec<&str> = if path.starts_with('/') { Vec::new() } else { folder.split('/').collect() };
    for step in path.split('/') {
        match step {
            ".." => _ = steps.pop(),
            "" | "." => {}
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Problem> {
        let archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        if archive.decompressed_size().is_some_and(|size| size > limits::UNPACKED_BYTES.into()) {
            return Err(limits::unpacks_too_large());
        }
        Ok(Self { archive, allowance: limits::UNPACKED_BYTES })
    }

    pub fn has(&self, part: &str) -> bool {
        self.index_of(part).is_some()
    }

    /// Names of parts are the same in any case, and some programs write them with backslashes.
    fn index_of(&self, part: &str) -> Option<usize> {
        let is_same = |index: &usize| {
            let name = self.archive.name_for_index(*index).and_then(Result::ok);
            name.is_some_and(|name| name.replace('\\', "/").eq_ignore_ascii_case(part))
        };
        self.archive.index_for_name(part).or_else(|| (0..self.archive.len()).find(is_same))
    }

    /// The parts of one kind that a part refers to, by the id of each reference. A damaged list gives what it can.
    pub fn related(&mut self, part: &str, kind: &str) -> BTreeMap<String, String> {
        let (folder, name) = part.rsplit_once('/').unwrap_or(("", part));
        let mut related = BTreeMap::new();
        let _ = self.walk(&format!("{folder}/_rels/{name}.rels"), |node| {
            if let Node::Open("Relationship", tag) = node
                && let (Some(id), Some(own_kind), Some(target)) = (tag.get("Id"), tag.get("Type"), tag.get("Target"))
                && own_kind.rsplit('/').next() == Some(kind)
            {
                related.insert(id.into_owned(), resolved(folder, &target));
            }
            Ok(())
        });
        related
    }

    /// Shows every node of a part to `visit`, in order. An empty element opens and closes.
    pub fn walk(&mut self, part: &str, mut visit: impl FnMut(Node) -> Result<(), Problem>) -> Result<(), Problem> {
        let in_part = |error: &dyn Display| damaged(format_args!("{part}: {error}"));
        let index = self.index_of(part).ok_or_else(|| in_part(&"the part is missing"))?;
        let file = self.archive.by_index(index).map_err(|error| {
            if error.to_string().to_lowercase().contains("password") { encrypted() } else { in_part(&error) }
        })?;
        let allowance = self.allowance.min(file.size());
        self.allowance -= allowance;
        if allowance < file.size() {
            return Err(limits::unpacks_too_large());
        }
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(file.take(allowance + 1)));
        let (mut buffer, mut depth) = (Vec::new(), 0usize);
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(|error| in_part(&error))? {
                Event::Start(_) if depth >= limits::NESTING => return Err(limits::too_deep()),
                Event::Start(tag) => {
                    depth += 1;
                    visit(Node::Open(tag.local_name().into_inner(), &Tag(&tag)))?;
                }
                Event::Empty(tag) => {
                    visit(Node::Open(tag.local_name().into_inner(), &Tag(&tag)))?;
                    visit(Node::Close(tag.local_name().into_inner()))?;
                }
                Event::End(tag) => {
                    depth = depth.saturating_sub(1);
                    visit(Node::Close(tag.local_name().into_inner()))?;
                }
                Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
                Event::CData(text) => visit(Node::Text(&text.xml10_content()))?,
                Event::GeneralRef(name) => {
                    let mut buffer = [0; 4];
                    let text = match name.resolve_char_ref().map_err(|error| in_part(&error))? {
                        Some(c) => c.encode_utf8(&mut buffer),
                        None => quick_xml::escape::resolve_xml_entity(&name.xml10_content()).unwrap_or("\u{FFFD}"),
                    };
                    visit(Node::Text(text))?;
                }
                Event::Eof if depth > 0 => return Err(damaged(part)),
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }
}
