//! Number formats: what a spreadsheet shows for the number that it stores.

use crate::figure::{Decimal, Rounding};
use crate::lexicon::Spellings;
use crate::read::number::{last_significant_place, to_place, without_padding};

static GENERAL: Spellings = Spellings::new("general-format");

/// Spreadsheets keep this many digits. Any more are noise from binary fractions.
const STORED_DIGITS: usize = 15;
/// What `General` shows in a column of usual width.
const GENERAL_DIGITS: i32 = 10;
/// Hidden digits count as far as this. Further out, values that were pasted from elsewhere differ for no reason.
const HIDDEN_PLACES: i32 = 3;

/// A stored number as its format shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shown {
    pub text: String,
    /// In the unit shown, to the last digit that is evidence. A date has none.
    pub value: Option<Decimal>,
    /// The value in the same format, if it has digits that the text hides.
    pub unhidden: Option<String>,
    pub per_cent: bool,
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

/// One of the parts, between semicolons, of a format code.
#[derive(Debug, Default)]
struct Section {
    condition: Option<(String, f64)>,
    prefix: String,
    suffix: String,
    has_digits: bool,
    /// It has a `0`, which shows a digit even where there is none.
    has_zeros: bool,
    general: bool,
    /// The decimals that are always shown, and those shown at most.
    decimals: [i32; 2],
    grouped: bool,
    /// The power of ten that `%` and trailing commas scale by.
    shift: i32,
    per_cent: bool,
    scientific: bool,
    date_letters: String,
}

impl Section {
    fn literal(&mut self, text: impl IntoIterator<Item = char>) {
        if self.has_digits { &mut self.suffix } else { &mut self.prefix }.extend(text);
    }

    fn admits(&self, value: f64) -> Option<bool> {
        let (operator, limit) = self.condition.as_ref()?;
        Some(
            operator.contains('<') && value < *limit
                || operator.contains('>') && value > *limit
                || operator.contains('=') && value == *limit,
        )
    }
}

fn sections(code: &str) -> Vec<Section> {
    let code = GENERAL.all().iter().fold(code.to_owned(), |code, word| code.replace(word, "\0"));
    let (mut sections, mut section) = (Vec::new(), Section::default());
    let mut in_decimals = false;
    let mut chars = code.chars().take(255).peekable();
    while let Some(c) = chars.next() {
        match c {
            ';' => {
                sections.push(std::mem::take(&mut section));
                in_decimals = false;
            }
            '"' => section.literal(chars.by_ref().take_while(|c| *c != '"')),
            '\\' | '!' => section.literal(chars.next()),
            '_' | '*' => drop(chars.next()),
            '[' => {
                let inside: String = chars.by_ref().take_while(|c| *c != ']').collect();
                let limit = inside.trim_start_matches(['<', '>', '=']);
                if let Some(value) = limit.trim().parse().ok().filter(|_| limit.len() < inside.len()) {
                    section.condition = Some((inside[..inside.len() - limit.len()].to_owned(), value));
                }
            }
            '\0' | '@' | '/' if section.date_letters.is_empty() => (section.general, section.has_digits) = (true, true),
            '0' | '#' | '?' if !section.scientific => {
                section.has_digits = true;
                section.has_zeros |= c == '0';
                // A literal between digits is a separator of thousands.
                section.grouped |= !std::mem::take(&mut section.suffix).is_empty();
                section.decimals[0] += i32::from(in_decimals && c == '0');
                section.decimals[1] += i32::from(in_decimals);
            }
            '0' | '#' | '?' => {}
            '.' => in_decimals = true,
            ',' if chars.peek().is_some_and(|next| "0#?".contains(*next)) => section.grouped = true,
            ',' if section.has_digits => section.shift -= 3,
            '%' => {
                section.shift += 2;
                section.per_cent = true;
                section.literal(['%']);
            }
            'E' | 'e' if chars.next_if(|sign| "+-".contains(*sign)).is_some() => section.scientific = true,
            _ if "ymdhsge".contains(c.to_ascii_lowercase()) => section.date_letters.push(c.to_ascii_lowercase()),
            _ => section.literal([c]),
        }
    }
    sections.push(section);
    sections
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

    pub fn show(&self, stored: f64) -> Shown {
        let wordy = |text| Shown {
            text,
            value: None,
            unhidden: None,
            per_cent: false,
            drops_zeros: false,
            is_whole_value: false,
        };
        if self.is_date() {
            return wordy(date(stored, &self.0[0].date_letters));
        }
        let Some(exact) = Decimal::parse(&format!("{stored:.*e}", STORED_DIGITS - 1)) else {
            return wordy(format!("{stored:e}"));
        };
        let chosen = &self.0[self.section(stored)];
        // The accounting formats put `"-"??` for zero, where `?` only pads.
        let shows_digits = chosen.has_digits && (stored != 0.0 || chosen.general || chosen.has_zeros);
        // A section such as `"-"` for zero says nothing of decimals, so the first one does.
        let section = if shows_digits { chosen } else { &self.0[0] };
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
        let text = if shows_digits || !chosen.prefix.contains(|c: char| !c.is_whitespace() && !"$€£¥".contains(c)) {
            section.write(shown, leading)
        } else {
            chosen.prefix.clone()
        };
        let drops_zeros = coarsest != finest && last_digit >= finest;
        Shown {
            text: text.trim().to_owned(),
            value: Some(value),
            unhidden: (value != shown).then(|| section.write(value, leading).trim().to_owned()),
            per_cent: section.per_cent,
            drops_zeros,
            is_whole_value: value.exponent <= last_digit,
        }
    }
}

impl Section {
    fn write(&self, value: Decimal, leading: i32) -> String {
        let unsigned =
            Decimal { digits: value.digits.abs(), ..value }.shifted(if self.scientific { -leading } else { 0 });
        let mut digits = Rounding::Place(unsigned.exponent).format(&unsigned.to_fraction());
        let whole = digits.find('.').unwrap_or(digits.len());
        for at in (1..whole).rev().filter(|at| self.grouped && (whole - at).is_multiple_of(3)) {
            digits.insert(at, ',');
        }
        if self.scientific {
            digits += &format!("E{leading:+03}");
        }
        let sign = if value.digits < 0 && !self.prefix.contains(['-', '−', '(', '△', '▲']) { "-" } else { "" };
        format!("{sign}{}{digits}{}", self.prefix, self.suffix)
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
