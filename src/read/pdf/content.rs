//! Runs a page's operators, and keeps where they put glyphs and straight lines.

use super::UNKNOWN;
use super::cmap::{bytes, utf16};
use super::file::{File, operators};
use super::font::{Font, Fonts, plain};
use super::geometry::{Area, Matrix, Point, Span};
use super::ink::Ink;
use super::layers;
use super::sight::{self, Ground, Paint};
use crate::problem::Problem;
use crate::read::limits;
use lopdf::{Dictionary, Object, Stream};
use pdfplumber_parse::{Operand, Operator};
use std::rc::Rc;

/// A filled shape that is no thicker than this is a line.
const THICKEST_RULE: f64 = 3.0;
/// Each level takes much more stack than an element of XML does.
const DEEPEST_FORM: usize = 32;

/// What a page shows, in its own coordinates and in the order drawn.
#[derive(Default)]
pub struct Drawing {
    pub bounds: Option<Area>,
    pub glyphs: Vec<Glyph>,
    pub strokes: Vec<Area>,
    pub has_image: bool,
    pub is_mostly_image: bool,
    pub has_curves: bool,
    /// Its text is unpainted, over a picture of it.
    pub is_recognised: bool,
    pub is_damaged: bool,
}

pub struct Glyph {
    pub text: String,
    /// The two ends of its baseline.
    pub start: Point,
    pub end: Point,
    pub size: f64,
    /// The way that it runs, in quarter turns. Slanted text, such as a watermark, has none.
    pub direction: Option<usize>,
    pub is_clipped: bool,
    pub paint: Paint,
}

#[derive(Clone)]
struct State {
    matrix: Matrix,
    clip: Area,
    font: Option<Rc<Font>>,
    size: f64,
    character_spacing: f64,
    word_spacing: f64,
    stretch: f64,
    leading: f64,
    rise: f64,
    /// How text is painted, by the number that `Tr` gives.
    text_mode: u8,
    ink: Ink,
    line_width: f64,
    /// The clip is `clip` itself, and not some shape within it.
    is_clip_square: bool,
}

struct Painter<'a> {
    file: &'a File,
    fonts: &'a mut Fonts,
    drawing: Drawing,
    state: State,
    text: Matrix,
    line: Matrix,
    /// Each subpath's corners.
    path: Vec<Vec<Point>>,
    is_curved: bool,
    will_clip: bool,
    marks: Vec<Mark>,
    grounds: Vec<Ground>,
    image_area: f64,
}

/// An open span of marked content.
struct Mark {
    first_glyph: usize,
    /// The text that it stands for.
    text: Option<String>,
    /// It is in a layer that is switched off.
    is_hidden: bool,
}

pub fn draw(file: &File, page: &Dictionary, fonts: &mut Fonts) -> Result<Drawing, Problem> {
    let bounds = bounds(&file.numbers(file.inherited(page, "CropBox").or_else(|| file.inherited(page, "MediaBox"))));
    let clip = bounds.unwrap_or(Area::EVERYTHING);
    let state = State {
        matrix: Matrix::IDENTITY,
        clip,
        font: None,
        size: 1.0,
        character_spacing: 0.0,
        word_spacing: 0.0,
        stretch: 1.0,
        leading: 0.0,
        rise: 0.0,
        text_mode: 0,
        ink: Ink::BLACK,
        line_width: 1.0,
        is_clip_square: true,
    };
    let mut painter = Painter {
        file,
        fonts,
        drawing: Drawing::default(),
        state,
        text: Matrix::IDENTITY,
        line: Matrix::IDENTITY,
        path: Vec::new(),
        is_curved: false,
        will_clip: false,
        marks: Vec::new(),
        grounds: Vec::new(),
        image_area: 0.0,
    };
    let parts = match file.get(page, "Contents") {
        Some(array @ Object::Array(_)) => file.items(Some(array)),
        None if page.has(b"Contents") => vec![&Object::Null],
        other => other.into_iter().collect(),
    };
    let streams: Vec<&Stream> = parts.iter().filter_map(|part| part.as_stream().ok()).collect();
    painter.drawing.is_damaged = streams.len() < parts.len();
    painter.run(&streams, file.inherited(page, "Resources").and_then(|all| all.as_dict().ok()), 0)?;
    let mut drawing = Drawing { bounds, is_mostly_image: painter.image_area * 2.0 > clip.size(), ..painter.drawing };
    let has_picture_of_text = (drawing.has_image || drawing.has_curves) && sight::is_mostly_unpainted(&drawing.glyphs);
    drawing.is_recognised = has_picture_of_text && drawing.has_image;
    sight::keep_seen(&mut drawing.glyphs, &painter.grounds, has_picture_of_text);
    sight::drop_struck(&mut drawing.glyphs, &mut drawing.strokes);
    Ok(drawing)
}

