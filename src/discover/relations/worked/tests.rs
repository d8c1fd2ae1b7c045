use super::KIND;
use crate::discover::testing::{claimed, raised};

#[test]
fn finds_a_wrong_result_in_prose() {
    for text in [
        "Use was 3.6 t − 1.3 t + 0.5 t = 3.8 t.",
        "使用量は 3.6t－1.3t＋0.5t＝3.8t となります。",
        "The share is 42.6% (= 180 ÷ 390).",
        "So (120.0 + 80.0) x 1.50 = 330.0 in all.",
        "The balance is 120 - 450 = -230.",
        "It costs $1,200.50 + $300.25 = $1,600.75.",
        r"$\frac{120.0 + 80.0}{40.0} = 6.00$",
        "1.20 t + 300 kg = 1,700 kg",
        "Bought 3.6 t − stocked 1.3 t + reused 0.5 t = 3.8 t.",
        "So 120.0 X 1.50 = 170.0 in all.",
    ] {
        assert_eq!(raised(&KIND, text), ["1:0"], "{text}");
    }
}

#[test]
fn checks_sound_arithmetic_in_any_units() {
    for text in [
        "Use was 3.6 t − 1.3 t + 0.5 t = 2.8 t.",
        "The share is 46.2% (= 18 ÷ 39).",
        "28.0 t × 78.7% − 3.100 t = 18.936 t",
        "2.80 t × 50% ÷ 100 × 1000 kg/t = 1,400 kg",
        "1.20 t + 300 kg = 1,500 kg",
        "1231.1 kg − 0.12 kg = 1230 kg",
        "The balance is 120 - 450 = -330.",
        "1.2 million + 300,000 = 1.5 million",
    ] {
        assert_eq!((claimed(&KIND, text), raised(&KIND, text)), (1, vec![]), "{text}");
    }
}

#[test]
fn leaves_alone_what_only_looks_like_arithmetic() {
    for text in [
        "Prices are indexed (1982-84 = 100), as are wages (2019/20 = 100).",
        "Ages are coded as 18 - 24 = 1, 25 - 34 = 2.",
        "We used a 2 × 2 design with n = 140.",
        "Take 10% of 200 + 30 = 50.",
        "If y + 30 + 40 = 100, y is 30.",
        "It takes 1 h + 30 min = 90 min.",
        "200.0 / 3.000 = 66.6",
        "12.0^2 + 5.0 = 149.0",
        "20 + 30 = 50 × 20 = 1,000",
        "101.0 + 203.0 ≈ 310",
        "(3) = (1) × (2) / 100",
        "Line 8.0 Volume = Line 5.0 Volume + Line 2.5 Volume",
        "Enter line 12 + line 14 = line 15.",
        "Cost = ($2.50 / 100) x (1000) = ($0.025) X (1000)",
        "1 plant = 90,000 t * 20 years",
        "Slag from 90% ore = 0.10 * 1200 kg - 0.02 * 1000 kg = 100 kg",
        "Coke in 2016 = 0.50 * 0.80 kg",
        "The mixture (30 E / 10 Z = 2.1:1) was dried.",
        "+ 1 spoon of milk + blue 10/13 = 77%",
    ] {
        assert_eq!(raised(&KIND, text), [""; 0], "{text}");
    }
}

#[test]
fn reads_a_display_over_several_lines() {
    let display = |result: &str| {
        let lines = [
            r"$$\begin{aligned}",
            r"\text{HCFC-225 の量 t/年} &= \boxed{\text{搬入量}} \\",
            r"&\quad \boxed{3.6t/\text{年}} - \boxed{\text{在庫量 } 1.3\text{t}} \\",
            &format!(r"&= \boxed{{{result}t/\text{{年}}}}"),
            r"\end{aligned}$$",
        ];
        raised(&KIND, &lines.join("\n"))
    };
    assert!(display("2.3").is_empty());
    assert_eq!(display("3.2"), ["4:0"]);
}

#[test]
fn a_lost_term_is_no_wrong_result() {
    assert_eq!(raised(&KIND, "194.4 kg + 74.5 kg = 268.9 kg\n1500.0 kg − 10.0 kg = 1221.1 kg"), ["2:0"]);
}

#[test]
fn follows_a_sum_over_a_line_break_but_not_down_a_list() {
    for text in
        ["In all, 12.5 +\n30.1 + 4.0 = 46.6 t.", "In all, 12.5 t\n+ 30.1 t + 4.0 t\n= 46.6 t", "- 3.0 + 4.0 = 7.0"]
    {
        assert_eq!((claimed(&KIND, text), raised(&KIND, text)), (1, vec![]), "{text}");
    }
    assert_eq!(raised(&KIND, "- 3.0 + 4.0 = 7.0\n- 5.0 + 4.0 = 8.0"), ["2:0"]);
}
