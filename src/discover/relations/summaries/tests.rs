use super::KIND;
use crate::discover::testing::{claimed, raised};

const COUNTIES: &str = "Counties

    State|County|2020|2021|2022
    Norland|Ash|694|721|755
    Norland|Beck|868|902|941
    Sutland|Dune|522|566|580
    Sutland|Elm|399|415|463
    Sutland|Ford|415|478|497
    Wester|Glen|1,310|1,422|1,518
    Wester|Holt|207|231|264";

fn with_counties(summary: &str) -> String {
    format!("States\n\n{summary}\n\n{COUNTIES}")
}

const STATES: &str = "State|2020|2021|2022
    Norland|1,562|1,623|1,696
    Sutland|1,336|1,459|1,540
    Wester|1,517|1,653|1,782
    Total|4,415|4,735|5,018";

#[test]
fn finds_a_sum_that_differs_from_its_detail() {
    assert_eq!(claimed(&KIND, &with_counties(STATES)), 12);
    assert!(raised(&KIND, &with_counties(STATES)).is_empty());
    assert_eq!(raised(&KIND, &with_counties(&STATES.replace("1,459", "1,659"))), ["5:3"]);
    assert_eq!(raised(&KIND, &with_counties(&STATES.replace("5,018", "5,518"))), ["7:4"]);
}

#[test]
fn a_row_that_always_differs_has_another_scope() {
    let wider = STATES.replace("1,336|1,459|1,540", "1,436|1,570|1,661");
    assert!(raised(&KIND, &with_counties(&wider)).is_empty());
}

#[test]
fn a_pivot_table_sums_a_long_one() {
    let tables = "Releases

        Region|Air|Water
        North|1,562|1,623
        South|921|981
        West|1,517|1,953

        Plants

        Plant|Region|Medium|Release
        Ash|North|Air|694
        Ash|North|Water|721
        Beck|North|Air|868
        Beck|North|Water|902
        Dune|South|Air|522
        Dune|South|Water|566
        Elm|South|Air|399
        Elm|South|Water|415
        Glen|West|Air|1,310
        Glen|West|Water|1,422
        Holt|West|Air|207
        Holt|West|Water|231";
    assert_eq!(raised(&KIND, tables), ["6:3"]);
}