fn bounds(corners: &[f64]) -> Option<Area> {
    let [left, bottom, right, top] = corners.try_into().ok()?;
    Some(Area::around([(left, bottom), (right, top)]))
}

fn number(operand: &Operand) -> Option<f64> {
    match operand {
        Operand::Integer(number) => Some(*number as f64),
        Operand::Real(number) => Some(*number),
        _ => None,
    }
}

impl<'a> Painter<'a> {
    fn run(&mut self, streams: &[&Stream], resources: Option<&'a Dictionary>, depth: usize) -> Result<(), Problem> {
        let mut content = Vec::new();
        for stream in streams {
            let part = self.file.unpack(stream)?;
            self.drawing.is_damaged |= part.is_none();
            content.extend(part.unwrap_or_default());
            content.push(b'\n');
        }
        let (operators, is_whole) = operators(&content)?;
        self.drawing.is_damaged |= !is_whole;
        let mut saved = Vec::new();
        for Operator { name, operands } in &operators {
            let numbers: Vec<f64> = operands.iter().filter_map(number).collect();
            let file = self.file;
            let resource = |kind| match operands.first()? {
                Operand::Name(name) => file.get(file.dictionary(resources?, kind)?, name),
                _ => None,
            };
            match (name.as_str(), &numbers[..]) {
                ("q", _) => saved.push(self.state.clone()),
                ("Q", _) => self.state = saved.pop().unwrap_or_else(|| self.state.clone()),
                ("cm", _) => self.state.matrix = Matrix::from(&numbers).then(self.state.matrix),
                ("Tf", &[size]) => {
                    let font = resource("Font").and_then(|font| font.as_dict().ok());
                    self.state.font = font.map(|font| self.fonts.get(file, font)).transpose()?;
                    self.state.size = size;
                }
                ("Do", _) => match resource("XObject").and_then(|object| object.as_stream().ok()) {
                    Some(object) if self.is_hidden() || is_in_hidden_layer(file, file.get(&object.dict, "OC")) => {}
                    Some(form) if file.name(&form.dict, "Subtype") == Some("Form") => {
                        self.form(form, resources, depth)?
                    }
                    Some(_) => self.image(),
                    None => self.drawing.is_damaged = true,
                },
                ("BI", _) => self.image(),
                ("sh", _) => self.add_ground(self.state.clip, false),
                ("g" | "rg" | "k", parts) => self.state.ink.set_device_colour(parts),
                ("sc" | "scn", parts) => self.state.ink.set_colour(parts),
                ("cs", _) if let [Operand::Name(name)] = &operands[..] => {
                    self.state.ink.set_space(file, name, resource("ColorSpace"))
                }
                ("gs", _) if let Some(Object::Dictionary(all)) = resource("ExtGState") => {
                    self.state.ink.set_parameters(file, all)
                }
                ("w", &[width]) => self.state.line_width = width,
                ("BMC" | "BDC", _) => self.start_mark(operands, resources),
                ("EMC", _) => self.end_mark(),
                (name, numbers) => {
                    self.set_text(name, numbers, operands);
                    self.trace(name, numbers);
                }
            }
            self.grounds.truncate(limits::PDF_PAGE_MARKS);
            if self.drawing.glyphs.len() + self.drawing.strokes.len() > limits::PDF_PAGE_MARKS {
                return Err(limits::page_too_full());
            }
        }
        Ok(())
    }

