//! Equipment that holds a charge of refrigerant, and loses a share of it when installed, run or retired.
//!
//! ```
//! use tieout::estimators::equipment::{equipment_release, unrecovered_share};
//!
//! // 40 machines of 5 kg are retired, and 50 kg of their 200 kg is recovered.
//! let rate = unrecovered_share(50.0, 200.0);
//! assert_eq!(equipment_release(40.0, 5.0, rate), 150.0);
//! ```

use super::Number;

/// What a number of `units` release, if each holds `charge` and loses the share `rate` of it.
pub fn equipment_release<N: Number>(units: N, charge: N, rate: N) -> N {
    units * charge * rate
}

/// The share that is released of the refrigerant `held` in retired equipment.
///
/// It is negative if more was `recovered` than was held, so that a check of its bounds can say so.
pub fn unrecovered_share<N: Number>(recovered: N, held: N) -> N {
    N::whole(1) - recovered / held
}
