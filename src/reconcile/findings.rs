//! Turns the figures that differ from their source into findings, one for each cause.

use super::Traced;
use super::ledger::{Sheet, Spot};
use super::sentence::Passage;
use super::spelling::DraftFigure;
use super::table::Matches;
use super::value::{Agreement, Derivation, Match, Sureness};
use crate::claims::Quoted;
use crate::diagnose::{Slipped, named_slip};
use crate::finding::{Cause, Finding, Range, Severity};
use crate::text::{Text, grouped, text};
use rustc_hash::FxHashMap;
use std::sync::Arc;

const RULE: &str = "matches-source";
/// A slip is named only if chance would show it less often than this.
const TELLING_CHANCE: f64 = 0.35;
/// So many figures must differ, and be most of a line or a third of a table, to have one cause.
const FEWEST_IN_A_LINE: usize = 3;
const FEWEST_IN_A_TABLE: usize = 5;
/// How many of a group's figures show their arithmetic, and how many cite their source.
const SHOWN_STEPS: usize = 6;
const CITED_FIGURES: usize = 40;

/// Figures that differ for one reason.
struct Group {
    spots: Vec<Spot>,
    extent: Extent,
}

#[derive(Clone, Copy, PartialEq)]
enum Extent {
    /// The first figure is wrong, and the others are worked out from it.
    Figure,
    /// An axis, and a line of it.
    Line(usize, usize),
    Table,
}

impl Traced<'_> {
    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        for (sheet, matches) in self.drafts.ledger.sheets.iter().zip(&self.tables) {
            findings.extend(self.of_misplaced(sheet, matches));
            findings.extend(groups(sheet, matches).iter().filter_map(|group| self.of_group(sheet, matches, group)));
        }
        for (passage, matches) in self.drafts.passages.iter().zip(&self.sentences) {
            findings.extend(self.of_sentence(passage, matches));
        }
        findings
    }

    /// A change or a share that is worked out from a wrong figure beside it has that figure's cause.
    fn of_sentence(&self, passage: &Passage, matches: &[(Arc<Quoted>, Match)]) -> Vec<Finding> {
        let mut differing: Vec<_> = matches.iter().filter(|(_, found)| !found.holds()).collect();
        differing.sort_by_key(|(_, found)| is_worked_out(found));
        let a_year_before = if differing.is_empty() { Vec::new() } else { passage.trace(self.ledger, 1) };
        let mut findings: Vec<(&Match, Finding)> = Vec::new();
        for (quoted, found) in differing {
            let figure = DraftFigure::in_sentence(passage, quoted, found);
            let is_operand = |other: &Match| {
                other.source.sheet == found.source.sheet && found.source.spots.contains(&other.source.spots[0])
            };
            if let Some((_, cause)) = findings.iter_mut().find(|(other, _)| is_worked_out(found) && is_operand(other)) {
                cause.also.push(figure.corrected());
                continue;
            }
            let mut finding = self.of_figure(&figure);
            if a_year_before.iter().any(|(other, old)| Arc::ptr_eq(other, quoted) && old.holds()) {
                finding.cause = Some(of_the_year_before());
            }
            findings.push((found, finding));
        }
        findings.into_iter().map(|(_, finding)| finding).collect()
    }

    fn of_figure(&self, figure: &DraftFigure) -> Finding {
        let (counterpart, found) = (self.counterpart(figure), figure.found);
        let (printed, value) = (figure.with_unit(&figure.cited.printed), &counterpart.value);
        let message = text!(
            "{subject} is printed as {printed}, but the source gives {value}",
            "{subject}は {printed} と記載されていますが、元データでは {value} です";
            subject = figure.subject()
        );
        let mut finding = Finding::new(RULE, severity(found), &figure.identity(), figure.corrected(), message);
        let needed = Range { low: found.expected.span.low, high: found.expected.span.high };
        // Any small difference is one wrong last digit.
        let is_telling = |slip: &Slipped| slip.chance < TELLING_CHANCE;
        finding.cause =
            named_slip(&figure.as_figure(), needed, found.expected.value).filter(is_telling).map(|slip| slip.cause);
        finding.unit = figure.unit().to_owned();
        finding.arithmetic = vec![counterpart.line()];
        finding.notes.extend(doubt(found));
        finding.evidence = counterpart.cells;
        finding
    }

    /// The headings of a table are less sure than its labels, so these are no error.
    fn of_misplaced(&self, sheet: &Sheet, matches: &Matches) -> Option<Finding> {
        let mut misplaced = matches.iter().filter(|(_, found)| found.agreement == Agreement::Misplaced);
        let (spot, found) = misplaced.next()?;
        let first = DraftFigure::in_table(sheet, spot, found)?;
        let counterpart = self.counterpart(&first);
        let message = text!(
            "{subject} has the figure that the source gives under another heading",
            "{subject}の数値は、元データでは別の見出しの下にあります";
            subject = first.subject()
        );
        let identity = format!("{}\nmisplaced", first.identity());
        let mut finding = Finding::new(RULE, Severity::Warning, &identity, first.cited, message);
        finding.arithmetic = vec![counterpart.line()];
        finding.evidence = counterpart.cells;
        finding.also = misplaced.filter_map(|(spot, _)| sheet.citation(spot)).collect();
        Some(finding)
    }

    fn of_group(&self, sheet: &Sheet, matches: &Matches, group: &Group) -> Option<Finding> {
        let figure = |&spot: &Spot| DraftFigure::in_table(sheet, spot, matches.get(spot)?);
        let figures: Vec<DraftFigure> = group.spots.iter().filter_map(figure).collect();
        let (first, others) = figures.split_first()?;
        let mut finding = self.of_figure(first);
        finding.also = others.iter().map(DraftFigure::corrected).collect();
        let (whole, compared) = match group.extent {
            Extent::Figure => return Some(finding),
            Extent::Table => (text!("this table", "この表"), matches.iter().count()),
            Extent::Line(axis, line) => {
                let name = sheet.axes[axis][line].name();
                (text!("“{name}”", "「{name}」"), matches.iter().filter(|(spot, _)| spot[axis] == line).count())
            }
        };
        let is_within =
            |spot: &&Spot| if let Extent::Line(axis, line) = group.extent { spot[axis] == line } else { true };
        let [count, compared] = [group.spots.iter().filter(is_within).count(), compared].map(grouped);
        let message = text!(
            "{whole} differs from the source in {count} of its {compared} traced figures: {first}",
            "{whole}は、照合した {compared} 個の数値のうち {count} 個が元データと異なります。{first}";
            whole, first = finding.message
        );
        let severity = figures.iter().map(|figure| severity(figure.found)).max()?;
        let identity = format!("{}\n{}", sheet.title.printed, whole.en);
        let counterparts: Vec<_> = figures.iter().take(CITED_FIGURES).map(|figure| self.counterpart(figure)).collect();
        Some(Finding {
            id: Finding::new(RULE, severity, &identity, first.cited.clone(), Text::default()).id,
            severity,
            message,
            cause: common_cause(&figures),
            notes: if severity == Severity::Error { Vec::new() } else { finding.notes.clone() },
            arithmetic: counterparts.iter().take(SHOWN_STEPS).map(|counterpart| counterpart.line()).collect(),
            evidence: counterparts.into_iter().filter_map(|counterpart| counterpart.cells.into_iter().next()).collect(),
            ..finding
        })
    }
}

