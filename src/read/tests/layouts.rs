use super::{lines, read, table};

fn tables(name: &str, content: &str) -> Vec<Vec<String>> {
    read(name, content).tables.iter().map(lines).collect()
}

#[test]
fn titles_notes_and_blanks_are_set_aside() {
    let document = read(
        "a.csv",
        "Table 1: Releases (kt),,,,\n,,,,\n,Gas,,1990,1991\n,A,,1,2\n\n,  B,,3,4\n,,,,\n,Note: 2 sites.,,,\n",
    );
    let table = &document.tables[0];
    assert_eq!(lines(table), ["1990|1991", "A: 1 kt|2 kt", "B: 3 kt|4 kt"]);
    assert_eq!((table.caption.as_str(), table.notes[0].text.as_str()), ("Table 1: Releases (kt)", "Note: 2 sites."));
    assert_eq!((table.cell(2, 2).place().to_string().as_str(), table.cell(2, 0).indent()), ("a.csv:6:5", 2));
}

#[test]
fn a_table_may_have_no_labels_or_no_headings() {
    assert_eq!(table("a.csv", "a,b,c\n1,2,3\n4,5,9\n"), ["a|b|c", ": 1|2|3", ": 4|5|9"]);
    assert_eq!(table("a.csv", "no,yes\n10,20\n5,6\n")[0], "no|yes");
    assert_eq!(table("a.csv", "a,b,total\nNE,NE,0\n")[1], ": -|-|0");
    assert_eq!(table("a.csv", "x,y,C\n1,2,3\n"), ["x|y|C", ": 1|2|3"]);
    assert_eq!(table("a.csv", "value\n1\n2\n"), ["value", ": 1", ": 2"]);
    assert_eq!(table("a.txt", "load (kg)\t30\nuses\t1.5\n"), ["", "load (kg): 30 kg", "uses: 1.5"]);
}

#[test]
fn figures_that_look_like_years_are_figures() {
    assert_eq!(table("a.csv", "a,b,total\n1950,2000,3950\n5,6,11\n")[1], ": 1950|2000|3950");
    assert_eq!(table("a.csv", "k,a,b\nx,1990,2010\ny,2001,2002\nz,5,6\n")[1..3], ["x: 1990|2010", "y: 2001|2002"]);
    assert_eq!(table("a.csv", "year,n\n1990,2005\n1991,2006\n")[1..], ["1990: 2005", "1991: 2006"]);
}

#[test]
fn codes_and_years_at_the_left_are_labels() {
    assert_eq!(
        table("a.csv", "コード,県,西暦（年）,人口\n1,青森,1920,756\n2,岩手,1920,845\n"),
        ["人口", "1 青森 1920: 756", "2 岩手 1920: 845"]
    );
}

#[test]
fn headings_in_several_rows_span_their_columns() {
    let content = "Region,Men,,Women,\n,2019,2020,2019,2020\n,t,t,kg,kg\nNorth,1,2,3,4\n";
    assert_eq!(
        table("a.csv", content),
        ["Men 2019 t|Men 2020 t|Women 2019 kg|Women 2020 kg", "North: 1 t|2 t|3 kg|4 kg"]
    );
    assert_eq!(table("a.csv", "Month,1,2,Total\nNorth,5,2,7\n"), ["1|2|Total", "North: 5|2|7"]);
    let years = ",平成22年,23年,24年,\n,(2010),(2011),(2012),増減\n北,5,6,7,1\n";
    assert_eq!(table("a.csv", years)[1..], ["北: 5|6|7|1"]);
    assert_eq!(table("a.csv", "Age,0,1-4,5-9,Total\nNorth,1,2,3,6\n"), ["0|1-4|5-9|Total", "North: 1|2|3|6"]);
}

#[test]
fn a_group_label_holds_for_its_rows_and_a_section_label_stays() {
    assert_eq!(table("a.txt", "\t\tn\nrate\tlarge\t1\n\tsmall\t2\n")[1..], ["rate large: 1", "rate small: 2"]);
    assert_eq!(
        table("a.csv", "k,a,b\nEnergy\ncoal,1,2\nWaste\nash,3,4\n")[1..],
        ["Energy: |", "coal: 1|2", "Waste: |", "ash: 3|4"]
    );
}

#[test]
fn a_short_row_keeps_its_figure_and_its_place() {
    let table = &read("a.txt", "moved\tcarbon\t60\n\tfilter\t30\n\tsludge\t2\nall\t92.0\t\n").tables[0];
    assert_eq!((lines(table)[4].as_str(), table.cell(3, 2).column()), ("all: 92.0", Some(2)));
}

#[test]
fn several_tables_on_a_sheet() {
    let above = "First\nk,a,b\nx,1,2\n\nSecond\nk,c\ny,3\n";
    assert_eq!(tables("a.csv", above), [["a|b", "x: 1|2"], ["c", "y: 3"]]);
    assert_eq!(read("a.csv", above).tables[1].caption, "Second");
    let beside = "k,a,,m,b\nx,1,,p,3\ny,2,,q,4\n";
    assert_eq!(tables("a.csv", beside), [["a", "x: 1", "y: 2"], ["b", "p: 3", "q: 4"]]);
}

