//! Audits published figures. A discrepancy is a proof: no true values behind the rounded figures satisfy the relation.
//!
//! Audit a file, and read the findings:
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("releases.csv");
//! std::fs::write(&path, "site,air,water,total\nNorth,1.2,3.4,4.7\nSouth,2.5,1.1,6.3\n")?;
//! let audit = tieout::check(&[&path], &["air + water = total"]);
//! assert!(audit.problems().is_empty());
//!
//! // 1.2 + 3.4 can round to 4.7, so only the second row is wrong.
//! let [finding] = audit.findings() else { panic!("one finding is expected") };
//! assert_eq!((finding.severity, finding.at.line), (tieout::Severity::Error, 3));
//! assert_eq!((finding.printed.as_str(), finding.expected.as_deref()), ("6.3", Some("3.6")));
//! println!("{}: {}", finding.at, finding.message);
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! [`audit()`] needs no checks, and [`estimators`] has the methods of the built-in publications.

#![warn(missing_docs)]

mod audit;
mod checksum;
mod cli;
mod diagnose;
mod discover;
mod estimate;
pub mod estimators;
mod evaluate;
mod figure;
mod finding;
mod lexicon;
mod model;
mod output;
mod problem;
mod progress;
mod read;
mod regress;
mod report;
mod rules;
mod stream;
mod table;
mod text;

pub use audit::Audit;
#[doc(hidden)]
pub use cli::command_line;
pub use diagnose::Tally;
pub use figure::Place;
pub use finding::{Cause, Citation, Finding, Severity};
pub use problem::Problem;
pub use text::{Language, Text};

use std::path::Path;

/// Audits targets as `tieout audit` does: a publication by its rules, and a document by discovery.
///
/// A target is a built-in's id, a folder that holds `expected/` and `rules/`, or a document. One that cannot be read
/// is among [`Audit::problems`], and the others are still audited.
///
/// ```
/// let audit = tieout::audit(&["nmvoc-converting"]);
/// assert_eq!(audit.count(tieout::Severity::Error), 0);
/// assert!(audit.tally().checked() > 0);
/// ```
pub fn audit(targets: &[impl AsRef<Path>]) -> Audit {
    check(targets, &[])
}

/// Audits targets by checks such as `a + b = total`, as `tieout audit --check` does.
pub fn check(targets: &[impl AsRef<Path>], checks: &[&str]) -> Audit {
    let checks = checks.iter().map(|&check| check.to_owned()).collect();
    audit::run(&audit::Targets::new(targets), &audit::Options { checks, ..Default::default() })
}

/// Settings for a property test that tries the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
