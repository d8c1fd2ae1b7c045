//! Formats in which text flows and tables are marked up.

pub mod docx;
mod flow;
pub mod html;
pub mod markdown;
