//! `tieout diff`

use super::estimate::ChangeArguments;
use super::regress::ThresholdArguments;
use super::{Console, Destination};
use crate::audit::{Targets, read_all};
use crate::problem::Problem;
use crate::read;
use crate::regress::{Diff, Edition, Thresholds, compare_documents, compare_publications};
use crate::report::{Format, Layout, diff_html, diff_xlsx};
use crate::rules::{Changes, Publication};
use crate::text::text;
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::path::{Path, PathBuf};

const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Markdown, Format::Html, Format::Xlsx];

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tieout diff prtr-fy2002-ods prtr-fy2003-dry-cleaning
  tieout diff prtr-fy2002-ods --variant foam-initial-charge
  tieout diff plant --set 'factor[year=2010]=45%' --output recalculation.md
  tieout diff table-2020.csv table-2023.csv")]
pub struct Arguments {
    /// The previous edition: a built-in's id, a folder that holds expected/ and rules/, or a document
    old: PathBuf,
    /// The latest edition, which --set and --variant apply to [default: OLD]
    new: Option<PathBuf>,
    #[command(flatten)]
    changes: ChangeArguments,
    #[command(flatten)]
    thresholds: ThresholdArguments,
    /// Fold nothing and cut nothing short
    #[arg(long)]
    all: bool,
    /// The encoding of text documents, such as utf-8 or shift_jis [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The decimal mark of documents [default: detected for each table]
    #[arg(long, value_name = "MARK", value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// The form of the report [default: by the extension of --output, or else text]
    #[arg(long, value_parser = formats())]
    format: Option<Format>,
    /// Write the report to a file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(FORMATS.iter().filter_map(Format::to_possible_value))
        .try_map(|name| Format::from_str(&name, false))
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<(), Problem> {
    let destination = Destination::new(arguments.format, arguments.output.clone(), FORMATS)?;
    let diff = compare(&arguments, &mut console.problems)?;
    // What a problem spoiled would be listed as gone, so half a comparison is not shown.
    let Some(diff) = diff.filter(|_| console.problems.is_empty()) else { return Ok(()) };
    console.found = diff.has_changed();
    destination.spare(diff.inputs.iter().map(|input| &input.name))?;
    let diff = if destination.format == Format::Json { diff } else { diff.in_display_names(console.language) };
    let layout = Layout { language: console.language, is_markdown: false, shows_all: arguments.all };
    let report = match destination.format {
        Format::Json => diff.json(console.language)?,
        Format::Markdown => diff.tables(Layout { is_markdown: true, ..layout }).into_bytes(),
        Format::Html => diff_html(&diff, console.language, arguments.all)?,
        Format::Xlsx => diff_xlsx(&diff, console.language)?,
        _ => diff.tables(layout).into_bytes(),
    };
    let moved = diff.moved().len();
    destination.send(&report, &text!("Figures changed: {moved}", "変わった数値は {moved} 個"), console)
}

fn compare(arguments: &Arguments, problems: &mut Vec<Problem>) -> Result<Option<Diff>, Problem> {
    let (changes, thresholds) = (arguments.changes.parse()?, arguments.thresholds.parse()?);
    let has_changes = changes.variant.is_some() || !changes.settings.is_empty();
    let names = [arguments.old.as_path(), arguments.new.as_ref().unwrap_or(&arguments.old)];
    let [old, new] = names.map(publication);
    match (old?, new?) {
        _ if arguments.new.is_none() && !has_changes => {
            Err(Problem::new(text!("there is nothing to compare it with", "比較する相手がありません"))
                .with_help(text!(
                    "name a second edition, or give --set or --variant",
                    "もう一方の版か、--set または --variant を指定してください。"
                ))
                .in_file(names[0].display()))
        }
        (Some(old), Some(new)) => {
            let [previous, latest] = names.map(Path::to_string_lossy);
            let (old, new) = rayon::join(
                || Edition::new(&previous, &old, &Changes::default()),
                || Edition::new(&latest, &new, &changes),
            );
            problems.extend([&old, &new].iter().flat_map(|edition| &edition.compiled.problems).cloned());
            let diff = problems.is_empty().then(|| compare_publications([&old, &new], thresholds, problems));
            match diff {
                Some(diff) if diff.compared == 0 && !diff.has_changed() && problems.is_empty() => {
                    Err(Problem::new(text!("there are no estimates to compare", "比較できる推計値がありません"))
                        .with_help(text!("rules list them under `estimates`", "ルールの `estimates` に指定します。")))
                }
                diff => Ok(diff),
            }
        }
        (None, None) if !has_changes => documents(names, arguments, thresholds, problems),
        (None, None) => Err(Problem::new(text!(
            "--set and --variant change a publication's method, and a document has none",
            "--set と --variant は刊行物の方法を変更するもので、文書には使えません"
        ))),
        _ => {
            Err(Problem::new(text!("a publication cannot be compared with a document", "刊行物と文書は比較できません"))
                .with_help(text!("name two of one kind", "同じ種類のものを二つ指定してください。")))
        }
    }
}

/// The one publication that a name stands for, or none if it is a document.
fn publication(name: &Path) -> Result<Option<Publication>, Problem> {
    let Targets { mut publications, mut problems, .. } = Targets::new(&[name]);
    if let [_, _, ..] = &publications[..] {
        let each = publications.iter().map(|it| format!("`{}`", it.display(&it.rules_folder())));
        let each = each.collect::<Vec<_>>().join(", ");
        return Err(Problem::new(text!("holds several publications", "複数の刊行物を含んでいます"))
            .with_help(text!("name one of {each}", "{each} から一つ指定してください。"))
            .in_file(name.display()));
    }
    if publications.is_empty() && name.is_dir() {
        let message = text!(
            "this folder is no publication, and documents are compared a file at a time",
            "このフォルダーは刊行物ではありません。文書はファイルごとに比較します"
        );
        return Err(Problem::new(message).in_file(name.display()));
    }
    problems.pop().map_or(Ok(publications.pop()), Err)
}

fn documents(
    names: [&Path; 2],
    arguments: &Arguments,
    thresholds: Thresholds,
    problems: &mut Vec<Problem>,
) -> Result<Option<Diff>, Problem> {
    let options = read::Options {
        encoding: arguments.encoding.as_deref().map(read::encoding_named).transpose()?,
        decimal: arguments.decimal.as_deref().map(str::parse).transpose()?,
        ..Default::default()
    };
    let mut inputs = Vec::new();
    let [Some(old), Some(new)] = names.map(|name| read_all(&[name.to_owned()], &options, &mut inputs, problems).pop())
    else {
        return Ok(None);
    };
    let diff = compare_documents([&old, &new], thresholds);
    if diff.compared == 0 && !diff.has_changed() {
        return Err(Problem::new(text!(
            "neither document has a table of figures",
            "どちらの文書にも数値の表がありません"
        )));
    }
    Ok(Some(Diff { inputs, ..diff }))
}
