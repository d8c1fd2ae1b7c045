//! What speaks for a tie in which a figure fails.

use super::calculation::Agreement;
use super::doubts::naming_in_sentence;
use super::records::is_borne_out;
use super::sentence::Hedge;
use super::{FigureKind, Naming, Nearness, Records, Tied, cause, doubts};
use crate::discover::weigh::{Evidence, Sign};

/// `None` if the figure does not fail in the best tie.
pub fn against(tied: &Tied, at: usize, records: &Records) -> Option<Evidence> {
    let (statement, tie) = (tied.statement, tied.ties.first()?);
    let mention = &statement.mentions[at];
    let reading = tie.readings[at].as_ref().filter(|reading| reading.fit == Agreement::Fails)?;
    let naming = naming_in_sentence(statement, tie);
    let may_be_misdated = is_borne_out(tie) && cause::other_period(tie, at, mention).is_some();
    let record = records.without(tie);
    let is_discussed = records.has_parallel(tied, tie) || record.holds > record.fails;
    let (is_exact, is_at_hand) = (naming == Naming::Exact, tie.nearness >= Nearness::Beside);
    let is_dated = doubts::states_period(statement, tie, mention) && !may_be_misdated;
    let is_hedged = mention.hedge != Hedge::None || !statement.is_plain();
    let has_unit = is_exact && reading.has_printed_unit && mention.is_level();
    let is_amount = mention.measure == FigureKind::Amount;
    let mut evidence = doubts::of_failure(tied, at, reading)
        .with(Sign::NamedExactly, is_exact)
        // A subject with more words than a label is mostly another thing, unless the text is about that table.
        .with(Sign::NamedWhole, naming == Naming::Whole && (is_discussed || is_borne_out(tie)))
        .with(Sign::AtHand, is_at_hand)
        .with(Sign::Dated, is_dated)
        .with(Sign::UnitPrinted, has_unit)
        .with(Sign::PrintedBeside, has_unit && is_amount && is_at_hand && is_dated && !is_hedged)
        .with(Sign::TableDiscussed, is_discussed)
        .with(Sign::Hedged, is_hedged);
    evidence.add(Sign::OtherFile, tie.table().document != mention.quoted.document && tied.has_own_tables);
    evidence.bits(Sign::Anchored, tie.bits());
    evidence.count(Sign::UnexplainedWords, tie.series.unexplained(statement));
    evidence.count(Sign::TableContradicted, record.fails.saturating_sub(record.holds));
    Some(evidence)
}
