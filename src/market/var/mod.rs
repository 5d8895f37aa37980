//! The Bayesian vector autoregression of Chen et al., Appendix G.

mod history;
mod shipped;

pub use history::{History, HistoryInput, MAX_ASSETS, RiskySeries, YearlyHistory};
pub use shipped::ShippedHistory;
