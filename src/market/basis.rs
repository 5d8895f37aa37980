//! The two sets of market assumptions that a projection can start from.
//!
//! Both are the market of [`planning`](super::planning), so every price keeps its closed form. The
//! calibrated basis adds one thing to its law of motion: long-run wage growth is not known.
//!
//! ```text
//! log real wage    w(t + 1) = w(t) + g + τ Z + σ_w ε(t + 1)
//! ```
//!
//! Z is a standard normal, drawn once for each scenario, and τ is `wage_trend_deviation`.
//! docs/ranges.md gives the evidence for each value.

use super::planning::{self, Assumptions, PlanningMarket};
use crate::input::InputError;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// κ_π. A surprise in inflation halves in seven years, where the planning basis has it halve in two.
const CALIBRATED_INFLATION_REVERSION: f64 = 0.1;
/// ρ_rπ. Interest rates have lagged behind inflation, so the real rate falls when inflation rises.
const CALIBRATED_RATE_INFLATION_CORRELATION: f64 = -0.4;
/// τ / σ_w. Tying them together leaves one outcome when every volatility is 0.
const TREND_PER_WAGE_VOLATILITY: f64 = 0.4;

/// Where the market's defaults come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Basis {
    /// Long-run averages are taken as known.
    Planning,
    /// The same typical outcome, with a range as wide as history's.
    #[default]
    Calibrated,
}

/// All that the scenarios' law depends on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Market {
    pub planning: PlanningMarket,
    /// τ: the standard deviation of the log real wage's yearly drift, drawn once for each scenario.
    pub wage_trend_deviation: f64,
}

impl Basis {
    /// The assumptions that hold where the input gives none.
    pub fn defaults(self) -> Assumptions {
        match self {
            Self::Planning => Assumptions::default(),
            Self::Calibrated => Assumptions {
                // Shares compound at 7.0% on both bases.
                equity_return: 0.096,
                equity_volatility: 0.22,
                rate_volatility: 0.02,
                inflation_volatility: 0.02,
                wage_volatility: 0.025,
                ..Assumptions::default()
            },
        }
    }

    /// The market that these assumptions describe on this basis.
    pub fn market(self, assumptions: &Assumptions) -> Result<Market, InputError> {
        let mut planning = PlanningMarket::new(assumptions)?;
        let wage_trend_deviation = match self {
            Self::Planning => 0.0,
            Self::Calibrated => {
                let dynamics = &mut planning.model.dynamics;
                dynamics.inflation_reversion = CALIBRATED_INFLATION_REVERSION;
                dynamics.correlation = planning::correlation(CALIBRATED_RATE_INFLATION_CORRELATION);
                TREND_PER_WAGE_VOLATILITY * planning.wage_volatility
            }
        };
        Ok(Market { planning, wage_trend_deviation })
    }
}

impl Market {
    /// Whether every scenario is the same.
    pub fn is_riskless(&self) -> bool {
        let volatility = &self.planning.model.dynamics.volatility;
        volatility.iter().chain([&self.planning.wage_volatility]).all(|&it| it == 0.0)
    }

    /// The share of a long bond's value that its yield is each year, at average rates.
    pub fn long_yield(&self) -> f64 {
        const LONG: f64 = 20.0;
        -libm::expm1(self.planning.model.nominal_bond(LONG).log_price_at_means / LONG)
    }

    /// The expected real wage after `years`, over today's.
    pub fn expected_wage(&self, years: usize) -> f64 {
        let trend_deviation = years as f64 * self.wage_trend_deviation;
        self.planning.expected_wage(years) * libm::exp(0.5 * trend_deviation * trend_deviation)
    }
}
