//! The plain calculation is itself held to incomes that a third implementation gave.

use super::{Household, Market};
use crate::checks::support::*;

fn retiree(age: u32, [pension, tax_free, taxable]: [f64; 3], gain: f64, state: Value) -> Value {
    json!({
        "age": age, "retirementAge": age, "salary": 0, "balance": 1e3 * pension,
        "contributionRate": 0, "feeRate": 0, "statePension": state,
        "savings": {
            "taxFree": { "balance": 1e3 * tax_free },
            "taxable": { "balance": 1e3 * taxable, "gainShare": gain },
        },
    })
}

#[test]
fn each_order_gives_its_worked_income() {
    let claim = |amount: u32, age: u32| json!({ "amount": amount, "fromAge": age });
    let (usual, flat) = (calm(0.045, 0.025, 0.025), calm(0.0, 0.0, 0.0));
    let cases = [
        (
            json!({ "country": "uk", "market": calm(0.02, 0.0, 0.0),
                "member": retiree(60, [350.0, 100.0, 150.0], 0.3, json!({ "amount": 12_548 })) }),
            [32_600.0, 31_744.0, 32_379.0, 32_593.0],
        ),
        (
            json!({ "country": "us", "market": usual,
                "member": retiree(62, [800.0, 100.0, 200.0], 0.0, claim(30_000, 67)) }),
            [67_993.0, 66_988.0, 66_050.0, 66_924.0],
        ),
        (
            json!({ "country": "us", "market": usual,
                "member": retiree(62, [900.0, 100.0, 300.0], 0.0, claim(36_000, 70)),
                "partner": retiree(62, [300.0, 50.0, 0.0], 0.0, claim(21_000, 67)) }),
            [113_741.0, 111_651.0, 111_966.0, 112_462.0],
        ),
        (
            json!({ "country": "ca", "market": usual,
                "member": retiree(60, [200.0, 80.0, 100.0], 0.2, claim(9_000, 65)) }),
            [35_077.0, 31_373.0, 34_503.0, 32_837.0],
        ),
        (
            json!({ "country": "us", "market": flat,
                "member": retiree(52, [900.0, 100.0, 0.0], 0.0, claim(30_000, 67)) }),
            [41_954.0, 41_954.0, 41_431.0, 41_786.0],
        ),
    ];
    let mut misses = Misses::default();
    for (case, (plan, incomes)) in cases.iter().enumerate() {
        for (order, income) in ORDERS.into_iter().zip(incomes) {
            let input = read(&with(plan, json!({ "payout": { "order": order } })));
            let household = Household::new(&input, Market::certain(&input));
            let found = household.retirement().level_income(household.save(0.0).pots[0]);
            misses.near(format_args!("case {case}, {order}"), found, *income, 0.001 * income);
        }
    }
    assert!(misses.0.is_empty(), "{misses}");
}
