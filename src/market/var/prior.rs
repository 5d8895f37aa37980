//! The independent priors β_ji ~ N(β⁰_ji, s_j²) and Σ ~ IW(ν₀, S₀), and the units that they are in.

use super::History;
use crate::InputError;
use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Wages that grow at one fixed rate still need a scale. This one leaves them all but certain.
const LEAST_DEVIATION: f64 = 1e-6;

/// "paper" is Appendix G's prior, which hardly restrains the lags, and so needs a long history.
/// "shrinkage" expects returns to be hard to predict, and can be fitted to ten years.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum MarketPrior {
    #[default]
    Shrinkage,
    Paper,
}

pub(super) struct Beliefs {
    pub intercept_deviation: f64,
    /// Unless the input gives another.
    pub lag_deviation: f64,
    /// The mean of wage growth's own lag. Every other mean is 0.
    pub wage_persistence: f64,
    /// ν₀ is this or d + 2, whichever is more, so that Σ has a mean.
    pub least_freedom: usize,
    /// S₀ is this times I.
    pub squares: f64,
}

impl MarketPrior {
    pub(super) fn beliefs(self) -> Beliefs {
        match self {
            // In standard units, where the mean of Σ is the sample's own variances.
            Self::Shrinkage => Beliefs {
                intercept_deviation: 10.0,
                lag_deviation: 0.2,
                wage_persistence: 0.5,
                least_freedom: 0,
                squares: 1.0,
            },
            Self::Paper => Beliefs {
                intercept_deviation: 1.0,
                lag_deviation: 1.0,
                wage_persistence: 0.0,
                least_freedom: 10,
                squares: 0.01,
            },
        }
    }
}

/// The prior is on (η − `origin`) / `unit`: gross returns in the paper, and otherwise standard units.
pub(super) struct Scale {
    pub origin: DVector<f64>,
    pub unit: DVector<f64>,
}

impl Scale {
    pub fn new(
        prior: MarketPrior,
        eta: &DMatrix<f64>,
        history: &History,
    ) -> Result<Self, InputError> {
        let (d, mean) = (eta.nrows(), eta.column_mean());
        let unit = DVector::from_fn(d, |i, _| {
            eta.row(i).add_scalar(-mean[i]).norm() / ((eta.ncols() - 1) as f64).sqrt()
        });
        if let Some(asset) = (0..d - 1).find(|&i| unit[i] < LEAST_DEVIATION) {
            let last = history.years[eta.ncols() - 1];
            let reason = format!("must vary to be risky, but is the same in every year to {last}");
            return Err(InputError::new(format!("history.assets[{asset}].returns"), reason));
        }
        Ok(match prior {
            MarketPrior::Shrinkage => {
                Self { origin: mean, unit: unit.map(|unit| unit.max(LEAST_DEVIATION)) }
            }
            MarketPrior::Paper => Self {
                origin: DVector::from_element(d - 1, -1.0).push(0.0),
                unit: DVector::from_element(d, 1.0),
            },
        })
    }

    /// [b₀ B] in the data's units, from the prior's β laid out by columns.
    pub fn restore(&self, beta: &[f64]) -> DMatrix<f64> {
        let Self { origin, unit } = self;
        let d = origin.len();
        let mut restored = DMatrix::zeros(d, 1 + d);
        for (i, equation) in beta.chunks(1 + d).enumerate() {
            restored[(i, 0)] = origin[i] + unit[i] * equation[0];
            for j in 0..d {
                let lag = equation[1 + j] * unit[i] / unit[j];
                restored[(i, 1 + j)] = lag;
                restored[(i, 0)] -= lag * origin[j];
            }
        }
        restored
    }
}
