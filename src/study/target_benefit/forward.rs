//! A new plan on the same terms, simulated from the end of the history.
//!
//! Its targets and its rule are set once, on the forecast moments, and the years are drawn
//! independently with those moments. The model is therefore right, which is the rule's best case.

use super::bounded;
use super::input::{Simulation, TEST_YEARS};
use super::outlook::{Outcome, Outlook, too_alike};
use super::plan::Plan;
use super::replay::leverage;
use crate::market::var::{Fit, Forecast};
use crate::numeric::quantile::Percentiles;
use crate::numeric::random::{self, Stream};
use crate::{InputError, Progress};
use nalgebra::DMatrix;
use serde::Serialize;
use tsify::Tsify;

const REQUIRED_CHANCE: f64 = 0.975;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ForwardPlan {
    pub opening_fund: f64,
    /// The first year's long and short amounts over the opening fund; null if that is zero.
    pub opening_leverage: Option<f64>,
    pub years: Vec<ForwardYear>,
    /// The chance that the fund ends any year below zero.
    pub chance_below_zero: f64,
    pub new_brunswick: BenefitSecurity,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ForwardYear {
    pub year: i32,
    pub target_benefit: f64,
    pub benefit: Percentiles,
    pub replacement_rate: Percentiles,
    /// At the year's end.
    pub fund: Percentiles,
    /// The chance that the fund has been below zero by the end of this year.
    pub chance_below_zero: f64,
    /// The chance that a benefit has been cut by then.
    pub chance_of_cut: f64,
}

/// Modelled on New Brunswick's test of shared risk plans: a 97.5% chance that no benefit is cut in
/// 20 years.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct BenefitSecurity {
    pub years: u32,
    pub required: f64,
    /// The chance of no cut, even if benefits are paid by a fund that is in debt.
    pub chance_without_cut: f64,
    /// The chance of no cut, with a fund that never goes below zero.
    pub chance: f64,
    /// Whether `chance` is at least `required`.
    pub passes: bool,
}

#[derive(Clone, Copy)]
struct Path {
    wage: f64,
    fund: f64,
    was_cut: bool,
    was_below_zero: bool,
}

pub(super) fn simulate(
    plan: &Plan,
    fit: &Fit,
    first_year: i32,
    simulation: &Simulation,
    progress: Progress,
) -> Result<ForwardPlan, InputError> {
    let forecasts = fit.ahead(simulation.horizon);
    let outlook = Outlook::expecting(&forecasts)?;
    let opening_fund = plan.opening_fund(&outlook);
    let steps = plan.solve(&outlook, plan.wage, opening_fund);
    let mut amounts = Vec::new();
    plan.invest(&steps[0], plan.wage, opening_fund, &mut amounts);
    let opening_leverage = leverage(&amounts, opening_fund);

    let start = Path { wage: plan.wage, fund: opening_fund, was_cut: false, was_below_zero: false };
    let mut paths = vec![start; simulation.paths];
    let [mut benefits, mut rates, mut funds] = [(); 3].map(|()| vec![0.0; simulation.paths]);
    let (mut years, mut chances) = (Vec::new(), (0.0, 0.0));
    for (k, (step, forecast)) in steps.iter().zip(&forecasts).enumerate() {
        // Streams count down from the top, to stay clear of the sampler's under the same seed.
        let mut market =
            Market::new(forecast, random::stream(simulation.seed, u64::MAX - k as u64))?;
        let target_benefit = plan.target_benefit(plan.wage * outlook.wages[k]);
        for (index, path) in paths.iter_mut().enumerate() {
            let Path { wage, fund, .. } = *path;
            plan.invest(step, wage, fund, &mut amounts);
            let end = plan.settle(step.benefit(wage, fund), wage, fund, &amounts, market.draw());
            (path.wage, path.fund) = (end.wage, bounded(end.fund)?);
            path.was_cut |= end.benefit < (1.0 - simulation.cut_tolerance) * target_benefit;
            path.was_below_zero |= end.fund < 0.0;
            (benefits[index], funds[index]) = (end.benefit, end.fund);
            rates[index] = plan.replacement_rate(end.benefit, end.wage);
        }
        let chance = |event: fn(&Path) -> bool| {
            paths.iter().filter(|path| event(path)).count() as f64 / paths.len() as f64
        };
        if k + 1 == TEST_YEARS as usize {
            chances = (chance(|p| !p.was_cut), chance(|p| !p.was_cut && !p.was_below_zero));
        }
        years.push(ForwardYear {
            year: first_year + k as i32,
            target_benefit,
            benefit: Percentiles::of(&mut benefits),
            replacement_rate: Percentiles::of(&mut rates),
            fund: Percentiles::of(&mut funds),
            chance_below_zero: chance(|path| path.was_below_zero),
            chance_of_cut: chance(|path| path.was_cut),
        });
        progress(years.len() as f64 / steps.len() as f64);
    }
    let (chance_without_cut, chance) = chances;
    Ok(ForwardPlan {
        opening_fund,
        opening_leverage,
        chance_below_zero: years[years.len() - 1].chance_below_zero,
        years,
        new_brunswick: BenefitSecurity {
            years: TEST_YEARS,
            required: REQUIRED_CHANCE,
            chance_without_cut,
            chance,
            passes: chance >= REQUIRED_CHANCE,
        },
    })
}

/// Draws of one year.
struct Market<'a> {
    forecast: &'a Forecast,
    /// The covariance is U′U, so that each series reads one column.
    upper: DMatrix<f64>,
    stream: Stream,
    shocks: Vec<f64>,
    outcome: Outcome,
}

impl<'a> Market<'a> {
    fn new(forecast: &'a Forecast, stream: Stream) -> Result<Self, InputError> {
        let upper = forecast.covariance.clone().cholesky().ok_or_else(too_alike)?.l().transpose();
        let (cash, size) = (1.0 + forecast.risk_free, forecast.mean.len());
        let outcome = Outcome { cash, excess: vec![0.0; size - 1], wage_ratio: 1.0 };
        Ok(Self { forecast, upper, stream, shocks: vec![0.0; size], outcome })
    }

    fn draw(&mut self) -> &Outcome {
        self.shocks.fill_with(|| random::normal(&mut self.stream));
        for (i, column) in self.upper.as_slice().chunks(self.shocks.len()).enumerate() {
            let shock: f64 = column[..=i].iter().zip(&self.shocks).map(|(a, z)| a * z).sum();
            let eta = self.forecast.mean[i] + shock;
            match self.outcome.excess.get_mut(i) {
                Some(excess) => *excess = eta - self.forecast.risk_free,
                None => self.outcome.wage_ratio = libm::exp(eta),
            }
        }
        &self.outcome
    }
}
