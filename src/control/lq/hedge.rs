//! All of the linear algebra that one year of the recursions needs. It depends on the market alone.

use crate::control::tracking::Tracking;
use crate::market::var::MarketYear;
use nalgebra::DVector;

/// With μ = E\[θ\], Σ = Cov(θ, θ) and s = Cov(θ, p).
#[derive(Clone, Debug)]
pub struct Hedge {
    /// r.
    pub(super) cash: f64,
    /// E[θθ′]⁻¹ E\[θ\]: what is invested for each unit by which the aim would be missed.
    pub(super) per_gap: DVector<f64>,
    /// 1 − E[θ′] E[θθ′]⁻¹ E\[θ\]: the share of a squared gap that is left after investing so.
    pub(super) gap_left: f64,
    /// Σ⁻¹s: the amounts that move most like the wage.
    pub(super) like_wage: DVector<f64>,
    /// E\[p\] − μ′Σ⁻¹s: the wage's growth, less the premium that selling those amounts gives up.
    pub(super) hedged_growth: f64,
    /// The variance of p that no asset can hedge.
    pub(super) wage_risk: f64,
    /// E[p²].
    pub(super) wage_square: f64,
}

impl Hedge {
    /// None if rounding has left the covariance singular.
    pub fn new(market: &MarketYear) -> Option<Self> {
        // E[θθ′] = Σ + μμ′ turns singular as the variance vanishes. Tracking the centred returns,
        // whose mean square is Σ, gives the same amounts by Sherman and Morrison's formula.
        let tracking = Tracking::new(market.asset_covariance())?;
        let (mu, s) = (market.excess_mean(), market.wage_covariance());
        let (tangency, like_wage) = (tracking.amounts(&mu), tracking.amounts(&s));
        let gap_left = 1.0 / (1.0 + mu.dot(&tangency));
        Some(Self {
            cash: market.cash(),
            per_gap: tangency * gap_left,
            gap_left,
            hedged_growth: market.wage_mean() - mu.dot(&like_wage),
            wage_risk: market.wage_variance() - s.dot(&like_wage),
            wage_square: market.wage_variance() + market.wage_mean() * market.wage_mean(),
            like_wage,
        })
    }

    /// r, the gross risk-free return.
    pub fn cash(&self) -> f64 {
        self.cash
    }
}
