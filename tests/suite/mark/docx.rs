use super::{CHECK, Folder, Parts, TABLE, changed, marked, opened_by_libreoffice, text_of, unzipped, zipped};
use roxmltree::{Document, Node};

const WORD: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const LINKS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const DRAWING: &str = "http://schemas.openxmlformats.org/drawingml/2006";
const SHAPE: &str = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape";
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

/// A wrong sum in a footnote, an endnote, a header, and a text box of each kind. They should be 25.0 to 65.0.
fn document_with_notes_and_boxes() -> Vec<u8> {
    let sum =
        |tens: u32| format!("<w:p><w:r><w:t>In all, {}2.0 + 13.0 = 9{tens}.7 were sold.</w:t></w:r></w:p>", tens - 1);
    let old_box = |tens| {
        format!(
            r#"<w:pict><v:shape xmlns:v="urn:schemas-microsoft-com:vml" style="width:200pt;height:40pt"><v:textbox><w:txbxContent>{}</w:txbxContent></v:textbox></v:shape></w:pict>"#,
            sum(tens)
        )
    };
    let new_box = format!(
        r#"<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" xmlns:wps="{SHAPE}"><mc:Choice Requires="wps"><w:drawing><wp:inline xmlns:wp="{DRAWING}/wordprocessingDrawing"><wp:extent cx="2540000" cy="508000"/><wp:docPr id="1" name="Box"/><a:graphic xmlns:a="{DRAWING}/main"><a:graphicData uri="{SHAPE}"><wps:wsp><wps:cNvSpPr txBox="1"/><wps:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="2540000" cy="508000"/></a:xfrm><a:prstGeom prst="rect"/></wps:spPr><wps:txbx><w:txbxContent>{}</w:txbxContent></wps:txbx><wps:bodyPr/></wps:wsp></a:graphicData></a:graphic></wp:inline></w:drawing></mc:Choice><mc:Fallback>{}</mc:Fallback></mc:AlternateContent>"#,
        sum(6),
        old_box(6)
    );
    let runs = [r#"<w:footnoteReference w:id="2"/>"#, r#"<w:endnoteReference w:id="2"/>"#, &old_box(5), &new_box];
    let mut parts =
        unzipped(&document(&runs.map(|run| format!("<w:p><w:r><w:t>See</w:t></w:r><w:r>{run}</w:r></w:p>")).concat()));
    let notes = |kind: &str, tens| {
        format!(
            r#"<w:{kind}s xmlns:w="{WORD}"><w:{kind} w:type="separator" w:id="0"><w:p/></w:{kind}><w:{kind} w:type="continuationSeparator" w:id="1"><w:p/></w:{kind}><w:{kind} w:id="2">{}</w:{kind}></w:{kind}s>"#,
            sum(tens)
        )
    };
    let header = format!(r#"<w:hdr xmlns:w="{WORD}">{}</w:hdr>"#, sum(4));
    let mut links = String::new();
    for (kind, content) in [("footnotes", notes("footnote", 2)), ("endnotes", notes("endnote", 3)), ("header", header)]
    {
        links += &format!(r#"<Relationship Id="{kind}" Type="{LINKS}/{kind}" Target="{kind}.xml"/>"#);
        let listed = format!(
            r#"<Override PartName="/word/{kind}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"/></Types>"#
        );
        parts.entry("[Content_Types].xml".into()).and_modify(|types| *types = types.replace("</Types>", &listed));
        parts.insert(format!("word/{kind}.xml"), content);
    }
    let links = format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{links}</Relationships>"#);
    parts.insert("word/_rels/document.xml.rels".into(), links);
    let section = format!(
        r#"<w:sectPr><w:headerReference xmlns:r="{LINKS}" w:type="default" r:id="header"/></w:sectPr></w:body>"#
    );
    parts.entry(BODY.into()).and_modify(|body| *body = body.replace("</w:body>", &section));
    zipped(&parts)
}

/// What the comments on the table, the two boxes and the two notes propose.
const PROPOSED: [&str; 5] = ["849.4", "55.0", "65.0", "25.0", "35.0"];

#[test]
fn a_figure_in_a_note_or_a_box_is_shaded_there_and_commented_on_in_the_body() {
    let original = document_with_notes_and_boxes();
    let (_, copy) = marked("t.docx", &original, &[CHECK[0], CHECK[1], "--discover"]);
    let said = comments(&copy);
    assert_eq!(said.len(), PROPOSED.len());
    said.iter().zip(PROPOSED).for_each(|((_, comment), proposed)| assert!(comment.contains(proposed), "{comment}"));
    assert!(!changed(&original, &copy).contains(&"word/header.xml".into()));
    let parts = unzipped(&copy);
    for (part, figure) in
        [("word/footnotes.xml", "92.7"), ("word/endnotes.xml", "93.7"), (BODY, "95.7"), (BODY, "96.7")]
    {
        let part = Document::parse(&parts[part]).unwrap();
        let run = part.descendants().find(|node| is(node, "r") && text_of(*node) == figure).unwrap();
        assert!(run.descendants().any(|node| is(&node, "shd")), "{figure}");
        let paragraph = run.parent().unwrap();
        assert!(!paragraph.descendants().any(|node| node.tag_name().name().starts_with("comment")), "{figure}");
    }
    for mark in ["footnoteReference", "endnoteReference"] {
        assert!(parts[BODY].contains(&format!(r#"<w:{mark} w:id="2"/></w:r><w:commentRangeEnd "#)), "{mark}");
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_opens_a_copy_with_findings_in_notes_and_boxes() {
    let (folder, _) = marked("t.docx", &document_with_notes_and_boxes(), &[CHECK[0], CHECK[1], "--discover"]);
    let opened = opened_by_libreoffice(&folder, "t", "docx", "fodt");
    let opened = Document::parse(&opened).unwrap();
    let said: Vec<String> = opened.descendants().filter(|node| node.has_tag_name("annotation")).map(text_of).collect();
    assert_eq!(said.len(), PROPOSED.len(), "{said:?}");
    assert!(PROPOSED.iter().all(|proposed| said.iter().any(|comment| comment.contains(proposed))), "{said:?}");
    for (holder, figure) in [
        ("note-body", "92.7"),
        ("note-body", "93.7"),
        ("header", "94.7"),
        ("body", "= 95.7 were"),
        ("body", "= 96.7 were"),
    ] {
        assert!(
            opened.descendants().any(|node| node.has_tag_name(holder) && text_of(node).contains(figure)),
            "{figure}"
        );
    }
}

#[test]
fn a_signature_is_said_to_break() {
    let mut parts = unzipped(&document(""));
    parts.insert("_xmlsignatures/sig1.xml".into(), "<Signature/>".into());
    let run =
        Folder::new().write("t.docx", zipped(&parts)).run(&["audit", "t.docx", "--mark", "m.docx", CHECK[0], CHECK[1]]);
    assert!(run.status == 1 && run.stderr.contains("break the signature"), "{run:?}");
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

#[test]
fn a_finding_in_a_chart_is_marked_on_the_chart() {
    let drawn = format!(
        r#"<w:p><w:r><w:drawing><c:chart xmlns:c="{DRAWING}/chart" xmlns:r="{LINKS}" r:id="c"/></w:drawing></w:r></w:p>"#
    );
    let mut parts = unzipped(&document(&drawn));
    let link = format!(r#"<Relationship Id="c" Type="{LINKS}/chart" Target="charts/chart1.xml"/>"#);
    let links = format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{link}</Relationships>"#);
    parts.insert("word/_rels/document.xml.rels".into(), links);
    parts.insert("word/charts/chart1.xml".into(), super::made::chart("", super::CHART));
    let (_, copy) = marked("a.docx", &zipped(&parts), &["--check", "`2024` <= 100"]);
    let [(anchored, note)] = &comments(&copy)[..] else { panic!("there is not one comment") };
    assert!(anchored.is_empty() && note.contains("120.5"), "{note}");
    let body = &unzipped(&copy)[BODY];
    let places = ["commentRangeStart", "c:chart", "commentRangeEnd"].map(|name| body.find(name).unwrap());
    assert!(places.is_sorted());
}

#[test]
fn with_a_source_only_traced_figures_are_ticked_and_each_names_its_cell() {
    use calamine::Reader;
    let folder = Folder::new();
    folder
        .write("t.docx", document(""))
        .write("source.csv", "Region,Coal,Gas\nNorth,1200.52,310.18\nSouth,800.44,220.61\n");
    let run =
        folder.run(&["audit", "t.docx", "--against", "source.csv", "--mark", "copy.docx", "--tick", "-o", "r.xlsx"]);
    assert!(run.status < 2, "{run:?}");
    let mut ticks = comments(&std::fs::read(folder.path("copy.docx")).unwrap());
    ticks.retain(|(_, note)| note.starts_with("Agrees"));
    assert_eq!(Vec::from_iter(ticks.iter().map(|(figure, _)| figure)), ["1,200.5", "310.2", "800.4", "220.6"]);
    assert_eq!(ticks[3].1, "Agrees with source.csv, line 3, column 3: 220.61");

    let mut report: calamine::Xlsx<_> = calamine::open_workbook(folder.path("r.xlsx")).unwrap();
    let sheet = report.worksheet_range("Tie-out").unwrap();
    let lines: Vec<Vec<String>> = sheet.rows().map(|row| row[2..7].iter().map(ToString::to_string).collect()).collect();
    assert_eq!(lines.len(), 1 + 15);
    assert_eq!(lines[1], ["North / Coal", "1200.5", "agrees", "source.csv, line 2, column 2", "1200.52"]);
    assert_eq!(lines[3][..3], ["North / Oil", "45.1", "not traced"]);
}
