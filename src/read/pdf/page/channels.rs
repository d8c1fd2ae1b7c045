//! Cuts a page into columns, at the least [`cost`].
//!
//! A channel is a white strip that runs down a band of the page. Each of the parts that it leaves may be cut again, so
//! a page can have any number of columns, and a table can stand beside a paragraph.

use super::rules::Rules;
use super::{Piece, cost, runs};
use crate::read::pdf::geometry::AxisRange;
use crate::read::pdf::lines::{Phrase, TextLine};
use std::ops::Range;

/// So many phrases must start or end together for a channel to be tried beside them.
const FEWEST_FLUSH: usize = 3;
/// Edges within so many points are flush, and a channel is tried so far from them.
const FLUSH: f64 = 1.5;
/// Only the most promising channels are priced in full.
const MOST_PRICED: usize = 3;
const DEEPEST: usize = 8;

struct Channel {
    x: f64,
    /// The pieces that leave it free, and those among them at which it saves most.
    band: Range<usize>,
    core: Range<usize>,
    saving: f64,
}

/// The columns in reading order, each top down.
pub fn columns(pieces: Vec<Piece>, rules: &Rules) -> Vec<Vec<Piece>> {
    cut(pieces, rules, DEEPEST)
}

fn cut(pieces: Vec<Piece>, rules: &Rules, depth: usize) -> Vec<Vec<Piece>> {
    if depth == 0 || cost::jumble(&pieces) <= cost::CHANNEL {
        return vec![pieces];
    }
    let mut channels: Vec<Channel> = edges(&pieces).into_iter().flat_map(|x| channels_at(&pieces, x, rules)).collect();
    channels.sort_by(|a, b| b.saving.total_cmp(&a.saving));
    channels.dedup_by(|a, b| a.saving == b.saving && a.band == b.band);
    let (mut least, mut best) = (None, None);
    for channel in channels.iter().take(MOST_PRICED) {
        for band in channel.extents(&pieces) {
            let cut_rows: f64 = pieces[band.clone()].iter().map(|piece| cost::cut_row(piece, channel.x)).sum();
            let parts = parts(&pieces, channel.x, band);
            let cost = cost::CHANNEL + cut_rows + parts.iter().map(|part| uncut_cost(part, rules)).sum::<f64>();
            if cost < *least.get_or_insert_with(|| uncut_cost(&pieces, rules)) - ROUNDING {
                (least, best) = (Some(cost), Some(parts));
            }
        }
    }
    match best {
        Some(parts) => parts.into_iter().flat_map(|part| cut(part, rules, depth - 1)).collect(),
        None => vec![pieces],
    }
}

/// Costs that are nearer than this are the same, and the first is kept.
const ROUNDING: f64 = 1e-6;

fn uncut_cost(pieces: &[Piece], rules: &Rules) -> f64 {
    let of_run = |run: &[Piece]| {
        let lines: Vec<TextLine> = run.iter().filter_map(Piece::line).cloned().collect();
        runs::least_cost(&lines, rules)
    };
    cost::jumble(pieces) + pieces.split(|piece| piece.line().is_none()).map(of_run).sum::<f64>()
}

/// What is above a band, to the left of its channel, to the right, and below.
fn parts(pieces: &[Piece], x: f64, band: Range<usize>) -> [Vec<Piece>; 4] {
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for piece in &pieces[band.clone()] {
        match piece.parted_at(x) {
            Some((line, at)) => {
                left.push(Piece::Line(TextLine::new(line.phrases[..at].into())));
                right.push(Piece::Line(TextLine::new(line.phrases[at..].into())));
            }
            None if piece.area().x.middle() < x => left.push(piece.clone()),
            None => right.push(piece.clone()),
        }
    }
    [pieces[..band.start].into(), left, right, pieces[band.end..].into()]
}

/// Where a channel may run: beside a solid block, before words that start together, or after text that ends together.
fn edges(pieces: &[Piece]) -> Vec<f64> {
    let phrases = || pieces.iter().filter_map(Piece::line).flat_map(|line| &line.phrases);
    let starts = phrases().filter(|phrase| phrase.may_be_label()).map(|phrase| phrase.x.start - FLUSH);
    let ends = phrases().filter(|phrase| phrase.is_running).map(|phrase| phrase.x.end + 2.0 * FLUSH);
    let solids = pieces.iter().filter(|piece| piece.line().is_none()).map(|piece| piece.area().x.widened(FLUSH));
    let mut edges = shared(starts.collect());
    edges.extend(shared(ends.collect()));
    edges.extend(solids.flat_map(|x| [x.start, x.end]));
    let whole = AxisRange::around(pieces.iter().map(|piece| piece.area().x));
    edges.retain(|x| whole.holds(*x));
    edges
}

fn shared(mut edges: Vec<f64>) -> Vec<f64> {
    edges.sort_by(f64::total_cmp);
    edges.chunk_by(|a, b| b - a < FLUSH).filter(|flush| flush.len() >= FEWEST_FLUSH).map(|flush| flush[0]).collect()
}

/// Each band in which no text and no rule crosses `x`, if a channel there may pay for itself.
fn channels_at(pieces: &[Piece], x: f64, rules: &Rules) -> Vec<Channel> {
    let crosses = |piece: &Piece| match piece {
        Piece::Line(line) => line.phrases.iter().any(|phrase: &Phrase| phrase.x.holds(x)),
        Piece::Solid(area, _) => area.x.holds(x),
    };
    let is_one_band = |above: &Piece, below: &Piece| {
        !crosses(above) && !crosses(below) && !rules.has_floor(x, above.top(), below.top())
    };
    let (mut channels, mut start) = (Vec::new(), 0);
    for band in pieces.chunk_by(is_one_band) {
        if band.len() > 1 {
            let (core, saving) = best_stretch((0..band.len()).map(|index| cost::saving(band, index, x)));
            let core = start + core.start..start + core.end;
            let channel = Channel { x, band: start..start + band.len(), core, saving };
            channels.extend((saving > cost::CHANNEL).then_some(channel));
        }
        start += band.len();
    }
    channels
}

/// The neighbouring values with the greatest sum, and that sum.
fn best_stretch(values: impl Iterator<Item = f64>) -> (Range<usize>, f64) {
    let (mut best, mut start, mut sum) = ((0..0, 0.0), 0, 0.0);
    for (index, value) in values.enumerate() {
        if sum <= 0.0 {
            (start, sum) = (index, 0.0);
        }
        sum += value;
        if sum > best.1 {
            best = (start..index + 1, sum);
        }
    }
    best
}

impl Channel {
    /// How far it may run, the longest first: to an end of its band, to the next line that it would part, or to white
    /// space across the page.
    fn extents(&self, pieces: &[Piece]) -> Vec<Range<usize>> {
        let is_parted = |index: &usize| pieces[*index].parted_at(self.x).is_some();
        let follows_white = |index: &usize| {
            let (above, below) = (pieces[index - 1].area().y, pieces[*index].area().y);
            -above.overlap(below) > above.length().min(below.length())
        };
        let mut starts = vec![self.band.start];
        starts.extend((self.band.start..self.core.start).rfind(is_parted).map(|index| index + 1));
        starts.extend((self.band.start + 1..=self.core.start).rfind(follows_white));
        starts.dedup();
        let mut ends = vec![self.band.end];
        ends.extend((self.core.end..self.band.end).find(is_parted));
        ends.extend((self.core.end..self.band.end).find(follows_white));
        ends.dedup();
        starts.into_iter().flat_map(|start| ends.iter().map(move |end| start..*end)).collect()
    }
}
