//! An axis: round numbers at even steps, evenly spaced, that are no column or row of a table.

use super::{Direction, Pool};
use crate::read::pdf::geometry::Area;
use crate::read::pdf::lines::Phrase;
use crate::read::pdf::page::rules::{Rule, Rules};

/// Ticks are so many ems apart at most.
const WIDEST_STEP: f64 = 14.0;
/// A grid line starts within so many ems of its tick.
const FURTHEST_GRID_LINE: f64 = 3.0;

pub struct Axis {
    pub direction: Direction,
    /// The position and the value of its lowest tick, and of its highest.
    ends: [(f64, f64); 2],
    /// Where its grid lines run.
    pub plot: Option<Area>,
}

impl Axis {
    pub fn position_of(&self, value: f64) -> f64 {
        let [(low_at, low), (high_at, high)] = self.ends;
        low_at + (value - low) / (high - low) * (high_at - low_at)
    }
}

#[derive(Clone, Copy)]
struct Tick<'a> {
    index: usize,
    phrase: &'a Phrase,
    position: f64,
    value: f64,
}

pub fn take_all(pool: &mut Pool, rules: &Rules) -> Vec<Axis> {
    let mut axes = Vec::new();
    for direction in Direction::BOTH {
        let runs = runs(pool, direction);
        let in_runs: Vec<usize> = runs.iter().flatten().map(|tick| tick.index).collect();
        for ticks in runs {
            let lines: Vec<Rule> = ticks.iter().filter_map(|tick| grid_line(tick, direction, rules)).collect();
            let from_zero = ticks.iter().any(|tick| tick.value == 0.0);
            let is_likely = match direction {
                Direction::Up => ticks.len() > 3 || from_zero && !lines.is_empty(),
                Direction::Right => ticks.len() > 3 && from_zero,
            };
            if lines.len() * 2 > ticks.len() || is_likely && !is_in_table(&ticks, direction, pool, &in_runs) {
                let ends = [ticks[0], ticks[ticks.len() - 1]].map(|tick| (tick.position, tick.value));
                axes.push(Axis { direction, ends, plot: plot(&ticks, &lines, direction) });
                pool.take(ticks.iter().map(|tick| tick.index));
            }
        }
    }
    axes
}

/// Each run of three or more numbers that could be ticks, lowest first.
fn runs<'a>(pool: &Pool<'a>, direction: Direction) -> Vec<Vec<Tick<'a>>> {
    let tick = |(index, phrase): (usize, &'a Phrase)| {
        Some(Tick { index, phrase, position: direction.along(phrase.area()).middle(), value: phrase.value? })
    };
    let mut numbers: Vec<Tick> = pool.numbers().filter_map(tick).collect();
    numbers.sort_by(|a, b| a.position.total_cmp(&b.position));
    let next = |at: usize| {
        let from = numbers[at];
        let near = (at + 1..numbers.len())
            .take_while(|other| numbers[*other].position - from.position < WIDEST_STEP * from.phrase.size);
        near.into_iter().find(|other| are_in_line(from.phrase, numbers[*other].phrase, direction))
    };
    let (mut runs, mut is_in_run) = (Vec::new(), vec![false; numbers.len()]);
    for first in 0..numbers.len() {
        let Some(second) = next(first).filter(|second| !is_in_run[first] && is_step(numbers[first], numbers[*second]))
        else {
            continue;
        };
        let mut run = vec![first, second];
        while let Some(at) = next(run[run.len() - 1])
            && keeps_step([first, second, run[run.len() - 1], at].map(|it| numbers[it]))
        {
            run.push(at);
        }
        if run.len() > 2 && !run.iter().all(|at| numbers[*at].phrase.is_year()) {
            run.iter().for_each(|at| is_in_run[*at] = true);
            runs.push(run.into_iter().map(|at| numbers[at]).collect());
        }
    }
    runs
}

fn are_in_line(a: &Phrase, b: &Phrase, direction: Direction) -> bool {
    let is_near = |a: f64, b: f64, size: f64| (a - b).abs() < 0.4 * size;
    let is_flush = match direction {
        Direction::Up => {
            a.x.overlap(b.x) > 0.0 && (is_near(a.x.end, b.x.end, 2.0 * a.size) || is_near(a.x.start, b.x.start, a.size))
        }
        Direction::Right => is_near(a.y, b.y, a.size),
    };
    is_flush && (a.size / b.size - 1.0).abs() < 0.1
}

/// Ticks are multiples of their step.
fn is_step(first: Tick, second: Tick) -> bool {
    let steps = first.value / (second.value - first.value);
    second.value > first.value && (steps - steps.round()).abs() < 1e-6
}

fn keeps_step([first, second, last, next]: [Tick; 4]) -> bool {
    let step = (next.value - last.value) / (second.value - first.value);
    let distance = (next.position - last.position) / (second.position - first.position);
    (step - 1.0).abs() < 1e-6 && (distance - 1.0).abs() < 0.12
}

/// A grid line points at the middle of its tick, where a table's rule runs between its cells.
fn grid_line(tick: &Tick, direction: Direction, rules: &Rules) -> Option<Rule> {
    let (area, size) = (tick.phrase.area(), tick.phrase.size);
    let (all, middle) = match direction {
        Direction::Up => (&rules.horizontal, area.y.middle()),
        Direction::Right => (&rules.vertical, area.x.middle()),
    };
    let points_at_it = |rule: &&Rule| {
        let gap = -rule.span.overlap(direction.across(area));
        (rule.at - middle).abs() < 0.33 * size && (-0.2 * size..FURTHEST_GRID_LINE * size).contains(&gap)
    };
    all.iter().filter(points_at_it).max_by(|a, b| a.span.length().total_cmp(&b.span.length())).copied()
}

/// In a table, each of the numbers has a cell beside it or under it. Those of a second axis do not count.
fn is_in_table(ticks: &[Tick], direction: Direction, pool: &Pool, in_runs: &[usize]) -> bool {
    let has_neighbour = |tick: &&Tick| {
        let own = tick.phrase;
        let is_neighbour = |other: &Phrase| match direction {
            Direction::Up => (other.y - own.y).abs() < 0.1 * own.size && !other.is_running,
            Direction::Right => {
                other.is_figure && other.x.overlap(own.x) > -own.size / 2.0 && (other.y - own.y).abs() < 3.0 * own.size
            }
        };
        pool.free().any(|(index, other)| is_neighbour(other) && !in_runs.contains(&index))
    };
    ticks.iter().filter(has_neighbour).count() * 3 > ticks.len() * 2
}

fn plot(ticks: &[Tick], lines: &[Rule], direction: Direction) -> Option<Area> {
    let across = lines.iter().map(|line| line.span).max_by(|a, b| a.length().total_cmp(&b.length()))?;
    let Area { x, y } = Area::around(ticks.iter().map(|tick| tick.phrase.area().middle()));
    let plot = match direction {
        Direction::Up => Area { x: across, y },
        Direction::Right => Area { x, y: across },
    };
    (across.length() > 2.0 * ticks[0].phrase.size).then_some(plot)
}
