//! The United Kingdom's worked cases, for 2026-27.

use crate::support::*;
use pensionscope::internals::country::*;

const FULL: f64 = 12_547.6;

#[test]
fn scotlands_top_rate_starts_where_the_allowance_has_gone() {
    let people = [worker(45, 68, 130_000.0)];
    let rules = set_in("uk", &people, Setting { region: Some("scotland"), ..still(&people) });
    assert_money(rules.take_home_pay([Some(45), None]), 75_355.05);
}

#[test]
fn own_contributions_save_income_tax_but_not_national_insurance() {
    let tax = 0.2 * (38_000.0 - 12_570.0);
    let insurance = 0.08 * (40_000.0 - 12_570.0);
    let rules = living_in("uk", &[saving(worker(35, 70, 40_000.0), 0.08, 0.05)]);
    assert_money(rules.take_home_pay([Some(67), None]), 38_000.0 - tax - insurance);
    assert_money(rules.take_home_pay([Some(68), None]), 38_000.0 - tax);
    assert_money(rules.paid_in(0, 0).with_wages, 3_200.0);
}

#[test]
fn the_pension_age_goes_by_year_of_birth() {
    let ages = [66, 65, 49, 48].map(|age| living_in("uk", &[retiree(age)]).claim_age(0).unwrap());
    assert_eq!(ages, [66, 67, 67, 68]);
}

#[test]
fn the_pension_is_in_proportion_to_qualifying_years() {
    let pension = |career| first_pension("uk", career, 75).earned;
    assert_money(pension(worker(35, 68, 40_000.0)), FULL);
    assert_money(pension(worker(35, 50, 40_000.0)), FULL * 28.0 / 35.0);
    assert_money(pension(worker(35, 68, 6_707.0)), FULL * 13.0 / 35.0);
    assert_money(pension(with_years(retiree(60), 10)), FULL * 10.0 / 35.0);
    assert_eq!(pension(with_years(retiree(60), 9)), 0.0);
    // Work after the claim at 67 adds nothing.
    assert_money(pension(with_years(worker(60, 72, 40_000.0), 10)), FULL * 17.0 / 35.0);
    let mut with_break = worker(35, 57, 40_000.0);
    with_break.work_shares[40..45].fill(0.1);
    assert_money(pension(with_break), FULL * 30.0 / 35.0);
}

#[test]
fn it_can_be_deferred_but_not_taken_early() {
    let late = claiming(retiree(60), 70, None);
    assert_eq!(first_pension("uk", late.clone(), 69).earned, 0.0);
    assert_money(first_pension("uk", late, 70).earned, FULL * (1.0 + 3.0 * 0.0578));
    assert!(living_in("uk", &[retiree(60)]).can_claim_later(0));
    assert!(!living_in("uk", &[retiree(70)]).can_claim_later(0));

    let people = [retiree(60), claiming(retiree(60), 66, None)];
    let rules = CountryRules::built_in("uk").unwrap();
    let error = Jurisdiction::new(rules, &people, &still(&people)).unwrap_err();
    assert_eq!((error.field.as_str(), error.min), ("partner.statePension.fromAge", Some(67.0)));
}

#[test]
fn a_lump_sum_uses_the_tax_free_part_first() {
    let rules = living_in("uk", &[retiree(68)]);
    for (balance, lump_sum, taxable) in [
        (0.0, 0.0, 0.75),
        (400_000.0, 0.0, 0.75),
        (400_000.0, 0.1, 300.0 / 360.0),
        (400_000.0, 0.25, 1.0),
        (400_000.0, 1.0, 1.0),
        (2e6, 0.0, 1.0 - 268_275.0 / 2e6),
        (2e6, 0.1, 1.0 - 68_275.0 / 1.8e6),
    ] {
        assert_within(rules.taxable_share(balance, lump_sum, TODAY), taxable, 1e-12);
    }
}

#[test]
fn a_couple_are_two_taxpayers_and_a_survivor_inherits_nothing() {
    let rules = living_in("uk", &[retiree(68), with_years(retiree(68), 14)]);
    let incomes = [income(FULL, 0.0, 20_000.0), income(5_000.0, 0.0, 0.0)];
    assert_money(rules.year(0, None).tax(&incomes, TODAY), 0.2 * (FULL + 20_000.0 - 12_570.0));
    let [dead, left] = pensions(&rules, 3, Some(Survivor { person: 1, since: 2 }));
    assert_eq!(dead, 0.0);
    assert_money(left, FULL * 0.4);
}

#[test]
fn the_age_of_access_rises_in_2028() {
    assert_eq!(warnings("uk", &[worker(54, 55, 40_000.0)]), []);
    let later = warnings("uk", &[worker(50, 56, 40_000.0)]);
    assert_eq!(later, [("member.retirementAge".into(), "beforeAccess", Some(57.0))]);
}
