//! The United States' worked cases, for 2026.

use crate::support::*;
use pensionscope::internals::country::*;

fn pia(monthly: f64) -> f64 {
    let upper = 0.15 * (monthly - 7_749.0).max(0.0);
    12.0 * (0.9 * monthly.min(1_286.0) + 0.32 * (monthly.clamp(1_286.0, 7_749.0) - 1_286.0) + upper)
}

/// Both are 62, with forecasts of 36,000 and 12,000.
fn couple(first: u32, second: u32) -> Jurisdiction {
    let one = |age, amount| claiming(retiree(62), age, Some(amount));
    living_in("us", &[one(first, 36_000.0), one(second, 12_000.0)])
}

#[test]
fn the_benefit_is_on_the_best_35_years_up_to_the_wage_base() {
    let benefit = |career| first_pension("us", career, 70).earned;
    assert_within(benefit(worker(35, 67, 65_000.0)), 29_750.0, 1.0);
    assert_money(benefit(worker(35, 67, 500_000.0)), pia(184_500.0 / 12.0));
    assert_money(benefit(worker(35, 42, 84_000.0)), pia(7_000.0 * 20.0 / 35.0));
    assert_money(benefit(worker(25, 32, 84_000.0)), pia(7_000.0 * 10.0 / 35.0));
    assert_eq!(benefit(worker(25, 31, 84_000.0)), 0.0);
}

/// The law's own steps, in the dollars of each year, against the module's steps in today's wages.
#[test]
fn growth_is_indexed_as_the_law_has_it() {
    let (wages, prices) = (1.037_f64, 1.025_f64);
    for (age, retirement_age) in [(35, 67), (35, 55), (61, 64), (66, 66), (75, 75)] {
        let years = retirement_age - age;
        let index =
            |at: i32| wages.powi((at - age).min(years)) * prices.powi((at - age - years).max(0));
        let indexed =
            |at: i32| 65_000.0 * index(at) * if at < 60 { index(60) / index(at) } else { 1.0 };
        let claim = if age > 68 { 66 } else { 67 };
        let mut pay: Vec<f64> = (22..retirement_age.min(claim)).map(indexed).collect();
        pay.sort_by(|a, b| b.total_cmp(a));
        let aime = pay.iter().take(35).sum::<f64>() / 420.0;
        let expected = pia(aime / index(62)) * index(62) / prices.powi(62 - age);

        let people = [worker(age as u32, retirement_age as u32, 65_000.0)];
        let rules = set_in(
            "us",
            &people,
            Setting { wage_growth: 0.037, inflation: 0.025, ..still(&people) },
        );
        let real = |year: usize| (wages / prices).powi(year as i32);
        let at: Vec<f64> = rules.wage_years().iter().map(|year| real(*year)).collect();
        let indices = Indices { wages: real(years as usize), money: 1.0 };
        let benefit = rules.year((80 - age) as usize, None).pensions(indices, &at)[0].earned;
        assert_money(benefit, expected);
    }
}

#[test]
fn a_forecast_follows_wages_until_62() {
    let rules = living_in("us", &[claiming(worker(50, 67, 65_000.0), 67, Some(20_000.0))]);
    assert_eq!(rules.wage_years(), [12]);
    let pension = rules.year(17, None).pensions(Indices { wages: 2.0, money: 0.5 }, &[1.25]);
    assert_money(pension[0].earned, 25_000.0);
}

#[test]
fn claims_run_from_62_to_70() {
    let factors = [70.0, 75.0, 80.0, 86.67, 93.33, 100.0, 108.0, 116.0, 124.0];
    for (age, factor) in (62..).zip(factors) {
        let career = claiming(retiree(60), age, Some(100.0));
        assert_eq!(living_in("us", std::slice::from_ref(&career)).can_claim_later(0), age < 70);
        assert_money(first_pension("us", career, age).earned, factor);
    }
}

#[test]
fn a_spouse_is_topped_up_once_both_have_claimed() {
    for (claims, age, total) in [
        ((67, 70), 67, 36_000.0),
        ((67, 70), 70, 54_000.0),
        ((70, 62), 62, 8_400.0),
        ((70, 62), 69, 8_400.0),
        ((70, 62), 70, 59_040.0),
        ((64, 62), 64, 41_700.0),
        ((62, 62), 62, 25_200.0 + 8_400.0 + 0.65 * 6_000.0),
    ] {
        assert_money(pensions(&couple(claims.0, claims.1), age - 62, None).iter().sum(), total);
    }
}

