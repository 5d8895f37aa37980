//! Percentiles of many values that are not negative, without sorting them.
//!
//! The bits of a float rise with its value, and nearly as its logarithm, so a shift gives the bin.
//! The bins span a pilot sample. One bin holds zeros, and one on each side what the pilot missed.

use super::lanes::{LANES, Lanes, flat};
use super::quantile::{LEVELS, Percentiles, rank};
use std::hint::black_box;
use wide::{i16x8, i32x4};

const BINS: usize = 512;
const LAG: usize = 8;
const ZEROS: usize = 0;
const BELOW: usize = 1;
const FIRST: usize = 2;
const ABOVE: usize = BINS - 1;

#[derive(Clone)]
pub struct Histogram {
    counts: [u32; BINS],
    size: u32,
    /// The bits of the pilot's least value above zero, and of its greatest.
    low: i32,
    high: i32,
    shift: u32,
}

impl Histogram {
    /// An empty histogram, with from 255 to 509 bins across the range of `pilot`.
    pub fn spanning(pilot: &[Lanes]) -> Self {
        // Less one, a zero's bits wrap round to the top, and so stay out of the minimum.
        let (mut low, mut high) = (i32x4::splat(i32::MAX), i32x4::splat(0));
        for &row in pilot {
            low = low.min((bits(row) - i32x4::splat(1)) & i32x4::splat(i32::MAX));
            high = high.max(bits(row));
        }
        let high = high.reduce_max().max(1);
        let low = low.reduce_min().saturating_add(1).min(high);
        let shift =
            (0..32).find(|shift| (high - low) >> shift < (ABOVE - FIRST) as i32).unwrap_or(31);
        Self { counts: [0; BINS], size: 0, low, high, shift }
    }

    /// Counts `size` values, of which each row is made from the same row of every series.
    #[inline(always)]
    pub fn add_each<const N: usize>(
        &mut self,
        series: [&[Lanes]; N],
        size: usize,
        value: impl Fn([Lanes; N]) -> Lanes,
    ) {
        let (binning, counts) = (self.binning(), &mut self.counts);
        let count = size / (2 * LANES);
        let pairs = series.map(|rows| &rows.as_chunks::<2>().0[..count]);
        // Taking lanes apart is slow, so bins pass through memory, and are counted a few rows later.
        let mut waiting = [[0; LANES]; LAG];
        for i in 0..count {
            let slot = &mut waiting[i % LAG];
            if i >= LAG {
                count_offsets(counts, slot);
            }
            let bins = binning([0, 1].map(|row| value(pairs.map(|pairs| pairs[i][row]))));
            *slot = bytemuck::cast(bins << 2);
        }
        waiting[..count.min(LAG)].iter().for_each(|slot| count_offsets(counts, slot));
        for path in 2 * LANES * count..size {
            let bins = binning([value(series.map(|rows| rows[path / LANES])); 2]);
            counts[bins.to_array()[path % LANES] as usize] += 1;
        }
        self.size += size as u32;
    }

    /// Counts the first `size` values of `rows`.
    #[inline(never)]
    pub fn add(&mut self, rows: &[Lanes], size: usize) {
        self.add_each([rows], size, |[row]| row);
    }

    /// The bins of two rows.
    #[inline(always)]
    fn binning(&self) -> impl Fn([Lanes; 2]) -> i16x8 + use<> {
        let narrow = |rows: [i32x4; 2]| i16x8::from_i32x8_saturate(bytemuck::cast(rows));
        // Hidden from the compiler, for the reason that `lanes::hoisted` gives.
        let origin = black_box(i32x4::splat(self.low - ((FIRST as i32) << self.shift)));
        let [below, above] = [BELOW, ABOVE].map(|bin| black_box(i16x8::splat(bin as i16)));
        let shift = self.shift;
        move |rows| {
            let bins = narrow(rows.map(|row| (bits(row) - origin) >> shift));
            // This takes a zero to ZEROS.
            bins.min(above).max(below) & !narrow(rows.map(bits)).simd_eq(i16x8::ZERO)
        }
    }

