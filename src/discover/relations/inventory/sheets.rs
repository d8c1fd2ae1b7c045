//! A category's emission of a gas is printed in sectoral, summary and trend tables, by mass or in CO2 equivalents.
//!
//! Their headings are worded differently, so columns are paired by their gas, and rows by their code or name.

use super::gas::{Conversion, Emitted, ONE, Substance};
use crate::claims::Term;
use crate::discover::search::{Trial, count_each, power_between};
use crate::discover::weigh::{HowStated, Proposal, proposal};
use crate::discover::{Proposed, Survey};
use crate::figure::GwpSet;
use crate::lexicon::{bare, normal};
use crate::read::year_of;
use crate::table::{Axis, Grid, Line, Span, View};
use crate::text::text;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

const RULE: &str = "inventory-sheets-agree";
/// How many earlier columns of a gas are tried.
const COLUMNS_TRIED: usize = 80;
/// Two columns are the same emissions if so many figures agree, with so many bits against chance.
const FEWEST_HOLDS: usize = 2;
const LEAST_BITS: f64 = 24.0;
/// Rows that differ are slips only if so many agree for each. Two years of one table can have much in common.
const HOLDS_PER_SLIP: usize = 4;

/// A table whose columns are gases, or years of one gas.
struct GasTable<'a> {
    /// Its lines are the columns.
    view: View<'a>,
    /// For each row, a key that no other row has.
    keys: Vec<Option<Category>>,
    rows: FxHashMap<Category, usize>,
    columns: Vec<GasColumn>,
    /// Those that its caption names.
    years: BTreeSet<i32>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Category {
    /// A whole category code, such as `1a3b`.
    Code(String),
    Name(String),
}

struct GasColumn {
    line: usize,
    emitted: Emitted,
    /// The year of its own heading, in a series.
    year: Option<i32>,
}