fn severity(found: &Match) -> Severity {
    let is_proved = found.sureness == Sureness::Sure && found.agreement == Agreement::Differs;
    if is_proved { Severity::Error } else { Severity::Warning }
}

/// Why a difference is no error.
fn doubt(found: &Match) -> Option<Text> {
    match found.agreement {
        Agreement::NotReproduced => Some(text!(
            "The method could give it if its inputs had more digits than they show.",
            "入力値が表示より多くの桁を持っていれば、この値になることもあります。"
        )),
        _ if found.sureness < Sureness::Sure => Some(text!(
            "The words are not quite those of the source, so another figure may be meant.",
            "元データと表現が完全には一致しないため、別の数値を指している可能性もあります。"
        )),
        _ => None,
    }
}

fn of_the_year_before() -> Cause {
    let explanation = text!("it is the source's figure for the year before", "元データの前年の数値と一致します");
    Cause { code: "stale-edition", explanation }
}

fn common_cause(figures: &[DraftFigure]) -> Option<Cause> {
    let power = figures[0].found.agrees_rescaled;
    if let Some(power) = power.filter(|_| figures.iter().all(|figure| figure.found.agrees_rescaled == power)) {
        let factor = format!("10^{}", power.abs());
        let explanation = text!(
            "the digits are the source's, and the unit is off by a factor of {factor}",
            "数字は元データと同じで、単位が {factor} 倍ずれています"
        );
        return Some(Cause { code: "misprinted-unit", explanation });
    }
    let near = figures.iter().filter(|figure| figure.found.is_near).count();
    (2 * near > figures.len()).then(|| Cause {
        code: "stale-table",
        explanation: text!(
            "the figures are near the source's, as those of an earlier run or year would be",
            "元データに近い値であり、以前の計算結果や前年の数値が残っていると考えられます"
        ),
    })
}

