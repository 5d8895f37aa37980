//! Random streams that are the same on every machine.

use rand::{Rng, RngCore, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

pub type Stream = Xoshiro256PlusPlus;

/// The `index`-th stream of a seed. Streams can be used in any order.
pub fn stream(seed: u64, index: u64) -> Stream {
    // Mixing the seed first keeps (seed, index + 1) apart from (seed + 1, index).
    let mixed = SplitMix64::seed_from_u64(seed).next_u64();
    Stream::seed_from_u64(SplitMix64::seed_from_u64(mixed ^ index).next_u64())
}

#[inline]
pub fn normal(stream: &mut Stream) -> f64 {
    stream.sample(StandardNormal)
}
