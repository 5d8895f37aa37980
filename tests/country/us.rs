//! The United States' worked cases, for 2026.

use super::support::*;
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
    let benefit = |career| first_pension("us", career, 70).0[0];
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
        let index = |at: i32| wages.powi(at - age);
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
        let benefit = rules.year((80 - age) as usize, None).pensions(indices, &at)[0].0[0];
        assert_money(benefit, expected);
    }
}

#[test]
fn a_forecast_follows_wages_until_62() {
    let rules = living_in("us", &[claiming(worker(50, 67, 65_000.0), 67, Some(20_000.0))]);
    assert_eq!(rules.wage_years(), [12]);
    let pension = rules.year(17, None).pensions(Indices { wages: 2.0, money: 0.5 }, &[1.25]);
    assert_money(pension[0].0[0], 25_000.0);
}

#[test]
fn claims_run_from_62_to_70() {
    let factors = [70.0, 75.0, 80.0, 86.67, 93.33, 100.0, 108.0, 116.0, 124.0];
    for (age, factor) in (62..).zip(factors) {
        let career = claiming(retiree(60), age, Some(100.0));
        assert_eq!(living_in("us", std::slice::from_ref(&career)).can_claim_later(0), age < 70);
        assert_money(first_pension("us", career, age).0[0], factor);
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
fn a_survivor_takes_the_larger_benefit_with_a_cut_for_starting_early() {
    let left = |claims: (u32, u32), person, death: usize, age: usize| {
        let survivor = Survivor { person, since: death - 62 };
        pensions(&couple(claims.0, claims.1), age - 62, Some(survivor))[person]
    };
    let kept = |years_early: f64| 1.0 - 0.285 * years_early / 7.0;
    assert_money(left((70, 62), 1, 80, 80), 44_640.0);
    assert_money(left((62, 62), 1, 80, 80), 0.825 * 36_000.0);
    assert_money(left((70, 62), 1, 64, 64), kept(3.0) * 36_000.0);
    assert_money(left((70, 62), 1, 64, 80), kept(3.0) * 36_000.0);
    assert_money(left((70, 62), 1, 69, 75), 1.16 * 36_000.0);
    assert_money(left((62, 67), 1, 64, 66), 0.825 * 36_000.0);
    assert_money(left((67, 70), 0, 80, 80), 36_000.0);
    // The higher earner has the other's benefit until their own starts.
    assert_money(left((70, 67), 0, 68, 69), 12_000.0);
    assert_money(left((70, 67), 0, 68, 70), 44_640.0);
}

#[test]
fn a_survivors_benefit_starts_at_60() {
    let rules = living_in(
        "us",
        &[claiming(retiree(55), 67, Some(5_000.0)), receiving(retiree(67), 20_000.0)],
    );
    let paid = |year| pensions(&rules, year, Some(Survivor { person: 0, since: 2 }))[0];
    assert_eq!(paid(4), 0.0);
    assert_money(paid(5), 0.715 * 20_000.0);
    assert_money(paid(20), 0.715 * 20_000.0);
}

#[test]
fn a_couple_files_jointly() {
    let workers = living_in("us", &[worker(40, 67, 200_000.0), worker(40, 67, 100_000.0)]);
    let payroll = 0.062 * 284_500.0 + 0.0145 * 300_000.0 + 0.009 * 50_000.0;
    let tax = 2_480.0 + 0.12 * 76_000.0 + 0.22 * 110_600.0 + 0.24 * (267_800.0 - 211_400.0);
    assert_money(
        workers.take_home_pay([Some(200_000.0), Some(100_000.0)]),
        300_000.0 - payroll - tax,
    );
    let tax = 2_480.0 + 0.12 * (67_800.0 - 24_800.0);
    assert_money(workers.take_home_pay([None, Some(100_000.0)]), 100_000.0 - 7_650.0 - tax);

    // Provisional income is 60,000, so 6,000 + 85% of 16,000 of the benefits is taxable.
    let retired = living_in("us", &[retiree(64), retiree(70)]);
    let incomes = [income(10_000.0, 0.0, 40_000.0), income(30_000.0, 0.0, 0.0)];
    for (year, deduction) in [(0, 33_850.0), (1, 35_500.0)] {
        let taxable = 59_600.0_f64 - deduction;
        let tax = 0.1 * taxable + 0.02 * (taxable - 24_800.0).max(0.0);
        assert_money(retired.year(year, None).tax(&incomes, &Assets::default(), TODAY), tax);
    }
}

#[test]
fn the_thresholds_for_tax_on_benefits_stay_fixed_in_money() {
    let year = living_in("us", &[retiree(67)]).year(0, None);
    let taxable = 15_000.0 + 0.85 * (29_000.0 - 17_000.0) + 2_250.0 - 18_150.0;
    let halved = Indices { wages: 1.0, money: 0.5 };
    assert_money(
        year.tax(&alone(income(28_000.0, 0.0, 15_000.0)), &Assets::default(), halved),
        0.1 * taxable,
    );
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

#[test]
fn the_earnings_test_withholds_and_then_credits() {
    let paid = |career: &Career, age| {
        first_pension("us", claiming(career.clone(), 62, Some(30_000.0)), age).total()
    };
    let full_time = worker(60, 67, 90_000.0);
    assert_eq!(paid(&full_time, 64), 0.0);
    assert_money(paid(&full_time, 67), 30_000.0);
    assert_money(paid(&worker(70, 70, 90_000.0), 70), 30_000.0 * 0.75);
    // Half of the benefit is withheld for two years, which counts as claiming a year later.
    let mut other_pay = vec![0.0; 64];
    other_pay[62..].fill(24_480.0 + 21_000.0);
    let part_time = Career { other_pay, ..retiree(60) };
    for (age, benefit) in [(63, 10_500.0), (66, 21_000.0), (67, 22_500.0)] {
        assert_money(paid(&part_time, age), benefit);
    }
}

#[test]
fn what_is_being_paid_is_taken_as_it_is() {
    let people = [receiving(retiree(64), 20_000.0), receiving(retiree(70), 5_000.0)];
    let rules = set_in("us", &people, growing(&people));
    for year in [0, 20] {
        let [own, spouse] = pensions(&rules, year, None);
        assert_money(own, 20_000.0);
        assert_money(spouse, 5_000.0);
    }
    assert!(
        rules.is_pensioner_today(0)
            && rules.claim_ages(0).is_empty()
            && rules.warnings().is_empty()
    );
}

#[test]
fn a_forecast_is_scaled_for_stopping_early_and_for_the_payable_share() {
    let claim = Claim { amount: Some(30_000.0), payable_share: Some(0.78), ..Claim::default() };
    let paid = |until| first_pension("us", stating(worker(40, until, 84_000.0), claim), 67).total();
    assert_money(paid(67), 0.78 * 30_000.0);
    assert_money(paid(50), 0.78 * 30_000.0 * pia(7_000.0 * 28.0 / 35.0) / pia(7_000.0));
}

#[test]
fn the_default_claim_waits_for_retirement_as_far_as_70() {
    let rules = |until| living_in("us", &[worker(64, until, 60_000.0)]);
    assert_eq!([64, 69, 75].map(|until| rules(until).claim_age(0).unwrap()), [67, 69, 70]);
    assert_eq!(rules(69).claim_ages(0), [64, 65, 66, 67, 68, 69, 70]);
}

#[test]
fn a_pay_rise_counts_towards_the_benefit_and_the_contributions() {
    let pay_levels = (0..=67).map(|age| if age > 40 { 1.5 } else { 1.0 }).collect();
    let career = Career { pay_levels, ..saving(worker(40, 67, 60_000.0), 0.1, 0.0) };
    assert_money(living_in("us", std::slice::from_ref(&career)).paid_in(0, 0).with_wages, 9_000.0);
    assert_money(
        first_pension("us", career, 67).total(),
        pia((26.0 * 7_500.0 + 9.0 * 5_000.0) / 35.0),
    );
}

#[test]
fn gains_sit_on_top_of_income_and_make_benefits_taxable() {
    let year = living_in("us", &[retiree(64)]).year(0, None);
    let tax = |pension, drawn, gains| {
        tax_on(&year, &alone(Income { gains, ..income(pension, 0.0, drawn) }))
    };
    assert_money(tax(0.0, 0.0, 65_550.0), 0.0);
    assert_money(tax(0.0, 0.0, 75_550.0), 1_500.0);
    assert_money(tax(0.0, 56_100.0, 20_000.0), 1_240.0 + 0.12 * 27_600.0 + 0.15 * 10_550.0);
    assert_money(
        tax(30_000.0, 0.0, 50_000.0),
        0.1 * (25_500.0 - 16_100.0) + 0.15 * (59_400.0 - 49_450.0),
    );
}

#[test]
fn a_state_taxes_pay_and_retirement_income_but_not_the_benefit() {
    let people = [saving(worker(60, 67, 80_000.0), 0.1, 0.05)];
    let local_tax = LocalTax { pay: 0.05, retirement: 0.03 };
    let [federal, both] = [LocalTax::default(), local_tax]
        .map(|local_tax| set_in("us", &people, Setting { local_tax, ..still(&people) }));
    let salaries = [Some(80_000.0), None];
    assert_money(federal.take_home_pay(salaries) - both.take_home_pay(salaries), 0.05 * 76_000.0);
    let incomes = alone(Income { other_pension: 5_000.0, ..income(30_000.0, 0.0, 20_000.0) });
    assert_money(
        tax_on(&both.year(9, None), &incomes) - tax_on(&federal.year(9, None), &incomes),
        750.0,
    );
}

#[test]
fn an_early_withdrawal_costs_a_tenth_unless_work_ended_at_55() {
    let access = |until, age: usize| {
        living_in("us", &[worker(50, until, 9e4)]).year(age - 50, None).access(0)
    };
    assert_eq!([access(54, 59), access(57, 56)], [Access::Penalty(0.1); 2]);
    assert_eq!([access(54, 60), access(55, 55)], [Access::Open; 2]);
}

#[test]
fn limits_follow_prices_and_roth_savings_take_what_is_unused() {
    let saver =
        Career { tax_free_contribution: 30_000.0, ..saving(worker(30, 67, 100_000.0), 0.24, 0.24) };
    let people = [saver];
    let rules = set_in("us", &people, growing(&people));
    assert_money(rules.paid_in(0, 0).tax_free, 7_500.0 + 500.0);
    let (later, shrunk) = (rules.paid_in(0, 10), 1.01_f64.powi(-10));
    assert_money(later.with_wages, 24_500.0 * shrunk);
    assert_money(later.tax_free, 7_500.0 * shrunk);
    assert_money(later.taxable, 30_000.0 - later.tax_free + 0.78 * (24_000.0 - later.with_wages));
    assert!(rules.year(40, None).converts());
}
