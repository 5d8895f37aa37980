//! Every refusal names its field, and its cause.

use super::support::*;

fn member(changes: Value) -> Value {
    let member = json!({
        "age": 50, "retirementAge": 65, "salary": 60_000, "balance": 100_000, "contributionRate": 0.1
    });
    with(&json!({ "member": member, "simulation": { "paths": 4 } }), changes)
}

/// Each case is what was changed, then the field and code of its error. An empty code is any.
fn assert_refused(cases: &[(Value, &str, &str)], call: impl Fn(&Value) -> Answer) {
    let wrong = |(changes, field, code): &(Value, &str, &str)| match call(changes) {
        Ok(_) => Some(format!("{field} is accepted")),
        Err(error) => {
            let is_right = error.field == *field && (code.is_empty() || error.code == *code);
            (!is_right).then(|| format!("{field} ({code}) gives: {error} ({})", error.code))
        }
    };
    let wrong: Vec<_> = cases.iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn assert_plans_refused(cases: &[(Value, &str, &str)]) {
    assert_refused(cases, |changes| try_project(&member(changes.clone())));
    assert_refused(cases, |changes| try_retirement(&member(changes.clone()), "cash", &Value::Null));
    assert_refused(cases, |changes| try_replay(&member(changes.clone()), &json!({})));
}

#[test]
fn incomes_and_one_off_amounts() {
    let good = json!({ "amount": 1_000, "fromAge": 70 });
    let third = |changes: Value| json!({ "incomes": [good, good, with(&good, changes)] });
    let one_off = json!({ "age": 70, "amount": -500 });
    assert_plans_refused(&[
        (third(json!({ "toAge": 69 })), "incomes[2].toAge", "endsBeforeStart"),
        (third(json!({ "toAge": 70 })), "incomes[2].toAge", "endsBeforeStart"),
        (third(json!({ "toAge": 131 })), "incomes[2].toAge", "range"),
        (third(json!({ "fromAge": 131 })), "incomes[2].fromAge", "range"),
        (third(json!({ "fromAge": 66.5 })), "incomes[2].fromAge", ""),
        (third(json!({ "owner": "partner" })), "incomes[2].owner", "noPartner"),
        (third(json!({ "amount": -1 })), "incomes[2].amount", "range"),
        (third(json!({ "amount": 1e300 })), "incomes[2].amount", "range"),
        (third(json!({ "amount": null })), "incomes[2].amount", "missing"),
        (third(json!({ "index": "cpi" })), "incomes[2].index", ""),
        (third(json!({ "until": 80 })), "incomes[2].until", ""),
        (json!({ "incomes": vec![&good; 81] }), "incomes", "tooMany"),
        (json!({ "oneOffs": vec![&one_off; 81] }), "oneOffs", "tooMany"),
        (json!({ "oneOffs": [one_off, { "age": 131, "amount": 1 }] }), "oneOffs[1].age", "range"),
        (json!({ "oneOffs": [{ "age": 70, "amount": -1e300 }] }), "oneOffs[0].amount", "range"),
    ]);
    let longest = member(json!({ "incomes": vec![&good; 80], "oneOffs": vec![&one_off; 80] }));
    assert!(level_income(&longest) > 0.0);
}

#[test]
fn the_member_and_the_partner() {
    let own = |changes: Value| json!({ "member": changes });
    let partner =
        |changes: Value| json!({ "partner": with(&member(json!({}))["member"], changes) });
    assert_plans_refused(&[
        (
            own(json!({ "targetRate": 0.5, "targetIncome": 3e4 })),
            "member.targetIncome",
            "twoTargets",
        ),
        (own(json!({ "targetIncome": -1 })), "member.targetIncome", ""),
        (own(json!({ "targetBasis": "after" })), "member.targetBasis", ""),
        (own(json!({ "salary": 0 })), "member.salary", "above"),
        (own(json!({ "salary": -1, "targetIncome": 3e4 })), "member.salary", ""),
        (own(json!({ "retirementAge": 49 })), "member.retirementAge", "belowAge"),
        (own(json!({ "ownContributionRate": 0.11 })), "member.ownContributionRate", "aboveTotal"),
        (own(json!({ "contributionAmount": -1 })), "member.contributionAmount", "range"),
        (partner(json!({ "retirementAge": 49 })), "partner.retirementAge", "belowAge"),
        (partner(json!({ "balance": -1 })), "partner.balance", "range"),
        (partner(json!({ "balance": null })), "partner.balance", "missing"),
        (partner(json!({ "feeRate": 0.6 })), "partner.feeRate", "range"),
        (partner(json!({ "targetIncome": 3e4 })), "partner.targetIncome", ""),
        (
            partner(json!({ "periods": [{ "fromAge": 55, "toAge": 55 }] })),
            "partner.periods[0].toAge",
            "",
        ),
    ]);
}

#[test]
fn savings_costs_and_rises_in_pay() {
    let own = |changes: Value| json!({ "member": changes });
    let pot = |name: &str, pot: Value| own(json!({ "savings": { name: pot } }));
    let cost = json!({ "amount": 900, "fromAge": 70 });
    let second = |changes: Value| json!({ "costs": [cost, with(&cost, changes)] });
    let income = |changes: Value| json!({ "incomes": [with(&cost, changes)] });
    assert_plans_refused(&[
        (pot("taxFree", json!({ "balance": -1 })), "member.savings.taxFree.balance", "range"),
        (
            pot("taxable", json!({ "balance": 1, "gainShare": 1.1 })),
            "member.savings.taxable.gainShare",
            "range",
        ),
        (
            pot("taxable", json!({ "balance": 1, "contribution": -1 })),
            "member.savings.taxable.contribution",
            "range",
        ),
        (pot("isa", json!({ "balance": 1 })), "member.savings.isa", "unknown"),
        (own(json!({ "payRise": { "rate": 2 } })), "member.payRise.rate", "range"),
        (second(json!({ "toAge": 65 })), "costs[1].toAge", "endsBeforeStart"),
        (second(json!({ "amount": -1 })), "costs[1].amount", "range"),
        (second(json!({ "index": "wages" })), "costs[1].index", ""),
        (json!({ "costs": vec![&cost; 81] }), "costs", "tooMany"),
        (income(json!({ "kind": "gift" })), "incomes[0].kind", ""),
        (income(json!({ "survivorShare": 50 })), "incomes[0].survivorShare", "range"),
        (json!({ "payout": { "order": "cheapest" } }), "payout.order", ""),
        (json!({ "localTax": { "pay": 5 } }), "localTax.pay", "range"),
        (json!({ "rent": -1 }), "rent", "range"),
    ]);
}

#[test]
fn the_country_and_its_pension() {
    let pension = |country: &str, pension: Value| json!({ "country": country, "member": { "statePension": pension } });
    assert_plans_refused(&[
        (json!({ "country": "es" }), "country", ""),
        (json!({ "country": 3 }), "country", ""),
        (json!({ "country": "us", "region": "scotland" }), "region", ""),
        (json!({ "region": "scotland" }), "region", "needsCountry"),
        (json!({ "country": "uk", "flatTax": 0.2 }), "flatTax", "notWithCountry"),
        (json!({ "flatTax": 20 }), "flatTax", "range"),
        (json!({ "basis": "history" }), "basis", ""),
        (
            json!({ "member": { "statePension": { "amount": 1 } } }),
            "member.statePension",
            "needsCountry",
        ),
        (pension("us", json!({ "fromAge": 61 })), "member.statePension.fromAge", ""),
        (pension("us", json!({ "fromAge": 71 })), "member.statePension.fromAge", ""),
        (pension("uk", json!({ "fromAge": 65 })), "member.statePension.fromAge", ""),
        (pension("uk", json!({ "amount": -1 })), "member.statePension.amount", "range"),
        (pension("uk", json!({ "yearsSoFar": 60 })), "member.statePension.yearsSoFar", ""),
        (pension("uk", json!({ "age": 68 })), "member.statePension.age", ""),
        (pension("uk", json!("none")), "member.statePension", ""),
    ]);
}

#[test]
fn the_payout_and_the_drawdown() {
    let payout = |changes: Value| json!({ "payout": changes });
    let drawdown =
        |changes: Value| payout(json!({ "drawdown": with(&json!({ "rule": "level" }), changes) }));
    assert_plans_refused(&[
        (payout(json!({ "lumpSum": 25 })), "payout.lumpSum", "range"),
        (payout(json!({ "feeRate": 1 })), "payout.feeRate", "range"),
        (payout(json!({ "survivorShare": 70 })), "payout.survivorShare", "range"),
        (drawdown(json!({ "rule": "bengen" })), "payout.drawdown.rule", ""),
        (drawdown(json!({ "rule": null })), "payout.drawdown.rule", "missing"),
        (drawdown(json!({ "rule": "percent", "rate": 4 })), "payout.drawdown.rate", "range"),
        (drawdown(json!({ "rule": "percent", "rate": -0.01 })), "payout.drawdown.rate", "range"),
        (drawdown(json!({ "rule": "flexible", "rate": 3 })), "payout.drawdown.rate", "range"),
        (drawdown(json!({ "equities": 60 })), "payout.drawdown.equities", "range"),
        (drawdown(json!({ "annuityShare": 1.1 })), "payout.drawdown.annuityShare", "range"),
        (drawdown(json!({ "income": -1 })), "payout.drawdown.income", "range"),
        (drawdown(json!({ "minimum": -1 })), "payout.drawdown.minimum", "range"),
    ]);
    // A drawdown runs to `toAge` even beside an income for life.
    let for_life = payout(json!({ "toAge": 60, "life": { "country": "uk" } }));
    assert_plans_refused(&[(
        with(&for_life, drawdown(json!({}))),
        "payout.toAge",
        "notAboveRetirement",
    )]);
}

#[test]
fn a_history() {
    let good =
        json!({ "firstYear": 2000, "equities": [0.1, 0.1], "bonds": [0, 0], "inflation": [0, 0] });
    let history = |changes: Value| json!({ "history": with(&good, changes) });
    let long = vec![0; 501];
    let mut cases = vec![
        (history(json!({ "bonds": [0] })), "history.bonds", ""),
        (history(json!({ "wages": [0, 0, 0] })), "history.wages", ""),
        (history(json!({ "equities": [0.1, -1] })), "history.equities[1]", ""),
        (history(json!({ "cash": [-1.5, 0] })), "history.cash[0]", ""),
        (history(json!({ "inflation": [0, -1] })), "history.inflation[1]", ""),
        (history(json!({ "bonds": [0, "5%"] })), "history.bonds[1]", ""),
        (history(json!({ "inflation": null })), "history.inflation", "missing"),
        (
            history(json!({ "equities": long, "bonds": long, "inflation": long })),
            "history.equities",
            "tooMany",
        ),
        (json!({ "history": "uk" }), "history", ""),
        (json!({ "strategy": "gold" }), "strategy", ""),
        (json!({ "fromBalance": -1 }), "fromBalance", ""),
    ];
    let need_prices = ["matching", "target", "steady", "recovery", "floor", "collective"];
    cases.extend(need_prices.map(|id| (json!({ "strategy": id }), "strategy", "needsPrices")));
    assert_refused(&cases, |request| try_replay(&member(json!({})), request));
}

#[test]
fn a_death_or_a_chance() {
    let single = member(json!({ "payout": { "drawdown": { "rule": "level" } } }));
    let couple = with(&single, json!({ "partner": single["member"] }));
    let no_partner = [(json!({ "of": "partner", "age": 80 }), "death.of", "noPartner")];
    assert_refused(&no_partner, |death| try_retirement(&single, "cash", death));
    let ages = [49, 131].map(|age| (json!({ "of": "partner", "age": age }), "death.age", ""));
    assert_refused(&ages, |death| try_retirement(&couple, "cash", death));
    let chances = [0, 90].map(|chance| (json!(chance), "chance", ""));
    assert_refused(&chances, |chance| try_solve_income(&single, number(chance)));
}
