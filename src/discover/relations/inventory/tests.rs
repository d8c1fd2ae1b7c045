use super::{EQUIVALENTS, FACTORS, SHEETS};
use crate::discover::testing::{claimed, raised};

/// With the potentials of AR5. The HFCs are in equivalents already, and NOx has no potential.
const SECTORS: &str = "Category|CO2 (kt)|CH4 (t)|N2O (t)|HFCs (kt CO2 eq)|NOx (kt)|Total (kt CO2 eq)
    1.A.1 Energy industries|796.42|1,565.0|177.0|NO|0.55|887.15
    1.A.2 Manufacturing|93.78|350.0|68.0|NO|0.28|121.60
    1.A.3 Transport|717.94|3,948.0|1,554.0|NO|3.59|1,240.29
    1.A.4 Other sectors|156.17|3,218.0|736.0|NO|0.57|441.31
    2.F Substitutes|NO|NO|NO|204.97|NO|204.97
    3.A Enteric fermentation|NO|1,084.9|NO|NO|NO|30.38
    5.A Landfills|NO|5,816.1|NO|NO|NO|162.85";

#[test]
fn a_total_in_equivalents_is_checked_under_the_set_that_the_table_uses() {
    assert_eq!((claimed(&EQUIVALENTS, SECTORS), raised(&EQUIVALENTS, SECTORS).len()), (7, 0));
    // 5,816.1 t at the 25 of AR4.
    assert_eq!(raised(&EQUIVALENTS, &SECTORS.replace("162.85", "145.40")), ["8:7"]);
}

#[test]
fn a_table_that_names_another_set_than_it_uses_is_one_warning() {
    let named = |set| format!("Table 1. Emissions, with the GWPs of the {set} Assessment Report\n{SECTORS}");
    assert_eq!(raised(&EQUIVALENTS, &named("Fourth")), ["3:7"]);
    assert!(raised(&EQUIVALENTS, &named("Fifth")).is_empty());
}

#[test]
fn a_table_may_keep_to_any_value_of_ar6_and_may_take_methane_by_its_origin() {
    let table = |methane: [f64; 6], sf6: f64| {
        let row = |(at, methane): (usize, f64)| {
            let [co2, ch4, gas] = [412.7, 58.16, 0.0131].map(|mass| mass * (at * at + 1) as f64);
            format!(
                "\nSite {}|{co2:.1}|{ch4:.2}|{gas:.4}|{:.1}",
                ["A", "B", "C", "D", "E", "F"][at],
                co2 + ch4 * methane + gas * sf6
            )
        };
        "Source|CO2 (t)|CH4 (t)|SF6 (t)|Total (t CO2e)".to_owned()
            + &methane.into_iter().enumerate().map(row).collect::<String>()
    };
    for (methane, sf6) in [(27.9, 25200.0), (27.0, 24300.0), (29.8, 25200.0), (27.9, 24300.0)] {
        let table = table([methane; 6], sf6);
        assert_eq!((claimed(&EQUIVALENTS, &table), raised(&EQUIVALENTS, &table).len()), (6, 0), "{table}");
    }
    assert!(raised(&EQUIVALENTS, &table([29.8, 29.8, 27.0, 27.0, 27.0, 27.0], 24300.0)).is_empty());
    assert_eq!(raised(&EQUIVALENTS, &table([27.9, 27.9, 27.9, 29.8, 27.9, 27.9], 24300.0)), ["5:5"]);
}

#[test]
fn unknown_potentials_raise_nothing_though_rows_of_co2_alone_hold() {
    let table = "Source|CO2|CH4|Total CO2e
        Cement|412.7|NO|412.7\nLime|88.3|NO|88.3\nGlass|17.9|NO|17.9\nSteel|951.2|NO|951.2\nSoda|63.4|NO|63.4
        Landfills|NO|58.16|1,221.4";
    assert_eq!(claimed(&EQUIVALENTS, table), 0);
}

#[test]
fn a_gas_that_is_never_seen_to_count_may_stay_out() {
    let table = "Source|CO2|CO2 from biomass|CH4|Total CO2e
        Power|412.7|NO|1.52|455.3\nCars|88.3|NO|0.77|109.9\nShips|17.9|NO|2.04|75.0\nStoves|63.4|951.2|3.10|150.2";
    assert_eq!((claimed(&EQUIVALENTS, table), raised(&EQUIVALENTS, table).len()), (3, 0));
}

#[test]
fn a_trend_table_agrees_with_the_table_of_its_last_year() {
    let trend = "Category|2020|2021|2022
        1.A.1 Energy industries|1,401.2|1,498.7|1,565.0
        1.A.2 Manufacturing|377.1|361.9|350.0
        1.A.3 Transport|3,512.4|3,777.3|3,984.0
        1.A.4 Other sectors|3,300.8|3,251.5|3,218.0
        5.A Landfills|5,990.2|5,903.3|5,816.1";
    let both = format!("Table 1. Sectors, 2022\n\n{SECTORS}\n\nTable 2. Trends in CH4 (t)\n\n{trend}");
    assert_eq!(raised(&SHEETS, &both), ["17:4"]);
}

const SOILS: &str =
    "Source|Nitrogen applied (t)|Implied emission factor (kg N2O-N/kg N)|Emissions N2O (kt)|Recovery (kt)
    Fertiliser|205,444|0.0100|3.228|NO
    Manure|238,396|0.0120|4.495|NO
    Sludge|41,210|0.0080|0.518|NO
    Residues|77,950|0.0110|1.347|NO
    Grazing|120,300|0.0200|3.281|0.500";

#[test]
fn an_emission_is_activity_times_factor_unless_some_is_recovered() {
    assert_eq!((claimed(&FACTORS, SOILS), raised(&FACTORS, SOILS).len()), (4, 0));
    assert_eq!(raised(&FACTORS, &SOILS.replace("4.495", "4.945")), ["3:4"]);
}

#[test]
fn a_row_with_a_further_factor_of_its_own_may_fail() {
    let table = "Fuel|Use (TJ)|Emission factor (t/TJ)|Fraction burnt|CO2 (kt)
        Gas|13,653|56.1|1.00|765.9\nOil|6,663|74.1|1.00|493.7\nLPG|1,207|63.1|1.00|76.2\nCoal|9,410|94.6|0.98|872.4";
    assert_eq!((claimed(&FACTORS, table), raised(&FACTORS, table).len()), (3, 0));
}

#[test]
fn a_summary_in_equivalents_agrees_with_the_sectoral_table_in_masses() {
    let summary = "Category|Net CO2 (kt)|Methane (kt CO2 eq)
        1.A.1. Energy industries|796.42|43.82
        1.A.2. Manufacturing and construction|93.78|9.80
        1.A.3. Transport|717.94|110.54
        1.A.4. Other sectors|156.17|90.10
        3.A. Enteric fermentation|NO|30.38
        5.A. Landfills|NO|162.85";
    let both = format!("Sectors\n\n{SECTORS}\n\nSummary\n\n{summary}");
    assert_eq!((claimed(&SHEETS, &both), raised(&SHEETS, &both).len()), (10, 0));
    assert_eq!(raised(&SHEETS, &both.replace("110.54", "101.54")), ["17:3"]);
    let other_years =
        both.replace("Sectors", "Table 1. Sectors in 2021").replace("Summary", "Table 2. Summary of 2022");
    assert_eq!(claimed(&SHEETS, &other_years), 0);
}
