//! One row of paths, from the day of retirement to the end.

use super::Lifetimes;
use super::rules::Drawing;
use crate::calculator::level::{LevelPayout, Outlook, Priced, Pricer};
use crate::calculator::plan::{Plan, SpendingPlan};
use crate::calculator::scenarios::{Block, MarketState, MarketYear};
use crate::calculator::strategy::StrategyState;
use crate::calculator::year::{Ledger, Pots, Settlement, Year};
use crate::numeric::lanes::{Amount, Lanes, Real, share_of};

/// A level income leaves nothing. Less than this share of a year's income is its search's error.
const LEFT_OVER: f64 = 0.05;
/// An income this far below what was needed is a shortfall, and so is this much of a cost unpaid.
pub(super) const SHORTFALL: f64 = 0.001;

/// A row of paths on the day of retirement, and the market after it.
#[derive(Clone, Copy)]
pub struct Start<'a> {
    pub state: MarketState,
    /// Before any lump sum.
    pub pots: Pots,
    /// 1 on the paths that were short before retirement.
    pub missed: Lanes,
    /// From the day of retirement, which has the log price level `log_prices`. Only drawdown needs it.
    pub market: &'a [MarketYear],
    pub log_prices: Lanes,
    pub row: usize,
}

impl<'a> Start<'a> {
    pub fn new(plan: &Plan, block: &'a Block, saved: &StrategyState, row: usize) -> Self {
        let years = plan.household.years;
        Self {
            state: block.state(row, years, plan.household.rules.wage_years()),
            pots: saved.pots(row),
            missed: saved.missed[row],
            market: &block.years[years..],
            log_prices: years
                .checked_sub(1)
                .map_or(Lanes::ZERO, |it| block.years[it].log_prices[row]),
            row,
        }
    }
}

/// Amounts are in today's prices.
#[derive(Clone, Copy)]
pub struct LivedYear<'a> {
    pub opening: &'a Pots,
    pub year: &'a Year<'a>,
    pub ledger: &'a Ledger,
    pub settlement: &'a Settlement,
    /// 1 in a shortfall, and otherwise 0.
    pub shortfall: Lanes,
    /// 1 where less was paid than was asked for, even if that is above the minimum.
    pub paid_less: Lanes,
    /// Gross, and before fees and tax.
    pub real_return: Lanes,
}

pub(super) type Observer<'a> = &'a mut dyn FnMut(usize, &LivedYear);

pub struct Retiree<'a> {
    pub(super) plan: &'a Plan,
    pub(super) lifetimes: &'a Lifetimes,
    /// Where paths take the level income from its table. Without it, each is solved exactly.
    pub(super) pricer: Option<Pricer<'a>>,
    pub(super) flexible: Vec<Pricer<'a>>,
    pub(super) outlook: Outlook<'a>,
    /// As in `Lifetimes`.
    pub(super) ahead: Vec<Outlook<'a>>,
    /// The last row's first day, which is every row's where all scenarios are the same until then.
    pub(super) opened: Option<Drawing>,
    pub(super) is_tabulated: bool,
}

impl<'a> Retiree<'a> {
    /// For a few paths, or for those of a history, which no table is laid out for.
    pub fn exact(plan: &'a Plan, lifetimes: &'a Lifetimes) -> Self {
        let outlook =
            |terms| Outlook::new(terms, &MarketState::central(&plan.household.market, 0, &[]));
        let (pricer, flexible, opened, is_tabulated) = Default::default();
        let ahead = lifetimes.ahead.iter().map(outlook).collect();
        Self {
            plan,
            lifetimes,
            pricer,
            flexible,
            outlook: outlook(&plan.level().terms),
            ahead,
            opened,
            is_tabulated,
        }
    }