#[test]
fn a_wrapped_series_is_one_table() {
    let content =
        "表2 係数 [t/百万 m²]\n\n\t1990\t1991\n係数\t1.5\t2.5\n\t1992\t1993\n係数\t3.5\t4.5\n\n\t1994\t\n係数\t5.5\t\n";
    let table = &read("a.txt", content).tables[0];
    assert_eq!(lines(table)[0], "1990|1991|1992|1993|1994");
    assert_eq!(table.cell(1, 5).place().to_string(), "a.txt:9:2");
    assert_eq!(table.cell(1, 5).unit(), crate::figure::Unit::parse("t/million m2").as_ref());
}

#[test]
fn halves_are_stacked_but_two_years_of_the_same_rows_are_not() {
    let stacked = ["n", "w: 1", "x: 2", "y: 3", "Total: 6"];
    assert_eq!(table("a.csv", "k,n,k,n\nw,1,y,3\nx,2,Total,6\n"), stacked);
    assert_eq!(table("a.csv", "k,n,,k,n\nw,1,,y,3\nx,2,,Total,6\n"), stacked);
    assert_eq!(tables("a.csv", "k,n,,k,n\nw,1,,w,3\nv,2,,v,6\n").len(), 2);
}

#[test]
fn a_continuation_is_joined_but_a_new_table_is_not() {
    let pages =
        |between: &str| tables("a.txt", &format!("Table 1\nk\tn\nw\t1\nx\t2\n\n{between}\n\nk\tn\ny\t3\nTotal\t6\n"));
    for between in ["Table 1 (continued)", "- 12 -", "Table 1", ""] {
        assert_eq!(pages(between), [["n", "w: 1", "x: 2", "y: 3", "Total: 6"]], "{between}");
    }
    for between in ["Table 2", "The south differs."] {
        assert_eq!(pages(between).len(), 2, "{between}");
    }
}

#[test]
fn units_come_from_the_nearest_place() {
    let content = "Table 1 (単位: 千t)\nk,a,b (kg),share (%),増減率\nx,1,2,3,4\ny,5 t,6,7,8\nz (%),9,1,2,3\n";
    assert_eq!(table("a.csv", content)[1..], ["x: 1 千t|2 kg|3 %|4", "y: 5 t|6 kg|7 %|8", "z (%): 9 %|1 %|2 %|3 %"]);
    assert_eq!(table("a.csv", "k,Unit,a\nx (a),t,1\ny (g),,2\n")[1..], ["x (a) t: 1 t", "y (g): 2"]);
}

#[test]
fn a_markdown_rule_in_tab_text_is_no_row() {
    assert_eq!(table("a.txt", "Intro.\n\nrate (%)\t78.7\n--------\t----\n"), ["", "rate (%): 78.7 %"]);
}

#[test]
fn a_heading_that_ends_in_code_heads_labels() {
    for heading in ["isic_code", "Sector code"] {
        assert_eq!(table("a.csv", format!("k,{heading},n\nx,31,1.5\ny,12,2.5\n"))[1], "x 31: 1.5");
    }
}

#[test]
fn a_year_heading_over_years_names_no_column_of_labels() {
    let expected = ["Year 2019|Year 2020", "May: 610|490", "June: 450|600"];
    assert_eq!(table("a.csv", "Month,Year,\n,2019,2020\nMay,610,490\nJune,450,600\n"), expected);
}

#[test]
fn a_number_and_a_sentence_above_the_headings_are_the_title() {
    let text = "4,Pupils in primary schools by owner and county,,\nCounty,Total,Private,Share\nEast,314,6,2.0\nWest,659,14,2.1\n";
    assert_eq!(table("a.csv", text)[0], "Total|Private|Share");
}

#[test]
fn a_unit_on_the_first_row_holds_down_to_another() {
    let rows =
        "科目\t前期\t当期\n建物\t5,120千円\t－千円\n土地\t※１ 8,400\t310\n合計\t13,520千円\t310\n面積\t75ha\t80ha\n";
    let lines = table("a.txt", rows);
    assert_eq!(lines[1..4], ["建物: 5120 千円|-", "土地: 8400 千円|310 千円", "合計: 13520 千円|310 千円"]);
    assert_eq!(lines[4], "面積: 75 ha|80 ha");
    assert_eq!(table("a.txt", "City\tPeople\nLarge\t1.2 million\nSmall\t850,000\n")[2], "Small: 850000");
}

#[test]
fn rows_of_words_under_a_section_are_no_headings() {
    let sheet = "Item,2020,2025,2030\nTechnical data,,,\nFuel,Gas,Gas,Gas\nOutput,25,30,34\nLife,18,20,22\n";
    assert_eq!(table("a.csv", sheet)[0], "2020|2025|2030");
}

#[test]
fn a_row_that_headings_are_merged_into_is_no_gap() {
    let page = "<table><tr><td rowspan=2>Item<td rowspan=2>Stock<td rowspan=2>Sales<td rowspan=2>Ref<tr><td>\
                <tr><td><td>old<td>new<td><tr><td>Chess<td>31<td>12<td>4<tr><td>Judo<td>18<td>27<td>5</table>";
    assert_eq!(table("a.html", page)[0], "Stock old|Sales new|Ref");
}

#[test]
fn an_age_that_spans_ages_heads_figures() {
    let page = "<table><tr><th rowspan=2>Sport<th colspan=2>Age<th rowspan=2>Total<tr><th>10-14<th>15+\
                <tr><td>Chess<td>31<td>12<td>43<tr><td>Judo<td>18<td>27<td>45</table>";
    assert_eq!(table("a.html", page)[1], "Chess: 31|12|43");
}
