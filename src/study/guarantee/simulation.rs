//! The strategy as it can be run: rebalanced at set dates, and left alone in between.
//!
//! Three accounts share every path: the corrected formula, the printed one, and the chosen one with
//! the mean estimate (57) in place of the filter. Contributions go to cash as they arrive. Nothing
//! is clipped: unless told to stop, an account whose surplus is below zero still follows its formula.

use super::estimates::{RegimeEstimates, Scorer};
use super::outcome::{GuaranteeOutcome, GuaranteeYear, Reading, overflow, percentiles};
use super::plan::{GuaranteeWeights, Plan};
use crate::control::guarantee::{GuaranteeFormula, Position, RiskyHoldings, Strategy};
use crate::input::{count, seed};
use crate::market::regime_switching::chain::{Belief, chances};
use crate::market::regime_switching::claims::Flow;
use crate::market::regime_switching::scenario::{Scenario, Stepper};
use crate::numeric::quantile::Percentiles;
use crate::{InputError, Progress};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The market moves at least this often, however seldom the accounts are rebalanced, and the sample
/// path is recorded this often.
const MONTHS: usize = 12;
const ACCOUNTS: usize = 3;
/// The account that uses the mean estimate, after the corrected and the printed formula's.
const MEAN_ESTIMATE: usize = 2;

#[derive(Clone, Debug, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct GuaranteeSimulationInput {
    pub paths: u32,
    pub seed: u64,
    /// From 1 to 365. Those that divide 12 share the same paths.
    pub rebalances_per_year: u32,
    /// Which path to return month by month, counted from 1.
    pub sample_path: u32,
    /// Whether an account only hedges while its surplus is below zero. The formulas, which assume
    /// that it never is, would go on to bet against the market.
    pub stop_in_deficit: bool,
}

impl Default for GuaranteeSimulationInput {
    fn default() -> Self {
        Self {
            paths: 2000,
            seed: 1,
            rebalances_per_year: 12,
            sample_path: 1,
            stop_in_deficit: false,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Settings {
    paths: usize,
    seed: u64,
    rebalances_per_year: usize,
    sample_index: usize,
    stop_in_deficit: bool,
}

impl GuaranteeSimulationInput {
    pub(super) fn check(&self) -> Result<Settings, InputError> {
        Ok(Settings {
            paths: count("paths", self.paths, 1, 100_000)?,
            seed: seed("seed", self.seed)?,
            rebalances_per_year: count("rebalancesPerYear", self.rebalances_per_year, 1, 365)?,
            sample_index: count("samplePath", self.sample_path, 1, self.paths)? - 1,
            stop_in_deficit: self.stop_in_deficit,
        })
    }
}

/// Money is in today's prices.
#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GuaranteeSimulation {
    pub corrected: GuaranteeOutcome,
    pub printed: GuaranteeOutcome,
    /// The chosen formula, with the mean estimate in place of the filter: (58).
    pub mean_estimate: GuaranteeOutcome,
    /// G(T).
    pub guarantee: Percentiles,
    pub estimates: RegimeEstimates,
    /// One path under the chosen formula, about monthly.
    pub sample_path: Vec<GuaranteePathPoint>,
}

#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GuaranteePathPoint {
    /// Years from today.
    pub time: f64,
    pub rate: f64,
    /// The true regime's place in `regimes.returns`.
    pub regime: usize,
    /// The filter's chance of each regime.
    pub probabilities: Vec<f64>,
    /// The stock's expected return: in the true regime, by the filter and by the mean estimate.
    pub true_return: f64,
    pub filtered_return: f64,
    pub mean_return: f64,
    pub balance: f64,
    pub contributions_value: f64,
    pub guarantee_value: f64,
    /// Z, under each formula.
    pub corrected_surplus: f64,
    pub printed_surplus: f64,
    /// What the formula asks for at that time; null while the balance is not above 0.
    pub weights: Option<GuaranteeWeights>,
    pub mean_estimate_weights: Option<GuaranteeWeights>,
}

#[derive(Clone, Copy, Default)]
struct Account {
    risky: RiskyHoldings,
    cash: f64,
}

struct Path {
    scenario: Scenario,
    contribution: f64,
    living_cost: f64,
    /// ln P(t)/P₀.
    log_prices: f64,
    accounts: [Account; ACCOUNTS],
}

/// What all paths share at one date.
struct Date<'a> {
    plan: &'a Plan,
    time: f64,
    strategies: [Strategy; ACCOUNTS],
    contributions: Flow,
    guarantee: Flow,
    mean_belief: Belief,
    stop_in_deficit: bool,
}

