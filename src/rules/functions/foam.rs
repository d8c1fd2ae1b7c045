//! Bindings of [`crate::estimators::foam`].

use super::Function;
use crate::estimators::foam::{foam_charge, share_remaining, yearly_loss};

pub const FUNCTIONS: &[Function] = &[
    Function {
        name: "foam_charge",
        parameters: &["foam", "end_use", "dose"],
        call: |call| call.each(["foam", "end_use", "dose"], |[foam, end_use, dose]| foam_charge(foam, end_use, dose)),
    },
    Function {
        name: "yearly_loss",
        parameters: &["life", "first_loss"],
        call: |call| call.each(["life", "first_loss"], |[life, first_loss]| yearly_loss(life, first_loss)),
    },
    Function {
        name: "share_remaining",
        parameters: &["age", "life", "first_loss"],
        call: |call| {
            call.each(["age", "life", "first_loss"], |[age, life, first_loss]| share_remaining(age, life, first_loss))
        },
    },
];
