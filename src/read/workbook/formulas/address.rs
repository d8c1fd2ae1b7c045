//! Cells and rectangles of cells, and the references to them that formulas hold. All count from 0.

use std::fmt;

pub const LAST_ROW: u32 = (1 << 20) - 1;
pub const LAST_COLUMN: u32 = (1 << 14) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Address {
    pub sheet: usize,
    pub row: u32,
    pub column: u32,
}

impl Address {
    /// The cell so many rows down and columns to the right.
    pub fn moved(self, rows: i32, columns: i32) -> Option<Self> {
        Some(Self { row: self.row.checked_add_signed(rows)?, column: self.column.checked_add_signed(columns)?, ..self })
    }
}

/// As in `AB12`, without the sheet.
impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", column_letters(self.column), u64::from(self.row) + 1)
    }
}

pub fn column_letters(column: u32) -> String {
    let before = if column < 26 { String::new() } else { column_letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

/// A rectangle on one sheet, with both corners included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Area {
    pub first: Address,
    pub last: Address,
}

impl Area {
    pub fn height(self) -> u32 {
        self.last.row - self.first.row + 1
    }

    pub fn width(self) -> u32 {
        self.last.column - self.first.column + 1
    }

    pub fn is_one_cell(self) -> bool {
        self.first == self.last
    }

    pub fn contains(self, at: Address) -> bool {
        at.sheet == self.first.sheet
            && (self.first.row..=self.last.row).contains(&at.row)
            && (self.first.column..=self.last.column).contains(&at.column)
    }

    /// The cell that lies in this area as `at` lies in `other`.
    pub fn counterpart(self, at: Address, other: Self) -> Address {
        Address {
            sheet: self.first.sheet,
            row: self.first.row + (at.row - other.first.row),
            column: self.first.column + (at.column - other.first.column),
        }
    }
}

/// A row or a column as a formula names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Coordinate {
    /// Written with `$`.
    Fixed(u32),
    /// Counted from the formula's own cell.
    Offset(i32),
}

impl Coordinate {
    pub fn seen_from(self, own: u32) -> Option<u32> {
        match self {
            Self::Fixed(position) => Some(position),
            Self::Offset(offset) => own.checked_add_signed(offset),
        }
    }
}

/// It stays the same when a formula is filled down or across.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    /// `None` is the formula's own sheet.
    pub sheet: Option<usize>,
    pub rows: [Coordinate; 2],
    pub columns: [Coordinate; 2],
}

impl Reference {
    /// What it names in a formula at `own`, unless that is off the sheet.
    pub fn area(&self, own: Address) -> Option<Area> {
        let sheet = self.sheet.unwrap_or(own.sheet);
        let [top, bottom] = ends(self.rows, own.row, LAST_ROW)?;
        let [left, right] = ends(self.columns, own.column, LAST_COLUMN)?;
        let first = Address { sheet, row: top, column: left };
        Some(Area { first, last: Address { sheet, row: bottom, column: right } })
    }
}

fn ends([one, other]: [Coordinate; 2], own: u32, limit: u32) -> Option<[u32; 2]> {
    let (one, other) = (one.seen_from(own)?, other.seen_from(own)?);
    (one.max(other) <= limit).then_some([one.min(other), one.max(other)])
}
