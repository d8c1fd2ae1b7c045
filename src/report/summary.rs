//! The verdict of an audit, how far it reached, and the order in which a reviewer meets its findings.

use super::TextTable;
use super::words::{self, SEVERITIES, counted};
use crate::audit::{Audit, Tally};
use crate::finding::{Finding, Severity};
use crate::problem::Problem;
use crate::read::Unread;
use crate::text::{Language, Text, grouped, listed, more, shortened, text};

const SET_ASIDE_LISTED: usize = 5;

/// The findings that no baseline accepts, in the order of their places.
pub fn open(audit: &Audit) -> impl Iterator<Item = &Finding> {
    audit.findings.iter().filter(|finding| finding.accepted.is_none())
}

/// The result in a few words. It never calls figures sound that nothing checked.
pub fn verdict(audit: &Audit) -> Text {
    let counts = SEVERITIES.iter().map(|&severity| (audit.count(severity), words::severity(severity)));
    let found = listed(counts.filter(|(count, _)| *count > 0).map(|(count, noun)| counted(count, &noun)));
    if audit.count(Severity::Error) > 0 {
        found
    } else if open(audit).next().is_some() {
        text!("No errors; {found}", "誤りなし（{found}）"; found)
    } else if audit.tally().checked() == 0 {
        text!("Nothing could be checked", "検算できた数値はありません")
    } else if !audit.problems.is_empty() {
        text!("The audit is incomplete", "検算は完了していません")
    } else if audit.findings.is_empty() {
        text!("No discrepancies found", "不整合は見つかりませんでした")
    } else {
        text!("No new discrepancies", "新たな不整合はありません")
    }
}

/// How many figures the verdict covers.
pub fn reach(audit: &Audit) -> Text {
    let tally = audit.tally();
    let (checked, read) = (grouped(tally.checked()), grouped(tally.figures()));
    let reach = text!(
        "Checked {checked} of the {read} figures read.",
        "読み取った数値 {read} 個のうち {checked} 個を検算しました。"
    );
    let (prose, traced) = (reach_in_prose(audit), reach_of_sources(audit));
    let reach = text!("{reach}{prose}{traced}", "{reach}{prose}{traced}"; reach, prose, traced);
    match audit.findings.len() - open(audit).count() {
        0 => reach,
        accepted => {
            let accepted = counted(accepted, &text!("finding", "指摘"));
            text!("{reach} The baseline accepts {accepted}.", "{reach}{accepted}は承認済みです。"; reach, accepted)
        }
    }
}

fn reach_in_prose(audit: &Audit) -> Text {
    let tally = audit.prose_tally();
    let [checked, unchecked] = [tally.checked(), tally.unchecked].map(grouped);
    if tally.figures() == 0 {
        return Text::default();
    }
    text!(
        " In the text, {checked} checked and {unchecked} not.",
        "本文中の数値は {checked} 個が検算済み、{unchecked} 個が未検算です。"
    )
}

fn reach_of_sources(audit: &Audit) -> Text {
    let Some(traces) = &audit.traces else { return Text::default() };
    let [traced, untraced] = [traces.traced(), traces.untraced].map(grouped);
    text!(
        " Traced {traced} to the source, and {untraced} not.",
        "元データと照合できた数値は {traced} 個、できなかった数値は {untraced} 個です。"
    )
}

/// What limits the verdict: targets that nothing checked, and readings that were assumed.
pub fn caveats(audit: &Audit) -> Vec<Text> {
    let mut caveats = Vec::new();
    for coverage in &audit.coverage {
        let (document, tally) = (&coverage.document, coverage.tally());
        if tally.figures() == 0 {
            caveats.push(text!(
                "{document}: no figures were found, so nothing was checked.",
                "{document}: 数値が見つからないため、何も検算していません。"
            ));
        } else if tally.checked() == 0 && audit.problems().iter().all(|problem| problem.line().is_none()) {
            // A problem on a line is that of a broken rule, and says more.
            caveats.push(text!(
                "{document}: nothing could be checked, as no relation between its figures is known. \
                 State one with --check or --rules.",
                "{document}: 数値どうしの関係が分からないため、何も検算できませんでした。\
                 --check または --rules で関係を指定してください。"
            ));
        }
    }
    caveats.extend(audit.remarks.iter().cloned());
    for document in &audit.documents {
        let name = &document.name;
        let untold = |assumption: &&Text| !audit.remarks.iter().any(|remark| remark.en.contains(&assumption.en));
        let assumptions = document.assumptions.iter().filter(untold);
        caveats.extend(assumptions.map(|assumed| text!("{name}: {assumed}", "{name}: {assumed}"; assumed)));
    }
    let set_aside = || audit.set_aside.iter().filter(|result| result.is_caveat);
    caveats.extend(set_aside().take(SET_ASIDE_LISTED).map(|result| result.sentence()));
    if let rest @ 1.. = set_aside().count().saturating_sub(SET_ASIDE_LISTED) {
        let rest = grouped(rest);
        caveats.push(text!(
            "{rest} more results were tried and set aside. --format json lists them all, and --show-tables the totals.",
            "ほかに {rest} 件の計算を試したうえで保留しました。--format json で全件を、--show-tables で合計の分を確認できます。"
        ));
    }
    caveats
}

