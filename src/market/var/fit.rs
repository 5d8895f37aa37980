//! The autoregression fitted to the first years of a history, and what it then expects.

use super::prior::Scale;
use super::{Convergence, History, MarketPrior, MarketYear, Sampler};
use crate::{InputError, Progress};
use nalgebra::{DMatrix, DVector};

/// One year ahead: the risk-free return, and a normal law for η.
#[derive(Clone, Debug)]
pub struct Forecast {
    pub risk_free: f64,
    pub mean: DVector<f64>,
    pub covariance: DMatrix<f64>,
}

impl Forecast {
    pub fn moments(&self) -> MarketYear {
        MarketYear::from_log_wage(self.risk_free, self.mean.clone(), self.covariance.clone())
    }
}

/// It holds a copy of the years that it was fitted to and no others, so it cannot look ahead.
pub struct Fit {
    /// η, one column a year.
    eta: DMatrix<f64>,
    risk_free: Vec<f64>,
    /// Each column is one draw of the d × (1 + d) matrix [b₀ B], or of Σ, laid out by columns.
    pub(super) coefficient_draws: DMatrix<f64>,
    pub(super) sigma_draws: DMatrix<f64>,
    /// The posterior means of [b₀ B] and of Σ.
    pub(super) coefficients: DMatrix<f64>,
    pub(super) sigma: DMatrix<f64>,
    pub(super) prior: MarketPrior,
    pub convergence: Convergence,
}

impl Fit {
    /// Fits the first `years` years, which must be at least [`History::years_to_fit`].
    pub fn new(
        history: &History,
        years: usize,
        sampler: &Sampler,
        progress: Progress,
    ) -> Result<Self, InputError> {
        let d = history.assets.len() + 1;
        let eta = DMatrix::from_fn(d, years, |i, year| match history.assets.get(i) {
            Some(asset) => asset.returns[year],
            None => libm::log1p(history.wage_growth[year]),
        });
        let scale = Scale::new(sampler.prior(), &eta, history)?;
        let standard = |year: usize, i: usize| (eta[(i, year)] - scale.origin[i]) / scale.unit[i];
        let y = DMatrix::from_fn(years - 1, d, |year, i| standard(year + 1, i));
        let x = DMatrix::from_fn(years - 1, d, standard).insert_column(0, 1.0);
        let mut draws = sampler.run(&x, &y, progress).ok_or_else(|| {
            InputError::new("history", "has series too much alike for the model to be fitted")
        })?;

        let lower = (0..d).flat_map(|i| (0..=i).map(move |j| j * d + i));
        let parameters = draws.beta.row_iter().chain(lower.map(|row| draws.sigma.row(row)));
        let convergence = parameters
            .map(|row| Convergence::of(row.transpose().as_slice()))
            .reduce(Convergence::worse)
            .expect("a model has parameters");

        let units = &scale.unit * scale.unit.transpose();
        for mut draw in draws.sigma.column_iter_mut() {
            draw.iter_mut().zip(&units).for_each(|(value, unit)| *value *= unit);
        }
        for draw in draws.beta.as_mut_slice().chunks_mut(d * (1 + d)) {
            let restored = scale.restore(draw);
            draw.copy_from_slice(restored.as_slice());
        }
        let sigma = DMatrix::from_column_slice(d, d, draws.sigma.column_mean().as_slice());
        Ok(Self {
            coefficients: scale.restore(draws.beta_mean.as_slice()),
            sigma: (&sigma + sigma.transpose()) * 0.5,
            coefficient_draws: draws.beta,
            sigma_draws: draws.sigma,
            risk_free: history.risk_free[..years].to_vec(),
            prior: sampler.prior(),
            eta,
            convergence,
        })
    }

    /// The forecast of a year that was fitted, given the one before it. The first year has none.
    /// Its risk-free return is the one that was earned.
    pub fn in_sample(&self, year: usize) -> Forecast {
        let before = self.eta.column(year - 1).into_owned();
        let (mean, covariance) = (self.expected(&before), self.predictive_covariance(&before));
        Forecast { risk_free: self.risk_free[year], mean, covariance }
    }

    /// Forecasts of the years after the last one fitted. All take the first one's covariance,
    /// because each year's decision will be made one year ahead.
    pub fn ahead(&self, years: usize) -> Vec<Forecast> {
        let mut mean = self.eta.column(self.eta.ncols() - 1).into_owned();
        let covariance = self.predictive_covariance(&mean);
        let seen: Vec<_> = self.eta.row_iter().map(|row| (row.min(), row.max())).collect();
        let forecasts = self.risk_free_ahead().take(years).enumerate().map(|(year, risk_free)| {
            mean = self.expected(&mean);
            if year > 0 {
                // A short, trending history can give a B that explodes when it is iterated.
                mean.iter_mut().zip(&seen).for_each(|(m, &(low, high))| *m = m.clamp(low, high));
            }
            Forecast { risk_free, mean: mean.clone(), covariance: covariance.clone() }
        });
        forecasts.collect()
    }

    /// Next year repeats the last return, which then decays to the mean at its own autocorrelation.
    fn risk_free_ahead(&self) -> impl Iterator<Item = f64> {
        let rates = &self.risk_free;
        let mean = rates.iter().sum::<f64>() / rates.len() as f64;
        let products = |lag: usize| -> f64 {
            rates.iter().zip(&rates[lag..]).map(|(a, b)| (a - mean) * (b - mean)).sum()
        };
        let persistence = (products(1) / products(0).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        let next = move |rate: &f64| Some(mean + persistence * (rate - mean));
        std::iter::successors(rates.last().copied(), next)
    }

    fn expected(&self, before: &DVector<f64>) -> DVector<f64> {
        &self.coefficients * before.clone().insert_row(0, 1.0)
    }

    /// E\[Σ\], plus the spread of the forecast over the draws of the coefficients.
    fn predictive_covariance(&self, before: &DVector<f64>) -> DMatrix<f64> {
        let (d, mean) = (before.len(), self.expected(before));
        let mut errors = DMatrix::zeros(self.coefficient_draws.ncols(), d);
        for (index, draw) in self.coefficient_draws.as_slice().chunks(d * (1 + d)).enumerate() {
            for i in 0..d {
                let lags: f64 = (0..d).map(|j| draw[(1 + j) * d + i] * before[j]).sum();
                errors[(index, i)] = draw[i] + lags - mean[i];
            }
        }
        errors.tr_mul(&errors) / errors.nrows() as f64 + &self.sigma
    }
}
