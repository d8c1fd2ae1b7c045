//! A cell's comment is two things: its text in one part, and its box in a drawing.

use super::{Position, reference};
use crate::problem::Problem;
use crate::read::sites::{cell_position, damaged};
use crate::report::mark::AUTHOR;
use crate::report::mark::package::{NewPart, Package, relationships_namespace};
use crate::report::mark::xml::{Id, ROOT, Xml, escaped};
use regex::bytes::Regex;
use std::collections::BTreeMap;
use std::sync::LazyLock;
use unicode_width::UnicodeWidthStr;

const COMMENTS: NewPart = NewPart {
    kind: "comments",
    content_type: "application/vnd.openxmlformats-officedocument.spreadsheetml.comments+xml",
    name: "xl/comments#.xml",
};
const DRAWING: NewPart = NewPart {
    kind: "vmlDrawing",
    content_type: "application/vnd.openxmlformats-officedocument.vmlDrawing",
    name: "xl/drawings/vmlDrawing#.vml",
};
/// Well within the 32,767 characters that Excel allows.
const LONGEST_NOTE: usize = 8000;
/// The elements of a sheet that the schema lists after its drawing of comments.
const AFTER_DRAWING: [&str; 8] =
    ["legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls", "webPublishItems", "tableParts", "extLst"];
/// Excel numbers the shapes of each drawing in a block of this size.
const SHAPES_A_BLOCK: usize = 1024;
const BOX_COLUMNS: u32 = 6;
const CHARACTERS_A_LINE: usize = 60;
const VML_NAMESPACES: &str = r#"xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" xmlns:x="urn:schemas-microsoft-com:office:excel""#;
const BOX_TYPE: &str = r#"<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>"#;

/// A new comment's cell, and how many lines its text takes.
pub type CommentBox = (Position, u32);

