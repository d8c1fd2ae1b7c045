//! Binds the estimators of a dry-cleaning machine.

use super::Function;
use crate::estimators::dry_cleaning::*;

pub const FUNCTIONS: &[Function] = &[
    label_by_label!(solvent_from_detergent(detergent, charge, top_up)),
    label_by_label!(solvent_handled(load, runs, bath_ratio, density, top_up)),
    label_by_label!(solvent_in_carbon(carbon, adsorbed, changes)),
    label_by_label!(solvent_in_filters(residue, load, density, changes)),
    label_by_label!(solvent_in_sludge(factor, load, runs)),
    label_by_label!(rate_to_air(handled, transferred)),
    label_by_label!(unnotified_release(shipments, rate, notified)),
];
