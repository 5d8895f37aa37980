//! The ways in which scenarios differ on the day of retirement, as the axes of a table.
//!
//! Wages and the interest rate matter most, and together, so every pair of their points is a node.
//! Each other axis has nodes of its own, with all else central, and its effect is added to theirs.
//! Only some nodes are solved. The rest follow from those: see [`Axes::estimate`].

use super::inflation::{Money, UsualInflation};
use super::ladder::GAIN;
use super::{Ladder, LevelTerms};
use crate::calculator::household::Household;
use crate::calculator::scenarios::{MarketState, wage_deviation};
use crate::market::brennan_xia::{INFLATION, RATE};
use crate::numeric::decay::{duration, duration_product_integral};
use crate::numeric::lanes::{Amount, LANES, Lanes, exp, share_of};

/// An axis spans this many standard deviations each way. Beyond them, the table stays level.
const REACH: f64 = 3.0;
/// In years, at most.
const HALF_RETIREMENT: usize = 12;

#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Wage,
    RateGap,
    /// The wage in one of the household's `wage_years`, over that at retirement.
    EarlierWage(usize),
    /// What 1 of today's money will be worth halfway through retirement, over the wage. An amount
    /// that is fixed in money matters by that, whichever of wages, prices and inflation has moved it.
    Money,
    /// Less the [`UsualInflation`].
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
    /// How far a gap in inflation lowers the log of money's worth by halfway through retirement.
    inflation_duration: f32,
    usual_inflation: UsualInflation,
}

/// A node's values, as a weighted sum of other nodes'.
pub struct Estimate {
    pub from: Vec<(usize, f32)>,
    /// Otherwise it is only where a search starts.
    pub is_final: bool,
}

/// For each path of a row, a node and its weight.
#[derive(Clone, Copy)]
pub struct Tap {
    pub nodes: [u32; LANES],
    pub weights: Lanes,
}

