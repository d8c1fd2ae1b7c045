//! Comments and shading in a Word document. A run is split where a figure starts or ends inside it.
//!
//! Every comment stands in the body's own text. One in a footnote, an endnote or a text box is lost by some programs,
//! and keeps others from opening the file. So it goes on the note's mark, or on the place where the box is anchored.
//! A comment on a figure of a chart goes on the chart.

use super::AUTHOR;
use super::anchor::Anchor;
use super::marks::MarkRole;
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
/// The body's position among the parts.
const BODY: usize = 0;
const COMMENT_HALF_POINTS: u32 = 16;
/// The properties of a run that the schema lists before its shading.
const BEFORE_SHADING: &str = "ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline \
    shadow emboss imprint noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr";

/// The share of an anchor that one text element holds.
struct Stretch {
    characters: Range<usize>,
    role: MarkRole,
    comment: Ends,
}

/// The comments that start and end with a stretch.
#[derive(Clone, Copy, Default)]
struct Ends {
    opens: Option<u32>,
    closes: Option<u32>,
}

/// A comment on a footnote or an endnote.
struct OnNote {
    /// The element that refers to the note, and the note's id.
    reference: String,
    id: Option<u32>,
    comment: Ends,
}

pub fn mark(bytes: &[u8], anchors: &[Anchor<RunLetter>]) -> Result<Vec<u8>, Problem> {
    let anchors: Vec<_> = anchors.iter().filter(|anchor| !anchor.letters.is_empty()).collect();
    if anchors.is_empty() {
        return Ok(bytes.to_vec());
    }
    let mut package = Package::open(bytes)?;
    let notes: Vec<String> = anchors.iter().filter(|it| it.has_comment()).map(|it| it.note()).collect();
    let mut numbers = add_comments(&notes, &mut package)?..;
    let mut parts: BTreeMap<usize, BTreeMap<usize, Vec<Stretch>>> = BTreeMap::new();
    let mut on_charts = Vec::new();
    for anchor in anchors {
        let comment = if anchor.has_comment() { numbers.next() } else { None };
        if anchor.letters[0].1.is_in_chart {
            on_charts.push((anchor.letters[0].1.element, Ends { opens: comment, closes: comment }));
            continue;
        }
        let runs: Vec<_> = anchor.letters.chunk_by(|(_, a), (_, b)| a.element == b.element).collect();
        for (index, run) in runs.iter().enumerate() {
            let (first, last) = (run[0].1, run[run.len() - 1].1);
            parts.entry(first.part).or_default().entry(first.element).or_default().push(Stretch {
                characters: first.character..last.character + 1,
                role: anchor.role,
                comment: Ends {
                    opens: comment.filter(|_| index == 0),
                    closes: comment.filter(|_| index + 1 == runs.len()),
                },
            });
        }
    }
    let mut body = Part::new(package.xml(DOCX_PARTS[BODY])?);
    body.mark(parts.remove(&BODY).unwrap_or_default())?;
    for (element, comment) in on_charts {
        let chart = body.xml.all("chart").nth(element).ok_or_else(|| damaged("c:chart"))?;
        body.enclose(body.holder(chart), comment);
    }
    for (part, stretches) in parts {
        let mut notes = Part::new(package.xml(DOCX_PARTS[part])?);
        notes.mark(stretches)?.iter().try_for_each(|comment| body.comment_on_note(comment))?;
        package.put(DOCX_PARTS[part], notes.xml.finish()?);
    }
    package.put(DOCX_PARTS[BODY], body.xml.finish()?);
    package.finish()
}

