//! Comments and shading in a Word document. A run is split where a figure starts or ends inside it.

use super::AUTHOR;
use super::anchor::Anchor;
use super::marks::Role;
use super::package::{NewPart, Package, relationships_namespace};
use super::xml::{Id, ROOT, Xml, escaped};
use crate::problem::Problem;
use crate::read::sites::{DOCX_PARTS, RunLetter, damaged};
use std::collections::BTreeMap;
use std::ops::Range;

const COMMENTS: NewPart = NewPart {
    kind: "comments",
    content_type: "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml",
    name: "word/comments#.xml",
};
const COMMENT_HALF_POINTS: u32 = 16;
/// The properties of a run that the schema lists before its shading.
const BEFORE_SHADING: &str = "ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline \
    shadow emboss imprint noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr";

/// The share of an anchor that one text element holds.
struct Stretch {
    characters: Range<usize>,
    role: Role,
    /// The comments that start and end with it.
    opens: Option<u32>,
    closes: Option<u32>,
}

pub fn mark(bytes: &[u8], anchors: &[Anchor<RunLetter>]) -> Result<Vec<u8>, Problem> {
    let mut package = Package::open(bytes)?;
    let anchors: Vec<_> = anchors.iter().filter(|anchor| !anchor.letters.is_empty()).collect();
    let notes: Vec<String> = anchors.iter().filter(|it| it.role.takes_comment()).map(|it| it.note()).collect();
    let mut numbers = add_comments(&notes, &mut package)?..;
    let mut parts: BTreeMap<usize, BTreeMap<usize, Vec<Stretch>>> = BTreeMap::new();
    for anchor in anchors {
        let comment = if anchor.role.takes_comment() { numbers.next() } else { None };
        let runs: Vec<_> = anchor.letters.chunk_by(|(_, a), (_, b)| a.element == b.element).collect();
        for (index, run) in runs.iter().enumerate() {
            let (first, last) = (run[0].1, run[run.len() - 1].1);
            parts.entry(first.part).or_default().entry(first.element).or_default().push(Stretch {
                characters: first.character..last.character + 1,
                role: anchor.role,
                opens: comment.filter(|_| index == 0),
                closes: comment.filter(|_| index + 1 == runs.len()),
            });
        }
    }
    for (part, stretches) in parts {
        let marked = Part::new(package.xml(DOCX_PARTS[part])?).marked(stretches)?;
        package.put(DOCX_PARTS[part], marked);
    }
    package.finish()
}

