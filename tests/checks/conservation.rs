//! Money is conserved: the opening balance, plus what comes in and the return, less what is spent
//! and the fees, is the next opening balance.

use crate::plain::Household;
use crate::random::{Dice, for_seeds};
use crate::support::*;

/// A drawdown in any country, or none. It has one fee, so that the two accounts need not be told apart.
fn drawing_household(dice: &mut Dice, is_couple: bool) -> Value {
    let rule = dice.pick(&RULES);
    let extras = json!({ "annuityShare": null, "afterTax": dice.chance(0.3) });
    let changes = json!({
        "country": dice.maybe(0.7, |dice| dice.pick(&COUNTRIES)), "deflator": "prices",
        "payout": { "feeRate": dice.rate(0.0, 0.02), "drawdown": with(&dice.drawdown(rule), extras) }
    });
    with(&dice.calm_household(is_couple), changes)
}

/// A year's real return, less New Zealand's tax on it. No other country taxes a fund in retirement.
fn after_fund_tax(plan: &Value, equities: f64, bonds: f64, inflation: f64) -> f64 {
    let shares = plan["payout"]["drawdown"]["equities"].as_f64().unwrap_or(0.5);
    let rate = if plan["country"] == "nz" { 0.175 } else { 0.0 };
    let tax = rate * (shares * 0.05 + (1.0 - shares) * bonds);
    (1.0 + shares * equities + (1.0 - shares) * bonds - tax) / (1.0 + inflation)
}

/// `growth` is what 1 becomes in each year, before the fee. `median` is "/p50" for fans, or else empty.
fn assert_conserved(plan: &Value, years: &Value, median: &str, growth: &[f64], left: f64) {
    let (household, kept) = (Household::new(plan), 1.0 - number(&plan["payout"]["feeRate"]));
    let mut balances = column(years, &format!("/balance{median}"));
    balances.push(left);
    let incomes = column(years, &format!("/income{median}"));
    let net_incomes = column(years, &format!("/netIncome{median}"));
    assert_eq!(growth.len(), incomes.len());
    for (k, year) in list(years).iter().enumerate() {
        let source = |name: &str| number(&year["sources"][name]);
        let comes_in = source("statePension") + source("other");
        let allowed = 1e-5 * (balances[k] + balances[k + 1] + incomes[k] + comes_in) + 0.05;
        let what = format!("year {k}, {year}, of {plan}");
        assert_within(source("account") + comes_in, incomes[k], allowed, &what);
        assert_within(net_incomes[k] + source("tax"), incomes[k], allowed, &what);

        let invested = balances[k] + comes_in + household.one_offs(k) - incomes[k];
        // Only a cost can go unpaid, and only when nothing is left to live on.
        assert!(invested > -allowed || incomes[k] == 0.0, "{what}");
        assert_within(balances[k + 1], invested.max(0.0) * growth[k] * kept, allowed, &what);
    }
}

#[test]
fn in_every_year_of_every_start_of_a_history() {
    for_seeds(80, |dice| {
        let is_couple = dice.chance(0.4);
        let plan = drawing_household(dice, is_couple);
        let needed = number(&replay(&plan, json!({}))["yearsNeeded"]) as usize;
        let history = dice.history(needed + 4);
        let saving_years = needed - Household::new(&plan).years();
        for start in 0..5 {
            let result = replay(&plan, json!({ "history": history, "detail": 1900 + start }));
            let growth_in = |year: usize| {
                let rate = |series: &str| number(&history[series][start + year]);
                after_fund_tax(&plan, rate("equities"), rate("bonds"), rate("inflation"))
            };
            let growth: Vec<_> = (saving_years..needed).map(growth_in).collect();
            let left = number(&result["starts"][start]["finalBalance"]);
            assert_conserved(&plan, &result["detail"], "", &growth, left);
        }
    });
}

/// The scenario's returns are read from a large account on the same seed that pays no fee.
#[test]
fn in_every_year_of_a_simulated_path() {
    for_seeds(150, |dice| {
        let is_couple = dice.chance(0.4);
        let changes = json!({ "market": null, "basis": dice.pick(&["planning", "calibrated"]) });
        let calm = drawing_household(dice, is_couple);
        // New Zealand's tax needs each asset's own return, which only a history gives.
        if calm["country"] == "nz" {
            return;
        }
        let plan = with(&calm, changes);
        let untaxed = json!({
            "country": null, "incomes": null, "oneOffs": null, "member": { "balance": 1e7 },
            "payout": { "feeRate": 0, "drawdown": {
                "rule": "percent", "rate": 0.01, "income": null, "minimum": null, "afterTax": null
            } }
        });
        let probe = retirement(&with(&plan, untaxed));
        let mut balances = column(&probe["years"], "/balance/p50");
        balances.push(number(&probe["finalBalance"]["p50"]));
        let growth: Vec<_> = balances.windows(2).map(|pair| pair[1] / (0.99 * pair[0])).collect();
        let result = retirement(&plan);
        assert_conserved(
            &calm,
            &result["years"],
            "/p50",
            &growth,
            number(&result["finalBalance"]["p50"]),
        );
    });
}

#[test]
fn across_a_death() {
    for_seeds(120, |dice| {
        let plan = drawing_household(dice, true);
        let result = after_death(&plan, dice.pick(&["member", "partner"]), dice.whole(76, 84));
        let rate = |name: &str| number(&plan["market"][name]);
        let growth =
            after_fund_tax(&plan, rate("equityReturn"), rate("cashReturn"), rate("inflation"));
        let growth = vec![growth; list(&result["years"]).len()];
        assert_conserved(
            &plan,
            &result["years"],
            "/p50",
            &growth,
            number(&result["finalBalance"]["p50"]),
        );
    });
}
