//! The United Kingdom's worked cases, for 2026-27.

use super::support::*;
use pensionscope::internals::country::*;

const FULL: f64 = 12_547.6;

#[test]
fn scotlands_top_rate_starts_where_the_allowance_has_gone() {
    let people = [worker(45, 68, 130_000.0)];
    let rules = set_in("uk", &people, Setting { region: Some("scotland"), ..still(&people) });
    assert_money(rules.take_home_pay([Some(130_000.0), None]), 75_355.05);
}

#[test]
fn own_contributions_save_income_tax_but_not_national_insurance() {
    let tax = 0.2 * (38_000.0 - 12_570.0);
    let insurance = 0.08 * (40_000.0 - 12_570.0);
    let rules = living_in("uk", &[saving(worker(35, 70, 40_000.0), 0.08, 0.05)]);
    assert_money(rules.take_home_pay([Some(40_000.0), None]), 38_000.0 - tax - insurance);
    assert_money(take_home("uk", saving(worker(68, 70, 40_000.0), 0.08, 0.05)), 38_000.0 - tax);
    assert_money(rules.paid_in(0, 0).with_wages, 3_200.0);
}

#[test]
fn the_pension_age_goes_by_year_of_birth() {
    let ages = [66, 65, 49, 48].map(|age| living_in("uk", &[retiree(age)]).claim_age(0).unwrap());
    assert_eq!(ages, [66, 67, 67, 68]);
}

#[test]
fn the_pension_is_in_proportion_to_qualifying_years() {
    let pension = |career| first_pension("uk", career, 75).0[0];
    assert_money(pension(worker(35, 68, 40_000.0)), FULL);
    assert_money(pension(worker(35, 50, 40_000.0)), FULL * 28.0 / 35.0);
    assert_money(pension(worker(35, 68, 6_707.0)), FULL * 13.0 / 35.0);
    assert_money(pension(with_years(retiree(60), 10)), FULL * 10.0 / 35.0);
    assert_eq!(pension(with_years(retiree(60), 9)), 0.0);
    // Work after the claim at 67 adds nothing.
    let claim = Claim { from_age: Some(67), years_so_far: Some(10), ..Claim::default() };
    assert_money(pension(stating(worker(60, 72, 40_000.0), claim)), FULL * 17.0 / 35.0);
    let mut with_break = worker(35, 57, 40_000.0);
    with_break.work_shares[40..45].fill(0.1);
    assert_money(pension(with_break), FULL * 30.0 / 35.0);
}

#[test]
fn it_can_be_deferred_but_not_taken_early() {
    let late = claiming(retiree(60), 70, None);
    assert_eq!(first_pension("uk", late.clone(), 69).0[0], 0.0);
    assert_money(first_pension("uk", late, 70).0[0], FULL * (1.0 + 3.0 * 0.0578));
    assert!(living_in("uk", &[retiree(60)]).can_claim_later(0));
    assert!(!living_in("uk", &[retiree(70)]).can_claim_later(0));

    let people = [retiree(60), claiming(retiree(60), 66, None)];
    let rules = CountryRules::built_in("uk").unwrap();
    let error = Jurisdiction::new(rules, &people, &still(&people)).unwrap_err();
    assert_eq!((error.field.as_str(), error.min), ("partner.statePension.fromAge", Some(67.0)));
}

#[test]
fn a_quarter_is_tax_free_up_to_a_limit_and_only_once() {
    let taken = Career { tax_free_cash_taken: true, ..retiree(68) };
    let rules = living_in("uk", &[retiree(68), taken]);
    let free = |person, balance| rules.tax_free_part(person, balance, TODAY);
    assert_eq!([free(0, 400_000.0), free(0, 2e6), free(1, 400_000.0)], [100_000.0, 268_275.0, 0.0]);
}

#[test]
fn a_couple_are_two_taxpayers_and_a_survivor_inherits_nothing() {
    let rules = living_in("uk", &[retiree(68), with_years(retiree(68), 14)]);
    let incomes = [income(FULL, 0.0, 20_000.0), income(5_000.0, 0.0, 0.0)];
    assert_money(
        rules.year(0, None).tax(&incomes, &Assets::default(), TODAY),
        0.2 * (FULL + 20_000.0 - 12_570.0),
    );
    let [dead, left] = pensions(&rules, 3, Some(Survivor { person: 1, since: 2 }));
    assert_eq!(dead, 0.0);
    assert_money(left, FULL * 0.4);
}

