//! Formats in which text flows and tables are marked up.

pub mod docx;
mod flow;
pub mod html;
pub mod markdown;

pub use flow::{join_lines, raised};

/// The characters of the Symbol font that stand in and around figures.
pub fn symbol(code: u8) -> Option<char> {
    const SIGNS: [(u8, char); 14] = [
        (0x2D, '−'),
        (0x44, 'Δ'),
        (0x53, 'Σ'),
        (0x6D, 'µ'),
        (0x7E, '~'),
        (0xA3, '≤'),
        (0xB0, '°'),
        (0xB1, '±'),
        (0xB3, '≥'),
        (0xB4, '×'),
        (0xB7, '•'),
        (0xB8, '÷'),
        (0xBB, '≈'),
        (0xD7, '·'),
    ];
    let is_ascii = code.is_ascii_digit() || b" %()*+,./:<=>[]".contains(&code);
    SIGNS.iter().find(|(known, _)| *known == code).map(|(_, sign)| *sign).or(is_ascii.then_some(code.into()))
}
