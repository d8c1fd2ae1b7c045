//! What a kind of discovery gives: claims for the evaluator to prove, and observations.

use super::doubt::Doubt;
use crate::figure::{Decimal, Number, Place, Printed, Unit};
use crate::finding::{Cause, Finding, Severity};
use crate::read::Document;
pub use crate::table::{CellAt, TableAt};
use crate::table::{Span, Value, View};
use crate::text::{Text, text};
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
    Lump(Box<Lump>),
}

/// Many terms of a sum that need no figure each in the model.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lump {
    pub value: Decimal,
    /// How far below and above that their true sum can lie.
    pub margins: [Decimal; 2],
}

impl Lump {
    /// `None` if the sum has too many digits.
    pub fn plus(self, number: Number) -> Option<Self> {
        let [below, above] = number.margins();
        let margins = [self.margins[0].checked_add(below)?, self.margins[1].checked_add(above)?];
        Some(Self { value: self.value.checked_add(number.value)?, margins })
    }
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
            Self::Cell(at) => *at = at.table.cell(at.row + by[0], at.column + by[1]),
            Self::Quoted(_) | Self::Constant(_) | Self::Lump(_) => {}
            Self::Sum(terms) | Self::Product(terms) => terms.iter_mut().for_each(|term| term.move_cells(by)),
            Self::Negated(term) | Self::AtMost(term) => term.move_cells(by),
            Self::Quotient(pair) => pair.iter_mut().for_each(|term| term.move_cells(by)),
            Self::Moved(_, own) => *own = [own[0] + by[0], own[1] + by[1]],
        }
    }

    /// Whether it is `other` with each cell moved so far.
    fn is_moved_from(&self, other: &Self, by: [usize; 2]) -> bool {
        match (self, other) {
            (Self::Cell(at), Self::Cell(from)) => *at == from.table.cell(from.row + by[0], from.column + by[1]),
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

    /// How many terms it adds up. None, unless it is a sum.
    pub fn summands(&self) -> usize {
        match self {
            Self::Sum(terms) => terms.len(),
            Self::Moved(term, _) => term.summands(),
            _ => 0,
        }
    }

    /// The first and the last cell of a sum.
    pub fn ends_of_sum(&self) -> Option<[CellAt; 2]> {
        let cell = |term: &Self| match term.operands().first().unwrap_or(term) {
            Self::Cell(at) => Some(*at),
            _ => None,
        };
        match self {
            Self::Sum(terms) => Some([cell(terms.first()?)?, cell(terms.last()?)?]),
            Self::Moved(term, by) => {
                Some(term.ends_of_sum()?.map(|at| at.table.cell(at.row + by[0], at.column + by[1])))
            }
            _ => None,
        }
    }

    fn has_quotation(&self) -> bool {
        matches!(self, Self::Quoted(_)) || self.operands().iter().any(Self::has_quotation)
    }

    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Cell(_) | Self::Quoted(_) | Self::Constant(_) | Self::Moved(..) | Self::Lump(_) => &[],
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
            Self::Lump(lump) => {
                let (value, [below, above]) = (lump.value.to_f64(), lump.margins.map(Decimal::to_f64));
                Span { low: value - below, high: value + above }
            }
        }
    }

    /// Calls `visit` on this term and on every term inside it.
    pub fn walk(&self, visit: &mut impl FnMut(&Self)) {
        let term = self.in_full();
        visit(&term);
        term.operands().iter().for_each(|operand| operand.walk(visit));
    }

    pub fn each_cell(&self, mut visit: impl FnMut(CellAt)) {
        self.walk(&mut |term| {
            if let Self::Cell(at) = term {
                visit(*at);
            }
        });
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

/// `calculated` equals `stated`. If nothing else places a fault, `stated` is blamed.
#[derive(Clone, Debug)]
pub struct Claim {
    pub calculated: Term,
    pub stated: Term,
}

impl Claim {
    pub fn each_cell(&self, mut visit: impl FnMut(CellAt)) {
        self.calculated.each_cell(&mut visit);
        self.stated.each_cell(visit);
    }

    pub fn has_quotation(&self) -> bool {
        self.calculated.has_quotation() || self.stated.has_quotation()
    }

    /// Whether it fails in machine numbers.
    pub fn fails(&self, documents: &[Document]) -> bool {
        !self.calculated.span(documents).meets(self.stated.span(documents))
    }
}

/// A result that the document labels as one, and that was tried and is not claimed.
#[derive(Clone, Debug)]
pub struct SetAside {
    pub label: String,
    /// Its figures in the lanes concerned. There is at least one.
    pub places: Vec<Place>,
    pub reason: Text,
}

impl SetAside {
    pub fn new(view: View, line: usize, lanes: &[usize], doubt: Doubt) -> Self {
        let places = lanes.iter().map(|&lane| view.cell(line, lane).place()).collect();
        Self { label: view.label(line), places, reason: doubt.sentence() }
    }

    pub fn sentence(&self) -> Text {
        let (label, place) = (&self.label, &self.places[0]);
        let more = match self.places.len() - 1 {
            0 => Text::default(),
            count => text!(" and {count} more", " ほか {count} 箇所"),
        };
        text!(
            "set aside: “{label}” at {place}{more}. {reason}", "保留: 「{label}」({place}{more})。{reason}";
            more = more, reason = self.reason
        )
    }
}

/// One relation, with a claim for each row or column that it runs through.
#[derive(Clone, Debug)]
pub struct Relation {
    /// The rule that its findings name, such as `parts-add-up`.
    pub rule: &'static str,
    /// As the policy rules.
    pub severity: Severity,
    /// The relation in the document's own labels.
    pub formula: String,
    /// Why it is believed.
    pub reason: Text,
    pub claims: Vec<Claim>,
}

#[derive(Debug, Default)]
pub struct Found {
    pub relations: Vec<Relation>,
    /// Findings that need no arithmetic proof.
    pub observations: Vec<Finding>,
    /// Figures inside text that count as read, whether or not a claim uses them.
    pub quoted: Vec<Arc<Quoted>>,
    /// Why one of those is wrong, should it prove to be.
    pub causes: Vec<(Arc<Quoted>, Cause)>,
    /// Findings at blanks, for [`blame_blanks`](super::blame_blanks) to report if the sums through them are proved to fail.
    pub blanks: Vec<Finding>,
    pub set_aside: Vec<SetAside>,
    /// For a relation, by its index, in how many more lanes it was tried than it has claims.
    pub tried_elsewhere: Vec<(usize, usize)>,
}

impl FromIterator<Self> for Found {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut all = Self::default();
        for part in parts {
            all.tried_elsewhere
                .extend(part.tried_elsewhere.iter().map(|(at, lanes)| (all.relations.len() + at, *lanes)));
            all.relations.extend(part.relations);
            all.observations.extend(part.observations);
            all.causes.extend(part.causes);
            all.quoted.extend(part.quoted);
            all.blanks.extend(part.blanks);
            all.set_aside.extend(part.set_aside);
        }
        all
    }
}
