//! What the study is asked: on which years, knowing how much, and how far forward.

use super::{PlanLimits, PlanSweepsInput, PlanTerms};
use crate::control::lq::MAX_HORIZON;
use crate::input::{self, InputError, between, count};
use crate::market::var::{History, HistoryInput, MarketPrior, Sampler, SamplerInput};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use tsify::Tsify;

const PAPER_HORIZON: usize = 54;
const MIN_HORIZON: usize = 2;
/// The length of New Brunswick's test.
pub(super) const TEST_YEARS: u32 = 20;

/// "realTime" is the plan as it could have been run: each year's moments and targets come from the
/// years before it. "hindsight" is as in the paper, whose results no fund could have earned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum ReplayMode {
    #[default]
    RealTime,
    Hindsight,
}

#[derive(Clone, Debug, Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct TargetBenefitStudyInput {
    /// "us-sectors".
    pub history: HistoryInput,
    /// "realTime".
    pub mode: ReplayMode,
    /// T, from 2 to 80 years. By default 54, or as many as the history leaves room for.
    pub horizon: Option<u32>,
    /// The last year of the replay. By default the history's last.
    pub last_year: Option<i32>,
    pub plan: PlanTerms,
    /// None by default, as in the paper.
    pub limits: Option<PlanLimits>,
    pub sweeps: PlanSweepsInput,
    pub forward: PlanForwardInput,
    pub sampler: SamplerInput,
}

impl TargetBenefitStudyInput {
    pub(super) fn sampler(&self) -> Result<Sampler, InputError> {
        let of_mode = (self.mode == ReplayMode::Hindsight).then_some(MarketPrior::Paper);
        Sampler::new(&SamplerInput { prior: self.sampler.prior.or(of_mode), ..self.sampler })
    }

    /// Where the replay's years stand in the history.
    pub(super) fn window(&self, history: &History) -> Result<Range<usize>, InputError> {
        let to_fit = history.years_to_fit();
        let (before, needed, purpose) = match self.mode {
            ReplayMode::RealTime => {
                let purpose = format!("({to_fit} to fit the model, then {MIN_HORIZON} to replay)");
                (to_fit, to_fit + MIN_HORIZON, purpose)
            }
            ReplayMode::Hindsight => (1, to_fit, "to fit the model".into()),
        };
        history.require_years(needed, &purpose)?;
        let years = &history.years;
        let (earliest, latest) = (years[before + MIN_HORIZON - 1], years[years.len() - 1]);
        let last = self.last_year.unwrap_or(latest);
        between("lastYear", last.into(), earliest.into(), latest.into())?;
        let end = (last - years[0]) as usize + 1;
        let room = end - before;
        let horizon = match self.horizon {
            Some(horizon) => count("horizon", horizon, MIN_HORIZON as u32, MAX_HORIZON)?,
            None => PAPER_HORIZON.min(room),
        };
        if horizon > room {
            let reason = format!(
                "must be at most {room}: {horizon} years need {} years of history up to {last}, \
                 and there are {end}",
                horizon + before
            );
            let limits = (Some(MIN_HORIZON as f64), Some(room as f64));
            return Err(InputError::new("horizon", reason)
                .with_code("range")
                .with_limits(limits.0, limits.1));
        }
        Ok(end - horizon..end)
    }
}

#[derive(Clone, Debug, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct PlanForwardInput {
    /// From 20 to 80 years. 54.
    pub horizon: u32,
    /// 10,000.
    pub paths: u32,
    /// 1.
    pub seed: u64,
    /// A benefit counts as cut when it is more than this share below its target. 0.01.
    pub cut_tolerance: f64,
}

impl Default for PlanForwardInput {
    fn default() -> Self {
        Self { horizon: PAPER_HORIZON as u32, paths: 10_000, seed: 1, cut_tolerance: 0.01 }
    }
}

pub(super) struct Simulation {
    pub horizon: usize,
    pub paths: usize,
    pub seed: u64,
    pub cut_tolerance: f64,
}

impl PlanForwardInput {
    pub(super) fn check(&self) -> Result<Simulation, InputError> {
        Ok(Simulation {
            horizon: count("forward.horizon", self.horizon, TEST_YEARS, MAX_HORIZON)?,
            paths: count("forward.paths", self.paths, 100, 1_000_000)?,
            seed: input::seed("forward.seed", self.seed)?,
            cut_tolerance: between("forward.cutTolerance", self.cut_tolerance, 0.0, 0.5)?,
        })
    }
}
