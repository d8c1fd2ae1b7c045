//! A logistic regression, drawn towards the priors of the signs.

use super::examples::{Example, Label};
use crate::discover::weigh::{Sign, Weights};
use argmin::core::{CostFunction, Error, Executor, Gradient, State};
use argmin::solver::linesearch::MoreThuenteLineSearch;
use argmin::solver::quasinewton::LBFGS;
use std::collections::BTreeMap;

/// What a planted slip and a real fault count for, against one false alarm.
const PLANTED: f64 = 0.1;
const REAL: f64 = 2.0;
/// How firmly a weight is drawn to its prior, and how firmly it is kept from the other side of zero.
const PULL: f64 = 2.0;
const WALL: f64 = 1000.0;
const ITERATIONS: u64 = 300;
const MEMORY: usize = 20;

struct Row {
    /// The position of each weight that it takes, with its strength.
    terms: Vec<(usize, f64)>,
    is_slip: bool,
    counts_for: f64,
}

struct Regression {
    rows: Vec<Row>,
    /// Of the signs, and then of the rules.
    priors: Vec<f64>,
}

pub fn fit<'a>(examples: impl Iterator<Item = &'a Example>) -> Result<Weights, String> {
    let examples: Vec<&Example> = examples.collect();
    let mut rules: Vec<&str> = examples.iter().map(|example| &*example.rule).collect();
    rules.sort_unstable();
    rules.dedup();
    let priors: Vec<f64> = Sign::PRIORS.iter().map(|(_, prior)| *prior).chain(rules.iter().map(|_| 0.0)).collect();
    let regression = Regression { rows: rows(&examples, &rules), priors: priors.clone() };
    let fitted = minimise(regression, priors.clone()).map_err(|error| format!("the fit failed: {error}"))?;
    let rounded = |(weight, prior): (&f64, &f64)| if weight * prior < 0.0 { 0.0 } else { (weight * 100.0).round() / 100.0 };
    let mut fitted = fitted.iter().zip(&priors).map(rounded);
    let signs = Sign::PRIORS.iter().map(|(sign, _)| *sign).zip(&mut fitted).collect();
    Ok(Weights { signs, rules: rules.into_iter().map(str::to_owned).zip(fitted).collect() })
}

fn minimise(regression: Regression, start: Vec<f64>) -> Result<Vec<f64>, Error> {
    let solver = LBFGS::new(MoreThuenteLineSearch::new(), MEMORY).with_tolerance_cost(1e-6)?;
    let result = Executor::new(regression, solver).configure(|state| state.param(start).max_iters(ITERATIONS)).run()?;
    result.state.get_best_param().cloned().ok_or(Error::msg("it found no weights"))
}

/// The failures of one slip count as one. So do a file's false alarms of one pattern, as one misreading makes them all.
fn rows(examples: &[&Example], rules: &[&str]) -> Vec<Row> {
    let mut groups: BTreeMap<_, Vec<&Example>> = BTreeMap::new();
    for &example in examples {
        let mut signs: Vec<Sign> = example.signs.iter().map(|(sign, _)| *sign).collect();
        signs.sort_unstable();
        let pattern = (example.label == Label::Innocent).then_some((&example.rule, signs));
        groups.entry((&example.file, example.label, pattern)).or_default().push(example);
    }
    let row = |example: &Example, group: usize| {
        let rule = Sign::PRIORS.len() + rules.partition_point(|other| *other < &*example.rule);
        let signs = example.signs.iter().map(|&(sign, strength)| (sign as usize, strength));
        let of_group = match example.label {
            Label::Innocent => 1.0,
            Label::Fault(_) => REAL,
            Label::Planted(_) => PLANTED,
        };
        let is_slip = example.label != Label::Innocent;
        Row { terms: signs.chain([(rule, 1.0)]).collect(), is_slip, counts_for: of_group / group as f64 }
    };
    groups.values().flat_map(|group| group.iter().map(|example| row(example, group.len()))).collect()
}

impl Row {
    /// The points that it gets against its own label.
    fn wrong_by(&self, weights: &[f64]) -> f64 {
        let points: f64 = self.terms.iter().map(|&(position, strength)| weights[position] * strength).sum();
        if self.is_slip { -points } else { points }
    }
}

/// How far a weight lies on the other side of zero from its prior.
fn trespass(weight: f64, prior: f64) -> f64 {
    if weight * prior < 0.0 { weight } else { 0.0 }
}

impl CostFunction for Regression {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, weights: &Vec<f64>) -> Result<f64, Error> {
        let soft_plus = |points: f64| points.max(0.0) + (-points.abs()).exp().ln_1p();
        let of_rows = self.rows.iter().map(|row| row.counts_for * soft_plus(row.wrong_by(weights)));
        let penalty = |(&weight, &prior): (&f64, &f64)| {
            (PULL * (weight - prior).powi(2) + WALL * trespass(weight, prior).powi(2)) / 2.0
        };
        Ok(of_rows.chain(weights.iter().zip(&self.priors).map(penalty)).sum())
    }
}

impl Gradient for Regression {
    type Param = Vec<f64>;
    type Gradient = Vec<f64>;

    fn gradient(&self, weights: &Vec<f64>) -> Result<Vec<f64>, Error> {
        let of_penalty = |(&weight, &prior): (&f64, &f64)| PULL * (weight - prior) + WALL * trespass(weight, prior);
        let mut gradient: Vec<f64> = weights.iter().zip(&self.priors).map(of_penalty).collect();
        for row in &self.rows {
            let slope = row.counts_for / (1.0 + (-row.wrong_by(weights)).exp()) * if row.is_slip { -1.0 } else { 1.0 };
            row.terms.iter().for_each(|&(position, strength)| gradient[position] += slope * strength);
        }
        Ok(gradient)
    }
}
