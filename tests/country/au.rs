//! Australia's worked cases, for 2026-27.

use super::support::*;
use pensionscope::internals::country::*;

const SINGLE_MAXIMUM: f64 = 32_180.2;

fn age_pension(people: &[Career], year: usize, assets: Assets<f64>) -> [f64; 2] {
    let nothing = [Income::default(); 2];
    living_in("au", people).year(year, None).means_tested(&nothing, &assets, TODAY)
}

#[test]
fn salary_sacrifice_comes_off_taxable_pay() {
    let taxable = 92_000.0 - 4_600.0;
    let tax = 0.15 * 26_800.0 + 0.3 * (taxable - 45_000.0) + 0.02 * taxable;
    assert_money(take_home("au", saving(worker(35, 67, 92_000.0), 0.17, 0.05)), taxable - tax);
}

#[test]
fn the_medicare_levy_is_shaded_in() {
    let tax = (0.15 * 11_800.0 - 700.0) + 0.1 * (30_000.0 - 28_011.0);
    assert_money(take_home("au", worker(35, 67, 30_000.0)), 30_000.0 - tax);
}

#[test]
fn contributions_are_taxed_by_income() {
    let paid = |career| living_in("au", &[career]).paid_in(0, 0).with_wages;
    let guarantee = |salary| saving(worker(35, 67, salary), 0.12, 0.0);
    assert_money(paid(guarantee(92_000.0)), 11_040.0 * 0.85);
    assert_money(paid(guarantee(20_000.0)), 2_400.0);
    assert_money(paid(guarantee(37_000.0)), 4_440.0 * 0.85 + 500.0);
    assert_money(paid(guarantee(37_001.0)), 4_440.12 * 0.85);
    assert_money(paid(guarantee(240_000.0)), 28_800.0 * 0.85 - 0.15 * 18_800.0);
    assert_money(paid(guarantee(260_000.0)), 31_200.0 * 0.7);
    assert_money(paid(Career { contribution_tax: Some(0.0), ..guarantee(260_000.0) }), 31_200.0);
    assert_money(
        paid(Career { contribution_amount: 1_000.0, ..guarantee(92_000.0) }),
        12_040.0 * 0.85,
    );
}

#[test]
fn a_couple_is_cut_once() {
    let couple = [retiree(67), retiree(67)];
    for (balance, total) in [(600_000.0, 40_638.0), (610_000.0, 39_858.0)] {
        for each in age_pension(&couple, 0, accounts(balance)) {
            assert_money(each, total / 2.0);
        }
    }
}

#[test]
fn a_partner_under_67_gets_nothing() {
    let couple = [retiree(60), retiree(68)];
    let held = Assets { pensions: [0.0, 450_000.0], taxable: 150_000.0, ..Assets::default() };
    let [younger, elder] = age_pension(&couple, 6, held);
    assert_eq!(younger, 0.0);
    assert_money(elder, 40_638.0 / 2.0);
    assert_eq!(age_pension(&couple, 7, held), [elder; 2]);
}

#[test]
fn a_survivor_moves_to_the_single_test() {
    let rules = living_in("au", &[retiree(70), retiree(70)]);
    let year = rules.year(5, Some(Survivor { person: 1, since: 5 }));
    let [dead, left] = year.means_tested(&[Income::default(); 2], &accounts(600_000.0), TODAY);
    assert_eq!(dead, 0.0);
    assert_money(left, SINGLE_MAXIMUM - 0.078 * 267_000.0);
}

#[test]
fn an_annuity_counts_for_less_from_85_and_after_five_years() {
    let annuity = Assets { annuity_price: 1e6, annuity_payment: 20_000.0, ..Assets::default() };
    let (by_assets, by_income) = (0.078 * (600_000.0 - 333_000.0), 0.5 * (12_000.0 - 5_876.0));
    for (age, last_year) in [(67, 17), (83, 4)] {
        assert_money(
            age_pension(&[retiree(age)], last_year, annuity)[0],
            SINGLE_MAXIMUM - by_assets,
        );
        assert_money(
            age_pension(&[retiree(age)], last_year + 1, annuity)[0],
            SINGLE_MAXIMUM - by_income,
        );
    }
}

