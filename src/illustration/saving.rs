//! The working years. With return r, wage growth w and inflation p, year t is
//!
//! B ← max(0, B (1 + r)(1 − fee) + contribution (1 + w)^t + unindexed − fixed fee (1 + p)^t).

use libm::pow;

#[derive(Clone, Copy, Debug, Default)]
pub struct Saving {
    pub years: u32,
    pub opening_balance: f64,
    /// After tax, at today's salary.
    pub contribution: f64,
    /// A contribution that is the same sum in every year.
    pub unindexed: f64,
    pub yearly_return: f64,
    pub wage_growth: f64,
    pub inflation: f64,
    pub fee_rate: f64,
    pub fee_fixed: f64,
}

impl Saving {
    /// The final balance in today's money, by a deflator that rises at `deflator` a year.
    pub fn real_balance(&self, deflator: f64) -> f64 {
        let year = |balance: f64, t: u32| {
            let earned = balance * (1.0 + self.yearly_return) * (1.0 - self.fee_rate);
            let paid_in = self.contribution * growth(self.wage_growth, t) + self.unindexed;
            (earned + paid_in - self.fee_fixed * growth(self.inflation, t)).max(0.0)
        };
        (1..=self.years).fold(self.opening_balance, year) / growth(deflator, self.years)
    }
}

pub fn growth(rate: f64, years: u32) -> f64 {
    pow(1.0 + rate, years.into())
}
