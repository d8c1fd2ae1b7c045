//! What a kind hands in to be weighed: a relation with how it fares in each place, or something odd that it saw.

use super::{Evidence, Sign};
use crate::claims::Claim;
use crate::finding::Finding;
use crate::read::Document;
use crate::table::{Measure, Span};
use crate::text::Text;

/// How a document states a relation, from the weakest way to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum HowStated {
    /// Only the numbers suggest it.
    Numbers,
    /// A label says that a line is a rate or the like, and not of what.
    Hint,
    /// Only the numbers mark a sum, but they fit far too well for chance.
    Evident,
    /// A label says what kind of result it is, and a search picked its operands.
    Searched,
    /// Labels, indents or codes say what kind of result it is, and mark out its operands.
    Label,
    /// A bare "Total" closes a plain list, with nothing else that it could be the total of.
    PlainList,
    /// It is written out, as a formula or a calculation.
    Outright,
}

impl HowStated {
    pub fn sign(self) -> Sign {
        match self {
            Self::Numbers => Sign::Unstated,
            Self::Hint => Sign::Hinted,
            Self::Evident => Sign::Evident,
            Self::Searched => Sign::Searched,
            Self::Label => Sign::Labelled,
            Self::PlainList => Sign::PlainList,
            Self::Outright => Sign::Outright,
        }
    }
}

/// In how many places a relation holds with figures large enough to tell, and in how many it fails.
#[derive(Clone, Copy, Debug, Default)]
pub struct Record {
    pub holds: usize,
    pub fails: usize,
}

/// A relation that the document may mean.
pub struct Candidate {
    /// The rule that its findings name.
    pub rule: &'static str,
    /// The relation in the document's own labels.
    pub formula: String,
    /// The label of its result.
    pub label: String,
    pub statement: HowStated,
    /// What in the document states or suggests it.
    pub ground: Text,
    /// The signs that all its failures have.
    pub evidence: Evidence,
    /// The same for its like: the same relation under another heading, or in another table of its document.
    pub family: Option<u64>,
    /// In the order of their places.
    pub tests: Vec<Test>,
}

impl Candidate {
    pub fn new(rule: &'static str, formula: String, statement: HowStated, ground: Text, tests: Vec<Test>) -> Self {
        let (label, evidence) = (formula.clone(), Evidence::default());
        Self { rule, formula, label, statement, ground, evidence, family: None, tests }
    }
}

/// The relation in one lane.
pub struct Test {
    pub lane: usize,
    pub claim: Claim,
    pub outcome: LaneResult,
}

pub enum LaneResult {
    /// With figures large enough to tell.
    Holds,
    /// With figures so small beside their rounding that anything would.
    HoldsIdly,
    Fails(Box<Failure>),
}

#[derive(Default)]
pub struct Failure {
    /// By how much the printed figure exceeds the calculated one.
    pub excess: Span,
    /// The difference, as a share of the figures' size.
    pub miss: f64,
    /// The difference, as a multiple of what rounding explains.
    pub overshoot: f64,
    /// The least and the usual share by which a figure of its claim would have to change.
    pub changes: Option<[f64; 2]>,
    /// An earlier or inner lane of the same relation, whose slip spoils this one too.
    pub follows: Option<usize>,
    /// The same for all the failures that one correction would mend. [`gather`](super::gather()) sets it.
    pub cause: u32,
    /// It holds, with figures large enough to tell, if round figures are as coarse as they look.
    pub holds_if_round: bool,
    pub evidence: Evidence,
    /// What its figures are, where that is why they need not add up.
    pub measure: Option<Measure>,
    /// The relation turned round, where something points to another figure than its result.
    pub turned: Option<Turned>,
}

pub struct Turned {
    pub claim: Claim,
    pub formula: String,
    pub reason: Text,
}

impl Failure {
    pub fn between(calculated: Span, printed: Span) -> Self {
        let excess = printed - calculated;
        Self {
            excess,
            miss: excess.size() / calculated.size().max(printed.size()).max(f64::MIN_POSITIVE),
            overshoot: 2.0 * excess.size() / excess.width().max(f64::MIN_POSITIVE),
            evidence: Evidence::default().with(Sign::Zero, calculated.has_zero() || printed.has_zero()),
            ..Self::default()
        }
    }

    pub fn with(mut self, evidence: &Evidence) -> Self {
        self.evidence.extend(evidence);
        self
    }

    /// Its shape or a crossing relation shows a slip, more plainly than not.
    pub fn is_told(&self) -> bool {
        self.evidence.tells_the_slip() > 0.5
    }

    /// Nothing in the document explains it.
    pub fn is_open(&self) -> bool {
        !self.evidence.any(Sign::explains)
    }
}

impl Test {
    /// The evidence counts only if the two values do not meet.
    pub fn comparing(lane: usize, claim: Claim, [calculated, printed]: [Span; 2], evidence: &Evidence) -> Self {
        let outcome = if calculated.meets(printed) {
            LaneResult::Holds
        } else {
            LaneResult::Fails(Failure::between(calculated, printed).with(evidence).into())
        };
        Self { lane, claim, outcome }
    }

    /// The same, of the figures just as they are printed.
    pub fn of(lane: usize, claim: Claim, documents: &[Document], evidence: &Evidence) -> Self {
        let spans = [claim.calculated.span(documents), claim.stated.span(documents)];
        Self::comparing(lane, claim, spans, evidence)
    }

    pub fn failing(tests: &[Self]) -> usize {
        tests.iter().filter(|test| test.failure().is_some()).count()
    }

    pub fn bears_out(&self) -> bool {
        matches!(self.outcome, LaneResult::Holds) || self.failure().is_some_and(|failure| failure.holds_if_round)
    }

    pub fn failure(&self) -> Option<&Failure> {
        if let LaneResult::Fails(failure) = &self.outcome { Some(failure) } else { None }
    }

    pub fn failure_mut(&mut self) -> Option<&mut Failure> {
        if let LaneResult::Fails(failure) = &mut self.outcome { Some(failure) } else { None }
    }
}

/// A finding that is no claim for the evaluator, and has no severity yet.
pub struct Suspicion {
    pub finding: Finding,
    pub evidence: Evidence,
}

impl Suspicion {
    pub fn with(mut self, sign: Sign, is_shown: bool) -> Self {
        self.evidence.add(sign, is_shown);
        self
    }

    /// What it is weighed under. One rule can name a sum that fails and a line that it leaves out.
    pub fn rule(&self) -> String {
        format!("{}/{}", self.finding.rule, self.finding.cause.as_ref().map_or("seen", |cause| cause.code))
    }
}

impl From<Finding> for Suspicion {
    fn from(finding: Finding) -> Self {
        Self { finding, evidence: Evidence::of(Sign::Seen) }
    }
}
