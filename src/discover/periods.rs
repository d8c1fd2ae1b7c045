//! A period that ends before it starts.

use super::Kind;
use super::claim::Found;
use super::notation::Plain;
use crate::figure::Place;
use crate::finding::{Citation, Finding, Severity};
use crate::read::{Document, year_of};
use crate::text::text;
use rayon::prelude::*;
use regex::{Captures, Regex};
use std::sync::LazyLock;

pub const KIND: Kind = Kind {
    name: "periods",
    about: || text!("a period that ends before it starts", "終わりが始まりより前になっている期間"),
    find: |survey| Found {
        observations: survey.documents.par_iter().flat_map_iter(find).collect(),
        ..Found::default()
    },
};

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/// How many bytes around a period may say what it is.
const CONTEXT: usize = 60;

fn pattern(source: &str) -> Regex {
    Regex::new(&source.replace(r"\b", r"(?-u:\b)")).expect("the patterns in this file are valid")
}

static DATE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(concat!(
        r"(?<year>(?:(?:令和|平成|昭和|大正|明治) *(?:[0-9]{1,2}|元)|\b[12][0-9]{3})) *年(?<fiscal>度)?(?: *\([0-9]{4} *年度?\))?",
        r"(?: *(?<month>[0-9]{1,2}) *月(?: *(?<day>[0-9]{1,2}) *日)?末?)?",
        r"|\b(?<year2>[12][0-9]{3})[-/](?<month2>[0-9]{1,2})[-/](?<day2>[0-9]{1,2})\b",
        r"|\b(?:(?:(?<day3>[0-9]{1,2}) +)?(?<month3>Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}\.? +",
        r"(?:(?<day4>[0-9]{1,2}), +)?|FY ?)?(?<year3>(?:19|20)[0-9]{2})\b",
    ))
});

struct Period {
    start: Date,
    end: Date,
    /// As printed.
    ends: [String; 2],
    printed: String,
}

/// A year, then a month and a day as far as they are printed.
type Date = Vec<i32>;

impl Period {
    fn is_reversed(&self) -> bool {
        let known = self.start.len().min(self.end.len());
        self.end[..known] < self.start[..known]
    }
}

fn date(found: &Captures) -> Option<Date> {
    let first = |names: &[&str]| names.iter().find_map(|name| found.name(name)).map(|part| part.as_str());
    let year = year_of(first(&["year", "year2", "year3"])?)?;
    let named = |month: &str| Some(MONTHS.iter().position(|name| name.eq_ignore_ascii_case(month))? as i32 + 1);
    // The months of a fiscal year do not run from 1 to 12.
    let month = first(&["month", "month2", "month3"]).filter(|_| found.name("fiscal").is_none());
    let month = month.and_then(|month| month.parse().ok().or_else(|| named(month)));
    let day = first(&["day", "day2", "day3", "day4"]).and_then(|day| day.parse().ok());
    Some([Some(year), month, day].into_iter().map_while(|part| part).collect())
}

fn periods(source: &str) -> Vec<Period> {
    static NAMES_PERIOD: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"(?i)\b(period|during|years|covers?|covering|runs?|ran|valid)\b[^.0-9]{0,24}$"));
    static LOOKS_BACK: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"(?i)\b(back\w*|retro\w*|revers\w+|chang\w+|differ\w+|mov\w+|brought|advanc\w+)\b|遡|さかのぼ|差|増減|前倒|変更",
        )
    });
    if source.matches('年').count() < 2 && source.matches(char::is_numeric).count() < 8 {
        return Vec::new();
    }
    let plain = Plain::new(source);
    let dates: Vec<Captures> = DATE.captures_iter(&plain.text).collect();
    let period = |pair: &[Captures]| {
        let [first, second] = [pair[0].get_match(), pair[1].get_match()];
        let (start, end, text) = (date(&pair[0])?, date(&pair[1])?, &plain.text);
        let before = &text[text.floor_char_boundary(first.start().saturating_sub(CONTEXT))..first.start()];
        let after = text[second.end()..text.floor_char_boundary(second.end() + CONTEXT)].trim_start();
        // Two bare years may be a difference, a comparison or two amounts.
        let is_dated = start.len() > 1 && end.len() > 1 || NAMES_PERIOD.is_match(before);
        let is_period = match text[first.end()..second.start()].trim() {
            "~" => true,
            "から" | "より" => {
                after.starts_with("まで") || after.starts_with("の間") || after.starts_with("の期間")
            }
            "-" | "—" | "to" | "through" | "until" => is_dated,
            "and" => is_dated && before.trim_end().ends_with("etween") && NAMES_PERIOD.is_match(before),
            _ => false,
        };
        let printed = |range| source[plain.origin(range)].to_owned();
        (is_period && !LOOKS_BACK.is_match(before) && !LOOKS_BACK.is_match(after)).then(|| Period {
            start,
            end,
            ends: [printed(first.range()), printed(second.range())],
            printed: printed(first.start()..second.end()),
        })
    };
    dates.windows(2).filter_map(period).collect()
}

fn find(document: &Document) -> Vec<Finding> {
    let placed = |place, text| periods(text).into_iter().map(move |period| (place, period));
    let mut all: Vec<(&Place, Period)> = document.prose.iter().flat_map(|it| placed(&it.place, &it.text)).collect();
    for table in &document.tables {
        let labels = table.rows.iter().flatten().filter(|cell| cell.figure.is_none() && !cell.merged);
        let own: Vec<_> = labels.flat_map(|cell| placed(&cell.place, &cell.text)).collect();
        // A table that runs back in time may write all its periods that way.
        let reversed = own.iter().filter(|(_, period)| period.is_reversed()).count();
        if reversed == 1 || 2 * reversed < own.len() {
            all.extend(own);
        }
    }
    let finding = |(place, Period { start, end, ends: [first, last], printed }): (&Place, Period)| {
        let message = text!(
            "the period ends in {last}, before it starts in {first}",
            "期間の終わり ({last}) が始まり ({first}) より前になっています"
        );
        let severity = if start.len().min(end.len()) > 1 { Severity::Error } else { Severity::Warning };
        Finding::new("period-runs-forward", severity, &printed, Citation::new(place.clone(), &printed), message)
    };
    all.into_iter().filter(|(_, period)| period.is_reversed()).map(finding).collect()
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::raised;

    #[test]
    fn finds_a_reversed_period_but_no_step_back_in_time() {
        let text = "The survey ran from October 2001 to September 2000.
            値は平成13年10月から平成12年9月までの一年間のものです。
            It covers the period 2005–2001.
            Valid 2021-04-01 to 2021-03-31.
            対象は平成31年4月～令和元年9月と、平成13年度10月～平成13年度3月です。
            平成15年3月末から平成14年3月末を差し引きます。
            The series was cast back from March 2005 to March 1990.
            The deadline was moved from June 2021 to March 2021.
            Staff fell from 2010 to 1950, and the period from 5 May 2001 to May 2001 was short.";
        assert_eq!(raised(&KIND, text), ["error 1:0", "error 2:0", "warning 3:0", "error 4:0"]);
    }

    #[test]
    fn lets_a_table_run_backwards_throughout() {
        assert!(raised(&KIND, "期間|台数\n2002年～2001年|10\n2000年～1999年|12\n1998年～1997年|15").is_empty());
        assert_eq!(
            raised(&KIND, "期間|台数\n1997年～1998年|10\n1999年～1990年|12\n2001年～2002年|15"),
            ["warning 3:1"]
        );
    }
}
