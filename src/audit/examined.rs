//! Runs the discovered and the stated checks of documents, on as many models as their size calls for.

use super::joined::Joined;
use super::stated::{self, Stated};
use super::{Audit, Input};
use crate::diagnose::{self, Verdict};
use crate::discover::{Found, Named, Needs, Sieve, Sifted, Sizes, blame_blanks};
use crate::figure::Place;
use crate::finding::{Finding, Severity};
use crate::model::Model;
use crate::problem::Problem;
use crate::read::Document;
use crate::stream::LeftOut;
use crate::text::Text;
use rustc_hash::FxHashMap;

/// What the stated checks of an audit have given so far. Each model may give the same again.
#[derive(Default)]
struct Gathered {
    observations: Vec<Finding>,
    inputs: Vec<Input>,
    problems: Vec<Problem>,
    remarks: Vec<Text>,
    checks: stated::Usage,
}

/// What the diagnoses have given so far.
#[derive(Default)]
struct Diagnosed {
    findings: Joined,
    problems: Vec<Problem>,
}

/// Where the stated checks are run.
enum Run<'a> {
    /// There are none, or they had a model of their own.
    Nowhere,
    /// On every row already, and again in each model of what is in doubt.
    Screened(&'a Stated),
    InOneModel(&'a Stated),
}

/// `left_out` has an entry for each of the first documents.
pub fn examine(
    documents: &[Document],
    left_out: &[Option<LeftOut>],
    found: &mut Found,
    stated: Option<&Stated>,
    sizes: Sizes,
    audit: &mut Audit,
) -> Sifted {
    let (mut gathered, mut diagnosed, mut apart) = (Gathered::default(), Diagnosed::default(), Diagnosed::default());
    let rename = |model: &mut Model| {
        for (document, left_out) in documents.iter().zip(left_out) {
            left_out.iter().for_each(|left_out| left_out.rename(&document.name, model));
        }
    };
    let mut sieve = Sieve::new(documents, stated.map_or(sizes, |stated| stated.sizes(sizes, found)));
    let run = match stated {
        None => Run::Nowhere,
        Some(stated) if !sieve.sifts() => Run::InOneModel(stated),
        Some(stated) => match sieve.screen(|mut model, needs| gathered.screen(stated, documents, &mut model, needs)) {
            Ok(()) => Run::Screened(stated),
            Err(named) => {
                gathered = Gathered::default();
                let has_run = sieve.set_apart(&named, |model| {
                    rename(model);
                    gathered.add_checks(stated, documents, model, &Needs::default());
                    apart.add(model, &mut gathered.checks)
                });
                if has_run { Run::Nowhere } else { Run::InOneModel(stated) }
            }
        },
    };
    let sifted = sieve.run(found, |model, needs| {
        rename(model);
        match run {
            Run::Screened(stated) => _ = Gathered::default().add_checks(stated, documents, model, needs),
            Run::InOneModel(stated) => _ = gathered.add_checks(stated, documents, model, needs),
            Run::Nowhere => {}
        }
        diagnosed.add(model, &mut gathered.checks)
    });
    let Gathered { observations, inputs, remarks, checks, .. } = gathered;
    let mut findings = stated_first(apart.findings.finish(), diagnosed.findings.finish());
    blame_blanks(std::mem::take(&mut found.blanks), &mut findings);
    audit.add_findings(findings, std::mem::take(&mut found.observations).into_iter().chain(observations).collect());
    audit.inputs.extend(inputs);
    audit.remarks.extend(remarks);
    audit.problems.extend(gathered.problems.into_iter().chain(apart.problems).chain(diagnosed.problems));
    // The rows that a stream let go were checked too, and are in no model.
    if left_out.iter().flatten().all(|rows| rows.tally.checked() == 0) {
        audit.problems.extend(stated.into_iter().flat_map(|stated| stated.idle_checks(&checks)));
    }
    sifted
}

/// A figure that both blame gets the finding of the stated check alone.
fn stated_first(mut stated: Vec<Finding>, mut discovered: Vec<Finding>) -> Vec<Finding> {
    if stated.is_empty() {
        return discovered;
    }
    let blamed: FxHashMap<&Place, Severity> = stated.iter().map(|finding| (&finding.at, finding.severity)).collect();
    discovered.retain(|finding| blamed.get(&finding.at).is_none_or(|severity| *severity < finding.severity));
    stated.append(&mut discovered);
    stated
}

impl Diagnosed {
    fn add(&mut self, model: &mut Model, checks: &mut stated::Usage) -> Vec<Verdict> {
        let mut examination = diagnose::examine(model, &[]);
        checks.add(model, &examination.working_rules);
        self.findings.add(examination.findings);
        examination.problems.retain(|new| !self.problems.iter().any(|known| known.is_at_the_place_of(new)));
        self.problems.append(&mut examination.problems);
        examination.verdicts
    }
}

impl Gathered {
    /// Adds the stated checks to a model of some rows. If one of them needs other rows too, it gives what they name.
    fn add_checks(
        &mut self,
        stated: &Stated,
        documents: &[Document],
        model: &mut Model,
        needs: &Needs,
    ) -> Option<Named> {
        let (compiled, resolution) = stated.compile(documents, std::mem::take(model), needs);
        *model = compiled.model;
        self.inputs = compiled.inputs;
        self.observations.extend(compiled.observations);
        add_new(&mut self.problems, compiled.problems);
        add_new(&mut self.remarks, resolution.remarks);
        resolution.needs_other_rows.then_some(resolution.named)
    }

    fn screen(
        &mut self,
        stated: &Stated,
        documents: &[Document],
        model: &mut Model,
        needs: &Needs,
    ) -> Result<Vec<Verdict>, Named> {
        if let Some(named) = self.add_checks(stated, documents, model, needs) {
            return Err(named);
        }
        let (verdicts, working) = diagnose::screen(model);
        self.checks.add(model, &working);
        Ok(verdicts)
    }
}

fn add_new<T: PartialEq>(known: &mut Vec<T>, mut more: Vec<T>) {
    more.retain(|item| !known.contains(item));
    known.append(&mut more);
}
