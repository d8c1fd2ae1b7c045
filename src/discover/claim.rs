//! What a kind of discovery gives: claims for the evaluator to prove, and observations.

use crate::figure::{Decimal, Place, Printed, Unit};
use crate::finding::{Finding, Severity};
use crate::read::{Cell, Document, Table};
use crate::text::Text;
use std::sync::Arc;

/// A table, by its position among the documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TableAt {
    pub document: usize,
    pub table: usize,
}

/// A cell, by its position in [`Table::rows`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CellAt {
    pub table: TableAt,
    pub row: usize,
    pub column: usize,
}

impl TableAt {
    pub fn of(self, documents: &[Document]) -> &Table {
        &documents[self.document].tables[self.table]
    }

    pub fn cell(self, row: usize, column: usize) -> CellAt {
        CellAt { table: self, row, column }
    }
}

impl CellAt {
    pub fn of(self, documents: &[Document]) -> &Cell {
        &self.table.of(documents).rows[self.row][self.column]
    }
}

/// A figure inside text: a sentence, a footnote or a heading. Its place and offset identify it.
#[derive(Clone, Debug)]
pub struct Quoted {
    pub document: usize,
    pub place: Place,
    /// Where it starts in the text at that place.
    pub offset: usize,
    pub printed: Printed,
    pub unit: Option<Unit>,
    /// What it is a figure of, in a few of the document's words. This names it wherever lines move.
    pub label: String,
}

/// Arithmetic on figures at face value: `12%` is 12, and `3 t` is 3. A claim states its own conversions.
#[derive(Clone, Debug)]
pub enum Term {
    /// A cell with no figure counts as withheld, or as nothing if it is empty or merged.
    Cell(CellAt),
    Quoted(Arc<Quoted>),
    /// An exact number.
    Constant(Decimal),
    Sum(Vec<Term>),
    Negated(Box<Term>),
    Product(Vec<Term>),
    Quotient(Box<[Term; 2]>),
}

impl Term {
    pub fn whole(number: i128) -> Self {
        Self::Constant(Decimal { digits: number, exponent: 0 })
    }

    pub fn negated(self) -> Self {
        Self::Negated(Box::new(self))
    }

    pub fn minus(self, amount: Self) -> Self {
        Self::Sum(vec![self, amount.negated()])
    }

    pub fn times(self, factor: Self) -> Self {
        Self::Product(vec![self, factor])
    }

    pub fn over(self, divisor: Self) -> Self {
        Self::Quotient(Box::new([self, divisor]))
    }

    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Cell(_) | Self::Quoted(_) | Self::Constant(_) => &[],
            Self::Sum(terms) | Self::Product(terms) => terms,
            Self::Negated(term) => std::slice::from_ref(term),
            Self::Quotient(pair) => &pair[..],
        }
    }

    /// Calls `visit` on this term and on every term inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.operands().iter().for_each(|operand| operand.walk(visit));
    }
}

/// `calculated` equals `stated`. If nothing else places a fault, `stated` is blamed.
#[derive(Clone, Debug)]
pub struct Claim {
    pub calculated: Term,
    pub stated: Term,
}

/// One relation, with a claim for each row or column that it runs through.
#[derive(Clone, Debug)]
pub struct Relation {
    /// The rule that its findings name, such as `parts-add-up`.
    pub rule: &'static str,
    /// An error only if the document itself states the relation; a warning if only the numbers suggest it.
    pub severity: Severity,
    /// The relation in the document's own labels.
    pub formula: String,
    /// Why it is believed.
    pub reason: Text,
    pub claims: Vec<Claim>,
}

#[derive(Debug, Default)]
pub struct Found {
    pub relations: Vec<Relation>,
    /// Findings that need no arithmetic proof.
    pub observations: Vec<Finding>,
    /// Figures inside text that count as read, whether or not a claim uses them.
    pub quoted: Vec<Arc<Quoted>>,
}

impl FromIterator<Self> for Found {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut all = Self::default();
        for part in parts {
            all.relations.extend(part.relations);
            all.observations.extend(part.observations);
            all.quoted.extend(part.quoted);
        }
        all
    }
}
