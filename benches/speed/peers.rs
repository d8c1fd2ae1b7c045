//! The tools that people check sums with today.

use crate::Result;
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

/// Its quickest way to see every value.
pub const OPENPYXL: &str = "
import sys, openpyxl
book = openpyxl.load_workbook(sys.argv[1], read_only=True, data_only=True)
print(sum(value is not None for sheet in book for row in sheet.iter_rows(values_only=True) for value in row))";

const VERSIONS: &str = "
import platform, polars, duckdb, openpyxl
print('Python', platform.python_version(), *(f'{it.__name__} {it.__version__}' for it in [polars, duckdb, openpyxl]))";

/// Makes a virtual environment that has them, unless it is there, and gives its Python.
pub fn install(folder: &Path) -> Result<PathBuf> {
    let python = std::path::absolute(folder.join("bin/python"))?;
    if versions(&python).is_err() {
        let succeeds = |command: &mut Command| command.status().is_ok_and(|status| status.success());
        if !succeeds(Command::new("python3").args(["-m", "venv"]).arg(folder))
            || !succeeds(Command::new(&python).args(["-m", "pip", "install", "-q", "polars", "duckdb", "openpyxl"]))
        {
            return Err("the peers could not be installed; they need python3, with venv and pip".into());
        }
    }
    Ok(python)
}

pub fn versions(python: &Path) -> Result<String> {
    let output = Command::new(python).args(["-c", VERSIONS]).output()?;
    output.status.success().then_some(()).ok_or("a peer is missing")?;
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}
