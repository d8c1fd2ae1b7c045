use super::table;

#[test]
fn padded_and_dropped_zeros_give_way_to_the_table() {
    let saved = "k,a,b,c\nx,\"5,736.90\",\"5,808.30\",\"5,920.00\"\ny,1,0.9,1.2\nz,12.5,13,11.4\n";
    assert_eq!(table("a.csv", saved)[1..], ["x: 5736.9|5808.3|5920.0", "y: 1.0|0.9|1.2", "z: 12.5|13.0|11.4"]);
    assert_eq!(table("a.csv", "k,a,b\nx,\"5,736.90\",28.60%\ny,0.9,1.20%\n")[1], "x: 5736.9|28.6 %");
}

#[test]
fn a_table_that_keeps_its_zeros_is_taken_at_its_word() {
    assert_eq!(table("a.csv", "k,a,b\nx,1.0,2.5\ny,1,2.5\nz,1.5,2.5\n")[1..3], ["x: 1.0|2.5", "y: 1|2.5"]);
    assert_eq!(table("a.csv", "k,a\nx,\"1,200.50\"\ny,35.00\n")[1..], ["x: 1200.50", "y: 35.00"]);
}

#[test]
fn a_row_or_a_column_of_whole_numbers_stays_whole() {
    let rows = "k,a,b\ncount,12,14\nrate,1.5,2.5\nmass,11.5,12.5\n";
    assert_eq!(table("a.csv", rows)[1], "count: 12|14");
    assert_eq!(table("a.csv", "k,count,mass\nx,12,1.5\ny,14,2.5\n")[1], "x: 12|1.5");
}

#[test]
fn large_figures_among_three_significant_ones_stay_whole() {
    assert_eq!(table("a.csv", "k,a,b\nx,123,98.7\ny,45.6,12.3\nz,77.4,86.4\n")[1], "x: 123|98.7");
}

#[test]
fn binary_noise_is_no_evidence() {
    assert_eq!(table("a.csv", "k,a\nx,0.30000000000000004\n")[1], "x: 0.30000000000");
}

#[test]
fn counts_written_as_floats_are_whole() {
    let rows: String = (1..=9).map(|row| format!("r{row},{}.0\n", row * 37)).collect();
    assert_eq!(table("a.csv", format!("k,n\n{rows}"))[1], "r1: 37");
}
