//! The figures of a source that a statement's words name.

use super::Passage;
use crate::discover::reading::{Clause, Period, Words};
use crate::lexicon::normal;
use crate::reconcile::ledger::{Label, Ledger, Sheet, Years, month_word, quarter_word};
use crate::reconcile::naming::{Description, Naming, Pick, are_contemporary, picks, unexplained};
use crate::reconcile::value::{Derivation, SourceValue};

/// How many sheets are tried, and how many at most where their words are alike.
const SHORTLIST: [usize; 2] = [6, 16];
const MOST_LEVELS: usize = 128;
/// A word of the subject counts so many times as much as one of a heading, in choosing them.
const WEIGHT_OF_SUBJECT: usize = 4;

pub struct Subject<'a> {
    pub passage: &'a Passage,
    pub statement: &'a Clause,
    pub ledger: &'a Ledger<'a>,
    pub lag: i32,
    /// The sheets that may have it.
    pub sheets: Vec<usize>,
    /// The month or the quarter that it is of.
    pub season: Option<Words>,
}

/// A sheet, and along each axis the words of a line and how many lines are added.
pub type Series = (usize, [(Words, usize); 2]);

/// One value of a sheet that the words may mean.
#[derive(Clone)]
pub struct Level {
    pub value: SourceValue,
    pub picks: [Pick; 2],
    pub naming: Naming,
    /// How many words of the subject it does not have.
    pub unexplained: usize,
    /// How many figures of its sheet the words fit as well, itself included.
    pub rivals: usize,
    /// A heading over the sentence was needed to name it, or names another.
    pub rests_on_heading: bool,
}

impl<'a> Subject<'a> {
    pub fn new(passage: &'a Passage, statement: &'a Clause, ledger: &'a Ledger, lag: i32) -> Self {
        let own = statement.subject.keys().flat_map(|key| [key; WEIGHT_OF_SUBJECT]);
        let keys: Vec<u64> = own.chain(statement.inherited.keys()).chain(passage.topic.keys()).collect();
        let year = passage.stated_year(statement).or(passage.edition).map(|year| year - lag);
        let sheets = ledger.shortlist(&keys, year.as_slice(), SHORTLIST);
        let month = statement.now.and_then(Period::month).map(month_word);
        let season = quarter_word(&normal(&passage.sentence.text)).or(month);
        Self { passage, statement, ledger, lag, sheets, season }
    }

    /// What the words name in some years: by themselves, and with the headings over them.
    /// `measure` is a word that the source must have too, such as "change".
    pub fn levels(&self, position: usize, years: &[Years], measure: Option<&Label>) -> Vec<Level> {
        let sheet = &self.ledger.sheets[position];
        let season = self.season.iter().filter(|season| season.keys().all(|key| sheet.knows(key)));
        let subject = Label::of_words(season.fold(self.statement.subject.clone(), Words::with));
        let labels: Vec<&Label> = [&subject].into_iter().chain(measure).collect();
        let nothing = Words::default();
        let alone = Description::new(labels.clone(), self.statement.inherited.clone(), &nothing, years.to_vec());
        let near = self.statement.inherited.clone().with(&self.passage.heading);
        let headed = Description::new(labels, near, &self.passage.topic, years.to_vec());
        let mut levels = named(position, sheet, &alone);
        if self.passage.topic.keys().any(|key| sheet.axes.iter().any(|lines| lines.knows(key))) {
            let others = named(position, sheet, &headed);
            let is_among = |level: &Level, all: &[Level]| all.iter().any(|other| level.is_at(other));
            let before = std::mem::take(&mut levels);
            // What the heading rules out can still be what is meant.
            let ruled_out = before.iter().filter(|level| !is_among(level, &others)).cloned();
            levels.extend(ruled_out.map(|level| Level {
                naming: level.naming.min(Naming::Vague),
                rests_on_heading: true,
                ..level
            }));
            levels.extend(
                others.into_iter().map(|level| Level { rests_on_heading: !is_among(&level, &before), ..level }),
            );
        }
        levels
    }

    /// What a level may be a share of: the same, with one of its lines changed for those that `whole` names.
    pub fn wholes(&self, part: &Level, whole: Option<&Words>) -> Vec<Level> {
        let sheet = &self.ledger.sheets[part.value.sheet];
        let (named, total) = (Label::of_words(whole.cloned().unwrap_or_default()), Label::total());
        let years = sheet.years_of(sheet.lines_at(part.value.spots[0]));
        let description = Description::new(vec![&named, &total], Words::default(), &self.passage.topic, years);
        let mut wholes = Vec::new();
        for axis in 0..2 {
            for pick in
                picks(sheet, axis, &description, true).into_iter().filter(|it| it.lines != part.picks[axis].lines)
            {
                let is_whole = !pick.is_runner_up && (pick.lines.len() > 1 || pick.fit.unsaid == 0);
                let mut both = part.picks.clone();
                both[axis] = pick;
                wholes.extend(
                    is_whole.then(|| level(part.value.sheet, sheet, &description, [&both[0], &both[1]])).flatten(),
                );
            }
        }
        wholes
    }
}

fn named(position: usize, sheet: &Sheet, description: &Description) -> Vec<Level> {
    if description.is_foreign_to(sheet) && description.near.keys().all(|key| !sheet.knows(key)) {
        return Vec::new();
    }
    let [mut rows, mut columns] = [0, 1].map(|axis| picks(sheet, axis, description, true));
    // A sentence has no neighbours to show that a line in a less likely setting is meant.
    [&mut rows, &mut columns].into_iter().for_each(|picks| picks.retain(|pick| !pick.is_runner_up));
    let pairs = rows.iter().flat_map(|row| columns.iter().map(move |column| [row, column]));
    let pairs = pairs.filter(|_| rows.len() * columns.len() <= MOST_LEVELS);
    let count = |picks: &[Pick]| picks.iter().map(|pick| pick.lines.len()).max().unwrap_or(0).max(picks.len());
    let rivals = count(&rows) * count(&columns);
    pairs.filter_map(|picks| Some(Level { rivals, ..level(position, sheet, description, picks)? })).collect()
}

fn level(position: usize, sheet: &Sheet, description: &Description, picks: [&Pick; 2]) -> Option<Level> {
    let years = sheet.years_of(sheet.lines_at(picks.map(|pick| pick.lines[0])));
    if !are_contemporary(&years, &description.years) {
        return None;
    }
    let value = SourceValue::at(position, sheet, &picks[0].lines, &picks[1].lines)?;
    let unexplained = unexplained(description, sheet, picks);
    let naming = Naming::of(description, unexplained, sheet, picks.map(Some)).min(Naming::Worded);
    Some(Level { value, picks: picks.map(Pick::clone), naming, unexplained, rivals: 1, rests_on_heading: false })
}

impl Level {
    fn is_at(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.picks[axis].lines == other.picks[axis].lines)
    }

    pub fn is_sum(&self) -> bool {
        matches!(self.value.derivation, Derivation::Sum(_))
    }

    pub fn series(&self, sheet: &Sheet) -> Series {
        let lines = sheet.lines_at(self.value.spots[0]);
        (self.value.sheet, [0, 1].map(|axis| (lines[axis].words.clone(), self.picks[axis].lines.len())))
    }

    /// Whether the two are one quantity at different times.
    pub fn is_in_series_with(&self, other: &Self, sheet: &Sheet) -> bool {
        self.series(sheet) == other.series(sheet) && !self.is_at(other)
    }
}
