//! How a PDF's page is cut into columns, tables and prose.

use super::made::{pdf, pdf_table};
use super::pdf::{page, text};
use super::{lines, read, table};

const CROPS: &str = "Crop|2021|2022\nWheat|11|12\nRice|21|22\nOats|31|32\nRye|41|42\nTotal|104|108";
const CROPS_READ: [&str; 6] =
    ["2021|2022", "Wheat: 11|12", "Rice: 21|22", "Oats: 31|32", "Rye: 41|42", "Total: 104|108"];
const PARAGRAPH: [&str; 6] = [
    "The harvest was gathered",
    "late in both of the years and",
    "much of it was sold before",
    "the winter came to the hills",
    "where the farms are small",
    "and the roads are often shut.",
];

fn paragraph(x: usize, top: usize, leading: usize) -> String {
    PARAGRAPH.iter().enumerate().map(|(index, line)| text(x, top - leading * index, line)).collect()
}

fn prose(content: &str) -> String {
    let document = read("a.pdf", pdf(&[content], ""));
    document.prose.iter().map(|passage| &*passage.text).collect::<Vec<_>>().join(" ")
}

#[test]
fn prose_beside_a_table_stays_out_of_its_labels() {
    let moved = format!("q 1 0 0 1 160 0 cm {} Q\n", pdf_table(600, CROPS, false));
    for leading in [13, 16] {
        for content in
            [paragraph(50, 600, leading) + &moved, pdf_table(600, CROPS, false) + &paragraph(360, 600, leading)]
        {
            assert_eq!(page(&content), CROPS_READ);
            assert_eq!(prose(&content), PARAGRAPH.join(" "));
        }
    }
}

#[test]
fn three_columns_of_prose_are_read_one_after_another() {
    let content = [50, 220, 390].map(|x| paragraph(x, 600, 12)).concat();
    assert_eq!(prose(&content), [PARAGRAPH; 3].concat().join(" "));
}

#[test]
fn columns_under_a_table_do_not_cut_it() {
    let content = pdf_table(600, CROPS, false) + &paragraph(50, 490, 12) + &paragraph(270, 490, 12);
    assert_eq!(page(&content), CROPS_READ);
    assert_eq!(prose(&content), [PARAGRAPH; 2].concat().join(" "));
}

#[test]
fn a_table_keeps_its_total_over_a_wide_gap_and_rows_that_do_not_apply() {
    let (parts, total) = CROPS.rsplit_once('\n').unwrap();
    assert_eq!(page(&(pdf_table(600, parts, false) + &pdf_table(484, total, false))), CROPS_READ);
    let unused = "Flax|n/a|n/a\n".repeat(8);
    assert_eq!(page(&pdf_table(600, &format!("{parts}\n{unused}{total}"), false))[13], CROPS_READ[5]);
}

#[test]
fn new_headings_start_a_new_table() {
    let content = pdf_table(600, CROPS, false) + &pdf_table(490, "Herd|Born|Sold\nCows|5|6\nGoats|7|8", false);
    let document = read("a.pdf", pdf(&[&content], ""));
    assert_eq!(lines(&document.tables[0]), CROPS_READ);
    assert_eq!(lines(&document.tables[1]), ["Born|Sold", "Cows: 5|6", "Goats: 7|8"]);
}

#[test]
fn a_frame_around_some_rows_does_not_cut_them_from_their_headings() {
    let content = pdf_table(600, "Crop|2021|2022\nGrain:", false) + &pdf_table(568, "Wheat|11|12\nRice|21|22", true);
    assert_eq!(page(&content), ["2021|2022", "Grain:: |", "Wheat: 11|12", "Rice: 21|22"]);
}

#[test]
fn further_columns_on_the_next_page_join_the_rows_at_their_heights() {
    let more = "|2023|2024\n|13|14\n|23|24\n|33|34\n|43|44\n|112|116";
    let with_more_at = |top: usize| pdf(&[&pdf_table(600, CROPS, false), &pdf_table(top, more, false)], "");
    assert_eq!(table("a.pdf", with_more_at(600))[5], "Total: 104|108|112|116");
    assert_eq!(read("a.pdf", with_more_at(700)).tables.len(), 2);
}

#[test]
fn a_line_behind_a_figure_parts_no_digits() {
    assert_eq!(page(&(pdf_table(600, CROPS, false) + "250.4 515 m 250.4 530 l S")), CROPS_READ);
}

#[test]
fn labels_that_are_higher_than_their_figures_are_still_labels() {
    let rows = pdf_table(575, "|11|12", false) + &pdf_table(535, "|21|22", false) + &pdf_table(495, "|31|32", false);
    let content = pdf_table(610, "|Men|Women", false)
        + &rows
        + &text(54, 590, "East")
        + &text(54, 550, "West")
        + &text(54, 510, "Isles");
    assert_eq!(page(&content), ["Men|Women", "East: 11|12", "West: 21|22", "Isles: 31|32"]);
}

#[test]
fn a_heading_over_a_rule_along_all_the_figures_heads_them_all() {
    let content =
        text(295, 618, "Sown") + "50 614 m 390 614 l S\n" + &pdf_table(600, "|A|B|D\nRye|1|2|3\nOats|4|5|6", false);
    assert_eq!(page(&content)[0], "Sown A|Sown B|Sown D");
}

#[test]
fn a_first_row_in_square_brackets_is_no_heading() {
    let first = text(54, 584, "Costs") + &text(205, 584, "[") + &text(228, 584, "2,198 ]");
    assert_eq!(
        page(&(pdf_table(600, "|Spent\n\nPay|1,100\nRent|1,098", false) + &first))[..2],
        ["Spent", "Costs: 2198"]
    );
}

#[test]
fn letter_spacing_parts_no_run_of_digits() {
    let content = pdf_table(600, "Crop|A|B\nWheat||12\nRice|210|22", false) + "BT /F 10 Tf 2 Tc 235 584 Td (551) Tj ET";
    assert_eq!(page(&content)[1], "Wheat: 551|12");
}

#[test]
fn a_count_that_is_headed_no_is_no_label() {
    let file = "Area,No.,Rate\nNorth,\"1,144\",19.5\nSouth,385,18.2\nEast,930,17.4";
    assert_eq!(table("a.csv", file)[..2], ["No.|Rate", "North: 1144|19.5"]);
}

#[test]
fn a_picture_is_named_as_unread_if_it_has_a_numbered_title() {
    let unread = |title: &str| {
        let content = paragraph(50, 750, 12) + &text(50, 610, title) + "q 300 0 0 200 50 400 cm /I Do Q";
        read("a.pdf", pdf(&[&content], "")).unread.iter().map(|it| it.text.clone()).collect::<Vec<_>>()
    };
    assert_eq!(unread("Table 3: Crops"), ["Table 3: Crops"]);
    assert_eq!(unread("Figure 3: Crops"), ["Figure 3: Crops"]);
    assert!(unread("The mayor at the harvest").is_empty());
}
