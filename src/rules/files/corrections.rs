//! The entries under a rule file's `tables`, which correct what discovery understood.

use super::book::Origin;
use super::rule_file::Located;
use crate::discover::{Correction, KnownSum};
use crate::problem::Problem;
use crate::text::{Text, text};
use schemars::JsonSchema;

/// What is so of a document's table, in its own labels.
#[derive(Clone, Debug, Default, serde::Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct TableEntry {
    /// Its sheet, or words of its caption. With none, the entry is for every table.
    table: Option<Located>,
    /// The columns or rows whose figures are not to be added up.
    does_not_add_up: Vec<Located>,
    /// The rows or columns that are no total, share or change of others.
    not_calculated: Vec<Located>,
    /// A row or a column that is the sum of `parts`, less those of `less`.
    total: Option<Located>,
    parts: Vec<Located>,
    less: Vec<Located>,
    /// How its figures were rounded, such as `3 significant`, `nearest 100` or `random 5`.
    rounding: Option<Located>,
    /// Whether it only looks like a table.
    no_table: bool,
    /// The sheet or the caption, in a source, that it was taken from.
    source: Option<Located>,
}

impl TableEntry {
    /// Its texts, any of which gives its line.
    pub fn texts(&self) -> Vec<&Located> {
        let lists = [&self.does_not_add_up, &self.not_calculated, &self.parts, &self.less].into_iter().flatten();
        [&self.table, &self.total, &self.rounding, &self.source].into_iter().flatten().chain(lists).collect()
    }

    pub fn into_correction(self, origin: &Origin) -> Result<Correction, Problem> {
        if let Some(fault) = self.fault() {
            return Err(origin.place(Problem::new(fault)));
        }
        let texts = |list: Vec<Located>| list.into_iter().map(|name| name.text).collect();
        let rounding = self.rounding.map(|name| crate::table::scheme_named(&name.text)).transpose();
        Ok(Correction {
            file: origin.file.to_string().into(),
            line: origin.line,
            table: self.table.map(|name| name.text),
            does_not_add_up: texts(self.does_not_add_up),
            not_calculated: texts(self.not_calculated),
            sum: self.total.map(|it| KnownSum { total: it.text, parts: texts(self.parts), less: texts(self.less) }),
            rounding: rounding.map_err(|problem| origin.place(problem))?,
            is_no_table: self.no_table,
            source: self.source.map(|name| name.text),
        })
    }

    fn fault(&self) -> Option<Text> {
        let says_more = self.texts().len() > usize::from(self.table.is_some());
        let has_half_a_sum =
            self.total.is_some() == self.parts.is_empty() || (self.total.is_none() && !self.less.is_empty());
        Some(match () {
            () if has_half_a_sum => {
                text!("a sum needs both `total` and `parts`", "合計には `total` と `parts` の両方が必要です")
            }
            () if self.table.is_none() && (self.no_table || self.source.is_some()) => {
                text!("`no_table` and `source` need a `table`", "`no_table` と `source` には `table` が必要です")
            }
            () if self.no_table && says_more => text!(
                "nothing else can be said of a block that is no table",
                "表ではないとした箇所に、ほかの指定はできません"
            ),
            () if !self.no_table && !says_more => {
                text!("this entry says nothing of its table", "この項目には、表についての指定がありません")
            }
            () => return None,
        })
    }
}

/// A publication states its checks, so it has no tables to correct.
pub fn misplaced(correction: &Correction) -> Problem {
    correction.problem(text!(
        "`tables` is for documents, and not for a publication",
        "`tables` は文書のための指定で、刊行物には使えません"
    ))
}
