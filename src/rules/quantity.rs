//! Resolves a name to its array: an input from its figures, or a formula from other quantities.

use super::array::{Array, Labelled};
use super::book::Declared;
use super::compile::Compiler;
use super::figure_file::{Entry, parse_precision};
use super::functions::stack;
use super::operation::mismatch;
use super::syntax::{self, parse_unit};
use crate::figure::{Precision, Unit};
use crate::model::{Name, Node};
use crate::problem::Problem;
use crate::text::text;
use std::sync::Arc;

pub enum State {
    Resolving,
    Resolved { array: Arc<Array>, may_lack_labels: bool },
    Broken(Problem),
}

impl State {
    pub fn into_array(self) -> Option<Arc<Array>> {
        match self {
            Self::Resolved { array, .. } => Some(array),
            _ => None,
        }
    }
}

impl Compiler<'_> {
    pub(super) fn quantity(&mut self, name: &Name) -> Result<Arc<Array>, Problem> {
        match self.states.get(name) {
            Some(State::Resolved { array, may_lack_labels }) => {
                self.may_lack_labels |= may_lack_labels;
                return Ok(array.clone());
            }
            Some(State::Broken(problem)) => return Err(problem.clone()),
            Some(State::Resolving) => return Err(self.cycle(name)),
            None => {}
        }
        let declared = self.book.quantities.get(name);
        let entries = self.figures.by_name.get(name).cloned().unwrap_or_default();
        if declared.is_none() && entries.is_empty() {
            return Err(self.unknown(name));
        }
        self.states.insert(name.clone(), State::Resolving);
        self.resolving.push(name.clone());
        let outer = std::mem::replace(&mut self.may_lack_labels, declared.is_some_and(|it| it.entry.optional));
        let state = match self.build(name, declared, entries) {
            Ok(array) => State::Resolved { array: Arc::new(array), may_lack_labels: self.may_lack_labels },
            Err(problem) => State::Broken(declared.map_or(problem.clone(), |declared| declared.origin.place(problem))),
        };
        self.may_lack_labels = outer;
        self.resolving.pop();
        self.states.insert(name.clone(), state);
        self.quantity(name)
    }

    fn build(&mut self, name: &Name, declared: Option<&Declared>, mut entries: Vec<Entry>) -> Result<Array, Problem> {
        let entry = declared.map(|declared| &declared.entry);
        let unit = entry.and_then(|entry| entry.unit.as_deref()).map(parse_unit).transpose()?;
        let precision = entry.and_then(|entry| entry.precision.as_deref()).map(parse_precision).transpose()?;
        entries.sort_by_key(|entry| (entry.repeat, self.model[entry.figure].place.column.is_none()));
        let formula = declared.filter(|declared| !declared.formulas.is_empty());
        let calculated = formula.map(|declared| self.calculated(name, declared, unit.clone())).transpose()?;
        let unit = (calculated.as_ref().and_then(|array| array.unit.clone()).or(unit))
            .or_else(|| entries.iter().find_map(|entry| entry.unit.clone()))
            .unwrap_or_default();
        entries.retain(|entry| self.adopt(entry, &unit, precision));
        let mut array = match calculated {
            // With no values, an estimator cannot tell its unit.
            Some(array) if array.values.cells.is_empty() => array,
            Some(array) => Array { unit: Some(unit), ..array },
            None => self.input(name, entry.and_then(|entry| entry.by.as_deref()), &entries, unit),
        };
        let is_input = formula.is_none();
        self.apply_settings(name, &mut array, is_input)?;
        if is_input && array.values.cells.is_empty() && !self.may_lack_labels {
            return Err(missing_input(
                name,
                &array,
                entry.and_then(|entry| entry.about.as_deref()),
                !entries.is_empty(),
            ));
        }
        self.attach(name, &array, &entries);
        Ok(array)
    }

    fn calculated(&mut self, name: &Name, declared: &Declared, unit: Option<Unit>) -> Result<Array, Problem> {
        let mut parts = Vec::new();
        for formula in &declared.formulas {
            let part = syntax::parse(&formula.value).and_then(|expression| self.evaluate(&expression, &[]));
            let mut part = part.map_err(|problem| formula.origin.place(problem))?;
            if let (Some(derived), Some(unit)) = (&part.unit, &unit)
                && !derived.converts_to(unit)
            {
                return Err(formula.origin.place(mismatch(derived, unit)));
            }
            part.unit = unit.clone().or(part.unit);
            parts.push(part);
        }
        let origins = parts.iter().zip(&declared.formulas).map(|(part, formula)| (part.values.cells.len(), formula));
        let origins: Vec<_> = origins.collect();
        let mut array = stack(parts)?;
        let shown_in = array.unit.clone().unwrap_or_default();
        let mut start = 0;
        for (count, formula) in origins {
            let stated = format!("{name} = {}", formula.value);
            let rule = self.implied_rule("recalculated-matches-published", stated, Some(&formula.origin));
            for position in start..start + count {
                let (key, node) = &array.values.cells[position];
                // Another name for a value is the same value, so its figures all meet in one variable.
                let is_alias = matches!(self.model[*node], Node::Variable(_)) && !self.book.separates_names;
                if !is_alias && self.model.absence(*node).is_none() {
                    let (labels, definition) = (array.values.labels(key), Some((*node, rule)));
                    array.values.cells[position].1 =
                        self.model.add_variable(name.clone(), labels, shown_in.clone(), definition);
                }
            }
            start += count;
        }
        Ok(array)
    }

    /// Gives a figure what its file leaves to the quantity. Says whether it can print the quantity.
    fn adopt(&mut self, entry: &Entry, unit: &Unit, precision: Option<Precision>) -> bool {
        let figure = &mut self.model.figures[entry.figure.index()];
        figure.unit = entry.unit.clone().unwrap_or_else(|| unit.clone());
        if let (None, Some(precision)) = (entry.precision, precision) {
            figure.printed.set_precision(precision);
        }
        if figure.unit.converts_to(unit) {
            return true;
        }
        let problem = mismatch(&figure.unit, unit);
        let figure = &self.model[entry.figure];
        let file = self.model[figure.table].file.as_ref().unwrap_or(&figure.place.document);
        self.problems.push(problem.at(file, figure.stored_line.unwrap_or(figure.place.line)));
        false
    }

    fn input(&mut self, name: &Name, by: Option<&[String]>, entries: &[Entry], unit: Unit) -> Array {
        let mut dimensions: Vec<Name> = Vec::new();
        let labelled =
            entries.iter().flat_map(|entry| &self.model[entry.figure].labels).map(|(dimension, _)| &**dimension);
        let named: Vec<&str> = by.map_or_else(|| labelled.collect(), |by| by.iter().map(String::as_str).collect());
        for dimension in named {
            if !dimensions.iter().any(|known| **known == *dimension) {
                dimensions.push(dimension.into());
            }
        }
        let mut values = Labelled { dimensions, cells: Vec::new() };
        self.fill(name, &mut values, entries, &unit);
        Array { values, unit: Some(unit) }
    }

    fn unknown(&self, name: &str) -> Problem {
        match self.problems.first() {
            Some(unreadable) if self.book.incomplete => unreadable.clone(),
            _ => unknown_name(name, self.book.quantities.keys().chain(self.figures.by_name.keys())),
        }
    }

    fn cycle(&self, name: &Name) -> Problem {
        let path: Vec<&str> =
            self.resolving.iter().skip_while(|step| *step != name).chain([name]).map(|s| &**s).collect();
        let path = path.join(" → ");
        Problem::new(text!("`{name}` is defined in a cycle: {path}", "`{name}` の定義が循環しています: {path}"))
            .with_help(text!(
                "make one of them an input, and state its formula as a check",
                "どれか一つを入力にし、その式はチェックとして書いてください。"
            ))
    }
}

