//! The objects and streams of a PDF, within the limits.

pub mod filters;
pub mod layers;
pub mod tags;

use crate::problem::Problem;
use crate::read::limits;
use crate::read::workbook::package::{damaged, encrypted};
use filters::Fault;
use lopdf::{Dictionary, Document, LoadOptions, Object, ObjectId, Stream};
use pdfplumber_parse::{Operator, tokenize_lenient};
use rustc_hash::FxHashSet;
use std::cell::Cell;

pub struct File {
    pub document: Document,
    /// How much more may be unpacked. A form counts each time that it is drawn.
    allowance: Cell<u64>,
}

/// The file up to its last end mark, if only padding follows that.
pub fn up_to_end(bytes: &[u8]) -> Option<&[u8]> {
    let (whole, rest) = bytes.split_at(memchr::memmem::rfind(bytes, b"%%EOF")? + "%%EOF".len());
    memchr::memmem::find(rest, b" obj").is_none().then_some(whole)
}

pub fn number(object: &Object) -> Option<f64> {
    object.as_float().ok().map(f64::from)
}

impl File {
    pub fn open(bytes: &[u8]) -> Result<Self, Problem> {
        let bytes = up_to_end(bytes).ok_or_else(|| damaged("no %%EOF"))?;
        let options = LoadOptions::with_max_decompressed_size(limits::PDF_STREAM_BYTES);
        let is_locked = || memchr::memmem::find(bytes, b"/Encrypt").is_some();
        // A file that only restricts printing or editing opens with the empty password.
        match Document::load_mem_with_options(bytes, options) {
            Ok(document) if document.trailer.has(b"Encrypt") => Err(encrypted()),
            Ok(document) => Ok(Self { document, allowance: Cell::new(limits::UNPACKED_BYTES) }),
            Err(_) if is_locked() => Err(encrypted()),
            Err(error) => Err(damaged(error.to_string().lines().next().unwrap_or_default())),
        }
    }

    /// A page whose object is lost is `None`, so that the others keep their numbers.
    pub fn pages(&self) -> Result<Vec<Option<(ObjectId, &Dictionary)>>, Problem> {
        let root = self.document.catalog().and_then(|catalog| catalog.get(b"Pages")).map_err(|_| damaged("/Pages"))?;
        let (mut pages, mut pending, mut seen) = (Vec::new(), vec![root], FxHashSet::default());
        while let Some(node) = pending.pop() {
            let id = node.as_reference().ok().filter(|id| seen.insert(*id));
            let page = id.and_then(|id| Some((id, self.document.get_dictionary(id).ok()?)));
            match page.and_then(|(_, node)| self.get(node, "Kids")?.as_array().ok()) {
                Some(kids) => pending.extend(kids.iter().rev()),
                None => pages.push(page),
            }
        }
        let stated = self.resolve(root).and_then(|tree| self.number(tree.as_dict().ok()?, "Count")).unwrap_or(1.0);
        if (pages.len() as f64) < stated { Err(damaged("/Pages")) } else { Ok(pages) }
    }

    pub fn resolve<'a>(&'a self, object: &'a Object) -> Option<&'a Object> {
        self.document.dereference(object).ok().map(|(_, object)| object)
    }

    pub fn get<'a>(&'a self, owner: &'a Dictionary, key: &str) -> Option<&'a Object> {
        self.resolve(owner.get(key.as_bytes()).ok()?)
    }

    /// An entry of a page, or of the nearest node above it that has one.
    pub fn inherited<'a>(&'a self, page: &'a Dictionary, key: &str) -> Option<&'a Object> {
        let nodes = std::iter::successors(Some(page), |node| self.dictionary(node, "Parent"));
        nodes.take(limits::NESTING).find_map(|node| self.get(node, key))
    }

    pub fn dictionary<'a>(&'a self, owner: &'a Dictionary, key: &str) -> Option<&'a Dictionary> {
        self.get(owner, key)?.as_dict().ok()
    }

    pub fn name<'a>(&'a self, owner: &'a Dictionary, key: &str) -> Option<&'a str> {
        std::str::from_utf8(self.get(owner, key)?.as_name().ok()?).ok()
    }

    pub fn number(&self, owner: &Dictionary, key: &str) -> Option<f64> {
        number(self.get(owner, key)?)
    }

    /// The items of an array. Anything else has none.
    pub fn items<'a>(&'a self, array: Option<&'a Object>) -> Vec<&'a Object> {
        let items = array.and_then(|array| array.as_array().ok()).into_iter().flatten();
        items.map(|item| self.resolve(item).unwrap_or(&Object::Null)).collect()
    }

    pub fn numbers(&self, array: Option<&Object>) -> Vec<f64> {
        self.items(array).into_iter().map(|item| number(item).unwrap_or(0.0)).collect()
    }

    /// A stream's content, or `None` if it is damaged.
    pub fn unpack(&self, stream: &Stream) -> Result<Option<Vec<u8>>, Problem> {
        let one_or_many = |key| match self.get(&stream.dict, key) {
            Some(many @ Object::Array(_)) => self.items(Some(many)),
            Some(Object::Null) | None => Vec::new(),
            Some(one) => vec![one],
        };
        let (mut content, parameters) = (stream.content.clone(), one_or_many("DecodeParms"));
        for (index, filter) in one_or_many("Filter").into_iter().enumerate() {
            let parameters = parameters.get(index).and_then(|own| own.as_dict().ok());
            content = match filters::decode(
                filter.as_name().unwrap_or_default(),
                parameters,
                &content,
                limits::PDF_STREAM_BYTES,
            ) {
                Ok(content) => content,
                Err(Fault::TooLarge) => return Err(limits::stream_too_large()),
                Err(Fault::Damaged) => return Ok(None),
            };
        }
        const LEAST_COST: u64 = 256;
        let left = self.allowance.get().checked_sub(LEAST_COST.max(content.len() as u64));
        self.allowance.set(left.ok_or_else(limits::unpacks_too_large)?);
        Ok(Some(content))
    }
}

/// The operators of a stream, and whether all of it was understood.
pub fn operators(content: &[u8]) -> Result<(Vec<Operator>, bool), Problem> {
    if content.len() > limits::PDF_STREAM_BYTES {
        return Err(limits::stream_too_large());
    }
    // The tokenizer recurses, and a stack overflow cannot be caught.
    let (mut depth, mut in_strings, mut bytes) = (0usize, 0usize, content.iter());
    while let Some(byte) = bytes.next() {
        match (byte, in_strings) {
            (b'\\', 1..) => _ = bytes.next(),
            (b'(', _) => in_strings += 1,
            (b')', 1..) => in_strings -= 1,
            (b'%', 0) => _ = bytes.find(|byte| matches!(byte, b'\n' | b'\r')),
            (b'[' | b'<', 0) if depth >= limits::NESTING => return Err(limits::too_deep()),
            (b'[' | b'<', 0) => depth += 1,
            (b']' | b'>', 0) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    let (operators, faults) = tokenize_lenient(content);
    let has_image_data = operators.iter().any(|operator| operator.name == "BI");
    Ok((operators, faults.is_empty() && (has_image_data || !has_zeroed_stretch(content))))
}

/// A zero byte counts as a space, so nothing else shows that a stretch of an unpacked stream was lost.
fn has_zeroed_stretch(content: &[u8]) -> bool {
    const PADDING_AT_END: usize = 64;
    let content = &content[..content.len().saturating_sub(PADDING_AT_END)];
    memchr::memmem::find(content, &[0; 16]).is_some()
}