    pub fn tabulated(plan: &'a Plan, lifetimes: &'a Lifetimes) -> Self {
        let household = &plan.household;
        let pricer = (!household.is_certain()).then(|| plan.level().pricer(household));
        let flexible = lifetimes.flexible.iter().map(|level| level.pricer(household)).collect();
        Self { pricer, flexible, is_tabulated: true, ..Self::exact(plan, lifetimes) }
    }

    /// Lives every year, and gives the balance after the last one's return.
    pub fn live(
        &mut self,
        start: &Start,
        spending: Option<&SpendingPlan>,
        observe: Observer,
    ) -> Lanes {
        match spending {
            Some(spending) => self.draw_down(start, spending, observe),
            None => self.pay_level_income(start, observe),
        }
    }

    /// The settlement, and the table's level income if there is one to read.
    pub(super) fn settle(&mut self, start: &Start) -> (Settlement, Option<Priced>) {
        let household = &self.plan.household;
        let mut settlement =
            Settlement::new(household, &start.pots, start.state.indices, household.lump_sum);
        let Some(pricer) = &mut self.pricer else { return (settlement, None) };
        pricer.move_to(&start.state);
        settlement.order = pricer.order(&start.pots);
        (settlement, Some(pricer.estimate(&start.pots)))
    }

    fn pay_level_income(&mut self, start: &Start, observe: Observer) -> Lanes {
        let (settlement, quoted) = self.settle(start);
        self.outlook.move_to(&start.state, 0);
        let widowed = self
            .lifetimes
            .widowed
            .as_ref()
            .map(|(since, terms)| (*since, Outlook::new(terms, &start.state)));
        let mut outlook = &self.outlook;
        let mut payout =
            LevelPayout::new(outlook, 0, start.pots, settlement, quoted.map(|it| it.net));
        let mut first_step = quoted.map(|quoted| (quoted, payout.level));
        for (k, lived) in self.lifetimes.lived.years.iter().enumerate() {
            if let Some((_, widowed)) =
                widowed.as_ref().filter(|(since, terms)| *since == k && k < terms.terms.end())
            {
                (outlook, payout, first_step) = (widowed, payout.restarted(widowed, k), None);
            }
            if k == outlook.terms.end() {
                // A life table can end before `toAge`.
                break;
            }
            payout.open_year(outlook, k);
            let (priced, lived_flows) = (&outlook.flows(k)[0], &lived.situations[0]);
            let annuity = priced.situation.is_annuity.then(|| lived_flows.as_annuity());
            let flows = annuity
                .as_ref()
                .map_or(*priced, |it| it.flows(&start.state.with_money(priced.indices.money)));
            let (opening, settlement, real_return) =
                (&{ *payout.pots() }, &{ payout.settlement }, outlook.year(k).real_return);
            payout.pay(outlook, k, &flows, &mut |year, ledger| {
                let mut ledger = *ledger;
                if let Some((quoted, found)) = first_step {
                    // The headline is the table's, so the years that pay it must show the same.
                    let as_quoted =
                        ledger.net * share_of(quoted.net.fast_max(Lanes::ZERO), found.net);
                    let as_quoted = found.net.if_above(Lanes::ZERO, as_quoted, ledger.net);
                    ledger.net =
                        Lanes::of(k as f64).if_above(found.last_year, ledger.net, as_quoted);
                    ledger.tax = if k == 0 { quoted.tax } else { ledger.tax };
                }
                let shortfall = ledger.unpaid.if_above(
                    flows.costs * Lanes::of(SHORTFALL),
                    Lanes::ONE,
                    Lanes::ZERO,
                );
                let paid_less = Lanes::ZERO;
                observe(
                    k,
                    &LivedYear {
                        opening,
                        year,
                        ledger: &ledger,
                        settlement,
                        shortfall,
                        paid_less,
                        real_return,
                    },
                );
            });
        }
        let left = payout.pots().total();
        left.if_above(payout.net() * Lanes::of(LEFT_OVER), left, Lanes::ZERO)
    }
}
