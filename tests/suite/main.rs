//! End-to-end tests, as one program so that they link once.

mod common;
mod real_tables;
mod saved;
mod stated;
