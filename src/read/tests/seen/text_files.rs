use crate::read::tests::{read, table};

#[test]
fn two_figures_in_a_cell_are_not_one() {
    for cell in ["12\n345", "-\n5", "12\n-"] {
        let document = read("a.csv", format!("k,m,n\nx,1,1\ny,2,2\nz,3,\"{cell}\"\nw,3,4\n"));
        assert_eq!(document.unread[0].text, cell.replace('\n', " / "));
    }
    assert_eq!(table("a.csv", "k,\"FY2019\n1000 t\"\nx,\"△\n5\"\n"), ["FY2019 1000 t", "x: -5"]);
    assert_eq!(read("a.txt", "Text.\n\nk\tm\tn\nx\t1\t1\ny\t2\t12<br>345\nz\t3\t2\n").unread.len(), 1);
}

#[test]
fn a_ditto_mark_opens_no_quotation() {
    for separator in ["\t", ",", ";"] {
        let text = "k|by|a|b\nx|p|1|2\n\"|\"|3|4\n\"|q|5|6\ny|\"|7|8\n".replace('|', separator);
        assert_eq!(table("a.csv", text)[2..], ["\": 3|4", "\" q: 5|6", "y \": 7|8"], "{separator}");
    }
    assert_eq!(table("a.csv", "k,a\n\",\",1\n\",\",2\n\"\ny\",3\n\"z\n\",4\n")[1..], [",: 1", ",: 2", "y: 3", "z: 4"]);
}

#[test]
fn a_heading_row_that_is_one_cell_short_heads_the_figures() {
    for name in ["a.tsv", "a.txt"] {
        let text = "\"a\"\t\"b\"\n\"x\"\t1\t2\n\"y\"\t3\t4\n\"z\"\t5\t6\n\"w\"\t7\t8\n";
        assert_eq!(table(name, text)[..2], ["a|b", "x: 1|2"]);
        assert_eq!(read(name, text).assumptions.len(), 1);
    }
    assert_eq!(table("a.csv", "k,a\nx,1,\ny,2,\n"), ["a", "x: 1", "y: 2"]);
}

#[test]
fn one_japanese_sign_tells_the_encoding() {
    for encoding in [encoding_rs::SHIFT_JIS, encoding_rs::EUC_JP] {
        for sign in ["△", "▲"] {
            assert_eq!(table("a.csv", encoding.encode(&format!("k,a\nx,{sign}25\ny,3\n")).0)[1], "x: -25");
        }
    }
}

#[test]
fn flags_after_a_figure_or_a_colon_are_dropped() {
    let text = "geo\t2019 \t2020 \nx\t1.5 bu\t2.5 ep\ny\t: c\t:\nz\t3.5 \t4.5 p\n";
    assert_eq!(table("a.tsv", text)[1..], ["x: 1.5|2.5", "y: ?|?", "z: 3.5|4.5"]);
    assert_eq!(read("a.csv", "k,a,b\nx,1,5 bn\ny,2,5 bps\nz,3,1\nw,4,2\nv,5,3\n").unread.len(), 2);
}

#[test]
fn signs_in_cells_of_their_own_join_their_figures() {
    let text = "k,2023,,,2022,\nx,$,12,,4.5,%\ny,,(7,),(1.5,)%\nz,$,-,,3.0,%\n";
    assert_eq!(table("a.csv", text), ["2023|2022", "x: 12 $|4.5 %", "y: -7|-1.5 %", "z: -|3.0 %"]);
    assert_eq!(table("a.csv", "k,Unit,a,b\nx,$,1,2\ny,%,3,4\n")[1..], ["x $: 1 $|2 $", "y %: 3 %|4 %"]);
}
