//! What is optimal. The calculator and the studies both call these rules.

#[cfg(feature = "studies")]
pub mod benchmarked;
pub mod fixed_investment;
#[cfg(feature = "studies")]
pub mod guarantee;
#[cfg(feature = "studies")]
pub mod lq;
pub mod risk_tolerance;
pub mod tracking;
