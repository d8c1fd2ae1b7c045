//! The fitted model: a logistic regression. Its points are the logarithm of the odds that a figure is wrong.

use super::{Evidence, Sign};
use crate::text::Text;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::OnceLock;

/// A sign that gives fewer points either way is not worth a sentence.
const WORTH_SAYING: f64 = 0.3;

static IN_USE: OnceLock<Weights> = OnceLock::new();

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weights {
    /// Points for each rule. What is seen with no claim goes by its rule and its cause.
    pub rules: BTreeMap<String, f64>,
    /// Points for each sign, at a strength of 1.
    pub signs: BTreeMap<Sign, f64>,
}

impl Weights {
    pub fn in_use() -> &'static Self {
        IN_USE.get_or_init(|| serde_yaml::from_str(include_str!("weights.yaml")).expect("a test reads the weights"))
    }

    /// Puts these in the place of the fitted ones, before any audit has run.
    #[cfg(feature = "refit")]
    pub fn put_in_use(self) {
        IN_USE.get_or_init(|| self);
    }

    pub fn points(&self, rule: &str, evidence: &Evidence) -> f64 {
        self.rules.get(rule).unwrap_or(&0.0) + self.of_each(evidence).map(|(_, points)| points).sum::<f64>()
    }

    fn of_each(&self, evidence: &Evidence) -> impl Iterator<Item = (Sign, f64)> {
        evidence.signs().map(|(sign, strength)| (sign, self.signs.get(&sign).unwrap_or(&0.0) * strength))
    }

    /// What the signs say, each with its points, the weightiest first.
    pub fn reasons(&self, evidence: &Evidence) -> impl Iterator<Item = (Text, f64)> {
        let mut signs: Vec<(Sign, f64)> = self.of_each(evidence).filter(|it| it.1.abs() >= WORTH_SAYING).collect();
        signs.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        signs.into_iter().filter_map(|(sign, points)| Some((sign.sentence()?, points)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_sign_has_a_weight_on_its_own_side_of_zero() {
        for (sign, prior) in Sign::PRIORS {
            assert!(Weights::in_use().signs[sign] * prior >= 0.0, "{sign:?}");
        }
    }
}
