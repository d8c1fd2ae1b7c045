//! The words and number forms that every format shares.

use super::excerpt::Mark;
use crate::figure::Place;
use crate::finding::{Citation, Finding, Severity};
use crate::text::{Language, Text, folded, grouped, text, with_commas};

pub const SEVERITIES: [Severity; 3] = [Severity::Error, Severity::Warning, Severity::Note];

pub fn severity(severity: Severity) -> Text {
    match severity {
        Severity::Error => text!("error", "誤り"),
        Severity::Warning => text!("warning", "警告"),
        Severity::Note => text!("note", "参考"),
    }
}

/// The severity, unless the finding is accepted.
pub fn standing(finding: &Finding) -> Text {
    if finding.accepted.is_some() { text!("accepted", "承認済み") } else { severity(finding.severity) }
}

pub fn mark(mark: Mark) -> Text {
    match mark {
        Mark::Wrong => text!("the figure in question", "指摘箇所"),
        Mark::Spoiled => text!("spoiled by the same cause", "波及先"),
        Mark::Evidence => text!("evidence", "根拠"),
    }
}

/// The kind of a finding's cause, in a word or two.
pub fn cause_name(finding: &Finding) -> Text {
    match &finding.cause {
        Some(cause) => cause_called(cause.code).unwrap_or_else(|| Text::verbatim(cause.code)),
        None => text!("Cause not known", "原因不明"),
    }
}

pub fn cause_called(code: &str) -> Option<Text> {
    Some(match code {
        "copied" => text!("Copied figures", "他の箇所の複写"),
        "decimal-comma" => text!("Comma and point mixed up", "小数点とカンマの取り違え"),
        "misprinted-formula" => text!("Misprinted formula", "式の誤記"),
        "misprinted-unit" => text!("Wrong unit", "単位の誤記"),
        "power-of-ten" => text!("Off by a power of ten", "桁の誤り"),
        "shifted" => text!("Shifted figures", "行・列のずれ"),
        "sign-lost" => text!("Wrong sign", "符号の誤り"),
        "stale-edition" => text!("Left from an earlier edition", "旧版の数値の残り"),
        "stale-figure" => text!("Stale figure", "更新漏れ"),
        "swapped-digits" => text!("Swapped digits", "数字の入れ替わり"),
        "wrong-digit" => text!("One wrong digit", "1 文字の誤記"),
        _ => return None,
    })
}

/// A number to at most this many decimals.
pub fn decimal(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let text = if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    with_commas(if text == "-0" { "0" } else { text })
}

/// `1 error`, `2 errors`, `誤り 2 件`.
pub fn counted(count: usize, noun: &Text) -> Text {
    let (number, plural) = (grouped(count), if count == 1 { "" } else { "s" });
    text!("{number} {noun}{plural}", "{noun} {number} 件"; noun = noun)
}

/// A figure and its unit, unless the figure carries it already.
pub fn with_unit(figure: &str, unit: &str) -> String {
    match unit {
        _ if figure.is_empty() || figure.ends_with(unit) => figure.to_owned(),
        "%" => format!("{figure}%"),
        _ => format!("{figure} {unit}"),
    }
}

/// A place within its document, as a person would look for it.
pub fn position(place: &Place) -> Text {
    let line = place.line;
    let column = place.column.and_then(|column| u16::try_from(column.checked_sub(1)?).ok());
    let within = match (&place.sheet, column, place.column) {
        (Some(sheet), Some(column), _) => {
            Text::verbatim(format!("{sheet}!{}{line}", rust_xlsxwriter::column_number_to_name(column)))
        }
        (Some(sheet), ..) => text!("{sheet}, row {line}", "{sheet} {line} 行目"),
        (None, _, Some(column)) => text!("line {line}, column {column}", "{line} 行 {column} 列"),
        (None, _, None) => text!("line {line}", "{line} 行目"),
    };
    match place.page {
        Some(page) => text!("page {page}, {within}", "{page} ページ {within}"; within = within),
        None => within,
    }
}

/// A place as seen from another: the document is named only if it differs.
pub fn position_from(place: &Place, from: &Place) -> Text {
    let document = &place.document;
    if *document == from.document {
        return position(place);
    }
    text!("{document}, {position}", "{document} {position}"; position = position(place))
}

/// `13.366 (line 134), should be 18.927`.
pub fn citation(citation: &Citation, from: &Place) -> Text {
    let printed = crate::text::shortened(&citation.printed, 60);
    let cited = text!("{printed} ({at})", "{printed}（{at}）"; at = position_from(&citation.at, from));
    match &citation.expected {
        Some(expected) => text!("{cited}, should be {expected}", "{cited}、正しくは {expected}"; cited = cited),
        None => cited,
    }
}

