//! Reads a table on one row of paths at a time.

use super::fill::{Filler, mix_steps};
use super::{POINTS, Table};
use crate::calculator::household::Household;
use crate::calculator::level::Priced;
use crate::calculator::level::axes::Tap;
use crate::calculator::level::closed_form::{ClosedForm, Horizons};
use crate::calculator::level::ladder::mix_of;
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::{Order, Pots};
use crate::numeric::lanes::{Amount, LANES, Lanes, Real};
use std::array::from_fn;

/// No tax brings a stretch whose closed form is this many times another's down to the least.
const OUT_OF_REACH: f64 = 2.5;

pub struct Reader<'a> {
    filler: Filler<'a>,
    per_wage: Lanes,
    /// The row's taps for the market, and after them those for the mix of the pots last read.
    taps: Vec<Tap>,
    market_taps: usize,
}

impl<'a> Reader<'a> {
    pub fn new(table: &'a Table, household: &'a Household, form: &'a ClosedForm) -> Self {
        let filler = Filler::new(table, household, form);
        Self { filler, per_wage: Lanes::ONE, taps: Vec::new(), market_taps: 0 }
    }

    pub fn move_to(&mut self, state: &MarketState) {
        if self.filler.cells.sheets.is_empty() {
            self.filler.lay_out();
        }
        self.per_wage = Lanes::ONE / state.indices.wages;
        self.filler.table.key.axes.taps(state, &mut self.taps);
        self.market_taps = self.taps.len();
    }

    #[inline(never)]
    pub fn read(&mut self, horizons: &Horizons, pots: &Pots) -> Priced {
        let (table, mut reach) = (self.filler.table, Lanes::splat(f32::MAX));
        let last = |stretch: usize| &horizons.0[table.key.stretches[stretch].end - 1];
        for stretch in 0..table.key.stretches.len() {
            reach = reach.fast_min(last(stretch).turnover(pots) * Lanes::of(OUT_OF_REACH));
        }
        let mut least = Priced { net: Lanes::splat(f32::MAX), tax: Lanes::ZERO };
        for (stretch, among) in table.key.stretches.iter().enumerate() {
            let closed = horizons.least(among.clone(), pots);
            if closed.simd_gt(reach).all() {
                continue;
            }
            let (points, along) =
                table.locate(pots.total() * last(stretch).per_need * self.per_wage);
            if !table.varying.is_empty() {
                self.tap_mix(stretch, pots, points, along);
            }
            let [gap, tax] = self.interpolate(stretch, points, along);
            let size = last(stretch).turnover(pots);
            let net = closed.if_above(reach, least.net, closed + gap * size);
            least.tax = least.net.if_above(net, (tax * size).fast_max(Lanes::ZERO), least.tax);
            least.net = least.net.fast_min(net);
        }
        least
    }

    /// Adds the taps for how far the pots are from the usual mix.
    #[inline(always)]
    fn tap_mix(&mut self, stretch: usize, pots: &Pots, points: [usize; LANES], along: Lanes) {
        self.taps.truncate(self.market_taps);
        let (table, usual_mixes) =
            (self.filler.table, &self.filler.cells.sheets[stretch].usual_mixes);
        let (mix, axes, mut all) = (mix_of(pots), &table.key.axes, Lanes::ZERO);
        let around = [0, 1].map(|next| points.map(|it| &usual_mixes[it + next]));
        for (i, &part) in table.varying.iter().enumerate() {
            let [low, high] = around.map(|mixes| Lanes::from_array(mixes.map(|it| it[part])));
            let usual = low + along * (high - low);
            let (away, [more, less]) = (mix[part] - usual, mix_steps(part, usual));
            let weights = away / away.if_above(Lanes::ZERO, more, less);
            let first = (axes.count() + 2 * i) as u32;
            let nodes = away.to_array().map(|it| first + u32::from(it <= 0.0));
            self.taps.push(Tap { nodes, weights });
            all += weights;
        }
        self.taps.push(Tap { nodes: [axes.centre() as u32; LANES], weights: -all });
    }

    #[inline(always)]
    fn interpolate(&mut self, stretch: usize, points: [usize; LANES], along: Lanes) -> [Lanes; 2] {
        let mut found = self.sums(stretch, points);
        if (found[0] + found[2]).is_nan().any() {
            self.fill(stretch, points);
            found = self.sums(stretch, points);
        }
        from_fn(|value| found[value] + along * (found[value + 2] - found[value]))
    }

    /// Both values at the point below each path, and then both at the point above.
    #[inline(never)]
    fn sums(&self, stretch: usize, points: [usize; LANES]) -> [Lanes; 4] {
        let cells = &self.filler.cells.sheets[stretch].values[..];
        let mut sums = [Lanes::ZERO; LANES];
        for tap in &self.taps {
            let weights = tap.weights.as_array();
            for (i, sum) in sums.iter_mut().enumerate() {
                let at = tap.nodes[i] as usize * POINTS + points[i];
                let pair: Lanes =
                    bytemuck::pod_read_unaligned(bytemuck::cast_slice(&cells[at..at + 2]));
                *sum += Lanes::splat(weights[i]) * pair;
            }
        }
        Lanes::transpose(sums)
    }

    #[cold]
    fn fill(&mut self, stretch: usize, points: [usize; LANES]) {
        for tap in &self.taps {
            for (node, point) in tap.nodes.into_iter().zip(points) {
                self.filler.row(stretch, node as usize, point / LANES);
                self.filler.row(stretch, node as usize, (point + 1) / LANES);
            }
        }
    }

    pub fn order(&mut self, horizons: &Horizons, pots: &Pots) -> Order {
        self.filler.order(pots.total() * horizons.whole().per_need * self.per_wage)
    }
}
