//! The calculator's exports.

use crate::InputError;
use crate::calculator::{self, Calculator, Death, GoalTarget, Half, Input, ReplayRequest};
use serde::Deserialize;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static CALCULATOR: RefCell<Calculator> = RefCell::default();
}

#[wasm_bindgen(typescript_custom_section)]
const STRATEGY_ID: &str = r#"
export type BuiltInStrategyId =
    | "cash" | "conservative" | "balanced" | "growth" | "lifecycle" | "matching"
    | "target" | "steady" | "recovery" | "floor" | "collective";
export type StrategyId = BuiltInStrategyId | "tailored" | `custom-${string}`;
"#;

#[wasm_bindgen(typescript_custom_section)]
const COUNTRY_CODE: &str = crate::country::CountryRules::CODE_TYPE;

export!(project, "project", |input, progress| {
    CALCULATOR.with_borrow_mut(|calculator| calculator.project(&input, progress))
});

export!(project_mixes, "projectMixes", |input, progress| {
    CALCULATOR.with_borrow_mut(|calculator| calculator.project_half(&input, Half::Mixes, progress))
});

export!(project_matched, "projectMatched", |input, progress| {
    CALCULATOR
        .with_borrow_mut(|calculator| calculator.project_half(&input, Half::Matched, progress))
});

export!(check_input, "checkInput", |input, _| {
    calculator::check(&input).map(|()| Input::with_defaults(&input))
});

export!(example, "example", |country, _| {
    calculator::example(Option::<String>::as_deref(&country))
});

/// A projection's input, and beside it the keys that a question adds.
#[derive(Deserialize)]
struct Request<Question> {
    input: Input,
    question: Question,
}

#[derive(Deserialize)]
struct GoalQuestion {
    goal: GoalTarget,
}

export!(solve_goal, "solveGoal", |Request { input, question: GoalQuestion { goal } }, progress| {
    CALCULATOR.with_borrow_mut(|calculator| calculator.solve_goal(&input, &goal, progress))
});

/// The wrappers in www/api pass on only the keys that their own function takes.
#[derive(Deserialize)]
struct StrategyQuestion {
    strategy: String,
    death: Option<Death>,
    chance: Option<f64>,
    #[serde(default)]
    central: bool,
    /// This worker's place among those that share the work, and their number.
    share: Option<[usize; 2]>,
}

export!(compare_changes, "compareChanges", |Request { input, question }, progress| {
    let StrategyQuestion { strategy, .. } = question;
    CALCULATOR.with_borrow_mut(|calculator| calculator.compare_changes(&input, &strategy, progress))
});

export!(project_retirement, "projectRetirement", |Request { input, question }, progress| {
    let StrategyQuestion { strategy, death, central, .. } = question;
    let run = if central { Calculator::explain_retirement } else { Calculator::project_retirement };
    CALCULATOR.with_borrow_mut(|calculator| run(calculator, &input, &strategy, death, progress))
});

export!(compare_claims, "compareClaims", |Request { input, question }, progress| {
    let StrategyQuestion { strategy, share, .. } = question;
    let share = share.unwrap_or([0, 1]);
    CALCULATOR.with_borrow_mut(|it| it.compare_some_claims(&input, &strategy, share, progress))
});

export!(answer, "answer", |Request { input, question }, progress| {
    let StrategyQuestion { strategy, .. } = question;
    CALCULATOR.with_borrow_mut(|calculator| calculator.answer(&input, &strategy, progress))
});

export!(solve_income, "solveIncome", |Request { input, question }, progress| {
    let StrategyQuestion { strategy, chance, .. } = question;
    let missing = || InputError::new("chance", "is missing").with_code("missing");
    let chance = chance.ok_or_else(missing)?;
    CALCULATOR.with_borrow_mut(|it| it.solve_income(&input, &strategy, chance, progress))
});

export!(replay_history, "replayHistory", |Request::<ReplayRequest> { input, question }, _| {
    calculator::replay_history(&input, &question)
});

/// A seed for new scenarios, short enough to read out.
#[wasm_bindgen(js_name = newSeed)]
pub fn new_seed() -> Result<u32, JsError> {
    let bits = getrandom::u32().map_err(|error| JsError::new(&error.to_string()))?;
    Ok(bits % 1_000_000_000)
}

#[wasm_bindgen(js_name = selfCheck)]
pub fn self_check() -> bool {
    calculator::self_check()
}
