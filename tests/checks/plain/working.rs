//! The years until the household retires.

use super::household::Household;
use super::pots::{Holding, Pots};
use super::year::{Policy, Year};
use pensionscope::calculator::WithdrawalOrder;
use pensionscope::internals::country::{Access, Assets, Income};

/// Where the law lets a pension be drawn at any age, someone younger has not retired on it.
const EARLIEST_RETIREMENT: u32 = 55;

pub struct Saved {
    /// At the start of each year, the first of retirement included.
    pub pots: Vec<Pots>,
    /// Whether a cost, or the target between two retirements, went unpaid.
    pub missed: bool,
}

impl Household<'_> {
    /// With this share of every pot in equities.
    pub fn save(&self, equities: f64) -> Saved {
        let mut saved = Saved { pots: vec![self.opening_pots()], missed: false };
        for t in 0..self.retires {
            let (year, mut opening) = (self.year(t), saved.pots[t]);
            opening.untaxed_shares = self.untaxed_shares(&opening, t);
            let policy = Policy::fixed(self.working_order(&year));
            let wanted = self.spending(t, &year, &opening, policy);
            let settled = year.spend(&opening, policy, wanted, [0.0; 2]);
            saved.missed |= settled.short > 1.0;

            let (mut pots, next) = (settled.left, self.indices(t + 1));
            let paid_in = [0, 1].map(|i| match self.lives(i, t) {
                true => self.law.paid_in(i, t),
                false => Default::default(),
            });
            let to_pensions = paid_in.map(|it| {
                it.with_wages * next.wages
                    + (it.subsidy * next.wages).min(it.subsidy_cap * next.money)
            });
            self.grow(
                &mut pots,
                t,
                Holding { equities, returns: self.market.returns[t] },
                to_pensions,
            );
            // Wealth is taxed on the sum that was invested, and that tax is paid at the year's end.
            let wealth = settled.left.taxable / (1.0 + self.market.returns[t].inflation);
            pay_tax_on_yield(&year, settled.cash.incomes, wealth, &mut pots);
            for paid in paid_in {
                pots.tax_free += paid.tax_free * next.wages;
                pots.save(paid.taxable * next.wages);
            }
            saved.pots.push(pots);
        }
        saved
    }

    /// The plan's order of withdrawals starts at retirement.
    fn working_order(&self, year: &Year) -> WithdrawalOrder {
        let spares_pensions = self.has_savings() || year.penalty(0) + year.penalty(1) > 0.0;
        if spares_pensions { WithdrawalOrder::PensionLast } else { WithdrawalOrder::Proportional }
    }

    /// Pay is spent, and so is what was already being paid today. Between two retirements, the pots
    /// make that up to the target.
    fn spending(&self, t: usize, year: &Year, pots: &Pots, policy: Policy) -> f64 {
        let today =
            Year { incomes: self.incomes(t, &year.rules, year.holders, true), ..year.clone() };
        let mut usual = today.cash(pots, pots.assets(year.holders), [0.0; 4]);
        for (i, income) in usual.incomes.iter_mut().enumerate() {
            if !self.law.is_pensioner_today(i) {
                usual.gross -= std::mem::take(&mut income.means_tested);
            }
        }
        usual.tax = year.rules.tax(&usual.incomes, &Assets::default(), year.indices);
        let has_retired = |i: usize| {
            let may_draw = year.access[i] == Access::Open && self.age(i, t) >= EARLIEST_RETIREMENT;
            !self.works(i, t) && (self.people[i].salary > 0.0 || may_draw)
        };
        if !(0..self.people.len()).any(has_retired) {
            return usual.net();
        }
        let target = self.target(t) * year.need;
        usual.net().max(if self.target_is_net() {
            target
        } else {
            year.worth(pots, policy, |_| target)
        })
    }
}

/// In a working year the taxable pot pays its own tax, on top of the year's other income.
fn pay_tax_on_yield(year: &Year, mut incomes: [Income<f64>; 2], wealth: f64, pots: &mut Pots) {
    let without = year.rules.tax(&incomes, &Assets::default(), year.indices);
    year.share_yield(&mut incomes, pots.interest, pots.dividends);
    let assets = Assets { taxable: wealth, ..Assets::default() };
    let tax = year.rules.tax(&incomes, &assets, year.indices) - without;
    pots.save(-tax.min(pots.taxable));
    (pots.interest, pots.dividends) = (0.0, 0.0);
}
