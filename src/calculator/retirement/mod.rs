//! Lives the years of retirement, on the level income or in drawdown, for one row of paths at a time.

mod drawdown;
mod guardrails;
mod lifetimes;
mod retiree;
mod rules;

pub use lifetimes::Lifetimes;
pub use retiree::{LivedYear, Retiree, Start};
