//! Lists of labels, such as `1990..1999;2005`, as rules and figure files write them.

use crate::model::Name;
use crate::problem::Problem;
use crate::text::text;

const LONGEST_RANGE: i64 = 10_000;

pub fn expand(list: &str) -> Result<Vec<Name>, Problem> {
    let mut labels: Vec<Name> = Vec::new();
    for item in split_outside_quotes(list, ';') {
        let item = item.trim();
        if let Some(quoted) = item.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            labels.push(quoted.replace("\"\"", "\"").into());
        } else if let Some((first, last)) = item.split_once("..") {
            labels.extend(range(first, last).ok_or_else(|| bad_range(item))?.map(|label| label.to_string().into()));
        } else {
            labels.push(item.into());
        }
    }
    let mut seen = rustc_hash::FxHashSet::default();
    labels.retain(|label| seen.insert(label.clone()));
    Ok(labels)
}

/// Whether a label stands for itself alone, as nearly all do.
pub fn is_plain(label: &str) -> bool {
    !label.contains([';', '"']) && !label.contains("..")
}

pub fn split_outside_quotes(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut quoted = false;
    text.split(move |c| {
        quoted ^= c == '"';
        c == separator && !quoted
    })
}

/// A label that is a whole number, such as a year.
pub fn whole(label: &str) -> Result<i32, Problem> {
    // Far enough from the limits that differences of labels cannot overflow.
    label.parse().ok().filter(|number: &i32| number.unsigned_abs() < 100_000_000).ok_or_else(|| {
        Problem::new(text!("the label `{label}` is not a whole number", "ラベル `{label}` は整数ではありません"))
    })
}

fn range(first: &str, last: &str) -> Option<std::ops::RangeInclusive<i32>> {
    let (first, last): (i32, i32) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
    (0..LONGEST_RANGE).contains(&(i64::from(last) - i64::from(first))).then_some(first..=last)
}

fn bad_range(item: &str) -> Problem {
    Problem::new(text!("`{item}` is not a range of labels", "`{item}` はラベルの範囲として読めません")).with_help(
        text!(
            "write whole numbers in rising order, less than {LONGEST_RANGE} apart, or put the label in double quotes",
            "差が {LONGEST_RANGE} 未満の整数を昇順に書くか、ラベルを二重引用符で囲んでください。"
        ),
    )
}
