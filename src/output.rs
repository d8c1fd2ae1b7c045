//! Writes a report or a baseline without ever harming what is there.

use crate::problem::Problem;
use crate::text::{is_active, text};
use serde::Serialize;
use std::io::{self, Write};
use std::{
    fmt, fs,
    path::{Path, PathBuf},
};

/// Replaces a file in one step, so that a failure leaves the old one whole.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    write_atomically_with(path, &|out| out.write_all(bytes))
}

/// Writes something as it is made, so that it is never held whole.
pub type Writing<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

pub fn buffered(out: impl Write, writing: Writing) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    writing(&mut out).and_then(|()| out.flush())
}

pub fn write_atomically_with(path: &Path, writing: Writing) -> Result<(), Problem> {
    replace(path, writing).map_err(|error| {
        // The error itself would name the temporary file, which the user never asked for.
        let reason = error.kind();
        let reason_ja = match reason {
            io::ErrorKind::NotFound => "フォルダーがありません".to_owned(),
            io::ErrorKind::PermissionDenied => "権限がないか、他のプログラムが開いています".to_owned(),
            io::ErrorKind::IsADirectory => "フォルダーです".to_owned(),
            io::ErrorKind::StorageFull => "空き容量がありません".to_owned(),
            other => other.to_string(),
        };
        let problem =
            Problem::new(text!("cannot be written: {reason}", "書き込めません: {reason_ja}")).in_file(path.display());
        match reason {
            io::ErrorKind::NotFound => {
                problem.with_help(text!("create its folder first", "先にフォルダーを作成してください。"))
            }
            _ => problem,
        }
    })
}

fn replace(path: &Path, writing: Writing) -> io::Result<()> {
    // Write through a symbolic link, not over it.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    match &old {
        // A device or a pipe must stay what it is.
        Some(old) if !old.is_file() => return buffered(fs::File::create(&path)?, writing),
        Some(old) if old.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    let folder = folder_of(&path);
    // A temporary file would be private to its owner; a report takes the usual permissions.
    let mut draft = tempfile::Builder::new().prefix(".tieout").make_in(folder, |name| fs::File::create_new(name))?;
    buffered(draft.as_file_mut(), writing)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&path).map(drop).map_err(|failure| failure.error)
}

/// The real path of a file, even of one that is still to be written, as a new baseline is.
fn resolved(path: &Path) -> Option<PathBuf> {
    // Standard input may be a redirected file.
    let path = if path == Path::new("-") { Path::new("/dev/stdin") } else { path };
    fs::canonicalize(path).ok().or_else(|| Some(fs::canonicalize(folder_of(path)).ok()?.join(path.file_name()?)))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Refuses an output that is one of the inputs, however either path is spelled.
pub fn refuse_input<P: AsRef<Path>>(output: &Path, inputs: impl IntoIterator<Item = P>) -> Result<(), Problem> {
    let Some(real) = resolved(output).filter(|real| real.is_file() || !real.exists()) else { return Ok(()) };
    if inputs.into_iter().any(|input| resolved(input.as_ref()).is_some_and(|input| input == real)) {
        let message =
            text!("is an input, and the report would overwrite it", "入力ファイルなので、報告書で上書きできません。");
        let help = text!("give --output another name", "--output に別の名前を指定してください。");
        return Err(Problem::new(message).in_file(output.display()).with_help(help));
    }
    Ok(())
}

/// Indented JSON that ends in a newline and is safe to show on a terminal.
pub fn write_json(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(Escaping(out), value)?;
    out.write_all(b"\n")
}

pub fn json_bytes(value: &impl Serialize) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    write_json(value, &mut bytes).map_err(unwritable)?;
    Ok(bytes)
}

/// JSON escapes only the ASCII controls. The others can occur only in strings, where an escape means the same.
struct Escaping<'a>(&'a mut dyn Write);

impl Write for Escaping<'_> {
    /// The serialiser parts a string only between characters.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut rest = str::from_utf8(bytes).map_err(io::Error::other)?;
        while let Some((at, active)) = rest.char_indices().find(|&(_, c)| c != '\n' && is_active(c)) {
            write!(self.0, "{}\\u{:04x}", &rest[..at], active as u32)?;
            rest = &rest[at + active.len_utf8()..];
        }
        self.0.write_all(rest.as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// The problem for a failure inside the crate that writes a format.
pub fn unwritable(error: impl fmt::Display) -> Problem {
    Problem::new(text!("the report could not be made: {error}", "報告書を作成できませんでした: {error}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replaces_a_file_and_leaves_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("report.txt");
        write_atomically(&path, b"old").unwrap();
        write_atomically(&path, b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_refused_write_leaves_the_old_report() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("report.txt");
        fs::write(&path, "old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(write_atomically(&path, b"new").unwrap_err().to_string().contains("report.txt: cannot be written"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
    }

    #[test]
    fn an_input_is_known_under_another_spelling() {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("table.csv");
        fs::write(&input, "a").unwrap();
        fs::create_dir(folder.path().join("sub")).unwrap();
        assert!(refuse_input(&folder.path().join("sub/../table.csv"), [&input]).is_err());
        assert!(refuse_input(&folder.path().join("report.csv"), [&input]).is_ok());
    }
}
