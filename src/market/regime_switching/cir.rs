//! The rate of Cox, Ingersoll and Ross, dR = (a − bR) dt − σ √R dW, sampled exactly.
//!
//! After Δ years R is c times a noncentral χ², with c = σ²(1 − e^(−bΔ))/4b, 4a/σ² degrees of
//! freedom and noncentrality R e^(−bΔ)/c. That holds whether or not 2a ≥ σ², the Feller condition.

use crate::numeric::decay::duration;
use crate::numeric::random::{Stream, normal};
use rand::Rng;
use rand_distr::{Gamma, Poisson};

/// a ≥ 0, b > 0 and σ > 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cir {
    pub drift: f64,
    pub reversion: f64,
    pub volatility: f64,
}

impl Cir {
    /// Whether the Feller condition holds, so that the rate never touches zero.
    pub fn stays_positive(&self) -> bool {
        2.0 * self.drift >= self.volatility * self.volatility
    }
}

/// What the rate did in one step.
#[derive(Clone, Copy, Debug)]
pub struct RateMove {
    pub end: f64,
    /// ∫R dt.
    pub integral: f64,
    /// ∫√R dW.
    pub shock: f64,
}

/// A step of one length.
#[derive(Clone, Debug)]
pub struct CirStep {
    cir: Cir,
    years: f64,
    decay: f64,
    scale: f64,
    degrees: f64,
    /// χ² with one degree fewer, where there is more than one.
    central: Option<Gamma<f64>>,
    /// The weight of each end in ∫R dt.
    end_weight: f64,
}

impl CirStep {
    pub fn new(cir: Cir, years: f64) -> Self {
        let Cir { drift: a, reversion: b, volatility: sigma } = cir;
        let degrees = 4.0 * a / (sigma * sigma);
        Self {
            cir,
            years,
            decay: libm::exp(-b * years),
            scale: 0.25 * sigma * sigma * duration(b, years),
            degrees,
            central: Gamma::new(0.5 * (degrees - 1.0), 2.0).ok(),
            end_weight: libm::tanh(0.5 * b * years) / b,
        }
    }

    /// The end is exact. The integral is interpolated between the ends, with weights that make
    /// its mean exact, and the shock is what the law of motion then leaves. The trapezoid's
    /// weights would give the shock a drift, which is large when σ is small.
    #[inline]
    pub fn sample(&self, start: f64, stream: &mut Stream) -> RateMove {
        let Cir { drift: a, reversion: b, volatility: sigma } = self.cir;
        let end = self.scale * self.noncentral_chi_square(start * self.decay / self.scale, stream);
        let integral =
            self.end_weight * (start + end) + a / b * (self.years - 2.0 * self.end_weight);
        RateMove { end, integral, shock: (a * self.years - b * integral - (end - start)) / sigma }
    }

    #[inline]
    fn noncentral_chi_square(&self, noncentrality: f64, stream: &mut Stream) -> f64 {
        if let Some(central) = self.central {
            let shifted = normal(stream) + noncentrality.sqrt();
            return shifted * shifted + stream.sample(central);
        }
        // A Poisson mixture of central ones. Neither law exists at 0, where its draw is 0.
        let count = Poisson::new(0.5 * noncentrality).map_or(0.0, |law| stream.sample(law));
        Gamma::new(0.5 * self.degrees + count, 2.0).map_or(0.0, |law| stream.sample(law))
    }
}
