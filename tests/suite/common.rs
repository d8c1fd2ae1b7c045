//! Runs the program as a user would, in a folder of its own.

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::{fs, process::Command};

/// An empty working folder, deleted when dropped.
pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `tieout` in an empty folder.
pub fn tieout(arguments: &[&str]) -> Run {
    Folder::new().run(arguments)
}

/// A path under the source documents and real tables that lie beside the repository.
pub fn shared(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(path)
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder that holds an editable copy of a built-in.
    pub fn with_copy_of(id: &str) -> Self {
        let folder = Self::new();
        assert_eq!(folder.run(&["init", id, "."]).status, 0);
        folder
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub fn write(&self, file: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), content).unwrap();
        self
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    /// Replaces text that stands exactly once in a file.
    pub fn edit(&self, file: &str, old: &str, new: &str) -> &Self {
        let text = self.read(file);
        assert_eq!(text.matches(old).count(), 1, "`{old}` in {file}");
        self.write(file, text.replace(old, new))
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tieout"));
        command.args(arguments).current_dir(self.0.path()).env("NO_COLOR", "1");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(!stderr.contains("panicked"), "{stderr}");
        Run { status: output.status.code().unwrap(), stdout, stderr }
    }

    /// The findings of an audit that ran without a problem.
    pub fn findings(&self, arguments: &[&str]) -> Vec<Value> {
        self.run(&[&["audit", "--format", "json"], arguments].concat()).list("findings")
    }
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {}", self.stderr))
    }

    /// An array in the JSON of a run that had no problem.
    pub fn list(&self, key: &str) -> Vec<Value> {
        assert!(self.status < 2, "{}", self.stderr);
        self.json()[key].as_array().unwrap().clone()
    }
}

/// Numbers that are the same on every run (SplitMix64).
pub struct Seeded(pub u64);

impl Seeded {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % limit as u64) as usize
    }
}
