//! Workbooks: xlsx, xls and ods.

pub mod chart;
pub mod drawings;
pub mod format;
pub mod formulas;
pub mod ods;
pub mod package;
mod rich;
mod sheet;
pub mod xls;
pub mod xlsx;
