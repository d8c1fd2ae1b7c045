//! What a job printed, so that no time counts unless the work was done.

use crate::{Result, process};
use std::collections::BTreeSet;
use std::{fs::File, io::BufReader};

fn report(job: &str) -> Result<serde_json::Value> {
    Ok(serde_json::from_slice(&std::fs::read(process::output_of(job))?)?)
}

/// One of the counts in the summary of tieout's report.
pub fn count(job: &str, of: &str) -> Result<u64> {
    /// The rest may be very long, and is not kept.
    #[derive(serde::Deserialize)]
    struct Report {
        summary: serde_json::Value,
    }
    let report: Report = serde_json::from_reader(BufReader::new(File::open(process::output_of(job))?))?;
    Ok(report.summary[of].as_u64().ok_or_else(|| format!("{job} gave no count of {of}"))?)
}

/// A peer prints a list of lines, and tieout a report.
pub fn require_lines(job: &str, planted: &BTreeSet<u64>) -> Result<()> {
    let report = report(job)?;
    let found = report.as_array().or(report["findings"].as_array()).ok_or("the output has no findings")?;
    let lines: BTreeSet<u64> = found.iter().filter_map(|it| it.as_u64().or(it["at"]["line"].as_u64())).collect();
    if lines == *planted { Ok(()) } else { Err(format!("{job} did not find exactly the wrong rows").into()) }
}

pub fn require_a_fault(job: &str) -> Result<()> {
    let faults = count(job, "errors")? + count(job, "warnings")?;
    if faults > 0 { Ok(()) } else { Err(format!("{job} found no fault").into()) }
}

pub fn require_all_checked(job: &str) -> Result<()> {
    let (figures, checked) = (count(job, "figures")?, count(job, "checked")?);
    if checked == figures { Ok(()) } else { Err(format!("{job} checked {checked} of {figures} figures").into()) }
}
