//! The words by which a line or a heading tells what it is.

use crate::lexicon::{Concept, normal};
use crate::read::number::{SUPERSCRIPT_DIGITS, fold, fold_char};

static TABLE_TITLE: Concept = Concept::new("table-title");
static CHART_TITLE: Concept = Concept::new("chart-title");
static NOTE_OPENING: Concept = Concept::new("note-opening");
static CONTINUED: Concept = Concept::new("continued");
static PAGE_NUMBER: Concept = Concept::new("page-number");
static CLOSING_TOTAL: Concept = Concept::new("closing-total");
static LABEL_HEADING: Concept = Concept::new("label-heading");
static LABEL_HEADING_END: Concept = Concept::new("label-heading-end");
static ANSWER: Concept = Concept::new("answer");
static RATIO_NAME: Concept = Concept::new("ratio-name");
static ABSOLUTE_VALUE: Concept = Concept::new("absolute-value");

/// A line tells what it is within this many characters, so a long paragraph costs no more than a title.
const OPENING_LENGTH: usize = 32;
/// A longer line that says "continued" is a sentence.
const LONGEST_CONTINUATION: usize = 240;

fn opening(line: &str) -> String {
    let line = line.trim_start();
    normal(line.char_indices().nth(OPENING_LENGTH).map_or(line, |(end, _)| &line[..end]))
}

/// `Table 3: …`, `表2 …`, `第1表 …`, `■ …` or a Markdown heading.
pub fn is_title(line: &str) -> bool {
    let opening = opening(line.trim_start_matches(['*', '【', '[']));
    opening.starts_with(['■', '◆', '●', '#']) || TABLE_TITLE.is_in(&opening)
}

/// `Figure 3: …` or `図2 …`.
pub fn is_chart_title(line: &str) -> bool {
    CHART_TITLE.is_in(&opening(line.trim_start_matches(['*', '【', '[', '＜', '<'])))
}

pub fn is_note(line: &str) -> bool {
    let line = line.trim_start();
    let start: Vec<char> = line.chars().take(4).collect();
    let is_lettered = matches!(start[..], ['a'..='z', ' ', 'A'..='Z', _] | ['(', 'a'..='z', ')', ' ']);
    let is_marked = line.starts_with(|c| "※*+†".contains(fold_char(c)))
        || line.starts_with(SUPERSCRIPT_DIGITS)
        || line.starts_with("^{");
    (is_lettered || is_marked || NOTE_OPENING.is_in(&opening(line))) && !is_title(line)
}

pub fn says_continued(line: &str) -> bool {
    line.chars().count() < LONGEST_CONTINUATION && CONTINUED.is_in(&normal(line))
}

pub fn is_page_number(line: &str) -> bool {
    let is_bare = |c: char| c.is_ascii_digit() || "-/ ".contains(c);
    line.len() < 16 && (fold(line).chars().all(is_bare) || PAGE_NUMBER.is_all_of(&normal(line)))
}

pub fn is_total(label: &str) -> bool {
    CLOSING_TOTAL.is_in(&opening(label))
}

/// Whether a heading says that its column holds names or dates, though they are numbers.
pub fn heads_labels(heading: &str) -> bool {
    let heading = normal(heading);
    let name = heading.split(['(', '^']).next().unwrap_or_default();
    LABEL_HEADING.is_all_of(name.trim_end()) || LABEL_HEADING_END.is_in(&heading)
}

/// Whether a heading may be an answer to a question, as `No` may.
pub fn is_answer(heading: &str) -> bool {
    ANSWER.is_all_of(&normal(heading))
}

/// Whether a heading or a label names a ratio, which the table's own unit does not measure.
pub fn names_ratio(text: &str) -> bool {
    RATIO_NAME.is_in(&normal(text).replace('_', " "))
}

pub fn says_absolute_value(note: &str) -> bool {
    ABSOLUTE_VALUE.is_in(&normal(note))
}

/// The number in `4` or `(4)`.
pub fn serial_number(text: &str) -> Option<i64> {
    fold(text).replace(' ', "").trim_matches(['(', ')']).parse().ok()
}

pub fn is_japanese(text: &str) -> bool {
    text.contains(|c| matches!(c, 'ぁ'..='ヿ' | '一'..='鿿'))
}
