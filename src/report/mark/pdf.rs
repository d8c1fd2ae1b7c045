//! Highlights and ticks, as annotations in an update that follows the file's own bytes.

use super::AUTHOR;
use super::anchor::Anchor;
use super::marks::MarkRole;
use crate::output::unwritable;
use crate::problem::Problem;
use crate::read::sites::{self, Corners, Opened, damaged};
use lopdf::{Dictionary, Document, IncrementalDocument, Object, ObjectId, Stream, StringFormat, dictionary};
use std::collections::BTreeMap;

type PagePoint = (f64, f64);

/// The annotation is printed with the page.
const PRINTED: i64 = 4;
const TICK_COLOUR: [u8; 3] = [0x1B, 0x87, 0x3B];
const TICK_THICKNESS: f64 = 0.8;
/// A tick's three points: how far after its figure and how high, in heights of the figure.
const TICK: [PagePoint; 3] = [(0.04, 0.5), (0.15, 0.3), (0.38, 0.85)];

pub fn mark(bytes: &[u8], anchors: &[Anchor<Corners>]) -> Result<Vec<u8>, Problem> {
    let Opened { bytes, document, pages } = sites::open_pdf(bytes)?;
    let mut file = IncrementalDocument::create_from(bytes.to_vec(), document);
    let mut by_page: BTreeMap<u32, Vec<&Anchor<Corners>>> = BTreeMap::new();
    for anchor in anchors.iter().filter(|anchor| !anchor.letters.is_empty()) {
        by_page.entry(anchor.place.page.unwrap_or(1)).or_default().push(anchor);
    }
    if by_page.is_empty() {
        return Ok(bytes.to_vec());
    }
    for (number, anchors) in by_page {
        let page = pages[number as usize - 1].ok_or_else(|| damaged("/Pages"))?;
        let ticked = anchors.iter().copied().filter(|anchor| anchor.is_ticked);
        let (traced, checked): (Vec<_>, Vec<_>) = ticked.partition(|anchor| anchor.has_comment());
        let found = anchors.iter().filter(|anchor| anchor.role > MarkRole::Checked);
        let update = &mut file.new_document;
        let mut annotations: Vec<Dictionary> = found.map(|anchor| highlight(anchor, update)).collect();
        annotations.extend((!checked.is_empty()).then(|| ticks(&checked, update)));
        annotations.extend(traced.into_iter().map(|anchor| tick_with_note(anchor, update)));
        attach(annotations, page, &mut file).map_err(damaged)?;
    }
    let mut marked = Vec::new();
    file.save_to(&mut marked).map_err(unwritable)?;
    Ok(marked)
}

/// Lists annotations after those that the page has.
fn attach(annotations: Vec<Dictionary>, page: ObjectId, file: &mut IncrementalDocument) -> lopdf::Result<()> {
    let original = file.get_prev_documents();
    let mut entries = original.get_dictionary(page)?.clone();
    let mut listed = entries.get_deref(b"Annots", original).and_then(Object::as_array).cloned().unwrap_or_default();
    for mut annotation in annotations {
        annotation.set("P", page);
        listed.push(file.new_document.add_object(annotation).into());
    }
    entries.set("Annots", listed);
    file.new_document.set_object(page, entries);
    Ok(())
}

fn highlight(anchor: &Anchor<Corners>, update: &mut Document) -> Dictionary {
    let boxes = line_boxes(anchor.letters);
    let colour = anchor.role.colour();
    let outlines = boxes.iter().map(|it| path(&[it.top_left, it.top_right, it.bottom_right, it.bottom_left]));
    let drawing = format!("/Through gs {} rg {} f", operands(colour), outlines.collect::<String>());
    let corners: Vec<PagePoint> =
        boxes.iter().flat_map(|it| [it.top_left, it.top_right, it.bottom_left, it.bottom_right]).collect();
    let mut annotation = annotation("Highlight", colour, &corners, drawing, update);
    annotation.set("QuadPoints", numbers(&corners));
    annotation.set("Contents", unicode(&anchor.note()));
    annotation
}

fn tick_with_note(anchor: &Anchor<Corners>, update: &mut Document) -> Dictionary {
    let mut annotation = ticks(&[anchor], update);
    annotation.set("Contents", unicode(&anchor.note()));
    annotation
}

