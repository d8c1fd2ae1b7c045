//! Takes back in what a reviewer typed in the workbook.

use crate::problem::Problem;
use crate::read::{Passage, read_form};
use crate::text::{Text, text};
use std::path::Path;
use unicode_normalization::UnicodeNormalization;

/// What a reviewer can decide about a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Accept,
    Correct,
    Ask,
}

impl Decision {
    pub const ALL: [Self; 3] = [Self::Accept, Self::Correct, Self::Ask];

    pub fn name(self) -> Text {
        match self {
            Self::Accept => text!("accept as it is", "修正不要"),
            Self::Correct => text!("correct it", "要修正"),
            Self::Ask => text!("ask the author", "要確認"),
        }
    }

    /// Reads a choice of the list in either language, or the short word that a person would type for it.
    fn parse(typed: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|decision| {
            let short: &[&str] = match decision {
                Self::Accept => &["accept", "accepted", "承認", "承認済み"],
                Self::Correct => &["fix", "修正", "訂正"],
                Self::Ask => &["ask", "保留"],
            };
            says(typed, &decision.name()) || short.contains(&folded(typed).as_str())
        })
    }
}

/// A finding that a reviewer accepted.
#[derive(Debug, PartialEq, Eq)]
pub struct Acceptance {
    pub id: String,
    /// The reviewer's reason and the author's reply.
    pub reason: String,
    /// The figures that the reviewer saw.
    pub printed: Option<String>,
    pub expected: Option<String>,
}

/// The headings of the columns that are read back. The first two are needed.
pub fn headings() -> [Text; 6] {
    [
        text!("ID", "指摘ID"),
        text!("Reviewer's decision", "確認者の判断"),
        text!("Reviewer's reason", "判断の理由"),
        text!("Author's reply", "作成者の回答"),
        text!("Printed", "記載値"),
        text!("Should be", "正しい値"),
    ]
}

/// The findings that a reviewer accepted.
/// Columns are found by their headings, so rows and columns may have been sorted, moved or added.
pub fn read_decisions(path: &Path) -> Result<Vec<Acceptance>, Problem> {
    let headings = headings();
    let grids = read_form(path)?;
    let lists = grids.iter().filter_map(|rows| {
        rows.iter().enumerate().find_map(|(index, row)| {
            let columns = headings.each_ref().map(|heading| row.iter().position(|cell| says(&cell.text, heading)));
            (columns[0].is_some() && columns[1].is_some()).then(|| (columns, &rows[index + 1..]))
        })
    });
    let mut accepted = None;
    for (columns, rows) in lists {
        let accepted = accepted.get_or_insert_with(Vec::new);
        for row in rows {
            let cells = columns.map(|column| row.get(column?).filter(|cell| !cell.text.trim().is_empty()));
            accepted.extend(acceptance(cells)?);
        }
    }
    accepted.ok_or_else(|| {
        let [id, decision, ..] = headings;
        let message = text!(
            "no sheet has the columns “{id}” and “{decision}”",
            "「{id}」と「{decision}」の列があるシートが見つかりません";
            id = id, decision = decision
        );
        let help = text!(
            "give a workbook that `tieout audit --output FILE.xlsx` wrote",
            "`tieout audit --output FILE.xlsx` で作成したブックを指定してください。"
        );
        Problem::new(message).in_file(path.display()).with_help(help)
    })
}

fn acceptance(cells: [Option<&Passage>; 6]) -> Result<Option<Acceptance>, Problem> {
    let [id, decision, reason, reply, printed, expected] = cells;
    let Some(Passage { place, text: typed }) = decision else { return Ok(None) };
    let problem = |message| Problem::new(message).at(&place.document, place.line);
    match (Decision::parse(typed), id) {
        (None, _) => {
            let choices = crate::text::listed(Decision::ALL.map(Decision::name));
            let help = text!("choose from: {choices}", "次から選んでください: {choices}"; choices = choices);
            Err(problem(text!("“{typed}” is not a decision", "判断の欄の「{typed}」を解釈できません")).with_help(help))
        }
        (Some(Decision::Accept), None) => {
            Err(problem(text!("this decision has no finding's ID beside it", "この判断の行に指摘IDがありません")))
        }
        (Some(Decision::Accept), Some(id)) => {
            let said: Vec<&str> = [reason, reply].into_iter().flatten().map(|cell| cell.text.trim()).collect();
            let [printed, expected] = [printed, expected].map(|cell| Some(cell?.text.trim().to_owned()));
            Ok(Some(Acceptance { id: id.text.trim().to_owned(), reason: said.join(" / "), printed, expected }))
        }
        (Some(Decision::Correct | Decision::Ask), _) => Ok(None),
    }
}

fn says(typed: &str, text: &Text) -> bool {
    let typed = folded(typed);
    typed == folded(&text.en) || typed == folded(&text.ja)
}

fn folded(text: &str) -> String {
    text.trim().nfkc().collect::<String>().to_lowercase().replace('’', "'")
}
