//! Where a figure is printed.

use serde::{Deserialize, Serialize};
use std::{fmt, sync::Arc};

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

impl Place {
    pub(crate) fn new(document: Arc<str>, line: u32, column: Option<u32>) -> Self {
        Self { document, sheet: None, page: None, line, column }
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
