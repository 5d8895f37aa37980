//! Every Rust test but those of tests/wasm. They are one program, so that what they share is compiled once.
#![cfg(not(target_arch = "wasm32"))]

#[cfg(feature = "calculator")]
mod calculator;
#[cfg(feature = "calculator")]
mod checks;
#[cfg(feature = "calculator")]
mod country;
#[cfg(feature = "papers")]
mod guarantee;
#[cfg(feature = "calculator")]
mod household;
#[cfg(feature = "papers")]
mod illustration;
#[cfg(feature = "reader")]
mod import;
#[cfg(feature = "papers")]
mod recovery;
#[cfg(feature = "calculator")]
mod tailored;
#[cfg(feature = "papers")]
mod target_benefit;
