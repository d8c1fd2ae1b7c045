//! From cells and passages back to the text elements that they were made of.
//!
//! The document is read as always, with a tag before each element's text, so the places are those of the findings.

use crate::read::raw::{Block, RawDocument};
use crate::read::sites::{Site, Wanted, texts};

/// Unicode keeps these for a program's own use.
const TAG_START: char = '\u{FDD0}';
const TAG_END: char = '\u{FDD1}';

/// Where a letter is: which of the parts, which `t` element of that, and which character of that. All count from 0.
#[derive(Clone, Copy, Debug)]
pub struct RunLetter {
    pub part: usize,
    pub element: usize,
    pub character: usize,
    /// It is in a chart, and `element` counts the `chart` elements.
    pub is_in_chart: bool,
}

#[derive(Default)]
pub struct Trace {
    /// Each element's start and its text.
    elements: Vec<(RunLetter, String)>,
}

impl Trace {
    pub fn open_element(&mut self, part: usize) {
        let previous =
            self.elements.iter().rfind(|(start, _)| !start.is_in_chart).filter(|(start, _)| start.part == part);
        let element = previous.map_or(0, |(start, _)| start.element + 1);
        self.elements.push((RunLetter { part, element, character: 0, is_in_chart: false }, String::new()));
    }

    /// Tags each text of a chart in the body.
    pub fn tag_chart(&mut self, element: usize, blocks: &mut [Block]) {
        let mut tagged = |text: &str| {
            self.elements.push((RunLetter { part: 0, element, character: 0, is_in_chart: true }, String::new()));
            self.tag(text) + text
        };
        for block in blocks {
            match block {
                Block::Prose(passage) => passage.text = tagged(&passage.text),
                Block::Grid(grid) => {
                    grid.rows.iter_mut().flatten().for_each(|cell| cell.text = tagged(&cell.text).into())
                }
            }
        }
    }

    /// Records more text of the open element, and gives the tag to write before it. Blank text must stay blank.
    pub fn tag(&mut self, text: &str) -> String {
        let index = self.elements.len().saturating_sub(1);
        let Some((_, so_far)) = self.elements.last_mut() else { return String::new() };
        let is_first = so_far.trim().is_empty() && !text.trim().is_empty();
        so_far.push_str(text);
        if is_first { format!("{TAG_START}{index}{TAG_END}") } else { String::new() }
    }

    pub fn sites(&self, tagged: RawDocument, is_wanted: Wanted) -> Vec<Site<RunLetter>> {
        let wanted = texts(tagged).filter(|(place, _)| is_wanted(place));
        let sites = wanted.map(|(place, text)| Site { place, letters: self.letters(&text) });
        sites.filter(|site| !site.letters.is_empty()).collect()
    }

    fn letters(&self, tagged: &str) -> Vec<(char, RunLetter)> {
        let (mut letters, mut is_parted) = (Vec::new(), false);
        for (index, written) in tagged.split(TAG_START).filter_map(|piece| piece.split_once(TAG_END)) {
            let Some((start, text)) = index.parse().ok().and_then(|index: usize| self.elements.get(index)) else {
                continue;
            };
            letters.extend(is_parted.then_some((' ', *start)));
            letters.extend(text.chars().zip((0..).map(|character| RunLetter { character, ..*start })));
            // Anything more was a break, a tab, or the brace of a raised mark.
            is_parted = written != text;
        }
        letters
    }
}
