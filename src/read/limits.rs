//! Bounds on what is read, so that a damaged or hostile file is refused quickly and in bounded memory.

use crate::problem::Problem;
use crate::text::text;

const MEGABYTE: u64 = 1 << 20;

pub const FILE_BYTES: u64 = 512 * MEGABYTE;
/// For all the parts of an xlsx, ods or docx file together.
pub const UNPACKED_BYTES: u64 = 1024 * MEGABYTE;
/// For one file, counting the blank cells between filled ones.
pub const CELLS: usize = 20_000_000;
/// For elements inside elements, and folders inside folders.
pub const NESTING: usize = 256;
/// For one unpacked stream of a PDF, such as a page's content. Images are never unpacked.
pub const PDF_STREAM_BYTES: usize = 32 << 20;
/// For the glyphs and lines on one page of a PDF.
pub const PDF_PAGE_MARKS: usize = 1_000_000;

pub fn file_too_large() -> Problem {
    let limit = FILE_BYTES / MEGABYTE;
    Problem::new(text!("the file is larger than the limit of {limit} MB", "ファイルが上限の {limit} MB を超えています"))
}

pub fn unpacks_too_large() -> Problem {
    let limit = UNPACKED_BYTES / MEGABYTE;
    Problem::new(text!(
        "the file unpacks to more than the limit of {limit} MB",
        "展開後の大きさが上限の {limit} MB を超えています"
    ))
}

pub fn stream_too_large() -> Problem {
    let limit = PDF_STREAM_BYTES as u64 / MEGABYTE;
    Problem::new(text!(
        "a page or a font unpacks to more than the limit of {limit} MB",
        "ページまたはフォントの展開後の大きさが上限の {limit} MB を超えています"
    ))
}

pub fn page_too_full() -> Problem {
    Problem::new(text!(
        "a page has more than the limit of {PDF_PAGE_MARKS} characters and lines",
        "1 ページの文字と線の数が上限の {PDF_PAGE_MARKS} 個を超えています"
    ))
}

pub fn too_deep() -> Problem {
    Problem::new(text!(
        "the content is nested deeper than the limit of {NESTING} levels",
        "入れ子の深さが上限の {NESTING} 段を超えています"
    ))
}

/// Counts a file's cells before they are made.
#[derive(Debug, Default)]
pub struct CellBudget(usize);

impl CellBudget {
    pub fn spend(&mut self, cells: usize) -> Result<(), Problem> {
        self.0 = self.0.saturating_add(cells);
        if self.0 > CELLS {
            return Err(Problem::new(text!(
                "the file has more than the limit of {CELLS} cells",
                "セルの数が上限の {CELLS} 個を超えています"
            )));
        }
        Ok(())
    }
}
