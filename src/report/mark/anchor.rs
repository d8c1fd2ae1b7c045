//! Finds the letters that each mark is about.

use super::marks::{Mark, MarkRole};
use crate::figure::Place;
use crate::problem::Problem;
use crate::read::sites::Site;
use crate::text::text;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::ops::Range;

/// A figure that many findings cite names only the first of them.
const MOST_NOTES: usize = 10;

/// Some letters of a cell or a passage, with all that is to be said of them.
pub struct Anchor<'a, A> {
    pub place: &'a Place,
    pub letters: &'a [(char, A)],
    pub role: MarkRole,
    pub is_ticked: bool,
    notes: Vec<&'a str>,
}

impl<A> Anchor<'_, A> {
    /// A tick has a note only if it names a source.
    pub fn has_comment(&self) -> bool {
        self.role.takes_comment() && !self.notes.is_empty()
    }

    pub fn note(&self) -> String {
        self.notes.join("\n\n")
    }
}

pub fn line_of(place: &Place) -> Place {
    Place { column: None, ..place.clone() }
}

/// The anchors in the order of the sites. A finding that has none is added to `unplaced`.
pub fn all<'a, A>(marks: &'a [Mark], sites: &'a [Site<A>], unplaced: &mut Vec<Problem>) -> Vec<Anchor<'a, A>> {
    let mut lines: FxHashMap<Place, Vec<usize>> = FxHashMap::default();
    for (index, site) in sites.iter().enumerate() {
        lines.entry(line_of(&site.place)).or_default().push(index);
    }
    let mut gravest_first: Vec<&Mark> = marks.iter().collect();
    gravest_first.sort_by_key(|mark| std::cmp::Reverse(mark.role));
    let mut anchors: BTreeMap<(usize, usize, usize), Anchor<A>> = BTreeMap::new();
    for mark in gravest_first {
        let on_line = lines.get(&line_of(&mark.at)).map_or(&[][..], Vec::as_slice);
        let found = candidates(mark, sites, on_line);
        let key = |(site, range): &(usize, Range<usize>)| (*site, range.start, range.end);
        // Each tick for a number that a passage repeats takes another printing of it.
        let is_ticked = |candidate| anchors.get(&key(candidate)).is_some_and(|anchor| anchor.is_ticked);
        let free = found.iter().find(|candidate| mark.role != MarkRole::Checked || !is_ticked(candidate));
        let Some(chosen @ (site, range)) = free else {
            unplaced.extend(matches!(mark.role, MarkRole::Found(_)).then(|| not_placed(mark)));
            continue;
        };
        let (place, letters) = (&sites[*site].place, &sites[*site].letters[range.clone()]);
        let anchor = anchors.entry(key(chosen)).or_insert(Anchor {
            place,
            letters,
            role: mark.role,
            is_ticked: false,
            notes: Vec::new(),
        });
        anchor.is_ticked |= mark.role == MarkRole::Checked && anchor.role <= MarkRole::Evidence;
        let is_worth_saying = !mark.note.is_empty() && (mark.role > MarkRole::Evidence || mark.role == anchor.role);
        if is_worth_saying && anchor.notes.len() < MOST_NOTES && !anchor.notes.contains(&&*mark.note) {
            anchor.notes.push(&mark.note);
        }
    }
    anchors.into_values().collect()
}

/// The sites and letters that a mark may mean, the likeliest first.
fn candidates<A>(mark: &Mark, sites: &[Site<A>], on_line: &[usize]) -> Vec<(usize, Range<usize>)> {
    let is_own = |index: &usize| mark.at.column.is_none() || sites[*index].place.column == mark.at.column;
    let own = || on_line.iter().copied().filter(is_own);
    let printed_in = |index: usize| printings(&sites[index], &mark.printed).into_iter().map(move |at| (index, at));
    let found: Vec<_> = own().flat_map(printed_in).collect();
    if !found.is_empty() {
        return found;
    }
    let whole = match (mark.role, mark.at.column) {
        // A cell may show its figure in another form. One that is blank on a page has only its row to stand for it.
        (MarkRole::Found(_), _) => own().next().or(on_line.first().copied()),
        (_, Some(_)) => own().next(),
        (_, None) => None,
    };
    whole.map(|index| (index, 0..sites[index].letters.len())).into_iter().collect()
}

/// Where a text stands by itself, and not inside a longer number. Spaces do not count, as a page need not draw them.
fn printings<A>(site: &Site<A>, printed: &str) -> Vec<Range<usize>> {
    let figure = printed.split("^{").next().unwrap_or_default();
    let wanted: Vec<char> = figure.chars().filter(|c| !c.is_whitespace()).collect();
    if wanted.is_empty() {
        return Vec::new();
    }
    let letters: Vec<char> = site.letters.iter().map(|(letter, _)| *letter).collect();
    let shown: Vec<usize> = (0..letters.len()).filter(|at| !letters[*at].is_whitespace()).collect();
    let matches = shown.windows(wanted.len()).filter(|run| run.iter().map(|at| &letters[*at]).eq(&wanted));
    let ranges = matches.map(|run| run[0]..run[run.len() - 1] + 1);
    ranges
        .filter(|at| !continues_number(letters[..at.start].iter().rev()) && !continues_number(letters[at.end..].iter()))
        .collect()
}

fn continues_number<'a>(mut letters: impl Iterator<Item = &'a char>) -> bool {
    let is_digit = |c: &char| matches!(c, '0'..='9' | '０'..='９');
    match letters.next() {
        Some('.' | ',' | '．' | '，') => letters.next().is_some_and(is_digit),
        next => next.is_some_and(is_digit),
    }
}

fn not_placed(mark: &Mark) -> Problem {
    let printed = &mark.printed;
    let message = text!(
        "the finding at `{printed}` ({at}) could not be marked; it is in the report",
        "`{printed}`（{at}）への指摘は書き込めませんでした。報告書には載っています"; at = mark.at.position()
    );
    Problem::new(message).in_file(&mark.at.document)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn starts(passage: &str, roles: &[MarkRole]) -> Vec<(usize, MarkRole)> {
        let place = Place::new("a".into(), 1, None);
        let sites = [Site { place: place.clone(), letters: passage.chars().zip(0..).collect() }];
        let mark = |role: &MarkRole| Mark { at: place.clone(), printed: "15".into(), role: *role, note: String::new() };
        let marks: Vec<Mark> = roles.iter().map(mark).collect();
        all(&marks, &sites, &mut Vec::new()).iter().map(|anchor| (anchor.letters[0].1, anchor.role)).collect()
    }

    #[test]
    fn a_figure_is_not_found_inside_a_longer_one() {
        assert_eq!(starts("2015 1.15 15.5 15.", &[MarkRole::Evidence]), [(15, MarkRole::Evidence)]);
        assert_eq!(starts("2015", &[MarkRole::Checked]), []);
    }

    #[test]
    fn the_gravest_role_wins_and_a_tick_takes_the_next_printing() {
        let roles = [MarkRole::Checked, MarkRole::Checked, MarkRole::Evidence];
        assert_eq!(starts("15 or 15", &roles), [(0, MarkRole::Evidence), (6, MarkRole::Checked)]);
    }
}
