//! A value as a function of which changes are made, and each change's Shapley share of its move.
//!
//! It is held as a polynomial with a term for each set of changes that has an effect of its own (its Harsanyi
//! dividend). Changes that do not interact share no term, so a total over many sources stays small.

use crate::figure::Fraction;
use std::collections::{BTreeMap, BTreeSet};

/// One change.
pub type Player = usize;

/// So many changes can meet in one product, and so many in a divisor, a rounding or a choice.
const MOST_TERMS: usize = 1 << 12;
const MOST_TABULATED: usize = 10;
const MOST_PRODUCTS: usize = 1 << 16;

/// Coefficients by sorted sets of players. None is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Game(BTreeMap<Vec<Player>, Fraction>);

impl Game {
    pub fn constant(value: Fraction) -> Self {
        let mut game = Self::default();
        game.add_term(Vec::new(), value);
        game
    }

    /// `old` until the change is made, and then `new`.
    pub fn switch(player: Player, old: &Self, new: &Self) -> Self {
        let mut game = old.clone();
        for (players, amount) in new.clone().plus(&old.negated()).0 {
            game.add_term(union(&players, &[player]), amount);
        }
        game
    }

    pub fn plus(mut self, other: &Self) -> Self {
        other.0.iter().for_each(|(players, amount)| self.add_term(players.clone(), amount.clone()));
        self
    }

    pub fn negated(&self) -> Self {
        Self(self.0.iter().map(|(players, amount)| (players.clone(), -amount)).collect())
    }

    /// None if it would be too large.
    pub fn times(&self, other: &Self) -> Option<Self> {
        if self.0.len() * other.0.len() > MOST_PRODUCTS {
            return None;
        }
        let mut product = Self::default();
        for (left, a) in &self.0 {
            other.0.iter().for_each(|(right, b)| product.add_term(union(left, right), a * b));
        }
        (product.0.len() <= MOST_TERMS).then_some(product)
    }

    /// Any function of some games. None if it is too large, or if some set of changes leaves it with no value.
    pub fn apply(operands: &[&Self], function: impl Fn(&[&Fraction]) -> Option<Fraction>) -> Option<Self> {
        let players: BTreeSet<Player> = operands.iter().flat_map(|game| game.0.keys().flatten().copied()).collect();
        let players = Vec::from_iter(players);
        if players.len() > MOST_TABULATED {
            return None;
        }
        let tables: Vec<Vec<Fraction>> = operands.iter().map(|game| game.table(&players)).collect();
        let value = |set: usize| function(&tables.iter().map(|table| &table[set]).collect::<Vec<_>>());
        let mut table: Vec<Fraction> = (0..1 << players.len()).map(value).collect::<Option<_>>()?;
        over_subsets(&mut table, |with, without| with - without);
        let mut game = Self::default();
        for (set, amount) in table.into_iter().enumerate() {
            game.add_term(
                (0..players.len()).filter(|bit| set >> bit & 1 == 1).map(|bit| players[bit]).collect(),
                amount,
            );
        }
        Some(game)
    }

    /// The value for each set of these players, which must include all its own.
    fn table(&self, players: &[Player]) -> Vec<Fraction> {
        let mut table = vec![Fraction::ZERO; 1 << players.len()];
        for (members, amount) in &self.0 {
            let set: usize =
                (0..players.len()).filter(|&bit| members.contains(&players[bit])).map(|bit| 1 << bit).sum();
            table[set] = amount.clone();
        }
        over_subsets(&mut table, |with, without| with + without);
        table
    }

    /// The value with no change made, and with all.
    pub fn ends(&self) -> [Fraction; 2] {
        let before = self.0.get(&[][..]).cloned().unwrap_or_default();
        [before, self.0.values().fold(Fraction::ZERO, |sum, amount| sum + amount)]
    }

    /// Each term is split evenly among its players.
    pub fn shares(&self) -> BTreeMap<Player, Fraction> {
        let mut shares: BTreeMap<Player, Fraction> = BTreeMap::new();
        for (players, amount) in self.0.iter().filter(|(players, _)| !players.is_empty()) {
            let share = amount / Fraction::from(players.len());
            players.iter().for_each(|&player| *shares.entry(player).or_default() += &share);
        }
        shares.retain(|_, share| !share.is_zero());
        shares
    }

    fn add_term(&mut self, players: Vec<Player>, amount: Fraction) {
        let sum = match self.0.remove(&players) {
            Some(known) => known + amount,
            None => amount,
        };
        if !sum.is_zero() {
            self.0.insert(players, sum);
        }
    }
}

fn union(a: &[Player], b: &[Player]) -> Vec<Player> {
    let mut all = [a, b].concat();
    all.sort_unstable();
    all.dedup();
    all
}

/// Adding turns coefficients into values, and subtracting turns them back.
fn over_subsets(table: &mut [Fraction], combine: fn(&Fraction, &Fraction) -> Fraction) {
    for bit in (0..table.len().ilog2()).map(|bit| 1 << bit) {
        for set in (0..table.len()).filter(|set| set & bit != 0) {
            table[set] = combine(&table[set], &table[set ^ bit]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::seeded(50))]
        #[test]
        fn shares_are_the_mean_over_all_orders(values in prop::array::uniform4((1i32..50, 1i32..50))) {
            let values = values.map(|(old, new)| [old, new].map(Fraction::from));
            let formula = |[a, b, c, d]: [&Fraction; 4]| (a * b - c) * a / (c + d).min(b.clone());
            let [a, b, c, d] = [0, 1, 2, 3].map(|player| {
                let [old, new] = values[player].clone().map(Game::constant);
                Game::switch(player, &old, &new)
            });
            let inverse = Game::apply(&[&c.clone().plus(&d), &b], |it| Some(Fraction::ONE / it[0].min(it[1]))).unwrap();
            let game = a.times(&b).unwrap().plus(&c.negated()).times(&a).unwrap().times(&inverse).unwrap();

            let mut sums = [Fraction::ZERO; 4];
            let orders = (0..256).map(|n: usize| [n & 3, n >> 2 & 3, n >> 4 & 3, n >> 6]);
            for order in orders.filter(|order| BTreeSet::from(*order).len() == 4) {
                let mut state = values.each_ref().map(|[old, _]| old);
                for player in order {
                    let before = formula(state);
                    state[player] = &values[player][1];
                    sums[player] += formula(state) - before;
                }
            }
            let shares = game.shares();
            for (player, sum) in sums.into_iter().enumerate() {
                prop_assert_eq!(shares.get(&player).cloned().unwrap_or_default(), sum / Fraction::from(24));
            }
        }
    }
}