pub fn unread(audit: &Audit) -> impl Iterator<Item = &Unread> {
    audit.documents.iter().flat_map(|document| &document.unread)
}

/// How many things could not be read. A streamed file counts more than it keeps.
pub fn unread_count(audit: &Audit) -> usize {
    audit.coverage.iter().map(|coverage| coverage.unread).sum::<usize>().max(unread(audit).count())
}

pub fn unread_heading(audit: &Audit) -> Text {
    let count = grouped(unread_count(audit));
    text!("Could not be read ({count})", "読み取れなかった箇所（{count} 件）")
}

/// A line for each of the first things that could not be read, and one that counts the rest.
pub fn unread_lines(audit: &Audit, limit: usize) -> Vec<Text> {
    let line = |Unread { place, text, reason }: &Unread| match shortened(text, 60) {
        text if text.is_empty() => text!("{place}: {reason}", "{place}: {reason}"; reason),
        text => text!("{place}: “{text}”: {reason}", "{place}: 「{text}」: {reason}"; reason),
    };
    let mut lines: Vec<Text> = unread(audit).take(limit).map(line).collect();
    let rest = unread_count(audit) - lines.len();
    lines.extend((rest > 0 && !lines.is_empty()).then(|| more(rest)));
    lines
}

pub fn problem_lines(audit: &Audit) -> Vec<Text> {
    audit.problems.iter().map(Problem::on_one_line).collect()
}

/// Says that problems kept part of the audit from running, if any did.
pub fn incomplete(audit: &Audit) -> Option<Text> {
    let problems = counted(audit.problems.len(), &text!("problem", "問題"));
    (!audit.problems.is_empty()).then(|| {
        text!(
            "{problems} kept part of the audit from running.",
            "{problems}のため、検算の一部を実行できませんでした。";
            problems
        )
    })
}

/// The headings of [`counts`].
pub fn count_headings() -> [Text; 7] {
    [
        text!("read", "読み取り"),
        text!("checked", "検算済み"),
        text!("reproduced", "一致"),
        text!("within rounding", "丸めの範囲内"),
        text!("inputs", "入力値"),
        text!("discrepant", "不整合"),
        text!("unchecked", "未検算"),
    ]
}

pub fn counts(tally: &Tally) -> [usize; 7] {
    let Tally { reproduced, within_rounding, inputs, discrepant, unchecked } = *tally;
    [tally.figures(), tally.checked(), reproduced, within_rounding, inputs, discrepant, unchecked]
}

/// The figures of each target by verdict, and their total if there are several.
pub fn coverage_grid(audit: &Audit, language: Language) -> TextTable {
    let headings = [text!("figures in", "対象")].into_iter().chain(count_headings());
    let mut grid = TextTable::headed(headings, language).numeric(1..=7);
    let mut add = |name: &str, tally: Tally| grid.row([name.to_owned()].into_iter().chain(counts(&tally).map(grouped)));
    for coverage in &audit.coverage {
        add(&coverage.document, coverage.tally());
    }
    if audit.coverage.len() > 1 {
        add(text!("total", "合計").get(language), audit.tally());
    }
    grid
}

/// The findings that a baseline accepts, each with the reason. Nothing if there is none.
pub fn accepted_grid(audit: &Audit, language: Language) -> Option<TextTable> {
    let headings =
        [text!("accepted", "承認済み"), text!("place", "箇所"), text!("printed", "記載値"), text!("reason", "理由")];
    let mut grid = TextTable::headed(headings, language).numeric([2]);
    for finding in &audit.findings {
        if let Some(reason) = &finding.accepted {
            grid.row([&finding.id, &finding.at.to_string(), &finding.printed, reason]);
        }
    }
    (open(audit).count() < audit.findings.len()).then_some(grid)
}

/// Every figure that was not traced to a source. Nothing if there is none.
pub fn untraced_grid(audit: &Audit, language: Language) -> Option<TextTable> {
    let headings =
        [text!("untraced figure at", "照合できなかった箇所"), text!("printed", "記載値"), text!("of", "内容")];
    let mut grid = TextTable::headed(headings, language).numeric([1]);
    let traces = audit.traces.as_ref()?;
    for line in traces.untraced_lines() {
        grid.row([&line.figure.at.to_string(), &line.figure.printed, &*shortened(&line.name, 60)]);
    }
    traces.untraced_lines().next().map(|_| grid)
}

/// Every unchecked figure that the audit kept, with the reason. Nothing if there is none.
pub fn unchecked_grid(audit: &Audit, language: Language) -> Option<TextTable> {
    let headings = [text!("unchecked figure at", "未検算の箇所"), text!("printed", "記載値"), text!("why", "理由")];
    let mut grid = TextTable::headed(headings, language).numeric([1]);
    let mut listed = 0;
    for figure in audit.coverage.iter().flat_map(|coverage| &coverage.unchecked) {
        grid.row([&figure.at.to_string(), &figure.printed, figure.reason.get(language)]);
        listed += 1;
    }
    let rest = audit.tally().unchecked.saturating_sub(listed);
    if rest > 0 {
        grid.row([more(rest).get(language), "", ""]);
    }
    (listed > 0).then_some(grid)
}
