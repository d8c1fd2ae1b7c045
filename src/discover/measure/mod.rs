//! Measures discovery: on tables generated from hidden true values, and on real ones.

mod generated;
mod labelled;
mod plain;

use super::KINDS;
use super::random::Random;
use super::testing::findings;
use crate::finding::{Finding, Severity};
use crate::read::Options;
use generated::Generated;
use rayon::prelude::*;

/// The errors and warnings of an audit.
fn raised(table: &Generated) -> Vec<Finding> {
    let documents = [crate::table::read_bytes(table.name(), table.text().as_bytes(), &Options::default()).unwrap()];
    let mut findings = findings(&documents, KINDS);
    findings.retain(|finding| finding.severity > Severity::Note);
    findings
}

fn false_alarms(tables: u64) -> usize {
    let alarm = |seed| {
        let table = Generated::new(&mut Random(seed));
        let finding = raised(&table).into_iter().next()?;
        println!(
            "seed {seed}: {:?} at {}: {} {:?}\n{}",
            finding.severity,
            finding.at,
            finding.message,
            finding.notes.first().map(ToString::to_string),
            table.text()
        );
        Some(())
    };
    let alarms = (0..tables).into_par_iter().filter_map(alarm).count();
    println!("{alarms} of {tables} sound tables raise an error or a warning");
    alarms
}

/// The shares of slips that are the one finding, at their own cell, and that are found at all.
fn slips(tables: u64, is_wanted: fn(&Generated) -> bool, kind: &str) -> [f64; 2] {
    let outcome = |seed| {
        let mut random = Random(seed);
        let mut table = Some(Generated::new(&mut random)).filter(is_wanted)?;
        let (line, column) = table.plant_slip(&mut random)?;
        let findings = raised(&table);
        let is_placed = matches!(&findings[..], [only] if (only.at.line, only.at.column) == (line, Some(column)));
        if !is_placed && table.has_total_column() {
            let places: Vec<String> =
                findings.iter().map(|finding| format!("{} {}", finding.at, finding.rule)).collect();
            println!("seed {seed}: the slip at {line}:{column} gives {places:?}\n{}", table.text());
        }
        Some([is_placed, !findings.is_empty()])
    };
    let outcomes: Vec<[bool; 2]> = (0..tables).into_par_iter().filter_map(outcome).collect();
    let [placed, found] = [0, 1].map(|which| outcomes.iter().filter(|outcome| outcome[which]).count());
    println!("of {} slips {kind}, {found} are found and {placed} are blamed on their own cell alone", outcomes.len());
    [placed, found].map(|count| count as f64 / outcomes.len() as f64)
}

fn measure(tables: u64) {
    let alarms = false_alarms(tables);
    let [crossed, _] = slips(tables, Generated::has_total_column, "under totals down and across");
    let [_, found] = slips(tables, Generated::is_series, "in time series with totals down");
    assert_eq!(alarms, 0);
    assert!(crossed >= 0.95 && found >= 0.9);
}

#[test]
fn sound_tables_raise_nothing_and_slips_are_placed() {
    measure(100);
}

#[test]
#[ignore = "takes a few minutes"]
fn rates_on_generated_tables() {
    measure(3000);
}
