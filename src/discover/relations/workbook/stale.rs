//! A saved result that its inputs no longer give. Results that one changed cell explains are one finding, at that cell.

use super::breaks::{Break, FillDirection, has};
use super::cells::FormulaCells;
use super::typed_over;
use crate::discover::weigh::{Sign, Suspicion};
use crate::finding::Finding;
use crate::read::formulas::{Address, Budget, CellExpression, FilledCell, FormulaState, Spreadsheet};
use crate::text::text;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

pub const RULE: &str = "saved-result-is-stale";
const CAUSE: &str = "not-recalculated";
/// With more stale results than this, the workbook was not calculated at all, and no one cell is to blame.
const MOST_TRACED: usize = 200;

struct Stale<'a> {
    entry: &'a FilledCell,
    expression: &'a CellExpression,
    number: f64,
    /// The inputs that may have changed, as no other formula bears them out.
    suspects: Vec<&'a FilledCell>,
}

impl Stale<'_> {
    fn suspects(&self, at: Address) -> bool {
        self.suspects.iter().any(|suspect| suspect.at == at)
    }
}

pub fn find(cells: &FormulaCells, breaks: &[Break]) -> Vec<Suspicion> {
    let mut budget = Budget::default();
    let mut open = stale_results(cells.book, &mut budget);
    let mut findings = Vec::new();
    if open.len() <= MOST_TRACED {
        for it in breaks.iter().filter(|it| it.entry.formula.is_none()) {
            let restored = (it.entry.at, it.outcome.number);
            let is_mended = |stale: &mut Stale| {
                stale.suspects(it.entry.at) && cells.book.would_hold(stale.entry, restored, &mut budget)
            };
            let mended: Vec<Stale> = open.extract_if(.., is_mended).collect();
            findings.extend((!mended.is_empty()).then(|| at_typed_cell(cells, it, &mended)));
        }
        while let Some(input) = common_suspect(&open) {
            let spoiled: Vec<Stale> = open.extract_if(.., |stale| stale.suspects(input.at)).collect();
            findings.push(at_input(cells, input, &spoiled));
        }
    }
    findings.extend(open.iter().map(|stale| at_result(cells, stale)));
    findings
}

fn stale_results<'a>(book: &'a Spreadsheet, budget: &mut Budget) -> Vec<Stale<'a>> {
    let stale = |entry: &'a FilledCell| {
        let FormulaState::Stale(number) = entry.state()? else { return None };
        Some(Stale { entry, expression: entry.expression()?, number, suspects: Vec::new() })
    };
    let mut all: Vec<Stale> = book.formulas().filter_map(stale).filter(|stale| is_trusted(book, stale)).collect();
    if all.is_empty() {
        return all;
    }
    all.sort_by_key(|stale| stale.entry.at);
    for stale in all.iter_mut().take(MOST_TRACED) {
        let inputs = book.inputs(stale.expression, stale.entry.at, budget);
        let numbers = inputs.into_iter().filter(|input| input.number().is_some());
        let mut seen = FxHashSet::default();
        stale.suspects = numbers.filter(|input| seen.insert(input.at)).collect();
    }
    let suspects = all.iter().flat_map(|stale| &stale.suspects).map(|input| input.at).collect();
    let unproven = not_borne_out(suspects, book, budget);
    all.iter_mut().for_each(|stale| stale.suspects.retain(|input| unproven.contains(&input.at)));
    all
}

/// Conditions and look-ups have fine points, so such a formula must be seen to work in the next cell.
fn is_trusted(book: &Spreadsheet, stale: &Stale) -> bool {
    let steps =
        FillDirection::BOTH.into_iter().flat_map(|direction| [-1, 1].map(|side| direction.step(stale.entry.at, side)));
    let mut beside = steps.filter_map(|at| book.entry(at?)).filter(|other| other.is_borne_out());
    stale.expression.is_arithmetic() || stale.entry.expression().is_some_and(|own| beside.any(|other| has(other, own)))
}

