//! From what the kinds propose to the severity of each failure.
//!
//! | step | module |
//! |---|---|
//! | a kind proposes a relation, with the signs that only it can see | [`candidate`], [`proposal`] |
//! | the signs that all kinds share are added to each failure | [`gather`] |
//! | the signs, times their weights, add up to points | [`sign`], [`evidence`], [`weights`] |
//! | points give a severity | [`severity`] |
//! | what is believed goes on to be proved, and the rest is noted or set aside | [`settle`], [`unbelieved`] |

mod candidate;
mod evidence;
mod gather;
pub mod proposal;
mod settle;
mod severity;
mod sign;
mod unbelieved;
mod weights;

pub use candidate::{Candidate, Failure, HowStated, LaneResult, Record, Suspicion, Test, Turned};
pub use evidence::Evidence;
pub use gather::gather;
pub use proposal::Proposal;
pub use settle::settle;
pub use sign::Sign;
#[cfg(feature = "refit")]
pub use {severity::ERROR, severity::WARNING, weights::Weights};
