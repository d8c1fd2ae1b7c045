//! The tools that people check sums with today.

use crate::Result;
use crate::process::Job;
use std::path::{Path, PathBuf};
use std::process::Command;

// Both print the lines of the wrong rows. Their tolerance is made for this file: five half digits, and a little more.
pub const POLARS: &str = "
import sys, polars as pl
a, b, c, d, total = map(pl.col, ['a', 'b', 'c', 'd', 'total'])
rows = pl.scan_csv(sys.argv[1]).with_row_index('line', 2)
print(rows.filter((a + b + c + d - total).abs() > 0.00250001).select('line').collect()['line'].to_list())";

pub const DUCKDB: &str = "
import sys, duckdb
duckdb.execute('set enable_progress_bar = false')
rows = 'select row_number() over () + 1 as line, * from read_csv(?)'
wrong = duckdb.execute(f'select line from ({rows}) where abs(a + b + c + d - total) > 0.00250001', [sys.argv[1]])
print([line for line, in wrong.fetchall()])";

/// Prints the lines of the cells whose sums fail along all three dimensions. Each figure may be off by half a digit.
pub const POLARS_GROUPS: &str = "
import sys, polars as pl
rows = pl.read_csv(sys.argv[1]).with_row_index('line', 2)
value, wrong = pl.col('value'), rows
for along, total in [('country', 'World'), ('sector', 'Total'), ('sex', 'Total')]:
    others = [it for it in ['country', 'year', 'sector', 'sex'] if it != along]
    signed = rows.lazy().with_columns(pl.when(pl.col(along) == total).then(-value).otherwise(value))
    groups = signed.group_by(others).agg(value.sum(), pl.len())
    failing = groups.filter(value.abs() > 0.05 * pl.col('len') + 1e-6).collect()
    wrong = wrong.join(failing, on=others, how='semi')
print(wrong['line'].to_list())";

/// Its quickest way to see every value.
pub const OPENPYXL: &str = "
import sys, openpyxl
book = openpyxl.load_workbook(sys.argv[1], read_only=True, data_only=True)
print(sum(value is not None for sheet in book for row in sheet.iter_rows(values_only=True) for value in row))";

const VERSIONS: &str = "
import platform, polars, duckdb, openpyxl
print('Python', platform.python_version(), *(f'{it.__name__} {it.__version__}' for it in [polars, duckdb, openpyxl]))";

/// Their virtual environment, in the benchmark's folder.
const FOLDER: &str = "peers";

/// Runs one of these programs on a file. The peers are installed when they are first needed.
pub fn job(name: &str, program: &str, file: &str) -> Result<Job> {
    if versions().is_err() {
        install()?;
    }
    Ok(Job::new(name, python()?, &["-c", program, file]))
}

fn python() -> Result<PathBuf> {
    Ok(std::path::absolute(Path::new(FOLDER).join("bin/python"))?)
}

fn install() -> Result<()> {
    let succeeds = |command: &mut Command| command.status().is_ok_and(|status| status.success());
    let is_installed = succeeds(Command::new("python3").args(["-m", "venv", FOLDER]))
        && succeeds(Command::new(python()?).args(["-m", "pip", "install", "-q", "polars", "duckdb", "openpyxl"]));
    if is_installed {
        Ok(())
    } else {
        Err("the peers could not be installed; they need python3, with venv and pip".into())
    }
}

pub fn versions() -> Result<String> {
    let output = Command::new(python()?).args(["-c", VERSIONS]).output()?;
    output.status.success().then_some(()).ok_or("a peer is missing")?;
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}
