//! The estimates themselves. In the planning market, a year's logs are
//!
//! ```text
//! prices     p = ∫π dt − σ_π²/2 + σ_π W_π
//! cash       c = ∫(r + π) dt
//! equities   c + λ_S σ_S − σ_S²/2 + σ_S W_S
//! wages      p + ln(1 + wageGrowth) − π̄ + σ_w Z
//! ```
//!
//! with r and π stationary. Persistent series vary less within a sample than in the long run, so a
//! sample variance is matched to its expectation over that many years.

use crate::market::brennan_xia::{INFLATION, RATE};
use crate::market::planning::{Assumptions, BOND_MATURITY, PlanningMarket};
use crate::numeric::decay::{duration, duration_integral, duration_product_integral};
use libm::{exp, expm1};

pub const COUNT: usize = 9;

/// Yearly log returns and log growth.
pub struct Sample {
    pub years: usize,
    pub equities: Option<Vec<f64>>,
    pub bonds: Option<Vec<f64>>,
    pub cash: Option<Vec<f64>>,
    pub prices: Option<Vec<f64>>,
    pub wages: Option<Vec<f64>>,
}

#[derive(Clone, Copy)]
struct Spread {
    mean: f64,
    variance: f64,
}

impl Sample {
    /// In the order of `AssumptionName`, from every year but `omitted`.
    pub fn estimate(&self, omitted: Option<usize>) -> [Option<f64>; COUNT] {
        let zeros = Some(vec![0.0; self.years]);
        let gap = |a: &Option<Vec<f64>>, b: &Option<Vec<f64>>| {
            Some(spread(a.as_ref()?, b.as_ref()?, omitted))
        };
        let own = |series| gap(series, &zeros);
        let standard =
            PlanningMarket::new(&Assumptions::default()).expect("the defaults are valid");
        let dynamics = &standard.model.dynamics;

        let price_risk = self.unit_variance(dynamics.inflation_reversion, 1.0);
        let sigma_pi = own(&self.prices).map(|p| (p.variance / price_risk).sqrt());
        let price_drag = sigma_pi.map_or(0.0, |sigma| 0.5 * sigma * sigma);
        let sigma_r = gap(&self.cash, &self.prices).zip(sigma_pi).map(|(real, sigma_pi)| {
            let rho = dynamics.correlation.matrix()[(RATE, INFLATION)];
            self.rate_volatility(real.variance, sigma_pi, dynamics.rate_reversion, rho)
        });
        let sigma_s =
            gap(&self.equities, &self.cash).or(own(&self.equities)).map(|e| e.variance.sqrt());
        [
            own(&self.prices).map(|p| expm1(p.mean + price_drag)),
            own(&self.wages).map(|w| expm1(w.mean + price_drag)),
            own(&self.cash).map(|c| expm1(c.mean)),
            own(&self.equities).zip(sigma_s).map(|(e, sigma)| expm1(e.mean + 0.5 * sigma * sigma)),
            gap(&self.bonds, &self.cash)
                .map(|b| term_premium(standard.clone(), b.mean, sigma_r, sigma_pi)),
            sigma_s,
            sigma_r,
            sigma_pi,
            gap(&self.wages, &self.prices).map(|real| real.variance.sqrt()),
        ]
    }

    /// The expected sample variance of a series whose autocovariance at lag k ≥ 1 is
    /// `lagged` e^(−κ(k − 1)).
    fn expected_variance(&self, variance: f64, lagged: f64, kappa: f64) -> f64 {
        let (n, decay) = (self.years as f64, exp(-kappa));
        // Horner's rule for Σ (n − k) decay^(k − 1).
        let weight = (1..self.years).fold(0.0, |sum, pairs| sum * decay + pairs as f64);
        variance - 2.0 * lagged * weight / (n * (n - 1.0))
    }

    /// That of a year's ∫x dt + ξW, where dx = −κx dt + dW.
    fn unit_variance(&self, kappa: f64, xi: f64) -> f64 {
        let b = duration(kappa, 1.0);
        let inherited = b * b / (2.0 * kappa);
        let new = duration_product_integral(kappa, kappa, 1.0)
            + 2.0 * xi * duration_integral(kappa, 1.0)
            + xi * xi;
        self.expected_variance(inherited + new, inherited + xi * b * b, kappa)
    }

    /// Solves for σ_r the variance of c − p = ∫r dt − σ_π W_π, up to a constant. It is 0 where
    /// surprises in prices alone explain that variance.
    fn rate_volatility(&self, real_variance: f64, sigma_pi: f64, kappa: f64, rho: f64) -> f64 {
        let b = duration(kappa, 1.0);
        let overlap = self.expected_variance(2.0 * duration_integral(kappa, 1.0), b * b, kappa);
        let (square, half_linear) =
            (self.unit_variance(kappa, 0.0), -0.5 * rho * sigma_pi * overlap);
        let unexplained = (real_variance - sigma_pi * sigma_pi).max(0.0);
        (((half_linear * half_linear + square * unexplained).sqrt() - half_linear) / square)
            .max(0.0)
    }
}

/// Of `a − b`.
fn spread(a: &[f64], b: &[f64], omitted: Option<usize>) -> Spread {
    let kept = (0..a.len()).filter(|&year| Some(year) != omitted).map(|year| a[year] - b[year]);
    let count = kept.clone().count() as f64;
    let mean = kept.clone().sum::<f64>() / count;
    Spread { mean, variance: kept.map(|x| (x - mean) * (x - mean)).sum::<f64>() / (count - 1.0) }
}

/// The premium at which the market's rolled bond earns `excess` above cash, in logs. That excess
/// is linear in the premium. A volatility that the history does not give keeps its default.
fn term_premium(
    mut market: PlanningMarket,
    excess: f64,
    sigma_r: Option<f64>,
    sigma_pi: Option<f64>,
) -> f64 {
    let model = &mut market.model;
    let volatility = &mut model.dynamics.volatility;
    volatility[RATE] = sigma_r.unwrap_or(volatility[RATE]);
    volatility[INFLATION] = sigma_pi.unwrap_or(volatility[INFLATION]);
    let per_unit = model.premium[RATE] / Assumptions::default().term_premium;
    let [without, with] = [0.0, per_unit].map(|premium| {
        model.premium[RATE] = premium;
        let log_price = |maturity| model.nominal_bond(maturity).log_price_at_means;
        let cash = model.dynamics.rate_mean + model.dynamics.inflation_mean;
        log_price(BOND_MATURITY - 1.0) - log_price(BOND_MATURITY) - cash
    });
    (excess - without) / (with - without)
}
