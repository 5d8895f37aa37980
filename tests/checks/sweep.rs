//! No valid input gives a NaN, a panic or a negative amount. For the full sweep:
//!
//!     SWEEP_INPUTS=1000000 cargo test --release --test household sweep

use crate::random::Dice;
use crate::support::*;
use std::panic::catch_unwind;
use std::thread::{available_parallelism, scope};

const QUICK_SAMPLE: u64 = 800;
const MIXES: [&str; 5] = ["cash", "conservative", "balanced", "growth", "lifecycle"];
const PRICED: [&str; 6] = ["matching", "target", "steady", "recovery", "floor", "collective"];

/// Now and then an end of the range, where faults gather.
fn edgy(dice: &mut Dice, low: f64, usual: f64, high: f64) -> f64 {
    if dice.chance(0.2) { dice.pick(&[low, high]) } else { dice.rate(low.max(-usual), usual) }
}

fn unusual_person(dice: &mut Dice, person: &Value, country: Option<&str>) -> Value {
    let rate = edgy(dice, 0.0, 0.25, 1.0);
    let age = number(&person["age"]) as u32;
    let pension = |dice: &mut Dice| {
        let claims = match country {
            Some("us") => (62, 70),
            Some("ca") => (60, 70),
            Some("uk") => (68, 75),
            _ => (67, 67),
        };
        let fields = json!({
            "fromAge": (country != Some("nz") && dice.chance(0.5)).then(|| dice.whole(claims.0, claims.1)),
            "amount": dice.maybe(0.3, |dice| edgy(dice, 0.0, 30_000.0, 100_000.0)),
            "yearsSoFar": dice.maybe(0.3, |dice| dice.whole(0, age.saturating_sub(22))),
        });
        if dice.chance(0.2) { json!(false) } else { fields }
    };
    let career_break = |dice: &mut Dice| {
        let from_age = age + dice.whole(0, 10);
        json!([{ "fromAge": from_age, "toAge": from_age + dice.whole(1, 12), "workShare": edgy(dice, 0.0, 1.0, 1.0) }])
    };
    let changes = json!({
        "salary": edgy(dice, 0.0, 200_000.0, 2e7).round(), "balance": edgy(dice, 0.0, 1e6, 5e7),
        "contributionRate": rate, "ownContributionRate": rate * edgy(dice, 0.0, 1.0, 1.0),
        "contributionTax": dice.maybe(0.1, |dice| edgy(dice, 0.0, 0.3, 1.0)),
        "feeRate": edgy(dice, 0.0, 0.02, 0.1), "periods": dice.maybe(0.2, career_break),
        "statePension": dice.maybe(if country.is_some() { 0.5 } else { 0.0 }, pension),
    });
    with(person, changes)
}

fn unusual_market(dice: &mut Dice) -> Value {
    json!({
        "inflation": edgy(dice, -0.02, 0.06, 0.2), "wageGrowth": edgy(dice, -0.02, 0.06, 0.2),
        "cashReturn": edgy(dice, -0.02, 0.06, 0.2), "equityReturn": edgy(dice, -0.02, 0.1, 0.25),
        "equityVolatility": edgy(dice, 0.0, 0.3, 0.5), "rateVolatility": edgy(dice, 0.0, 0.02, 0.03),
        "inflationVolatility": edgy(dice, 0.0, 0.02, 0.03), "wageVolatility": edgy(dice, 0.0, 0.03, 0.08),
    })
}

