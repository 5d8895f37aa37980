//! Several plans side by side, with the curves of Figures 3–14.

use super::benchmark_fit::RecoveryBenchmarkFit;
use super::curve;
use super::input::{RecoveryComparisonInput, RecoveryPlan, check_length, check_levels, check_list};
use super::setting::Setting;
use super::summary::{RecoveryResult, Request, summarise};
use crate::InputError;
use crate::control::benchmarked::{Allocation, Optimum, Outcome, RecoveryWeights};
use crate::input::between;
use serde::Serialize;
use tsify::Tsify;

const MAX_PLANS: usize = 20;

/// A curve lists one height for each point of its axis: null where it has none.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RecoveryComparison {
    pub benchmark_fit: RecoveryBenchmarkFit,
    pub axes: RecoveryAxes,
    /// The year of the weights by funding ratio.
    pub time: f64,
    pub plans: Vec<RecoveryPlanCurves>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct RecoveryAxes {
    /// Values of C_T, rising, and closer together where a density has a narrow peak.
    pub outcomes: Vec<f64>,
    /// Funding ratios.
    pub ratios: Vec<f64>,
    /// From today.
    pub years: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RecoveryPlanCurves {
    /// What `studyRecovery` gives for this plan.
    pub result: RecoveryResult,
    /// The density of C_T, by outcome.
    pub density: Vec<Option<f64>>,
    /// P(C_T ≥ outcome), by outcome.
    pub chance: Vec<f64>,
    /// By ratio, scaled so that U(1) = 0 and U′(1) = 1.
    pub utility: Vec<Option<f64>>,
    /// −U″ / U′, by ratio.
    pub risk_aversion: Vec<Option<f64>>,
    /// 1 / γ or 1 / α_t at `time`, by ratio.
    pub return_seeking_share: Vec<Option<f64>>,
    /// The stock's weight at retirement, by ratio.
    pub final_stock: Vec<Option<f64>>,
    /// At `time`.
    pub weights_by_ratio: RecoveryWeightCurves,
    /// If the funding ratio stays what it is today.
    pub weights_by_year: RecoveryWeightCurves,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RecoveryWeightCurves {
    pub stock: Vec<Option<f64>>,
    pub first_bond: Vec<Option<f64>>,
    pub second_bond: Vec<Option<f64>>,
    pub cash: Vec<Option<f64>>,
}

/// Solves each plan, and draws all of them on the same axes.
pub fn compare(input: &RecoveryComparisonInput) -> Result<RecoveryComparison, InputError> {
    let setting = Setting::new(&input.market, input.horizon, input.payout_years, &input.assets)?;
    let funded = Optimum::check_funded(input.funded)?;
    check_levels(&input.levels)?;
    check_length("plans", input.plans.len(), MAX_PLANS)?;
    let horizon = setting.benchmark.due;
    let time = between("time", input.time.unwrap_or(0.5 * horizon), 0.0, horizon)?;
    let years = input.years.clone().unwrap_or_else(|| (0..=input.horizon).map(f64::from).collect());
    check_list("years", &years, (0.0, horizon))?;
    check_list("ratios", &input.ratios, (0.001, 10.0))?;

    let request = Request { levels: &input.levels, probabilities: &[], time: 0.0, funded };
    let solve = |plan| {
        let optimum = setting.solve(funded, plan)?;
        let result = summarise(&setting, plan, &optimum, &request)?;
        Ok(Solved { plan, outcome: optimum.outcome(), optimum, result })
    };
    let solved = (input.plans.iter().enumerate())
        .map(|(i, plan)| solve(plan).map_err(|e: InputError| e.within(&format!("plans[{i}]"))))
        .collect::<Result<Vec<_>, _>>()?;

    let axes = RecoveryAxes {
        outcomes: outcome_axis(&solved, funded),
        ratios: input.ratios.clone(),
        years,
    };
    let plans = solved.into_iter().map(|plan| plan.curves(&setting, &axes, time, funded));
    Ok(RecoveryComparison {
        benchmark_fit: RecoveryBenchmarkFit::new(&setting),
        plans: plans.collect::<Result<_, _>>()?,
        axes,
        time,
    })
}

struct Solved<'a> {
    plan: &'a RecoveryPlan,
    optimum: Optimum<'a>,
    outcome: Outcome,
    result: RecoveryResult,
}

impl Solved<'_> {
    fn curves(
        self,
        setting: &Setting,
        axes: &RecoveryAxes,
        time: f64,
        funded: f64,
    ) -> Result<RecoveryPlanCurves, InputError> {
        let preference = self.plan.check()?.preference;
        let allocate = |time, ratio| self.optimum.allocation(&setting.assets, time, ratio);
        let by_ratio: Vec<_> = axes.ratios.iter().map(|&ratio| allocate(time, ratio)).collect();
        let by_year: Vec<_> = axes.years.iter().map(|&year| allocate(year, funded)).collect();
        let law = axes.outcomes.iter().map(|&level| self.outcome.chance_and_density(level));
        let (chance, density) = law.map(|(p, f)| (p, f.is_finite().then_some(f))).unzip();
        Ok(RecoveryPlanCurves {
            density,
            chance,
            utility: curve(&axes.ratios, |ratio| Some(preference.utility(ratio))),
            risk_aversion: curve(&axes.ratios, |x| Some(preference.absolute_risk_aversion(x))),
            return_seeking_share: column(&by_ratio, |at| at.return_seeking_share),
            final_stock: curve(&axes.ratios, |ratio| {
                allocate(setting.benchmark.due, ratio).map(|at| at.total.stock)
            }),
            weights_by_ratio: RecoveryWeightCurves::new(&by_ratio),
            weights_by_year: RecoveryWeightCurves::new(&by_year),
            result: self.result,
        })
    }
}

