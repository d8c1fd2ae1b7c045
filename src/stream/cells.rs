//! Records, cells and plain numbers in the bytes of a block, by the same rules as the reader's.

use crate::read::abridged::Vote;
use memchr::{memchr, memchr2, memrchr};

/// So many digits always fit an `i64`.
const MOST_DIGITS: usize = 18;

/// Where the quotation that opens at `at` is closed, and any that follows it at once, as in `"a""b"`.
fn quotation_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    while bytes.get(at) == Some(&b'"') {
        at += 2 + memchr(b'"', &bytes[at + 1..])?;
    }
    Some(at)
}

/// The position after the quotation mark at `at`, and after what it quotes. Only at the start of a cell does it quote.
fn after_quote(bytes: &[u8], at: usize, separator: u8) -> Option<usize> {
    let opens = at == 0 || bytes[at - 1] == separator || bytes[at - 1] == b'\n';
    if opens { quotation_end(bytes, at) } else { Some(at + 1) }
}

/// Where the record that starts at `at` ends, after its `\n`.
pub fn record_end(bytes: &[u8], mut at: usize, separator: u8) -> Option<usize> {
    loop {
        at += memchr2(b'\n', b'"', &bytes[at..])?;
        if bytes[at] == b'\n' {
            return Some(at + 1);
        }
        at = after_quote(bytes, at, separator)?;
    }
}

/// Where the last whole record ends.
pub fn last_record_end(bytes: &[u8], separator: u8) -> Option<usize> {
    if memchr(b'"', bytes).is_none() {
        return memrchr(b'\n', bytes).map(|last| last + 1);
    }
    std::iter::successors(record_end(bytes, 0, separator), |&at| record_end(bytes, at, separator)).last()
}

/// The cell that starts at `at`, and the position of the separator or `\n` after it. Inner quotation marks stay doubled.
/// `None` if it has any other, which the reader may take in several ways.
#[inline]
pub fn cell(text: &str, at: usize, separator: u8) -> Option<(&str, usize)> {
    let bytes = text.as_bytes();
    let ends = |byte: u8| byte == separator || byte == b'\n';
    if *bytes.get(at)? == b'"' {
        let end = quotation_end(bytes, at)?;
        return ends(*bytes.get(end)?).then(|| (&text[at + 1..end - 1], end));
    }
    let end = at + bytes[at..].iter().position(|&byte| ends(byte) || byte == b'"')?;
    ends(bytes[end]).then(|| (&text[at..end], end))
}

/// A number written as `-12.50`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plain {
    pub digits: i64,
    pub decimals: u8,
    pub vote: Vote,
    pub may_be_year: bool,
}

/// The plain number at `start`, and the position after it. `point` is the decimal mark, if a cell can hold it.
#[inline(always)]
pub fn plain(bytes: &[u8], start: usize, point: u8) -> Option<(Plain, usize)> {
    let is_negative = *bytes.get(start)? == b'-';
    let first = start + usize::from(is_negative);
    let (mut at, mut digits) = (first, 0u64);
    let mut run = |at: &mut usize| {
        let from = *at;
        while let Some(digit @ 0..=9) = bytes.get(*at).map(|byte| byte.wrapping_sub(b'0')) {
            digits = digits.wrapping_mul(10).wrapping_add(digit.into());
            *at += 1;
        }
        *at - from
    };
    let whole = run(&mut at);
    let mut decimals = 0;
    if bytes.get(at) == Some(&point) {
        at += 1;
        decimals = Some(run(&mut at)).filter(|decimals| *decimals > 0)?;
    }
    if whole == 0 || whole + decimals > MOST_DIGITS {
        return None;
    }
    let may_group = (decimals == 3) & (whole <= 3) & (bytes[first] != b'0');
    let vote = match (decimals, point) {
        (0, _) if (2..=3).contains(&(at - start)) && digits != 100 => Vote::Whole,
        (0, _) => Vote::None,
        (_, b'.') => [Vote::Point, Vote::EitherPoint][usize::from(may_group)],
        (3, _) => [Vote::CommaOfThree, Vote::EitherComma][usize::from(may_group)],
        _ => Vote::Comma,
    };
    let may_be_year = decimals == 0 && at - start == 4 && (1800..=2200).contains(&digits);
    let digits = if is_negative { -(digits as i64) } else { digits as i64 };
    Some((Plain { digits, decimals: decimals as u8, vote, may_be_year }, at))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Decimal;
    use crate::read::DecimalMark;
    use crate::read::abridged::{ColumnMark, Glance, glance};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::seeded(3000))]

        #[test]
        fn a_plain_number_is_what_the_reader_makes_of_it(text in "-?([0-9]{1,5}|100|[12][0-9]{3}|[0-9]{9})([.,][0-9]{1,9}|[.,][0-9]{3})?") {
            let (point, mark) = if text.contains(',') { (b',', DecimalMark::Comma) } else { (b'.', DecimalMark::Point) };
            let (Plain { digits, decimals, vote, may_be_year }, end) = plain(text.as_bytes(), 0, point).unwrap();
            let value = Decimal { digits: digits.into(), exponent: -i32::from(decimals) };
            prop_assert_eq!(end, text.len());
            prop_assert_eq!(glance(&text, ColumnMark::One(mark)), Glance::Number { value, unit: None, vote, formatted: false, may_be_year });
        }

        #[test]
        fn records_end_where_the_reader_ends_them(text in "(a[a,\"]{0,6}\n|\"[a,\"\n]{0,6}\"a?\n){1,6}") {
            let ends: Vec<usize> = std::iter::successors(Some(0), |&at| record_end(text.as_bytes(), at, b',')).collect();
            let mut reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
            let mut record = csv::ByteRecord::new();
            // The reader takes a blank line with the record after it.
            for pair in ends.windows(2).filter(|pair| pair[1] - pair[0] > 1) {
                prop_assert!(reader.read_byte_record(&mut record).unwrap());
                prop_assert_eq!(reader.position().byte() as usize, pair[1]);
            }
        }
    }
}