/// Adds comments after those that there are, and gives the number of the first.
fn add_comments(notes: &[String], package: &mut Package) -> Result<u32, Problem> {
    if notes.is_empty() {
        return Ok(0);
    }
    let document = package.xml(DOCX_PARTS[BODY])?;
    let part = package.related(DOCX_PARTS[BODY], relationships_namespace(&document), &COMMENTS)?;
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

    /// Gives the comments that belong on the marks of notes.
    fn mark(&mut self, stretches: BTreeMap<usize, Vec<Stretch>>) -> Result<Vec<OnNote>, Problem> {
        let texts: Vec<Id> = self.xml.all("t").collect();
        let mut on_notes = Vec::new();
        for (element, mut stretches) in stretches {
            let text = *texts.get(element).ok_or_else(|| damaged("w:t"))?;
            let holder = self.holder(text);
            let note = self.xml.ancestors(text).find(|id| ["footnote", "endnote"].contains(&self.xml.name(*id)));
            if note.is_some() || self.xml.ancestors(text).next() != Some(holder) {
                for comment in stretches.iter_mut().map(|stretch| std::mem::take(&mut stretch.comment)) {
                    match note {
                        Some(note) => on_notes.push(self.on_note(note, comment)),
                        None => self.enclose(holder, comment),
                    }
                }
            }
            if self.takes_shading(text) {
                self.xml.replace(text, self.split(text, &stretches)?);
            }
        }
        Ok(on_notes)
    }

    /// The outermost run or equation around an element. A text box is inside the run that anchors it.
    fn holder(&self, element: Id) -> Id {
        let holders =
            self.xml.ancestors(element).filter(|id| ["r", "oMath", "oMathPara"].contains(&self.xml.name(*id)));
        holders.last().unwrap_or(element)
    }

    /// Equations and drawings have runs of other kinds.
    fn takes_shading(&self, text: Id) -> bool {
        self.xml.prefix(text) == self.xml.prefix(ROOT)
            && self.xml.ancestors(text).all(|id| self.xml.name(id) != "oMath")
    }

    fn on_note(&self, note: Id, comment: Ends) -> OnNote {
        OnNote { reference: format!("{}Reference", self.xml.name(note)), id: self.xml.number(note, "id"), comment }
    }

    /// If nothing refers to the note, its comment goes on the body's first run.
    fn comment_on_note(&mut self, note: &OnNote) -> Result<(), Problem> {
        if note.comment.opens.or(note.comment.closes).is_none() {
            return Ok(());
        }
        let mark = self.xml.all(&note.reference).find(|mark| self.xml.number(*mark, "id") == note.id);
        let mark = mark.or_else(|| self.xml.all("r").next()).ok_or_else(|| damaged("w:r"))?;
        self.enclose(self.holder(mark), note.comment);
        Ok(())
    }

    fn enclose(&mut self, element: Id, comment: Ends) {
        self.xml.insert_before(element, self.comment_start(comment));
        self.xml.insert_after(element, self.comment_end(comment));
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
            split.extend(stretches.iter().filter(|it| it.characters.end == cut).map(|it| self.comment_end(it.comment)));
            split.extend(
                stretches.iter().filter(|it| it.characters.start == cut).map(|it| self.comment_start(it.comment)),
            );
            let role = stretches.iter().filter(|it| it.characters.contains(&cut)).map(|it| it.role).max();
            split += &format!("<{r}>{}", role.map_or_else(|| plain.to_owned(), |role| self.shaded(properties, role)));
            split += &piece(cut..cuts.get(index + 1).copied().unwrap_or(characters.len()));
        }
        Ok(split)
    }

    fn shaded(&self, properties: Option<Id>, role: MarkRole) -> String {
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

    fn comment_start(&self, comment: Ends) -> String {
        let Self { prefix: w, declaration, .. } = self;
        comment.opens.map(|id| format!(r#"<{w}commentRangeStart{declaration} {w}id="{id}"/>"#)).unwrap_or_default()
    }

    fn comment_end(&self, comment: Ends) -> String {
        let Self { prefix: w, declaration, .. } = self;
        let Some(id) = comment.closes else { return String::new() };
        let end = format!(r#"<{w}commentRangeEnd{declaration} {w}id="{id}"/>"#);
        format!(r#"{end}<{w}r{declaration}><{w}commentReference {w}id="{id}"/></{w}r>"#)
    }
}
