//! Accounts set `$`, `)` and `%` in cells of their own, so that the digits line up. This puts them back.

use super::slot::{Kind, Row, Slot};

const PREFIXES: [&str; 9] = ["$", "€", "£", "¥", "US$", "(", "$(", "△", "▲"];
const CLOSERS: [&str; 3] = [")", ")%", "%)"];
const PER_CENT: [&str; 2] = ["%", "％"];

/// `rows` are all `width` long, or empty.
pub fn rejoin(rows: &mut [Row], width: usize) {
    let mut has_affix = vec![false; width];
    for (column, slot) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        has_affix[column] |= [&PREFIXES[..], &CLOSERS, &PER_CENT].iter().any(|signs| is_among(slot, signs));
    }
    let mut rows: Vec<&mut Row> = rows.iter_mut().filter(|row| !row.is_empty()).collect();
    for column in (0..width).filter(|column| has_affix[*column]) {
        if column + 1 < width && is_prefix_column(&rows, column) {
            rows.iter_mut().for_each(|row| move_right(row, column));
        }
        let takes_per_cent = column > 0 && is_suffix_column(&rows, column);
        rows.iter_mut().for_each(|row| move_suffix(row, column, takes_per_cent));
    }
}

fn is_among(slot: &Slot, signs: &[&str]) -> bool {
    slot.is_word() && signs.contains(&&*slot.text)
}

fn is_figure(slot: &Slot) -> bool {
    slot.is_entry() || slot.is_word() && lacks_closer(slot)
}

fn lacks_closer(slot: &Slot) -> bool {
    slot.text.contains('(') && !slot.text.contains(')') && slot.text.ends_with(|c: char| c.is_ascii_digit() || c == '%')
}

/// Whether this column and the next are one: only a sign stands here beside anything there. A column of units has a
/// heading of its own.
fn is_prefix_column(rows: &[&mut Row], column: usize) -> bool {
    let is_sign = |row: &&&mut Row| is_among(&row[column], &PREFIXES);
    let mut others = rows.iter().filter(|row| !is_sign(row));
    rows.iter().filter(is_sign).any(|row| is_figure(&row[column + 1]))
        && others.all(|row| !row[column].is_filled() || !row[column + 1].is_filled())
}

fn is_suffix_column(rows: &[&mut Row], column: usize) -> bool {
    let is_sign = |slot| is_among(slot, &CLOSERS) || is_among(slot, &PER_CENT);
    rows.iter().all(|row| !row[column].is_filled() || is_sign(&row[column]) || !row[column - 1].is_filled())
}

/// A figure with no sign may start in the signs' column, as may a heading. Each keeps its place.
fn move_right(row: &mut Row, column: usize) {
    if is_among(&row[column], &PREFIXES) && is_figure(&row[column + 1]) {
        let (sign, figure) = (take(&mut row[column]), &mut row[column + 1]);
        // A workbook's number takes no text, so only a minus changes it.
        if figure.stored.is_none() || !["$", "€", "£", "¥", "US$"].contains(&&*sign) {
            figure.stored = None;
            figure.rewrite(format!("{sign}{}", figure.text));
        }
    } else if row[column].is_filled() && !row[column + 1].is_filled() {
        row.swap(column, column + 1);
    }
}

fn move_suffix(row: &mut Row, column: usize, takes_per_cent: bool) {
    let Some(figure) = row[..column].iter().rposition(|slot| !slot.merged) else { return };
    let closes = is_among(&row[column], &CLOSERS) && lacks_closer(&row[figure]);
    let is_share = takes_per_cent
        && is_among(&row[column], &PER_CENT)
        && matches!(row[figure].kind, Kind::Number | Kind::Bracketed);
    if closes || is_share {
        let (sign, figure) = (take(&mut row[column]), &mut row[figure]);
        figure.stored = None;
        figure.rewrite(format!("{}{sign}", figure.text));
    }
}

fn take(slot: &mut Slot) -> ecow::EcoString {
    std::mem::replace(slot, Slot::blank(slot.place.clone())).text
}
