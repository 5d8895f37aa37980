//! The tailored strategy: each year, on each path, the fund that its solved rule names.

use super::account_year::{AccountYear, Holding};
use crate::calculator::working::Account;
use crate::control::tailored::{Policy, Unit};
use crate::numeric::lanes::Lanes;
use crate::pension::member::Fees;

/// A fixed mix or glide path that the rule may choose.
#[derive(Clone, Debug)]
pub struct Fund {
    pub id: String,
    /// The shares in equities and in cash, for each year.
    pub mixes: Vec<(f64, f64)>,
    /// For each person.
    pub fees: Vec<Fees>,
}

/// Its checked settings.
#[derive(Clone, Debug)]
pub struct Tailored {
    pub funds: Vec<Fund>,
    pub protection: f64,
}

/// The same, once solved.
pub struct TailoredRule {
    pub funds: Vec<Fund>,
    pub protection: f64,
    pub policy: Policy,
    pub unit: Unit,
}

impl TailoredRule {
    /// Picks each path's fund by its `total` balance.
    #[inline(never)]
    pub(super) fn choose(
        &self,
        year: usize,
        total: &[Lanes],
        wage: &[Lanes],
        holding: &mut Holding,
    ) {
        let seen = total
            .iter()
            .zip(wage)
            .map(|(&it, &wage)| if self.unit == Unit::Wages { it / wage } else { it });
        holding.funds.clear();
        holding
            .funds
            .extend(seen.map(|row| row.to_array().map(|it| self.policy.fund(year, it.into()))));
        let mixes: Vec<[f32; 2]> = self
            .funds
            .iter()
            .map(|it| [it.mixes[year].0 as f32, it.mixes[year].1 as f32])
            .collect();
        for (asset, shares) in [&mut holding.equities, &mut holding.cash].into_iter().enumerate() {
            shares.clear();
            shares.extend(
                holding
                    .funds
                    .iter()
                    .map(|row| Lanes::from_array(row.map(|fund| mixes[fund][asset]))),
            );
        }
    }

    /// Lives a year of one account in those funds, with their fees.
    #[inline(never)]
    pub(super) fn earn(
        &self,
        holding: &Holding,
        (terms, year): (&Account, usize),
        account: &AccountYear,
        balance: &mut [Lanes],
    ) {
        let of_fund = |fund: &Fund| {
            let (fees, (equities, cash)) = (terms.fees(&fund.fees, year), fund.mixes[year]);
            [1.0 - fees.rate, fees.fixed, (1.0 - equities - cash).max(0.0)].map(|it| it as f32)
        };
        let by_fund: Vec<[f32; 3]> = self.funds.iter().map(of_fund).collect();
        for (i, (balance, funds)) in balance.iter_mut().zip(&holding.funds).enumerate() {
            let [after_fee, fixed_fee, bonds] =
                [0, 1, 2].map(|term| Lanes::from_array(funds.map(|fund| by_fund[fund][term])));
            let (equities, cash) = (holding.equities[i], holding.cash[i]);
            let gross =
                equities * account.equities[i] + cash * account.cash[i] + bonds * account.bonds[i];
            let with_fees =
                AccountYear { after_fee: after_fee * account.after_fee, fixed_fee, ..*account };
            *balance = with_fees.close(*balance, gross, account.contribution[i]);
        }
    }
}
