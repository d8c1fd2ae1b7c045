//! Units as cells, headings and captions print them. Only known words count, so that a gloss in brackets is no unit.

use super::number::fold;
use crate::figure::Unit;

/// Spellings, and what [`Unit::parse`] is given for them. An empty one is passed on as it is.
const MULTIPLIERS: &[(&[&str], &str)] = &[
    (&["千", "万", "百万", "億", "十億", "thousand", "million", "billion"], ""),
    (&["thousands", "Thousand", "Thousands", "1,000", "1000", "'000", "000s"], "thousand"),
    (&["millions", "Million", "Millions", "100万"], "million"),
    (&["billions", "Billion", "Billions", "10億"], "billion"),
    (&["兆"], "million million"),
];
const BASES: &[(&[&str], &str)] = &[
    (
        &["%", "‰", "ppm", "mg", "g", "kg", "㎏", "t", "Mg", "tonne", "tonnes", "トン", "kt", "Gg", "Mt", "Tg", "MMT"],
        "",
    ),
    (&["m", "km", "m2", "m²", "㎡", "ha", "km2", "km²", "mL", "L", "l", "ℓ", "リットル", "m3", "m³", "㎥", "kL"], ""),
    (&["MJ", "GJ", "TJ", "PJ", "yr", "year", "years", "年", "unit", "units", "台", "person", "persons", "人"], ""),
    (&["円", "件", "回", "世帯", "戸", "個", "本", "社", "組合", "事業所", "頭", "tons", "€", "£", "$"], ""),
    (&["percent", "Percent", "per cent", "Per cent", "pct", "パーセント", "Percentage", "percentage"], "%"),
    (&["Tonnes", "metric tons", "Metric Tons", "tCO2", "tCO2e"], "t"),
    (&["Kg", "KG", "キログラム", "kilograms", "kgCO2"], "kg"),
    (&["kilotonnes", "ktCO2", "ktCO2e"], "kt"),
    (&["MtCO2", "MtCO2e"], "Mt"),
    (&["m ²", "m^2", "m^{2}"], "m2"),
    (&["m ³", "m^3", "m^{3}"], "m3"),
    (&["kl", "kℓ", "キロリットル"], "kL"),
    (&["¥", "yen", "Yen", "JPY"], "円"),
    (&["US$", "USD", "dollars", "Dollars"], "$"),
    (&["EUR", "euros"], "€"),
    (&["GBP"], "£"),
    (&["capita", "people", "名"], "person"),
    (&["Gt"], "thousand Mt"),
    (&["Wh"], "Wh"),
    (&["kWh"], "thousand Wh"),
    (&["MWh"], "million Wh"),
    (&["GWh"], "billion Wh"),
];

/// The longest known word at the start of a text: its plain spelling and its length.
fn word(text: &str, words: &'static [(&[&str], &str)]) -> Option<(&'static str, usize)> {
    let first = *text.as_bytes().first()?;
    let fits = |spelling: &str| {
        spelling.as_bytes()[0] == first
            && text.strip_prefix(spelling).is_some_and(|rest| {
                let ends_in_letter = spelling.ends_with(|c: char| c.is_ascii_alphanumeric());
                !(ends_in_letter && rest.starts_with(|c: char| c.is_ascii_alphanumeric()))
            })
    };
    let spellings =
        words.iter().flat_map(|(spellings, plain)| spellings.iter().map(move |spelling| (*spelling, *plain)));
    let (spelling, plain) =
        spellings.filter(|(spelling, _)| fits(spelling)).max_by_key(|(spelling, _)| spelling.len())?;
    Some((if plain.is_empty() { spelling } else { plain }, spelling.len()))
}

/// A base unit, a multiplier, or both.
fn term(text: &str) -> Option<(String, usize)> {
    let Some((multiplier, length)) = word(text, MULTIPLIERS) else {
        return word(text, BASES).map(|(base, length)| (base.to_owned(), length));
    };
    let rest = text[length..].trim_start();
    let rest = rest.strip_prefix("of ").unwrap_or(rest);
    let space = if multiplier.is_ascii() { " " } else { "" };
    Some(match word(rest, BASES) {
        Some((base, length)) => (format!("{multiplier}{space}{base}"), text.len() - rest.len() + length),
        None => (multiplier.to_owned(), length),
    })
}

