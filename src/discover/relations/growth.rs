//! Growth rates that are no plain change: averaged over years, or taken on the wrong base all the way down.

use crate::claims::{Claim, SharedTerm, Term};
use crate::discover::search::{Trial, nearby, trial};
use crate::discover::weigh::{Candidate, HowStated, LaneResult, Sign, Suspicion, Test};
use crate::discover::{Kind, Proposed};
use crate::finding::{Cause, Citation, Finding};
use crate::lexicon::Concept;
use crate::table::{Measure, Span, View};
use crate::text::{Text, text};

pub const KIND: Kind = Kind {
    name: "growth",
    about: || text!("average yearly growth, and changes on the wrong base", "年平均の増減率と、基準を取り違えた増減率"),
    find: |survey| survey.each_view(find),
};

static YEARLY_AVERAGE: Concept = Concept::new("yearly-average");

const RULE: &str = "change-matches-figures";
const HUNDRED: Span = Span::point(100.0);
const ONE: Span = Span::point(1.0);
/// A rate is wrong if it misses by this share. Offices count leap days, or fit a trend, and so miss by less.
const CLEAR_MISS: f64 = 0.08;
/// So many figures show that a whole line has the wrong base.
const WHOLE_LINE: usize = 4;

fn find(view: View) -> Proposed {
    let rates = view.filled_lines().filter(|&line| view.lines[line].measure == Measure::Growth);
    let of_line = |target: usize| {
        let is_average = view.lines[target].says(&YEARLY_AVERAGE);
        if is_average { yearly_average(view, target) } else { on_the_wrong_base(view, target) }
    };
    rates.filter(|_| view.lines.len() <= trial::RECORDS).filter_map(of_line).collect()
}

/// A line of the end of a period, a line of its start, and the years between them.
type GrowthPeriod = (usize, usize, i32);

fn periods(view: View, target: usize, reach: usize) -> Vec<GrowthPeriod> {
    let amounts = nearby(view, target, reach).into_iter().filter(|&line| !view.lines[line].is_rate);
    let years: Vec<(usize, i32)> = amounts.filter_map(|line| Some((line, view.lines[line].year?))).collect();
    let pairs =
        years.iter().flat_map(|&(end, last)| years.iter().map(move |&(start, first)| (end, start, last - first)));
    pairs.filter(|(.., years)| *years > 0).collect()
}

fn ratio(view: View, (end, start, _): GrowthPeriod, lane: usize) -> Option<Span> {
    Some(view.span(end, lane)? / view.span(start, lane)?).filter(|ratio| ratio.low > 0.0 && ratio.high.is_finite())
}

fn yearly_average(view: View, target: usize) -> Option<Proposed> {
    let rate = |period: GrowthPeriod, lane| {
        let root = |value: f64| value.powf(1.0 / f64::from(period.2));
        ratio(view, period, lane).map(|it| (Span { low: root(it.low), high: root(it.high) } - ONE) * HUNDRED)
    };
    let probes = trial::informative_lanes(view, target, trial::NEAR);
    let holds = |period, lane| view.fits(target, lane, rate(period, lane));
    let likely = periods(view, target, trial::SHORT)
        .into_iter()
        .filter(|&it| it.2 > 1 && probes.iter().filter(|&&lane| holds(it, lane)).count() > 1);
    let trials = likely.map(|period| (period, Trial::new(view, target, |lane| rate(period, lane))));
    let (period @ (end, start, years), trial) =
        trials.filter(|(_, trial)| trial.is_believed(true)).reduce(|a, b| if b.1.beats(&a.1) { b } else { a })?;
    let formula = format!("({} / {})^(1/{years}) − 1 = {}", view.label(end), view.label(start), view.label(target));
    let reason = text!("The label names an average yearly growth.", "見出しが年平均の増減率を示しています。");
    let mut shared = SharedTerm::default();
    let mut claim = |lane: usize| {
        let factor = Term::Sum(vec![Term::whole(1), Term::at(view, target, lane).over(Term::whole(100))]);
        let factors = std::iter::repeat_n(factor, years as usize).chain([Term::at(view, start, lane)]);
        Claim { calculated: shared.of(Term::Product(factors.collect()), view, lane), stated: Term::at(view, end, lane) }
    };
    let wrong = |lane: usize| {
        let (value, printed) = (rate(period, lane)?, view.span(target, lane)?);
        let is_clear = (value.middle() - printed.middle()).abs() > CLEAR_MISS * value.size() + printed.width();
        // A workbook's cell that is not formatted as a per cent holds the fraction.
        let is_fraction = view.cell(target, lane).page().sheet.is_some() && value.meets(printed * HUNDRED);
        let mut finding = observed(view, target, lane, value).filter(|_| is_clear && !is_fraction)?;
        finding.arithmetic.push(Text::verbatim(formula.clone()));
        finding.evidence = vec![view.cite(end, lane), view.cite(start, lane)];
        finding.notes.push(reason.clone());
        let mut suspicion = Suspicion::from(finding);
        suspicion.evidence.count(Sign::FailsElsewhere, trial.failing.len() - 1);
        Some(suspicion)
    };
    let suspicions = trial.failing.iter().filter_map(|outcome| wrong(outcome.lane)).collect();
    let holding =
        trial.holding.iter().map(|it| Test { lane: it.lane, claim: claim(it.lane), outcome: LaneResult::Holds });
    let candidate = Candidate::new(RULE, formula, HowStated::Hint, reason, holding.collect());
    Some(Proposed { candidates: vec![candidate], suspicions, ..Proposed::default() })
}

