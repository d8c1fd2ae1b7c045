//! End-to-end tests, as one program so that they link once.

mod as_printed;
mod common;
mod plant;
mod publications;
mod real_tables;
mod saved;
mod stated;
