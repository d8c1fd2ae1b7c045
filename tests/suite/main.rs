//! End-to-end tests, as one program so that they link once.

mod common;
