//! Runs the discovered and the stated checks of documents, on as many models as their size calls for.

use super::joined::Joined;
use super::stated::{self, Stated};
use super::{Audit, Input};
use crate::diagnose::{self, Verdict};
use crate::discover::{Found, Needs, Sieve, Sifted, Sizes};
use crate::finding::Finding;
use crate::model::Model;
use crate::problem::Problem;
use crate::read::Document;
use crate::stream::LeftOut;
use crate::text::Text;

/// What the models of an audit have given so far. Each may give the same again.
#[derive(Default)]
struct Gathered {
    observations: Vec<Finding>,
    inputs: Vec<Input>,
    problems: Vec<Problem>,
    remarks: Vec<Text>,
    checks: stated::Usage,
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
    let mut gathered = Gathered::default();
    let mut sieve = Sieve::new(documents, stated.map_or(sizes, |stated| stated.sizes(sizes, found)));
    if let Some(stated) = stated.filter(|_| sieve.sifts()) {
        sieve.screen(|mut model, needs| gathered.screen(stated, documents, &mut model, needs));
    }
    let is_screened = sieve.sifts();
    if !is_screened {
        gathered = Gathered::default();
    }
    let (mut findings, mut problems) = (Joined::default(), Vec::<Problem>::new());
    let sifted = sieve.run(found, |model, needs| {
        for (document, left_out) in documents.iter().zip(left_out) {
            left_out.iter().for_each(|left_out| left_out.rename(&document.name, model));
        }
        match stated {
            Some(stated) if is_screened => _ = Gathered::default().add_checks(stated, documents, model, needs),
            Some(stated) => _ = gathered.add_checks(stated, documents, model, needs),
            None => {}
        }
        let mut examination = diagnose::examine(model, &[]);
        gathered.checks.add(model, &examination.working_rules);
        findings.add(examination.findings);
        examination.problems.retain(|new| !problems.iter().any(|known| known.is_at_the_place_of(new)));
        problems.append(&mut examination.problems);
        examination.verdicts
    });
    let Gathered { observations, inputs, remarks, checks, .. } = gathered;
    audit.add_findings(
        findings.finish(),
        std::mem::take(&mut found.observations).into_iter().chain(observations).collect(),
    );
    audit.inputs.extend(inputs);
    audit.remarks.extend(remarks);
    audit.problems.extend(gathered.problems.into_iter().chain(problems));
    // The rows that a stream let go were checked too, and are in no model.
    if left_out.iter().flatten().all(|rows| rows.tally.checked() == 0) {
        audit.problems.extend(stated.into_iter().flat_map(|stated| stated.idle_checks(&checks)));
    }
    sifted
}

impl Gathered {
    /// Adds the stated checks to a model of some rows. `None` if one of them needs other rows too.
    fn add_checks(&mut self, stated: &Stated, documents: &[Document], model: &mut Model, needs: &Needs) -> Option<()> {
        let (compiled, resolution) = stated.compile(documents, std::mem::take(model), needs);
        *model = compiled.model;
        self.inputs = compiled.inputs;
        self.observations.extend(compiled.observations);
        add_new(&mut self.problems, compiled.problems);
        add_new(&mut self.remarks, resolution.remarks);
        (!resolution.needs_other_rows).then_some(())
    }

    fn screen(
        &mut self,
        stated: &Stated,
        documents: &[Document],
        model: &mut Model,
        needs: &Needs,
    ) -> Option<Vec<Verdict>> {
        self.add_checks(stated, documents, model, needs)?;
        let (verdicts, working) = diagnose::screen(model);
        self.checks.add(model, &working);
        Some(verdicts)
    }
}

fn add_new<T: PartialEq>(known: &mut Vec<T>, mut more: Vec<T>) {
    more.retain(|item| !known.contains(item));
    known.append(&mut more);
}
