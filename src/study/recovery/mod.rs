//! Pelsser and Yang: recovering from underfunding.
//!
//! [`study`] solves one plan. [`compare`] solves several in one market, with the curves of the
//! paper's figures. Nothing is simulated.

mod benchmark_fit;
mod comparison;
mod input;
mod market;
mod setting;
mod summary;

pub use benchmark_fit::*;
pub use comparison::*;
pub use input::*;
pub use market::*;
pub use setting::Setting;
pub use summary::*;

/// The heights of a curve: None where it is not defined, or is too large to hold.
fn curve(points: &[f64], height: impl Fn(f64) -> Option<f64>) -> Vec<Option<f64>> {
    points.iter().map(|&x| height(x).filter(|y| y.is_finite())).collect()
}
