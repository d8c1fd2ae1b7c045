//! Reads and judges the rows of a block.

use super::blocks::Block;
use super::cells;
use super::kept::{Flag, NEIGHBOURS, Row, Scanned};
use super::looks::{Counter, Looks};
use super::plan::{Column, Plan, Role};
use super::program::{Compiler, Program, Value, Verdict};
use super::{Limits, Stop};
use crate::diagnose::Tally;
use crate::figure::Number;
use crate::figure::{Decimal, Printed};
use crate::finding::Severity;
use crate::model::Absence;
use crate::read::abridged::{ColumnMark, Glance, Look, Sample, Vote, glance};
use crate::read::declared_unit;
use rustc_hash::{FxHashMap, FxHashSet};

/// For each of the things that a scanner remembers so as not to work it out again.
const MOST_REMEMBERED: usize = 2048;
/// Below this no figure is taken for a binary fraction.
const SHORT: u64 = 10u64.pow(14);

/// By the cells that a row lacks.
type Programs = FxHashMap<Vec<Option<Absence>>, Option<Program>>;

/// How the cells at one position of each record are read.
struct Reader<'a> {
    column: &'a Column,
    /// The byte after the cell.
    ends_with: u8,
    /// The decimal mark of a plain number.
    point: u8,
    takes_plain: bool,
    /// A label that no check names.
    takes_code: bool,
    is_used: bool,
    /// A short figure with so many decimals stands as it is written.
    trusted_from: i32,
}

/// A number outside the labels.
#[derive(Clone, Copy)]
struct Figure {
    position: usize,
    look: Look,
    formatted: bool,
}

/// What the cells of a row have shown so far.
#[derive(Clone, Copy, Default)]
struct Seen {
    figures: usize,
    has_amount: bool,
    has_absence: bool,
    has_label: bool,
    has_word: bool,
    needs_mending: bool,
}

pub struct Scanner<'a> {
    plan: &'a Plan,
    compiler: &'a Compiler<'a>,
    limits: &'a Limits,
    readers: Vec<Reader<'a>>,
    /// The program for a row with no placeholder, and those for the others.
    full: Option<Program>,
    programs: Programs,
    glances: FxHashMap<ColumnMark, FxHashMap<Box<str>, Glance>>,
    plain_labels: FxHashSet<Box<str>>,
    looks: Counter,
    failures: usize,
    /// For each position, a bit for each [`Vote`] that this scanner has met.
    votes: Vec<u8>,
    /// The row at hand.
    values: Vec<Value>,
    absences: Vec<Option<Absence>>,
    figures: Vec<Figure>,
    samples: Vec<Sample>,
    starts: Vec<u32>,
}

