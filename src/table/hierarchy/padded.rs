//! The hierarchy of codes that are padded with zeros: `01000` over `01100`, over `01101` and `01102`.
//!
//! Such a code only may be a parent, since `01110` is also the next after `01109`. So the figures of one lane decide.

use super::codes::head;
use crate::table::{Span, View};

/// In a shorter code, a last zero is mostly that of ten.
const SHORTEST_CODE: usize = 3;
/// A sum that holds only within its rounding must be known to so many bits.
const TELLING_BITS: f64 = 4.0;
/// If so many of the codes with as many zeros are sums, and so many for each that is not, the others are meant to be.
const FEWEST_SUMS: usize = 3;
const SUMS_PER_FAILURE: usize = 4;

type Family = (usize, Vec<usize>);

struct Padded<'a> {
    view: View<'a>,
    lane: usize,
    /// Each line that has figures, with its code, which is empty if it has none.
    entries: Vec<Entry<'a>>,
    /// By line.
    standings: Vec<Standing>,
}

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Free,
    /// It is in a family that does not add up. A sum above that counts it shows that there is no such family.
    Doubted,
    Taken,
}

struct Entry<'a> {
    line: usize,
    code: &'a str,
    zeros: usize,
}

/// Each line with the lines directly under it.
pub fn families(view: View) -> Vec<Family> {
    let Some(lane) = view.filled_lanes().find(|&lane| !view.lanes[lane].is_rate) else { return Vec::new() };
    let Some(most_zeros) = view.filled_lines().map(|line| Entry::of(view, line).zeros).max().filter(|&it| it > 0)
    else {
        return Vec::new();
    };
    let entries = view.filled_lines().map(|line| Entry::of(view, line)).collect();
    let mut padded = Padded { view, lane, entries, standings: vec![Standing::Free; view.lines.len()] };
    let mut families = Vec::new();
    let mut doubted = Vec::new();
    for zeros in 1..=most_zeros {
        let [holding, failing] = padded.level(zeros);
        padded.set_standing(&holding, Standing::Taken);
        if holding.len() >= FEWEST_SUMS.max(SUMS_PER_FAILURE * failing.len()) {
            padded.set_standing(&failing, Standing::Doubted);
            doubted.extend(failing);
        }
        families.extend(holding);
    }
    doubted.retain(|(_, members)| padded.standings[members[0]] == Standing::Doubted);
    families.extend(doubted);
    families
}

impl<'a> Entry<'a> {
    fn of(view: View<'a>, line: usize) -> Self {
        let head = head(&view.lines[line].words);
        let is_code = head.len() >= SHORTEST_CODE && head.bytes().all(|byte| byte.is_ascii_digit());
        let code = if is_code && view.lines[line].year.is_none() { head } else { "" };
        Self { line, code, zeros: code.len() - code.trim_end_matches('0').len() }
    }

    fn may_hold(&self, other: &Self) -> bool {
        let stem = &self.code[..self.code.len() - self.zeros];
        other.code.len() == self.code.len() && other.zeros < self.zeros && other.code.starts_with(stem)
    }

    fn is_next_after(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(|entry| entry.code.parse::<u64>().unwrap_or(0));
        own.checked_sub(other) == Some(1)
    }
}

impl Padded<'_> {
    /// The families of the codes that end in so many zeros: those that add up, and those that do not.
    fn level(&self, zeros: usize) -> [Vec<Family>; 2] {
        let mut holding = Vec::new();
        let mut failing = Vec::new();
        for (at, parent) in self.entries.iter().enumerate().filter(|(_, entry)| entry.zeros == zeros) {
            let within = self.entries[at + 1..].iter().take_while(|entry| parent.may_hold(entry));
            let mut members: Vec<&Entry> = within.filter(|it| self.standings[it.line] != Standing::Taken).collect();
            let count = self.count_that_adds_up(parent, &members).or_else(|| {
                members.retain(|member| self.standings[member.line] == Standing::Free);
                self.count_that_adds_up(parent, &members)
            });
            let lines = members.iter().map(|member| member.line);
            match count {
                Some(count) => holding.push((parent.line, lines.take(count).collect())),
                None if members.len() > 1 => failing.push((parent.line, lines.collect())),
                None => {}
            }
        }
        [holding, failing]
    }

    fn set_standing(&mut self, families: &[Family], standing: Standing) {
        families.iter().flat_map(|(_, members)| members).for_each(|&line| self.standings[line] = standing);
    }

    /// How many of the first members make up the parent. They may stop short only where the codes jump.
    fn count_that_adds_up(&self, parent: &Entry, members: &[&Entry]) -> Option<usize> {
        let total = self.view.span(parent.line, self.lane).filter(|total| !total.has_zero())?;
        let mut sum = Span::ZERO;
        let mut shorter = None;
        for (at, member) in members.iter().enumerate() {
            sum = sum + self.view.value(member.line, self.lane).addend()?;
            let ends_at_a_jump = members.get(at + 1).is_some_and(|next| !next.is_next_after(member));
            if at > 0 && ends_at_a_jump && is_exactly(total, sum) {
                shorter = Some(at + 1);
            }
        }
        let holds = total.meets(sum) && sum.bits() >= TELLING_BITS && members.len() > 1;
        if is_exactly(total, sum) { Some(members.len()) } else { shorter.or(holds.then_some(members.len())) }
    }
}

fn is_exactly(total: Span, sum: Span) -> bool {
    total.meets(Span::point(sum.middle()))
}
