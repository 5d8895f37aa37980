//! What must hold whatever the law says, and however the model has ruled.

use super::random::Dice;
use super::support::*;
use pensionscope::calculator::*;

fn retirement(input: &Input) -> Retirement {
    project_retirement(input, STRATEGY, None).unwrap()
}

/// Single precision, on sums of this size.
fn rounding(size: f64) -> f64 {
    1e-4 * size + 1.0
}

fn each(pots: &PotsYear) -> [PotYear; 3] {
    [pots.pension, pots.tax_free, pots.taxable]
}

fn opening(pots: &PotsYear) -> f64 {
    each(pots).iter().map(|pot| pot.opening).sum()
}

fn drawn(pots: &PotsYear) -> f64 {
    each(pots).iter().map(|pot| pot.drawn).sum()
}

/// What a year's pots and incomes have left, once all but everyday spending is paid.
fn left_to_spend(pots: &PotsYear, it: &Sources) -> f64 {
    drawn(pots) + it.state_pension + it.other + it.receipts - it.tax - it.extra_tax - it.costs
}

fn maybe_drawing(dice: &mut Dice, plan: &Value) -> Value {
    let rule = dice.pick(&RULES);
    with(plan, json!({ "payout": { "drawdown": dice.maybe(0.5, |dice| dice.drawdown(rule)) } }))
}

#[test]
fn in_each_year_what_comes_in_is_spent_taxed_charged_or_left() {
    let make = |dice: &mut Dice| {
        let (plan, rate) = (dice.calm_household(), dice.rate(0.0, 0.06));
        let market = json!({ "cashReturn": rate, "equityReturn": rate });
        let payout = json!({ "feeRate": dice.rate(0.0, 0.02) });
        maybe_drawing(dice, &with(&plan, json!({ "market": market, "payout": payout })))
    };
    for_plans(180, make, |input, misses| {
        let result = retirement(input);
        for year in &result.working {
            let found = year.pay - year.contributions + left_to_spend(&year.pots, &year.sources);
            let size = year.pay + opening(&year.pots);
            misses.near(
                format_args!("at {} in work", year.age),
                found,
                year.net_income,
                rounding(size),
            );
        }
        let (market, fee) = (input.assumptions(), input.payout.fee_rate.unwrap());
        // New Zealand taxes a fund's earnings, with shares taken to earn 5%.
        let equities = input.payout.drawdown.map_or(0.0, |rule| rule.equities);
        let earnings = 0.05 * equities + (1.0 - equities) * market.cash_return;
        let fund_tax = if written(&input.country) == "nz" { 0.175 * earnings } else { 0.0 };
        let growth = (1.0 + market.cash_return - fund_tax) / (1.0 + market.inflation) * (1.0 - fee);
        for (k, year) in result.years.iter().enumerate() {
            let (age, net) = (year.age, year.net_income.p50);
            let lump_sums = result.lump_sums.iter().filter(|it| it.age == age);
            let spent = net + lump_sums.map(|it| it.cash + it.tax).sum::<f64>();
            let allowed = rounding(opening(&year.pots) + spent + year.sources.receipts);
            let found = left_to_spend(&year.pots, &year.sources);
            misses.near(format_args!("at {age} what is left to spend"), found, spent, allowed);
            misses.near(
                format_args!("at {age} income"),
                year.income.p50,
                net + year.sources.tax,
                allowed,
            );
            let closing = each(&year.pots).map(|pot| (pot.opening - pot.drawn) * growth);
            let next = result.years.get(k + 1).map(|next| each(&next.pots).map(|pot| pot.opening));
            for (found, left) in next.iter().flatten().zip(closing) {
                misses.near(format_args!("after {age} a pot"), *found, left, allowed);
            }
            if next.is_none() {
                misses.near(
                    "finalBalance",
                    result.final_balance.p50,
                    closing.iter().sum(),
                    allowed,
                );
            }
        }
    });
}

/// Someone who has retired, in a market with no returns, and whose savings hold no gain.
fn with_no_returns(dice: &mut Dice, pension: f64) -> Value {
    let person = |dice: &mut Dice| {
        let (age, state_pension) = (dice.whole(52, 80), dice.country().map(|_| false));
        let pot = |dice: &mut Dice| json!({ "balance": dice.amount(900_000.0) });
        json!({
            "age": age, "retirementAge": age, "salary": 0, "contributionRate": 0, "feeRate": 0,
            "balance": dice.amount(pension), "statePension": state_pension,
            "savings": dice.maybe(0.8, |dice| json!({ "taxFree": pot(dice), "taxable": pot(dice) })),
        })
    };
    let plan = json!({
        "country": dice.country(), "flatTax": dice.country().is_none().then_some(0.3),
        "member": with(&person(dice), json!({ "targetIncome": 30_000 })),
        "partner": dice.maybe(0.5, person), "market": calm(0.0, 0.0, 0.0),
        "oneOffs": [
            { "age": dice.whole(80, 85), "amount": dice.amount(900_000.0) },
            { "age": dice.whole(86, 90), "amount": -dice.amount(20_000.0) },
        ],
        "payout": { "order": dice.pick(&ORDERS) }, "simulation": { "paths": 1 },
    });
    maybe_drawing(dice, &tidy(plan))
}

fn lifetime_tax(result: &Retirement) -> f64 {
    result.years.iter().map(|year| year.sources.tax + year.sources.extra_tax).sum()
}