#[test]
fn the_age_of_access_rises_in_2028() {
    assert_eq!(warnings("uk", &[worker(54, 55, 40_000.0)]), []);
    let later = warnings("uk", &[worker(50, 56, 40_000.0)]);
    assert_eq!(later, [("member.retirementAge".into(), "beforeAccess", Some(57.0))]);
    let opens_at = |age: u32| {
        let rules = living_in("uk", &[retiree(age)]);
        let is_locked = |year: &usize| rules.year(*year, None).access(0) == Access::Locked;
        age as usize + (0..20).rfind(is_locked).unwrap() + 1
    };
    assert_eq!([50, 53, 54].map(opens_at), [57, 57, 55]);
}

#[test]
fn thresholds_are_frozen_until_2031_and_then_follow_prices() {
    let people = [worker(50, 68, 40_000.0)];
    let rules = set_in("uk", &people, growing(&people));
    let incomes = alone(Income { other_pension: 30_000.0, ..Income::default() });
    for (year, missed) in [(0, 0), (2, 2), (4, 4), (5, 4), (30, 4)] {
        let tax = rules.year(year, None).tax(
            &incomes,
            &Assets::default(),
            Indices { wages: 1.3, money: 0.6 },
        );
        assert_money(tax, 0.2 * (30_000.0 - 12_570.0 / 1.02_f64.powi(missed)));
    }
}

#[test]
fn the_pension_follows_wages_before_and_after_the_claim() {
    let people = [worker(50, 60, 40_000.0), receiving(retiree(70), 9_000.0)];
    let year = set_in("uk", &people, growing(&people)).year(25, None);
    let paid = year.pensions(Indices { wages: 1.2, money: 0.5 }, &[]);
    for (paid, today) in paid.into_iter().zip([FULL, 9_000.0]) {
        assert_money(paid.total(), today * 1.2 * 1.01_f64.powi(15));
    }
    let today = year.pensions_paid_today(TODAY, &[]).map(|it| it.total() > 0.0);
    assert_eq!(today, [false, true]);
}

#[test]
fn a_forecast_is_scaled_for_stopping_early() {
    let pension = |career| first_pension("uk", claiming(career, 68, Some(12_000.0)), 68).total();
    assert_money(pension(worker(40, 50, 40_000.0)), 12_000.0 * 28.0 / 35.0);
    assert_money(pension(worker(40, 57, 40_000.0)), 12_000.0);
    assert_money(pension(retiree(40)), 12_000.0);
}

#[test]
fn the_default_claim_waits_for_retirement_and_a_past_one_may_have_been_at_65() {
    let claim_age = |career| living_in("uk", &[career]).claim_age(0).unwrap();
    assert_eq!(
        [worker(60, 70, 3e4), worker(60, 62, 3e4), worker(68, 72, 3e4)].map(claim_age),
        [70, 67, 66]
    );
    assert_money(
        first_pension("uk", claiming(retiree(75), 65, Some(9_000.0)), 75).total(),
        9_000.0,
    );
    assert_eq!(living_in("uk", &[retiree(60)]).claim_ages(0), [67, 68, 69, 70, 71, 72]);
}

fn pension_credit(people: &[Career], withdrawal: f64, assets: Assets<f64>) -> f64 {
    let year = living_in("uk", people).year(0, None);
    let mut incomes =
        year.pensions(TODAY, &[]).map(|pension| Income { pension, ..Income::default() });
    incomes[0].withdrawal = withdrawal;
    year.means_tested(&incomes, &assets, TODAY).iter().sum()
}

