//! Works out a table's cells, a row of four points at a time.

use super::{Cells, Table, central_state};
use crate::calculator::WithdrawalOrder;
use crate::calculator::household::Household;
use crate::calculator::level::closed_form::{ClosedForm, Horizons};
use crate::calculator::level::ladder::{GAIN, Mix, mix_of, pots_of};
use crate::calculator::level::solver::{Outlook, Precision, Problem};
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::{Order, Pots, Settlement};
use crate::numeric::lanes::{LANES, Lanes, Real, lane, share_of};
use std::array::from_fn;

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

/// What filling needs beyond the table's key.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub household: &'a Household,
    pub form: &'a ClosedForm,
}

impl Table {
    /// The usual mix at each point of a row: the one that the central scenario has at that balance.
    pub(super) fn usual_mixes(&self, source: Source) -> Vec<Mix<f32>> {
        let (state, mut horizons) = (central_state(source.household), Horizons::default());
        source.form.price(&state, &mut horizons);
        let per_pension = lane(state.indices.wages / horizons.whole().per_need, 0) as f32;
        (0..self.points())
            .map(|point| self.key.ladder.mix_at(self.pension_at(point) * per_pension))
            .collect()
    }

    /// The market and the pots at a node, for the points of a row.
    fn case(
        &self,
        source: Source,
        node: usize,
        row: usize,
        horizons: &mut Horizons,
    ) -> (MarketState, Pots) {
        let (axes, central) = (&self.key.axes, central_state(source.household));
        // The first point stands just above nothing, so that it has a mix.
        let pension = |i| self.pension_at(row * LANES + i).max(1e-3 * self.key.first_octave);
        let mut total_at = |state: &MarketState| {
            source.form.price(state, horizons);
            Lanes::from_array(from_fn(pension)) * state.indices.wages / horizons.whole().per_need
        };
        let (usual_total, mix_node) = (total_at(&central), node.checked_sub(axes.count()));
        let mut mix = mix_of(&self.key.ladder.pots_at(usual_total));
        let Some(mix_node) = mix_node else {
            let state = axes.state_at(node, &central);
            return (state, pots_of(total_at(&state), mix));
        };
        let part = self.varying[mix_node / 2];
        let step = mix_steps(part, mix[part])[mix_node % 2];
        if part != GAIN {
            mix[..GAIN].iter_mut().for_each(|share| *share *= Lanes::ONE - step);
        }
        mix[part] = (mix[part] + step).fast_max(Lanes::ZERO).fast_min(Lanes::ONE);
        (central, pots_of(usual_total, mix))
    }

    fn settlement(&self, household: &Household, pots: &Pots, state: &MarketState) -> Settlement {
        let lump_sum = if self.key.terms.from == 0 { household.lump_sum } else { 0.0 };
        Settlement::new(household, pots, state.indices, lump_sum)
    }

    /// The order for a row of points. It is chosen once, in the central scenario.
    pub(super) fn order(&self, cells: &mut Cells, source: Source, row: usize) -> Order {
        let terms = &*self.key.terms;
        if terms.order != Some(WithdrawalOrder::Best) {
            return Order::fixed(terms.order);
        }
        cells.orders.resize(self.points() / LANES, None);
        *cells.orders[row].get_or_insert_with(|| {
            let (state, pots) =
                self.case(source, self.key.axes.centre(), row, &mut Horizons::default());
            let mut settlement = self.settlement(source.household, &pots, &state);
            Outlook::new(terms, &state).solve_best(
                terms.from,
                &pots,
                &mut settlement,
                Precision::Quick,
            );
            settlement.order
        })
    }

    /// Works out a cell and the three beside it, unless they are known.
    #[cold]
    pub(super) fn fill(
        &self,
        cells: &mut Cells,
        source: Source,
        stretch: usize,
        node: usize,
        point: usize,
    ) {
        let (points, row, centre) = (self.points(), point / LANES, self.key.axes.centre());
        if !cells.values[stretch][node * points + point][0].is_nan() {
            return;
        }
        let cells_of = |node: usize| node * points + row * LANES..node * points + (row + 1) * LANES;
        let mut gap = Lanes::of(-0.1);
        if node != centre {
            self.fill(cells, source, stretch, centre, point);
            let known = &cells.values[stretch][cells_of(centre)];
            gap = Lanes::from_array(from_fn(|i| known[i][0]));
        }
        let (terms, among, mut horizons) =
            (&*self.key.terms, &self.key.stretches[stretch], Horizons::default());
        let order = self.order(cells, source, row);
        let (state, pots) = self.case(source, node, row, &mut horizons);
        let outlook = Outlook::new(terms, &state);
        let mut settlement =
            Settlement { order, ..self.settlement(source.household, &pots, &state) };
        outlook.settle(terms.from, &pots, &mut settlement);
        let after = |horizons: usize| {
            horizons.checked_sub(1).map_or(terms.from, |i| source.form.last_years[i] + 1)
        };
        let judged = after(among.start)..after(among.end);
        let problem =
            Problem { from: terms.from, judged, pots: &pots, precision: Precision::Quick };
        let (closed, size) =
            (horizons.least(among.clone(), &pots), horizons.0[among.end - 1].turnover(&pots));
        let exact = outlook.solve(&problem, &settlement, closed + gap * size);
        // A cell must not stay NaN, or it would be filled for ever.
        let [gaps, taxes] = [exact.net - closed, exact.tax].map(|amount| {
            share_of(amount, size)
                .to_array()
                .map(|share| if share.is_finite() { share } else { 0.0 })
        });
        for (i, cell) in cells.values[stretch][cells_of(node)].iter_mut().enumerate() {
            *cell = [gaps[i], taxes[i]];
        }
    }
}
