//! Works out a table's cells, a row of four points at a time.

use super::{Cells, POINTS, Sheet, Table, central_state};
use crate::calculator::WithdrawalOrder;
use crate::calculator::household::Household;
use crate::calculator::level::axes::Estimate;
use crate::calculator::level::closed_form::{ClosedForm, Horizons};
use crate::calculator::level::ladder::{GAIN, Mix, pots_of};
use crate::calculator::level::solver::{Outlook, Precision, Problem};
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::{Order, Pots, Settlement};
use crate::numeric::lanes::{LANES, Lanes, Real, lane, share_of};
use std::array::from_fn;
use std::rc::Rc;
use std::sync::{MutexGuard, PoisonError};

/// About what tax takes of the yearly money.
const USUAL_GAP: f64 = -0.12;

/// An income for life hardly depends on the years that are less likely than this.
const LEAST_ALIVE: f64 = 2e-3;

/// How far the nodes for more and for less of one part of the mix are from the usual mix.
#[inline(always)]
pub fn mix_steps(part: usize, usual: Lanes) -> [Lanes; 2] {
    if part == GAIN {
        let step = |room: Lanes| room.fast_min(Lanes::of(0.3)).fast_max(Lanes::of(0.02));
        return [step(Lanes::ONE - usual), -step(usual)];
    }
    let step = usual * Lanes::of(0.4);
    [step + Lanes::of(0.02), -step.fast_max(Lanes::of(1e-4))]
}

pub struct Filler<'a> {
    pub table: &'a Table,
    pub cells: MutexGuard<'a, Cells>,
    household: &'a Household,
    form: &'a ClosedForm,
    /// For each of the market's nodes that has been needed.
    markets: Vec<Option<Rc<NodeMarket<'a>>>>,
}

struct NodeMarket<'a> {
    state: MarketState,
    horizons: Horizons,
    outlook: Outlook<'a>,
}

impl<'a> Filler<'a> {
    pub fn new(table: &'a Table, household: &'a Household, form: &'a ClosedForm) -> Self {
        let cells = table.cells.lock().unwrap_or_else(PoisonError::into_inner);
        Self { table, cells, household, form, markets: vec![None; table.key.axes.count()] }
    }