#[test]
fn the_maximum_follows_wages_and_the_thresholds_follow_prices() {
    let year = living_in("au", &[worker(35, 67, 92_000.0)]).year(32, None);
    let indices = Indices { wages: 1.5, money: 0.4 };
    let pension =
        year.means_tested(&alone(income(0.0, 0.0, 50_000.0)), &accounts(500_000.0), indices);
    assert_money(pension[0], 1.5 * SINGLE_MAXIMUM - 0.078 * 167_000.0);
    assert!(year.has_means_test() && year.tests_assets());

    let people = [retiree(67)];
    let later = set_in("au", &people, growing(&people)).year(10, None);
    let pension = later.means_tested(&[Income::default(); 2], &accounts(500_000.0), TODAY);
    assert_money(pension[0], 1.01_f64.powi(10) * SINGLE_MAXIMUM - 0.078 * 167_000.0);
}

#[test]
fn a_forecast_is_paid_with_no_means_test() {
    let rules = living_in("au", &[claiming(retiree(66), 67, Some(20_000.0))]);
    assert_eq!([0, 1].map(|year| pensions(&rules, year, None)[0]), [0.0, 20_000.0]);
    assert!(!rules.year(1, None).has_means_test() && !rules.can_claim_later(0));
}

#[test]
fn seniors_have_an_offset_and_tax_free_super() {
    let pensioner =
        Income { means_tested: 25_000.0, other_taxable: 22_000.0, ..income(0.0, 0.0, 60_000.0) };
    let taxable = 47_000.0 - 1_861.6;
    let offsets = (325.0 - 0.015 * (taxable - 45_000.0)) + (2_230.0 - 0.125 * (taxable - 36_034.0));
    let expected = 4_020.0 + 0.3 * (taxable - 45_000.0) - offsets + 0.1 * (taxable - 44_268.0);
    assert_money(
        living_in("au", &[retiree(67)]).year(0, None).tax(
            &alone(pensioner),
            &Assets::default(),
            TODAY,
        ),
        expected,
    );

    let each = Income { other_taxable: 35_000.0, ..Income::default() };
    let expected = 0.15 * 16_800.0 - 700.0 - (1_602.0 - 0.125 * 3_153.0);
    let couple = living_in("au", &[retiree(67), retiree(67)]).year(0, None);
    assert_money(couple.tax(&[each; 2], &Assets::default(), TODAY), 2.0 * expected);
}

#[test]
fn the_account_has_caps_ages_and_fund_tax() {
    let over = |field: &str, cap| vec![(format!("member.{field}"), "overCap", Some(cap))];
    let earner = |salary| saving(worker(35, 67, salary), 0.12, 0.0);
    assert_eq!(warnings("au", &[earner(270_830.0)]), []);
    assert_eq!(warnings("au", &[earner(280_000.0)]), over("contributionRate", 32_500.0));
    let topped_up = Career { contribution_amount: 25_000.0, ..earner(92_000.0) };
    assert_eq!(warnings("au", &[topped_up]), over("contributionAmount", 32_500.0));
    let windfall = Career { extra_payments: vec![0.0, 140_000.0], ..earner(92_000.0) };
    assert_eq!(warnings("au", &[windfall]), over("extraPayments", 130_000.0));
    let early = warnings("au", &[retiree(67), retiree(59)]);
    assert_eq!(early, [("partner.retirementAge".into(), "beforeAccess", Some(60.0))]);

    let rules = living_in("au", &[retiree(64)]);
    assert_eq!(
        [0, 1, 30, 31].map(|year| rules.year(year, None).minimum_withdrawal(0)),
        [0.04, 0.05, 0.11, 0.14]
    );
    assert_eq!([false, true].map(|retired| rules.fund_tax(0, retired).rate), [0.07, 0.0]);
    assert_eq!(rules.transfer_cap(), Some(2_100_000.0));
}

