//! Splits a total among regions, in proportion to a statistic.

use super::Number;

/// The part of a total that falls to one share.
///
/// ```
/// assert_eq!(tieout::estimators::allocation::apportion(20.0, 0.25), 5.0);
/// ```
pub fn apportion<N: Number>(total: N, share: N) -> N {
    total * share
}

/// One part of the total for each weight. No share is rounded, so the parts add up to the total.
///
/// ```
/// assert_eq!(tieout::estimators::allocation::allocate(20.0, &[1.0, 3.0]), [5.0, 15.0]);
/// ```
pub fn allocate<N: Number>(total: N, weights: &[N]) -> Vec<N> {
    let whole = N::total(weights.iter().cloned());
    weights.iter().map(|weight| apportion(total.clone(), weight.clone() / whole.clone())).collect()
}
