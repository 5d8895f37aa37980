//! What must hold in every country, seen through the whole calculator. `tests/country` has each
//! country's worked cases.

use super::random::for_seeds;
use super::support::*;

fn working(country: &str, salary: f64, changes: Value) -> Value {
    let member = json!({ "retirementAge": 46, "salary": salary, "targetIncome": null });
    with(&retired(45, 0.0, json!({ "country": country, "member": member })), changes)
}

fn take_home_pay(plan: &Value) -> f64 {
    number(&project(plan)["takeHomePay"])
}

#[test]
fn scotlands_top_rate_starts_where_no_allowance_is_left() {
    let plan = working("uk", 130_000.0, json!({ "region": "scotland" }));
    assert_within(take_home_pay(&plan), 75_355.05, 0.005, "take-home pay");
}

#[test]
fn more_pay_never_lowers_take_home_pay_by_more_than_a_step_in_the_law() {
    for_seeds(300, |dice| {
        let country = dice.pick(&COUNTRIES);
        let region = (country == "uk" && dice.chance(0.5)).then_some("scotland");
        let member =
            json!({ "contributionRate": 0.12, "ownContributionRate": dice.rate(0.0, 0.1) });
        let changes = json!({ "region": region, "member": member });
        let lower = dice.amount(600_000.0);
        let higher = lower + dice.amount(3_000.0);
        // New Zealand's earner credit starts whole at 24,000, which is a step up. None is down.
        let [before, after] =
            [lower, higher].map(|pay| take_home_pay(&working(country, pay, changes.clone())));
        assert!(
            0.0 < before && before < after && after <= higher,
            "{country}: {lower}, {higher}, {changes}"
        );
    });
}

#[test]
fn a_larger_balance_never_lowers_the_level_income() {
    for_seeds(100, |dice| {
        let is_couple = dice.chance(0.3);
        let changes = json!({
            "country": dice.pick(&COUNTRIES), "homeowner": dice.chance(0.7),
            "payout": { "life": dice.maybe(0.3, |_| json!({ "country": "au" })) }
        });
        // In a risky market the income is read from a table, which each balance lays out afresh.
        let (household, allowed) = match dice.chance(0.5) {
            true => (dice.household(is_couple), TABULATED),
            false => (dice.calm_household(is_couple), ROUNDING),
        };
        let mut plan = lawful(with(&household, changes));
        let mut before = [0.0; 5];
        for _ in 0..4 {
            let income = project(&plan)["strategies"][0]["income"].take();
            let after = PERCENTILES.map(|level| number(&income[level]));
            let rises =
                before.iter().zip(after).all(|(before, after)| after >= before * (1.0 - allowed));
            assert!(rises, "{before:?} to {after:?}: {plan}");
            before = after;
            plan["member"]["balance"] =
                json!(number(&plan["member"]["balance"]) + dice.amount(200_000.0));
        }
    });
}

/// The amounts are those that the rules' sources give for each example member, in today's money.
#[test]
fn the_example_members_have_the_expected_state_pensions() {
    let no_risk = json!({
        "basis": null, "simulation": { "paths": 1 },
        "market": { "equityVolatility": 0, "rateVolatility": 0, "inflationVolatility": 0, "wageVolatility": 0 }
    });
    for (country, pension) in
        [("uk", 12_547.60), ("nz", 33_663.24), ("us", 27_100.0), ("ca", 20_900.0 + 6_450.0)]
    {
        let result = retirement(&with(&example(Some(country)), no_risk.clone()));
        assert_close(
            number(&result["years"][0]["sources"]["statePension"]),
            pension,
            0.005,
            country,
        );
    }
}

#[test]
fn a_results_input_gives_the_same_result_again() {
    for country in COUNTRIES {
        let changes = json!({
            "simulation": { "paths": 16 }, "member": { "targetRate": null, "targetIncome": 40_000 }
        });
        let first = project(&with(&example(Some(country)), changes));
        let member = &first["input"]["member"];
        assert_eq!((member.get("contributionTax"), member.get("targetRate")), (None, None));
        assert_eq!(project(&first["input"]), first);
    }
}

/// One year of work on a salary of 100,000 with 10% paid in, 4% of it the member's own.
#[test]
fn contributions_and_earnings_bear_each_countrys_tax() {
    let member =
        json!({ "balance": 100_000, "contributionRate": 0.1, "ownContributionRate": 0.04 });
    let changes = json!({ "member": member, "market": calm(0.1, 0.0, 0.0) });
    let cases = [
        ("uk", 110_000.0 + 10_000.0),
        ("us", 110_000.0 + 10_000.0),
        ("ca", 110_000.0 + 10_000.0),
        ("au", 110_000.0 - 0.07 * 10_000.0 + 0.85 * 10_000.0),
        ("nz", 110_000.0 - 0.28 * (3_500.0 + 3_000.0) + 4_000.0 + 0.67 * 6_000.0 + 260.72),
    ];
    for (country, balance) in cases {
        let projection = project(&working(country, 100_000.0, changes.clone()));
        assert_within(
            number(&projection["strategies"][0]["balance"]["p50"]),
            balance,
            0.1,
            country,
        );
    }
}

#[test]
fn a_british_lump_sum_uses_the_tax_free_quarter_first() {
    // The balance is spent over ten years, and the state pension uses nearly all of the allowance.
    let cases =
        [(400_000.0, 0.0, 30_000.0), (400_000.0, 0.1, 30_000.0), (400_000.0, 0.4, 24_000.0)];
    for (balance, lump_sum, taxable) in cases {
        let changes = json!({ "country": "uk", "payout": { "toAge": 78, "lumpSum": lump_sum } });
        let plan = retired(68, balance, changes);
        let result = &project(&plan)["strategies"][0];
        let tax = number(&result["income"]["p50"]) - number(&result["netIncome"]["p50"]);
        assert_within(tax, 0.2 * (taxable + 12_547.60 - 12_570.0), 1.0, &plan);
    }
}

#[test]
fn americas_thresholds_for_taxing_the_benefit_stay_fixed_in_money() {
    let changes = json!({
        "country": "us", "member": { "statePension": { "amount": 30_000 } },
        "incomes": [{ "amount": 20_000, "fromAge": 67 }], "market": calm(0.03, 0.03, 0.03),
        "payout": { "drawdown": { "rule": "percent" } }
    });
    let result = retirement(&retired(67, 0.0, changes));
    for age in [67, 77] {
        let prices = 1.03_f64.powi(age - 67);
        let (low, high) = (25_000.0 / prices, 34_000.0 / prices);
        let taxable_benefit = 0.85 * (35_000.0 - high) + (high - low) / 2.0;
        let taxable = 20_000.0 + taxable_benefit - 16_100.0 - 2_050.0;
        let tax = 0.1 * taxable + 0.02 * (taxable - 12_400.0).max(0.0);
        assert_within(number(&at_age(&result, age as u32)["sources"]["tax"]), tax, 1.0, age);
    }
}
