//! Makes drafts of the corpus's tables as an author would, and counts the slips that are found and the false alarms.

use super::{Drafts, Ledger, Pairs};
use crate::discover::random::Random;
use crate::figure::{Decimal, Rounding};
use crate::finding::{Finding, Severity};
use crate::read::{Cell, Document, Options, Table};
use crate::table::{Axis, Grid, TableAt, read_bytes};
use crate::text::with_commas;
use rayon::prelude::*;
use std::path::{Path, PathBuf};

/// Larger files take long to read in an unoptimised build.
const LARGEST_FILE: u64 = 400_000;
const SEED: u64 = 6;
const LEAST_FOUND_PER_CENT: usize = 97;
const MOST_FALSE_PER_CENT: usize = 1;
const DRAFTS_A_FILE: usize = 3;
const FEWEST_FIGURES: usize = 4;
const MOST_ROWS: usize = 25;
const MOST_COLUMNS: usize = 8;
const FEWEST_DIGITS: i32 = 3;

#[derive(Clone)]
enum Entry {
    Text(String),
    Figure(Decimal, &'static str),
}

struct Draft {
    caption: String,
    rows: Vec<Vec<Entry>>,
}

struct Trial {
    name: String,
    false_error: Option<String>,
    has_false_warning: bool,
    /// The slip, with its draft, if no error is at it.
    missed: Option<String>,
}

fn shuffled<T>(mut items: Vec<T>, random: &mut Random) -> Vec<T> {
    (1..items.len()).rev().for_each(|at| items.swap(at, random.within(0, at)));
    items
}

/// From half of the items to all of them, and at most `most`, in their order.
fn some_of(items: Vec<usize>, most: usize, random: &mut Random) -> Vec<usize> {
    let count = random.within(items.len().div_ceil(2), items.len()).max(2).min(most);
    let mut chosen: Vec<usize> = shuffled(items, random).into_iter().take(count).collect();
    chosen.sort_unstable();
    chosen
}

/// A label that the source leaves blank under another is written out, as its neighbours may be cut.
fn written_out<'a>(levels: usize, cell: impl Fn(usize, usize) -> Cell<'a>, first: usize, line: usize) -> Vec<String> {
    let outermost = (0..levels).find(|&level| !cell(level, line).text.is_empty()).unwrap_or(0);
    let text = |level: usize| {
        let earlier = (first..=line).rev().take(if level < outermost { usize::MAX } else { 1 });
        earlier.map(|line| cell(level, line).text).find(|text| !text.is_empty()).unwrap_or("").replace('\n', " ")
    };
    (0..levels).map(text).collect()
}

/// The rows that a row stands under: the last heading with no figures, and those that are indented less.
fn headings_over(table: &Table, row: usize, is_filled: &dyn Fn(usize) -> bool) -> Vec<usize> {
    let (mut indent, mut has_heading, mut rows) = (table.cell(row, 0).indent(), false, Vec::new());
    for above in (table.heading_rows..row).rev().filter(|&above| !table.label(above).is_empty()) {
        let own = table.cell(above, 0).indent();
        if own < indent || (own == indent && !has_heading && !is_filled(above)) {
            (indent, has_heading) = (own, !is_filled(above));
            rows.push(above);
        }
    }
    rows
}

impl Draft {
    fn of(table: &Table, random: &mut Random) -> Option<Self> {
        let grid = Grid::new(TableAt { document: 0, table: 0 }, table);
        let view = grid.view(Axis::Rows);
        let mut figure_columns: Vec<usize> = view.filled_lanes().map(|lane| lane + table.label_columns).collect();
        let labels: Vec<usize> = (0..table.width()).filter(|column| !figure_columns.contains(column)).collect();
        let has_text = |column: &usize| table.body_of(*column).any(|cell| !cell.text.is_empty());
        let labels: Vec<usize> = labels.into_iter().filter(has_text).collect();
        let stub = labels.len();
        // Nobody could check a draft whose rows or columns have no labels.
        figure_columns.retain(|&column| !table.heading(column).is_empty());
        let has_label = |row: usize| labels.iter().any(|&column| !table.cell(row, column).text.is_empty());
        let is_filled = |row: usize| view.lines[row - table.heading_rows].is_filled;
        let mut rows =
            some_of(table.body_rows().filter(|&row| is_filled(row) && has_label(row)).collect(), MOST_ROWS, random);
        let mut columns = some_of(figure_columns, MOST_COLUMNS, random);
        if rows.is_empty() || columns.is_empty() {
            return None;
        }
        let headings: Vec<usize> = rows.iter().flat_map(|&row| headings_over(table, row, &is_filled)).collect();
        let is_flat = headings.is_empty();
        rows.extend(headings);
        rows.sort_unstable();
        rows.dedup();
        if is_flat && random.chance(0.5) {
            rows = shuffled(rows, random);
        }
        if random.chance(0.5) {
            columns = shuffled(columns, random);
        }
        let mut draft = Self::cut(table, &rows, &labels, &columns);
        draft.round(stub, random);
        let is_turned = is_flat && stub == 1 && !grid.is_long() && random.chance(0.4);
        if is_turned {
            draft.rows =
                (0..draft.rows[0].len()).map(|at| draft.rows.iter().map(|row| row[at].clone()).collect()).collect();
        }
        (draft.figures().len() >= FEWEST_FIGURES).then_some(draft)
    }

