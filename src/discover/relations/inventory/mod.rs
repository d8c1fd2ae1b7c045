//! The relations of emission inventories. They go by the words of the field and by its potentials, not by a template.

mod equivalents;
mod factors;
mod gas;
mod sheets;
#[cfg(test)]
mod tests;

use crate::discover::Kind;
use crate::text::text;

pub const EQUIVALENTS: Kind = Kind {
    name: "co2-equivalents",
    about: || text!("a total in CO2 equivalents, under a set of GWPs", "地球温暖化係数による CO2 換算の合計"),
    find: equivalents::find,
};

pub const FACTORS: Kind = Kind {
    name: "emission-factors",
    about: || text!("activity × emission factor = emission", "活動量 × 排出係数 = 排出量"),
    find: |survey| survey.propose(factors::find),
};

pub const SHEETS: Kind = Kind {
    name: "inventory-sheets",
    about: || {
        text!(
            "a category's emission of a gas in an inventory's sectoral, summary and trend tables",
            "インベントリの分野別表・総括表・推移表に記載された同じ排出量"
        )
    },
    find: sheets::find,
};
