//! What a person typed in one cell.

use super::no_and_yes;
use crate::figure::{Printed, Reading};
use crate::read::RawCell;
use crate::text::Language;
use unicode_normalization::UnicodeNormalization;

pub enum Typed {
    Empty,
    Figure { printed: Printed, is_per_cent: bool },
    Words(String),
}

impl Typed {
    pub fn of(cell: &RawCell) -> Self {
        let shown: String = cell.text.trim().chars().map(narrow).collect();
        let (digits, is_per_cent) = shown.strip_suffix('%').map_or((&*shown, false), |digits| (digits, true));
        let as_shown = Printed::parse(digits).filter(|_| !digits.is_empty());
        // A number format may hide digits that were typed, and they count.
        let stored =
            cell.stored.as_ref().and_then(|stored| in_full(stored.value * if is_per_cent { 100.0 } else { 1.0 }));
        let printed = match (as_shown, stored) {
            (Some(shown), Some(stored)) if shown.reading.value(0) == stored.reading.value(0) => Some(shown),
            (shown, stored) => stored.or(shown),
        };
        // Nobody withholds an input from their own estimate, so an `x` is a slip.
        match printed.filter(|printed| printed.reading != Reading::Withheld) {
            Some(printed) => Self::Figure { printed, is_per_cent },
            None if shown.is_empty() => Self::Empty,
            None => Self::Words(cell.text.trim().to_owned()),
        }
    }

    /// 1 for yes and 0 for no, in either language.
    pub fn yes_or_no(cell: &RawCell) -> Self {
        let typed: String = cell.text.trim().nfkc().flat_map(char::to_lowercase).collect();
        for (answer, digit) in no_and_yes().iter().zip(["0", "1"]) {
            let words = [digit, answer.get(Language::English), answer.get(Language::Japanese)];
            if let Some(printed) = Printed::parse(digit).filter(|_| words.contains(&&*typed)) {
                return Self::Figure { printed, is_per_cent: false };
            }
        }
        match Self::of(cell) {
            Self::Figure { printed, .. } if printed.reading != Reading::Nothing => Self::Words(typed),
            other => other,
        }
    }
}

/// Full-width digits and signs as plain ones. Raised digits stay, so that `10²` is no 102.
fn narrow(c: char) -> char {
    const FULL_WIDTH_OFFSET: u32 = 0xFEE0;
    match c {
        '！'..='～' => char::from_u32(u32::from(c) - FULL_WIDTH_OFFSET).unwrap_or(c),
        _ => c,
    }
}

/// To the 15 figures that a spreadsheet keeps.
fn in_full(value: f64) -> Option<Printed> {
    Printed::parse(&format!("{value:.14e}").parse::<f64>().ok()?.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Place;

    fn typed(shown: &str, value: Option<f64>) -> Option<(String, bool)> {
        let mut cell = RawCell::new(Place::new("book".into(), 1, Some(1)), shown);
        cell.stored = value.map(|value| crate::read::Stored { value, format: crate::read::FormatCode::new("0.0") });
        match Typed::of(&cell) {
            Typed::Figure { printed, is_per_cent } => Some((printed.text.into(), is_per_cent)),
            _ => None,
        }
    }

    #[test]
    fn a_figure_is_what_was_typed_and_not_what_is_shown() {
        assert_eq!(typed("60", Some(60.4)), Some(("60.4".into(), false)));
        assert_eq!(typed("3.100", Some(3.1)), Some(("3.100".into(), false)));
        assert_eq!(typed("7%", Some(0.072)), Some(("7.2".into(), true)));
        assert_eq!(typed("４，０００", None), Some(("4,000".into(), false)));
        assert_eq!([typed("10²", None), typed("x", None)], [None, None]);
    }
}
