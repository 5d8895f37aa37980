//! The Gibbs sampler of Appendix G, for Y = Xβ + ε, in the prior's units.
//!
//! Y is N × d and X is N × (1 + d). With the prior β_ji ~ N(β⁰_ji, s_j²), write β = β⁰ + S Q Γ, where
//! S = diag(s) and S X′X S = Q Λ Q′. Given Σ, the rows of Γ are then independent, each with
//! precision I + λ_j Σ⁻¹, so a draw solves 1 + d small systems and not one of size d(1 + d).

use super::MarketPrior;
use crate::input::{self, InputError, above, count};
use crate::numeric::random::{self, Stream};
use nalgebra::{DMatrix, DVector};
use rand_distr::{ChiSquared, Distribution};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Each chain starts with Σ⁻¹ at one of these times S₀⁻¹: far too tight, and far too loose.
const STARTS: [f64; 2] = [100.0, 0.01];

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct SamplerInput {
    /// The draws that each of the two chains keeps. 500.
    pub draws: u32,
    /// The draws that each chain discards first. 50.
    pub burn_in: u32,
    /// "shrinkage", except that a replay in hindsight takes "paper".
    pub prior: Option<MarketPrior>,
    /// The prior deviation of a lag's coefficient. 1 in the paper's prior, and otherwise 0.2, with
    /// every series in standard units.
    pub prior_deviation: Option<f64>,
    /// 1.
    pub seed: u64,
}

impl Default for SamplerInput {
    fn default() -> Self {
        Self { draws: 500, burn_in: 50, prior: None, prior_deviation: None, seed: 1 }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Sampler {
    draws: usize,
    burn_in: usize,
    prior: MarketPrior,
    prior_deviation: f64,
    seed: u64,
}

/// Each column is one draw, of a matrix laid out by columns. The second chain follows the first.
pub(super) struct Draws {
    pub beta: DMatrix<f64>,
    pub sigma: DMatrix<f64>,
    /// The average of E[β | Σ], which has far less sampling error than the average of the draws.
    pub beta_mean: DMatrix<f64>,
}

impl Sampler {
    /// A fault is named within `sampler`, which is what every function calls this input.
    pub fn new(input: &SamplerInput) -> Result<Self, InputError> {
        let prior = input.prior.unwrap_or_default();
        let deviation = input.prior_deviation.unwrap_or(prior.beliefs().lag_deviation);
        Ok(Self {
            prior,
            draws: count("sampler.draws", input.draws, 10, 10_000)?,
            burn_in: count("sampler.burnIn", input.burn_in, 0, 10_000)?,
            prior_deviation: above("sampler.priorDeviation", deviation, 0.0, 100.0)?,
            seed: input::seed("sampler.seed", input.seed)?,
        })
    }

    pub fn prior(&self) -> MarketPrior {
        self.prior
    }

    /// None if rounding leaves a matrix that cannot be factored.
    pub(super) fn run(
        &self,
        x: &DMatrix<f64>,
        y: &DMatrix<f64>,
        progress: crate::Progress,
    ) -> Option<Draws> {
        let model = Rotated::new(x, y, self)?;
        let (k, d) = model.prior_mean.shape();
        let kept = STARTS.len() * self.draws;
        let (mut beta, mut sigma) = (DMatrix::zeros(k * d, kept), DMatrix::zeros(d * d, kept));
        let mut gamma_mean = DMatrix::zeros(d, k);
        let steps = self.burn_in + self.draws;
        for (index, start) in STARTS.into_iter().enumerate() {
            // A stream for each length of history: a refit owes nothing to the years after it.
            let stream = random::stream(self.seed, (STARTS.len() * y.nrows() + index) as u64);
            let mut chain = Chain::new(&model, start / self.prior.beliefs().squares, stream);
            for step in 0..steps {
                chain.draw_gamma()?;
                chain.draw_precision()?;
                if let Some(draw) = step.checked_sub(self.burn_in) {
                    let column = index * self.draws + draw;
                    beta.column_mut(column).copy_from_slice(model.beta(&chain.gamma).as_slice());
                    sigma.column_mut(column).copy_from_slice(chain.sigma()?.as_slice());
                    gamma_mean += &chain.gamma_mean;
                }
                if step % 256 == 255 {
                    progress((index * steps + step) as f64 / (STARTS.len() * steps) as f64);
                }
            }
        }
        Some(Draws { beta, sigma, beta_mean: model.beta(&(gamma_mean / kept as f64)) })
    }
}

/// The regression in terms of Γ. Γ and G are kept transposed, so that their rows are contiguous.
struct Rotated {
    prior_mean: DMatrix<f64>,
    /// S Q.
    basis: DMatrix<f64>,
    lambda: DVector<f64>,
    /// G′, where G = Q′ S X′ (Y − X β⁰).
    g: DMatrix<f64>,
    /// S₀ + (Y − X β⁰)′ (Y − X β⁰).
    squares: DMatrix<f64>,
    /// The laws of the squared diagonal in Bartlett's decomposition.
    bartlett: Vec<ChiSquared<f64>>,
}

impl Rotated {
    fn new(x: &DMatrix<f64>, y: &DMatrix<f64>, sampler: &Sampler) -> Option<Self> {
        let beliefs = sampler.prior.beliefs();
        let (k, d) = (x.ncols(), y.ncols());
        let mut prior_mean = DMatrix::zeros(k, d);
        prior_mean[(k - 1, d - 1)] = beliefs.wage_persistence;
        let mut s = DMatrix::identity(k, k) * sampler.prior_deviation;
        s[(0, 0)] = beliefs.intercept_deviation;
        let scaled = x * &s;
        let eigen = scaled.tr_mul(&scaled).try_symmetric_eigen(f64::EPSILON, 10_000)?;
        let basis = s * eigen.eigenvectors;
        let surprise = y - x * &prior_mean;
        let freedom = beliefs.least_freedom.max(d + 2) + y.nrows();
        Some(Self {
            g: surprise.tr_mul(&(x * &basis)),
            squares: surprise.tr_mul(&surprise) + DMatrix::identity(d, d) * beliefs.squares,
            lambda: eigen.eigenvalues.map(|value| value.max(0.0)),
            bartlett: (0..d)
                .map(|i| ChiSquared::new((freedom - i) as f64).ok())
                .collect::<Option<_>>()?,
            prior_mean,
            basis,
        })
    }

    fn beta(&self, gamma: &DMatrix<f64>) -> DMatrix<f64> {
        &self.basis * gamma.transpose() + &self.prior_mean
    }
}

struct Chain<'a> {
    model: &'a Rotated,
    stream: Stream,
    gamma: DMatrix<f64>,
    gamma_mean: DMatrix<f64>,
    /// Σ⁻¹.
    precision: DMatrix<f64>,
}

impl<'a> Chain<'a> {
    fn new(model: &'a Rotated, start: f64, stream: Stream) -> Self {
        let (d, k) = model.g.shape();
        let precision = DMatrix::identity(d, d) * start;
        let gamma = DMatrix::zeros(d, k);
        Self { model, stream, gamma_mean: gamma.clone(), gamma, precision }
    }

