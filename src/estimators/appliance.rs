//! Household appliances: a stock built up from shipments, and run down by a scrappage curve.
//!
//! The curve moves in steps of two years, so shipments are grouped into periods. A period goes by its first year.
//!
//! ```
//! use std::collections::BTreeMap;
//! use tieout::estimators::appliance::{scrapped_units, stock_release};
//!
//! // 100 units are shipped each year. A quarter is scrapped at age 1 or 2, and the rest at 3 or 4.
//! let shipped: BTreeMap<i32, f64> = (2000..=2003).map(|year| (year, 100.0)).collect();
//! let curve = BTreeMap::from([(1, 0.25), (3, 0.75)]);
//! let scrapped = scrapped_units(&shipped, &curve);
//! assert_eq!(scrapped[&(2000, 2001)], 25.0);
//! assert_eq!(scrapped[&(2000, 2003)], 75.0);
//! // Of the 200 shipped in 2001 and 2002, 50 go in two years, and 2003 is one of them.
//! assert_eq!(scrapped[&(2001, 2003)], 25.0);
//!
//! // The 275 that remain hold 2 kg each, and lose an eighth of it a year.
//! assert_eq!(stock_release(400.0, scrapped.values().sum(), 2.0, 0.125), 68.75);
//! ```

use super::Number;
use super::equipment::equipment_release;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// The units scrapped, by period of shipment and period of scrapping, up to the last year that is `shipped`.
///
/// The first and the last year stand alone, and the years between go in pairs, with any odd one alone at the end.
/// `curve` holds the share scrapped in two years, under the first age of the two: 1, 3, 5 and so on.
/// An age that it lacks scraps nothing, and whatever it leaves over goes at the step after its last.
///
/// Each period moves a shipment one step along the curve. A period of one year takes half the step, except from the
/// first year's shipment, whose last steps are single years of age.
pub fn scrapped_units<N: Number>(shipped: &BTreeMap<i32, N>, curve: &BTreeMap<i32, N>) -> BTreeMap<(i32, i32), N> {
    let periods = periods(&shipped.keys().copied().collect::<Vec<_>>());
    let past_curve = curve.keys().next_back().and_then(|last| last.checked_add(2));
    let left_over = N::whole(1) - N::total(curve.values().cloned());
    let mut scrapped = BTreeMap::new();
    for (position, cohort) in periods.iter().enumerate() {
        let units = N::total(shipped.range(cohort.clone()).map(|(_, units)| units.clone()));
        for (period, age) in periods[position..].iter().zip((-1..).step_by(2)) {
            let share = curve.get(&age).or((Some(age) == past_curve).then_some(&left_over));
            let in_step = units.clone() * share.map_or_else(|| N::whole(0), N::clone);
            let is_half_step = position > 0 && period.start() == period.end();
            let in_period = if is_half_step { in_step / N::whole(2) } else { in_step };
            scrapped.insert((*cohort.start(), *period.start()), in_period);
        }
    }
    scrapped
}

fn periods(years: &[i32]) -> Vec<RangeInclusive<i32>> {
    let [first, between @ .., last] = years else { return years.iter().map(|&only| only..=only).collect() };
    let pairs = between.chunks(2).map(|pair| pair[0]..=pair[pair.len() - 1]);
    [*first..=*first].into_iter().chain(pairs).chain([*last..=*last]).collect()
}

/// What the units still in use release: all ever `shipped` less all ever `scrapped`, × `charge` × `rate`.
pub fn stock_release<N: Number>(shipped: N, scrapped: N, charge: N, rate: N) -> N {
    equipment_release(shipped - scrapped, charge, rate)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn the_first_and_last_years_stand_alone() {
        assert_eq!(periods(&[]), []);
        assert_eq!(periods(&[1]), [1..=1]);
        assert_eq!(periods(&[1, 2, 3, 4]), [1..=1, 2..=3, 4..=4]);
        assert_eq!(periods(&[1, 2, 3, 4, 5]), [1..=1, 2..=3, 4..=4, 5..=5]);
    }

    #[test]
    fn what_the_curve_leaves_over_goes_at_the_next_step() {
        let shipped = (0..=7).map(|year| (year, 8.0)).collect();
        let scrapped = scrapped_units(&shipped, &BTreeMap::from([(3, 0.75)]));
        assert_eq!([0, 1, 3, 5, 7].map(|period| scrapped[&(0, period)]), [0.0, 0.0, 6.0, 2.0, 0.0]);
    }

    proptest! {
        #![proptest_config(crate::seeded(64))]

        #[test]
        fn no_more_is_scrapped_than_was_shipped(
            shipped in prop::collection::vec(0.0..1e6, 1..30),
            curve in prop::collection::vec(0.0..0.1, 1..10),
        ) {
            let shipped: BTreeMap<i32, f64> = (1980..).zip(shipped).collect();
            let scrapped = scrapped_units(&shipped, &(1..).step_by(2).zip(curve).collect());
            prop_assert!(scrapped.values().all(|units| *units >= 0.0));
            prop_assert!(scrapped.values().sum::<f64>() <= shipped.values().sum::<f64>() + 1e-6);
        }
    }
}
