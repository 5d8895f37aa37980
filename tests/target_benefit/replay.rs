//! The replay: what it may know, and that its books balance.

use super::support::*;
use pensionscope::internals::market::var::{RiskySeries, ShippedHistory, YearlyHistory};
use pensionscope::study::target_benefit::{PlanReplay, TargetBenefitStudy, study_target_benefit};
use serde_json::{Value, json};

fn sectors() -> YearlyHistory {
    ShippedHistory::UsSectors.load()
}

/// The US sectors, with every series changed from `year` on.
fn rewritten_from(year: i32) -> YearlyHistory {
    let mut history = sectors();
    let start = (year - history.years[0]) as usize;
    let returns = history.assets.iter_mut().map(|asset| &mut asset.returns);
    for series in returns.chain([&mut history.risk_free, &mut history.wage_growth]) {
        series[start..].iter_mut().for_each(|rate| *rate = 0.03 + 0.5 * *rate);
    }
    history
}

/// Everything that was decided by the start of `year`, in the plan, its sweeps and the accounts.
fn decisions(study: &TargetBenefitStudy, year: i32) -> Vec<Value> {
    let sweeps = &study.sweeps;
    let variants = sweeps.target_rate.iter().chain(&sweeps.target_fund_growth);
    let plans = variants.map(|variant| &variant.plan).chain([&study.plan]);
    let years = plans.flat_map(|plan| &plan.years).filter(|y| y.year <= year);
    let accounts =
        study.accounts.cohorts.iter().flat_map(|cohort| {
            cohort.balances.iter().take((year - cohort.first_year).max(0) as usize)
        });
    years
        .map(|y| json!([y.opening_fund, y.invest, y.declared_benefit, y.target_benefit]))
        .chain(accounts.map(|balance| json!(balance)))
        .collect()
}

#[test]
fn by_default_later_data_changes_no_earlier_decision() {
    for limits in [json!(null), json!({ "borrowing": 2 })] {
        let run = |history| study(&quick(json!({ "history": history, "limits": limits }))).unwrap();
        let original = run(sectors());
        for year in [1963, 1985, 2015] {
            let changed = run(rewritten_from(year));
            assert_eq!(decisions(&original, year), decisions(&changed, year));
            assert_ne!(decisions(&original, year + 1), decisions(&changed, year + 1));
        }
    }
}

#[test]
fn in_hindsight_the_last_year_changes_the_first_decision() {
    let run = |history| study(&quick(json!({ "history": history, "mode": "hindsight" }))).unwrap();
    assert_ne!(decisions(&run(sectors()), 1963), decisions(&run(rewritten_from(2016)), 1963));
}

/// Every term differs from its default here, so one that was ignored would show.
#[test]
fn hindsight_is_one_solve_of_theorem_2_followed_to_the_end() {
    let terms = json!({
        "wage": 900, "entryAge": 30, "retirementAge": 60, "payoutYears": 20, "retirees": 3,
        "contributionRate": 0.15, "finalSalaryShare": 0.9, "targetRate": 0.5,
        "targetFundGrowth": 0.02, "initialFundMultiple": 7, "benefitWeight": 40, "fundWeight": 2,
        "discount": 0.9, "accountTargetRate": 0.7,
    });
    let input = json!({ "mode": "hindsight", "plan": terms, "horizon": 35, "lastYear": 2010 });
    let study = study(&quick(input)).unwrap();
    let (history, window) = (sectors(), 24..59);
    assert_eq!(study.plan.years[0].year, history.years[window.start]);
    let mut wages = vec![900.0];
    window
        .clone()
        .for_each(|k| wages.push(wages[wages.len() - 1] * (1.0 + history.wage_growth[k])));
    let targets: Vec<_> = wages[1..].iter().map(|wage| 0.5 * 3.0 * 20.0 * 0.9 * wage).collect();
    let market: Vec<_> = window.clone().map(|k| &study.estimate.years[k - 1].moments).collect();
    let grow = |index: usize, fund: f64, invest: &[f64]| {
        let cash = history.risk_free[index];
        let gains = history.assets.iter().zip(invest).map(|(a, u)| (a.returns[index] - cash) * u);
        fund * (1.0 + cash) + gains.sum::<f64>()
    };

    let mut fund = 7.0 * targets[0];
    let target_fund = window.clone().fold(fund, |x, k| x * 1.02 * (1.0 + history.risk_free[k]));
    assert_relative(study.plan.target_fund, target_fund, 1e-12);
    let solution = plan(&json!({
        "market": market, "wage": 900, "fund": fund, "members": 90, "contributionRate": 0.15,
        "targetBenefits": targets, "targetFund": target_fund,
        "benefitWeight": 40, "fundWeight": 2, "discount": 0.9,
    }));
    for (k, (rule, year)) in solution.unwrap().rules.iter().zip(&study.plan.years).enumerate() {
        let invest: Vec<_> = rule.invest.iter().map(|rule| rule.at(wages[k], fund)).collect();
        let benefit = rule.benefit.at(wages[k], fund);
        fund = grow(window.start + k, fund, &invest) + 0.15 * 90.0 * wages[k + 1] - benefit;
        assert_relative(year.benefit, benefit, 1e-9);
        assert_relative(year.fund, fund, 1e-9);
        assert_relative(year.replacement_rate, 0.5 * benefit / targets[k], 1e-9);
        assert_relative(year.funding_ratio.unwrap(), fund / (30.0 * benefit), 1e-9);
    }

    // The third cohort's optimal account, and its growth mix.
    let solution = account(&json!({
        "market": market[2..32], "horizon": 30, "salary": wages[2], "balance": 0,
        "contributionRate": 0.15, "targetBalance": 0.7 * 20.0 * 0.9 * wages[32],
    }));
    let (mut optimal, mut growth) = (0.0, 0.0);
    for (k, rule) in (2..32).zip(solution.unwrap().rules) {
        let invest: Vec<_> = rule.invest.iter().map(|rule| rule.at(wages[k], optimal)).collect();
        optimal = grow(window.start + k, optimal, &invest) + 0.15 * wages[k + 1];
        growth = grow(window.start + k, growth, &[0.85 * growth / 3.0; 3]) + 0.15 * wages[k + 1];
        assert_relative(study.accounts.cohorts[2].balances[k - 2], optimal, 1e-9);
    }
    assert_eq!(study.accounts.cohorts.len(), 6);
    assert_relative(study.accounts.by_mix[3].cohorts[2].balance, growth, 1e-12);
}

