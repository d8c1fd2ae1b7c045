//! Plain text, in which a run of lines with tabs is a table.

use super::limits::CellBudget;
use super::raw::{Grid, RawCell, RawDocument};
use crate::figure::{Page, SharedPlace};
use crate::problem::Problem;
use std::sync::Arc;

pub fn read(name: &Arc<str>, text: &str) -> Result<RawDocument, Problem> {
    CellBudget::default().spend(memchr::memchr2_iter(b'\t', b'\n', text.as_bytes()).count())?;
    let mut document = RawDocument::default();
    let (page, mut grid) = (Page::only(name), Grid::default());
    let lines: Vec<&str> = text.lines().chain([""]).collect();
    for (index, text) in lines.iter().enumerate() {
        let line = index as u32 + 1;
        let in_table = !grid.rows.is_empty();
        // An editor may have trimmed the tabs from a row that has only a label.
        let is_bare_label = in_table && is_label(text) && lines.get(index + 1).is_some_and(|next| is_row(next));
        if is_row(text) || is_bare_label || (in_table && text.contains('\t')) {
            if !is_rule(text) {
                let cell = |(column, text)| RawCell::new(SharedPlace::new(&page, line, column), without_markup(text));
                grid.rows.push((1..).zip(text.split('\t')).map(cell).collect());
            }
            continue;
        }
        if in_table {
            document.push_grid(std::mem::take(&mut grid));
        }
        document.push_prose(page.place(line, None), text);
    }
    Ok(document)
}

/// A paragraph that is indented by a tab is no row.
fn is_row(line: &str) -> bool {
    line.trim().contains('\t') || (line.contains('\t') && !line.trim().is_empty() && is_label(line))
}

fn is_label(line: &str) -> bool {
    (1..=60).contains(&line.trim().chars().count()) && !line.trim_end().ends_with(['.', '。'])
}

/// The line that Markdown draws under a heading row.
fn is_rule(line: &str) -> bool {
    line.contains("---") && line.split('\t').all(|cell| cell.len() >= 2 && cell.chars().all(|c| "-: ".contains(c)))
}

/// Extraction leaves emphasis and LaTeX around a cell's text.
pub fn without_markup(cell: &str) -> String {
    if !cell.contains(['<', '*', '$']) {
        return cell.to_owned();
    }
    let mut text = cell.replace("<sup>", "^{").replace("</sup>", "}").replace("<br>", "\n");
    for tag in ["<u>", "</u>", "<b>", "</b>", "<sub>", "</sub>"] {
        text = text.replace(tag, "");
    }
    let inside = |mark: &str| {
        text.trim().strip_prefix(mark)?.strip_suffix(mark).filter(|inside| !inside.trim_matches('*').is_empty())
    };
    if let Some(bold) = inside("**") {
        return bold.to_owned();
    }
    let number = inside("$").map(|math| math.replace("\\times", "×").replace("\\%", "%").replace("{,}", ","));
    number.filter(|number| super::number::parse(number, super::DecimalMark::Point).is_some()).unwrap_or(text)
}
