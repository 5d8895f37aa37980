//! Canada's worked cases, for 2026.

use crate::support::*;
use pensionscope::internals::country::*;

const OAS: f64 = 9_150.0;
const AVERAGE: f64 = 69_180.0 / 74_600.0;

fn gis(people: &[Career], income_tested: f64) -> [f64; 2] {
    let incomes = alone(income(income_tested / 2.0, OAS, income_tested / 2.0));
    living_in("ca", people).year(0, None).means_tested(&incomes, accounts(1e6), TODAY)
}

#[test]
fn a_full_career_earns_the_published_maximum() {
    // The published figure rounds each year's ceilings, and the file has only this year's.
    let maximum = first_pension("ca", with_years(worker(65, 65, 100_000.0), 47), 65).earned;
    assert_within(maximum, 18_091.8, 2.0);
}

#[test]
fn cpp_leaves_out_the_worst_years_and_phases_in_the_enhancement() {
    let cpp = |career, age| first_pension("ca", career, age).earned;
    let pay = 70_000.0 * AVERAGE;
    assert_money(cpp(worker(35, 65, 70_000.0), 65), pay * (0.25 + 0.0833 * 34.7 / 40.0));
    let short = pay * (0.25 * 28.0 / (0.83 * 47.0) + 0.0833 * 19.7 / 40.0);
    assert_money(cpp(worker(35, 50, 70_000.0), 65), short);
    assert_money(cpp(claiming(worker(35, 50, 70_000.0), 70, None), 70), 1.42 * short);
    let at_60 = pay * (0.25 * 28.0 / (0.83 * 42.0) + 0.0833 * 19.7 / 40.0);
    assert_money(cpp(claiming(worker(35, 50, 70_000.0), 60, None), 60), 0.64 * at_60);
}

#[test]
fn oas_starts_with_cpp_or_at_65_and_follows_prices() {
    let oas = |claim, age| first_pension("ca", claiming(retiree(60), claim, Some(1.0)), age).flat;
    assert_eq!([oas(60, 64), oas(60, 65), oas(70, 69)], [0.0, OAS, 0.0]);
    assert_money(oas(65, 75), 1.1 * OAS);
    assert_money(oas(70, 75), 1.1 * 1.36 * OAS);
    let year = living_in("ca", &[worker(35, 65, 70_000.0)]).year(30, None);
    assert_eq!(year.pensions(Indices { wages: 1.5, money: 0.5 }, &[])[0].flat, OAS);

    let off = living_in("ca", &[Career { state_pension: None, ..retiree(71) }]);
    assert_eq!((pensions(&off, 0, None), off.claim_age(0)), ([0.0; 2], None));
    assert!(!off.year(0, None).has_means_test());
}

#[test]
fn gis_follows_the_published_tables() {
    let (single, both, one) =
        ([retiree(65)], [retiree(65), retiree(65)], [retiree(60), retiree(65)]);
    assert_money(gis(&single, 6_000.0)[0], 12.0 * (1_138.9 - 6_000.0 / 24.0 - 4_000.0 / 48.0));
    assert_money(gis(&both, 12_000.0)[1], 12.0 * (685.56 - 12_000.0 / 48.0 - 4_800.0 / 96.0));
    assert_money(gis(&one, 12_000.0)[1], 12.0 * (1_138.9 - 2_780.0 / 48.0 - 8_000.0 / 96.0));
    assert_eq!(gis(&one, 12_000.0)[0], 0.0);
    // The tables go in steps of 24 or 48 of income.
    for (people, end) in [(&single[..], 23_112.0), (&both, 30_528.0), (&one, 55_392.0)] {
        let total = |income| gis(people, income).iter().sum::<f64>();
        assert!(total(end - 48.0) > 0.0 && total(end) < 0.01, "{end}");
    }
    assert!(living_in("ca", &single).year(0, None).tests_withdrawals());
}

#[test]
fn a_pensioner_has_the_age_and_pension_amounts() {
    let year = living_in("ca", &[retiree(66)]).year(0, None);
    let federal = 0.14 * (50_000.0 - 16_452.0 - (9_208.0 - 0.15 * 3_568.0) - 2_000.0);
    let ontario = 0.0505 * (50_000.0 - 12_989.0 - (6_342.0 - 0.15 * 2_790.0) - 1_796.0);
    let pensioner = income(15_000.0, OAS, 35_000.0 - OAS);
    assert_money(year.tax(&alone(pensioner), TODAY), federal + ontario + 600.0);
    let with_gis = Income { means_tested: 13_000.0, ..income(0.0, OAS, 0.0) };
    assert_eq!(year.tax(&alone(with_gis), TODAY), 0.0);
}

