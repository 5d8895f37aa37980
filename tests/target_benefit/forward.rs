//! The forward simulation, against a second one written on the public solver.

use super::support::*;
use pensionscope::internals::market::var::{Fit, History, Sampler};
use pensionscope::internals::numeric::random;
use serde_json::json;

const PATHS: usize = 10_000;

/// The wage, the fund, whether a benefit was cut, and whether the fund was below zero.
type Path = (f64, f64, bool, bool);

#[test]
fn the_chances_and_fans_match_a_separate_simulation() {
    let forward = json!({ "horizon": 24, "paths": PATHS, "cutTolerance": 0.1 });
    let forward = study(&json!({ "horizon": 2, "forward": forward })).unwrap().forward;

    let (history, sampler) = (History::new(&Default::default()), Sampler::new(&Default::default()));
    let forecasts =
        Fit::new(&history.unwrap(), 65, &sampler.unwrap(), &mut |_| {}).unwrap().ahead(24);
    let market: Vec<_> = forecasts.iter().map(|year| year.moments().to_moments()).collect();
    let mut targets = vec![8.96 * 5000.0];
    market.iter().for_each(|year| targets.push(targets[targets.len() - 1] * (1.0 + year.mean[3])));
    let (targets, opening) = (&targets[1..], targets[1]);
    let target_fund = market.iter().fold(opening, |x, year| x * 1.05 * (1.0 + year.risk_free));
    let solution = plan(&json!({
        "market": market, "wage": 5000, "fund": opening, "members": 40, "contributionRate": 0.1,
        "targetBenefits": targets, "targetFund": target_fund,
        "benefitWeight": 1, "fundWeight": 10, "discount": 0.95,
    }))
    .unwrap();
    let exposure: f64 = solution.today.invest.iter().map(|amount| amount.abs()).sum();
    assert_relative(forward.opening_leverage.unwrap(), exposure / opening, 1e-9);

    let mut stream = random::stream(8, 0);
    let mut paths = vec![(5000.0, opening, false, false); PATHS];
    let root = forecasts[0].covariance.clone().cholesky().unwrap().l();
    let share = |count: usize| count as f64 / PATHS as f64;
    // Both sides are samples: this is 3.5 deviations of their difference at its widest.
    let allowed = 3.5 * (0.5 / PATHS as f64).sqrt();
    for (k, (rule, year)) in solution.rules.iter().zip(&forward.years).enumerate() {
        let (cash, mut below_quartile) = (forecasts[k].risk_free, 0);
        for (wage, fund, was_cut, was_below) in &mut paths {
            let eta = &forecasts[k].mean + &root * normals(4, &mut stream);
            let gain: f64 = (0..3).map(|i| (eta[i] - cash) * rule.invest[i].at(*wage, *fund)).sum();
            let benefit = rule.benefit.at(*wage, *fund);
            *wage *= eta[3].exp();
            *fund = (1.0 + cash) * *fund + gain + 4.0 * *wage - benefit;
            *was_cut |= benefit < 0.9 * targets[k];
            *was_below |= *fund < 0.0;
            below_quartile += usize::from(benefit / (11.2 * *wage) < year.replacement_rate.p25);
        }
        let chance =
            |event: &dyn Fn(&Path) -> bool| share(paths.iter().filter(|path| event(path)).count());
        assert_near(share(below_quartile), 0.25, allowed);
        assert_near(chance(&|path| path.1 < year.fund.p50), 0.5, allowed);
        assert_near(chance(&|path| path.2), year.chance_of_cut, allowed);
        assert_near(chance(&|path| path.3), year.chance_below_zero, allowed);
        if k == 19 {
            assert_near(chance(&|path| !path.2 && !path.3), forward.new_brunswick.chance, allowed);
            assert_near(forward.new_brunswick.chance_without_cut, 1.0 - year.chance_of_cut, 1e-12);
        }
    }
    assert_eq!(forward.years[0].year, 2017);
    assert!(forward.chance_below_zero > 0.1 && !forward.new_brunswick.passes);
}

#[test]
fn a_modest_plan_passes_new_brunswicks_test() {
    let terms = json!({ "targetRate": 0.3, "targetFundGrowth": 0, "initialFundMultiple": 30 });
    let input = json!({ "horizon": 2, "plan": terms, "limits": {} });
    let forward = study(&input).unwrap().forward;
    assert!(forward.new_brunswick.passes, "{:?}", forward.new_brunswick);
    assert_eq!(forward.chance_below_zero, 0.0);
}
