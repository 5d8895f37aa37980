//! The ways in which scenarios differ on the day of retirement, as the axes of a table.
//!
//! Wages and the interest rate matter most, and together, so every pair of their points is a node.
//! Each other axis has nodes of its own, with all else central, and its effect is added to theirs.

use crate::calculator::scenarios::{MarketState, wage_deviation};
use crate::market::basis::Market;
use crate::market::brennan_xia::{INFLATION, RATE};
use crate::numeric::decay::{duration, duration_product_integral};
use crate::numeric::lanes::{Amount, LANES, Lanes, share_of};

/// An axis spans this many standard deviations each way. Beyond them, the table stays level.
const REACH: f64 = 3.0;

#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Wage,
    RateGap,
    /// The wage in one of the household's `wage_years`, over that at retirement.
    EarlierWage(usize),
    Money,
    InflationGap,
}

#[derive(PartialEq)]
struct Axis {
    quantity: Quantity,
    /// An odd number, with the central value in the middle.
    points: Vec<f32>,
}

#[derive(PartialEq)]
pub struct Axes {
    wage: Axis,
    rate: Axis,
    others: Vec<Axis>,
}

/// For each path of a row, a node and its weight.
#[derive(Clone, Copy)]
pub struct Tap {
    pub nodes: [u32; LANES],
    pub weights: Lanes,
}

impl Axes {
    /// For a level that starts `from` years after a retirement in `years`. Only one that starts at
    /// once is priced on the scenario's bonds.
    pub fn new(
        market: &Market,
        (years, from): (usize, usize),
        wage_years: &[usize],
        on_bonds: bool,
    ) -> Self {
        let (dynamics, drift) = (&market.planning.model.dynamics, market.planning.wage_drift);
        let span = years as f64;
        let gap = |state: usize, kappa: f64| {
            f64::from(on_bonds) * dynamics.volatility[state] * duration(2.0 * kappa, span).sqrt()
        };
        let (kappa, lived) = (dynamics.inflation_reversion, (years + from) as f64);
        let drifted = (duration_product_integral(kappa, kappa, lived) + lived).sqrt();
        let mut others = vec![
            Axis::new(
                Quantity::Money,
                -dynamics.inflation_mean * span,
                dynamics.volatility[INFLATION] * drifted,
                1.0,
                2,
            ),
            Axis::new(Quantity::InflationGap, 0.0, gap(INFLATION, kappa), 0.04, 2),
        ];
        for (i, &year) in wage_years.iter().enumerate() {
            let since = years.saturating_sub(year);
            others.push(Axis::new(
                Quantity::EarlierWage(i),
                -drift * since as f64,
                wage_deviation(market, since),
                0.3,
                2,
            ));
        }
        others.retain(|axis| axis.points.len() > 1);
        Self {
            wage: Axis::new(Quantity::Wage, drift * span, wage_deviation(market, years), 0.22, 8),
            rate: Axis::new(Quantity::RateGap, 0.0, gap(RATE, dynamics.rate_reversion), 0.03, 5),
            others,
        }
    }

    fn pairs(&self) -> usize {
        self.wage.points.len() * self.rate.points.len()
    }

    pub fn count(&self) -> usize {
        self.pairs() + self.others.iter().map(|axis| axis.points.len()).sum::<usize>()
    }

    /// The node of the central scenario.
    pub fn centre(&self) -> usize {
        self.pairs() / 2
    }

