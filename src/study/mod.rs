//! Each paper's experiments, in the paper's own market.

pub mod guarantee;
pub mod recovery;
pub mod target_benefit;
