//! Takes out the glyphs that a reader of the page does not see, or sees to be struck out.

use super::Glyph;
use super::ink::{Colour, WHITE};
use crate::read::pdf::geometry::{Area, AxisRange, Point};

/// A page is searched for so many shapes behind or over its text, so that a dense drawing stays quick.
pub const MOST_SHAPES: usize = 4000;
/// Darker type on a ground of its own colour is more likely a shape that was misjudged.
const DARKEST_UNSEEN: u8 = 200;
/// The heights above the baseline, in ems, at which a line strikes text out.
const STRIKE_HEIGHTS: AxisRange = AxisRange { start: 0.18, end: 0.45 };
/// How far, in ems, such a line may reach past its text.
const STRIKE_OVERHANG: f64 = 0.4;

/// How a glyph is painted.
#[derive(Clone, Copy, PartialEq)]
pub enum Paint {
    Nothing,
    Solid(Colour),
    Other,
}

/// Something painted over an area.
pub struct Ground {
    pub area: Area,
    /// Only an opaque rectangle is known to be of one colour all over.
    pub colour: Option<Colour>,
    /// How many glyphs were drawn before it.
    pub glyphs_before: usize,
}

/// A searchable scan has its text unpainted, over the picture of it.
pub fn is_mostly_unpainted(glyphs: &[Glyph]) -> bool {
    glyphs.iter().filter(|glyph| glyph.paint == Paint::Nothing).count() * 2 > glyphs.len()
}

pub fn keep_seen(glyphs: &mut Vec<Glyph>, grounds: &[Ground], keeps_unpainted: bool) {
    let grounds = Some(grounds).filter(|all| all.len() <= MOST_SHAPES);
    let patches: Vec<&Ground> = grounds.into_iter().flatten().filter(|ground| ground.colour == Some(WHITE)).collect();
    let mut index = 0;
    glyphs.retain(|glyph| {
        index += 1;
        match glyph.paint {
            Paint::Nothing => keeps_unpainted,
            Paint::Solid(colour) if grounds.is_some_and(|grounds| merges_with_ground(glyph, colour, grounds)) => false,
            _ => !patches[patches.partition_point(|patch| patch.glyphs_before < index)..]
                .iter()
                .any(|patch| covers(patch, glyph)),
        }
    });
}

/// A point of an upright or a turned glyph: so far along its baseline, and so many ems above that.
fn point_of(glyph: &Glyph, along: f64, ems: f64) -> Point {
    let up = [(0.0, 1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, 0.0)][glyph.direction.unwrap_or(0)];
    let at = |start: f64, end: f64, up: f64| start + along * (end - start) + up * ems * glyph.size;
    (at(glyph.start.0, glyph.end.0, up.0), at(glyph.start.1, glyph.end.1, up.1))
}

/// Whether all that is painted behind a glyph has its colour. The paper is white.
fn merges_with_ground(glyph: &Glyph, colour: Colour, grounds: &[Ground]) -> bool {
    if colour.iter().any(|part| *part < DARKEST_UNSEEN) {
        return false;
    }
    let middle = point_of(glyph, 0.5, 0.35);
    let topmost = grounds.iter().rev().find(|ground| ground.area.holds(middle));
    topmost.map_or(Some(WHITE), |ground| ground.colour) == Some(colour)
}

fn covers(patch: &Ground, glyph: &Glyph) -> bool {
    patch.area.holds(point_of(glyph, 0.1, 0.05)) && patch.area.holds(point_of(glyph, 0.9, 0.6))
}

/// Takes out each level line that runs through some text from its start to its end, and that text.
pub fn drop_struck(glyphs: &mut Vec<Glyph>, strokes: &mut Vec<Area>) {
    let mut level: Vec<usize> = (0..glyphs.len()).filter(|index| glyphs[*index].direction == Some(0)).collect();
    if strokes.len() > MOST_SHAPES {
        return;
    }
    level.sort_by(|a, b| glyphs[*a].start.1.total_cmp(&glyphs[*b].start.1));
    let largest = level.iter().map(|index| glyphs[*index].size).fold(0.0, f64::max);
    let mut is_struck = vec![false; glyphs.len()];
    strokes.retain(|stroke| {
        let first_above = |y: f64| level.partition_point(|index| glyphs[*index].start.1 < y);
        let near =
            &level[first_above(stroke.y.middle() - STRIKE_HEIGHTS.end * largest)..first_above(stroke.y.middle())];
        let crossed: Vec<usize> = near.iter().copied().filter(|index| crosses(stroke, &glyphs[*index])).collect();
        let strikes = fits(stroke, crossed.iter().map(|index| &glyphs[*index]));
        crossed.iter().for_each(|index| is_struck[*index] |= strikes);
        !strikes
    });
    let mut is_struck = is_struck.into_iter();
    glyphs.retain(|_| is_struck.next() == Some(false));
}

fn crosses(stroke: &Area, glyph: &Glyph) -> bool {
    let is_thin = stroke.y.length() < 0.15 * glyph.size && stroke.x.length() > stroke.y.length();
    is_thin
        && STRIKE_HEIGHTS.holds((stroke.y.middle() - glyph.start.1) / glyph.size)
        && stroke.x.holds(point_of(glyph, 0.5, 0.0).0)
}

/// A rule or a chart's line that happens to cross text is longer than it, or runs between its words.
fn fits<'a>(stroke: &Area, crossed: impl Iterator<Item = &'a Glyph> + Clone) -> bool {
    let Some(first) = crossed.clone().find(|glyph| glyph.text != " ") else { return false };
    let width: f64 = crossed.map(|glyph| glyph.end.0 - glyph.start.0).sum();
    (stroke.x.length() - width).abs() < STRIKE_OVERHANG * first.size + 0.2 * width
}