    /// The market at a node, given the central one.
    pub fn state_at(&self, node: usize, central: &MarketState) -> MarketState {
        let mut state = *central;
        let mut ratios = central.earlier_wages.map(|wage| wage / central.indices.wages);
        let mut set = |axis: &Axis, point: usize| {
            *match axis.quantity {
                Quantity::Wage => &mut state.indices.wages,
                Quantity::RateGap => &mut state.rate_gap,
                Quantity::EarlierWage(i) => &mut ratios[i],
                Quantity::Money => &mut state.indices.money,
                Quantity::InflationGap => &mut state.inflation_gap,
            } = Lanes::splat(axis.points[point]);
        };
        match node.checked_sub(self.pairs()) {
            None => {
                set(&self.wage, node / self.rate.points.len());
                set(&self.rate, node % self.rate.points.len());
            }
            Some(place) => {
                let points = self
                    .others
                    .iter()
                    .flat_map(|axis| (0..axis.points.len()).map(move |i| (axis, i)));
                points.skip(place).take(1).for_each(|(axis, point)| set(axis, point));
            }
        }
        state.earlier_wages = ratios.map(|ratio| ratio * state.indices.wages);
        state
    }

    /// Writes the nodes whose weighted sum stands for each path of a row.
    #[inline(never)]
    pub fn taps(&self, state: &MarketState, taps: &mut Vec<Tap>) {
        taps.clear();
        let across = self.rate.points.len() as u32;
        for (rows, by_wage) in self.wage.around(state) {
            for (columns, by_rate) in self.rate.around(state) {
                let nodes = std::array::from_fn(|i| rows[i] * across + columns[i]);
                taps.push(Tap { nodes, weights: by_wage * by_rate });
            }
        }
        let (mut first, centre) = (self.pairs() as u32, self.centre() as u32);
        for axis in &self.others {
            let middle = axis.points.len() as u32 / 2;
            for (points, weights) in axis.around(state) {
                let nodes =
                    points.map(|point| if point == middle { centre } else { first + point });
                taps.push(Tap { nodes, weights });
            }
            first += axis.points.len() as u32;
        }
        if !self.others.is_empty() {
            taps.push(Tap {
                nodes: [centre; LANES],
                weights: Lanes::splat(-(self.others.len() as f32)),
            });
        }
    }
}

impl Axis {
    /// Neighbouring points differ by at most `step`, in logs for an amount, as far as `most` on each
    /// side of the middle allows.
    fn new(quantity: Quantity, mean: f64, deviation: f64, step: f64, most: i32) -> Self {
        let side =
            if deviation < 1e-6 { 0 } else { ((REACH * deviation / step).ceil() as i32).min(most) };
        let is_gap = matches!(quantity, Quantity::RateGap | Quantity::InflationGap);
        let point = |i: i32| {
            let value = mean + REACH * deviation * f64::from(i) / f64::from(side.max(1));
            (if is_gap { value } else { libm::exp(value.clamp(-60.0, 60.0)) }) as f32
        };
        Self { quantity, points: (-side..=side).map(point).collect() }
    }

    /// For each path, the point below it and the one above, with their weights.
    #[inline(always)]
    fn around(&self, state: &MarketState) -> impl Iterator<Item = ([u32; LANES], Lanes)> {
        let points = &self.points;
        let Some(inner) = points.get(1..points.len() - 1) else {
            return [([0; LANES], Lanes::ONE); 2].into_iter().take(1);
        };
        let values = match self.quantity {
            Quantity::Wage => state.indices.wages,
            Quantity::RateGap => state.rate_gap,
            Quantity::EarlierWage(i) => state.earlier_wages[i] / state.indices.wages,
            Quantity::Money => state.indices.money,
            Quantity::InflationGap => state.inflation_gap,
        };
        let passed =
            |count, &point| Lanes::splat(point).if_above(values, count, count + Lanes::ONE);
        let below =
            inner.iter().fold(Lanes::ZERO, passed).trunc_int().to_array().map(|it| it as u32);
        let above = below.map(|point| point + 1);
        let [low, high] =
            [below, above].map(|at| Lanes::from_array(at.map(|point| points[point as usize])));
        let along = share_of(values - low, high - low);
        let along = along.fast_max(Lanes::ZERO).fast_min(Lanes::ONE);
        [(below, Lanes::ONE - along), (above, along)].into_iter().take(2)
    }
}
