//! Running totals against their steps, and a period's opening stock against the closing stock before it.

use crate::claims::Term;
use crate::discover::Kind;
use crate::discover::search::{Operand, Trial, nearby, trial};
use crate::discover::weigh::{HowStated, Proposal};
use crate::lexicon::Concept;
use crate::table::View;
use crate::text::text;

pub const KIND: Kind = Kind {
    name: "running-totals",
    about: || text!("running totals and stocks carried forward", "累計と、前期から繰り越される残高"),
    find: |survey| survey.propose(find),
};

pub static CUMULATIVE: Concept = Concept::new("cumulative");
static OPENING: Concept = Concept::new("opening");
static CLOSING: Concept = Concept::new("closing");

const RULE: &str = "running-total-matches-steps";
/// Time may run either way.
const LAGS: [isize; 2] = [1, -1];
/// How far apart an opening and a closing stock may stand.
const STOCK_REACH: usize = 24;

fn find(view: View) -> Vec<Proposal> {
    let propose = |line: usize| match () {
        () if view.lines[line].says(&CUMULATIVE) => of_steps(view, line),
        () if view.lines[line].says(&OPENING) => carried_forward(view, line),
        () => None,
    };
    view.filled_lines().filter(|_| view.lines.len() <= trial::RECORDS).filter_map(propose).collect()
}

/// It is claimed of the step, as a wrong running total spoils two steps and is placed by them.
fn of_steps(view: View, running: usize) -> Option<Proposal> {
    let with = |step: usize, lag: isize| {
        let earlier = Operand::lagged(running, lag);
        let mut trial = Trial::new(view, step, |lane| Some(view.span(running, lane)? - earlier.span(view, lane)?));
        // A running total may start again, with its first step.
        trial.meant_only_for(|lane| {
            view.span(running, lane) != view.span(step, lane) && !view.lanes[lane].role.is_total()
        });
        let label = view.label(running);
        trial.lag = lag.unsigned_abs();
        trial.is_believed(true).then(|| {
            trial.proposal(RULE, HowStated::Label, &format!("{label} − {label}[{:+}]", -lag), |lane| {
                Term::at(view, running, lane).minus(Term::at(view, running, lane.wrapping_add_signed(-lag)))
            })
        })
    };
    let steps = nearby(view, running, trial::NEAR).into_iter();
    steps.into_iter().find_map(|step| LAGS.into_iter().find_map(|lag| with(step, lag)))
}

fn carried_forward(view: View, opening: usize) -> Option<Proposal> {
    let with = |closing: usize, lag: isize| {
        let mut trial = Trial::new(view, opening, |lane| Operand::lagged(closing, lag).span(view, lane));
        let step = |lane: usize| view.lanes[lane].year.zip(view.lanes[lane.wrapping_add_signed(-lag)].year);
        trial.meant_only_for(|lane| step(lane).is_some_and(|(year, before)| year == before + 1));
        // A stock may be restated between two periods.
        trial.is_believed(true).then(|| {
            trial.proposal(RULE, HowStated::Hint, &format!("{}[{:+}]", view.label(closing), -lag), |lane| {
                Term::at(view, closing, lane.wrapping_add_signed(-lag))
            })
        })
    };
    let closings = nearby(view, opening, STOCK_REACH).into_iter().filter(|&line| view.lines[line].says(&CLOSING));
    closings.into_iter().find_map(|closing| LAGS.into_iter().find_map(|lag| with(closing, lag)))
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::raised;

    #[test]
    fn finds_a_wrong_step_but_not_a_fresh_start() {
        let table = "Month|Sales|Cumulative sales
            Oct|412|3,907
            Nov|388|4,295
            Dec|561|4,856
            Jan|297|297
            Feb|340|637
            Mar|425|1,089
            Apr|371|1,460";
        assert_eq!(raised(&KIND, table), ["7:2"]);
    }

    #[test]
    fn an_opening_stock_is_the_closing_stock_of_the_year_before() {
        let table = "Item|2018|2019|2020|2021
            Opening stock|1,204|1,377|1,168|1,529
            Closing stock|1,377|1,186|1,529|1,410";
        assert_eq!(raised(&KIND, table), ["2:4"]);
    }
}
