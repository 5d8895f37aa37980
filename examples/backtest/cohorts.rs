//! The careers of the test: what the calculator projects for each, and what history gave.

use crate::history::Year;
use pensionscope::calculator::project;
use pensionscope::input::from_json;
use pensionscope::internals::market::basis::Basis;
use serde_json::json;
use std::collections::BTreeMap;

const CONTRIBUTION_RATE: f64 = 0.12;
const FEE_RATE: f64 = 0.006;
const RETIREMENT_AGE: i32 = 67;
const PATHS: u32 = 100_000;

#[derive(Clone, Copy)]
pub struct Career {
    pub years: i32,
    /// In salaries.
    pub balance: f64,
}

pub const CAREERS: [Career; 4] = [
    Career { years: 5, balance: 5.0 },
    Career { years: 10, balance: 4.0 },
    Career { years: 20, balance: 2.0 },
    Career { years: 32, balance: 0.83 },
];
pub const MIXES: [&str; 4] = ["cash", "conservative", "balanced", "growth"];

/// One mix over one career, as the calculator projects it.
pub struct Forecast {
    pub career: Career,
    pub mix: String,
    equities: f64,
    cash: f64,
    /// The 5th and 95th percentiles of the final balance, in final salaries.
    pub range: (f64, f64),
    pub median_rate: f64,
}

pub fn forecasts(basis: Basis, career: Career) -> Result<Vec<Forecast>, String> {
    let input = json!({
        "member": {
            "age": RETIREMENT_AGE - career.years, "retirementAge": RETIREMENT_AGE, "salary": 1,
            "balance": career.balance, "contributionRate": CONTRIBUTION_RATE, "feeRate": FEE_RATE,
        },
        "basis": basis, "strategies": MIXES, "simulation": { "paths": PATHS },
    });
    let projection = from_json(&input.to_string()).and_then(|input| project(&input));
    let strategies = projection.map_err(|error| error.to_string())?.strategies;
    let forecasts = strategies.into_iter().map(|strategy| Forecast {
        career,
        equities: strategy.holdings.equities[0],
        cash: strategy.holdings.cash.map_or(0.0, |cash| cash[0]),
        range: (strategy.balance.p5, strategy.balance.p95),
        median_rate: strategy.replacement_rate.p50,
        mix: strategy.id,
    });
    Ok(forecasts.collect())
}

impl Forecast {
    /// The final balance in final salaries, if the history has every year from `start`.
    pub fn outcome(&self, history: &BTreeMap<i32, Year>, start: i32) -> Option<f64> {
        (start..start + self.career.years).try_fold(self.career.balance, |balance, year| {
            let Year { equities, bonds, cash, wages } = history.get(&year)?;
            let in_bonds = 1.0 - self.equities - self.cash;
            let gross = 1.0 + self.equities * equities + self.cash * cash + in_bonds * bonds;
            Some(balance * gross * (1.0 - FEE_RATE) / (1.0 + wages) + CONTRIBUTION_RATE)
        })
    }
}
