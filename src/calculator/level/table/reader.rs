//! Reads a table on one row of paths at a time.

use super::fill::{Filler, mix_steps};
use super::{POINTS, Table};
use crate::calculator::household::Household;
use crate::calculator::level::Priced;
use crate::calculator::level::axes::Tap;
use crate::calculator::level::closed_form::{ClosedForm, Horizons};
use crate::calculator::level::ladder::{GAIN, Mix, mix_of};
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::{Order, Pots};
use crate::numeric::lanes::{Amount, LANES, Lanes, Real};
use std::array::from_fn;
use wide::i32x4;

/// A country's tax and means test take no more than this share of the yearly money. So a stretch is
/// passed over if it could lose that much, and still pay more than another has before tax.
const MOST_TAX: f64 = 0.5;

pub struct Reader<'a> {
    filler: Filler<'a>,
    per_wage: Lanes,
    /// [`MOST_TAX`], with any flat tax on top.
    most_tax: Lanes,
    /// The row's taps for the market, and after them those for the mix of the pots last read.
    taps: Vec<Tap>,
    market_taps: usize,
}

impl<'a> Reader<'a> {
    pub fn new(table: &'a Table, household: &'a Household, form: &'a ClosedForm) -> Self {
        let filler = Filler::new(table, household, form);
        let most_tax =
            Lanes::of(1.0 - (1.0 - MOST_TAX) * (1.0 - household.rules.flat_retirement_tax()));
        Self { filler, most_tax, per_wage: Lanes::ONE, taps: Vec::new(), market_taps: 0 }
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
        let all = &horizons.0[..];
        for among in &table.key.stretches {
            reach = reach.fast_min(all[among.end - 1].turnover(pots));
        }
        let mut least = Priced { net: Lanes::splat(f32::MAX), tax: Lanes::ZERO };
        for (stretch, among) in table.key.stretches.iter().enumerate() {
            let (closed, last) = (horizons.least(among.clone(), pots), &all[among.end - 1]);
            let size = last.turnover(pots);
            let is_near = !(closed - size * self.most_tax).simd_gt(reach);
            if !is_near.any() {
                continue;
            }
            let (points, along) = table.locate(pots.total() * last.per_need * self.per_wage);
            if !table.varying.is_empty() {
                self.tap_mix(stretch, pots, points, along);
            }
            let [gap, tax] = self.interpolate(stretch, (points, along), is_near);
            let net = (is_near & (closed + gap * size)) | (!is_near & least.net);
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
        let (first, usual_mix) = (axes.count(), usual_mix(usual_mixes, points, along));
        for (i, &part) in table.varying.iter().enumerate() {
            let usual = usual_mix[part];
            let (away, [more, less]) = (mix[part] - usual, mix_steps(part, usual));
            let weights = away / away.if_above(Lanes::ZERO, more, less);
            // A comparison that holds gives −1.
            let is_less: i32x4 = bytemuck::cast(away.simd_le(Lanes::ZERO));
            let nodes = bytemuck::cast(i32x4::splat((first + 2 * i) as i32) - is_less);
            self.taps.push(Tap { nodes, weights });
            all += weights;
        }
        self.taps.push(Tap { nodes: [axes.centre() as u32; LANES], weights: -all });
    }

    /// A path that is not `wanted` may get NaN, so that no cell is worked out for its sake.
    #[inline(always)]
    fn interpolate(
        &mut self,
        stretch: usize,
        (points, along): ([usize; LANES], Lanes),
        wanted: Lanes,
    ) -> [Lanes; 2] {
        let mut found = self.sums(stretch, points);
        let unknown = (found[0] + found[2]).is_nan() & wanted;
        if unknown.any() {
            self.fill(stretch, points, unknown.to_bitmask());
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
    fn fill(&mut self, stretch: usize, points: [usize; LANES], paths: u32) {
        for path in (0..LANES).filter(|path| paths >> path & 1 == 1) {
            for tap in &self.taps {
                let (node, point) = (tap.nodes[path], points[path]);
                self.filler.row(stretch, node as usize, point / LANES);
                self.filler.row(stretch, node as usize, (point + 1) / LANES);
            }
        }
    }

    pub fn order(&mut self, horizons: &Horizons, pots: &Pots) -> Order {
        self.filler.order(pots.total() * horizons.whole().per_need * self.per_wage)
    }
}

/// The mix for each path, which lies `along` the way from one of the `points` to the next.
#[inline(always)]
fn usual_mix(mixes: &[Mix<f32>], points: [usize; LANES], along: Lanes) -> Mix<Lanes> {
    let [low, high] = [0, 1].map(|next| points.map(|it| &mixes[it + next]));
    // A path's four shares make a row, which is quicker than gathering each share from four paths.
    let mut shares = [Lanes::ZERO; LANES];
    for (path, shares) in shares.iter_mut().enumerate() {
        let [low, high] =
            [low[path], high[path]].map(|&[a, b, c, d, _]| Lanes::from_array([a, b, c, d]));
        *shares = low + Lanes::splat(along.as_array()[path]) * (high - low);
    }
    let [low, high] = [low, high].map(|mixes| Lanes::from_array(mixes.map(|it| it[GAIN])));
    let [a, b, c, d] = Lanes::transpose(shares);
    [a, b, c, d, low + along * (high - low)]
}
