use super::KIND;
use crate::discover::find;
use crate::finding::Finding;
use crate::read::{Options, read_bytes};
use rust_xlsxwriter::{Formula, Workbook};

/// Cells are parted by `|`. A formula has its saved result after `→`, and `'` starts a number stored as text.
/// Those with no saved result are calculated.
fn findings(sheet: &str) -> Vec<Finding> {
    let mut book = Workbook::new();
    let cells = book.add_worksheet();
    for (row, line) in (0..).zip(sheet.lines()) {
        for (column, content) in (0..).zip(line.trim_start().split('|')) {
            let (formula, saved) = content.split_once('→').unwrap_or((content, "0"));
            match content.parse::<f64>() {
                Ok(number) => cells.write(row, column, number),
                _ if content.starts_with('=') => cells.write(row, column, Formula::new(formula).set_result(saved)),
                _ => cells.write(row, column, content.trim_start_matches('\'')),
            }
            .unwrap();
        }
    }
    let document = read_bytes("book.xlsx", &book.save_to_buffer().unwrap(), &Options::default()).unwrap();
    find(&[document], &[&KIND]).observations
}

fn raised(sheet: &str) -> Vec<String> {
    let describe = |it: Finding| {
        let (line, column, expected) = (it.at.line, it.at.column.unwrap(), it.expected.unwrap_or_default());
        format!("{:?} {} {line}:{column} {expected}", it.severity, it.cause.unwrap().code).trim().to_lowercase()
    };
    findings(sheet).into_iter().map(describe).collect()
}

const PLANTS: &str = "Plant|Activity|Factor|Release
    Ash|10|2|=B2*C2→20
    Beck|20|3|=B3*C3→60
    Cliff|30|4|=B4*C4→120
    Dune|40|5|=B5*C5→200
    Elm|50|6|=B6*C6→300
    Total|=SUM(B2:B6)→150||=SUM(D2:D6)";

#[test]
fn a_sound_sheet_is_silent() {
    assert_eq!(raised(PLANTS), [""; 0]);
}

#[test]
fn a_typed_constant_is_a_warning_only_if_it_changes_the_figure() {
    assert_eq!(raised(&PLANTS.replace("=B4*C4→120", "135")), ["warning typed-over 4:4 120"]);
    assert_eq!(raised(&PLANTS.replace("=B4*C4→120", "120")), ["note typed-over 4:4"]);
    assert_eq!(raised(&PLANTS.replace("=B4*C4→120", "0")), ["note typed-over 4:4 120"]);
}

#[test]
fn a_total_saved_from_the_formula_proves_the_constant_wrong() {
    let sheet = PLANTS.replace("=B4*C4→120", "135").replace("D6)", "D6)→700");
    assert_eq!(raised(&sheet), ["error typed-over 4:4 120"]);
}

#[test]
fn a_measured_figure_with_no_inputs_and_a_known_year_in_a_series_are_no_slips() {
    assert_eq!(raised(&PLANTS.replace("30|4|=B4*C4→120", "||135").replace("→150", "")), [""; 0]);
    let series = "Year|Stock\n2001|100\n2002|=B2*1.1\n2003|=B3*1.1\n2004|140\n2005|=B5*1.1\n2006|=B6*1.1";
    assert_eq!(raised(series), ["note typed-over 5:2 133.1"]);
}

#[test]
fn a_slipped_reference_or_an_added_number_is_a_warning_and_another_method_is_a_note() {
    assert_eq!(raised(&PLANTS.replace("=B4*C4→120", "=B4*C3")), ["warning odd-formula 4:4 120"]);
    assert_eq!(raised(&PLANTS.replace("=B4*C4→120", "=B4*C4+15")), ["warning odd-formula 4:4 120"]);
    assert_eq!(raised(&PLANTS.replace("=B4*C4→120", "=B4*C4/1000")), ["note odd-formula 4:4 120"]);
    assert_eq!(raised(&PLANTS.replace("=B4*C4→120", "=C4*B4")), [""; 0]);
}

#[test]
fn a_stale_result_is_at_the_input_if_several_share_it() {
    assert_eq!(raised(&PLANTS.replace("30|4|", "30|7|")), ["error not-recalculated 4:4 210"]);
    let both = findings(&PLANTS.replace("30|4|", "35|4|"));
    let [finding] = &both[..] else { panic!("{both:?}") };
    let spoiled: Vec<_> = finding.also.iter().map(|it| it.expected.as_deref().unwrap()).collect();
    assert_eq!((&*finding.printed, spoiled), ("35", vec!["140", "155"]));
}

#[test]
fn a_sum_that_stops_short_is_one_finding_unless_the_row_is_apart() {
    let short = PLANTS.replace("B6)→150", "B5)").replace("D6)", "D5)");
    assert_eq!(raised(&short), ["warning range-too-short 7:2 150"]);
    assert_eq!(findings(&short)[0].also.len(), 1);
    assert_eq!(raised(&PLANTS.replace("D2:D6", "D3:D6")), ["warning range-too-short 7:4 700"]);
    assert_eq!(raised(&short.replace("Elm", "Of which: Elm")), [""; 0]);
    assert_eq!(raised(&short.replace("Total", "Inland plants")), ["note range-too-short 7:2 150"]);
    assert_eq!(raised(&format!("{short}\nWith Elm|=B6+B7||=D6+D7")), [""; 0]);
}

#[test]
fn a_sum_skips_a_number_stored_as_text_but_may_skip_one_in_brackets() {
    let costs = "Item|Cost\nStaff|184\nRent|'42\nTrips|9\nTotal|=SUM(B2:B4)→193";
    assert_eq!(raised(costs), ["warning number-as-text 5:2 235"]);
    assert_eq!(raised(&costs.replace("'42", "(42)")), [""; 0]);
}

#[test]
fn a_workbook_that_was_never_recalculated_is_one_finding() {
    let rows: String = (2..20).map(|row| format!("\nPlant {row}|{row}|=B{row}*2→1")).collect();
    let all = findings(&format!("Plant|Activity|Release{rows}"));
    assert_eq!((all.len(), all[0].also.len()), (1, 17));
}