/// A line for each of the first citations, and one that counts the rest.
pub fn citations(citations: &[Citation], from: &Place, limit: usize) -> Vec<Text> {
    folded(citations, limit, |cited| citation(cited, from))
}

/// What to do about a finding, where the other figures settle it.
pub fn correction(finding: &Finding) -> Option<Text> {
    let (printed, expected) = (&finding.printed, finding.expected.as_ref()?);
    Some(match (finding.severity, printed.is_empty()) {
        (_, true) => text!("Enter {expected}.", "{expected} を記入してください。"),
        (Severity::Error, _) => {
            text!("Change {printed} to {expected}.", "{printed} を {expected} に訂正してください。")
        }
        _ => text!(
            "Check whether {printed} should be {expected}.",
            "{printed} が {expected} の誤りでないか確認してください。"
        ),
    })
}

/// An effect at the two significant figures that it is shown and ranked with.
pub fn rounded_effect(effect: f64) -> f64 {
    format!("{effect:.1e}").parse().unwrap_or(effect)
}

/// A relative change as a percentage, or as a factor if it is vast.
pub fn percent(ratio: f64) -> String {
    match ratio.abs() * 100.0 {
        0.0 => "0%".to_owned(),
        percent if percent < 0.01 => "<0.01%".to_owned(),
        percent if percent < 1.0 => format!("{percent:.2}%"),
        percent if percent < 10.0 => format!("{percent:.1}%"),
        percent if percent < 800.0 => format!("{percent:.0}%"),
        percent if percent < 1e14 => format!("×{}", decimal(rounded_effect(1.0 + ratio.abs()), 1)),
        _ => "×∞".to_owned(),
    }
}

pub fn effect(finding: &Finding) -> Option<Text> {
    let percent = percent(finding.effect.filter(|effect| *effect > 0.0)?);
    Some(text!("{percent} on a published total", "公表された合計値に対して {percent}"))
}

/// A headed part of a finding's explanation.
pub struct Detail {
    pub heading: Text,
    pub lines: Vec<Text>,
}

/// All that explains a finding beyond its message, with at most about `limit` lines to a list.
pub fn details(finding: &Finding, limit: usize) -> Vec<Detail> {
    let cause = finding.cause.iter().map(|cause| {
        let code = cause.code;
        text!("{why} [{code}]", "{why} [{code}]"; why = cause.explanation)
    });
    let stored = finding.stored_at.iter().filter(|stored| **stored != finding.at);
    let parts = [
        (text!("arithmetic", "計算"), folded(&finding.arithmetic, 2 * limit, Text::clone)),
        (text!("cause", "原因"), cause.collect()),
        (text!("evidence", "根拠"), citations(&finding.evidence, &finding.at, limit)),
        (text!("also", "波及先"), citations(&finding.also, &finding.at, limit)),
        (text!("effect", "影響"), effect(finding).into_iter().collect()),
        (text!("note", "補足"), finding.notes.clone()),
        (text!("figure file", "数値ファイル"), stored.map(|stored| Text::verbatim(stored.to_string())).collect()),
    ];
    parts.into_iter().filter(|(_, lines)| !lines.is_empty()).map(|(heading, lines)| Detail { heading, lines }).collect()
}

/// A whole finding in plain lines, for formats that hold one block of text.
pub fn explanation(finding: &Finding, language: Language) -> String {
    let mut lines = vec![finding.message.get(language).to_owned()];
    lines.extend(correction(finding).map(|correction| correction.get(language).to_owned()));
    for Detail { heading, lines: items } in details(finding, 5) {
        let items: Vec<&str> = items.iter().map(|item| item.get(language)).collect();
        lines.push(format!("{}: {}", heading.get(language), items.join("; ")));
    }
    lines.iter().map(|line| super::printable(line)).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_easily() {
        assert_eq!([0, 999, 1000, 1_234_567].map(grouped), ["0", "999", "1,000", "1,234,567"]);
        assert_eq!([0.0, 1e-7, 0.0042, 0.294, 999.0].map(percent), ["0%", "<0.01%", "0.42%", "29%", "×1,000"]);
    }

    #[test]
    fn a_cell_of_a_sheet_has_its_usual_name() {
        let place = Place { sheet: Some("表1".into()), ..Place::new("a.xlsx".into(), 7, Some(28)) };
        assert_eq!(position(&place).en, "表1!AB7");
    }
}
