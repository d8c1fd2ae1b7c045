//! Tables of many layouts, each figure rounded by itself from a hidden true value.

use crate::discover::random::Random;

/// What tells a subtotal from its parts.
#[derive(Clone, Copy, PartialEq)]
enum Marking {
    Word,
    Indent,
    Code,
    Nothing,
}

struct GeneratedRow {
    label: String,
    values: Vec<f64>,
    /// It takes part in no sum down.
    is_memo: bool,
}

pub struct Generated {
    is_csv: bool,
    is_series: bool,
    has_total_column: bool,
    decimals: usize,
    headings: Vec<String>,
    rows: Vec<GeneratedRow>,
    /// Shares, changes and averages, as printed, for each row.
    derived: Vec<Vec<String>>,
}

fn name(random: &mut Random, in_japanese: bool) -> String {
    let syllables: &[&str] = match in_japanese {
        true => &["山", "川", "田", "島", "石", "木", "野", "原", "松", "浜", "森", "沢"],
        false => &["ba", "ko", "ri", "fu", "ze", "lo", "mi", "ga", "vu", "de", "xi", "wo"],
    };
    (0..4).map(|_| syllables[random.within(0, syllables.len() - 1)]).collect()
}

fn sum(label: String, rows: &[GeneratedRow]) -> GeneratedRow {
    let column = |column: usize| rows.iter().filter(|row| !row.is_memo).map(|row| row.values[column]).sum();
    GeneratedRow { label, values: (0..rows[0].values.len()).map(column).collect(), is_memo: false }
}

impl Generated {
    pub fn new(random: &mut Random) -> Self {
        let (in_japanese, is_series, decimals) = (random.chance(0.4), random.chance(0.45), random.within(0, 3));
        let words = if in_japanese {
            ["合計", "小計", "うち", "区分"]
        } else {
            ["Total", "Subtotal", "of which ", "Item"]
        };
        let width = if is_series { random.within(3, 30) } else { random.within(1, 8) };
        let heading = |column: usize| if is_series { (1990 + column).to_string() } else { name(random, in_japanese) };
        let headings = [vec![words[3].to_owned()], (0..width).map(heading).collect()].concat();
        let (scale, spread) = (10f64.powf(1.0 + 4.0 * random.unit() - decimals as f64), 0.3 + 2.0 * random.unit());
        let (gaps, sinks) =
            (if random.chance(0.25) { 0.15 } else { 0.0 }, if random.chance(0.15) { 0.15 } else { 0.0 });
        let leaf = |random: &mut Random, label: String| {
            let mut level =
                scale * 10f64.powf(spread * (random.unit() - 0.5)) * if random.chance(sinks) { -1.0 } else { 1.0 };
            let roughness = 0.01 + 0.1 * random.unit().powi(2);
            let mut value = || {
                level *= 1.0 + if is_series { roughness * (2.0 * random.unit() - 1.0) } else { 0.0 };
                if is_series {
                    level
                } else {
                    level * 10f64.powf(random.unit() - 0.5) * f64::from(!random.chance(gaps))
                }
            };
            GeneratedRow { label, values: (0..width).map(|_| value()).collect(), is_memo: false }
        };
        let marking = [Marking::Word, Marking::Indent, Marking::Code, Marking::Nothing][random.within(0, 3)];
        let groups = if random.chance(0.5) { 1 } else { random.within(2, 5) };
        let (has_memos, mut rows, mut subtotals) = (random.chance(0.25), Vec::new(), Vec::new());
        for group in 1..=groups {
            let mut parts = Vec::new();
            for part in 1..=random.within(2, if groups == 1 { 30 } else { 7 }) {
                let lead = match marking {
                    Marking::Indent if groups > 1 => "  ".to_owned(),
                    Marking::Code if groups > 1 => format!("{group}.{} ", char::from(b'@' + part as u8)),
                    _ => String::new(),
                };
                let label = format!("{lead}{}", name(random, in_japanese));
                let row = leaf(random, label);
                let memo = (has_memos && random.chance(0.2)).then(|| GeneratedRow {
                    label: format!("    {}{}", words[2], name(random, in_japanese)),
                    values: row.values.iter().map(|value| value * (0.2 + 0.3 * random.unit())).collect(),
                    is_memo: true,
                });
                parts.extend([Some(row), memo].into_iter().flatten());
            }
            let label = match marking {
                Marking::Word => words[1].to_owned(),
                Marking::Code => format!("{group}. {}", name(random, in_japanese)),
                _ => name(random, in_japanese),
            };
            subtotals.push(sum(String::new(), &parts));
            if groups > 1 {
                parts.insert(if marking == Marking::Word { parts.len() } else { 0 }, sum(label, &parts));
            }
            rows.extend(parts);
        }
        let place = if random.chance(0.3) { 0 } else { rows.len() };
        rows.insert(place, sum(words[0].to_owned(), &subtotals));
        let has_total_column = !is_series && width > 1 && random.chance(0.8);
        let derived = vec![Vec::new(); rows.len()];
        let mut table =
            Self { is_csv: random.chance(0.5), is_series, has_total_column, decimals, headings, rows, derived };
        if has_total_column {
            let place = if random.chance(0.3) { 0 } else { width };
            table.headings.insert(place + 1, words[0].to_owned());
            table.rows.iter_mut().for_each(|row| row.values.insert(place, row.values.iter().sum()));
        }
        table.derive(random, place, in_japanese);
        table
    }

