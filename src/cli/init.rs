//! `tieout init`

use super::Console;
use crate::audit::Targets;
use crate::discover::{self, Export};
use crate::problem::Problem;
use crate::read;
use crate::rules::{Book, Observed, Publication};
use crate::text::printable;
use crate::text::text;
use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{fs, io::Write};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tieout init prtr-manual-cleaning plant
  tieout init draft.xlsx draft")]
pub struct Arguments {
    /// A built-in's id, or a document
    target: PathBuf,
    /// The folder to write expected/ and rules/ in. No file in it is overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

/// Contents by path from the new publication's root.
type Files = BTreeMap<PathBuf, Vec<u8>>;

pub fn run(Arguments { target, folder }: Arguments, console: &mut Console) -> Result<(), Problem> {
    let targets = Targets::new(&[target]);
    if let Some(problem) = targets.problems.first() {
        return Err(problem.clone());
    }
    let mut files = Files::new();
    targets.publications.iter().try_for_each(|publication| copy(publication, &mut files))?;
    targets.documents.iter().try_for_each(|path| extract(path, &mut files))?;
    write(&folder, files, console)
}

/// The figures of a document or of a folder of them, and what discovery finds there.
fn extract(path: &Path, files: &mut Files) -> Result<(), Problem> {
    let paths = if path.is_dir() { read::documents_in(path)? } else { vec![path.to_owned()] };
    let documents =
        paths.iter().map(|path| read::read_path(path, &read::Options::default())).collect::<Result<Vec<_>, _>>()?;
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
    for path in paths.filter(|path| path.components().all(|part| matches!(part, Component::Normal(_)))) {
        files.insert(path.clone(), publication.bytes(&path)?.into_owned());
    }
    Ok(())
}

/// Writes all the files, or none if any is there already. A shared rule file that is unchanged may stay.
fn write(folder: &Path, mut files: Files, console: &Console) -> Result<(), Problem> {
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
    let mut report = String::new();
    for (path, bytes) in &files {
        let path = folder.join(path);
        let written = fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| fs::File::create_new(&path)?.write_all(bytes));
        written.map_err(|error| {
            Problem::new(text!("cannot be written: {error}", "書き込めません: {error}")).in_file(path.display())
        })?;
        report += &format!("{}\n", printable(&path.to_string_lossy()));
    }
    let folder = printable(&folder.to_string_lossy()).into_owned();
    let next = text!(
        "\nEdit the figures in expected/ and the method in rules/. Then run `tieout audit {folder}` or `tieout estimate {folder}`.\n",
        "\nexpected/ の数値と rules/ の方法を編集し、`tieout audit {folder}` または `tieout estimate {folder}` を実行してください。\n"
    );
    console.print(report + next.get(console.language))
}
