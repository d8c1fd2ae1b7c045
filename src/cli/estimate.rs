//! `tieout estimate`

use super::Console;
use crate::audit::Targets;
use crate::estimate::{self, Estimator};
use crate::problem::Problem;
use crate::report::estimates::{Format, render};
use crate::rules::{Changes, Compiled, Setting, compile};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tieout estimate plant --format csv
  tieout estimate plant --by substance,sector
  tieout estimate plant --set 'factor[year=2010]=45%'")]
pub struct Arguments {
    /// A built-in's id, or a folder that holds expected/ and rules/
    /// [default: this folder if it holds both, or else every built-in]
    #[arg(value_name = "TARGET")]
    targets: Vec<PathBuf>,
    #[command(flatten)]
    changes: ChangeArguments,
    /// Give totals by these dimensions, such as substance,sector
    #[arg(long, value_name = "DIMENSION", value_delimiter = ',')]
    by: Vec<String>,
    /// The form of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// A change of method.
#[derive(clap::Args)]
pub struct ChangeArguments {
    /// Change one input, as in `stock=12.5` or `factor[year=2010]=45%`
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Use a named variant of the method; `tieout list` shows them
    #[arg(long, value_name = "NAME")]
    variant: Option<String>,
}

impl ChangeArguments {
    pub fn parse(&self) -> Result<Changes, Problem> {
        let settings = self.set.iter().map(|setting| Setting::parse(setting)).collect::<Result<_, _>>()?;
        Ok(Changes { variant: self.variant.clone(), settings })
    }
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<(), Problem> {
    let changes = arguments.changes.parse()?;
    let Targets { publications, problems, .. } = Targets::of_publications(&arguments.targets);
    console.problems.extend(problems);
    let mut compiled: Vec<Compiled> = publications.iter().map(|publication| compile(publication, &changes)).collect();
    // A change is meant for the publications that know its names, and a total for those that have one.
    if compiled.iter().any(|publication| publication.knows(&changes)) {
        compiled.retain(|publication| publication.knows(&changes));
    } else if !compiled.is_empty() {
        return Err(changes.unknown_to(&compiled));
    }
    if !arguments.by.is_empty() && arguments.targets.is_empty() {
        let has_dimensions = |it: &Compiled| {
            let total = it.book.total.as_ref().and_then(|total| it.quantities.get(&total.value));
            total.is_some_and(|total| arguments.by.iter().all(|dimension| total.values.find(dimension).is_some()))
        };
        if compiled.iter().any(has_dimensions) {
            compiled.retain(has_dimensions);
        }
    }
    let mut estimates = Vec::new();
    for publication in &compiled {
        console.problems.extend_from_slice(&publication.problems);
        estimates.extend(match &arguments.by[..] {
            [] => Estimator::new(publication).listed(&mut console.problems),
            by => estimate::totals(publication, by, &mut console.problems),
        });
    }
    if estimates.is_empty() && !console.problems.is_empty() && arguments.format == Format::Text {
        return Ok(());
    }
    let with_omissions = if arguments.by.is_empty() { &compiled[..] } else { &[] };
    console.print(render(&estimates, with_omissions, arguments.format, console.language)?)
}
