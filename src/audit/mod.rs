//! An audit from end to end: targets in, findings out.

mod outcome;
mod stated;

pub use outcome::{Audit, Coverage, Input, Section, Tally, Unchecked};
