//! A table's meaning in words, so that a user can see why a line was or was not added up.

use super::{Axis, Basis, Certainty, Gas, Grid, Line, Measure, Sum, View, rounding};
use crate::text::{Text, text};

/// How many lines or sums of one kind are named.
const MOST_NAMED: usize = 8;
const MOST_SUMS: usize = 60;

pub fn meaning(grid: &Grid) -> Vec<Text> {
    let mut lines: Vec<Text> = dimensions(grid).into_iter().collect();
    lines.extend(grid.views().into_iter().flat_map(measures));
    lines.push(rounding(grid));
    lines.extend(notes(grid));
    lines.extend(match grid.certainty {
        Certainty::Sure => None,
        Certainty::Inferred => Some(text!("reading: its grid is in doubt", "読み取り: 行と列の推定が不確かです")),
        Certainty::Ocr => Some(text!(
            "reading: text from OCR, on which nothing is proved",
            "読み取り: OCR のため、誤りとは断定しません"
        )),
    });
    lines.extend(grid.all_views().flat_map(sums));
    lines
}

fn dimensions(grid: &Grid) -> Option<Text> {
    let name = |view: View| Some(format!("“{}” ({})", grid.table.heading(view.dimension()?), view.lines.len()));
    let names = grid.wide_views().filter_map(name).collect::<Vec<_>>().join(", ");
    grid.is_long().then(|| {
        text!(
            "a long table, read in its wide form along {names}",
            "縦持ちの表です。{names} を軸に横持ちにして読みました"
        )
    })
}

fn named(view: View, test: impl Fn(&Line) -> bool) -> Option<String> {
    let lines: Vec<usize> = (0..view.lines.len()).filter(|&line| test(&view.lines[line])).collect();
    let labels: Vec<String> = lines.iter().take(MOST_NAMED).map(|&line| format!("“{}”", view.label(line))).collect();
    (!lines.is_empty()).then(|| labels.join(", ") + if lines.len() > MOST_NAMED { ", …" } else { "" })
}

fn measures(view: View) -> Vec<Text> {
    let mut present: Vec<Measure> = Vec::new();
    for line in view.lines.iter().filter(|line| !line.is_break && line.measure != Measure::Amount) {
        present.extend((!present.contains(&line.measure)).then_some(line.measure));
    }
    let describe = |what: Text, labels: String| text!("{line}s of {what}: {labels}", "{what}の{line}: {labels}"; what = what, line = view.axis.noun());
    let of_measure =
        |measure: Measure| Some(describe(measure.noun(), named(view, |it| !it.is_break && it.measure == measure)?));
    let apart =
        named(view, |line| line.is_apart && line.is_filled).map(|it| describe(text!("another list", "別の一覧"), it));
    let has_equivalents = view.lines.iter().any(|line| line.role.is_total() && line.gas() == Some(Gas::Equivalent));
    let gases = named(view, |line| has_equivalents && line.gas() == Some(Gas::Other));
    let gases = gases.map(|it| describe(text!("gases that may be masses", "質量の可能性があるガス"), it));
    present.into_iter().filter_map(of_measure).chain(apart).chain(gases).collect()
}

fn rounding(grid: &Grid) -> Text {
    match grid.table.rounding {
        Some(scheme) => text!("rounding: {how}", "丸め: {how}"; how = rounding::describe(scheme)),
        None if grid.has_leeway() => {
            text!(
                "rounding: to each figure's last digit, or perhaps to the zeros that it ends in",
                "丸め: 各数値の末尾の桁。末尾の 0 も丸めの可能性があります"
            )
        }
        None => text!("rounding: to each figure's last digit", "丸め: 各数値の末尾の桁"),
    }
}

fn notes(grid: &Grid) -> Vec<Text> {
    let general = grid.notes.general;
    let overlap = general
        .overlap
        .then(|| text!("notes: parts may exceed their total", "注記: 内訳の和が合計を上回ることがあります"));
    let unlisted = general
        .unlisted
        .then(|| text!("notes: a total may exceed its parts", "注記: 合計が内訳の和を上回ることがあります"));
    let marked =
        Axis::BOTH.into_iter().filter_map(|axis| named(grid.view(axis), |line| line.excuses != Default::default()));
    let marked = marked.map(|labels| {
        text!(
            "notes: a footnote qualifies the sums of {labels}",
            "注記: {labels} の合計には脚注による但し書きがあります"
        )
    });
    overlap.into_iter().chain(unlisted).chain(marked).collect()
}

fn sums(view: View) -> Vec<Text> {
    let describe = |sum: &Sum| {
        let (total, parts) = (view.label(sum.total), super::formula(view, &sum.parts));
        let basis = match sum.basis {
            Basis::Label => text!("by its label", "見出しから"),
            Basis::Outline => text!("by indents or codes", "字下げ・コードから"),
            Basis::Numbers => text!("by the numbers alone", "数値のみから"),
        };
        text!("sum, {basis}: {total} = {parts}", "合計 ({basis}): {total} = {parts}"; basis = basis)
    };
    let more = view.sums().len().saturating_sub(MOST_SUMS);
    let rest = (more > 0).then(|| text!("{more} more sums", "ほかに {more} 個の合計"));
    view.sums().iter().take(MOST_SUMS).map(describe).chain(rest).collect()
}