pub fn unknown_name<'a>(name: &str, known: impl Iterator<Item = &'a Name>) -> Problem {
    Problem::new(text!("unknown name `{name}`", "`{name}` という名前はありません")).suggesting(name, known)
}

fn missing_input(name: &str, array: &Array, about: Option<&str>, has_figures: bool) -> Problem {
    let dimensions = array.values.dimensions.join(", ");
    if has_figures {
        return Problem::new(text!(
            "no figure of `{name}` has a label for each of {dimensions}",
            "`{name}` には、{dimensions} のすべてにラベルが付いた数値がありません"
        ))
        .with_help(text!(
            "label its figures, or list its dimensions under `by`",
            "数値にラベルを付けるか、`by` に次元を指定してください。"
        ));
    }
    let labels: Vec<String> = array.values.dimensions.iter().map(|dimension| format!("{dimension}=…")).collect();
    let target = if labels.is_empty() { name.to_owned() } else { format!("{name}[{}]", labels.join(", ")) };
    let about = about.map_or(String::new(), |about| format!(": {}", about.trim()));
    Problem::new(text!("the input `{name}` has no figures{about}", "入力 `{name}` に数値がありません{about}"))
        .with_help(text!(
            "supply them in a figure file, or with --set '{target}=VALUE'",
            "数値ファイルに書くか、--set '{target}=値' で指定してください。"
        ))
}