impl Axes {
    /// Only a level that starts at once is priced on the scenario's bonds.
    pub fn new(household: &Household, terms: &LevelTerms, ladder: &Ladder) -> Self {
        let (market, years) = (&household.market, household.years);
        let (from, on_bonds) = (terms.from, terms.bonds[1].rate_duration > 0.0);
        let halfway = terms.bonds[(from + terms.end()).min(from + 2 * HALF_RETIREMENT) / 2];
        let (dynamics, drift) = (&market.planning.model.dynamics, market.planning.wage_drift);
        let span = years as f64;
        let gap = |state: usize, kappa: f64| {
            f64::from(on_bonds) * dynamics.volatility[state] * duration(2.0 * kappa, span).sqrt()
        };
        let (kappa, lived) = (dynamics.inflation_reversion, (years + from) as f64);
        let prices = (duration_product_integral(kappa, kappa, lived) + lived).sqrt();
        let later = halfway.inflation_duration * gap(INFLATION, kappa);
        // Prices that have risen fast tend to go on doing so.
        let money = dynamics.volatility[INFLATION] * prices + 0.7 * later;
        let money = libm::hypot(money, wage_deviation(market, years));
        let money_step = if terms.timeline.uses_money(from) { 0.5 } else { 1.0 };
        let (mean, mut others) = (-(dynamics.inflation_mean + drift) * span, Vec::new());
        // All else is in today's prices, so only an amount that is fixed in money feels the price level.
        let feels_prices = terms.timeline.uses_money(from) || household.rules.has_fixed_amounts();
        others.extend(feels_prices.then(|| Axis::new(Quantity::Money, mean, money, money_step, 4)));
        let worth = feels_prices.then(|| Money {
            central: libm::exp(mean),
            variance: (dynamics.volatility[INFLATION] * prices).powi(2)
                + wage_deviation(market, years).powi(2),
            inflation_duration: halfway.inflation_duration,
        });
        let usual_inflation = UsualInflation::new(dynamics, f64::from(on_bonds) * span, worth);
        if feels_prices || feels_inflation(terms, ladder) {
            others.push(Axis::new(Quantity::InflationGap, 0.0, usual_inflation.deviation, 0.07, 2));
        }
        for (i, &year) in household.rules.wage_years().iter().enumerate() {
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
            wage: Axis::new(Quantity::Wage, drift * span, wage_deviation(market, years), 0.25, 8),
            rate: Axis::new(Quantity::RateGap, 0.0, gap(RATE, dynamics.rate_reversion), 0.045, 5),
            others,
            inflation_duration: halfway.inflation_duration as f32,
            usual_inflation,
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
        let mut money = central.indices.money / central.indices.wages;
        let mut set = |axis: &Axis, point: usize| {
            *match axis.quantity {
                Quantity::Wage => &mut state.indices.wages,
                Quantity::RateGap => &mut state.rate_gap,
                Quantity::EarlierWage(i) => &mut ratios[i],
                Quantity::Money => &mut money,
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
        state.inflation_gap += self.usual_inflation.at(state.rate_gap, money);
        state.indices.money = money / self.money_scale(&state);
        state.earlier_wages = ratios.map(|ratio| ratio * state.indices.wages);
        state
    }

    /// What turns `indices.money` into [`Quantity::Money`].
    #[inline(always)]
    fn money_scale(&self, state: &MarketState) -> Lanes {
        exp(Lanes::splat(-self.inflation_duration) * state.inflation_gap) / state.indices.wages
    }

    /// Each node on an axis is solved, starting from the line through the two before it. Of the pairs
    /// of a wage and a rate, one in each quadrant is solved, and shows how the two effects interact.
    /// The nodes beyond the market's come in pairs, one on each side of the centre.
    pub fn estimate(&self, node: usize) -> Estimate {
        let along = |steps: i32, node_at: &dyn Fn(i32) -> usize| {
            let back = |by: i32| node_at(steps - by * steps.signum());
            let from = match steps {
                0 => Vec::new(),
                1 => vec![(back(1), 1.0)],
                _ => vec![(back(1), 2.0), (back(2), -1.0)],
            };
            Estimate { from, is_final: false }
        };
        let (centre, mut first) = (self.centre(), self.pairs());
        for axis in self.others.iter().filter(|_| node >= self.pairs()) {
            let middle = first as i32 + axis.side();
            first += axis.points.len();
            if node < first {
                return along(node as i32 - middle, &|at| {
                    if at == 0 { centre } else { (middle + at) as usize }
                });
            }
        }
        if node >= first {
            let is_for_less = (node - first) % 2 == 1;
            return along(if is_for_less { -1 } else { 1 }, &|at| {
                if at == 0 { centre } else { node - 1 }
            });
        }
        let across = self.rate.points.len() as i32;
        let pair = |wage: i32, rate: i32| (centre as i32 + wage * across + rate) as usize;
        let (wage, rate) =
            (node as i32 / across - self.wage.side(), node as i32 % across - self.rate.side());
        if wage * rate == 0 {
            return along(wage + rate, &|at| if rate == 0 { pair(at, 0) } else { pair(0, at) });
        }
        let added = |wage, rate, by: f32| [(pair(wage, 0), by), (pair(0, rate), by), (centre, -by)];
        let solved = |axis: &Axis, steps: i32| (axis.side() + 1) / 2 * steps.signum();
        let (at_wage, at_rate) = (solved(&self.wage, wage), solved(&self.rate, rate));
        let (mut from, is_final) =
            (added(wage, rate, 1.0).to_vec(), (wage, rate) != (at_wage, at_rate));
        if is_final {
            let by = (wage * rate) as f32 / (at_wage * at_rate) as f32;
            from.extend(added(at_wage, at_rate, -by));
            from.push((pair(at_wage, at_rate), by));
        }
        Estimate { from, is_final }
    }

    /// Writes the nodes whose weighted sum stands for each path of a row.
    #[inline(never)]
    pub fn taps(&self, state: &MarketState, taps: &mut Vec<Tap>) {
        taps.clear();
        let across = self.rate.points.len() as u32;
        let money = state.indices.money * self.money_scale(state);
        let inflation_gap = state.inflation_gap - self.usual_inflation.at(state.rate_gap, money);
        let state = &MarketState { inflation_gap, ..state.with_money(money) };
        let rates = self.rate.around(state);
        for (rows, by_wage) in self.wage.around(state) {
            for (columns, by_rate) in rates.clone() {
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

/// Whether something is taxed on a nominal return, or tested at a price that was paid in money.
fn feels_inflation(terms: &LevelTerms, ladder: &Ladder) -> bool {
    let mut situations = terms.timeline.years.iter().flat_map(|year| &year.situations);
    terms.charges.tax_earnings()
        || terms.order.is_some()
        || ladder.varying().contains(&GAIN)
        || terms.timeline.may_save(terms.from)
        || situations.any(|it| it.is_annuity && it.rules.tests_assets())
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

    /// The points on each side of the middle.
    fn side(&self) -> i32 {
        self.points.len() as i32 / 2
    }

    /// For each path, the point below it and the one above, with their weights.
    #[inline(always)]
    fn around(&self, state: &MarketState) -> impl Iterator<Item = ([u32; LANES], Lanes)> + Clone {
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