/// A row that was judged.
pub struct Judged {
    pub tally: Tally,
    pub failed: Option<Severity>,
    has_new_vote: bool,
    end: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(compiler: &'a Compiler<'a>, limits: &'a Limits) -> Self {
        let (plan, width) = (compiler.plan, compiler.plan.columns.len());
        let reader = |(position, column): (usize, &'a Column)| {
            let point = column.point();
            let trusted = plan.habits.zeros.trusted_from(column.index).filter(|_| plan.habits.rounding.is_none());
            Reader {
                column,
                ends_with: if position + 1 == width { b'\n' } else { plan.separator },
                point: if point == plan.separator { 0 } else { point },
                takes_plain: matches!(column.role, Role::Figures | Role::Words)
                    && column.own_unit.is_none()
                    && column.row_unit.is_none(),
                takes_code: column.role == Role::Label
                    && column.row_unit.is_none()
                    && !compiler.used.contains(&position),
                is_used: compiler.used.contains(&position),
                trusted_from: trusted.map_or(i32::MAX, |decimals| decimals as i32),
            }
        };
        let figure = Figure { position: 0, look: Look::new(0, 0, 0, Vote::None, false), formatted: false };
        Self {
            plan,
            compiler,
            limits,
            readers: plan.columns.iter().enumerate().map(reader).collect(),
            full: compiler.program(&vec![None; width]),
            programs: FxHashMap::default(),
            glances: Default::default(),
            plain_labels: FxHashSet::default(),
            looks: Counter::default(),
            failures: 0,
            votes: vec![0; width],
            values: vec![Value::ONE; width + 1],
            absences: vec![None; width],
            figures: vec![figure; width],
            samples: Vec::new(),
            starts: Vec::new(),
        }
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
    pub fn row(&mut self, text: &str, mut at: usize) -> Option<Judged> {
        let (bytes, mut seen) = (text.as_bytes(), Seen::default());
        for position in 0..self.readers.len() {
            let reader = &self.readers[position];
            if reader.takes_plain
                && let Some((plain, counts, end)) = cells::short(bytes, at, reader.point)
                && bytes.get(end) == Some(&reader.ends_with)
            {
                let value = Value { digits: plain.digits, exponent: -i32::from(plain.decimals) };
                let look = Look::of_digits(reader.column.index, counts, value.exponent as i8, plain.vote, false);
                self.add_look(position, value, look, false, &mut seen);
                (seen.has_amount, at) = (true, end + 1);
            } else if reader.takes_code
                && let Some(end) = cells::code_end(bytes, at).filter(|end| bytes[*end] == reader.ends_with)
            {
                (seen.has_label, at) = (true, end + 1);
            } else if reader.takes_plain
                && let Some((plain, end)) = cells::plain(bytes, at, reader.point)
                && bytes.get(end) == Some(&reader.ends_with)
            {
                let value = Value { digits: plain.digits, exponent: -i32::from(plain.decimals) };
                self.add_figure(position, value, plain.vote, false, &mut seen);
                seen.has_amount |= !plain.may_be_year;
                at = end + 1;
            } else {
                let (cell, end) =
                    cells::cell(text, at, self.plan.separator).filter(|it| bytes[it.1] == reader.ends_with)?;
                // A copy, so that the plain cells can keep theirs in registers.
                let mut after = seen;
                self.add_cell(position, cell, &mut after)?;
                seen = after;
                at = end + 1;
            }
        }
        // A row of years, or of a number and a remark, may head another table or end this one.
        if !seen.has_amount || (seen.figures == 1 && seen.has_word && !seen.has_label) {
            return None;
        }
        if seen.needs_mending {
            self.mend(seen.figures)?;
        }
        let (verdict, program) = if seen.has_absence {
            Self::judge_with_absences(
                self.compiler,
                self.full.as_ref()?,
                &mut self.programs,
                &self.values,
                &self.absences,
            )?
        } else {
            let full = self.full.as_mut()?;
            (full.judge(&self.values)?, &*full)
        };
        let mut has_new_vote = false;
        for figure in &self.figures[..seen.figures] {
            if self.looks.add(figure.look) {
                let (votes, vote) = (&mut self.votes[figure.position], 1 << figure.look.vote() as u8);
                has_new_vote |= *votes & vote == 0;
                *votes |= vote;
            }
        }
        let tally = program.tally(verdict, seen.figures);
        Some(Judged { tally, failed: verdict.failed, has_new_vote, end: at })
    }

    fn judge_with_absences<'p>(
        compiler: &Compiler,
        full: &'p Program,
        programs: &'p mut Programs,
        values: &[Value],
        absences: &[Option<Absence>],
    ) -> Option<(Verdict, &'p Program)> {
        if !absences.contains(&Some(Absence::Withheld))
            && let Some(verdict) = full.judge_with_blanks(values)
        {
            return Some((verdict, full));
        }
        if !programs.contains_key(absences) {
            forget_if_full(programs, FxHashMap::len);
            programs.insert(absences.to_vec(), compiler.program(absences));
        }
        let program = programs.get_mut(absences)?.as_mut()?;
        Some((program.judge(values)?, program))
    }

    #[inline(always)]
    fn add_figure(&mut self, position: usize, value: Value, vote: Vote, formatted: bool, seen: &mut Seen) {
        let look = Look::new(self.readers[position].column.index, value.digits, value.exponent as i8, vote, formatted);
        self.add_look(position, value, look, formatted, seen);
    }

    #[inline(always)]
    fn add_look(&mut self, position: usize, value: Value, look: Look, formatted: bool, seen: &mut Seen) {
        let reader = &self.readers[position];
        seen.needs_mending |= (-value.exponent < reader.trusted_from) | (value.digits.unsigned_abs() >= SHORT);
        (self.values[position], self.absences[position]) = (value, None);
        self.figures[seen.figures] = Figure { position, look, formatted };
        seen.figures += 1;
    }

