//! What a user says of a document's tables, in place of what was understood.
//!
//! | step | module |
//! |---|---|
//! | its labels are found in the tables | [`matched`] |
//! | what contradicts it is withdrawn, and its sums are claimed | [`apply`] |
//! | each finding gets the entry that would settle it | [`suggest`] |

mod apply;
mod matched;
mod suggest;

pub use matched::Matched;
pub use suggest::Suggestions;

use crate::claims::{Claim, Term};
use crate::figure::Scheme;
use crate::problem::Problem;
use crate::read::Document;
use crate::table::{Axis, CellAt, TableAt, tables_called};
use crate::text::{Text, text};
use std::sync::Arc;

/// One entry under a rule file's `tables`.
#[derive(Clone, Debug, Default)]
pub struct Correction {
    /// The rule file and its line.
    pub file: Arc<str>,
    pub line: u32,
    /// A sheet, or words of a caption. With none, it is for every table.
    pub table: Option<String>,
    pub does_not_add_up: Vec<String>,
    pub not_calculated: Vec<String>,
    pub sum: Option<KnownSum>,
    pub rounding: Option<Scheme>,
    pub is_no_table: bool,
    /// The sheet or the caption, in a source, that the table was taken from.
    pub source: Option<String>,
}

#[derive(Clone, Debug)]
pub struct KnownSum {
    pub total: String,
    pub parts: Vec<String>,
    pub less: Vec<String>,
}

impl Correction {
    /// The positions of the tables that it names.
    pub fn tables_in(&self, document: &Document) -> Vec<usize> {
        self.table.as_ref().map_or_else(|| (0..document.tables.len()).collect(), |name| tables_called(document, name))
    }

    pub fn tables(&self, documents: &[Document]) -> Vec<TableAt> {
        let of_document = |(document, it)| self.tables_in(it).into_iter().map(move |table| TableAt { document, table });
        documents.iter().enumerate().flat_map(of_document).collect()
    }

    pub fn problem(&self, message: Text) -> Problem {
        Problem::new(message).at(&self.file, self.line)
    }

    /// For a name, of its `table` or of its `source`, that none of some documents has.
    pub fn no_such_table(&self, name: &str, documents: &[Document]) -> Problem {
        let tables = documents.iter().flat_map(|document| &document.tables);
        let known = tables.flat_map(|table| [table.sheet().map_or("", |sheet| sheet), &table.caption]);
        let message =
            text!("no table has the sheet or the caption `{name}`", "シート名か表題が `{name}` の表はありません");
        self.problem(message).suggesting(name, known.filter(|name| !name.is_empty()))
    }
}

/// The rounding that is declared for each table of a document. Of two entries, the later one holds.
pub fn declared_roundings(corrections: &[Correction], document: &Document) -> Vec<Option<Scheme>> {
    let mut schemes = vec![None; document.tables.len()];
    for correction in corrections.iter().filter(|correction| correction.rounding.is_some()) {
        correction.tables_in(document).into_iter().for_each(|table| schemes[table] = correction.rounding);
    }
    schemes
}

/// Takes out the blocks that are no tables. Gives a problem for each entry that names no table at all.
pub fn remove_non_tables(corrections: &[Correction], documents: &mut [Document]) -> Vec<Problem> {
    let unmatched = corrections.iter().filter(|correction| correction.tables(documents).is_empty());
    let problems = unmatched.filter_map(|it| Some(it.no_such_table(it.table.as_ref()?, documents))).collect();
    for document in documents {
        let removed: Vec<usize> =
            corrections.iter().filter(|it| it.is_no_table).flat_map(|it| it.tables_in(document)).collect();
        let mut positions = 0..;
        document.tables.retain(|_| positions.next().is_some_and(|position| !removed.contains(&position)));
    }
    problems
}

/// A row or a column of a table as it is printed, counted from the table's first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct LineAt {
    table: TableAt,
    axis: Axis,
    position: usize,
}

impl LineAt {
    fn through(cell: CellAt, axis: Axis) -> Self {
        Self { table: cell.table, axis, position: if axis == Axis::Rows { cell.row } else { cell.column } }
    }
}

/// Where a claim lies.
struct Footprint {
    /// Its result, or else its first cell.
    result: CellAt,
    /// The row or the column that holds all its cells.
    within: Option<LineAt>,
}

impl Footprint {
    /// `None` for a claim about a sentence.
    fn of(claim: &Claim) -> Option<Self> {
        let cells = cells_of(claim);
        let result = *cells.first().filter(|_| !matches!(claim.stated, Term::Quoted(_)))?;
        let holds_all = |line: &LineAt| cells.iter().all(|&cell| LineAt::through(cell, line.axis) == *line);
        let within = [Axis::Columns, Axis::Rows].map(|axis| LineAt::through(result, axis)).into_iter().find(holds_all);
        Some(Self { result, within })
    }
}

/// The stated side comes first.
fn cells_of(claim: &Claim) -> Vec<CellAt> {
    let mut cells = Vec::new();
    for side in [&claim.stated, &claim.calculated] {
        side.each_leaf(&mut |leaf| cells.extend(if let Term::Cell(at) = leaf { Some(*at) } else { None }));
    }
    cells
}
