//! The replay again with one term changed, and with two for the heat maps.

use super::PlanTerms;
use super::outlook::Timeline;
use super::plan::Plan;
use super::replay::{PlanReplay, PlanYear, replay};
use crate::input::{InputError, between};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const MAX_VALUES: usize = 12;
/// Both run from 1 to 10,000, as in Figure 2. λ₁ is an amount that is added to the benefit, so its
/// steps are equal. λ₂ is a factor, whose effect fades as it grows.
const MAP_BENEFIT_WEIGHTS: [f64; 5] = [1.0, 2500.0, 5000.0, 7500.0, 10_000.0];
const MAP_FUND_WEIGHTS: [f64; 5] = [1.0, 10.0, 100.0, 1000.0, 10_000.0];
const MAP_RATES: [f64; 8] = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0];
const MAP_GROWTHS: [f64; 9] = [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2];

/// The values to try for each of the plan's terms, up to 12 of each.
#[derive(Clone, Debug, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct PlanSweepsInput {
    /// 1, 1,000 and 10,000.
    pub benefit_weight: Vec<f64>,
    /// 1, 10 and 10,000.
    pub fund_weight: Vec<f64>,
    /// 0.3, 0.8, 0.85 and 0.9.
    pub target_rate: Vec<f64>,
    /// 0, 0.05, 0.1 and 0.2.
    pub target_fund_growth: Vec<f64>,
    /// 1, 5 and 20.
    pub initial_fund_multiple: Vec<f64>,
    /// 0.6, 0.8, 1 and 1.2.
    pub account_target_rate: Vec<f64>,
    /// The years of the heat maps. By default an early and a late one, placed as in the paper.
    pub map_years: Option<Vec<i32>>,
}

impl Default for PlanSweepsInput {
    fn default() -> Self {
        Self {
            benefit_weight: vec![1.0, 1000.0, 10_000.0],
            fund_weight: vec![1.0, 10.0, 10_000.0],
            target_rate: vec![0.3, 0.8, 0.85, 0.9],
            target_fund_growth: vec![0.0, 0.05, 0.1, 0.2],
            initial_fund_multiple: vec![1.0, 5.0, 20.0],
            account_target_rate: vec![0.6, 0.8, 1.0, 1.2],
            map_years: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PlanSweeps {
    pub benefit_weight: Vec<PlanVariant>,
    pub fund_weight: Vec<PlanVariant>,
    pub target_rate: Vec<PlanVariant>,
    pub target_fund_growth: Vec<PlanVariant>,
    pub initial_fund_multiple: Vec<PlanVariant>,
}

/// The plan with one of its terms set to `value`.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct PlanVariant {
    pub value: f64,
    pub plan: PlanReplay,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct PlanHeatMap {
    pub rows: Vec<f64>,
    pub columns: Vec<f64>,
    pub years: Vec<PlanHeatMapYear>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct PlanHeatMapYear {
    pub year: i32,
    /// By row, and then by column.
    pub cells: Vec<Vec<PlanYear>>,
}

type Setter = fn(&mut PlanTerms, f64);

impl PlanSweepsInput {
    fn lists(&self) -> [(&'static str, &[f64], Setter); 6] {
        [
            ("benefitWeight", &self.benefit_weight, |t, v| t.benefit_weight = v),
            ("fundWeight", &self.fund_weight, |t, v| t.fund_weight = v),
            ("targetRate", &self.target_rate, |t, v| t.target_rate = v),
            ("targetFundGrowth", &self.target_fund_growth, |t, v| t.target_fund_growth = v),
            ("initialFundMultiple", &self.initial_fund_multiple, |t, v| {
                t.initial_fund_multiple = v
            }),
            ("accountTargetRate", &self.account_target_rate, |t, v| t.account_target_rate = v),
        ]
    }

    /// Returns where the heat maps' years stand among the replay's `years`.
    pub(super) fn check(&self, plan: &Plan, years: &[i32]) -> Result<Vec<usize>, InputError> {
        for (name, values, set) in self.lists() {
            few_enough(name, values.len())?;
            for (index, &value) in values.iter().enumerate() {
                plan.with(|terms| set(terms, value)).map_err(|error| InputError {
                    field: format!("sweeps.{name}[{index}]"),
                    ..error
                })?;
            }
        }
        let Some(chosen) = &self.map_years else {
            // The paper's 1974 and 2014 are the 10th and the 50th of its 54 years.
            return Ok(vec![years.len() * 9 / 54, years.len() * 49 / 54]);
        };
        few_enough("mapYears", chosen.len())?;
        let (first, last) = (years[0], years[years.len() - 1]);
        let place = |(index, &year): (usize, &i32)| {
            between(&format!("sweeps.mapYears[{index}]"), year.into(), first.into(), last.into())
                .map(|_| (year - first) as usize)
        };
        chosen.iter().enumerate().map(place).collect()
    }

    pub(super) fn run(&self, plan: &Plan, timeline: &Timeline) -> Result<PlanSweeps, InputError> {
        let sweep = |(_, values, set): (&str, &[f64], Setter)| {
            let variant = |&value: &f64| {
                let plan = replay(&plan.with(|terms| set(terms, value))?, timeline)?;
                Ok(PlanVariant { value, plan })
            };
            values.iter().map(variant).collect::<Result<Vec<_>, InputError>>()
        };
        let [benefit_weight, fund_weight, rate, growth, multiple, _] = self.lists();
        Ok(PlanSweeps {
            benefit_weight: sweep(benefit_weight)?,
            fund_weight: sweep(fund_weight)?,
            target_rate: sweep(rate)?,
            target_fund_growth: sweep(growth)?,
            initial_fund_multiple: sweep(multiple)?,
        })
    }
}

fn few_enough(name: &str, given: usize) -> Result<(), InputError> {
    if given <= MAX_VALUES {
        return Ok(());
    }
    let reason = format!("must have at most {MAX_VALUES} entries, but has {given}");
    Err(InputError::new(format!("sweeps.{name}"), reason))
}

pub(super) fn weight_map(
    plan: &Plan,
    timeline: &Timeline,
    years: &[usize],
) -> Result<PlanHeatMap, InputError> {
    heat_map(timeline, years, &MAP_BENEFIT_WEIGHTS, &MAP_FUND_WEIGHTS, &|row, column| {
        plan.with(|terms| (terms.benefit_weight, terms.fund_weight) = (row, column))
    })
}

pub(super) fn target_map(
    plan: &Plan,
    timeline: &Timeline,
    years: &[usize],
) -> Result<PlanHeatMap, InputError> {
    heat_map(timeline, years, &MAP_RATES, &MAP_GROWTHS, &|row, column| {
        plan.with(|terms| (terms.target_rate, terms.target_fund_growth) = (row, column))
    })
}

fn heat_map(
    timeline: &Timeline,
    indices: &[usize],
    rows: &[f64],
    columns: &[f64],
    plan: &dyn Fn(f64, f64) -> Result<Plan, InputError>,
) -> Result<PlanHeatMap, InputError> {
    let empty = |&k: &usize| PlanHeatMapYear {
        year: timeline.years[k].forecast.year,
        cells: vec![Vec::new(); rows.len()],
    };
    let mut years: Vec<_> = indices.iter().map(empty).collect();
    for (index, &row) in rows.iter().enumerate() {
        for &column in columns {
            let run = replay(&plan(row, column)?, timeline)?;
            for (map, &k) in years.iter_mut().zip(indices) {
                map.cells[index].push(run.years[k].clone());
            }
        }
    }
    Ok(PlanHeatMap { rows: rows.to_vec(), columns: columns.to_vec(), years })
}
