//! Every way to work out one figure of a sentence from a source, and how sure each is.

use super::subject::{Level, Series, Subject};
use crate::discover::reading::{FigureKind, Hedge, Mention, Period, SentenceRole, Trend, Words};
use crate::figure::Unit;
use crate::lexicon::Spellings;
use crate::reconcile::ledger::{Label, Sheet, Years};
use crate::reconcile::naming::Naming;
use crate::reconcile::scale::{Scale, apparent_power, is_per_cent};
use crate::reconcile::value::{Amount, Derivation, Match, SourceValue, Sureness};
use crate::table::Span;
use std::sync::LazyLock;

static CHANGE_WORDS: Spellings = Spellings::new("heads-changes");
static SHARE_WORDS: Spellings = Spellings::new("heads-shares");
static CHANGE: LazyLock<Label> = LazyLock::new(|| Label::known_as(CHANGE_WORDS.all()));
static SHARE: LazyLock<Label> = LazyLock::new(|| Label::known_as(SHARE_WORDS.all()));

/// A name of so many words is not said by chance, even among others.
const LONG_NAME: usize = 6;
/// A verb and an adverb, say, which no table has.
const FEW_UNKNOWN_WORDS: usize = 2;
/// Two figures, and their sum.
const FEW_RIVALS: usize = 3;

#[derive(Clone)]
pub struct Reading {
    pub found: Match,
    pub naming: Naming,
    /// It reads the figure in the role that the sentence gives it. Another reading can only put a failure in doubt.
    pub is_meant: bool,
    /// The quantity that it is read from, whatever the year.
    pub series: Series,
    /// How sure a difference is, if other figures show that the statement is about that quantity.
    pub if_tied: Sureness,
    /// How many words of the sheet's title are said.
    title_said: usize,
}

impl Reading {
    pub fn merit(&self) -> impl Ord + use<> {
        let is_printed = self.found.source.derivation == Derivation::Copied;
        (
            self.found.sureness,
            self.naming,
            self.title_said,
            self.found.is_near,
            self.found.expected.value != 0.0,
            is_printed,
        )
    }
}

/// One figure, and one sheet that it is sought in.
struct Reader<'a> {
    subject: &'a Subject<'a>,
    mention: &'a Mention,
    position: usize,
    sheet: &'a Sheet<'a>,
    /// The year of the statement, and the one that it is compared with.
    now: Option<i32>,
    base: Option<i32>,
    /// How sure it is that those are the years meant.
    dating: Sureness,
}

pub fn of(subject: &Subject, mention: &Mention) -> Vec<Reading> {
    subject.sheets.iter().flat_map(|&position| Reader::new(subject, mention, position).readings()).collect()
}

impl<'a> Reader<'a> {
    fn new(subject: &'a Subject, mention: &'a Mention, position: usize) -> Self {
        let Subject { passage, statement, lag, .. } = *subject;
        let sheet = &subject.ledger.sheets[position];
        let latest = sheet.latest_year().map(|year| year + lag);
        let own = mention.period.and_then(Period::year);
        let is_earlier = mention.role == SentenceRole::Earlier;
        let stated = own.filter(|_| !is_earlier).or(passage.stated_year(statement));
        let now = stated.or(passage.edition).or(latest);
        let stated_base = own.filter(|_| is_earlier).or(mention.base.or(statement.base).and_then(Period::year));
        let base = stated_base.or(now.map(|year| year - 1));
        let is_dated =
            stated.is_some() || latest.is_none() || passage.edition == latest || (is_earlier && own.is_some());
        // A month may be compared with the one before it, or with the same a year before.
        let is_base_open = subject.season.is_some() && stated_base.is_none() && mention.role != SentenceRole::Level;
        let dating = match () {
            () if is_base_open => Sureness::Unsure,
            () if is_dated => Sureness::Sure,
            () => Sureness::Likely,
        };
        let [now, base] = [now, base].map(|year| year.map(|year| year - lag));
        Self { subject, mention, position, sheet, now, base, dating }
    }

    fn levels(&self, year: Option<i32>, measure: Option<&Label>) -> Vec<Level> {
        self.subject.levels(self.position, year.map(Years::one).as_slice(), measure)
    }

