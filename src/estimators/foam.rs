//! Closed-cell foam, which banks its blowing agent and loses it evenly over its life.
//!
//! ```
//! use tieout::estimators::foam::{foam_charge, share_remaining, yearly_loss};
//!
//! // 8,000 t of foam, half of it for buildings, with 10% of agent. It lasts 20 years, and is now 5 years old.
//! let bank = foam_charge(8000.0, 0.5, 0.1) * share_remaining(5.0, 20.0, 0.0);
//! assert_eq!(bank, 300.0);
//! assert_eq!(bank * yearly_loss(20.0, 0.0), 15.0);
//! ```

use super::Number;

/// The blowing agent in the `end_use` share of some `foam`, where `dose` is the agent's share of its mass.
pub fn foam_charge<N: Number>(foam: N, end_use: N, dose: N) -> N {
    foam * end_use * dose
}

/// The share of the initial charge that is lost in each year of `life`, after `first_loss` went in blowing.
pub fn yearly_loss<N: Number>(life: N, first_loss: N) -> N {
    (N::whole(1) - first_loss) / life
}

/// The share of the initial charge that foam still holds at an `age`. Past its `life` it holds none.
pub fn share_remaining<N: Number>(age: N, life: N, first_loss: N) -> N {
    (N::whole(1) - first_loss) * (N::whole(1) - age / life).greatest(N::whole(0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn each_year_takes_the_yearly_loss_from_what_blowing_left() {
        assert_eq!(share_remaining(0.0, 8.0, 0.25), 0.75);
        for age in (0..8).map(f64::from) {
            let lost = share_remaining(age, 8.0, 0.25) - share_remaining(age + 1.0, 8.0, 0.25);
            assert_abs_diff_eq!(lost, yearly_loss(8.0, 0.25));
        }
    }

    #[test]
    fn foam_past_its_life_holds_nothing() {
        assert_eq!(share_remaining(8.0, 8.0, 0.25), 0.0);
        assert_eq!(share_remaining(9.0, 8.0, 0.25), 0.0);
    }
}