type At<'s, 'a> = (&'s GasTable<'a>, &'s GasColumn);

/// A column, tried against one of an earlier table.
struct Link<'s, 'a> {
    earlier: At<'s, 'a>,
    later: At<'s, 'a>,
    conversion: Conversion,
    trial: Trial<'a>,
}

pub fn find(survey: &Survey) -> Proposed {
    if survey.grids.len() < 2 {
        return Proposed::default();
    }
    let sheets: Vec<GasTable> = survey.grids.par_iter().filter_map(GasTable::new).collect();
    let mut by_gas: FxHashMap<(usize, &Substance), Vec<At>> = FxHashMap::default();
    let mut waiting: Vec<(At, Vec<At>)> = Vec::new();
    for at @ (sheet, column) in sheets.iter().flat_map(|sheet| sheet.columns.iter().map(move |column| (sheet, column)))
    {
        let known = by_gas.entry((sheet.view.grid.at.document, &column.emitted.substance)).or_default();
        waiting.push((at, known.iter().rev().copied().filter(|&it| may_be_same(it, at)).take(COLUMNS_TRIED).collect()));
        known.push(at);
    }
    let links: Vec<Link> = waiting.par_iter().flat_map_iter(|(later, earlier)| links(*later, earlier)).collect();
    proposal::proposed(proposals(links), survey.documents)
}

/// Two series are compared as any two tables are.
fn may_be_same((first, earlier): At, (second, later): At) -> bool {
    let is_same_year = match (earlier.year, later.year) {
        (Some(_), Some(_)) => false,
        (Some(year), None) => second.years.contains(&year),
        (None, Some(year)) => first.years.contains(&year),
        (None, None) => first.years.is_subset(&second.years) || second.years.is_subset(&first.years),
    };
    first.view.grid.at != second.view.grid.at && is_same_year
}

/// Each figure is set against the nearest earlier printing, so that three printings outvote a slip.
fn links<'s, 'a>(later: At<'s, 'a>, earlier: &[At<'s, 'a>]) -> Vec<Link<'s, 'a>> {
    let (mut links, mut taken) = (Vec::new(), FxHashSet::default());
    for mut link in earlier.iter().filter_map(|&earlier| Link::best(earlier, later)) {
        link.trial.holding.retain(|outcome| taken.insert(outcome.lane));
        link.trial.failing.retain(|outcome| taken.insert(outcome.lane));
        links.push(link);
    }
    links
}

/// A row that differs must be seen to be the same category: by its code and name, or as it agrees for another gas.
fn proposals<'a>(links: Vec<Link<'_, 'a>>) -> Vec<Proposal<'a>> {
    let mut balance: FxHashMap<_, isize> = FxHashMap::default();
    for link in &links {
        let is_figure = |row| link.later.0.view.is_nonzero(link.later.1.line, row);
        let holding = link.trial.holding.iter().filter(|it| is_figure(it.lane)).map(|it| (it.lane, 1));
        for (row, vote) in holding.chain(link.trial.failing.iter().map(|it| (it.lane, -1))) {
            *balance.entry((link.tables(), row)).or_default() += vote;
        }
    }
    let proposal = |mut link: Link<'_, 'a>| {
        let (tables, sheets) = (link.tables(), [link.earlier.0, link.later.0]);
        link.trial.meant_only_for(|row| balance[&(tables, row)] >= if is_named_alike(sheets, row) { -1 } else { 0 });
        link.proposal()
    };
    links.into_iter().map(proposal).filter(|proposal| !proposal.tests.is_empty()).collect()
}

fn is_named_alike([first, second]: [&GasTable; 2], row: usize) -> bool {
    let name = |sheet: &GasTable, row: usize| bare(&sheet.view.lanes[row].words);
    let has_code = matches!(second.keys[row], Some(Category::Code(_)));
    has_code && first.row_for(second, row).is_some_and(|other| name(first, other) == name(second, row))
}

impl<'a> GasTable<'a> {
    fn new(grid: &'a Grid<'a>) -> Option<Self> {
        let (view, caption) = (grid.view(Axis::Columns), normal(&grid.table.caption));
        let of_table = Emitted::named(&caption);
        let column = |line: usize| {
            let heading = &view.lines[line];
            let emitted = Emitted::of(heading).or_else(|| heading.year.and(of_table.clone()))?;
            Some(GasColumn { line, emitted, year: heading.year })
        };
        let columns: Vec<GasColumn> = view.filled_lines().filter_map(column).collect();
        if columns.iter().all(|column| column.emitted.substance == Substance::All) && of_table.is_none() {
            return None;
        }
        let keys = unique(view.lanes.iter().map(key).collect());
        let rows = keys.iter().enumerate().filter_map(|(row, key)| Some((key.clone()?, row))).collect();
        Some(Self { view, keys, rows, columns, years: years_in(&caption) })
    }

    fn row_for(&self, other: &Self, row: usize) -> Option<usize> {
        self.rows.get(other.keys[row].as_ref()?).copied()
    }
}

fn years_in(caption: &str) -> BTreeSet<i32> {
    caption.split(|c: char| !c.is_ascii_digit()).filter_map(year_of).collect()
}

/// A code is whole if it starts with a sector's number and goes on with a letter.
fn key(row: &Line) -> Option<Category> {
    let head = row.words.split_whitespace().next()?;
    let code: String = head.chars().filter(|&c| c != '.').collect();
    let is_code =
        matches!(code.as_bytes(), [b'1'..=b'9', b'a'..=b'z', ..]) && code.chars().all(|c| c.is_ascii_alphanumeric());
    if is_code {
        Some(Category::Code(code))
    } else {
        Some(bare(&row.words)).filter(|name| !name.is_empty()).map(Category::Name)
    }
}

fn unique(keys: Vec<Option<Category>>) -> Vec<Option<Category>> {
    let counts = count_each(keys.iter().flatten().cloned());
    keys.into_iter().map(|key| key.filter(|key| counts[key] == 1)).collect()
}

impl Conversion {
    /// Most conversions of most columns fail at once, and are spared a trial.
    fn fits_most(self, pairs: &[[Span; 2]]) -> bool {
        let mut failing = pairs.iter().filter(|[earlier, later]| !self.apply(*earlier).meets(*later));
        failing.nth(pairs.len() / (HOLDS_PER_SLIP + 1)).is_none()
    }
}

impl<'s, 'a> Link<'s, 'a> {
    /// A heading may leave out that it is in equivalents, so each conversion is tried.
    fn best(earlier: At<'s, 'a>, later: At<'s, 'a>) -> Option<Self> {
        let ((first, source), second) = (earlier, later.0);
        let figure = |row| first.view.span(source.line, first.row_for(second, row)?);
        let figures: Vec<Option<Span>> = (0..second.keys.len()).map(figure).collect();
        figures.iter().flatten().nth(FEWEST_HOLDS - 1)?;
        let power = power_between((earlier.0.view, earlier.1.line), (later.0.view, later.1.line));
        let gas = if let Substance::Gas(gas) = later.1.emitted.substance { gas } else { "" };
        let potentials = GwpSet::all().flat_map(|set| set.values_of(gas)).filter(|&it| it != ONE);
        let weighted = potentials.flat_map(|it| [(it, false), (it, true)]);
        let conversions = [(ONE, false)].into_iter().chain(weighted);
        let conversions = conversions.map(|(potential, divides)| Conversion { potential, divides, power });
        let pair = |row: usize| Some([figures[row]?, second.view.span(later.1.line, row)?]);
        let pairs: Vec<[Span; 2]> = second.view.filled_lanes().filter_map(pair).collect();
        let fitting = conversions.filter(|conversion| conversion.fits_most(&pairs));
        fitting.map(|conversion| Self::new(earlier, later, &figures, conversion)).find(Self::is_believed)
    }

    /// `figures` are those of the earlier column, by the rows of the later.
    fn new(earlier: At<'s, 'a>, later: At<'s, 'a>, figures: &[Option<Span>], conversion: Conversion) -> Self {
        let (second, target) = later;
        let figure = |row: usize| Some(conversion.apply(figures[row]?));
        Self { earlier, later, conversion, trial: Trial::new(second.view, target.line, figure) }
    }

    fn is_believed(&self) -> bool {
        let (holds, fails) = (self.trial.holding.len(), self.trial.failing.len());
        holds >= FEWEST_HOLDS.max(HOLDS_PER_SLIP * fails) && self.trial.bits >= LEAST_BITS
    }

    fn tables(&self) -> u64 {
        proposal::family([self.earlier.0, self.later.0].map(|sheet| sheet.view.grid.at))
    }

    fn proposal(&self) -> Proposal<'a> {
        let ((first, source), second) = (self.earlier, self.later.0);
        let term = |row| {
            let figure = first.row_for(second, row).map(|other| Term::at(first.view, source.line, other));
            self.conversion.apply(Term::Sum(figure.into_iter().collect()))
        };
        let (label, place) = (first.view.label(source.line), &first.view.grid.table.cell(0, 0).place());
        let sign = if self.conversion.divides { '/' } else { '×' };
        let potential = self.conversion.potential;
        let formula = if potential == ONE { label } else { format!("{label} {sign} {}", potential.to_f64()) };
        Proposal {
            ground: text!(
                "The table at {place} has the same categories and the same gas",
                "{place} の表に、同じ区分・同じガスの数値があります"
            ),
            family: self.tables(),
            ..self.trial.proposal(RULE, HowStated::Numbers, &formula, term)
        }
    }
}
