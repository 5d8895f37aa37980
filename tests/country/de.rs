//! Germany's worked cases, for 2026.

use super::support::*;
use pensionscope::internals::country::*;

/// The yearly pension that 1 of pay earns.
const ACCRUAL: f64 = 12.0 * 42.52 / 51_944.0;

/// Section 32a, in the law's own polynomials. Its constants are rounded, so allow 20 cents.
fn tariff(x: f64) -> f64 {
    let (y, z) = ((x - 12_348.0) / 1e4, (x - 17_799.0) / 1e4);
    match x {
        ..=12_348.0 => 0.0,
        ..=17_799.0 => (914.51 * y + 1_400.0) * y,
        ..=69_878.0 => (173.10 * z + 2_397.0) * z + 1_034.87,
        ..=277_825.0 => 0.42 * x - 11_135.63,
        _ => 0.45 * x - 19_470.38,
    }
}

fn other(income: f64) -> Income<f64> {
    Income { other_taxable: income, ..Income::default() }
}

fn first_year(people: usize) -> RulesYear {
    living_in("de", &vec![claiming(retiree(66), 66, None); people]).year(0, None)
}

#[test]
fn income_tax_and_its_surcharge_follow_the_law_and_a_couple_splits() {
    for taxable in [12_000.0, 15_000.0, 40_000.0, 69_878.0, 90_000.0, 200_000.0, 400_000.0] {
        let tax = tariff(taxable);
        let total = tax + (0.055 * tax).min(0.119 * (tax - 20_350.0)).max(0.0);
        assert_within(tax_on(&first_year(1), &alone(other(taxable + 36.0))), total, 0.2);
        let uneven = [other(1.8 * taxable + 36.0), other(0.2 * taxable + 36.0)];
        assert_within(tax_on(&first_year(2), &uneven), 2.0 * total, 0.4);
    }
}

#[test]
fn only_part_of_own_contributions_is_free_of_social_insurance() {
    let insured = 60_000.0 - 4_056.0;
    let taxable = 54_000.0 - 1_266.0 - (0.093 + 0.96 * 0.0875 + 0.018) * insured;
    let career = saving(worker(40, 67, 60_000.0), 0.115, 0.1);
    let kept = 54_000.0 - 0.2115 * insured - tariff(taxable);
    assert_within(take_home("de", career.clone()), kept, 0.2);
    let pension = first_pension("de", career, 67).total();
    assert_money(pension, ACCRUAL * (18.0 * 60_000.0 + 27.0 * insured));
}

#[test]
fn an_early_pension_needs_35_years_and_an_uncut_one_45() {
    let claim = |starts: u32, age: u32| {
        let years_so_far = Some(40 - starts);
        let claim = Claim { from_age: Some(age), years_so_far, ..Claim::default() };
        let rules = living_in("de", &[stating(worker(40, age, 50_000.0), claim)]);
        let earned = ACCRUAL * 50_000.0 * f64::from(age - starts);
        (rules.claim_age(0).unwrap(), pensions(&rules, 30, None)[0] / earned)
    };
    for (starts, age, first_age, factor) in [
        (22, 63, 63, 0.856),
        (20, 65, 65, 1.0),
        (18, 64, 64, 0.892),
        (30, 63, 67, 1.0),
        (22, 69, 69, 1.12),
    ] {
        assert_eq!(claim(starts, age).0, first_age);
        assert_within(claim(starts, age).1, factor, 1e-6);
    }
}

#[test]
fn a_company_pension_bears_full_contributions_under_a_shared_ceiling() {
    let expected = |pension: f64, withdrawal: f64, insured: f64| {
        let charges = 0.1235 * pension + 0.175 * (insured - 2_373.0) + 0.036 * insured;
        charges + tariff(0.84 * pension + withdrawal - charges - 138.0)
    };
    let tax =
        |pension, withdrawal| tax_on(&first_year(1), &alone(income(pension, 0.0, withdrawal)));
    assert_within(tax(20_000.0, 10_000.0), expected(20_000.0, 10_000.0, 10_000.0), 0.2);
    assert_within(tax(40_000.0, 40_000.0), expected(40_000.0, 40_000.0, 29_750.0), 0.2);
    assert_money(tax(10_000.0, 2_373.0), 1_235.0);
}

#[test]
fn the_pension_follows_wages_and_its_tax_free_part_stays_fixed_in_money() {
    let people = [receiving(retiree(66), 24_000.0)];
    let rules = set_in("de", &people, growing(&people));
    let (pension, prices) = (24_000.0 * 1.01_f64.powi(10), 1.02_f64.powi(10));
    assert_money(pensions(&rules, 10, None)[0], pension);
    let charges = 0.1235 * pension;
    let taxable = pension - 0.16 * 24_000.0 / prices - charges - 138.0;
    let indices = Indices { wages: 1.0, money: 1.0 / prices };
    let tax =
        rules.year(10, None).tax(&alone(income(pension, 0.0, 0.0)), &Assets::default(), indices);
    assert_within(tax, charges + tariff(taxable), 0.2);
}

#[test]
fn grundrente_raises_a_long_career_on_low_pay_and_is_tested_on_income() {
    let supplement = |stops, pay| first_pension("de", worker(40, stops, pay), 67).0[1];
    assert_within(supplement(67, 20_000.0), 35.0 * 0.875 * ACCRUAL * 20_000.0, 0.05);
    assert_within(supplement(67, 35_000.0), 35.0 * 0.875 * ACCRUAL * (41_576.0 - 35_000.0), 0.05);
    assert_eq!(
        [(67, 15_000.0), (67, 42_000.0), (56, 20_000.0)].map(|it| supplement(it.0, it.1)),
        [0.0; 3]
    );

    let kept = |people, rest| {
        let tax = |second| {
            let own = Income { other_taxable: rest, ..income(12_000.0, second, 0.0) };
            tax_on(&first_year(people), &alone(own))
        };
        3_000.0 - (tax(3_000.0) - tax(0.0))
    };
    let tested = 12_000.0 * (1.0 - 0.1235) - 138.0;
    assert_money(kept(1, 0.0), 3_000.0 * (1.0 - 0.1235));
    assert_money(kept(1, 19_654.0 - tested), 2_400.0 * (1.0 - 0.1235));
    assert_money(kept(2, 30_099.0 - tested), 2_400.0 * (1.0 - 0.1235));
    assert_money(kept(1, 30_000.0), 0.0);
}

#[test]
fn a_survivor_gets_55_percent_less_a_cut_for_their_own_pension() {
    let left = |own| {
        let rules =
            living_in("de", &[receiving(retiree(70), own), receiving(retiree(70), 24_000.0)]);
        pensions(&rules, 5, Some(Survivor { person: 0, since: 3 }))[0] - own
    };
    assert_money(left(10_000.0), 13_200.0);
    assert_money(left(25_000.0), 13_200.0 - 0.4 * (0.86 * 25_000.0 - 13_470.36));
}

#[test]
fn savings_pay_the_flat_tax_or_income_tax_if_that_is_less() {
    let extra = |rest| {
        let saver = Income { interest: 2_000.0, gains: 10_000.0, ..other(rest) };
        tax_on(&first_year(1), &alone(saver)) - tax_on(&first_year(1), &alone(other(rest)))
    };
    assert_money(extra(50_000.0), 0.26375 * 8_000.0);
    assert_within(extra(8_036.0), tariff(16_000.0), 0.2);
}
