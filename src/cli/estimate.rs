//! `tieout estimate`

use super::{Console, Destination};
use crate::audit::Targets;
use crate::estimate::{self, Estimate, Estimator, Shape, Table};
use crate::model::Name;
use crate::problem::Problem;
use crate::report::estimates::{Format, render};
use crate::report::published;
use crate::rules::{Changes, Compiled, Publication, Setting, compile};
use crate::text::{Language, text};
use clap::ValueEnum;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tieout estimate plant --answer
  tieout estimate fy2004 --by prefecture --across substance --decimals 3 --output table.xlsx
  tieout estimate nmvoc-metal-cleaning --set 'factor[year=2010]=45%' --format csv")]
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
    /// Give a cross table of the totals, with a column for each label of this dimension
    #[arg(long, value_name = "DIMENSION")]
    across: Option<String>,
    /// Round to this many decimals, and keep the zeros
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=15))]
    decimals: Option<u8>,
    /// Give only the answer, such as a plant's figures to notify
    #[arg(long, conflicts_with_all = ["by", "across", "decimals"])]
    answer: bool,
    /// The form of the output [default: by the extension of --output, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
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

/// All that one run has calculated.
#[derive(Default)]
struct Results {
    estimates: Vec<Estimate>,
    answers: Vec<Vec<Table>>,
    tables: Vec<Table>,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<(), Problem> {
    let offered: Vec<_> = Format::value_variants().iter().map(|format| format.of_report()).collect();
    let destination = Destination::new(arguments.format.map(Format::of_report), arguments.output.clone(), &offered)?;
    let format =
        Format::value_variants().iter().copied().find(|it| it.of_report() == destination.format).unwrap_or_default();
    let shape = Shape {
        by: arguments.by.iter().map(|dimension| dimension.as_str().into()).collect(),
        across: arguments.across.as_deref().map(Name::from),
        decimals: arguments.decimals,
    };
    let (are_own, compiled): (Vec<bool>, Vec<Compiled>) = arguments.publications(&shape, console)?.into_iter().unzip();
    destination.spare(compiled.iter().flat_map(|publication| &publication.inputs).map(|input| &input.name))?;
    let publishes = arguments.publishes(format);
    let mut results = Results::default();
    for (publication, is_own) in compiled.iter().zip(are_own) {
        let mut estimator = Estimator::new(publication);
        console.problems.extend_from_slice(&publication.problems);
        // Where a built-in contradicts itself, its user has nothing to correct, and `audit` says so.
        if is_own {
            console.warnings.extend(estimator.conflicts());
        }
        console.warnings.extend(estimator.warnings());
        let estimates = match &shape.dimensions()[..] {
            [] if arguments.answer => estimator.named(&estimator.answer_names(), &mut console.problems),
            [] => estimator.listed(&mut console.problems),
            by => estimate::totals(&mut estimator, by, &mut console.problems),
        };
        results.estimates.extend(estimates);
        // A built-in's figures are worked examples, and nobody's answer.
        if arguments.answer || (is_own && shape.dimensions().is_empty()) {
            results.answers.extend(Some(estimator.answer()).filter(|answer| !answer.is_empty()));
        }
        if publishes && !arguments.answer && publication.has_total_by(&shape.dimensions()) {
            results.tables.extend(estimator.tables(&shape));
        }
    }
    if results.estimates.is_empty() && !console.problems.is_empty() && (format == Format::Text || publishes) {
        return Ok(());
    }
    let count = results.estimates.len();
    let with_omissions = if shape.dimensions().is_empty() && !arguments.answer { &compiled[..] } else { &[] };
    let bytes = results.render(with_omissions, format, &arguments, console.language)?;
    destination.send(&bytes, &text!("Estimates: {count}", "推計値 {count} 件"), console)
}

impl Results {
    fn render(
        self,
        compiled: &[Compiled],
        format: Format,
        arguments: &Arguments,
        language: Language,
    ) -> Result<Vec<u8>, Problem> {
        if arguments.publishes(format) {
            let pages: Vec<_> = self.answers.into_iter().chain(self.tables.into_iter().map(|it| vec![it])).collect();
            return published::render(&pages, format, language);
        }
        let mut bytes = Vec::new();
        if format == Format::Text && !self.answers.is_empty() {
            bytes = published::render(&self.answers, format, language)?;
            bytes.push(b'\n');
        }
        bytes.extend(render(&self.estimates, compiled, format, arguments.decimals, language)?);
        Ok(bytes)
    }
}

impl Arguments {
    /// Whether tables to publish are wanted, as against the list of estimates with their verdicts.
    fn publishes(&self, format: Format) -> bool {
        let is_finished = self.decimals.is_some() || self.output.is_some();
        let is_table = self.answer || self.across.is_some() || (!self.by.is_empty() && is_finished);
        match format {
            Format::Json => false,
            Format::Csv => is_table,
            Format::Text => is_table || self.decimals.is_some(),
            Format::Markdown | Format::Xlsx => true,
        }
    }

    /// Each with whether it is a user's own.
    fn publications(&self, shape: &Shape, console: &mut Console) -> Result<Vec<(bool, Compiled)>, Problem> {
        let changes = self.changes.parse()?;
        let Targets { publications, problems, .. } = Targets::of_publications(&self.targets);
        console.problems.extend(problems);
        let compile = |publication: &Publication| (publication.root.is_some(), compile(publication, &changes));
        let mut all: Vec<(bool, Compiled)> = publications.iter().map(compile).collect();
        // A change is meant for the publications that know its names, and a total or an answer for those that have one.
        if !keep_any(&mut all, |it| it.knows(&changes)) && !all.is_empty() {
            return Err(changes.unknown_to(&all.into_iter().map(|(_, compiled)| compiled).collect::<Vec<_>>()));
        }
        if self.targets.is_empty() {
            keep_any(&mut all, |it| it.has_total_by(&shape.dimensions()));
        }
        if self.answer && !keep_any(&mut all, |it| !it.book.answer.is_empty()) && !all.is_empty() {
            let problem = Problem::new(text!("its rules have no `answer`", "ルールに `answer` がありません"));
            return Err(problem.in_file(&all[0].1.id));
        }
        Ok(all)
    }
}

/// Keeps the publications that fit, if any does, and says whether one did.
fn keep_any(all: &mut Vec<(bool, Compiled)>, fits: impl Fn(&Compiled) -> bool) -> bool {
    let has_any = all.iter().any(|(_, compiled)| fits(compiled));
    all.retain(|(_, compiled)| !has_any || fits(compiled));
    has_any
}
