//! End-to-end tests, as one program so that they link once.

mod accepted;
mod as_printed;
mod bad_input;
mod common;
mod diff;
mod diagnosis;
mod living;
mod output;
mod plant;
mod prtr_fy2002;
mod prtr_fy2002_equipment;
mod publications;
mod real_tables;
mod rounding;
mod regress;
mod saved;
mod stated;
