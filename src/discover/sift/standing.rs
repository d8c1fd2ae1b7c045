//! Decides one claim by itself, as the evaluator would in a model with no fault near it.

use crate::diagnose::Verdict;
use crate::discover::claim::{Claim, Term};
use crate::evaluate::{End, Exact, Near, Span};
use crate::figure::{Decimal, Number, Precision, Reading};
use crate::read::Document;
use crate::table::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// With the verdict on its stated side. Its other figures are inputs.
    Holds(Verdict),
    Fails,
    /// Only a model can tell, as of a share of a sum or of a figure that is no number.
    Unclear,
}

impl Standing {
    pub fn of(claim: &Claim, documents: &[Document]) -> Self {
        let (calculated, stated) = (&*claim.calculated.in_full(), &claim.stated);
        let near = |number| Span::<Near>::of_reading(&Reading::Number(number), 0);
        let exact = |number| Span::<Exact>::of_interval(Reading::Number(number).interval(0));
        let quickly = Judge { documents, span: near }.standing(calculated, stated);
        quickly.or_else(|| Judge { documents, span: exact }.standing(calculated, stated)).unwrap_or(Self::Unclear)
    }

    pub fn holds(self) -> bool {
        matches!(self, Self::Holds(_))
    }
}

/// The number that a cell or a quotation prints, or one that stands for the same values.
pub fn number(term: &Term, documents: &[Document]) -> Option<Number> {
    match term {
        Term::Cell(at) => as_number(at.of(documents).reading()?),
        Term::Quoted(quoted) => as_number(quoted.printed.reading),
        _ => None,
    }
}

/// A range such as `<0.05` is its middle, rounded to a step as wide as the range.
fn as_number(reading: Reading) -> Option<Number> {
    let Reading::Between { low: Some(low), high: Some(high) } = reading else { return reading.number().copied() };
    let (low, high) = (low.value(), high.value());
    let (twice, width) = (high.checked_add(low)?, high.checked_add(Decimal { digits: -low.digits, ..low })?);
    let value = Decimal { digits: twice.digits.checked_mul(5)?, exponent: twice.exponent - 1 };
    Some(Number { value, last_place: width.exponent, precision: Precision::Multiple(width.digits.try_into().ok()?) })
}

/// Works in one kind of number, and gives `None` for what that leaves open.
struct Judge<'a, E> {
    documents: &'a [Document],
    span: fn(Number) -> Span<E>,
}

impl<E: End> Judge<'_, E> {
    fn standing(&self, calculated: &Term, stated: &Term) -> Option<Standing> {
        let bounds = self.bounds(calculated, as_printed)?;
        if let Term::AtMost(limit) = stated {
            let fails = self.bounds(limit, as_printed)?.is_below(&bounds)?;
            return Some(if fails { Standing::Fails } else { Standing::Holds(Verdict::Input) });
        }
        // Of a lone figure against a constant, the figure gets the verdict.
        if matches!(stated, Term::Constant(_)) && self.figures_in(calculated) > 1 {
            let holds = bounds.meets(&self.bounds(stated, as_printed)?)?;
            return Some(if holds { Standing::Holds(Verdict::Input) } else { Standing::Fails });
        }
        let printed = (self.span)(number(stated, self.documents)?);
        if !bounds.meets(&printed)? {
            return Some(Standing::Fails);
        }
        let is_reproduced = self.bounds(calculated, at_face_value)?.meets(&printed)?;
        Some(Standing::Holds(if is_reproduced { Verdict::Reproduced } else { Verdict::WithinRounding }))
    }

    fn bounds(&self, term: &Term, taken: fn(Number) -> Number) -> Option<Span<E>> {
        let of = |term| self.bounds(term, taken);
        match term {
            Term::Cell(_) | Term::Quoted(_) => Some((self.span)(taken(number(term, self.documents)?))),
            // A factor of zero leaves the other factors unchecked.
            Term::Constant(value) if value.digits != 0 => Some((self.span)(at_face_value(Number::new(*value)))),
            Term::Negated(amount) => Some(of(amount)?.negated()),
            Term::Sum(terms) => {
                let mut terms = terms.iter().filter(|term| !self.adds_nothing(term)).map(of);
                let first = terms.next()??;
                terms.try_fold(first, |sum, term| Some(sum.plus(&term?)))
            }
            Term::Product(factors) => {
                let (first, rest) = factors.split_first()?;
                rest.iter().try_fold(of(first)?, |product, factor| Some(product.times(&of(factor)?)))
            }
            // The model bounds a share of a sum more tightly.
            Term::Quotient(pair) if !has_a_sum(&pair[1]) => of(&pair[0])?.over(&of(&pair[1])?).filter(Span::is_bounded),
            _ => None,
        }
    }

    fn figures_in(&self, term: &Term) -> usize {
        term.operands().iter().filter(|operand| number(operand, self.documents).is_some()).count()
    }

    fn adds_nothing(&self, term: &Term) -> bool {
        match term {
            Term::Cell(at) => {
                number(term, self.documents).is_none() && Value::of(at.of(self.documents)) == Value::Nothing
            }
            Term::Negated(amount) => self.adds_nothing(amount),
            _ => false,
        }
    }
}

fn has_a_sum(term: &Term) -> bool {
    matches!(term, Term::Sum(_)) || term.operands().iter().any(has_a_sum)
}

fn as_printed(number: Number) -> Number {
    number
}

fn at_face_value(number: Number) -> Number {
    Number { precision: Precision::Exact, ..number }
}