pub(super) fn simulate(
    plan: &Plan,
    settings: Settings,
    progress: Progress,
) -> Result<GuaranteeSimulation, InputError> {
    let steps_per_rebalance = MONTHS.div_ceil(settings.rebalances_per_year);
    let steps_per_year = steps_per_rebalance * settings.rebalances_per_year;
    let steps = steps_per_year * plan.horizon;
    let stepper = Stepper::new(&plan.market, 1.0 / steps_per_year as f64);
    let mut paths: Vec<Path> =
        (0..settings.paths).map(|index| Path::new(plan, settings.seed, index as u64)).collect();

    let mut years: [Vec<GuaranteeYear>; ACCOUNTS] = Default::default();
    let mut readings: [Vec<Reading>; ACCOUNTS] = Default::default();
    let mut scorer = Scorer::default();
    let mut sample_path = Vec::new();
    for step in 0..=steps {
        let mut date = Date::new(plan, step as f64 / steps_per_year as f64, settings);
        if step * MONTHS % steps_per_year < MONTHS {
            sample_path.push(date.path_point(&paths[settings.sample_index])?);
        }
        if step % steps_per_year == 0 {
            readings.iter_mut().for_each(Vec::clear);
            for path in &paths {
                for (readings, reading) in readings.iter_mut().zip(date.readings(path)) {
                    readings.push(reading);
                }
                if step > 0 {
                    scorer.add(&plan.market.regimes, &path.scenario, &date.mean_belief);
                }
            }
            for (years, readings) in years.iter_mut().zip(&readings) {
                years.push(GuaranteeYear::of(step / steps_per_year, readings)?);
            }
        }
        if step < steps {
            for path in &mut paths {
                if step % steps_per_rebalance == 0 {
                    date.rebalance(path);
                }
                path.advance(plan, &stepper);
            }
        }
        if step % steps.div_ceil(100) == 0 || step == steps {
            progress(step as f64 / steps as f64);
        }
    }

    let [corrected, printed, mean_estimate] = years;
    Ok(GuaranteeSimulation {
        corrected: GuaranteeOutcome::of(corrected, &readings[0])?,
        printed: GuaranteeOutcome::of(printed, &readings[1])?,
        mean_estimate: GuaranteeOutcome::of(mean_estimate, &readings[MEAN_ESTIMATE])?,
        guarantee: percentiles(&mut readings[0].iter().map(|reading| reading.guarantee))?,
        estimates: scorer.finish(),
        sample_path,
    })
}

impl Path {
    fn new(plan: &Plan, seed: u64, index: u64) -> Self {
        Self {
            scenario: Scenario::new(&plan.market, plan.rate, seed, index),
            contribution: plan.contribution,
            living_cost: plan.living_cost,
            log_prices: 0.0,
            accounts: [Account { cash: plan.balance, ..Account::default() }; ACCOUNTS],
        }
    }

    #[inline]
    fn advance(&mut self, plan: &Plan, stepper: &Stepper) {
        let moved = stepper.step(&mut self.scenario);
        let [cash, bond, indexed_bond, stock] =
            [moved.rate.integral, moved.bond, moved.indexed_bond, moved.stock].map(libm::exp);
        let earlier = self.contribution;
        self.contribution *= libm::exp(moved.log_growth(plan.contributions));
        self.living_cost *= libm::exp(moved.log_growth(plan.living_costs));
        self.log_prices += moved.log_growth(plan.market.prices);
        let paid_in = 0.5 * moved.years * (earlier * cash + self.contribution);
        for account in &mut self.accounts {
            account.cash = account.cash * cash + paid_in;
            account.risky.bond *= bond;
            account.risky.indexed_bond *= indexed_bond;
            account.risky.stock *= stock;
        }
    }

