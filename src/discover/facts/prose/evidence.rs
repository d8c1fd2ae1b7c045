//! What speaks for a tie in which a figure fails.

use super::calculation::Agreement;
use super::doubts::naming_in_sentence;
use super::records::is_borne_out;
use super::sentence::Hedge;
use super::{Naming, Nearness, Records, Tied, cause, doubts};
use crate::discover::weigh::{Evidence, Sign};

/// `None` if the figure does not fail in the best tie.
pub fn against(tied: &Tied, at: usize, records: &Records) -> Option<Evidence> {
    let (statement, tie) = (tied.statement, tied.ties.first()?);
    let mention = &statement.mentions[at];
    let reading = tie.readings[at].as_ref().filter(|reading| reading.fit == Agreement::Fails)?;
    let naming = naming_in_sentence(statement, tie);
    let may_be_misdated = is_borne_out(tie) && cause::other_period(tie, at, mention).is_some();
    let mut evidence = doubts::of_failure(tied, at, reading)
        .with(Sign::NamedExactly, naming == Naming::Exact)
        .with(Sign::NamedWhole, naming == Naming::Whole)
        .with(Sign::AtHand, tie.nearness >= Nearness::Beside)
        .with(Sign::Dated, doubts::states_period(statement, tie, mention) && !may_be_misdated)
        .with(Sign::UnitPrinted, reading.has_printed_unit && mention.is_level())
        .with(Sign::Hedged, mention.hedge != Hedge::None || !statement.is_plain());
    evidence.add(Sign::OtherFile, tie.table().document != mention.quoted.document && tied.has_own_tables);
    evidence.bits(Sign::Anchored, tie.bits());
    evidence.count(Sign::UnexplainedWords, tie.series.unexplained(statement));
    evidence.count(Sign::ManyTables, records.tables_tied() - 1);
    let record = records.without(tie);
    let has_parallel = records.has_parallel(tied, tie);
    evidence.add(Sign::TableDiscussed, has_parallel || record.holds > record.fails);
    evidence.count(Sign::TableContradicted, record.fails.saturating_sub(record.holds));
    Some(evidence)
}
