//! A member and a market that have passed their checks, and what they are worth today.

use crate::InputError;
use crate::control::guarantee::{GuaranteeFormula, Position, RiskyHoldings, Strategy};
use crate::market::regime_switching::claims::{Claim, Flow};
use crate::market::regime_switching::{Index, Market};
use serde::Serialize;
use tsify::Tsify;

pub(super) struct Plan {
    pub market: Market,
    pub rate: f64,
    pub price_level: f64,
    pub horizon: usize,
    pub payout_years: usize,
    pub balance: f64,
    pub contribution: f64,
    pub contributions: Index,
    pub living_cost: f64,
    pub living_costs: Index,
    pub risk_aversion: f64,
    pub formula: GuaranteeFormula,
}

/// Shares that sum to one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GuaranteeWeights {
    pub bond: f64,
    pub indexed_bond: f64,
    pub stock: f64,
    pub cash: f64,
}

impl GuaranteeWeights {
    /// None unless the whole is above zero, and large enough for the shares to be finite.
    pub(super) fn of(amounts: RiskyHoldings, whole: f64) -> Option<Self> {
        let shares = amounts.per(whole);
        let RiskyHoldings { bond, indexed_bond, stock } = shares;
        let cash = 1.0 - shares.total();
        (whole > 0.0 && cash.is_finite()).then_some(Self { bond, indexed_bond, stock, cash })
    }
}

impl Plan {
    pub fn strategy(&self, formula: GuaranteeFormula) -> Strategy {
        Strategy { assets: self.market.assets(), risk_aversion: self.risk_aversion, formula }
    }

    /// The contributions to come (42) and the guaranteed living costs (50).
    pub fn flows(&self, years_left: f64) -> (Flow, Flow) {
        let end = years_left + self.payout_years as f64;
        (
            Claim::new(&self.market, self.contributions).flow(0.0, years_left),
            Claim::new(&self.market, self.living_costs).flow(years_left, end),
        )
    }

    pub fn position_today(&self) -> Position {
        let (contributions, guarantee) = self.flows(self.horizon as f64);
        let regimes = &self.market.regimes;
        let stock_drift = regimes.expected_drift(&regimes.initial());
        Position {
            balance: self.balance,
            contributions: contributions.value(self.contribution, self.rate),
            guarantee: guarantee.value(self.living_cost, self.rate),
            risk_prices: self.market.risk_prices(self.rate, stock_drift),
        }
    }

    pub fn weights_today(&self, today: &Position) -> Result<GuaranteeWeights, InputError> {
        GuaranteeWeights::of(self.strategy(self.formula).amounts(today), self.balance)
            .ok_or_else(|| self.overflow())
    }

    /// Weights grow without bound as the balance or the risk aversion nears zero.
    pub fn overflow(&self) -> InputError {
        let field = if self.risk_aversion < self.balance { "riskAversion" } else { "balance" };
        InputError::new(field, "is so close to 0 that the weights are too large to compute")
    }

    /// The living cost whose guarantee would take everything; none if the guarantee costs nothing.
    pub fn affordable_living_cost(&self, today: &Position) -> Option<f64> {
        let unit_cost = self.flows(self.horizon as f64).1.value(1.0, self.rate).amount;
        Some((today.balance + today.contributions.amount) / unit_cost).filter(|c| c.is_finite())
    }

    /// Z(0) ≥ 0, the constraint of (17).
    pub fn check_affordable(&self, today: &Position) -> Result<(), InputError> {
        if today.surplus() >= 0.0 {
            return Ok(());
        }
        // A limit that is quoted must itself pass.
        let most = self.affordable_living_cost(today).map_or(0.0, |most| most * (1.0 - 1e-12));
        let reason = format!(
            "cannot be afforded: the guarantee costs {}, and the balance and contributions are \
             worth {}, a shortfall of {}; at most {} a year can be guaranteed",
            six_figures(today.guarantee.amount, f64::round),
            six_figures(today.balance + today.contributions.amount, f64::round),
            six_figures(-today.surplus(), f64::round),
            six_figures(most, f64::floor),
        );
        let error = InputError::new("livingCost", reason).with_code("unaffordable");
        Err(error.with_limits(Some(0.0), Some(most)))
    }
}

fn six_figures(value: f64, round: fn(f64) -> f64) -> String {
    if !(1e-9..1e16).contains(&value) {
        return format!("{value:.5e}");
    }
    let decimals = (5.0 - libm::log10(value).floor()).max(0.0);
    let scale = libm::pow(10.0, decimals);
    (round(value * scale) / scale).to_string()
}
