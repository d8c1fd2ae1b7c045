//! A workbook's cells as its formulas see them, joined to the tables that give them labels.

use crate::finding::{Citation, Finding};
use crate::read::formulas::{Address, CellExpression, FilledCell, Spreadsheet};
use crate::read::{Cell, Document, Table};
use crate::text::{Text, text};
use std::cell::OnceCell;

/// A formula over a long range is not followed by a list of it all.
const MOST_CITED: usize = 200;

pub struct FormulaCells<'a> {
    pub book: &'a Spreadsheet,
    document: &'a Document,
    /// For each sheet, worked out when first asked for.
    figures: Vec<OnceCell<Vec<FigurePosition>>>,
}

/// A figure's row and column in its sheet, and its table, row and column in the document.
type FigurePosition = ([u32; 2], [u32; 3]);

/// A figure's position in the body of a table.
#[derive(Clone, Copy)]
pub struct InTable<'a> {
    pub table: &'a Table,
    pub row: usize,
    pub column: usize,
}

impl<'a> InTable<'a> {
    pub fn cell(self) -> Cell<'a> {
        self.table.cell(self.row, self.column)
    }

    pub fn label(self) -> String {
        self.table.label(self.row)
    }

    pub fn heading(self) -> String {
        self.table.heading(self.column)
    }
}

impl<'a> FormulaCells<'a> {
    /// `None` for a document with no formulas.
    pub fn of(document: &'a Document) -> Option<Self> {
        let book = document.formulas.as_deref()?;
        Some(Self { book, document, figures: vec![OnceCell::new(); book.sheet_names.len()] })
    }

    pub fn figure(&self, at: Address) -> Option<InTable<'a>> {
        let figures = self.figures.get(at.sheet)?.get_or_init(|| self.figures_of(at.sheet));
        let found = figures.binary_search_by_key(&[at.row, at.column], |(at, _)| *at).ok()?;
        let [table, row, column] = figures[found].1.map(|index| index as usize);
        Some(InTable { table: &self.document.tables[table], row, column })
    }

    fn figures_of(&self, sheet: usize) -> Vec<FigurePosition> {
        let (name, mut figures) = (&self.book.sheet_names[sheet], Vec::new());
        for (number, table) in (0..).zip(&self.document.tables) {
            for row in 0..table.height() as u32 {
                let is_wanted = |(_, cell): &(u32, Cell)| cell.is_entry() && cell.page().sheet.as_ref() == Some(name);
                figures.extend((0..).zip(table.row(row as usize)).filter(is_wanted).filter_map(|(column, cell)| {
                    Some(([cell.line.checked_sub(1)?, cell.column()? - 1], [number, row, column]))
                }));
            }
        }
        figures.sort_unstable();
        figures.shrink_to_fit();
        figures
    }

    pub fn cite(&self, entry: &FilledCell) -> Citation {
        let printed = self.figure(entry.at).and_then(|it| Some(it.cell().printed()?.to_string()));
        let shown = || entry.number().map(|number| entry.show(number)).unwrap_or_default();
        Citation::new(self.book.place(&self.document.name, entry.at), printed.unwrap_or_else(shown))
    }

    /// With the number that should be there.
    pub fn correct(&self, entry: &FilledCell, number: f64) -> Citation {
        self.cite(entry).should_be(entry.show(number))
    }

    pub fn cite_all<'e>(&self, entries: impl IntoIterator<Item = &'e FilledCell>) -> Vec<Citation> {
        let numbers = entries.into_iter().filter(|entry| entry.number().is_some());
        numbers.take(MOST_CITED).map(|entry| self.cite(entry)).collect()
    }

    /// As in `E5 (“Line D”, “Release”)`.
    pub fn name(&self, at: Address) -> Text {
        match &self.words(at)[..] {
            [label, heading] => text!("{at} (“{label}”, “{heading}”)", "{at}（「{label}」の「{heading}」）"),
            [only] => text!("{at} (“{only}”)", "{at}（「{only}」）"),
            _ => Text::verbatim(at.to_string()),
        }
    }

    fn words(&self, at: Address) -> Vec<String> {
        let words = self.figure(at).into_iter().flat_map(|it| [it.label(), it.heading()]);
        words.filter(|words| !words.is_empty()).collect()
    }

    /// As in `E5: =B5*C5 → 42`.
    pub fn working(&self, entry: &FilledCell, expression: &CellExpression, number: f64) -> Text {
        Text::verbatim(format!("{}: {} → {}", entry.at, self.book.written(expression, entry.at), entry.show(number)))
    }

    pub fn finding(&self, rule: &str, at: Address, cited: Citation, message: Text) -> Finding {
        let words = self.words(at);
        let name = if words.is_empty() { at.to_string() } else { words.join("\n") };
        let caption = self.figure(at).map_or("", |it| &it.table.caption);
        let identity = format!("{}\n{caption}\n{name}", self.book.sheet_names[at.sheet]);
        Finding::unweighed(rule, &identity, cited, message)
    }
}