    fn form(&mut self, form: &'a Stream, resources: Option<&'a Dictionary>, depth: usize) -> Result<(), Problem> {
        if depth >= DEEPEST_FORM {
            return Err(crate::read::workbook::package::damaged("/XObject"));
        }
        let (file, outer) = (self.file, self.state.clone());
        self.state.matrix = Matrix::from(&file.numbers(file.get(&form.dict, "Matrix"))).then(outer.matrix);
        if let Some(bounds) = bounds(&file.numbers(file.get(&form.dict, "BBox"))) {
            self.state.clip = outer.clip.within(bounds.transformed(self.state.matrix));
        }
        self.state.ink = outer.ink.within_form();
        self.run(&[form], file.dictionary(&form.dict, "Resources").or(resources), depth + 1)?;
        self.state = outer;
        Ok(())
    }

    fn image(&mut self) {
        let unit = Span::between(0.0, 1.0);
        self.drawing.has_image = true;
        let area = Area { x: unit, y: unit }.transformed(self.state.matrix).within(self.state.clip);
        self.image_area += area.size();
        self.add_ground(area, false);
    }

    /// `is_solid` says that the ink fills all of the area.
    fn add_ground(&mut self, area: Area, is_solid: bool) {
        let State { ink, clip, is_clip_square, .. } = self.state;
        let colour = ink.colour.filter(|_| is_solid && is_clip_square && ink.is_opaque());
        self.grounds.push(Ground { area: area.within(clip), colour, glyphs_before: self.drawing.glyphs.len() });
    }

    fn is_hidden(&self) -> bool {
        self.marks.last().is_some_and(|mark| mark.is_hidden)
    }

    fn start_mark(&mut self, operands: &[Operand], resources: Option<&'a Dictionary>) {
        let file = self.file;
        let layer = match operands {
            [Operand::Name(tag), Operand::Name(name)] if tag == "OC" => {
                resources.and_then(|resources| file.get(file.dictionary(resources, "Properties")?, name))
            }
            _ => None,
        };
        let is_hidden = self.is_hidden() || is_in_hidden_layer(file, layer);
        self.marks.push(Mark {
            first_glyph: self.drawing.glyphs.len(),
            text: operands.last().and_then(actual_text),
            is_hidden,
        });
    }

    fn end_mark(&mut self) {
        let Some(Mark { first_glyph: first, text: Some(text), .. }) = self.marks.pop() else { return };
        let glyphs = &mut self.drawing.glyphs;
        // A span of many glyphs may cover several cells, and they say more than it does.
        if let Some(end) =
            glyphs.last().map(|last| last.end).filter(|_| (1..=3).contains(&(glyphs.len().saturating_sub(first))))
        {
            glyphs.truncate(first + 1);
            (glyphs[first].text, glyphs[first].end) = (text, end);
        }
    }

    fn set_text(&mut self, operator: &str, numbers: &[f64], operands: &[Operand]) {
        let state = &mut self.state;
        match (operator, numbers) {
            ("BT" | "Tm", _) => (self.text, self.line) = (Matrix::from(numbers), Matrix::from(numbers)),
            ("Tc", &[spacing]) => state.character_spacing = spacing,
            ("Tw", &[spacing]) => state.word_spacing = spacing,
            ("Tz", &[per_cent]) => state.stretch = per_cent / 100.0,
            ("TL", &[leading]) => state.leading = leading,
            ("Ts", &[rise]) => state.rise = rise,
            ("Tr", &[mode]) => state.text_mode = mode as u8,
            ("Td", &[x, y]) => self.new_line(x, y),
            ("TD", &[x, y]) => {
                state.leading = -y;
                self.new_line(x, y);
            }
            ("T*" | "'" | "\"", _) => {
                if let &[word, character] = numbers {
                    (state.word_spacing, state.character_spacing) = (word, character);
                }
                self.new_line(0.0, -self.state.leading);
                operands.last().into_iter().for_each(|string| self.show(string));
            }
            ("Tj" | "TJ", _) => operands.iter().for_each(|operand| self.show(operand)),
            _ => {}
        }
    }

