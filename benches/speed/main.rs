//! Times `tieout` beside polars, DuckDB and openpyxl, each as a whole process: `cargo bench`.
//!
//! docs/speed.md has the method and the last results.

mod peers;
mod process;
mod rows;

use process::{Job, Measured};
use std::collections::BTreeSet;
use std::path::Path;
use std::{env, error::Error, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const CHECK: &str = "a + b + c + d = total";
const ROWS: u32 = 1_000_000;
const WRONG: u32 = 100;
const ROUNDS: usize = 7;

fn main() -> Result<()> {
    // `cargo test --all-targets` runs this too, unoptimised.
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed");
    fs::create_dir_all(&folder)?;
    env::set_current_dir(&folder)?;
    let python = peers::install(Path::new("peers"))?;
    let planted = rows::write("rows.csv", ROWS, WRONG, false)?;
    let planted_long = rows::write("long.csv", 10 * ROWS, WRONG, false)?;
    rows::write("labelled.csv", ROWS, WRONG, true)?;
    rows::write("wrong.csv", ROWS, ROWS, false)?;

    let tieout =
        |name, arguments: &[&str]| Job::new(name, env!("CARGO_BIN_EXE_tieout"), &[&["audit"], arguments].concat());
    let checked = |name, file| tieout(name, &[file, "--check", CHECK, "--format", "json"]);
    let peer = |name, program, file| Job::new(name, &python, &["-c", program, file]);
    let mut jobs = vec![
        peer("polars", peers::POLARS, "rows.csv"),
        peer("DuckDB", peers::DUCKDB, "rows.csv"),
        checked("1M rows", "rows.csv"),
        checked("10M rows", "long.csv"),
        checked("every row wrong", "wrong.csv"),
        peer("polars, labelled", peers::POLARS, "labelled.csv"),
        checked("1M labelled rows", "labelled.csv"),
        tieout("1M rows, a quotient", &["rows.csv", "--check", "a / total <= 1"]),
        tieout("built-ins", &[]),
    ];
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    let documents =
        [("sources/prtr-fy2002-ods.txt", "report.txt"), ("real-tables/japan/nies_ghg_2022.xlsx", "book.xlsx")];
    if documents.iter().all(|(from, to)| fs::read(shared.join(from)).and_then(|bytes| fs::write(to, bytes)).is_ok()) {
        fs::write("ten.txt", fs::read("report.txt")?.repeat(10))?;
        jobs.extend([
            tieout("report", &["report.txt"]),
            tieout("ten copies", &["ten.txt"]),
            peer("openpyxl", peers::OPENPYXL, "book.xlsx"),
            tieout("workbook", &["book.xlsx"]),
        ]);
    } else {
        eprintln!("{} lacks the documents, so discovery is not timed", shared.display());
    }

    let results = process::measure(&jobs, ROUNDS)?;
    for (job, planted) in
        [("polars", &planted), ("DuckDB", &planted), ("1M rows", &planted), ("10M rows", &planted_long)]
    {
        if lines_found(job)? != *planted {
            return Err(format!("{job} did not find exactly the wrong rows").into());
        }
    }
    if report("every row wrong")?["summary"]["errors"] != ROWS {
        return Err("not every wrong row was counted".into());
    }
    println!("{}\n", peers::versions(&python)?);
    print(&results);
    Ok(())
}

fn report(job: &str) -> Result<serde_json::Value> {
    Ok(serde_json::from_slice(&fs::read(process::output_of(job))?)?)
}

/// A peer prints a list of lines, and tieout a report.
fn lines_found(job: &str) -> Result<BTreeSet<u64>> {
    let report = report(job)?;
    let found = report.as_array().or(report["findings"].as_array()).ok_or("the output has no findings")?;
    Ok(found.iter().filter_map(|found| found.as_u64().or(found["at"]["line"].as_u64())).collect())
}

fn print(results: &[Measured]) {
    println!("| run | seconds | fastest | slowest | peak MiB |\n|---|--:|--:|--:|--:|");
    for Measured { name, seconds, fastest, slowest, mebibytes } in results {
        println!("| {name} | {seconds:.3} | {fastest:.3} | {slowest:.3} | {mebibytes:.0} |");
    }
    let [time, memory]: [fn(&Measured) -> f64; 2] = [|it| it.seconds, |it| it.mebibytes];
    let targets = [
        ("time", time, "1M rows", "polars", 0.5),
        ("memory", memory, "1M rows", "polars", 0.5),
        ("time", time, "10M rows", "1M rows", 11.0),
        ("memory", memory, "10M rows", "1M rows", 1.2),
        ("memory", memory, "every row wrong", "polars", 0.5),
        ("time", time, "1M labelled rows", "polars, labelled", 0.5),
        ("time", time, "built-ins", "polars", 1.0),
        ("time", time, "report", "polars", 2.0),
        ("time", time, "ten copies", "report", 12.0),
        ("time", time, "workbook", "openpyxl", 1.0),
    ];
    println!("\n| ratio | measured | at most | |\n|---|--:|--:|---|");
    for (what, of, ours, theirs, most) in targets {
        let find = |name| results.iter().find(|result| result.name == name).map(of);
        if let Some(ratio) = find(ours).zip(find(theirs)).map(|(ours, theirs)| ours / theirs) {
            println!(
                "| {what}: {ours} / {theirs} | {ratio:.2} | {most} | {} |",
                if ratio <= most { "met" } else { "MISSED" }
            );
        }
    }
}
