//! Canada's worked cases, for 2026.

use super::support::*;
use pensionscope::internals::country::*;

const OAS: f64 = 9_150.0;
const AVERAGE: f64 = 69_180.0 / 74_600.0;

fn gis(people: &[Career], income_tested: f64) -> [f64; 2] {
    benefits("ontario", people, None, income_tested)
}

fn in_province(province: &'static str, people: &[Career]) -> Jurisdiction {
    set_in("ca", people, Setting { region: Some(province), ..still(people) })
}

/// Each person's benefits, when the member has this income beside OAS.
fn benefits(
    province: &'static str,
    people: &[Career],
    survivor: Option<Survivor>,
    income_tested: f64,
) -> [f64; 2] {
    let year = in_province(province, people).year(usize::from(survivor.is_some()), survivor);
    let [first, second] = year.pensions(TODAY, &[]).map(|pension| pension.0[1]);
    let incomes =
        [income(income_tested / 2.0, first, income_tested / 2.0), income(0.0, second, 0.0)];
    year.means_tested(&incomes, &accounts(1e6), TODAY)
}

#[test]
fn a_full_career_earns_the_published_maximum() {
    // The published figure rounds each year's ceilings, and the file has only this year's.
    let maximum = first_pension("ca", with_years(worker(65, 65, 100_000.0), 47), 65).0[0];
    assert_within(maximum, 18_091.8, 2.0);
}

#[test]
fn cpp_leaves_out_the_worst_years_and_phases_in_the_enhancement() {
    let cpp = |career, age| first_pension("ca", career, age).0[0];
    let pay = 70_000.0 * AVERAGE;
    assert_money(cpp(worker(35, 65, 70_000.0), 65), pay * (0.25 + 0.0833 * 34.7 / 40.0));
    let short = pay * (0.25 * 28.0 / (0.83 * 47.0) + 0.0833 * 19.7 / 40.0);
    assert_money(cpp(worker(35, 50, 70_000.0), 65), short);
    assert_money(cpp(claiming(worker(35, 50, 70_000.0), 70, None), 70), 1.42 * short);
    let at_60 = pay * (0.25 * 28.0 / (0.83 * 42.0) + 0.0833 * 19.7 / 40.0);
    assert_money(cpp(claiming(worker(35, 50, 70_000.0), 60, None), 60), 0.64 * at_60);
}

#[test]
fn a_forecast_is_scaled_for_stopping_early_and_what_is_being_paid_is_not() {
    let cpp = |career| first_pension("ca", career, 65).0[0];
    let earned =
        (0.25 * 28.0 / (0.83 * 47.0) + 0.0833 * 19.7 / 40.0) / (0.25 + 0.0833 * 34.7 / 40.0);
    assert_money(cpp(claiming(worker(35, 50, 70_000.0), 65, Some(15_000.0))), 15_000.0 * earned);
    let since_60 = Claim { from_age: Some(60), receiving: Some(9_000.0), ..Claim::default() };
    assert_money(cpp(stating(retiree(63), since_60)), 9_000.0);
}

#[test]
fn oas_starts_with_cpp_or_at_65_and_follows_prices() {
    let oas = |claim, age| first_pension("ca", claiming(retiree(60), claim, Some(1.0)), age).0[1];
    assert_eq!([oas(60, 64), oas(60, 65), oas(70, 69)], [0.0, OAS, 0.0]);
    assert_money(oas(65, 75), 1.1 * OAS);
    assert_money(oas(70, 75), 1.1 * 1.36 * OAS);
    let year = living_in("ca", &[worker(35, 65, 70_000.0)]).year(30, None);
    assert_eq!(year.pensions(Indices { wages: 1.5, money: 0.5 }, &[])[0].0[1], OAS);

    let off = living_in("ca", &[Career { state_pension: None, ..retiree(71) }]);
    assert_eq!((pensions(&off, 0, None), off.claim_age(0)), ([0.0; 2], None));
    assert!(!off.year(0, None).has_means_test());
}