    fn readings(&self) -> Vec<Reading> {
        let is_earlier = self.mention.role == SentenceRole::Earlier || self.mention.period == Some(Period::Earlier);
        let is_change = self.mention.role == SentenceRole::Change;
        let levels = self.levels(if is_earlier && !is_change { self.base } else { self.now }, None);
        let mut readings: Vec<Reading> = Vec::new();
        for level in &levels {
            readings.extend(self.read(level, level.value.clone(), !is_change, self.as_level(level)));
        }
        if is_change {
            self.add_changes(&levels, &mut readings);
        } else if self.mention.measure == FigureKind::PerCent {
            self.add_shares(&levels, &mut readings);
        }
        readings
    }

    /// A per cent in a sentence is a figure of the source itself only if that is a rate.
    fn as_level(&self, level: &Level) -> Sureness {
        let is_rate = level.value.unit.as_ref().is_some_and(is_per_cent)
            || self.sheet.lines_at(level.value.spots[0]).iter().any(|line| !line.measure.adds_up());
        match self.mention.role {
            SentenceRole::Change => Sureness::Unsure,
            _ if self.mention.measure != FigureKind::Amount && !is_rate => Sureness::Unsure,
            SentenceRole::Share => Sureness::Likely,
            _ => Sureness::Sure,
        }
    }

    fn add_changes(&self, levels: &[Level], readings: &mut Vec<Reading>) {
        let earlier = if levels.is_empty() { Vec::new() } else { self.levels(self.base, None) };
        for now in levels {
            let Some(base) = earlier.iter().find(|base| now.is_in_series_with(base, self.sheet)) else {
                continue;
            };
            let is_of_per_cents = now.value.unit.as_ref().is_some_and(is_per_cent);
            // Writers say "per cent" for points too.
            let difference = now.value.difference_from(&base.value);
            let difference = difference.filter(|_| self.mention.measure != FigureKind::PerCent || is_of_per_cents);
            let growth = now.value.growth_from(&base.value).filter(|_| self.mention.measure == FigureKind::PerCent);
            readings
                .extend(growth.into_iter().chain(difference).filter_map(|it| self.read(now, it, true, Sureness::Sure)));
        }
        let between = self.now.zip(self.base).map(|(last, first)| Years { first, last });
        let is_yearly = between.is_none_or(|years| years.last - years.first == 1);
        let years: Vec<Years> = between.into_iter().chain(self.now.filter(|_| is_yearly).map(Years::one)).collect();
        self.add_printed(&CHANGE, &years, readings);
    }

    fn add_shares(&self, levels: &[Level], readings: &mut Vec<Reading>) {
        for part in levels.iter().filter(|level| level.value.unit.as_ref().is_none_or(|unit| !is_per_cent(unit))) {
            let wholes = self.subject.wholes(part, self.mention.whole.as_ref());
            for whole in &wholes {
                let is_the_whole =
                    wholes.len() == 1 && whole.unexplained == 0 && self.mention.role == SentenceRole::Share;
                let sureness = if is_the_whole { Sureness::Sure } else { Sureness::Unsure };
                readings.extend(part.value.share_of(&whole.value).and_then(|it| self.read(part, it, true, sureness)));
            }
        }
        self.add_printed(&SHARE, self.now.map(Years::one).as_slice(), readings);
    }

    /// The changes or the shares that the source prints as such.
    fn add_printed(&self, measure: &Label, years: &[Years], readings: &mut Vec<Reading>) {
        if self.sheet.lacks(measure) > 0 {
            return;
        }
        for level in self.subject.levels(self.position, years, Some(measure)) {
            let [row, column] = self.sheet.lines_at(level.value.spots[0]);
            if measure.missing_from(&[&row.words, &column.words, &self.sheet.around]) == 0 {
                let is_per_cent = level.value.unit.as_ref().is_some_and(is_per_cent);
                let is_alike = is_per_cent == (self.mention.measure == FigureKind::PerCent);
                let sureness = if is_alike && self.mention.role != SentenceRole::Level {
                    Sureness::Sure
                } else {
                    Sureness::Unsure
                };
                readings.extend(self.read(&level, level.value.clone(), true, sureness));
            }
        }
    }

