//! The failures of a file as it was published, and those that planted slips add to them.

use super::corpus::{self, PublishedFile};
use super::plant::{self, Planted};
use crate::claims::Claim;
use crate::discover::claim::citation_of;
use crate::discover::random::Random;
use crate::discover::weigh::proposal::family;
use crate::discover::weigh::{Evidence, Sign};
use crate::discover::{KINDS, Proposed, propose};
use crate::finding::Citation;
use crate::read::{Document, Options};
use crate::table::spread;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

/// So many failures of one relation are taken.
const MOST_OF_A_RELATION: usize = 40;
/// A file is spoiled until so many tables or sentences have been, but at most so many times, and less often if it is large.
const SITES_SPOILED: usize = 20;
const MOST_ROUNDS: usize = 10;
const FIGURES_IN_ALL_ROUNDS: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Label {
    Innocent,
    /// A listed fault, by its position among its file's.
    Fault(usize),
    /// By its position among those planted in its file.
    Planted(usize),
}

#[derive(Serialize, Deserialize)]
pub struct Example {
    pub file: String,
    pub publisher: String,
    pub label: Label,
    /// A key of [`Weights::rules`](crate::discover::weigh::Weights::rules).
    pub rule: String,
    pub signs: Vec<(Sign, f64)>,
    /// Where it is and what it claims, for whoever looks into a stray.
    pub about: String,
}

/// A failure or a suspicion.
struct Sighting<'a> {
    /// The position of its candidate, or of its suspicion after those.
    relation: usize,
    rule: String,
    evidence: &'a Evidence,
    /// Its result first.
    figures: Vec<Citation>,
    about: &'a str,
}

/// None, for a file that cannot be read.
pub fn of_file(file: &PublishedFile) -> Result<Vec<Example>, String> {
    let bytes = corpus::read(&file.path)?;
    let Ok(document) = crate::table::read_bytes(&file.file, &bytes, &Options::default()) else { return Ok(Vec::new()) };
    let documents = [document];
    let proposed = propose(&documents, KINDS, &[]);
    let published = sightings(&proposed, &documents);
    // The list of faults is not complete, so the other failures of a relation that has one are not known to be innocent.
    let faulty = published.iter().filter(|it| file.fault_among(&it.figures).is_some());
    let faulty: FxHashSet<usize> = faulty.map(|sighting| sighting.relation).collect();
    let label = |sighting: &Sighting| match file.fault_among(&sighting.figures) {
        Some((position, fault)) => (!fault.unsure).then_some(Label::Fault(position)),
        None => (!faulty.contains(&sighting.relation)).then_some(Label::Innocent),
    };
    let mut examples: Vec<Example> = published.iter().filter_map(|it| Some(it.example(file, label(it)?))).collect();
    let known: FxHashSet<u64> = published.iter().map(Sighting::identity).collect();
    let sites = plant::sites(&proposed);
    let (mut random, mut count) = (Random(family(&file.file)), 0);
    for _ in 0..rounds(&documents[0], sites.at_a_time()) {
        let Planted { document, slips } = plant::slips(&documents[0], &sites, &mut random);
        let spoiled = [document];
        let proposed = propose(&spoiled, KINDS, &[]);
        // Where the document explains a failure, no reader could tell a slip either.
        let is_new = |it: &&Sighting| !known.contains(&it.identity()) && !it.evidence.any(Sign::explains);
        for sighting in sightings(&proposed, &spoiled).iter().filter(is_new) {
            let slip = slips.iter().position(|slip| sighting.figures.iter().any(|figure| slip.is_at(figure)));
            examples.extend(slip.map(|slip| sighting.example(file, Label::Planted(count + slip))));
        }
        count += slips.len();
    }
    Ok(examples)
}

fn rounds(document: &Document, at_a_time: usize) -> usize {
    let figures = document.tables.iter().flat_map(|table| table.body()).filter(|cell| cell.has_figure()).count();
    let wanted = if at_a_time == 0 { 0 } else { SITES_SPOILED.div_ceil(at_a_time) };
    wanted.min(MOST_ROUNDS).min(1 + FIGURES_IN_ALL_ROUNDS / figures.max(1))
}

fn sightings<'a>(proposed: &'a Proposed, documents: &[Document]) -> Vec<Sighting<'a>> {
    let mut sightings = Vec::new();
    for (relation, candidate) in proposed.candidates.iter().enumerate() {
        let failures: Vec<_> = candidate.tests.iter().filter_map(|it| Some((&it.claim, it.failure()?))).collect();
        let (open, explained): (Vec<_>, Vec<_>) = failures.into_iter().partition(|(_, failure)| failure.is_open());
        let taken = [open, explained].into_iter().flat_map(|failures| spread(&failures, MOST_OF_A_RELATION));
        sightings.extend(taken.map(|(claim, failure)| Sighting {
            relation,
            rule: candidate.rule.to_owned(),
            evidence: &failure.evidence,
            figures: figures(claim, documents),
            about: &candidate.formula,
        }));
    }
    for (relation, suspicion) in (proposed.candidates.len()..).zip(&proposed.suspicions) {
        let finding = &suspicion.finding;
        let figures = [finding.citation()].into_iter().chain(finding.evidence.iter().chain(&finding.also).cloned());
        let (rule, evidence) = (suspicion.rule(), &suspicion.evidence);
        sightings.push(Sighting { relation, rule, evidence, figures: figures.collect(), about: &finding.message.en });
    }
    sightings
}

fn figures(claim: &Claim, documents: &[Document]) -> Vec<Citation> {
    let mut figures = Vec::new();
    for side in [&claim.stated, &claim.calculated] {
        side.each_leaf(&mut |leaf| figures.extend(citation_of(leaf, documents)));
    }
    figures
}

impl Sighting<'_> {
    /// What fails at the same place with and without a slip is no example of one.
    fn identity(&self) -> u64 {
        family((&self.rule, self.figures.first().map(|result| &result.at), self.about))
    }

    fn example(&self, file: &PublishedFile, label: Label) -> Example {
        let at = self.figures.first().map(|it| format!("{} “{}”", it.at, it.printed)).unwrap_or_default();
        Example {
            file: file.file.clone(),
            publisher: file.publisher().to_owned(),
            label,
            rule: self.rule.clone(),
            signs: self.evidence.signs().collect(),
            about: format!("{at}: {}", crate::text::shortened(self.about, 160)),
        }
    }
}
