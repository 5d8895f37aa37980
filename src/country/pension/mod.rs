//! State pensions with no means test.
//!
//! A person's `record` of work and the `terms` of a claim give their `entitlement`, once for each
//! household. `payment` turns that into what they, their spouse or their survivor get in one year.

mod amount;
mod claimed;
mod entitlement;
mod payment;
mod record;
mod rules;
mod terms;

pub(super) use entitlement::{Assessment, Assessor};
pub(super) use payment::{Payment, PensionYear, Pensioner};
pub(super) use rules::{Accrual, ByBirth, PensionRules, Scheme};

/// The latest claim, where a file sets none.
pub(super) const LATEST_CLAIM: u32 = 100;
pub(super) const MAX_AMOUNT: f64 = 1e12;
