//! The level income with no tax and no means test. With P_k the price of 1 paid in year k, I_k what
//! comes in then less costs, and B_m the pots that are open by year m, it is the least over m of
//!
//! ```text
//! (B_m + Σ P_k I_k) / Σ P_k need_k,    k ≤ m.
//! ```

use super::LevelTerms;
use super::terms::YearBonds;
use crate::calculator::household::Indexed;
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::Pots;
use crate::country::Indices;
use crate::numeric::lanes::{Lanes, Real, hoisted_exp};
use std::ops::Range;

const SLOW_RISE: f64 = 0.03;

pub struct ClosedForm {
    years: Vec<FormYear>,
    /// The year m of each horizon.
    pub last_years: Vec<usize>,
    uses_money: bool,
}

struct FormYear {
    /// With the fees, and from the first year.
    bonds: YearBonds,
    need: f64,
    /// None where it is the same as the year before.
    income: Option<Indexed>,
    costs: Option<Indexed>,
    /// If the pots may run out here: the share of each pension that can have been spent by then.
    open: Option<[f64; 2]>,
}

/// The years up to one at which the pots may run out, on a row of paths.
#[derive(Clone, Copy)]
pub struct Horizon {
    open: [Lanes; 2],
    /// Σ P_k I_k, and the same with no costs.
    inflow: Lanes,
    income: Lanes,
    /// 1 / Σ P_k need_k.
    pub per_need: Lanes,
}

#[derive(Default)]
pub struct Horizons(pub Vec<Horizon>);

impl ClosedForm {
    /// Where a table will correct it, it looks at only some of the years in which income rises slowly.
    pub fn new(terms: &LevelTerms, is_corrected: bool) -> Self {
        let (all, first) = (&terms.timeline.years[terms.from..], terms.bonds[terms.from]);
        let bonds = &terms.bonds[terms.from..];
        let open = |k: usize| [0, 1].map(|i| f64::from(all[k].situations[0].accounts[i].is_open));
        // While no source of income rises against the need, the pots cannot run out before the end.
        let sources = |k: usize| {
            let Indexed { prices, wages, money } = all[k].income + all[k].costs * -1.0;
            [prices, wages, money * libm::exp(bonds[k].nominal_gap)].map(|it| it / all[k].need)
        };
        let rises = |k: usize| {
            let (now, next) = (sources(k), sources(k + 1));
            let least = if is_corrected && k % 6 != 5 { SLOW_RISE } else { 1e-5 };
            (0..3).any(|i| next[i] > now[i] + least * (now[0].abs() + now[1].abs() + now[2].abs()))
        };
        let (mut years, mut last_years, mut after_lump_sum) = (Vec::new(), Vec::new(), [1.0; 2]);
        for (k, year) in all.iter().enumerate() {
            let accounts = &year.situations[0].accounts;
            after_lump_sum = [0, 1].map(|i| after_lump_sum[i] * (1.0 - accounts[i].lump_sum));
            let may_end = k + 1 == all.len() || rises(k) || open(k) != open(k + 1);
            last_years.extend(may_end.then_some(terms.from + k));
            let indexed = bonds[k].indexed - first.indexed - k as f64 * libm::log1p(-terms.drag);
            let repeats = k > 0 && year.income == all[k - 1].income && year.income.money == 0.0;
            years.push(FormYear {
                bonds: YearBonds { indexed, ..bonds[k] },
                need: year.need / all[0].alive,
                income: (!repeats).then(|| year.income * all[0].alive.recip()),
                costs: (!year.costs.is_zero()).then(|| year.costs * all[0].alive.recip()),
                open: may_end.then(|| [0, 1].map(|i| open(k)[i] * after_lump_sum[i])),
            });
        }
        Self { years, last_years, uses_money: terms.timeline.uses_money(terms.from) }
    }

    /// Sums the years on a row of paths.
    #[inline(never)]
    pub fn price(&self, state: &MarketState, horizons: &mut Horizons) {
        let exp = hoisted_exp();
        let [mut income, mut incomes, mut costs, mut needs] = [Lanes::ZERO; 4];
        let mut indices = state.indices;
        horizons.0.clear();
        for year in &self.years {
            let bonds = &year.bonds;
            let price =
                exp(Lanes::of(bonds.indexed) - Lanes::of(bonds.rate_duration) * state.rate_gap);
            if self.uses_money {
                indices =
                    Indices { money: state.indices.money * exp(bonds.log_money(state)), ..indices };
            }
            if let Some(amount) = &year.income {
                income = amount.at(indices);
            }
            if let Some(amount) = &year.costs {
                costs += price * amount.at(indices);
            }
            incomes += price * income;
            needs += price * Lanes::of(year.need);
            if let Some(open) = year.open {
                let (open, per_need) = (open.map(Lanes::of), Lanes::ONE / needs);
                horizons.0.push(Horizon {
                    open,
                    inflow: incomes - costs,
                    income: incomes,
                    per_need,
                });
            }
        }
    }
}

impl Horizon {
    #[inline(always)]
    fn spendable(&self, pots: &Pots) -> Lanes {
        self.open[0] * pots.pensions[0]
            + self.open[1] * pots.pensions[1]
            + (pots.tax_free + pots.taxable)
    }

    /// The level that uses up the pots by its end. It may be negative.
    #[inline(always)]
    pub fn level(&self, pots: &Pots) -> Lanes {
        (self.spendable(pots) + self.inflow) * self.per_need
    }

    /// The same with no costs, which is the size of the household's yearly money.
    #[inline(always)]
    pub fn turnover(&self, pots: &Pots) -> Lanes {
        (self.spendable(pots) + self.income) * self.per_need
    }
}

impl Horizons {
    pub fn whole(&self) -> &Horizon {
        &self.0[self.0.len() - 1]
    }

    #[inline(always)]
    pub fn pension(&self, pots: &Pots) -> Lanes {
        self.whole().spendable(pots) * self.whole().per_need
    }

    #[inline(always)]
    pub fn level(&self, pots: &Pots) -> Lanes {
        self.least(0..self.0.len(), pots)
    }

    /// The least level of some of the horizons.
    #[inline(always)]
    pub fn least(&self, among: Range<usize>, pots: &Pots) -> Lanes {
        let levels = self.0[among].iter().map(|horizon| horizon.level(pots));
        levels.fold(Lanes::splat(f32::MAX), Lanes::fast_min)
    }
}
