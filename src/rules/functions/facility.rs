//! Binds the steps of a facility's mass balance.

use super::Function;
use crate::estimators::facility::*;

pub const FUNCTIONS: &[Function] = &[
    label_by_label!(used_from_stock(purchased, opening_stock, closing_stock)),
    label_by_label!(contained(amount, content)),
    label_by_label!(soaked_up(rags, dry, soaked)),
    label_by_label!(potential_release(handled, in_product, in_waste)),
    label_by_label!(by_difference(potential, soil, lesser)),
    label_by_label!(reaches_threshold(handled, threshold)),
    label_by_label!(as_notified(amount, unit)),
];
