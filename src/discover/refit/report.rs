//! How the examples fare under weights that left their publishers out.

use super::HeldOut;
use super::examples::{Example, Label};
use crate::discover::weigh::{ERROR, Evidence, WARNING};
use std::collections::BTreeMap;

pub fn report(examples: &[Example], held_out: &HeldOut) -> String {
    // For each slip, each fault, and the innocent failures of each file, the one with the most points.
    let mut likeliest: BTreeMap<(&str, Label), (f64, &Example)> = BTreeMap::new();
    for example in examples {
        let mut evidence = Evidence::default();
        example.signs.iter().for_each(|&(sign, strength)| evidence.grade(sign, strength));
        let points = held_out.of(&example.file).points(&example.rule, &evidence);
        let known = likeliest.entry((&example.file, example.label)).or_insert((points, example));
        if points > known.0 {
            *known = (points, example);
        }
    }
    let strays = likeliest.values().filter(|(points, it)| it.label == Label::Innocent && *points >= WARNING);
    let mut lines: Vec<String> = strays.map(|(points, it)| format!("stray {points:4.1} {}", it.about)).collect();
    let mut tallies: BTreeMap<&str, [usize; 3]> = BTreeMap::new();
    for (points, example) in likeliest.values() {
        let name = match example.label {
            Label::Innocent => "files with innocent failures",
            Label::Fault(_) => "listed faults that fail a relation",
            Label::Planted(_) => "planted slips that fail a relation",
        };
        let tally = tallies.entry(name).or_default();
        for (count, least) in tally.iter_mut().zip([f64::NEG_INFINITY, WARNING, ERROR]) {
            *count += usize::from(*points >= least);
        }
    }
    let summary = |(name, [all, warned, errors]): (&str, [usize; 3])| {
        format!("{all} {name}: {warned} reach a warning, and {errors} an error")
    };
    lines.extend(tallies.into_iter().map(summary));
    lines.join("\n")
}
