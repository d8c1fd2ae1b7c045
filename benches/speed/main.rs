//! Times `tieout` beside polars, DuckDB and openpyxl, each as a whole process: `cargo bench --bench speed [PART…]`.
//!
//! docs/speed.md has the method and the last results.

mod draft;
mod found;
mod long;
mod parts;
mod peers;
mod process;
mod random;
mod results;
mod rows;
mod tables;

use std::path::Path;
use std::process::ExitCode;
use std::{env, error::Error, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<ExitCode> {
    // `cargo test --all-targets` runs this too, unoptimised.
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    let names = parts::ALL.map(|(name, _)| name);
    let chosen: Vec<String> = env::args().skip(1).filter(|argument| argument != "--bench").collect();
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("`{unknown}` is none of the parts: {}", names.join(", ")).into());
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed");
    fs::create_dir_all(&folder)?;
    env::set_current_dir(&folder)?;

    let (mut results, mut status) = (results::Results::default(), ExitCode::SUCCESS);
    for (name, part) in parts::ALL {
        if !chosen.is_empty() && !chosen.iter().any(|it| it == name) {
            continue;
        }
        eprintln!("measuring: {name}");
        if let Err(error) = part(&mut results) {
            eprintln!("{name} FAILED: {error}");
            status = ExitCode::FAILURE;
        }
    }
    if let Ok(versions) = peers::versions() {
        println!("{versions}\n");
    }
    results.print();
    Ok(status)
}
