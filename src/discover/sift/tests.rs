//! A sifted audit reports what a whole one does.

use super::{Named, Portion, Sieve, Sizes};
use crate::audit::{self, Audit, Options, Targets};
use crate::diagnose::Verdict;
use crate::discover::{KINDS, find};
use crate::report::{self, Format};
use crate::table::TableAt;
use crate::text::Language;
use std::collections::BTreeSet;

const ROWS: usize = 600;
const SMALL: Sizes = Sizes { cells: 0, rows: 300, terms: 300, part: 10_000, spared: usize::MAX };
/// A part holds a third of the rows.
const IN_PARTS: Sizes = Sizes { part: 1200, ..SMALL };
const APART: Sizes = Sizes { spared: 0, ..IN_PARTS };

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

fn audits<const N: usize>(text: &str, options: &Options, sizes: [Sizes; N]) -> [Audit; N] {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.csv");
    std::fs::write(&path, text).unwrap();
    sizes.map(|sifting| audit::run(&Targets::new(&[&path]), &Options { sifting, ..options.clone() }))
}

/// Audits a file whole and sifted, requires one report of both, and gives the second.
fn alike_with(text: &str, options: &Options, sizes: Sizes) -> Audit {
    let shown = report::Options { language: Language::English, color: false, list_unchecked: true };
    let json = |audit: &Audit| String::from_utf8(report::render_audit(audit, Format::Json, &shown).unwrap()).unwrap();
    let [whole, sifted] = audits(text, options, [Sizes::UNBOUNDED, sizes]);
    assert_eq!(json(&sifted), json(&whole));
    assert_eq!(sifted.tally(), whole.tally());
    let ticked = |audit: &Audit| audit.checked.iter().map(|it| it.at.clone()).collect::<BTreeSet<_>>();
    assert_eq!(ticked(&sifted), ticked(&whole));
    sifted
}

fn audited_alike(text: &str) -> Audit {
    alike_with(text, &Options::default(), SMALL)
}

/// How many figures each model has.
fn models(text: &str, sizes: Sizes) -> Vec<usize> {
    let documents = [crate::table::read_bytes("table.csv", text.as_bytes(), &Default::default()).unwrap()];
    let mut counts = Vec::new();
    Sieve::new(&documents, sizes).run(&mut find(&documents, KINDS), |model, _| {
        counts.push(model.figures.len());
        vec![Verdict::Unchecked; model.figures.len()]
    });
    counts
}

fn modelled_figures(text: &str) -> usize {
    models(text, SMALL).iter().sum()
}

fn checking(checks: &[&str]) -> Options {
    Options { checks: checks.iter().map(|&check| check.into()).collect(), ..Options::default() }
}

/// One total in eight is wrong, either way.
fn with_many_slips(seed: u64) -> Vec<[u64; 5]> {
    let mut table = sound(ROWS, seed);
    for row in (3..ROWS).step_by(8) {
        table[row][4] = if row % 16 == 3 { table[row][4] + 777 + row as u64 } else { table[row][4] - 555 };
    }
    table
}

