//! Fills and comments on the cells of a workbook.

mod boxes;
mod comments;
mod fills;

use super::anchor::Anchor;
use super::marks::MarkRole;
use super::package::Package;
use crate::figure::Place;
use crate::problem::Problem;
use crate::read::sites::{XLSX_PART, damaged};
use std::collections::BTreeMap;

/// A row and a column, from 0.
type SheetPosition = (u32, u32);

#[derive(Default)]
struct SheetMarks {
    roles: BTreeMap<SheetPosition, MarkRole>,
    notes: BTreeMap<SheetPosition, Vec<String>>,
}

pub fn mark(bytes: &[u8], anchors: &[Anchor<Option<Place>>]) -> Result<Vec<u8>, Problem> {
    let mut package = Package::open(bytes)?;
    let (book, parts) = (package.xml(XLSX_PART)?, package.relationships(XLSX_PART)?);
    let mut sheets = by_sheet(anchors);
    if sheets.is_empty() {
        return Ok(bytes.to_vec());
    }
    let mut styles = fills::Styles::open(&book, &mut package)?;
    let mut free_block = boxes::free_block(&mut package)?;
    for listed in book.all("sheet") {
        let name = book.get(listed, "name").unwrap_or_default();
        let Some(marks) = sheets.remove(name.as_str()) else { continue };
        let id = book.get(listed, "id").unwrap_or_default();
        let part = &parts.iter().find(|part| part.id == id).ok_or_else(|| damaged(&name))?.part;
        let mut sheet = package.xml(part)?;
        fills::fill(&mut sheet, &marks.roles, &mut styles);
        if !marks.notes.is_empty() {
            let cells = comments::add(&marks.notes, &sheet, part, &mut package)?;
            boxes::add(&cells, &mut free_block, &mut sheet, part, &mut package)?;
        }
        package.put(part, sheet.finish()?);
    }
    styles.save(&mut package)?;
    package.finish()
}

fn by_sheet<'a>(anchors: &[Anchor<'a, Option<Place>>]) -> BTreeMap<&'a str, SheetMarks> {
    let mut sheets: BTreeMap<&str, SheetMarks> = BTreeMap::new();
    for anchor in anchors {
        let under_chart = anchor.letters.first().and_then(|(_, cell)| cell.as_ref());
        // A colour behind a chart would not be seen, and a tick would seem to be that cell's.
        if under_chart.is_some() && !anchor.role.takes_comment() {
            continue;
        }
        let place = under_chart.unwrap_or(anchor.place);
        let marks = sheets.entry(place.sheet.as_deref().unwrap_or_default()).or_default();
        let position = (place.line - 1, place.column.unwrap_or(1) - 1);
        let role = marks.roles.entry(position).or_insert(anchor.role);
        *role = anchor.role.max(*role);
        if anchor.has_comment() {
            marks.notes.entry(position).or_default().push(anchor.note());
        }
    }
    sheets
}

/// `C4`.
fn reference((row, column): SheetPosition) -> String {
    let letters = rust_xlsxwriter::column_number_to_name(u16::try_from(column).unwrap_or(u16::MAX - 1));
    format!("{letters}{}", row + 1)
}
