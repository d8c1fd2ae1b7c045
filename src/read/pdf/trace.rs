//! From cells and passages back to the glyphs that they were made of.

use super::content::{self, Drawing, Glyph};
use super::file::File;
use super::font::Fonts;
use super::geometry::{AxisRange, Matrix, Point};
use super::lines::Phrase;
use super::lines::words::{Word, letter, main_direction, without_repeats};
use crate::figure::Place;
use crate::problem::Problem;
use crate::read::sites::{Site, Wanted};

/// How far a letter's box reaches above and below its middle, in ems.
const HALF_HEIGHT: f64 = 0.58;

/// A letter's box in the coordinates of its page. Left and top are as the letter is read.
#[derive(Clone, Copy, Debug)]
pub struct Corners {
    pub top_left: Point,
    pub top_right: Point,
    pub bottom_left: Point,
    pub bottom_right: Point,
}

/// The words of each wanted cell and passage.
pub struct Trace<'a> {
    is_wanted: Wanted<'a>,
    sites: Vec<(Place, Vec<Word>)>,
}

impl<'a> Trace<'a> {
    pub fn new(is_wanted: Wanted<'a>) -> Self {
        Self { is_wanted, sites: Vec::new() }
    }

    pub fn add<'p>(&mut self, place: &Place, phrases: impl IntoIterator<Item = &'p Phrase>) {
        if (self.is_wanted)(place) {
            self.sites.push((place.clone(), phrases.into_iter().flat_map(|phrase| phrase.words.to_vec()).collect()));
        }
    }

    /// Draws again each page that has a site.
    pub fn into_sites(mut self, file: &File) -> Result<Vec<Site<Corners>>, Problem> {
        let (pages, mut fonts, mut sites) = (file.pages()?, Fonts::default(), Vec::new());
        self.sites.sort_by_key(|(place, _)| place.page);
        for on_page in self.sites.chunk_by(|(a, _), (b, _)| a.page == b.page) {
            let number = on_page[0].0.page.unwrap_or(1) as usize;
            let Some((_, page)) = pages[number - 1] else { continue };
            let page = Letters::of(content::draw(file, page, &mut fonts)?);
            for (place, words) in on_page {
                sites.push(Site {
                    place: place.clone(),
                    letters: words.iter().flat_map(|word| page.of_word(word)).collect(),
                });
            }
        }
        Ok(sites)
    }
}

/// A page's letters on the upright page, top down.
struct Letters {
    letters: Vec<Word>,
    /// It is its own inverse.
    upright: Matrix,
}

impl Letters {
    fn of(drawing: Drawing) -> Self {
        let main = main_direction(&drawing);
        let upright = Matrix::upright(main);
        let is_read = |glyph: &&Glyph| glyph.direction == Some(main) && !glyph.is_clipped && glyph.text != " ";
        let glyphs = without_repeats(drawing.glyphs);
        let mut letters: Vec<Word> = glyphs.iter().filter(is_read).map(|glyph| letter(glyph, upright)).collect();
        letters.sort_by(|a, b| a.y.total_cmp(&b.y));
        Self { letters, upright }
    }

    /// A space stands before the word, and before a raised mark in it.
    fn of_word(&self, word: &Word) -> Vec<(char, Corners)> {
        let [top, bottom] =
            [-HALF_HEIGHT, HALF_HEIGHT].map(|ems| self.letters.partition_point(|it| it.y < word.y + ems * word.size));
        let mut own: Vec<&Word> = self.letters[top..bottom].iter().filter(|it| word.x.holds(it.x.middle())).collect();
        own.sort_by(|a, b| a.x.start.total_cmp(&b.x.start));
        // A word that is set on end is not taken apart.
        own.extend(own.is_empty().then_some(word));
        let mut letters = Vec::new();
        for level in own.chunk_by(|a, b| (a.baseline() - b.baseline()).abs() < 0.1 * word.size) {
            letters.push((' ', self.corners(level[0].x, word)));
            letters.extend(level.iter().flat_map(|it| it.text.chars().map(|c| (c, self.corners(it.x, word)))));
        }
        letters
    }

    fn corners(&self, x: AxisRange, word: &Word) -> Corners {
        let at = |x: f64, ems: f64| self.upright.apply((x, word.y + ems * word.size));
        Corners {
            top_left: at(x.start, -HALF_HEIGHT),
            top_right: at(x.end, -HALF_HEIGHT),
            bottom_left: at(x.start, HALF_HEIGHT),
            bottom_right: at(x.end, HALF_HEIGHT),
        }
    }
}
