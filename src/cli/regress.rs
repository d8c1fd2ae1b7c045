//! `tieout regress`

use super::Console;
use crate::audit::Targets;
use crate::output::json_bytes;
use crate::problem::Problem;
use crate::regress::{Baseline, Moves, Thresholds};
use crate::report::Layout;
use crate::text::{printable, text};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tieout regress plant --accept        Record today's estimates and findings
  tieout regress plant                 Exit 1 if any has changed since
  tieout regress plant --relative 0.1%")]
pub struct Arguments {
    /// A built-in's id, or a folder that holds expected/ and rules/
    /// [default: this folder if it holds both, or else every built-in]
    #[arg(value_name = "TARGET")]
    targets: Vec<PathBuf>,
    /// Record today's results in expected/<id>/baseline.tsv
    #[arg(long, conflicts_with_all = ["absolute", "relative"])]
    accept: bool,
    #[command(flatten)]
    thresholds: ThresholdArguments,
    /// List every change, however many there are
    #[arg(long)]
    all: bool,
    /// The form of the output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(clap::Args)]
pub struct ThresholdArguments {
    /// Ignore a move of at most this much, in the figure's own unit
    #[arg(long, value_name = "AMOUNT", allow_hyphen_values = true)]
    absolute: Option<String>,
    /// Ignore a move of at most this share of the previous value, as in 0.005 or 0.5%
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true)]
    relative: Option<String>,
}

impl ThresholdArguments {
    pub fn parse(&self) -> Result<Thresholds, Problem> {
        Thresholds::parse(self.absolute.as_deref(), self.relative.as_deref())
    }
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<(), Problem> {
    let thresholds = arguments.thresholds.parse()?;
    let Targets { publications, problems, .. } = Targets::of_publications(&arguments.targets);
    console.problems.extend(problems);
    let (mut compared, mut written) = (Vec::new(), Vec::new());
    let results: Vec<_> = publications.par_iter().map(Baseline::of).collect();
    for (publication, result) in publications.iter().zip(results) {
        let Ok((today, findings)) = result.map_err(|problems| console.problems.extend(problems)) else { continue };
        let recorded = Baseline::read(publication);
        if arguments.accept {
            match today.write(publication) {
                Ok(path) => written.push(path.to_string_lossy().into_owned()),
                Err(problem) => {
                    console.problems.push(problem);
                    continue;
                }
            }
        }
        match recorded {
            Ok(recorded) => compared.push(Moves::new(&publication.id, [&recorded, &today], findings, thresholds)),
            Err(_) if arguments.accept => {}
            Err(problem) => console.problems.push(problem),
        }
    }
    console.found = !arguments.accept && compared.iter().any(|moves| !moves.is_empty());
    if arguments.format == Format::Json {
        let publications: Value = compared.iter().map(Moves::json).collect();
        return console.print(json_bytes(&json!({"schema": 1, "publications": publications, "recorded": written}))?);
    }
    let layout = Layout { language: console.language, shows_all: arguments.all, ..Layout::default() };
    let mut closing: Vec<_> = written.iter().map(|path| text!("Recorded {path}", "{path} に記録しました。")).collect();
    if console.found {
        let targets: String = arguments.targets.iter().map(|target| format!(" {}", target.display())).collect();
        closing.push(text!(
            "If these changes are meant, run `tieout regress{targets} --accept`.",
            "意図した変更であれば、`tieout regress{targets} --accept` を実行してください。"
        ));
    }
    let closing = closing.iter().map(|line| format!("{}\n", printable(line.get(console.language))));
    console.print(compared.iter().map(|moves| moves.text(layout)).chain(closing).collect::<String>())
}
