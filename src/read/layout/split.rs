//! Parts a grid into its tables: those side by side, and those one above another.

use super::slot::{Kind, Row, Slot, filled, width};
use super::wording::is_title;
use crate::read::raw::Extent;
use crate::read::{units, year_of};

/// What a row seems to be, by itself and by the rows above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Blank,
    /// Text and no figures: a title, a heading, a section's label or a note.
    Text,
    /// Years that head columns.
    Years,
    Data,
}

/// The rows of one table, with any titles and notes around it.
pub struct Segment {
    pub rows: Vec<Row>,
    pub classes: Vec<Class>,
}

pub fn segments(rows: Vec<Row>, extent: Extent) -> Vec<Segment> {
    if extent == Extent::Table {
        return stacked(rows, extent);
    }
    // Tables beside each other may share no rows, and tables above each other may share no blank column.
    let bands = side_by_side(rows).into_iter().flat_map(|rows| stacked(rows, extent));
    bands.flat_map(|band| side_by_side(band.rows)).map(|rows| Segment { classes: classify(&rows), rows }).collect()
}

fn has_data(row: &[Slot]) -> bool {
    const SHORTEST_NOTE: usize = 25;
    let mut cells = filled(row);
    let Some(first) = cells.next() else {
        return false;
    };
    let words = cells.clone().filter(|slot| slot.is_word()).count();
    // `x` and `C` head columns as often as they stand for figures.
    cells.clone().any(Slot::is_value)
        || cells.clone().filter(|slot| slot.is_entry()).count() > words
        || matches!(first.kind, Kind::Number | Kind::Year)
            && cells.all(|slot| slot.text.chars().count() < SHORTEST_NOTE)
}

/// The years in a row that has no other number.
fn years(row: &[Slot]) -> Option<Vec<i32>> {
    if row.iter().any(|slot| slot.is_value() && slot.kind != Kind::Year) {
        return None;
    }
    let years: Vec<i32> =
        row.iter().skip(1).filter(|slot| slot.is_filled()).filter_map(|slot| year_of(&slot.text)).collect();
    let entries = row.iter().filter(|slot| slot.is_entry() && slot.kind != Kind::Year).count();
    (years.len() > entries).then_some(years)
}

fn is_series(years: &[i32]) -> bool {
    let steps: Vec<i32> = years.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let is_regular = |step: &i32| [1, 5, 10].contains(&step.abs());
    steps.len() >= 2 && steps.iter().filter(|step| is_regular(step)).count() * 3 >= steps.len() * 2
}

/// The text before a row's first year.
fn stub(row: &[Slot]) -> String {
    filled(row).take_while(|slot| year_of(&slot.text).is_none()).map(|slot| &*slot.text).collect()
}

fn classify(rows: &[Row]) -> Vec<Class> {
    let mut classes = Vec::with_capacity(rows.len());
    let mut year_stub: Option<String> = None;
    for (index, row) in rows.iter().enumerate() {
        let above = index.checked_sub(1).map(|above| (&rows[above], classes[above]));
        let heads = |years: Vec<i32>| {
            let has_no_label = stub(row).is_empty() && !row[0].is_filled();
            let wraps =
                year_stub.as_ref().is_some_and(|first| has_no_label || (*first == stub(row) && !first.is_empty()));
            let is_worded = row.iter().all(|slot| slot.kind != Kind::Year);
            match above {
                Some((_, Class::Data)) => wraps || is_series(&years) && years.len() > 3,
                Some((above, Class::Text | Class::Years)) if filled(above).count() > 1 || year_stub.is_some() => {
                    let is_spanned =
                        row.iter().zip(above).any(|(slot, over)| slot.kind == Kind::Year && !over.is_filled());
                    let under_label = filled(above).count() == 1 && !is_title(&stub(above));
                    wraps || is_worded || is_series(&years) || !under_label && (has_no_label || is_spanned)
                }
                _ => {
                    row[0].kind != Kind::Year
                        || years
                            .iter()
                            .all(|year| year_of(&row[0].text).is_some_and(|first| first.abs_diff(*year) <= 30))
                }
            }
        };
        classes.push(if filled(row).next().is_none() {
            Class::Blank
        } else if index + 1 < rows.len() && years(row).is_some_and(heads) {
            year_stub = Some(stub(row));
            Class::Years
        } else if has_data(row) {
            Class::Data
        } else {
            Class::Text
        });
    }
    classes
}

