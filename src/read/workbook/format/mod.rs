//! Number formats: what a spreadsheet shows for the number that it stores.

mod section;

use crate::figure::{Decimal, Unit};
use crate::read::number::{last_significant_place, to_place, without_padding};
use section::{Section, sections};

/// Spreadsheets keep this many digits. Any more are noise from binary fractions.
const STORED_DIGITS: usize = 15;
/// What `General` shows in a column of usual width.
const GENERAL_DIGITS: i32 = 10;
/// Hidden digits count as far as this. Further out, values that were pasted from elsewhere differ for no reason.
const HIDDEN_PLACES: i32 = 3;

/// A stored number as its format shows it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shown {
    pub text: String,
    /// In the unit shown, to the last digit that is evidence. A date has none.
    pub value: Option<Decimal>,
    /// The value in the same format, if it has digits that the text hides.
    pub unhidden: Option<String>,
    /// The unit that the format writes after the digits.
    pub unit: Option<Unit>,
    /// The format shows nothing at all for a number that is not zero.
    pub is_concealed: bool,
    /// The format fixes no number of decimals, so zeros at the end are dropped.
    pub drops_zeros: bool,
    /// The value has all the digits that are stored.
    pub is_whole_value: bool,
}

/// The code of a format that workbooks name by number only.
pub fn built_in(id: u32) -> &'static str {
    match id {
        1 => "0",
        2 => "0.00",
        3 | 5 | 6 | 37 | 38 | 41 | 42 => "#,##0",
        4 | 7 | 8 | 39 | 40 | 43 | 44 => "#,##0.00",
        9 => "0%",
        10 => "0.00%",
        11 => "0.00E+00",
        48 => "0.0E+0",
        14..=17 | 22 | 27..=31 | 34..=36 | 50..=58 => "yyyy-mm-dd",
        18..=21 | 32 | 33 | 45..=47 => "h:mm",
        _ => "General",
    }
}

/// A parsed format code.
#[derive(Debug)]
pub struct Format(Vec<Section>);

impl Format {
    pub fn new(code: &str) -> Self {
        Self(sections(code))
    }

    fn section(&self, value: f64) -> usize {
        let count = self.0.len().min(3);
        let by_sign = |index| match index {
            0 => count == 1 || value > 0.0 || (value == 0.0 && count == 2),
            1 => count == 2 || value < 0.0,
            _ => true,
        };
        (0..count).find(|&index| self.0[index].admits(value).unwrap_or_else(|| by_sign(index))).unwrap_or(0)
    }

    pub fn is_date(&self) -> bool {
        !self.0[0].date_letters.is_empty() && !self.0[0].general
    }

    /// Whether it writes a minus before positive numbers and none before negative ones, as `"△"0` does.
    fn turns_signs(&self) -> bool {
        self.0[0].has_minus()
            && self.0[0].has_digits
            && self.0[1..].iter().all(|other| !other.has_digits || !other.has_any_sign())
    }

    /// The section that says how many digits a number has. One such as `"-"` for zero does not.
    fn with_digits(&self, index: usize, stored: f64) -> Option<&Section> {
        let section = &self.0[index];
        let rounds_to_zero = stored.abs() * 10f64.powi(section.shift + section.decimals[1]) < 0.5;
        // `#` and `?` write no zero, as in the accounting formats' `"-"??`.
        (section.has_digits && (section.general || section.has_zeros || !rounds_to_zero)).then_some(section)
    }