fn any_plan(dice: &mut Dice) -> Value {
    let is_couple = dice.chance(0.4);
    let mut plan = dice.household(is_couple);
    let country = dice.chance(0.75).then(|| dice.pick(&COUNTRIES));
    // A target that is a share of take-home pay needs some to be left.
    let mut spare_pay = 0.0;
    for who in &["member", "partner"][..1 + usize::from(is_couple)] {
        plan[who] = unusual_person(dice, &plan[who], country);
        spare_pay +=
            number(&plan[who]["salary"]) * (0.4 - number(&plan[who]["ownContributionRate"]));
    }
    let rule = dice.pick(&RULES);
    let drawdown = |dice: &mut Dice| {
        let changes = json!({
            "afterTax": dice.chance(0.4),
            "annuityShare": dice.maybe(0.3, |dice| edgy(dice, 0.0, 1.0, 1.0))
        });
        with(&dice.drawdown(rule), changes)
    };
    let target = (spare_pay < 20_000.0 || dice.chance(0.3)).then(|| dice.amount(200_000.0));
    let changes = json!({
        "member": { "targetIncome": target, "targetBasis": dice.pick(&["gross", "net"]) },
        "country": country,
        "region": (country == Some("uk") && dice.chance(0.3)).then_some("scotland"),
        "homeowner": country.map(|_| dice.chance(0.7)),
        "flatTax": (country.is_none() && dice.chance(0.5)).then(|| dice.rate(0.0, 0.6)),
        "basis": dice.pick(&["planning", "calibrated"]),
        "market": dice.maybe(0.3, unusual_market),
        "payout": {
            "toAge": dice.maybe(0.9, |dice| dice.pick(&[76, 85, 92, 92, 100, 130])),
            "lumpSum": dice.maybe(0.3, |dice| edgy(dice, 0.0, 0.5, 1.0)),
            "survivorShare": dice.maybe(0.3, |dice| edgy(dice, 0.0, 1.0, 1.0)),
            "life": dice.maybe(0.2, |dice| json!({ "country": dice.pick(&["au", "ca", "uk", "us"]) })),
            "drawdown": dice.maybe(0.6, drawdown),
        },
        "strategies": [dice.pick(&MIXES), dice.pick(&PRICED)],
        "simulation": { "paths": dice.whole(1, 8) },
    });
    with(&plan, changes)
}

/// The path of the first figure that is not finite, or that is negative and may not be.
fn fault_in(value: &Value) -> Option<String> {
    // A surplus is a negative withdrawal, and JSON writes NaN as null.
    let is_exempt = |key: &str, field: &Value| match key {
        "input" => true,
        "shortfallAge" => field.is_null(),
        "account" | "amount" | "realReturn" | "compoundEquityReturn" => field.is_number(),
        _ => false,
    };
    match value {
        Value::Null => Some(" is not finite".into()),
        Value::Number(_) => (number(value) < 0.0).then(|| format!(" is {value}")),
        Value::Array(items) => {
            items.iter().enumerate().find_map(|(i, item)| Some(format!("[{i}]{}", fault_in(item)?)))
        }
        Value::Object(fields) => (fields.iter())
            .filter(|(key, field)| !is_exempt(key, field))
            .find_map(|(key, field)| Some(format!(".{key}{}", fault_in(field)?))),
        _ => None,
    }
}

/// Each input is projected, and then lived through on its scenarios or on history.
fn fault_of(seed: u64) -> Option<String> {
    let dice = &mut Dice::new(seed);
    let plan = any_plan(dice);
    let strategy = plan["strategies"][dice.whole(0, 1) as usize].as_str().unwrap();
    let dies = plan.get("partner").is_some() && plan["payout"]["toAge"] != 76 && dice.chance(0.4);
    let death = json!(
        dies.then(|| json!({ "of": dice.pick(&["member", "partner"]), "age": dice.whole(75, 84) }))
    );
    let request = dice.chance(0.2).then(|| json!({ "strategy": plan["strategies"][0] }));
    let fault = catch_unwind(|| {
        let lived = match &request {
            Some(request) => try_replay(&plan, request),
            None => try_retirement(&plan, strategy, &death),
        };
        [try_project(&plan), lived].into_iter().find_map(|answer| match answer {
            Ok(result) => fault_in(&result),
            Err(error) => Some(error.to_string()),
        })
    });
    let fault = fault.unwrap_or(Some("a panic".into()))?;
    Some(format!(
        "seed {seed}: {fault}\n{strategy}, death {death}, replay {}: {plan}",
        json!(request)
    ))
}

#[test]
fn random_valid_inputs_give_finite_amounts_that_are_not_negative() {
    let inputs = std::env::var("SWEEP_INPUTS").map_or(QUICK_SAMPLE, |count| count.parse().unwrap());
    let threads = available_parallelism().unwrap().get();
    let sweep = |first| (first..inputs).step_by(threads).filter_map(fault_of).take(10).collect();
    let faults = scope(|scope| {
        let runs: Vec<_> = (0..threads as u64).map(|i| scope.spawn(move || sweep(i))).collect();
        runs.into_iter().map(|run| run.join().unwrap()).collect::<Vec<Vec<_>>>().concat()
    });
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn the_sweep_sees_a_nan_and_a_negative_income() {
    let result = |income: f64| json!({ "years": [{ "income": { "p5": income } }] });
    assert_eq!(fault_in(&result(f64::NAN)).unwrap(), ".years[0].income.p5 is not finite");
    assert_eq!(fault_in(&result(-0.5)).unwrap(), ".years[0].income.p5 is -0.5");
    assert_eq!(fault_in(&result(0.0)), None);
}
