//! The place that a user edits to change an input.

use crate::figure::Place;
use crate::model::{FigureId, Model, NodeId};
use crate::problem::Problem;
use rust_xlsxwriter::utility::column_number_to_name;
use std::fmt;

/// A cell of a workbook or a CSV file, or a line of a figure file.
#[derive(Clone, Debug)]
pub struct Cell(pub Place);

impl Cell {
    pub fn of(model: &Model, figure: FigureId) -> Self {
        let figure = &model[figure];
        match model[figure.table].file.clone().zip(figure.stored_line) {
            Some((file, line)) => Self(Place::new(file, line, None)),
            None => Self(figure.place.clone()),
        }
    }

    /// That of the first input that a value is calculated from.
    pub fn behind(model: &Model, node: NodeId) -> Option<Self> {
        model.inputs_of(node).first().map(|&figure| Self::of(model, figure))
    }

    pub fn place(&self, problem: Problem) -> Problem {
        match &self.0.sheet {
            Some(sheet) => problem.at(format!("{}[{sheet}]", self.0.document), self.0.line),
            None => problem.at(&self.0.document, self.0.line),
        }
    }

    /// Without the name of a text file that is that of another cell too.
    pub fn seen_from(&self, other: &Self) -> String {
        let is_near = self.0.sheet.is_none() && self.0.document == other.0.document && self.0 != other.0;
        if is_near { self.0.to_string().replacen(&*self.0.document, "", 1) } else { self.to_string() }
    }

    /// Such as `B15`.
    pub fn reference(&self) -> Option<String> {
        const LAST_COLUMN: u16 = 16_383;
        let column = u16::try_from(self.0.column?.checked_sub(1)?).ok().filter(|column| *column <= LAST_COLUMN)?;
        Some(format!("{}{}", column_number_to_name(column), self.0.line))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.sheet.as_ref().zip(self.reference()) {
            Some((sheet, reference)) => write!(f, "{sheet}!{reference}"),
            None => self.0.fmt(f),
        }
    }
}