#[test]
fn gis_follows_the_published_tables() {
    let (single, both, one) =
        ([retiree(65)], [retiree(65), retiree(65)], [retiree(59), retiree(65)]);
    assert_money(gis(&single, 6_000.0)[0], 12.0 * (1_138.9 - 6_000.0 / 24.0 - 4_000.0 / 48.0));
    assert_money(gis(&both, 12_000.0)[1], 12.0 * (685.56 - 12_000.0 / 48.0 - 4_800.0 / 96.0));
    assert_money(gis(&one, 12_000.0)[1], 12.0 * (1_138.9 - 2_780.0 / 48.0 - 8_000.0 / 96.0));
    assert_eq!(gis(&one, 12_000.0)[0], 0.0);
    // The tables go in steps of 24 or 48 of income.
    for (people, end) in [(&single[..], 23_112.0), (&both, 30_528.0), (&one, 55_392.0)] {
        let total = |income| gis(people, income).iter().sum::<f64>();
        assert!(total(end - 48.0) > 0.0 && total(end) < 0.01, "{end}");
    }
}

#[test]
fn a_pensioner_has_the_age_and_pension_amounts() {
    let year = living_in("ca", &[retiree(66)]).year(0, None);
    let federal = 0.14 * (50_000.0 - 16_452.0 - (9_208.0 - 0.15 * 3_568.0) - 2_000.0);
    let ontario = 0.0505 * (50_000.0 - 12_989.0 - (6_342.0 - 0.15 * 2_790.0) - 1_796.0);
    let pensioner = income(15_000.0, OAS, 35_000.0 - OAS);
    assert_money(tax_on(&year, &alone(pensioner)), federal + ontario + 600.0);
    let with_gis = Income { means_tested: 13_000.0, ..income(0.0, OAS, 0.0) };
    assert_eq!(tax_on(&year, &alone(with_gis)), 0.0);
}

#[test]
fn oas_is_clawed_back_and_not_taxed_as_well() {
    let year = living_in("ca", &[retiree(66)]).year(0, None);
    let tax = |oas, rest| tax_on(&year, &alone(income(0.0, oas, rest)));
    let recovered = 0.15 * (110_000.0 - 95_323.0);
    assert_money(tax(OAS, 110_000.0 - OAS), recovered + tax(0.0, 110_000.0 - recovered));
    assert_money(tax(OAS, 200_000.0), OAS + tax(0.0, 200_000.0));
}

#[test]
fn a_couple_splits_up_to_half_of_withdrawals_from_65() {
    let couple = |age| living_in("ca", &[retiree(age), retiree(age)]).year(0, None);
    let single = |age, pension, withdrawal| {
        let year = living_in("ca", &[retiree(age)]).year(0, None);
        tax_on(&year, &alone(income(pension, 0.0, withdrawal)))
    };
    let uneven = [income(20_000.0, 0.0, 80_000.0), income(40_000.0, 0.0, 0.0)];
    assert_money(tax_on(&couple(65), &uneven), 2.0 * single(65, 20_000.0, 50_000.0));
    assert_money(
        tax_on(&couple(64), &uneven),
        single(64, 20_000.0, 80_000.0) + single(64, 40_000.0, 0.0),
    );
    let limited = [income(30_000.0, 0.0, 0.0), income(70_000.0, 0.0, 20_000.0)];
    let expected = single(65, 30_000.0, 10_000.0) + single(65, 70_000.0, 10_000.0);
    assert_money(tax_on(&couple(65), &limited), expected);
}

#[test]
fn a_partners_unused_amounts_pass_to_the_other() {
    let saved = |age| {
        let incomes = alone(Income { other_taxable: 65_000.0, ..Income::default() });
        let tax = |people: &[Career]| tax_on(&living_in("ca", people).year(0, None), &incomes);
        tax(&[retiree(60)]) - tax(&[retiree(60), retiree(age)])
    };
    assert_money(saved(60), 0.14 * 16_452.0 + 0.0505 * 11_029.0);
    assert_money(saved(65) - saved(60), 0.14 * 9_208.0 + 0.0505 * 6_342.0);
}

