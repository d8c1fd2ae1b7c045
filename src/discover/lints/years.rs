//! A year label that is doubled, missing or out of sequence, in an otherwise regular run of years.

use crate::discover::search::trial;
use crate::discover::weigh::{Sign, Suspicion};
use crate::discover::{Kind, Proposed};
use crate::finding::{Citation, Finding};
use crate::read::year_of;
use crate::table::View;
use crate::text::{Text, text};

pub const KIND: Kind = Kind {
    name: "years",
    about: || text!("a year label that is doubled, missing or out of sequence", "年の見出しの重複・欠落・順序の乱れ"),
    find: |survey| survey.each_view(find),
};

/// The regular steps that must stand behind each irregular one.
const REGULAR: usize = 4;

fn find(view: View) -> Proposed {
    let lines: Vec<usize> = (0..view.lines.len()).collect();
    // A run is of lines that differ in nothing but the year.
    let others = |line: usize| {
        let labels = (0..view.lines[line].levels.len()).map(move |level| view.label_cell(line, level).text);
        labels.filter(|text| !text.is_empty() && year_of(text).is_none())
    };
    let is_alike = |&a: &usize, &b: &usize| {
        let [first, second] = [a, b].map(|line| &view.lines[line]);
        // Most neighbours in a long table have one year, and differ in another label.
        let is_other_series = view.grid.is_long() && first.year == second.year && first.words != second.words;
        first.year.and(second.year).is_some() && !is_other_series && others(a).eq(others(b))
    };
    let runs = lines.chunk_by(is_alike).filter(|run| run.len() > REGULAR);
    let suspicion = |finding: Finding| {
        // Records may lack a year, as a printed series may not.
        let is_gap_in_records = view.lines.len() > trial::RECORDS && finding.expected.is_none();
        Suspicion::from(finding).with(Sign::MayBeMeant, is_gap_in_records)
    };
    Proposed::suspecting(runs.flat_map(|run| irregularities(view, run)).map(suspicion))
}

fn irregularities(view: View, run: &[usize]) -> Vec<Finding> {
    let years: Vec<i32> = run.iter().filter_map(|&line| view.lines[line].year).collect();
    let steps: Vec<i32> = years.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let mut sorted = steps.clone();
    sorted.sort_unstable();
    let step = sorted[sorted.len() / 2];
    let (mut findings, mut index, mut irregular) = (Vec::new(), 1, 0);
    while index < years.len() && step != 0 {
        let (year, due, line) = (years[index], years[index - 1] + step, run[index]);
        let is_misprint = year != due && years.get(index + 1) == Some(&(due + step));
        let is_doubled = view.lines[line].words == view.lines[run[index - 1]].words;
        let is_inner = index >= 2 && index + 1 < years.len();
        if is_misprint && (is_doubled || year == due + step || (year - due).abs() > step.abs()) {
            let message =
                text!("the year {year} stands where {due} is due", "{due} 年のはずの位置に {year} 年とあります");
            findings.push(finding(view, run, index, Some(due), message));
        } else if is_doubled
            && index + 1 < years.len()
            && !view.label_cell(line, level(view, line)).is_merged()
            && is_like_neighbour(view, line)
        {
            let message = text!("the year {year} is printed twice in a row", "{year} 年が続けて二度印字されています");
            findings.push(finding(view, run, index, Some(due), message));
        } else if year == due + step && step.abs() == 1 && is_inner {
            let message =
                text!("the year {due} is missing from a yearly series", "毎年の系列から {due} 年が抜けています");
            findings.push(finding(view, run, index, None, message));
        }
        irregular += usize::from(year != due);
        index += 1 + usize::from(is_misprint);
    }
    let regular = steps.iter().filter(|&&other| other == step).count();
    let is_otherwise_regular = irregular == findings.len() && regular + 2 >= REGULAR * irregular;
    if is_otherwise_regular { findings } else { Vec::new() }
}

/// A last year may be printed again for its shares.
fn is_like_neighbour(view: View, line: usize) -> bool {
    let sizes = view.filled_lanes().filter_map(|lane| Some([view.span(line, lane)?, view.span(line - 1, lane)?]));
    let (near, far): (Vec<_>, Vec<_>) = sizes.partition(|[a, b]| (a.middle() - b.middle()).abs() <= b.size() / 2.0);
    near.len() > far.len()
}

fn level(view: View, line: usize) -> usize {
    view.year_level(line).unwrap_or(0)
}

fn finding(view: View, run: &[usize], index: usize, due: Option<i32>, message: Text) -> Finding {
    let cite = |line: usize| {
        let cell = view.label_cell(line, level(view, line));
        Citation::new(cell.place(), cell.text)
    };
    let at = Citation { expected: due.map(|year| year.to_string()), ..cite(run[index]) };
    let mut finding = Finding::unweighed("years-in-sequence", &view.identity(run[index]), at, message);
    finding.evidence =
        [index - 1, index + 1].into_iter().filter_map(|other| run.get(other)).map(|&line| cite(line)).collect();
    finding.notes.push(text!("The other year labels run in even steps.", "他の年の見出しは等間隔に並んでいます。"));
    finding
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::raised;

    fn series(years: &[u32]) -> Vec<String> {
        let rows: String = years.iter().zip(50..).map(|(year, value)| format!("\n{year}|{value}.5")).collect();
        raised(&KIND, &format!("Year|Output{rows}"))
    }

    #[test]
    fn finds_a_year_doubled_missing_or_misprinted() {
        assert_eq!(series(&[2002, 2002, 2001, 2000, 1999, 1998]), ["3:1"]);
        assert_eq!(series(&[2000, 2001, 2001, 2003, 2004, 2005]), ["4:1"]);
        assert_eq!(series(&[2000, 2001, 2002, 2004, 2005, 2006]), ["5:1"]);
        assert_eq!(series(&[1996, 1997, 1989, 1999, 2000, 2001]), ["4:1"]);
    }

    #[test]
    fn selected_years_are_no_fault() {
        assert!(series(&[1990, 2005, 2015, 2016, 2017, 2018, 2019]).is_empty());
        assert!(series(&[1990, 1995, 2000, 2005, 2010, 2012, 2013]).is_empty());
        assert!(series(&[2000, 2000, 2001, 2001, 2002, 2002]).is_empty());
    }
}
