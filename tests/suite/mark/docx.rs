use super::{CHECK, Parts, TABLE, changed, marked, opened_by_libreoffice, text_of, unzipped, zipped};
use roxmltree::{Document, Node};

const WORD: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const BODY: &str = "word/document.xml";
const SENTENCE: &str = r#"<w:p><w:r><w:t>R&amp;D aside, 12.0 + 13.0 = 5</w:t></w:r><w:del w:id="9" w:author="A"><w:r><w:t>7</w:t></w:r></w:del><w:r><w:rPr><w:b/><w:lang w:val="en-GB"/></w:rPr><w:t>2.0 were sold.</w:t><w:tab/></w:r></w:p>"#;

/// The table, and then these paragraphs.
pub fn document(paragraphs: &str) -> Vec<u8> {
    let cell = |text| format!("<w:tc><w:p><w:r><w:t>{text}</w:t></w:r></w:p></w:tc>");
    let rows: String =
        TABLE.lines().map(|row| format!("<w:tr>{}</w:tr>", row.split('|').map(cell).collect::<String>())).collect();
    let types = format!(
        r#"<Types xmlns="{PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/{BODY}" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>"#
    );
    let start = format!(
        r#"<Relationships xmlns="{PACKAGE}/relationships"><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="{BODY}"/></Relationships>"#
    );
    let body = format!(
        r#"<w:document xmlns:w="{WORD}"><w:body><w:tbl>{rows}</w:tbl>{paragraphs}<w:p/></w:body></w:document>"#
    );
    zipped(&Parts::from([("[Content_Types].xml".into(), types), ("_rels/.rels".into(), start), (BODY.into(), body)]))
}

fn is(node: &Node, name: &str) -> bool {
    node.has_tag_name((WORD, name))
}

/// The text that each comment is anchored to, and what it says.
fn comments(file: &[u8]) -> Vec<(String, String)> {
    let parts = unzipped(file);
    let [body, comments] = [BODY, "word/comments.xml"].map(|part| Document::parse(&parts[part]).unwrap());
    let read = |comment: Node| {
        let is_own =
            |node: &Node, name| is(node, name) && node.attribute((WORD, "id")) == comment.attribute((WORD, "id"));
        assert_eq!(body.descendants().filter(|node| is_own(node, "commentReference")).count(), 1);
        let range = body.descendants().skip_while(|node| !is_own(node, "commentRangeStart"));
        let range = range.take_while(|node| !is_own(node, "commentRangeEnd"));
        let is_shown = |node: &Node| node.has_tag_name("t") && !node.ancestors().any(|outer| is(&outer, "del"));
        (range.filter(is_shown).map(text_of).collect(), text_of(comment))
    };
    comments.root_element().children().map(read).collect()
}

#[test]
fn a_comment_is_anchored_to_its_figure_across_runs_and_the_text_stays() {
    let original = document(SENTENCE);
    let (_, copy) = marked("t.docx", &original, &[CHECK[0], CHECK[1], "--discover"]);
    let [(cell, on_cell), (result, on_result)] = &comments(&copy)[..] else { panic!("{:?}", comments(&copy)) };
    assert!(cell == "894.4" && on_cell.contains("849.4"), "{cell}: {on_cell}");
    assert!(result == "52.0" && on_result.contains("25.0"), "{result}: {on_result}");
    assert_eq!(
        changed(&original, &copy),
        ["[Content_Types].xml", "word/_rels/document.xml.rels", "word/comments.xml", BODY]
    );
    let [before, after] = [&original, &copy].map(|file| unzipped(file).remove(BODY).unwrap());
    assert_eq!(text_of(Document::parse(&after).unwrap().root()), text_of(Document::parse(&before).unwrap().root()));
    let bold_end = r#"<w:lang w:val="en-GB"/></w:rPr><w:t xml:space="preserve"> were sold.</w:t><w:tab/>"#;
    assert!(after.contains("<w:b/><w:shd ") && after.contains(&format!("<w:b/>{bold_end}")), "{after}");
}

#[test]
fn earlier_comments_stay_and_only_checked_figures_are_shaded() {
    let (_, once) = marked("t.docx", &document(""), &CHECK);
    let (_, twice) = marked("t.docx", &once, &[CHECK[0], CHECK[1], "--tick"]);
    assert_eq!(comments(&twice), [comments(&once), comments(&once)].concat());
    let body = unzipped(&twice).remove(BODY).unwrap();
    let body = Document::parse(&body).unwrap();
    let shaded = body.descendants().filter(|node| is(node, "r") && node.descendants().any(|inner| is(&inner, "shd")));
    let figures = TABLE.lines().skip(1).flat_map(|row| row.split('|').skip(1).take(4));
    assert_eq!(shaded.map(text_of).collect::<String>(), figures.collect::<String>());
}

#[test]
fn an_equation_is_commented_on_as_a_whole() {
    let equation = r#"<w:p><m:oMath xmlns:m="math"><m:r><m:t>X = 2.0 × 3.0 = 9.0</m:t></m:r></m:oMath></w:p>"#;
    let (_, copy) = marked("t.docx", &document(equation), &[CHECK[0], CHECK[1], "--discover"]);
    assert_eq!(comments(&copy)[1].0, "X = 2.0 × 3.0 = 9.0");
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_has_the_comment_on_the_figure() {
    let (folder, _) = marked("t.docx", &document(""), &CHECK);
    let opened = opened_by_libreoffice(&folder, "t", "docx", "fodt");
    let opened = Document::parse(&opened).unwrap();
    let comment = opened.descendants().find(|node| node.has_tag_name("annotation")).unwrap();
    assert!(text_of(comment).contains("849.4"));
    let cell = comment.ancestors().find(|node| node.has_tag_name("table-cell")).unwrap();
    assert_eq!(text_of(cell).replace(&text_of(comment), "").trim(), "894.4");
}
