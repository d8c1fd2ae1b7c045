//! Sound tables that a row or a column in doubt may have been copied from. A model needs their figures to see that.

use super::needs::{Need, Needs};
use crate::figure::Decimal;
use crate::read::{Cell, Document, Table};
use crate::table::TableAt;
use rustc_hash::{FxHashMap, FxHashSet};

/// A line with fewer different values shows no copy.
const FEWEST_VALUES: usize = 2;
/// A value in more lines than this leads to none of them.
const COMMONEST: usize = 500;

/// Those that have most of a line come first, as far as there is `room` for their cells.
pub fn add(documents: &[Document], needs: &mut Needs, mut room: usize) {
    let tables = || TableAt::all(documents).filter(|&table| !needs.is_long(table));
    let lines = Lines::of(tables().filter(|&table| needs.has_claims(table, 0)).map(|table| table.of(documents)));
    let others = tables().filter(|&table| !lines.sizes.is_empty() && !needs.has_figures(table, 0));
    let mut sources: Vec<_> = others.filter_map(|at| Some((lines.most_shared_with(at.of(documents))?, at))).collect();
    sources.sort_by_key(|(shared, _)| std::cmp::Reverse(*shared));
    for (_, at) in sources {
        let table = at.of(documents);
        if let Some(left) = room.checked_sub(table.rows.len() * table.width()) {
            needs.require(at.cell(0, 0), Need::Figures);
            room = left;
        }
    }
}

/// The rows and columns of some tables.
#[derive(Default)]
struct Lines {
    /// How many different values each has.
    sizes: Vec<usize>,
    by_value: FxHashMap<Decimal, Vec<usize>>,
}

impl Lines {
    fn of<'a>(tables: impl Iterator<Item = &'a Table>) -> Self {
        let mut lines = Self::default();
        for table in tables {
            let columns = (0..table.width()).map(|column| values(table.rows.iter().map(|row| &row[column])));
            for values in table.rows.iter().map(|row| values(row.iter())).chain(columns) {
                values.iter().for_each(|value| lines.by_value.entry(*value).or_default().push(lines.sizes.len()));
                lines.sizes.push(values.len());
            }
        }
        lines
    }

    /// The most values that a table has of one line, among the lines of which it has half or more.
    fn most_shared_with(&self, table: &Table) -> Option<usize> {
        let mut shared: FxHashMap<usize, usize> = FxHashMap::default();
        for value in values(table.rows.iter().flatten()) {
            let lines = self.by_value.get(&value).filter(|lines| lines.len() <= COMMONEST);
            lines.into_iter().flatten().for_each(|&line| *shared.entry(line).or_default() += 1);
        }
        let may_be_copied = |&(line, count): &(usize, usize)| count >= FEWEST_VALUES && 2 * count >= self.sizes[line];
        shared.into_iter().filter(may_be_copied).map(|(_, count)| count).max()
    }
}

fn values<'a>(cells: impl Iterator<Item = &'a Cell>) -> FxHashSet<Decimal> {
    cells.filter_map(Cell::number).map(|number| number.value).filter(|value| value.digits != 0).collect()
}
