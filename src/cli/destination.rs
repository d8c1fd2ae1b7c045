//! Where a report goes, and in which format.

use super::Console;
use crate::output::{Writing, refuse_input, write_atomically_with};
use crate::problem::Problem;
use crate::report::{self, Format};
use crate::text::{Text, text};
use clap::ValueEnum;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

pub struct Destination {
    pub format: Format,
    /// `None` for standard output.
    pub file: Option<PathBuf>,
}

impl Destination {
    /// Settles `--format` and `--output` before any work is done. `offered` are the command's formats.
    pub fn new(format: Option<Format>, output: Option<PathBuf>, offered: &[Format]) -> Result<Self, Problem> {
        let file = output.filter(|output| output != Path::new("-"));
        let format = match (format, &file) {
            (Some(format), _) => format,
            (None, Some(file)) if file.extension().is_some() => Format::from_path(file)
                .filter(|format| offered.contains(format))
                .ok_or_else(|| unknown_extension(file, offered))?,
            (None, _) => Format::Text,
        };
        if format.is_binary() && file.is_none() && io::stdout().is_terminal() {
            let message = text!("a workbook cannot be shown on a terminal", "ブックは端末に表示できません");
            let help = text!("give --output FILE.xlsx", "--output FILE.xlsx を指定してください。");
            return Err(Problem::new(message).with_help(help));
        }
        Ok(Self { format, file })
    }

    pub fn options(&self, console: &Console) -> report::Options {
        let options = console.options();
        report::Options { color: options.color && self.file.is_none(), ..options }
    }

    /// Refuses a file that is one of these inputs.
    pub fn spare<P: AsRef<Path>>(&self, inputs: impl IntoIterator<Item = P>) -> Result<(), Problem> {
        self.file.as_ref().map_or(Ok(()), |file| refuse_input(file, inputs))
    }

    /// Sends a report. If it goes to a file, a person at a terminal is told its gist.
    pub fn send(&self, report: &[u8], gist: &Text, console: &Console) -> Result<(), Problem> {
        self.send_with(&|out| out.write_all(report), gist, console)
    }

    pub fn send_with(&self, report: Writing, gist: &Text, console: &Console) -> Result<(), Problem> {
        let Some(file) = &self.file else { return console.print_with(report) };
        write_atomically_with(file, report)?;
        let file = file.display();
        console.tell(&text!("{gist}. Wrote {file}", "{gist}。{file} に書き出しました。"; gist = gist));
        Ok(())
    }
}

fn unknown_extension(file: &Path, offered: &[Format]) -> Problem {
    let names = offered.iter().filter_map(Format::to_possible_value).map(|value| value.get_name().to_owned());
    let names = names.collect::<Vec<_>>().join(", ");
    let message = text!("this extension names no format of this report", "この拡張子の形式では書き出せません");
    let help = text!(
        "change it, or give --format with one of {names}",
        "拡張子を変えるか、--format に {names} のいずれかを指定してください。"
    );
    Problem::new(message).in_file(file.display()).with_help(help)
}