    fn derive(&mut self, random: &mut Random, total: usize, in_japanese: bool) {
        let last = self.rows[0].values.len() - 1;
        let (whole, places) = (self.rows[total].values[last], self.decimals);
        let mut add = |headings: [&str; 2], places: usize, formula: &dyn Fn(&[f64]) -> f64| {
            self.headings.push(headings[usize::from(in_japanese)].to_owned());
            self.rows
                .iter()
                .zip(&mut self.derived)
                .for_each(|(row, cells)| cells.push(print(formula(&row.values), places)));
        };
        if random.chance(0.3) {
            add(["Share (%)", "構成比(%)"], 1, &|values| 100.0 * values[last] / whole);
        }
        if self.is_series && random.chance(0.3) {
            add(["Change", "増減"], places, &|values| values[last] - values[last - 1]);
            add(["Change (%)", "増減率(%)"], 1, &|values| 100.0 * (values[last] / values[last - 1] - 1.0));
        }
        if !self.is_series && last > 0 && random.chance(0.2) {
            add(["Yield", "反収"], 2, &|values| values[0] / values[1]);
        }
    }

    pub fn has_total_column(&self) -> bool {
        self.has_total_column
    }

    pub fn is_series(&self) -> bool {
        self.is_series
    }

    /// Moves a figure by 5%, and gives its line and column. It takes one where that is more than rounding can hide.
    pub fn plant_slip(&mut self, random: &mut Random) -> Option<(u32, u32)> {
        let width = self.rows[0].values.len();
        let hidden =
            (self.rows.len().max(if self.is_series { 0 } else { width }) + 1) as f64 / 10f64.powi(self.decimals as i32);
        let cells = (0..self.rows.len()).flat_map(|row| (0..width).map(move |column| (row, column)));
        let shows = |&(row, column): &(usize, usize)| {
            !self.rows[row].is_memo && self.rows[row].values[column].abs() / 20.0 > hidden
        };
        let cells: Vec<(usize, usize)> = cells.filter(shows).collect();
        let (row, column) = *cells.get(random.within(0, cells.len().checked_sub(1)?))?;
        self.rows[row].values[column] *= if random.chance(0.5) { 1.05 } else { 0.95 };
        Some((row as u32 + 2, column as u32 + 2))
    }

    pub fn name(&self) -> &'static str {
        if self.is_csv { "table.csv" } else { "table.txt" }
    }

    pub fn text(&self) -> String {
        let rows = self.rows.iter().zip(&self.derived).map(|(row, derived)| {
            let figures = row.values.iter().map(|&value| print(value, self.decimals));
            [row.label.clone()].into_iter().chain(figures).chain(derived.iter().cloned()).collect::<Vec<_>>()
        });
        let lines = [self.headings.clone()].into_iter().chain(rows);
        lines.map(|cells| cells.join(if self.is_csv { "," } else { "\t" }) + "\n").collect()
    }
}

fn print(value: f64, places: usize) -> String {
    if value == 0.0 || !value.is_finite() { "-".to_owned() } else { format!("{value:.places$}") }
}