/// The Netherlands taxes savings on a return that it assumes.
#[test]
fn with_no_returns_money_from_outside_a_pension_is_never_taxed() {
    for_plans(
        90,
        |dice| with_no_returns(dice, 0.0),
        |input, misses| {
            if written(&input.country) != "nl" {
                misses.near("the tax", lifetime_tax(&retirement(input)), 0.0, 1.0);
            }
        },
    );
}

#[test]
fn with_no_returns_a_flat_tax_falls_once_on_what_leaves_a_pension() {
    let make = |dice: &mut Dice| {
        let claims = json!({ "statePension": null });
        let plan = with_no_returns(dice, 1e6);
        let partner = plan.get("partner").map(|_| claims.clone());
        with(
            &plan,
            json!({ "country": null, "flatTax": 0.3, "member": claims, "partner": partner }),
        )
    };
    for_plans(60, make, |input, misses| {
        let result = retirement(input);
        let withdrawn: f64 = result.years.iter().map(|year| year.pots.pension.drawn).sum();
        let tax = input.flat_tax.unwrap_or(0.0) * withdrawn;
        misses.near("the tax", lifetime_tax(&result), tax, rounding(withdrawn));
    });
}

#[test]
fn the_best_order_is_never_below_a_fixed_one() {
    let make = |dice: &mut Dice| match dice.chance(0.85) {
        true => dice.calm_household(),
        false => with(&dice.household(), json!({ "simulation": { "paths": 2_000 } })),
    };
    for_plans(135, make, |input, misses| {
        // With risk, both incomes are read from tables, which are good to half a percent.
        let tabulated = if input.simulation.paths > 1 { 0.005 } else { 0.0 };
        let incomes = |order| {
            let input = read(&with(&written(input), json!({ "payout": { "order": order } })));
            project(&input).unwrap().strategies[0].net_income.to_array()
        };
        let best = incomes("best");
        for order in &ORDERS[1..] {
            for (best, fixed) in best.into_iter().zip(incomes(order)) {
                let holds = best >= fixed * (1.0 - tabulated) - rounding(fixed);
                misses.require(holds, format_args!("best pays {best:.0}, and {order} {fixed:.0}"));
            }
        }
    });
}

#[test]
fn with_no_risk_drawing_the_headline_pays_it_in_full_and_leaves_nothing() {
    for_plans(180, Dice::calm_household, |input, misses| {
        let headline = project(input).unwrap().strategies[0].net_income.p50;
        let drawing = |income: Option<f64>| {
            let rule =
                json!({ "rule": "level", "equities": 0, "afterTax": true, "income": income });
            retirement(&read(&with(&written(input), json!({ "payout": { "drawdown": rule } }))))
        };
        let (level, by_default) = (retirement(input), drawing(None));
        // A cost, or a year between two retirements, cannot be paid whatever the income.
        if level.chance_of_shortfall > 0.0 {
            return;
        }
        let (first, paid_in) =
            (&by_default.years[0], by_default.years.iter().map(|it| it.balance.p50));
        let most = paid_in.fold(headline, f64::max);
        misses.near("the first year", first.net_income.p50, headline, 0.001 * headline + 1.0);
        misses.near("by default, chanceOfShortfall", by_default.chance_of_shortfall, 0.0, 0.0);
        misses.near(
            "as typed, chanceOfShortfall",
            drawing(Some(headline)).chance_of_shortfall,
            0.0,
            0.0,
        );
        misses.near("finalBalance", by_default.final_balance.p50, 0.0, 0.001 * most + 1.0);
    });
}

/// Every figure of the explanation that is an income, by its name.
fn explanation(input: &Input) -> Vec<(String, f64)> {
    let mut calculator = Calculator::default();
    let first =
        calculator.explain_retirement(input, STRATEGY, None, &mut |_| {}).unwrap().first_year;
    let name = |line: &IncomeLine| format!("{:?} {:?} {:?}", line.kind, line.owner, line.index);
    let totals = [("tax", first.tax), ("netIncome", first.net_income), ("income", first.income)];
    let lines = first.lines.iter().map(|line| (name(line), line.amount));
    lines.chain(totals.map(|(name, amount)| (name.into(), amount))).collect()
}

/// No law takes more than all of a rise, so 1% on one amount is at most about 1% on all the lines
/// together. Twice that leaves room for a tax and a means test that both react.
#[test]
fn a_nudge_of_one_percent_to_any_amount_moves_no_line_by_more_than_the_law_does() {
    const AMOUNTS: [&str; 7] =
        ["/balance", "/salary", "/amount", "/contribution", "/otherIncome", "/receiving", "/rent"];
    for_plans(18, Dice::household, |input, misses| {
        let (plan, before) = (written(input), explanation(input));
        let size = before.iter().map(|(_, amount)| amount.abs()).fold(0.0, f64::max);
        let is_amount = |part: &String| AMOUNTS.iter().any(|name| part.ends_with(name));
        for part in parts(&plan, "").into_iter().filter(is_amount) {
            let (mut nudged, amount) = (plan.clone(), plan.pointer(&part).and_then(Value::as_f64));
            let amount = amount.unwrap();
            if amount == 0.0 {
                continue;
            }
            *nudged.pointer_mut(&part).unwrap() = json!(1.01 * amount);
            let after = explanation(&read(&nudged));
            let line = |lines: &[(String, f64)], name: &String| {
                lines.iter().find(|line| line.0 == *name).map_or(0.0, |line| line.1)
            };
            for (name, _) in before.iter().chain(&after) {
                let what = format_args!("with 1% on {part}, {name}");
                misses.near(what, line(&after, name), line(&before, name), 0.02 * size + 1.0);
            }
        }
    });
}
