//! The standard normal distribution.

use super::roots::bisect;
use std::f64::consts::{SQRT_2, TAU};

pub fn density(z: f64) -> f64 {
    libm::exp(-0.5 * z * z) / TAU.sqrt()
}

/// P(Z ≤ z).
pub fn cumulative(z: f64) -> f64 {
    0.5 * libm::erfc(-z / SQRT_2)
}

/// The z with P(Z ≤ z) = `chance`, for a chance strictly between 0 and 1.
pub fn quantile(chance: f64) -> f64 {
    if chance > 0.5 {
        return -quantile(1.0 - chance);
    }
    bisect(|z| cumulative(z) - chance, -40.0, 0.0)
}
