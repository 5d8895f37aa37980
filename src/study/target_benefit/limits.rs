//! Limits on borrowing and short selling. They cut the optimal rule down to size, and what is left
//! is not the optimum of the limited problem.

use crate::input::{InputError, between};
use serde::Deserialize;
use tsify::Tsify;

/// Both are multiples of the fund, and 0 by default. Under limits a fund that is empty holds no
/// risky asset, and a benefit is never negative and never more than the fund holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct PlanLimits {
    /// The most cash that may be borrowed.
    pub borrowing: f64,
    /// The most that may be sold short, over all assets.
    pub short_selling: f64,
}

impl PlanLimits {
    pub(super) fn check(&self) -> Result<(), InputError> {
        between("limits.borrowing", self.borrowing, 0.0, 20.0)?;
        between("limits.shortSelling", self.short_selling, 0.0, 20.0).map(drop)
    }

    /// Scales down the short positions together, and then the long ones.
    pub(super) fn restrain(&self, amounts: &mut [f64], fund: f64) {
        let fund = fund.max(0.0);
        let long: f64 = amounts.iter().map(|amount| amount.max(0.0)).sum();
        let short: f64 = amounts.iter().map(|amount| (-amount).max(0.0)).sum();
        let short_allowed = short.min(self.short_selling * fund);
        let long_allowed = long.min((1.0 + self.borrowing) * fund + short_allowed);
        for amount in amounts {
            if *amount > 0.0 {
                *amount *= long_allowed / long;
            } else if *amount < 0.0 {
                // Adding zero keeps −0 out of the results.
                *amount = *amount * (short_allowed / short) + 0.0;
            }
        }
    }
}
