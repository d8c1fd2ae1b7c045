use super::{IN_PROSE, IN_TABLES};
use crate::discover::testing::{claimed, raised};

const RELEASES: &str = "Sector|2019 (kt)|2020 (kt)
    Road transport|1,204.6|1,150.2
    Waste|310.4|305.9
    Cement|845.0|790.3";

fn beside_releases(sentence: &str) -> String {
    format!("{sentence}\n\n{RELEASES}")
}

#[test]
fn finds_a_sentence_that_misquotes_its_table() {
    for sentence in [
        "In 2020, road transport was 1,105.2 kt.",
        "Waste fell to 350.9 kt in 2020.",
        "In 2019, waste was 310.4 kt and cement 854.0 kt.",
        "Cement stood at 0.89 Mt in 2020.",
    ] {
        assert_eq!(raised(&IN_PROSE, &beside_releases(sentence)), ["error 1:0"], "{sentence}");
    }
}

#[test]
fn checks_a_quotation_that_is_rounded_or_in_another_unit() {
    for sentence in ["In 2019, road transport was 1,200 kt.", "Cement stood at 0.79 Mt in 2020."] {
        let text = beside_releases(sentence);
        assert_eq!((claimed(&IN_PROSE, &text), raised(&IN_PROSE, &text)), (1, vec![]), "{sentence}");
    }
}

#[test]
fn leaves_alone_a_sentence_about_something_else() {
    for sentence in [
        "In 2020, road transport fell by 54.4 kt.",
        "In 2018, road transport was 1,250.0 kt.",
        "In 2020, road transport in cities was 640.1 kt.",
        "In 2020, waste was about 320 kt.",
        "In 2020, waste was 13.6%.",
        "Waste was 333.3 kt.",
    ] {
        assert_eq!(raised(&IN_PROSE, &beside_releases(sentence)), [""; 0], "{sentence}");
    }
}

#[test]
fn matches_a_japanese_label_that_is_spaced_and_worded_differently() {
    let table = "|平成15年度\n溶剤の出荷量 (t/年)|28.000\nHCFC-225の全国の届出外 排出量(t/年)|18.927";
    let raised = |sentence: &str| raised(&IN_PROSE, &format!("{sentence}\n\n{table}"));
    assert_eq!(raised("平成 15 年度の HCFC-225 の全国の届出外排出量を推計し、13.366t となります。"), ["error 1:0"]);
    assert!(raised("平成 14 年度の HCFC-225 の全国の届出外排出量は 17.290t でした。").is_empty());
    assert!(raised("HCFC-225 の全国の届出外排出量のうち、家庭からは 1.200t です。").is_empty());
}

#[test]
fn finds_the_cell_in_which_two_tables_differ() {
    let other = |caption: &str, waste: &str| {
        format!(
            "{RELEASES}\n\n{caption}\n\nSector|Plants|2020 (kt)\nCement|14|790.3\nWaste|52|{waste}\nRoad  transport|3|1,150.2"
        )
    };
    assert_eq!(raised(&IN_TABLES, &other("Table 2. Plants", "350.9")), ["warning 10:3"]);
    assert!(raised(&IN_TABLES, &other("Table 2. Plants", "306")).is_empty());
    assert!(raised(&IN_TABLES, &other("Table 2. Plants, excluding landfills", "120.5")).is_empty());
}

#[test]
fn the_same_labels_over_other_figures_are_another_quantity() {
    let text = format!(
        "{RELEASES}\n\nTable 2\n\nSector|2019 (kt)|2020 (kt)\nRoad transport|12.6|11.2\nWaste|310.4|35.9\nCement|5.0|7.3"
    );
    assert_eq!(claimed(&IN_TABLES, &text), 0);
}

#[test]
fn finds_a_column_that_slipped_in_the_second_printing() {
    let table = |cars: [u32; 7], buses: [u32; 7]| {
        let rows = (0..7).map(|at| format!("\n{}|{}|{}", 1990 + at, cars[at], buses[at]));
        rows.fold("Year|Cars|Buses".to_owned(), |table, row| table + &row)
    };
    let (cars, buses, slipped) =
        ([0, 19, 42, 64, 86, 97, 100], [0, 3, 12, 17, 22, 66, 95], [3, 12, 17, 22, 66, 95, 100]);
    let both = |cars_again| format!("{}\n\nAgain\n\n{}", table(cars, buses), table(cars_again, slipped));
    assert_eq!(raised(&IN_TABLES, &both(cars)), ["warning 13:3"]);
    assert!(raised(&IN_TABLES, &both([19, 42, 64, 86, 97, 100, 100])).is_empty());
}

#[test]
fn reads_a_sentence_across_a_line_break() {
    let opening = "The inventory covers all sources in the country.";
    assert!(
        raised(&IN_PROSE, &beside_releases(&format!("{opening} Hazardous\nwaste was 40.2 kt in 2020."))).is_empty()
    );
    assert_eq!(raised(&IN_PROSE, &beside_releases(&format!("{opening} In 2020, waste\nwas 350.9 kt."))), ["error 2:0"]);
}

#[test]
fn a_lone_figure_must_show_a_slip() {
    let both = |label: &str, again: &str| {
        format!("Item|2020\n{label}|1,284.5\nStaff|12\n\nSummary\n\nKey figure|2020\n{label}|{again}\nSites|3")
    };
    assert_eq!(raised(&IN_TABLES, &both("Solvent released to air (t)", "1,824.5")), ["warning 8:2"]);
    assert!(raised(&IN_TABLES, &both("Solvent released to air (t)", "3,117.2")).is_empty());
    assert!(raised(&IN_TABLES, &both("Total (t)", "1,824.5")).is_empty());
}
