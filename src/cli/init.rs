//! `tieout init`

use super::Console;
use crate::audit::Targets;
use crate::discover::{self, Export};
use crate::problem::Problem;
use crate::read;
use crate::report::input_workbook;
use crate::rules::workbook::{self, Plan, Request};
use crate::rules::{Book, Changes, Observed, Publication, compile};
use crate::text::printable;
use crate::text::{Text, text};
use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{fs, io::Write};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tieout init prtr-manual-cleaning plant --inputs
  tieout init prtr-fy2002-ods fy2003 --inputs --chapter aerosols
  tieout init prtr-fy2002-ods copy
  tieout init draft.xlsx draft")]
pub struct Arguments {
    /// A built-in's id, a publication's folder, or a document
    target: PathBuf,
    /// The folder to write expected/ and rules/ in. No file in it is overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Write the method and a workbook for the next edition's inputs, and none of the old results
    #[arg(long)]
    inputs: bool,
    /// The year of that edition [default: the year after the last]
    #[arg(long, requires = "inputs", value_parser = clap::value_parser!(i32).range(1000..=9999))]
    year: Option<i32>,
    /// Ask only for the inputs of one chapter, by its number or its name
    #[arg(long, requires = "inputs")]
    chapter: Option<String>,
}

/// Contents by path from the new publication's root.
type Files = BTreeMap<PathBuf, Vec<u8>>;

pub fn run(
    Arguments { target, folder, inputs, year, chapter }: Arguments,
    console: &mut Console,
) -> Result<(), Problem> {
    let targets = if inputs { Targets::of_publications(&[&target]) } else { Targets::new(&[&target]) };
    if let Some(problem) = targets.problems.first() {
        return Err(problem.clone());
    }
    let mut files = Files::new();
    let shown = printable(&folder.to_string_lossy()).into_owned();
    if inputs {
        let [publication] = &targets.publications[..] else {
            let message = text!("holds several publications", "複数の刊行物があります");
            let help = text!("name one of them, as in DIR/rules/ID", "DIR/rules/ID のように一つを指定してください。");
            return Err(Problem::new(message).with_help(help).in_file(target.display()));
        };
        let files =
            next_edition(publication, Request { year, chapter: chapter.as_deref(), language: console.language })?;
        let next = text!(
            "Fill in {shown}/inputs.xlsx. Then run `tieout estimate {shown}`.",
            "{shown}/inputs.xlsx に記入し、`tieout estimate {shown}` を実行してください。"
        );
        return write(&folder, files, &next, console);
    }
    targets.publications.iter().try_for_each(|publication| copy(publication, &mut files))?;
    targets.documents.iter().try_for_each(|path| extract(path, &mut files))?;
    let next = text!(
        "Edit the figures in expected/ and the method in rules/. Then run `tieout audit {shown}` or `tieout estimate {shown}`.",
        "expected/ の数値と rules/ の方法を編集し、`tieout audit {shown}` または `tieout estimate {shown}` を実行してください。"
    );
    write(&folder, files, &next, console)
}

/// The rule files, a workbook for the inputs, and the rule file that ties the two together.
fn next_edition(publication: &Publication, request: Request) -> Result<Files, Problem> {
    let last = compile(publication, &Changes::default());
    if let Some(problem) = last.problems.first() {
        return Err(problem.clone());
    }
    let plan = Plan::new(&last, request, &publication.rules_folder())?;
    let mut files = Files::from([(workbook::FILE.into(), input_workbook(&plan, request.language)?)]);
    let earlier = last.book.workbook.as_ref().map(|(workbook, _)| &*workbook.origin.file);
    for (path, _) in last.book.sources.iter().filter(|(_, source)| Some(&*source.name) != earlier) {
        if !is_inside(path) {
            let message = text!("lies outside the publication's folder", "刊行物のフォルダーの外にあります");
            return Err(Problem::new(message).in_file(publication.display(path)));
        }
        files.insert(path.clone(), publication.bytes(path)?.into_owned());
    }
    let mut own = publication.rules_folder().join("workbook.yaml");
    while files.contains_key(&own) {
        own.set_file_name(format!("input-{}", own.file_name().unwrap_or_default().display()));
    }
    files.insert(own, plan.rule_file().into());
    Ok(files)
}

