//! One account's returns and contributions in a year, whatever the strategy.

use crate::calculator::scenarios::MarketYear;
use crate::calculator::strategy::AccountYear;
use crate::calculator::working::Account;
use crate::calculator::year::{after_fund_tax, shares_after_fund_tax};
use crate::numeric::lanes::{Lanes, exp, hoisted};

pub struct AccountFlows {
    /// Equities, bonds, cash and the matching asset, where the fund's earnings are taxed.
    taxed: [Vec<Lanes>; 4],
    subsidy: Vec<Lanes>,
    contribution: Vec<Lanes>,
}

impl AccountFlows {
    pub fn new(rows: usize) -> Self {
        let zeros = || vec![Lanes::ZERO; rows];
        Self { taxed: Default::default(), subsidy: zeros(), contribution: zeros() }
    }

    /// With no fees yet, since those are the strategy's.
    #[inline(never)]
    pub fn year<'a>(
        &'a mut self,
        account: &Account,
        year: usize,
        market: &'a MarketYear,
        (opening_wage, erosion, matching): (&'a [Lanes], &'a [Lanes], &'a [Lanes]),
        tilt: Lanes,
    ) -> AccountYear<'a> {
        self.contribute(account, year, market);
        let (tax, mut returns) =
            (account.fund_tax, [&market.equities, &market.bonds, &market.cash, matching]);
        if tax.rate > 0.0 {
            for (asset, (taxed, gross)) in self.taxed.iter_mut().zip(returns).enumerate() {
                let each = gross.iter().zip(erosion);
                taxed.clear();
                match asset {
                    0 => taxed
                        .extend(each.map(|(&gross, &by)| shares_after_fund_tax(tax, gross, by))),
                    _ => taxed.extend(each.map(|(&gross, &by)| after_fund_tax(tax, gross, by))),
                }
            }
            returns = self.taxed.each_ref().map(Vec::as_slice);
        }
        let [equities, bonds, cash, matching] = returns;
        AccountYear {
            equities,
            bonds,
            cash,
            matching,
            after_fee: tilt,
            fixed_fee: Lanes::ZERO,
            contribution: &self.contribution,
            payment: hoisted(account.payments[year]),
            subsidy: &self.subsidy,
            opening_wage,
            wage: &market.wage,
            erosion,
        }
    }

    fn contribute(&mut self, account: &Account, year: usize, market: &MarketYear) {
        if let Some(subsidy) = account.subsidies.get(year) {
            let (amount, cap) = (hoisted(subsidy.amount), hoisted(subsidy.cap));
            let closing = market.wage.iter().zip(&market.log_prices);
            for (subsidy, (&wage, &log_prices)) in self.subsidy.iter_mut().zip(closing) {
                *subsidy = (amount * wage).fast_min(cap * exp(-log_prices));
            }
        }
        let (payment, closing) =
            (hoisted(account.payments[year]), market.wage.iter().zip(&self.subsidy));
        for (paid, (&wage, &subsidy)) in self.contribution.iter_mut().zip(closing) {
            *paid = payment * wage + subsidy;
        }
    }
}
