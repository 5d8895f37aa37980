//! Standard errors that allow for years which resemble their neighbours.
//!
//! Leaving out one year at a time gives each year's influence on an estimate, and the jackknife's
//! error. Inflation and interest rates persist, so that error is widened by √(1 + 2ρ / (1 − φ)),
//! as for influences whose autocorrelation starts at ρ and falls by a factor φ each year.

use super::moments::{COUNT, Sample};

/// A history cannot tell slower decays apart, and the widening grows without bound among them.
const SLOWEST_DECAY: f64 = 0.9;

pub fn standard_errors(sample: &Sample) -> [f64; COUNT] {
    let partial: Vec<_> = (0..sample.years).map(|year| sample.estimate(Some(year))).collect();
    std::array::from_fn(|index| {
        let values: Vec<_> = partial.iter().filter_map(|estimates| estimates[index]).collect();
        standard_error(&values)
    })
}

fn standard_error(partial: &[f64]) -> f64 {
    let n = partial.len() as f64;
    let mean = partial.iter().sum::<f64>() / n;
    let squares: f64 = partial.iter().map(|x| (x - mean) * (x - mean)).sum();
    if squares == 0.0 {
        return 0.0;
    }
    let correlation = |lag: usize| {
        let pairs = partial.iter().zip(&partial[lag..]);
        pairs.map(|(a, b)| (a - mean) * (b - mean)).sum::<f64>() / squares
    };
    // A short sample understates both correlations, by about these amounts for an autoregression.
    let rho = ((n * correlation(1) + 1.0) / (n - 4.0)).clamp(0.0, 1.0);
    let second = correlation(2) + ((1.0 + rho) * (1.0 + rho) + 6.0 * rho * rho) / n;
    // The ratio is mostly noise where ρ is small, so a weak correlation may not also be a long one.
    let decay =
        if rho > 0.0 { (second / rho).clamp(0.0, rho.sqrt().min(SLOWEST_DECAY)) } else { 0.0 };
    // However persistent they are, n years tell as much as one does.
    let widening = (1.0 + 2.0 * rho / (1.0 - decay)).min(n);
    (squares * (n - 1.0) / n * widening).sqrt()
}
