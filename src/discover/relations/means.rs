//! Means: of the lines beside them, and weighted by another line of the table.

use crate::claims::{Claim, Term};
use crate::discover::Kind;
use crate::discover::search::{Trial, trial};
use crate::discover::weigh::{Evidence, HowStated, Proposal, Sign, Test, proposal};
use crate::table::{self, Balance, Measure, Part, Role, Span, Sum, View};
use crate::text::text;

pub const KIND: Kind = Kind {
    name: "means",
    about: || text!("means, plain and weighted", "平均と加重平均"),
    find: |survey| survey.propose(find),
};

const RULE: &str = "mean-matches-figures";
/// How many lines are tried as the weights.
const MOST_WEIGHTS: usize = 12;

fn find(view: View) -> Vec<Proposal> {
    let means = view.filled_lines().filter(|&line| view.lines[line].measure == Measure::Mean);
    means.flat_map(|target| plain(view, target).or_else(|| weighted(view, target))).collect()
}

/// The mean of the whole run of like lines on one side of it.
fn plain(view: View, target: usize) -> Option<Proposal> {
    let is_item = |line: &usize| {
        let line = &view.lines[*line];
        line.is_filled && line.measure != Measure::Mean && line.role == Role::Plain
    };
    let is_total = |line: &usize| view.lines[*line].role.is_total();
    let before: Vec<usize> = (0..target).rev().skip_while(is_total).take_while(is_item).collect();
    let after: Vec<usize> = (target + 1..view.lines.len()).skip_while(is_total).take_while(is_item).collect();
    // The furthest lines may be of another kind, as a count of tasks is before their scores.
    let lengths = |run: &[usize]| (run.len().saturating_sub(trial::NEAR).max(2)..=run.len()).rev();
    let runs = [&before, &after].into_iter().flat_map(|run| lengths(run).map(|length| &run[..length]));
    runs.into_iter().find_map(|run| of_run(view, target, run))
}

fn of_run<'a>(view: View<'a>, target: usize, run: &[usize]) -> Option<Proposal<'a>> {
    let count = run.len();
    let mean = |lane| {
        let sum = run.iter().try_fold(Span::ZERO, |sum, &line| Some(sum + view.span(line, lane)?))?;
        Some(sum / Span::point(count as f64))
    };
    let mut trial = Some(Trial::new(view, target, mean)).filter(|trial| trial.is_believed(true))?;
    let mut parts: Vec<Part> = run.iter().copied().map(Part::added).collect();
    parts.sort();
    // A mean need not lie midway between its extremes, though a guessed one often does.
    let is_midpoint = run.iter().all(|&line| view.lines[line].measure == Measure::Extreme);
    trial.meant_only_for(|_| !is_midpoint);
    Some(trial.proposal(RULE, HowStated::Label, &format!("({}) / {count}", table::formula(view, &parts)), |lane| {
        Term::Sum(parts.iter().map(|part| Term::at(view, part.line, lane)).collect()).over(Term::whole(count as i128))
    }))
}

/// In each total, the mean of its parts' means, weighted by a line that adds up there.
fn weighted(view: View, target: usize) -> Option<Proposal> {
    let amounts = trial::nearby(view, target, MOST_WEIGHTS).into_iter().filter(|&line| !view.lines[line].is_rate);
    let candidates: Vec<(usize, Vec<Test>)> = amounts.map(|weights| (weights, tests(view, target, weights))).collect();
    let holds = |tests: &[Test]| tests.len() - Test::failing(tests);
    let is_only = candidates.len() == 1;
    let (weights, tests) = candidates.into_iter().rev().max_by_key(|(_, tests)| holds(tests))?;
    // With one line that can be the weights, and one total, the table leaves no other reading.
    let is_meant = 2 * holds(&tests) > tests.len() || (is_only && tests.len() == 1);
    let (label, by) = (view.label(target), view.label(weights));
    let formula = format!("Σ({by} × {label}) / Σ {by} = {label}");
    is_meant.then(|| Proposal {
        rule: RULE,
        family: proposal::family(&formula),
        formula,
        statement: if is_only { HowStated::Label } else { HowStated::Hint },
        ground: text!(
            "“{label}” is a mean, and “{by}” gives its weights",
            "「{label}」は平均で、「{by}」がその重みです"
        ),
        aside: None,
        evidence: Evidence::default(),
        view,
        target,
        tests,
    })
}

fn tests(view: View, target: usize, weights: usize) -> Vec<Test> {
    let test = |sum: &Sum| {
        let whole = sum.balance(view.crossed(), weights).filter(Balance::holds)?.total;
        let product = |part: &Part| Some(view.span(target, part.line)? * view.span(weights, part.line)?);
        let products = sum.parts.iter().try_fold(Span::ZERO, |all, part| Some(all + product(part)?))?;
        let (mean, printed) = (products / whole, view.span(target, sum.total)?);
        let own = sum.balance(view.crossed(), target)?;
        let is_other_kind = own.holds() || printed.meets(own.sum / Span::point(own.terms as f64));
        let evidence = Evidence::default().with(Sign::NotApplicable, is_other_kind);
        let term = |part: &Part| Term::at(view, target, part.line).times(Term::at(view, weights, part.line));
        let calculated = Term::Sum(sum.parts.iter().map(term).collect()).over(Term::at(view, weights, sum.total));
        let claim = Claim { calculated, stated: Term::at(view, target, sum.total) };
        Some(Test::comparing(sum.total, claim, [mean, printed], &evidence))
    };
    let is_plain = |sum: &&Sum| sum.parts.len() > 1 && sum.parts.iter().all(|part| !part.is_subtracted);
    view.crossed().sums().iter().filter(is_plain).filter_map(test).collect()
}

#[cfg(test)]
mod tests {
    use super::KIND;
    use crate::discover::testing::{claimed, raised};

    #[test]
    fn finds_a_wrong_mean_of_a_row() {
        let table = "Station|Spring|Summer|Autumn|Mean
            Hill|11.2|21.9|12.6|15.2
            Bay|13.8|24.1|16.0|18.0
            Moor|8.4|17.7|9.9|13.0
            Town|14.5|25.3|15.1|18.3
            Lake|10.1|19.4|11.7|13.7";
        assert_eq!(raised(&KIND, table), ["4:5"]);
    }

    #[test]
    fn a_mean_need_not_be_midway_between_its_extremes() {
        let table = "Cell|Min|Max|Mean\nA|11.2|21.8|16.5\nB|13.8|24.2|19.0\nC|8.4|17.6|13.0\nD|14.5|25.3|17.1\nE|10.1|19.5|14.8";
        assert!(raised(&KIND, table).is_empty());
    }

    #[test]
    fn a_total_s_mean_is_weighted_unless_it_is_the_plain_one() {
        let table = "Fleet|Ships|Average age\nCoastal|310|22.4\nDeep sea|95|11.8\nRiver|48|35.0\nTotal|453|21.5";
        assert_eq!((claimed(&KIND, table), raised(&KIND, table).len()), (1, 0));
        assert_eq!(raised(&KIND, &table.replace("21.5", "25.1")), ["5:3"]);
        assert!(raised(&KIND, &table.replace("21.5", "23.1")).is_empty());
    }
}
