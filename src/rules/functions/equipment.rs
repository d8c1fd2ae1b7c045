//! Bindings of [`crate::estimators::equipment`].

use super::Function;
use crate::estimators::equipment::{equipment_release, unrecovered_share};

pub const FUNCTIONS: &[Function] =
    &[label_by_label!(equipment_release(units, charge, rate)), label_by_label!(unrecovered_share(recovered, held))];
