//! Section 5 of Chen et al.: a target benefit plan and individual accounts, replayed on history.
//!
//! Each year one cohort joins, and one retires with a lump sum. At the start of a year the trustees
//! hold an outlook on all of the years that are left, solve Theorem 2 on it, and act on its first
//! step. The two modes differ only in that outlook. Money is nominal.

mod accounts;
mod forward;
mod input;
mod limits;
mod outlook;
mod plan;
mod replay;
mod sweeps;

pub use crate::control::lq::{
    TargetBenefitInput, TargetBenefitSolution, TargetDcInput, TargetDcSolution,
    solve_target_benefit, solve_target_dc,
};
pub use crate::market::var::{MarketEstimate, MarketEstimateInput, estimate_market};
pub use accounts::{AccountCohort, AccountComparison, AccountsByMix, AccountsByTarget, StaticMix};
pub use forward::{BenefitSecurity, ForwardPlan, ForwardYear};
pub use input::{PlanForwardInput, ReplayMode, TargetBenefitStudyInput};
pub use limits::PlanLimits;
pub use plan::PlanTerms;
pub use replay::{PeakLeverage, PlanReplay, PlanYear};
pub use sweeps::{PlanHeatMap, PlanHeatMapYear, PlanSweeps, PlanSweepsInput, PlanVariant};

use crate::market::var::{Convergence, Fit, History, YearMoments};
use crate::{InputError, Progress};
use outlook::Timeline;
use plan::Plan;
use serde::Serialize;
use tsify::Tsify;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TargetBenefitStudy {
    pub mode: ReplayMode,
    /// False under limits: the rule is then cut down to size, and is no longer the optimum.
    pub optimal: bool,
    /// The order of every list of amounts.
    pub assets: Vec<String>,
    /// The plan's terms, with every default filled in.
    pub terms: PlanTerms,
    /// Figures 4 and 10.
    pub plan: PlanReplay,
    /// Figures 1, 3, 5 to 7, 9, 10 and 13.
    pub sweeps: PlanSweeps,
    /// Figure 2: the rows are `benefitWeight`, and the columns `fundWeight`.
    pub weight_map: PlanHeatMap,
    /// Figure 8: the rows are `targetRate`, and the columns `targetFundGrowth`.
    pub target_map: PlanHeatMap,
    /// Figures 11 to 13.
    pub accounts: AccountComparison,
    pub forward: ForwardPlan,
    /// The moments on which each year's decision was made.
    pub forecasts: Vec<YearMoments>,
    /// The fit to the whole history, which the hindsight mode and the forward simulation use.
    pub estimate: MarketEstimate,
    /// The worst of every fit that was made.
    pub convergence: Convergence,
    /// Empty unless a sampler has not converged.
    pub warnings: Vec<String>,
}

/// Replays the plan and the accounts on a history, and simulates the plan from its end.
///
/// ```
/// use pensionscope::{input::from_json, study::target_benefit::study_target_benefit};
///
/// let input = from_json(r#"{ "mode": "hindsight", "plan": { "targetRate": 0.6 } }"#)?;
/// let study = study_target_benefit(&input, &mut |_| {})?;
/// let first = &study.plan.years[0];
/// assert_eq!(first.year, 1963);
/// assert!((first.replacement_rate - 0.6).abs() < 0.01);
/// # Ok::<(), pensionscope::InputError>(())
/// ```
pub fn study_target_benefit(
    input: &TargetBenefitStudyInput,
    progress: Progress,
) -> Result<TargetBenefitStudy, InputError> {
    let history = History::new(&input.history)?;
    let window = input.window(&history)?;
    let sampler = input.sampler()?;
    let plan = Plan::new(&input.plan, input.limits)?;
    let map_years = input.sweeps.check(&plan, &history.years[window.clone()])?;
    let simulation = input.forward.check()?;

    let (fitted, refitted) = match input.mode {
        ReplayMode::RealTime => (0.02, 0.85),
        ReplayMode::Hindsight => (0.3, 0.3),
    };
    let fit = Fit::new(&history, history.years.len(), &sampler, &mut |f| progress(f * fitted))?;
    let timeline = match input.mode {
        ReplayMode::RealTime => Timeline::real_time(&history, window, &sampler, &mut |f| {
            progress(fitted + f * (refitted - fitted))
        })?,
        ReplayMode::Hindsight => Timeline::hindsight(&history, window, &fit)?,
    };
    let convergence = timeline.convergence.map_or(fit.convergence, |c| c.worse(fit.convergence));
    let estimate = MarketEstimate::new(&history, &fit);
    let study = TargetBenefitStudy {
        mode: input.mode,
        optimal: input.limits.is_none(),
        assets: estimate.assets.clone(),
        terms: plan.terms(),
        plan: replay::replay(&plan, &timeline)?,
        sweeps: input.sweeps.run(&plan, &timeline)?,
        weight_map: sweeps::weight_map(&plan, &timeline, &map_years)?,
        target_map: sweeps::target_map(&plan, &timeline, &map_years)?,
        accounts: accounts::compare(&plan, &timeline, &input.sweeps.account_target_rate)?,
        forward: forward::simulate(&plan, &fit, estimate.next.year, &simulation, &mut |f| {
            progress(refitted + f * (1.0 - refitted))
        })?,
        forecasts: timeline.years.into_iter().map(|year| year.forecast).collect(),
        estimate,
        convergence,
        warnings: convergence.warning().into_iter().collect(),
    };
    progress(1.0);
    Ok(study)
}

/// Unlimited borrowing compounds, so an extreme history can carry a fund past any number.
fn bounded(amount: f64) -> Result<f64, InputError> {
    let reason = "makes the fund overflow; set limits, or shorten the horizon";
    if amount.abs() < 1e200 { Ok(amount) } else { Err(InputError::new("history", reason)) }
}