#[test]
fn a_survivor_adds_a_share_up_to_the_maximum() {
    let left = |own: f64, other: f64, claim| {
        let one = |amount, age| claiming(retiree(65), age, Some(amount));
        let rules = living_in("ca", &[one(own, claim), one(other, claim)]);
        let year = rules.year(10, Some(Survivor { person: 0, since: 8 }));
        year.pensions(TODAY, &[])[0].0[0]
    };
    assert_money(left(0.0, 15_000.0, 65), 9_000.0);
    assert_money(left(5_000.0, 15_000.0, 65), 5_000.0 + 9_000.0 - 2_000.0);
    assert_money(left(10_000.0, 10_000.0, 65), 10_000.0 + 0.6 * 6_000.0);
    assert_money(left(10_000.0, 10_000.0, 70), 14_200.0 + 0.6 * 6_000.0);
}

#[test]
fn a_survivors_cap_falls_on_the_base_part_alone() {
    let rules = living_in("ca", &[worker(35, 65, 90_000.0), worker(35, 65, 90_000.0)]);
    let cpp = |survivor| rules.year(35, survivor).pensions(TODAY, &[])[0].0[0];
    let enhancement = cpp(None) - 0.25 * 69_180.0;
    assert_money(cpp(Some(Survivor { person: 0, since: 35 })), cpp(None) + 0.36 * enhancement);
}

