//! Puts a household's problem to the tailored solver, which knows one account and no country.

use super::{Foresight, Outcome};
use crate::calculator::household::Household;
use crate::calculator::level::Pricer;
use crate::calculator::scenarios::{MarketState, wage_deviation};
use crate::calculator::strategy::{Fund, Tailored, TailoredRule};
use crate::calculator::year::{after_fund_tax, shares_after_fund_tax};
use crate::control::tailored::{Ending, FundYear, Problem, Unit, solve};
use crate::numeric::lanes::{LANES, Lanes, Real, lane};
use std::cell::RefCell;

impl Foresight<'_> {
    /// The accounts are taken as one, with fees and tax in proportion to what each will hold.
    pub fn solve(&self, Tailored { funds, protection }: Tailored) -> TailoredRule {
        let household = self.household;
        let unit = if self.target.follows_wages { Unit::Wages } else { Unit::Prices };
        let payments: Vec<f64> = (0..household.years).map(|year| self.payment(year)).collect();
        let fund_years: Vec<_> = funds.iter().map(|fund| self.fund_years(fund)).collect();
        let pricer = RefCell::new(self.level.pricer(household));
        let policy = solve(&Problem {
            market: &household.market,
            unit,
            balance: (household.balance() + self.typical.deposits.first().unwrap_or(&0.0)).max(0.0),
            payments: &payments,
            funds: &fund_years,
            after_tax: &|returns| self.taxed(returns),
            protection,
            attainment: &|balances, ending| {
                self.attainments(&mut pricer.borrow_mut(), balances, ending)
            },
        });
        TailoredRule { funds, protection, policy, unit }
    }

    /// With a subsidy as its cap leaves it, and other flows as they are, in the central scenario.
    fn payment(&self, year: usize) -> f64 {
        let market = &self.household.market.planning;
        let pay_growth = market.wage_drift + market.model.dynamics.inflation_mean;
        let fading = libm::exp(-pay_growth * (year + 1) as f64);
        let paid = self.working.accounts.iter().map(|account| {
            let subsidy =
                account.subsidies.get(year).map_or(0.0, |it| it.amount.min(it.cap * fading));
            account.payments[year] + subsidy
        });
        paid.sum::<f64>() + self.typical.deposits.get(year + 1).unwrap_or(&0.0)
    }

    fn fund_years(&self, fund: &Fund) -> Vec<FundYear> {
        let fees = || self.working.accounts.iter().map(|account| account.fees(&fund.fees, 0));
        let fee_rate =
            fees().zip(self.working.shares()).map(|(fees, share)| share * fees.rate).sum();
        let fixed_fee = fees().map(|fees| fees.fixed).sum();
        let year =
            |&(equities, cash): &(f64, f64)| FundYear { equities, cash, fee_rate, fixed_fee };
        fund.mixes.iter().map(year).collect()
    }

    /// In a year of average inflation.
    fn taxed(&self, returns: [f64; 3]) -> [f64; 3] {
        let erosion =
            Lanes::of(libm::exp(-self.household.market.planning.model.dynamics.inflation_mean));
        let mut after = returns;
        for (account, share) in self.working.accounts.iter().zip(self.working.shares()) {
            let rules = [shares_after_fund_tax, after_fund_tax, after_fund_tax];
            for ((after, gross), rule) in after.iter_mut().zip(returns.map(Lanes::of)).zip(rules) {
                *after -= share * lane(gross - rule(account.fund_tax, gross, erosion), 0);
            }
        }
        after
    }

    fn attainments(&self, pricer: &mut Pricer, balances: &[f64], ending: Ending) -> Vec<f64> {
        let state = final_state(self.household, ending);
        pricer.move_to(&state);
        let of_row = |row: &[f64]| {
            let totals =
                Lanes::from_array(std::array::from_fn(|lane| row[lane % row.len()] as f32));
            let priced = pricer.estimate(&self.typical.ladder.pots_at(totals));
            let judged = Outcome::new(self.target, priced, state.indices.wages, Lanes::ZERO).judged;
            judged.to_array().map(|income| self.target.attainment(income))
        };
        balances.chunks(LANES).flat_map(of_row).take(balances.len()).collect()
    }
}

/// A pension that is tied to an earlier year's wage is at risk from the growth since then. That
/// growth is taken to be as many standard deviations from its mean as the whole career's is.
fn final_state(household: &Household, ending: Ending) -> MarketState {
    let (market, years, wage_years) =
        (&household.market, household.years, household.rules.wage_years());
    let log_wage = libm::log(ending.wage);
    let drift = |years: usize| market.planning.wage_drift * years as f64;
    let deviation = wage_deviation(market, years);
    let z = if deviation > 1e-9 { (log_wage - drift(years)) / deviation } else { 0.0 };
    let mut state = MarketState::steady(market, years, wage_years, Lanes::of(log_wage));
    for (wage, &year) in state.earlier_wages.iter_mut().zip(wage_years) {
        let since = years.saturating_sub(year);
        *wage = Lanes::of(libm::exp(log_wage - drift(since) - z * wage_deviation(market, since)));
    }
    MarketState { rate_gap: Lanes::of(ending.rate_gap), ..state }
}
