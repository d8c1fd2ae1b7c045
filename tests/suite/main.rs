//! End-to-end tests, as one program so that they link once.

mod as_printed;
mod common;
mod plant;
mod publications;
mod prtr_fy2002_equipment;
mod real_tables;
mod saved;
mod stated;
