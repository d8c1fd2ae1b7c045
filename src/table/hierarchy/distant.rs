//! Exact sums of many lines that stand away from their total, or alternate with others.
//!
//! "Valid votes" is the sum of the candidates beyond "Spoilt", and "Men" that of every second column of ages.

use crate::table::{View, spread};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Among more lines than this, no such sum is looked for.
const MOST_LINES: usize = 300;
/// Parts stand at most so many lines apart.
const WIDEST_STRIDE: usize = 4;
const FEWEST_PARTS: usize = 3;
/// How many runs are kept for one total. They differ by the lines at their ends that are zero in the probes.
const MOST_RUNS: usize = 12;
/// How many lanes the probes are chosen from.
const SAMPLE: usize = 64;

/// A line's figures in two lanes.
type Pair = [f64; 2];

/// For each line, the evenly spaced runs of other lines that add up to it in two lanes with large figures.
pub fn runs(view: View) -> BTreeMap<usize, Vec<Vec<usize>>> {
    let mut runs = BTreeMap::new();
    if view.filled_lines().nth(MOST_LINES).is_none() {
        let lines: Vec<usize> = view.filled_lines().collect();
        // A slip can spoil one pair of lanes, so there are two.
        for lanes in richest_lanes(view, &lines).chunks_exact(2).take(2) {
            add_runs(view, &lines, [lanes[0], lanes[1]], &mut runs);
        }
    }
    runs
}

/// The lanes of amounts, those with the most digits first.
fn richest_lanes(view: View, lines: &[usize]) -> Vec<usize> {
    let amounts: Vec<usize> = view.filled_lanes().filter(|&lane| !view.lanes[lane].is_rate).collect();
    let mut lanes = spread(&amounts, SAMPLE);
    lanes.sort_by_cached_key(|&lane| {
        let bits: f64 = lines.iter().filter_map(|&line| view.span(line, lane)).map(|span| span.bits()).sum();
        std::cmp::Reverse(bits as u64)
    });
    lanes
}

fn add_runs(view: View, lines: &[usize], lanes: [usize; 2], runs: &mut BTreeMap<usize, Vec<Vec<usize>>>) {
    let pairs: Vec<Pair> = lines.iter().map(|&line| lanes.map(|lane| addend(view, line, lane))).collect();
    let mut totals: FxHashMap<[u32; 2], usize> = FxHashMap::default();
    for (&line, pair) in lines.iter().zip(&pairs).filter(|(_, pair)| pair.iter().all(|value| value.is_normal())) {
        totals.entry(key(*pair)).or_insert(line);
    }
    for stride in 1..=WIDEST_STRIDE {
        for start in 0..lines.len() {
            let mut sum = [0.0; 2];
            for (at, pair) in pairs[start..].iter().step_by(stride).enumerate() {
                sum = [sum[0] + pair[0], sum[1] + pair[1]];
                let Some(&total) = totals.get(&key(sum)).filter(|_| at + 1 >= FEWEST_PARTS) else { continue };
                let run = lines[start..].iter().copied().step_by(stride).take(at + 1);
                let known = runs.entry(total).or_default();
                if known.len() < MOST_RUNS && run.clone().all(|line| line != total) {
                    known.push(run.collect());
                }
            }
        }
    }
}

/// An unknown figure makes every sum with it unknown.
fn addend(view: View, line: usize, lane: usize) -> f64 {
    view.value(line, lane).addend().map_or(f64::NAN, |span| span.middle())
}

/// Single precision drops the noise of machine arithmetic, so that equal sums have equal keys.
fn key(pair: Pair) -> [u32; 2] {
    pair.map(|value| (value as f32).to_bits())
}