fn groups(sheet: &Sheet, matches: &Matches) -> Vec<Group> {
    let mut compared = sheet.axes.each_ref().map(|lines| vec![0; lines.len()]);
    let mut differing = sheet.axes.each_ref().map(|lines| vec![Vec::new(); lines.len()]);
    let mut spots = Vec::new();
    for (spot, found) in
        matches.iter().filter(|(_, found)| found.is_informative() && found.agreement != Agreement::Misplaced)
    {
        for axis in 0..2 {
            compared[axis][spot[axis]] += 1;
            differing[axis][spot[axis]].extend((!found.holds()).then_some(spot));
        }
        spots.extend((!found.holds()).then_some(spot));
    }
    let is_off = |&(axis, line): &(usize, usize)| {
        let count = differing[axis][line].len();
        count >= FEWEST_IN_A_LINE && 3 * count > 2 * compared[axis][line]
    };
    let mut lines: Vec<(usize, usize)> =
        (0..2).flat_map(|axis| (0..compared[axis].len()).map(move |it| (axis, it))).filter(is_off).collect();
    lines.sort_by_key(|&(axis, line)| std::cmp::Reverse(differing[axis][line].len()));
    let is_one_line = lines.first().is_some_and(|&(axis, line)| differing[axis][line].len() == spots.len());
    let is_widespread = spots.len() >= FEWEST_IN_A_TABLE && 3 * spots.len() >= compared[0].iter().sum();
    if is_widespread && !is_one_line && !lines.is_empty() {
        return vec![Group { spots: largest_first(sheet, matches, spots), extent: Extent::Table }];
    }
    let mut groups = Vec::new();
    for (axis, line) in lines {
        let own: Vec<Spot> = spots.extract_if(.., |spot| spot[axis] == line).collect();
        let extent = if own.len() > 1 { Extent::Line(axis, line) } else { Extent::Figure };
        groups.extend((!own.is_empty()).then(|| Group { spots: largest_first(sheet, matches, own), extent }));
    }
    let is_result = |spot: &mut Spot| {
        sheet.lines_at(*spot).iter().any(|line| line.is_sum) || matches.get(*spot).is_some_and(is_worked_out)
    };
    let results: Vec<Spot> = spots.extract_if(.., is_result).collect();
    groups.extend(spots.into_iter().map(|spot| Group { spots: vec![spot], extent: Extent::Figure }));
    add_results(&mut groups, results, sheet, matches);
    groups
}

fn is_worked_out(found: &Match) -> bool {
    !matches!(found.source.derivation, Derivation::Copied | Derivation::Sum(_))
}

/// The largest amount is the one that a reader knows, and so leads the finding.
fn largest_first(sheet: &Sheet, matches: &Matches, mut spots: Vec<Spot>) -> Vec<Spot> {
    let size = |spot: Spot| {
        let is_amount = matches.get(spot).is_some_and(|found| !is_worked_out(found));
        sheet.amount(spot).filter(|_| is_amount).map_or(0.0, |amount| amount.value.abs())
    };
    let largest = (0..spots.len()).rev().max_by(|a, b| size(spots[*a]).total_cmp(&size(spots[*b])));
    spots[..=largest.unwrap_or(0)].rotate_right(1);
    spots
}

/// A total that is off by just what a part is off by is spoiled by that part, and so is a share or a change beside it.
fn add_results(groups: &mut Vec<Group>, results: Vec<Spot>, sheet: &Sheet, matches: &Matches) {
    let miss = |spot: Spot| Some(sheet.amount(spot)?.span - matches.get(spot)?.expected.span);
    let mut by_line: FxHashMap<(usize, usize), (usize, Spot)> = FxHashMap::default();
    for (at, group) in groups.iter().enumerate() {
        group.spots.iter().for_each(|&spot| by_line.extend((0..2).map(|axis| ((axis, spot[axis]), (at, spot)))));
    }
    for result in results {
        let follows = |&(_, cause): &(usize, Spot)| {
            matches.get(result).is_some_and(is_worked_out)
                || miss(result).zip(miss(cause)).is_some_and(|(a, b)| a.meets(b))
        };
        match (0..2).filter_map(|axis| by_line.get(&(axis, result[axis])).copied()).find(follows) {
            Some((at, _)) => {
                groups[at].spots.push(result);
                // It spoils the totals beyond it in turn.
                (0..2).for_each(|axis| _ = by_line.entry((axis, result[axis])).or_insert((at, result)));
            }
            None => groups.push(Group { spots: vec![result], extent: Extent::Figure }),
        }
    }
}
