//! For each figure of a claim that fails, the value that would mend the claim if that figure alone were wrong.

use crate::claims::{Claim, Term};
use crate::discover::weigh::proposal::family;
use crate::figure::Decimal;
use crate::read::Document;
use crate::table::{CellAt, Span};

pub struct Mend {
    /// The same for one figure in every claim.
    pub figure: u64,
    /// `None` for a figure in a sentence.
    pub cell: Option<CellAt>,
    pub printed: Decimal,
    pub needed: Span,
}

pub fn mends(claim: &Claim, documents: &[Document]) -> Vec<Mend> {
    let calculated = claim.calculated.in_full();
    let mut solver = Solver { documents, mends: Vec::new() };
    solver.solve(&claim.stated, calculated.span(documents));
    solver.solve(&calculated, claim.stated.span(documents));
    // Many sentences are tied to one cell, rightly or not, and they say nothing of each other.
    let is_of_a_sentence = matches!(claim.stated, Term::Quoted(_));
    solver.mends.retain(|mend| !is_of_a_sentence || mend.cell.is_none());
    solver.mends
}

struct Solver<'a> {
    documents: &'a [Document],
    mends: Vec<Mend>,
}

impl Solver<'_> {
    /// Works down from the value that a term would need, to what each figure in it would.
    fn solve(&mut self, term: &Term, needed: Span) {
        if !needed.width().is_finite() {
            return;
        }
        let documents = self.documents;
        match term {
            Term::Cell(at) => {
                let printed = at.of(documents).number().map(|number| number.value);
                self.add(family(at), Some(*at), printed, needed);
            }
            Term::Quoted(quoted) => {
                let printed = quoted.printed.reading.number().map(|number| number.value);
                self.add(family((&quoted.place, quoted.offset)), None, printed, needed);
            }
            Term::Negated(inner) => self.solve(inner, -needed),
            Term::Sum(terms) => {
                let all = term.span(documents);
                for term in terms {
                    let own = term.span(documents);
                    self.solve(term, needed - Span { low: all.low - own.low, high: all.high - own.high });
                }
            }
            Term::Product(factors) => {
                for (position, factor) in factors.iter().enumerate() {
                    let others = factors[..position].iter().chain(&factors[position + 1..]);
                    self.solve(factor, others.fold(needed, |rest, other| rest / other.span(documents)));
                }
            }
            Term::Quotient(pair) => {
                self.solve(&pair[0], needed * pair[1].span(documents));
                self.solve(&pair[1], pair[0].span(documents) / needed);
            }
            Term::Constant(_) | Term::AtMost(_) | Term::Moved(..) => {}
        }
    }

    fn add(&mut self, figure: u64, cell: Option<CellAt>, printed: Option<Decimal>, needed: Span) {
        self.mends.extend(printed.map(|printed| Mend { figure, cell, printed, needed }));
    }
}
