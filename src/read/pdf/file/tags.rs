//! The structure tree of a tagged PDF: which paragraph and which cell each stretch of marked content belongs to.
//!
//! Nothing here is believed yet. A page checks it against its glyphs.

use super::File;
use crate::read::limits;
use lopdf::{Dictionary, Object, ObjectId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// A cell that claims to reach further is wrong.
const WIDEST_TABLE: usize = 500;
/// A role may be mapped to another, and that to a third.
const LONGEST_ROLE_CHAIN: usize = 8;
const PARAGRAPHS: [&str; 11] = ["P", "H", "H1", "H2", "H3", "H4", "H5", "H6", "LI", "Caption", "Note"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tag {
    /// The number of its paragraph or heading.
    pub paragraph: Option<u32>,
    /// Its position in [`Tags::cells`].
    pub cell: Option<u32>,
}

#[derive(Debug)]
pub struct TaggedCell {
    pub table: usize,
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

#[derive(Debug, Default)]
pub struct Tags {
    /// By page, and by the number of the marked content on it.
    marks: FxHashMap<(ObjectId, u32), Tag>,
    pub cells: Vec<TaggedCell>,
    tables: Vec<TaggedTable>,
}

#[derive(Debug, Default)]
struct TaggedTable {
    rows: usize,
    /// For each column, how many rows are filled.
    filled: Vec<usize>,
    is_too_wide: bool,
}

/// What an element takes from those that hold it.
#[derive(Clone, Copy, Default)]
struct Within {
    page: Option<ObjectId>,
    table: Option<usize>,
    tag: Tag,
    depth: usize,
}

struct Walk<'a> {
    file: &'a File,
    roles: Option<&'a Dictionary>,
    seen: FxHashSet<ObjectId>,
    paragraphs: u32,
    tags: Tags,
}

impl Tags {
    /// A file with no tree, or with a damaged one, has fewer tags and no fault.
    pub fn read(file: &File) -> Self {
        let root = file.document.catalog().ok().and_then(|catalog| file.dictionary(catalog, "StructTreeRoot"));
        let Some(root) = root else { return Self::default() };
        let roles = file.dictionary(root, "RoleMap");
        let mut walk = Walk { file, roles, seen: FxHashSet::default(), paragraphs: 0, tags: Self::default() };
        walk.children(root, Within::default());
        walk.tags
    }

    pub fn of(&self, page: ObjectId, mark: u32) -> Tag {
        self.marks.get(&(page, mark)).copied().unwrap_or_default()
    }

    /// A table's width, if its cells fill a rectangle. Many programs leave out how far a merged cell reaches.
    pub fn width(&self, table: usize) -> Option<usize> {
        let TaggedTable { rows, filled, is_too_wide } = &self.tables[table];
        (!is_too_wide && filled.iter().all(|count| count == rows)).then_some(filled.len())
    }
}

impl<'a> Walk<'a> {
    fn children(&mut self, element: &'a Dictionary, within: Within) {
        if let Ok(children) = element.get(b"K") {
            self.visit(children, within);
        }
    }

    fn visit(&mut self, object: &'a Object, outer: Within) {
        let is_seen = object.as_reference().is_ok_and(|id| !self.seen.insert(id));
        if is_seen || outer.depth >= limits::NESTING {
            return;
        }
        let within = Within { depth: outer.depth + 1, ..outer };
        match self.file.resolve(object) {
            Some(Object::Array(items)) => items.iter().for_each(|item| self.visit(item, within)),
            Some(Object::Integer(mark)) => self.mark(*mark, within),
            Some(Object::Dictionary(element)) => self.element(element, within),
            _ => {}
        }
    }

    fn mark(&mut self, mark: i64, within: Within) {
        if let (Some(page), Ok(mark)) = (within.page, u32::try_from(mark)) {
            self.tags.marks.insert((page, mark), within.tag);
        }
    }

    fn element(&mut self, element: &'a Dictionary, mut within: Within) {
        within.page = element.get(b"Pg").and_then(Object::as_reference).ok().or(within.page);
        // Marks in a form are numbered apart from those of its page.
        if let Some(mark) = self.file.number(element, "MCID").filter(|_| !element.has(b"Stm")) {
            return self.mark(mark as i64, within);
        }
        match (self.role(element), within.table) {
            ("Table", _) => {
                within.table = Some(self.tags.tables.len());
                self.tags.tables.push(TaggedTable::default());
            }
            ("TR", Some(table)) => self.tags.tables[table].rows += 1,
            ("TD" | "TH", Some(table)) => within.tag.cell = self.cell(element, table),
            (role, _) if PARAGRAPHS.contains(&role) => {
                self.paragraphs += 1;
                within.tag.paragraph = Some(self.paragraphs);
            }
            _ => {}
        }
        self.children(element, within);
    }

    fn role(&self, element: &'a Dictionary) -> &'a str {
        let mapped = |role: &&'a str| self.file.name(self.roles?, role);
        std::iter::successors(self.file.name(element, "S"), mapped).take(LONGEST_ROLE_CHAIN).last().unwrap_or_default()
    }

    /// Puts a cell in the first free column of its row.
    fn cell(&mut self, element: &Dictionary, table: usize) -> Option<u32> {
        let (height, width) = (self.span(element, "RowSpan"), self.span(element, "ColSpan"));
        let TaggedTable { rows, filled, is_too_wide } = &mut self.tags.tables[table];
        let row = rows.checked_sub(1)?;
        let column = filled.iter().position(|count| *count == row).unwrap_or(filled.len());
        *is_too_wide |= column + width > WIDEST_TABLE;
        if *is_too_wide {
            return None;
        }
        filled.resize(filled.len().max(column + width), 0);
        filled[column..column + width].iter_mut().for_each(|count| *count += height);
        self.tags.cells.push(TaggedCell { table, rows: row..row + height, columns: column..column + width });
        u32::try_from(self.tags.cells.len() - 1).ok()
    }

    fn span(&self, element: &Dictionary, name: &str) -> usize {
        let attributes = self.file.get(element, "A");
        let mut owners = self.file.items(attributes).into_iter().chain(attributes);
        let span = owners.find_map(|owner| self.file.number(owner.as_dict().ok()?, name));
        (span.unwrap_or(1.0) as usize).clamp(1, WIDEST_TABLE)
    }
}