    fn new_line(&mut self, x: f64, y: f64) {
        self.line = Matrix::shift(x, y).then(self.line);
        self.text = self.line;
    }

    fn advance(&mut self, by: f64) {
        let is_vertical = self.state.font.as_ref().is_some_and(|font| font.is_vertical);
        let step = if is_vertical { Matrix::shift(0.0, by) } else { Matrix::shift(by * self.state.stretch, 0.0) };
        self.text = step.then(self.text);
    }

    fn show(&mut self, operand: &Operand) {
        if let Operand::Array(parts) = operand {
            return parts.iter().for_each(|part| self.show(part));
        }
        let Some(string) = bytes(operand) else {
            return self.advance(-number(operand).unwrap_or(0.0) / 1000.0 * self.state.size);
        };
        let Some(font) = self.state.font.clone() else {
            self.drawing.is_damaged |= !string.is_empty();
            return;
        };
        let paint = self.state.text_paint();
        for character in font.characters(&string[..string.len().min(limits::PDF_PAGE_MARKS + 1)]) {
            let State { matrix, clip, size, rise, character_spacing, word_spacing, .. } = self.state;
            let placed = self.text.then(matrix);
            let at = |x: f64, y: f64| placed.apply((x, y + rise));
            let ((along_x, along_y), width) = if font.is_vertical {
                ((0.0, -size), -1.0)
            } else {
                ((size * self.state.stretch, 0.0), character.width)
            };
            let (start, ahead, top) = (at(0.0, 0.0), at(along_x, along_y), at(0.0, size * font.em));
            let end = at(along_x * width.abs(), along_y * width.abs());
            let turns = (ahead.1 - start.1).atan2(ahead.0 - start.0) / std::f64::consts::FRAC_PI_2;
            let glyph = Glyph {
                text: character.text,
                start,
                end,
                size: (top.0 - start.0).hypot(top.1 - start.1),
                direction: ((turns - turns.round()).abs() < 0.05).then_some((turns.round() + 4.0) as usize % 4),
                is_clipped: !clip.holds(at(along_x * width.abs() / 2.0, size * font.em / 3.0)),
                paint,
            };
            if !self.is_hidden() && glyph.size > 0.0 && (start.0 + start.1 + end.0 + end.1 + glyph.size).is_finite() {
                self.drawing.glyphs.push(glyph);
            }
            let spacing = character_spacing + if character.takes_word_spacing { word_spacing } else { 0.0 };
            self.advance(width * size + spacing);
        }
    }

