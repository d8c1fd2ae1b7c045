//! Binds activity times an emission factor.

use super::Function;
use crate::estimators::emission_factor::*;

pub const FUNCTIONS: &[Function] = &[label_by_label!(emission_from(activity, factor))];