fn stacked(mut rows: Vec<Row>, extent: Extent) -> Vec<Segment> {
    let mut classes = classify(&rows);
    let data: Vec<usize> = (0..rows.len()).filter(|index| classes[*index] == Class::Data).collect();
    let headings = &rows[..data.first().copied().unwrap_or(0)];
    let mut cuts = Vec::new();
    for pair in data.windows(2) {
        let (last, next) = (pair[0], pair[1]);
        let blank = (last..next).find(|index| classes[*index] == Class::Blank);
        let opens = |index: &usize| {
            let row = &rows[*index];
            let over = |data: &Row| -> Vec<&str> {
                let pairs = row.iter().zip(data).skip(1).filter(|(slot, under)| slot.is_word() && under.is_entry());
                pairs.map(|(slot, _)| &*slot.text).collect()
            };
            let repeats = |heading: &Row| heading.iter().map(|slot| &slot.text).eq(row.iter().map(|slot| &slot.text));
            let words = over(&rows[next]);
            let covers = words.len() * 2 > rows[next].iter().filter(|slot| slot.is_entry()).count();
            match classes[*index] {
                Class::Years => true,
                Class::Text if !words.is_empty() && headings.iter().rev().take(8).any(repeats) => true,
                Class::Text if blank.is_some_and(|blank| blank < *index) => {
                    covers || words.len() > 1 || filled(row).next().is_some_and(|slot| is_title(&slot.text))
                }
                Class::Text => {
                    extent == Extent::Sheet
                        && covers
                        && words.iter().any(|word| *word != words[0] && units::whole(word).is_none())
                }
                _ => false,
            }
        };
        if let Some(opener) = (last + 1..next).find(opens) {
            cuts.push(blank.filter(|blank| *blank < opener).unwrap_or(last + 1));
        }
    }
    let mut segments: Vec<Segment> =
        cuts.iter().rev().map(|cut| Segment { rows: rows.split_off(*cut), classes: classes.split_off(*cut) }).collect();
    segments.push(Segment { rows, classes });
    segments.reverse();
    segments
}

/// Cuts at each blank column that has figures on both sides, and labels just after it.
fn side_by_side(mut rows: Vec<Row>) -> Vec<Vec<Row>> {
    let width = width(&rows);
    let mut used = vec![false; width];
    let (mut labels, mut values) = (vec![0; width], vec![0; width]);
    for row in &rows {
        let is_data = has_data(row);
        for (column, slot) in row.iter().enumerate().filter(|(_, slot)| slot.is_filled()) {
            used[column] = true;
            labels[column] += usize::from(is_data && matches!(slot.kind, Kind::Word | Kind::Year));
            values[column] += usize::from(is_data && slot.is_entry() && slot.kind != Kind::Year);
        }
    }
    let starts = (1..width).filter(|&at| !used[at - 1] && labels[at] >= 2 && labels[at] > values[at]);
    let figure_columns =
        |from: usize, to: usize| (from..to).filter(|&at| values[at] > 0 && values[at] >= labels[at]).count();
    let (mut cuts, mut end) = (Vec::new(), width);
    for start in starts.rev().take(256) {
        let (left, right) = (figure_columns(0, start), figure_columns(start, end));
        // A lone column of constants between labels in two languages is no table.
        if right > 0 && left * 4 >= right {
            cuts.push(start);
            end = start;
        }
    }
    let mut parts: Vec<Vec<Row>> =
        cuts.iter().map(|cut| rows.iter_mut().map(|row| row.split_off(row.len().min(*cut))).collect()).collect();
    parts.push(rows);
    parts.reverse();
    parts
}