    fn draw_gamma(&mut self) -> Option<()> {
        let d = self.precision.nrows();
        self.gamma_mean = &self.precision * &self.model.g;
        for (j, &lambda) in self.model.lambda.iter().enumerate() {
            let mut precision = &self.precision * lambda;
            (0..d).for_each(|i| precision[(i, i)] += 1.0);
            let factor = precision.cholesky()?;
            let (mut mean, mut draw) = (self.gamma_mean.column_mut(j), self.gamma.column_mut(j));
            factor.solve_mut(&mut mean);
            draw.apply(|value| *value = random::normal(&mut self.stream));
            factor.l_dirty().tr_solve_lower_triangular_unchecked_mut(&mut draw);
            draw += &mean;
        }
        Some(())
    }

    /// Σ⁻¹ is Wishart, with the inverse of S₀ + ε′ε as its scale.
    fn draw_precision(&mut self) -> Option<()> {
        let Rotated { g, lambda, squares, bartlett, .. } = self.model;
        let mut squares = squares.clone();
        for (j, &lambda) in lambda.iter().enumerate() {
            let (gamma, g) = (self.gamma.column(j), g.column(j));
            // Cholesky's method reads only the lower triangle.
            for (a, b) in (0..g.len()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
                squares[(a, b)] += (lambda * gamma[a] - g[a]) * gamma[b] - gamma[a] * g[b];
            }
        }
        let mut root = DMatrix::zeros(bartlett.len(), bartlett.len());
        for (i, law) in bartlett.iter().enumerate() {
            root[(i, i)] = law.sample(&mut self.stream).sqrt();
            (0..i).for_each(|j| root[(i, j)] = random::normal(&mut self.stream));
        }
        squares.cholesky()?.l_dirty().tr_solve_lower_triangular_unchecked_mut(&mut root);
        self.precision = &root * root.transpose();
        Some(())
    }

    fn sigma(&self) -> Option<DMatrix<f64>> {
        Some(self.precision.clone().cholesky()?.inverse())
    }
}
