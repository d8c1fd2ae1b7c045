//! Bindings of [`crate::estimators::foam`].

use super::Function;
use crate::estimators::foam::{foam_charge, share_remaining, yearly_loss};

pub const FUNCTIONS: &[Function] = &[
    label_by_label!(foam_charge(foam, end_use, dose)),
    label_by_label!(yearly_loss(life, first_loss)),
    label_by_label!(share_remaining(age, life, first_loss)),
];
