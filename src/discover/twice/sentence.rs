//! What a sentence says that each of its figures is.

use crate::lexicon::{Terms, without_asides};
use crate::read::{ProseFigure, year_of};
use regex::Regex;
use std::{ops::Range, sync::LazyLock};

/// A longer stretch of text is a list or a lost table, not a sentence.
const LONGEST_SENTENCE: usize = 1200;

/// The words that name one figure.
pub struct Mention {
    /// Its position among the figures of the passage.
    pub figure: usize,
    /// The words of its own clause.
    pub own: Terms,
    /// Those, and the words that open the sentence.
    pub all: Terms,
    pub years: Vec<i32>,
    /// It is given as exact, and is the only figure of its clause.
    pub is_plain: bool,
}

fn pattern(source: &str) -> Regex {
    Regex::new(&source.replace(r"\b", r"(?-u:\b)")).expect("the patterns in this file are valid")
}

/// Splits a part of a text after each match, unless that lies in a figure.
fn split(text: &str, part: Range<usize>, at: &Regex, figures: &[ProseFigure]) -> Vec<Range<usize>> {
    let ends = at.find_iter(&text[part.clone()]).map(|found| part.start + found.end());
    let is_outside =
        |end: &usize| figures[..figures.partition_point(|it| it.offset < *end)].last().is_none_or(|it| it.end < *end);
    let ends: Vec<usize> = [part.start].into_iter().chain(ends.filter(is_outside)).chain([part.end]).collect();
    ends.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

pub fn mentions(text: &str, figures: &[ProseFigure]) -> Vec<Mention> {
    static SENTENCE: LazyLock<Regex> = LazyLock::new(|| pattern(r"。|[.!?]\s"));
    static CLAUSE: LazyLock<Regex> = LazyLock::new(|| pattern(r"[、，]|[,;]\s|\sand\s"));
    let within = |part: &Range<usize>| {
        figures.partition_point(|it| it.offset < part.start)..figures.partition_point(|it| it.offset < part.end)
    };
    let mut mentions = Vec::new();
    for sentence in split(text, 0..text.len(), &SENTENCE, figures).into_iter().filter(|it| it.len() <= LONGEST_SENTENCE)
    {
        let clauses = split(text, sentence.clone(), &CLAUSE, figures);
        let holders: Vec<&Range<usize>> = clauses.iter().filter(|clause| !within(clause).is_empty()).collect();
        let words_of = |part: Range<usize>| {
            let (mut words, mut from) = (String::new(), part.start);
            for figure in &figures[within(&part)] {
                words = words + &text[from.min(figure.offset)..figure.offset] + " # ";
                from = figure.end.min(part.end);
            }
            crate::lexicon::normal(&(words + &text[from..part.end]))
        };
        let Some((first, last)) = holders.first().zip(holders.last()) else { continue };
        let (opening, closing) = (words_of(sentence.start..first.start), words_of(last.end..sentence.end));
        let mut from = first.start;
        for clause in holders.iter().copied() {
            let own = words_of(from..clause.end);
            let all = format!("{opening} {own} {closing}");
            let years =
                [&own, &all, &words_of(sentence.clone())].into_iter().map(|it| years_in(it)).find(|it| !it.is_empty());
            for figure in within(clause) {
                let is_plain = within(clause).len() == 1 && !is_hedged(&all);
                mentions.push(Mention {
                    figure,
                    own: terms(&own),
                    all: terms(&all),
                    years: years.clone().unwrap_or_default(),
                    is_plain,
                });
            }
            from = clause.end;
        }
    }
    mentions
}

static YEAR: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?:令和|平成|昭和) ?(?:[0-9]{1,2}|元) ?年度?|(?:\bfy ?|\b)(?:19|20)[0-9]{2}\b(?: ?年度?)?")
});

pub fn years_in(normal: &str) -> Vec<i32> {
    let mut years: Vec<i32> =
        YEAR.find_iter(normal).filter_map(|it| year_of(it.as_str().trim_start_matches("fy"))).collect();
    years.sort_unstable();
    years.dedup();
    years
}

/// The terms of a label or a clause, without years and without words that only introduce a figure.
pub fn terms(normal: &str) -> Terms {
    static INTRODUCES: LazyLock<Regex> = LazyLock::new(|| {
        pattern(concat!(
            r"\b(?:rose|fell|grew|increased|decreased|declined|dropped) to #|\b(?:as shown in|see|according to|table [a-z0-9.-]+",
            r"|amount(?:ed|s)|came|comes|reached|stood|stands|total+ed|equal(?:l?ed|s)?|(?:estimat|calculat|report|record)ed",
            r"|shows?|here|thus|therefore|fiscal|year)\b|表 ?[0-9][0-9.-]*|推計|算出|計算|試算|結果|示す|通り",
        ))
    });
    Terms::of(&INTRODUCES.replace_all(&YEAR.replace_all(&without_asides(normal), " "), " "))
}

/// Other hedges are words that no label has, and so keep a sentence from matching anyway.
fn is_hedged(normal: &str) -> bool {
    static HEDGE: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"およそ|ほぼ|おおむね|あまり|ほど|[くぐ]らい|ない|ません|より|まで|うち|あたり|ずつ|とすると|[~<>±]|\bby #|\([^)]*#",
        )
    });
    HEDGE.is_match(normal)
}