fn without_total_row(text: &str) -> &str {
    &text[..text.rfind("\nTotal").unwrap() + 1]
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

#[test]
fn ranges_and_shares_that_hold_need_no_model() {
    let row = |row: usize| {
        let [a, b] = [20 + row * 7 % 23, 10 + row * 11 % 31];
        let trace = if row.is_multiple_of(5) { "<0.5" } else { "0" };
        format!("Q{row}x,{a}%,{b}%,{}%,{trace}%,100%\n", 100 - a - b)
    };
    let text = "Site,Coal,Oil,Gas,Wood,Total\n".to_owned() + &(0..ROWS).map(row).collect::<String>();
    assert!(text.contains('<') && audited_alike(&text).tally().checked() >= 4 * ROWS);
    assert_eq!(modelled_figures(&text), 0);
}

#[test]
fn many_slips_are_diagnosed_a_part_at_a_time() {
    let text = csv(&with_many_slips(8));
    let text = without_total_row(&text);
    assert_eq!(alike_with(text, &Options { lists_checked: true, ..Options::default() }, IN_PARTS).findings().len(), 75);
    let models = models(text, IN_PARTS);
    assert!(models.len() > 2 && models.iter().all(|&figures| figures <= IN_PARTS.part), "{models:?}");
}

#[test]
fn a_total_is_not_blamed_for_the_rows_of_other_parts() {
    let [audit] = audits(&csv(&with_many_slips(9)), &Options::default(), [IN_PARTS]);
    let total_line = ROWS as u32 + 2;
    assert_eq!(audit.findings().len(), 75);
    assert!(audit.findings().iter().all(|finding| finding.at.line < total_line && finding.at.column == Some(6)));
    let set_aside: Vec<_> = audit.set_aside.iter().flat_map(|it| &it.places).map(|it| it.column).collect();
    assert_eq!(set_aside, [Some(6)]);
}

#[test]
fn small_tables_in_doubt_are_modelled_a_few_at_a_time() {
    let faulty = |seed: u64| {
        let mut table = sound(seed as usize + 5, seed);
        table[seed as usize][seed as usize % 4] += 4000 + 97 * seed;
        csv(&table)
    };
    let text = (10..50).map(faulty).collect::<Vec<_>>().join("\n");
    assert!(alike_with(&text, &Options::default(), IN_PARTS).findings().len() >= 30);
    assert!(models(&text, IN_PARTS).len() > 2);
}

#[test]
fn stated_checks_give_the_same_in_parts() {
    let text = csv(&with_many_slips(10)).replace("\nQbb,", "\nQaa,").replace("\nQcc,", "\nQcc,,,,,\nQccc,");
    let text = without_total_row(&text);
    let sum = "Coal + Oil + Gas + Wood = Total";
    let both = Options { discover: true, ..checking(&[sum]) };
    for options in [checking(&[sum, "abs(Coal - Oil) < 970"]), both] {
        assert!(alike_with(text, &options, IN_PARTS).findings().len() >= 75);
    }
    for refused in ["Coal + Peat = Total", "Total / (Oil - Oil) > 0"] {
        assert!(!alike_with(text, &checking(&[sum, refused]), IN_PARTS).problems().is_empty(), "{refused}");
    }
}

#[test]
fn a_check_across_rows_has_them_all() {
    let text = csv(&sound(ROWS, 11));
    let across = ["sum(Coal, row) < 400000", "Qaa + Qwa = Total", "Coal / sum(Coal, row) < 0.4", "lag(Oil, row) > 5"];
    for check in across {
        for sizes in [IN_PARTS, APART] {
            let audit = alike_with(&text, &Options { lists_checked: true, ..checking(&[check]) }, sizes);
            assert!(audit.problems().len() + audit.findings().len() > 0, "{check}");
        }
    }
}

#[test]
fn a_model_apart_has_only_the_named_cells() {
    let documents = [crate::table::read_bytes("t.csv", csv(&sound(ROWS, 14)).as_bytes(), &Default::default()).unwrap()];
    let mut named = Named::default();
    [Portion::Column(2), Portion::Row(7)].into_iter().for_each(|it| named.add(TableAt { document: 0, table: 0 }, it));
    let (wanted, spared) = (ROWS + 1 + 4, 4 * ROWS);
    let figures = |spared| {
        let mut count = None;
        Sieve::new(&documents, Sizes { spared, ..APART }).set_apart(&named, |model| {
            count = Some(model.figures.len());
            vec![Verdict::Unchecked; model.figures.len()]
        });
        count
    };
    assert_eq!([figures(spared - 1), figures(spared)], [Some(wanted), None]);
}

#[test]
fn a_fault_that_a_check_apart_and_discovery_both_find_is_reported_once() {
    let mut table = sound(ROWS, 15);
    table[ROWS][0] += 90_000;
    table[ROWS][4] += 90_000;
    table[300][2] += 50_000;
    let options = Options { discover: true, ..checking(&["sum(Coal[row!=Total]) = Coal[row=Total]"]) };
    let [audit] = audits(&csv(&table), &options, [APART]);
    let in_column = |column| audit.findings().iter().filter(move |it| it.at.column == Some(column));
    let stated: Vec<_> = in_column(2).map(|it| (it.at.line, &*it.rule)).collect();
    assert_eq!(stated, [(ROWS as u32 + 2, "check")]);
    assert_eq!(in_column(4).map(|it| it.at.line).collect::<Vec<_>>(), [302]);
    assert_eq!(audit.tally().checked(), 5 * (ROWS + 1));
}

#[test]
fn a_check_apart_calculates_with_labels() {
    let row = |row: usize| format!("{},Q{row}x,{}.5,{}\n", 1400 + row, 10 + row * 7 % 23, 900 + row * 11 % 31);
    let text = "Year,Site,Coal,Oil\n".to_owned() + &(0..ROWS).map(row).collect::<String>();
    let audits = audits(&text, &checking(&["Year < 1997"]), [Sizes::UNBOUNDED, APART]);
    let [whole, apart] = audits.map(|audit| audit.findings().iter().map(|it| it.id.clone()).collect::<Vec<_>>());
    assert!(!whole.is_empty() && whole == apart, "{whole:?} {apart:?}");
}

#[test]
fn a_stated_check_stays_an_error_where_discovery_only_warns() {
    let mut table = sound(60, 12);
    (2..60).step_by(9).for_each(|row| table[row][4] += 700 + row as u64);
    let text = csv(&table);
    let [discovered] = audits(without_total_row(&text), &Options::default(), [SMALL]);
    let [warning] = discovered.findings() else { panic!("{:?}", discovered.findings()) };
    assert!(warning.message.to_string().contains("fails in 7 of 60 places"), "{}", warning.message);
    let options = Options { discover: true, ..checking(&["Coal + Oil + Gas + Wood = Total"]) };
    let [both] = audits(without_total_row(&text), &options, [SMALL]);
    assert_eq!(both.count(crate::Severity::Error), 7);
}

#[test]
fn a_shift_through_several_parts_is_one_finding() {
    let mut table = sound(ROWS, 13);
    (120..ROWS).rev().for_each(|row| table[row][1] = table[row - 1][1]);
    let text = csv(&table);
    assert!(models(&text, IN_PARTS).len() > 2);
    let [whole, in_parts] = audits(&text, &Options::default(), [Sizes::UNBOUNDED, IN_PARTS]);
    let ([whole], [joined]) = (whole.findings(), in_parts.findings()) else { panic!("{:?}", in_parts.findings()) };
    assert_eq!((&joined.id, &joined.at, &joined.cause), (&whole.id, &whole.at, &whole.cause));
    assert!(joined.also.len() >= ROWS - 125 && joined.notes.iter().any(|note| note.to_string().contains("goes on")));
}
