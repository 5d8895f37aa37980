//! The hidden Markov chain: N regimes, a drift μ_k for each, and the generator Q, whose entry q_jk
//! is the yearly rate of moving from regime j to regime k.

use crate::InputError;
use crate::input::between;
use crate::numeric::random::Stream;
use nalgebra::DMatrix;
use rand::Rng;
use rand_distr::Exp1;

pub const MAX_REGIMES: usize = 8;
/// A fit to monthly returns finds short crashes, whose drift is below −100% a year.
const MAX_DRIFT: f64 = 4.0;
const MAX_TRANSITION_RATE: f64 = 100.0;
/// How far a sum may be from its due, as when thirds are typed to six figures.
const SUM_TOLERANCE: f64 = 2e-6;

/// A probability for each regime, then zeros.
pub type Belief = [f64; MAX_REGIMES];

/// A belief as a list. Rounding can leave a sum of chances a hair above 1.
pub fn chances(belief: &Belief, regimes: usize) -> Vec<f64> {
    belief[..regimes].iter().map(|p| p.min(1.0)).collect()
}

#[derive(Clone, Debug)]
pub struct Regimes {
    drifts: Vec<f64>,
    generator: DMatrix<f64>,
    initial: Belief,
}

impl Regimes {
    /// The diagonal of `rates` is either 0 or, as in a generator, minus the rest of its row.
    pub fn new(drifts: &[f64], rates: &[Vec<f64>], initial: &[f64]) -> Result<Self, InputError> {
        let count = drifts.len();
        if !(1..=MAX_REGIMES).contains(&count) {
            let reason = format!("must list from 1 to {MAX_REGIMES} regimes, but lists {count}");
            return Err(InputError::new("returns", reason));
        }
        for (k, &drift) in drifts.iter().enumerate() {
            between(&format!("returns[{k}]"), drift, -MAX_DRIFT, MAX_DRIFT)?;
        }
        Ok(Self {
            drifts: drifts.to_vec(),
            generator: checked_generator(rates, count)?,
            initial: checked_belief(initial, count)?,
        })
    }

    pub fn drifts(&self) -> &[f64] {
        &self.drifts
    }

    pub fn generator(&self) -> &DMatrix<f64> {
        &self.generator
    }

    /// p(0).
    pub fn initial(&self) -> Belief {
        self.initial
    }

    /// ⟨μ, p⟩.
    #[inline]
    pub fn expected_drift(&self, belief: &Belief) -> f64 {
        self.drifts.iter().zip(belief).map(|(drift, p)| drift * p).sum()
    }

    /// The mean estimate (57), p̄(t)′ = p(0)′ e^(Qt), which ignores the stock.
    pub fn mean_estimate(&self, years: f64) -> Belief {
        Transition::new(&self.generator, years).advance(&self.initial)
    }
}

fn one_for_each_regime(field: &str, length: usize, count: usize) -> Result<(), InputError> {
    if length == count {
        return Ok(());
    }
    let reason = format!("must have as many entries as there are regimes, {count}, not {length}");
    Err(InputError::new(field, reason))
}

fn checked_generator(rates: &[Vec<f64>], count: usize) -> Result<DMatrix<f64>, InputError> {
    one_for_each_regime("transitionRates", rates.len(), count)?;
    let mut generator = DMatrix::zeros(count, count);
    for (j, row) in rates.iter().enumerate() {
        one_for_each_regime(&format!("transitionRates[{j}]"), row.len(), count)?;
        let field = |k: usize| format!("transitionRates[{j}][{k}]");
        for k in (0..count).filter(|&k| k != j) {
            generator[(j, k)] = between(&field(k), row[k], 0.0, MAX_TRANSITION_RATE)?;
            generator[(j, j)] -= row[k];
        }
        let due = generator[(j, j)];
        if !(row[j] == 0.0 || (row[j] - due).abs() <= SUM_TOLERANCE) {
            let reason = "is on the diagonal, so it must be 0 or minus the rest of its row";
            return Err(InputError::new(field(j), reason));
        }
    }
    Ok(generator)
}