/// Adds each note to the cell's comment, or as a new one. Gives the boxes that the new ones need.
pub fn add(
    notes: &BTreeMap<Position, Vec<String>>,
    sheet: &Xml,
    owner: &str,
    package: &mut Package,
) -> Result<Vec<CommentBox>, Problem> {
    let part = package.related(owner, relationships_namespace(sheet), &COMMENTS)?;
    let empty = format!(r#"<comments xmlns="{}"><authors/><commentList/></comments>"#, escaped(&sheet.namespace()));
    let mut xml = package.xml_or(&part, &empty)?;
    let (authors, list) =
        xml.child(ROOT, "authors").zip(xml.child(ROOT, "commentList")).ok_or_else(|| damaged(&part))?;
    let placed = |comment: Id| Some((cell_position(&xml.get(comment, "ref")?)?, comment));
    let earlier: BTreeMap<Position, Id> = xml.children(list).filter_map(placed).collect();
    let names: Vec<&str> = xml.children(authors).map(|author| xml.inner(author)).collect();
    let is_thread = |comment: &Id| {
        let author = xml.number(*comment, "authorId").and_then(|author| names.get(author as usize));
        author.is_some_and(|name| name.starts_with("tc="))
    };
    let notes = beside_threads(notes, |position| earlier.get(&position).is_some_and(is_thread));
    let (x, author) = (xml.prefix(ROOT).to_owned(), names.len());
    let (mut added, mut boxes) = (String::new(), Vec::new());
    for (position, note) in notes {
        if let Some(text) = earlier.get(&position).and_then(|comment| xml.child(*comment, "text")) {
            extend(&mut xml, text, &format!("\n\n{AUTHOR}: {note}"));
            continue;
        }
        let (cell, run) = (reference(position), run(&note, &x));
        added += &format!(r#"<{x}comment ref="{cell}" authorId="{author}"><{x}text>{run}</{x}text></{x}comment>"#);
        boxes.push((position, note.lines().map(|line| 1 + line.width() / CHARACTERS_A_LINE).sum::<usize>() as u32));
    }
    xml.append(authors, format!("<{x}author>{AUTHOR}</{x}author>"));
    xml.append(list, added);
    package.put(&part, xml.finish()?);
    Ok(boxes)
}

/// Excel shows no other comment on a cell that has a thread, so that cell's note moves right, and names it.
fn beside_threads(
    notes: &BTreeMap<Position, Vec<String>>,
    has_thread: impl Fn(Position) -> bool,
) -> BTreeMap<Position, String> {
    let mut moved: BTreeMap<Position, Vec<String>> = BTreeMap::new();
    for (&own, notes) in notes {
        let free = (own.1..).map(|column| (own.0, column)).find(|position| !has_thread(*position)).unwrap_or(own);
        let name = if free == own { String::new() } else { format!("{}: ", reference(own)) };
        moved.entry(free).or_default().push(name + &notes.join("\n\n"));
    }
    moved.into_iter().map(|(position, notes)| (position, notes.join("\n\n"))).collect()
}

/// A comment's text is either plain or in runs.
fn extend(xml: &mut Xml, text: Id, note: &str) {
    let x = xml.prefix(text).to_owned();
    if let Some(plain) = xml.child(text, "t") {
        xml.replace(plain, format!("<{x}r>{}</{x}r>", xml.outer(plain)));
    }
    match xml.children(text).filter(|child| ["t", "r"].contains(&xml.name(*child))).last() {
        Some(last) => xml.insert_after(last, run(note, &x)),
        None => xml.append(text, run(note, &x)),
    }
}

fn run(note: &str, x: &str) -> String {
    // `_x0041_` would be read as the code of a character.
    let text = escaped(&note.chars().take(LONGEST_NOTE).collect::<String>()).replace("_x", "_x005F_x");
    format!(r#"<{x}r><{x}rPr><{x}sz val="9"/></{x}rPr><{x}t xml:space="preserve">{text}</{x}t></{x}r>"#)
}

/// `index` is the sheet's among those of its workbook.
pub fn add_boxes(
    boxes: &[CommentBox],
    index: usize,
    sheet: &mut Xml,
    owner: &str,
    package: &mut Package,
) -> Result<(), Problem> {
    static SHAPE_NUMBER: LazyLock<Regex> =
        LazyLock::new(|| Regex::new("_x0000_s([0-9]{1,9})").expect("a valid pattern"));
    if boxes.is_empty() {
        return Ok(());
    }
    let (part, block) = (drawing_part(sheet, owner, package)?, index + 1);
    // Excel's drawings need not be well-formed XML, nor UTF-8.
    let mut drawing = if package.has(&part) { package.bytes(&part)? } else { empty_drawing(block).into_bytes() };
    let taken = SHAPE_NUMBER.captures_iter(&drawing).filter_map(|found| str::from_utf8(&found[1]).ok()?.parse().ok());
    let last: usize = taken.max().unwrap_or(block * SHAPES_A_BLOCK);
    let has_type = memchr::memmem::find(&drawing, b"\"_x0000_t202\"").is_some();
    let mut shapes = if has_type { String::new() } else { BOX_TYPE.replacen(' ', &format!(" {VML_NAMESPACES} "), 1) };
    shapes.extend((last + 1..).zip(boxes).map(|(number, comment)| shape(number, *comment)));
    let end = memchr::memmem::rfind(&drawing, b"</xml>").ok_or_else(|| damaged(&part))?;
    drawing.splice(end..end, shapes.into_bytes());
    package.put(&part, drawing);
    Ok(())
}

/// The part that the sheet names for its comments' boxes, which is added if it names none.
fn drawing_part(sheet: &mut Xml, owner: &str, package: &mut Package) -> Result<String, Problem> {
    if let Some(id) = sheet.child(ROOT, "legacyDrawing").and_then(|drawing| sheet.get(drawing, "id")) {
        let named = package.relationships(owner)?.into_iter().find(|known| known.id == id);
        return named.map(|drawing| drawing.part).ok_or_else(|| damaged(owner));
    }
    let namespace = relationships_namespace(sheet);
    let added = package.add(owner, namespace, &DRAWING)?;
    let element = format!(r#"<{}legacyDrawing xmlns:r="{namespace}" r:id="{}"/>"#, sheet.prefix(ROOT), added.id);
    let following = sheet.children(ROOT).find(|child| AFTER_DRAWING.contains(&sheet.name(*child)));
    match following {
        Some(following) => sheet.insert_before(following, element),
        None => sheet.append(ROOT, element),
    }
    Ok(added.part)
}

fn empty_drawing(block: usize) -> String {
    format!(
        r#"<xml {VML_NAMESPACES}><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{block}"/></o:shapelayout></xml>"#
    )
}

/// The box opens to the right of its cell.
fn shape(number: usize, ((row, column), lines): CommentBox) -> String {
    let (left, right, bottom, height) = (column + 1, column + 1 + BOX_COLUMNS, row + lines + 1, 15 * (lines + 1));
    format!(
        r##"<v:shape {VML_NAMESPACES} id="_x0000_s{number}" type="#_x0000_t202" style="position:absolute;width:300pt;height:{height}pt;z-index:{number};visibility:hidden" fillcolor="#ffffe1" o:insetmode="auto">
<v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/><v:path o:connecttype="none"/>
<v:textbox style="mso-direction-alt:auto"><div style="text-align:left"></div></v:textbox>
<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>
<x:Anchor>{left}, 15, {row}, 2, {right}, 15, {bottom}, 2</x:Anchor>
<x:AutoFill>False</x:AutoFill><x:Row>{row}</x:Row><x:Column>{column}</x:Column></x:ClientData></v:shape>
"##
    )
}
