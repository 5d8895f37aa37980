//! One year: what the pots pay, in which order, and the tax on it.

use super::crossing;
use super::pots::Pots;
use pensionscope::calculator::WithdrawalOrder;
use pensionscope::internals::country::{Access, Assets, Income, Indices, RulesYear};

#[derive(Clone)]
pub(super) struct Year {
    pub rules: RulesYear,
    pub indices: Indices<f64>,
    pub incomes: [Income<f64>; 2],
    /// For each pension account: who holds it now, and whether it can be drawn.
    pub holders: [usize; 2],
    pub access: [Access; 2],
    /// The share of a couple's income that those alive need.
    pub need: f64,
    pub receipts: f64,
    pub costs: f64,
    /// Whether the household uses a tax-free pot.
    pub has_room: bool,
    pub is_working: bool,
}

/// How a year draws.
#[derive(Clone, Copy)]
pub(super) struct Policy {
    pub order: WithdrawalOrder,
    /// What each pension account pays at least.
    pub planned: [f64; 2],
    pub shelters: bool,
}

impl Policy {
    pub fn fixed(order: WithdrawalOrder) -> Self {
        Self { order, planned: [0.0; 2], shelters: false }
    }
}

/// What leaves the two pension accounts, the tax-free pot and the taxable pot.
pub(super) type Draws = [f64; 4];
const TAX_FREE: usize = 2;
const TAXABLE: usize = 3;

/// What a year's draws come to.
#[derive(Clone, Copy, Default)]
pub(super) struct Cash {
    pub drawn: f64,
    pub gross: f64,
    pub tax: f64,
    pub incomes: [Income<f64>; 2],
}

impl Cash {
    pub fn net(&self) -> f64 {
        self.gross - self.tax
    }
}

pub(super) struct Settled {
    pub cash: Cash,
    /// What could not be found.
    pub short: f64,
    pub left: Pots,
}

impl Year {
    pub fn is_open(&self, account: usize) -> bool {
        self.access[account] != Access::Locked
    }

    pub fn penalty(&self, account: usize) -> f64 {
        if let Access::Penalty(rate) = self.access[account] { rate } else { 0.0 }
    }

    /// Each of those alive is taxed on an equal share of the savings' income.
    pub fn share_yield(&self, incomes: &mut [Income<f64>; 2], interest: f64, gains: f64) {
        for holder in self.holders {
            incomes[holder].interest += interest / 2.0;
            incomes[holder].gains += gains / 2.0;
        }
    }

    pub fn cash(&self, pots: &Pots, assets: Assets<f64>, draws: Draws) -> Cash {
        let (mut incomes, mut penalty) = (self.incomes, 0.0);
        for (account, &holder) in self.holders.iter().enumerate() {
            let drawn = draws[account];
            incomes[holder].withdrawal += drawn;
            incomes[holder].taxable_withdrawal += drawn * (1.0 - pots.untaxed_shares[account]);
            penalty += self.penalty(account) * drawn;
        }
        let gains = pots.dividends + draws[TAXABLE] * pots.gain_share();
        self.share_yield(&mut incomes, pots.interest, gains);
        let benefits = self.rules.means_tested(&incomes, &assets, self.indices);
        let drawn: f64 = draws.iter().sum();
        let mut gross = drawn;
        for (own, benefit) in incomes.iter_mut().zip(benefits) {
            own.means_tested = benefit;
            gross += own.pay - own.own_contributions + own.pension.total() + benefit;
            gross += own.other_pension + own.other_taxable + own.other_untaxed;
        }
        // Until retirement, the taxable pot pays any tax on wealth itself.
        let taxed = if self.is_working { Assets::default() } else { assets };
        Cash {
            drawn,
            gross,
            tax: self.rules.tax(&incomes, &taxed, self.indices) + penalty,
            incomes,
        }
    }

    /// The year's legal minimums, and then whatever more it takes to pay the costs and spend `wanted`.
    /// Lump sums that were `taken` count towards the minimums.
    pub fn spend(&self, pots: &Pots, policy: Policy, wanted: f64, taken: [f64; 2]) -> Settled {
        let minimums = [0, 1].map(|i| {
            let rate = self.rules.minimum_withdrawal(self.holders[i]);
            (rate * (pots.pensions[i] + taken[i]) - taken[i]).max(0.0)
        });
        self.settle(pots, policy, minimums, |cash| cash.net() - self.costs - wanted)
    }

