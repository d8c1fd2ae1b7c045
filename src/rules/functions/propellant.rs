//! Bindings of [`crate::estimators::propellant`].

use super::Function;
use crate::estimators::propellant::two_year_release;

pub const FUNCTIONS: &[Function] = &[label_by_label!(two_year_release(this_year, last_year, first_year_share))];