    /// A node of the mix has the central market.
    fn market(&mut self, node: usize) -> Rc<NodeMarket<'a>> {
        let key = &self.table.key;
        let node = if node < key.axes.count() { node } else { key.axes.centre() };
        let price = || {
            let state = key.axes.state_at(node, &central_state(self.household));
            let mut horizons = Horizons::default();
            self.form.price(&state, &mut horizons);
            Rc::new(NodeMarket { state, horizons, outlook: Outlook::new(&key.terms, &state) })
        };
        self.markets[node].get_or_insert_with(price).clone()
    }

    /// The balance that pays 1 for each unit of the wage, until the end of a stretch.
    fn price(&mut self, stretch: usize, node: usize) -> Lanes {
        let (market, end) = (self.market(node), self.table.key.stretches[stretch].end);
        market.state.indices.wages / market.horizons.0[end - 1].per_need
    }

    /// Makes room for the cells, and finds the usual mix at each point: the one that the central
    /// scenario has at that balance.
    #[cold]
    pub fn lay_out(&mut self) {
        let (table, centre) = (self.table, self.table.key.axes.centre());
        for stretch in 0..table.key.stretches.len() {
            let price = lane(self.price(stretch, centre), 0) as f32;
            let mix = |point| table.key.ladder.mix_at(table.pension_at(point) * price);
            let usual_mixes: Vec<Mix<f32>> = (0..POINTS).map(mix).collect();
            self.cells.sheets.push(Sheet {
                values: vec![[f32::NAN; 2]; table.nodes() * POINTS],
                slopes: vec![Lanes::ZERO; POINTS / LANES],
                usual_mixes,
            });
        }
        self.cells.orders = vec![None; POINTS / LANES];
    }

    /// The pots at a node, for the points of a row.
    fn pots(&mut self, stretch: usize, node: usize, row: usize) -> Pots {
        let (table, points) = (self.table, from_fn(|i| row * LANES + i));
        // The first point stands just above nothing, so that it has a mix.
        let pensions = points.map(|it| table.pension_at(it).max(1e-3 * table.key.first_octave));
        let usual = &self.cells.sheets[stretch].usual_mixes;
        let mut mix: Mix<Lanes> = from_fn(|part| points.map(|it| usual[it][part]).into());
        if let Some(mix_node) = node.checked_sub(table.key.axes.count()) {
            let part = table.varying[mix_node / 2];
            let step = mix_steps(part, mix[part])[mix_node % 2];
            if part != GAIN {
                mix[..GAIN].iter_mut().for_each(|share| *share *= Lanes::ONE - step);
            }
            mix[part] = (mix[part] + step).fast_max(Lanes::ZERO).fast_min(Lanes::ONE);
        }
        pots_of(Lanes::from_array(pensions) * self.price(stretch, node), mix)
    }

    fn settlement(&self, pots: &Pots, state: &MarketState) -> Settlement {
        let lump_sum = if self.table.key.terms.from == 0 { self.household.lump_sum } else { 0.0 };
        Settlement::new(self.household, pots, state.indices, lump_sum)
    }

    /// The order for pots that pay `pensions` over all the years, for each unit of the wage. It is
    /// the one that was chosen at the nearest point, in the central scenario.
    pub fn order(&mut self, pensions: Lanes) -> Order {
        let key = &self.table.key;
        if key.terms.order != Some(WithdrawalOrder::Best) {
            return Order::fixed(key.terms.order);
        }
        let (points, along) = self.table.locate(pensions);
        let points: [usize; LANES] = from_fn(|i| points[i] + usize::from(lane(along, i) > 0.5));
        let rows = points.map(|point| self.order_of_row(point / LANES));
        Order::from_parts(|part| from_fn(|i| part(&rows[i]).to_array()[points[i] % LANES]).into())
    }

    fn order_of_row(&mut self, row: usize) -> Order {
        if let Some(order) = self.cells.orders[row] {
            return order;
        }
        let key = &self.table.key;
        let pots = self.pots(key.stretches.len() - 1, key.axes.centre(), row);
        let market = self.market(key.axes.centre());
        let mut settlement = self.settlement(&pots, &market.state);
        market.outlook.solve_best(key.terms.from, &pots, &mut settlement, Precision::Quick);
        *self.cells.orders[row].insert(settlement.order)
    }

    /// The gaps and the taxes of a row of points at a node, which are worked out unless they are known.
    #[cold]
    pub fn row(&mut self, stretch: usize, node: usize, row: usize) -> [Lanes; 2] {
        let first = node * POINTS + row * LANES;
        let known = &self.cells.sheets[stretch].values[first..first + LANES];
        if !known[0][0].is_nan() {
            return [0, 1].map(|value| from_fn(|i| known[i][value]).into());
        }
        let Estimate { from, is_final } = self.table.key.axes.estimate(node);
        let mut values = [Lanes::of(if from.is_empty() { USUAL_GAP } else { 0.0 }), Lanes::ZERO];
        for (other, weight) in from {
            let known = self.row(stretch, other, row);
            values = from_fn(|i| values[i] + Lanes::splat(weight) * known[i]);
        }
        if !is_final {
            values = self.solve(stretch, node, row, values[0]);
        }
        // A cell must not stay NaN, or it would be filled for ever.
        let values = values.map(|it| it.is_finite() & it);
        let cells = &mut self.cells.sheets[stretch].values[first..first + LANES];
        (0..).zip(cells).for_each(|(i, cell)| *cell = values.map(|it| it.to_array()[i]));
        values
    }

    fn solve(&mut self, stretch: usize, node: usize, row: usize, gap: Lanes) -> [Lanes; 2] {
        let key = &self.table.key;
        let (terms, among, centre) = (&*key.terms, &key.stretches[stretch], key.axes.centre());
        let whole = self.price(key.stretches.len() - 1, centre);
        let pensions = self.pots(stretch, centre, row).total() / whole;
        let (order, pots) = (self.order(pensions), self.pots(stretch, node, row));
        let NodeMarket { state, horizons, outlook } = &*self.market(node);
        let mut settlement = Settlement { order, ..self.settlement(&pots, state) };
        outlook.settle(terms.from, &pots, &mut settlement);
        let after = |horizons: usize| {
            horizons.checked_sub(1).map_or(terms.from, |i| self.form.last_years[i] + 1)
        };
        let (years, first) = (&terms.timeline.years, after(among.start));
        let is_likely = |k: &usize| years[*k].alive > LEAST_ALIVE * years[first].alive;
        let judged = first..first + (first..after(among.end)).take_while(is_likely).count();
        let slope = &mut self.cells.sheets[stretch].slopes[row];
        let precision = if node == centre { Precision::Quick } else { Precision::Near(*slope) };
        let problem = Problem { from: terms.from, judged, pots: &pots, precision };
        let (closed, size) =
            (horizons.least(among.clone(), &pots), horizons.0[among.end - 1].turnover(&pots));
        let (exact, measured) = outlook.search(&problem, &settlement, closed + gap * size, size);
        if node == centre {
            *slope = measured;
        }
        [exact.net - closed, exact.tax].map(|amount| share_of(amount, size))
    }
}
