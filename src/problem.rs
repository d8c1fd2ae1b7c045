//! What keeps a file or a rule from being used.

use crate::text::{Text, text};
use std::fmt;

/// Bad input: where it is, what is wrong with it, and the likely fix.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Details {
    file: Option<String>,
    line: Option<u32>,
    message: Text,
    help: Option<Text>,
}

impl Problem {
    pub(crate) fn new(message: Text) -> Self {
        Self(Box::new(Details { file: None, line: None, message, help: None }))
    }

    /// Names the file, unless one is named already: the innermost place is the useful one.
    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file.get_or_insert_with(|| file.to_string());
        self
    }

    /// Names the file and the line, unless a file is named already.
    pub(crate) fn at(mut self, file: impl fmt::Display, line: u32) -> Self {
        if self.0.file.is_none() {
            self.0.line = Some(line);
        }
        self.in_file(file)
    }

    pub(crate) fn is_at_the_place_of(&self, other: &Self) -> bool {
        (&self.0.file, self.0.line) == (&other.0.file, other.0.line)
    }

    pub(crate) fn with_help(mut self, help: Text) -> Self {
        self.0.help = Some(help);
        self
    }

    /// Offers the known names that are nearest to a mistyped one.
    pub(crate) fn suggesting<S: AsRef<str>>(self, typed: &str, known: impl IntoIterator<Item = S>) -> Self {
        const OFFERED: usize = 3;
        const LISTED: usize = 8;
        let mut known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
        known.sort();
        known.dedup();
        let known: Vec<&str> = known.iter().map(String::as_str).collect();
        let typed: String = typed.chars().take(200).collect();
        let near = similar::get_close_matches(typed.as_str(), &known, OFFERED, 0.6);
        let quoted = |names: &[&str]| names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
        if !near.is_empty() {
            let names = quoted(&near);
            self.with_help(text!("did you mean {names}?", "{names} ではありませんか。"))
        } else if known.is_empty() {
            self
        } else {
            let more = if known.len() > LISTED { ", …" } else { "" };
            let names = quoted(&known[..known.len().min(LISTED)]);
            self.with_help(text!("choose from {names}{more}", "使えるのは {names}{more} です。"))
        }
    }

    /// The file that holds the mistake.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The 1-based line of that file.
    pub fn line(&self) -> Option<u32> {
        self.0.line
    }

    /// What is wrong.
    pub fn message(&self) -> &Text {
        &self.0.message
    }

    /// The likely fix.
    pub fn help(&self) -> Option<&Text> {
        self.0.help.as_ref()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file(), self.line()) {
            (Some(file), Some(line)) => write!(f, "{file}:{line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            _ => {}
        }
        write!(f, "{}", self.message())?;
        self.help().map_or(Ok(()), |help| write!(f, " ({help})"))
    }
}

impl std::error::Error for Problem {}