/// A line of changes that are each a per cent of the new figure, and not of the old.
fn on_the_wrong_base(view: View, target: usize) -> Option<Proposed> {
    let fits = |period: &GrowthPeriod| {
        let wrong = Trial::new(view, target, |lane| Some((ONE - ONE / ratio(view, *period, lane)?) * HUNDRED));
        let right = Trial::new(view, target, |lane| Some((ratio(view, *period, lane)? - ONE) * HUNDRED));
        let is_wrong = wrong.failing.is_empty() && wrong.is_believed(false) && right.failing.len() >= WHOLE_LINE;
        is_wrong.then(|| (*period, right.failing.iter().map(|outcome| outcome.lane).collect::<Vec<_>>()))
    };
    let (period @ (end, start, _), lanes) = periods(view, target, trial::NEAR).iter().find_map(fits)?;
    let right = |lane| ratio(view, period, lane).map(|ratio| (ratio - ONE) * HUNDRED);
    let mut finding = observed(view, target, lanes[0], right(lanes[0])?)?;
    let (label, new, old, count) = (view.label(target), view.label(end), view.label(start), lanes.len());
    finding.message = text!(
        "“{label}” is taken as a per cent of “{new}”, and not of “{old}”, in {count} places",
        "「{label}」は {count} 箇所で、「{old}」ではなく「{new}」を分母にして計算されています"
    );
    let explanation = text!("the change is divided by the new figure", "増減を新しい方の値で割っています");
    finding.cause = Some(Cause { code: "wrong-base", explanation });
    finding.arithmetic.push(Text::verbatim(format!("({new} − {old}) / {new} × 100 = {label}")));
    finding.evidence = vec![view.cite(end, lanes[0]), view.cite(start, lanes[0])];
    finding.also = lanes[1..].iter().filter_map(|&lane| corrected(view, target, lane, right(lane)?)).collect();
    Some(Proposed::suspecting([finding]))
}

/// A figure, with a value in its own decimals.
fn corrected(view: View, line: usize, lane: usize, value: Span) -> Option<Citation> {
    let (at, decimals) = (view.cite(line, lane), (-view.number(line, lane)?.last_place).max(0) as usize);
    let sign = if at.printed.ends_with('%') { "%" } else { "" };
    Some(at.should_be(format!("{:.decimals$}{sign}", value.middle())))
}

fn observed(view: View, line: usize, lane: usize, value: Span) -> Option<Finding> {
    let (at, label, of) = (corrected(view, line, lane, value)?, view.label(line), view.crossed().label(lane));
    let (printed, expected) = (&at.printed, at.expected.as_deref()?);
    let message = text!(
        "“{label}” for “{of}” is printed as {printed}, but it recalculates to {expected}",
        "「{of}」の「{label}」は {printed} と記載されていますが、再計算すると {expected} になります"
    );
    let identity = view.cell_identity(line, lane);
    Some(Finding::unweighed(RULE, &identity, at, message))
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::{claimed, raised};

    #[test]
    fn finds_a_wrong_yearly_average() {
        let table = "Region|2010|2020|Average annual growth (%)
            North|4,120|5,537|3.0
            South|2,875|4,683|5.0
            East|9,310|8,003|-1.5
            West|1,444|2,841|8.2
            Isles|612|746|2.0";
        assert_eq!(raised(&KIND, table), ["5:4"]);
        assert_eq!(claimed(&KIND, &table.replace("8.2", "7.0")), 5);
    }

    #[test]
    fn a_column_on_the_wrong_base_is_one_finding() {
        let table = "Port|2021|2022|Change (%)
            A|4,120|5,537|25.6
            B|2,875|4,683|38.6
            C|9,310|8,003|-16.3
            D|1,444|2,841|49.2
            E|612|746|18.0";
        assert_eq!(raised(&KIND, table), ["2:4"]);
    }
}