    /// `of_role` is how sure it is that the figure is meant to be worked out in this way.
    fn read(&self, level: &Level, value: SourceValue, is_meant: bool, of_role: Sureness) -> Option<Reading> {
        let (draft, unit) = self.as_printed()?;
        let scale = Scale::between(self.sheet, value.unit.as_ref(), unit.as_ref())?;
        let signed = self.signed(&value);
        let mut found = Match::of_expected(value, signed.shifted(self.power(scale, &signed, &draft)), &draft);
        // "More than 5" is true of 500, and is no figure of it.
        let is_meant = is_meant && (found.is_near_at_face_value(&draft) || !self.mention.hedge.is_bound());
        let of_units = match scale {
            Scale::Printed(_) => Sureness::Sure,
            Scale::Open(_) if found.is_near => Sureness::Sure,
            Scale::Open(_) if self.mention.may_be_scaled() => Sureness::Unsure,
            Scale::Open(_) => Sureness::Likely,
            Scale::Unlike => Sureness::Unsure,
        };
        let has_measured_unit = matches!(scale, Scale::Printed(_)) && unit.is_some_and(|unit| !unit.is_ratio());
        let of_words = self.of_words(level, &found, has_measured_unit);
        let if_tied = of_role.min(of_units).min(self.dating).min(self.of_sentence(&found));
        found.sureness = if_tied.min(of_words);
        // A figure that differs on a doubtful tie, and is not even near, is of something else.
        if found.sureness == Sureness::Likely
            && !found.is_near
            && (of_words < Sureness::Sure || of_role < Sureness::Sure)
        {
            found.sureness = Sureness::Unsure;
        }
        let title_said = self.sheet.title.words().found_in(&self.subject.statement.subject);
        let is_meant = is_meant && (self.is_on_topic(level) || has_measured_unit || found.bits >= super::BITS_TO_DOUBT);
        Some(Reading { found, naming: level.naming, is_meant, series: level.series(self.sheet), if_tied, title_said })
    }

    /// The figure with all that its hedge allows, and its unit.
    fn as_printed(&self) -> Option<(Amount, Option<Unit>)> {
        let Mention { quoted, hedge, measure, .. } = self.mention;
        let mut amount = Amount::of(&quoted.printed.reading)?;
        if *hedge != Hedge::None {
            amount = Amount::within(amount.value, Span::of(&hedge.widen(quoted)?.printed.reading)?);
        }
        match measure {
            FigureKind::Points(0) => Some((amount, Unit::parse("%"))),
            FigureKind::Points(_) => None,
            _ => Some((amount, quoted.unit.clone())),
        }
    }

    /// A sentence gives a sign in words. Only that of a change between positive figures is beyond doubt.
    fn signed(&self, value: &SourceValue) -> Amount {
        let has_plain_direction = match value.derivation {
            Derivation::Growth(_) => true,
            Derivation::Difference(ends) => ends.iter().all(|end| *end >= 0.0),
            _ => false,
        };
        let is_turned = match self.mention.direction.filter(|_| has_plain_direction && self.mention.value() >= 0.0) {
            Some(direction) => direction == Trend::Down,
            None => value.amount.value * self.mention.value() < 0.0,
        };
        if is_turned { value.amount.negated() } else { value.amount }
    }

    /// "36.4 million" may be a table's 36,418, where neither says that it is in thousands.
    fn power(&self, scale: Scale, source: &Amount, draft: &Amount) -> i32 {
        let may_be_scaled = matches!(scale, Scale::Open(_)) && self.mention.may_be_scaled();
        let is_thousandfold = |power: &i32| may_be_scaled && *power > 0 && (power % 3 == 0 || power % 4 == 0);
        apparent_power(source.value, draft.value).filter(is_thousandfold).unwrap_or(scale.power())
    }

    /// Whether the sentence or a heading over it says what the sheet is about. A row's label alone does not.
    fn is_on_topic(&self, level: &Level) -> bool {
        let Subject { statement, passage, .. } = self.subject;
        let [row, column] = self.sheet.lines_at(level.value.spots[0]);
        let said = [&statement.subject, &statement.inherited, &passage.topic];
        let names_both = [row, column].iter().all(|line| line.words.found_in(&statement.subject) > 0);
        self.sheet.title.names.is_empty()
            || names_both
            || said.iter().any(|words| self.sheet.title.shares_a_word_with(words))
    }

