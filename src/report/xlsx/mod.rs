//! A workbook for a review: a row per finding, the affected tables, and what was checked.

mod coverage;
pub mod diff;
mod findings;
pub mod inputs;
pub mod published;
mod sheet;
mod tables;

use super::excerpt::Sources;
use super::{Options, ranking, unwritable};
use crate::audit::Audit;
use crate::problem::Problem;

pub fn render(audit: &Audit, options: &Options) -> Result<Vec<u8>, Problem> {
    let language = options.language;
    let sources = Sources::new(audit, options.language);
    let ordered = ranking::ranked(audit);
    let affected = tables::Affected::new(&ordered, &sources);
    let bytes = || {
        let mut sheets = vec![findings::sheet(audit, &ordered, &sources, &affected, language)?];
        sheets.push(coverage::sheet(audit, affected.left_out(), options)?);
        sheets.extend(affected.sheets(language)?);
        sheet::workbook(sheets)
    };
    bytes().map_err(unwritable)
}
