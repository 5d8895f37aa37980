//! The years until the household retires, whatever the strategy: what is paid into each account,
//! and the years in which the pots also pay or receive something else.

mod accounts;
mod flows;
mod year;
mod yield_tax;

pub use accounts::{Account, Pot};
pub use flows::LastSearch;
pub use year::WorkingYear;
pub use yield_tax::YieldTax;

use super::household::{Household, Lives};

pub struct WorkingYears {
    /// The pensions come first, and the taxable pot last. A pot that stays empty has no account.
    pub accounts: Vec<Account>,
    pub years: Vec<WorkingYear>,
    /// For each year, if there is a taxable pot.
    pub yield_taxes: Vec<YieldTax>,
}

impl WorkingYears {
    pub fn new(household: &Household, lives: &Lives) -> Self {
        let years: Vec<_> =
            (0..household.years).map(|it| WorkingYear::new(household, lives, it)).collect();
        let accounts = accounts::all(household, &years);
        let taxed = (0..).zip(&years).filter(|_| accounts.iter().any(|it| it.pot == Pot::Taxable));
        let yield_tax =
            |(year, it): (_, &WorkingYear)| YieldTax::new(household, &it.situation, year);
        Self { yield_taxes: taxed.map(yield_tax).collect(), accounts, years }
    }

    /// The member's part of all that is saved outside the pensions.
    pub fn member_savings_share(&self) -> f64 {
        let pooled = || self.accounts.iter().filter(|it| !matches!(it.pot, Pot::Pension(_)));
        let members: f64 = pooled().map(|it| it.saved() * it.member_share(self.years.len())).sum();
        let all: f64 = pooled().map(Account::saved).sum();
        if all > 0.0 { members / all } else { 0.5 }
    }

    /// Each account's part of all that is saved by retirement, before any return.
    pub fn shares(&self) -> Vec<f64> {
        let total: f64 = self.accounts.iter().map(Account::saved).sum();
        let share = |it: &Account| {
            if total > 0.0 { it.saved() / total } else { 1.0 / self.accounts.len() as f64 }
        };
        self.accounts.iter().map(share).collect()
    }
}
