//! Tells a reviewer which sentence was tied to which cell, and why.

use super::{Clause, Naming, Nearness, RULE, Tie, Tied};
use crate::finding::{Citation, Finding};
use crate::text::{Text, listed, shortened, text};

const LONGEST_QUOTATION: usize = 240;

/// The sentence on one line.
fn quotation(tied: &Tied) -> String {
    let words: Vec<&str> = tied.sentence.printing.text.split_whitespace().collect();
    shortened(&words.join(" "), LONGEST_QUOTATION).to_string()
}

pub fn of_tie(tied: &Tied, tie: &Tie, at: usize, label: &str) -> Text {
    let (sentence, grounds) = (quotation(tied), listed(grounds(tied.statement, tie, at)));
    text!(
        "The sentence “{sentence}” is tied to the table's “{label}”: {grounds}.",
        "文「{sentence}」を表の「{label}」に対応づけました (根拠: {grounds})。"; grounds = grounds
    )
}

fn grounds(statement: &Clause, tie: &Tie, at: usize) -> Vec<Text> {
    let mut grounds = vec![match tie.naming {
        Naming::Exact => text!("it names that and nothing else", "見出しと同じ対象を述べている"),
        Naming::Whole => text!("it has the words of that label", "見出しの語を含む"),
        Naming::InPart => text!("it has some words of that label", "見出しの語の一部を含む"),
        Naming::None => text!("the figures agree", "数値が一致する"),
    }];
    let others = (0..statement.mentions.len()).filter(|&other| other != at && tie.holding(other).is_some());
    for other in others {
        let printed = &statement.mentions[other].quoted.printed.text;
        grounds.push(text!("its {printed} agrees with the same line", "同じ文の {printed} が同じ項目と一致する"));
    }
    if tie.nearness == Nearness::Cited {
        grounds.push(text!("its paragraph cites the table", "段落がこの表を参照している"));
    }
    if tie.readings[at].as_ref().is_some_and(|reading| reading.has_printed_unit) {
        grounds.push(text!("both print the unit", "双方に単位の記載がある"));
    }
    grounds
}

/// A finding at a word that two figures contradict. `claim` is the kind of thing that the word says.
pub fn finding(tied: &Tied, claim: &str, word: &str, message: Text, figures: [Citation; 2]) -> Finding {
    let sentence = quotation(tied);
    let at = Citation::new(tied.sentence.printing.place_of(word).clone(), word);
    let mut finding = Finding::unweighed(RULE, &format!("{claim}|{sentence}"), at, message);
    finding.evidence = figures.into();
    finding.notes.push(text!("The sentence is “{sentence}”", "対象の文は「{sentence}」です。"));
    finding
}

pub fn of_own_arithmetic(tied: &Tied) -> Text {
    let sentence = quotation(tied);
    text!(
        "The sentence “{sentence}” gives both a change and the figures that it is between.",
        "文「{sentence}」に、増減とその前後の数値が記載されています。"
    )
}

pub fn own_formula(statement: &Clause) -> String {
    let levels = statement.mentions.iter().filter(|mention| mention.is_level());
    levels.map(|mention| &*mention.quoted.printed.text).collect::<Vec<_>>().join(" → ")
}
