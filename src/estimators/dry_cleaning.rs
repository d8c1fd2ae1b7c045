//! Solvent in a dry-cleaning machine: what it takes in, and what leaves it as waste.
//!
//! ```
//! use tieout::estimators::dry_cleaning::*;
//!
//! // 1,000 washes of 20 kg, in a solvent of 1.5 kg/L.
//! let handled = solvent_handled(20.0, 1000.0, 4.0, 1.5, 0.01);
//! let transferred = solvent_in_carbon(40.0, 0.05, 2.0)
//!     + solvent_in_filters(2.0, 20.0, 1.5, 3.0)
//!     + solvent_in_sludge(0.0058, 20.0, 1000.0);
//! approx::assert_relative_eq!(handled, 1200.0);
//! approx::assert_relative_eq!(rate_to_air(handled, transferred), 0.75);
//! ```

use super::Number;

/// Solvent shipped, from the detergent shipped for it. `charge` is the share of a bath that is detergent, and
/// `top_up` the share that is new solvent.
///
/// ```
/// assert_eq!(tieout::estimators::dry_cleaning::solvent_from_detergent(10.0, 0.25, 0.5), 20.0);
/// ```
pub fn solvent_from_detergent<N: Number>(detergent: N, charge: N, top_up: N) -> N {
    detergent / charge * top_up
}

/// New solvent that a machine takes. `bath_ratio` is the volume of solvent for each mass of dry clothes, and
/// `top_up` the share of a bath that is new.
pub fn solvent_handled<N: Number>(load: N, runs: N, bath_ratio: N, density: N, top_up: N) -> N {
    load * runs * bath_ratio * density * top_up
}

/// Solvent in spent activated carbon. `carbon` is the mass of one change, and `adsorbed` what it holds, as a share.
pub fn solvent_in_carbon<N: Number>(carbon: N, adsorbed: N, changes: N) -> N {
    carbon * adsorbed * changes
}

/// Solvent in spent filters. `residue` is the volume left in one filter for each mass of load.
pub fn solvent_in_filters<N: Number>(residue: N, load: N, density: N, changes: N) -> N {
    residue * load * density * changes
}

/// Solvent in still sludge. `factor` is its mass for each mass of clothes washed.
pub fn solvent_in_sludge<N: Number>(factor: N, load: N, runs: N) -> N {
    factor * load * runs
}

/// The share of the solvent handled that is not transferred as waste, and so reaches the air.
pub fn rate_to_air<N: Number>(handled: N, transferred: N) -> N {
    N::whole(1) - transferred / handled
}

/// The release of all solvent shipped, less what facilities have notified themselves.
///
/// ```
/// assert_eq!(tieout::estimators::dry_cleaning::unnotified_release(20.0, 0.75, 4.0), 11.0);
/// ```
pub fn unnotified_release<N: Number>(shipments: N, rate: N, notified: N) -> N {
    shipments * rate - notified
}
