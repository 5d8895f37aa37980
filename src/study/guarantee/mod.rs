//! Luo and Peng's experiments: a minimum guarantee under hidden market regimes.

mod history;

pub use history::*;
