//! Reads and judges the rows of a block.

use super::blocks::Block;
use super::kept::{Flag, NEIGHBOURS, Row, Scanned};
use super::looks::{Counter, Looks};
use super::plan::Plan;
use super::reader::{Reader, Seen};
use super::{Limits, Stop, cells};
use crate::diagnose::Tally;
use crate::finding::Severity;

pub trait Judge {
    /// `None` makes the row an unusual one.
    fn judge(&mut self, row: &Reader, seen: Seen) -> Option<Ruling>;
}

pub struct Ruling {
    pub tally: Tally,
    pub failed: Option<Severity>,
}

pub struct Scanner<'a, J> {
    plan: &'a Plan,
    limits: &'a Limits,
    reader: Reader<'a>,
    pub judge: J,
    looks: Counter,
    failures: usize,
    /// For each position, a bit for each kind of separator that this scanner has met.
    votes: Vec<u8>,
    /// Where each record of the last block starts, and where the block ends.
    pub starts: Vec<u32>,
}

/// A row that was judged.
pub struct Judged {
    pub tally: Tally,
    pub failed: Option<Severity>,
    has_new_vote: bool,
    end: usize,
}

impl<'a, J: Judge> Scanner<'a, J> {
    pub fn new(reader: Reader<'a>, judge: J, limits: &'a Limits) -> Self {
        let (plan, looks) = (reader.plan, Counter::default());
        Self { plan, limits, reader, judge, looks, failures: 0, votes: vec![0; plan.columns.len()], starts: Vec::new() }
    }

    /// How many figures of each look the rows that it judged hold.
    pub fn into_looks(self) -> Looks {
        self.looks.finish()
    }

    pub fn scan(&mut self, Block { text, line }: Block) -> Result<Scanned, Stop> {
        let (bytes, mut scanned, mut flagged) = (text.as_bytes(), Scanned::default(), Vec::new());
        let line_start = |wanted: u32| match wanted.saturating_sub(line).checked_sub(1) {
            Some(before) => memchr::memchr_iter(b'\n', bytes).nth(before as usize).map_or(bytes.len(), |end| end + 1),
            None => 0,
        };
        let (mut at, first_end) =
            (line_start(self.plan.body_line), line_start(self.plan.body_line + self.limits.first_lines));
        scanned.headings = text[..at].to_owned();
        self.starts.clear();
        while at < bytes.len() {
            let (index, is_first) = (self.starts.len(), at < first_end);
            self.starts.push(at as u32);
            let Some(judged) = self.row(text, at) else {
                at = cells::record_end(bytes, at, self.plan.separator).unwrap_or(bytes.len());
                flagged.push((index, Flag::Unusual, Vec::new()));
                continue;
            };
            at = judged.end;
            scanned.tally = [scanned.tally, judged.tally].into_iter().sum();
            if let Some(severity) = judged.failed {
                scanned.failing[severity as usize] += 1;
                self.failures += 1;
            }
            // Once this scanner alone has seen too many failures, the later ones will not be listed.
            let is_listed = judged.failed.is_some() && self.failures <= self.limits.most_listed;
            if is_listed || is_first || judged.has_new_vote {
                let votes = if judged.has_new_vote { self.votes.clone() } else { Vec::new() };
                flagged.push((index, if is_listed { Flag::Fails } else { Flag::None }, votes));
            }
        }
        scanned.rows = self.starts.len();
        self.starts.push(bytes.len() as u32);
        scanned.candidates = self.candidates(text, line, flagged);
        Ok(scanned)
    }

    /// The flagged rows, and any that may be the neighbour of one, in this block or the next.
    fn candidates(&self, text: &str, mut line: u32, flagged: Vec<(usize, Flag, Vec<u8>)>) -> Vec<Row> {
        let rows = self.starts.len() - 1;
        let centres = [0].into_iter().chain(flagged.iter().map(|(index, ..)| *index)).chain([rows]);
        let (mut candidates, mut next, mut counted) = (Vec::new(), 0, 0);
        for centre in centres {
            for index in centre.saturating_sub(NEIGHBOURS).max(next)..rows.min(centre + NEIGHBOURS + 1) {
                let [start, end] = [index, index + 1].map(|index| self.starts[index] as usize);
                line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..start]).count() as u32;
                candidates.push(Row {
                    index,
                    line,
                    text: text[start..end].into(),
                    flag: Flag::None,
                    votes: Vec::new(),
                });
                (next, counted) = (index + 1, start);
            }
        }
        for (index, flag, votes) in flagged {
            let at = candidates.partition_point(|row| row.index < index);
            (candidates[at].flag, candidates[at].votes) = (flag, votes);
        }
        candidates
    }

    /// Judges the record that starts at `at`. `None` if it is unusual, and then nothing of it is counted.
    #[inline(always)]
    pub fn row(&mut self, text: &str, at: usize) -> Option<Judged> {
        let (seen, end) = self.reader.row(text, at)?;
        let Ruling { tally, failed } = self.judge.judge(&self.reader, seen)?;
        let mut has_new_vote = false;
        for figure in &self.reader.figures[..seen.figures] {
            if self.looks.add(figure.look) {
                let (votes, vote) = (&mut self.votes[figure.position], 1 << figure.look.vote() as u8);
                has_new_vote |= *votes & vote == 0;
                *votes |= vote;
            }
        }
        Some(Judged { tally, failed, has_new_vote, end })
    }
}
