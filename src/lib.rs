//! Retirement projections, and three papers on optimal pension strategies.
//!
//! [`calculator`] is the member's calculator, [`study`] holds each paper's experiments, and
//! [`import`] reads market history. Rates are yearly fractions: 0.07 is 7%.
//!
//! ```
//! use pensionscope::calculator::{example, project};
//!
//! let mut input = example(Some("uk"))?;
//! input.member.salary = 45_000.0;
//! for strategy in project(&input)?.strategies {
//!     let income = strategy.income;
//!     println!("{}: {:.0} a year, or {:.0} in a poor market", strategy.id, income.p50, income.p5);
//!     assert!(12_000.0 < income.p5 && income.p5 < income.p50);
//! }
//! # Ok::<(), pensionscope::InputError>(())
//! ```

#[cfg(feature = "calculator")]
pub mod calculator;
mod control;
#[cfg(feature = "calculator")]
mod country;
#[cfg(feature = "papers")]
pub mod illustration;
#[cfg(feature = "reader")]
pub mod import;
pub mod input;
mod market;
mod numeric;
mod pension;
mod shipped;
#[cfg(feature = "papers")]
pub mod study;
#[cfg(any(target_arch = "wasm32", clippy))]
pub mod wasm;

pub use input::InputError;

/// What the project's own tests check directly. It is no part of the API, and changes freely.
#[doc(hidden)]
pub mod internals {
    macro_rules! reveal {
        ($($module:ident),*) => {$(pub mod $module { pub use crate::$module::*; })*};
    }
    reveal!(control, market, numeric, pension);
    #[cfg(feature = "calculator")]
    reveal!(country);
    #[cfg(feature = "calculator")]
    pub use crate::calculator::inspect::*;
}

/// Told the fraction of a long calculation that is done, from 0 to 1.
pub type Progress<'a> = &'a mut dyn FnMut(f64);

/// Runs the Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/api.md")]
struct Manual;
