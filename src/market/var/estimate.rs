//! The autoregression's posterior, and each year's moments, as the package reports them.

use super::{Convergence, Fit, History, HistoryInput, MarketPrior, Moments, Sampler, SamplerInput};
use crate::numeric::quantile::Percentiles;
use crate::{InputError, Progress};
use nalgebra::DMatrix;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Clone, Debug, Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct MarketEstimateInput {
    /// "us-sectors".
    pub history: HistoryInput,
    pub sampler: SamplerInput,
}

/// A parameter's posterior mean, and the interval that holds it with a chance of 90%.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct PosteriorInterval {
    pub mean: f64,
    pub p5: f64,
    pub p95: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct YearMoments {
    pub year: i32,
    pub moments: Moments,
}

/// The parameters list the risky assets, and then the log of the wage ratio.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct MarketEstimate {
    pub assets: Vec<String>,
    pub prior: MarketPrior,
    /// b₀.
    pub intercepts: Vec<PosteriorInterval>,
    /// B: `lags[i][j]` is the effect of last year's series j on this year's series i.
    pub lags: Vec<Vec<PosteriorInterval>>,
    /// Σ.
    pub shock_covariance: Vec<Vec<PosteriorInterval>>,
    /// From the second year on, given the year before. They are in-sample: the fit saw every year.
    pub years: Vec<YearMoments>,
    /// The forecast of the year after the history ends.
    pub next: YearMoments,
    pub convergence: Convergence,
    /// Empty unless the sampler has not converged.
    pub warnings: Vec<String>,
}

/// Fits Appendix G's autoregression to a whole history.
///
/// ```
/// use pensionscope::study::target_benefit::estimate_market;
///
/// let estimate = estimate_market(&Default::default(), &mut |_| {})?;
/// assert_eq!(estimate.next.year, 2017);
/// assert!(estimate.convergence.converged);
/// # Ok::<(), pensionscope::InputError>(())
/// ```
pub fn estimate_market(
    input: &MarketEstimateInput,
    progress: Progress,
) -> Result<MarketEstimate, InputError> {
    let history = History::new(&input.history)?;
    history.require_years(history.years_to_fit(), "to fit the model")?;
    let fit = Fit::new(&history, history.years.len(), &Sampler::new(&input.sampler)?, progress)?;
    let estimate = MarketEstimate::new(&history, &fit);
    progress(1.0);
    Ok(estimate)
}

impl MarketEstimate {
    /// `fit` is of the whole of `history`.
    pub fn new(history: &History, fit: &Fit) -> Self {
        let d = history.assets.len() + 1;
        let coefficients = intervals(&fit.coefficients, &fit.coefficient_draws);
        let in_sample = |index: usize| YearMoments {
            year: history.years[index],
            moments: fit.in_sample(index).moments().to_moments(),
        };
        Self {
            assets: history.assets.iter().map(|asset| asset.name.clone()).collect(),
            prior: fit.prior,
            intercepts: coefficients.iter().map(|row| row[0]).collect(),
            lags: coefficients.iter().map(|row| row[1..=d].to_vec()).collect(),
            shock_covariance: intervals(&fit.sigma, &fit.sigma_draws),
            years: (1..history.years.len()).map(in_sample).collect(),
            next: YearMoments {
                year: history.years[history.years.len() - 1] + 1,
                moments: fit.ahead(1)[0].moments().to_moments(),
            },
            convergence: fit.convergence,
            warnings: fit.convergence.warning().into_iter().collect(),
        }
    }
}

fn intervals(means: &DMatrix<f64>, draws: &DMatrix<f64>) -> Vec<Vec<PosteriorInterval>> {
    let interval = |i: usize, j: usize| {
        let mut sample = draws.row(j * means.nrows() + i).transpose();
        let Percentiles { p5, p95, .. } = Percentiles::of(sample.as_mut_slice());
        PosteriorInterval { mean: means[(i, j)], p5, p95 }
    };
    (0..means.nrows()).map(|i| (0..means.ncols()).map(|j| interval(i, j)).collect()).collect()
}
