//! Seeded plans and histories. A failure prints its plan, which can be run again as it stands.

use super::support::*;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub struct Dice(Xoshiro256PlusPlus);

/// Runs `check` with the seeds from 0.
pub fn for_seeds(count: u64, check: impl Fn(&mut Dice)) {
    (0..count).for_each(|seed| check(&mut Dice::new(seed)));
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn whole(&mut self, low: u32, high: u32) -> u32 {
        self.0.random_range(low..=high)
    }

    /// To four decimals, so that a plan is easy to read.
    pub fn rate(&mut self, low: f64, high: f64) -> f64 {
        (self.0.random_range(low..=high) * 1e4).round() / 1e4
    }

    /// Nearly even in the logarithm, over two powers of ten.
    pub fn amount(&mut self, most: f64) -> f64 {
        (most * 0.01_f64.powf(self.rate(0.0, 1.0))).round()
    }

    pub fn chance(&mut self, chance: f64) -> bool {
        self.0.random_bool(chance)
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.0.random_range(0..options.len())]
    }

    /// Null, which [`with`] leaves out, unless the chance comes up.
    pub fn maybe<T: Into<Value>>(&mut self, chance: f64, make: impl Fn(&mut Self) -> T) -> Value {
        if self.chance(chance) { make(self).into() } else { Value::Null }
    }

    /// Someone who retires at `retirement_age`, in `years` from now.
    pub fn person(&mut self, retirement_age: u32, years: u32) -> Value {
        let fields = json!({
            "age": retirement_age - years, "retirementAge": retirement_age,
            "salary": 20_000.0 + self.amount(200_000.0), "balance": self.amount(2e6),
            "contributionRate": self.rate(0.0, 0.2),
            "contributionAmount": self.maybe(0.3, |dice| dice.amount(10_000.0)),
            "feeRate": self.maybe(0.7, |dice| dice.rate(0.0, 0.02)),
            "feeFixed": self.maybe(0.3, |dice| dice.amount(500.0)),
            "otherIncome": self.maybe(0.3, |dice| dice.amount(30_000.0)),
            "otherIncomeIndex": self.pick(&["wages", "prices"]),
        });
        with(&Value::Null, fields)
    }

    fn income(&mut self, owners: &[&str]) -> Value {
        let from_age = self.whole(52, 84);
        let fields = json!({
            "amount": self.amount(60_000.0), "fromAge": from_age,
            "toAge": self.maybe(0.4, |dice| from_age + dice.whole(1, 20)),
            "index": self.pick(&["prices", "wages", "none"]), "owner": self.pick(owners),
            "taxable": self.chance(0.7),
        });
        with(&Value::Null, fields)
    }

    /// One person or a couple with dated incomes and one-off amounts, on the default market. They
    /// have no country, and no drawdown.
    pub fn household(&mut self, is_couple: bool) -> Value {
        let years = if self.chance(0.4) { 0 } else { self.whole(1, 30) };
        let retirement_age = self.whole(55, 70);
        let mut people = vec![self.person(retirement_age, years)];
        if is_couple {
            // The other stops work no later, and is from 52 to 75 on the household's day.
            let (age_then, idle) = (self.whole(52, 75), self.whole(0, years.min(8)));
            people.push(self.person(age_then - idle, years - idle));
            people.rotate_left(self.whole(0, 1) as usize);
        }
        let owners = &["member", "partner"][..people.len()];
        let incomes: Vec<_> = (0..self.whole(0, 4)).map(|_| self.income(owners)).collect();
        let one_off = |dice: &mut Self| {
            let amount = dice.pick(&[-1.0, 1.0]) * dice.amount(300_000.0);
            json!({ "age": dice.whole(52, 84), "amount": amount })
        };
        let one_offs: Vec<_> = (0..self.whole(0, 2)).map(|_| one_off(self)).collect();
        let fields = json!({
            "member": people[0], "partner": people.get(1), "incomes": incomes, "oneOffs": one_offs,
            "payout": {
                "toAge": self.whole(85, 100),
                "feeRate": self.maybe(0.4, |dice| dice.rate(0.0, 0.015)),
                "lumpSum": self.maybe(0.3, |dice| dice.rate(0.0, 0.5)),
                "survivorShare": self.maybe(0.5, |dice| dice.rate(0.5, 1.0)),
            },
            "deflator": self.pick(&["wages", "prices"]),
            "simulation": { "paths": 64, "seed": self.whole(0, 1_000) },
        });
        with(&Value::Null, fields)
    }

    /// The same, in a market with no risk.
    pub fn calm_household(&mut self, is_couple: bool) -> Value {
        let market = calm(self.rate(-0.01, 0.07), self.rate(0.0, 0.04), self.rate(0.0, 0.05));
        with(&self.household(is_couple), json!({ "market": market, "simulation": { "paths": 1 } }))
    }

    pub fn drawdown(&mut self, rule: &str) -> Value {
        let (incomes, rates) =
            if matches!(rule, "level" | "guardrails") { (0.7, 0.0) } else { (0.0, 0.6) };
        let fields = json!({
            "rule": rule,
            "income": self.maybe(incomes, |dice| 10_000.0 + dice.amount(150_000.0)),
            "rate": self.maybe(rates, |dice| dice.rate(0.01, 0.08)),
            "minimum": self.maybe(0.3, |dice| dice.amount(60_000.0)),
            "equities": self.maybe(0.7, |dice| dice.rate(0.0, 1.0)),
            "annuityShare": self.maybe(0.2, |dice| dice.rate(0.0, 0.6)),
        });
        with(&Value::Null, fields)
    }
}