/// Takes out the cells that gave, or are, a saved result which still holds.
fn not_borne_out(mut cells: FxHashSet<Address>, book: &Spreadsheet, budget: &mut Budget) -> FxHashSet<Address> {
    for entry in book.formulas().filter(|entry| entry.state() == Some(FormulaState::Holds)) {
        cells.remove(&entry.at);
        // A product with a factor of 0 says nothing of its other factors.
        if let Some(expression) = entry.expression().filter(|it| it.is_arithmetic() && entry.number() != Some(0.0)) {
            book.inputs(expression, entry.at, budget).iter().for_each(|input| _ = cells.remove(&input.at));
        }
    }
    // With formulas left unseen, none of them is known to be unproven.
    if budget.spend(0) { cells } else { FxHashSet::default() }
}

/// A cell that several stale results use, where no other is used by all of them.
fn common_suspect<'a>(open: &[Stale<'a>]) -> Option<&'a FilledCell> {
    let mut users: BTreeMap<Address, (&FilledCell, Vec<usize>)> = BTreeMap::new();
    for (index, stale) in open.iter().enumerate() {
        for &suspect in &stale.suspects {
            users.entry(suspect.at).or_insert((suspect, Vec::new())).1.push(index);
        }
    }
    let (suspect, most) = users.values().max_by_key(|(_, users)| users.len())?;
    let has_rival = users.values().any(|(other, users)| other.at != suspect.at && users == most);
    (most.len() > 1 && !has_rival).then_some(suspect)
}

/// Plain arithmetic gives one result in every program.
fn suspicion(finding: Finding, spoiled: &[Stale]) -> Suspicion {
    Suspicion::from(finding).with(Sign::Proved, spoiled.iter().any(|stale| stale.expression.is_arithmetic()))
}

fn at_typed_cell(cells: &FormulaCells, it: &Break, mended: &[Stale]) -> Suspicion {
    let mut finding = typed_over::report(cells, it);
    let user = cells.book.name_of(mended[0].entry.at, it.entry.at);
    finding.notes.push(text!(
        "The saved result of {user} was calculated from the formula's value, and not from the typed one.",
        "{user} に保存されている結果は、入力された値ではなく、数式の値から計算されたものです。"
    ));
    finding.evidence.extend(cells.cite_all(mended.iter().map(|stale| stale.entry)));
    suspicion(finding, mended)
}

fn at_input(cells: &FormulaCells, input: &FilledCell, spoiled: &[Stale]) -> Suspicion {
    let (cited, count, at) = (cells.cite(input), spoiled.len(), input.at);
    let printed = &cited.printed;
    let message = text!(
        "{name} is {printed}, but {count} formulas that use it have results saved from another value",
        "{name}は {printed} ですが、これを使う {count} 個の数式には、別の値による結果が保存されています";
        name = cells.name(at)
    );
    let mut finding = cells.finding(RULE, at, cited, message);
    let explanation = text!(
        "{at} was changed, and the workbook was saved without being recalculated",
        "{at} を変更したあと、再計算せずに保存されています"
    );
    finding.arithmetic = spoiled.iter().take(3).map(|it| cells.working(it.entry, it.expression, it.number)).collect();
    finding.also = spoiled.iter().map(|stale| cells.correct(stale.entry, stale.number)).collect();
    suspicion(finding.caused_by(CAUSE, explanation), spoiled)
}

fn at_result(cells: &FormulaCells, stale: &Stale) -> Suspicion {
    let (entry, at) = (stale.entry, stale.entry.at);
    let (printed, expected) = (cells.cite(entry).printed, entry.show(stale.number));
    let message = text!(
        "{name} is saved as {printed}, but its formula gives {expected}",
        "{name}の保存値は {printed} ですが、数式を計算すると {expected} になります";
        name = cells.name(at)
    );
    let mut finding = cells.finding(RULE, at, cells.correct(entry, stale.number), message);
    let explanation = text!(
        "an input of {at} was changed, and the workbook was saved without being recalculated",
        "{at} の入力値を変更したあと、再計算せずに保存されています"
    );
    finding.arithmetic.push(cells.working(entry, stale.expression, stale.number));
    finding.evidence = cells.cite_all(stale.suspects.iter().copied());
    suspicion(finding.caused_by(CAUSE, explanation), std::slice::from_ref(stale))
}
