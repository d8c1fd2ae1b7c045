//! The operators that set text, and the glyphs that they place.

use super::sight::Paint;
use super::{Glyph, GraphicsState, Painter, number};
use crate::read::limits;
use crate::read::pdf::font::cmap::bytes;
use crate::read::pdf::geometry::Matrix;
use pdfplumber_parse::Operand;

/// Text within this share of a quarter turn of the page's edges is not slanted.
const UPRIGHT: f64 = 0.05;

impl Painter<'_> {
    pub(super) fn set_text(&mut self, operator: &str, numbers: &[f64], operands: &[Operand]) {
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
            let GraphicsState { matrix, clip, size, rise, character_spacing, word_spacing, .. } = self.state;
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
                direction: ((turns - turns.round()).abs() < UPRIGHT).then_some((turns.round() + 4.0) as usize % 4),
                is_clipped: !clip.holds(at(along_x * width.abs() / 2.0, size * font.em / 3.0)),
                paint,
                mark: self.mark_number(),
            };
            if !self.is_hidden() && glyph.size > 0.0 && (start.0 + start.1 + end.0 + end.1 + glyph.size).is_finite() {
                self.drawing.glyphs.push(glyph);
            }
            let spacing = character_spacing + if character.takes_word_spacing { word_spacing } else { 0.0 };
            self.advance(width * size + spacing);
        }
    }
}

impl GraphicsState {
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
