//! A facility's mass balance for one substance, from its purchases to the figures that it notifies.
//!
//! ```
//! use tieout::estimators::facility::*;
//!
//! // In kg: a cleaner that is 80% substance, and 500 kg of rags of which a sample went from 3 kg to 4 kg.
//! let handled = contained(used_from_stock(3000.0, 400.0, 900.0), 0.8);
//! let in_waste = contained(soaked_up(500.0, 3.0, 4.0), 0.8);
//! let potential = potential_release(handled, 0.0, in_waste);
//! let air = by_difference(potential, 0.0, 36.0);
//! assert_eq!((handled, in_waste, air), (2000.0, 100.0, 1864.0));
//! assert_eq!(reaches_threshold(handled, 1000.0), 1.0);
//! assert_eq!(as_notified(air, 1.0), 1900.0);
//! ```

use super::Number;

/// A material used in a year: what was bought, and what was taken from stock.
pub fn used_from_stock<N: Number>(purchased: N, opening_stock: N, closing_stock: N) -> N {
    purchased + (opening_stock - closing_stock) / N::year()
}

/// The substance in a material, product, waste or effluent. `content` is a share or a concentration.
pub fn contained<N: Number>(amount: N, content: N) -> N {
    amount * content
}

/// The liquid in used rags, from the weight of a sample when dry and when soaked.
pub fn soaked_up<N: Number>(rags: N, dry: N, soaked: N) -> N {
    rags * (N::whole(1) - dry / soaked)
}

/// The most that can have reached the environment: what left in neither products nor wastes.
pub fn potential_release<N: Number>(handled: N, in_product: N, in_waste: N) -> N {
    handled - in_product - in_waste
}

/// The release to whichever of air and water takes more, once that to the soil and to the other are known.
pub fn by_difference<N: Number>(potential: N, soil: N, lesser: N) -> N {
    potential - soil - lesser
}

/// 1 if the amount handled is at least the threshold for notification, or else 0.
pub fn reaches_threshold<N: Number>(handled: N, threshold: N) -> N {
    handled.if_less(threshold, N::whole(0), N::whole(1))
}

/// An amount as the form takes it: two significant figures, or tenths of `unit` below one `unit`.
///
/// ```
/// use tieout::estimators::facility::as_notified;
///
/// assert_eq!([1250.0, 9.96, 0.96, 0.25, 0.04].map(|kg| as_notified(kg, 1.0)), [1300.0, 10.0, 1.0, 0.3, 0.0]);
/// ```
pub fn as_notified<N: Number>(amount: N, unit: N) -> N {
    let tenths = amount.clone().round_to(unit.clone() / N::whole(10));
    amount.clone().if_less(unit, tenths, amount.significant(2))
}
