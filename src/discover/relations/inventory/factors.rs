//! Activity × emission factor = emission. The headings say which line is the factor, and the figures say of what.

use super::gas::{Emitted, gases_in};
use crate::claims::Term;
use crate::discover::search::trial::SHORT;
use crate::discover::search::{Arithmetic, Trial};
use crate::discover::weigh::{HowStated, Proposal};
use crate::figure::Decimal;
use crate::lexicon::{Concept, Glossary};
use crate::table::{Span, View};
use crate::text::text;

static EMISSION_FACTOR: Concept = Concept::new("emission-factor");
static EMISSION: Concept = Concept::new("emission");
static RECOVERY: Concept = Concept::new("recovery");
static ANY_UNIT: Concept = Concept::new("per-any-unit");
/// A factor that is given as a mass of nitrogen or carbon, with that mass in a mole of the gas.
static ELEMENT: Glossary<i128> = Glossary::new("factor-as-element");

const RULE: &str = "emission-matches-factor";
/// The mass of a mole of CO2, and of N2O.
const MOLE: i128 = 44;
/// Units differ by at most this power of ten.
const FURTHEST_POWER: f64 = 12.0;
/// How many lanes suggest the power of ten.
const LANES_SAMPLED: usize = 9;

/// The three lines, and what converts their units.
#[derive(Clone, Copy)]
struct Product<'a> {
    view: View<'a>,
    activity: usize,
    factor: usize,
    emission: usize,
    element: Option<i128>,
    power: i32,
}

pub fn find(view: View) -> Vec<Proposal> {
    if view.lines.len() > SHORT {
        return Vec::new();
    }
    let (factors, others): (Vec<usize>, Vec<usize>) =
        view.filled_lines().partition(|&line| view.lines[line].says(&EMISSION_FACTOR));
    let amounts: Vec<usize> = others.into_iter().filter(|&line| !view.lines[line].is_per_cent).collect();
    factors.into_iter().filter_map(|factor| propose(view, factor, &amounts)).collect()
}

fn propose<'a>(view: View<'a>, factor: usize, amounts: &[usize]) -> Option<Proposal<'a>> {
    let words = &view.lines[factor].words;
    let element = ELEMENT.all().iter().find(|(name, _)| words.contains(name)).map(|(_, mass)| *mass);
    let emissions = amounts.iter().copied().filter(|&line| is_emission_of(view, line, factor));
    let pairs = emissions.flat_map(|emission| amounts.iter().map(move |&activity| (activity, emission)));
    let products = pairs.filter(|(activity, emission)| activity != emission).filter_map(|(activity, emission)| {
        Product { view, activity, factor, emission, element, power: 0 }.with_usual_power()
    });
    let tried = products.map(|product| (product, product.trial())).filter(|(_, trial)| trial.is_believed(true));
    let (product, trial) = tried.reduce(|best, next| if next.1.beats(&best.1) { next } else { best })?;
    let label = view.label(factor);
    Some(Proposal {
        ground: text!("“{label}” is an emission factor", "「{label}」は排出係数です"),
        ..trial
            .proposal(RULE, HowStated::Label, &product.written(), |lane| product.of(|line| Term::at(view, line, lane)))
    })
}

fn is_emission_of(view: View, line: usize, factor: usize) -> bool {
    let (line, factor) = (&view.lines[line], &view.lines[factor]);
    let (own, wanted) = (gases_in(&line.words), gases_in(&factor.words));
    let is_of_that_gas = own.is_empty() || wanted.is_empty() || own.iter().any(|gas| wanted.contains(gas));
    is_of_that_gas && (line.says(&EMISSION) || Emitted::named(&line.words).is_some())
}

impl<'a> Product<'a> {
    fn of<T: Arithmetic>(self, figure: impl Fn(usize) -> T) -> T {
        let whole = |digits| T::number(Decimal { digits, exponent: 0 });
        let product = figure(self.activity).combine(false, figure(self.factor));
        let of_gas = self
            .element
            .into_iter()
            .fold(product, |it, mass| it.combine(false, whole(MOLE)).combine(true, whole(mass)));
        of_gas.shifted(self.power)
    }

    fn span(self, lane: usize) -> Option<Span> {
        let span = |line| self.view.span(line, lane);
        span(self.activity).and(span(self.factor))?;
        Some(self.of(|line| span(line).unwrap_or(Span::EVERYTHING)))
    }

    /// The power of ten that takes the product nearest to the emission.
    fn power_in(self, lane: usize) -> Option<i32> {
        let power = (self.view.span(self.emission, lane)?.middle() / self.span(lane)?.middle()).log10().round();
        (power.abs() <= FURTHEST_POWER).then_some(power as i32)
    }

    fn with_usual_power(self) -> Option<Self> {
        let mut powers: Vec<i32> =
            self.view.filled_lanes().filter_map(|lane| self.power_in(lane)).take(LANES_SAMPLED).collect();
        powers.sort_unstable();
        Some(Self { power: *powers.get(powers.len() / 2)?, ..self })
    }

    fn trial(self) -> Trial<'a> {
        let view = self.view;
        let mut trial = Trial::new(view, self.emission, |lane| self.span(lane));
        if !trial.holding.is_empty() {
            let recoveries: Vec<usize> = view.filled_lines().filter(|&line| view.lines[line].says(&RECOVERY)).collect();
            // A factor may be that of the gas before any was recovered.
            let recovers = |lane| recoveries.iter().any(|&line| view.is_nonzero(line, lane));
            trial.meant_only_for(|lane| {
                !recovers(lane) && !view.lanes[lane].role.is_total() && !self.has_own_unit(lane)
            });
            let is_other = |line: &usize| ![self.activity, self.factor, self.emission].contains(line);
            trial.excuse_where_others_vary(&view.filled_lines().filter(is_other).collect::<Vec<_>>());
        }
        trial
    }

    /// Each lane may have a unit of its own, and this one holds with another power of ten.
    fn has_own_unit(self, lane: usize) -> bool {
        let Some(power) = self.power_in(lane).map(|power| self.power + power) else { return false };
        let holds = self.view.fits(self.emission, lane, Self { power, ..self }.span(lane));
        holds && self.view.lines[self.factor].says(&ANY_UNIT)
    }

    fn written(self) -> String {
        let element = self.element.map(|mass| format!(" × {MOLE} / {mass}")).unwrap_or_default();
        let sign = if self.power < 0 { '/' } else { '×' };
        let scale = if self.power == 0 { String::new() } else { format!(" {sign} {}", 10f64.powi(self.power.abs())) };
        format!("{} × {}{element}{scale}", self.view.label(self.activity), self.view.label(self.factor))
    }
}
