//! Rule files, the expression language, and their compilation into a [`Model`](crate::model::Model).

mod array;
mod attach;
mod book;
mod checks;
mod compile;
mod expression;
mod figure_file;
mod file;
mod functions;
mod labels;
mod names;
mod needs;
mod observed;
mod operation;
mod publication;
mod quantity;
mod schema;
mod setting;
mod syntax;
mod tables;
mod term;
mod unit_labels;

pub use book::Book;
pub use compile::{Changes, Compiled, compile};
pub use file::{Omission, Omitted};
pub use observed::Observed;
pub use publication::{Publication, Source};
pub use schema::schema;
pub use setting::Setting;
