//! Regimes fitted to a series of returns by maximum likelihood.
//!
//! The search is over the rates of the continuous-time chain, not over one period's transition
//! matrix, so the result always has a generator. It runs on standardised log returns, from several
//! fixed starts, because the likelihood has local peaks.

use super::chain::{Belief, Transition};
use super::filter::ReturnLaw;
use super::likelihood::Model;
use crate::Progress;
use crate::numeric::minimise::{Minimum, minimise};
use nalgebra::{DMatrix, DVector};

/// The range of a transition rate, for each period. At the upper end a period's regime says next
/// to nothing about the next one's.
const RATE_RANGE: (f64, f64) = (1e-6, 4.0);
/// A coordinate beyond this has run to the end of its range.
const EDGE: f64 = 7.0;
/// The highest and the lowest regime's mean at each start, in standard deviations.
const START_MEANS: [(f64, f64); 4] = [(0.3, -0.3), (0.2, -2.0), (2.0, -0.2), (1.0, -1.0)];
/// The rate of leaving a regime at each start, for each period.
const START_RATES: [f64; 2] = [0.05, 0.5];

/// What is to be fitted.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub regimes: usize,
    /// Whether one volatility serves every regime, as in the paper.
    pub shares_volatility: bool,
}

/// Regimes are in order of falling drift. Drifts, volatilities and rates are yearly.
#[derive(Clone, Debug)]
pub struct Fit {
    pub drifts: Vec<f64>,
    /// Standard errors, if the likelihood has a proper peak.
    pub drift_errors: Option<Vec<f64>>,
    pub volatilities: Vec<f64>,
    pub generator: DMatrix<f64>,
    pub long_run: Belief,
    pub filtered: Vec<Belief>,
    pub smoothed: Vec<Belief>,
    /// The filter at the end of the last period.
    pub latest: Belief,
    pub log_likelihood: f64,
    pub converged: bool,
    /// Whether a rate ran to the top of its range, or a volatility to the bottom of its own.
    pub at_limit: bool,
}

/// Fits log returns that each cover `years`. None if they do not vary.
pub fn fit(log_returns: &[f64], years: f64, shape: Shape, progress: Progress) -> Option<Fit> {
    let size = log_returns.len() as f64;
    let centre = log_returns.iter().sum::<f64>() / size;
    let spread =
        (log_returns.iter().map(|r| (r - centre) * (r - centre)).sum::<f64>() / size).sqrt();
    if spread < 1e-9 {
        return None;
    }
    let series: Vec<f64> = log_returns.iter().map(|r| (r - centre) / spread).collect();
    let best = shape.search(&series, progress)?;
    let model = shape.model(&best.point);

    // A period's log return has mean (μ − σ²/2) Δ and deviation σ √Δ.
    let volatility = |law: &ReturnLaw| spread * law.deviation / years.sqrt();
    let drift = |law: &ReturnLaw| {
        (centre + spread * law.mean) / years + 0.5 * volatility(law) * volatility(law)
    };
    let mut order: Vec<usize> = (0..shape.regimes).collect();
    order.sort_by(|&j, &k| drift(&model.laws[k]).total_cmp(&drift(&model.laws[j])));
    let sorted = Model {
        laws: order.iter().map(|&k| model.laws[k]).collect(),
        generator: DMatrix::from_fn(order.len(), order.len(), |j, k| {
            model.generator[(order[j], order[k])]
        }),
    };
    let inference = sorted.infer(&series)?;

    let at_limit = shape.is_at_limit(&best.point);
    let information = shape.information(&series, &best.point).and_then(DMatrix::cholesky);
    let drift_errors = information.filter(|_| best.converged && !at_limit).map(|information| {
        let error = |&k: &usize| {
            let (deviation, at) = (model.laws[k].deviation, shape.deviation_at(k));
            let mut slope = DVector::zeros(shape.parameters());
            slope[k] = spread / years;
            slope[at] = spread * spread * deviation * (deviation - shape.least_deviation()) / years;
            slope.dot(&information.solve(&slope)).sqrt()
        };
        order.iter().map(error).collect()
    });
    Some(Fit {
        drifts: sorted.laws.iter().map(drift).collect(),
        drift_errors,
        volatilities: sorted.laws.iter().map(volatility).collect(),
        generator: &sorted.generator / years,
        long_run: inference.long_run,
        latest: Transition::new(&sorted.generator, 0.5).advance(inference.filtered.last()?),
        filtered: inference.filtered,
        smoothed: inference.smoothed,
        log_likelihood: inference.log_likelihood - size * libm::log(spread),
        converged: best.converged,
        at_limit,
    })
}

