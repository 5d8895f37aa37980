//! The four orders of withdrawal. The figures come from a calculation made outside this project.

use super::support::*;

/// The pots are in thousands: pension, tax-free and taxable.
fn saver(age: u32, [pension, free, taxable]: [f64; 3], gain: f64, claim: Value) -> Value {
    let savings = json!({
        "taxFree": { "balance": 1e3 * free }, "taxable": { "balance": 1e3 * taxable, "gainShare": gain }
    });
    with(&retiree(age, 1e3 * pension), json!({ "savings": savings, "statePension": claim }))
}

fn claim(amount: u32, age: u32) -> Value {
    json!({ "amount": amount, "fromAge": age })
}

fn plan(country: &str, market: &Value, member: Value) -> Value {
    with(
        &retired(0, 0.0, json!({ "country": country, "market": market })),
        json!({ "member": member }),
    )
}

#[test]
fn each_order_gives_its_worked_income() {
    let (flat, usual) = (&calm(0.0, 0.0, 0.0), &calm(0.045, 0.025, 0.025));
    let forecast = |amount| json!({ "amount": amount });
    let pension_only = with(&retiree(60, 4e5), json!({ "statePension": forecast(12_000) }));
    let couple = with(
        &plan("us", usual, saver(62, [900.0, 100.0, 300.0], 0.0, claim(36_000, 70))),
        json!({ "partner": saver(62, [300.0, 50.0, 0.0], 0.0, claim(21_000, 67)) }),
    );
    let at_work = json!({
        "retirementAge": 65, "salary": 80_000, "contributionRate": 0.1,
        "savings": { "taxFree": { "contribution": 10_000 } }
    });
    let at_work = with(&saver(55, [300.0, 50.0, 0.0], 0.0, claim(12_000, 65)), at_work);
    let briton = saver(60, [350.0, 100.0, 150.0], 0.3, forecast(12_548));
    let american = saver(62, [800.0, 100.0, 200.0], 0.0, claim(30_000, 67));
    let canadian = saver(60, [200.0, 80.0, 100.0], 0.2, claim(9_000, 65));
    let early = saver(52, [900.0, 100.0, 0.0], 0.0, claim(30_000, 67));
    let cases = [
        (plan("uk", flat, pension_only), [20_639; 4]),
        (plan("uk", &calm(0.02, 0.0, 0.0), briton), [31_744, 32_379, 32_593, 32_600]),
        (plan("us", usual, american), [66_988, 66_050, 66_924, 67_993]),
        (couple, [111_651, 111_966, 112_462, 113_741]),
        (plan("ca", usual, canadian), [31_373, 34_503, 32_837, 35_077]),
        (plan("au", flat, saver(56, [700.0, 0.0, 120.0], 0.0, Value::Null)), [30_000; 4]),
        (plan("us", flat, early), [41_954, 41_431, 41_786, 41_954]),
        (plan("ca", flat, at_work), [40_166, 41_116, 39_173, 41_994]),
    ];
    for (plan, incomes) in cases {
        let orders = ["pensionLast", "pensionFirst", "proportional", "best"];
        for (order, income) in orders.into_iter().zip(incomes) {
            let plan = with(&plan, json!({ "payout": { "order": order } }));
            assert_within(net_income(&plan), income.into(), 2.0, &plan);
        }
    }
}

#[test]
fn the_best_order_converts_an_american_pension_before_the_benefit_starts() {
    let member = saver(62, [800.0, 100.0, 200.0], 0.0, claim(30_000, 67));
    let result = retirement(&plan("us", &calm(0.045, 0.025, 0.025), member));
    assert_eq!(result["order"], json!({ "name": "best", "ceiling": 0.8, "shelters": true }));
    let drawn = |pot: &str| number(&at_age(&result, 62)["pots"][pot]["drawn"]);
    assert!(drawn("pension") > 40_000.0, "{result}");
    assert_close(-drawn("taxFree"), drawn("pension"), ROUNDING, "what is converted");
}

#[test]
fn with_no_savings_every_order_is_proportional() {
    let inherits = json!({ "country": "us", "oneOffs": [{ "age": 66, "amount": 300_000 }] });
    let plan = with(&retired(65, 6e5, inherits), json!({ "market": calm(0.04, 0.02, 0.02) }));
    let under = |order| net_income(&with(&plan, json!({ "payout": { "order": order } })));
    assert_eq!(["best", "pensionLast", "pensionFirst"].map(under), [under("proportional"); 3]);
}

#[test]
fn a_drawdown_of_the_level_income_changes_its_order_at_each_step_too() {
    let changes = json!({
        "country": "de", "member": { "savings": { "taxable": { "balance": 137_485 } } },
        "market": calm(0.0573, 0.0078, 0.0223),
        "payout": { "feeRate": 0.0093, "drawdown": { "rule": "level", "equities": 0 } }
    });
    assert_eq!(retirement(&retired(56, 1_317_689.0, changes))["chanceOfShortfall"], 0.0);
}
