//! Households whose figures can be worked out by hand, and what must hold for any. Inputs and results
//! are JSON, as a host sees them.

mod bad_input;
mod changes;
mod countries;
mod couples;
mod drawdown;
mod edits;
mod explanation;
mod history;
mod level_income;
mod orders;
mod pots;
mod random;
pub mod support;
mod working_years;
