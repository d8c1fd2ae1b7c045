//! End-to-end tests, as one program so that they link once.

mod accepted;
mod as_printed;
mod bad_input;
mod common;
mod diagnosis;
mod diff;
mod discovery;
mod formats;
mod imports;
mod living;
mod manual;
mod mark;
mod output;
mod plant;
mod prtr_fy2002;
mod prtr_fy2002_equipment;
mod publications;
mod real_tables;
mod regress;
mod review;
mod rounding;
mod saved;
mod slips;
mod sources;
mod stated;
mod wording;
