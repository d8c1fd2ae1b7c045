//! An audit from end to end: targets in, findings out.

mod outcome;

pub use outcome::{Audit, Coverage, Input, Section, Tally, Unchecked};
