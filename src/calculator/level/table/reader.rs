//! Reads a table on one row of paths at a time.

use super::fill::{Source, mix_steps};
use super::{Cells, Table};
use crate::calculator::household::Household;
use crate::calculator::level::Priced;
use crate::calculator::level::axes::Tap;
use crate::calculator::level::closed_form::{ClosedForm, Horizons};
use crate::calculator::level::ladder::{Mix, mix_of};
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::{Order, Pots};
use crate::numeric::lanes::{Amount, LANES, Lanes, Real};
use std::array::from_fn;
use std::sync::{MutexGuard, PoisonError};

/// No tax brings a stretch whose closed form is this many times the whole's down to the least.
const OUT_OF_REACH: f64 = 2.5;

pub struct Reader<'a> {
    table: &'a Table,
    cells: MutexGuard<'a, Cells>,
    per_wage: Lanes,
    /// The row's taps for the market, and after them those for the mix of the pots last read.
    taps: Vec<Tap>,
    market_taps: usize,
    /// For each point. Empty until it is needed.
    usual_mixes: Vec<Mix<f32>>,
}

impl<'a> Reader<'a> {
    pub fn new(table: &'a Table) -> Self {
        let cells = table.cells.lock().unwrap_or_else(PoisonError::into_inner);
        Self {
            table,
            cells,
            per_wage: Lanes::ONE,
            taps: Vec::new(),
            market_taps: 0,
            usual_mixes: Vec::new(),
        }
    }

    pub fn move_to(&mut self, state: &MarketState) {
        self.per_wage = Lanes::ONE / state.indices.wages;
        self.table.key.axes.taps(state, &mut self.taps);
        self.market_taps = self.taps.len();
    }

    #[inline(always)]
    fn locate(&self, horizons: &Horizons, pots: &Pots) -> ([usize; LANES], Lanes) {
        self.table.locate(pots.total() * horizons.whole().per_need * self.per_wage)
    }

    #[inline(never)]
    pub fn read(
        &mut self,
        household: &Household,
        form: &ClosedForm,
        horizons: &Horizons,
        pots: &Pots,
    ) -> Priced {
        let (source, (points, along)) = (Source { household, form }, self.locate(horizons, pots));
        if !self.table.varying.is_empty() {
            self.tap_mix(source, pots, points, along);
        }
        let reach = horizons.whole().turnover(pots) * Lanes::of(OUT_OF_REACH);
        let mut least = Priced { net: Lanes::splat(f32::MAX), tax: Lanes::ZERO };
        for (stretch, among) in self.table.key.stretches.iter().enumerate() {
            let closed = horizons.least(among.clone(), pots);
            if among.end < horizons.0.len() && !reach.any_above(closed) {
                continue;
            }
            let size = horizons.0[among.end - 1].turnover(pots);
            let [gap, tax] = self.interpolate(source, stretch, points, along);
            let net = closed + gap * size;
            least.tax = least.net.if_above(net, (tax * size).fast_max(Lanes::ZERO), least.tax);
            least.net = least.net.fast_min(net);
        }
        least
    }

    /// Adds the taps for how far the pots are from the usual mix.
    #[inline(always)]
    fn tap_mix(&mut self, source: Source, pots: &Pots, points: [usize; LANES], along: Lanes) {
        if self.usual_mixes.is_empty() {
            self.usual_mixes = self.table.usual_mixes(source);
        }
        self.taps.truncate(self.market_taps);
        let (mix, axes, mut all) = (mix_of(pots), &self.table.key.axes, Lanes::ZERO);
        for (i, &part) in self.table.varying.iter().enumerate() {
            let [low, high] = [0, 1]
                .map(|next| Lanes::from_array(points.map(|it| self.usual_mixes[it + next][part])));
            let usual = low + along * (high - low);
            let (away, [more, less]) = (mix[part] - usual, mix_steps(part, usual));
            let weights = away / away.if_above(Lanes::ZERO, more, less);
            let first = (axes.count() + 2 * i) as u32;
            self.taps.push(Tap {
                nodes: away.to_array().map(|it| first + u32::from(it <= 0.0)),
                weights,
            });
            all += weights;
        }
        self.taps.push(Tap { nodes: [axes.centre() as u32; LANES], weights: -all });
    }

    #[inline(always)]
    fn interpolate(
        &mut self,
        source: Source,
        stretch: usize,
        points: [usize; LANES],
        along: Lanes,
    ) -> [Lanes; 2] {
        let (table, stride) = (self.table, self.table.points());
        if self.cells.values.is_empty() {
            self.cells.values =
                vec![vec![[f32::NAN; 2]; table.nodes() * stride]; table.key.stretches.len()];
        }
        // For each path: both values at the point below it, and both at the point above.
        let sums = |cells: &[[f32; 2]]| {
            let mut sums = [Lanes::ZERO; LANES];
            for tap in &self.taps {
                let weights = tap.weights.as_array();
                for (i, sum) in sums.iter_mut().enumerate() {
                    let at = tap.nodes[i] as usize * stride + points[i];
                    let pair: [[f32; 2]; 2] = [cells[at], cells[at + 1]];
                    *sum += Lanes::splat(weights[i]) * bytemuck::cast::<_, Lanes>(pair);
                }
            }
            Lanes::transpose(sums)
        };
        let mut found = sums(&self.cells.values[stretch]);
        if (found[0] + found[2]).is_nan().any() {
            for (tap, i) in self.taps.iter().flat_map(|tap| (0..LANES).map(move |i| (tap, i))) {
                for point in [points[i], points[i] + 1] {
                    table.fill(&mut self.cells, source, stretch, tap.nodes[i] as usize, point);
                }
            }
            found = sums(&self.cells.values[stretch]);
        }
        from_fn(|value| found[value] + along * (found[value + 2] - found[value]))
    }

    /// The order that was chosen at the point nearest to each path.
    pub fn order(
        &mut self,
        household: &Household,
        form: &ClosedForm,
        horizons: &Horizons,
        pots: &Pots,
    ) -> Order {
        let (points, along) = self.locate(horizons, pots);
        let points: [usize; LANES] =
            from_fn(|i| points[i] + usize::from(along.to_array()[i] > 0.5));
        let rows = points.map(|point| {
            self.table.order(&mut self.cells, Source { household, form }, point / LANES)
        });
        Order::from_parts(|part| {
            Lanes::from_array(from_fn(|i| part(&rows[i]).to_array()[points[i] % LANES]))
        })
    }
}
