use super::*;
use std::collections::BTreeSet;
use std::path::Path;

fn sources(folder: &Path) -> String {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let text = |path: std::path::PathBuf| match path.extension() {
        None => sources(&path),
        Some(extension) if extension == "rs" => std::fs::read_to_string(path).unwrap(),
        Some(_) => String::new(),
    };
    paths.map(text).collect()
}

#[test]
fn the_code_and_the_languages_name_the_same_entries() {
    let code = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    let named = |kind: &str| -> BTreeSet<String> {
        let uses = Regex::new(&format!(r#"{kind}::new\("([a-z0-9-]+)"\)"#)).unwrap();
        uses.captures_iter(&code).map(|found| found[1].to_owned()).collect()
    };
    assert_eq!(named("Concept"), LANGUAGES.iter().flat_map(|it| it.concepts.keys().cloned()).collect());
    assert_eq!(named("Spellings"), LANGUAGES.iter().flat_map(|it| it.spellings.keys().cloned()).collect());
    assert_eq!(named("Glossary"), LANGUAGES.iter().flat_map(|it| it.glossaries.keys().cloned()).collect());
}

#[test]
fn every_pattern_compiles_and_needs_some_text() {
    for pattern in LANGUAGES.iter().flat_map(|language| language.concepts.values()).flatten() {
        assert!(!Regex::new(pattern).unwrap().is_match(""), "{pattern}");
    }
}

#[test]
fn a_concept_matches_whole_words_in_any_script() {
    let memo = Concept::new("memo");
    assert!(memo.is_in(&normal("Exports, OF  WHICH: coal")));
    assert!(memo.is_in(&normal("事故う　ち死亡")));
    assert!(!memo.is_in("memory chips"));
}

#[test]
fn the_normal_form_keeps_spaces_between_latin_words_only() {
    assert_eq!(normal("合　計 (ｔ)²"), "合計 (t)");
    assert_eq!(normal("Été  à Zürich"), "été à zürich");
}

#[test]
fn no_entry_is_given_twice() {
    for file in FILES.files() {
        // Unlike a map, a `Value` refuses a repeated key.
        serde_yaml::from_slice::<serde_yaml::Value>(file.contents()).unwrap();
    }
}
