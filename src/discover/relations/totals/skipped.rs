//! A bare "Total" that is the sum of a plain list but for one of its lines.

use super::Tested;
use crate::finding::Finding;
use crate::table::{Axis, Basis, Role, Span, View, formula};
use crate::text::{Text, text};

/// Among fewer lines, one that is left out may be anything.
const FEWEST_PARTS: usize = 3;

pub fn plain_line(tested: &Tested) -> Option<Finding> {
    let (view, sum) = (tested.view, tested.sum);
    let is_list = sum.basis == Basis::Label && view.lines[sum.total].role == Role::Total && view.axis == Axis::Rows;
    if !is_list || sum.parts.len() < FEWEST_PARTS || sum.parts.iter().any(|part| part.is_subtracted) {
        return None;
    }
    let span = sum.lines().min()?..sum.lines().max()?;
    let mut others = span.filter(|&line| !sum.has(line) && !view.lines[line].words.is_empty());
    let line =
        others.next().filter(|&line| others.next().is_none() && is_like_the_parts(view, line, sum.parts[0].line))?;
    let is_missed = |lane: usize| view.is_nonzero(line, lane);
    let missed: Vec<_> =
        tested.holding.iter().filter(|it| is_missed(it.lane) && !view.lanes[it.lane].is_rate).collect();
    let lane =
        missed.iter().find(|it| view.span(line, it.lane).is_some_and(|span| span.size() > 2.0 * it.tolerance()))?.lane;
    // A line that stays below the one above it in several lanes may be a part of that one.
    let exceeds_above =
        |lane| view.span(line, lane).zip(view.span(line - 1, lane)).is_some_and(|(own, above)| own.low > above.high);
    if view.sums_through(line).next().is_some() || (missed.len() > 1 && !missed.iter().any(|it| exceeds_above(it.lane)))
    {
        return None;
    }
    if is_a_subtotal(view, line, lane) {
        return None;
    }
    let (total, label) = (view.label(sum.total), view.label(line));
    let message = text!(
        "“{total}” leaves out “{label}”: it is the sum of the other lines",
        "「{total}」は「{label}」を除いた行の合計になっています"
    );
    let identity = format!("{}\n{label}", view.grid.table.caption);
    let mut finding = Finding::unweighed(super::RULE, &identity, view.cite(sum.total, lane), message);
    let explanation = text!(
        "“{label}” is not counted, and nothing says why",
        "「{label}」が数えられておらず、その理由も示されていません"
    );
    finding.arithmetic.push(Text::verbatim(format!("{} = {total}", formula(view, &sum.parts))));
    finding.evidence.push(view.cite(line, lane));
    finding.also = missed.iter().filter(|it| it.lane != lane).map(|it| view.cite(sum.total, it.lane)).collect();
    Some(finding.caused_by("left-out", explanation))
}

/// The lines next to it add up to it, though their figures may be too small to have shown that.
fn is_a_subtotal(view: View, line: usize, lane: usize) -> bool {
    let Some(own) = view.span(line, lane) else { return false };
    let add_up = |lines: &mut dyn Iterator<Item = usize>| {
        let sums = lines.map_while(|other| view.value(other, lane).addend()).scan(Span::ZERO, |sum, part| {
            *sum = *sum + part;
            Some(*sum)
        });
        sums.into_iter().any(|sum| sum.meets(own))
    };
    add_up(&mut (line + 1..view.lines.len())) || add_up(&mut (0..line).rev())
}

/// Nothing in its label, its marks or its indent sets it apart.
fn is_like_the_parts(view: View, line: usize, part: usize) -> bool {
    let (own, other) = (&view.lines[line], &view.lines[part]);
    let layout = |line: usize| {
        let cells = (0..view.lines[line].levels.len()).map(move |level| view.label_cell(line, level));
        cells.map(|cell| (cell.indent(), cell.text.is_empty()))
    };
    own.is_filled
        && own.role == Role::Plain
        && own.measure == other.measure
        && !own.words.contains(['^', '*', '('])
        && own.excuses == other.excuses
        && layout(line).eq(layout(part))
}
