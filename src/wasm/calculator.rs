//! The calculator's exports.

use crate::projection::{self, Calculator, GoalTarget, Half, ProjectionInput};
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
export type StrategyId = BuiltInStrategyId | `custom-${string}`;
"#;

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

export!(check_input, "checkInput", |input, _| projection::check(&input).map(|()| input));

#[derive(Deserialize)]
struct GoalRequest {
    input: ProjectionInput,
    goal: GoalTarget,
}

export!(solve_goal, "solveGoal", |GoalRequest { input, goal }, progress| {
    CALCULATOR.with_borrow_mut(|calculator| calculator.solve_goal(&input, &goal, progress))
});

#[derive(Deserialize)]
struct ChangesRequest {
    input: ProjectionInput,
    strategy: String,
}

export!(compare_changes, "compareChanges", |ChangesRequest { input, strategy }, progress| {
    CALCULATOR.with_borrow_mut(|calculator| calculator.compare_changes(&input, &strategy, progress))
});

/// A seed for new scenarios, short enough to read out.
#[wasm_bindgen(js_name = newSeed)]
pub fn new_seed() -> Result<u32, JsError> {
    let bits = getrandom::u32().map_err(|error| JsError::new(&error.to_string()))?;
    Ok(bits % 1_000_000_000)
}

#[wasm_bindgen(js_name = selfCheck)]
pub fn self_check() -> bool {
    projection::self_check()
}