    fn cut(table: &Table, rows: &[usize], stub: &[usize], columns: &[usize]) -> Self {
        let heading = |&column: &usize| {
            written_out(table.heading_rows, |level, at| table.cell(level, at), table.label_columns.min(column), column)
        };
        let headings: Vec<Vec<String>> = columns.iter().map(heading).collect();
        let mut lines = Vec::new();
        for level in 0..table.heading_rows {
            let corner = stub.iter().map(|&column| table.cell(level, column).text.to_owned());
            lines.push(corner.chain(headings.iter().map(|levels| levels[level].clone())).map(Entry::Text).collect());
        }
        for &row in rows {
            let mut labels = written_out(stub.len(), |level, at| table.cell(at, stub[level]), table.heading_rows, row);
            labels
                .iter_mut()
                .take(1)
                .for_each(|it| it.insert_str(0, &"  ".repeat(table.cell(row, 0).indent().min(40).into())));
            let entry = |cell: Cell| match cell.number() {
                Some(number) => Entry::Figure(number.value, if cell.text.ends_with('%') { "%" } else { "" }),
                None => Entry::Text(cell.text.to_owned()),
            };
            let figures = columns.iter().map(|&column| entry(table.cell(row, column)));
            lines.push(labels.into_iter().map(Entry::Text).chain(figures).collect());
        }
        Self { caption: table.caption.replace('\n', " "), rows: lines }
    }

    /// Each column loses some decimals, and large whole numbers may be given in thousands.
    fn round(&mut self, stub: usize, random: &mut Random) {
        let are_all_large = self.figures().iter().all(|&spot| self.at(spot).to_f64().abs() >= 10_000.0);
        let has_no_unit =
            !self.caption.contains(['(', '（']) && self.rows[0].iter().all(|it| !it.spelled().contains(['(', '（']));
        let shift = if are_all_large && has_no_unit && random.chance(0.5) { -3 } else { 0 };
        if shift != 0 {
            self.caption += " (thousands)";
        }
        for column in stub..self.rows[0].len() {
            let spots: Vec<[usize; 2]> = self.figures().into_iter().filter(|spot| spot[1] == column).collect();
            let largest = spots.iter().filter_map(|&spot| self.at(spot).leading_place()).max().unwrap_or(0) + shift;
            let place = (largest + 1 - FEWEST_DIGITS - random.within(0, 2) as i32).min(0);
            for spot in spots {
                let value = self.at(spot).shifted(shift);
                self.set(spot, value.to_f64(), place.max(value.exponent.min(0)));
            }
        }
    }

    fn figures(&self) -> Vec<[usize; 2]> {
        let spots =
            self.rows.iter().enumerate().flat_map(|(row, line)| (0..line.len()).map(move |column| [row, column]));
        spots.filter(|&[row, column]| matches!(self.rows[row][column], Entry::Figure(..))).collect()
    }

    fn at(&self, [row, column]: [usize; 2]) -> Decimal {
        if let Entry::Figure(value, _) = self.rows[row][column] { value } else { Decimal::ZERO }
    }

    fn set(&mut self, [row, column]: [usize; 2], value: f64, place: i32) {
        let exact = Decimal::parse(&format!("{value:.14e}")).unwrap_or_default().to_fraction();
        if let Entry::Figure(old, _) = &mut self.rows[row][column] {
            *old = Decimal::parse(&Rounding::Place(place).format(&exact)).unwrap_or_default();
        }
    }

