//! The `names` key of a rule file: display names, in English and Japanese.

use super::file::Entries;
use crate::model::{Glossary, Heading, Names};
use crate::text::Text;
use schemars::JsonSchema;
use serde::Deserialize;

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct NameEntries {
    quantities: Entries<Wording>,
    functions: Entries<Wording>,
    dimensions: Entries<Wording>,
    /// By dimension. The key `*` names the total, and `{}` any label, which stands for `{}` in the name.
    labels: Entries<Entries<Wording>>,
    units: Entries<Wording>,
    /// Tables' titles, sections and `about` texts, each under its text in the rule or figure file.
    phrases: Entries<Wording>,
    /// The headings of the document's chapters and sections.
    outline: Vec<HeadingEntry>,
}

/// A language that is left out keeps the key.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Wording {
    en: Option<String>,
    ja: Option<String>,
}

/// A language that is left out takes the other's text.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct HeadingEntry {
    line: u32,
    /// 1 for a chapter, 2 for a section of it, and so on.
    level: std::num::NonZeroU8,
    en: Option<String>,
    ja: Option<String>,
}

impl NameEntries {
    /// A file is read before those that it includes, so its names win over theirs.
    pub fn add_to(self, names: &mut Names) {
        add(self.quantities, &mut names.quantities);
        add(self.functions, &mut names.functions);
        add(self.dimensions, &mut names.dimensions);
        add(self.units, &mut names.units);
        add(self.phrases, &mut names.phrases);
        for (dimension, labels) in self.labels.0 {
            add(labels, names.labels.entry(dimension.text).or_default());
        }
        names.outline.extend(self.outline.into_iter().map(HeadingEntry::into_heading));
        names.outline.sort_by_key(|heading| (heading.line, heading.level));
    }
}

fn add(entries: Entries<Wording>, glossary: &mut Glossary) {
    for (key, Wording { en, ja }) in entries.0 {
        let [en, ja] = [en, ja].map(|name| name.unwrap_or_else(|| key.text.clone()));
        glossary.entry(key.text).or_insert(Text { en, ja });
    }
}

impl HeadingEntry {
    fn into_heading(self) -> Heading {
        let en = self.en.or_else(|| self.ja.clone()).unwrap_or_default();
        let ja = self.ja.unwrap_or_else(|| en.clone());
        Heading { line: self.line, level: self.level.get(), text: Text { en, ja } }
    }
}
