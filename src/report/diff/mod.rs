//! A diff as text, Markdown and JSON, and the words that its page and its workbook share with those.

mod json;
mod names;
mod tables;
mod words;
