//! Seeded households and histories, over all of the calculator's inputs.

use super::support::*;
use pensionscope::calculator::CountryRules;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub struct Dice {
    numbers: Xoshiro256PlusPlus,
    pub seed: u64,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self { numbers: Xoshiro256PlusPlus::seed_from_u64(seed), seed }
    }

    pub fn whole(&mut self, low: u32, high: u32) -> u32 {
        self.numbers.random_range(low..=high)
    }

    /// To four decimals, so that a plan is easy to read.
    pub fn rate(&mut self, low: f64, high: f64) -> f64 {
        (self.numbers.random_range(low..=high) * 1e4).round() / 1e4
    }

    /// Nearly even in the logarithm, from a thirtieth of `most`.
    pub fn amount(&mut self, most: f64) -> f64 {
        (most / 30_f64.powf(self.rate(0.0, 1.0))).round()
    }

    pub fn chance(&mut self, chance: f64) -> bool {
        self.numbers.random_bool(chance)
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.numbers.random_range(0..options.len())]
    }

    /// Null, which [`with`] leaves out, unless the chance comes up.
    pub fn maybe<T: Into<Value>>(&mut self, chance: f64, make: impl Fn(&mut Self) -> T) -> Value {
        if self.chance(chance) { make(self).into() } else { Value::Null }
    }

    fn several(&mut self, most: u32, make: impl Fn(&mut Self) -> Value) -> Value {
        self.maybe(0.5, |dice| {
            (0..dice.whole(1, most)).map(|_| tidy(make(dice))).collect::<Value>()
        })
    }

    /// Seeds take each country in turn, and then none.
    pub fn country(&self) -> Option<&'static str> {
        CountryRules::CODES.get(self.seed as usize % (CountryRules::CODES.len() + 1)).copied()
    }

    fn savings(&mut self) -> Value {
        let pot = |dice: &mut Self| {
            let contribution = dice.maybe(0.5, |dice| dice.amount(30_000.0));
            json!({ "balance": dice.amount(500_000.0), "contribution": contribution })
        };
        let gain = json!({ "gainShare": self.maybe(0.6, |dice| dice.rate(0.0, 1.0)) });
        let taxable = self.maybe(0.8, |dice| with(&pot(dice), gain.clone()));
        json!({ "taxFree": self.maybe(0.8, pot), "taxable": taxable })
    }

    fn state_pension(&mut self, age: u32) -> Value {
        let (first_claim, last_claim) = match self.country() {
            None => return Value::Null,
            Some("us") => (62, 70),
            Some("ca") => (60, 70),
            Some("uk") => (68, 72),
            Some("de" | "fr") => (67, 70),
            _ => (1, 0),
        };
        if self.chance(0.05) {
            return json!(false);
        } else if age >= 68 && self.chance(0.4) {
            return json!({ "receiving": self.amount(30_000.0) });
        }
        let has_choice = first_claim <= last_claim && self.chance(0.4);
        let has_flat_pension = self.country() == Some("ca") && self.chance(0.3);
        json!({
            "fromAge": has_choice.then(|| self.whole(first_claim, last_claim)),
            "flatFromAge": has_flat_pension.then(|| self.whole(65, 70)),
            "amount": self.maybe(0.3, |dice| 3_000.0 + dice.amount(25_000.0)),
            "yearsSoFar": self.maybe(0.2, |dice| dice.whole(0, age.saturating_sub(22))),
            "residenceYears": self.maybe(0.1, |dice| dice.whole(5, 50)),
            "payableShare": self.maybe(0.1, |dice| dice.rate(0.5, 1.0)),
        })
    }

    /// Someone who retires at `retirement_age`, in `years` from now.
    fn person(&mut self, retirement_age: u32, years: u32) -> Value {
        let (age, rate) = (retirement_age - years, self.rate(0.0, 0.25));
        let period = |dice: &mut Self| {
            let from_age = age + dice.whole(0, 10);
            let (to_age, extra) = (from_age + dice.whole(1, 8), dice.amount(20_000.0));
            let share = dice.pick(&[0.0, 0.6, 1.0]);
            json!([{ "fromAge": from_age, "toAge": to_age, "workShare": share, "extraPayment": extra }])
        };
        let has_pay = years > 0 || self.chance(0.5);
        json!({
            "age": age, "retirementAge": retirement_age, "balance": self.amount(1.5e6),
            "salary": if has_pay { 20_000.0 + self.amount(200_000.0) } else { 0.0 },
            "contributionRate": rate,
            "ownContributionRate": self.maybe(0.6, |dice| dice.rate(0.0, 0.9 * rate)),
            "contributionAmount": self.maybe(0.2, |dice| dice.amount(12_000.0)),
            "contributionOffset": self.maybe(0.1, |dice| dice.amount(20_000.0)),
            "feeRate": self.maybe(0.5, |dice| dice.rate(0.0, 0.015)),
            "feeFixed": self.maybe(0.2, |dice| dice.amount(300.0)),
            "otherIncome": self.maybe(0.2, |dice| dice.amount(30_000.0)),
            "otherIncomeIndex": self.maybe(0.5, |_| "prices"),
            "savings": self.maybe(0.6, Self::savings),
            "payRise": self.maybe(0.2, |dice| json!({ "rate": dice.rate(-0.01, 0.03), "toAge": dice.whole(40, 65) })),
            "taxFreeCashTaken": self.maybe(0.1, |_| true),
            "statePension": self.state_pension(age),
            "periods": self.maybe(0.15, period),
        })
    }

    fn income(&mut self, owners: &[&str]) -> Value {
        let (from_age, kind) =
            (self.whole(52, 80), self.pick(&["pension", "pension", "work", "other"]));
        let is_work = kind == "work";
        json!({
            "amount": self.amount(50_000.0), "fromAge": from_age, "kind": kind,
            "toAge": self.maybe(if is_work { 1.0 } else { 0.3 }, |dice| from_age + dice.whole(1, 12)),
            "index": self.pick(&["prices", "wages", "none"]), "owner": self.pick(owners),
            "taxable": is_work || self.chance(0.8),
            "survivorShare": self.maybe(if is_work { 0.0 } else { 0.4 }, |dice| dice.rate(0.0, 1.0)),
        })
    }

    fn cost(&mut self) -> Value {
        let from_age = self.whole(50, 85);
        json!({
            "amount": self.amount(15_000.0), "fromAge": from_age,
            "toAge": self.maybe(0.7, |dice| from_age + dice.whole(1, 20)),
            "index": self.pick(&["prices", "none"]),
        })
    }

    fn one_off(&mut self) -> Value {
        let most = self.pick(&[-60_000.0, 300_000.0]);
        json!({ "age": self.whole(40, 85), "amount": self.amount(most) })
    }

    /// The inputs that depend on the seed's country.
    fn place(&mut self) -> Value {
        let Some(code) = self.country() else {
            return json!({ "flatTax": self.maybe(0.8, |dice| dice.rate(0.0, 0.4)) });
        };
        let rules = written(CountryRules::built_in(code));
        let regions: Vec<&Value> = rules["regions"].as_array().into_iter().flatten().collect();
        let rents = self.chance(0.3);
        let local = |dice: &mut Self| json!({ "pay": dice.rate(0.0, 0.08), "retirement": dice.rate(0.0, 0.08) });
        json!({
            "country": code, "region": (!regions.is_empty()).then(|| self.pick(&regions)),
            "homeowner": rents.then_some(false),
            "rent": self.maybe(if rents { 0.5 } else { 0.0 }, |dice| dice.amount(30_000.0)),
            "localTax": self.maybe(if code == "us" { 0.4 } else { 0.05 }, local),
        })
    }

    /// One person or a couple, on the default market and with no drawdown.
    pub fn household(&mut self) -> Value {
        let years = if self.chance(0.35) { 0 } else { self.whole(1, 30) };
        self.household_retiring_in(years)
    }

    pub fn household_retiring_in(&mut self, years: u32) -> Value {
        let retirement_age = self.whole(52, 72);
        let mut people = vec![self.person(retirement_age, years)];
        if self.chance(0.5) {
            // The other stops work no later, and is from 52 to 75 on the household's day.
            let (age_then, idle) = (self.whole(52, 75), self.whole(0, years.min(8)));
            people.push(self.person(age_then - idle, years - idle));
            people.rotate_left(self.whole(0, 1) as usize);
        }
        let owners = &["member", "partner"][..people.len()];
        let needs_income = people.iter().all(|person| person["salary"] == 0.0) || self.chance(0.3);
        let target = json!({
            "targetIncome": needs_income.then(|| 15_000.0 + self.amount(90_000.0)),
            "targetBasis": self.maybe(0.4, |dice| dice.pick(&["gross", "net"])),
        });
        let takes_cash = if self.country() == Some("nl") { 0.0 } else { 0.25 };
        let fields = json!({
            "member": with(&people[0], target), "partner": people.get(1),
            "incomes": self.several(3, |dice| dice.income(owners)),
            "oneOffs": self.several(3, Self::one_off), "costs": self.several(2, Self::cost),
            "payout": {
                "toAge": self.maybe(0.5, |dice| dice.whole(86, 100)),
                "feeRate": self.maybe(0.3, |dice| dice.rate(0.0, 0.015)),
                "lumpSum": self.maybe(takes_cash, |dice| dice.rate(0.0, 0.4)),
                "survivorShare": self.maybe(0.4, |dice| dice.rate(0.5, 1.0)),
                "order": self.pick(&ORDERS),
            },
            "deflator": self.pick(&["wages", "prices"]), "strategies": [STRATEGY],
            "simulation": { "paths": 32, "seed": self.whole(0, 1_000) },
        });
        with(&tidy(self.place()), fields)
    }

    /// The same, in a market with no risk.
    pub fn calm_household(&mut self) -> Value {
        let (cash, inflation) = (self.rate(0.0, 0.06), self.rate(0.0, 0.04));
        let market = calm(cash, inflation, inflation + self.rate(-0.005, 0.02));
        let market = with(&market, json!({ "equityReturn": cash + self.rate(0.0, 0.03) }));
        with(&self.household(), json!({ "market": market, "simulation": { "paths": 1 } }))
    }

    pub fn drawdown(&mut self, rule: &str) -> Value {
        let asks_income = matches!(rule, "level" | "guardrails");
        tidy(json!({
            "rule": rule, "afterTax": self.chance(0.5),
            "income": asks_income.then(|| 15_000.0 + self.amount(120_000.0)),
            "rate": self.maybe(if asks_income { 0.0 } else { 0.6 }, |dice| dice.rate(0.01, 0.08)),
            "minimum": self.maybe(0.3, |dice| dice.amount(60_000.0)),
            "equities": self.maybe(0.7, |dice| dice.rate(0.0, 1.0)),
        }))
    }

    /// Years from 1900, with crashes, high inflation and some deflation.
    pub fn history(&mut self, years: usize) -> Value {
        let mut series = |low, high| (0..years).map(|_| self.rate(low, high)).collect::<Vec<_>>();
        json!({
            "firstYear": 1900, "equities": series(-0.3, 0.48), "bonds": series(-0.1, 0.18),
            "inflation": series(-0.02, 0.08)
        })
    }
}