fn checked_belief(probabilities: &[f64], count: usize) -> Result<Belief, InputError> {
    one_for_each_regime("probabilities", probabilities.len(), count)?;
    let mut belief = Belief::default();
    for (k, &p) in probabilities.iter().enumerate() {
        belief[k] = between(&format!("probabilities[{k}]"), p, 0.0, 1.0)?;
    }
    let total: f64 = belief.iter().sum();
    if (total - 1.0).abs() > SUM_TOLERANCE {
        let reason = format!("must sum to 1, but sum to {}", (total * 1e9).round() / 1e9);
        return Err(InputError::new("probabilities", reason).with_code("sum"));
    }
    Ok(belief.map(|p| p / total))
}

/// e^(QΔ): the chance of being in each regime after Δ years, from each regime.
#[derive(Clone, Debug)]
pub struct Transition(Vec<Belief>);

impl Transition {
    pub fn new(generator: &DMatrix<f64>, years: f64) -> Self {
        let chances = exponential(&(generator * years));
        let rows = chances.row_iter().map(|row| {
            let total = row.sum();
            std::array::from_fn(|k| row.get(k).map_or(0.0, |chance| chance / total))
        });
        Self(rows.collect())
    }

    pub fn rows(&self) -> &[Belief] {
        &self.0
    }

    #[inline]
    pub fn advance(&self, belief: &Belief) -> Belief {
        let mut next = Belief::default();
        for (row, p) in self.0.iter().zip(belief) {
            for (next, chance) in next.iter_mut().zip(row) {
                *next += p * chance;
            }
        }
        next
    }
}

/// e^A, for a matrix built of generators, so that only its diagonal is negative. Shifting the
/// diagonal leaves a series with no negative term: no entry can come out below zero.
pub(super) fn exponential(matrix: &DMatrix<f64>) -> DMatrix<f64> {
    let size = matrix.nrows();
    let shift = (0..size).map(|k| -matrix[(k, k)]).fold(0.0, f64::max);
    let halvings = (libm::frexp(shift).1 + 1).max(0);
    let scale = libm::ldexp(1.0, -halvings);
    let identity = DMatrix::identity(size, size);
    let shifted = (matrix + &identity * shift) * scale;
    let mut sum = identity.clone();
    for order in (1..=16).rev() {
        sum = &identity + &shifted * sum / f64::from(order);
    }
    sum *= libm::exp(-shift * scale);
    for _ in 0..halvings {
        sum = &sum * &sum;
    }
    sum
}

/// One path of the chain, sampled exactly from its holding times.
#[derive(Clone, Debug)]
pub struct RegimePath {
    regime: usize,
    years_left: f64,
    stream: Stream,
}

impl RegimePath {
    pub fn new(regimes: &Regimes, stream: Stream) -> Self {
        let mut path = Self { regime: 0, years_left: 0.0, stream };
        path.enter(regimes, |k| regimes.initial[k]);
        path
    }

    pub fn regime(&self) -> usize {
        self.regime
    }

    /// Moves on, and returns ∫μ dt.
    #[inline]
    pub fn advance(&mut self, regimes: &Regimes, mut years: f64) -> f64 {
        let mut drift = 0.0;
        while self.years_left < years {
            drift += regimes.drifts[self.regime] * self.years_left;
            years -= self.years_left;
            let from = self.regime;
            self.enter(regimes, |k| regimes.generator[(from, k)].max(0.0));
        }
        self.years_left -= years;
        drift + regimes.drifts[self.regime] * years
    }

    /// Draws a regime in proportion to the weights, and how long it will last.
    fn enter(&mut self, regimes: &Regimes, weight: impl Fn(usize) -> f64) {
        let possible = (0..regimes.drifts.len()).filter(|&k| weight(k) > 0.0);
        let mut rest = self.stream.random::<f64>() * possible.clone().map(&weight).sum::<f64>();
        for k in possible {
            self.regime = k;
            rest -= weight(k);
            if rest < 0.0 {
                break;
            }
        }
        let exit_rate = -regimes.generator[(self.regime, self.regime)];
        let draw: f64 = self.stream.sample(Exp1);
        self.years_left = if exit_rate > 0.0 { draw / exit_rate } else { f64::INFINITY };
    }
}
