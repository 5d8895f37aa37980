//! The paper's market as an input: Tables 1 and 4.

use crate::InputError;
use crate::input::between;
use crate::market::brennan_xia::{Correlation, Dynamics};
use crate::market::kernel::Kernel;
use nalgebra::Vector3;
use serde::Deserialize;
use tsify::Tsify;

/// π̄. The paper gives none, and no weight, ratio or real price depends on it.
const INFLATION_MEAN: f64 = 0.02;

/// What is left out takes the paper's value.
#[derive(Clone, Debug, PartialEq, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct RecoveryMarket {
    /// r_0, the real rate today: 0.01.
    pub initial_rate: f64,
    /// r̄: 0.02.
    pub rate_mean: f64,
    /// κ_r: 0.6. The paper also uses 0.1.
    pub rate_reversion: f64,
    /// σ_r: 0.026.
    pub rate_volatility: f64,
    /// κ_π: 0.03, which the paper does not state but its tables imply.
    pub inflation_reversion: f64,
    /// σ_π: 0.014.
    pub inflation_volatility: f64,
    /// σ_S: 0.16.
    pub equity_volatility: f64,
    /// ω, the real pricing kernel's loading on each shock: −0.2, 0.17 and 0.12.
    pub kernel_loading: RecoveryLoading,
    /// ξ, the price level's loading on each shock: 0, 0 and 0.015.
    pub price_loading: RecoveryLoading,
    /// σ_Π. If it is given, ξ is scaled so that the price level has this volatility.
    pub price_volatility: Option<f64>,
    pub correlation: RecoveryCorrelation,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct RecoveryLoading {
    pub stock: Option<f64>,
    pub rate: Option<f64>,
    pub inflation: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct RecoveryCorrelation {
    /// ρ_Sr: −0.12.
    pub stock_rate: f64,
    /// ρ_rπ: −0.06.
    pub rate_inflation: f64,
    /// ρ_Sπ: −0.024.
    pub stock_inflation: f64,
}

impl Default for RecoveryMarket {
    fn default() -> Self {
        Self {
            initial_rate: 0.01,
            rate_mean: 0.02,
            rate_reversion: 0.6,
            rate_volatility: 0.026,
            inflation_reversion: 0.03,
            inflation_volatility: 0.014,
            equity_volatility: 0.16,
            kernel_loading: RecoveryLoading::default(),
            price_loading: RecoveryLoading::default(),
            price_volatility: None,
            correlation: RecoveryCorrelation::default(),
        }
    }
}

impl Default for RecoveryCorrelation {
    fn default() -> Self {
        Self { stock_rate: -0.12, rate_inflation: -0.06, stock_inflation: -0.024 }
    }
}

impl RecoveryMarket {
    pub(super) fn kernel(&self) -> Result<Kernel, InputError> {
        let correlation = self.correlation.check().map_err(|error| error.within("correlation"))?;
        let dynamics = Dynamics {
            rate_mean: between("rateMean", self.rate_mean, -0.2, 0.3)?,
            rate_reversion: between("rateReversion", self.rate_reversion, 0.0, 10.0)?,
            inflation_mean: INFLATION_MEAN,
            inflation_reversion: between(
                "inflationReversion",
                self.inflation_reversion,
                0.0,
                10.0,
            )?,
            volatility: Vector3::new(
                between("equityVolatility", self.equity_volatility, 0.0, 1.0)?,
                between("rateVolatility", self.rate_volatility, 0.0, 0.2)?,
                between("inflationVolatility", self.inflation_volatility, 0.0, 0.2)?,
            ),
            price_loading: self.xi(&correlation)?,
            correlation,
        };
        let omega = self.kernel_loading.check("kernelLoading", [-0.2, 0.17, 0.12], 2.0)?;
        Ok(Kernel::new(dynamics, omega, between("initialRate", self.initial_rate, -0.2, 0.3)?))
    }

    fn xi(&self, correlation: &Correlation) -> Result<Vector3<f64>, InputError> {
        let xi = self.price_loading.check("priceLoading", [0.0, 0.0, 0.015], 0.2)?;
        let Some(volatility) = self.price_volatility else { return Ok(xi) };
        if between("priceVolatility", volatility, 0.0, 0.2)? == 0.0 {
            return Ok(Vector3::zeros());
        }
        let implied = xi.dot(&(correlation.matrix() * xi)).sqrt();
        if implied == 0.0 {
            return Err(InputError::new("priceVolatility", "must be 0 if all of priceLoading is"));
        }
        Ok(xi * (volatility / implied))
    }
}

impl RecoveryLoading {
    fn check(&self, field: &str, paper: [f64; 3], limit: f64) -> Result<Vector3<f64>, InputError> {
        let one = |name, value: Option<f64>, paper| {
            between(name, value.unwrap_or(paper), -limit, limit).map_err(|e| e.within(field))
        };
        Ok(Vector3::new(
            one("stock", self.stock, paper[0])?,
            one("rate", self.rate, paper[1])?,
            one("inflation", self.inflation, paper[2])?,
        ))
    }
}

impl RecoveryCorrelation {
    fn check(&self) -> Result<Correlation, InputError> {
        Correlation::new(
            between("stockRate", self.stock_rate, -1.0, 1.0)?,
            between("rateInflation", self.rate_inflation, -1.0, 1.0)?,
            between("stockInflation", self.stock_inflation, -1.0, 1.0)?,
        )
        .ok_or_else(|| {
            let reason = "is impossible: no three distinct shocks have these correlations together";
            InputError::new("", reason).with_code("correlation")
        })
    }
}
