//! New Zealand's worked cases, for the year from 1 April 2026.

use crate::support::*;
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
    assert_eq!(
        [15_600.0, 53_500.0, 53_501.0].map(|pay| tax(pay, false).rate),
        [0.105, 0.175, 0.28]
    );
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
    assert_money(year.tax(&alone(income(0.0, 33_663.24, 50_000.0)), TODAY), 4_799.07);
}
