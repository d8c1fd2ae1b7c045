//! A long table that is streamed must get the findings and the counts that it gets when it is read whole.

use crate::audit::{self, Audit, Options, Targets};
use crate::finding::Severity;
use crate::report::{self, Format, render_audit};
use crate::stream::Limits;
use crate::stream::tests::SMALL;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use serde_json::Value;

/// A dimension's heading, and each of its labels with the one that it is a part of. Parts come before their totals.
type Members = (&'static str, &'static [(&'static str, Option<usize>)]);

const SEXES: Members = ("sex", &[("Male", Some(2)), ("Female", Some(2)), ("Total", None)]);
const KINDS: Members = ("kind", &[("Urban", None), ("Rural", None)]);
const COUNTRIES: Members = (
    "country",
    &[("Chad", Some(4)), ("Korea, Rep.", Some(4)), ("Peru", Some(4)), ("Côte d'Ivoire", Some(4)), ("World", None)],
);
const PLACES: Members = ("country", &[("Chad", None), ("Korea, Rep.", None), ("Peru", None)]);
const CODES: Members = (
    "sector",
    &[
        ("1.A.1 Power", Some(2)),
        ("1.A.2 Mills", Some(2)),
        ("1.A Fuel", Some(4)),
        ("1.B Leaks", Some(4)),
        ("1 Energy", None),
    ],
);
const PATHS: Members = (
    "variable",
    &[
        ("Energy|Fossil|Coal", Some(2)),
        ("Energy|Fossil|Oil", Some(2)),
        ("Energy|Fossil", Some(4)),
        ("Energy|Wind", Some(4)),
        ("Energy", None),
    ],
);
const SHAPES: [&[Members]; 6] = [
    &[COUNTRIES, SEXES],
    &[PLACES, SEXES],
    &[PLACES, CODES],
    &[PATHS, SEXES],
    &[COUNTRIES, KINDS],
    &[KINDS, CODES, SEXES],
];
const YEARS: usize = 70;
/// The rules of what is sought only in a table that is read whole.
const NOT_SOUGHT: [&str; 2] = ["years-in-sequence", "series-jumps"];

#[derive(Clone, Copy, Debug)]
enum Order {
    YearsFirst,
    YearsLast,
    Backwards,
    Shuffled,
}

#[derive(Clone, Copy, Debug)]
struct Style {
    shape: usize,
    order: Order,
    columns: usize,
    has_units: bool,
    has_flags: bool,
    quotes: bool,
    /// Some cells are blank, missing, or a notation key.
    has_gaps: bool,
    slips: usize,
    seed: u64,
}

fn styles() -> impl Strategy<Value = Style> {
    let order = prop::sample::select(vec![Order::YearsFirst, Order::YearsLast, Order::Backwards, Order::Shuffled]);
    let slips = prop::sample::select(vec![0, 1, 2, 5, 12]);
    (0..SHAPES.len(), order, 1..=2usize, prop::array::uniform4(prop::bool::weighted(0.4)), slips, any::<u64>())
        .prop_map(|(shape, order, columns, [has_units, has_flags, quotes, has_gaps], slips, seed)| Style {
            shape,
            order,
            columns,
            has_units,
            has_flags,
            quotes,
            has_gaps,
            slips,
            seed,
        })
}

struct Random(u64);

impl Random {
    fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % end
    }
}

/// Every combination of labels, the last dimension's varying fastest.
fn combinations(shape: &[Members]) -> Vec<Vec<usize>> {
    let extend = |all: Vec<Vec<usize>>, (_, members): &Members| {
        all.iter().flat_map(|start| (0..members.len()).map(move |last| [&start[..], &[last]].concat())).collect()
    };
    shape.iter().fold(vec![Vec::new()], extend)
}

/// One year's true values in thousandths, for each combination.
fn true_values(style: &Style, random: &mut Random) -> Vec<usize> {
    let shape = SHAPES[style.shape];
    let all = combinations(shape);
    let is_total = |labels: &[usize], at: usize| shape[at].1.iter().any(|(_, total)| *total == Some(labels[at]));
    let mut values = vec![0; all.len()];
    for (row, labels) in all.iter().enumerate() {
        values[row] = match (0..shape.len()).find(|&at| is_total(labels, at)) {
            None if style.has_gaps && random.below(30) == 0 => 0,
            None => 50_000 + random.below(900_000),
            Some(along) => {
                let is_part = |other: &[usize]| {
                    let is_under = shape[along].1[other[along]].1 == Some(labels[along]);
                    is_under && (0..shape.len()).all(|at| at == along || other[at] == labels[at])
                };
                (0..row).filter(|&other| is_part(&all[other])).map(|other| values[other]).sum()
            }
        };
    }
    values
}

impl Style {
    fn figure(&self, thousandths: usize, random: &mut Random) -> String {
        let tenths = (thousandths + 50) / 100;
        match tenths {
            0 => ["", "NO", "-"][random.below(3)].to_owned(),
            _ if self.has_gaps && random.below(150) == 0 => ["C", "<9000", "n/d?"][random.below(3)].to_owned(),
            _ => format!("{}.{}", tenths / 10, tenths % 10),
        }
    }

    fn line(&self, cells: &[String]) -> String {
        let quoted =
            |cell: &String| if self.quotes || cell.contains(',') { format!("\"{cell}\"") } else { cell.clone() };
        cells.iter().map(quoted).collect::<Vec<_>>().join(",") + "\n"
    }

    fn table(&self) -> String {
        let (shape, mut random) = (SHAPES[self.shape], Random(self.seed));
        let all = combinations(shape);
        let mut values: Vec<Vec<usize>> = (0..YEARS * self.columns).map(|_| true_values(self, &mut random)).collect();
        for _ in 0..self.slips {
            let slip = [300, 7_000, 90_000][random.below(3)] + random.below(200);
            values[random.below(YEARS * self.columns)][random.below(all.len())] += slip;
        }
        let mut rows: Vec<(usize, usize)> =
            (0..YEARS).flat_map(|year| (0..all.len()).map(move |at| (year, at))).collect();
        match self.order {
            Order::YearsFirst => {}
            Order::YearsLast => rows.sort_by_key(|&(year, at)| (at, year)),
            Order::Backwards => rows.reverse(),
            Order::Shuffled => (1..rows.len()).for_each(|at| rows.swap(at, random.below(at + 1))),
        }
        let mut headings: Vec<&str> = shape.iter().map(|(heading, _)| *heading).collect();
        headings.insert(1, "year");
        headings.extend(self.has_units.then_some("unit"));
        headings.extend(&["value", "exports"][..self.columns]);
        headings.extend(self.has_flags.then_some("flag"));
        let mut text = self.line(&headings.into_iter().map(str::to_owned).collect::<Vec<_>>());
        for (year, at) in rows {
            let mut cells: Vec<String> =
                shape.iter().zip(&all[at]).map(|(it, &label)| it.1[label].0.to_owned()).collect();
            cells.insert(1, (1950 + year).to_string());
            cells.extend(self.has_units.then(|| if year < 20 { "t" } else { "kg" }.to_owned()));
            cells.extend(
                (0..self.columns).map(|column| self.figure(values[year * self.columns + column][at], &mut random)),
            );
            cells.extend(self.has_flags.then(|| ["", "", "est", "prov"][random.below(4)].to_owned()));
            text += &self.line(&cells);
        }
        text
    }
}

/// The audits of a file when it may be streamed, and when it is read whole.
fn both(table: &str, checks: &[&str]) -> [Audit; 2] {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("long.csv");
    std::fs::write(&path, table).unwrap();
    let streamed = Limits { block_bytes: 4000, first_lines: 200, ..SMALL };
    let checks: Vec<String> = checks.iter().map(|&check| check.to_owned()).collect();
    [streamed, Limits { shortest_file: u64::MAX, shortest_long_table: u64::MAX, ..streamed }].map(|streaming| {
        audit::run(&Targets::new(&[&path]), &Options { streaming, checks: checks.clone(), ..Options::default() })
    })
}

fn is_streamed(audit: &Audit) -> bool {
    audit.remarks.iter().any(|remark| remark.en.contains("only the totals along its dimensions were checked"))
}

/// The findings in full, the counts of figures, and what could not be read.
fn results(audit: &Audit) -> String {
    let report = render_audit(audit, Format::Json, &report::Options::default()).unwrap();
    let report: Value = serde_json::from_slice(&report).unwrap();
    let findings =
        report["findings"].as_array().unwrap().iter().filter(|it| NOT_SOUGHT.iter().all(|rule| it["rule"] != *rule));
    let parts = findings.chain([&report["coverage"], &report["unread"], &report["problems"], &report["inputs"]]);
    parts.map(|part| format!("{part:#}\n")).collect()
}

/// Requires the same results, and gives the audit that may have been streamed.
#[track_caller]
fn alike(table: &str) -> Audit {
    alike_with(table, &[])
}

#[track_caller]
fn alike_with(table: &str, checks: &[&str]) -> Audit {
    let [streamed, whole] = both(table, checks);
    let [own, others] = [&streamed, &whole].map(results);
    assert!(own == others, "{}", similar::TextDiff::from_lines(&others, &own).unified_diff().context_radius(2));
    streamed
}

#[test]
fn the_findings_and_counts_are_those_of_the_whole_table() {
    let cases = 16;
    let (streamed, errors) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    let outcome =
        TestRunner::new(ProptestConfig { max_shrink_iters: 0, ..crate::seeded(cases) }).run(&styles(), |style| {
            let table = style.table();
            let audit = alike(&table);
            if is_streamed(&audit) && kept_rows(&audit) < table.lines().count() {
                streamed.set(streamed.get() + 1);
                errors.set(errors.get() + audit.count(Severity::Error));
            }
            Ok(())
        });
    assert!(outcome.is_ok(), "{}", outcome.unwrap_err());
    assert!(streamed.get() * 4 > cases * 3, "only {} were streamed", streamed.get());
    assert!(errors.get() > cases as usize, "only {} errors were found", errors.get());
}

#[test]
fn a_check_between_labels_gets_the_results_of_the_whole_table() {
    let checks = [
        &["Male + Female = Total"][..],
        &["Male <= Total", "Total - Male = Female"],
        &["`1.A Fuel` / `1 Energy` <= 1"],
        &["`Energy|Fossil` + `Energy|Wind` = Energy"],
        &["Chad + Peru <= World"],
        &["Male + Female = Total"],
    ];
    let streamed = std::cell::Cell::new(0);
    let outcome =
        TestRunner::new(ProptestConfig { max_shrink_iters: 0, ..crate::seeded(16) }).run(&styles(), |style| {
            let table = style.table();
            let audit = alike_with(&table, checks[style.shape]);
            streamed.set(streamed.get() + u32::from(kept_rows(&audit) < table.lines().count()));
            Ok(())
        });
    assert!(outcome.is_ok(), "{}", outcome.unwrap_err());
    assert!(streamed.get() >= 8, "only {} were streamed", streamed.get());
}

/// Men, women and both in three places and many years, with what `row` makes of each figure.
fn by_sex(heading: &str, row: impl Fn(&str, usize, usize) -> String) -> String {
    let (mut text, mut random) = (format!("country,year,sex,{heading}\n"), Random(1));
    for (country, year) in ["Chad", "Peru", "Fiji"].into_iter().flat_map(|it| (1900..2020).map(move |year| (it, year)))
    {
        let [men, women] = [(); 2].map(|()| 3000 + random.below(9000));
        for (sex, count) in [("Male", men), ("Female", women), ("Total", men + women)] {
            let is_wrong = (country, year, sex) == ("Peru", 1990, "Total");
            text += &row(&format!("{country},{year},{sex}"), count + 700 * usize::from(is_wrong), men + women);
        }
    }
    text
}

fn kept_rows(audit: &Audit) -> usize {
    audit.documents[0].tables[0].rows.len()
}

#[test]
fn groups_of_means_are_let_go_and_stay_unchecked() {
    let table = by_sex("indicator,value", |labels, count, _| {
        let age = 300 + count % 97;
        format!("{labels},Residents,{count}\n{labels},Mean age,{}.{}\n", age / 10, age % 10)
    });
    let audit = alike(&table);
    assert!(is_streamed(&audit) && kept_rows(&audit) < 1080, "{} rows", kept_rows(&audit));
    assert_eq!((audit.count(Severity::Error), audit.tally().checked()), (1, 1080));
}

#[test]
fn a_row_that_is_repeated_or_missing_is_taken_as_in_the_whole_table() {
    let table = by_sex("value", |labels, count, _| match labels {
        "Peru,1950,Male" => format!("{labels},{count}\n{labels},17\n"),
        "Fiji,1960,Female" | "Fiji,1970,Total" => String::new(),
        _ => format!("{labels},{count}\n"),
    });
    assert!(is_streamed(&alike(&(table + "\nSource: a census\n"))));
}

#[test]
fn slips_that_are_slight_beside_their_totals_are_placed_by_the_sums_that_cross() {
    let (mut table, mut random) = ("country,year,sex,value\n".to_owned(), Random(1));
    for year in 1900..2020 {
        let [a, b, c, d] = [(); 4].map(|()| 3_000_000 + random.below(9_000_000));
        for (country, men, women) in [("Chad", a, b), ("Peru", c, d), ("World", a + c, b + d)] {
            let slip = if country == "Peru" && year % 30 == 0 { 40 + year % 7 } else { 0 };
            for (sex, count) in [("Male", men + slip), ("Female", women), ("Total", men + women)] {
                table += &format!("{country},{year},{sex},{count}\n");
            }
        }
    }
    let audit = alike(&table);
    let lines: Vec<u32> = audit.findings.iter().map(|finding| finding.at.line).collect();
    assert_eq!((lines, audit.count(Severity::Error)), (vec![185, 455, 725, 995], 4));
}

#[test]
fn known_parts_may_not_exceed_their_total() {
    let table = by_sex("value", |labels, count, all| match labels {
        "Peru,1951,Male" => format!("{labels},{}\n", all + 900),
        "Peru,1951,Female" | "Chad,1951,Female" | "Fiji,1977,Female" => format!("{labels},C\n"),
        _ => format!("{labels},{count}\n"),
    });
    let audit = alike(&table);
    assert!(is_streamed(&audit) && audit.findings.iter().any(|finding| finding.rule == "within-bounds"));
}

#[test]
fn a_table_that_claims_more_than_its_dimensions_do_is_read_whole() {
    let plain = by_sex("value", |labels, count, _| format!("{labels},{count}\n"));
    assert!(is_streamed(&alike(&plain)));
    for table in [
        by_sex("young,old,total", |labels, count, _| format!("{labels},{},{},{count}\n", count / 3, count - count / 3)),
        plain.replace("Peru,1950,Female", ",1950,Female"),
        plain.replace("Total", ""),
        plain + "All countries,2020,Total,5400000\n",
    ] {
        assert!(!is_streamed(&alike(&table)), "{}", &table[..80]);
    }
}
