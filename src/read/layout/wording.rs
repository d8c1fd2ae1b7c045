//! The words by which a line or a heading tells what it is.

use crate::read::number::{SUPERSCRIPT_DIGITS, fold};

/// Folded, in lower case, and with no spaces, as Japanese labels are spaced at will.
pub fn key(text: &str) -> String {
    fold(text).split_whitespace().collect::<String>().to_lowercase()
}

/// `Table 3: …`, `表2 …`, `第1表 …`, `■ …` or a Markdown heading.
pub fn is_title(line: &str) -> bool {
    let key = key(line.trim_start_matches(['*', '【', '[']));
    let is_numbered = |rest: &str| rest.chars().take(3).any(char::is_numeric);
    let named = ["table", "tab.", "tabelle", "tableau", "exhibit", "表", "図表", "別表", "付表", "参考表"];
    named.iter().any(|word| key.strip_prefix(word).is_some_and(is_numbered))
        || key.starts_with('第') && key.chars().take(7).any(|c| c == '表')
        || key.starts_with(['■', '◆', '●', '#'])
}

pub fn is_note(line: &str) -> bool {
    const OPENINGS: &[&str] = &[
        "note:", "notes:", "note.", "note1", "source:", "sources:", "注", "(注", "備考", "(備考", "出所", "(出所",
        "出典", "(出典", "資料:", "(資料", "※", "*", "+", "†", "^{", "no(", "na(", "ne(", "ie(",
    ];
    let key = key(line);
    let start: Vec<char> = line.trim_start().chars().take(4).collect();
    let is_lettered = matches!(start[..], ['a'..='z', ' ', 'A'..='Z', _] | ['(', 'a'..='z', ')', ' ']);
    let is_marked = OPENINGS.iter().any(|opening| key.starts_with(opening)) || key.starts_with(SUPERSCRIPT_DIGITS);
    (is_lettered || is_marked) && !is_title(line)
}

pub fn says_continued(line: &str) -> bool {
    let key = key(line);
    let words = ["continued", "cont'd", "(cont", "-con.", "—con.", "続き", "つづき", "(続)"];
    key.chars().count() < 200 && words.iter().any(|word| key.contains(word))
}

pub fn is_total(label: &str) -> bool {
    let key = key(label);
    key.starts_with("total") || key.starts_with("grandtotal") || ["計", "合計", "総計", "総数"].contains(&key.as_str())
}

/// Whether a heading says that its column holds names or dates, though they are numbers.
pub fn heads_labels(heading: &str) -> bool {
    const NAMES: &[&str] = &[
        "year",
        "years",
        "fiscalyear",
        "calendaryear",
        "fy",
        "jahr",
        "année",
        "date",
        "month",
        "quarter",
        "period",
        "age",
        "id",
        "no",
        "no.",
        "#",
        "code",
        "rank",
        "line",
        "年",
        "年度",
        "年次",
        "年月",
        "月",
        "西暦",
        "和暦",
        "暦年",
        "年齢",
        "区分",
        "順位",
    ];
    let key = key(heading);
    let name = key.split(['(', '^']).next().unwrap_or_default();
    let lower = heading.to_lowercase();
    NAMES.contains(&name)
        || ["コード", "番号"].iter().any(|end| name.ends_with(end))
        || name.starts_with("時点")
        || name.ends_with('年')
            && name.chars().count() <= 5
            && !name.contains(|c: char| c.is_numeric() || "/前元".contains(c))
        || ["code", "id", "date"].contains(&lower.rsplit([' ', '_']).next().unwrap_or_default())
}

/// Whether a heading or a label names a ratio, which the table's own unit does not measure.
pub fn names_ratio(text: &str) -> bool {
    let lower = text.to_lowercase();
    let mut words = lower.split(|c: char| !c.is_alphabetic());
    ["率", "割合", "構成比", "年比", "年度比", "シェア", "指数", "順位", "当たり", "あたり"]
        .iter()
        .any(|word| key(text).contains(word))
        || words.any(|word| ["share", "rate", "ratio", "index", "rank", "per", "gwp"].contains(&word))
}

pub fn is_japanese(text: &str) -> bool {
    text.contains(|c| matches!(c, 'ぁ'..='ヿ' | '一'..='鿿'))
}
