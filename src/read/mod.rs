//! Readers, a file per format, each giving the same [`Document`].

mod document;

pub use document::{Cell, Document, Passage, Table, Unread};
