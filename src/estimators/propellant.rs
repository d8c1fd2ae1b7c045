//! Aerosols and inhalers, which release all their propellant within two years.

use super::Number;

/// The `first_year_share` of what was filled `this_year`, and the rest of what was filled `last_year`.
///
/// ```
/// use tieout::estimators::propellant::two_year_release;
///
/// assert_eq!(two_year_release(40.0, 20.0, 0.75), 35.0);
/// ```
pub fn two_year_release<N: Number>(this_year: N, last_year: N, first_year_share: N) -> N {
    this_year * first_year_share.clone() + last_year * (N::whole(1) - first_year_share)
}
