//! The arithmetic that a claim is written in.

use crate::figure::{Decimal, Place, Printed, Unit};
use crate::read::Document;
use crate::table::{CellAt, Span, Value, View};
use std::borrow::Cow;
use std::mem::discriminant;
use std::sync::Arc;

/// A figure inside text: a sentence, a footnote or a heading. Its place and offset identify it.
#[derive(Clone, Debug)]
pub struct Quoted {
    pub document: usize,
    pub place: Place,
    /// Where it starts in the text at that place.
    pub offset: usize,
    pub printed: Printed,
    pub unit: Option<Unit>,
    /// What it is a figure of, in a few of the document's words. This names it wherever lines move.
    pub label: String,
}

/// Arithmetic on figures at face value: `12%` is 12, and `3 t` is 3. A claim states its own conversions.
#[derive(Clone, Debug)]
pub enum Term {
    /// A cell with no figure counts as withheld, or as nothing if it is empty or merged.
    Cell(CellAt),
    Quoted(Arc<Quoted>),
    /// An exact number.
    Constant(Decimal),
    Sum(Vec<Term>),
    Negated(Box<Term>),
    Product(Vec<Term>),
    Quotient(Box<[Term; 2]>),
    /// Anything up to this. Only the stated side of a claim can be one.
    AtMost(Box<Term>),
    /// A term with each of its cells so many rows down and columns across, so that the lanes of a relation can share
    /// one. It is only ever a whole calculated side, and is read through [`Term::in_full`].
    Moved(Arc<Term>, [usize; 2]),
}

impl Term {
    pub fn at(view: View, line: usize, lane: usize) -> Self {
        Self::Cell(view.at(line, lane))
    }

    pub fn whole(number: i128) -> Self {
        Self::Constant(Decimal { digits: number, exponent: 0 })
    }

    pub fn negated(self) -> Self {
        Self::Negated(Box::new(self))
    }

    pub fn minus(self, amount: Self) -> Self {
        Self::Sum(vec![self, amount.negated()])
    }

    pub fn times(self, factor: Self) -> Self {
        Self::Product(vec![self, factor])
    }

    pub fn over(self, divisor: Self) -> Self {
        Self::Quotient(Box::new([self, divisor]))
    }

    /// The same term, written out if it is [`Term::Moved`].
    pub fn in_full(&self) -> Cow<'_, Self> {
        let Self::Moved(term, by) = self else { return Cow::Borrowed(self) };
        let mut term = Self::clone(term);
        term.move_cells(*by);
        Cow::Owned(term)
    }

    fn move_cells(&mut self, by: [usize; 2]) {
        match self {
            Self::Cell(at) => *at = at.moved(by),
            Self::Quoted(_) | Self::Constant(_) => {}
            Self::Sum(terms) | Self::Product(terms) => terms.iter_mut().for_each(|term| term.move_cells(by)),
            Self::Negated(term) | Self::AtMost(term) => term.move_cells(by),
            Self::Quotient(pair) => pair.iter_mut().for_each(|term| term.move_cells(by)),
            Self::Moved(_, own) => *own = [own[0] + by[0], own[1] + by[1]],
        }
    }

    /// Whether it is `other` with each cell moved so far.
    fn is_moved_from(&self, other: &Self, by: [usize; 2]) -> bool {
        match (self, other) {
            (Self::Cell(at), Self::Cell(from)) => *at == from.moved(by),
            (Self::Constant(own), Self::Constant(other)) => own == other,
            _ => {
                let (own, others) = (self.operands(), other.operands());
                discriminant(self) == discriminant(other)
                    && !own.is_empty()
                    && own.len() == others.len()
                    && own.iter().zip(others).all(|(own, other)| own.is_moved_from(other, by))
            }
        }
    }

    fn has_quotation(&self) -> bool {
        matches!(self, Self::Quoted(_)) || self.operands().iter().any(Self::has_quotation)
    }

    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Cell(_) | Self::Quoted(_) | Self::Constant(_) | Self::Moved(..) => &[],
            Self::Sum(terms) | Self::Product(terms) => terms,
            Self::Negated(term) | Self::AtMost(term) => std::slice::from_ref(term),
            Self::Quotient(pair) => &pair[..],
        }
    }

    /// Its value in machine numbers, from the figures as printed.
    pub fn span(&self, documents: &[Document]) -> Span {
        let operands = self.operands().iter().map(|operand| operand.span(documents));
        match self {
            Self::Cell(at) => Value::of(at.of(documents)).addend().unwrap_or(Span::EVERYTHING),
            Self::Quoted(quoted) => Span::of(&quoted.printed.reading).unwrap_or(Span::EVERYTHING),
            Self::Constant(value) => Span::point(value.to_f64()),
            Self::Sum(_) => operands.fold(Span::ZERO, |a, b| a + b),
            Self::Negated(_) => operands.fold(Span::ZERO, |a, b| a - b),
            Self::Product(_) => operands.fold(Span::point(1.0), |a, b| a * b),
            Self::Quotient(_) => operands.reduce(|a, b| a / b).unwrap_or(Span::EVERYTHING),
            Self::AtMost(limit) => Span { high: limit.span(documents).high, ..Span::EVERYTHING },
            Self::Moved(..) => self.in_full().span(documents),
        }
    }

    /// Calls `visit` on each cell, quotation and constant.
    pub fn each_leaf(&self, visit: &mut impl FnMut(&Self)) {
        self.each_moved_leaf([0; 2], visit);
    }

    fn each_moved_leaf(&self, by: [usize; 2], visit: &mut impl FnMut(&Self)) {
        match self {
            Self::Cell(at) => visit(&Self::Cell(at.moved(by))),
            Self::Quoted(_) | Self::Constant(_) => visit(self),
            Self::Moved(term, by) => term.each_moved_leaf(*by, visit),
            _ => self.operands().iter().for_each(|operand| operand.each_moved_leaf(by, visit)),
        }
    }

    /// The term that it shares, if it does, and how far its own cells lie from those.
    pub(super) fn shared(&self) -> (&Self, [usize; 2]) {
        if let Self::Moved(term, by) = self { (term, *by) } else { (self, [0; 2]) }
    }

    /// The cell that this term of a sum is, and whether it is subtracted.
    pub(super) fn as_addend(&self) -> Option<(CellAt, bool)> {
        match self {
            Self::Cell(at) => Some((*at, false)),
            Self::Negated(term) => term.as_addend().map(|(at, is_subtracted)| (at, !is_subtracted)),
            _ => None,
        }
    }
}

/// Lets the lanes of a relation share their calculated side, as far as each is an earlier one moved along.
#[derive(Default)]
pub struct SharedTerm(Option<(Arc<Term>, [usize; 2])>);

impl SharedTerm {
    pub fn of(&mut self, term: Term, view: View, lane: usize) -> Term {
        let can_move = !term.operands().is_empty() && !term.has_quotation();
        let Some(offset) = view.offset_of_lane(lane).filter(|_| can_move) else { return term };
        if let Some((earlier, from)) = &self.0
            && let [Some(down), Some(across)] = [0, 1].map(|axis| offset[axis].checked_sub(from[axis]))
            && term.is_moved_from(earlier, [down, across])
        {
            return Term::Moved(earlier.clone(), [down, across]);
        }
        Term::Moved(self.0.insert((term.into(), offset)).0.clone(), [0; 2])
    }
}