    pub fn show(&self, stored: f64) -> Shown {
        let wordy = |text| Shown { text, ..Shown::default() };
        if self.is_date() {
            return wordy(date(stored, &self.0[0].date_letters));
        }
        let Some(exact) = Decimal::parse(&format!("{stored:.*e}", STORED_DIGITS - 1)) else {
            return wordy(format!("{stored:e}"));
        };
        let index = self.section(stored);
        let own = self.with_digits(index, stored);
        let section = own.or_else(|| self.0.iter().find(|section| section.has_digits)).unwrap_or(&self.0[0]);
        // After a condition, the other sections are not for the other sign.
        let is_by_sign = self.0[0].admits(stored).is_none();
        let is_turned = self.turns_signs() && if index == 0 { stored > 0.0 } else { is_by_sign && stored <= 0.0 };
        let exact = if is_turned { Decimal { digits: -exact.digits, ..exact } } else { exact };
        let exact = without_padding(exact.shifted(section.shift));
        let exact = to_place(exact, exact.exponent.min(0));
        let leading = exact.leading_place().unwrap_or(0);
        let is_general = section.general || !section.has_digits;
        let [coarsest, finest] = match (is_general, section.scientific) {
            (true, _) => [0, (leading + 1 - GENERAL_DIGITS).min(-2)],
            (_, true) => section.decimals.map(|decimals| leading - decimals),
            _ => section.decimals.map(|decimals| -decimals),
        };
        let last_digit = if section.scientific { last_significant_place(exact) } else { exact.exponent };
        let rounded = to_place(exact, finest.max(last_digit.min(coarsest)));
        let shown = if is_general { without_padding(rounded) } else { rounded };
        // The last digits of a long result are the error of the arithmetic that gave it.
        let reliable = (leading + 3 - STORED_DIGITS as i32).min(finest);
        let evidence = if is_general { finest } else { (finest - HIDDEN_PLACES).max(reliable) };
        let value = to_place(exact, last_digit.min(shown.exponent).max(evidence));
        let words = self.0[index].words();
        let stands_for_digits = own.is_none() && !words.is_empty() && (words != section.words() || !section.has_digits);
        Shown {
            is_concealed: stored != 0.0 && words.is_empty() && !self.0[index].has_digits,
            text: if stands_for_digits { words } else { section.write(shown, leading) },
            value: Some(value.shifted(section.multiplier)),
            unhidden: (value != shown).then(|| section.write(value, leading)),
            unit: section.unit.clone(),
            drops_zeros: coarsest != finest && last_digit >= finest,
            is_whole_value: value.exponent <= last_digit,
        }
    }
}

/// A day counted from 1900, in as much detail as the format's letters ask for.
fn date(serial: f64, letters: &str) -> String {
    if !letters.contains(['y', 'e', 'd']) && letters.contains(['h', 's']) {
        let minutes = (serial * 1440.0).round() as i64;
        return format!("{}:{:02}", minutes / 60, minutes % 60);
    }
    // Days since 1 March of the year 0, in cycles of 400 years.
    let days = serial.clamp(0.0, 3e6) as i64 + 693_899;
    let (cycle, day) = (days / 146_097, days % 146_097);
    let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
    let day = day - (365 * year + year / 4 - year / 100);
    let month = (5 * day + 2) / 153;
    let (year, month, day) =
        (cycle * 400 + year + i64::from(month >= 10), (month + 2) % 12 + 1, day - (153 * month + 2) / 5 + 1);
    match (letters.contains('d'), letters.contains('m')) {
        (true, _) => format!("{year}-{month:02}-{day:02}"),
        (_, true) => format!("{year}-{month:02}"),
        _ => year.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::Format;

    #[test]
    fn a_minus_in_a_section_for_negative_numbers_turns_no_sign() {
        let digits = |code: &str, stored: f64| Format::new(code).show(stored).value.unwrap().digits;
        let conditional = r"[<-0.0005]\-0.0%;[>0.0005]0.0%;#\♦";
        assert_eq!([-0.012, 0.012, -0.0003].map(|stored| digits(conditional, stored).signum()), [-1, 1, -1]);
        let above = r"[>0.05]\-0.0;[=0]\-;\^";
        assert_eq!([0.3, -0.001].map(|stored| digits(above, stored).signum()), [-1, -1]);
        assert_eq!([5.0, -5.0].map(|stored| digits("\"△\"0;0", stored)), [-5, 5]);
    }
}
