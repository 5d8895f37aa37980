//! The calculator from JSON to JSON, and a runner that reports the smallest plan on which a check fails.

use super::random::Dice;
pub use crate::household::support::{RULES, calm, with, written};
use pensionscope::calculator::{self, Input};
use pensionscope::input::from_json;
pub use serde_json::{Value, json};
use std::fmt::{self, Display};
use std::thread::{available_parallelism, scope};

pub const ORDERS: [&str; 4] = ["best", "pensionLast", "pensionFirst", "proportional"];
pub const STRATEGY: &str = "balanced";
const MOST_REPORTS: usize = 4;

#[track_caller]
pub fn read(plan: &Value) -> Input {
    from_json(&plan.to_string()).unwrap()
}

/// An object without its nulls.
pub fn tidy(fields: Value) -> Value {
    with(&Value::Null, fields)
}

/// The figures that were not as expected.
#[derive(Default)]
pub struct Misses(pub Vec<String>);

impl Misses {
    pub fn near(&mut self, what: impl Display, found: f64, expected: f64, allowed: f64) {
        let holds = (found - expected).abs() <= allowed;
        self.require(holds, format_args!("{what} is {found:.2}, and not {expected:.2}"));
    }

    pub fn require(&mut self, holds: bool, otherwise: impl Display) {
        if !holds {
            self.0.push(otherwise.to_string());
        }
    }
}

impl Display for Misses {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.0.join("; "))
    }
}

/// Fails with what `fault_of` says of each seed, which it is asked on every core.
pub fn try_seeds(count: u64, fault_of: impl Fn(u64) -> Option<String> + Sync) {
    let count = count * std::env::var("CHECK_TIMES").map_or(1, |times| times.parse().unwrap());
    let (threads, fault_of) = (available_parallelism().unwrap().get(), &fault_of);
    let run = move |first| (first..count).step_by(threads).filter_map(fault_of).take(MOST_REPORTS);
    let faults = scope(|scope| {
        let start = |first| scope.spawn(move || run(first).collect::<Vec<_>>());
        let runs: Vec<_> = (0..threads as u64).map(start).collect();
        runs.into_iter().flat_map(|run| run.join().unwrap()).collect::<Vec<_>>()
    });
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

/// Checks seeded plans. One that fails is cut down, and printed so that it can be run as it stands.
pub fn for_plans(
    count: u64,
    make: impl Fn(&mut Dice) -> Value + Sync,
    check: impl Fn(&Input, &mut Misses) + Sync,
) {
    let misses_of = |plan: &Value| {
        let input = from_json(&plan.to_string())?;
        calculator::check(&input)?;
        let mut misses = Misses::default();
        check(&input, &mut misses);
        misses.0.truncate(3);
        Ok::<_, pensionscope::InputError>(misses)
    };
    try_seeds(count, |seed| {
        let mut plan = make(&mut Dice::new(seed));
        match misses_of(&plan) {
            Err(error) => return Some(format!("seed {seed} is refused: {error}\n{plan}")),
            Ok(misses) if misses.0.is_empty() => return None,
            Ok(_) => {}
        }
        // Cutting down takes a hundred runs, which is too many on thousands of scenarios.
        let is_quick = plan["simulation"]["paths"].as_u64() < Some(100);
        for path in details(&plan).into_iter().filter(|_| is_quick) {
            let smaller = without(&plan, &path);
            if smaller != plan && misses_of(&smaller).is_ok_and(|misses| !misses.0.is_empty()) {
                plan = smaller;
            }
        }
        Some(format!("seed {seed}: {}\n{plan}", misses_of(&plan).unwrap()))
    });
}

/// The JSON pointer of each part of a plan, with a whole before its parts and a list from its end.
pub fn parts(value: &Value, path: &str) -> Vec<String> {
    let keys: Vec<String> = match value {
        Value::Object(fields) => fields.keys().cloned().collect(),
        Value::Array(items) => (0..items.len()).rev().map(|i| i.to_string()).collect(),
        _ => Vec::new(),
    };
    let within = |key: &String| {
        let inner = format!("{path}/{key}");
        [vec![inner.clone()], parts(value.pointer(&format!("/{key}")).unwrap(), &inner)].concat()
    };
    keys.iter().flat_map(within).collect()
}

/// The parts that a check can do without. The others set the check up.
fn details(plan: &Value) -> Vec<String> {
    let sets_up = |part: &String| {
        let wholes = ["/market", "/simulation", "/strategies", "/deflator", "/payout/drawdown"];
        let settings = ["/payout", "/payout/order", "/payout/feeRate", "/member/statePension"];
        wholes.iter().chain(&["/payout/life"]).any(|whole| part.starts_with(whole))
            || settings.contains(&part.as_str())
    };
    parts(plan, "").into_iter().filter(|part| !sets_up(part)).collect()
}

fn without(plan: &Value, path: &str) -> Value {
    let (mut smaller, (whole, key)) = (plan.clone(), path.rsplit_once('/').unwrap());
    match (smaller.pointer_mut(whole), key.parse::<usize>()) {
        (Some(Value::Object(fields)), _) => _ = fields.remove(key),
        (Some(Value::Array(items)), Ok(i)) if i < items.len() => _ = items.remove(i),
        _ => {}
    }
    smaller
}
