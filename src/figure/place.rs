//! Where a figure is printed.

use crate::text::{Text, text};
use serde::{Deserialize, Serialize};
use std::{fmt, num::NonZeroU32, sync::Arc};

/// A document and a line; also the column, sheet or page where there is one.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Place {
    /// A built-in's id, or a file's path as given.
    pub document: Arc<str>,
    /// The sheet of a workbook.
    pub sheet: Option<Arc<str>>,
    /// The 1-based page of a PDF.
    pub page: Option<u32>,
    /// The 1-based line of a text file, or row of a sheet.
    pub line: u32,
    /// The 1-based cell in that row. Prose has none.
    pub column: Option<u32>,
}

/// What the places on one sheet or page have in common. A file with neither is one page.
#[derive(Debug, PartialEq, Eq)]
pub struct Page {
    pub document: Arc<str>,
    pub sheet: Option<Arc<str>>,
    pub number: Option<u32>,
}

/// A [`Place`] that shares its page with others, for what there are millions of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SharedPlace {
    pub page: Arc<Page>,
    pub line: u32,
    pub column: Option<NonZeroU32>,
}

impl SharedPlace {
    pub fn new(page: &Arc<Page>, line: u32, column: u32) -> Self {
        Self { page: page.clone(), line, column: NonZeroU32::new(column) }
    }

    pub fn column(&self) -> Option<u32> {
        self.column.map(NonZeroU32::get)
    }

    pub fn in_full(&self) -> Place {
        self.page.place(self.line, self.column())
    }

    /// The place of its whole line.
    pub fn of_line(&self) -> Place {
        self.page.place(self.line, None)
    }
}

impl From<Place> for SharedPlace {
    fn from(Place { document, sheet, page, line, column }: Place) -> Self {
        Self { page: Page { document, sheet, number: page }.into(), line, column: column.and_then(NonZeroU32::new) }
    }
}

impl Page {
    /// The one page of a file that has neither.
    pub fn only(document: &Arc<str>) -> Arc<Self> {
        Self { document: document.clone(), sheet: None, number: None }.into()
    }

    pub fn place(&self, line: u32, column: Option<u32>) -> Place {
        Place { document: self.document.clone(), sheet: self.sheet.clone(), page: self.number, line, column }
    }
}

impl Place {
    pub(crate) fn new(document: Arc<str>, line: u32, column: Option<u32>) -> Self {
        Self { document, sheet: None, page: None, line, column }
    }

    /// Whether its line and column mean anything to a reader. A PDF and a Word file show neither.
    pub(crate) fn shows_lines(&self) -> bool {
        self.page.is_none() && !self.document.to_lowercase().ends_with(".docx")
    }

    /// For a sentence: `on line 4`, `on page 2` or `in Sheet1!C4`. In Japanese a particle must follow.
    pub(crate) fn mention(&self) -> Text {
        let line = self.line;
        match (&self.sheet, self.page) {
            (Some(_), _) => text!("in {cell}", "{cell} "; cell = self.position()),
            (None, Some(page)) => text!("on page {page}", "{page} ページ"),
            _ if self.shows_lines() => text!("on line {line}", "{line} 行目"),
            _ => text!("in the document", "文書中"),
        }
    }

    /// Where it is within its document: `Sheet1!C4`, or `line 4, column 3`.
    pub(crate) fn position(&self) -> Text {
        let line = self.line;
        let index = self.column.and_then(|column| u16::try_from(column.checked_sub(1)?).ok());
        let letters = index.map(rust_xlsxwriter::column_number_to_name);
        let within = match (&self.sheet, letters, self.column) {
            (Some(sheet), Some(letters), _) => Text::verbatim(format!("{sheet}!{letters}{line}")),
            (Some(sheet), ..) => text!("{sheet}, row {line}", "{sheet} {line} 行目"),
            (None, _, Some(column)) => text!("line {line}, column {column}", "{line} 行 {column} 列"),
            (None, _, None) => text!("line {line}", "{line} 行目"),
        };
        match self.page {
            Some(page) => text!("page {page}, {within}", "{page} ページ {within}"; within = within),
            None => within,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.document)?;
        if let Some(sheet) = &self.sheet {
            write!(f, "[{sheet}]")?;
        }
        if let Some(page) = self.page {
            write!(f, "[p. {page}]")?;
        }
        write!(f, ":{}", self.line)?;
        self.column.map_or(Ok(()), |column| write!(f, ":{column}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_mentioned_only_where_a_reader_can_see_it() {
        let at = |document: &str| Place::new(document.into(), 4, Some(3));
        let in_sheet = Place { sheet: Some("Fuel".into()), ..at("a.xlsx") };
        let on_page = Place { page: Some(2), ..at("a.pdf") };
        let mentions = [at("a.csv"), in_sheet, on_page, at("a.docx")].map(|place| place.mention().to_string());
        assert_eq!(mentions, ["on line 4", "in Fuel!C4", "on page 2", "in the document"]);
    }
}
