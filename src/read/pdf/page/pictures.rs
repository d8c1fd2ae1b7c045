//! Names the tables and charts that are only pictures. A photograph with no numbered title is passed over.

use super::PageItem;
use crate::read::layout::{is_chart_title, is_title};
use crate::read::pdf::geometry::Area;
use crate::read::pdf::lines::{Phrase, TextLine};
use crate::text::text;

/// The share of its page that a picture takes at least.
const SMALLEST: f64 = 0.03;
/// How far from its picture a title may be, in ems.
const FURTHEST_TITLE: f64 = 5.0;
/// With more figures written on it, a picture is only a ground.
const MOST_FIGURES: usize = 3;

pub fn unread(images: &[Area], lines: &[TextLine], page: Area) -> Vec<PageItem> {
    let phrases = || lines.iter().flat_map(|line| &line.phrases);
    let mut titles: Vec<&Phrase> = Vec::new();
    for picture in joined(images).into_iter().filter(|picture| picture.size() > SMALLEST * page.size()) {
        let on_it = phrases().filter(|it| (it.is_figure || it.is_running) && picture.holds(it.area().middle()));
        if on_it.count() > MOST_FIGURES {
            continue;
        }
        let distance = |phrase: &Phrase| -phrase.area().y.overlap(picture.y) / phrase.size;
        let near = phrases().filter(|it| distance(it) < FURTHEST_TITLE && it.x.overlap(picture.x) > -4.0 * it.size);
        let title = near
            .filter(|it| !it.is_running && is_numbered_title(&it.text))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        titles.extend(title.filter(|title| !titles.iter().any(|known| std::ptr::eq(*known, *title))));
    }
    let named = |title: &Phrase| PageItem::Unread {
        line: title.words[0].line,
        text: title.text.clone(),
        reason: text!("this table or chart is a picture", "この表または図は画像です"),
    };
    titles.into_iter().map(named).collect()
}

fn is_numbered_title(text: &str) -> bool {
    is_chart_title(text) || is_title(text) && !text.starts_with(['■', '◆', '●', '#'])
}

/// A large picture is often drawn in strips, one after another.
fn joined(images: &[Area]) -> Vec<Area> {
    let mut pictures: Vec<Area> = Vec::new();
    for image in images {
        match pictures.last_mut().filter(|last| last.widened(1.0).meets(*image)) {
            Some(last) => *last = last.with(*image),
            None => pictures.push(*image),
        }
    }
    pictures
}
