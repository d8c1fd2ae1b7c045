//! The choices that a user can make where detection could go wrong.

use crate::problem::Problem;
use crate::text::text;
use encoding_rs::Encoding;

/// How to read documents. The default detects everything.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub encoding: Option<&'static Encoding>,
    pub decimal: Option<DecimalMark>,
    /// Figures are not rounded, as with counts and money.
    pub exact: bool,
    /// How every table was rounded, in place of what its notes and figures show.
    pub rounding: Option<crate::figure::Scheme>,
    pub is_from_ocr: bool,
}

/// What parts the whole number from its decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum DecimalMark {
    /// `1,234.5`
    #[default]
    Point,
    /// `1.234,5`
    Comma,
}

impl std::str::FromStr for DecimalMark {
    type Err = Problem;

    fn from_str(name: &str) -> Result<Self, Problem> {
        match name {
            "point" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(Problem::new(text!("`{name}` is no decimal mark", "`{name}` は小数点の種類ではありません"))
                .suggesting(name, ["point", "comma"])),
        }
    }
}

/// An encoding by any name that browsers know it by, or by its Windows code page.
pub fn encoding_named(name: &str) -> Result<&'static Encoding, Problem> {
    let label = match name.to_lowercase().replace(['-', '_'], "").as_str() {
        "cp932" | "shiftjis" => "shift_jis",
        "eucjp" => "euc-jp",
        "utf8sig" => "utf-8",
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        _ => name,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Problem::new(text!("there is no encoding `{name}`", "`{name}` という文字コードはありません"))
            .suggesting(name, ["utf-8", "utf-16le", "utf-16be", "shift_jis", "euc-jp", "windows-1252"])
    })
}
