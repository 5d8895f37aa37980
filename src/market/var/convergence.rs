//! Whether two chains have forgotten where they began, and have run long enough.

use serde::Serialize;
use tsify::Tsify;

const MAX_R_HAT: f64 = 1.05;
const MIN_EFFECTIVE_DRAWS: f64 = 100.0;

/// The worst figures over all of the parameters.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Convergence {
    /// True when `rHat` is at most 1.05 and `effectiveDraws` is at least 100.
    pub converged: bool,
    /// Gelman and Rubin's ratio, over the halves of both chains. It nears 1 as they agree.
    pub r_hat: f64,
    /// How many independent draws would be as informative.
    pub effective_draws: f64,
}

impl Convergence {
    /// For one parameter, from two chains of equal length laid end to end.
    pub fn of(draws: &[f64]) -> Self {
        let (first, second) = draws.split_at(draws.len() / 2);
        let n = first.len() / 2;
        let halves = [&first[..n], &first[n..2 * n], &second[..n], &second[n..2 * n]];
        let means = halves.map(|half| half.iter().sum::<f64>() / n as f64);
        let autocovariance = |lag: usize| {
            let products = halves.iter().zip(means).map(|(half, mean)| {
                half.iter().zip(&half[lag..]).map(|(a, b)| (a - mean) * (b - mean)).sum::<f64>()
            });
            products.sum::<f64>() / (4 * n) as f64
        };
        let grand_mean = means.iter().sum::<f64>() / 4.0;
        let between = means.iter().map(|m| (m - grand_mean) * (m - grand_mean)).sum::<f64>() / 3.0;
        let variance = autocovariance(0);
        if variance == 0.0 {
            // A prior so tight that the parameter is a constant.
            return Self::new(1.0, (4 * n) as f64);
        }
        let (within, pooled) = (variance * n as f64 / (n - 1) as f64, variance + between);
        // Geyer's rule: add autocorrelations in pairs for as long as a pair is positive.
        let correlation = |lag| 1.0 - (within - autocovariance(lag)) / pooled;
        let pairs = (0..n / 2).map(|pair| correlation(2 * pair) + correlation(2 * pair + 1));
        let delay = 2.0 * pairs.take_while(|&sum| sum > 0.0).sum::<f64>() - 1.0;
        Self::new((pooled / within).sqrt(), (4 * n) as f64 / delay.max(1.0))
    }

    pub fn worse(self, other: Self) -> Self {
        Self::new(self.r_hat.max(other.r_hat), self.effective_draws.min(other.effective_draws))
    }

    pub fn warning(&self) -> Option<String> {
        (!self.converged).then(|| {
            format!(
                "The sampler has not converged: R-hat is {:.3} (at most {MAX_R_HAT} is wanted), \
                 with {:.0} effective draws (at least {MIN_EFFECTIVE_DRAWS}). Raise sampler.draws \
                 or sampler.burnIn.",
                self.r_hat, self.effective_draws
            )
        })
    }

    fn new(r_hat: f64, effective_draws: f64) -> Self {
        let converged = r_hat <= MAX_R_HAT && effective_draws >= MIN_EFFECTIVE_DRAWS;
        Self { converged, r_hat, effective_draws }
    }
}
