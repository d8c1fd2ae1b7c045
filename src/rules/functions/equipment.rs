//! Bindings of [`crate::estimators::equipment`].

use super::Function;
use crate::estimators::equipment::{equipment_release, unrecovered_share};

pub const FUNCTIONS: &[Function] = &[
    Function {
        name: "equipment_release",
        parameters: &["units", "charge", "rate"],
        call: |call| {
            call.each(["units", "charge", "rate"], |[units, charge, rate]| equipment_release(units, charge, rate))
        },
    },
    Function {
        name: "unrecovered_share",
        parameters: &["recovered", "held"],
        call: |call| call.each(["recovered", "held"], |[recovered, held]| unrecovered_share(recovered, held)),
    },
];