/// A point of the search lists the means, the logs of the deviations' excess over their least, and
/// the logits of the rates within their range.
impl Shape {
    pub fn parameters(self) -> usize {
        self.first_rate() + self.regimes * (self.regimes - 1)
    }

    fn deviation_at(self, regime: usize) -> usize {
        self.regimes + if self.shares_volatility { 0 } else { regime }
    }

    fn first_rate(self) -> usize {
        self.deviation_at(self.regimes - 1) + 1
    }

    /// Each rate's place in a point, and in the generator.
    fn rates(self) -> impl Iterator<Item = (usize, (usize, usize))> {
        let pairs = (0..self.regimes).flat_map(move |j| (0..self.regimes).map(move |k| (j, k)));
        (self.first_rate()..).zip(pairs.filter(|(j, k)| j != k))
    }

    /// A regime with a volatility of its own could shrink onto one return, and the likelihood would
    /// have no bound.
    fn least_deviation(self) -> f64 {
        if self.shares_volatility { 0.01 } else { 0.2 }
    }

    fn is_at_limit(self, point: &DVector<f64>) -> bool {
        (self.regimes..self.first_rate()).any(|at| point[at] < -EDGE)
            || self.rates().any(|(at, _)| point[at] > EDGE)
    }

    fn model(self, point: &DVector<f64>) -> Model {
        let deviation = |k| self.least_deviation() + libm::exp(point[self.deviation_at(k)]);
        let laws = (0..self.regimes).map(|k| ReturnLaw::new(point[k], deviation(k))).collect();
        let (low, high) = RATE_RANGE;
        let mut generator = DMatrix::zeros(self.regimes, self.regimes);
        for (at, (j, k)) in self.rates() {
            generator[(j, k)] = low + (high - low) / (1.0 + libm::exp(-point[at]));
            generator[(j, j)] -= generator[(j, k)];
        }
        Model { laws, generator }
    }

    /// Minus the log likelihood, and its gradient.
    fn cost(self, series: &[f64], point: &DVector<f64>) -> Option<(f64, DVector<f64>)> {
        let model = self.model(point);
        let inference = model.infer(series)?;
        let gradient = model.gradient(series, &inference)?;
        let mut slope = DVector::zeros(point.len());
        for (k, law) in model.laws.iter().enumerate() {
            slope[k] = -gradient.means[k];
            slope[self.deviation_at(k)] -=
                gradient.deviations[k] * (law.deviation - self.least_deviation());
        }
        let (low, high) = RATE_RANGE;
        for (at, pair) in self.rates() {
            let rate = model.generator[pair];
            slope[at] = -gradient.rates[pair] * (rate - low) * (high - rate) / (high - low);
        }
        Some((-inference.log_likelihood, slope))
    }

    fn start(self, (highest, lowest): (f64, f64), exit_rate: f64) -> DVector<f64> {
        let others = (self.regimes - 1).max(1) as f64;
        let rate = exit_rate / others;
        let logit = libm::log(rate / (RATE_RANGE.1 - rate));
        let mut point = DVector::from_element(self.parameters(), logit);
        for k in 0..self.regimes {
            let rank = k as f64 / others;
            point[k] = highest + (lowest - highest) * rank;
            // Falling markets are usually the more volatile ones.
            point[self.deviation_at(k)] = if self.shares_volatility { -0.2 } else { rank - 0.7 };
        }
        point
    }

    fn search(self, series: &[f64], progress: Progress) -> Option<Minimum> {
        let starts = START_MEANS.map(|means| START_RATES.map(|rate| self.start(means, rate)));
        let starts = starts.as_flattened();
        let peaks = starts.iter().enumerate().filter_map(|(done, start)| {
            let peak = minimise(&|point| self.cost(series, point), start.clone());
            progress((done + 1) as f64 / starts.len() as f64);
            peak
        });
        peaks.min_by(|a, b| a.value.total_cmp(&b.value))
    }

    /// The observed information. A rate that ran to zero is taken as known.
    fn information(self, series: &[f64], point: &DVector<f64>) -> Option<DMatrix<f64>> {
        const STEP: f64 = 1e-5;
        let size = point.len();
        let mut hessian = DMatrix::zeros(size, size);
        for at in 0..size {
            let slope = |step: f64| {
                let mut moved = point.clone();
                moved[at] += step;
                self.cost(series, &moved).map(|(_, slope)| slope)
            };
            hessian.set_column(at, &((slope(STEP)? - slope(-STEP)?) / (2.0 * STEP)));
        }
        let is_known = |at: usize| at >= self.first_rate() && point[at] < -2.0 * EDGE;
        Some(DMatrix::from_fn(size, size, |j, k| {
            if is_known(j) || is_known(k) { f64::from(j == k) } else { hessian[(j, k)] }
        }))
    }
}
