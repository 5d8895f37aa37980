//! The whole retirement, checked from outside. Inputs and results are JSON, as a host sees them, and
//! `plain` works the same figures out again from their definitions, with none of the engine's code.
#![cfg(not(target_arch = "wasm32"))]

mod bad_input;
mod changes;
mod countries;
mod couples;
mod drawdown;
mod edits;
mod history;
mod kept;
mod level_income;
mod means_tests;
mod support;
