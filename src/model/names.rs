//! What people call the things that rules name. Whatever has no display name goes by its name in the rules.

use super::{Labels, describe};
use crate::figure::Unit;
use crate::text::{Text, listed, text, with_unit};
use regex::{Captures, Regex};
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// The label of a total over its dimension.
pub const TOTAL: &str = "*";
/// Stands for any label, both as a key and within the name under that key.
const ANY_LABEL: &str = "{}";

pub type Glossary = BTreeMap<String, Text>;

/// A publication's display names.
#[derive(Clone, Debug, Default)]
pub struct Names {
    pub quantities: Glossary,
    pub functions: Glossary,
    pub dimensions: Glossary,
    /// By dimension.
    pub labels: BTreeMap<String, Glossary>,
    pub units: Glossary,
    /// Tables' titles and other words of the rule and figure files, by their text there.
    pub phrases: Glossary,
    pub outline: Vec<Heading>,
}

/// The heading of a chapter or a section in the publication's document.
#[derive(Clone, Debug)]
pub struct Heading {
    pub line: u32,
    /// A chapter's is 1.
    pub level: u8,
    pub text: Text,
}

fn look_up(glossary: &Glossary, key: &str) -> Text {
    glossary.get(key).cloned().unwrap_or_else(|| Text::verbatim(key))
}

impl Names {
    /// These names, and those of another publication where these have none.
    pub fn or(&self, other: &Self) -> Self {
        let both =
            |own: &Glossary, other: &Glossary| other.clone().into_iter().chain(own.clone()).collect::<Glossary>();
        let mut labels = other.labels.clone();
        for (dimension, own) in &self.labels {
            labels.entry(dimension.clone()).or_default().extend(own.clone());
        }
        Self {
            quantities: both(&self.quantities, &other.quantities),
            functions: both(&self.functions, &other.functions),
            dimensions: both(&self.dimensions, &other.dimensions),
            labels,
            units: both(&self.units, &other.units),
            phrases: both(&self.phrases, &other.phrases),
            outline: self.outline.clone(),
        }
    }

    pub fn quantity(&self, name: &str) -> Text {
        look_up(&self.quantities, name)
    }

    pub fn function(&self, name: &str) -> Text {
        look_up(&self.functions, name)
    }

    pub fn dimension(&self, dimension: &str) -> Text {
        look_up(&self.dimensions, dimension)
    }

    /// A table's title, an `about`, a section, or the reason that a figure is unchecked.
    pub fn phrase(&self, phrase: &str) -> Text {
        look_up(&self.phrases, phrase)
    }

    pub fn label(&self, dimension: &str, label: &str) -> Text {
        let named = |label: &str| self.labels.get(dimension)?.get(label);
        if let Some(name) = named(label) {
            return name.clone();
        }
        if label.is_empty() {
            return Text::default();
        }
        if label == TOTAL {
            return text!("total", "合計");
        }
        if label.contains(';') && label.split(';').all(|one| named(one).is_some()) {
            return listed(label.split(';').map(|one| self.label(dimension, one)));
        }
        match named(ANY_LABEL) {
            Some(pattern) => Text::each(|language| pattern.get(language).replace(ANY_LABEL, &label.replace("..", "–"))),
            None => Text::verbatim(label),
        }
    }

    /// In one list. A label whose display name is empty is left out.
    pub fn labels(&self, labels: &Labels) -> Text {
        let names = labels.iter().map(|(dimension, label)| self.label(dimension, label));
        listed(names.filter(|name| !name.en.is_empty()))
    }

    /// A unit with no name of its own is named part by part, so that `yr` serves for `t/yr`.
    pub fn unit(&self, unit: &Unit) -> Text {
        self.units.get(unit.spelling()).cloned().unwrap_or_else(|| {
            let parts: Vec<Text> = unit.spelling().split('/').map(|part| look_up(&self.units, part)).collect();
            Text::each(|language| parts.iter().map(|part| part.get(language)).collect::<Vec<_>>().join("/"))
        })
    }

    /// A number with the name of its unit.
    pub fn amount(&self, number: &str, unit: &Unit) -> Text {
        let unit = self.unit(unit);
        Text::each(|language| with_unit(number, unit.get(language)))
    }

    /// One value of a quantity: `national release (HCFC-225)`, or with no display name `national[HCFC-225]`.
    pub fn value(&self, name: &str, labels: &Labels) -> Text {
        match (self.quantities.get(name), self.labels(labels)) {
            (None, _) => {
                let shown = |label: &super::Name| if &**label == TOTAL { "Σ".into() } else { label.clone() };
                let labels = labels.iter().map(|(dimension, label)| (dimension.clone(), shown(label)));
                Text::verbatim(describe(name, &labels.collect()))
            }
            (Some(name), labels) if labels.en.is_empty() => name.clone(),
            (Some(name), labels) => text!("{name} ({labels})", "{name}（{labels}）"; name = name, labels = labels),
        }
    }

    /// A formula of the rule language, with a display name for each name that has one.
    pub fn formula(&self, formula: &str) -> Text {
        static PART: LazyLock<Regex> = LazyLock::new(|| {
            let selection = r"(?<dimension>\w+)(?<sign>!?=)(?<labels>[^\s,\]}=]+)";
            let name = r"(?<name>[A-Za-z_][A-Za-z0-9_.]*)(?<call>\()?";
            Regex::new(&format!(r"{selection}|{name}| \* |<=|>=")).expect("the pattern is valid")
        });
        if self.quantities.is_empty() {
            return Text::verbatim(formula);
        }
        Text::each(|language| {
            PART.replace_all(formula, |part: &Captures| self.part(part).get(language).to_owned()).into()
        })
    }

    fn part(&self, part: &Captures) -> Text {
        if let Some(dimension) = part.name("dimension").filter(|it| self.dimensions.contains_key(it.as_str())) {
            let labels = listed(part["labels"].split(';').map(|one| self.label(dimension.as_str(), one)));
            return match &part["sign"] {
                "=" => labels,
                _ => text!("other than {labels}", "{labels}以外"; labels = labels),
            };
        }
        match (part.name("name").map(|name| name.as_str()), part.name("call")) {
            (Some(name), Some(_)) => text!("{name}(", "{name}("; name = self.function(name)),
            (Some(name), None) => {
                let known = [&self.quantities, &self.dimensions, &self.units, &self.functions]
                    .into_iter()
                    .find_map(|it| it.get(name));
                known.cloned().unwrap_or_else(|| Text::verbatim(name))
            }
            (None, _) => Text::verbatim(part[0].replace('*', "×").replace("<=", "≤").replace(">=", "≥")),
        }
    }
}
