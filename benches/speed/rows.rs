//! Rows of four figures and their total, each rounded from its true value to three decimals.

use crate::Result;
use crate::random::Random;
use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufWriter, Write};

/// Writes the file, and gives the lines that were made wrong, unless all were.
pub fn write(path: &str, rows: u64, wrong: u64, labelled: bool) -> Result<BTreeSet<u64>> {
    let mut random = Random::seeded();
    let lines = random.lines(if wrong < rows { wrong } else { 0 }, rows);
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "{}a,b,c,d,total", if labelled { "site," } else { "" })?;
    for line in 2..rows + 2 {
        // In millionths, and then in thousandths.
        let parts = [(); 4].map(|()| random.below(1_000_000_000));
        let rounded = |value: u64| (value + 500) / 1000;
        let slip = if wrong == rows || lines.contains(&line) { 6 + random.below(1000) } else { 0 };
        if labelled {
            write!(file, "S{:07},", line - 1)?;
        }
        for part in parts.map(rounded) {
            write!(file, "{}.{:03},", part / 1000, part % 1000)?;
        }
        let total = rounded(parts.iter().sum()) + slip;
        writeln!(file, "{}.{:03}", total / 1000, total % 1000)?;
    }
    file.flush()?;
    Ok(lines)
}