#[test]
fn pension_credit_tops_up_to_the_guarantee() {
    let (one, nothing) = (|| receiving(retiree(70), 7_000.0), Assets::default());
    assert_money(pension_credit(&[one()], 0.0, nothing), 12_376.0 - 7_000.0);
    assert_money(pension_credit(&[with_years(retiree(70), 5)], 0.0, nothing), 12_376.0);
    assert_money(pension_credit(&[one(), one()], 0.0, nothing), 18_889.0 - 14_000.0);
    assert_eq!(pension_credit(&[one(), retiree(60)], 0.0, nothing), 0.0);
    let savings = Assets { tax_free: 15_000.0, taxable: 5_000.0, ..nothing };
    assert_money(pension_credit(&[one()], 0.0, savings), 5_376.0 - 20.0 * 52.0);
    assert_money(pension_credit(&[one()], 1_000.0, accounts(20_000.0)), 5_376.0 - 1_400.0);
    assert_money(pension_credit(&[one()], 4_000.0, accounts(20_000.0)), 5_376.0 - 3_000.0);
}

#[test]
fn a_renter_gets_housing_benefit_less_65_percent_of_income_over_the_guarantee() {
    let benefits = |pensions: &[f64], rent, tax_free| {
        let people: Vec<_> = pensions.iter().map(|it| receiving(retiree(70), *it)).collect();
        let setting = Setting { homeowner: false, rent, ..still(&people) };
        let year = set_in("uk", &people, setting).year(0, None);
        let incomes =
            year.pensions(TODAY, &[]).map(|pension| Income { pension, ..Income::default() });
        let assets = Assets { tax_free, ..Assets::default() };
        year.means_tested(&incomes, &assets, TODAY).iter().sum::<f64>()
    };
    assert_money(benefits(&[7_000.0], Some(5_000.0), 0.0), 5_376.0 + 5_000.0);
    assert_money(benefits(&[14_376.0], Some(5_000.0), 0.0), 5_000.0 - 1_300.0);
    assert_money(benefits(&[12_376.0], None, 0.0), 6_760.0);
    assert_money(benefits(&[12_000.0, 10_889.0], Some(6_000.0), 0.0), 6_000.0 - 2_600.0);
    // Savings end Housing Benefit, and only count as income for Pension Credit.
    assert_money(benefits(&[12_376.0], None, 15_000.0), 6_760.0 - 0.65 * 520.0);
    assert_money(benefits(&[7_000.0], None, 30_000.0), 5_376.0 - 2_080.0);
}

#[test]
fn a_full_pension_leaves_no_means_test_to_run() {
    let people = [worker(35, 68, 40_000.0)];
    let year = set_in("uk", &people, growing(&people)).year(40, None);
    assert!(!year.has_means_test() && !year.tests_assets());
}

#[test]
fn interest_and_gains_have_their_own_allowances() {
    let year = living_in("uk", &[retiree(60)]).year(0, None);
    let extra = |other_pension, interest, gains| {
        let plain = Income { other_pension, ..Income::default() };
        tax_on(&year, &alone(Income { interest, gains, ..plain })) - tax_on(&year, &alone(plain))
    };
    assert_money(extra(10_000.0, 10_000.0, 0.0), 0.2 * (10_000.0 - 8_570.0));
    assert_money(extra(15_000.0, 5_000.0, 0.0), 0.2 * (5_000.0 - 3_570.0));
    assert_money(extra(30_000.0, 5_000.0, 0.0), 0.2 * 4_000.0);
    assert_money(extra(30_000.0, 600.0, 3_000.0), 0.0);
    assert_money(extra(45_270.0, 0.0, 13_000.0), 0.18 * 5_000.0 + 0.24 * 5_000.0);
}

#[test]
fn what_passes_the_isa_allowance_goes_to_taxable_savings() {
    let saver = Career {
        tax_free_contribution: 25_000.0,
        taxable_contribution: 500.0,
        ..worker(40, 60, 9e4)
    };
    let people = [saver, retiree(60)];
    let rules = living_in("uk", &people);
    let paid = rules.paid_in(0, 3);
    assert_eq!((paid.tax_free, paid.taxable), (20_000.0, 5_500.0));
    assert_eq!(rules.year(25, None).tax_free_room(TODAY), 40_000.0);
    assert_eq!(
        warnings("uk", &people),
        [("member.savings.taxFree.contribution".into(), "overCap", Some(20_000.0))]
    );
}
