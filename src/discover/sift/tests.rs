//! A sifted audit reports what a whole one does.

use super::Sizes;
use crate::audit::{self, Audit, Options, Targets};
use crate::discover::{KINDS, discover_with_excerpts};
use crate::report::{self, Format};
use crate::text::Language;

const ROWS: usize = 600;
const SMALL: Sizes = Sizes { cells: 0, rows: 300, terms: 300 };

/// Rows of four parts and their total, under a Total row, in tenths that are rounded from thousandths.
fn sound(rows: usize, seed: u64) -> Vec<[u64; 5]> {
    let mut state = seed;
    let mut next = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % 1_000_000
    };
    let with_total = |[a, b, c, d]: [u64; 4]| [a, b, c, d, a + b + c + d];
    let mut table: Vec<[u64; 5]> = (0..rows).map(|_| with_total([(); 4].map(|()| next()))).collect();
    table.push(std::array::from_fn(|column| table.iter().map(|row| row[column]).sum()));
    table.into_iter().map(|row| row.map(|value| (value + 50) / 100)).collect()
}

fn csv(table: &[[u64; 5]]) -> String {
    let name = |row: usize| [row / 26, row % 26].map(|letter| char::from(b'a' + letter as u8));
    let line = |(row, figures): (usize, &[u64; 5])| {
        let label = if row + 1 == table.len() { "Total".into() } else { format!("Q{}", String::from_iter(name(row))) };
        format!("{label},{}\n", figures.map(|tenths| format!("{}.{}", tenths / 10, tenths % 10)).join(","))
    };
    "Site,Coal,Oil,Gas,Wood,Total\n".to_owned() + &table.iter().enumerate().map(line).collect::<String>()
}

/// Audits a file whole and sifted, requires one report of both, and gives the second.
fn audited_alike(text: &str) -> Audit {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.csv");
    std::fs::write(&path, text).unwrap();
    let audit = |sifting| audit::run(&Targets::new(&[&path]), &Options { sifting, ..Options::default() });
    let options = report::Options { language: Language::English, color: false, list_unchecked: true };
    let json = |audit: &Audit| String::from_utf8(report::render_audit(audit, Format::Json, &options).unwrap()).unwrap();
    let (whole, sifted) = (audit(Sizes::UNBOUNDED), audit(SMALL));
    assert_eq!(json(&sifted), json(&whole));
    assert_eq!(sifted.tally(), whole.tally());
    sifted
}

fn modelled_figures(text: &str) -> usize {
    let document = crate::table::read_bytes("table.csv", text.as_bytes(), &Default::default()).unwrap();
    discover_with_excerpts(&[document], KINDS, &[], SMALL).model.figures.len()
}

#[test]
fn a_sound_table_needs_no_model() {
    let text = csv(&sound(ROWS, 1));
    let tally = audited_alike(&text).tally();
    assert_eq!(tally.checked(), 5 * (ROWS + 1));
    assert!(tally.reproduced > 0 && tally.within_rounding > 0);
    assert_eq!(modelled_figures(&text), 0);
}

#[test]
fn a_slip_is_placed_from_the_rows_around_it() {
    let mut table = sound(ROWS, 2);
    table[300][2] += 50_000;
    let text = csv(&table);
    let places: Vec<_> = audited_alike(&text).findings().iter().map(|it| (it.at.line, it.at.column)).collect();
    assert_eq!(places, [(302, Some(4))]);
    assert!(modelled_figures(&text) < 5 * ROWS / 2);
}

#[test]
fn scattered_slips_are_reported_alike() {
    let mut table = sound(ROWS, 3);
    (7..ROWS).step_by(41).for_each(|row| table[row][row % 5] += 3000 + row as u64);
    assert!(audited_alike(&csv(&table)).findings().len() > 10);
}

#[test]
fn a_shifted_stretch_is_reported_alike() {
    let mut table = sound(ROWS, 4);
    (300..312).rev().for_each(|row| table[row][1] = table[row - 1][1]);
    assert!(!audited_alike(&csv(&table)).findings().is_empty());
}

#[test]
fn figures_copied_from_a_sound_table_are_reported_alike() {
    let (source, mut copy) = (sound(12, 5), sound(12, 6));
    copy[5][..4].copy_from_slice(&source[5][..4]);
    let text = [csv(&source), csv(&sound(12, 7)), csv(&copy)].join("\n");
    assert!(!audited_alike(&text).findings().is_empty());
    assert_eq!(modelled_figures(&text), 2 * 5 * 13, "the source is kept, and the other sound table is not");
}
