//! One year's means and covariances, which are all that the recursions ask of a market.

use super::history::MAX_ASSETS;
use crate::input::{InputError, above, between};
use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Net yearly returns. `mean` and `covariance` list the n risky assets, then wage growth.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Moments {
    pub risk_free: f64,
    pub mean: Vec<f64>,
    pub covariance: Vec<Vec<f64>>,
}

/// Moments of at least one asset whose covariance is positive definite: Assumption 2.
#[derive(Clone, Debug)]
pub struct MarketYear {
    risk_free: f64,
    mean: DVector<f64>,
    covariance: DMatrix<f64>,
}

impl MarketYear {
    pub fn new(moments: &Moments) -> Result<Self, InputError> {
        let risk_free = above("riskFree", moments.risk_free, -0.5, 1.0)?;
        let size = moments.mean.len();
        if !(2..=MAX_ASSETS + 1).contains(&size) {
            let reason = format!(
                "must list from 1 to {MAX_ASSETS} risky assets and then wage growth, \
                 but its length is {size}"
            );
            return Err(InputError::new("mean", reason));
        }
        for (i, &mean) in moments.mean.iter().enumerate() {
            above("", mean, -0.5, 1.0).map_err(|error| error.within(&format!("mean[{i}]")))?;
        }
        let covariance = symmetric(&moments.covariance, size)?;
        if !is_positive_definite(&covariance) {
            let reason = "must be positive definite: every variance above 0, and no series a \
                          combination of the others";
            return Err(InputError::new("covariance", reason));
        }
        Ok(Self { risk_free, mean: DVector::from_column_slice(&moments.mean), covariance })
    }

    /// From a normal law for the returns and ln p. The recursions need the moments of p itself.
    pub(super) fn from_log_wage(
        risk_free: f64,
        mut mean: DVector<f64>,
        mut covariance: DMatrix<f64>,
    ) -> Self {
        let wage = mean.len() - 1;
        let variance = covariance[(wage, wage)];
        mean[wage] = libm::expm1(mean[wage] + 0.5 * variance);
        let p = 1.0 + mean[wage];
        for asset in 0..wage {
            covariance[(asset, wage)] *= p;
            covariance[(wage, asset)] *= p;
        }
        covariance[(wage, wage)] = p * p * libm::expm1(variance);
        Self { risk_free, mean, covariance }
    }

    pub fn assets(&self) -> usize {
        self.mean.len() - 1
    }

    /// r, the gross risk-free return.
    pub fn cash(&self) -> f64 {
        1.0 + self.risk_free
    }

    /// E\[θ\], the returns in excess of the risk-free one.
    pub fn excess_mean(&self) -> DVector<f64> {
        self.mean.rows(0, self.assets()).add_scalar(-self.risk_free)
    }

    /// Cov(θ, θ).
    pub fn asset_covariance(&self) -> DMatrix<f64> {
        self.covariance.view((0, 0), (self.assets(), self.assets())).into_owned()
    }

    /// E\[p\], the gross growth of wages.
    pub fn wage_mean(&self) -> f64 {
        1.0 + self.mean[self.assets()]
    }

    pub fn wage_variance(&self) -> f64 {
        self.covariance[(self.assets(), self.assets())]
    }

    /// Cov(θ, p).
    pub fn wage_covariance(&self) -> DVector<f64> {
        self.covariance.column(self.assets()).rows(0, self.assets()).into_owned()
    }

    pub fn to_moments(&self) -> Moments {
        Moments {
            risk_free: self.risk_free,
            mean: self.mean.as_slice().to_vec(),
            covariance: self.covariance.row_iter().map(|r| r.iter().copied().collect()).collect(),
        }
    }
}

fn symmetric(rows: &[Vec<f64>], size: usize) -> Result<DMatrix<f64>, InputError> {
    let mismatch = |field: String, given: usize| {
        InputError::new(field, format!("must have {size} entries, as mean has, but has {given}"))
    };
    if rows.len() != size {
        return Err(mismatch("covariance".into(), rows.len()));
    }
    for (i, row) in rows.iter().enumerate() {
        if row.len() != size {
            return Err(mismatch(format!("covariance[{i}]"), row.len()));
        }
        for (j, &value) in row.iter().enumerate() {
            between("", value, -4.0, 4.0)
                .map_err(|error| error.within(&format!("covariance[{i}][{j}]")))?;
        }
    }
    for (i, j) in (0..size).flat_map(|i| (0..i).map(move |j| (i, j))) {
        // A matrix made as σ_i ρ σ_j is symmetric only up to rounding.
        if (rows[i][j] - rows[j][i]).abs() > 1e-10 * (rows[i][i] * rows[j][j]).abs().sqrt() {
            let reason = format!("must be symmetric, but [{i}][{j}] differs from [{j}][{i}]");
            return Err(InputError::new("covariance", reason));
        }
    }
    Ok(DMatrix::from_fn(size, size, |i, j| 0.5 * (rows[i][j] + rows[j][i])))
}

/// Rounding lets a singular matrix through Cholesky's method, so each series must keep a share of
/// its variance that those before it do not explain.
fn is_positive_definite(covariance: &DMatrix<f64>) -> bool {
    covariance.clone().cholesky().is_some_and(|factor| {
        let root = factor.l_dirty();
        (0..root.nrows()).all(|i| root[(i, i)] * root[(i, i)] > 1e-12 * covariance[(i, i)])
    })
}
