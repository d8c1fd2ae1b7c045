//! The sheet that an auditor files: each figure, its place, its source and the verdict.

use super::sheet::{self, Sheet, Tone, Written};
use crate::audit::{Audit, TieOutLine};
use crate::reconcile::Agreement;
use crate::text::{Language, Text, more, text};

/// Well within the rows of a sheet.
const MOST_LINES: usize = 1_000_000;
const GREEN: Tone = (0x1B6B34, 0xE4F4E8);
const WIDTHS: [u16; 8] = [24, 32, 44, 14, 20, 52, 16, 30];

/// `None` unless a source was named, and the audit lists its figures.
pub fn sheet(audit: &Audit, language: Language) -> Written<Option<Sheet>> {
    let Some(lines) = audit.traces.as_ref().map(|traces| &traces.lines).filter(|lines| !lines.is_empty()) else {
        return Ok(None);
    };
    let mut sheet = Sheet::new(text!("Tie-out", "照合表").get(language), language)?;
    for ((heading, width), column) in headings().iter().zip(WIDTHS).zip(0..) {
        sheet.say(0, column, heading, &sheet::heading())?;
        sheet.cells.set_column_width(column, width)?;
    }
    let mut in_order: Vec<&TieOutLine> = lines.iter().take(MOST_LINES).collect();
    in_order.sort_by_key(|line| &line.figure.at);
    for (line, row) in in_order.iter().zip(1..) {
        write_line(&mut sheet, row, line)?;
    }
    let last = in_order.len() as u32;
    if lines.len() > MOST_LINES {
        sheet.say(last + 1, 0, &more(lines.len() - MOST_LINES), &sheet::plain())?;
    }
    sheet.cells.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?.autofilter(0, 0, last, headings().len() as u16 - 1)?;
    Ok(Some(sheet))
}

fn headings() -> [Text; 8] {
    [
        text!("document", "文書"),
        text!("place", "箇所"),
        text!("figure of", "内容"),
        text!("printed", "記載値"),
        text!("verdict", "判定"),
        text!("source", "元データ"),
        text!("value there", "元データの値"),
        text!("worked out as", "計算"),
    ]
}

fn write_line(sheet: &mut Sheet, row: u32, line: &TieOutLine) -> Written {
    let TieOutLine { figure, name, source, .. } = line;
    let plain = sheet::plain();
    sheet.text(row, 0, &figure.at.document, &plain)?;
    let place = place(line);
    sheet.say(row, 1, &place, &plain)?;
    sheet.text(row, 2, name, &plain)?;
    sheet.figure(row, 3, &figure.printed, None, plain.clone())?;
    let (verdict, tone) = verdict(source.as_ref().map(|source| source.agreement));
    sheet.say(row, 4, &verdict, &sheet::toned(tone))?;
    let whereabouts = source.as_ref().map_or("", |source| source.whereabouts.get(sheet.language));
    sheet.text(row, 5, whereabouts, &plain)?;
    sheet.figure(row, 6, source.as_ref().map_or("", |source| &source.value), None, plain.clone())?;
    let working = source.as_ref().and_then(|source| source.working.clone()).unwrap_or_default();
    sheet.say(row, 7, &working, &plain)?;
    sheet.fit_row(
        row,
        [
            (&*figure.at.document, WIDTHS[0]),
            (place.get(sheet.language), WIDTHS[1]),
            (name, WIDTHS[2]),
            (whereabouts, WIDTHS[5]),
        ],
    )
}

/// A PDF and a Word file show no lines, so a figure there goes by its table.
fn place(line: &TieOutLine) -> Text {
    let at = &line.figure.at;
    let page = at.page.map(|page| text!("page {page}, ", "{page} ページ ")).unwrap_or_default();
    match line.caption.as_deref() {
        _ if at.shows_lines() => at.position(),
        None => text!("{page}in the text", "{page}本文"; page),
        Some("") => text!("{page}in a table", "{page}表"; page),
        Some(caption) => text!("{page}{caption}", "{page}{caption}"; page),
    }
}

fn verdict(agreement: Option<Agreement>) -> (Text, Tone) {
    match agreement {
        Some(Agreement::Reproduced) => (text!("agrees", "一致"), GREEN),
        Some(Agreement::WithinRounding) => (text!("within rounding", "丸めの範囲内"), GREEN),
        Some(Agreement::NotReproduced) => (text!("not reproduced", "再現できず"), sheet::AMBER),
        Some(Agreement::Misplaced) => (text!("of another heading", "別の見出しの値"), sheet::AMBER),
        Some(Agreement::Differs) => (text!("differs", "不一致"), sheet::RED),
        None => (text!("not traced", "照合できず"), sheet::GREY),
    }
}
