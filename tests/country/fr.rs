//! France's worked cases, for 2026.

use super::support::*;
use pensionscope::internals::country::*;

/// The yearly Agirc-Arrco pension that 1 of contributions buys.
const POINTS: f64 = 1.4386 / 20.1877;

fn at(age: u32, people: usize) -> RulesYear {
    living_in("fr", &vec![retiree(age); people]).year(0, None)
}

#[test]
fn pay_bears_contributions_and_tax_with_its_decote() {
    let (contributions, csg_base) = (0.1131 * 30_000.0, 0.9825 * 30_000.0);
    let taxable = 0.9 * (30_000.0 - contributions - 0.068 * csg_base) - 900.0;
    let tax = 0.11 * (taxable - 11_600.0);
    let kept = 29_100.0 - contributions - 0.097 * csg_base - (tax - (897.0 - 0.4525 * tax));
    assert_money(take_home("fr", saving(worker(40, 65, 30_000.0), 0.03, 0.03)), kept);
}

#[test]
fn the_default_claim_is_the_first_at_the_full_rate() {
    let age = |years| living_in("fr", &[with_years(worker(40, 60, 40_000.0), years)]).claim_age(0);
    assert_eq!([age(23), age(18)], [Some(64), Some(67)]);
    assert_eq!(living_in("fr", &[worker(40, 65, 40_000.0)]).claim_age(0), Some(65));
}

#[test]
fn missing_quarters_cut_both_pensions_and_extra_ones_raise_the_base() {
    let both = |stops: u32, age, base: f64, factor: f64| {
        let career = claiming(worker(40, stops, 60_000.0), age, None);
        let Pension([first, second]) = first_pension("fr", career, age);
        let yearly = POINTS * (0.062 * 48_060.0 + 0.17 * 11_940.0);
        assert_money(first, 24_030.0 * base);
        assert_money(second, yearly * f64::from(stops - 22) * factor);
    };
    both(65, 65, 1.0, 1.0);
    both(63, 64, 41.0 / 43.0 * 0.9, 0.92);
    both(55, 66, 33.0 / 43.0 * 0.95, 0.96);
    both(55, 67, 33.0 / 43.0, 1.0);
    both(68, 68, 1.15, 1.0);
}

#[test]
fn past_pay_and_the_points_value_follow_prices() {
    let people = [worker(40, 65, 40_000.0)];
    let (rules, wages) = (set_in("fr", &people, growing(&people)), 1.01_f64.powi(25));
    let Pension([base, points]) = rules.year(30, None).pensions(Indices { wages, ..TODAY }, &[])[0];
    let average = (0..25).map(|year| 40_000.0 * 1.01_f64.powi(year)).sum::<f64>() / 25.0;
    assert_money(base, 0.5 * average);
    assert_money(points, 43.0 * POINTS * 0.062 * 40_000.0);
}

#[test]
fn the_minimum_needs_the_full_rate_and_is_prorated() {
    let base = |stops, age| {
        first_pension("fr", claiming(worker(40, stops, 15_000.0), age, None), age).0[0]
    };
    assert_money(base(65, 65), 10_847.16);
    assert_money(base(55, 67), 10_847.16 * 33.0 / 43.0);
    assert_money(base(45, 67), 9_075.48 * 23.0 / 43.0);
    assert_money(base(64, 64), 7_500.0 * 42.0 / 43.0 * 0.95);
}

#[test]
fn a_forecast_is_both_pensions_at_the_age_of_the_claim() {
    let paid = first_pension("fr", claiming(worker(40, 64, 40_000.0), 64, Some(22_000.0)), 64);
    let formula = first_pension("fr", claiming(worker(40, 64, 40_000.0), 64, None), 64);
    assert_money(paid.total(), 22_000.0);
    assert_within(paid.0[0] / 22_000.0, formula.0[0] / formula.total(), 1e-9);
}

#[test]
fn a_survivor_gets_both_reversions_and_the_base_one_has_a_ceiling() {
    let gained = |own_pay| {
        let rules = living_in("fr", &[worker(40, 65, own_pay), worker(40, 65, 40_000.0)]);
        let own = pensions(&rules, 30, None)[0];
        (own, pensions(&rules, 30, Some(Survivor { person: 0, since: 28 }))[0] - own)
    };
    let complementary = 0.6 * 43.0 * POINTS * 0.062 * 40_000.0;
    assert_money(gained(0.0).1, 0.54 * 20_000.0 + complementary);
    let (own, extra) = gained(30_000.0);
    assert_money(extra, 25_001.6 - own + complementary);
    assert_money(gained(45_000.0).1, complementary);
}

/// The law itself, steps and all: the lowest band of CSG that its own taxable income fits.
fn by_the_law(base: f64, complementary: f64, parts: f64) -> f64 {
    let limits =
        if parts == 1.0 { [13_048.0, 17_057.0, 26_472.0] } else { [20_016.0, 26_167.0, 40_604.0] };
    let bands = [(0.0, 0.0, 0.0), (0.043, 0.038, 0.0), (0.074, 0.042, 0.01), (0.091, 0.059, 0.01)];
    let gross = base + complementary;
    let taxable = |band: usize| {
        let (_, deductible, health) = bands[band];
        let pensions = gross * (1.0 - deductible) - health * complementary;
        let net = pensions - (0.1 * pensions).min(4_439.0);
        net - parts * 1_411.0 * (f64::from(net <= 17_670.0) + f64::from(net <= 28_430.0))
    };
    let band = (0..3).find(|band| taxable(*band) <= limits[*band]).unwrap_or(3);
    let over = |threshold: f64| (taxable(band) - parts * threshold).max(0.0);
    let tax = 0.11 * over(11_600.0) + 0.19 * over(29_579.0);
    let decote = (if parts == 1.0 { 897.0 } else { 1_483.0 } - 0.4525 * tax).max(0.0);
    bands[band].0 * gross + bands[band].2 * complementary + (tax - decote).max(0.0)
}

#[test]
fn away_from_its_steps_the_tax_on_pensions_is_the_laws() {
    let cases = [
        (1, [15_000.0, 20_000.0, 27_000.0, 40_000.0]),
        (2, [24_000.0, 30_000.0, 44_000.0, 70_000.0]),
    ];
    for (people, totals) in cases {
        for total in totals {
            let tax = tax_on(&at(70, people), &alone(income(0.7 * total, 0.3 * total, 0.0)));
            assert_within(tax, by_the_law(0.7 * total, 0.3 * total, people as f64), 0.05);
        }
    }
}

#[test]
fn phasing_in_a_step_moves_income_by_less_than_the_step() {
    for people in [1, 2] {
        let year = at(70, people);
        for total in (100..800).map(|hundreds| 100.0 * f64::from(hundreds)) {
            let tax = tax_on(&year, &alone(income(0.7 * total, 0.3 * total, 0.0)));
            assert_within(tax, by_the_law(0.7 * total, 0.3 * total, people as f64), 0.043 * total);
        }
    }
}

#[test]
fn the_per_bears_charges_on_a_fraction_and_savings_a_flat_tax() {
    let withdrawal = alone(income(0.0, 0.0, 10_000.0));
    assert_money(tax_on(&at(69, 1), &withdrawal), 0.4 * 1_860.0);
    assert_money(tax_on(&at(70, 1), &withdrawal), 0.3 * 1_860.0);
    let saver = Income { interest: 1_000.0, gains: 4_000.0, ..Income::default() };
    assert_money(tax_on(&at(70, 1), &alone(saver)), 0.314 * 5_000.0);
}