fn is_inside(path: &Path) -> bool {
    path.components().all(|part| matches!(part, Component::Normal(_)))
}

/// The figures of a document or of a folder of them, and what discovery finds there.
fn extract(path: &Path, files: &mut Files) -> Result<(), Problem> {
    let paths = if path.is_dir() { read::documents_in(path)?.documents } else { vec![path.to_owned()] };
    let documents = paths
        .iter()
        .map(|path| crate::table::read_path(path, &read::Options::default()))
        .collect::<Result<Vec<_>, _>>()?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    // A folder whose name starts with `_` or `.` is no publication.
    let id = Some(stem.trim_start_matches(['_', '.', '-'])).filter(|id| !id.is_empty()).unwrap_or("document");
    let Some(Export { figures, checks, observations }) = discover::export(&documents, id) else {
        return Err(Problem::new(text!(
            "holds no figure, so nothing was written",
            "数値がないため、何も書き込みませんでした"
        ))
        .in_file(path.display()));
    };
    let rules = Path::new("rules").join(id);
    files.insert(Path::new("expected").join(id).join("figures.txt"), figures.into());
    files.insert(rules.join("checks.yaml"), checks.into());
    if !observations.is_empty() {
        files.insert(rules.join("observed.yaml"), Observed::to_yaml(&observations).into());
    }
    Ok(())
}

fn copy(publication: &Publication, files: &mut Files) -> Result<(), Problem> {
    let book = Book::load(publication.rule_files(), |path| publication.read(path), &mut Vec::new());
    let own = [publication.expected_folder(), publication.rules_folder()].map(|folder| publication.files(&folder));
    let paths = own.into_iter().flatten().chain(book.sources.into_iter().map(|(path, _)| path));
    for path in paths.chain(book.workbook.map(|(_, path)| path)).filter(|path| is_inside(path)) {
        files.insert(path.clone(), publication.bytes(&path)?.into_owned());
    }
    Ok(())
}

/// Writes all the files, or none if any is there already. A shared rule file that is unchanged may stay.
fn write(folder: &Path, mut files: Files, next: &Text, console: &Console) -> Result<(), Problem> {
    files.retain(|path, bytes| {
        !(path.starts_with("rules/_shared") && fs::read(folder.join(path)).is_ok_and(|old| old == *bytes))
    });
    if let Some(taken) = files.keys().map(|path| folder.join(path)).find(|path| path.symlink_metadata().is_ok()) {
        return Err(Problem::new(text!(
            "exists already, so nothing was written",
            "すでに存在するため、何も書き込みませんでした"
        ))
        .with_help(text!("choose another folder", "別のフォルダーを指定してください。"))
        .in_file(taken.display()));
    }
    let (mut report, mut made) = (String::new(), Vec::new());
    for (path, bytes) in &files {
        let path = folder.join(path);
        if let Err(error) = create(&path, bytes, &mut made) {
            // Half a publication would pass its audit. What cannot be taken back is left, as the error says enough.
            made.iter().rev().for_each(|path| drop(fs::remove_file(path).or_else(|_| fs::remove_dir(path))));
            let message = text!(
                "cannot be written, so nothing was: {error}",
                "書き込めないため、何も作成しませんでした: {error}"
            );
            return Err(Problem::new(message).in_file(path.display()));
        }
        report += &format!("{}\n", printable(&path.to_string_lossy()));
    }
    console.print(format!("{report}\n{}\n", next.get(console.language)))
}

/// Writes a new file and the folders above it, and adds each to `made` as soon as it is there.
fn create(path: &Path, bytes: &[u8], made: &mut Vec<PathBuf>) -> std::io::Result<()> {
    let folders: Vec<&Path> = path.ancestors().skip(1).filter(|folder| !folder.as_os_str().is_empty()).collect();
    for folder in folders.into_iter().rev().filter(|folder| !folder.is_dir()) {
        fs::create_dir(folder)?;
        made.push(folder.to_owned());
    }
    let mut file = fs::File::create_new(path)?;
    made.push(path.to_owned());
    file.write_all(bytes)
}
