//! Checks that the user states for documents, on the command line or in rule files.

use super::inputs::{read_one, read_rules, rule_files};
use super::{Audit, Input, Options};
use crate::checksum::sha256;
use crate::claims::StatedClaims;
use crate::finding::Finding;
use crate::problem::Problem;
use crate::read::{Document, Files};
use crate::rules::{Compiled, Origin, RuleBook, Source};
use crate::text::text;
use std::path::{Path, PathBuf};

/// The rules to run on documents.
pub struct Stated {
    book: RuleBook,
    problems: Vec<Problem>,
    /// They have nothing but entries under `tables`, so discovery runs as it does with no rules.
    pub only_corrects: bool,
}

impl Stated {
    /// A path is a rule file, or a folder of them.
    pub fn load(checks: &[String], rules: &[PathBuf], files: &Files) -> Self {
        let mut problems = Vec::new();
        let paths = rules.iter().flat_map(|path| rule_files(path, files)).collect();
        let mut book = RuleBook::load(paths, |path| read_rules(path, files), &mut problems);
        checks.iter().for_each(|check| book.add_check(check));
        let states_nothing = says_nothing_to_run(&book) && book.corrections.is_empty();
        let only_corrects = says_nothing_to_run(&book) && !book.corrections.is_empty();
        if let Some(path) = rules.first().filter(|_| states_nothing && problems.is_empty()) {
            let problem = Problem::new(text!("no check is stated here", "チェックが書かれていません"));
            let help = text!(
                "list them under `checks`, each with `id` and `assert`",
                "`checks` の下に `id` と `assert` を書いてください。"
            );
            problems.push(problem.with_help(help).in_file(path.display()));
        }
        Self { book, problems, only_corrects }
    }

    pub fn book(&self) -> &RuleBook {
        &self.book
    }

    /// Adds the rules to a publication's own. A quantity or a function of the same name is replaced.
    pub fn add_to(&self, compiled: &mut Compiled) {
        compiled.book.checks.extend(self.book.checks.iter().cloned());
        compiled.book.discover.extend(self.kinds());
        compiled.book.quantities.extend(self.book.quantities.clone());
        compiled.book.functions.extend(self.book.functions.clone());
        compiled.inputs.extend(self.inputs());
        compiled.problems.extend(self.problems.iter().cloned());
        compiled.problems.extend(self.book.corrections.iter().map(crate::rules::misplaced));
        let misplaced = || {
            Problem::new(text!(
                "a publication's `sources` belong in its own rules",
                "刊行物の `sources` は、その刊行物自身のルールに書きます"
            ))
        };
        compiled.problems.extend(self.book.tables.iter().map(|(source, _)| source.origin.place(misplaced())));
    }

    /// The kinds of discovery that the rules ask for.
    pub fn kinds(&self) -> &[&'static crate::discover::Kind] {
        &self.book.discover
    }

    fn inputs(&self) -> Vec<Input> {
        let input = |(_, source): &(PathBuf, Source)| Input {
            name: source.name.clone(),
            sha256: sha256(source.text.as_bytes()),
        };
        self.book.sources.iter().map(input).collect()
    }

    /// Adds the files that `sources` names to the documents, unless they are among them.
    pub fn read_sources(&mut self, documents: &mut Vec<Document>, inputs: &mut Vec<Input>, options: &Options) {
        let Options { files, reading, .. } = options;
        let (problems, incomplete) = (&mut self.problems, &mut self.book.incomplete);
        self.book.tables.retain_mut(|(source, file)| {
            let Some(path) = file else { return true };
            let real = files.canonical(path);
            let is_same = |document: &&Document| files.canonical(Path::new(&*document.name)) == real;
            if let Some(document) = documents.iter().find(is_same) {
                *path = PathBuf::from(&*document.name);
                return true;
            }
            let document = source.value.options(reading).and_then(|reading| read_one(path, files, &reading));
            let problem = document.map(|(document, input)| (documents.push(document), inputs.push(input))).err();
            *incomplete |= problem.is_some();
            problem.map(|problem| problems.push(source.origin.place(problem))).is_none()
        });
    }

    /// What kept the rules or their sources from being read.
    pub fn into_problems(self) -> Vec<Problem> {
        self.problems
    }

    /// The claims that the checks make of some documents, and the findings that need no arithmetic.
    pub fn claims(&self, documents: &[Document], audit: &mut Audit) -> (StatedClaims, Vec<Finding>) {
        let mut claims = StatedClaims::default();
        let compiled = Compiled { book: self.book.clone(), problems: self.problems.clone(), ..Compiled::default() };
        let (compiled, remarks) =
            compiled.resolve_on(documents, &mut |model, cells| claims.add(model, cells, documents));
        audit.inputs.extend(self.inputs());
        audit.remarks.extend(remarks);
        audit.problems.extend(compiled.problems);
        audit.problems.append(&mut claims.problems);
        (claims, compiled.observations)
    }

    /// A problem for each check that compared nothing, as it would pass whatever the figures are. With an optional
    /// input, any of them may rightly reach no figure.
    pub fn idle_checks(&self, claims: &StatedClaims) -> Vec<Problem> {
        let has_optional_input = self.book.quantities.values().any(|quantity| quantity.entry.optional);
        let required = self.book.checks.iter().filter(|check| !check.value.discovered && !has_optional_input);
        let problem = |origin: &Origin| {
            let (formula, _) = claims.usage.get(&(origin.file.clone(), origin.line)).filter(|(_, works)| !works)?;
            let message = text!("`{formula}` reaches no figure", "`{formula}` で検算できる数値がありません");
            let help = text!(
                "wherever it applies, one of its figures is blank, withheld or could not be read",
                "該当するどの箇所でも、いずれかの数値が空欄、秘匿、または読み取れない状態です。"
            );
            Some(Problem::new(message).with_help(help).at(&origin.file, origin.line))
        };
        required.filter_map(|check| problem(&check.origin)).collect()
    }
}

fn says_nothing_to_run(book: &RuleBook) -> bool {
    book.checks.is_empty() && book.quantities.is_empty() && book.tables.is_empty() && book.discover.is_empty()
}
