//! A publication's files: where they are, and what they hold.

pub mod book;
pub mod corrections;
pub mod figure_file;
pub mod labels;
pub mod names;
pub mod observed;
pub mod publication;
pub mod rule_file;
pub mod schema;

pub use book::{Declared, Origin, RuleBook, RuleCheck, Stated, UserFunction, no_year};
pub use figure_file::{Entry, Figures, Label};
pub use labels::{quoted, with_years};
pub use publication::Publication;
pub use rule_file::{Carry, Omitted, Quantity};
