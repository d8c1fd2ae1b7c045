//! Several slips in one plain table of exact amounts must not hide each other.

use crate::discover::KINDS;
use crate::discover::random::Random;
use crate::discover::testing::{document, findings};
use crate::finding::Severity;
use proptest::prelude::*;
use std::collections::BTreeSet;

/// Rows of amounts over a row of totals, and beside a column of them if `is_crossed`.
fn sound(random: &mut Random, rows: usize, columns: usize, is_crossed: bool) -> Vec<Vec<usize>> {
    let mut table: Vec<Vec<usize>> =
        (0..rows).map(|_| (0..columns).map(|_| random.within(10_000, 99_999)).collect()).collect();
    table.push((0..columns).map(|column| table.iter().map(|row| row[column]).sum()).collect());
    table.iter_mut().filter(|_| is_crossed).for_each(|row| row.push(row.iter().sum()));
    table
}

fn text(table: &[Vec<usize>], is_crossed: bool) -> String {
    let letter = |position: usize| char::from(b'A' + position as u8);
    let width = table[0].len();
    let heading = |column: usize| match is_crossed && column + 1 == width {
        true => "|Total".to_owned(),
        false => format!("|Fuel {}", letter(column)),
    };
    let mut text = format!("Site{}", (0..width).map(heading).collect::<String>());
    for (position, row) in table.iter().enumerate() {
        let label = if position + 1 == table.len() { "Total".to_owned() } else { format!("Site {}", letter(position)) };
        text += &format!("\n{label}{}", row.iter().map(|amount| format!("|{amount}")).collect::<String>());
    }
    text
}

/// Moves a figure by 10% to 25%, either way.
fn moved(amount: usize, random: &mut Random) -> usize {
    let by = amount * random.within(1000, 2500) / 10_000;
    if random.chance(0.5) { amount + by } else { amount - by }
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn each_of_up_to_five_slips_is_cited(
        seed: u64, rows in 3..12usize, columns in 8..13usize, is_crossed: bool, count in 1..=5usize,
    ) {
        let mut random = Random(seed);
        let mut table = sound(&mut random, rows, columns, is_crossed);
        let mut slips = BTreeSet::new();
        while slips.len() < count {
            slips.insert((random.within(0, rows), random.within(0, table[0].len() - 1)));
        }
        slips.iter().for_each(|&(row, column)| table[row][column] = moved(table[row][column], &mut random));
        let text = text(&table, is_crossed);
        let found = findings(&[document(&text)], KINDS);
        let raised = found.iter().filter(|finding| finding.severity > Severity::Note);
        let cited: BTreeSet<_> = raised.flat_map(|finding| finding.places()).map(|it| (it.line, it.column)).collect();
        for (row, column) in slips {
            prop_assert!(cited.contains(&(row as u32 + 2, Some(column as u32 + 2))), "{row} {column} in\n{text}");
        }
    }
}