    fn trace(&mut self, operator: &str, numbers: &[f64]) {
        let matrix = self.state.matrix;
        match (operator, numbers) {
            ("m", &[x, y]) => self.path.push(vec![matrix.apply((x, y))]),
            ("l" | "c" | "v" | "y", &[.., x, y]) => {
                self.is_curved |= operator != "l";
                self.path.last_mut().into_iter().for_each(|points| points.push(matrix.apply((x, y))));
            }
            ("re", &[x, y, width, height]) => {
                let corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)];
                self.path.push(corners.map(|corner| matrix.apply(corner)).into());
            }
            ("h", _) => self.close_path(),
            ("W" | "W*", _) => self.will_clip = true,
            ("s" | "b" | "b*", _) => {
                self.close_path();
                self.paint(true, operator != "s");
            }
            ("S", _) => self.paint(true, false),
            ("B" | "B*", _) => self.paint(true, true),
            ("f" | "F" | "f*", _) => self.paint(false, true),
            ("n", _) => self.paint(false, false),
            _ => {}
        }
    }

    fn close_path(&mut self) {
        self.path.last_mut().into_iter().for_each(|points| points.push(points[0]));
    }

    fn paint(&mut self, strokes: bool, fills: bool) {
        let path = std::mem::take(&mut self.path);
        let is_curved = std::mem::take(&mut self.is_curved);
        let is_square = !is_curved && matches!(&path[..], [corners] if is_rectangle(corners));
        if !self.is_hidden() {
            self.add_rules(&path, strokes, fills && !strokes, is_curved);
            self.add_painted_grounds(&path, strokes, fills, is_square);
        }
        if std::mem::take(&mut self.will_clip) {
            self.state.clip = self.state.clip.within(Area::around(path.iter().flatten().copied()));
            self.state.is_clip_square &= is_square;
        }
    }

    fn add_painted_grounds(&mut self, path: &[Vec<Point>], strokes: bool, fills: bool, is_square: bool) {
        let (origin, edge) =
            (self.state.matrix.apply((0.0, 0.0)), self.state.matrix.apply((self.state.line_width, 0.0)));
        let thickness = (edge.0 - origin.0).hypot(edge.1 - origin.1);
        for area in path.iter().map(|points| Area::around(points.iter().copied())) {
            if fills && !self.state.ink.is_clear() {
                self.add_ground(area, is_square);
            }
            if strokes && thickness > THICKEST_RULE {
                self.add_ground(Area { x: area.x.widened(thickness / 2.0), y: area.y.widened(thickness / 2.0) }, false);
            }
        }
    }

    fn add_rules(&mut self, path: &[Vec<Point>], strokes: bool, fills: bool, is_curved: bool) {
        let mut shapes = Vec::new();
        for points in path {
            if strokes {
                shapes.extend(points.windows(2).map(|ends| Area::around([ends[0], ends[1]])));
            } else if fills {
                shapes.push(Area::around(points.iter().copied()));
            }
        }
        self.drawing.has_curves |= is_curved && fills;
        let is_thin = |shape: &Area| shape.x.length().min(shape.y.length()) <= THICKEST_RULE;
        let clip = Area { x: self.state.clip.x.widened(1.0), y: self.state.clip.y.widened(1.0) };
        let shown =
            shapes.into_iter().filter(|shape| is_thin(shape) && !(is_curved && fills)).map(|shape| shape.within(clip));
        self.drawing.strokes.extend(shown.filter(|shape| shape.x.length() >= 0.0 && shape.y.length() >= 0.0));
    }
}

impl State {
    fn text_paint(&self) -> Paint {
        const FILLED: u8 = 0;
        const UNPAINTED: u8 = 3;
        // Modes 4 to 7 also clip, and what is painted through such a clip shows the text.
        match (self.text_mode, self.ink.colour) {
            (UNPAINTED, _) => Paint::Nothing,
            (FILLED, _) if self.ink.is_clear() => Paint::Nothing,
            (FILLED, Some(colour)) => Paint::Solid(colour),
            _ => Paint::Other,
        }
    }
}

fn is_in_hidden_layer(file: &File, layer: Option<&Object>) -> bool {
    layer.and_then(|layer| layer.as_dict().ok()).is_some_and(|layer| !layers::is_shown(file, layer))
}

fn is_rectangle(corners: &[Point]) -> bool {
    let is_straight = |ends: &[Point]| (ends[0].0 - ends[1].0).abs().min((ends[0].1 - ends[1].1).abs()) < 0.01;
    (4..=6).contains(&corners.len()) && corners.windows(2).all(is_straight)
}

fn actual_text(properties: &Operand) -> Option<String> {
    let Operand::Dictionary(entries) = properties else { return None };
    let string = bytes(&entries.iter().find(|(key, _)| key == "ActualText")?.1)?;
    let text = match string.strip_prefix(b"\xFE\xFF") {
        Some(units) => String::from_utf16_lossy(&utf16(units)),
        None => string.iter().map(|byte| char::from(*byte)).collect(),
    };
    Some(plain(&text)).filter(|text| !text.contains(UNKNOWN))
}