#[test]
fn a_survivor_takes_the_larger_benefit() {
    let left = |claims: (u32, u32), person, death: usize, age: usize| {
        let survivor = Survivor { person, since: death - 62 };
        pensions(&couple(claims.0, claims.1), age - 62, Some(survivor))[person]
    };
    assert_money(left((70, 62), 1, 80, 80), 44_640.0);
    assert_money(left((62, 62), 1, 80, 80), 0.825 * 36_000.0);
    assert_money(left((70, 62), 1, 64, 64), 36_000.0);
    assert_money(left((70, 62), 1, 69, 75), 1.16 * 36_000.0);
    assert_eq!(left((62, 67), 1, 64, 66), 0.0);
    assert_money(left((67, 70), 0, 80, 80), 36_000.0);
}

#[test]
fn a_couple_files_jointly() {
    let workers = living_in("us", &[worker(40, 67, 200_000.0), worker(40, 67, 100_000.0)]);
    let payroll = 0.062 * 284_500.0 + 0.0145 * 300_000.0 + 0.009 * 50_000.0;
    let tax = 2_480.0 + 0.12 * 76_000.0 + 0.22 * 110_600.0 + 0.24 * (267_800.0 - 211_400.0);
    assert_money(workers.take_home_pay([Some(40), Some(40)]), 300_000.0 - payroll - tax);
    let tax = 2_480.0 + 0.12 * (67_800.0 - 24_800.0);
    assert_money(workers.take_home_pay([None, Some(40)]), 100_000.0 - 7_650.0 - tax);

    // Provisional income is 60,000, so 6,000 + 85% of 16,000 of the benefits is taxable.
    let retired = living_in("us", &[retiree(64), retiree(70)]);
    let incomes = [income(10_000.0, 0.0, 40_000.0), income(30_000.0, 0.0, 0.0)];
    for (year, deduction) in [(0, 33_850.0), (1, 35_500.0)] {
        let taxable = 59_600.0_f64 - deduction;
        let tax = 0.1 * taxable + 0.02 * (taxable - 24_800.0).max(0.0);
        assert_money(retired.year(year, None).tax(&incomes, TODAY), tax);
    }
}

#[test]
fn the_thresholds_for_tax_on_benefits_stay_fixed_in_money() {
    let year = living_in("us", &[retiree(67)]).year(0, None);
    let taxable = 15_000.0 + 0.85 * (29_000.0 - 17_000.0) + 2_250.0 - 18_150.0;
    let halved = Indices { wages: 1.0, money: 0.5 };
    assert_money(year.tax(&alone(income(28_000.0, 0.0, 15_000.0)), halved), 0.1 * taxable);
}

#[test]
fn required_distributions_start_at_73_or_75() {
    let minimum = |age: u32, at: u32| {
        living_in("us", &[retiree(age)]).year((at - age) as usize, None).minimum_withdrawal(0)
    };
    assert_eq!([minimum(67, 72), minimum(67, 73), minimum(67, 75)], [0.0, 1.0 / 26.5, 1.0 / 24.6]);
    assert_eq!([minimum(66, 74), minimum(66, 75), minimum(66, 125)], [0.0, 1.0 / 24.6, 0.5]);
}

#[test]
fn limits_rise_with_age_and_no_pay_needs_a_forecast() {
    let deferring = |age, until| saving(worker(age, until, 100_000.0), 0.35, 0.35);
    let over = |cap| vec![("member.ownContributionRate".to_string(), "overCap", Some(cap))];
    assert_eq!(warnings("us", &[deferring(49, 64)]), over(24_500.0));
    assert_eq!(warnings("us", &[deferring(60, 64)]), []);
    assert_eq!(warnings("us", &[deferring(60, 65)]), over(32_500.0));
    let no_pay = warnings("us", &[retiree(67)]);
    assert_eq!(no_pay, [("member.statePension.amount".into(), "needsForecast", None)]);
    assert_eq!(warnings("us", &[claiming(retiree(67), 67, Some(0.0))]), []);
}
