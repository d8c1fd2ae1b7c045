//! Bindings of [`crate::estimators::propellant`].

use super::Function;
use crate::estimators::propellant::two_year_release;

pub const FUNCTIONS: &[Function] = &[Function {
    name: "two_year_release",
    parameters: &["this_year", "last_year", "first_year_share"],
    call: |call| {
        call.each(["this_year", "last_year", "first_year_share"], |[this_year, last_year, first_year_share]| {
            two_year_release(this_year, last_year, first_year_share)
        })
    },
}];
