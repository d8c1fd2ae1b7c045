//! The choices that a user can make where detection could go wrong.

use encoding_rs::Encoding;

/// How to read documents. The default detects everything.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub encoding: Option<&'static Encoding>,
    pub decimal: Option<DecimalMark>,
}

/// What parts the whole number from its decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    #[default]
    Point,
    /// `1.234,5`
    Comma,
}
