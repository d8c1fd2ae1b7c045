//! The headings that a place in running text stands under.

use super::{Document, Passage};
use crate::figure::Place;
use rustc_hash::FxHashMap;

/// The headings of each document, in reading order.
pub struct Outlines<'a>(FxHashMap<&'a str, Vec<SectionHeading<'a>>>);

struct SectionHeading<'a> {
    line: u32,
    level: usize,
    text: &'a str,
}

impl<'a> SectionHeading<'a> {
    /// Readers mark a heading as Markdown does.
    fn of(passage: &'a Passage) -> Option<Self> {
        let unmarked = passage.text.trim_start_matches('#');
        let level = passage.text.len() - unmarked.len();
        (level > 0 && unmarked.starts_with(' ')).then(|| Self {
            line: passage.place.line,
            level,
            text: unmarked.trim(),
        })
    }
}

impl<'a> Outlines<'a> {
    pub fn new(documents: impl Iterator<Item = &'a Document>) -> Self {
        let mut outlines: FxHashMap<&str, Vec<SectionHeading>> = FxHashMap::default();
        for document in documents {
            let running_text = document.prose.iter().filter(|it| it.place.sheet.is_none() && it.place.page.is_none());
            outlines.entry(&document.name).or_default().extend(running_text.filter_map(SectionHeading::of));
        }
        Self(outlines)
    }

    /// The headings that a place stands under, the chapter first.
    pub fn above(&self, place: &Place) -> Vec<String> {
        let headings = self.0.get(&*place.document).map_or(&[][..], Vec::as_slice);
        let before = &headings[..headings.partition_point(|heading| heading.line < place.line)];
        let (mut path, mut level) = (Vec::new(), usize::MAX);
        for heading in before.iter().rev() {
            if heading.level < level {
                path.insert(0, heading.text.to_owned());
                level = heading.level;
            }
            if level == 1 {
                break;
            }
        }
        path
    }
}