    fn of_words(&self, level: &Level, found: &Match, has_measured_unit: bool) -> Sureness {
        let Subject { statement, passage, .. } = self.subject;
        let [row, column] = self.sheet.lines_at(level.value.spots[0]);
        let known: [&Words; 3] = [&row.words, &column.words, &self.sheet.around];
        let said = statement.subject.len().saturating_sub(level.unexplained);
        let is_season_known = self.subject.season.as_ref().is_some_and(|season| season.missing_from(&known) == 0);
        let is_narrower = statement.narrowing.missing_from(&known) > usize::from(is_season_known);
        // A publication's title is all that names its quantity.
        let is_other_quantity =
            self.sheet.is_complete() && self.sheet.title.missing_from(&[&statement.subject, &passage.heading]) > 0;
        let is_partial = level.picks.iter().any(|pick| pick.fit.is_partial || pick.fit.is_eked_out);
        if said == 0
            || is_narrower
            || is_other_quantity
            || is_partial
            || !(self.is_on_topic(level) || has_measured_unit)
        {
            return Sureness::Unsure;
        }
        let is_vague = level.picks.iter().any(|pick| pick.is_vague);
        // A publication's names are shorter than the words that its report has for them.
        let most_unexplained = if self.sheet.is_complete() { said } else { said / 2 };
        let is_long_name = said >= LONG_NAME && level.unexplained <= most_unexplained && has_measured_unit;
        let of_naming = match level.unexplained {
            // A publication has every figure that its words may mean, and here they are few.
            _ if is_vague && is_long_name && self.sheet.is_complete() && level.rivals <= FEW_RIVALS => Sureness::Sure,
            0 if is_vague && level.is_sum() => Sureness::Likely,
            _ if is_vague => Sureness::Unsure,
            0 => Sureness::Sure,
            _ if is_long_name => Sureness::Sure,
            1 if found.is_near => Sureness::Likely,
            _ => Sureness::Unsure,
        };
        let rests_on_heading = level.rests_on_heading && !self.sheet.is_complete();
        let is_beyond_doubt =
            (is_long_name && self.sheet.is_complete()) || (!rests_on_heading && self.is_plain(level, found, said));
        of_naming.min(if is_beyond_doubt { Sureness::Sure } else { Sureness::Likely })
    }

    /// The rest of the sentence does not narrow what the figure is of.
    fn is_plain(&self, level: &Level, found: &Match, said: usize) -> bool {
        let words = &self.subject.passage.words;
        let unknown = words.missing_from(&[&words.clone().retained(|key| self.sheet.knows(key))]);
        // Only for want of another line is it taken to be of the total.
        let lines = self.sheet.lines_at(level.value.spots[0]);
        let is_total_by_default = |axis: usize| level.picks[axis].fit.differs_on_total && lines[axis].says_total();
        let is_of_another_line = |axis: usize, key: u64| {
            self.sheet.axes[axis].knows(key) && !lines[axis].words.has(key) && !self.sheet.around.has(key)
        };
        let is_far_below = !found.is_near
            && found.agrees_rescaled.is_none()
            && self.mention.value().abs() < found.expected.value.abs();
        let may_be_a_part = |axis: usize| {
            is_total_by_default(axis) && (is_far_below || words.keys().any(|key| is_of_another_line(axis, key)))
        };
        unknown <= FEW_UNKNOWN_WORDS.max(said / 2) && !may_be_a_part(0) && !may_be_a_part(1)
    }

    fn of_sentence(&self, found: &Match) -> Sureness {
        let Subject { statement, .. } = self.subject;
        let may_be_rounder = self.mention.number.last_place > 0 && self.mention.loose_span().meets(found.expected.span);
        match () {
            () if self.mention.is_unclear || statement.is_reason || statement.is_part || statement.is_sum => {
                Sureness::Unsure
            }
            () if statement.is_borrowed || may_be_rounder || self.mention.hedge != Hedge::None => Sureness::Likely,
            () => Sureness::Sure,
        }
    }
}
