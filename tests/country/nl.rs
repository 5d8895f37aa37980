//! The Netherlands' worked cases, for 2026.

use super::support::*;
use pensionscope::internals::country::*;

const SINGLE: f64 = 21_203.28;
const EACH: f64 = 14_570.88;

#[test]
fn own_contributions_come_off_pay_before_the_credits() {
    let pay = 50_000.0 - 2_500.0;
    let box_1 = 0.3575 * 38_883.0 + 0.3756 * (pay - 38_883.0);
    let general = 3_115.0 - 0.06398 * (pay - 29_736.0);
    let labour = 0.08324 * 11_965.0 + 0.31009 * 13_880.0 + 0.0195 * 19_747.0;
    let labour = labour - 0.0651 * (pay - 45_592.0);
    let kept = take_home("nl", saving(worker(40, 68, 50_000.0), 0.15, 0.05));
    assert_money(kept, pay - (box_1 - general - labour));
}

#[test]
fn aow_starts_by_year_of_birth_and_counts_residence() {
    let starts = |age| living_in("nl", &[worker(age, 60, 40_000.0)]).claim_age(0).unwrap();
    assert_eq!([56, 55, 44, 43, 31, 30].map(starts), [67, 68, 68, 69, 69, 70]);
    let aow = |career| first_pension("nl", career, 68).total();
    assert_money(aow(worker(50, 55, 0.0)), SINGLE);
    assert_money(aow(resident(worker(50, 55, 0.0), 35)), 0.7 * SINGLE);
    assert_money(aow(with_years(worker(50, 55, 0.0), 12)), 0.6 * SINGLE);
}

#[test]
fn each_of_a_couple_has_the_lower_rate_and_a_survivor_the_single_one() {
    let rules = living_in("nl", &[retiree(67), retiree(64)]);
    assert_within(pensions(&rules, 0, None)[0], EACH, 0.01);
    assert_eq!(pensions(&rules, 0, None)[1], 0.0);
    assert_money(pensions(&rules, 3, None)[1], EACH);
    assert_money(pensions(&rules, 9, Some(Survivor { person: 1, since: 8 }))[1], SINGLE);
}

#[test]
fn aow_follows_wages_in_payment() {
    let people = [retiree(67)];
    let rules = set_in("nl", &people, growing(&people));
    assert_money(pensions(&rules, 20, None)[0], SINGLE * 1.01_f64.powi(20));
}

#[test]
fn a_pensioner_pays_zvw_and_has_the_elderly_credits() {
    let gross = SINGLE + 15_000.0;
    let credits = 1_556.0 - 0.03195 * (gross - 29_736.0) + 2_067.0 + 540.0;
    let year = living_in("nl", &[retiree(70)]).year(0, None);
    let expected = (0.1785 + 0.0485) * gross - credits;
    assert_money(tax_on(&year, &alone(income(SINGLE, 0.0, 15_000.0))), expected);
    let workplace = Income { other_pension: 15_000.0, ..income(SINGLE, 0.0, 0.0) };
    assert_money(tax_on(&year, &alone(workplace)), expected);
    assert_money(tax_on(&year, &alone(income(SINGLE, 0.0, 0.0))), 0.0485 * SINGLE);
}

#[test]
fn box_3_taxes_the_balance_and_not_what_it_earns() {
    let extra = |people: &[Career], taxable| {
        let year = living_in("nl", people).year(0, None);
        let plain = income(EACH, 0.0, 90_000.0);
        let incomes = |one| [one, if people.len() == 2 { one } else { Income::default() }];
        let earning = incomes(Income { interest: 3_000.0, gains: 5_000.0, ..plain });
        year.tax(&earning, &Assets { taxable, ..Assets::default() }, TODAY)
            - tax_on(&year, &incomes(plain))
    };
    assert_money(extra(&[retiree(70)], 59_357.0), 0.0);
    assert_money(extra(&[retiree(70)], 159_357.0), 2_160.0);
    assert_money(extra(&[retiree(70), retiree(70)], 218_714.0), 2_160.0);
}

#[test]
fn the_account_pays_for_life_from_ten_years_before_the_aow() {
    let rules = living_in("nl", &[worker(50, 55, 60_000.0)]);
    assert_eq!([7, 8].map(|year| rules.year(year, None).access(0)), [Access::Locked, Access::Open]);
    assert!(rules.pays_for_life() && !rules.has_tax_free_pot());
    let allows =
        |age, share| living_in("nl", &[worker(age, 67, 0.0)]).check_lump_sum(share).is_ok();
    assert_eq!([allows(65, 0.05), allows(64, 0.1), allows(64, 0.11)], [false, true, false]);
    let over = warnings("nl", &[saving(worker(40, 68, 49_172.0), 0.2, 0.05)]);
    assert_money(over[0].2.unwrap(), 9_000.0);
}
