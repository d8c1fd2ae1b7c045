//! Where in a file each cell and passage is written, for those who write on it.

pub use super::markup::docx::{PARTS as DOCX_PARTS, RunLetter};
pub use super::pdf::{Corners, Opened, open as open_pdf};
pub use super::workbook::package::damaged;
pub use super::workbook::xlsx::{MAIN_PART as XLSX_PART, position as cell_position};

use super::markup::docx;
use super::raw::{Block, RawDocument};
use super::workbook::drawings::Drawn;
use super::workbook::package::Package;
use super::workbook::xlsx;
use super::{format, guard, pdf};
use crate::figure::Place;
use crate::problem::Problem;
use std::sync::Arc;

/// A cell or a passage: its letters, each with where the file has it.
pub struct Site<A> {
    pub place: Place,
    pub letters: Vec<(char, A)>,
}

pub enum Sites {
    Pdf(Vec<Site<Corners>>),
    Docx(Vec<Site<RunLetter>>),
    /// A cell's place says all. A chart's letters have the cell under its corner.
    Xlsx(Vec<Site<Option<Place>>>),
}

pub type Wanted<'a> = &'a dyn Fn(&Place) -> bool;

/// Reads a file again, and keeps the wanted sites. Other formats than these three have none.
pub fn of(name: &str, bytes: &[u8], is_wanted: Wanted) -> Result<Option<Sites>, Problem> {
    let name: Arc<str> = name.into();
    guard::guarded(|| {
        if !bytes.starts_with(format::ZIP) {
            return pdf::is_pdf(bytes).then(|| pdf::sites(&name, bytes, is_wanted).map(Sites::Pdf)).transpose();
        }
        let mut package = Package::open(bytes)?;
        if package.has(xlsx::MAIN_PART) {
            let (document, charts) = xlsx::read_with_charts(&name, &mut package)?;
            return Ok(Some(Sites::Xlsx(cells(document, &charts, is_wanted))));
        }
        package.has(docx::MAIN_PART).then(|| docx::sites(&name, &mut package, is_wanted).map(Sites::Docx)).transpose()
    })
}

/// The place and the text of every cell and passage.
pub(super) fn texts(document: RawDocument) -> impl Iterator<Item = (Place, String)> {
    document.blocks.into_iter().flat_map(|block| match block {
        Block::Prose(passage) => vec![(passage.place, passage.text)],
        Block::Grid(grid) => {
            grid.rows.into_iter().flatten().map(|cell| (cell.place.in_full(), cell.text.into())).collect()
        }
    })
}

/// The filled cells come first, as a row of prose is in those.
fn cells(document: RawDocument, charts: &[Drawn], is_wanted: Wanted) -> Vec<Site<Option<Place>>> {
    let site = |(place, text): (Place, String)| {
        let anchor = match charts.iter().find(|chart| place.sheet.as_ref() == Some(&chart.name)) {
            Some(chart) => Some(chart.anchor.clone().filter(|_| !text.is_empty())?),
            None => None,
        };
        Some(Site { place, letters: text.chars().map(|c| (c, anchor.clone())).collect() })
    };
    let mut sites: Vec<_> = texts(document).filter(|(place, _)| is_wanted(place)).filter_map(site).collect();
    sites.sort_by_key(|site| site.letters.is_empty());
    sites
}
