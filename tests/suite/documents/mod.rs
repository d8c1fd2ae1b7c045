//! Audits of documents, by discovery or by stated checks.

pub mod arrangements;
pub mod blanks;
pub mod corpus;
pub mod corrections;
pub mod discovery;
pub mod formats;
pub mod real_tables;
pub mod saved;
pub mod sources;
pub mod stated;
pub mod tie_out;
pub mod workbooks;
