//! Integrals of e^(−κt), the building blocks of mean-reverting models, accurate down to κ = 0.

use super::quadrature::integrate;

/// Below this κτ the closed forms cancel, and one panel of quadrature is exact to rounding.
const SMALL: f64 = 0.1;

/// B(τ) = ∫₀^τ e^(−κt) dt.
pub fn duration(kappa: f64, tau: f64) -> f64 {
    if kappa * tau < f64::EPSILON { tau } else { -libm::expm1(-kappa * tau) / kappa }
}

/// ∫₀^τ B(t) dt.
pub fn duration_integral(kappa: f64, tau: f64) -> f64 {
    if kappa * tau < SMALL {
        return integrate(|t| duration(kappa, t), 0.0, tau, 1);
    }
    (tau - duration(kappa, tau)) / kappa
}

/// ∫₀^τ B_a(t) B_b(t) dt, for two speeds of decay.
pub fn duration_product_integral(a: f64, b: f64, tau: f64) -> f64 {
    if (a + b) * tau < SMALL {
        return integrate(|t| duration(a, t) * duration(b, t), 0.0, tau, 1);
    }
    let product = duration(a, tau) * duration(b, tau);
    (duration_integral(a, tau) + duration_integral(b, tau) - product) / (a + b)
}
