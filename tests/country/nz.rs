//! New Zealand's worked cases, for the year from 1 April 2026.

use super::support::*;
use pensionscope::internals::country::*;

#[test]
fn own_contributions_come_from_taxed_pay() {
    let kept = take_home("nz", saving(worker(35, 65, 78_000.0), 0.08, 0.04));
    assert_money(kept, 78_000.0 - 15_620.5 - 1_365.0 - 3_120.0);
}

#[test]
fn the_earner_credit_starts_at_24_000_and_is_not_for_pensioners() {
    let kept = |age, salary| take_home("nz", worker(age, 70, salary));
    assert_money(kept(35, 24_000.0) - kept(35, 23_999.999), 520.0);
    assert_money(kept(64, 50_000.0) - kept(65, 50_000.0), 520.0);
}

#[test]
fn the_employers_share_is_taxed_at_one_rate_and_the_government_adds_some() {
    let paid =
        |age, salary| living_in("nz", &[saving(worker(age, 70, salary), 0.08, 0.04)]).paid_in(0, 0);
    let member = paid(35, 78_000.0);
    assert_money(member.with_wages, 3_120.0 * 1.7);
    assert_eq!((member.subsidy, member.subsidy_cap), (780.0, 260.72));
    // Pay is under 64,200, but not with the employer's share.
    assert_money(paid(35, 62_000.0).with_wages, 2_480.0 * 1.7);
    assert_money(paid(35, 61_000.0).with_wages, 2_440.0 * 1.825);
    assert_eq!([paid(65, 78_000.0).subsidy, paid(35, 180_001.0).subsidy], [0.0; 2]);
    assert_money(paid(35, 180_001.0).with_wages, 7_200.04 * 1.67);
}

#[test]
fn fund_tax_goes_by_salary_until_retirement() {
    let tax = |salary, retired| living_in("nz", &[worker(35, 65, salary)]).fund_tax(0, retired);
    let rates = [12_000.0, 30_000.0, 53_500.0, 78_000.0].map(|pay| tax(pay, false).rate);
    for (rate, expected) in rates.into_iter().zip([0.105, 0.175, 0.2275, 0.28]) {
        assert_within(rate, expected, 1e-12);
    }
    assert_within(tax(53_501.0, false).rate, rates[2], 1e-5);
    let rules = living_in("nz", &[worker(35, 65, 53_500.0)]);
    assert_eq!(rules.savings_fund_tax(0, false), rules.fund_tax(0, false));
    assert_eq!(tax(78_000.0, true), FundTax { rate: 0.175, deemed_share_return: Some(0.05) });
}

#[test]
fn nz_super_has_two_rates() {
    let rules = living_in("nz", &[retiree(65), with_years(retiree(60), 0)]);
    let survivor = Some(Survivor { person: 1, since: 10 });
    for (year, expected) in [(0, [25_591.28, 0.0]), (5, [25_591.28; 2]), (10, [0.0, 33_663.24])] {
        for (paid, expected) in pensions(&rules, year, survivor).into_iter().zip(expected) {
            assert_money(paid, expected);
        }
    }
    assert!(!rules.can_claim_later(1));
}

#[test]
fn withdrawals_are_tax_free() {
    let year = living_in("nz", &[retiree(65)]).year(0, None);
    assert_money(
        year.tax(&alone(income(0.0, 33_663.24, 50_000.0)), &Assets::default(), TODAY),
        4_799.07,
    );
}

#[test]
fn nz_super_follows_wages_in_payment() {
    let people = [worker(60, 65, 70_000.0)];
    let year = set_in("nz", &people, growing(&people)).year(25, None);
    let paid = year.pensions(Indices { wages: 1.2, money: 0.5 }, &[])[0].total();
    assert_money(paid, 33_663.24 * 1.2 * 1.01_f64.powi(20));
}

#[test]
fn working_past_65_does_not_put_off_the_claim() {
    let rules = living_in("nz", &[worker(60, 70, 70_000.0)]);
    assert_eq!((rules.claim_age(0), rules.claim_ages(0)), (Some(65), vec![]));
}

#[test]
fn the_residence_that_is_needed_rises_to_20_years() {
    let is_paid = |age, years| first_pension("nz", resident(retiree(age), years), 75).total() > 0.0;
    assert_eq!(
        [is_paid(70, 9), is_paid(70, 10), is_paid(40, 19), is_paid(40, 20)],
        [false, true, false, true]
    );
}

#[test]
fn a_stated_couples_rate_becomes_the_single_rate_for_a_survivor() {
    let rules = living_in("nz", &[receiving(retiree(70), 20_000.0), retiree(70)]);
    let survivor = Some(Survivor { person: 0, since: 5 });
    assert_money(pensions(&rules, 4, survivor)[0], 20_000.0);
    assert_money(pensions(&rules, 5, survivor)[0], 20_000.0 * 647.37 / 492.14);
}
