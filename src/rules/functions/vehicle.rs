//! Bindings of [`crate::estimators::vehicle`].

use super::Function;
use crate::estimators::vehicle::{accident_release, dismantled_vehicles, residual_charge, years_since_refill};

pub const FUNCTIONS: &[Function] = &[
    label_by_label!(years_since_refill(age, charge, leak, refill_below)),
    label_by_label!(residual_charge(charge, leak, since_refill)),
    label_by_label!(accident_release(fleet, written_off, refill_rate, held)),
    label_by_label!(dismantled_vehicles(retired, exported, written_off, share)),
];
