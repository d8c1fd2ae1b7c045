//! A table that is printed twice, with some of its lines one place out of step.

use super::tables::Keyed;
use crate::finding::Finding;
use crate::text::text;
use rustc_hash::FxHashMap;

/// How many different figures must be out of place in a line.
const FEWEST_MOVED: usize = 4;

/// One finding for all such lines. Another line must agree in place, or the tables may be of different years.
pub fn between(earlier: &Keyed, later: &Keyed) -> Option<Finding> {
    let (first, second) = (earlier.view, later.view);
    let lanes = later.lanes.iter().filter_map(|(lane, key)| Some([*earlier.by_key.get(key)?, *lane]));
    let lanes: Vec<[usize; 2]> = lanes.collect();
    let known: FxHashMap<u64, usize> =
        first.filled_lines().filter_map(|it| Some((earlier.line_keys[it]?, it))).collect();
    let (mut moved, mut source, mut has_anchor) = (Vec::new(), None, false);
    for line in second.filled_lines().filter(|_| lanes.len() > FEWEST_MOVED + 1) {
        let Some(&twin) = later.line_keys[line].and_then(|key| known.get(&key)) else { continue };
        let value = |at: usize| second.number(line, lanes[at][1]).map(|number| number.value);
        let original = |at: usize| first.number(twin, lanes.get(at)?[0]).map(|number| number.value);
        let distinct = |places: &[usize]| {
            let mut digits: Vec<i128> = places.iter().filter_map(|&at| value(at)).map(|it| it.digits).collect();
            digits.sort_unstable();
            digits.dedup();
            digits.len()
        };
        let all: Vec<usize> = (0..lanes.len()).collect();
        let differing: Vec<usize> = all.iter().copied().filter(|&at| value(at) != original(at)).collect();
        has_anchor |= differing.is_empty() && distinct(&all) >= FEWEST_MOVED;
        // A count from 0 beside a count from 1 is out of step by design.
        let step = |at: usize| value(at).zip(original(at)).map(|(a, b)| a.to_f64() - b.to_f64());
        let is_uneven = differing.iter().any(|&at| step(at) != step(differing[0]));
        let fits = |offset: &isize| {
            let sources = all.iter().map(|&at| (at, at.wrapping_add_signed(*offset)));
            sources.filter(|(_, from)| *from < lanes.len()).all(|(at, from)| value(at) == original(from))
        };
        if is_uneven && distinct(&differing) >= FEWEST_MOVED && [1, -1].iter().any(fits) {
            source.get_or_insert_with(|| (line, first.cite(twin, lanes[differing[0]][0])));
            let cite = |&at: &usize| second.cite(line, lanes[at][1]).should_be(first.cite(twin, lanes[at][0]).printed);
            moved.extend(differing.iter().map(cite));
        }
    }
    let (line, source) = source.filter(|_| has_anchor)?;
    moved.sort_by(|a, b| a.at.cmp(&b.at));
    let (count, place) = (moved.len(), &source.at);
    let message = text!(
        "{count} figures stand one {lane} away from where the same table at {place} has them",
        "{count} 個の数値が、{place} の同じ表と比べて 1 {lane}ずれています";
        lane = second.axis.crossed().noun()
    );
    let mut finding = Finding::at_each("printed-twice", &second.identity(line), moved, message)?;
    let explanation = text!("the figures slipped against their labels", "数値が見出しに対してずれています");
    finding.evidence.push(source);
    Some(finding.caused_by("shifted", explanation))
}
