//! Audits published figures.

mod audit;
mod checksum;
mod discover;
mod figure;
mod finding;
mod model;
mod problem;
mod read;
mod text;