/// What a mass is of, as in `t-NMVOC` or `Mt CO2 eq.`: its length.
fn substance(text: &str) -> usize {
    let name = text.trim_start_matches([' ', '-']);
    let is_named = text.starts_with('-') && name.starts_with(|c: char| c.is_ascii_uppercase());
    if !is_named && !["CO2", "CO₂", "CH4", "N2O"].iter().any(|gas| name.starts_with(gas)) {
        return 0;
    }
    let rest = name.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '₂');
    let suffixes = ["equivalent", "eq.", "Eq.", "eq", "Eq", "換算"];
    let after = suffixes.iter().find_map(|suffix| rest.trim_start_matches([' ', '-']).strip_prefix(suffix));
    text.len() - after.unwrap_or(rest).len()
}

/// The unit at the start of a folded text, and its length.
pub fn leading(text: &str) -> Option<(Unit, usize)> {
    let (mut spelling, mut end) = term(text)?;
    end += substance(&text[end..]);
    loop {
        let rest = text[end..].trim_start();
        let divides = rest.strip_prefix('/').or_else(|| rest.strip_prefix("per "));
        // `g/台・年` and `g/台年` divide by both.
        let goes_on = || rest.strip_prefix(['・', '·']).or_else(|| rest.starts_with('年').then_some(rest));
        let Some(next) = divides.or_else(|| goes_on().filter(|_| spelling.contains('/'))).map(str::trim_start) else {
            break;
        };
        let Some((divisor, length)) = term(next) else {
            break;
        };
        spelling = format!("{spelling}/{divisor}");
        end = text.len() - next.len() + length;
    }
    Some((Unit::parse(&spelling)?, end))
}

/// The unit, if a text is one and no more.
pub fn whole(text: &str) -> Option<Unit> {
    let folded = fold(text);
    let text = folded.trim();
    let text = ["in ", "In "].iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text);
    let (unit, length) = leading(text)?;
    let rest = text[length..].trim();
    // A column of shares beside the amounts says so in its own heading.
    let adds_shares = ["and Percent", "and percent", "、%", ",%", ", %", "・%"].iter().any(|and| rest.starts_with(and));
    let is_share_of = unit.is_ratio() && rest.starts_with("of ");
    (rest.is_empty() || rest == "." || adds_shares || is_share_of).then_some(unit)
}

/// The unit that a heading, a label or a caption declares: `Sales (t/yr)`, `単位: 千人`, `share %`, `mass_kg`.
pub fn declared(text: &str) -> Option<Unit> {
    let folded = fold(text);
    let text = folded.trim();
    let after_key = ["単位", "Units", "Unit", "units:", "unit:"].iter().find_map(|key| {
        let rest = text.split_once(key)?.1;
        let rest = rest.trim_start().strip_prefix(':').or_else(|| (!key.is_ascii()).then_some(rest))?;
        whole(rest.split([')', ']', '〕']).next()?)
    });
    let in_brackets = || {
        let mut opened = text.rmatch_indices(['(', '[', '〔', '【']).map(|(at, open)| &text[at + open.len()..]);
        opened.find_map(|rest| whole(rest.split_once([')', ']', '〕', '】'])?.0).filter(|_| !rest.starts_with("1000)")))
    };
    let last_word = || {
        const PLAIN: [&str; 12] =
            ["%", "pct", "percent", "Percent", "kg", "t", "kt", "Mt", "tonnes", "kg/年", "t/年", "t/yr"];
        let last = text.rsplit_once([' ', '_']).map(|(_, last)| last).filter(|last| PLAIN.contains(last));
        let is_share =
            text.strip_suffix('%').is_some_and(|rest| !rest.trim_end().ends_with(|c: char| c.is_ascii_digit()))
                || ["% ", "Percent", "percent", "Per cent"].iter().any(|word| text.starts_with(word))
                    && !text.contains("ile");
        let follows_number =
            text.rsplit([' ', '_']).nth(1).is_some_and(|word| word.bytes().all(|b| b.is_ascii_digit()));
        whole(if is_share { "%" } else { last.filter(|_| !follows_number)? })
    };
    after_key.or_else(in_brackets).or_else(last_word)
}

pub fn is_per_cent(unit: &Unit) -> bool {
    unit.is_ratio() && unit.scale() == -2
}