    /// Moves a figure by 10% to 25%, and by two of its last digits at least, as one may be a tie in rounding.
    fn slip(&mut self, random: &mut Random) -> Option<[usize; 2]> {
        let spots: Vec<_> = self.figures().into_iter().filter(|&spot| self.at(spot).digits != 0).collect();
        let spot = *spots.get(random.within(0, spots.len().checked_sub(1)?))?;
        let value = self.at(spot);
        let step = (value.to_f64().abs() * (0.1 + 0.15 * random.unit())).max(2.0 * 10f64.powi(value.exponent));
        let is_down = random.chance(0.5) && value.to_f64() > step;
        self.set(spot, value.to_f64() + if is_down { -step } else { step }, value.exponent);
        Some(spot)
    }

    fn csv(&self) -> String {
        let quoted = |text: String| format!("\"{}\"", text.replace('"', "\"\""));
        let lines = self.rows.iter().map(|row| row.iter().map(|it| quoted(it.spelled())).collect::<Vec<_>>().join(","));
        let caption = quoted(self.caption.clone()) + &",".repeat(self.rows[0].len() - 1);
        [caption].into_iter().chain(lines).map(|line| line + "\n").collect()
    }
}

impl Entry {
    fn spelled(&self) -> String {
        match self {
            Self::Text(text) => text.replace('\n', " "),
            Self::Figure(value, sign) => {
                with_commas(&Rounding::Place(value.exponent.min(0)).format(&value.to_fraction())) + sign
            }
        }
    }
}

fn compare(draft: &Draft, ledger: &Ledger) -> Vec<Finding> {
    let documents = Vec::from_iter(read_bytes("draft.csv", draft.csv().as_bytes(), &Options::default()));
    Drafts::new(&documents).trace(ledger, &Pairs::default()).findings()
}

fn trial(source: &Document, ledger: &Ledger, random: &mut Random) -> Option<Trial> {
    let table = &source.tables[random.within(0, source.tables.len().checked_sub(1)?)];
    let mut draft = Draft::of(table, random)?;
    let findings = compare(&draft, ledger);
    let error = findings.iter().find(|finding| finding.severity == Severity::Error);
    let false_error = error.map(|finding| format!("{}: {}", finding.message, finding.arithmetic[0]));
    let has_false_warning = findings.iter().any(|finding| finding.severity == Severity::Warning);
    let [row, column] = draft.slip(random)?;
    // The caption is the first line.
    let place = (row as u32 + 2, Some(column as u32 + 1));
    let is_at_it =
        |finding: &Finding| finding.severity == Severity::Error && (finding.at.line, finding.at.column) == place;
    let missed = (!compare(&draft, ledger).iter().any(is_at_it)).then(|| format!("{place:?} in\n{}", draft.csv()));
    Some(Trial { name: source.name.to_string(), false_error, has_false_warning, missed })
}

fn trials(path: &Path, seed: u64) -> Vec<Trial> {
    let name = path.to_string_lossy();
    let sources = Vec::from_iter(read_bytes(&name, &std::fs::read(path).unwrap(), &Options::default()));
    let Some(source) = sources.first() else { return Vec::new() };
    let ledger = Ledger::new(&sources, &[]);
    let mut random = Random(seed);
    (0..DRAFTS_A_FILE).filter_map(|_| trial(source, &ledger, &mut random)).collect()
}

fn corpus() -> Vec<PathBuf> {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus");
    let entries = ["tables", "workbooks"].into_iter().flat_map(|set| corpus.join(set).read_dir().unwrap());
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| !path.ends_with("labels.json") && path.metadata().unwrap().len() <= LARGEST_FILE);
    paths.sort();
    paths
}

#[test]
#[ignore = "needs ../shared"]
fn a_slip_in_a_draft_is_an_error_at_its_cell_and_a_sound_draft_has_none() {
    let seeds = SEED * 1000..;
    let files: Vec<(PathBuf, u64)> = corpus().into_iter().zip(seeds).collect();
    let trials: Vec<Trial> = files.par_iter().flat_map_iter(|(path, seed)| trials(path, *seed)).collect();
    for Trial { name, missed, false_error, .. } in
        trials.iter().filter(|it| it.missed.is_some() || it.false_error.is_some())
    {
        println!("{name}: false error {false_error:?}, missed slip {}", missed.as_deref().unwrap_or("none"));
    }
    let found = trials.iter().filter(|trial| trial.missed.is_none()).count();
    let with_errors = trials.iter().filter(|trial| trial.false_error.is_some()).count();
    let with_warnings = trials.iter().filter(|trial| trial.has_false_warning).count();
    let drafts = trials.len();
    println!(
        "of {drafts} drafts: {found} slips found, {with_errors} with a false error, {with_warnings} with a false warning"
    );
    assert!(100 * found >= LEAST_FOUND_PER_CENT * drafts && 100 * with_errors <= MOST_FALSE_PER_CENT * drafts);
}
