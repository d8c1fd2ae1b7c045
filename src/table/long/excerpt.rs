//! Some groups of a long table that is too long to hold, with what the others add to them.

use super::Pivot;
use crate::read::Table;
use crate::table::Sum;
use crate::table::grid::Form;
use crate::table::notes::Notes;

/// It goes with a table of the rows of those groups.
#[derive(Default)]
pub struct Excerpt {
    pub cuts: Vec<Cut>,
}

/// Some lanes of one wide form.
pub struct Cut {
    pub pivot: Pivot,
    /// The lanes that its hierarchy is sought in. The others were picked for their faults, and would mislead.
    pub sample: Vec<usize>,
    /// Whether each line has a figure anywhere in the whole table.
    pub filled_lines: Vec<bool>,
    /// The sums that the other lanes were judged by, each with how it fared there.
    pub sums: Vec<Sum>,
}

impl Excerpt {
    pub(in crate::table) fn forms(&self, table: &Table, notes: &Notes) -> Vec<Form> {
        self.cuts.iter().map(|cut| cut.form(table, notes)).collect()
    }

    /// Tells each sum that was found in its forms how it fared in the other lanes.
    pub(in crate::table) fn add_other_lanes(&self, forms: &mut [Form]) {
        for (cut, form) in self.cuts.iter().zip(forms) {
            for sum in &mut form.sums[0] {
                let known = cut.sums.iter().find(|known| known.is_same_as(sum));
                sum.elsewhere = known.map(|known| known.elsewhere.clone()).unwrap_or_default();
            }
        }
    }
}

impl Cut {
    fn form(&self, table: &Table, notes: &Notes) -> Form {
        let mut form = self.pivot.clone().into_form(table, notes);
        for (line, _) in form.lines[0].iter_mut().zip(&self.filled_lines).filter(|(_, is_filled)| **is_filled) {
            (line.is_filled, line.is_break) = (true, false);
        }
        Form { sample: Some(self.sample.clone()), ..form }
    }
}
