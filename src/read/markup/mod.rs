//! Formats in which text flows and tables are marked up.

pub mod docx;
mod flow;
pub mod html;
pub mod look;
pub mod markdown;

pub use flow::{join_lines, raised};
pub use look::symbol;
