//! Printed numbers, their exact intervals, their units and their places.

mod decimal;
mod interval;
mod limit;
mod packed;
mod place;
mod printed;
mod scheme;
mod unit;
mod warming;

pub use decimal::{Decimal, Fraction, Rounding, power_of_ten, to_decimal_string};
pub use interval::Interval;
pub use limit::Limit;
pub use packed::PackedFigure;
pub use place::{Page, Place, SharedPlace};
pub use printed::{Number, Precision, Printed, Reading};
pub use scheme::Scheme;
pub(crate) use unit::MULTIPLIER;
pub use unit::Unit;
pub use warming::GwpSet;