#[test]
fn a_survivor_under_65_gets_a_flat_amount_that_is_larger_in_quebec() {
    for (province, flat) in [("ontario", 238.17), ("quebec", 610.43)] {
        let rules = in_province(province, &[retiree(55), receiving(retiree(66), 12_000.0)]);
        let paid = pensions(&rules, 2, Some(Survivor { person: 0, since: 1 }))[0];
        assert_money(paid, 12.0 * flat + 0.375 * 12_000.0);
        // The flat amount follows prices.
        let people = [worker(50, 60, 0.0), receiving(retiree(66), 12_000.0)];
        let year = in_province(province, &people).year(12, Some(Survivor { person: 0, since: 1 }));
        assert_money(year.pensions(Indices { wages: 1.2, ..TODAY }, &[])[0].0[0], paid);
    }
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

#[test]
fn quebecs_plan_drops_fewer_years_and_can_wait_until_72() {
    let qpp = |career: Career, year| {
        in_province("quebec", &[career]).year(year, None).pensions(TODAY, &[1.0; 2])[0].0[0]
    };
    let short = 70_000.0 * AVERAGE * (0.25 * 28.0 / (0.85 * 47.0) + 0.0833 * 19.7 / 40.0);
    assert_money(qpp(worker(35, 50, 70_000.0), 30), short);
    assert_money(qpp(claiming(worker(35, 50, 70_000.0), 72, None), 37), 1.588 * short);
}

#[test]
fn oas_has_its_own_age_and_counts_residence() {
    let claim = Claim {
        from_age: Some(70),
        flat_from_age: Some(65),
        amount: Some(13_000.0),
        ..Claim::default()
    };
    assert_eq!(first_pension("ca", stating(retiree(65), claim), 65), Pension([0.0, OAS]));
    let oas = |years| first_pension("ca", resident(retiree(65), years), 65).0[1];
    assert_eq!([oas(9), oas(20), oas(45)], [0.0, OAS / 2.0, OAS]);
    // GIS makes up what a partial OAS lacks.
    let newcomer = |years| gis(&[resident(retiree(65), years)], 12_000.0)[0];
    assert_money(newcomer(20), newcomer(40) + OAS / 2.0);
    assert_eq!(newcomer(9), 0.0);
}

#[test]
fn the_allowances_follow_the_published_tables() {
    // Service Canada's monthly amounts. Its tables go in steps, of up to 4 dollars.
    let couple = [retiree(67), retiree(62)];
    for (income, supplement, allowance) in [
        (0.0, 685.56, 1_448.06),
        (12_288.0, 634.57, 634.07),
        (30_144.0, 262.92, 262.57),
        (42_720.0, 262.92, 0.57),
    ] {
        let [elder, younger] = gis(&couple, income);
        assert_within(elder / 12.0, supplement, 1.5);
        assert_within(younger / 12.0, allowance, 1.5);
    }
    let widow = Some(Survivor { person: 0, since: 1 });
    for (income, allowance) in
        [(0.0, 1_726.18), (2_016.0, 1_601.01), (12_240.0, 787.27), (31_152.0, 0.0)]
    {
        let paid = benefits("ontario", &[retiree(61), retiree(67)], widow, income)[0];
        assert_within(paid / 12.0, allowance, 3.0);
    }
    assert_eq!(gis(&[retiree(62)], 0.0), [0.0; 2]);
}

#[test]
fn three_provinces_add_benefits_of_their_own() {
    let added = |province, people: &[Career], income| {
        let total = |province| benefits(province, people, None, income).iter().sum::<f64>();
        total(province) - total("ontario")
    };
    let (single, couple) = ([retiree(72)], [retiree(72), retiree(72)]);
    assert_money(added("alberta", &single, 10_000.0), 2_232.0);
    assert_money(added("alberta", &couple, 20_000.0), 5_918.0 - 3_434.0);
    assert_money(added("newfoundland-and-labrador", &single, 35_000.0 - OAS), 1_346.69);
    assert_money(added("quebec", &single, 35_000.0 - OAS), 1_281.0 + 1_639.25);
    let solidarity = 1_632.0 - 0.06 * (60_000.0 - 43_195.0);
    assert_money(added("quebec", &couple, 60_000.0 - 2.0 * OAS), solidarity + 3_245.14);
}

#[test]
fn a_workplace_pension_is_split_at_any_age_but_only_from_65_for_quebecs_tax() {
    let tax = |province, age, shares: [f64; 2]| {
        let incomes =
            shares.map(|share| Income { other_pension: share * 120_000.0, ..Income::default() });
        tax_on(&in_province(province, &[retiree(age), retiree(age)]).year(0, None), &incomes)
    };
    let lost = |province, age| tax(province, age, [1.0, 0.0]) - tax(province, age, [0.5, 0.5]);
    assert_money(lost("ontario", 58), 0.0);
    assert_money(lost("quebec", 66), 0.0);
    let bands = 0.05 * (54_345.0 + 120_000.0 - 108_680.0);
    let health_fund = 150.0 + 0.01 * (120_000.0 - 64_355.0) - 300.0;
    assert_money(lost("quebec", 58), bands + health_fund);
}

#[test]
fn a_workplace_pension_earns_the_pension_amounts_at_any_age() {
    let year = living_in("ca", &[retiree(58)]).year(0, None);
    let pension = Income { other_pension: 50_000.0, ..Income::default() };
    let saved = tax_on(&year, &alone(income(0.0, 0.0, 50_000.0))) - tax_on(&year, &alone(pension));
    assert_money(saved, 0.14 * 2_000.0 + 0.0505 * 1_796.0);
}

#[test]
fn interest_and_half_of_gains_are_income_for_tax_and_gis() {
    let year = living_in("ca", &[retiree(66)]).year(0, None);
    let with = |rest| {
        let saver = Income { interest: 2_000.0, gains: 6_000.0, ..income(rest, OAS, 0.0) };
        [alone(saver), alone(income(rest + 5_000.0, OAS, 0.0))]
    };
    let [saver, pensioner] = with(40_000.0).map(|incomes| tax_on(&year, &incomes));
    assert_money(saver, pensioner);
    let [saver, pensioner] =
        with(8_000.0).map(|it| year.means_tested(&it, &Assets::default(), TODAY)[0]);
    assert_money(saver, pensioner);
    assert_money(year.tax_free_room(Indices { wages: 1.5, money: 0.5 }), 7_000.0);
}

#[test]
fn thresholds_follow_prices_and_british_columbias_are_frozen_until_2030() {
    let tax = |province, year, wages| {
        let people = [retiree(40)];
        let rules = set_in("ca", &people, Setting { region: Some(province), ..growing(&people) });
        let incomes = alone(income(0.0, 0.0, 48_000.0));
        rules.year(year, None).tax(&incomes, &Assets::default(), Indices { wages, ..TODAY })
    };
    assert_money(tax("alberta", 20, 1.3), tax("alberta", 0, 1.0));
    let kept = 1.02_f64.powi(-4);
    let lost = 0.056 * 13_216.0 * (1.0 - kept) + 0.021 * (48_000.0 - 50_363.0 * kept);
    for year in [4, 20] {
        assert_money(tax("british-columbia", year, 1.0) - tax("british-columbia", 0, 1.0), lost);
    }
}

/// Tax and contributions on pay of 75,000, by yuorme/tax-visualizer. Then the tax at 66 on 55,000 and
/// 90,000 of pensions, by t4127-engine 0.1.0, or srd 1.3.0 for Quebec, each given 2026's amounts.
const PROVINCES: [(&str, f64, [f64; 2]); 10] = [
    ("ontario", 18_074.17, [6_422.59, 17_717.36]),
    ("quebec", 21_035.06, [7_534.08, 21_681.42]),
    ("british-columbia", 17_289.44, [6_148.30, 16_764.81]),
    ("alberta", 17_638.50, [6_031.36, 17_502.77]),
    ("manitoba", 19_975.79, [8_291.29, 20_434.79]),
    ("saskatchewan", 19_194.13, [6_831.93, 19_333.14]),
    ("nova-scotia", 21_576.99, [8_975.41, 22_564.07]),
    ("new-brunswick", 19_898.21, [7_472.04, 20_502.80]),
    ("newfoundland-and-labrador", 20_263.30, [7_750.67, 20_929.43]),
    ("prince-edward-island", 20_684.29, [8_192.84, 21_701.43]),
];

#[test]
fn every_province_agrees_with_other_implementations() {
    for (province, on_pay, on_pensions) in PROVINCES {
        let kept = in_province(province, &[worker(35, 65, 75_000.0)])
            .take_home_pay([Some(75_000.0), None]);
        assert_money(75_000.0 - kept, on_pay);
        let year = in_province(province, &[retiree(66)]).year(0, None);
        for (gross, tax) in [55_000.0, 90_000.0].into_iter().zip(on_pensions) {
            assert_money(tax_on(&year, &alone(income(15_000.0, OAS, gross - 15_000.0 - OAS))), tax);
        }
    }
    let couple = in_province("quebec", &[retiree(66), retiree(66)]).year(0, None);
    let incomes = [income(12_000.0, OAS, 60_000.0), income(4_000.0, OAS, 0.0)];
    // srd gives 76.45 more, as it also charges the health services fund on what the giver has split off.
    assert_money(tax_on(&couple, &incomes), 12_151.63 - 76.45);
}

#[test]
fn low_incomes_get_their_provinces_reduction() {
    let provincial = |province, gross: f64, means_tested| {
        let year = in_province(province, &[retiree(66)]).year(0, None);
        let incomes = alone(Income { means_tested, ..income(gross - OAS, OAS, 0.0) });
        tax_on(&year, &incomes) - 0.14 * (gross - 16_452.0 - 9_208.0)
    };
    let new_brunswick = 0.094 * (32_000.0 - 13_664.0 - 6_158.0) - (818.0 - 0.03 * 9_642.0);
    assert_money(provincial("new-brunswick", 32_000.0, 0.0), new_brunswick);
    let british_columbia = 0.056 * (32_000.0 - 13_216.0 - 5_927.0) - (690.0 - 0.0356 * 6_430.0);
    assert_money(provincial("british-columbia", 32_000.0, 0.0), british_columbia);
    assert_money(provincial("nova-scotia", 26_000.0, 3_131.0), 0.0);
}