impl RecoveryWeightCurves {
    fn new(allocations: &[Option<Allocation>]) -> Self {
        let of = |asset: fn(&RecoveryWeights) -> f64| column(allocations, |at| asset(&at.total));
        Self {
            stock: of(|weights| weights.stock),
            first_bond: of(|weights| weights.first_bond),
            second_bond: of(|weights| weights.second_bond),
            cash: of(|weights| weights.cash),
        }
    }
}

fn column(rows: &[Option<Allocation>], pick: impl Fn(&Allocation) -> f64) -> Vec<Option<f64>> {
    rows.iter().map(|row| row.as_ref().map(&pick).filter(|x| x.is_finite())).collect()
}

/// An axis whose ends seldom move as the funding does, filled in where it is too coarse.
fn outcome_axis(plans: &[Solved], funded: f64) -> Vec<f64> {
    let stretch = (funded / 1.5).ceil();
    let may_end_in_debt = plans.iter().any(|plan| plan.result.chance_below_zero > 0.01);
    let steps = (if may_end_in_debt { -40 } else { 0 })..=120;
    // The long right tail needs only every other step.
    let steps = steps.filter(|step| *step <= 60 || step % 2 == 0);
    let mut axis: Vec<_> = steps.map(|step| f64::from(step) * stretch / 40.0).collect();
    let (range, step) = (axis[0]..axis[axis.len() - 1], stretch / 40.0);
    for Solved { outcome, plan, .. } in plans {
        let landmarks: Vec<_> = (-14..=14).map(|z| outcome.landmark(f64::from(z) / 4.0)).collect();
        let crowded = landmarks.windows(2).filter(|pair| pair[1] - pair[0] < step).flatten();
        // The density jumps at a bound, so it needs a point on each side.
        let jump = plan.lower_bound.into_iter().flat_map(|bound| [bound, bound + 1e-4]);
        let extra = crowded.map(|x| (x * 1e4).round() / 1e4 + 0.0).chain(jump);
        axis.extend(extra.filter(|x| range.contains(x)));
    }
    axis.sort_by(f64::total_cmp);
    axis.dedup();
    axis
}
