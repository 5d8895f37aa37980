//! Exact percentiles of a sample.

use serde::Serialize;
use tsify::Tsify;

/// The chances that [`Percentiles`] stand for.
pub const LEVELS: [f64; 5] = [0.05, 0.25, 0.5, 0.75, 0.95];

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify)]
pub struct Percentiles {
    pub p5: f64,
    pub p25: f64,
    pub p50: f64,
    pub p75: f64,
    pub p95: f64,
}

impl Percentiles {
    pub fn from_array([p5, p25, p50, p75, p95]: [f64; 5]) -> Self {
        Self { p5, p25, p50, p75, p95 }
    }

    pub fn to_array(self) -> [f64; 5] {
        [self.p5, self.p25, self.p50, self.p75, self.p95]
    }

    /// The percentiles of a quantity that rises with this one.
    pub fn map(self, f: impl Fn(f64) -> f64) -> Self {
        Self::from_array(self.to_array().map(f))
    }

    /// The order statistics of a sample that is not empty. It reorders the sample.
    pub fn of(sample: &mut [f64]) -> Self {
        let ranks = LEVELS.map(|level| rank(level, sample.len()));
        let mut values = [0.0; 5];
        select(sample, 0, &ranks, &mut values);
        Self::from_array(values)
    }
}

/// Where the percentile at `level` stands in a sorted sample, from 0: the first value that has at
/// least that share of the sample at or below it.
pub fn rank(level: f64, size: usize) -> usize {
    // The allowance keeps 0.05 × 100 at 5, whichever way the product rounds.
    ((level * size as f64 - 1e-7).ceil() as usize).clamp(1, size) - 1
}

fn select(sample: &mut [f64], offset: usize, ranks: &[usize], values: &mut [f64]) {
    let middle = ranks.len() / 2;
    let Some(&rank) = ranks.get(middle) else { return };
    values[middle] = *sample.select_nth_unstable_by(rank - offset, f64::total_cmp).1;
    // Both sides keep the chosen value, because a small sample repeats a rank.
    select(&mut sample[..=rank - offset], offset, &ranks[..middle], &mut values[..middle]);
    select(&mut sample[rank - offset..], rank, &ranks[middle + 1..], &mut values[middle + 1..]);
}