    /// Any cell but a plain number.
    #[inline(never)]
    fn add_cell(&mut self, position: usize, text: &str, seen: &mut Seen) -> Option<()> {
        let Reader { column, is_used, takes_plain, .. } = self.readers[position];
        if column.row_unit.as_ref().is_some_and(|unit| **unit != *text.trim()) {
            return None;
        }
        match column.role {
            Role::Blank => return text.trim().is_empty().then_some(()),
            Role::Label => return self.add_label(position, text.trim(), seen),
            Role::Figures | Role::Words => {}
        }
        // It may only be quoted, or have spaces around it.
        let (trimmed, point) = (text.trim_ascii(), column.point());
        if let Some((plain, _)) =
            cells::plain(trimmed.as_bytes(), 0, point).filter(|it| takes_plain && it.1 == trimmed.len())
        {
            let value = Value { digits: plain.digits, exponent: -i32::from(plain.decimals) };
            self.add_figure(position, value, plain.vote, false, seen);
            seen.has_amount |= !plain.may_be_year;
            return Some(());
        }
        let absence = match self.glance(text, column.mark) {
            Glance::Number { value, unit, vote, formatted, may_be_year } if unit == column.own_unit || !is_used => {
                self.add_figure(position, Value::of(value)?, vote, formatted, seen);
                seen.has_amount |= !may_be_year;
                return Some(());
            }
            Glance::Word if column.role == Role::Words && !is_used => {
                seen.has_word = true;
                None
            }
            // Among words, a placeholder is a word.
            Glance::Nothing if column.role == Role::Figures || trimmed.is_empty() || !is_used => Some(Absence::Nothing),
            Glance::Withheld => Some(Absence::Withheld),
            _ => return None,
        };
        (self.values[position], self.absences[position]) = (Value::BLANK, absence.filter(|_| is_used));
        seen.has_absence |= is_used;
        Some(())
    }

    fn add_label(&mut self, position: usize, text: &str, seen: &mut Seen) -> Option<()> {
        let Reader { column, is_used, .. } = self.readers[position];
        seen.has_label |= !text.is_empty();
        if is_used {
            self.values[position] = Value::of(Printed::parse(text)?.reading.number()?.value)?;
        }
        if text.is_empty() {
            // It would repeat the label above.
            return (column.index > 0 || self.plan.top.label_columns == 1).then_some(());
        }
        let is_code = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-./".contains(&byte));
        if is_code && !text.starts_with(['P', 'p']) || self.plain_labels.contains(text) {
            return Some(());
        }
        if declared_unit(text).is_some() || ["=", "×", "÷"].contains(&text) {
            return None;
        }
        forget_if_full(&mut self.plain_labels, FxHashSet::len);
        self.plain_labels.extend((text.len() < 256).then(|| text.into()));
        Some(())
    }

    fn glance(&mut self, text: &str, mark: ColumnMark) -> Glance {
        // Numbers seldom repeat.
        if text.len() >= 256 || text.bytes().next_back().is_some_and(|last| last.is_ascii_digit()) {
            return glance(text, mark);
        }
        let known = self.glances.entry(mark).or_default();
        known.get(text).cloned().unwrap_or_else(|| {
            forget_if_full(known, FxHashMap::len);
            known.entry(text.into()).or_insert(glance(text, mark)).clone()
        })
    }

    /// Gives the row's figures the precision that the table's habits call for.
    #[inline(never)]
    fn mend(&mut self, figures: usize) -> Option<()> {
        let (habits, figures) = (&self.plan.habits, &self.figures[..figures]);
        let is_sample = |value: &Value| value.exponent <= 0;
        self.samples.clear();
        for &Figure { position, formatted, .. } in figures.iter().filter(|it| is_sample(&self.values[it.position])) {
            let (column, value) = (self.plan.columns[position].index, self.values[position].decimal());
            self.samples.push(Sample { row: 0, column, value, formatted, count: 1 });
        }
        habits.zeros.mend(&mut self.samples);
        let mut samples = self.samples.iter();
        for &Figure { position, .. } in figures {
            let (cell, column) = (&mut self.values[position], &self.plan.columns[position]);
            let mut value: Decimal = cell.decimal();
            if is_sample(cell) {
                value = samples.next()?.value;
                match habits.zeros.without_noise(value) {
                    // It is no longer exact, which the program cannot know.
                    Some(_) if self.plan.exact && self.readers[position].is_used => return None,
                    Some(cut) => value = cut,
                    None => {}
                }
            }
            let widened = habits.rounding.and_then(|it| it.read(Number::new(value), column.unit.as_ref()));
            *cell = Value::of(widened.map_or(value, |number| number.value))?;
        }
        Some(())
    }
}

fn forget_if_full<T: Default>(memory: &mut T, length: fn(&T) -> usize) {
    if length(memory) >= MOST_REMEMBERED {
        *memory = T::default();
    }
}