#[test]
fn a_partners_super_is_exempt_until_they_are_67() {
    let couple = [retiree(67), retiree(60)];
    let held = Assets { pensions: [300_000.0, 500_000.0], ..Assets::default() };
    assert_eq!(age_pension(&couple, 6, held), [24_258.0, 0.0]);
    assert_money(age_pension(&couple, 7, held)[1], 24_258.0 - 0.039 * 301_000.0);
}

#[test]
fn a_renter_gets_three_quarters_of_rent_over_a_threshold() {
    let extra = |ages: &[u32], rent| {
        let people: Vec<_> = ages.iter().copied().map(retiree).collect();
        let paid = |homeowner| {
            let year =
                set_in("au", &people, Setting { homeowner, rent, ..still(&people) }).year(0, None);
            year.means_tested(&[Income::default(); 2], &Assets::default(), TODAY)
                .iter()
                .sum::<f64>()
        };
        paid(false) - paid(true)
    };
    assert_money(extra(&[67], None), 26.0 * 219.4);
    assert_money(extra(&[67], Some(26.0 * 254.8)), 26.0 * 75.0);
    assert_money(extra(&[67], Some(4_000.0)), 0.0);
    assert_money(extra(&[67, 70], Some(26.0 * 350.8)), 26.0 * 75.0);
    assert_money(extra(&[67, 70], None), 26.0 * 206.8);
    assert_money(extra(&[60, 70], None), 26.0 * 206.8);
}

#[test]
fn only_a_pensioners_pay_has_the_work_bonus() {
    let year = living_in("au", &[retiree(67), retiree(60)]).year(0, None);
    let pay = Income { pay: 30_000.0, ..Income::default() };
    let pension = |incomes| year.means_tested(&incomes, &Assets::default(), TODAY)[0];
    assert_money(pension(alone(pay)), 24_258.0 - 0.25 * (22_200.0 - 10_296.0));
    assert_money(pension([Income::default(), pay]), 24_258.0 - 0.25 * (30_000.0 - 10_296.0));
}

#[test]
fn it_takes_ten_years_of_residence() {
    let paid = |years| age_pension(&[resident(retiree(67), years)], 0, Assets::default())[0];
    assert_eq!([paid(9), paid(10)], [0.0, SINGLE_MAXIMUM]);
}

#[test]
fn interest_and_half_of_gains_are_income() {
    let year = living_in("au", &[retiree(60)]).year(0, None);
    let saver = Income { interest: 30_000.0, gains: 40_000.0, ..Income::default() };
    let earner = Income { other_taxable: 50_000.0, ..Income::default() };
    assert_money(tax_on(&year, &alone(saver)), tax_on(&year, &alone(earner)));
}

#[test]
fn super_is_locked_until_60() {
    let rules = living_in("au", &[retiree(56)]);
    let state = |year| rules.year(year, None);
    assert_eq!((state(3).access(0), state(3).minimum_withdrawal(0)), (Access::Locked, 0.0));
    assert_eq!((state(4).access(0), state(4).minimum_withdrawal(0)), (Access::Open, 0.04));
    assert_eq!(living_in("au", &[worker(64, 67, 9e4)]).year(0, None).minimum_withdrawal(0), 0.0);
}

#[test]
fn salary_sacrifice_over_the_cap_is_taxed_as_pay_and_saved() {
    let career = Career {
        contribution_amount: 30_000.0,
        tax_free_contribution: 1_000.0,
        ..saving(worker(45, 67, 100_000.0), 0.12, 0.0)
    };
    let paid = living_in("au", &[career]).paid_in(0, 0);
    assert_money(paid.with_wages, 32_500.0 * 0.85);
    assert_money(paid.taxable, 9_500.0 * 0.68 + 1_000.0);
    assert_eq!(paid.tax_free, 0.0);
}