/// Adds comments after those that there are, and gives the number of the first.
fn add_comments(notes: &[String], package: &mut Package) -> Result<u32, Problem> {
    if notes.is_empty() {
        return Ok(0);
    }
    let document = package.xml(DOCX_PARTS[0])?;
    let part = package.related(DOCX_PARTS[0], relationships_namespace(&document), &COMMENTS)?;
    let root = format!(r#"<w:comments xmlns:w="{}"/>"#, escaped(&document.namespace()));
    let Part { mut xml, prefix: w, declaration } = Part::new(package.xml_or(&part, &root)?);
    let last = xml.children(ROOT).filter_map(|comment| xml.number(comment, "id")).max();
    let first = last.map_or(0, |last| last.min(i32::MAX as u32) + 1);
    let small = format!(r#"<{w}rPr><{w}sz {w}val="{COMMENT_HALF_POINTS}"/></{w}rPr>"#);
    let mut comments = String::new();
    for (number, note) in (first..).zip(notes) {
        comments += &format!(r#"<{w}comment{declaration} {w}id="{number}" {w}author="{AUTHOR}" {w}initials="t">"#);
        for line in note.lines().map(escaped) {
            comments += &format!(r#"<{w}p><{w}r>{small}<{w}t xml:space="preserve">{line}</{w}t></{w}r></{w}p>"#);
        }
        comments += &format!("</{w}comment>");
    }
    xml.append(ROOT, comments);
    package.put(&part, xml.finish()?);
    Ok(first)
}

struct Part {
    xml: Xml,
    /// Word's attributes need a prefix, even in a file whose elements have none.
    prefix: String,
    /// What declares that prefix, if the root does not.
    declaration: String,
}

impl Part {
    fn new(xml: Xml) -> Self {
        let (prefix, declaration) = match xml.prefix(ROOT) {
            "" => ("w:".to_owned(), format!(r#" xmlns:w="{}""#, escaped(&xml.namespace()))),
            prefix => (prefix.to_owned(), String::new()),
        };
        Self { xml, prefix, declaration }
    }

    fn marked(mut self, stretches: BTreeMap<usize, Vec<Stretch>>) -> Result<String, Problem> {
        let texts: Vec<Id> = self.xml.all("t").collect();
        for (element, stretches) in stretches {
            let text = *texts.get(element).ok_or_else(|| damaged("w:t"))?;
            let equation = self.xml.ancestors(text).filter(|id| self.xml.name(*id).starts_with("oMath")).last();
            match equation {
                Some(equation) => self.enclose(equation, &stretches),
                None => self.xml.replace(text, self.split(text, &stretches)?),
            }
        }
        self.xml.finish()
    }

    /// An equation is commented on as a whole, as not every program keeps a comment inside one.
    fn enclose(&mut self, equation: Id, stretches: &[Stretch]) {
        for stretch in stretches {
            self.xml.insert_before(equation, self.comment_start(stretch));
            self.xml.insert_after(equation, self.comment_end(stretch));
        }
    }

    /// What takes the place of a text element: its run ends and starts again at each end of a stretch.
    fn split(&self, text: Id, stretches: &[Stretch]) -> Result<String, Problem> {
        let run = self.xml.ancestors(text).next().ok_or_else(|| damaged("w:r"))?;
        let (r, t) = (self.xml.qualified_name(run), self.xml.qualified_name(text));
        let properties = self.xml.child(run, "rPr");
        let plain = properties.map_or("", |properties| self.xml.outer(properties));
        let characters: Vec<char> = self.xml.text(text)?.chars().collect();
        let piece = |range: Range<usize>| {
            let piece: String = characters.get(range).unwrap_or_default().iter().collect();
            if piece.is_empty() { piece } else { format!(r#"<{t} xml:space="preserve">{}</{t}>"#, escaped(&piece)) }
        };
        let mut cuts: Vec<usize> = stretches.iter().flat_map(|it| [it.characters.start, it.characters.end]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut split = piece(0..cuts[0]);
        for (index, &cut) in cuts.iter().enumerate() {
            split += &format!("</{r}>");
            split.extend(stretches.iter().filter(|it| it.characters.end == cut).map(|it| self.comment_end(it)));
            split.extend(stretches.iter().filter(|it| it.characters.start == cut).map(|it| self.comment_start(it)));
            let role = stretches.iter().filter(|it| it.characters.contains(&cut)).map(|it| it.role).max();
            split += &format!("<{r}>{}", role.map_or_else(|| plain.to_owned(), |role| self.shaded(properties, role)));
            split += &piece(cut..cuts.get(index + 1).copied().unwrap_or(characters.len()));
        }
        Ok(split)
    }

    fn shaded(&self, properties: Option<Id>, role: Role) -> String {
        let Self { xml, prefix: w, declaration } = self;
        let kept = properties.into_iter().flat_map(|id| xml.children(id)).filter(|id| xml.name(*id) != "shd");
        let comes_first = |id: &Id| {
            BEFORE_SHADING.split(' ').any(|name| name == xml.name(*id)) && xml.prefix(*id) == xml.prefix(ROOT)
        };
        let (before, after): (Vec<Id>, Vec<Id>) = kept.partition(comes_first);
        let [before, after] = [before, after].map(|ids| ids.iter().map(|id| xml.outer(*id)).collect::<String>());
        let shading = format!(r#"<{w}shd {w}val="clear" {w}color="auto" {w}fill="{}"/>"#, role.hex_colour());
        format!("<{w}rPr{declaration}>{before}{shading}{after}</{w}rPr>")
    }

    fn comment_start(&self, stretch: &Stretch) -> String {
        let Self { prefix: w, declaration, .. } = self;
        stretch.opens.map(|id| format!(r#"<{w}commentRangeStart{declaration} {w}id="{id}"/>"#)).unwrap_or_default()
    }

    fn comment_end(&self, stretch: &Stretch) -> String {
        let Self { prefix: w, declaration, .. } = self;
        let Some(id) = stretch.closes else { return String::new() };
        let end = format!(r#"<{w}commentRangeEnd{declaration} {w}id="{id}"/>"#);
        format!(r#"{end}<{w}r{declaration}><{w}commentReference {w}id="{id}"/></{w}r>"#)
    }
}
