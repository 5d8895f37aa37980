//! Which findings of sections 5.3 and 5.4 hold on the US sectors, as docs/target-benefit.md says.

use super::support::*;
use pensionscope::study::target_benefit::{AccountCohort, PlanVariant, TargetBenefitStudy};
use serde_json::json;
use std::sync::LazyLock;

/// In hindsight, and then as it could have been run.
static STUDIES: LazyLock<[TargetBenefitStudy; 2]> = LazyLock::new(|| {
    ["hindsight", "realTime"].map(|mode| study(&json!({ "mode": mode })).unwrap())
});

#[track_caller]
fn holds(expected: [bool; 2], finding: impl Fn(&TargetBenefitStudy) -> bool) {
    assert_eq!(STUDIES.each_ref().map(finding), expected);
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    mean_and_error(&values.collect::<Vec<_>>()).0
}

/// The long and short amounts together, in wages, on average.
fn exposure(variant: &PlanVariant) -> f64 {
    let years = variant.plan.years.iter();
    mean(years.map(|year| year.invest.iter().map(|amount| amount.abs()).sum::<f64>() / year.wage))
}

fn rate(variant: &PlanVariant) -> f64 {
    mean(variant.plan.years.iter().map(|year| year.replacement_rate))
}

#[test]
fn the_benefit_weight_moves_benefits_and_the_fund_weight_hardly_does() {
    holds([true, true], |study| {
        let (first, second) = (&study.sweeps.benefit_weight, &study.sweeps.fund_weight);
        let rises =
            first[2].plan.years.iter().zip(&first[0].plan.years).map(|(a, b)| a.gap - b.gap);
        (mean(rises) / 9999.0 - 1.0).abs() < 0.02
            && (rate(&second[2]) - rate(&second[0])).abs() < 0.002
    });
}

#[test]
fn benefits_do_not_converge_on_their_target() {
    holds([false, false], |study| {
        let miss = |k: usize| {
            mean(study.plan.years[k..k + 10].iter().map(|y| (y.gap / y.target_benefit).abs()))
        };
        miss(44) < miss(0)
    });
}

#[test]
fn a_high_benefit_weight_fades_from_the_replacement_rate_as_wages_rise() {
    holds([true, true], |study| {
        let years = &study.sweeps.benefit_weight[2].plan.years;
        years[0].replacement_rate > 0.97 && years[53].replacement_rate < 0.85
    });
}

#[test]
fn the_fund_weight_does_not_drive_investment() {
    holds([false, false], |study| {
        exposure(&study.sweeps.fund_weight[2]) > 1.01 * exposure(&study.sweeps.fund_weight[0])
    });
}

#[test]
fn high_target_rates_are_met_every_year_only_in_hindsight() {
    let variants = |study: &TargetBenefitStudy| study.sweeps.target_rate[1..].to_vec();
    holds([true, true], |study| variants(study).iter().all(|v| (rate(v) - v.value).abs() < 0.01));
    holds([true, false], |study| {
        let near = |v: &PlanVariant| {
            v.plan.years.iter().all(|y| (y.replacement_rate - v.value).abs() < 0.02)
        };
        variants(study).iter().all(near)
    });
}

#[test]
fn a_very_high_fund_target_forces_cuts_only_without_hindsight() {
    holds([false, true], |study| rate(&study.sweeps.target_fund_growth[3]) < 0.79);
}

#[test]
fn both_targets_raise_investment_and_the_fund_target_most() {
    holds([true, true], |study| {
        let (rates, growths) = (&study.sweeps.target_rate, &study.sweeps.target_fund_growth);
        let rises =
            |sweep: &[PlanVariant]| sweep.windows(2).all(|v| exposure(&v[0]) < exposure(&v[1]));
        rises(rates) && rises(growths) && exposure(&growths[2]) > 2.0 * exposure(&rates[3])
    });
}

#[test]
fn a_larger_opening_fund_raises_the_fund_and_the_funding_ratio_throughout() {
    holds([true, true], |study| {
        study.sweeps.initial_fund_multiple.windows(2).all(|pair| {
            let mut years = pair[0].plan.years.iter().zip(&pair[1].plan.years);
            years.all(|(low, high)| low.fund < high.fund && low.funding_ratio < high.funding_ratio)
        })
    });
}

#[test]
fn a_low_fund_target_makes_the_fund_rise_and_then_fall() {
    holds([true, true], |study| {
        let years = &study.sweeps.target_fund_growth[0].plan.years;
        years[53].fund < 0.2 * years.iter().map(|year| year.fund).fold(0.0, f64::max)
    });
}

#[test]
fn a_low_target_rate_sinks_the_early_fund_only_without_hindsight() {
    holds([false, true], |study| study.sweeps.target_rate[0].plan.years_below_zero > 0);
}

#[test]
fn the_funding_ratio_does_not_climb_to_the_end() {
    holds([false, false], |study| {
        study.plan.years[53].funding_ratio > study.plan.years[27].funding_ratio
    });
}

fn rates(cohorts: &[AccountCohort]) -> Vec<f64> {
    cohorts.iter().map(|cohort| cohort.replacement_rate).collect()
}

#[test]
fn optimal_accounts_end_near_their_target_and_below_the_growth_mix() {
    holds([true, true], |study| {
        let growth = rates(&study.accounts.by_mix[3].cohorts);
        let mut pairs = rates(&study.accounts.cohorts).into_iter().zip(growth);
        pairs.all(|(optimal, growth)| (optimal - 1.0).abs() < 0.1 && optimal < growth)
    });
}

#[test]
fn the_plan_is_steadier_than_accounts_only_without_hindsight() {
    holds([false, true], |study| {
        let plan: Vec<_> = study.plan.years[39..].iter().map(|y| y.replacement_rate).collect();
        mean_and_error(&plan).1 < mean_and_error(&rates(&study.accounts.at_plan_target)).1
    });
}