#[test]
fn sweeps_and_heat_maps_are_the_plan_with_terms_changed() {
    let base = study(&quick(json!({}))).unwrap();
    let run =
        |terms: Value| -> PlanReplay { study(&quick(json!({ "plan": terms }))).unwrap().plan };
    let sweeps = &base.sweeps;
    for (name, variants) in [
        ("benefitWeight", &sweeps.benefit_weight),
        ("fundWeight", &sweeps.fund_weight),
        ("targetRate", &sweeps.target_rate),
        ("targetFundGrowth", &sweeps.target_fund_growth),
        ("initialFundMultiple", &sweeps.initial_fund_multiple),
    ] {
        assert_eq!(variants[2].plan, run(json!({ name: variants[2].value })), "{name}");
    }
    let (weights, targets) = (&base.weight_map, &base.target_map);
    assert_eq!((weights.years[0].year, weights.years[1].year), (1972, 2012));
    let changed =
        run(json!({ "benefitWeight": weights.rows[3], "fundWeight": weights.columns[1] }));
    assert_eq!(weights.years[0].cells[3][1], changed.years[9]);
    let changed =
        run(json!({ "targetRate": targets.rows[1], "targetFundGrowth": targets.columns[4] }));
    assert_eq!(targets.years[1].cells[1][4], changed.years[49]);
}

#[test]
fn limits_bind_and_the_result_is_not_called_optimal() {
    let free = study(&quick(json!({}))).unwrap();
    assert!(free.optimal && free.plan.peak_leverage.unwrap().leverage > 50.0);
    for (borrowing, short_selling) in [(0.0, 0.0), (1.5, 0.25)] {
        let limits = json!({ "borrowing": borrowing, "shortSelling": short_selling });
        let input = json!({ "limits": limits, "plan": { "initialFundMultiple": 10 } });
        let limited = study(&quick(input)).unwrap();
        assert!(!limited.optimal);
        for year in &limited.plan.years {
            let fund = year.opening_fund.max(0.0) * (1.0 + 1e-12);
            let short: f64 = year.invest.iter().map(|amount| (-amount).max(0.0)).sum();
            assert!(short <= short_selling * fund, "{year:?}");
            assert!(year.invest.iter().sum::<f64>() <= (1.0 + borrowing) * fund, "{year:?}");
            assert!(year.benefit >= 0.0 && (year.fund >= 0.0 || year.benefit == 0.0), "{year:?}");
        }
        let peak = limited.plan.peak_leverage.unwrap();
        assert_relative(peak.leverage, 1.0 + borrowing + 2.0 * short_selling, 1e-12);
        let first = limited.plan.years.iter().find(|y| y.leverage > Some(peak.leverage - 1e-9));
        assert_eq!(peak.year, first.unwrap().year);
    }
}

#[test]
fn fixed_wage_growth_and_a_repeated_series_can_be_replayed() {
    let mut history = sectors();
    history.wage_growth.fill(0.04);
    history.risk_free.fill(0.03);
    history.assets[1] = history.assets[0].clone();
    let study = study(&quick(json!({ "history": history }))).unwrap();
    let moments = &study.forecasts[20].moments;
    assert_near(moments.mean[3], 0.04, 1e-6);
    assert_near(moments.risk_free, 0.03, 1e-12);
}

#[test]
fn progress_rises_to_one() {
    let mut seen = Vec::new();
    study_target_benefit(&Default::default(), &mut |done| seen.push(done)).unwrap();
    assert!(seen.len() > 50 && seen.windows(2).all(|pair| pair[0] <= pair[1] + 1e-12));
    assert_eq!(seen.last(), Some(&1.0));
}

#[test]
#[ignore = "needs ../shared/data"]
fn australian_history_runs_in_both_modes_by_default() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/history/au-yearly.csv");
    let text = std::fs::read_to_string(path).unwrap();
    let column = |index: usize| -> Vec<f64> {
        text.lines()
            .skip(1)
            .map(|row| row.split(',').nth(index).unwrap().parse().unwrap())
            .collect()
    };
    for assets in 1..=2 {
        let history = YearlyHistory {
            years: (1970..=2024).collect(),
            assets: (1..=assets)
                .map(|i| RiskySeries { name: i.to_string(), returns: column(i) })
                .collect(),
            risk_free: column(3),
            wage_growth: column(4),
        };
        for (mode, first_year, cohorts) in [("realTime", 1980, 6), ("hindsight", 1971, 15)] {
            let study = study(&json!({ "history": history, "mode": mode })).unwrap();
            assert_eq!(
                (study.plan.years[0].year, study.accounts.cohorts.len()),
                (first_year, cohorts)
            );
            assert!(study.warnings.is_empty());
            assert_relative(study.plan.years.last().unwrap().fund, study.plan.target_fund, 0.02);
        }
    }
}
