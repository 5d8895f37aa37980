//! Retirement projections, and three papers on optimal pension strategies.
//!
//! [`projection`] is the member's calculator, [`study`] holds each paper's experiments, and
//! [`import`] reads market history. They are built on [`control`] and [`pension`], then [`market`],
//! then [`numeric`]. Rates are yearly fractions: 0.07 is 7%.

pub mod control;
#[cfg(feature = "studies")]
pub mod import;
pub mod input;
pub mod market;
pub mod numeric;
pub mod pension;
#[cfg(feature = "calculator")]
pub mod projection;
#[cfg(feature = "studies")]
pub mod study;
#[cfg(target_arch = "wasm32")]
pub mod wasm;

pub use input::InputError;

/// Told the fraction of a long calculation that is done, from 0 to 1.
pub type Progress<'a> = &'a mut dyn FnMut(f64);