    /// What an income that is set before tax leaves, in this year but with no costs or minimums.
    pub fn worth(&self, pots: &Pots, policy: Policy, gross: impl Fn(&Cash) -> f64) -> f64 {
        let policy = Policy { planned: [0.0; 2], shelters: false, ..policy };
        let cash = self.settle(pots, policy, [0.0; 2], |cash| cash.gross - gross(cash)).cash;
        gross(&cash) - cash.tax
    }

    /// Draws until nothing is lacking, and saves what is `spare`.
    fn settle(
        &self,
        opening: &Pots,
        policy: Policy,
        minimums: [f64; 2],
        spare: impl Fn(&Cash) -> f64,
    ) -> Settled {
        let (assets, mut pots) = (opening.assets(self.holders), *opening);
        pots.save(self.receipts);
        let spare_on = |draws: Draws| spare(&self.cash(&pots, assets, draws));
        let open = [0, 1].map(|i| if self.is_open(i) { pots.pensions[i] } else { 0.0 });
        let most = [open[0], open[1], pots.tax_free, pots.taxable];

        let first = [0, 1].map(|i| minimums[i].max(policy.planned[i]).min(open[i]));
        let room = match self.rules.converts() {
            _ if !self.has_room => 0.0,
            true => (0..2).map(|i| (first[i] - minimums[i]).max(0.0)).sum(),
            false => self.rules.tax_free_room(self.indices),
        };
        let sheltered = if policy.shelters { room.min(pots.taxable) } else { 0.0 };
        let selling = |sold| [first[0], first[1], -sheltered, sold];
        let mut draws = selling(crossing(0.0, sheltered, |sold| spare_on(selling(sold))));

        let is_proportional = policy.order == WithdrawalOrder::Proportional;
        // In proportion, the minimums count towards the pensions' part.
        let (held, paid) = (open[0] + open[1], first[0] + first[1]);
        let beyond_minimums = |share: f64| (share * held - paid).max(0.0) / (held - paid).max(1e-9);
        for group in self.groups(policy) {
            let taking = |share: f64| {
                let mut taken = draws;
                for &pot in &group {
                    let counts_minimums = is_proportional && pot < TAX_FREE;
                    let share = if counts_minimums { beyond_minimums(share) } else { share };
                    taken[pot] += share * (most[pot] - draws[pot]);
                }
                taken
            };
            let share = crossing(0.0, 1.0, |share| spare_on(taking(share)));
            draws = taking(share);
            if share < 1.0 {
                break;
            }
        }

        let cash = self.cash(&pots, assets, draws);
        let surplus = spare(&cash).max(0.0);
        let to_tax_free = surplus.min(room - sheltered);
        let mut left = Pots { interest: 0.0, dividends: 0.0, ..pots };
        left.pensions = [0, 1].map(|i| pots.pensions[i] - draws[i]);
        left.tax_free += to_tax_free - draws[TAX_FREE];
        if draws[TAXABLE] > 0.0 {
            left.cost *= 1.0 - draws[TAXABLE] / pots.taxable;
            left.taxable -= draws[TAXABLE];
        }
        left.save(surplus - to_tax_free);
        Settled { cash, short: (-spare(&cash)).max(0.0), left }
    }

    /// The pots, in the groups in which they are drawn.
    fn groups(&self, policy: Policy) -> Vec<Vec<usize>> {
        let waits = |&i: &usize| self.is_working && self.access[i] != Access::Open;
        let (last, pensions): (Vec<usize>, Vec<usize>) = (0..2).partition(waits);
        match policy.order {
            WithdrawalOrder::Proportional => {
                vec![[pensions, vec![TAX_FREE, TAXABLE]].concat(), last]
            }
            WithdrawalOrder::PensionFirst => vec![pensions, vec![TAXABLE], vec![TAX_FREE], last],
            _ => vec![vec![TAXABLE], vec![TAX_FREE], pensions, last],
        }
    }
}
