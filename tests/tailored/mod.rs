//! The tailored strategy: its solver against plain simulation, and its place in the calculator.

mod calculator;
mod plain;
mod solver;

#[track_caller]
fn assert_close(actual: f64, expected: f64, tolerance: f64, what: &str) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{what}: {actual} is not {expected} ± {tolerance}"
    );
}
