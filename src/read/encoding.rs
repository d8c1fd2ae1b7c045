//! From bytes to text.

use super::Options;
use crate::problem::Problem;
use crate::text::{Text, text};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_JP, Encoding, ISO_2022_JP, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// Enough to tell an encoding, or a binary file, by.
const SAMPLE: usize = 1 << 16;
/// Those that are detected with no word to the user.
pub static USUAL: [&Encoding; 7] = [UTF_8, UTF_16LE, UTF_16BE, SHIFT_JIS, EUC_JP, ISO_2022_JP, WINDOWS_1252];

/// Decodes a text file and makes every line end `\n`. A doubtful guess is added to `assumptions`.
pub fn decode<'a>(bytes: &'a [u8], options: &Options, assumptions: &mut Vec<Text>) -> Result<Cow<'a, str>, Problem> {
    let marked = Encoding::for_bom(bytes);
    let encoding = marked.map(|(encoding, _)| encoding).or(options.encoding).unwrap_or_else(|| detect(bytes));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[marked.map_or(0, |(_, length)| length)..]);
    let is_control = |c: &char| c.is_control() && !"\t\n\r\x0b\x0c\x1a".contains(*c);
    let sample = || text.chars().take(SAMPLE);
    if text.contains('\0') || sample().filter(is_control).count() * 50 > sample().count() {
        return Err(Problem::new(text!(
            "this is a binary file of no format that can be read",
            "対応していない形式のバイナリファイルです"
        )));
    }
    let name = encoding.name();
    if damaged {
        let line = 1 + text.chars().take_while(|c| *c != '\u{FFFD}').filter(|c| *c == '\n').count();
        let message = text!(
            "line {line} is not valid {name}: the file is damaged, cut off, or in another encoding",
            "{line} 行目を {name} として読めません。ファイルが壊れているか、途中で切れているか、文字コードが違います"
        );
        return Err(Problem::new(message).with_help(text!("name it with --encoding", "--encoding で指定できます。")));
    }
    if !USUAL.contains(&encoding) && options.encoding.is_none() {
        assumptions.push(text!(
            "the encoding was taken to be {name}; --encoding chooses another",
            "文字コードを {name} とみなしました。--encoding で変更できます"
        ));
    }
    if !text.contains(['\r', '\x1a']) {
        return Ok(text);
    }
    Ok(text.trim_end_matches('\x1a').replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into())
}

pub fn detect(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(SAMPLE)];
    // Digits, separators and line ends have a zero byte in UTF-16, always on the same side.
    let zeros = |side| head.iter().skip(side).step_by(2).filter(|byte| **byte == 0).count();
    for (side, encoding) in [(1, UTF_16LE), (0, UTF_16BE)] {
        if zeros(side) * 20 > head.len() && zeros(side) > 4 * zeros(1 - side) {
            return encoding;
        }
    }
    match std::str::from_utf8(bytes) {
        Ok(text) if text.contains("\x1b$B") => return ISO_2022_JP,
        Ok(_) => return UTF_8,
        // Other encodings do not give several valid sequences in a row, so this is damaged UTF-8.
        Err(error) if bytes[..error.valid_up_to()].iter().filter(|byte| **byte >= 0xC0).count() >= 8 => {
            return UTF_8;
        }
        Err(_) if is_nearly_utf8(head) => return UTF_8,
        Err(_) => {}
    }
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii());
    let sample: Vec<u8> = lines.flatten().copied().take(SAMPLE).collect();
    if let Some(japanese) = [SHIFT_JIS, EUC_JP].into_iter().find(|encoding| has_only_wide_signs(&sample, encoding)) {
        return japanese;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE);
    let guess = detector.guess(None, Utf8Detection::Deny);
    if [SHIFT_JIS, EUC_JP, WINDOWS_1252].contains(&guess) {
        return guess;
    }
    // A few labels are too little for the detector, which then names any script.
    let is_japanese = |encoding: &&'static Encoding| {
        encoding.decode_without_bom_handling_and_without_replacement(bytes).is_some_and(|text| {
            let chars: Vec<char> = text.chars().take(SAMPLE).collect();
            let is_wide = |c: &char| matches!(c, '\u{2460}'..='\u{9FFF}' | '！'..='～');
            let paired = chars.windows(2).any(|pair| pair.iter().all(is_wide));
            paired
                && chars.iter().filter(|c| is_wide(c)).count() * 10
                    >= chars.iter().filter(|c| !c.is_ascii()).count() * 8
        })
    };
    let high = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let is_thin = high < 200;
    let stand_alone = sample.windows(2).filter(|pair| !pair[0].is_ascii() && !pair[1].is_ascii()).count() * 4 < high;
    let japanese = [EUC_JP, SHIFT_JIS].into_iter().filter(|_| is_thin).find(is_japanese);
    japanese.unwrap_or(if is_thin && stand_alone { WINDOWS_1252 } else { guess })
}

/// Whether all that is not ASCII is a sign of Japanese tables. With no words, the detector names any script.
fn has_only_wide_signs(sample: &[u8], encoding: &'static Encoding) -> bool {
    let is_sign = |c: char| c.is_ascii() || matches!(c, '０'..='９') || "△▲※…‥－−―ー％，．（）＊ｘＸ×　".contains(c);
    let text = encoding.decode_without_bom_handling(sample).0;
    let is_cut = sample.len() == SAMPLE;
    text.strip_suffix(char::REPLACEMENT_CHARACTER).filter(|_| is_cut).unwrap_or(&text).chars().all(is_sign)
}

/// Whether sound sequences far outnumber the faults, as where one stray byte comes before all the other text.
fn is_nearly_utf8(bytes: &[u8]) -> bool {
    let sound = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    let faults = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    faults > 0 && sound >= 8 * faults
}
