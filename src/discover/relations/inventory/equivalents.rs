//! A total in CO2 equivalents is the sum of its gases, each times its potential in the set that the figures bear out.

use super::gas::{Conversion, Emitted, ONE, Substance};
use crate::claims::Term;
use crate::discover::search::trial::RECORDS;
use crate::discover::search::{Arithmetic, Trial, power_between};
use crate::discover::weigh::{HowStated, Proposal, proposal};
use crate::discover::{Proposed, Survey};
use crate::figure::{Decimal, GwpSet};
use crate::finding::Finding;
use crate::lexicon::Glossary;
use crate::table::{Span, View};
use crate::text::text;
use std::cmp::Reverse;

static SET_NAME: Glossary<String> = Glossary::new("gwp-set");

const RULE: &str = "equivalent-matches-gases";
/// Bounds the ways to weigh one total, as each line of a gas with several potentials multiplies them.
const MOST_WEIGHTINGS: usize = 54;

/// A total, and the gases beside it.
struct GasTotal<'a> {
    view: View<'a>,
    total: usize,
    gases: Vec<(usize, Emitted)>,
}

/// One line of a total: its potential, and the power of ten that gives the total's unit.
#[derive(Clone)]
struct WeightedGas {
    line: usize,
    potential: Decimal,
    /// The potential is not the set's first for this gas.
    is_alternative: bool,
    power: i32,
}

struct Weighting<'a> {
    set: GwpSet,
    parts: Vec<WeightedGas>,
    trial: Trial<'a>,
}

pub fn find(survey: &Survey) -> Proposed {
    let proposals = survey.propose(|view| blocks(view).iter().filter_map(GasTotal::proposal).collect());
    let misnamed =
        survey.each_view(|view| Proposed::suspecting(blocks(view).iter().find_map(GasTotal::other_set_than_named)));
    [proposals, misnamed].into_iter().collect()
}

/// Each total has the gases since the last one, or those after it if it comes first.
fn blocks(view: View) -> Vec<GasTotal> {
    if view.lines.len() > RECORDS {
        return Vec::new();
    }
    let named = view.filled_lines().filter_map(|line| Some((line, Emitted::of(&view.lines[line])?)));
    let (totals, gases): (Vec<_>, Vec<_>) = named.partition(|(_, it)| it.substance == Substance::All);
    let leads = totals.first().zip(gases.first()).is_some_and(|(total, gas)| total.0 < gas.0);
    let block = |(index, &(total, _)): (usize, &(usize, Emitted))| {
        let before = index.checked_sub(1).map_or(0, |last| totals[last].0);
        let range = if leads { total..totals.get(index + 1).map_or(usize::MAX, |next| next.0) } else { before..total };
        GasTotal::new(view, total, gases.iter().filter(|(line, _)| range.contains(line)).cloned().collect())
    };
    totals.iter().enumerate().filter_map(block).collect()
}

impl<'a> GasTotal<'a> {
    /// A gas that is given both ways counts by its mass. Equivalents alone make a plain sum, which is not ours.
    fn new(view: View<'a>, total: usize, mut gases: Vec<(usize, Emitted)>) -> Option<Self> {
        let by_mass: Vec<Substance> =
            gases.iter().filter(|it| !it.1.is_equivalent).map(|it| it.1.substance.clone()).collect();
        gases.retain(|(_, it)| !matches!(it.substance, Substance::Pollutant(_)));
        gases.retain(|(_, it)| !it.is_equivalent || !by_mass.contains(&it.substance));
        let is_weighted = |it: &Emitted| GwpSet::all().any(|set| it.potentials(set).iter().any(|it| *it != ONE));
        gases.iter().any(|(_, it)| is_weighted(it)).then_some(Self { view, total, gases })
    }

    /// Each way to give the gases a potential of the set. There is none if the set lacks one of them.
    fn weightings(&self, set: GwpSet) -> Vec<Vec<WeightedGas>> {
        let mut weightings = vec![Vec::new()];
        for &(line, ref gas) in &self.gases {
            let power = power_between((self.view, line), (self.view, self.total));
            let mut longer = Vec::new();
            for (position, potential) in gas.potentials(set).into_iter().enumerate() {
                let part = [WeightedGas { line, potential, is_alternative: position > 0, power }];
                longer.extend(weightings.iter().map(|parts| [&parts[..], &part].concat()));
            }
            longer.truncate(MOST_WEIGHTINGS);
            weightings = longer;
        }
        weightings
    }