    /// Each is in the same bin as the exact percentile.
    pub fn percentiles(&self) -> Percentiles {
        Percentiles::from_array(self.estimate(LEVELS))
    }

    /// The standard error of each percentile, as if the values were independent.
    pub fn standard_errors(&self) -> Percentiles {
        let spread = LEVELS.map(|level| (level * (1.0 - level) / self.size as f64).sqrt());
        let at = |sign: f64| self.estimate(std::array::from_fn(|i| LEVELS[i] + sign * spread[i]));
        let (low, high) = (at(-1.0), at(1.0));
        Percentiles::from_array(std::array::from_fn(|i| 0.5 * (high[i] - low[i])))
    }

    /// The exact order statistics, given again the same `rows` that were counted. Only the values in
    /// five bins need ordering.
    #[inline(never)]
    pub fn exact_percentiles(&self, rows: &[Lanes]) -> Percentiles {
        let places = self.locate(LEVELS);
        let mut is_wanted = [false; BINS];
        for (bin, _) in places {
            is_wanted[bin] = true;
        }
        let binning = self.binning();
        let mut wanted = Vec::new();
        let values = &flat(rows)[..self.size as usize];
        for (i, pair) in rows[..values.len().div_ceil(LANES)].chunks(2).enumerate() {
            let are_wanted = binning([pair[0], pair[pair.len() - 1]])
                .to_array()
                .map(|bin| is_wanted[bin as usize % BINS]);
            // Most rows have none, and so cost one branch.
            if are_wanted != [false; 2 * LANES] {
                let lanes = values[2 * LANES * i..].iter().zip(are_wanted);
                wanted.extend(
                    lanes.filter(|(_, is_wanted)| *is_wanted).map(|(value, _)| value.to_bits()),
                );
            }
        }
        wanted.sort_unstable();
        Percentiles::from_array(places.map(|(bin, within)| {
            let earlier =
                (0..bin).filter(|&bin| is_wanted[bin]).map(|bin| self.counts[bin] as usize);
            f32::from_bits(wanted[earlier.sum::<usize>() + within]).into()
        }))
    }

    fn estimate(&self, levels: [f64; 5]) -> [f64; 5] {
        let value = |bits: i32| f64::from(f32::from_bits(bits as u32));
        self.locate(levels).map(|(bin, within)| {
            let (from, to) = match bin {
                ZEROS => (0.0, 0.0),
                BELOW => (0.0, value(self.low)),
                _ => {
                    let first = i64::from(self.low) + (((bin - FIRST) as i64) << self.shift);
                    let [from, to] = [first, first + (1 << self.shift) - 1]
                        .map(|bits| value(bits.min(self.high.into()) as i32));
                    (from, to)
                }
            };
            from + (to - from) * (within as f64 + 0.5) / f64::from(self.counts[bin])
        })
    }

    /// For each of the rising `levels`, its bin and its rank within that bin.
    fn locate(&self, levels: [f64; 5]) -> [(usize, usize); 5] {
        let (mut bin, mut before) = (0, 0);
        levels.map(|level| {
            let rank = rank(level, self.size as usize).max(before);
            while before + self.counts[bin] as usize <= rank {
                before += self.counts[bin] as usize;
                bin += 1;
            }
            (bin, rank - before)
        })
    }
}

/// Each number holds two offsets. An offset is four times its bin, which saves the processor a shift.
#[inline(always)]
fn count_offsets(counts: &mut [u32; BINS], offsets: &[u32; LANES]) {
    for &two in offsets {
        counts[two as usize / 4 % BINS] += 1;
        counts[(two >> 16) as usize / 4 % BINS] += 1;
    }
}

#[inline(always)]
fn bits(row: Lanes) -> i32x4 {
    bytemuck::cast(row)
}
