use super::{CHECK, TABLE, changed, marked, opened_by_libreoffice, text_of, unzipped, zipped};
use calamine::{Reader, Xlsx};
use roxmltree::{Document, Node};
use rust_xlsxwriter::{Chart, ChartType, Format, Formula, Note, Workbook};
use std::collections::BTreeSet;

const SHEET: &str = "xl/worksheets/sheet2.xml";

/// The table on the second sheet, with a formula, a chart, and perhaps comments on A2 and E4.
pub fn workbook(has_comments: bool) -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Cover").unwrap();
    let (sheet, format) =
        (book.add_worksheet().set_name("R&D").unwrap(), Format::new().set_num_format("#,##0.0").set_bold());
    for (row, cells) in (0..).zip(TABLE.replace("East", "<East> _x0041_").lines()) {
        for (column, cell) in (0..).zip(cells.split('|')) {
            match cell.replace(',', "").parse::<f64>() {
                Ok(number) => sheet.write_with_format(row, column, number, &format).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    sheet.write_with_format(1, 4, Formula::new("=SUM(B2:D2)").set_result("1555.8"), &format).unwrap();
    let mut chart = Chart::new(ChartType::Column);
    chart.add_series().set_values(("R&D", 1, 1, 3, 1));
    sheet.insert_chart(6, 0, &chart).unwrap();
    for (row, column) in [(1, 0), (3, 4)].into_iter().filter(|_| has_comments) {
        sheet.insert_note(row, column, &Note::new("Earlier").add_author_prefix(false)).unwrap();
    }
    book.save_to_buffer().unwrap()
}

fn named<'a>(owner: Node<'a, 'a>, name: &str) -> Vec<Node<'a, 'a>> {
    owner.descendants().filter(|node| node.has_tag_name(name)).collect()
}

fn comments(file: &[u8]) -> Vec<(String, String)> {
    let (_, part) = unzipped(file).into_iter().find(|(name, _)| name.starts_with("xl/comments")).unwrap();
    let part = Document::parse(&part).unwrap();
    named(part.root(), "comment").into_iter().map(|it| (it.attribute("ref").unwrap().into(), text_of(it))).collect()
}

/// A cell's fill, font and number format.
fn style(file: &[u8], cell: &str) -> [Option<String>; 3] {
    let parts = unzipped(file);
    let [sheet, styles] = [SHEET, "xl/styles.xml"].map(|part| Document::parse(&parts[part]).unwrap());
    let number = |node: Node, name| node.attribute(name).map_or(0, |value| value.parse::<usize>().unwrap());
    let cell = sheet.descendants().find(|node| node.attribute("r") == Some(cell)).unwrap();
    let format = named(named(styles.root(), "cellXfs")[0], "xf")[number(cell, "s")];
    let colour = named(named(styles.root(), "fill")[number(format, "fillId")], "fgColor").pop();
    [colour.and_then(|it| it.attribute("rgb")), format.attribute("fontId"), format.attribute("numFmtId")]
        .map(|it| it.map(String::from))
}

#[test]
fn the_cell_gets_a_fill_and_a_comment_and_all_else_stays() {
    let original = workbook(false);
    let (_, copy) = marked("t.xlsx", &original, &CHECK);
    let [(cell, comment)] = &comments(&copy)[..] else { panic!("one comment is expected") };
    assert!(cell == "E4" && comment.contains("849.4") && comment.contains("<East> _x005F_x"), "{comment}");
    let [wrong, evidence, sound] = ["E4", "B4", "B3"].map(|cell| style(&copy, cell));
    assert!(wrong[0].is_some() && evidence[0].is_some() && wrong[0] != evidence[0] && sound[0].is_none());
    assert_eq!(wrong[1..], style(&original, "E4")[1..]);
    let (drawing, links) = ("xl/drawings/vmlDrawing.vml", "xl/worksheets/_rels/sheet2.xml.rels");
    assert_eq!(
        changed(&original, &copy),
        ["[Content_Types].xml", "xl/comments.xml", drawing, "xl/styles.xml", links, SHEET]
    );
    let content = |file: Vec<u8>| {
        let mut book = Xlsx::new(std::io::Cursor::new(file)).unwrap();
        (book.worksheet_range("R&D").unwrap(), book.worksheet_formula("R&D").unwrap())
    };
    assert_eq!(content(copy), content(original));
}

#[test]
fn earlier_comments_stay_and_only_checked_figures_are_filled() {
    let (_, copy) = marked("t.xlsx", &workbook(true), &[CHECK[0], CHECK[1], "--tick"]);
    let [(_, elsewhere), (_, shared)] = &comments(&copy)[..] else { panic!("two comments are expected") };
    assert!(elsewhere == "Earlier" && shared.starts_with("Earlier\n\ntieout: error"), "{shared}");
    assert!(style(&copy, "B3")[0].is_some() && style(&copy, "F3")[0].is_none());
}

#[test]
fn a_note_stands_beside_a_thread() {
    let mut parts = unzipped(&workbook(true));
    parts.values_mut().for_each(|part| *part = part.replace("<author>Author", "<author>tc={1}"));
    let original = zipped(&parts);
    let (_, copy) = marked("t.xlsx", &original, &CHECK);
    let [_, (_, thread), (cell, note)] = &comments(&copy)[..] else { panic!("three comments are expected") };
    assert!(thread == "Earlier" && cell == "F4" && note.starts_with("E4: error"), "{note}");
    assert!(changed(&original, &copy).contains(&"xl/drawings/vmlDrawing1.vml".into()));
}

/// Sheets with so many wrong totals, and so many earlier notes.
fn workbook_of(sheets: &[(u32, u32)]) -> Vec<u8> {
    let mut book = Workbook::new();
    for &(wrong, notes) in sheets {
        let sheet = book.add_worksheet().write_row(0, 0, ["Site", "Coal", "Gas", "Oil", "Total"]).unwrap();
        for row in 1..=wrong.max(2) {
            let miss = if row <= wrong { 10 + row * row % 8191 } else { 0 };
            sheet.write(row, 0, format!("Site {row}")).unwrap();
            sheet.write_row(row, 1, [100 + row, 200, 300, 600 + row + miss]).unwrap();
        }
        (0..notes).for_each(|row| _ = sheet.insert_note(row, 0, &Note::new("Earlier")).unwrap());
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn each_shape_has_its_own_number_in_a_block_that_only_its_drawing_lists() {
    for sheets in [&[(1, 0), (0, 1)][..], &[(1024, 0), (1, 0)], &[(1100, 3), (2, 1030), (1, 0)]] {
        let (_, copy) = marked("t.xlsx", &workbook_of(sheets), &CHECK);
        let mut all_blocks = BTreeSet::new();
        let mut all_shapes = BTreeSet::new();
        for (_, drawing) in unzipped(&copy).iter().filter(|(name, _)| name.ends_with(".vml")) {
            let drawing = Document::parse(drawing).unwrap();
            let [list] = named(drawing.root(), "idmap")[..] else { panic!("one list of blocks is expected") };
            let blocks: Vec<u32> = list.attribute("data").unwrap().split(',').map(|it| it.parse().unwrap()).collect();
            assert!(blocks.iter().all(|block| all_blocks.insert(*block)), "{sheets:?}");
            for shape in named(drawing.root(), "shape") {
                let number: u32 = shape.attribute("id").unwrap().strip_prefix("_x0000_s").unwrap().parse().unwrap();
                assert!(blocks.contains(&(number / 1024)) && all_shapes.insert(number), "{number} in {sheets:?}");
            }
        }
        assert_eq!(all_shapes.len() as u32, sheets.iter().map(|(wrong, notes)| wrong + notes).sum::<u32>());
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_has_the_comment_the_fill_and_the_chart() {
    let (folder, _) = marked("t.xlsx", &workbook(false), &CHECK);
    let opened = opened_by_libreoffice(&folder, "t", "xlsx", "fods");
    assert!(
        opened.contains("background-color=\"#ff948c\"")
            && opened.contains("<chart:chart")
            && opened.contains("of:=SUM(")
    );
    let opened = Document::parse(&opened).unwrap();
    let comment = named(opened.root(), "annotation")[0];
    assert!(text_of(comment).contains("849.4"));
    assert!(comment.parent().unwrap().attributes().any(|it| it.name() == "value" && it.value() == "894.4"));
}

#[test]
fn a_finding_in_a_chart_is_marked_at_the_corner_of_the_chart() {
    let mut parts = unzipped(&workbook(false));
    parts.insert("xl/charts/chart1.xml".into(), super::made::chart("[1]Other!B2:B4", super::CHART));
    let (_, copy) = marked("a.xlsx", &zipped(&parts), &["--check", "`2024` <= 100"]);
    let [(cell, note)] = &comments(&copy)[..] else { panic!("there is not one comment") };
    assert!(cell == "A7" && note.contains("120.5"), "{cell}: {note}");
}
