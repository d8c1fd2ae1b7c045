//! The part that a label gives its line in a sum.

use crate::lexicon::Concept;

static BARE_TOTAL: Concept = Concept::new("bare-total");
static TOTAL: Concept = Concept::new("total");
static REMAINDER: Concept = Concept::new("remainder");
static MEMO: Concept = Concept::new("memo");
static DEDUCTION: Concept = Concept::new("deduction");
static COMPARISON: Concept = Concept::new("less-than");
static NARROWING: Concept = Concept::new("narrowing");

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Plain,
    /// It says "total" and no more, so it totals what stands next to it.
    Total,
    /// It totals something, perhaps not what is listed: "Total population", "Net emissions".
    TotalOfSomething,
    /// "Of which", or a memo item.
    Memo,
    /// "Less …".
    Deduction,
}

impl Role {
    pub fn of(normal: &str) -> Self {
        let normal = &*super::line::without_marks(normal);
        if MEMO.is_in(normal) {
            Self::Memo
        } else if DEDUCTION.is_in(normal) && !COMPARISON.is_in(normal) {
            Self::Deduction
        } else if BARE_TOTAL.is_all_of(without_asides(normal)) {
            Self::Total
        } else if TOTAL.is_in(normal) && !REMAINDER.is_in(normal) {
            Self::TotalOfSomething
        } else {
            Self::Plain
        }
    }

    pub fn is_total(self) -> bool {
        matches!(self, Self::Total | Self::TotalOfSomething)
    }
}

/// Drops a unit, a formula or a footnote's number from the end, but not a bracket that narrows the meaning.
fn without_asides(normal: &str) -> &str {
    let (head, aside) = normal.split_at(normal.find(['(', '[', '^', '\\']).unwrap_or(normal.len()));
    let label = if !aside.is_empty() && NARROWING.is_in(aside) { normal } else { head };
    label.trim_end_matches(|c: char| c.is_ascii_digit() || " .:*,)".contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lexicon::normal;

    #[test]
    fn tells_a_total_from_a_word_that_looks_like_one() {
        for (label, expected) in [
            ("Total k", Role::Total),
            ("合　計 (t/年)", Role::Total),
            ("Sub-total²", Role::Total),
            ("Insgesamt", Role::Total),
            ("Total (including bunkers)", Role::TotalOfSomething),
            ("total_doses", Role::TotalOfSomething),
            ("全　国", Role::TotalOfSomething),
            ("All other - net", Role::Plain),
            ("排出量の推計", Role::Plain),
            ("一般会計", Role::Plain),
            ("Allotments", Role::Plain),
            ("うち死亡事故", Role::Memo),
            ("dont importations", Role::Memo),
            ("Less: imports", Role::Deduction),
            ("Less than 5 years", Role::Plain),
        ] {
            assert_eq!(Role::of(&normal(label)), expected, "{label}");
        }
    }
}
