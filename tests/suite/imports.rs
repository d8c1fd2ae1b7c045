//! Imports run one way, so that no module depends on one that depends on it.

use regex::Regex;
use std::path::{Path, PathBuf};

/// A module may import only those before it.
const ORDER: &str = "checksum text problem progress output lexicon figure finding read table estimators model \
                     evaluate diagnose discover rules stream estimate audit regress report cli";
const NO_MODULES: [&str; 3] = ["lib", "main", "build"];

fn rank(module: &str) -> Option<usize> {
    ORDER.split_whitespace().position(|known| known == module)
}

/// Tests may drive a module from above, so they are left out.
fn sources(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        _ if path.file_stem().is_some_and(|stem| stem == "tests") => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|extension| extension == "rs") => vec![path.to_owned()],
        Err(_) => Vec::new(),
    }
}

/// The modules named in `crate::a` and in `crate::{a::b, c}`.
fn imports(source: &str) -> Vec<String> {
    let path = Regex::new(r"crate::(\w+|\{[^;]*\})").unwrap();
    let within_a_module = Regex::new(r"::(\{[^{}]*\}|\w+)").unwrap();
    let code: Vec<&str> = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let mut modules = Vec::new();
    for found in path.captures_iter(&code.join("\n")) {
        let names = within_a_module.replace_all(&found[1], "");
        modules.extend(names.split(['{', '}', ',']).map(|name| name.trim().to_owned()));
    }
    modules.retain(|name| rank(name).is_some());
    modules
}

#[test]
fn imports_are_read_in_each_form() {
    let source = "use crate::{report::{a, b}, rules};\n// crate::cli\nlet x = crate::audit::run();";
    assert_eq!(imports(source), ["report", "rules", "audit"]);
}

#[test]
fn no_module_imports_a_later_one() {
    let mut faults = Vec::new();
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("src").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if NO_MODULES.contains(&module) {
            continue;
        }
        assert!(rank(module).is_some(), "give `{module}` its place in the order");
        for file in sources(&path) {
            let mut later = imports(&std::fs::read_to_string(&file).unwrap());
            later.retain(|imported| rank(imported) > rank(module));
            faults.extend(later.iter().map(|imported| format!("{} imports {imported}", file.display())));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
