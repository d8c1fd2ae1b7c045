//! Audits published figures.

mod audit;
mod checksum;
mod figure;
mod finding;
mod model;
mod problem;
mod read;
mod text;
