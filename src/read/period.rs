//! Years as headings and labels print them.

use super::number::fold;

/// Each era's spellings, and the year before its first.
const ERAS: [([&str; 2], i32); 5] =
    [(["令和", "R"], 2018), (["平成", "H"], 1988), (["昭和", "S"], 1925), (["大正", "T"], 1911), (["明治", "M"], 1867)];

/// The year that a text names: `2002`, `FY2002`, `2002年度`, `2002a`, `平成14年(2002年)`, `令和元年`, `H14`.
pub fn year_of(text: &str) -> Option<i32> {
    let text: String = fold(text).split_whitespace().collect();
    let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(&text);
    let text = ["FY", "CY"].iter().find_map(|prefix| text.strip_prefix(prefix)).unwrap_or(text);
    let era =
        ERAS.iter().find_map(|(names, base)| Some((names.iter().find_map(|name| text.strip_prefix(name))?, base)));
    let number = era.map_or(text, |(rest, _)| rest);
    let rest = number.strip_prefix('元').unwrap_or_else(|| number.trim_start_matches(|c: char| c.is_ascii_digit()));
    let count = if number.starts_with('元') { 1 } else { number[..number.len() - rest.len()].parse::<i32>().ok()? };
    let year = match era {
        Some((_, base)) => (1..=64).contains(&count).then(|| base + count)?,
        None => (1800..=2200).contains(&count).then_some(count)?,
    };
    let rest = ["年度", "年"].iter().find_map(|suffix| rest.strip_prefix(suffix)).unwrap_or(rest);
    let is_mark = rest.len() == 1 && era.is_none() && rest.starts_with(|c: char| c.is_ascii_lowercase());
    let is_aside = rest.starts_with(['(', '^', '*', '※']) && !rest.contains('~');
    (rest.is_empty() || is_mark || is_aside).then_some(year)
}
