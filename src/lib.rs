//! Audits published figures.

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
mod model;
mod problem;
mod read;
mod report;
mod rules;
mod text;

#[doc(hidden)]
pub use cli::command_line;

/// Settings for a property test that tries the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
