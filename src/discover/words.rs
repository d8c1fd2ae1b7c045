//! What a label or a heading says about its figures, in English and Japanese.

pub use crate::lexicon::normal;
use regex::Regex;
use std::sync::LazyLock;

/// The part that a label gives its line in a sum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Plain,
    /// It says "total" and no more, so it totals what stands next to it.
    Total,
    /// It totals something, perhaps not what is listed: "Total population", "Net emissions".
    TotalOfSomething,
    /// "Of which", or a memo item.
    Memo,
    /// "Less …".
    Deduction,
}

impl Role {
    pub fn is_total(self) -> bool {
        matches!(self, Self::Total | Self::TotalOfSomething)
    }
}

macro_rules! vocabulary {
    ($($(#[$doc:meta])* $name:ident: $($pattern:literal)+;)+) => {$(
        $(#[$doc])*
        pub fn $name(normal: &str) -> bool {
            static PATTERN: LazyLock<Regex> = LazyLock::new(|| pattern(concat!($($pattern),+)));
            PATTERN.is_match(normal)
        }
    )+};
}

/// Word boundaries are ASCII ones, which also part Latin letters from Japanese.
fn pattern(source: &str) -> Regex {
    Regex::new(&source.replace(r"\b", r"(?-u:\b)")).expect("the patterns in this file are valid")
}

vocabulary! {
    is_bare_total: r"^((grand |sub[- ]?)?totals?( ?[a-z])?|sum|(合|小|総|総合|中|全国|全国合)?計|総数|総額)( ?total)?$";
    mentions_total: r"\b(sub)?total|^(all|sum|net|overall|both sexes|nationwide|national|whole|world)\b"
        r"|(^|[^推統会設家時累集])計($|[ (])|合計|総数|総額|総量|^総|^全(国|体|産業|業種|世帯|年齢|県|市|国値)($|[ (])";

    is_deduction: r"^\(?(less|minus|deduct)\b|控除|^\(-\)";
    /// Figures that do not add up: rates, averages, ranks and the like.
    is_rate: r"[%‰]|\b(per|percent|percentage|pct|rates?|ratio|shares?|average|avg|mean|median|index|rank|ranking|price"
        r"|density|factor|intensity|growth|peak|unique|distinct|max|maximum|min|minimum|gwp|code|id)\b"
        r"|率|比|割合|平均|当た?り|あたり|指数|順位|単価|ピーク|実人員|密度|係数|原単位|シェア|中央値|最[大小高低]|コード|番号";
    is_share: r"\b(shares?|distribution|proportion|composition)\b|(%|percent|percentage|per cent) of\b|構成|割合|シェア|比率";
    is_per_cent: r"%|\b(percent|percentage|per cent|pct)\b|率|割合|構成比";
    names_change: r"\b(change|difference|diff|increase|decrease|growth|variance)\b|増減|増加|減少|差|前年|伸び|変化";
    /// These name a difference, but also a stock or a total.
    is_balance: r"\b(balance|net)\b";
    is_count: r"\b(number|count|counts|persons|people|cases|households|population)\b|人口|[人件台戸所帯者員合]数|\([人件台戸]\)";
    /// Says that figures are rounded, or are in units so large that they must be.
    is_rounded: r"\b(round|estimat|thousand|million|billion|weighted)|四捨五入|端数|推計|千[人件台戸円]|万[人件台戸円]|億";
    is_truncated: r"\b(truncated|rounded down)\b|切り?捨";
    /// Says that a total may differ from its parts by more than rounding.
    excuses_totals: r"not (shown|listed|reported) separately|not separately|not (stated|shown)|double.count|multiple (respons|answer)"
        r"|more than one|\bselected\b|includ[^.]{0,60}(unknown|unspecified|unallocated|suppressed)|not additive|non-additive"
        r"|不詳|不明.{0,12}含|複数回答|重複|主な|主要|秘匿";
    /// A line that is meant to be another at an earlier time.
    is_lagged: r"\b(previous|prior|last|opening|closing|beginning|start|end|lag|lagged)\b|前[年期月]|期[首末]|年度?[初末]|繰越";
}

pub fn is_memo(normal: &str) -> bool {
    static MEMO: crate::lexicon::Concept = crate::lexicon::Concept::new("memo");
    MEMO.is_in(normal)
}

pub fn is_change(normal: &str) -> bool {
    names_change(normal) || is_balance(normal)
}

pub fn role(normal: &str) -> Role {
    if is_memo(normal) {
        Role::Memo
    } else if is_deduction(normal) && !normal.contains("less than") {
        Role::Deduction
    } else if !mentions_total(normal) && normal != "sum" {
        Role::Plain
    } else if is_bare_total(without_asides(normal)) {
        Role::Total
    } else {
        Role::TotalOfSomething
    }
}

/// Drops a unit, a formula or a footnote's number from the end, but not a bracket that narrows the meaning.
fn without_asides(normal: &str) -> &str {
    static NARROWS: LazyLock<Regex> = LazyLock::new(|| pattern("incl|excl|with|含|除"));
    let head = if NARROWS.is_match(normal) { normal } else { normal.split(['(', '[', '^']).next().unwrap_or(normal) };
    head.trim_end_matches(|c: char| c.is_ascii_digit() || " .:*,)".contains(c))
}

/// The steps of a category code that starts a label: `1.A.3.b Road` gives 1, a, 3, b.
pub fn code(normal: &str) -> Vec<&str> {
    let head = normal.split(|c: char| !c.is_ascii_alphanumeric() && c != '.').next().unwrap_or("");
    if !head.starts_with(|c: char| c.is_ascii_digit()) {
        return Vec::new();
    }
    let mut steps = Vec::new();
    for mut piece in head.split('.') {
        while let Some(first) = piece.chars().next() {
            let length = piece.find(|c: char| c.is_ascii_digit() != first.is_ascii_digit()).unwrap_or(piece.len());
            if length > 3 {
                return steps;
            }
            steps.push(&piece[..length]);
            piece = &piece[length..];
        }
    }
    steps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_a_total_from_a_word_that_looks_like_one() {
        for (label, expected) in [
            ("Total k", Role::Total),
            ("合　計 (t/年)", Role::Total),
            ("Sub-total²", Role::Total),
            ("Total (including bunkers)", Role::TotalOfSomething),
            ("全　国", Role::TotalOfSomething),
            ("排出量の推計", Role::Plain),
            ("一般会計", Role::Plain),
            ("Allotments", Role::Plain),
            ("うち死亡事故", Role::Memo),
            ("Less: imports", Role::Deduction),
            ("Less than 5 years", Role::Plain),
        ] {
            assert_eq!(role(&normal(label)), expected, "{label}");
        }
    }

    #[test]
    fn reads_codes() {
        assert_eq!(code("1.a.3.b road"), ["1", "a", "3", "b"]);
        assert_eq!(code("1a3 transport"), ["1", "a", "3"]);
        assert_eq!(code("2.industry"), ["2"]);
    }
}
