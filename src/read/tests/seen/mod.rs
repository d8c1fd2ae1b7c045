//! A figure is what a reader of the page sees, in every format.

mod markup;
pub mod pdf;
mod text_files;
mod workbooks;
