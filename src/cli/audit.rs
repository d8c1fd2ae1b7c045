//! `tieout audit`

use super::Console;
use crate::audit::{self, Targets};
use crate::finding::Severity;
use crate::problem::Problem;
use crate::report::{self, Format, refuse_input, render_audit, write_atomically};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tieout audit prtr-fy2003-dry-cleaning
  tieout audit draft.xlsx --output report.html
  tieout audit table.csv --check 'a + b + c = total' --fail-on warning")]
pub struct Arguments {
    /// A built-in's id, a folder that holds expected/ and rules/, or a document
    /// [default: this folder if it holds both, or else every built-in]
    #[arg(value_name = "TARGET")]
    targets: Vec<PathBuf>,
    /// The form of the report [default: by the extension of --output, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the report to a file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The least severity that makes the exit status 1
    #[arg(long, value_enum, default_value_t = FailOn::Error)]
    fail_on: FailOn,
    /// List each figure that no check reached, with the reason
    #[arg(long)]
    unchecked: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FailOn {
    Error,
    Warning,
    Never,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<(), Problem> {
    let audit = audit::run(&Targets::new(&arguments.targets), &audit::Options::default());
    console.problems.extend_from_slice(audit.problems());
    console.found = match arguments.fail_on {
        FailOn::Error => audit.count(Severity::Error) > 0,
        FailOn::Warning => audit.count(Severity::Error) + audit.count(Severity::Warning) > 0,
        FailOn::Never => false,
    };
    let format = arguments.format.or_else(|| Format::from_path(arguments.output.as_ref()?)).unwrap_or_default();
    let options = report::Options { list_unchecked: arguments.unchecked, ..console.options() };
    let Some(output) = &arguments.output else {
        // With nothing read, the problems say all that a person needs.
        let is_idle = format == Format::Text && audit.coverage.is_empty() && !audit.problems().is_empty();
        return if is_idle { Ok(()) } else { console.print(render_audit(&audit, format, &options)?) };
    };
    refuse_input(output, audit.inputs.iter().map(|input| PathBuf::from(&input.name)).chain(arguments.targets))?;
    write_atomically(output, &render_audit(&audit, format, &report::Options { color: false, ..options })?)
}
