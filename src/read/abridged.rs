//! Reads some lines of a delimited file as they would be read in the whole of it.

pub use super::delimited::separator_of;
pub use super::ditto::dittos;
pub use super::layout::{ColumnMark, Glance, Habits, Look, SAMPLED_ROWS, Sample, Vote, glance, heads_units};

use super::raw::{Block, Extent};
use super::{Document, Options, encoding, format, guard, layout};
use crate::problem::Problem;
use encoding_rs::{Encoding, UTF_8};
use std::sync::Arc;

/// Lines of a file, each with its number there.
#[derive(Debug, Default)]
pub struct Abridged {
    pub text: String,
    pub lines: Vec<u32>,
    /// How many figures of each look the other lines hold.
    pub left_out: Vec<(Look, usize)>,
}

/// The encoding of a file that starts so, unless it would be a guess that the user must be told of.
pub fn encoding_of(start: &[u8], options: &Options) -> Option<&'static Encoding> {
    let marked = Encoding::for_bom(start).map(|(encoding, _)| encoding);
    let lines = &start[..memchr::memrchr(b'\n', start)?];
    let detected = || Some(encoding::detect(lines)).filter(|detected| encoding::USUAL.contains(detected));
    marked.or(options.encoding).or_else(detected)
}

impl Abridged {
    /// Adds whole lines, the first of which has this number.
    pub fn push(&mut self, line: u32, text: &str) {
        self.lines.extend((line..).take(text.split_inclusive('\n').count()));
        self.text.push_str(text);
    }

    /// The document and how its table was read. `None` unless it is a delimited file of one table.
    pub fn read(&self, name: &Arc<str>, options: &Options) -> Result<Option<(Document, Habits)>, Problem> {
        let in_file = |line: u32| self.lines.get(line as usize - 1).copied().unwrap_or(line);
        let relocated = |problem: Problem| match problem.line() {
            Some(line) => Problem::new(problem.message().clone()).at(name, in_file(line)),
            None => problem,
        };
        let read = || {
            let decoded = Options { encoding: Some(UTF_8), ..*options };
            let mut raw = format::read(name, self.text.as_bytes(), &decoded).map_err(relocated)?;
            let [Block::Grid(grid)] = &mut raw.blocks[..] else { return Ok(None) };
            if grid.extent != Extent::Sheet {
                return Ok(None);
            }
            let cells = grid.rows.iter_mut().flatten().map(|cell| &mut cell.place.line);
            for line in cells.chain(raw.unread.iter_mut().map(|unread| &mut unread.place.line)) {
                *line = in_file(*line);
            }
            let (document, habits) = layout::assemble_part(name, raw, &self.left_out, options)?;
            Ok(<[Habits; 1]>::try_from(habits).ok().map(|[habits]| (document, habits)))
        };
        guard::guarded(read).map_err(|problem| problem.in_file(name))
    }
}
