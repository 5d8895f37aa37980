//! The member, annuities, life tables and the collective plan.

pub mod cash_flows;
pub mod collective;
pub mod life_tables;
pub mod member;
pub mod mortality;
pub mod payout;
