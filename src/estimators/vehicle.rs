//! Air conditioners in vehicles, which leak steadily, are refilled when low, and are emptied by accidents.
//!
//! ```
//! use tieout::estimators::vehicle::{accident_release, residual_charge, years_since_refill};
//!
//! // 800 g leaks 100 g a year, and is refilled once it is under half: at ages 5, 10 and so on.
//! let since_refill = years_since_refill(7.0, 800.0, 100.0, 0.5);
//! assert_eq!(since_refill, 2.0);
//! let held = residual_charge(800.0, 100.0, since_refill);
//! assert_eq!(held, 600.0);
//!
//! // Of 16 such vehicles one is written off, and one in eight is emptied in a repair.
//! assert_eq!(accident_release(16.0, 1.0, 0.125, held), 1800.0);
//! ```

use super::Number;

/// The years since the last filling, at an `age` in whole years.
///
/// The `charge` loses `leak` a year, and is refilled in the year that it would fall under the share `refill_below`.
pub fn years_since_refill<N: Number>(age: N, charge: N, leak: N, refill_below: N) -> N {
    let age = age / N::year();
    let margin = charge * (N::whole(1) - refill_below);
    // A leak too slow to call for a refill by this age may be zero, so it is not divided by.
    let yearly = (leak * N::year()).greatest(margin.clone() / (age.clone() + N::whole(1)));
    let cycle = floor(margin / yearly) + N::whole(1);
    (age.clone() - floor(age / cycle.clone()) * cycle) * N::year()
}

/// Rounds down a value that is not negative.
fn floor<N: Number>(value: N) -> N {
    (value + N::whole(1) / N::whole(2)).round_to(N::whole(1)) - N::whole(1)
}

/// What is left of a `charge` that has lost `leak` a year since it was filled.
pub fn residual_charge<N: Number>(charge: N, leak: N, since_refill: N) -> N {
    charge - leak * since_refill
}

/// What accidents and failures release. The vehicles `written_off`, and the share `refill_rate` of the `fleet` that
/// is emptied in a repair, lose all that they `held`.
pub fn accident_release<N: Number>(fleet: N, written_off: N, refill_rate: N, held: N) -> N {
    (written_off + fleet * refill_rate) * held
}

/// The vehicles that are dismantled with their charge: a `share` of those `retired`, less exports and write-offs.
pub fn dismantled_vehicles<N: Number>(retired: N, exported: N, written_off: N, share: N) -> N {
    (retired - exported - written_off) * share
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn exactly_the_limit_is_not_refilled() {
        assert_eq!([4.0, 5.0].map(|age| years_since_refill(age, 800.0, 100.0, 0.5)), [4.0, 0.0]);
    }

    #[test]
    fn a_tight_system_is_never_refilled() {
        assert_eq!(years_since_refill(30.0, 800.0, 0.0, 0.5), 30.0);
    }

    proptest! {
        #![proptest_config(crate::seeded(128))]

        #[test]
        fn refills_fall_where_a_year_by_year_count_puts_them(charge in 1..2000_i32, leak in 0..400_i32) {
            let mut since = 0;
            for age in 0..40 {
                prop_assert_eq!(years_since_refill(age.into(), charge.into(), leak.into(), 0.5), f64::from(since));
                since = if 2 * (charge - leak * (since + 1)) < charge { 0 } else { since + 1 };
            }
        }
    }
}
