//! A long file under checks on each row is streamed. Its document has only the rows that need a diagnosis.

use super::inputs::read_corrected;
use super::{Audit, Coverage, Input, Options};
use crate::checksum::sha256;
use crate::discover::Correction;
use crate::finding::Severity;
use crate::problem::Problem;
use crate::read::{self, Document};
use crate::rules::RuleBook;
use crate::stream::{self, LeftOut, PendingSum, StreamResult};
use crate::text::{grouped, text};
use std::path::Path;

/// What a streamed file has beyond its document.
pub struct Streamed {
    pub left_out: LeftOut,
    sha256: PendingSum,
}

/// A document, with what it lacks of its file.
pub type Opened = (Document, Option<Streamed>);

/// Streams a file if it has `checks` alone to meet, and they and its table allow.
pub fn open(
    path: &Path,
    checks: Option<&RuleBook>,
    corrections: &[Correction],
    options: &Options,
) -> Result<(Opened, Input), Problem> {
    let Some(book) = checks.filter(|_| options.files.are_on_disk() && corrections.is_empty()) else {
        return read_corrected(path, &options.files, &options.reading, corrections)
            .map(|(document, input)| ((document, None), input));
    };
    let name = path.to_string_lossy().into_owned();
    match stream::read(path, book, &options.reading, &options.streaming).map_err(|problem| problem.in_file(&name))? {
        StreamResult::Whole(bytes) => {
            let document = crate::table::read_bytes(&name, &bytes, &options.reading)?;
            Ok(((document, None), Input { sha256: sha256(&bytes), name }))
        }
        StreamResult::Streamed { document, sha256, left_out } => {
            let streamed = Streamed { left_out: *left_out, sha256 };
            Ok(((document, Some(streamed)), Input { sha256: String::new(), name }))
        }
    }
}

impl Streamed {
    /// Counts the rows that were let go, and gives the file its checksum.
    pub fn add_to(self, coverage: &mut Coverage, audit: &mut Audit) {
        let Self { left_out, sha256 } = self;
        let input = audit.inputs.iter_mut().find(|input| input.name == coverage.document);
        match (sha256.wait(), input) {
            (Ok(sum), Some(input)) => input.sha256 = sum,
            (Err(error), _) => audit.problems.push(read::unreadable(&error).in_file(&coverage.document)),
            (Ok(_), None) => {}
        }
        if let Some(section) = coverage.sections.first_mut() {
            section.tally = [section.tally, left_out.tally].into_iter().sum();
        }
        for severity in [Severity::Note, Severity::Warning, Severity::Error] {
            audit.unlisted[severity as usize] += left_out.failing[severity as usize];
        }
        if let Some(line) = left_out.first_failing_line {
            let (document, rows) = (&coverage.document, grouped(left_out.failing.iter().sum()));
            audit.remarks.push(text!(
                "{document}: {rows} more rows fail, from line {line} on. Each is counted once, and is not listed. \
                 So many suggest a wrong check, or one cause for all.",
                "{document}: {line} 行目以降で、さらに {rows} 行が成り立ちません。一行を一件と数え、一覧には載せていません。\
                 チェックの誤りか、共通の原因が考えられます。"
            ));
        }
    }
}