/// A page's plain ticks are one annotation, so that they do not crowd the list of comments.
fn ticks(checked: &[&Anchor<Corners>], update: &mut Document) -> Dictionary {
    let strokes: Vec<[PagePoint; 3]> =
        checked.iter().filter_map(|anchor| Some(tick_after(&anchor.letters.last()?.1))).collect();
    let paths: String = strokes.iter().map(|stroke| path(stroke)).collect();
    let drawing = format!("{} RG {TICK_THICKNESS} w 1 J 1 j {paths} S", operands(TICK_COLOUR));
    let mut annotation = annotation("Ink", TICK_COLOUR, strokes.as_flattened(), drawing, update);
    annotation.set("InkList", strokes.iter().map(|stroke| numbers(stroke)).collect::<Vec<_>>());
    annotation.set("BS", dictionary! { "W" => TICK_THICKNESS as f32 });
    annotation
}

fn tick_after(letter: &Corners) -> [PagePoint; 3] {
    let (x, y) = letter.bottom_right;
    let up = (letter.top_right.0 - x, letter.top_right.1 - y);
    TICK.map(|(after, high)| (x + after * up.1 + high * up.0, y - after * up.0 + high * up.1))
}

/// Each has its own appearance, as not every viewer draws one that has none.
fn annotation(kind: &str, colour: [u8; 3], points: &[PagePoint], drawing: String, update: &mut Document) -> Dictionary {
    let through = dictionary! { "ExtGState" => dictionary! { "Through" => dictionary! { "BM" => "Multiply" } } };
    let form =
        dictionary! { "Type" => "XObject", "Subtype" => "Form", "BBox" => bounds(points), "Resources" => through };
    let appearance = update.add_object(Stream::new(form, drawing.into_bytes()));
    dictionary! {
        "Type" => "Annot",
        "Subtype" => kind,
        "Rect" => bounds(points),
        "F" => PRINTED,
        "C" => colour.map(|part| Object::Real(f32::from(part) / 255.0)).to_vec(),
        "T" => Object::string_literal(AUTHOR),
        "AP" => dictionary! { "N" => appearance },
    }
}

/// One box for each line that the letters stand on.
fn line_boxes(letters: &[(char, Corners)]) -> Vec<Corners> {
    let letters: Vec<(char, Corners)> = letters.iter().filter(|(c, _)| *c != ' ').copied().collect();
    let distance = |a: PagePoint, b: PagePoint| (a.0 - b.0).hypot(a.1 - b.1);
    let adjoins = |(_, a): &(char, Corners), (_, b): &(char, Corners)| {
        // The letters of a ligature share one box.
        a.top_left == b.top_left
            || distance(a.bottom_right, b.bottom_left) < 0.8 * distance(a.bottom_right, a.top_right)
    };
    let around = |run: &[(char, Corners)]| {
        let Corners { top_right, bottom_right, .. } = run[run.len() - 1].1;
        Corners { top_right, bottom_right, ..run[0].1 }
    };
    letters.chunk_by(adjoins).map(around).collect()
}

fn bounds(points: &[PagePoint]) -> Object {
    let extreme = |pick: fn(f64, f64) -> f64| points.iter().copied().reduce(|a, b| (pick(a.0, b.0), pick(a.1, b.1)));
    let (low, high) = (extreme(f64::min).unwrap_or_default(), extreme(f64::max).unwrap_or_default());
    numbers(&[(low.0 - TICK_THICKNESS, low.1 - TICK_THICKNESS), (high.0 + TICK_THICKNESS, high.1 + TICK_THICKNESS)])
}

fn numbers(points: &[PagePoint]) -> Object {
    Object::Array(points.iter().flat_map(|(x, y)| [Object::Real(*x as f32), Object::Real(*y as f32)]).collect())
}

fn path(points: &[PagePoint]) -> String {
    let operators = std::iter::once("m").chain(std::iter::repeat("l"));
    points.iter().zip(operators).map(|((x, y), operator)| format!("{x:.2} {y:.2} {operator} ")).collect()
}

fn operands(colour: [u8; 3]) -> String {
    colour.map(|part| format!("{:.3}", f32::from(part) / 255.0)).join(" ")
}

fn unicode(text: &str) -> Object {
    let units = std::iter::once(0xFEFF).chain(text.encode_utf16());
    Object::String(units.flat_map(u16::to_be_bytes).collect(), StringFormat::Hexadecimal)
}
