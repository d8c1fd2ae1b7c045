//! Small archives, docx and PDF files, made for a test.

use std::io::{Cursor, Write};

pub fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A document with this body, in which `[text]` stands for a run.
pub fn docx(body: &str) -> Vec<u8> {
    let styles = r#"<styles><style styleId="Up"><rPr><vertAlign val="superscript"/></rPr></style>
        <style styleId="Note"><basedOn val="Up"/></style><style styleId="Gone"><rPr><vanish/></rPr></style>
        <style styleId="Loop"><basedOn val="Loop"/></style></styles>"#;
    let document = format!("<document><body>{body}</body></document>").replace('[', "<r><t>").replace(']', "</t></r>");
    zipped(&[("word/document.xml", &document), ("word/styles.xml", styles)])
}

/// The operators that set rows of `|`-parted cells in Helvetica, labels to the left and the rest to the right.
pub fn pdf_table(top: usize, rows: &str, is_ruled: bool) -> String {
    let mut content = String::new();
    for (row, cells) in rows.lines().enumerate() {
        let y = top - 16 * row;
        for (column, cell) in cells.split('|').enumerate() {
            let (left, width) = if column == 0 { (50, 150) } else { (140 + 60 * column, 60) };
            let narrow = cell.matches(['.', ',']).count() as f64;
            let x = left as f64 + if column == 0 { 4.0 } else { 56.0 - 5.56 * (cell.len() as f64 - narrow / 2.0) };
            content += &format!("BT /F 10 Tf {x} {y} Td ({cell}) Tj ET\n");
            if is_ruled {
                content += &format!("{left} {} {width} 16 re S\n", y - 4);
            }
        }
    }
    content
}

/// A file with these pages. Font `F` is Helvetica, `J` is Japanese in UCS-2, and `G` does not name its characters.
pub fn pdf(pages: &[&str], trailer: &str) -> Vec<u8> {
    let composite = |encoding: &str, ordering: &str| {
        format!(
            "<</Subtype/Type0/Encoding/{encoding}/DescendantFonts[<</CIDSystemInfo<</Ordering({ordering})>>/W[1 95 500]>>]>>"
        )
    };
    let (japanese, unnamed) = (composite("UniJIS-UCS2-H", "Japan1"), composite("Identity-H", "Identity"));
    let kids: Vec<String> = (0..pages.len()).map(|page| format!("{} 0 R", 4 + 2 * page)).collect();
    let mut objects = vec![
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        format!(
            "<</Type/Pages/Kids[{}]/Count {}/MediaBox[0 0 600 800]/Resources<</XObject<</I 3 0 R>>/Font<<\
             /F<</Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>/J{japanese}/G{unnamed}>>>>>>",
            kids.join(" "),
            pages.len()
        ),
        "<</Subtype/Image/Width 1/Height 1/Length 1>>stream\n0\nendstream".to_owned(),
    ];
    for content in pages {
        objects.push(format!("<</Type/Page/Parent 2 0 R/Contents {} 0 R>>", objects.len() + 2));
        objects.push(format!("<</Length {}>>stream\n{content}\nendstream", content.len()));
    }
    let size = objects.len() + 1;
    let (mut file, mut index) = ("%PDF-1.4\n".to_owned(), format!("xref\n0 {size}\n0000000000 65535 f \n"));
    for (number, object) in (1..).zip(objects) {
        index += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    format!("{file}{index}trailer\n<</Size {size}/Root 1 0 R{trailer}>>\nstartxref\n{}\n%%EOF\n", file.len())
        .into_bytes()
}

/// A native chart of the series `2024`. `points` has `|` between them, and `:` between a category and its value.
pub fn chart(source: &str, points: &str) -> String {
    let cache = |part: usize| -> String {
        let texts = points.split('|').map(|point| point.split(':').nth(part).unwrap_or_default()).enumerate();
        texts
            .filter(|(_, text)| !text.is_empty())
            .map(|(at, text)| format!(r#"<pt idx="{at}"><v>{text}</v></pt>"#))
            .collect()
    };
    format!(
        "<chartSpace><chart><title><tx><rich><p><r><t>Use</t></r></p></rich></tx></title><plotArea><barChart><ser>\
         <tx><v>2024</v></tx><cat><strRef><strCache>{}</strCache></strRef></cat>\
         <val><numRef><f>{source}</f><numCache><formatCode>0.0</formatCode>{}</numCache></numRef></val></ser></barChart>\
         <valAx><title><tx><rich><p><r><t>Axis</t></r></p></rich></tx></title></valAx></plotArea></chart></chartSpace>",
        cache(0),
        cache(1)
    )
}
