//! A calculator keeps its scenarios and tables between edits. No result may depend on them.

use super::random::{Dice, for_seeds};
use super::support::*;
use pensionscope::calculator::Calculator;

/// One input changed, of those that a kept table or kept scenarios might depend on.
fn edit(dice: &mut Dice, plan: &Value) -> Value {
    let who = if plan.get("partner").is_some() && dice.chance(0.5) { "partner" } else { "member" };
    let later = number(&plan[who]["retirementAge"]) as u32 + 1;
    let income = json!({ "amount": dice.amount(30_000.0), "fromAge": dice.whole(60, 80) });
    let edits = [
        json!({ who: { "salary": dice.whole(20_000, 150_000) } }),
        json!({ who: { "balance": dice.amount(1e6) } }),
        json!({ who: { "contributionRate": dice.rate(0.0, 0.2) } }),
        json!({ who: { "feeRate": dice.rate(0.0, 0.02) } }),
        json!({ who: { "otherIncome": dice.amount(30_000.0) } }),
        json!({ who: { "retirementAge": later } }),
        json!({ who: { "statePension": { "yearsSoFar": 0 } } }),
        json!({ who: { "periods": [{ "fromAge": 40, "toAge": 55, "workShare": dice.rate(0.0, 1.0) }] } }),
        json!({ "member": { "targetRate": dice.rate(0.3, 0.9) } }),
        json!({ who: { "savings": { "taxFree": { "balance": dice.amount(300_000.0) } } } }),
        json!({ who: { "savings": { "taxable": { "balance": dice.amount(300_000.0), "gainShare": dice.rate(0.0, 1.0) } } } }),
        json!({ who: { "payRise": { "rate": dice.rate(0.0, 0.02) } } }),
        json!({ who: { "taxFreeCashTaken": dice.chance(0.5) } }),
        json!({ "payout": { "order": dice.pick(&["best", "pensionFirst"]) } }),
        json!({ "costs": [income] }),
        json!({ "localTax": { "retirement": dice.rate(0.0, 0.1) } }),
        json!({ "homeowner": plan["homeowner"] == false }),
        json!({ "country": dice.pick(&["au", "ca", "uk", "us"]) }),
        json!({ "incomes": [income] }),
        json!({ "oneOffs": [{ "age": 75, "amount": dice.amount(200_000.0) }] }),
        json!({ "deflator": dice.pick(&["wages", "prices"]) }),
        json!({ "basis": dice.pick(&["planning", "calibrated"]) }),
        json!({ "market": { "inflation": dice.rate(0.0, 0.04) } }),
        json!({ "market": { "wageVolatility": dice.rate(0.0, 0.04) } }),
        json!({ "payout": { "toAge": dice.whole(90, 100) } }),
        json!({ "payout": { "feeRate": dice.rate(0.0, 0.02) } }),
        json!({ "payout": { "lumpSum": dice.rate(0.0, 0.5) } }),
        json!({ "payout": { "survivorShare": dice.rate(0.5, 1.0) } }),
        json!({ "payout": { "life": dice.maybe(0.5, |dice| json!({ "sex": dice.pick(&["male", "female"]) })) } }),
        json!({ "simulation": { "seed": dice.whole(0, 9), "paths": dice.whole(1, 16) } }),
    ];
    with(plan, dice.pick(&edits.each_ref()).clone())
}

#[test]
fn a_kept_calculator_gives_the_same_figures_as_a_new_one() {
    for_seeds(16, |dice| {
        let is_couple = dice.chance(0.4);
        let changes = json!({
            "country": dice.pick(&["au", "ca", "uk", "us"]), "strategies": ["balanced", "target"],
            "payout": { "toAge": 95 }, "simulation": { "paths": 8 }
        });
        let mut plan = with(&dice.household(is_couple), changes);
        let mut kept = Calculator::default();
        for _ in 0..10 {
            let found = kept.project(&read(&plan).unwrap(), &mut |_| {}).map(written);
            assert!(accepted(found, &plan) == accepted(try_project(&plan), &plan), "{plan}");
            plan = edit(dice, &plan);
        }
    });
}