    /// The weighting of the set that the table keeps to.
    fn fit(&self, set: GwpSet) -> Option<Weighting<'a>> {
        let mut fits: Vec<Weighting> = self.weightings(set).into_iter().map(|parts| self.try_out(set, parts)).collect();
        let best =
            (0..fits.len()).min_by_key(|&at| (Reverse(fits[at].trial.holding.len()), fits[at].trial.failing.len()))?;
        let mut best = fits.remove(best);
        fits.retain(|other| best.differs_only_by_origin(other));
        for other in fits {
            best.trial.meant_only_for(|lane| other.trial.holding.binary_search_by_key(&lane, |it| it.lane).is_err());
        }
        Some(best)
    }

    fn try_out(&self, set: GwpSet, parts: Vec<WeightedGas>) -> Weighting<'a> {
        let view = self.view;
        let mut trial = Trial::new(view, self.total, |lane| weighted_sum(view, parts.iter(), lane));
        // A line that is never seen to count, such as CO2 from biomass, may be meant to stay out.
        let is_proven = |part: &&WeightedGas| trial.holding.iter().any(|it| view.is_nonzero(part.line, it.lane));
        let proven: Vec<&WeightedGas> = parts.iter().filter(is_proven).collect();
        trial.meant_only_for(|lane| {
            let without_the_rest = weighted_sum(view, proven.iter().copied(), lane).unwrap_or(Span::ZERO);
            view.span(self.total, lane).is_some_and(|total| !total.meets(without_the_rest))
        });
        Weighting { set, parts, trial }
    }

    /// The set that the table names, unless another holds more often.
    fn best_fit(&self) -> Option<Weighting<'a>> {
        let named = named_set(self.view);
        let best = GwpSet::all().filter_map(|set| self.fit(set));
        let best =
            best.max_by_key(|fit| (fit.trial.holding.len(), Reverse(fit.trial.failing.len()), Some(fit.set) == named))?;
        (best.trial.is_believed(true) && self.rests_on_potentials(&best)).then_some(best)
    }

    /// Rows of CO2 alone hold under any potentials, and so do not show that these are the ones.
    fn rests_on_potentials(&self, fit: &Weighting) -> bool {
        let needs_a_potential = |lane: usize| {
            let width = self.view.span(self.total, lane).map_or(f64::INFINITY, Span::width);
            let counts =
                |part: &WeightedGas| self.view.span(part.line, lane).is_some_and(|it| part.weighted(it).low > width);
            fit.parts.iter().any(|part| part.potential != ONE && counts(part))
        };
        fit.trial.holding.iter().filter(|it| needs_a_potential(it.lane)).count() > fit.trial.failing.len()
    }

    fn proposal(&self) -> Option<Proposal<'a>> {
        let (view, Weighting { set, parts, trial }) = (self.view, self.best_fit()?);
        let written: Vec<String> = parts.iter().map(|part| part.written(view)).collect();
        let sum = |lane| Term::Sum(parts.iter().map(|part| part.weighted(Term::at(view, part.line, lane))).collect());
        let (name, label) = (set.name, view.label(self.total));
        let mends = |other: &Weighting| {
            trial.failing.iter().all(|it| other.trial.holding.iter().any(|own| own.lane == it.lane))
        };
        let other =
            GwpSet::all().filter_map(|set| self.fit(set)).find(|other| !trial.failing.is_empty() && mends(other));
        Some(Proposal {
            ground: text!(
                "“{label}” weighs the gases by the potentials of {name}",
                "「{label}」は各ガスを {name} の地球温暖化係数で換算した合計です"
            ),
            aside: other.map(|other| other.set.name).map(|other| {
                text!(
                    "Where it fails, those of {other} were used.",
                    "成り立たない箇所では {other} の係数が使われています。"
                )
            }),
            family: proposal::family(name),
            ..trial.proposal(RULE, HowStated::Label, &written.join(" + "), sum)
        })
    }

    fn other_set_than_named(&self) -> Option<Finding> {
        let named = self.fit(named_set(self.view)?)?;
        let used = self.best_fit().filter(|used| used.set != named.set && used.trial.failing.is_empty())?;
        let failing = named.trial.failing.iter().map(|outcome| self.view.cite(self.total, outcome.lane));
        let (label, used, named) = (self.view.label(self.total), used.set.name, named.set.name);
        let message = text!(
            "“{label}” is calculated with the potentials of {used}, but the table names {named}",
            "「{label}」は {used} の地球温暖化係数で計算されていますが、表には {named} と記載されています"
        );
        let identity = self.view.identity(self.total);
        Finding::at_each("potentials-match-name", &identity, failing, message)
    }
}

/// `None` if a part is withheld, or none has a figure.
fn weighted_sum<'p>(view: View, mut parts: impl Iterator<Item = &'p WeightedGas> + Clone, lane: usize) -> Option<Span> {
    parts.clone().find_map(|part| view.span(part.line, lane))?;
    parts.try_fold(Span::ZERO, |sum, part| Some(sum + part.weighted(view.value(part.line, lane).addend()?)))
}

impl Weighting<'_> {
    /// The alternatives for methane are by its origin, so one table may rightly take each in different rows.
    fn differs_only_by_origin(&self, other: &Self) -> bool {
        let mut pairs = self.parts.iter().zip(&other.parts);
        pairs.all(|(own, other)| own.potential == other.potential || (own.is_alternative && other.is_alternative))
    }
}

impl WeightedGas {
    fn weighted<T: Arithmetic>(&self, mass: T) -> T {
        Conversion { potential: self.potential, divides: false, power: self.power }.apply(mass)
    }

    fn written(&self, view: View) -> String {
        let (label, factor) = (view.label(self.line), self.potential.shifted(self.power));
        if factor == ONE { label } else { format!("{} × {label}", factor.to_f64()) }
    }
}

/// The one set that a table's caption, headings and notes name.
fn named_set(view: View) -> Option<GwpSet> {
    let texts = || view.lines.iter().map(|line| &*line.words).chain([&*view.grid.remarks]);
    let is_named = |name: &str| texts().any(|text| text.contains(name));
    let mut sets = SET_NAME.all().iter().filter(|(name, _)| is_named(name)).filter_map(|(_, set)| GwpSet::named(set));
    let first = sets.next()?;
    sets.all(|other| other == first).then_some(first)
}
