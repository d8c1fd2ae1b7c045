//! Rows of the body that only number its columns: `(1) (2) (3)`, or `21 22 23=21+22` on a later sheet.

use super::{Line, Measure};
use crate::read::{Cell, Table};

/// How long a count must be, by how many other signs show that it numbers columns. `(1) (2)` alone may be two losses.
const SHORTEST_COUNT: [usize; 5] = [10, 10, 6, 4, 2];
/// A count so long may skip or restart, if this many per cent of its steps are by one.
const LONG_COUNT: usize = 10;
const COUNTING_PER_CENT: usize = 80;
/// A series may rise for decades, but not in this many per cent of its steps over so many columns.
const LONG_ROW: usize = 80;
const RISING_PER_CENT: usize = 90;

/// The whole numbers of a row that has no other figures.
#[derive(Clone, Copy, Default, PartialEq)]
struct Count {
    first: u64,
    last: u64,
    length: usize,
    steps_by_one: usize,
    rises: usize,
    bracketed: usize,
}

/// Marks such rows as codes. `stub` is the columns of labels.
pub fn mark(table: &Table, stub: &[usize], lines: &mut [Line]) {
    let figures_start = stub.last().map_or(0, |last| last + 1);
    let mut is_first = true;
    let mut numbering = None;
    for (line, row) in lines.iter_mut().zip(table.body_rows()).filter(|(line, _)| line.is_filled) {
        let is_at_the_top = std::mem::take(&mut is_first);
        let Some(count) = Count::of(table.row_from(row, figures_start)) else { continue };
        // The columns of the labels may be numbered too.
        let with_labels = Count::of(table.row(row)).filter(|all| all.length == count.length + stub.len());
        let with_labels =
            with_labels.filter(|all| !stub.is_empty() && all.first == 1 && all.steps_by_one + 1 == all.length);
        let count = with_labels.unwrap_or(count);
        let signs = [
            is_at_the_top || numbering == Some(count),
            lacks_own_label(table, stub, row),
            count.first == 1,
            2 * count.bracketed > count.length,
        ];
        let shortest = SHORTEST_COUNT[signs.into_iter().filter(|&is_shown| is_shown).count()];
        if (count.length >= shortest && count.goes_by_one()) || count.rises_throughout() {
            line.set_measure(Measure::Code);
            numbering = Some(count);
        }
    }
}

impl Count {
    fn of<'a>(row: impl Iterator<Item = Cell<'a>>) -> Option<Self> {
        let mut count = Self::default();
        for cell in row.filter(|cell| !cell.is_merged()) {
            match column_number(cell.text) {
                Some(number) => count.add(number, cell.text.starts_with(OPENINGS)),
                None if cell.has_figure() => return None,
                None => {}
            }
        }
        (count.length > 0).then_some(count)
    }

    fn add(&mut self, number: u64, is_bracketed: bool) {
        if self.length == 0 {
            self.first = number;
        } else {
            self.steps_by_one += usize::from(number.checked_sub(self.last) == Some(1));
            self.rises += usize::from(number > self.last);
        }
        self.last = number;
        self.length += 1;
        self.bracketed += usize::from(is_bracketed);
    }

    fn goes_by_one(self) -> bool {
        let needed_per_cent = if self.length >= LONG_COUNT { COUNTING_PER_CENT } else { 100 };
        100 * self.steps_by_one >= needed_per_cent * (self.length - 1)
    }

    /// As the codes of industries do.
    fn rises_throughout(self) -> bool {
        self.rises >= LONG_ROW && 100 * self.rises >= RISING_PER_CENT * self.length
    }
}

/// A spreadsheet turns a typed `(4)` into `-4`.
const OPENINGS: [char; 4] = ['(', '（', '[', '-'];

/// The 4 of `4`, `(4)` or `4 = 2 + 3`.
fn column_number(text: &str) -> Option<u64> {
    let (result, _) = text.split_once(['=', '＝']).unwrap_or((text, ""));
    result.trim_start_matches(OPENINGS).trim_end_matches([')', '）', ']', ' ']).parse().ok()
}

/// Its labels are blank, or belong to cells that are merged with the row above or below.
fn lacks_own_label(table: &Table, stub: &[usize], row: usize) -> bool {
    !stub.is_empty() && stub.iter().all(|&column| is_blank_or_shared(table, row, column))
}

fn is_blank_or_shared(table: &Table, row: usize, column: usize) -> bool {
    let cell = table.cell(row, column);
    let below = (row + 1 < table.height()).then(|| table.cell(row + 1, column));
    cell.text.is_empty() || cell.is_merged() || below.is_some_and(|below| below.is_merged() && below.text == cell.text)
}
