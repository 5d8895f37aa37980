//! No valid input gives a NaN, a panic or a negative amount.

use super::random::Dice;
use super::support::*;
use pensionscope::InputError;
use pensionscope::calculator::*;
use pensionscope::input::from_json;
use std::panic::catch_unwind;

const MIXES: [&str; 5] = ["cash", "conservative", "balanced", "growth", "lifecycle"];
const PRICED: [&str; 6] = ["matching", "target", "steady", "recovery", "floor", "collective"];

/// Now and then an end of the range, where faults gather.
fn edgy(dice: &mut Dice, low: f64, usual: f64, high: f64) -> f64 {
    if dice.chance(0.2) { dice.pick(&[low, high]) } else { dice.rate(low.max(-usual), usual) }
}

/// The ends of the range of an input, by its last name.
fn ends_of(part: &str) -> Option<[f64; 2]> {
    match part.rsplit('/').next()? {
        "amount" if part.starts_with("/oneOffs") => Some([-1e8, 1e8]),
        "balance" => Some([0.0, 1e9]),
        "salary" | "amount" | "contribution" | "otherIncome" | "receiving" | "rent"
        | "feeFixed" | "contributionAmount" | "contributionOffset" | "extraPayment" | "income"
        | "minimum" => Some([0.0, 2e7]),
        "gainShare" | "survivorShare" | "payableShare" | "workShare" | "lumpSum" | "equities"
        | "annuityShare" => Some([0.0, 1.0]),
        "feeRate" => Some([0.0, 0.1]),
        "flatTax" => Some([0.0, 0.95]),
        "pay" | "retirement" => Some([0.0, 0.25]),
        "rate" if part.contains("payRise") => Some([-0.2, 0.2]),
        _ => None,
    }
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
    let (usual, rule) = (dice.household(), dice.pick(&RULES));
    let drawdown = |dice: &mut Dice| {
        let annuity = json!({ "annuityShare": dice.maybe(0.3, |dice| dice.rate(0.0, 1.0)) });
        let by_default = json!({ "income": null });
        let plan = with(&dice.drawdown(rule), annuity);
        if dice.chance(0.3) { with(&plan, by_default) } else { plan }
    };
    let life = |dice: &mut Dice| json!({ "country": dice.pick(&["au", "ca", "uk", "us"]) });
    let changes = json!({
        "basis": dice.pick(&["planning", "calibrated"]), "market": dice.maybe(0.3, unusual_market),
        "payout": {
            "toAge": dice.maybe(0.6, |dice| dice.pick(&[73, 76, 85, 92, 100, 130])),
            "life": dice.maybe(0.15, life), "drawdown": dice.maybe(0.5, drawdown),
        },
        "strategies": [dice.pick(&MIXES), dice.pick(&PRICED)],
        "simulation": { "paths": dice.whole(1, 4) },
    });
    let mut plan = with(&usual, changes);
    for part in parts(&plan, "") {
        if let Some(ends) = ends_of(&part).filter(|_| dice.chance(0.05)) {
            *plan.pointer_mut(&part).unwrap() = json!(dice.pick(&ends));
        }
    }
    plan
}

/// The path of the first figure that is not finite, or that is negative and may not be.
fn fault_in(value: &Value) -> Option<String> {
    // A surplus is a negative withdrawal, and JSON writes NaN as null.
    let is_exempt = |key: &str, field: &Value| match key {
        "input" => true,
        "shortfallAge" => field.is_null(),
        "account" | "amount" | "drawn" | "realReturn" | "compoundEquityReturn" => field.is_number(),
        _ => false,
    };
    match value {
        Value::Null => Some(" is not finite".into()),
        Value::Number(_) => (value.as_f64()? < 0.0).then(|| format!(" is {value}")),
        Value::Array(items) => {
            items.iter().enumerate().find_map(|(i, item)| Some(format!("[{i}]{}", fault_in(item)?)))
        }
        Value::Object(fields) => (fields.iter())
            .filter(|(key, field)| !is_exempt(key, field))
            .find_map(|(key, field)| Some(format!(".{key}{}", fault_in(field)?))),
        _ => None,
    }
}

/// The answer to a question about a plan's retirement, which the dice choose.
fn ask(dice: &mut Dice, input: &Input) -> (String, Result<Value, InputError>) {
    let strategies = input.strategies.as_deref().unwrap();
    let (mix, any) = (&strategies[0], &strategies[dice.whole(0, 1) as usize]);
    let (of, age) = (dice.pick(&[Who::Member, Who::Partner]), dice.whole(60, 84));
    let death = (input.partner.is_some() && dice.chance(0.4)).then(|| Death::new(of, age));
    let mut calculator = Calculator::default();
    let (question, answer) = match dice.whole(0, 199) {
        0 => ("compareClaims", calculator.compare_claims(input, any, &mut |_| {}).map(written)),
        // It has no income where not even the minimum lasts.
        1..4 => ("solveIncome", solve_income(input, any, 0.75).map(|it| tidy(written(it)))),
        4..40 => ("replayHistory", replay_history(input, &ReplayRequest::new(mix)).map(written)),
        _ => match project_retirement(input, any, death) {
            Err(error) if error.field.starts_with("death") => {
                ("projectRetirement", project_retirement(input, any, None).map(written))
            }
            answer => ("projectRetirement", answer.map(written)),
        },
    };
    (format!("{question} of {any}, {death:?}"), answer)
}

/// The dice can combine inputs that are refused, such as no pay and no target. They try again.
fn valid_plan(dice: &mut Dice) -> Input {
    let is_valid = |input: &Input| check(input).is_ok();
    let tries = (0..20).filter_map(|_| from_json(&any_plan(dice).to_string()).ok());
    tries.into_iter().find(is_valid).expect("most plans are valid")
}

fn fault_of(seed: u64) -> Option<String> {
    let fault = catch_unwind(|| {
        let dice = &mut Dice::new(seed);
        let input = valid_plan(dice);
        let answers = [("project".into(), project(&input).map(written)), ask(dice, &input)];
        answers.into_iter().find_map(|(question, answer)| match answer {
            Ok(result) => Some(format!("{question}: {}", fault_in(&result)?)),
            Err(error) => Some(format!("{question}: {error}")),
        })
    });
    let fault = fault.unwrap_or(Some("a panic".into()))?;
    Some(format!("seed {seed}: {fault}\n{}", written(valid_plan(&mut Dice::new(seed)))))
}

#[test]
fn random_valid_inputs_give_finite_amounts_that_are_not_negative() {
    try_seeds(500, fault_of);
}

/// In these, tax takes all of an income before tax, and rounding could take a little more.
#[test]
fn an_income_of_nothing_has_no_negative_tax() {
    for seed in [8_043, 10_134, 18_856] {
        assert_eq!(fault_of(seed), None);
    }
}

#[test]
fn the_sweep_sees_a_nan_and_a_negative_income() {
    let result = |income: f64| json!({ "years": [{ "income": { "p5": income } }] });
    assert_eq!(fault_in(&result(f64::NAN)).unwrap(), ".years[0].income.p5 is not finite");
    assert_eq!(fault_in(&result(-0.5)).unwrap(), ".years[0].income.p5 is -0.5");
    assert_eq!(fault_in(&result(0.0)), None);
}
