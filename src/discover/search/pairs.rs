//! Searches for a line that is calculated from two others.

use super::trial::{self, Trial};
use crate::claims::Term;
use crate::discover::weigh::{HowStated, Proposal, Sign};
use crate::figure::Decimal;
use crate::table::{Span, View};

/// An operation on two figures, written three ways.
pub struct PairOperation {
    pub span: fn(Span, Span) -> Span,
    pub term: fn(Term, Term) -> Term,
    pub text: fn(&str, &str) -> String,
    /// The powers of ten that the result may be printed at.
    pub powers: &'static [i32],
    /// Its operands must be of one unit and one measure.
    pub takes_like_operands: bool,
    /// Whether publishers differ on the result, as on the sign of a change from below zero.
    pub is_ambiguous: fn(Span, Span) -> bool,
}

/// A line's figure in the same lane, so many lanes before, or in one fixed lane.
#[derive(Clone, Copy)]
pub struct Operand {
    pub line: usize,
    pub lag: isize,
    pub base: Option<usize>,
}

impl Operand {
    pub fn level(line: usize) -> Self {
        Self { line, lag: 0, base: None }
    }

    pub fn lagged(line: usize, lag: isize) -> Self {
        Self { lag, ..Self::level(line) }
    }

    pub fn in_lane(line: usize, lane: usize) -> Self {
        Self { base: Some(lane), ..Self::level(line) }
    }

    fn lane(self, lane: usize) -> usize {
        self.base.unwrap_or(lane.wrapping_add_signed(-self.lag))
    }

    pub fn span(self, view: View, lane: usize) -> Option<Span> {
        Some(self.lane(lane)).filter(|&lane| lane < view.lanes.len()).and_then(|lane| view.span(self.line, lane))
    }

    fn label(self, view: View) -> String {
        let label = view.label(self.line);
        match (self.base, self.lag) {
            (Some(base), _) => format!("{label}[{}]", view.crossed().label(base)),
            (None, 0) => label,
            (None, lag) => format!("{label}[{:+}]", -lag),
        }
    }
}

/// Each of some lines, against its own figure in each lane whose year a label names, and in the first lane.
pub fn against_bases(view: View, target: usize, lines: &[usize]) -> Vec<[Operand; 2]> {
    let is_named =
        |&lane: &usize| view.lanes[lane].year.is_some_and(|it| view.lines[target].words.contains(&it.to_string()));
    let bases: Vec<usize> = view.filled_lanes().filter(is_named).chain(view.filled_lanes().next()).collect();
    lines
        .iter()
        .flat_map(|&line| bases.iter().map(move |&base| [Operand::level(line), Operand::in_lane(line, base)]))
        .collect()
}

pub struct Derivation<'a> {
    pub form: &'static PairOperation,
    pub operands: [Operand; 2],
    pub power: i32,
    pub trial: Trial<'a>,
}

/// Every ordered pair of some lines.
fn pairs_of(lines: &[usize]) -> impl Iterator<Item = [Operand; 2]> {
    lines.iter().flat_map(move |&a| lines.iter().filter(move |&&b| b != a).map(move |&b| [a, b].map(Operand::level)))
}

/// The best formula for a line, on two of `lines` or on one of the `other_pairs`. Only one that holds in most of a few
/// lanes is tried in all.
pub fn search<'a>(
    view: View<'a>,
    target: usize,
    forms: &[&'static PairOperation],
    lines: &[usize],
    other_pairs: impl IntoIterator<Item = [Operand; 2]>,
    is_stated: bool,
) -> Option<Derivation<'a>> {
    /// Bounds the work in a table whose lines are all alike.
    const TRIALS: usize = 12;
    const PROBES: usize = 4;
    let lanes = trial::informative_lanes(view, target, PROBES);
    let probes: Vec<(usize, Span)> = lanes.iter().filter_map(|&lane| Some((lane, view.span(target, lane)?))).collect();
    if probes.len() < if is_stated { 2 } else { PROBES } {
        return None;
    }
    let (mut best, mut trials) = (None::<Derivation>, 0);
    // These may be too rough to be believed, and still refute another.
    let mut unbelieved = Vec::new();
    'search: for operands @ [a, b] in pairs_of(lines).chain(other_pairs) {
        for &form in forms {
            let calculate =
                |lane| Some((form.span)(a.span(view, lane)?, b.span(view, lane)?)).filter(|it| it.width().is_finite());
            let scaled = |span: Span, power: i32| span * Span::point(10f64.powi(power));
            let power_in = |&(lane, printed): &(usize, Span)| {
                let value = calculate(lane).filter(|value| !value.has_zero())?;
                let power = (printed.middle() / value.middle()).log10().round();
                form.powers.iter().copied().find(|&it| f64::from(it) == power && scaled(value, it).meets(printed))
            };
            let Some(power) = probes.iter().take(probes.len() / 2 + 1).find_map(power_in) else { continue };
            if probes.iter().filter(|probe| power_in(probe) == Some(power)).count() < 2 {
                continue;
            }
            let mut trial = Trial::new(view, target, |lane| calculate(lane).map(|value| scaled(value, power)));
            trial.lag = b.lag.unsigned_abs();
            trial.choices = (b.lag == 0 && b.base.is_none()).then_some(lines.len() * (lines.len() - 1));
            trial.tried = forms.len() * form.powers.len() * lines.len() * lines.len();
            let spans = |lane| a.span(view, lane).zip(b.span(view, lane));
            trial.excuse(Sign::OtherConvention, |lane| spans(lane).is_none_or(|(a, b)| (form.is_ambiguous)(a, b)));
            if !trial.is_believed(is_stated) {
                unbelieved.extend(Some(trial).filter(|trial| trial.holding.len() > 2 * PROBES));
            } else if best.as_ref().is_none_or(|best| trial.beats(&best.trial)) {
                best = Some(Derivation { form, operands, power, trial });
            }
            trials += 1;
            if trials == TRIALS {
                break 'search;
            }
        }
    }
    best.filter(|best| !unbelieved.iter().any(|trial| trial.refutes(&best.trial)))
}

impl<'a> Derivation<'a> {
    pub fn proposal(&self, view: View, rule: &'static str, statement: HowStated) -> Proposal<'a> {
        let [a, b] = self.operands;
        let factor = format!("1{}", "0".repeat(self.power.unsigned_abs() as usize));
        let formula = (self.form.text)(&a.label(view), &b.label(view));
        let formula = match self.power {
            0 => formula,
            1.. => format!("{formula} × {factor}"),
            _ => format!("{formula} / {factor}"),
        };
        let mut proposal = self.trial.proposal(rule, statement, &formula, |lane| {
            let term = (self.form.term)(Term::at(view, a.line, a.lane(lane)), Term::at(view, b.line, b.lane(lane)));
            if self.power == 0 { term } else { term.times(Term::Constant(Decimal { digits: 1, exponent: self.power })) }
        });
        proposal.evidence.add(Sign::UnlikeOperands, self.form.takes_like_operands && !self.has_like_operands(view));
        proposal
    }

    pub fn has_like_operands(&self, view: View) -> bool {
        let [a, b] = self.operands.map(|operand| operand.line);
        let measure = |line: usize| Some(view.lines[line].measure).filter(|measure| !measure.adds_up());
        measure(a) == measure(b) && super::units::are_alike((view, a), (view, b))
    }
}