    /// What turns money into today's prices.
    fn deflator(&self) -> f64 {
        libm::exp(-self.log_prices)
    }
}

impl<'a> Date<'a> {
    fn new(plan: &'a Plan, time: f64, Settings { stop_in_deficit, .. }: Settings) -> Self {
        let (contributions, guarantee) = plan.flows(plan.horizon as f64 - time);
        let formulas = [GuaranteeFormula::Corrected, GuaranteeFormula::Printed, plan.formula];
        let strategies = formulas.map(|formula| plan.strategy(formula));
        let mean_belief = plan.market.regimes.mean_estimate(time);
        Self { plan, time, strategies, contributions, guarantee, mean_belief, stop_in_deficit }
    }

    #[inline]
    fn positions(&mut self, path: &Path) -> [Position; ACCOUNTS] {
        let (market, rate) = (&self.plan.market, path.scenario.rate);
        let contributions = self.contributions.cached_value(path.contribution, rate);
        let guarantee = self.guarantee.cached_value(path.living_cost, rate);
        let [filtered, mean] = [&path.scenario.belief, &self.mean_belief]
            .map(|belief| market.risk_prices(rate, market.regimes.expected_drift(belief)));
        std::array::from_fn(|k| {
            let balance = path.accounts[k].cash + path.accounts[k].risky.total();
            let risk_prices = if k == MEAN_ESTIMATE { mean } else { filtered };
            let position = Position { balance, contributions, guarantee, risk_prices };
            let has_stopped = self.stop_in_deficit && position.surplus() < 0.0;
            if has_stopped { position.hedge_only() } else { position }
        })
    }

    #[inline]
    fn rebalance(&mut self, path: &mut Path) {
        for (k, position) in self.positions(path).iter().enumerate() {
            let risky = self.strategies[k].amounts(position);
            path.accounts[k] = Account { risky, cash: position.balance - risky.total() };
        }
    }

    fn readings(&mut self, path: &Path) -> [Reading; ACCOUNTS] {
        let (positions, deflator) = (self.positions(path), path.deflator());
        std::array::from_fn(|k| {
            let position = &positions[k];
            Reading {
                balance: position.balance * deflator,
                guarantee: position.guarantee.amount * deflator,
                surplus: position.surplus() * deflator,
                weights: GuaranteeWeights::of(
                    self.strategies[k].amounts(position),
                    position.balance,
                ),
            }
        })
    }

    fn path_point(&mut self, path: &Path) -> Result<GuaranteePathPoint, InputError> {
        let readings = self.readings(path);
        let contributions_value = self.positions(path)[0].contributions.amount * path.deflator();
        let totals = readings.map(|r| r.balance + r.guarantee + r.surplus + contributions_value);
        if !totals.iter().all(|total| total.is_finite()) {
            return Err(overflow());
        }
        let chosen = readings[usize::from(self.plan.formula == GuaranteeFormula::Printed)];
        let (regimes, scenario) = (&self.plan.market.regimes, &path.scenario);
        Ok(GuaranteePathPoint {
            time: self.time,
            rate: scenario.rate,
            regime: scenario.regime(),
            probabilities: chances(&scenario.belief, regimes.drifts().len()),
            true_return: regimes.drifts()[scenario.regime()],
            filtered_return: regimes.expected_drift(&scenario.belief),
            mean_return: regimes.expected_drift(&self.mean_belief),
            balance: chosen.balance,
            contributions_value,
            guarantee_value: chosen.guarantee,
            corrected_surplus: readings[0].surplus,
            printed_surplus: readings[1].surplus,
            weights: chosen.weights,
            mean_estimate_weights: readings[MEAN_ESTIMATE].weights,
        })
    }
}