#[test]
fn oas_is_clawed_back_and_not_taxed_as_well() {
    let year = living_in("ca", &[retiree(66)]).year(0, None);
    let tax = |oas, rest| year.tax(&alone(income(0.0, oas, rest)), TODAY);
    let recovered = 0.15 * (110_000.0 - 95_323.0);
    assert_money(tax(OAS, 110_000.0 - OAS), recovered + tax(0.0, 110_000.0 - recovered));
    assert_money(tax(OAS, 200_000.0), OAS + tax(0.0, 200_000.0));
}

#[test]
fn a_couple_splits_up_to_half_of_withdrawals_from_65() {
    let couple = |age| living_in("ca", &[retiree(age), retiree(age)]).year(0, None);
    let single = |age, pension, withdrawal| {
        living_in("ca", &[retiree(age)])
            .year(0, None)
            .tax(&alone(income(pension, 0.0, withdrawal)), TODAY)
    };
    let uneven = [income(20_000.0, 0.0, 80_000.0), income(40_000.0, 0.0, 0.0)];
    assert_money(couple(65).tax(&uneven, TODAY), 2.0 * single(65, 20_000.0, 50_000.0));
    assert_money(
        couple(64).tax(&uneven, TODAY),
        single(64, 20_000.0, 80_000.0) + single(64, 40_000.0, 0.0),
    );
    let limited = [income(30_000.0, 0.0, 0.0), income(70_000.0, 0.0, 20_000.0)];
    let expected = single(65, 30_000.0, 10_000.0) + single(65, 70_000.0, 10_000.0);
    assert_money(couple(65).tax(&limited, TODAY), expected);
}

#[test]
fn a_partners_unused_amounts_pass_to_the_other() {
    let saved = |age| {
        let incomes = alone(Income { other_taxable: 65_000.0, ..Income::default() });
        let tax = |people: &[Career]| living_in("ca", people).year(0, None).tax(&incomes, TODAY);
        tax(&[retiree(60)]) - tax(&[retiree(60), retiree(age)])
    };
    assert_money(saved(60), 0.14 * 16_452.0 + 0.0505 * 11_029.0);
    assert_money(saved(65) - saved(60), 0.14 * 9_208.0 + 0.0505 * 6_342.0);
}

#[test]
fn a_survivor_adds_a_share_up_to_the_maximum() {
    let left = |own: f64, other: f64, claim| {
        let one = |amount, age| claiming(retiree(65), age, Some(amount));
        let rules = living_in("ca", &[one(own, claim), one(other, 70)]);
        let year = rules.year(10, Some(Survivor { person: 0, since: 8 }));
        year.pensions(TODAY, &[])[0].earned
    };
    assert_money(left(0.0, 15_000.0, 65), 9_000.0);
    assert_money(left(5_000.0, 15_000.0, 65), 5_000.0 + 9_000.0 - 2_000.0);
    assert_money(left(10_000.0, 10_000.0, 65), 10_000.0 + 0.6 * 6_000.0);
    assert_money(left(10_000.0, 10_000.0, 70), 14_200.0 + 0.6 * 6_000.0);
    assert_within(left(16_000.0, 15_000.0, 65), 18_091.8, 2.0);
}

#[test]
fn the_account_has_room_and_minimums() {
    let rules = living_in("ca", &[retiree(70)]);
    let minimums = [0, 1, 2, 24, 25].map(|year| rules.year(year, None).minimum_withdrawal(0));
    assert_eq!(minimums, [0.0, 0.0528, 0.054, 0.1879, 0.2]);
    let cap = |salary, rate| {
        warnings("ca", &[saving(worker(35, 65, salary), rate, 0.05)])
            .pop()
            .and_then(|warning| warning.2)
    };
    assert_eq!(
        [cap(70_000.0, 0.18), cap(70_000.0, 0.19), cap(3e5, 0.12)],
        [None, Some(12_600.0), Some(33_810.0)]
    );
}
