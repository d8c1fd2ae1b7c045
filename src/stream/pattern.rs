//! Reads a figure of up to eight digits whose decimals are known, with no loop: its bytes are worked on as one word.

/// A 1 in each byte.
const EACH: u64 = u64::MAX / 255;
const ZEROS: u64 = EACH * b'0' as u64;
const TOP_BITS: u64 = EACH * 0x80;
/// Added to a byte, these set its top bit if it is more than 9, and if it is more than 0.
const ABOVE_NINE: u8 = 0x76;
const ABOVE_ZERO: u8 = 0x7F;
/// Multiplies the top bits of eight bytes into the top byte.
const GATHER: u64 = 0x0002_0408_1020_4081;

const MOST_DIGITS: usize = 8;
/// The point and the byte after the cell must fit the word too.
const MOST_DECIMALS: usize = 6;
/// Two figures of a pattern have the same shape if they agree in sign, in length, and in which digits are 0.
pub const SHAPES: usize = 2 * MOST_DIGITS * 256;

/// What follows the whole part of a figure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// The point, a 0 for each decimal, and the byte after the cell, with how far each may differ.
    tail: u64,
    limits: u64,
    top_bits: u64,
    length: usize,
    /// The top bytes of a word, which the decimals go in.
    decimal_bytes: u64,
    /// How many bits they take, and how far up the tail must move to put them there.
    decimal_bits: u32,
    tail_shift: u32,
    most_whole: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Short {
    pub digits: i64,
    pub shape: usize,
    /// Where the next cell starts.
    pub end: usize,
}

impl Pattern {
    pub fn new(decimals: usize, point: u8, ends_with: u8) -> Option<Self> {
        (decimals <= MOST_DECIMALS).then_some(())?;
        let point = (decimals > 0).then_some((point, ABOVE_ZERO));
        let digits = std::iter::repeat_n((b'0', ABOVE_NINE), decimals);
        let (tail, limits): (Vec<u8>, Vec<u8>) =
            point.into_iter().chain(digits).chain([(ends_with, ABOVE_ZERO)]).unzip();
        let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        Some(Self {
            tail: word(&tail),
            limits: word(&limits),
            top_bits: TOP_BITS >> (8 * (8 - tail.len())),
            length: tail.len(),
            decimal_bytes: !(u64::MAX >> (8 * decimals)),
            decimal_bits: 8 * decimals as u32,
            tail_shift: 56 - 8 * decimals as u32,
            most_whole: MOST_DIGITS - decimals,
        })
    }

    pub fn is_whole(&self) -> bool {
        self.decimal_bits == 0
    }

    #[inline(always)]
    pub fn read(&self, bytes: &[u8], at: usize) -> Option<Short> {
        self.unsigned(bytes, at).or_else(|| self.negative(bytes, at))
    }

    #[inline(never)]
    fn negative(&self, bytes: &[u8], at: usize) -> Option<Short> {
        let size = self.unsigned(bytes, at + 1).filter(|_| bytes[at] == b'-')?;
        Some(Short { digits: -size.digits, shape: size.shape + SHAPES / 2, ..size })
    }

    #[inline(always)]
    fn unsigned(&self, bytes: &[u8], at: usize) -> Option<Short> {
        let window: &[u8; 16] = bytes.get(at..)?.first_chunk()?;
        let head = u64::from_le_bytes(*window.first_chunk()?) ^ ZEROS;
        let whole = (excess(head, EACH * u64::from(ABOVE_NINE)) & TOP_BITS).trailing_zeros() as usize / 8;
        let tail = u64::from_le_bytes(*window[whole..].first_chunk()?) ^ self.tail;
        if excess(tail, self.limits) & self.top_bits != 0 || whole.wrapping_sub(1) >= self.most_whole {
            return None;
        }
        // One digit a byte, the last at the top.
        let before = head << (64 - 8 * whole) >> self.decimal_bits;
        let all = before | (tail << self.tail_shift & self.decimal_bytes);
        let nonzero = ((all + EACH * u64::from(ABOVE_ZERO)) & TOP_BITS).wrapping_mul(GATHER) >> 56;
        Some(Short { digits: number(all), shape: (whole - 1) * 256 + nonzero as usize, end: at + whole + self.length })
    }
}

/// Has the top bit of the first byte that is above its limit, and of none before it.
#[inline(always)]
fn excess(word: u64, limits: u64) -> u64 {
    word.wrapping_add(limits) | word
}

/// Joins neighbouring digits into twos, fours and then eight.
#[inline(always)]
fn number(digits: u64) -> i64 {
    let twos = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::abridged::Look;
    use crate::stream::cells::plain;
    use proptest::prelude::*;

    fn read(cell: &str, decimals: usize) -> Option<Short> {
        Pattern::new(decimals, b'.', b',')?.read(format!("{cell}{:16}", "").as_bytes(), 0)
    }

    proptest! {
        #![proptest_config(crate::seeded(3000))]

        #[test]
        fn it_reads_just_the_plain_numbers_of_its_pattern(
            cell in "-?[0-9]{1,9}([.][0-9]{1,7})?,|[-0-9./:é,]{0,9},",
            decimals in 0..7usize,
        ) {
            let fits = |(number, end): &(crate::stream::cells::Plain, usize)| {
                let digits = cell[..*end].bytes().filter(u8::is_ascii_digit).count();
                usize::from(number.decimals) == decimals && digits <= MOST_DIGITS && cell[*end..].starts_with(',')
            };
            let expected = plain(cell.as_bytes(), 0, b'.').filter(fits).map(|(number, end)| (number.digits, end + 1));
            prop_assert_eq!(read(&cell, decimals).map(|short| (short.digits, short.end)), expected);
        }

        #[test]
        fn figures_of_one_shape_have_one_look(a in "-?[07]{1,3}[.][03]{3},", b in "-?[02]{1,3}[.][09]{3},") {
            let look = |cell: &str| plain(cell.as_bytes(), 0, b'.').map(|(it, _)| Look::new(0, it.digits, -3, it.vote, false));
            let shape = |cell: &str| read(cell, 3).unwrap().shape;
            prop_assert_eq!(shape(&a), shape(&a.replace(['7', '3'], "1")));
            prop_assert!(shape(&a) != shape(&b) || look(&a) == look(&b));
        }
    }
}
