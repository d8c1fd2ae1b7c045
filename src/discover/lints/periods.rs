//! A period that ends before it starts.

use crate::discover::search::Plain;
use crate::discover::weigh::{Sign, Suspicion};
use crate::discover::{Kind, Proposed};
use crate::figure::Place;
use crate::finding::{Citation, Finding};
use crate::lexicon::{Concept, Glossary, normal};
use crate::read::{Cell, Document, year_of};
use crate::text::text;
use rayon::prelude::*;
use regex::Captures;

pub const KIND: Kind = Kind {
    name: "periods",
    about: || text!("a period that ends before it starts", "終わりが始まりより前になっている期間"),
    find: |survey| Proposed::suspecting(survey.documents.par_iter().flat_map_iter(find).collect::<Vec<_>>()),
};

/// How many bytes around a period may say what it is.
const CONTEXT: usize = 60;

static DATE: Concept = Concept::new("date");
static MONTHS: Glossary<i32> = Glossary::new("month-number");
static NAMES_PERIOD: Concept = Concept::new("names-a-period");
static LOOKS_BACK: Concept = Concept::new("looks-back");
/// What stands between two dates: always a period, a period if the dates are full ones, and the two that need more.
static SPANS: Concept = Concept::new("spans");
static MAY_SPAN: Concept = Concept::new("may-span");
static OPENS_SPAN: Concept = Concept::new("opens-span");
static CLOSES_SPAN: Concept = Concept::new("closes-span");
static BETWEEN: Concept = Concept::new("between-dates");
static AND: Concept = Concept::new("joins-dates");

/// Two dates have at least so many digits.
const FEWEST_DIGITS: usize = 2;
const SHORTEST_PERIOD: usize = "2001-2000".len();

struct DateRange {
    start: Date,
    end: Date,
    /// As printed.
    ends: [String; 2],
    printed: String,
}

/// A year, then a month and a day as far as they are printed.
type Date = Vec<i32>;

impl DateRange {
    fn is_reversed(&self) -> bool {
        let known = self.start.len().min(self.end.len());
        self.end[..known] < self.start[..known]
    }
}

/// The groups of a `date` pattern are named for their part, and then for their pattern: `year_iso`.
fn date(found: &Captures) -> Option<Date> {
    let part = |part: &str| {
        let mut names = DATE.anywhere().capture_names().flatten().filter(|name| name.starts_with(part));
        names.find_map(|name| found.name(name)).map(|text| text.as_str())
    };
    let year = year_of(part("year")?)?;
    // The months of a fiscal year do not run from 1 to 12.
    let month = part("month").filter(|_| part("fiscal").is_none());
    let month = month.and_then(|month| month.parse().ok().or_else(|| MONTHS.get(month).copied()));
    let day = part("day").and_then(|day| day.parse().ok());
    Some([Some(year), month, day].into_iter().map_while(|part| part).collect())
}

fn periods(source: &str) -> Vec<DateRange> {
    if source.matches(char::is_numeric).nth(FEWEST_DIGITS - 1).is_none() || source.len() < SHORTEST_PERIOD {
        return Vec::new();
    }
    let plain = Plain::new(source);
    let dates: Vec<Captures> = DATE.anywhere().captures_iter(&plain.text).collect();
    let period = |pair: &[Captures]| {
        let [first, second] = [pair[0].get_match(), pair[1].get_match()];
        let (start, end, text) = (date(&pair[0])?, date(&pair[1])?, &plain.text);
        let before = normal(&text[text.floor_char_boundary(first.start().saturating_sub(CONTEXT))..first.start()]);
        let after = normal(&text[second.end()..text.floor_char_boundary(second.end() + CONTEXT)]);
        // Two bare years may be a difference, a comparison or two amounts.
        let is_dated = start.len() > 1 && end.len() > 1 || NAMES_PERIOD.is_in(&before);
        let is_period = match text[first.end()..second.start()].trim() {
            link if SPANS.is_all_of(link) => true,
            link if OPENS_SPAN.is_all_of(link) => CLOSES_SPAN.is_in(&after),
            link if MAY_SPAN.is_all_of(link) => is_dated,
            link if AND.is_all_of(link) => BETWEEN.is_in(&before) && NAMES_PERIOD.is_in(&before),
            _ => false,
        };
        let printed = |range| source[plain.origin(range)].to_owned();
        (is_period && !LOOKS_BACK.is_in(&before) && !LOOKS_BACK.is_in(&after)).then(|| DateRange {
            start,
            end,
            ends: [printed(first.range()), printed(second.range())],
            printed: printed(first.start()..second.end()),
        })
    };
    dates.windows(2).filter_map(period).collect()
}

fn find(document: &Document) -> Vec<Suspicion> {
    let placed = |place: Place, text| periods(text).into_iter().map(move |period| (place.clone(), period));
    let mut all: Vec<(Place, DateRange)> =
        document.prose.iter().flat_map(|it| placed(it.place.clone(), &it.text)).collect();
    let has_period = |cell: Cell| !cell.is_entry() && !periods(cell.text).is_empty();
    for table in document.tables.iter().filter(|table| table.distinct_cells().any(has_period)) {
        let labels = table.cells().filter(|cell| !cell.is_entry() && !cell.is_merged());
        let own: Vec<_> = labels.flat_map(|cell| placed(cell.place(), cell.text)).collect();
        // A table that runs back in time may write all its periods that way.
        let reversed = own.iter().filter(|(_, period)| period.is_reversed()).count();
        if reversed == 1 || 2 * reversed < own.len() {
            all.extend(own);
        }
    }
    let finding = |(place, DateRange { start, end, ends: [first, last], printed }): (Place, DateRange)| {
        let message = text!(
            "the period ends in {last}, before it starts in {first}",
            "期間の終わり ({last}) が始まり ({first}) より前になっています"
        );
        let finding = Finding::unweighed("period-runs-forward", &printed, Citation::new(place, &printed), message);
        // Two bare years may be a comparison.
        Suspicion::from(finding).with(Sign::Proved, start.len().min(end.len()) > 1)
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
        assert_eq!(raised(&KIND, text), ["1:0", "2:0", "3:0", "4:0"]);
    }

    #[test]
    fn lets_a_table_run_backwards_throughout() {
        assert!(raised(&KIND, "期間|台数\n2002年～2001年|10\n2000年～1999年|12\n1998年～1997年|15").is_empty());
        assert_eq!(raised(&KIND, "期間|台数\n1997年～1998年|10\n1999年～1990年|12\n2001年～2002年|15"), ["3:1"]);
    }
}
