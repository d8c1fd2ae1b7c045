//! Activity times an emission factor.

use super::Number;

/// `E = AD × EF`. Any correction, such as for recycling, belongs in the activity.
///
/// ```
/// // 40 t of a cleaner, of which three quarters reach the air.
/// assert_eq!(tieout::estimators::emission_factor::emission_from(40.0, 0.75), 30.0);
/// ```
pub fn emission_from<N: Number>(activity: N, factor: N) -> N {
    activity * factor
}
