//! Section 5.4: individual accounts that open empty, one for each whole career in the replay.

use super::bounded;
use super::outlook::{Outlook, Timeline};
use super::plan::Plan;
use crate::InputError;
use crate::control::lq::Cost;
use serde::Serialize;
use tsify::Tsify;

/// Every list of cohorts is empty when the replay is shorter than a career.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct AccountComparison {
    /// Theorem 3, aimed at `accountTargetRate`.
    pub cohorts: Vec<AccountCohort>,
    /// The same, aimed at the plan's own `targetRate`.
    pub at_plan_target: Vec<AccountCohort>,
    pub by_target: Vec<AccountsByTarget>,
    pub by_mix: Vec<AccountsByMix>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct AccountCohort {
    pub first_year: i32,
    /// The member retires at the end of this year.
    pub last_year: i32,
    /// At the end of each year of the career.
    pub balances: Vec<f64>,
    /// At retirement.
    pub balance: f64,
    pub replacement_rate: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct AccountsByTarget {
    pub target_rate: f64,
    pub cohorts: Vec<AccountCohort>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct AccountsByMix {
    pub mix: StaticMix,
    /// Held in equal parts of the risky assets. The rest is cash.
    pub risky_share: f64,
    pub cohorts: Vec<AccountCohort>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum StaticMix {
    Cash,
    Conservative,
    Balanced,
    Growth,
}

/// Table 1.
const MIXES: [(StaticMix, f64); 4] = [
    (StaticMix::Cash, 0.0),
    (StaticMix::Conservative, 0.3),
    (StaticMix::Balanced, 0.7),
    (StaticMix::Growth, 0.85),
];

#[derive(Clone, Copy)]
enum Strategy {
    Optimal { target_rate: f64 },
    Fixed { risky_share: f64 },
}

pub(super) fn compare(
    plan: &Plan,
    timeline: &Timeline,
    target_rates: &[f64],
) -> Result<AccountComparison, InputError> {
    let optimal = |target_rate| cohorts(plan, timeline, Strategy::Optimal { target_rate });
    let by_target = |&target_rate: &f64| {
        optimal(target_rate).map(|cohorts| AccountsByTarget { target_rate, cohorts })
    };
    let by_mix = |(mix, risky_share)| {
        cohorts(plan, timeline, Strategy::Fixed { risky_share }).map(|cohorts| AccountsByMix {
            mix,
            risky_share,
            cohorts,
        })
    };
    Ok(AccountComparison {
        cohorts: optimal(plan.account_target_rate)?,
        at_plan_target: optimal(plan.target_rate)?,
        by_target: target_rates.iter().map(by_target).collect::<Result<_, _>>()?,
        by_mix: MIXES.into_iter().map(by_mix).collect::<Result<_, _>>()?,
    })
}

fn cohorts(
    plan: &Plan,
    timeline: &Timeline,
    strategy: Strategy,
) -> Result<Vec<AccountCohort>, InputError> {
    let mut cohorts = Vec::new();
    let mut entry_wage = plan.wage;
    for career in timeline.years.windows(plan.career()) {
        let (mut wage, mut balance) = (entry_wage, 0.0);
        let (mut balances, mut amounts) = (Vec::new(), Vec::new());
        for (worked, year) in career.iter().enumerate() {
            match strategy {
                Strategy::Optimal { target_rate } => {
                    let (Outlook { hedges, wages }, left) = (&year.outlook, career.len() - worked);
                    let target = target_rate * plan.full_pension(wage * wages[left - 1]);
                    let steps = Cost::terminal(1.0, target)
                        .steps(&hedges[..left], |_| (plan.contribution_rate, None));
                    plan.invest(&steps[0], wage, balance, &mut amounts);
                }
                Strategy::Fixed { risky_share } => {
                    let assets = year.outcome.excess.len();
                    amounts = vec![risky_share * balance / assets as f64; assets];
                }
            }
            wage *= year.outcome.wage_ratio;
            balance =
                bounded(year.outcome.grow(balance, &amounts) + plan.contribution_rate * wage)?;
            balances.push(balance);
        }
        cohorts.push(AccountCohort {
            first_year: career[0].forecast.year,
            last_year: career[career.len() - 1].forecast.year,
            balances,
            balance,
            replacement_rate: balance / plan.full_pension(wage),
        });
        entry_wage *= career[0].outcome.wage_ratio;
    }
    Ok(cohorts)
}
